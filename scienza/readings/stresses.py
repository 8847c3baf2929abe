"""The stresses in a section under all its forces, and the points at which they are worst."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, Self

import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.interface import Function, Interval, Scalar, Vector
from scienza.arithmetic.ties import exceeds
from scienza.arithmetic.values import Value, evaluate, is_number, survey
from scienza.binding.sections.parts import Coordinates
from scienza.binding.values import unsigned
from scienza.errors import ModelError
from scienza.readings.bending import Fibre, centred, outer_fibres, refuse_across_strip
from scienza.readings.largest import UnsettledError, contenders, greatest_of, least_of
from scienza.sections.stress import TRESCA, VON_MISES, NormalStress, Resultants

LOAD_NAMES = Resultants._fields


class Criterion(NamedTuple):
    """The square of what is to be largest: σ² and τ², each with a weight."""

    of_sigma: int
    of_tau: int

    def square(self, sigma: Function, tau: Sequence[Function]) -> Function:
        return self.of_sigma * sigma * sigma + self.of_tau * sum(part * part for part in tau)


CRITERIA = {"von Mises": Criterion(1, VON_MISES), "Tresca": Criterion(1, TRESCA), "shear": Criterion(0, 1)}


class Spot(NamedTuple):
    """A point from the centroid, with its stresses. It lies `at` a share of a wall, or of a solid's layer."""

    point: Vector
    sigma: Scalar
    tau: tuple[Scalar, ...]  # its components at right angles
    piece: int
    at: Scalar | None
    inside: Any = True
    is_decimal: bool = False  # `at` stands for a root with no closed form


class StressReading(ABC):
    """`given` are N, Mx, My, Vx, Vy and Mt, and then the point that the force passes through, if any."""

    def __init__(self, body: Any, given: Sequence[Value]) -> None:
        self.body, self.arithmetic, self.given = body, body.arithmetic, given
        self.applied = self.loads = Resultants(*map(self.arithmetic.number, given[:6]))
        self.through: Vector | None = body.point(given[6:]) if given[6:] else None
        if self.through:
            points = body.centroid, self.shear_center
            self.loads = self.applied.moved(*(self.offset(self.through, point) for point in points))
        N, Mx, My, Vx, Vy, _ = self.loads
        refuse_across_strip(body, (-My, Mx), "a bending moment")
        refuse_across_strip(body, (Vx, Vy), "a shear force")
        mean, (a, b) = NormalStress.of(body, N, Mx, My)
        slope = self.arithmetic.size(a) + self.arithmetic.size(b)
        self.normal = NormalStress(mean, (self.arithmetic.clean(a, slope), self.arithmetic.clean(b, slope)))
        self.scale = self.arithmetic.size(mean) + slope * body.size
        self.is_bent, self.is_sheared = any(self.normal.gradient), bool(Vx or Vy)
        self._worst: dict[Criterion, list[Spot]] = {}

    @property
    @abstractmethod
    def shear_center(self) -> Vector: ...

    @property
    @abstractmethod
    def pieces(self) -> Sequence[int]: ...

    @abstractmethod
    def spots(self, piece: int, criterion: Criterion | None) -> Iterator[Spot]:
        """The points of a piece at which the criterion may be largest. With none, only its ends."""

    @abstractmethod
    def holds(self, point: complex) -> bool:
        """Whether a point of the sketch is in the material."""

    def offset(self, point: Vector, origin: Vector) -> Vector:
        x, y = (self.arithmetic.clean(a - b, self.body.size) for a, b in zip(point, origin, strict=True))
        return x, y

    def value(self, x: Scalar) -> Value:
        return self.body.result(x, self.scale)

    def coordinates(self, point: Vector) -> Coordinates:
        """Of a point from the centroid, in the axes of the drawing."""
        return self.body.as_given((point[0] + self.body.centroid[0], point[1] + self.body.centroid[1]))

    @cached_property
    def is_numeric(self) -> bool:
        return not (self.body.layout.sample or survey(self.given)[0])

    def sampled(self, value: Value) -> float:
        """As a float, at the values of the sketch. Other symbols are 1, or -1 if they are negative."""
        others = {name: -1.0 if s.is_negative else 1.0 for name, s in survey([value])[0].items()}
        return float(evaluate(value, others | self.body.layout.sample))

    @cached_property
    def in_floats(self) -> Self:
        if not self.arithmetic.exact:
            return self
        return type(self)(self.body.in_floats, [self.sampled(value) for value in self.given])

    def sigma(self, x: Value, y: Value) -> Value:
        self.refuse_outside(x, y)
        if self.arithmetic.exact or (is_number(x) and is_number(y)):
            return self.value(self.normal.at(*centred(self.body, self.body.point((x, y)))))
        (xG, yG), (a, b) = self.body.as_given(self.body.centroid), self.normal.gradient
        return sp.expand(self.normal.mean + a * (x - xG) + b * (y - yG))

    def is_free(self, x: Value, y: Value) -> bool:
        """Whether the point has symbols of its own, and so stands for any point."""
        return not survey([x, y])[0].keys() <= self.body.layout.sample.keys()

    def in_sketch(self, x: Value, y: Value) -> complex:
        return complex(self.sampled(x), self.sampled(y)) - self.body.layout.sketch.origin

    def refuse_outside(self, x: Value, y: Value) -> None:
        if self.is_free(x, y):
            self.admit(x, y)
        elif not self.holds(self.in_sketch(x, y)):
            xG, yG = self.body.as_given(self.body.centroid)
            raise ModelError(
                f"The point ({x}, {y}) is not on the section, so it has no stress. Give a point of the "
                f"material, in the axes of the drawing and not from the centroid, which is at "
                f"({_short(xG)}, {_short(yG)})."
            )

    def admit(self, *coordinates: Value) -> None:
        """A coordinate that is a new symbol may have either sign."""
        if isinstance(self.arithmetic, Exact):
            known = self.body.layout.sample.keys() | survey(self.given)[0].keys()
            self.arithmetic.ring.samples.either_sign |= unsigned(survey(coordinates)[0]) - known

    @property
    def neutral_axis(self) -> tuple[Coordinates, Value] | None:
        """Its point nearest to the centroid, and its angle from x."""
        if not self.is_bent:
            return None
        arithmetic, (a, b) = self.arithmetic, self.normal.gradient
        angle = arithmetic.atan(-a / b) if b else arithmetic.pi / 2
        return self.coordinates(self.normal.nearest_zero), self.body.result(angle) + 0

    @cached_property
    def fibres(self) -> list[Fibre]:
        return outer_fibres(self.body, self.normal.gradient)

    def extreme_fibres(self, sign: int) -> list[Fibre]:
        """Where σ is greatest, for sign 1, or least, for -1. Several if the symbols leave it open."""
        values = [sign * self.normal.at(*fibre.point) for fibre in self.fibres]
        return [self.fibres[i] for i in contenders(self.body, values, [f.inside for f in self.fibres])]

    def extreme_sigma(self, sign: int) -> Value:
        values = [self.value(self.normal.at(*fibre.point)) for fibre in self.extreme_fibres(sign)]
        return greatest_of(values) if sign > 0 else least_of(values)

    def worst(self, criterion: Criterion) -> list[Spot]:
        """The spot at which the criterion is largest; several if the symbols leave it open."""
        if criterion not in self._worst:
            is_guided = self.arithmetic.exact and self.is_numeric  # floats find the piece at less cost
            pieces = [self.in_floats.worst(criterion)[0].piece] if is_guided else self.pieces
            spots = [spot for piece in pieces for spot in self.spots(piece, criterion)]
            squares = [criterion.square(spot.sigma, spot.tau) for spot in spots]
            found = contenders(self.body, squares, [spot.inside for spot in spots])
            self._worst[criterion] = [spots[i] for i in found]
        return self._worst[criterion]

    def settled(self, criterion: Criterion) -> Self:
        """This reading; or, for exact numbers whose worst point has no closed form, the one in floats."""
        try:
            is_decimal = any(spot.is_decimal for spot in self.worst(criterion))
        except ModelError:
            if not (self.is_numeric and self.arithmetic.exact):
                raise
            return self.in_floats
        return self.in_floats if is_decimal and self.is_numeric else self

    def equivalent(self, spot: Spot, criterion: Criterion) -> Value:
        return self.of_spot(spot, self.arithmetic.sqrt(criterion.square(spot.sigma, spot.tau)))

    def of_spot(self, spot: Spot, x: Scalar, scale: float = 0.0) -> Value:
        value = self.body.result(x, scale)
        return sp.S(value).evalf(10) if spot.is_decimal else value

    def place_of(self, spot: Spot) -> Coordinates:
        x, y = (sp.S(c).evalf(6) if spot.is_decimal else c for c in self.coordinates(spot.point))
        return x, y

    def stresses_at(self, spot: Spot) -> tuple[Value, Value, Value]:
        """As a state of plane stress."""
        return self.of_spot(spot, spot.sigma, self.scale), 0, self.of_spot(spot, self.signed_tau(spot.tau))

    def peak(self, criterion: Criterion) -> Value:
        reading = self.settled(criterion)
        return greatest_of([reading.equivalent(spot, criterion) for spot in reading.worst(criterion)])

    def signed_tau(self, tau: Sequence[Scalar]) -> Scalar:
        """One component as it is, and two as the size of their sum."""
        return tau[0] if len(tau) == 1 else self.arithmetic.sqrt(sum(part * part for part in tau))

    def level_places(self, interval: Interval, f: Function) -> Iterator[tuple[Scalar, Any, bool]]:
        """Where f is level inside an interval; for which samples; and whether it is only a decimal."""
        found = self.arithmetic.stationary_points(interval, f, self.arithmetic.size(f))
        if found is None:
            raise UnsettledError
        for at, _, inside in found:
            is_decimal = isinstance(at, sp.Expr)
            # Six digits of the place give twelve of a level value, and keep the exact numbers small.
            yield self.arithmetic.number(round(float(at), 6)) if is_decimal else at, inside, is_decimal


def within(stress: Value, allowable: Value) -> Any:
    """True or False; or the condition, if the symbols leave it open."""
    if is_number(stress) and is_number(allowable):
        return not exceeds(float(stress), float(allowable))
    share = sp.cancel(stress / allowable)
    return not exceeds(float(share), 1.0) if is_number(share) else sp.Le(stress, allowable, evaluate=False)


def _short(value: Value) -> str:
    return f"{float(value):.4g}" if is_number(value) else str(value)
