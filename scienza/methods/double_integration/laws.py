"""Functions on a span, written in its own abscissa, with their values at ends and turning points."""

from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from scienza.algebra.arithmetic import Function
from scienza.algebra.exact import Exact
from scienza.algebra.rational import coefficients
from scienza.algebra.roots import stationary_points
from scienza.algebra.values import Value, position
from scienza.methods.double_integration.beam import Stretch

HIGHEST_POWER = 7  # that a floating-point function is tried for


class Turn(NamedTuple):
    """A maximum or a minimum inside a span. With symbols, it may lie inside only for some of their values."""

    x: Value
    value: Value
    always: bool = True


def powers(span: Stretch, f: Function, x: sp.Symbol, noise: float = 0.0) -> list[Value] | None:
    """The coefficients of 1, x, x², ..., if f is a polynomial."""
    arithmetic, piece = span.member.arithmetic, span.piece
    if isinstance(arithmetic, Exact):
        f, calculus = arithmetic.simplified(arithmetic.zero + f), arithmetic.calculus
        if calculus.varying(f.den) or calculus.varying(f.num) not in ([], [arithmetic.ring.t_index]):
            return None
        abscissa = arithmetic.number(x)
        there = piece.span.at(f, span.position(0) + abscissa / piece.point.speed * span.sense)
        parts = coefficients(there.num, abscissa.generators()[0])
        return [arithmetic.result(there.over(part, there.den)) for part in parts]
    share = (abs(piece.span.t - span.position(0)) / (piece.span.high - piece.span.low)).ravel()
    values = (f + 0 * piece.span.t).ravel()
    floor = max(noise, 1e-12 * np.abs(values).max())
    for degree in range(HIGHEST_POWER + 1):
        fit = np.polynomial.polynomial.polyfit(share, values, degree)
        if np.abs(np.polynomial.polynomial.polyval(share, fit) - values).max() <= floor:
            least = max(noise, 1e-10 * np.abs(fit).max())
            return [float(c / span.length**n) if abs(c) > least else 0.0 for n, c in enumerate(fit)]
    return None


def law(span: Stretch, f: Function, x: sp.Symbol, noise: float = 0.0) -> sp.Expr:
    """f as a formula in x. In floating point, one that is no polynomial is fitted by several."""
    if (found := powers(span, f, x, noise)) is not None:
        return sp.Add(*(c * x**n for n, c in enumerate(found) if c))
    result = span.member.arithmetic.result
    place = result(span.position(0)) + x / result(span.piece.point.speed) * span.sense
    if span.member.arithmetic.exact:
        cleared = result(f).xreplace({position: place}).replace(lambda part: part.is_Add, sp.together)
        return sp.factor_terms(cleared)
    *first, (last, _) = span.piece.span.formulas(f, noise)  # type: ignore[attr-defined]
    return sp.Piecewise(*((g, position < end) for g, end in first), (last, True)).xreplace({position: place})


def turns(span: Stretch, f: Function, noise: float = 0.0) -> list[Turn] | None:
    """Where f is stationary inside the span; None if the symbols allow no formula for that."""
    arithmetic, piece = span.member.arithmetic, span.piece
    result, sense = arithmetic.result, span.sense

    def abscissa(t: Any) -> Value:
        if isinstance(t, sp.Expr):  # a root known only in decimals
            return sense * (t - result(span.position(0))) * result(piece.point.speed)
        return result(sense * (t - span.position(0)) * piece.point.speed)

    if isinstance(arithmetic, Exact):
        found = stationary_points(arithmetic.calculus, arithmetic.zero + f, piece.span.low, piece.span.high)
        if found is None:
            return None
        return [
            Turn(abscissa(t), y if isinstance(y, sp.Expr) else result(y), always=bool(inside.mean() > 0.98))
            for t, y, inside in found
        ]
    places = [piece.span.low, *piece.span.stationary_points(f, noise), piece.span.high]  # type: ignore[attr-defined]
    points: list[tuple[float, float]] = []
    for t in places:  # a multiple root comes several times, with one value
        value = piece.span.at(f, t)
        if not points or abs(value - points[-1][1]) > 10 * noise:
            points.append((t, value))
    return [
        Turn(abscissa(t), value if abs(value) > noise else 0.0)
        for (_, before), (t, value), (_, after) in zip(points, points[1:], points[2:], strict=False)
        if (value - before) * (after - value) < 0
    ]
