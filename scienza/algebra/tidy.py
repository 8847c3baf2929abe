"""From an exact number to the short, factored expression that a book would print."""

import math
from functools import cache
from typing import Any

import sympy as sp
from flint import fmpq_mpoly_ctx

from scienza.algebra.rational import (
    CONTEXT,
    MOST_GENERATORS,
    VARIABLES,
    Polynomial,
    Rational,
    by_monomial,
    coefficients,
    used,
)

# Longer polynomials are left as they are: nobody reads them, and factoring them can take minutes.
MOST_TERMS_TO_FACTOR = 1500


def tidy(x: Rational) -> sp.Expr:
    if x.ring.is_zero(x):
        return sp.S.Zero
    x = shortest(x)
    parts = [shortest(part) for part in _split_by_loads(x)]
    if len(parts) > 1 and sum(map(_length, parts)) < 0.75 * _length(x):
        return sp.Add(*map(_factored, parts))
    return _factored(x)


def factors(x: Rational) -> tuple[sp.Rational, list[tuple[Rational, int]]]:
    """A rational number and irreducible polynomials, with their powers, whose product is x."""
    (above, rising), (below, falling) = _factor(x.num), _factor(x.den)
    content = above / below
    powers = [*rising, *((factor, -power) for factor, power in falling)]
    return sp.Rational(int(content.p), int(content.q)), [(Rational(x.ring, f), int(n)) for f, n in powers]


@cache
def _context(size: int) -> Any:
    return fmpq_mpoly_ctx.get(("y", size), "lex")


def _factor(polynomial: Polynomial) -> tuple[Any, list[tuple[Polynomial, int]]]:
    indices = used(polynomial)
    if not indices:
        return polynomial.leading_coefficient(), []
    if len(polynomial) > MOST_TERMS_TO_FACTOR:
        return polynomial.leading_coefficient() ** 0, [(polynomial, 1)]
    # Factoring slows down with every variable of the context, used or not.
    small = _context(len(indices))
    images = [small.constant(0)] * MOST_GENERATORS
    for index, variable in zip(indices, small.gens(), strict=True):
        images[index] = variable
    content, found = polynomial.compose(*images, ctx=small).factor()
    variables = [VARIABLES[index] for index in indices]
    return content, [(factor.compose(*variables, ctx=CONTEXT), power) for factor, power in found]


def _length(x: Rational) -> int:
    """Roughly how many letters x takes when factored."""
    return sum(1 + sum(map(bool, powers)) for factor, _ in factors(x)[1] for powers in factor.num.monoms())


def shortest(x: Rational) -> Rational:
    """The shortest of the forms that relations between roots, sines and cosines allow."""
    ring = x.ring
    present = x.generators()
    if not any(index in ring.squares or index - 1 in ring.angles for index in present):
        return x
    reduced = ring.reduced(x)
    forms = [reduced]
    if x.size < 400:
        cleared = reduced
        for index in ring.squares.keys().__reversed__():
            if cleared.size < 400:
                cleared = ring.rationalised(cleared, index)
        forms += [cleared] if cleared.size < 400 else []
        for sine in ring.angles:
            if sine in present or sine + 1 in present:
                forms += [_in_sines(form, sine) for form in forms[:4]]
    # sympy multiplies out the roots of plain numbers by itself, which would undo a factored form.
    if not any(_squares_a_number(part, x) for part in (x.num, x.den)):
        forms.append(x)
    distinct = list({form.key: form for form in forms}.values())
    return min(distinct, key=_length) if len(distinct) > 1 else reduced


def _squares_a_number(polynomial: Polynomial, x: Rational) -> bool:
    degrees = polynomial.degrees()
    return any(degrees[index] > 1 and square.is_constant() for index, square in x.ring.squares.items())


def _in_sines(x: Rational, sine: int) -> Rational:
    """x with cos² written as 1 - sin²."""
    cos, square = VARIABLES[sine + 1], 1 - VARIABLES[sine] ** 2
    num, den = (
        sum(
            (c * square ** (n // 2) * cos ** (n % 2) for n, c in enumerate(coefficients(part, sine + 1))),
            cos * 0,
        )
        for part in (x.num, x.den)
    )
    return x.over(num, den)


def _split_by_loads(x: Rational) -> list[Rational]:
    """x as a sum with one term for each symbol that it is proportional to, such as P and q."""
    if not 2 < len(x.num) < 300:
        return [x]
    degrees, below = x.num.degrees(), used(x.den)
    rest, parts = x.num, []
    common = used(x.num.term_content())
    linear = [i for i in used(x.num) if degrees[i] == 1 and i not in (*below, *common)]
    for index in linear:
        if x.ring.meaning[index].is_Symbol and len(split := coefficients(rest, index)) == 2:
            rest = split[0]
            parts.append(x.over(split[1] * VARIABLES[index], x.den))
    return parts if rest.is_zero() else [*parts, x.over(rest, x.den)]


def _factored(x: Rational) -> sp.Expr:
    content, parts = factors(x)
    written = []
    for factor, power in parts:
        # (4 - π) rather than -(π - 4): each bracket is written so that it is positive.
        if len(factor.num) > 1 and x.ring.sampled(factor.num, slice(0, 1))[0] < 0:
            factor, content = -factor, content * (-1) ** (power % 2)
        written.append(_collected(factor) ** power)
    if len(written) == 1 and written[0].is_Add and content.q != 1:
        return (
            sp.Mul(content, written[0], evaluate=False) if written[0].free_symbols else content * written[0]
        )
    return sp.Mul(content, *written)


def _collected(x: Rational) -> sp.Expr:
    """A polynomial with like terms gathered: R(3π - 8) + l rather than 3πR - 8R + l."""
    ring = x.ring
    indices = used(x.num)
    symbols = [index for index in indices if ring.meaning[index].is_Symbol]
    if not symbols or len(symbols) == len(indices) or len(x.num) > 300:
        return ring.expanded(x.num)
    terms = []
    for powers, coefficient in by_monomial(x.num, symbols).items():
        monomial = math.prod(ring.meaning[i] ** n for i, n in zip(symbols, powers, strict=True))
        content, parts = factors(Rational(ring, coefficient))
        terms.append(sp.Mul(content, monomial, *(ring.expanded(part.num) ** n for part, n in parts)))
    return sp.Add(*terms)
