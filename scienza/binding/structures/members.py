"""A member with its loads, cut into pieces along which everything is smooth."""

from functools import cached_property
from itertools import pairwise

import sympy as sp

from scienza import messages
from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import slope, varies
from scienza.binding.structures.kinks import curved_switches, feels_a_crown, kinks
from scienza.binding.structures.pieces import Intervals, Stretch
from scienza.mechanics.frame import LoadedMember, Piece
from scienza.mechanics.model import Member
from scienza.mechanics.shapes import Shape, Straight


class BoundMember(LoadedMember):
    """What it assumes about the symbols goes into the frame's `notes`, and an order into `orders` too."""

    def __init__(
        self,
        arithmetic: Arithmetic,
        part: Member,
        shape: Shape,
        notes: list[str],
        orders: list[str],
        intervals: Intervals,
    ) -> None:
        super().__init__(arithmetic, part, shape)
        self._notes, self._orders = notes, orders  # the frame itself would tie the two in a cycle
        self._intervals = intervals

    def _note(self, text: str) -> None:
        if text not in self._notes:
            self._notes.append(text)

    @cached_property
    def formulas(self) -> list[sp.Expr]:
        """Whatever varies along the member."""
        values = [*self.part.rigidities, *(value for heat in self.temperatures for value in heat[1:])]
        values += [value for load in self.spread_loads for value in load.intensities]
        return [value for value in values if varies(value)]

    @cached_property
    def is_prismatic(self) -> bool:
        return isinstance(self.shape, Straight) and not self.formulas

    def order(self, first: Scalar, second: Scalar) -> int:
        if first is second:
            return 0
        sign = self.arithmetic.sign(first - second, scale=1.0)
        if sign is not None:
            return sign
        earlier, later = self.in_usual_order(first, second)
        self.arithmetic.assume_positive(later - earlier)
        a, b = (plain(self.arithmetic.result(t)) for t in (earlier, later))
        self._orders.append(f"On {self.name}, the point at {a} is taken to come before that at {b}.")
        self._note(self._orders[-1])
        return -1 if earlier is first else 1

    def in_usual_order(self, first: Scalar, second: Scalar) -> list[Scalar]:
        """Two positions as a book would draw them: a/L before b/L, and both before 1/2."""

        def rank(t: Scalar) -> tuple[bool, list[str], str]:
            written = sp.S(self.arithmetic.result(t))
            return written.is_number, sorted(symbol.name for symbol in written.free_symbols), str(written)

        return sorted((first, second), key=rank)

    def _with(self, breaks: list[Scalar], places: list[Scalar]) -> list[Scalar]:
        """Ordered positions from 0 to 1, with more put in."""
        breaks = list(breaks)
        for t in places:
            for place, other in enumerate(breaks):
                sign = self.order(t, other)
                if sign < 0:
                    breaks.insert(place, t)
                if sign <= 0:
                    break
        return breaks

    @cached_property
    def breaks(self) -> list[Scalar]:
        return self._with(self.own_breaks, self.load_places)

    @cached_property
    def load_places(self) -> list[Scalar]:
        """Where a load acts, begins or ends, inside the member."""
        places = [load.at for load in self.point_loads]
        places += [t for load in self.spread_loads for t in load.between]
        return [t for t in places if t is not self.arithmetic.zero and t is not self.arithmetic.one]

    @cached_property
    def own_breaks(self) -> list[Scalar]:
        """0, 1, and where a formula switches or the axis turns, in order."""
        breaks = self._with([self.arithmetic.zero, self.arithmetic.one], self.kinks)
        for formula in self.formulas:
            for gap in curved_switches(formula):
                zeros = [t for low, high in pairwise(breaks) for t in Stretch(self, low, high).zeros(gap)]
                breaks = self._with(breaks, zeros)
        return breaks

    @cached_property
    def kinks(self) -> list[Scalar]:
        """Of its own breaks, those that are known without a search."""
        return [] if self.is_prismatic else self._switching_points() + self._turning_points()

    def _switching_points(self) -> list[Scalar]:
        found = [self.arithmetic.number(kink) for formula in self.formulas for kink in kinks(formula)]
        for t in found:
            if self.arithmetic.takes_as_positive(t * (1 - t)):
                self._note(messages.lies_inside(self.arithmetic.result(t), self.name))
        return [t for t in found if self.arithmetic.sign(t * (1 - t)) == 1]

    def _turning_points(self) -> list[Scalar]:
        """Where a projection doubles back, or the slope changes quadrant."""
        arithmetic, found = self.arithmetic, []
        sloped = any(formula.has(slope) for formula in self.formulas)
        run = self.shape.chord[0]
        if sloped and arithmetic.takes_as_positive(run):
            self._note(messages.runs(self.name))
        for vertical, component in ((True, "qy"), (False, "qx")):
            felt = sloped and (vertical or any(map(feels_a_crown, self.formulas)))
            if felt or any(load.projected and getattr(load, component) != 0 for load in self.spread_loads):
                for t in self.shape.turning_points(vertical):
                    if arithmetic.sign(t * (1 - t)) is None:
                        arithmetic.assume_positive(t * (t - 1) if vertical else t * (1 - t))
                        passes = "not to pass a vertical" if vertical else "to pass a horizontal"
                        self._note(f"Member {self.name} is taken {passes} tangent.")
                    if arithmetic.sign(t * (1 - t), scale=1.0) == 1:
                        found.append(t)
        return found

    @cached_property
    def pieces(self) -> list[Piece]:
        return [
            Stretch(self, low, high).piece(self.formulas, self._intervals)
            for low, high in pairwise(self.breaks)
        ]

    def compliance(self, rigidity: str) -> Scalar:
        value = getattr(self.part.rigidities, rigidity)
        if value is None:
            return 0
        number = self.arithmetic.number(value)
        if self.arithmetic.sign(number) in (0, -1):
            raise messages.not_positive(rigidity, f"member {self.name}", self.arithmetic.result(number))
        return 1 / number
