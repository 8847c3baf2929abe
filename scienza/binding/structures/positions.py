"""Tells a length from a position, which is a share of a member's length."""

from functools import lru_cache

import sympy as sp

from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value
from scienza.errors import ModelError
from scienza.mechanics.model import Parts, geometry


def refuse_a_length(parts: Parts, member: str, at: Value) -> None:
    """Refuse a position such as L/2, whose symbols show it to be a length."""
    if not isinstance(at, sp.Expr) or not at.free_symbols:
        return
    part = parts.members[member]
    (xa, ya), (xb, yb) = parts.nodes[part.start], parts.nodes[part.end]
    if not _is_symbolic(xa, ya, xb, yb):
        return  # in a/6, the 6 may be the member's length
    lengths = frozenset().union(*(_lengths_in(x) for x in geometry(parts) if isinstance(x, sp.Expr)))
    if _is_a_length(at, lengths):
        raise ModelError(
            f"The position {plain(at)} on member {member} is a length. Positions run from 0 at its first "
            "node to 1 at its second: divide a distance by the member's length, as in at=a/L."
        )


@lru_cache(maxsize=256)
def _is_symbolic(xa: Value, ya: Value, xb: Value, yb: Value) -> bool:
    """Whether no plain number is part of the chord."""
    terms = [term for run in (xb - xa, yb - ya) for term in sp.Add.make_args(sp.expand_mul(sp.S(run)))]
    return all(term.is_zero or term.free_symbols for term in terms)


@lru_cache(maxsize=1024)
def _lengths_in(coordinate: sp.Expr) -> frozenset[str]:
    """The symbols that must be lengths: R in R cos α + 2, but neither one in k L."""
    found = set()
    for term in sp.Add.make_args(sp.expand_mul(coordinate)):
        factors = [f for f in sp.Mul.make_args(term) if f.free_symbols and not f.as_base_exp()[0].is_Function]
        if len(factors) == 1 and factors[0].is_Symbol:
            found.add(factors[0].name)
    return frozenset(found)


@lru_cache(maxsize=256)
def _is_a_length(at: sp.Expr, lengths: frozenset[str]) -> bool:
    return _powers_of_length(at, lengths)[0] > 0


def _powers_of_length(value: sp.Expr, lengths: frozenset[str]) -> tuple[float, float]:
    """The least and the greatest that the value may have: any other symbol may be a length or a number."""
    if value.is_Symbol:
        return (1, 1) if value.name in lengths else (0, 1)
    if value.is_Pow and value.exp.is_number:
        first, second = (power * float(value.exp) for power in _powers_of_length(value.base, lengths))
        return min(first, second), max(first, second)
    if value.is_Add or value.is_Mul:
        least, greatest = zip(*(_powers_of_length(part, lengths) for part in value.args), strict=True)
        return (max(least), max(greatest)) if value.is_Add else (sum(least), sum(greatest))
    return 0, 0
