"""The internal forces that an exercise asks for, each read from the cut of its member."""

from collections.abc import Mapping
from typing import NamedTuple

from scienza.arithmetic.values import Value
from scienza.binding.structures.frame import position_on
from scienza.mechanics.fields import Fields
from scienza.mechanics.planes import PLANE_OF
from scienza.steps.plane import PlaneSteps
from scienza.steps.systems import LoadSystem, Systems
from scienza.text.formulas import Math
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, math


class AskedForce(NamedTuple):
    force: str
    at: Value
    name: Math
    value: Value


def write_cuts(page: Writer, fields: Fields, asked: Mapping[str, list[AskedForce]], are_cut: bool) -> None:
    """By member. If the steps above `are_cut` already, only the values are read."""
    for member, wanted in asked.items():
        page.step("cut", f"The values in {member}" if are_cut else f"A cut in {member}")
        for plane in dict.fromkeys(PLANE_OF[each.force] for each in wanted):
            if plane in fields.solved:
                _write_cut(page, fields, member, [e for e in wanted if PLANE_OF[e.force] is plane], are_cut)


def _write_cut(page: Writer, fields: Fields, member: str, wanted: list[AskedForce], is_cut: bool) -> None:
    solved = fields.solved[PLANE_OF[wanted[0].force]]
    steps, state = PlaneSteps(page, fields, solved.assembly), solved.state
    forces = list(dict.fromkeys(each.force for each in wanted))
    if any(each.name.tex.startswith((r"\max", r"\min")) for each in wanted):
        page.explain(
            "An extreme lies at an end, under a point load, or where the diagram is level: "
            "for $M$, where $T = 0$."
        )
    systems = Systems(steps, {None: LoadSystem(state, is_given=True)}, {member: forces})
    if systems.has_cut(member) and not is_cut:
        systems.write_angles()
        systems.write_unknowns(None)
        systems.write_cuts([member])
    axis = steps.axes[member]
    for _, at, name, value in wanted:
        answer = math("{} = {}", name, with_decimal(steps.pencil.written(value)))
        if systems.has_cut(member):
            place = steps.pencil.written(axis.limit(position_on(fields.frame, member, at, assume=False)))
            answer = math(r"{} = {} \quad \Rightarrow \quad {}", axis.variable, place, answer)
        page.equation("{}", answer)
