"""Where the strokes lie on the page, so that labels can keep off them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scienza.arithmetic.ties import nudged
from scienza.drawing.box import Box
from scienza.drawing.scene import Floats, Mark, Path

GRAIN = 2.5  # the side of the squares in which ink is counted, in points
LONGEST = 2000  # squares along one stroke
# One table counts both kinds of ink: a square with faint ink adds 1, and one with solid ink adds 2¹⁶.
_SHIFT = 16
_SOLID = 1 << _SHIFT


class Ink:
    def __init__(self, points: Path, marks: Sequence[Mark], page: Box) -> None:
        self._page = page
        sizes = np.array([size for size, _ in marks], int)
        kinds = np.array([_SOLID if pen.solid else 1 if pen.color else 0 for _, pen in marks], np.int32)
        closed = np.array([bool(pen.fill) for _, pen in marks], bool)
        # A stroke runs from each point to the next. A mark's last goes back to its first, or nowhere.
        following, stops = np.arange(1, len(points) + 1), sizes.cumsum()
        following[stops - 1] = stops - np.where(closed, sizes, 1)
        kinds = kinds.repeat(sizes)
        drawn = kinds.nonzero()
        self._starts, self._ends, self._kinds = points[drawn], points[following[drawn]], kinds[drawn]

    def under(self, boxes: Floats) -> tuple[NDArray[Any], NDArray[Any]]:
        """How many squares of solid ink, and of faint ink, lie in each box. Its four sides come first."""
        sums = self._running_sums()
        high, wide = sums.shape
        corner, last = np.array([self._page[:2] * 2, (wide - 1, high - 1) * 2]).reshape(2, 4, 1, 1)
        left, bottom, right, top = np.minimum(nudged((boxes - corner) / GRAIN + 0.5), last).astype(int)
        bottom, top, at = bottom * wide, top * wide, sums.take
        inside = at(right + top) - at(left + top) - at(right + bottom) + at(left + bottom)
        return inside >> _SHIFT, inside & (_SOLID - 1)

    def _running_sums(self) -> NDArray[np.int32]:
        """The ink below and to the left of each corner of the grid, with a row for each level."""
        page = self._page
        starts = (self._starts - complex(page.left, page.bottom)) / GRAIN
        strokes = (self._ends - self._starts) / GRAIN
        counts = np.minimum(nudged(np.abs(strokes)), LONGEST).astype(int) + 1
        steps = np.arange(counts.sum()) - (counts.cumsum() - counts - 0.5).repeat(counts)
        dots = nudged(starts.repeat(counts) + steps * (strokes / counts).repeat(counts))
        wide, high = int(nudged(page.width / GRAIN)) + 1, int(nudged(page.height / GRAIN)) + 1
        across, up = dots.real.clip(0, wide - 1).astype(int), dots.imag.clip(0, high - 1).astype(int)
        squares, solid = (across + 1) * (high + 1) + up + 1, self._kinds.repeat(counts) == _SOLID
        table = np.zeros((wide + 1) * (high + 1), np.int32)
        table[squares[~solid]] = 1
        table[squares[solid]] += _SOLID  # once for each square, however often it is listed
        grid = table.reshape(wide + 1, high + 1)
        # NumPy sums along a row several times faster than down a column.
        grid = np.ascontiguousarray(grid.cumsum(1, np.int32, out=grid).T)
        return grid.cumsum(1, np.int32, out=grid)
