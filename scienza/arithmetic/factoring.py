"""Exact numbers as products of irreducible polynomials."""

from functools import cache
from typing import Any

import sympy as sp
from flint import fmpq_mpoly_ctx

from scienza.arithmetic.polynomials import CONTEXT, MOST_GENERATORS, VARIABLES, Polynomial, used
from scienza.arithmetic.ring import Rational

# Longer polynomials are left as they are: nobody reads them, and factoring them can take minutes.
MOST_TERMS_TO_FACTOR = 1500


def factors(x: Rational) -> tuple[sp.Rational, list[tuple[Rational, int]]]:
    """A rational number and polynomials, with their powers, whose product is x."""
    (above, rising), (below, falling) = _factor(x.num), _factor(x.den)
    content = above / below
    powers = [*rising, *((factor, -power) for factor, power in falling)]
    return sp.Rational(int(content.p), int(content.q)), [(Rational(x.ring, f), int(n)) for f, n in powers]


def length(x: Rational) -> int:
    """Roughly how many letters x takes when factored."""
    return sum(letters(factor.num) for factor, _ in factors(x)[1])


def letters(polynomial: Polynomial) -> int:
    # flint calls every generator x-something. A plus sign is worth two letters, to favour products.
    return str(polynomial).count("x") + 2 * (len(polynomial) - 1)


@cache
def _context(size: int) -> Any:
    return fmpq_mpoly_ctx.get(("y", size), "lex")


def _factor(polynomial: Polynomial) -> tuple[Any, list[tuple[Polynomial, int]]]:
    indices = used(polynomial)
    if not indices:
        return polynomial.leading_coefficient(), []
    if len(polynomial) == 1:
        degrees = polynomial.degrees()
        return polynomial.leading_coefficient(), [(VARIABLES[index], degrees[index]) for index in indices]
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
