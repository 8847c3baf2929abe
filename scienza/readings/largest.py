"""The largest of some values. Where the symbols leave it open, those that can be the largest."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.samples import unbeaten
from scienza.arithmetic.ties import first_largest
from scienza.arithmetic.values import Value
from scienza.binding.sections.thinness import thin_samples
from scienza.errors import ModelError

_GRID = np.linspace(0, 1, 33)


class UnsettledError(ModelError):
    def __init__(
        self,
        message: str = "Where the stress is largest depends on the values of the symbols, or has no closed "
        "form. Give them numbers by name, as in (..., b=100.0, V=5000.0), or ask for the stress at a point.",
    ) -> None:
        super().__init__(message)


def contenders(section: Any, values: Sequence[Scalar], inside: Sequence[Any] | None = None) -> list[int]:
    """The places of the values that are the largest for some valid values of the symbols.

    `inside` says at which samples of the symbols each value counts. Of equal values the first stays.
    """
    arithmetic = section.arithmetic
    counts = inside or [True] * len(values)
    if not isinstance(arithmetic, Exact):
        counted = [place for place, ok in enumerate(counts) if np.all(ok)]
        return [counted[first_largest([arithmetic.estimate(values[place]) for place in counted])]]
    places: dict[str, int] = {}
    valid: dict[int, Any] = {}
    for place, (value, ok) in enumerate(zip(values, counts, strict=True)):
        if np.any(ok):
            first = places.setdefault(arithmetic.simplified(value).key, place)
            valid[first] = valid.get(first, False) | ok
    table = np.array([np.where(ok, _samples(arithmetic, values[i]), -np.inf) for i, ok in valid.items()])
    table = table[:, thin_samples(section) & (table < np.inf).all(axis=0)]  # the widest may overflow
    distinct = list(valid)
    kept = [distinct[row] for row in unbeaten(table, 1e-9)]
    if len(kept) > 1 and not all(np.all(valid[place] | ~thin_samples(section)) for place in kept):
        raise UnsettledError
    return kept


def _samples(exact: Exact, x: Scalar) -> NDArray[np.float64]:
    """A tidy formula loses fewer digits than its expanded polynomials."""
    formula = exact.ring.expression(exact.zero + x)
    return exact.ring.samples.of(exact.result(x) if formula.free_symbols else formula)


def greatest_of(values: Sequence[Value]) -> Value:
    return values[0] if len(values) == 1 else sp.Max(*values, evaluate=False)


def least_of(values: Sequence[Value]) -> Value:
    return values[0] if len(values) == 1 else sp.Min(*values, evaluate=False)


def largest(section: Any, values: Sequence[Scalar]) -> Value:
    arithmetic: Arithmetic = section.arithmetic
    scale = max(map(arithmetic.size, values))
    return greatest_of([arithmetic.result(values[i], scale) for i in contenders(section, values)])


def summits(f: Callable[[NDArray[np.float64]], Any]) -> list[float]:
    """The maxima of a smooth function in floats, between 0 and 1: each is bracketed, then closed in on."""
    grid = (1 - np.cos(np.pi * _GRID[1:-1])) / 2
    grid = np.r_[1e-6, grid, 1 - 1e-6]
    values, found = f(grid) + 0 * grid, []
    if np.ptp(values) <= 1e-11 * abs(values).max():
        return []
    for top in np.flatnonzero((values[1:-1] > values[:-2]) & (values[1:-1] >= values[2:])) + 1:
        low, high = grid[top - 1], grid[top + 1]
        for _ in range(3):
            places = low + (high - low) * _GRID
            heights = f(places)
            middle = min(max(int(heights.argmax()), 1), len(places) - 2)
            low, high = places[middle - 1], places[middle + 1]
        before, here, after = heights[middle - 1 : middle + 2]
        bend = 2 * here - before - after
        shift = np.clip((after - before) / (2 * bend), -1, 1) if bend > 0 else 0.0
        found.append(round(float(places[middle] + shift * (high - low) / 2), 8))
    return found
