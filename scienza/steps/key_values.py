"""From the cuts: N, T and M at the ends of each stretch, the extremes of M, a joint's balance."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.interface import Scalar, absent
from scienza.mechanics.planes import IN_PLANE
from scienza.readings.extremes import candidates, inner_extremes
from scienza.readings.laws import LONGEST_TURN
from scienza.steps.cuts import MemberCuts
from scienza.text.sums import term
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, math, sentence, total


def _at(cuts: MemberCuts, name: str, index: int, t: Scalar) -> Scalar:
    value = cuts.member.pieces[index].interval.at(cuts.state.forces[index][name], t)
    return cuts.arithmetic.clean(value, cuts.state.scale(name))


def key_values(cuts: MemberCuts) -> Iterator[list[Any]]:
    """A row for each end of each piece, but one for the two sides of a point where nothing jumps."""
    member, last = cuts.member, None
    for index in cuts.order:
        for t in cuts.ends(index):
            nodes = [member.node(end) for end in (0, 1) if t is member.breaks[-end]]
            inside = math("{} = {}", cuts.axis.variable, cuts.pencil.written(cuts.axis.limit(t)))
            values = [math("{}", cuts.pencil.value(_at(cuts, name, index, t))) for name in IN_PLANE.forces]
            if (row := [member.name, nodes[0] if nodes else inside, *values]) != last:
                yield row
            last = row


def write_extremes(cuts: MemberCuts) -> None:
    page, name, written = cuts.page, cuts.member.name, cuts.pencil.written
    for index in cuts.order:
        interval, scale, forces = cuts.member.pieces[index].interval, cuts.state.scale("M"), cuts.state.forces
        if absent(forces[index]["T"]):
            continue
        points = candidates(cuts.arithmetic, interval, forces[index]["M"], scale)
        turns = inner_extremes(cuts.arithmetic, points, scale) if points else []
        short = [p for p in turns if not isinstance(p.at, sp.Expr) and sp.count_ops(p.value) <= LONGEST_TURN]
        if points is None or len(short) < len(turns):
            page.say("In {}, $T$ may vanish at a place with no short formula. The diagrams show it.", name)
        for t, value, inside in short:
            page.say(
                "In {}, $T = 0$ at ${} = {}$, where $M = {}$."
                if np.all(inside)
                else "In {}, $T = 0$ at ${} = {}$, if that lies on the stretch. There $M = {}$.",
                name,
                cuts.axis.variable,
                with_decimal(written(cuts.axis.limit(t))),
                with_decimal(written(value)),
            )


def write_joint_check(page: Writer, members: list[MemberCuts]) -> bool:
    """The balance of moments of the joint where most meet. False if there is none."""
    hand, pencil = members[0].steps.hand, members[0].pencil
    joints: dict[str, list[Scalar]] = {}
    for cuts in members:
        for end in (0, 1):
            if moment := _at(cuts, "M", end * (len(cuts.order) - 1), cuts.member.breaks[-end]):
                joints.setdefault(cuts.member.node(end), []).append(-moment if end else moment)
    node = max(joints, key=lambda name: len(joints[name]), default=None)
    if node is None or len(joints[node]) < 2:
        return False
    outer = [load.m for load in hand.frame.node_loads if load.where == node]
    for j, unknown in enumerate(hand.cut.unknowns):
        if unknown.kind == "reaction" and unknown.actions[0].node == node:
            outer.append(hand.values[j] * unknown.actions[0].components[2])
    terms = [*joints[node], *filter(None, outer)]
    left = hand.arithmetic.result(sum(terms), 1000 * sum(map(hand.arithmetic.size, terms)))
    page.paragraph(
        sentence("Joint {} must balance too.", node),
        sentence("A member that starts there turns it by $M$, and one that ends there by $-M$:"),
    )
    page.equation("{} = {}", total(term(pencil.value(each)) for each in terms), left)
    return True
