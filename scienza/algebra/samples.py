"""A cloud of values that the symbols may take. It answers questions of sign, such as "is L - a positive?"."""

import zlib

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from scienza.algebra.values import evaluate

Array = NDArray[np.float64]

SIZE = 1200
# Points near 1 come first. The widest reach 1e±10, so that L - 5000 is not taken for negative.
_SPREAD = np.repeat([0.3, 1.0, 3.0, 9.0], SIZE // 4)


class Samples(dict[str, Array]):
    """Values of each symbol, by name, drawn when first asked for: positive unless declared negative."""

    def __init__(self) -> None:
        super().__init__()
        self.negative: set[str] = set()
        self.conditions: list[sp.Expr] = []

    def __missing__(self, name: str) -> Array:
        random = np.random.default_rng(zlib.crc32(name.encode()))
        if name == "position":
            self[name] = np.r_[0.43, 1e-6, 1 - 1e-6, random.uniform(size=SIZE - 3)]
        else:
            self[name] = np.exp(random.normal(size=SIZE) * _SPREAD) * (-1 if name in self.negative else 1)
        return self[name]

    def of(self, expression: sp.Expr) -> Array:
        return np.broadcast_to(evaluate(expression, self), SIZE)

    def require_positive(self, condition: sp.Expr) -> bool:
        """Keep to values that make the condition positive. False, and no change, if there are none."""
        valid = self.of(condition) > 0
        if not valid.any():
            return False
        self.conditions.append(condition)
        names = sorted({symbol.name for known in self.conditions for symbol in known.free_symbols})
        random = np.random.default_rng(len(self.conditions))
        # Each rejected point restarts from a surviving one, then wanders as far as the conditions allow.
        parents = np.where(valid, np.arange(SIZE), _nearby(np.flatnonzero(valid), random))
        cloud = {name: self[name][parents] for name in names}
        for reach in (1.0, 0.3, 0.1, 0.01):
            moved = {name: cloud[name] * np.exp(random.normal(size=SIZE) * _SPREAD * reach) for name in names}
            allowed = ~valid & np.all([evaluate(known, moved) > 0 for known in self.conditions], axis=0)
            cloud = {name: np.where(allowed, moved[name], cloud[name]) for name in names}
        self.update(cloud)
        return True


def _nearby(survivors: NDArray[np.intp], random: np.random.Generator) -> NDArray[np.intp]:
    """For each place in the cloud, a survivor of about the same spread."""
    rank = np.searchsorted(survivors, np.arange(SIZE)) + random.integers(-20, 20, SIZE)
    return survivors[np.clip(rank, 0, len(survivors) - 1)]
