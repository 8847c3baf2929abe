"""A quantity's least and greatest values: at the ends of the pieces, or where its derivative vanishes."""

from collections.abc import Callable
from typing import TypeAlias

import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Arithmetic, Function, Interval, Stationary
from scienza.arithmetic.values import Value, survey
from scienza.errors import ModelError
from scienza.mechanics.fields import Fields

Found: TypeAlias = tuple[Value, str, Value]  # a value, its member and its position


def candidates(
    arithmetic: Arithmetic, interval: Interval, f: Function, scale: float = 0.0
) -> list[Stationary] | None:
    """Both ends of an interval and the stationary points between. None if one has no closed form."""
    inner = arithmetic.stationary_points(interval, f, scale)
    first, last = (
        Stationary(t, arithmetic.result(interval.at(f, t), scale)) for t in (interval.low, interval.high)
    )
    return None if inner is None else [first, *inner, last]


def inner_extremes(arithmetic: Arithmetic, points: list[Stationary], scale: float) -> list[Stationary]:
    """Those of the `candidates` that are inside.

    In floats a multiple root comes several times, with one value, and may be only an inflection.
    """
    if arithmetic.exact:
        return points[1:-1]
    distinct, noise = points[:1], 10 * NOISE * scale
    for point in points[1:]:
        if abs(point.value - distinct[-1].value) > noise:
            distinct.append(point)
    triples = zip(distinct, distinct[1:], distinct[2:], strict=False)
    return [b for a, b, c in triples if (b.value - a.value) * (c.value - b.value) < 0]


def extreme(fields: Fields, quantity: str, members: list[str], sign: int) -> Found:
    """The greatest value if sign is 1, the least if it is -1. Of equal ones, the first."""
    arithmetic, found = fields.arithmetic, []
    for name in members:
        for piece, f in zip(fields.frame.members[name].pieces, fields.along(quantity, name), strict=True):
            points = candidates(arithmetic, piece.interval, f, fields.scale(quantity))
            if points is None:
                raise _unsettled(quantity, sign)
            found += [(name, point) for point in points]
    _refuse_open_signs(arithmetic, quantity, [point.value for _, point in found])
    best = arithmetic.greatest(
        [sign * point.value for _, point in found], [point.inside for _, point in found]
    )
    if best is None:
        raise _unsettled(quantity, sign)
    name, (at, value, _) = found[best]
    return value, name, at if isinstance(at, sp.Expr) else arithmetic.result(at)


def either_extreme(
    quantity: str, sign: int, first: Found, second: Found, either: Callable[[Value, Value], Value]
) -> Found:
    """The extremes for two orders of the points, as one."""
    (value, member, at), (other_value, other_member, other_at) = first, second
    if member != other_member:
        raise _unsettled(quantity, sign)
    return either(value, other_value), member, either(at, other_at)


def _refuse_open_signs(arithmetic: Arithmetic, quantity: str, values: list[Value]) -> None:
    if isinstance(arithmetic, Exact) and (
        unsigned := arithmetic.ring.samples.either_sign & survey(values)[0].keys()
    ):
        name = min(unsigned)
        raise ModelError(
            f"Which {quantity} is greatest and which is least depends on the sign of {name}. "
            f"Declare it, as in Symbol('{name}', positive=True), or give it a value in solve()."
        )


def _unsettled(quantity: str, sign: int) -> ModelError:
    return ModelError(
        f"Where {quantity} is {'greatest' if sign > 0 else 'least'} depends on the values of the symbols, "
        "or has no closed form. Give numbers with a decimal point, as in solve(L=4.0), and ask again."
    )
