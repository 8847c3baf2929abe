"""Where each scene goes on the page, and at what scale. Pages are measured in points, with y up."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from math import ceil
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.ties import exceeds, first_largest
from scienza.drawing.box import Box
from scienza.drawing.labels import first_choice
from scienza.drawing.lettering import wrap
from scienza.drawing.scene import Path, Scene

MARGIN = 7.0
TITLE_SIZE = 11.5
NOTE_SIZE = 10.5
LEADING = 1.25
NARROWEST = 0.7  # of an equal share of the width


class Outline(NamedTuple):
    """All that a frame must hold: points as in a scene, and the lines of text above and below them."""

    at: Path
    offsets: Path
    title: str
    notes: tuple[str, ...]

    @classmethod
    def of(cls, scene: Scene) -> "Outline":
        labels = [label for label in scene.labels for _ in range(2)]
        corners = [corner for label in scene.labels for corner in first_choice(label)]
        at = np.array(scene.at + [label.at for label in labels] or [0], complex)
        return cls(at, np.array(scene.offsets + corners or [0], complex), scene.title, tuple(scene.notes))

    def bounds(self, scale: float) -> Box:
        return Box.around(self.at * scale + self.offsets)

    def lines(self, width: float) -> tuple[list[str], list[str]]:
        """The title and the notes, broken to fit a cell of this width."""
        room = width - 2 * MARGIN
        notes = [line for note in self.notes for line in wrap(note, room, NOTE_SIZE)]
        return wrap(self.title, room, TITLE_SIZE, bold=True), notes

    def inside(self, cell: Box) -> Box:
        """The part of a cell that is left for the drawing."""
        title, notes = self.lines(cell.width)
        above, below = len(title) * TITLE_SIZE * LEADING, len(notes) * NOTE_SIZE * LEADING
        return Box(
            cell.left + MARGIN, cell.bottom + MARGIN + below, cell.right - MARGIN, cell.top - MARGIN - above
        )


class Window(NamedTuple):
    """A cell of the page, in which the model's point z is drawn at origin + scale * z."""

    cell: Box
    scale: float
    origin: complex


def arrange(
    outlines: Sequence[Outline],
    width: float,
    height: float | None,
    columns: int | None,
    aligned: bool,
    tallest: float,
    alone: float = 320.0,
) -> list[Window]:
    """Fit scenes in a grid whose top left corner is at 0. Rows take what they need, within `height`."""
    count = len(outlines)
    budget = height or (min(alone, tallest) if count == 1 else max(tallest, 50.0 * count))
    if columns and not height:
        budget = max(budget, tallest / 3.4 * ceil(count / columns))
    choices = [columns] if columns else [n for n in range(1, count + 1) if width / n >= 170 or n == 1]
    return best_grid(outlines, width, budget, choices, aligned, strict=bool(height))


def best_grid(
    outlines: Sequence[Outline], width: float, height: float, choices: list[int], aligned: bool, strict: bool
) -> list[Window]:
    """With the best of these numbers of columns."""
    grids = [_grid(outlines, width, height, n, aligned, strict) for n in choices]
    return grids[first_largest([_merit(grid) for grid in grids])]


def largest_scale(outlines: Sequence[Outline], fullness: Callable[[float], float], room: float) -> float:
    """The scale at which `fullness`, a convex function, reaches 1. Secants close in on it from above."""
    size = max(max(box.width, box.height) for box in (Box.around(outline.at) for outline in outlines))
    if size == 0:
        return 1.0
    scale, least = room / size, 0.03 * room / size
    previous, excess_before = 2 * scale, fullness(2 * scale) - 1
    for _ in range(6):
        excess = fullness(scale) - 1
        if excess < 1e-3 or not exceeds(excess_before, excess):
            break
        step = excess * (previous - scale) / (excess_before - excess)
        previous, excess_before, scale = scale, excess, max(scale - step, least)
    return scale


def _merit(windows: list[Window]) -> float:
    """Large drawings are best, but a full and short grid is worth a little scale."""
    columns = len({window.cell.left for window in windows})
    filled = len(windows) / (columns * ceil(len(windows) / columns))
    return float(np.exp(np.mean([np.log(window.scale) for window in windows]))) * filled * columns**0.15


def _grid(
    outlines: Sequence[Outline], width: float, height: float, columns: int, aligned: bool, strict: bool
) -> list[Window]:
    columns = min(columns, len(outlines)) if aligned else columns
    count, cell = len(outlines), Box(0, 0, width / columns, 0)
    rows = [range(first, min(first + columns, count)) for first in range(0, count, columns)]
    trim = [-outline.inside(cell).height for outline in outlines]
    # Unless the height is given, long notes make the page taller and not the drawing smaller.
    charged = trim if strict else [min(lines, 32.0) for lines in trim]
    room = cell.width - 2 * MARGIN

    def row_heights(boxes: list[Box], trim: list[float]) -> list[float]:
        return [max(boxes[i].height + trim[i] for i in row) for row in rows]

    def spans(boxes: list[Box]) -> tuple[list[Box], list[Box]]:
        """What each column holds, and each row."""
        return [Box.union(boxes[n::columns]) for n in range(columns)], [
            Box.union(boxes[i] for i in r) for r in rows
        ]

    def together(scale: float) -> float:
        across, down = spans([outline.bounds(scale) for outline in outlines])
        wide = sum(max(box.width, NARROWEST * room) for box in across) / (columns * room)
        return max(wide, sum(row_heights([down[i // columns] for i in range(count)], charged)) / height)

    def alone(i: int) -> float:
        def fullness(scale: float) -> float:
            box = outlines[i].bounds(scale)
            return max(box.width / room, (box.height + charged[i]) * len(rows) / height)

        return largest_scale([outlines[i]], fullness, max(room, height))

    if aligned:
        scales = [largest_scale(outlines, together, max(room, height))] * count
    else:
        scales = [alone(i) for i in range(count)]
    boxes = [outline.bounds(scale) for outline, scale in zip(outlines, scales, strict=True)]
    edges = [n * width / columns for n in range(columns + 1)]
    if aligned:
        across, down = spans(boxes)
        needs = [max(box.width, NARROWEST * room) for box in across]
        if max(needs) > room:  # a column with arrows round it borrows from one without
            edges = [0.0, *accumulate(need + (width - sum(needs)) / columns for need in needs)]
        boxes = [
            across[i % columns]._replace(bottom=down[i // columns].bottom, top=down[i // columns].top)
            for i in range(count)
        ]
    cells = [Box(edges[i % columns], 0, edges[i % columns + 1], 0) for i in range(count)]
    peers = [rows[i // columns] if aligned else [i] for i in range(count)]
    trim = [-common_room([outlines[j].inside(cells[j]) for j in row], 0).height for row in peers]
    heights = row_heights(boxes, trim)
    spare = max(min(6.0, (height - sum(heights)) / len(rows)), 0.0) if strict else 6.0
    windows, top = [], 0.0
    for row, row_height in zip(rows, heights, strict=True):
        bottom = top - row_height - spare
        rooms = [outlines[i].inside(cells[i]._replace(bottom=bottom, top=top)) for i in row]
        for column, i in enumerate(row):
            inner = common_room(rooms, column) if aligned else rooms[column]
            windows.append(
                Window(cells[i]._replace(bottom=bottom, top=top), scales[i], inner.middle - boxes[i].middle)
            )
        top = bottom
    return windows


def common_room(rooms: Sequence[Box], index: int) -> Box:
    """One room of a row, cut down to the height that all have between their titles and their notes."""
    return rooms[index]._replace(
        bottom=max(room.bottom for room in rooms), top=min(room.top for room in rooms)
    )
