"""The interface through which the mechanics, written once, runs exactly or in floating point."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from numpy import ndarray

from scienza.algebra.values import Value

Scalar: TypeAlias = Any
"""A number inside an arithmetic. It mixes with others and with ints through + - * / and whole powers."""

Function: TypeAlias = Any
"""A function of position on a `Span`, built from `span.t` and scalars with the same operators."""

Ingredients: TypeAlias = Callable[[Function], Iterable[Function]]
"""From positions, the functions other than polynomials that will be integrated there."""


class Span(ABC):
    """A stretch of positions on which functions are smooth."""

    low: Scalar
    high: Scalar
    t: Function

    @abstractmethod
    def running(self, f: Function) -> Function:
        """The integral of f from the start of the span up to each position."""

    @abstractmethod
    def total(self, f: Function) -> Scalar:
        """The integral of f over the span."""

    @abstractmethod
    def at(self, f: Function, t: Scalar) -> Scalar: ...

    @abstractmethod
    def zeros(self, f: Function) -> list[Scalar]:
        """The positions strictly inside the span at which f changes sign."""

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
    def result(self, x: Scalar) -> Value:
        """What the user gets back: a float, or a tidy sympy expression."""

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
    def is_zero(self, x: Scalar, noise: float = 0.0) -> bool:
        """Whether x is zero; in floating point, whether it is within `noise` of zero."""

    @abstractmethod
    def sign(self, x: Scalar, noise: float = 0.0, given: tuple[Scalar, ...] = ()) -> int | None:
        """-1, 0 or 1, wherever those `given` are positive; None if the symbols do not settle it."""

    @abstractmethod
    def assume_positive(self, x: Scalar) -> bool:
        """Take x as positive from now on. False if it cannot be."""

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
    def span(
        self,
        low: Scalar,
        high: Scalar,
        ingredients: Ingredients | None,
        what: str,
        landmarks: Iterable[float] = (),
    ) -> Span:
        """A span fit to integrate products of `ingredients(t)`. `what` names it in errors.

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
