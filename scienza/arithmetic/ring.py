"""Exact numbers: ratios of polynomials in the generators of one problem, such as symbols, roots and sines."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from flint import fmpq

from scienza.arithmetic.budget import TooLargeError, check_size
from scienza.arithmetic.polynomials import (
    CONTEXT,
    MOST_GENERATORS,
    ONE,
    VARIABLES,
    Polynomial,
    coefficients,
    used,
)
from scienza.arithmetic.samples import SIZE, Array, Samples
from scienza.arithmetic.values import position


class Rational:
    """A ratio of polynomials in lowest terms, with a monic denominator.

    Generators are independent here: √2·√2 stays √2². That keeps every cancellation complete.
    `Ring.reduced` applies the relations, and `Ring.is_zero` sees through them.
    """

    __slots__ = ("_generators", "_key", "den", "num", "ring")

    def __init__(self, ring: Ring, num: Polynomial, den: Polynomial = ONE) -> None:
        self.ring, self.num, self.den = ring, num, den
        self._key = ""
        self._generators: list[int] | None = None

    def over(self, num: Polynomial, den: Polynomial) -> Rational:
        """num/den in this ring, brought to lowest terms."""
        if den.is_one():
            return Rational(self.ring, num)
        if den.is_zero():
            raise ZeroDivisionError
        common, leading = num.gcd(den), den.leading_coefficient()
        if not common.is_one():
            num, den = num / common, den / common
        if leading != 1:
            num, den = num / leading, den / leading
        return Rational(self.ring, num, den)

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
        if not self._key:
            self._key = f"{self.num}/{self.den}"
        return self._key

    @property
    def size(self) -> int:
        return len(self.num) + len(self.den)

    def coefficients(self, index: int) -> list[Rational]:
        """Those of 1, g, g², ... for a generator g that the denominator lacks."""
        return [self.over(part, self.den) for part in coefficients(self.num, index)]

    def generators(self) -> list[int]:
        if self._generators is None:
            self._generators = sorted({*used(self.num), *used(self.den)})
        return self._generators


class Wave(NamedTuple):
    """The two generators that are the sine and the cosine of one angle."""

    angle: Rational
    sine: int
    cosine: int


class Ring:
    """The generators of one problem. Each goes by its index, and has a `meaning` in sympy."""

    def __init__(self) -> None:
        self.samples = Samples()
        self.meaning: dict[int, sp.Expr] = {}
        self.squares: dict[int, Polynomial] = {}  # roots and sines, each with its square
        self.waves: dict[int, Wave] = {}  # sines and cosines
        self.arguments: dict[int, Rational] = {}  # logarithms and inverse functions
        self.varying: set[int] = set()  # those that depend on position
        self.positive: set[int] = set()
        self.transcendental: set[int] = set()  # symbols and π, which no hidden relation ties together
        self.independent: set[int] = set()  # those, and roots that only their own square ties to them
        self._index: dict[sp.Expr, int] = {}
        self._precise: dict[tuple[int, int, int], Any] = {}
        self._expressions: dict[str, sp.Expr] = {}
        self.zero, self.one = Rational(self, ONE * 0), Rational(self, ONE)
        self.t_index = self.generator(position)
        self.t = self.variable(self.t_index)

    def generator(self, meaning: sp.Expr, *, positive: bool = False) -> int:
        """The index of the generator with this meaning, made if need be."""
        if meaning in self._index:
            return self._index[meaning]
        # Counting down makes a root outrank what it is the root of, so that division applies its relation.
        index = MOST_GENERATORS - 1 - len(self.meaning)
        if index < 0:
            raise TooLargeError
        self.meaning[index] = meaning
        if meaning.has(position):
            self.varying.add(index)
        if meaning.is_Symbol or meaning is sp.pi:
            self.transcendental.add(index)
            self.independent.add(index)
        if positive:
            self.positive.add(index)
        self._index[meaning] = index
        return index

    def is_root(self, index: int) -> bool:
        return index in self.squares and index not in self.waves

    def waves_among(self, indices: Container[int]) -> list[Wave]:
        """Those that have their sine or their cosine among some generators, from the oldest."""
        waves = (wave for index, wave in self.waves.items() if index == wave.sine)
        return [wave for wave in waves if wave.sine in indices or wave.cosine in indices]

    def knows(self, meaning: sp.Expr) -> bool:
        return meaning in self._index

    def variable(self, index: int) -> Rational:
        return Rational(self, VARIABLES[index])

    def monomial(self, indices: Iterable[int], powers: Iterable[int]) -> Rational:
        return math.prod(
            (self.variable(i) ** n for i, n in zip(indices, powers, strict=True)), start=self.one
        )

    def constant(self, numerator: int, denominator: int = 1) -> Rational:
        return Rational(self, CONTEXT.constant(fmpq(numerator, denominator)))

    def expression(self, x: Rational) -> sp.Expr:
        """x in sympy, as it stands."""
        if x.key not in self._expressions:
            self._expressions[x.key] = self.expanded(x.num) / self.expanded(x.den)
        return self._expressions[x.key]

    def estimate(self, x: Rational) -> float:
        """x at the first sample of the symbols."""
        return float(self.samples.of(self.expression(x))[0])

    def expanded(self, polynomial: Polynomial) -> sp.Expr:
        indices, terms = used(polynomial), []
        for powers, c in polynomial.terms():
            factors = [self.meaning[i] ** int(powers[i]) for i in indices if powers[i]]
            terms.append(sp.Mul(sp.Rational(int(c.p), int(c.q)), *factors))
        return sp.Add(*terms)

    def reduced(self, x: Rational) -> Rational:
        """x with √a² = a and sin² = 1 - cos² applied, and no root as a plain factor of the denominator."""
        if not self.squares or not isinstance(x, Rational):
            return x
        num, den = self.remainder(x.num), self.remainder(x.den)
        for index in used(den.term_content()):
            if self.is_root(index):
                num, den = (self.remainder(part * VARIABLES[index]) for part in (num, den))
        x = x if num == x.num and den == x.den else x.over(num, den)
        below = used(x.den)
        if len(below) <= 3 and all(i in self.squares and self.squares[i].is_constant() for i in below):
            for index in below:
                x = self.rationalised(x, index)
        return x

    def remainder(self, polynomial: Polynomial) -> Polynomial:
        if polynomial.total_degree() < 2:  # it holds no square
            return polynomial
        for index, square in reversed(self.squares.items()):
            polynomial %= VARIABLES[index] ** 2 - square
        return polynomial

    def rationalised(self, x: Rational, index: int) -> Rational:
        """A reduced x, with one root or sine cleared from its denominator."""
        parts = coefficients(x.den, index)
        if len(parts) != 2:
            return x
        conjugate = parts[0] - parts[1] * VARIABLES[index]
        if self.is_zero(Rational(self, parts[0] ** 2 - parts[1] ** 2 * self.squares[index])):
            return x
        return x.over(self.remainder(x.num * conjugate), self.remainder(x.den * conjugate))

    def is_zero(self, x: Rational) -> bool:
        """Whether x is zero, even through a relation such as atan(2) + atan(1/2) = π/2."""
        if len(x.num) <= 1:
            return not x
        indices = used(x.num)
        if self.transcendental.issuperset(indices):
            return False
        if self.remainder(x.num).is_zero():
            return True
        if self.independent.issuperset(indices):
            return False
        # An absolute value can vanish with its argument on one side only, so look at many points then.
        points = range(0, SIZE, 53) if any(self.meaning[i].has(sp.Abs) for i in indices) else (0,)
        return all(self._vanishes_at(x.num, indices, point) for point in points)

    def _vanishes_at(self, polynomial: Polynomial, indices: list[int], point: int) -> bool:
        """A true zero shrinks when the generators are given more digits; anything else stays put."""
        digits = 50 * (1 + max(int(c.height_bits()) for c in polynomial.coeffs()) // 60)
        check_size(products=len(polynomial) * digits)
        coarse, fine = [fmpq(0)] * MOST_GENERATORS, [fmpq(0)] * MOST_GENERATORS
        for index in indices:
            fine[index] = self._precisely(index, point, 2 * digits)
            coarse[index] = fine[index] * (1 + fmpq(index**2 + 1, 10**digits))
        return bool(abs(polynomial(*fine)) * 10**15 <= abs(polynomial(*coarse)))

    def _precisely(self, index: int, point: int, digits: int) -> Any:
        key = index, point, digits
        if key not in self._precise:
            meaning = self.meaning[index]
            values = {s: sp.Float(self.samples[s.name][point], digits + 20) for s in meaning.free_symbols}
            real, imaginary = meaning.xreplace(values).evalf(digits).as_real_imag()
            value = sp.Rational(real + imaginary)  # a root that is not real there must not pass for zero
            self._precise[key] = fmpq(value.p, value.q)
        return self._precise[key]

    def assume_positive(self, x: Rational) -> bool:
        """Take x as positive from now on. False if it cannot be."""
        self._precise.clear()
        return self.samples.require_positive(self.expression(x))

    def sign(self, x: Rational, given: tuple[Rational, ...] = ()) -> int | None:
        """The sign of x wherever those `given` are positive, or None if the symbols do not settle it."""
        if not x:
            return 0
        if evident := self._evident_sign(x.num) * self._evident_sign(x.den):
            return evident
        if self.is_zero(x):
            return 0
        signs = self._signs(x)
        for condition in filter(None, given):
            signs = signs * (self._signs(condition) > 0)
        above, below = (signs > 0).any(), (signs < 0).any()
        if not above and not below and not self.expression(x).free_symbols:
            return 1 if self.expression(x).evalf(30, maxn=500) > 0 else -1
        return None if above == below else 1 if above else -1

    def _evident_sign(self, polynomial: Polynomial) -> int:
        signs = {c > 0 for c in polynomial.coeffs()}
        if len(signs) == 1 and self.positive.issuperset(used(polynomial)):
            return 1 if True in signs else -1
        return 0

    def _signs(self, x: Rational) -> Array:
        return np.sign(self.sampled(x.num)) * np.sign(self.sampled(x.den))

    def sampled(self, polynomial: Polynomial, points: slice = slice(None)) -> Array:
        """A polynomial over the cloud of samples; 0 where round-off would decide its sign."""
        values = {index: self.samples.of(self.meaning[index])[points] for index in used(polynomial)}
        total, magnitude = np.zeros(SIZE)[points], np.zeros(SIZE)[points]
        with np.errstate(all="ignore"):
            for powers, c in polynomial.terms():
                term: Any = _float(c) * math.prod(values[i] ** int(powers[i]) for i in values if powers[i])
                total, magnitude = total + term, magnitude + abs(term)
            return np.where(abs(total) > 1e-9 * magnitude, total, 0.0)


def _float(coefficient: Any) -> float:
    try:
        return int(coefficient.p) / int(coefficient.q)
    except OverflowError:
        return math.inf if coefficient > 0 else -math.inf
