"""Exact numbers: ratios of polynomials in the generators of a `Ring`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

from flint import fmpq, fmpq_mpoly_ctx

from scienza.algebra.budget import check_size

if TYPE_CHECKING:
    from scienza.algebra.ring import Ring

Polynomial: TypeAlias = Any
"""A flint `fmpq_mpoly` in CONTEXT."""

MOST_GENERATORS = 96
CONTEXT: Any = fmpq_mpoly_ctx.get(("x", MOST_GENERATORS), "lex")
VARIABLES = CONTEXT.gens()
ONE = CONTEXT.constant(1)


def used(polynomial: Polynomial) -> list[int]:
    """The generators that appear in a polynomial."""
    if polynomial.is_constant():
        return []
    return [index for index, degree in enumerate(polynomial.degrees()) if degree]


def coefficients(polynomial: Polynomial, index: int) -> list[Polynomial]:
    """The coefficients of 1, g, g², ... for the generator g."""
    found = []
    while not polynomial.is_zero():
        polynomial, remainder = divmod(polynomial, VARIABLES[index])
        found.append(remainder)
    return found


def by_monomial(polynomial: Polynomial, indices: list[int]) -> dict[tuple[int, ...], Polynomial]:
    """The coefficient of each product of powers of the given generators."""
    terms: dict[tuple[int, ...], Polynomial] = {(): polynomial}
    for index in indices:
        terms = {
            (*powers, power): coefficient
            for powers, term in terms.items()
            for power, coefficient in enumerate(coefficients(term, index))
            if not coefficient.is_zero()
        }
    return terms


class Rational:
    """A ratio of polynomials in lowest terms, with a monic denominator.

    Generators are independent here: √2·√2 stays √2². That keeps every cancellation complete.
    `Ring.reduced` applies the relations, and `Ring.is_zero` sees through them.
    """

    __slots__ = ("den", "num", "ring")

    def __init__(self, ring: Ring, num: Polynomial, den: Polynomial = ONE) -> None:
        self.ring, self.num, self.den = ring, num, den

    def over(self, num: Polynomial, den: Polynomial) -> Rational:
        """num/den in this ring, brought to lowest terms."""
        if den.is_one():
            return Rational(self.ring, num)
        if den.is_zero():
            raise ZeroDivisionError
        common = num.gcd(den)
        common *= den.leading_coefficient()
        return Rational(self.ring, num / common, den / common)

    def __add__(self, other: Rational | int) -> Rational:
        if not isinstance(other, Rational):
            return Rational(self.ring, self.num + self.den * other, self.den) if other else self
        if self.num.is_zero():
            return other
        if other.num.is_zero():
            return self
        if self.den == other.den:
            return self.over(self.num + other.num, self.den)
        self._mind_size(other)
        common = self.den.gcd(other.den)
        mine, theirs = self.den / common, other.den / common
        part = self.over(self.num * theirs + other.num * mine, common)
        return Rational(self.ring, part.num, part.den * mine * theirs)

    def __mul__(self, other: Rational | int) -> Rational:
        if not isinstance(other, Rational):
            return Rational(self.ring, self.num * other, self.den if other else ONE)
        self._mind_size(other)
        if self.den.is_one() and other.den.is_one():
            return Rational(self.ring, self.num * other.num)
        first, second = self.over(self.num, other.den), self.over(other.num, self.den)
        return Rational(self.ring, first.num * second.num, first.den * second.den)

    def _mind_size(self, other: Rational) -> None:
        mine, theirs = len(self.num) + len(self.den), len(other.num) + len(other.den)
        if mine + theirs > 50:
            check_size(terms=max(mine, theirs), products=mine * theirs)

    def inverse(self) -> Rational:
        if self.num.is_zero():
            raise ZeroDivisionError
        leading = self.num.leading_coefficient()
        return Rational(self.ring, self.den / leading, self.num / leading)

    def __truediv__(self, other: Rational | int) -> Rational:
        if isinstance(other, Rational):
            return self * other.inverse()
        return Rational(self.ring, self.num * fmpq(1, other), self.den)

    def __rtruediv__(self, other: int) -> Rational:
        return self.inverse() * other

    def __neg__(self) -> Rational:
        return Rational(self.ring, -self.num, self.den)

    def __sub__(self, other: Rational | int) -> Rational:
        return self + -other

    def __rsub__(self, other: int) -> Rational:
        return -self + other

    def __pow__(self, power: int) -> Rational:
        if power < 0:
            return self.inverse() ** -power
        if power > 8:
            return self ** (power // 2) * self ** (power - power // 2)  # so that the size is minded
        return Rational(self.ring, self.num**power, self.den**power)

    __radd__ = __add__
    __rmul__ = __mul__

    def __bool__(self) -> bool:
        return not self.num.is_zero()

    def __repr__(self) -> str:
        return str(self.ring.expression(self))

    @property
    def key(self) -> str:
        """Equal for equal values, to look them up by."""
        return f"{self.num}/{self.den}"

    @property
    def size(self) -> int:
        return len(self.num) + len(self.den)

    def generators(self) -> list[int]:
        return sorted({*used(self.num), *used(self.den)})
