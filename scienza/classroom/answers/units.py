"""The units that may follow a numeric answer."""

import re
from typing import NamedTuple

from scienza.classroom.answers.arithmetic import Number, mp


class Unit(NamedTuple):
    size: Number  # in newtons, metres and radians
    force: int = 0
    length: int = 0


KG = mp.mpf("9.80665")  # in this subject a kilogram is a force
FORCES = {"N": 1, "daN": 10, "kN": 10**3, "KN": 10**3, "kn": 10**3, "MN": 10**6}
FORCES |= {"kg": KG, "Kg": KG, "kgf": KG, "t": 1000 * KG}
LENGTHS = {"m": "1", "dm": "0.1", "cm": "0.01", "mm": "0.001", "μm": "1e-6"}
STRESSES = {"Pa": 1, "kPa": 10**3, "MPa": 10**6, "Mpa": 10**6, "GPa": 10**9}
RATIOS = {"rad": 1, "mrad": "0.001", "°": mp.pi / 180, "deg": mp.pi / 180, "gradi": mp.pi / 180, "%": "0.01"}
UNITS = (
    {name: Unit(mp.mpf(size), 1, 0) for name, size in FORCES.items()}
    | {name: Unit(mp.mpf(size), 0, 1) for name, size in LENGTHS.items()}
    | {name: Unit(mp.mpf(size), 1, -2) for name, size in STRESSES.items()}
    | {name: Unit(mp.mpf(size)) for name, size in RATIOS.items()}
)
NAMES = "|".join(sorted(UNITS, key=len, reverse=True))
PART = re.compile(rf" ?([*/.-]?) ?({NAMES})(?:\^?(-?[1-9])|\^\((-?[1-9])\))?")
MAX_LENGTH = 20


def parse(text: str) -> Unit | None:
    """The unit written in plain text, such as "kN m" or "kg/cm2"; None if it is not one."""
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1]
    text = re.sub(r"/ ?\((.*)\)$", r"/\1", re.sub(r"^1 ?/", "/", text))
    size, force, length, side, at = mp.one, 0, 0, 1, 0
    while part := PART.match(text, at):
        if at == 0 and part[1] not in ("", "/"):
            return None
        side = -1 if part[1] == "/" else side
        unit, power = UNITS[part[2]], side * int(part[3] or part[4] or 1)
        size *= unit.size**power
        force += power * unit.force
        length += power * unit.length
        at = part.end()
    return Unit(size, force, length) if text and at == len(text) else None


def split(text: str, asked: str) -> tuple[str, str]:
    """Plain text as a value and the unit after it, which may be empty. `asked` counts even if unknown."""
    for at in range(max(1, len(text) - MAX_LENGTH), len(text)):
        value, unit = text[:at].rstrip(), text[at:].lstrip()
        ends_well = re.search(r"[0-9)π]$|pi$", value) and (text[at] == " " or not unit[0].isdigit())
        if ends_well and (unit == asked or parse(unit)):
            return value, unit
    return text, ""
