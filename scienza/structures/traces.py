"""A floating-point member sampled at many positions, to be drawn."""

import math

import numpy as np

from scienza.algebra.arithmetic import Function
from scienza.algebra.samples import Array
from scienza.structures.members import LoadedMember


class Trace:
    """Positions `t`, places `x` and `y`, and tangents `tx` and `ty`. A break comes twice, so that jumps show."""

    def __init__(self, member: LoadedMember, count: int = 32) -> None:
        spans = [piece.span for piece in member.pieces]
        grids = [np.linspace(s.low, s.high, 2 + math.ceil(count * (s.high - s.low))) for s in spans]
        self._samplers = [span.sampler(grid) for span, grid in zip(spans, grids, strict=True)]  # type: ignore[attr-defined]
        self.t = np.concatenate(grids)
        point, (x, y) = member.shape.point(self.t), member.shape.start
        self.x, self.y, self.tx, self.ty = (
            x + point.x,
            y + point.y,
            point.tx + 0 * self.t,
            point.ty + 0 * self.t,
        )

    def values(self, functions: list[Function], noise: float = 0.0) -> Array:
        """One function for each piece of the member, at the positions `t`."""
        values = np.concatenate([sample(f) for sample, f in zip(self._samplers, functions, strict=True)])
        return np.where(abs(values) > noise, values, 0.0)
