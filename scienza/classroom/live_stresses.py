"""What a live panel shows of the stresses in a section, and of the stress at a point."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

import sympy as sp

from scienza.api.cross_section import ShapedSection, converted, model_of, with_model
from scienza.api.solid_section import SolidSection
from scienza.api.stress_state import StressState
from scienza.api.stresses import Stresses, model_in, reading_in
from scienza.api.thin_section import ThinSection
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.values import Value, survey
from scienza.binding.sections.solids import SolidModel
from scienza.classroom.dimensions import F, L, lengths_in, symbol_dimensions
from scienza.classroom.exercises.of_sections.stresses import STRESS_QUANTITIES
from scienza.classroom.panel import Subject, View
from scienza.classroom.section_questions import LABELS, OF_A_POINT, state_question, stress_question
from scienza.classroom.watching import Values, Watched
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.sections.mohr import mohr_picture
from scienza.drawing.sections.solids import bare_solid_scene, solid_scene
from scienza.drawing.sections.stresses import stress_picture
from scienza.drawing.sections.views import bare_scene, section_scene
from scienza.readings.stresses import LOAD_NAMES

THROUGH = ("through_x", "through_y")
VIEWS = {"stresses": "all", "sigma": "sigma", "tau": "tau", "mohr": "mohr"}
# The key values: of a section with no load, of one with a load, and of one that is sheared or twisted too.
SIZES = ("area", "Ix", "Iy", "Ixy", "Wx", "Wy")
SIGMAS, TAUS = ("max_sigma", "min_sigma"), ("max_tau", "max_von_mises")
LOAD_DIMENSIONS = (F, F * L, F * L, F, F, F * L, L, L)  # in the order of LOAD_NAMES and THROUGH


class Stressed:
    """One position of the sliders: the `section` in numbers, and its `stresses`."""

    def __init__(self, model: ShapedSection, loads: Sequence[Value | None], values: Values) -> None:
        number = Floating(values).number
        self.section: Any = converted(model, number)
        point = [
            g if x is None else number(x) for x, g in zip(loads[6:], self.section.centroid, strict=False)
        ]
        given = [*(number(load or 0) for load in loads[:6]), *point]
        self.stresses = Stresses(model_of(self.section), given, {})


def asks_for_stresses(section: ShapedSection, named: Collection[str], view: object) -> bool:
    """A thin section under torque and shear alone shows its flows and its warping instead."""
    loads = set(named) - model_of(section).survey()[0].keys()
    is_asked = isinstance(view, str) and view in VIEWS
    return isinstance(section, SolidSection) or is_asked or not loads.isdisjoint(["N", "Mx", "My", *THROUGH])


def loaded_subject(section: ShapedSection, named: Collection[str]) -> tuple[dict[str, Any], Subject]:
    """The forces that are named slide, and the others are zero."""
    free = set(named) - model_of(section).survey()[0].keys()
    loads: list[Any] = [sp.Symbol(name) if name in free else 0 for name in LOAD_NAMES]
    if not free.isdisjoint(THROUGH):
        loads += [sp.Symbol(name) if name in free else None for name in THROUGH]
    return stress_subject(section, loads)


def result_subject(stresses: Stresses) -> tuple[dict[str, Any], Subject]:
    """The symbols of the section and of its forces slide."""
    model = model_in(stresses)
    section = with_model(SolidSection() if isinstance(model, SolidModel) else ThinSection(), model)
    return stress_subject(section, reading_in(stresses).given)


def stress_subject(section: ShapedSection, loads: Sequence[Any]) -> tuple[dict[str, Any], Subject]:
    model, is_solid = section.copy(), isinstance(section, SolidSection)
    has_sigma, has_tau = (any(load != 0 for load in some) for some in (loads[:3], loads[3:6]))
    shown = ["stresses", "sigma", "tau", "mohr"] if has_tau else ["sigma", "mohr"] if has_sigma else []
    keys = [*(SIGMAS if shown else SIZES), *(TAUS if has_tau else ())]
    views: dict[str, View] = {name: partial(_draw, VIEWS[name]) for name in shown}
    subject = Subject(
        solve=partial(Stressed, model, loads),
        views=views | {"section": _section},
        key_values=partial(_key_values, [stress_question((name,)) for name in keys]),
        failure=lambda values, _: (bare_solid_scene if is_solid else bare_scene)(model_of(model), values),
        dimensions={LABELS[name]: quantity.dimension for name, quantity in STRESS_QUANTITIES.items()},
        symbol_dimensions=symbol_dimensions(
            [*zip(loads, LOAD_DIMENSIONS, strict=False), *lengths_in(model_of(model).values())]
        ),
        ask=stress_question,
    )
    return survey([*loads, *model_of(model).values()])[0], subject


def _draw(what: str, position: Stressed, scales: Scales) -> Picture:
    return stress_picture(reading_in(position.stresses), what, scales)


def _section(position: Stressed, scales: Scales) -> Picture:
    draw = solid_scene if isinstance(position.section, SolidSection) else section_scene
    return Picture([draw(model_of(position.section).analysis(), True)])


def _key_values(readings: list[Watched], result: Any) -> dict[str, Any]:
    return {each.label: each.read(result, {}) for each in readings}


def state_subject(state: StressState, named: Collection[str]) -> tuple[dict[str, Any], Subject]:
    """`angle` may slide beside the symbols of the state: it turns the element, in radians."""
    given = state.sx, state.sy, state.txy
    symbols = survey(given)[0]
    turns = "angle" in named and "angle" not in symbols

    def solve(values: Values) -> tuple[StressState, float | None]:
        return StressState(*map(Floating(values).number, given)), values["angle"] if turns else None

    subject = Subject(
        solve=solve,
        views={"mohr": lambda found, _: mohr_picture((found[0].sx, found[0].sy, found[0].txy), found[1])},
        key_values=partial(
            _key_values, [state_question((name,)) for name in ("s1", "s2", "tresca", "von_mises")]
        ),
        answer=lambda found: found[0],
        dimensions={LABELS[name]: "F/L²" for name in OF_A_POINT},
        symbol_dimensions=symbol_dimensions((x, F / L**2) for x in given)
        | ({"angle": "rad"} if turns else {}),
        ask=state_question,
    )
    return symbols | ({"angle": sp.Symbol("angle")} if turns else {}), subject
