"""N, T and M along each member, written from a cut: first the terms as they are found, then their sum."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.budget import TooLongError
from scienza.arithmetic.interface import Function, Scalar, absent
from scienza.arithmetic.values import Value
from scienza.drawing.methods.cuts import cuts_picture
from scienza.errors import ModelError
from scienza.mechanics.cuts import KeptPart, member_state, simpler_side
from scienza.mechanics.frame import LoadedMember
from scienza.mechanics.hand_order import Force
from scienza.mechanics.planes import AXES, IN_PLANE
from scienza.mechanics.shapes import Arc, Parabola, Straight
from scienza.readings.axis import Axis
from scienza.readings.extremes import candidates, inner_extremes
from scienza.readings.laws import LONGEST_TURN
from scienza.steps.hand_order import HandSteps
from scienza.text.formulas import Math
from scienza.text.sums import signed_product, term
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, math, sentence, total

MOST_DRAWN = 8
_HEADINGS = {
    Straight: "Cut {}, in {}, at a distance ${}$ from {}, for {}:",
    Arc: "Cut {}, in {}, at an angle ${}$ from {}, for {}:",
    Parabola: "Cut {}, in {}, at a horizontal distance ${}$ from {}, for {}:",
}


class MemberCuts:
    """The cuts of one member, in the order of a variable that starts on the side that is kept."""

    def __init__(self, steps: HandSteps, member: LoadedMember) -> None:
        self.steps, self.page, self.member, self.arithmetic = steps, steps.page, member, member.arithmetic
        self.side, self.state = simpler_side(steps.hand, member), member_state(steps.hand, member)
        self.axis = Axis(steps.hand.frame, member, steps.hand.frame.symbols, backwards=self.side.ahead)
        self.order = sorted(range(len(member.pieces)), reverse=self.side.ahead)

    def _ends(self, index: int) -> list[Scalar]:
        ends = self.member.breaks[index : index + 2]
        return ends[::-1] if self.side.ahead else ends

    def write(self, number: int, index: int) -> None:
        page, axis = self.page, self.axis
        low, high = (by_hand(axis.limit(t)) for t in self._ends(index))
        stretch = math(r"{} \leq {} \leq {}", low, axis.variable, high)
        page.say(
            _HEADINGS[type(self.member.shape)],
            number,
            self.member.name,
            axis.variable,
            self.side.node,
            stretch,
        )
        try:
            lines = [self._line(name, index) for name in IN_PLANE.forces]
            if isinstance(self.member.shape, Parabola):
                page.say(r"The slope of the axis there is $\tan {} = {}$.", axis.inclination, axis.gradient())
        except (ModelError, TooLongError):
            page.say("Its forces have no short formula. Their key values are below.")
            return
        for line in lines:
            page.equalities(*line)

    def _line(self, name: str, index: int) -> list[Math]:
        terms = [found for force in self.side.up_to(index) if (found := self._of_force(name, force, index))]
        terms += self._of_spread_load(name, index)
        result = math("{}", by_hand(self.axis.force(self.state, index, name)))
        return [Math(name), total(terms), result] if terms else [Math(name), result]

    def _of_force(self, name: str, force: Force, index: int) -> Math | None:
        arithmetic, length = self.arithmetic, self.steps.hand.statics.length
        offset = [
            arithmetic.clean(c - s, 100 * length)
            for c, s in zip(force.place, self.member.shape.start, strict=True)
        ]
        lever = self.side.lever(name, self.member.pieces[index].point, force.unit, *offset)
        if arithmetic.is_zero(lever, 100 * length if name == "M" and not force.unit[2] else 100.0):
            return None
        x, y, *unit = map(self.axis.in_twin, (*offset, *force.unit))
        lever = self.side.lever(name, self.axis.twin.pieces[index].point, tuple(unit), x, y)
        return self._product(self.steps.size(force), lever, index)

    def _of_spread_load(self, name: str, index: int) -> Iterator[Math]:
        piece, exact = self.axis.twin.pieces[index], self.axis.twin.arithmetic
        for axis, component in enumerate(("fx", "fy")):
            if absent(piece.load[component]):
                continue
            resultant, moment = self.side.spread(piece, axis)
            lever = (
                moment / resultant if name == "M" else self.side.lever(name, piece.point, AXES[axis], 0, 0)
            )
            if exact.is_zero(lever):
                continue
            sign, size = self._signed(resultant, index)
            arm = self._signed(lever, index)[1]
            if name == "M" and sp.denom(sp.together(arm)).has(self.axis.variable):  # the moment reads better
                yield self._product(1, moment, index)
            else:
                yield self._product(size, sign * lever, index)

    def _signed(self, f: Function, index: int) -> tuple[int, sp.Expr]:
        """Its sign inside the piece, and its formula without that sign."""
        exact, interval = self.axis.twin.arithmetic, self.axis.twin.pieces[index].interval
        inside = interval.at(f, (3 * interval.low + interval.high) / 4)
        sign = -1 if not exact.is_zero(inside) and exact.estimate(inside) < 0 else 1
        return sign, by_hand(self.axis.formula(exact.zero + sign * f, index))

    def _product(self, size: Any, lever: Function, index: int) -> Math:
        sign, arm = self._signed(lever, index)
        return signed_product(size, arm, sign)

    def key_values(self) -> Iterator[list[Any]]:
        """A row for each end of each piece, but one for the two sides of a point where nothing jumps."""
        last = None
        for index in self.order:
            for t in self._ends(index):
                values = [math("{}", by_hand(self.at(name, index, t))) for name in IN_PLANE.forces]
                row = [self.member.name, self._place(t), *values]
                if row != last:
                    yield row
                last = row

    def at(self, name: str, index: int, t: Scalar) -> Value:
        value = self.member.pieces[index].interval.at(self.state.forces[index][name], t)
        return self.arithmetic.result(value, self.state.scale(name))

    def _place(self, t: Scalar) -> Any:
        for end in (0, 1):
            if t is self.member.breaks[-end]:
                return self.member.node(end)
        return math("{} = {}", self.axis.variable, by_hand(self.axis.limit(t)))

    def write_extremes(self) -> None:
        for index in self.order:
            interval, scale = self.member.pieces[index].interval, self.state.scale("M")
            if absent(self.state.forces[index]["T"]):
                continue
            points = candidates(self.arithmetic, interval, self.state.forces[index]["M"], scale)
            turns = inner_extremes(self.arithmetic, points or [], scale) if points else []
            short = [
                p for p in turns if not isinstance(p.at, sp.Expr) and sp.count_ops(p.value) <= LONGEST_TURN
            ]
            if points is None or len(short) < len(turns):
                self.page.say(
                    "In {}, $T$ may vanish at a place with no short formula. The diagrams show it.",
                    self.member.name,
                )
            for t, value, inside in short:
                self.page.say(
                    "In {}, $T = 0$ at ${} = {}$, where $M = {}$."
                    if np.all(inside)
                    else "In {}, $T = 0$ at ${} = {}$, if that lies on the stretch. There $M = {}$.",
                    self.member.name,
                    self.axis.variable,
                    with_decimal(self.axis.limit(t)),
                    with_decimal(value),
                )


def write_member_cuts(page: Writer, members: list[MemberCuts]) -> None:
    page.say(
        "Cut each stretch, and keep the side of its body with fewer forces. $N$ is positive in tension, $T$ "
        "when it turns the part clockwise, and $M$ when it stretches the right side of the member, seen from "
        "its first node. In $M$ each force stands beside its lever arm."
    )
    cuts = [(member, index) for member in members for index in member.order]
    drawn: list[tuple[KeptPart, int, str]] = [
        (m.side, index, m.axis.variable.name) for m, index in cuts[:MOST_DRAWN]
    ]
    caption = "The part that each cut keeps, with positive forces on its face."
    page.figure(partial(cuts_picture, drawn), caption if len(drawn) == len(cuts) else "The first cuts.")
    for number, (member, index) in enumerate(cuts, 1):
        member.write(number, index)


def write_joint_check(page: Writer, members: list[MemberCuts]) -> bool:
    """The balance of moments of the joint where most meet. False if there is none."""
    hand = members[0].steps.hand
    joints: dict[str, list[Value]] = {}
    for cuts in members:
        for end in (0, 1):
            if moment := cuts.at("M", end * (len(cuts.order) - 1), cuts.member.breaks[-end]):
                joints.setdefault(cuts.member.node(end), []).append(-moment if end else moment)
    node = max(joints, key=lambda name: len(joints[name]), default=None)
    if node is None or len(joints[node]) < 2:
        return False
    outer = [load.m for load in hand.frame.node_loads if load.where == node]
    for j, unknown in enumerate(hand.cut.unknowns):
        if unknown.kind == "reaction" and unknown.actions[0].node == node:
            outer.append(hand.values[j] * unknown.actions[0].components[2])
    terms = [*joints[node], *(hand.arithmetic.result(couple) for couple in outer if couple)]
    numbers = [hand.arithmetic.number(each) for each in terms]
    left = hand.arithmetic.result(sum(numbers), 1000 * sum(map(hand.arithmetic.size, numbers)))
    page.paragraph(
        sentence("Joint {} must balance too.", node),
        sentence("A member that starts there turns it by $M$, and one that ends there by $-M$:"),
    )
    page.equation("{} = {}", total(term(by_hand(each)) for each in terms), left)
    return True


def by_hand(v):
    return v
