"""Polynomials in the generators of a `Ring`, from flint."""

import re
from functools import lru_cache
from itertools import compress
from typing import Any, TypeAlias

from flint import fmpq_mpoly_ctx

Polynomial: TypeAlias = Any
"""A flint `fmpq_mpoly` in CONTEXT."""

MOST_GENERATORS = 96
CONTEXT: Any = fmpq_mpoly_ctx.get(("x", MOST_GENERATORS), "lex")
VARIABLES = CONTEXT.gens()
ONE = CONTEXT.constant(1)
FEW_TERMS = 3  # up to these, flint prints a polynomial faster than it lists its 96 degrees


def used(polynomial: Polynomial) -> list[int]:
    """The generators that appear in a polynomial."""
    if len(polynomial) > FEW_TERMS:
        return list(compress(range(MOST_GENERATORS), polynomial.degrees()))
    return list(_named_in(str(polynomial)))


@lru_cache(maxsize=1024)
def _named_in(text: str) -> tuple[int, ...]:
    return tuple(sorted({int(index) for index in re.findall(r"x(\d+)", text)}))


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
