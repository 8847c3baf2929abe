"""The two rules that integrate what arcs, tapers and parabolas give rise to."""

import math
from collections import defaultdict

import sympy as sp

from scienza.arithmetic.calculus import Calculus
from scienza.arithmetic.echelon import CONSTANT, Echelon, Row
from scienza.arithmetic.factoring import factors
from scienza.arithmetic.interface import Arithmetic
from scienza.arithmetic.polynomials import by_monomial, coefficients
from scienza.arithmetic.ring import Rational


class NoClosedFormError(Exception):
    pass


def wave_primitive(calculus: Calculus, term: Rational) -> Rational | None:
    """∫ tᵏ times powers of sines and cosines of multiples of t."""
    ring, powers = calculus.ring, [int(power) for power in term.num.degrees()]
    k = powers[ring.t_index]
    # The product as the real part of Σ weight·exp(i Σ multiple·angle), by Euler's formula.
    waves = ring.waves_among(calculus.varying(term.num))
    rates = [wave.angle / ring.t for wave in waves]
    if any(ring.varying.intersection(rate.generators()) for rate in rates):
        return None
    harmonics: dict[tuple[int, ...], complex] = {(0,) * len(waves): 1}
    for place, wave in enumerate(waves):
        for up, down in [(-1j, 1j)] * powers[wave.sine] + [(1, 1)] * powers[wave.cosine]:
            product: dict[tuple[int, ...], complex] = defaultdict(complex)
            for multiples, weight in harmonics.items():
                for step, factor in ((1, up), (-1, down)):
                    stepped = (*multiples[:place], multiples[place] + step, *multiples[place + 1 :])
                    product[stepped] += weight * factor
            harmonics = product
    total = ring.zero
    for multiples, weight in harmonics.items():
        real, imaginary = ring.constant(int(weight.real)), ring.constant(int(weight.imag))
        for wave, multiple in zip(waves, multiples, strict=True):
            cos, sin = ring.variable(wave.cosine), ring.variable(wave.sine) * (1 if multiple > 0 else -1)
            for _ in range(abs(multiple)):
                real, imaginary = real * cos - imaginary * sin, real * sin + imaginary * cos
        frequency = sum((rate * multiple for rate, multiple in zip(rates, multiples, strict=True)), ring.zero)
        if ring.is_zero(frequency):
            total += ring.constant(int(weight.real)) * ring.t ** (k + 1) / (k + 1)
            continue
        for j in range(k + 1):  # by parts, k times
            real, imaginary = imaginary / frequency, -real / frequency
            total += real * ring.t ** (k - j) * ((-1) ** j * math.perm(k, j))
    return ring.reduced(total) / 2 ** sum(powers[wave.sine] + powers[wave.cosine] for wave in waves)


def algebraic_primitive(
    calculus: Calculus,
    arithmetic: Arithmetic,
    term: Rational,
    root: int | None,
    low: Rational,
    high: Rational,
) -> Rational | None:
    """∫ of a ratio of polynomials in t, perhaps times one root: guess its form, then match coefficients."""
    ring = calculus.ring
    t, radical = ring.t, ring.one if root is None else ring.variable(root)
    square = ring.one if root is None else Rational(ring, ring.squares[root])
    if calculus.varying(square.num) not in ([], [ring.t_index]) or len(_in_t(square)) > 3:
        return None
    guesses, lowered = [], ring.one
    for factor, power in factors(1 / Rational(ring, term.den))[1]:
        if not calculus.varying(factor.num):
            continue
        if root is not None and not calculus.varying((square / factor).den):
            lowered *= factor**-power
        elif root is None and (logarithms := _simple_fractions(calculus, factor, low, high)):
            lowered *= factor ** (-power - 1)
            guesses += logarithms
        else:
            return None
    if root is not None and len(_in_t(square)) == 3:
        c, b, a = _in_t(square)
        sign, gap = ring.sign(a), 4 * a * c - b * b
        if not sign or ring.sign(gap) != sign:
            return None
        argument = (2 * a * t + b) / calculus.elementary.sqrt(gap * sign)
        guesses.append(calculus.elementary.inverse_function(sp.asinh if sign > 0 else sp.asin, argument))
    degree = max(len(coefficients(term.num, ring.t_index)), len(_in_t(lowered)))
    guesses += [t**n * radical / lowered for n in range(degree + 1)]
    weights = _combination(
        calculus, arithmetic, [calculus.derivative(guess) for guess in guesses], term, root
    )
    return None if weights is None else sum(map(Rational.__mul__, guesses, weights), ring.zero)


def _in_t(polynomial: Rational) -> list[Rational]:
    return polynomial.coefficients(polynomial.ring.t_index)


def _simple_fractions(calculus: Calculus, factor: Rational, low: Rational, high: Rational) -> list[Rational]:
    """The logarithms and arctangents that come of dividing by a linear or quadratic factor."""
    ring, elementary = calculus.ring, calculus.elementary
    start = calculus.value_at(factor, low)
    if ring.sign(start * calculus.value_at(factor, high)) in (0, -1):
        raise NoClosedFormError  # a pole on the way
    logarithm = elementary.log(factor / start)
    if len(parts := _in_t(factor)) != 3:
        return [logarithm] if len(parts) == 2 else []
    c, b, a = parts
    gap, slope = 4 * a * c - b * b, 2 * a * ring.t + b
    if ring.sign(gap) == 1:
        return [logarithm, elementary.inverse_function(sp.atan, slope / elementary.sqrt(gap))]
    if ring.sign(gap) == -1:
        ratio = (slope - elementary.sqrt(-gap)) / (slope + elementary.sqrt(-gap))
        return [logarithm, elementary.log(ratio / calculus.value_at(ratio, low))]
    return []


def _combination(
    calculus: Calculus, arithmetic: Arithmetic, parts: list[Rational], target: Rational, root: int | None
) -> list[Rational] | None:
    """Constants with Σ constant·part = target, if there are any."""
    ring = calculus.ring
    scaled = [ring.reduced(f if root is None else f * ring.variable(root)) for f in (*parts, -target)]
    common = ring.one
    for f in scaled:
        common *= Rational(ring, (f * common).den)
    scaled = [f * common for f in scaled]
    indices = sorted({index for f in scaled for index in calculus.varying(f.num)})
    rows: dict[tuple[int, ...], Row] = defaultdict(dict)
    for unknown, f in zip([*range(len(parts)), CONSTANT], scaled, strict=True):
        for powers, coefficient in by_monomial(f.num, indices).items():
            rows[powers][unknown] = f.over(coefficient, f.den)
    equations = [rows[powers] for powers in sorted(rows, reverse=True)]
    system = Echelon(arithmetic)
    for index in system.extend(equations):
        if not arithmetic.is_zero(system.reduced(equations[index]).get(CONSTANT, 0)):
            return None
    return [ring.reduced(ring.zero + system.value(unknown)) for unknown in range(len(parts))]
