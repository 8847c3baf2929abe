"""Floating-point arithmetic. A function is its values at the nodes of a `Panels` span."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from scienza.algebra.arithmetic import Arithmetic, Function, Ingredients, Scalar
from scienza.algebra.quadrature import Panels, one_panel, resolve
from scienza.algebra.values import Value, evaluate, slope
from scienza.errors import ModelError


class Floating(Arithmetic):
    exact = False
    zero = 0.0
    one = 1.0
    pi = math.pi

    def __init__(self, values: Mapping[str, float] | None = None) -> None:
        self.values = values or {}

    def number(self, value: Value) -> float:
        if isinstance(value, (float, int)):
            return float(value)
        number = float(self.values[value.name] if value.is_Symbol else evaluate(value, self.values))
        if not math.isfinite(number):
            raise ModelError(f"{value} is not a finite number at these values. Change the values.")
        return number

    def function(
        self, value: Value, t: Function, tangent: tuple[Function, Function], angle: Callable
    ) -> Function:
        if isinstance(value, (float, int)):
            return float(value)
        along = {"position": t, "slope": angle() if value.has(slope) else 0}
        return evaluate(value, {**self.values, **along})

    def result(self, x: Scalar) -> float:
        return float(x) + 0.0  # never -0.0

    def estimate(self, x: Scalar) -> float:
        return float(x)

    def samples(self, x: Scalar) -> np.ndarray:
        return np.array([x])

    def check_time(self) -> None:
        pass

    def simplified(self, x: Scalar) -> Scalar:
        return x

    def sum(self, terms: Sequence[Function]) -> Function:
        total = sum(terms)
        if len(terms) > 1 and np.max(np.abs(total)) <= 1e-14 * np.max(sum(map(abs, terms))):
            return 0
        return total

    def is_zero(self, x: Scalar, noise: float = 0.0) -> bool:
        return bool(abs(x) <= noise)

    def sign(self, x: Scalar, noise: float = 0.0, given: tuple[Scalar, ...] = ()) -> int:
        return 1 if x > noise else -1 if x < -noise else 0

    def assume_positive(self, x: Scalar) -> bool:
        return bool(x > 0)

    def sqrt(self, x: Function) -> Function:
        return x**0.5

    def atan(self, x: Function) -> Function:
        return np.arctan(x)

    def cos_sin(self, angle: Function) -> tuple[Function, Function]:
        if isinstance(angle, np.ndarray):
            return np.cos(angle), np.sin(angle)
        cos, sin = math.cos(angle), math.sin(angle)
        noise = 1e-15 * abs(angle)
        return (cos if abs(cos) > noise else 0.0), (sin if abs(sin) > noise else 0.0)

    def versine(self, angle: Function) -> Function:
        return 2 * self.cos_sin(angle / 2)[1] ** 2

    def angle(self, x: Scalar, y: Scalar) -> float:
        return math.atan2(y, x) % math.tau

    def span(
        self,
        low: Scalar,
        high: Scalar,
        ingredients: Ingredients | None,
        what: str,
        landmarks: Iterable[float] = (),
    ) -> Panels:
        return resolve(low, high, ingredients, what, landmarks) if ingredients else one_panel(low, high)
