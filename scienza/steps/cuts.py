"""An internal force written from a cut: first the terms as they are found, then their sum."""

from collections.abc import Iterator, Sequence
from functools import partial

import sympy as sp

from scienza.arithmetic.budget import TooLongError
from scienza.arithmetic.interface import Function, Scalar, absent
from scienza.drawing.formulas import value_label
from scienza.drawing.methods.cuts import Arm, cut_picture
from scienza.mechanics.arc_integrals import MemberState
from scienza.mechanics.cuts import KeptPart
from scienza.mechanics.hand_order import Force
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.shapes import Arc, AxisPoint, Parabola, Straight
from scienza.readings.axis import Axis
from scienza.steps.hand_order import HandSteps
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol, typeset_symbols
from scienza.text.sums import factor, signed_product
from scienza.text.writer import math, sentence, total

LONGEST_FORMULA = 60  # operations
SIGNS = (
    "$N$ is positive in tension, $T$ when it turns the part clockwise, and $M$ when it stretches the right "
    "side of the member, seen from its first node. In $M$ each force stands beside its lever arm."
)
_HEADINGS = {
    Straight: "Cut {} at a distance ${}$ from {}, for {}:",
    Arc: "Cut {} at an angle ${}$ from {}, for {}:",
    Parabola: r"Cut {} at a horizontal distance ${}$ from {}, for {}. Its slope there is $\tan {} = {}$:",
}
_PLACES = {
    Straight: "in {}, at a distance ${}$ from {}, for {}",
    Arc: "in {}, at an angle ${}$ from {}, for {}",
    Parabola: "in {}, at a horizontal distance ${}$ from {}, for {}",
}
_FORCES = {
    "N": "the axial force, positive in tension,",
    "T": "the shear, positive when it turns the part clockwise,",
    "M": "the bending moment",
    "Mt": "the twisting moment",
    "Mb": "the bending moment",
    "Tz": "the shear along z",
}


class MemberCuts:
    """The cuts of one member, in the order of a variable that starts on the side that is kept."""

    def __init__(self, steps: HandSteps, axis: Axis, state: MemberState) -> None:
        self.steps, self.axis, self.state, self.member = steps, axis, state, axis.member
        self.page, self.pencil, self.arithmetic = steps.page, steps.pencil, steps.arithmetic
        self.side, self.plane = KeptPart(steps.hand, self.member, axis.backwards), state.plane
        self.order = sorted(range(len(self.member.pieces)), reverse=self.side.ahead)
        self._sums: dict[tuple[str, int], sp.Expr] = {}
        shape = self.member.shape
        is_slanted = isinstance(shape, Straight) and self.plane is IN_PLANE
        self._waves = steps.angles.waves(*shape.end(0)[2:4]) if is_slanted else None

    def ends(self, index: int) -> list[Scalar]:
        ends = self.member.breaks[index : index + 2]
        return ends[::-1] if self.side.ahead else ends

    def stretch(self, first: int, last: int) -> Math:
        low, high = (
            self.pencil.written(self.axis.limit(t)) for t in (self.ends(first)[0], self.ends(last)[1])
        )
        return math(r"{} \leq {} \leq {}", low, self.axis.variable, high)

    def heading(self, index: int) -> Sentence:
        axis, shape = self.axis, self.member.shape
        slope = (
            (axis.inclination, self.pencil.written(axis.gradient())) if isinstance(shape, Parabola) else ()
        )
        where = self.member.name, axis.variable, self.side.node, self.stretch(index, index)
        return sentence(_HEADINGS[type(shape)], *where, *slope)

    def symbol(self, force: str, system: str | None = None) -> Math:
        symbol = force_symbol(force, "" if system is None else system)
        if symbol in typeset_symbols(self.steps.hand.frame):  # M(x), beside a couple that is called M
            return math(r"{}\left({}\right)", symbol, self.axis.variable)
        return symbol

    def write_figure(self, index: int) -> None:
        marks, letter = self.steps.angles.marks, self.axis.variable.name
        figure = partial(cut_picture, self.side, index, letter, self._arms(index), marks)
        self.page.beside(figure, "The part that the cut in {} keeps.", self.member.name)

    def sides(self, name: str, index: int) -> list[Math]:
        """The terms, if there are any, and their sum."""
        whole = self._sums[name, index] = self.axis.force(self.state, index, name)
        if sp.count_ops(whole) > LONGEST_FORMULA:
            raise TooLongError
        terms = [
            signed_product(size, arm, sign)
            for force in self.side.up_to(index)
            for _, sign, size, arm in self._levers(name, force, index)
        ]
        terms += self._of_spread_load(name, index)
        result = math("{}", self.pencil.written(whole))
        return [total(terms), result] if terms else [result]

    def mark(self, name: str, pieces: Sequence[int], system: str | None = None) -> None:
        """For a tutor: the formula of these pieces has just been written."""
        variable, whole = self.axis.variable, self._sums[name, pieces[0]]
        where = self.member.name, variable, self.side.node, self.stretch(pieces[0], pieces[-1])
        words = sentence("{} {}", _FORCES[name], sentence(_PLACES[type(self.member.shape)], *where))
        if name == "M":
            words = sentence(
                "{}. It is positive when it stretches the side on your right as you walk from {} to {}",
                words,
                self.member.node(0),
                self.member.node(1),
            )
        if system is not None:
            words = sentence("in system {}, {}", system, words)

        def from_the_other_end() -> Iterator[tuple[sp.Expr, str]]:
            reach = self.axis.limit(self.member.breaks[0 if self.side.ahead else -1])
            slip = (
                f"That is the formula with {variable} measured from the other end. Here it starts at "
                f"{self.side.node}."
            )
            yield whole.xreplace({variable: reach - variable}), slip

        self.page.found(self.symbol(name, system), whole, words, mistaken=from_the_other_end)

    def feels(self, name: str) -> set[int | None]:
        """The unknowns that enter an internal force."""
        return {f.unknown for f in self.side.forces for index in self.order if self._counts(name, f, index)}

    def _offset(self, force: Force) -> list[Scalar]:
        places = zip(force.place, self.member.shape.start, strict=True)
        return [self.arithmetic.clean(c - start, 100 * self.steps.hand.length) for c, start in places]

    def _counts(self, name: str, force: Force, index: int) -> bool:
        is_arm = self.plane.is_turn(name) and not self.plane.is_couple(force.unit)
        lever = self.side.lever(name, self.member.pieces[index].point, force.unit, *self._offset(force))
        return not self.arithmetic.is_zero(lever, 100 * self.steps.hand.length if is_arm else 100.0)

    def _levers(self, name: str, force: Force, index: int) -> Iterator[tuple[Force, int, Math, sp.Expr]]:
        """For each component that counts: its sign, its size and its lever."""
        if not self._counts(name, force, index):
            return
        offset = self._offset(force)
        parts = list(self.steps.components(force, in_letters=False))
        own = self.steps.angles.waves(*force.unit[:2]) if len(parts) > 1 else None
        if own and self._waves and own[0].free_symbols == self._waves[0].free_symbols:  # or cos² + sin²
            parts = [(force, *self.steps.size(force, in_letters=False))]
        for part, sign, size in parts:
            if self._counts(name, part, index):
                x, y, *unit = map(self.axis.in_twin, (*offset, *part.unit))
                lever = self.side.lever(name, self.axis.twin.pieces[index].point, tuple(unit), x, y)
                sense = self._sign(lever, index)
                if self._waves and not all(part.unit[:2]):
                    arm = sense * self._slanted(name, part, offset)
                else:
                    arm = self._formula(sense * lever, index)
                yield part, sign * sense, size, arm

    def _slanted(self, name: str, force: Force, offset: list[Scalar]) -> sp.Expr:
        """A lever in the sine and the cosine of the member's angle."""
        assert self._waves
        (cos, sin), ahead, length = self._waves, self.side.ahead, 100 * self.steps.hand.length
        along = -self.axis.variable if ahead else self.axis.variable
        x, y = (
            sp.S(self.pencil.value(c - chord * ahead, length))
            for c, chord in zip(offset, self.member.shape.chord, strict=True)
        )
        unit = tuple(round(self.arithmetic.estimate(c)) for c in force.unit)
        return sp.S(self.side.lever(name, AxisPoint(along * cos, along * sin, cos, sin, 1), unit, x, y))

    def _of_spread_load(self, name: str, index: int) -> Iterator[Math]:
        piece, exact = self.axis.twin.pieces[index], self.axis.twin.arithmetic
        for axis, component in enumerate(self.plane.actions if self.side.has_spread_load else ()):
            if absent(piece.load.get(component, 0)):
                continue
            resultant, share = self.side.spread(name, piece, axis)
            if exact.is_zero(share):
                continue
            sign, sense = self._sign(resultant, index), self._sign(share / resultant, index)
            pair = sign * resultant, sense * share / resultant
            if self._waves:
                size, arm = self._spread_in_waves(name, index, axis, *pair)
            else:
                size, arm = (self._formula(f, index) for f in pair)
            if sp.denom(sp.together(arm)).has(self.axis.variable):  # the moment reads better
                yield signed_product(self._formula(sign * sense * share, index), 1, sign * sense)
            else:
                yield signed_product(factor(size), _with_halves(arm), sign * sense)

    def _spread_in_waves(
        self, name: str, index: int, axis: int, resultant: Function, arm: Function
    ) -> tuple[sp.Expr, sp.Expr]:
        assert self._waves
        tangent = self.axis.twin.pieces[index].point[2:4]

        def with_wave(f: Function, which: int) -> sp.Expr:
            assert self._waves
            return self._formula(f / tangent[which], index) * self._waves[which]

        is_projected = all(load.projected or load.normal != 0 for load in self.member.spread_loads)
        size = with_wave(resultant, 1 - axis) if is_projected else self._formula(resultant, index)
        return size, with_wave(arm, axis if name == "N" else 1 - axis)

    def _formula(self, f: Function, index: int) -> sp.Expr:
        return sp.S(self.pencil.written(self.axis.formula(self.axis.twin.arithmetic.zero + f, index)))

    def _sign(self, f: Function, index: int) -> int:
        """Inside the piece."""
        exact, interval = self.axis.twin.arithmetic, self.axis.twin.pieces[index].interval
        inside = interval.at(f, (3 * interval.low + interval.high) / 4)
        return -1 if not exact.is_zero(inside) and exact.estimate(inside) < 0 else 1

    def _arms(self, index: int) -> list[Arm]:
        """The lever arms of M that the figure does not show already."""
        arms: dict[tuple[int, str], Arm] = {}
        for force in self.side.up_to(index) if self.plane is IN_PLANE else ():
            for part, _, _, arm in self._levers("M", force, index):
                is_upright, is_level = (self.arithmetic.is_zero(c, 100.0) for c in part.unit[:2])
                if (
                    is_upright != is_level
                    and arm != self.axis.variable
                    and (text := value_label(arm, widest=11))
                ):
                    axis = int(is_upright)
                    arms.setdefault((axis, text), Arm(part.place, axis, text))
        return list(arms.values())


def _with_halves(arm: sp.Expr) -> sp.Expr:
    """x/2 and 2x/3 rather than 0.5 x and 0.6667 x."""
    number, rest = arm.as_coeff_Mul()
    sixths = 6 * float(number)
    return (
        sp.Rational(round(sixths), 6) * rest if 0 < sixths < 6 and abs(sixths - round(sixths)) < 1e-9 else arm
    )
