"""Exact values and derivatives of functions of position."""

import math

import sympy as sp

from scienza.arithmetic.elementary import Elementary
from scienza.arithmetic.polynomials import Polynomial, by_monomial, used
from scienza.arithmetic.ring import Rational
from scienza.arithmetic.values import position


class Calculus:
    def __init__(self, elementary: Elementary) -> None:
        self.elementary = elementary
        self.ring = elementary.ring
        self._values: dict[tuple[int, str], Rational] = {}

    def varying(self, polynomial: Polynomial) -> list[int]:
        return [index for index in used(polynomial) if index in self.ring.varying]

    def value_at(self, f: Rational, t: Rational) -> Rational:
        if self.ring.varying.isdisjoint(f.generators()):
            return f
        below = self.ring.one if f.den.is_one() else self._polynomial_at(f.den, t)
        if self.ring.is_zero(below):
            raise ZeroDivisionError
        return self.ring.reduced(self._polynomial_at(f.num, t) / below)

    def _polynomial_at(self, polynomial: Polynomial, t: Rational) -> Rational:
        indices = self.varying(polynomial)
        values = [self._generator_at(index, t) for index in indices]
        total = self.ring.zero
        for powers, coefficient in by_monomial(polynomial, indices).items():
            factors_there = (value**power for value, power in zip(values, powers, strict=True) if power)
            total += math.prod(factors_there, start=Rational(self.ring, coefficient))
        return total

    def _generator_at(self, index: int, t: Rational) -> Rational:
        ring, elementary = self.ring, self.elementary
        if index == ring.t_index:
            return t
        key = index, t.key
        if key not in self._values:
            meaning = ring.meaning[index]
            if wave := ring.waves.get(index):
                cos, sin = elementary.cos_sin(self.value_at(wave.angle, t))
                value = sin if index == wave.sine else cos
            elif index in ring.squares:
                value = elementary.sqrt(self._polynomial_at(ring.squares[index], t))
            elif isinstance(meaning, sp.log) and index in ring.arguments:
                value = elementary.log(self.value_at(ring.arguments[index], t))
            elif index in ring.arguments:
                value = elementary.inverse_function(meaning.func, self.value_at(ring.arguments[index], t))
            else:
                value = elementary.convert(meaning.xreplace({position: ring.expression(t)}))
            self._values[key] = value
        return self._values[key]

    def derivative(self, f: Rational) -> Rational:
        num, den = Rational(self.ring, f.num), Rational(self.ring, f.den)
        return (self._polynomial_derivative(f.num) - num / den * self._polynomial_derivative(f.den)) / den

    def _polynomial_derivative(self, polynomial: Polynomial) -> Rational:
        terms = (
            Rational(self.ring, polynomial.derivative(i)) * self.rate(i) for i in self.varying(polynomial)
        )
        return sum(terms, self.ring.zero)

    def rate(self, index: int) -> Rational:
        ring = self.ring
        if index == ring.t_index:
            return ring.one
        if wave := ring.waves.get(index):
            per_angle = ring.variable(wave.cosine) if index == wave.sine else -ring.variable(wave.sine)
            return per_angle * self.derivative(wave.angle)
        if index in ring.squares:
            return self._polynomial_derivative(ring.squares[index]) / (2 * ring.variable(index))
        if index not in ring.arguments:
            return self.elementary.convert(ring.meaning[index].diff(position))
        x, function = ring.arguments[index], ring.meaning[index].func
        if function in (sp.log, sp.atan):
            return self.derivative(x) / (x if function is sp.log else 1 + x * x)
        return self.derivative(x) / self.elementary.sqrt(1 + x * x if function is sp.asinh else 1 - x * x)
