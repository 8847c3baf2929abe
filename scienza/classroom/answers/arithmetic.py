"""Arithmetic on answers: many digits, so that form does not matter, and bounded, so that it ends at once."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import mpmath
import sympy

Number = Any  # mpmath's real or complex number
Point = Mapping[str, Number]  # a value for each symbol, by name

mp = mpmath.MPContext()
mp.dps = 80
NOISE = mp.mpf("1e-65")  # what is left of a zero after rounding, relative to the terms that gave it
MAX_EXPONENT = 100
MAX_ARGUMENT = 10_000
MAX_BITS = 4000


class Unreadable(Exception):
    """An answer that cannot be understood or has no value. The message is for the student."""


def bounded(value: Number) -> Number:
    if not mp.isfinite(value):
        raise Unreadable("This has no finite value.")
    if value and abs(mp.mag(value)) > MAX_BITS:
        raise Unreadable("This number is too large or too small to be an answer.")
    return value


def add(terms: Iterable[Number]) -> Number:
    terms = list(terms)
    total = mp.fsum(terms)
    return total if abs(total) > NOISE * max(map(abs, terms)) else mp.zero


def divide(above: Number, below: Number) -> Number:
    if not below:
        raise Unreadable("This divides by zero.")
    return bounded(above / below)


def power(base: Number, exponent: Number) -> Number:
    if abs(exponent) > MAX_EXPONENT:
        raise Unreadable(f"An exponent is too large: the limit is {MAX_EXPONENT}.")
    if not base and mp.re(exponent) <= 0:
        raise Unreadable("This divides by zero.")
    return bounded(mp.power(base, exponent))


def _limited(function: Callable[[Number], Number]) -> Callable[[Number], Number]:
    def apply(x: Number) -> Number:
        if abs(x) > MAX_ARGUMENT:
            raise Unreadable(f"The argument of a function is too large: the limit is {MAX_ARGUMENT}.")
        value = function(x)
        return value if abs(value) > NOISE * abs(x) else mp.zero  # sin(π) is 0

    return apply


sin, cos = _limited(mp.sin), _limited(mp.cos)
# These take an angle or a number near 1; the others take anything.
TRANSCENDENTAL: dict[str, Callable[[Number], Number]] = {
    "sin": sin,
    "cos": cos,
    "tan": lambda x: divide(sin(x), cos(x)),
    "cot": lambda x: divide(cos(x), sin(x)),
    "sec": lambda x: divide(mp.one, cos(x)),
    "csc": lambda x: divide(mp.one, sin(x)),
    **{name: _limited(getattr(mp, name)) for name in ("exp", "sinh", "cosh", "tanh")},
}
FUNCTIONS = TRANSCENDENTAL | {
    name: getattr(mp, name) for name in ("sqrt", "ln", "log10", "asin", "acos", "atan", "asinh")
}
FUNCTIONS["abs"] = abs


def evaluate(expression: sympy.Expr, point: Point) -> Number:
    """The value of a sympy expression, within the same bounds as typed text."""
    return ValuesAt(point)[expression]


class ValuesAt(dict[sympy.Expr, Number]):
    """The values of expressions at one point. A part that comes again in many terms is worked out once."""

    def __init__(self, point: Point) -> None:
        super().__init__()
        self.point = point

    def __missing__(self, expression: sympy.Expr) -> Number:
        self[expression] = self._value(expression)
        return self[expression]

    def _value(self, expression: sympy.Expr) -> Number:
        if expression.is_Symbol:
            return self.point[expression.name]
        if expression.is_Rational:
            return bounded(mp.mpf(expression.p) / expression.q)
        if expression.is_Add:
            return add(self[term] for term in expression.args)
        if expression.is_Mul:
            return bounded(mp.fprod(self[factor] for factor in expression.args))
        if expression.is_Pow:
            return power(self[expression.base], self[expression.exp])
        if function := FUNCTIONS.get(expression.func.__name__):
            return bounded(function(self[expression.args[0]]))
        return _by_sympy(expression, self.point)


def _by_sympy(expression: sympy.Expr, point: Point) -> Number:
    if expression.is_Float or expression.is_NumberSymbol:
        return bounded(mp.mpf(expression.evalf(mp.dps)))
    values = {symbol: sympy.Float(point[symbol.name], mp.dps) for symbol in expression.free_symbols}
    parts = expression.subs(values).evalf(mp.dps).as_real_imag()
    if not all(part.is_Number and part.is_finite for part in parts):
        raise Unreadable("This has no finite value.")
    real, imaginary = (mp.mpf(sympy.Float(part, mp.dps)) for part in parts)
    return bounded(mp.mpc(real, imaginary) if imaginary else real)
