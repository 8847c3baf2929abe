"""A member with its loads, cut into pieces along which everything is smooth."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import sympy as sp

from scienza.algebra.arithmetic import Arithmetic, Function, Scalar, Span
from scienza.algebra.values import Value, slope, varies
from scienza.errors import ModelError
from scienza.notation import plain
from scienza.structures.kinks import branch, kinks
from scienza.structures.parts import Member, PointLoad, SpreadLoad, Temperature
from scienza.structures.shapes import Point, Shape, Straight

ROUND_OFF = 1e-12  # positions closer than this are one


@dataclass(frozen=True)
class Piece:
    """Functions of position on one span."""

    span: Span
    point: Point
    compliance: dict[str, Function]  # 1/EI and so on, for the rigidities that are given
    load: dict[str, Function]  # "fx", "fy" and "fz" per unit of position
    thermal: dict[str, Function]  # the strain that goes with "N" and the curvature that goes with "M"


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

    def _formulas(self) -> list[sp.Expr]:
        """Whatever varies along the member."""
        values = [*self.part.rigidities, *(value for heat in self.temperatures for value in heat[1:])]
        values += [value for load in self.spread_loads for value in (load.qx, load.qy, load.qz, load.normal)]
        return [value for value in values if varies(value)]

    @cached_property
    def is_prismatic(self) -> bool:
        """Straight, with nothing that varies along it."""
        return isinstance(self.shape, Straight) and not self._formulas()

    def order(self, first: Scalar, second: Scalar, given: tuple[Scalar, ...] = ()) -> int:
        """The sign of first - second, two positions."""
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
        found = [load.at for load in self.point_loads] + [
            t for load in self.spread_loads for t in load.between
        ]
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
        found = [self.arithmetic.number(kink) for formula in self._formulas() for kink in kinks(formula)]
        for t in found:
            if self.arithmetic.sign(t * (1 - t)) is None and self.arithmetic.assume_positive(t * (1 - t)):
                self._note(
                    f"The point at {plain(self.arithmetic.result(t))} is taken to lie inside {self.name}."
                )
        return [t for t in found if self.arithmetic.sign(t * (1 - t)) == 1]

    def _turning_points(self) -> list[Scalar]:
        """Where a projection doubles back, or the slope changes quadrant."""
        arithmetic, found = self.arithmetic, []
        sloped = any(formula.has(slope) for formula in self._formulas())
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
        return [self._piece(low, high) for low, high in zip(self.breaks, self.breaks[1:], strict=False)]

    def piece_at(self, t: Scalar) -> int:
        """Which piece holds a position: at a break, the one after it."""
        return sum(self.order(t, other, given=(t, 1 - t)) >= 0 for other in self.breaks[1:-1])

    def _piece(self, low: Scalar, high: Scalar) -> Piece:
        stretch, what = _Stretch(self, low, high), f"member {self.name}"
        span = self.arithmetic.span(low, high, lambda t: (), what)
        if not self.is_prismatic:
            stretch.check_rigidities(span)
            span = self.arithmetic.span(low, high, stretch.ingredients, what)
            if not self.arithmetic.exact:  # the finer panels may see a dip that the first one missed
                stretch.check_rigidities(span)
        return Piece(span, *stretch.functions(span.t))

    def compliance(self, name: str) -> Scalar:
        """1/EI, 1/EA or the like for a rigidity that does not vary; 0 for a rigid member."""
        value = getattr(self.part.rigidities, name)
        if value is None:
            return 0
        rigidity = self.arithmetic.number(value)
        if self.arithmetic.sign(rigidity) in (0, -1):
            raise not_positive(name, f"member {self.name}", self.arithmetic.result(rigidity))
        return 1 / rigidity


def not_positive(name: str, owner: str, value: Value) -> ModelError:
    return ModelError(
        f"{name} of {owner} is {plain(value)}. A rigidity must be positive all along the member; "
        f"write {name}=None for a rigid one."
    )


class _Stretch:
    """Evaluates a member's formulas between two neighbouring breaks."""

    def __init__(self, member: LoadedMember, low: Scalar, high: Scalar) -> None:
        self.member, self.arithmetic, self.low, self.high = member, member.arithmetic, low, high
        self.middle = (low + high) / 2

    def check_rigidities(self, span: Span) -> None:
        rigidities = self.member.part.rigidities
        if any(map(varies, rigidities)):
            for name, compliance in self._compliances(span.t, self.member.shape.point(span.t)).items():
                if not span.is_finite_and_not_negative(compliance):
                    raise not_positive(name, f"member {self.member.name}", getattr(rigidities, name))

    def ingredients(self, t: Function) -> list[Function]:
        """Each formula on its own: the sum of two loads that cancel would never converge."""
        member, point = self.member, self.member.shape.point(t)
        values = [value for heat in member.temperatures for value in heat[1:]]
        values += [q for load in self._spread_loads() for q in (load.qx, load.qy, load.qz, load.normal)]
        loads = [self._value(value, t, point) for value in values if varies(value)]
        return [point.tx, point.ty, point.speed, *loads, *self._compliances(t, point).values()]

    def _compliances(self, t: Function, point: Point) -> dict[str, Function]:
        return {
            name: self._value(1 / rigidity, t, point, self._reads_backwards(rigidity))
            if varies(rigidity)
            else self.member.compliance(name)
            for name, rigidity in self.member.part.rigidities._asdict().items()
            if rigidity is not None
        }

    def functions(
        self, t: Function
    ) -> tuple[Point, dict[str, Function], dict[str, Function], dict[str, Function]]:
        member, point = self.member, self.member.shape.point(t)
        value = partial(self._value, t=t, point=point)
        load = dict.fromkeys(("fx", "fy", "fz"), 0)
        for spread in self._spread_loads():
            for name, component, across in (("fx", spread.qx, 3), ("fy", spread.qy, 2)):
                if component != 0:
                    share = self._magnitude(point, across) if spread.projected else 1
                    load[name] += value(component) * share * point.speed
            if spread.normal != 0:
                pressure = value(spread.normal) * point.speed
                load["fx"], load["fy"] = load["fx"] - pressure * point.ty, load["fy"] + pressure * point.tx
            if spread.qz != 0:
                load["fz"] += value(spread.qz) * point.speed
        thermal = {
            "N": sum(value(heat.alpha) * value(heat.uniform) for heat in member.temperatures),
            "M": sum(value(heat.alpha) * value(heat.gradient) for heat in member.temperatures),
        }
        return point, self._compliances(t, point), load, thermal

    def _spread_loads(self) -> list[SpreadLoad]:
        order, loads = self.member.order, self.member.spread_loads
        return [q for q in loads if order(q.between[0], self.low) <= 0 <= order(q.between[1], self.high)]

    def _magnitude(self, point: Point, component: int) -> Function:
        """|tx| or |ty|, which keep their signs between breaks."""
        sign = self.arithmetic.sign(self.member.shape.point(self.middle)[component])
        return self.arithmetic.sqrt(point[component] ** 2) if sign is None else point[component] * sign

    def _value(self, value: Value, t: Function, point: Point, backwards: bool = False) -> Function:
        if not varies(value):
            return self.arithmetic.number(value)
        shape, arithmetic = self.member.shape, self.arithmetic
        tangent = (-point.tx, -point.ty) if backwards else (point.tx, point.ty)

        def angle() -> Function:
            forwards = shape.slope(t, self.middle)
            if not backwards:
                return forwards
            upwards = arithmetic.estimate(shape.slope(self.middle, self.middle)) > 0
            return forwards - arithmetic.pi * (1 if upwards else -1)

        return arithmetic.function(branch(value, partial(self._sign, backwards=backwards)), t, tangent, angle)

    def _sign(self, formula: sp.Expr, backwards: bool = False) -> int | None:
        span = self.arithmetic.span(self.low, self.high, lambda t: (), f"member {self.member.name}")
        t = span.t if self.arithmetic.exact else self.middle
        value = self._value(formula, t, self.member.shape.point(t), backwards)
        return self.arithmetic.sign(span.at(value, self.middle))

    def _reads_backwards(self, rigidity: sp.Expr) -> bool:
        """EIc/cos(slope) describes the same section whichever way the member was drawn."""
        leftwards = (
            rigidity.has(slope) and self.arithmetic.estimate(self.member.shape.point(self.middle).tx) < 0
        )
        return bool(leftwards and self._sign(rigidity) == -1)
