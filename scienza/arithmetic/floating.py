"""Floating-point arithmetic. A function is its values at the nodes of a `Panels` interval."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.interface import (
    Arithmetic,
    Ingredients,
    Interval,
    Sampled,
    Stationary,
    Vector,
)
from scienza.arithmetic.quadrature import Panels, one_panel, resolve
from scienza.arithmetic.ties import first_largest
from scienza.arithmetic.values import Value, evaluate, has_slope, varies
from scienza.errors import ModelError

NOISE = 1e-12  # the share of its scale below which a value is round-off
LAST_DIGITS = 1e-14  # the same for a number that comes straight from the data
_HERE_AND_THERE = np.array([0.13, 0.41, 0.83])


class Floating(Arithmetic):
    exact = False
    zero = 0.0
    one = 1.0
    pi = math.pi

    def __init__(self, values: Mapping[str, float] | None = None) -> None:
        self.values = values or {}
        # Many members share a load or a rigidity, and the positions at which it is read.
        self._usual_sizes: dict[Value, float] = {}
        self._latest: dict[Value, tuple[Sampled, Sampled]] = {}

    def number(self, value: Value) -> float:
        if isinstance(value, (float, int)):
            return float(value)
        number = float(
            self.values[value.name] if isinstance(value, sp.Symbol) else evaluate(value, self.values)
        )
        if not math.isfinite(number):
            raise ModelError(f"{value} is not a finite number at these values. Change the values.")
        return number

    def function(
        self, value: Value, t: Sampled, tangent: tuple[Sampled, Sampled], angle: Callable
    ) -> Sampled:
        if isinstance(value, (float, int)):
            return float(value)
        if has_slope(value):
            return evaluate(value, {**self.values, "position": t, "slope": angle()})
        if value not in self._latest or self._latest[value][0] is not t:
            self._latest[value] = t, evaluate(value, {**self.values, "position": t})
        return self._latest[value][1]

    def result(self, x: Sampled, scale: float = 0.0) -> float:
        return 0.0 if abs(x) <= NOISE * scale else float(x)

    def estimate(self, x: Sampled) -> float:
        return float(x)

    def samples(self, x: Sampled) -> np.ndarray:
        return np.array([x])

    def check_time(self) -> None:
        pass

    def simplified(self, x: Sampled) -> Sampled:
        return x

    def sum(self, terms: Sequence[Sampled]) -> Sampled:
        return self.clean(sum(terms), 10 * sum(map(self.size, terms)))  # the terms have been through work too

    def is_zero(self, f: Sampled, scale: float = 0.0) -> bool:
        return self.size(f) <= NOISE * scale

    def size(self, f: Sampled) -> float:
        return float(abs(f).max() if type(f) is np.ndarray else abs(f))

    def usual_size(self, value: Value) -> float:
        if value not in self._usual_sizes:
            self._usual_sizes[value] = self._usual_size(value)
        return self._usual_sizes[value]

    def _usual_size(self, value: Value) -> float:
        if not varies(value):
            return abs(self.number(value))
        sizes = np.abs(evaluate(value, {**self.values, "position": _HERE_AND_THERE, "slope": 0.5}))
        return float(np.nan_to_num(np.median(sizes), posinf=0.0))

    def integral(self, interval: Interval, f: Sampled) -> float:
        scale = 100 * interval.total(abs(f))  # it converged only to the noise itself
        return self.result(interval.total(f), scale)

    def offset(self, start: Sequence[Sampled], end: Sequence[Sampled]) -> Vector:
        dx, dy = end[0] - start[0], end[1] - start[1]
        noise = LAST_DIGITS * (abs(start[0]) + abs(start[1]) + abs(dx) + abs(dy))
        return (dx if abs(dx) > noise else 0.0), (dy if abs(dy) > noise else 0.0)

    def direction(self, x: Sampled, y: Sampled) -> Vector:
        length = (x * x + y * y) ** 0.5
        return x / length, y / length

    def either(self, shorter: Callable[[], Sampled], steadier: Callable[[], Sampled]) -> Sampled:
        return steadier()

    def stationary_points(self, interval: Interval, f: Sampled, scale: float = 0.0) -> list[Stationary]:
        assert isinstance(interval, Panels)
        places = interval.stationary_points(f, NOISE * scale)
        return [Stationary(t, self.result(interval.at(f, t), scale)) for t in places]

    def greatest(self, values: Sequence[Sampled], inside: Sequence[Any] | None = None) -> int:
        return first_largest(values)

    def formulas(self, interval: Interval, f: Sampled, scale: float = 0.0) -> list[tuple[sp.Expr, Sampled]]:
        assert isinstance(interval, Panels)
        return interval.formulas(f, NOISE * scale)

    def sign(self, x: Sampled, scale: float = 0.0, given: tuple[Sampled, ...] = ()) -> int:
        noise = NOISE * scale
        return 1 if x > noise else -1 if x < -noise else 0

    def assume_positive(self, x: Sampled) -> bool:
        return bool(x > 0)

    def sqrt(self, x: Sampled) -> Sampled:
        return x**0.5

    def atan(self, x: Sampled) -> Sampled:
        return np.arctan(x)

    def cos_sin(self, angle: Sampled) -> tuple[Sampled, Sampled]:
        if isinstance(angle, np.ndarray):
            return np.cos(angle), np.sin(angle)
        cos, sin = math.cos(angle), math.sin(angle)
        noise = 1e-15 * abs(angle)
        return (cos if abs(cos) > noise else 0.0), (sin if abs(sin) > noise else 0.0)

    def versine(self, angle: Sampled) -> Sampled:
        return 2 * self.cos_sin(angle / 2)[1] ** 2

    def angle(self, x: Sampled, y: Sampled) -> float:
        return math.atan2(y, x) % math.tau

    def interval(
        self,
        low: Sampled,
        high: Sampled,
        ingredients: Ingredients | None,
        what: str,
        landmarks: Iterable[float] = (),
    ) -> Panels:
        return resolve(low, high, ingredients, what, landmarks) if ingredients else one_panel(low, high)
