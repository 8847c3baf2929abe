"""What a live panel shows of a thin-walled section."""

from collections.abc import Collection
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

import sympy as sp

from scienza.api.cross_section import converted, model_of
from scienza.api.section import Section
from scienza.api.section_results import Shear, Torsion, reading_of
from scienza.api.thin_section import ThinSection
from scienza.api.torsion_methods import Maceri, cycles_of, maceri
from scienza.arithmetic.floating import Floating
from scienza.classroom.dimensions import lengths_in, symbol_dimensions
from scienza.classroom.exercises.of_sections.quantities import QUANTITIES
from scienza.classroom.panel import Subject, View
from scienza.classroom.section_questions import LABELS, section_question
from scienza.classroom.watching import Values
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.sections.charts import torque_chart
from scienza.drawing.sections.views import (
    bare_scene,
    section_scene,
    shear_scene,
    torsion_scene,
    warping_scene,
)
from scienza.drawing.units import titled
from scienza.errors import ModelError

# These may slide beside the section's symbols.
LOADS = {"Mt": "F L", "G": "F/L²", "Vx": "F", "Vy": "F", "pole_x": "L", "pole_y": "L", "cycles": ""}
X_S, Y_S = subscript("x", "S"), subscript("y", "S")
OF_TORQUE, OF_SHEAR = (f"{LABELS['max_stress']} from {cause}" for cause in ("torque", "shear"))
MOST_TORQUES = 12  # of cells, to list
DIMENSIONS = {LABELS[name]: quantity.dimension for name, quantity in QUANTITIES.items()} | {
    X_S: "L",
    Y_S: "L",
    OF_SHEAR: "F/L²",
}
LEAST_CYCLES = 10  # that the chart has room for


class Position:
    """One position of the sliders: the `section` in numbers, its `torsion` and its `shear`."""

    def __init__(self, model: Section, values: Values) -> None:
        self.values = values
        self.section: Any = converted(model, Floating(values).number)
        self._Mt, self._G = float(values.get("Mt", 1)), float(values.get("G", 1))
        self.torsion: Torsion = self.section.torsion(self._Mt, self._G)

    @cached_property
    def shear(self) -> Shear:
        Vx, Vy = self.values.get("Vx", 0), self.values.get("Vy", "Vx" not in self.values)
        return self.section.shear(float(Vx), float(Vy))

    @cached_property
    def maceri(self) -> Maceri:
        return self.iterated(self.values["cycles"])

    def iterated(self, cycles: Any) -> Maceri:
        return maceri(self.section, self._Mt, self._G, cycles=cycles if cycles % 1 else int(cycles))

    @property
    def pole(self) -> tuple[float, float] | None:
        if not self.values.keys() & {"pole_x", "pole_y"}:
            return None
        x, y = self.section.shear_center
        return self.values.get("pole_x", x), self.values.get("pole_y", y)


def section_subject(section: Section, named: Collection[str]) -> tuple[dict[str, Any], Subject]:
    model = section.copy()  # a later change to the section leaves this panel as it is
    loads = {name: sp.Symbol(name, integer=name == "cycles" or None) for name in LOADS if name in named}
    views: dict[str, View] = {"cycles": _cycles} if "cycles" in named else {}
    is_drawn = isinstance(model, ThinSection)
    if isinstance(model, ThinSection):
        singles = ["section", "flow", "stress", "warping", "warped", "shear"]
        overview = ["stress", "warping", "shear"] if len(model.walls) <= 10 else ["stress", "warping"]
        views |= {"overview": partial(_draw, overview)}
    else:
        singles = ["stress", "flow"]
    units = [f"{name} = 1" for name in ("Mt", "G") if name not in named]
    lengths = symbol_dimensions(lengths_in(model_of(model).values())) if is_drawn else {}
    cells = range(1, MOST_TORQUES + 1) if is_drawn else [cell.name for cell in model.cells]
    subject = Subject(
        solve=partial(Position, model),
        views=views | {what: partial(_draw, [what]) for what in singles},
        key_values=_key_values,
        notes=lambda _: [f"Taking {' and '.join(units)}."] if units else [],
        failure=lambda values, _: bare_scene(model_of(model), values) if is_drawn else None,
        dimensions=DIMENSIONS | {subscript("M", name): "F L" for name in cells},
        # Beside a shear force, the torque's stress would pass for the greatest of all.
        shown_as={LABELS["max_stress"]: OF_TORQUE} if loads.keys() & {"Vx", "Vy"} else {},
        symbol_dimensions=LOADS | lengths,
        ask=partial(section_question, model, named),
    )
    return loads | model_of(model).survey()[0], subject


def _draw(whats: list[str], position: Position, scales: Scales) -> Picture:
    return Picture([_scene(what, position, scales) for what in whats])


def _scene(what: str, position: Position, scales: Scales) -> Scene:
    torsion = reading_of(position.torsion)
    if what in ("flow", "stress"):
        return torsion_scene(torsion, scales, what)
    if what in ("warping", "warped"):
        return warping_scene(torsion, scales, position.pole, oblique=what == "warped")
    if what == "shear":
        with suppress(ModelError):  # a strip, which takes no shear across it
            scene = shear_scene(reading_of(position.shear), scales)
            scene.title += "" if position.values.keys() & {"Vx", "Vy"} else ", for V = 1"
            return scene
    return section_scene(torsion.body, marks=True)


def _cycles(position: Position, scales: Scales) -> Picture:
    now = position.maceri
    whole = now if now.cycles >= LEAST_CYCLES else position.iterated(LEAST_CYCLES)
    chart = torque_chart(cycles_of(whole), now.cycles)
    if not isinstance(position.section, ThinSection):
        return Picture([chart])
    scene = torsion_scene(
        reading_of(position.torsion),
        scales,
        "stress",
        [*map(float, now.flows.values())],
        [*map(float, now.stresses.values())],
    )
    scene.title = titled(f"Shear stress τ at cycle {now.cycles}", "F/L²")
    return Picture([scene, chart], columns=2)


def _key_values(position: Position) -> dict[str, Any]:
    section, torsion = position.section, position.torsion
    if "cycles" in position.values:
        worked = position.maceri
        torques = {
            subscript("M", cell.name): M
            for cell, M in zip(section.cells[:MOST_TORQUES], worked.cell_torques, strict=False)
        }
        return torques | {"largest error (%)": 100 * worked.errors[-1]}
    values = {"J": section.J, "θ′": torsion.twist_rate, LABELS["max_stress"]: torsion.max_stress}
    if isinstance(section, ThinSection):
        if position.values.keys() & {"Vx", "Vy"}:
            with suppress(ModelError):  # a strip, which takes no shear across it
                values[OF_SHEAR] = position.shear.max_stress
        values[X_S], values[Y_S] = section.shear_center
        values[LABELS["warping_constant"]] = section.warping_constant
    return values
