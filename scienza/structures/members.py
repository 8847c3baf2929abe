"""A member with its loads, cut into pieces along which everything is smooth."""

import math
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

import sympy as sp

from scienza.algebra.arithmetic import Arithmetic, Scalar
from scienza.algebra.values import Value, slope, typical_size, varies
from scienza.notation import plain
from scienza.structures.kinks import curved_switches, feels_a_crown, kinks
from scienza.structures.parts import Member, PointLoad, SpreadLoad, Temperature
from scienza.structures.pieces import Piece, Stretch
from scienza.structures.planes import IN_PLANE, Plane
from scienza.structures.refusals import not_positive
from scienza.structures.shapes import Shape, Straight

ROUND_OFF = 1e-12  # positions closer than this are one


class LoadedMember:
    """Positions and point loads are numbers of the arithmetic; what may vary stays as the user gave it."""

    def __init__(
        self, arithmetic: Arithmetic, part: Member, shape: Shape, note: Callable[[str], None]
    ) -> None:
        self.arithmetic, self.part, self.shape, self.name = arithmetic, part, shape, part.name
        self.point_loads: list[PointLoad] = []
        self.spread_loads: list[SpreadLoad] = []
        self.temperatures: list[Temperature] = []
        self.releases: list[tuple[int, str]] = []  # the end, 0 or 1, and the force that it does not carry
        self.orders_taken: list[str] = []  # those of the notes that say which point comes first
        self._note = note

    @cached_property
    def formulas(self) -> list[sp.Expr]:
        """Whatever varies along the member."""
        values = [*self.part.rigidities, *(value for heat in self.temperatures for value in heat[1:])]
        values += [value for load in self.spread_loads for value in load.intensities]
        return [value for value in values if varies(value)]

    @cached_property
    def is_prismatic(self) -> bool:
        """Straight, with nothing that varies along it."""
        return isinstance(self.shape, Straight) and not self.formulas

    def order(self, first: Scalar, second: Scalar) -> int:
        """The sign of first - second, two positions. Where the symbols leave it open, one order is taken."""
        if first is second:
            return 0
        sign = self.arithmetic.sign(first - second, ROUND_OFF)
        if sign is not None:
            return sign
        earlier, later = self.in_usual_order(first, second)
        self.arithmetic.assume_positive(later - earlier)
        a, b = (plain(self.arithmetic.result(t)) for t in (earlier, later))
        self.orders_taken.append(f"On {self.name}, the point at {a} is taken to come before that at {b}.")
        self._note(self.orders_taken[-1])
        return -1 if earlier is first else 1

    def in_usual_order(self, first: Scalar, second: Scalar) -> list[Scalar]:
        """Two positions as a book would draw them: a/L before b/L, and both before 1/2."""

        def rank(t: Scalar) -> tuple[bool, list[str], str]:
            written = self.arithmetic.result(t)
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
        """0, 1, and every position between at which something jumps or kinks, in order."""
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
            if self.arithmetic.sign(t * (1 - t)) is None and self.arithmetic.assume_positive(t * (1 - t)):
                self._note(
                    f"The point at {plain(self.arithmetic.result(t))} is taken to lie inside {self.name}."
                )
        return [t for t in found if self.arithmetic.sign(t * (1 - t)) == 1]

    def _turning_points(self) -> list[Scalar]:
        """Where a projection doubles back, or the slope changes quadrant."""
        arithmetic, found = self.arithmetic, []
        sloped = any(formula.has(slope) for formula in self.formulas)
        run = self.shape.chord[0]
        if sloped and arithmetic.sign(run) is None and arithmetic.assume_positive(run):
            self._note(f"Member {self.name} is taken to run from left to right.")
        for vertical, component in ((True, "qy"), (False, "qx")):
            felt = sloped and (vertical or any(map(feels_a_crown, self.formulas)))
            if felt or any(load.projected and getattr(load, component) != 0 for load in self.spread_loads):
                for t in self.shape.turning_points(vertical):
                    if arithmetic.sign(t * (1 - t)) is None:
                        arithmetic.assume_positive(t * (t - 1) if vertical else t * (1 - t))
                        passes = "not to pass a vertical" if vertical else "to pass a horizontal"
                        self._note(f"Member {self.name} is taken {passes} tangent.")
                    if arithmetic.sign(t * (1 - t), ROUND_OFF) == 1:
                        found.append(t)
        return found

    @cached_property
    def pieces(self) -> list[Piece]:
        return [Stretch(self, low, high).piece() for low, high in pairwise(self.breaks)]

    def piece_at(self, t: Scalar) -> int:
        """Which piece holds a position: at a break, the one after it."""
        return sum(self.order(t, other) >= 0 for other in self.breaks[1:-1])

    def pieces_at(self, t: Scalar, after: bool = True) -> range:
        """The pieces that a position may lie on: one, unless symbols leave it open. `after` settles ties."""
        signs = [self.arithmetic.sign(t - other, ROUND_OFF, (t, 1 - t)) for other in self.breaks[1:-1]]
        first = signs.count(1) + (signs.count(0) if after else 0)
        return range(first, first + signs.count(None) + 1)

    def gross_load(self, length: float, plane: Plane) -> float:
        """In floating point, the size of the loads before any of them cancel. Couples count over a length."""
        total = sum(size_of(load, length, plane) for load in self.point_loads)
        for load in self.spread_loads:
            total += self._gross([load.qx, load.qy, load.normal] if plane is IN_PLANE else [load.qz])
        return total

    def gross_strain(self, length: float) -> float:
        """The same for the lengthening that temperatures cause."""
        values, total = self.arithmetic.values, 0.0
        for _, alpha, uniform, gradient in self.temperatures:
            total += typical_size(alpha, values) * (self._gross([uniform]) + self._gross([gradient]) * length)
        return total

    def _gross(self, values: list[Value]) -> float:
        """About ∫ Σ |value| ds."""
        sizes = [typical_size(value, self.arithmetic.values) for value in values]
        return sum(sizes) * math.hypot(*self.shape.chord)

    def compliance(self, name: str) -> Scalar:
        """1/EI, 1/EA or the like for a rigidity that does not vary; 0 for a rigid member."""
        value = getattr(self.part.rigidities, name)
        if value is None:
            return 0
        rigidity = self.arithmetic.number(value)
        if self.arithmetic.sign(rigidity) in (0, -1):
            raise not_positive(name, f"member {self.name}", self.arithmetic.result(rigidity))
        return 1 / rigidity


def size_of(load: PointLoad, length: float, plane: Plane) -> float:
    if plane is IN_PLANE:
        return abs(load.fx) + abs(load.fy) + abs(load.m) / length
    return abs(load.fz) + (abs(load.mx) + abs(load.my)) / length
