"""The interface through which the mechanics runs exactly or in floating point.

Round-off has one rule. A *scale* is the size of the numbers that a value came from, and in floating point a
value that is negligible beside its scale is zero. Exact arithmetic ignores scales, and its sizes are all 0.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeVar

from numpy import ndarray

from scienza.arithmetic.values import Operand, Value

T = TypeVar("T")


class Scalar(Operand, Protocol):
    """A number inside an arithmetic: a float, or a fraction of the exact ring. It is false if it is zero.

    It reaches a user only through `Arithmetic.result`, and a user's value only through `Arithmetic.number`.
    It has no order and no float, so mypy refuses a tolerance in the mechanics.
    """

    def __bool__(self) -> bool: ...


Function: TypeAlias = Scalar
"""A function of position on an `Interval`, built from `interval.t` and scalars with the same operators."""

Sampled: TypeAlias = Any
"""A scalar or a function that is known to be in floating point: a float, or an array of samples."""

Vector: TypeAlias = tuple[Scalar, Scalar]

Ingredients: TypeAlias = Callable[[Function], Iterable[Function]]
"""From positions, the functions other than polynomials that will be integrated there."""


class Stationary(NamedTuple):
    """A point at which a function is level, and its value there."""

    at: Any  # a Scalar; or a sympy Float, if an exact equation has only a decimal root
    value: Value
    inside: Any = True  # or, for each sample of the symbols, whether the point lies on its interval


class Interval(ABC):
    """A stretch of positions on which functions are smooth."""

    low: Scalar
    high: Scalar
    t: Function

    @abstractmethod
    def running(self, f: Function) -> Function:
        """The integral of f from the start of the interval up to each position."""

    @abstractmethod
    def total(self, f: Function) -> Scalar:
        """The integral of f over the interval."""

    @abstractmethod
    def at(self, f: Function, t: Scalar) -> Scalar: ...

    def at_end(self, f: Function) -> Scalar:
        return self.at(f, self.high)

    @abstractmethod
    def zeros(self, f: Function) -> list[Scalar]:
        """The positions strictly inside the interval at which f changes sign."""

    @abstractmethod
    def is_finite_and_not_negative(self, f: Function) -> bool: ...


class Arithmetic(ABC):
    exact: bool
    zero: Scalar
    one: Scalar
    values: Mapping[str, Any]  # those given to symbols, by name

    @abstractmethod
    def number(self, value: Value) -> Scalar:
        """A user's value, with the symbols that were given values replaced."""

    @abstractmethod
    def function(
        self, value: Value, t: Function, tangent: tuple[Function, Function], angle: Callable
    ) -> Function:
        """A user's value that may hold `position` and `slope`. `angle()` gives the slope itself."""

    @abstractmethod
    def result(self, x: Scalar, scale: float = 0.0) -> Value:
        """What the user gets back: a float with round-off as 0, or a tidy sympy expression."""

    @abstractmethod
    def estimate(self, x: Scalar) -> float:
        """x as a float, at some valid values of the symbols."""

    @abstractmethod
    def simplified(self, x: Scalar) -> Scalar:
        """x with √a² = a and sin² + cos² = 1 applied."""

    @abstractmethod
    def sum(self, terms: Sequence[Function]) -> Function:
        """A sum, with no round-off left where its terms cancel."""

    @abstractmethod
    def is_zero(self, f: Function, scale: float = 0.0) -> bool:
        """Whether f is zero all along; in floating point, whether it is round-off beside the scale."""

    def clean(self, f: Function, scale: float = 0.0) -> Function:
        """f, or a true zero in place of round-off."""
        return self.zero if self.is_zero(f, scale) else self.zero + f

    @abstractmethod
    def size(self, f: Function) -> float:
        """The largest value of f, without its sign, to make scales with."""

    @abstractmethod
    def usual_size(self, value: Value) -> float:
        """The same for a user's value, which may hold `position` and `slope`."""

    @abstractmethod
    def integral(self, interval: Interval, f: Function) -> Scalar:
        """The total of f, with no round-off left where its lobes cancel."""

    @abstractmethod
    def offset(self, start: Vector, end: Vector) -> Vector:
        """From one point to another, without the round-off of their coordinates."""

    @abstractmethod
    def direction(self, x: Scalar, y: Scalar) -> Vector:
        """A handy vector along (x, y): of unit length, unless that would bring in an exact square root."""

    @abstractmethod
    def either(self, shorter: Callable[[], T], steadier: Callable[[], T]) -> T:
        """Of two equal formulas, the one that suits: the shorter when exact, the steadier in floats."""

    @abstractmethod
    def stationary_points(
        self, interval: Interval, f: Function, scale: float = 0.0
    ) -> list[Stationary] | None:
        """Where f may have an extreme inside an interval; None if such a point cannot be written down."""

    @abstractmethod
    def greatest(self, values: Sequence[Value], inside: Sequence[Any] | None = None) -> int | None:
        """The place of the first greatest value, of those `inside`; None if the symbols do not settle it."""

    @abstractmethod
    def formulas(self, interval: Interval, f: Function, scale: float = 0.0) -> list[tuple[Value, Value]]:
        """f as one formula in `position` or as several, each with the position at which it ends."""

    @abstractmethod
    def sign(self, x: Scalar, scale: float = 0.0, given: tuple[Scalar, ...] = ()) -> int | None:
        """-1, 0 or 1, wherever those `given` are positive; None if the symbols do not settle it."""

    @abstractmethod
    def assume_positive(self, x: Scalar) -> bool:
        """Take x as positive from now on. False if it cannot be."""

    def takes_as_positive(self, x: Scalar) -> bool:
        """If the symbols leave its sign open, assume it. True if that is news, of which a user is told."""
        return self.sign(x) is None and self.assume_positive(x)

    @abstractmethod
    def sqrt(self, x: Function) -> Function: ...

    @abstractmethod
    def atan(self, x: Function) -> Function: ...

    @abstractmethod
    def cos_sin(self, angle: Function) -> tuple[Function, Function]: ...

    @abstractmethod
    def versine(self, angle: Function) -> Function:
        """1 - cos, without the cancellation that would spoil a flat arc."""

    @abstractmethod
    def angle(self, x: Scalar, y: Scalar) -> Scalar:
        """The angle of the vector (x, y), from 0 up to 2π."""

    @abstractmethod
    def interval(
        self,
        low: Scalar,
        high: Scalar,
        ingredients: Ingredients | None,
        what: str,
        landmarks: Iterable[float] = (),
    ) -> Interval:
        """An interval fit to integrate products of `ingredients(t)`. `what` names it in errors.

        Only a quadrature reads the `landmarks`: positions at which something narrow may happen.
        """

    @abstractmethod
    def samples(self, x: Scalar) -> ndarray:
        """x at many valid values of the symbols; in floating point, at the one set of values."""

    @abstractmethod
    def check_time(self) -> None:
        """Refuse exact work that is out of time. In floating point the size of the model bounds it."""

    @property
    @abstractmethod
    def pi(self) -> Scalar: ...


def dot(first: Sequence[Any], second: Sequence[Any]) -> Any:
    """Σ first·second, skipping absent terms. With none left it is the int 0."""
    total: Any = None
    for a, b in zip(first, second, strict=True):
        if (type(a) is ndarray or a) and (type(b) is ndarray or b):  # `absent`, without the cost of a call
            total = a * b if total is None else total + a * b
    return 0 if total is None else total


def absent(x: Function) -> bool:
    """Whether x is plainly zero, without looking inside an array."""
    return not (type(x) is ndarray or x)
