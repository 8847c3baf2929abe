"""The numbers that users give: checking them, and reading them as floats or as exact values."""

import math
import numbers
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from importlib.util import find_spec
from typing import Any, Protocol

import numpy as np
import sympy as sp

from scienza.errors import ModelError


class Operand(Protocol):
    """What goes through + - * / and powers."""

    def __add__(self, other: Any, /) -> Any: ...
    def __radd__(self, other: Any, /) -> Any: ...
    def __sub__(self, other: Any, /) -> Any: ...
    def __rsub__(self, other: Any, /) -> Any: ...
    def __mul__(self, other: Any, /) -> Any: ...
    def __rmul__(self, other: Any, /) -> Any: ...
    def __truediv__(self, other: Any, /) -> Any: ...
    def __rtruediv__(self, other: Any, /) -> Any: ...
    def __pow__(self, other: Any, /) -> Any: ...
    def __neg__(self) -> Any: ...


class Value(Operand, Protocol):
    """What a user gives or gets back: an int, a float or a sympy expression."""

    def __float__(self) -> float: ...
    def __abs__(self) -> Any: ...
    def __lt__(self, other: Any, /) -> Any: ...
    def __le__(self, other: Any, /) -> Any: ...
    def __gt__(self, other: Any, /) -> Any: ...
    def __ge__(self, other: Any, /) -> Any: ...
    def __hash__(self) -> int: ...


position = sp.Symbol("position", nonnegative=True)
slope = sp.Symbol("slope", real=True)
RESERVED = {"position": position, "slope": slope}
_NOT_FINITE_AND_REAL = sp.I, sp.nan, sp.oo, -sp.oo, sp.zoo


def accept(value: Any, what: str, *, may_vary: bool = False) -> Value:
    """The value as an int, a float or a sympy expression. `what` names it in an error."""
    kind = type(value)
    if kind is int or (kind is float and math.isfinite(value)):
        return value
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, sp.Expr) and not value.is_Matrix:
        return _accept_expression(value, what, may_vary)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise _not_a_number(value, what, may_vary)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Rational):
        return sp.Rational(value.numerator, value.denominator)
    if not math.isfinite(value):
        raise ModelError(f"{what} is {value}. Give it a finite number.")
    return float(value)


def _not_a_number(value: object, what: str, may_vary: bool) -> ModelError:
    names = [name for name in ("N", "O", "Q", "S", "beta", "gamma", "zeta") if value is getattr(sp, name)]
    if names:
        return ModelError(
            f"{what} is sympy's own {names[0]}, which is no symbol. "
            f"First write {names[0]} = symbols('{names[0]}', positive=True)."
        )
    quotes = ", written without quotes" if isinstance(value, str) else ""
    cure = ""
    if may_vary and isinstance(value, tuple | list) and len(value) == 2:
        with suppress(ModelError):
            first, last = (accept(end, what) for end in value)
            law = str(first + (last - first) * position)
            cure = (
                f" To vary from {first} to {last}, write {law}: position runs from 0 to 1 along the member."
            )
    elif may_vary and (callable(value) or isinstance(value, tuple | list | np.ndarray)):
        cure = " To vary along the member, write a formula in position, which runs from 0 to 1."
    return ModelError(f"{what} must be a number or a sympy expression{quotes}, not {value!r}.{cure}")


def is_infinite(value: object) -> bool:
    return value is sp.oo or (isinstance(value, float) and value == math.inf)


def _not_finite_and_real(value: sp.Expr, what: str) -> ModelError:
    if not value.has(sp.I):
        return ModelError(f"{what} is {value}. Give it a finite, real value.")
    euler = ", and E is Euler's number" if sp.E in value.atoms() else ""
    return ModelError(
        f"{what} is {value}, which is not real: in sympy I is the imaginary unit{euler}. For a modulus "
        "and a second moment of area, first write E, I = symbols('E I', positive=True)."
    )


def _accept_expression(value: sp.Expr, what: str, may_vary: bool) -> Value:
    if value.is_Rational:
        return int(value) if value.is_Integer else value
    if value.has(*_NOT_FINITE_AND_REAL):
        raise _not_finite_and_real(value, what)
    symbols = value.free_symbols
    reserved = {symbol: RESERVED[symbol.name] for symbol in symbols if symbol.name in RESERVED}
    if reserved and not may_vary:
        raise ModelError(
            f"{what} cannot depend on position or slope. Only spread loads, temperatures and rigidities can."
        )
    # Euler's E stays in an expression, so that the user can be warned of it.
    if not symbols and value.is_number and value.has(sp.Float) and sp.E not in value.atoms():
        return float(value)
    return value.xreplace({theirs: ours for theirs, ours in reserved.items() if theirs is not ours})


def is_whole(value: object) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def is_number(value: Value) -> bool:
    """Whether a value has no symbol in it."""
    return not (isinstance(value, sp.Basic) and value.free_symbols)


def varies(value: Value | None) -> bool:
    """Whether a value changes along a member."""
    return isinstance(value, sp.Expr) and bool(_reserved_in(value))


def has_slope(value: Value) -> bool:
    return isinstance(value, sp.Expr) and slope in _reserved_in(value)


@lru_cache(maxsize=256)  # it is asked many times for each member, and many members share a formula
def _reserved_in(value: sp.Expr) -> tuple[sp.Symbol, ...]:
    return tuple(symbol for symbol in (position, slope) if value.has(symbol))


def survey(values: Iterable[Any]) -> tuple[dict[str, sp.Symbol], bool]:
    """The symbols, by name, in values nested in tuples; and whether there is a float among them."""
    symbols: set[sp.Symbol] = set()
    has_float = False
    pending, seen = list(values), set()
    for value in pending:
        if type(value) is float:
            has_float = True
        elif isinstance(value, tuple):
            pending.extend(value)
        elif isinstance(value, sp.Basic) and id(value) not in seen:
            seen.add(id(value))
            symbols |= value.free_symbols
            has_float = has_float or value.has(sp.Float)
    ordered = sorted(symbols, key=lambda symbol: (symbol.name, bool(symbol.is_positive)))
    return {symbol.name: symbol for symbol in ordered if symbol.name not in RESERVED}, has_float


def read_exactly(number: float) -> sp.Expr:
    """The exact number that a float stands for.

    >>> read_exactly(0.1), read_exactly(1 / 3), read_exactly(math.pi / 4), read_exactly(math.sqrt(0.75))
    (1/10, 1/3, pi/4, sqrt(3)/2)
    """

    def simple(x: float, largest_denominator: int) -> sp.Rational | None:
        fraction = Fraction(x).limit_denominator(largest_denominator)
        close = abs(fraction - x) <= 5e-16 * abs(x) and abs(fraction.numerator) < 10**6
        return sp.Rational(fraction.numerator, fraction.denominator) if close else None

    if float(f"{number:.12g}") != number and abs(number) < 1e6:
        if _is_residue(number):
            return sp.S.Zero
        if ratio := simple(number, 10_000):
            return ratio
        if ratio := simple(number / math.pi, 360):
            return ratio * sp.pi
        if ratio := simple(number**2, 100):
            return sp.sqrt(ratio) * (1 if number > 0 else -1)
    return sp.Rational(f"{number:.15g}")


def _is_residue(number: float) -> bool:
    """Whether it is a plain multiple of what math.cos(math.pi / 2) or 0.1 + 0.2 - 0.3 leaves for zero."""
    for unit, most in ((math.cos(math.pi / 2), 1e8), (2.0**-53, 1e3)):
        for size in (abs(number / unit), (number / unit) ** 2):  # the square, for a size such as √2
            if 1e-8 < size < most and abs(float(f"{size:.8g}") - size) <= 1e-15 * size:
                return True
    return False


def without_floats(value: Value) -> sp.Expr:
    if isinstance(value, int):
        return sp.Integer(value)
    if isinstance(value, float):
        return read_exactly(value)
    expression: sp.Expr = value
    return expression.xreplace({x: read_exactly(float(x)) for x in expression.atoms(sp.Float)})


_NUMPY: dict[type, Callable[..., Any]] = {
    sp.Pow: np.float_power,
    sp.Max: lambda *args: reduce(np.maximum, args),
    sp.Min: lambda *args: reduce(np.minimum, args),
    sp.Abs: np.abs,
    sp.sin: np.sin,
    sp.cos: np.cos,
    sp.tan: np.tan,
    sp.atan: np.arctan,
    sp.asinh: np.arcsinh,
    sp.exp: np.exp,
    sp.log: np.log,
}


def evaluate(value: Value, numbers_by_name: Mapping[str, Any]) -> Any:
    """A value in floating point, its symbols given as floats or arrays. Undefined results are NaN."""
    with np.errstate(all="ignore"):
        return _evaluate(value, numbers_by_name, {})


def _evaluate(value: Value, known: Mapping[str, Any], factors: dict[sp.Basic, Any]) -> Any:
    """`factors` has the powers and the functions met so far: each comes again in many terms."""
    # Walking the tree costs microseconds, where lambdify costs a millisecond for each expression.
    if isinstance(value, sp.Symbol):
        return known[value.name]
    if not isinstance(value, sp.Basic) or not value.args:
        return float(value)
    if value.is_Add or value.is_Mul:
        parts = (_evaluate(argument, known, factors) for argument in value.args)
        return sum(parts) if value.is_Add else math.prod(parts)
    if value not in factors:
        if function := _NUMPY.get(type(value)):
            factors[value] = function(*(_evaluate(argument, known, factors) for argument in value.args))
        else:
            factors[value] = _by_lambdify(value, known)
    return factors[value]


def _by_lambdify(value: sp.Basic, known: Mapping[str, Any]) -> Any:
    symbols = list(value.free_symbols)
    try:
        compiled = sp.lambdify(symbols, value, _libraries_for(value), dummify=True)
        return 1.0 * compiled(*(known[symbol.name] for symbol in symbols))
    except (NameError, TypeError, NotImplementedError) as error:
        raise ModelError(
            f"{value} cannot be turned into a number. Write it with ordinary functions."
        ) from error


def _libraries_for(value: sp.Basic) -> list[str]:
    """SciPy is slow to load, and is needed only for special functions, such as erf."""
    ordinary = ("sympy.core.", "sympy.logic.", "sympy.functions.elementary.")
    is_ordinary = all(type(part).__module__.startswith(ordinary) for part in sp.preorder_traversal(value))
    return ["numpy"] if is_ordinary or not find_spec("scipy") else ["scipy", "numpy"]


def has_minus(value: sp.Expr) -> bool:
    """Whether it is written with a minus in front. sympy is slow to tell the sign of a new number.

    >>> has_minus(-2.5 * sp.Symbol("x")), has_minus(sp.sin(-1) ** 2)
    (True, False)
    """
    return bool(value.could_extract_minus_sign()) if value.is_Add else float(value.as_coeff_Mul()[0]) < 0
