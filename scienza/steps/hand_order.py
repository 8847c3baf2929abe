"""Equations of equilibrium as they are written by hand: each force times its lever arm."""

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.mechanics.hand_order import Force, HandStatics, Move, Sum
from scienza.mechanics.planes import AXES
from scienza.steps.equilibrium import unknown_symbol
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.sums import signed_product
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, listed, math, sentence, total


class HandSteps:
    def __init__(self, page: Writer, hand: HandStatics) -> None:
        self.page, self.hand, self.arithmetic = page, hand, hand.arithmetic
        self._last: Sentence | None = None  # the part that was named last

    def size(self, force: Force, in_letters: bool = True) -> Math | Value:
        if in_letters and force.unknown is not None:
            return unknown_symbol(self.hand.cut.unknowns[force.unknown])
        return by_hand(self.arithmetic.result(force.size))

    def write_moves(self, moves: list[Move]) -> None:
        for sums, found in moves:
            values = [self.found(j) for j in found]
            if len(sums) == 1:
                self.name_part(sums[0])
                (_, lever), *others = sums[0].terms
                is_plain = not others and self.arithmetic.is_zero(lever - 1, 1.0)  # it is its own solution
                template = "{} = 0" if is_plain else r"{} = 0 \quad \Rightarrow \quad {}"
                self.page.equation(template, self.left_side(sums[0]), *([] if is_plain else values))
                continue
            self.page.say("No equation now holds only one unknown, so these are solved together.")
            self._last = None
            for each in sums:
                self.name_part(each)
                self.page.equation("{} = 0", self.left_side(each))
            self.page.side_by_side(values)

    def found(self, j: int) -> Math:
        value = self.arithmetic.result(self.hand.values[j])
        shown = math("{}", by_hand(value)) if by_hand(value) is not value else with_decimal(value)
        return math("{} = {}", unknown_symbol(self.hand.cut.unknowns[j]), shown)

    def write_check(self, spare: Sum) -> None:
        self.page.say("An equation that was not used must hold too.")
        self._last = None
        self.name_part(spare)
        terms: list[Scalar] = [force.size * lever for force, lever in spare.terms]
        left = self.arithmetic.result(sum(terms), 1000 * sum(map(self.arithmetic.size, terms)))
        self.page.equation("{} = {}", self.left_side(spare, in_letters=False), left)

    def name_part(self, equation: Sum) -> None:
        bodies, part = self.hand.cut.bodies, equation.part
        if len(part) == len(bodies):
            name = sentence("The whole structure:")
        elif len(part) > 1:
            name = sentence(
                "The part that holds {}:", listed(n for body in part for n in body.members or body.nodes)
            )
        elif part[0].members:
            name = sentence("Body {}:", bodies.index(part[0]) + 1)
        else:
            name = sentence("Joint {}:", part[0].nodes[0])
        if name != self._last:
            self.page.add(name)
        self._last = name

    def left_side(self, equation: Sum, in_letters: bool = True) -> Math:
        terms = [
            signed_product(self.size(force, in_letters), by_hand(self.arithmetic.result(lever)))
            for force, lever in equation.terms
            if force.size or in_letters
        ]
        return math(r"{}: \quad {}", self._heading(equation), total(terms))

    def _heading(self, equation: Sum) -> Math:
        if not equation.axis[2]:
            if equation.about:
                return math(r"\sum F \text{ square to } {}", equation.about)
            return Math(r"\sum F_x" if equation.axis == AXES[0] else r"\sum F_y")
        if equation.about:
            return math(r"\sum M \text{ about } {}", equation.about)
        x, y = (self.arithmetic.result(c, self.hand.statics.length) for c in equation.pole)
        return math(r"\sum M \text{ about } \left({},\ {}\right)", x, y)


def by_hand(v):
    return v
