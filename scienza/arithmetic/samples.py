"""A cloud of values that the symbols may take. It answers questions such as "is L - a positive?"."""

import zlib

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from scienza.arithmetic.values import evaluate

Array = NDArray[np.float64]
Cloud = dict[str, Array]

SIZE = 3000
MODERATE = 600  # so many points near 1 come first
# The rest reach 1e±20, since a symbol may stand beside numbers in newtons and millimetres.
_SPREAD = np.repeat([0.3, 1.0, 3.0, 8.0, 16.0], [300, 300, 400, 1000, 1000])


class Samples(Cloud):
    """Values of each symbol, by name, drawn when first asked for: positive, unless listed here."""

    def __init__(self) -> None:
        super().__init__()
        self.negative: set[str] = set()
        self.either_sign: set[str] = set()
        self.conditions: list[sp.Expr] = []

    def __missing__(self, name: str) -> Array:
        random = np.random.default_rng(zlib.crc32(name.encode()))
        if name == "position":
            self[name] = np.r_[0.43, 1e-6, 1 - 1e-6, random.uniform(size=SIZE - 3)]
            return self[name]
        self[name] = np.exp(random.normal(size=SIZE) * _SPREAD) * (-1 if name in self.negative else 1)
        if name in self.either_sign:
            self[name][1:] *= random.choice([-1, 1], SIZE - 1)
        return self[name]

    def of(self, expression: sp.Expr) -> Array:
        return np.broadcast_to(evaluate(expression, self), SIZE)

    def require_positive(self, condition: sp.Expr) -> bool:
        """Keep to values that make the condition positive. False, and no change, if there are none."""
        valid = self.of(condition) > 0
        if not valid.any():
            return False
        self.conditions.append(condition)
        if valid.all():
            return True
        names = sorted({symbol.name for known in self.conditions for symbol in known.free_symbols})
        random = np.random.default_rng(len(self.conditions))
        # Each rejected point restarts from a surviving one, then wanders as far as the conditions allow.
        survivors = np.flatnonzero(valid)
        nearby = np.searchsorted(survivors, np.arange(SIZE)) + random.integers(-20, 20, SIZE)
        parents = np.where(valid, np.arange(SIZE), survivors[np.clip(nearby, 0, len(survivors) - 1)])
        cloud = {name: self[name][parents] for name in names}
        for reach in (1.0, 0.3, 0.03):
            moved = {name: cloud[name] * np.exp(random.normal(size=SIZE) * _SPREAD * reach) for name in names}
            allowed = ~valid & self._allows(moved)
            cloud = {name: np.where(allowed, moved[name], cloud[name]) for name in names}
        self._crowd_the_edge(cloud, np.flatnonzero(~valid), random)
        self.update(cloud)
        return True

    def _allows(self, cloud: Cloud) -> NDArray[np.bool_]:
        return np.all([evaluate(condition, cloud) > 0 for condition in self.conditions], axis=0)

    def _crowd_the_edge(self, cloud: Cloud, rejected: NDArray[np.intp], random: np.random.Generator) -> None:
        """Move some points up to the limit just set: with a < 6000, the last few millimetres count too."""
        chosen = random.choice(np.arange(MODERATE, SIZE), 400, replace=False)
        targets = random.choice(rejected, len(chosen))
        start = {name: values[chosen] for name, values in cloud.items()}
        ratio = {name: abs(self[name][targets] / start[name]) for name in cloud}
        way = np.zeros(len(chosen))
        for halvings in range(1, 31):
            further = way + 0.5**halvings
            way = np.where(self._allows({n: start[n] * ratio[n] ** further for n in cloud}), further, way)
        short = np.where(
            random.random(len(chosen)) < 0.5,
            random.random(len(chosen)),
            10 ** random.uniform(-7, 0, len(chosen)),
        )
        moved = {n: start[n] * (short + (1 - short) * ratio[n] ** way) for n in cloud}
        allowed = self._allows(moved)
        for name, values in cloud.items():
            values[chosen[allowed]] = moved[name][allowed]


def unbeaten(table: Array, share: float) -> list[int]:
    """The fewest rows that hold the greatest value of every column, and of equal ones the first.

    A row is a value at each sample, or -inf where it does not count. Two that differ by no more than a
    `share` of their column's largest are equal.

    >>> unbeaten(np.array([[1.0, 1.0], [3.0, 0.0], [0.0, 2.0]]), 1e-9)
    [1, 2]
    """
    noise = share * np.where(np.isfinite(table), abs(table), 0).max(axis=0)
    wins = table >= table.max(axis=0) - noise
    if wins.all(axis=1).any():
        return [int(wins.all(axis=1).argmax())]
    kept = list(range(len(table)))
    for row in reversed(range(len(table))):
        others = [other for other in kept if other != row]
        if wins[others].any(axis=0).all():
            kept = others
    return kept
