"""Integration to machine precision: Chebyshev interpolation on panels that halve until it converges."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
import sympy as sp
from numpy.polynomial import chebyshev

from scienza.arithmetic.interface import Ingredients, Interval, Sampled
from scienza.arithmetic.samples import Array
from scienza.arithmetic.ties import rounded
from scienza.arithmetic.values import Value, position
from scienza.errors import ModelError

DEGREE = 32
MOST_PANELS = 2000
HIGHEST_POWER = 7  # of a polynomial that is worth writing as one

# The nodes include both ends of a panel, so that a jump or a pole cannot hide beside one.
_NODES = -np.cos(np.pi * np.arange(DEGREE + 1) / DEGREE)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, DEGREE)).T
_TO_TAIL = _TO_SERIES[:, DEGREE // 2 + 1 :].copy()
_RUNNING = _TO_SERIES @ chebyshev.chebval(_NODES, chebyshev.chebint(np.eye(DEGREE + 1), lbnd=-1))
_RUNNING[:, 0] = 0
_WEIGHTS = _RUNNING[:, -1].copy()
_BARYCENTRIC = (-1.0) ** np.arange(DEGREE + 1) * np.r_[0.5, np.ones(DEGREE - 1), 0.5]


class Panels(Interval):
    """A function is an array with a row for each panel, or a plain number if it is constant."""

    low: float
    high: float
    t: Sampled

    def __init__(self, edges: Array) -> None:
        self.edges = edges
        self.low, self.high = float(edges[0]), float(edges[-1])
        self._half_widths = (edges[1:, None] - edges[:-1, None]) / 2
        self._weights = (self._half_widths * _WEIGHTS).ravel()
        self.t = edges[:-1, None] + self._half_widths * (_NODES + 1)
        self.t.flags.writeable = False  # members share an interval

    def running(self, f: Sampled) -> Sampled:
        if not isinstance(f, np.ndarray):
            return f * (self.t - self.low) if f else 0.0
        within = (f * self._half_widths).dot(_RUNNING)
        if len(within) > 1:
            within[1:] += within[:-1, -1:].cumsum(axis=0)
        return within

    def total(self, f: Sampled) -> float:
        if not isinstance(f, np.ndarray):
            return float(f * (self.high - self.low))
        return float(self._weights.dot(f.ravel()))

    def at(self, f: Sampled, t: Sampled) -> float:
        if not isinstance(f, np.ndarray):
            return float(f)
        if t <= self.low or t >= self.high:
            return float(f[0, 0] if t <= self.low else f[-1, -1])
        return float(self.sampler(np.array([t]))(f)[0])

    def sampler(self, positions: Array) -> Callable[[Sampled], Array]:
        """What evaluates any function at these positions."""
        panel = self.edges[1:-1].searchsorted(positions)
        distance = positions[:, None] - self.t[panel]
        distance[distance == 0] = 1e-100
        weights = _BARYCENTRIC / distance
        weights /= weights.sum(axis=1, keepdims=True)

        def sample(f: Sampled) -> Array:
            if not isinstance(f, np.ndarray):
                return np.full(len(positions), float(f))
            return weights.dot(f[0]) if len(f) == 1 else (f[panel] * weights).sum(axis=1)

        return sample

    def is_finite_and_not_negative(self, f: Sampled) -> bool:
        ordered = np.sort(f, axis=None)  # NaN comes last
        return bool(0 < ordered[-1] < np.inf and ordered[0] >= -1e-9 * ordered[len(ordered) // 2])

    def _series(self, f: Sampled, noise: float) -> list[Array]:
        series = (f + 0 * self.t) @ _TO_SERIES
        return [chebyshev.chebtrim(row, max(noise, 1e-13 * abs(row).max())) for row in series]

    def stationary_points(self, f: Sampled, noise: float = 0.0) -> list[float]:
        """The positions strictly inside the interval at which f may have a maximum or a minimum."""
        found = [float(edge) for edge in self.edges[1:-1]]
        if not isinstance(f, np.ndarray):
            return found
        rates = [chebyshev.chebder(series) for series in self._series(f, noise)]
        return sorted(found + self._roots(rates, reach=1 - 1e-9))

    def zeros(self, f: Sampled) -> list[Sampled]:
        if not isinstance(f, np.ndarray):
            return []
        roots = sorted(self._roots(self._series(f, 0.0), reach=1 + 1e-9))
        ends = [self.low, *(t for t in roots if self.low + 1e-12 < t < self.high - 1e-12), self.high]
        # A double root comes as two, a hair apart, with no change of sign worth the name between them.
        noise = 1e-13 * abs(f).max()
        signed = [(b, value > 0) for a, b in pairwise(ends) if abs(value := self.at(f, (a + b) / 2)) > noise]
        return [t for (t, before), (_, after) in pairwise(signed) if before != after]

    def _roots(self, series: Iterable[np.ndarray], reach: float) -> list[float]:
        """Of a series on each panel, within a `reach` of its middle, in half widths."""
        found = []
        for each, start, half in zip(series, self.edges, self._half_widths[:, 0], strict=False):
            if len(each) > 1:
                roots = chebyshev.chebroots(each)
                inside = roots.real[(abs(roots.imag) < 1e-4) & (abs(roots.real) < reach)]
                found += (start + half * (inside + 1)).tolist()
        return found

    def weights(self, f: Sampled, terms: Sequence[Sampled], noise: float = 0.0) -> list[float] | None:
        """How much of each of the fewest first terms adds up to f; None if no sum of them does.

        The terms are functions of about unit size.

        >>> unit = one_panel(0.0, 1.0)
        >>> unit.weights(2 * unit.t, [1, unit.t, unit.t**2])
        [0.0, 2.0]
        """
        values, *columns = (np.broadcast_to(each, self.t.shape).ravel() for each in (f, *terms))
        height = abs(values).max()
        for count in range(1, len(columns) + 1):
            table = np.column_stack(columns[:count])
            weights = np.linalg.lstsq(table, values, rcond=None)[0]
            if abs(table @ weights - values).max() <= max(noise, 1e-12 * height):
                least = max(noise, 1e-10 * height)
                return [rounded(weight, 14) if abs(weight) > least else 0.0 for weight in weights]
        return None

    def powers(self, f: Sampled, variable: Sampled, noise: float = 0.0) -> list[float] | None:
        """The weights of 1, the variable, its square and so on, if f is a short polynomial in it."""
        return self.weights(f, [variable**n for n in range(HIGHEST_POWER + 1)], noise)

    def formulas(self, f: Sampled, noise: float = 0.0) -> list[tuple[sp.Expr, float]]:
        """f as one polynomial in `position`, or else as one on each panel; each with where it ends."""
        # On a sliver, or to a high degree, plain powers of position would cancel each other's digits.
        if self.high - self.low > 0.05 and (powers := self.powers(f, self.t, noise)):
            return [(polynomial(powers, position), self.high)]
        found = []
        for series, low, high in zip(self._series(f, noise), self.edges, self.edges[1:], strict=False):
            weights = chebyshev.cheb2poly(series)
            weights[abs(weights) <= max(noise, 1e-13 * abs(weights).max())] = 0
            found.append(
                (polynomial(weights.tolist(), (2 * position - low - high) / (high - low)), float(high))
            )
        return found


def polynomial(coefficients: Iterable[Value], variable: sp.Expr) -> sp.Expr:
    return sp.Add(*(c * variable**n for n, c in enumerate(coefficients) if c))


@lru_cache(maxsize=16)
def one_panel(low: float, high: float) -> Panels:
    return Panels(np.array([low, high]))


def resolve(
    low: float, high: float, ingredients: Ingredients, what: str, landmarks: Iterable[float] = ()
) -> Panels:
    """Panels on which half of the degree fits every ingredient, leaving the other half for their products."""
    inner = sorted({round(t, 12) for t in landmarks if low + 1e-12 < t < high - 1e-12})
    first = Panels(np.array([low, *inner, high])) if inner else one_panel(low, high)
    panels = _halved(first, ingredients, what)
    if panels is None:
        # On a sliver, 1 - position has few digits of its own. Its round-off is that of the whole member.
        # Nor can a narrow peak be placed to better than the last digit of the position.
        whole = abs(_values(one_panel(0.0, 1.0), ingredients))
        usual = np.median(np.nan_to_num(whole, posinf=0.0), axis=2)
        panels = _halved(first, ingredients, what, noise=1e-14 * usual, share=1e-10)
    if panels is None:
        raise ModelError(
            f"The integrals along {what} do not converge. Check that its rigidity stays positive and its "
            "loads stay finite, or put a node where they change abruptly."
        )
    return panels


def _values(panels: Panels, ingredients: Ingredients) -> Array:
    """By ingredient, by panel and by node."""
    with np.errstate(all="ignore"):
        return np.array([f for f in ingredients(panels.t) if isinstance(f, np.ndarray)])


def _halved(
    panels: Panels, ingredients: Ingredients, what: str, noise: Array | float = 0.0, share: float = 1e-14
) -> Panels | None:
    """The panels halved until their error is `noise` or a `share` of the integral; None if it never is."""
    while len(edges := panels.edges) <= MOST_PANELS:
        values = _values(panels, ingredients)
        if not values.size:
            return panels
        heights = abs(values).max(axis=2)
        if not heights.max() < np.inf:
            raise ModelError(
                f"A load or a rigidity of {what} is not a finite number all along it. Check its formula."
            )
        tails = abs(values @ _TO_TAIL).max(axis=2)
        if not (unsettled := tails > 1e-12 * heights + noise).any():
            return panels
        # A kink never converges, but its panel soon becomes too narrow to matter.
        widths = edges[1:] - edges[:-1]
        area = (np.sort(abs(values))[:, :, DEGREE // 2] * widths).sum(axis=1, keepdims=True)
        rough = (unsettled & (tails * widths > share * area)).any(axis=0)
        if not rough.any():
            return panels
        if widths[rough].min() < 1e-15:
            break
        panels = Panels(np.sort(np.concatenate([edges, edges[:-1][rough] + widths[rough] / 2])))
    return None
