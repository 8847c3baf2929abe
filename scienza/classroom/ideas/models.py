"""A structure or a section, made ready for the panel of an idea; and what several ideas read from it."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import sympy as sp

from scienza.api.cross_section import model_of
from scienza.api.structure import parts_of
from scienza.api.thin_section import ThinSection
from scienza.arithmetic.floating import Floating
from scienza.binding.sections.body import DrawnBody
from scienza.binding.structures.frame import frame_in
from scienza.binding.structures.slips import missing_rigidity, slips
from scienza.binding.structures.solving import check_frame
from scienza.classroom.dimensions import lengths_in, symbol_dimensions
from scienza.classroom.ideas.idea import Idea
from scienza.classroom.ideas.panel import IdeaPanel, Setting
from scienza.classroom.live_structure import structure_subject
from scienza.classroom.watching import Values
from scienza.drawing.sections.views import bare_scene
from scienza.drawing.structures.outcome import Outcome
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import PointLoad
from scienza.mechanics.planes import IN_PLANE, OUT_OF_PLANE, Plane


def structure_panel(
    name: str, s: Any, make: Callable[[Frame], Idea], ranges: Mapping[str, Any], in_plane: bool = True
) -> IdeaPanel:
    parts = parts_of(s, f"ideas.{name}").copy()  # a later change to the model leaves this panel as it is
    symbols, subject = structure_subject(s)
    notes: list[str] = []
    unchecked = True  # slips are looked for once, since a move has no time to spare

    def made(values: Values) -> Idea:
        nonlocal unchecked
        frame = frame_in(parts, Floating(values))
        check_frame(frame)
        if in_plane and OUT_OF_PLANE in frame.planes:
            raise ModelError(
                f"ideas.{name} works in the plane, and this structure is loaded out of it. "
                "Use ideas.lever_arms(s), or explore(s)."
            )
        idea = make(frame)
        if unchecked:
            unchecked = False
            notes.extend(slips(frame))
            if idea.needs_rigidity and (missing := missing_rigidity(parts, lambda _: True)):
                notes.append(missing)
        return idea

    return IdeaPanel(Setting(symbols, subject.symbol_dimensions, subject.failure, notes), made, ranges)


def section_panel(
    name: str,
    section: Any,
    make: Callable[[DrawnBody, Values], Idea],
    ranges: Mapping[str, Any],
    extras: Mapping[str, str],
) -> IdeaPanel:
    """The `extras`, with their dimensions, may be given beside the section's symbols."""
    if not isinstance(section, ThinSection):
        raise ModelError(
            f"ideas.{name} needs the midline of a ThinSection, but was given a {type(section).__name__}."
        )
    model = model_of(section.copy())
    given = {extra: sp.Symbol(extra) for extra in extras if extra in ranges}
    setting = Setting(
        given | model.survey()[0],
        {**extras, **symbol_dimensions(lengths_in(model.values()))},
        lambda values, _: bare_scene(model, values),
    )

    def made(values: Values) -> Idea:
        return make(model.converted(Floating(values).number).analysis(False), values)

    return IdeaPanel(setting, made, ranges)


def marked(frame: Frame, member: str, at: float) -> Frame:
    """The frame with a load of nothing at a section, so that the member's pieces break there."""
    parts = replace(frame.parts, point_loads=[*frame.parts.point_loads, PointLoad(member, at)])
    return frame_in(parts, frame.arithmetic)


def forces_at(outcome: Outcome, plane: Plane, member: str, at: float) -> dict[str, float]:
    """The internal forces of a plane at a section, with round-off as 0."""
    return {f: float(outcome.numeric.result(f, outcome.value(f, member, at))) for f in plane.forces}


def carried(motion: Any, arms: Any) -> Any:
    """How the points at these arms move with a rigid motion. Arms and moves are x + iy."""
    ux, uy, _ = IN_PLANE.carry(tuple(motion), arms.real, arms.imag)
    return ux + 1j * uy
