"""Exact integrals of functions of position.

Nearly every integrand of the course is a polynomial, times sines and cosines or over powers of a taper or
of a parabola's root. Those are integrated by rule, in milliseconds; sympy's `integrate` is the last resort.
"""

import math

import numpy as np
import sympy as sp

from scienza.arithmetic.budget import check_time, within
from scienza.arithmetic.calculus import Calculus
from scienza.arithmetic.factoring import factors
from scienza.arithmetic.interface import Arithmetic
from scienza.arithmetic.polynomials import by_monomial, coefficients, used
from scienza.arithmetic.primitives import NoClosedFormError, algebraic_primitive, wave_primitive
from scienza.arithmetic.ring import Rational
from scienza.arithmetic.samples import Array
from scienza.arithmetic.values import evaluate, position

CALLS_FOR_SYMPY = 600_000  # about 3 s


class Integrals:
    def __init__(self, calculus: Calculus, arithmetic: Arithmetic) -> None:
        self.calculus, self.arithmetic = calculus, arithmetic
        self.ring, self.varying = calculus.ring, calculus.varying
        self._primitives: dict[str, Rational] = {}

    def antiderivative(self, f: Rational, low: Rational, high: Rational) -> Rational:
        """A primitive of f that is continuous from low to high."""
        ring = self.ring
        check_time()
        f = ring.reduced(f)
        for index in self.varying(f.den):
            if ring.is_root(index):
                f = ring.rationalised(f, index)
        indices, below = self.varying(f.num), self.varying(f.den)
        if not below and indices in ([], [ring.t_index]):
            return f.over(f.num.integral(ring.t_index), f.den)
        if inverse_functions := [index for index in indices if index in ring.arguments]:
            return self._by_parts(f, inverse_functions[0], low, high)
        for root in indices if below else ():
            if root in ring.squares and not (plain := coefficients(f.num, root)[0]).is_zero():
                # Apart, the terms with and without the root may each cancel some of the denominator.
                halves = f.over(plain, f.den), f.over(f.num - plain, f.den)
                return sum((self.antiderivative(half, low, high) for half in halves), ring.zero)
        # Integrate each bare product of varying generators once, and remember it.
        parts = factors(Rational(ring, f.den))[1] if below else []
        shape = math.prod(
            (factor**power for factor, power in parts if self.varying(factor.num)), start=ring.one
        )
        scale = shape / Rational(ring, f.den)
        total = ring.zero
        for powers, coefficient in by_monomial(f.num, indices).items():
            term = ring.monomial(indices, powers) / shape
            key = f"{term.key} from {low.key} to {high.key}" if below else term.key
            if key not in self._primitives:
                self._primitives[key] = self._primitive(term, low, high)
            total += self._primitives[key] * Rational(ring, coefficient)
        return total * scale

    def _primitive(self, term: Rational, low: Rational, high: Rational) -> Rational:
        ring = self.ring
        others = [i for i in term.generators() if i in ring.varying and i != ring.t_index]
        waves = [i for i in others if i in ring.waves]
        found = None
        if waves == others and not self.varying(term.den):
            found = wave_primitive(self.calculus, term)
        elif waves and ring.t_index in used(term.den):
            raise NoClosedFormError  # sine and cosine integrals
        elif not waves and len(others) <= 1 and set(others) <= ring.squares.keys():
            found = algebraic_primitive(
                self.calculus, self.arithmetic, term, others[0] if others else None, low, high
            )
        return self._ask_sympy(term, low, high) if found is None else found

    def _by_parts(self, f: Rational, index: int, low: Rational, high: Rational) -> Rational:
        """∫ g·Lⁿ, where L is a logarithm or an inverse function, whose derivative is simpler."""
        ring, function = self.ring, self.ring.variable(index)
        if index in used(f.den):
            raise NoClosedFormError
        *lower, highest = coefficients(f.num, index)
        n, g = len(lower), f.over(highest, f.den)
        if any(i in ring.arguments for i in self.varying(g.num)):
            raise NoClosedFormError
        primitive = self.antiderivative(g, low, high)
        plain, *multiple = primitive.coefficients(index)
        if any(i in ring.arguments for i in self.varying(plain.num)):
            raise NoClosedFormError
        part = plain * function**n + sum(multiple, ring.zero) * function ** (n + 1) / (n + 1)
        rest = f - g * function**n - n * plain * function ** (n - 1) * self.calculus.rate(index)
        return part + self.antiderivative(rest, low, high) if rest else part

    def _ask_sympy(self, term: Rational, low: Rational, high: Rational) -> Rational:
        integrand = self.ring.expression(term)
        positive = {s: sp.Dummy(positive=True) for s in integrand.free_symbols if not s.is_negative}
        variable = positive[position]
        try:
            found = within(CALLS_FOR_SYMPY, lambda: sp.integrate(integrand.xreplace(positive), variable))
        except (NotImplementedError, sp.PolynomialError, TypeError, ValueError):
            found = None
        if found is None or found.has(sp.Integral, sp.Piecewise, sp.I, sp.RootSum, sp.hyper, sp.meijerg):
            raise NoClosedFormError
        found = found.xreplace({dummy: symbol for symbol, dummy in positive.items()})
        if not self._agrees_with_quadrature(found, integrand, low, high):
            raise NoClosedFormError
        return self.calculus.elementary.convert(found)

    def _agrees_with_quadrature(
        self, primitive: sp.Expr, integrand: sp.Expr, low: Rational, high: Rational
    ) -> bool:
        """sympy's primitives can jump where a branch of a logarithm or an arctangent ends."""
        samples = self.ring.samples
        for point in range(3):
            known = {symbol.name: samples[symbol.name][point] for symbol in integrand.free_symbols}
            a, b = (samples.of(self.ring.expression(end))[point] for end in (low, high))
            places, weights = _tanh_sinh(a, b)
            area = (weights * evaluate(integrand, {**known, "position": places})).sum()
            ends = evaluate(primitive, {**known, "position": np.array([a, b])})
            if not (np.isfinite(area) and abs(ends[1] - ends[0] - area) <= 1e-6 * abs(area) + 1e-12):
                return False
        return True


def _tanh_sinh(low: float, high: float) -> tuple[Array, Array]:
    """Places and weights of a quadrature. They crowd towards the ends, where an integrand may be infinite.

    >>> places, weights = _tanh_sinh(0.0, 1.0)
    >>> round(float(weights @ (1 - places**2) ** -0.5 / np.pi), 7)
    0.5
    """
    steps, step = np.linspace(-3.5, 3.5, 8001, retstep=True)
    stretched = np.pi / 2 * np.sinh(steps)
    places = low + (high - low) / (1 + np.exp(-2 * stretched))
    weights = (high - low) * step * np.pi / 4 * np.cosh(steps) / np.cosh(stretched) ** 2
    inside = (places - low) * (high - places) > 0
    return places[inside], weights[inside]
