"""A quantity's least and greatest values: at the ends of the pieces, or where its derivative vanishes."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from scienza.algebra.exact import Exact
from scienza.algebra.roots import stationary_points
from scienza.algebra.samples import Array
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.structures.fields import Fields
from scienza.structures.records import Extreme
from scienza.ties import first_largest


def float_candidates(fields: Fields, quantity: str, name: str) -> Iterator[Extreme]:
    """The values at both ends of each piece and at each stationary point, in order along the member."""
    noise = fields.noise(quantity)
    for piece, f in zip(fields.frame.members[name].pieces, fields.along(quantity, name), strict=True):
        span = piece.span
        for t in (span.low, *span.stationary_points(f, noise), span.high):  # type: ignore[attr-defined]
            value = span.at(f, t)
            yield Extreme(value if abs(value) > noise else 0.0, name, t)


def extreme(fields: Fields, quantity: str, members: list[str], sign: int) -> Extreme:
    """The greatest value if sign is 1, the least if it is -1. Of equal ones, the first."""
    if isinstance(fields.arithmetic, Exact):
        return _exact_extreme(fields, fields.arithmetic, quantity, members, sign)
    found = [candidate for name in members for candidate in float_candidates(fields, quantity, name)]
    return found[first_largest([sign * candidate.value for candidate in found])]


def either_extreme(
    quantity: str, sign: int, first: Extreme, second: Extreme, either: Callable[[Value, Value], Value]
) -> Extreme:
    """The extremes for two orders of the points, as one."""
    if first.member != second.member:
        raise _unsettled(quantity, sign)
    return Extreme(either(first.value, second.value), first.member, either(first.at, second.at))


def _unsettled(quantity: str, sign: int) -> ModelError:
    return ModelError(
        f"Where {quantity} is {'greatest' if sign > 0 else 'least'} depends on the values of the symbols, "
        "or has no closed form. Give numbers with a decimal point, as in solve(L=4.0), and ask again."
    )


class _Candidate(NamedTuple):
    member: str
    at: Any
    value: sp.Expr
    samples: Array  # of the value; NaN where the point is off its piece


def _exact_extreme(fields: Fields, exact: Exact, quantity: str, members: list[str], sign: int) -> Extreme:
    found = []
    for name in members:
        for piece, f in zip(fields.frame.members[name].pieces, fields.along(quantity, name), strict=True):
            span, f = piece.span, exact.zero + f
            inner = stationary_points(exact.calculus, f, span.low, span.high)
            if inner is None:
                raise _unsettled(quantity, sign)
            ends: list[tuple[Any, Any, Any]] = [(t, span.at(f, t), True) for t in (span.low, span.high)]
            for t, value, inside in (ends[0], *inner, ends[1]):
                written = value if isinstance(value, sp.Expr) else exact.result(value)
                samples = np.where(inside, sign * exact.ring.samples.of(written), np.nan)
                found.append(_Candidate(name, t, written, samples))
    if unsigned := exact.ring.samples.either_sign.intersection(
        symbol.name for candidate in found for symbol in candidate.value.free_symbols
    ):
        name = min(unsigned)
        raise ModelError(
            f"Which {quantity} is greatest and which is least depends on the sign of {name}. "
            f"Declare it, as in Symbol('{name}', positive=True), or give it a value in solve()."
        )
    table = np.array([candidate.samples for candidate in found])
    table = table[:, np.isfinite(table[0]) & ~np.isinf(table).any(axis=0)]  # the widest samples may overflow
    best, tolerance = np.nanmax(table, axis=0), 1e-7 * np.nanmax(abs(table), axis=0)
    for candidate, samples in zip(found, table, strict=True):
        if (samples >= best - tolerance).all():
            at = candidate.at if isinstance(candidate.at, sp.Expr) else exact.result(candidate.at)
            return Extreme(candidate.value, candidate.member, at)
    raise _unsettled(quantity, sign)
