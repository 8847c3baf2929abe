"""Where an exact function of position changes sign."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.budget import check_time
from scienza.arithmetic.calculus import Calculus
from scienza.arithmetic.factoring import factors
from scienza.arithmetic.ring import Rational
from scienza.arithmetic.samples import SIZE, Array
from scienza.arithmetic.values import evaluate, survey
from scienza.errors import ModelError

_GRID = np.linspace(0, 1, 202)[1:-1, None] + 1e-4  # off every simple fraction


def zeros(calculus: Calculus, f: Rational, low: Rational, high: Rational) -> list[tuple[Any, Any]] | None:
    """Each point between low and high at which f changes sign, and for which samples it lies between.

    A point that only a transcendental equation in plain numbers fixes is given in decimals.
    None if there is a point that cannot be written down.
    """
    ring, found = calculus.ring, []
    f = ring.reduced(f)
    if ring.is_zero(f):
        return []
    # An end that is a number stays one, so that what depends on position alone is worked out only once.
    lows, highs = (evaluate(ring.expression(end), ring.samples) for end in (low, high))
    for factor, power in factors(Rational(ring, f.num))[1]:
        if not calculus.varying(factor.num) or not power % 2:
            continue
        roots = _closed_form_roots(calculus, factor)
        if roots is None and _changes_sign(factor, lows + (highs - lows) * _GRID):
            roots = _rational_or_decimal_roots(calculus, factor, low, high)
            if roots is None:
                return None
        for t in roots or []:
            places = ring.samples.of(t if isinstance(t, sp.Expr) else ring.expression(t))
            inside = (places > lows - 1e-12) & (places < highs + 1e-12)
            if (inside & (places > lows + 1e-9) & (places < highs - 1e-9)).any():
                found.append((t, inside))
    return sorted(
        found, key=lambda root: float(root[0]) if isinstance(root[0], sp.Expr) else ring.estimate(root[0])
    )


def _changes_sign(polynomial: Rational, positions: Array) -> bool:
    """Whether it does so for any sample of the symbols. `positions` has a row for each point on the way."""
    ring, expression = polynomial.ring, polynomial.ring.expression(polynomial)
    known = {symbol.name: ring.samples[symbol.name] for symbol in expression.free_symbols}
    signs = np.sign(evaluate(expression, known | {"position": positions}))
    return bool((signs[1:] * signs[:-1] < 0).any())


def _quadratic_roots(calculus: Calculus, parts: list[Rational]) -> list[Rational] | None:
    if len(parts) < 3:
        return [-parts[0] / parts[1]] if len(parts) == 2 else []
    if len(parts) > 3:
        return None
    c, b, a = parts
    if calculus.ring.sign(b * b - 4 * a * c) == -1:
        return []
    root = calculus.elementary.sqrt(b * b - 4 * a * c)
    return [calculus.ring.reduced((sign * root - b) / (2 * a)) for sign in (-1, 1)]


def _closed_form_roots(calculus: Calculus, factor: Rational) -> list[Rational] | None:
    """Those of a polynomial of degree two at most, or of a·cos + b·sin + c."""
    ring, varying = calculus.ring, calculus.varying(factor.num)
    if varying == [ring.t_index]:
        return _quadratic_roots(calculus, factor.coefficients(ring.t_index))
    waves = ring.waves_among(varying)
    if not waves or not set(varying) <= {waves[0].sine, waves[0].cosine}:
        return None
    turn, sine, cosine = waves[0]
    a, b = (Rational(ring, factor.num.derivative(index)) for index in (cosine, sine))
    c = factor - a * ring.variable(cosine) - b * ring.variable(sine)
    rate, gap = turn / ring.t, a * a + b * b - c * c
    if any(calculus.varying(part.num) for part in (a, b, c, rate)):
        return None
    if calculus.ring.sign(gap) in (0, -1):
        return []
    try:
        root = calculus.elementary.sqrt(gap) if c else ring.zero
        directions = [
            (-a * c + s * b * root, -b * c - s * a * root) if c else (s * b, -s * a) for s in (1, -1)
        ]
        angles = [calculus.elementary.angle(x, y) for x, y in directions]
    except (ModelError, ZeroDivisionError):
        return None
    laps = range(-1, 1 + int(abs(ring.estimate(rate)) / 6))
    return [(angle + 2 * lap * calculus.elementary.convert(sp.pi)) / rate for angle in angles for lap in laps]


def _rational_or_decimal_roots(
    calculus: Calculus, factor: Rational, low: Rational, high: Rational
) -> list[Any] | None:
    """The roots that are the same for all values of the symbols, if those are all that there are."""
    ring, expression = calculus.ring, calculus.ring.expression(factor)
    first: list[float] = []
    ends = [ring.expression(end) for end in (low, high)]
    symbols = survey([expression, *ends])[0]
    for point in range(0, SIZE, 50) if symbols else [0]:
        check_time()
        known = {name: ring.samples[name][point] for name in symbols}
        a, b = (evaluate(end, known) for end in ends)
        grid = np.r_[a + 1e-7, a + (b - a) * _GRID[:, 0], b - 1e-7]

        def value(t: Any, known: dict[str, float] = known) -> Any:
            return evaluate(expression, known | {"position": t})

        values = value(grid)
        values[[0, -1]] *= abs(values[[0, -1]]) > 1e-10 * abs(values).max()  # a root at an end is no crossing
        changes = np.flatnonzero(values[1:] * values[:-1] < 0)
        roots = [_crossing(value, grid[i], grid[i + 1]) for i in changes]
        if point == 0:
            first = roots
        elif len(roots) != len(first) or not np.allclose(roots, first, rtol=0, atol=1e-9):
            return None
    simple = [calculus.elementary.convert(sp.Rational(t).limit_denominator(24)) for t in first]
    return [
        guess
        if abs(ring.estimate(guess) - t) < 1e-9 and ring.is_zero(calculus.value_at(factor, guess))
        else sp.Float(t)
        for guess, t in zip(simple, first, strict=True)
    ]


def _crossing(f: Callable[[Any], Any], low: float, high: float) -> float:
    """Where f changes sign between low and high, to the last digit.

    >>> abs(_crossing(np.cos, 1.57, 1.58) - np.pi / 2) < 1e-15
    True
    """
    for _ in range(7):  # an array costs no more than one value, so each round keeps one part in 256
        points = np.linspace(low, high, 257)
        signs = np.sign(f(points))
        beyond = int(np.argmax(signs != signs[0])) or len(points) - 1
        low, high = points[beyond - 1], points[beyond]
    return float(high)
