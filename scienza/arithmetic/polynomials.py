"""Polynomials in the generators of a `Ring`, from flint."""

from itertools import compress
from typing import Any, TypeAlias

from flint import fmpq_mpoly_ctx

Polynomial: TypeAlias = Any
"""A flint `fmpq_mpoly` in CONTEXT."""

MOST_GENERATORS = 96
CONTEXT: Any = fmpq_mpoly_ctx.get(("x", MOST_GENERATORS), "lex")
VARIABLES = CONTEXT.gens()
ONE = CONTEXT.constant(1)


def used(polynomial: Polynomial) -> list[int]:
    """The generators that appear in a polynomial."""
    if len(polynomial) <= 1 and polynomial.is_constant():
        return []
    return list(compress(range(MOST_GENERATORS), polynomial.degrees()))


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
