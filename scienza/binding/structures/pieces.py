"""A member's shape, rigidities and loads as functions of position, between two neighbouring breaks."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from typing import NamedTuple, TypeAlias

import sympy as sp

from scienza.arithmetic.interface import Function, Interval, Scalar
from scienza.arithmetic.quadrature import Panels
from scienza.arithmetic.values import Value, has_slope, slope, varies
from scienza.binding.structures.kinks import branch, sharp_features
from scienza.errors import ModelError
from scienza.mechanics.frame import LoadedMember, Piece
from scienza.mechanics.model import SpreadLoad
from scienza.mechanics.shapes import AxisPoint, Straight
from scienza.messages import not_positive

# By a stretch's ends and its formulas. Straight members with the same formulas need the same quadrature.
Intervals: TypeAlias = dict[tuple[object, ...], Interval]


@lru_cache(maxsize=256)
def _reciprocal(rigidity: sp.Expr) -> sp.Expr:
    """Many members share a rigidity, and sympy is slow to divide."""
    return 1 / rigidity


class _Reading(NamedTuple):
    """The member's formulas at the positions t."""

    t: Function
    point: AxisPoint
    compliance: dict[str, Function]
    varying: dict[sp.Expr, Function]  # each load or temperature that varies


class Stretch:
    """The part of a member from `low` to `high`, along which everything is smooth."""

    def __init__(self, member: LoadedMember, low: Scalar, high: Scalar) -> None:
        self.member, self.arithmetic, self.low, self.high = member, member.arithmetic, low, high
        self.middle, self.what = (low + high) / 2, f"member {member.name}"
        given = member.part.rigidities._asdict()
        self.rigidities = {name: rigidity for name, rigidity in given.items() if rigidity is not None}
        self._latest: _Reading | None = None

    @cached_property
    def loads(self) -> list[SpreadLoad[Scalar]]:
        order = self.member.order
        return [
            load
            for load in self.member.spread_loads
            if order(load.between[0], self.low) <= 0 <= order(load.between[1], self.high)
        ]

    @cached_property
    def _varying(self) -> list[sp.Expr]:
        """The loads and the temperatures that vary."""
        values = [value for heat in self.member.temperatures for value in heat[1:]]
        values += [q for load in self.loads for q in load.intensities]
        return [value for value in values if varies(value)]

    def zeros(self, formula: sp.Expr) -> list[Scalar]:
        """The positions inside the stretch at which a formula changes sign."""
        interval, f = self._alone(formula)
        return interval.zeros(f)

    def _alone(self, formula: sp.Expr) -> tuple[Interval, Function]:
        """A formula, on an interval that is fit for it."""

        def values(t: Function) -> Function:
            return self._evaluated(formula, t, self.member.shape.point(t))

        landmarks = self._landmarks([formula])
        interval = self.arithmetic.interval(self.low, self.high, lambda t: [values(t)], self.what, landmarks)
        return interval, values(interval.t)

    def _landmarks(self, formulas: list[sp.Expr]) -> Iterator[float]:
        """Where a quadrature must look, or it could step over a narrow peak."""
        for formula in formulas:
            for feature in sharp_features(formula):
                # A pole in an argument, as in exp(-1/x), may be none of the formula's.
                with suppress(ModelError):
                    interval, f = self._alone(feature)
                    assert isinstance(interval, Panels)
                    yield from interval.zeros(f) + interval.stationary_points(f)

    def piece(self, formulas: list[sp.Expr], known: Intervals) -> Piece:
        """`formulas` are all that vary along the member."""
        try:
            interval = self._interval(formulas, known)
        except ModelError:
            self._checked(self._plain_span())  # the likelier cause, and the clearer message
            raise
        reading = self._checked(interval)
        return Piece(interval, reading.point, reading.compliance, self._load(reading), self._thermal(reading))

    def _interval(self, formulas: list[sp.Expr], known: Intervals) -> Interval:
        if self.member.is_prismatic:
            return self._plain_span()
        if (
            self.arithmetic.exact
            or not isinstance(self.member.shape, Straight)
            or any(map(has_slope, formulas))
        ):
            return self._fitted(formulas)
        laws = self.low, self.high, self.member.part.rigidities, *self._varying
        if laws not in known:
            known[laws] = self._fitted(formulas)
        return known[laws]

    def _fitted(self, formulas: list[sp.Expr]) -> Interval:
        landmarks = self._landmarks(formulas)
        return self.arithmetic.interval(self.low, self.high, self._ingredients, self.what, landmarks)

    def _plain_span(self) -> Interval:
        return self.arithmetic.interval(self.low, self.high, None, self.what)

    def _read(self, t: Function) -> _Reading:
        if self._latest is None or self._latest.t is not t:
            member, point = self.member, self.member.shape.point(t)
            compliance = {
                name: self._evaluated(_reciprocal(rigidity), t, point, self._reads_backwards(rigidity))
                if varies(rigidity)
                else member.compliance(name)
                for name, rigidity in self.rigidities.items()
            }
            varying = {value: self._evaluated(value, t, point) for value in self._varying}
            self._latest = _Reading(t, point, compliance, varying)
        return self._latest

    def _ingredients(self, t: Function) -> list[Function]:
        """Each formula on its own: the sum of two loads that cancel would never converge."""
        _, point, compliance, varying = self._read(t)
        return [point.tx, point.ty, point.ds, *varying.values(), *compliance.values()]

    def _checked(self, interval: Interval) -> _Reading:
        """The formulas on an interval, once the rigidities are seen to be positive there."""
        reading = self._read(interval.t)
        for name, rigidity in self.rigidities.items():
            if varies(rigidity) and not interval.is_finite_and_not_negative(reading.compliance[name]):
                raise not_positive(name, self.what, rigidity) from None
        return reading

    def _value(self, reading: _Reading, value: Value) -> Function:
        return reading.varying[value] if varies(value) else self.arithmetic.number(value)

    def _load(self, reading: _Reading) -> dict[str, Function]:
        point, value = reading.point, partial(self._value, reading)
        load: dict[str, Function] = dict.fromkeys(("fx", "fy", "fz"), 0)
        for spread in self.loads:
            for name, component, across in (("fx", spread.qx, "ty"), ("fy", spread.qy, "tx")):
                if component != 0:
                    share = self._magnitude(point, across) if spread.projected else 1
                    load[name] += value(component) * (share * point.ds)
            if spread.normal != 0:
                pressure = value(spread.normal) * point.ds
                load["fx"], load["fy"] = load["fx"] - pressure * point.ty, load["fy"] + pressure * point.tx
            if spread.qz != 0:
                load["fz"] += value(spread.qz) * point.ds
        return load

    def _thermal(self, reading: _Reading) -> dict[str, Function]:
        value, temperatures = partial(self._value, reading), self.member.temperatures
        if not temperatures:
            return {"N": self.arithmetic.zero, "M": self.arithmetic.zero}
        return {
            "N": self.arithmetic.sum([value(heat.alpha) * value(heat.uniform) for heat in temperatures]),
            "M": self.arithmetic.sum([value(heat.alpha) * value(heat.gradient) for heat in temperatures]),
        }

    def _magnitude(self, point: AxisPoint, name: str) -> Function:
        """|tx| or |ty|, which keep their signs between breaks."""
        sign = self.arithmetic.sign(getattr(self.member.shape.point(self.middle), name))
        component = getattr(point, name)
        return self.arithmetic.sqrt(component**2) if sign is None else component * sign

    def _evaluated(
        self, formula: sp.Expr, t: Function, point: AxisPoint, backwards: bool = False
    ) -> Function:
        """A formula in position and slope; `backwards` turns the tangent round."""
        shape, arithmetic = self.member.shape, self.arithmetic
        tangent = (-point.tx, -point.ty) if backwards else (point.tx, point.ty)

        def angle() -> Function:
            forwards = shape.slope(t, self.middle)
            if not backwards:
                return forwards
            upwards = arithmetic.estimate(shape.slope(self.middle, self.middle)) > 0
            return forwards - arithmetic.pi * (1 if upwards else -1)

        smooth = branch(formula, partial(self._sign, backwards=backwards))
        return arithmetic.function(smooth, t, tangent, angle)

    def _sign(self, formula: sp.Expr, backwards: bool = False) -> int | None:
        """The sign of a formula at the middle of the stretch."""
        interval = self._plain_span()
        t = interval.t if self.arithmetic.exact else self.middle
        value = self._evaluated(formula, t, self.member.shape.point(t), backwards)
        return self.arithmetic.sign(interval.at(value, self.middle))

    def _reads_backwards(self, rigidity: sp.Expr) -> bool:
        """EIc/cos(slope) describes the same section whichever way the member was drawn."""
        if not rigidity.has(slope) or self.arithmetic.estimate(self.member.shape.point(self.middle).tx) >= 0:
            return False
        return self._sign(rigidity) == -1
