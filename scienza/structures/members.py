"""A member with its loads, cut into pieces along which everything is smooth."""

from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

import sympy as sp

from scienza.algebra.arithmetic import Arithmetic, Scalar
from scienza.algebra.values import slope, varies
from scienza.errors import ModelError
from scienza.notation import plain
from scienza.structures.kinks import kinks
from scienza.structures.parts import Member, PointLoad, SpreadLoad, Temperature
from scienza.structures.pieces import Piece, Stretch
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
        self._note = note

    @cached_property
    def _formulas(self) -> list[sp.Expr]:
        """Whatever varies along the member."""
        values = [*self.part.rigidities, *(value for heat in self.temperatures for value in heat[1:])]
        values += [value for load in self.spread_loads for value in load.intensities]
        return [value for value in values if varies(value)]

    @cached_property
    def is_prismatic(self) -> bool:
        """Straight, with nothing that varies along it."""
        return isinstance(self.shape, Straight) and not self._formulas

    def order(self, first: Scalar, second: Scalar, given: tuple[Scalar, ...] = ()) -> int:
        """The sign of first - second, two positions."""
        if first is second:
            return 0
        sign = self.arithmetic.sign(first - second, ROUND_OFF, given)
        if sign is None:
            a, b = (plain(self.arithmetic.result(t)) for t in (first, second))
            raise ModelError(
                f"On member {self.name} the symbols do not settle the order of the points at {a} and {b}. "
                "Write one as the other plus a positive distance, as in a/l and (a + b)/l, or give numbers."
            )
        return sign

    @cached_property
    def breaks(self) -> list[Scalar]:
        """0, 1, and every position between at which something jumps or kinks, in order."""
        arithmetic = self.arithmetic
        found = [load.at for load in self.point_loads]
        found += [t for load in self.spread_loads for t in load.between]
        if not self.is_prismatic:
            found += self._kinks() + self._turning_points()
        breaks = [arithmetic.zero, arithmetic.one]
        for t in found:
            for place, other in enumerate(breaks):
                if (sign := self.order(t, other)) <= 0:
                    breaks[place:place] = [t] * -sign
                    break
        return breaks

    def _kinks(self) -> list[Scalar]:
        found = [self.arithmetic.number(kink) for formula in self._formulas for kink in kinks(formula)]
        for t in found:
            if self.arithmetic.sign(t * (1 - t)) is None and self.arithmetic.assume_positive(t * (1 - t)):
                self._note(
                    f"The point at {plain(self.arithmetic.result(t))} is taken to lie inside {self.name}."
                )
        return [t for t in found if self.arithmetic.sign(t * (1 - t)) == 1]

    def _turning_points(self) -> list[Scalar]:
        """Where a projection doubles back, or the slope changes quadrant."""
        arithmetic, found = self.arithmetic, []
        sloped = any(formula.has(slope) for formula in self._formulas)
        run = self.shape.chord[0]
        if sloped and arithmetic.sign(run) is None and arithmetic.assume_positive(run):
            self._note(f"Member {self.name} is taken to run from left to right.")
        for vertical, component in ((True, "qy"), (False, "qx")):
            if sloped or any(load.projected and getattr(load, component) != 0 for load in self.spread_loads):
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
        return sum(self.order(t, other, given=(t, 1 - t)) >= 0 for other in self.breaks[1:-1])

    def compliance(self, name: str) -> Scalar:
        """1/EI, 1/EA or the like for a rigidity that does not vary; 0 for a rigid member."""
        value = getattr(self.part.rigidities, name)
        if value is None:
            return 0
        rigidity = self.arithmetic.number(value)
        if self.arithmetic.sign(rigidity) in (0, -1):
            raise not_positive(name, f"member {self.name}", self.arithmetic.result(rigidity))
        return 1 / rigidity
