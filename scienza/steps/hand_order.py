"""Equations of equilibrium as they are written by hand: each force times its lever arm."""

from collections.abc import Iterable, Iterator, Sequence

import sympy as sp

from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import has_minus, position, varies
from scienza.mechanics.bodies import Unknown
from scienza.mechanics.hand_order import Force, HandStatics, Move, Sum, lever_of
from scienza.mechanics.planes import AXES, IN_PLANE
from scienza.mechanics.resultants import Load
from scienza.mechanics.shapes import Straight
from scienza.steps.angles import Angles
from scienza.steps.digits import digits_for
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol
from scienza.text.sums import factor, quotient, signed, signed_product, times
from scienza.text.writer import Writer, listed, math, sentence, total

SIGNS = (
    "Forces are positive to the right and upwards, and moments anticlockwise. In a sum of moments each force "
    "stands beside its lever arm."
)
REACTION_WORDS = {
    "H": "the reaction at {}, positive to the right",
    "V": "the reaction at {}, positive upwards",
    "M": "the couple of the support at {}, positive anticlockwise",
}
_SUMS = {"fx": r"\sum F_x", "fy": r"\sum F_y", "fz": r"\sum F_z"}
_SUMS |= {"m": r"\sum M", "mx": r"\sum M_x", "my": r"\sum M_y"}


def unknown_symbol(unknown: Unknown) -> Math:
    letter, kind = unknown.letter[0], unknown.letter[1:]
    return math(letter + "_{{}}", math("{},{}", Math(kind), unknown.suffix) if kind else unknown.suffix)


def unknown_words(unknown: Unknown) -> Sentence:
    if unknown.kind == "link":
        return sentence("the force in {}, positive in tension", unknown.suffix)
    if unknown.kind == "joint":
        return sentence("the action in the joint, positive along its arrow on the free bodies")
    return sentence(
        REACTION_WORDS.get(unknown.letter, "the reaction at {}, positive along its arrow"), unknown.suffix
    )


class HandSteps:
    """The `system` of a primary structure is written above each of its unknowns."""

    def __init__(self, page: Writer, hand: HandStatics, angles: Angles, system: str | None = None) -> None:
        self.page, self.hand, self.arithmetic, self.system = page, hand, hand.arithmetic, system
        self.angles, self.pencil = angles, angles.pencil
        self._last: Sentence | None = None  # the part that was named last

    def symbol(self, j: int) -> Math:
        symbol = unknown_symbol(self.hand.cut.unknowns[j])
        return symbol if self.system is None else math("{}^{({})}", symbol, Math(self.system))

    def size(self, force: Force, in_letters: bool = True) -> tuple[int, Math]:
        """A sign, and a size that is in letters or else positive where it can be."""
        if in_letters and force.unknown is not None and force.unknown not in self.hand.known:
            return 1, self.symbol(force.unknown)
        sign, size = signed(self.pencil.value(force.size))
        if force.load and force.load.spread and (area := self._area(force.load, sign)):
            return sign, math(r"\left({}\right)", area)
        return sign, factor(size)

    def is_plain(self, load: Load) -> bool:
        return isinstance(self.hand.frame.members[load.where].shape, Straight) and bool(self._area(load, 1))

    def _area(self, load: Load, sign: int) -> Math | None:
        """The resultant of one uniform or linear load, as the area of its rectangle or its trapezoid."""
        assert load.spread
        (given, *others), low, high = load.spread
        intensities = [q for q in given.intensities if q != 0]
        if others or len(intensities) > 1 or self.hand.plane.is_couple(load.unit):
            return None
        q, number = sp.S(intensities[0]), self.arithmetic.number
        if varies(q):
            is_straight = isinstance(self.hand.frame.members[load.where].shape, Straight)
            if not (is_straight and q.is_polynomial(position) and sp.degree(q, position) == 1):
                return None
            first, last = (number(q.subs(position, end)) for end in (0, 1))
            ends = [
                self.arithmetic.clean(first + (last - first) * t, self.arithmetic.size(last))
                for t in (low, high)
            ]
        else:
            ends = [number(q)]
        if not (whole := self.arithmetic.sum(ends)):
            return None
        sense = -1 if self.arithmetic.estimate(whole) < 0 else 1
        heights = [self.pencil.value(sense * end) for end in ends if end]
        height = math(r"\left({}\right)", total(heights)) if heights[1:] else factor(heights[0])
        area = times(height, self.pencil.value(sign * sense * load.size * len(ends) / whole))
        return quotient(area, 2) if ends[1:] else area

    def components(self, force: Force, in_letters: bool = True) -> Iterator[tuple[Force, int, Math]]:
        """The force with its sign and its size; or, if its angle has a name, each of its components."""
        sign, size = self.size(force, in_letters)
        waves = self.angles.waves(*force.unit[:2]) if self.hand.plane is IN_PLANE else None
        if not waves:
            yield force, sign, size
            return
        for axis, wave in zip(AXES, waves, strict=False):
            sense = -1 if has_minus(wave) else 1
            yield (
                force._replace(unit=axis),
                sign * sense,
                math(r"{} \cdot {}" if size.tex == "1" else r"{} \, {}", size, sense * wave),
            )

    def write_moves(self, moves: Sequence[Move]) -> None:
        for sums, found in moves:
            values = [self.found(j) for j in found]
            if len(sums) == 1:
                self.name_part(sums[0])
                (_, lever), *others = sums[0].terms
                is_plain = not others and self.arithmetic.is_zero(lever - 1, 1.0)  # it is its own solution
                template = "{} = 0" if is_plain else r"{} = 0 \quad \Rightarrow \quad {}"
                self.page.equation(template, self.left_side(sums[0]), *([] if is_plain else values))
                self._mark(found)
                continue
            self.page.say("No equation now holds only one unknown, so these are solved together.")
            self._last = None
            for each in sums:
                self.name_part(each)
                self.page.equation("{} = 0", self.left_side(each))
            self.page.side_by_side(values)
            self._mark(found)

    def _mark(self, found: Iterable[int]) -> None:
        for j in found:
            words = unknown_words(self.hand.cut.unknowns[j])
            if self.system is not None:
                words = sentence("{}, in system {}", words, self.system)
            self.page.found(self.symbol(j), self.pencil.value(self.hand.values[j]), words)

    def digits(self, moves: Sequence[Move]) -> int:
        """As many as solving the printed equations takes."""
        found, value = {j for move in moves for j in move.found}, self.pencil.value
        return digits_for(
            [
                {j: value(lever_of(each, j)) for j in sorted(each.unknowns & found)}
                | {CONSTANT: value(sum(f.size * lever for f, lever in each.terms if f.unknown not in found))}
                for move in moves
                for each in move.sums
            ]
        )

    def found(self, j: int) -> Math:
        return math("{} = {}", self.symbol(j), self.pencil.value(self.hand.values[j]))

    def write_check(self, spare: Sum) -> None:
        terms: list[Scalar] = [force.size * lever for force, lever in spare.terms]
        left = self.arithmetic.result(sum(terms), 1000 * sum(map(self.arithmetic.size, terms)))
        self.page.equation("{} = {}", self.left_side(spare, in_letters=False), left)

    def name_part(self, equation: Sum) -> None:
        bodies, part = self.hand.cut.bodies, equation.part
        if equation.inner:
            name = sentence("The part behind the cut in {}:", equation.about)
        elif len(bodies) == 1:
            return
        elif len(part) == len(bodies):
            name = sentence("The whole structure:")
        elif not any(body.members for body in part) and len(part) == 1:
            name = sentence("Joint {}:", part[0].nodes[0])
        else:
            name = sentence("Part {}:", listed(n for body in part for n in body.members or body.nodes))
        if name != self._last:
            self.page.add(name)
        self._last = name

    def left_side(self, equation: Sum, in_letters: bool = True) -> Math:
        terms = [
            term
            for force, lever in equation.terms
            if force.size or in_letters
            for term in self._terms(equation, force, lever, in_letters)
        ]
        return math(r"{}: \quad {}", self._heading(equation), total(terms))

    def _terms(self, equation: Sum, force: Force, lever: Scalar, in_letters: bool) -> Iterator[Math]:
        plane, length = self.hand.plane, self.hand.length
        slant = self.angles.waves(*equation.axis[:2]) if plane is IN_PLANE else None
        if equation.inner or (slant and all(force.unit[:2])):
            sign, size = self.size(force, in_letters)
            yield signed_product(size, self.pencil.value(lever), sign)
            return
        offset = [
            self.arithmetic.clean(p - c, 100 * length)
            for p, c in zip(equation.pole, force.place, strict=True)
        ]
        for part, sign, size in self.components(force, in_letters):
            moved = plane.shift(part.unit, *offset)
            if slant:
                arm = slant[0] * self.pencil.value(moved[0]) + slant[1] * self.pencil.value(moved[1])
            elif part is force:
                arm = self.pencil.value(lever)
            else:
                arm = self.pencil.value(sum(a * m for a, m in zip(equation.axis, moved, strict=True)))
            if arm != 0:
                is_arm = plane.is_couple(equation.axis) and not plane.is_couple(part.unit)
                yield signed_product(size, arm, sign, shows_one=is_arm)

    def _heading(self, equation: Sum) -> Math:
        if equation.inner:
            return math(r"{} \text{ at the cut}", force_symbol(equation.inner))
        plane = self.hand.plane
        if not plane.is_couple(equation.axis) and equation.about:
            return math(r"\sum F \text{ square to } {}", equation.about)
        letters = Math(_SUMS[plane.actions[AXES.index(equation.axis)]])
        if not plane.is_couple(equation.axis):
            return letters
        if equation.about:
            return math(r"{} \text{ about } {}", letters, equation.about)
        x, y = (self.pencil.value(c, self.hand.length) for c in equation.pole)
        return math(r"{} \text{ about } \left({},\ {}\right)", letters, x, y)
