"""Exact arithmetic. Numbers and functions of position alike are ratios of polynomials."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
import sympy as sp

from scienza.algebra.arithmetic import Arithmetic, Function, Ingredients, Scalar, Span
from scienza.algebra.budget import check_time
from scienza.algebra.calculus import Calculus
from scienza.algebra.elementary import Elementary
from scienza.algebra.integrals import Integrals
from scienza.algebra.primitives import NoClosedFormError
from scienza.algebra.rational import Rational
from scienza.algebra.ring import Ring
from scienza.algebra.roots import zeros
from scienza.algebra.tidy import tidy
from scienza.algebra.values import Value, evaluate, slope, survey, without_floats
from scienza.errors import ModelError


class Exact(Arithmetic):
    """
    >>> exact = Exact()
    >>> quarter = exact.span(exact.zero, exact.one, None, "a quarter turn")
    >>> cos, sin = exact.cos_sin(exact.pi * quarter.t / 2)
    >>> exact.result(quarter.total(quarter.t * sin))
    4/pi**2
    """

    exact = True

    def __init__(self, values: Mapping[str, Value] | None = None) -> None:
        self.values = {name: without_floats(value) for name, value in (values or {}).items()}
        self.was_given_floats = survey((values or {}).values())[1]
        self.ring = Ring()
        self.zero, self.one = self.ring.zero, self.ring.one
        self.elementary = Elementary(self.ring)
        self.calculus = Calculus(self.elementary)
        self.integrals = Integrals(self.calculus, self)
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

    def result(self, x: Scalar) -> sp.Expr:
        check_time()
        return tidy(self.zero + x)

    def estimate(self, x: Scalar) -> float:
        return self.ring.estimate(self.zero + x)

    def samples(self, x: Scalar) -> np.ndarray:
        return self.ring.samples.of(self.ring.expression(self.zero + x))

    def check_time(self) -> None:
        check_time()

    def simplified(self, x: Scalar) -> Scalar:
        return self.ring.reduced(x)

    def sum(self, terms: Sequence[Function]) -> Function:
        return sum(terms)

    def is_zero(self, x: Scalar, noise: float = 0.0) -> bool:
        return self.ring.is_zero(self.zero + x)

    def sign(self, x: Scalar, noise: float = 0.0, given: tuple[Scalar, ...] = ()) -> int | None:
        return self.ring.sign(self.zero + x, given)

    def assume_positive(self, x: Scalar) -> bool:
        sign = self.sign(x)
        return self.ring.assume_positive(x) if sign is None else sign > 0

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

    def span(
        self,
        low: Scalar,
        high: Scalar,
        ingredients: Ingredients | None,
        what: str,
        landmarks: Iterable[float] = (),
    ) -> Span:
        return _ExactSpan(self, self.zero + low, self.zero + high, what)


class _ExactSpan(Span):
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
