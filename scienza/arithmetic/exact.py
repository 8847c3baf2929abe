"""Exact arithmetic. Numbers and functions of position alike are ratios of polynomials."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.budget import TooLongError, check_time
from scienza.arithmetic.calculus import Calculus
from scienza.arithmetic.elementary import Elementary
from scienza.arithmetic.integrals import Integrals
from scienza.arithmetic.interface import (
    Arithmetic,
    Function,
    Ingredients,
    Interval,
    Scalar,
    Stationary,
    T,
    Vector,
)
from scienza.arithmetic.primitives import NoClosedFormError
from scienza.arithmetic.ring import Rational, Ring
from scienza.arithmetic.roots import zeros
from scienza.arithmetic.samples import unbeaten
from scienza.arithmetic.tidy import tidy
from scienza.arithmetic.values import Value, evaluate, position, slope, survey, without_floats
from scienza.errors import ModelError

MOST_TERMS_TO_READ = 120  # of the polynomials in one formula


class Exact(Arithmetic):
    """
    >>> exact = Exact()
    >>> quarter = exact.interval(exact.zero, exact.one, None, "a quarter turn")
    >>> cos, sin = exact.cos_sin(exact.pi * quarter.t / 2)
    >>> exact.result(quarter.total(quarter.t * sin))
    4/pi**2
    """

    exact = True
    zero: Rational
    one: Rational

    def __init__(self, values: Mapping[str, Value] | None = None) -> None:
        self.values = {name: without_floats(value) for name, value in (values or {}).items()}
        self.was_given_floats = survey((values or {}).values())[1]
        self.ring = Ring()
        self.zero, self.one = self.ring.zero, self.ring.one
        self.elementary = Elementary(self.ring)
        self.calculus = Calculus(self.elementary)
        self.integrals = Integrals(self.calculus, self)
        self._tidied: dict[tuple[str, int, int], sp.Expr] = {}
        self._symbols: dict[str, sp.Symbol] = {}

    @property
    def pi(self) -> Rational:
        return self.elementary.convert(sp.pi)

    def substituted(self, value: Value) -> sp.Expr:
        """A user's value without floats, with the given values in place, and one symbol for each name."""
        expression = without_floats(value)
        expression = expression.xreplace(
            {s: self.values[s.name] for s in expression.free_symbols if s.name in self.values}
        )
        return expression.xreplace({s: self._symbols.setdefault(s.name, s) for s in expression.free_symbols})

    def number(self, value: Value) -> Rational:
        if isinstance(value, int):
            return self.ring.constant(value)
        return self._converted(self.substituted(value), value)

    def function(
        self, value: Value, t: Function, tangent: tuple[Function, Function], angle: Callable
    ) -> Function:
        expression = self.substituted(value)
        if expression.has(slope):
            cos, sin = map(self.result, tangent)
            ratios = {
                sp.cos(slope): cos,
                sp.sin(slope): sin,
                sp.tan(slope): sin / cos,
                sp.sec(slope): 1 / cos,
            }
            expression = sp.expand_trig(expression).xreplace(ratios)
        if expression.has(slope):
            expression = expression.xreplace({slope: self.result(angle())})
        return self._converted(expression, value)

    def _converted(self, expression: sp.Expr, original: Value) -> Rational:
        try:
            return self.elementary.convert(expression)
        except ZeroDivisionError:
            raise ModelError(
                f"{original} is not a finite number at these values. Change the values."
            ) from None

    def result(self, x: Scalar, scale: float = 0.0) -> sp.Expr:
        check_time()
        value = self.zero + x
        key = value.key, len(self.ring.meaning), len(self.ring.samples.conditions)
        if key not in self._tidied:  # the steps of a method write one value many times
            self._tidied[key] = tidy(value)
        return self._tidied[key]

    def estimate(self, x: Scalar) -> float:
        return self.ring.estimate(self.zero + x)

    def samples(self, x: Scalar) -> np.ndarray:
        return self.ring.samples.of(self.ring.expression(self.zero + x))

    def check_time(self) -> None:
        check_time()

    def simplified(self, x: Scalar) -> Rational:
        return self.ring.reduced(self.zero + x)

    def sum(self, terms: Sequence[Function]) -> Function:
        return self.clean(sum(terms))

    def is_zero(self, f: Function, scale: float = 0.0) -> bool:
        return self.ring.is_zero(self.zero + f)

    def size(self, f: Function) -> float:
        return 0.0

    def usual_size(self, value: Value) -> float:
        return 0.0

    def integral(self, interval: Interval, f: Function) -> Scalar:
        return self.clean(interval.total(f))

    def offset(self, start: Vector, end: Vector) -> Vector:
        return end[0] - start[0], end[1] - start[1]

    def direction(self, x: Scalar, y: Scalar) -> Vector:
        return (x, y) if x and y else (int(bool(x)), int(bool(y)))

    def either(self, shorter: Callable[[], T], steadier: Callable[[], T]) -> T:
        return shorter()

    def stationary_points(
        self, interval: Interval, f: Function, scale: float = 0.0
    ) -> list[Stationary] | None:
        f, low, high = (self.zero + x for x in (f, interval.low, interval.high))
        found = zeros(self.calculus, self.calculus.derivative(f), low, high)
        if found is None:
            return None

        def value(t: Any) -> sp.Expr:
            if isinstance(t, sp.Expr):
                return self.result(f).xreplace({position: t}).evalf()
            return self.result(self.calculus.value_at(f, t))

        return [Stationary(t, value(t), inside) for t, inside in found]

    def greatest(self, values: Sequence[Value], inside: Sequence[Any] | None = None) -> int | None:
        rows = zip(values, inside or [True] * len(values), strict=True)
        table = np.array([np.where(valid, self.ring.samples.of(value), np.nan) for value, valid in rows])
        usable = np.isfinite(table[0]) & ~np.isinf(table).any(axis=0)  # the widest samples may overflow
        first, *others = unbeaten(np.nan_to_num(table[:, usable], nan=-np.inf), 1e-7)
        return None if others else first

    def formulas(self, interval: Interval, f: Function, scale: float = 0.0) -> list[tuple[Value, Value]]:
        return [(self.result(f), self.result(interval.high))]

    def sign(self, x: Scalar, scale: float = 0.0, given: tuple[Scalar, ...] = ()) -> int | None:
        return self.ring.sign(self.zero + x, tuple(self.zero + g for g in given))

    def assume_positive(self, x: Scalar) -> bool:
        sign = self.sign(x)
        return self.ring.assume_positive(self.zero + x) if sign is None else sign > 0

    def sqrt(self, x: Function) -> Function:
        return self.elementary.sqrt(self.zero + x)

    def atan(self, x: Function) -> Function:
        return self.elementary.inverse_function(sp.atan, self.zero + x)

    def cos_sin(self, angle: Function) -> tuple[Function, Function]:
        return self.elementary.cos_sin(self.zero + angle)

    def versine(self, angle: Function) -> Function:
        return 1 - self.cos_sin(angle)[0]

    def angle(self, x: Scalar, y: Scalar) -> Scalar:
        return self.elementary.angle(self.zero + x, self.zero + y)

    def interval(
        self,
        low: Scalar,
        high: Scalar,
        ingredients: Ingredients | None,
        what: str,
        landmarks: Iterable[float] = (),
    ) -> Interval:
        return _ExactInterval(self, self.zero + low, self.zero + high, what)


class _ExactInterval(Interval):
    low: Rational
    high: Rational

    def __init__(self, exact: Exact, low: Rational, high: Rational, what: str) -> None:
        self.exact, self.low, self.high, self.what = exact, low, high, what
        self.t = exact.ring.t

    def running(self, f: Function) -> Function:
        if not f:
            return self.exact.zero
        try:
            primitive = self.exact.integrals.antiderivative(self.exact.zero + f, self.low, self.high)
        except NoClosedFormError:
            raise _no_closed_form(f"An integral along {self.what}") from None
        return primitive - self.at(primitive, self.low)

    def total(self, f: Function) -> Scalar:
        return self.at(self.running(f), self.high)

    def at(self, f: Function, t: Scalar) -> Scalar:
        try:
            return self.exact.calculus.value_at(self.exact.zero + f, self.exact.zero + t)
        except ZeroDivisionError:
            raise ModelError(
                f"A load or a rigidity of {self.what} is not a finite number all along it. Check its formula."
            ) from None

    def zeros(self, f: Function) -> list[Scalar]:
        found = zeros(self.exact.calculus, self.exact.zero + f, self.low, self.high)
        if found is None or any(isinstance(t, sp.Expr) or not inside.all() for t, inside in found):
            raise _no_closed_form(f"The place where a load or a rigidity of {self.what} switches")
        return [t for t, _ in found]

    def is_finite_and_not_negative(self, f: Function) -> bool:
        """True if that holds for some values of the symbols."""
        ring = self.exact.ring
        expression = ring.expression(self.exact.zero + f)
        low, high = (ring.samples.of(ring.expression(end))[::10] for end in (self.low, self.high))
        known = {symbol.name: ring.samples[symbol.name][::10] for symbol in expression.free_symbols}
        known["position"] = low + (high - low) * np.linspace(0, 1, 61)[:, None]
        values = evaluate(expression, known) + 0 * known["position"]
        with np.errstate(invalid="ignore"):
            typical = np.median(values, axis=0)
            return bool(((values >= -1e-9 * typical) & (values < 1e15 * typical)).all(axis=0).any())


def _no_closed_form(what: str) -> ModelError:
    return ModelError(
        f"{what} has no closed form that scienza can find. Give numbers "
        "with a decimal point, as in solve(L=4.0, EI=2e4), and it is computed in floating point."
    )


def readable(arithmetic: Arithmetic, x: Scalar, most_terms: int = MOST_TERMS_TO_READ) -> Scalar:
    """x, unless its polynomials alone show that it is too long. That is known before any time is spent."""
    if isinstance(arithmetic, Exact) and arithmetic.simplified(x).size > most_terms:
        raise TooLongError
    return x
