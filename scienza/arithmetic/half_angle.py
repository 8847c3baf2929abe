"""Cancels the factors that sin² + cos² = 1 hides.

In sines and cosines a fraction has no single lowest form, but in τ = tan(angle/2) it has. So it is factored
in τ, and each factor is written back. The sine's own variable stands for τ meanwhile.
"""

from scienza.arithmetic.factoring import factors, length, letters
from scienza.arithmetic.polynomials import ONE, VARIABLES, Polynomial, by_monomial, coefficients, used
from scienza.arithmetic.ring import Rational, Wave


def cancelled(x: Rational, wave: Wave) -> Rational:
    ring, sine = x.ring, wave.sine
    sin, cos = ring.variable(sine), ring.variable(wave.cosine)
    tau = sin
    rest, product = _in_tau(x.num, wave, x) / _in_tau(x.den, wave, x), ring.one
    simple = [tau, 1 + tau, 1 - tau, 1 + tau * tau]
    for factor, power in factors(rest)[1]:
        if sine in used(factor.num) and all((factor / other).generators() for other in simple):
            # A factor of odd degree needs a partner; what that leaves over is among the simple factors.
            odd = len(coefficients(factor.num, sine)) % 2 == 0
            partners = [ring.one, *simple[:3]] if odd else [ring.one]
            written = min((_from_tau((factor * partner).num, wave) for partner in partners), key=letters)
            product *= Rational(ring, written) ** power
            rest /= _in_tau(written, wave, x) ** power
    powers = []
    for other in simple:
        powers.append(_multiplicity(rest.num, other.num) - _multiplicity(rest.den, other.num))
        rest /= other ** powers[-1]
    a, plus, minus, d = powers
    both = min(plus, minus) if plus + minus >= 0 else max(plus, minus)
    product *= rest * (sin / (1 + cos)) ** a * (2 / (1 + cos)) ** (d + both) * cos**both
    for sign, power in ((1, plus - both), (-1, minus - both)):
        product *= (2 + 2 * sign * sin) ** (power // 2) / (1 + cos) ** (power // 2)
        product *= (1 + sign * sin / (1 + cos)) ** (power % 2)
    unity = (1 - cos * cos) / sin**2
    return min((product * unity**k for k in {0, a // 2, -(-a // 2), a // 4, a}), key=length)


def _multiplicity(polynomial: Polynomial, factor: Polynomial) -> int:
    quotient, remainder = divmod(polynomial, factor)
    return 1 + _multiplicity(quotient, factor) if remainder.is_zero() else 0


def _in_tau(polynomial: Polynomial, wave: Wave, like: Rational) -> Rational:
    tau, terms = VARIABLES[wave.sine], by_monomial(polynomial, [wave.sine, wave.cosine])
    degree = max(map(sum, terms))
    top = sum(
        c * (2 * tau) ** i * (1 - tau**2) ** j * (1 + tau**2) ** (degree - i - j)
        for (i, j), c in terms.items()
    )
    return like.over(top, (1 + tau**2) ** degree)


def _from_tau(polynomial: Polynomial, wave: Wave) -> Polynomial:
    """The polynomial in τ, times a power of 1 + cos, in the fewest sines and cosines."""
    _, sine, cosine = wave
    sin, cos, terms = VARIABLES[sine], VARIABLES[cosine], coefficients(polynomial, sine)
    half = len(terms) // 2
    whole = sum(
        c * sin ** (k % 2) * (1 - cos) ** (k // 2) * (1 + cos) ** (half - (k + 1) // 2)
        for k, c in enumerate(terms)
    )
    others = [index for index in used(whole) if index not in (sine, cosine)]
    written = ONE * 0
    for powers, part in by_monomial(whole, others).items():
        in_sines = sum(
            c * (1 - sin**2) ** (n // 2) * cos ** (n % 2) for n, c in enumerate(coefficients(part, cosine))
        )
        part = min(part, in_sines, key=letters)
        for index, power in zip(others, powers, strict=True):
            part *= VARIABLES[index] ** power
        written += part
    return written
