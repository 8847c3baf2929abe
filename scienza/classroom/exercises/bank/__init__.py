"""The exercises of each lesson. A family's file is read when it is first asked for."""

from collections.abc import Iterable, Sequence

from scienza.arithmetic.values import is_whole
from scienza.classroom.exercises.definition import Exercise
from scienza.classroom.lessons import words_of
from scienza.errors import ModelError

# Each with the number of its lesson, in the order of reading.
FAMILIES = {
    "start-here": "0",
    "statics": "1",
    "internal-forces": "1b",
    "saviotti": "2",
    "displacements": "3",
    "virtual-work": "3b",
    "out-of-plane": "4",
    "force-method": "4b",
    "arches": "5",
    "closed-rings": "6",
    "portals": "7",
    "open-sections": "8",
    "closed-sections": "9",
    "stresses": "10",
}


def family(name: object) -> list[Exercise]:
    """The exercises of the lesson with this name, number or full name, or with part of its name.

    >>> family("arches") == family(5) == family("05-arches")
    True
    """
    # Without its sign, -5 would pass for 5.
    is_name = (isinstance(name, str) or is_whole(name)) and not str(name).startswith("-")
    wanted = "-".join(words_of(str(name))) if is_name else ""
    found = [each for each, n in FAMILIES.items() if wanted in _names(n, each)]
    if not found and wanted and not wanted.isdecimal():
        found = [each for each in FAMILIES if wanted in each]
    if len(found) > 1:
        raise ModelError(f"{name!r} fits more than one family of exercises: {_listed(found)}.")
    if not found:
        raise ModelError(f"There is no family of exercises {name!r}. Choose from: {_listed(FAMILIES)}.")
    return list(_read(found[0]))


def _read(name: str) -> Sequence[Exercise]:
    match name:
        case "start-here":
            from scienza.classroom.exercises.bank.start_here import EXERCISES
        case "statics":
            from scienza.classroom.exercises.bank.statics import EXERCISES
        case "internal-forces":
            from scienza.classroom.exercises.bank.internal_forces import EXERCISES
        case "saviotti":
            from scienza.classroom.exercises.bank.saviotti import EXERCISES
        case "displacements":
            from scienza.classroom.exercises.bank.displacements import EXERCISES
        case "virtual-work":
            from scienza.classroom.exercises.bank.virtual_work import EXERCISES
        case "out-of-plane":
            from scienza.classroom.exercises.bank.out_of_plane import EXERCISES
        case "force-method":
            from scienza.classroom.exercises.bank.force_method import EXERCISES
        case "arches":
            from scienza.classroom.exercises.bank.arches import EXERCISES
        case "closed-rings":
            from scienza.classroom.exercises.bank.closed_rings import EXERCISES
        case "portals":
            from scienza.classroom.exercises.bank.portals import EXERCISES
        case "open-sections":
            from scienza.classroom.exercises.bank.open_sections import EXERCISES
        case "closed-sections":
            from scienza.classroom.exercises.bank.closed_sections import EXERCISES
        case "stresses":
            from scienza.classroom.exercises.bank.stresses import EXERCISES
    return EXERCISES


def _names(number: str, name: str) -> list[str]:
    return [name, number, f"{number}-{name}", *name.split("-")]


def _listed(names: Iterable[str]) -> str:
    return ", ".join(f"{name} ({FAMILIES[name]})" for name in names)
