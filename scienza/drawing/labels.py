"""Placing labels: near their points, inside the frame, off each other, and off the lines where possible."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scienza.drawing.lettering import text_width
from scienza.drawing.scene import Label, Path

GAP = 2.5
HALF_HEIGHT = 0.52  # of a line of text, in font sizes
GRAIN = 2.5  # the side of the squares in which ink is counted

# The places tried for a label: sixteen directions at each of several distances.
_TURNS = np.tile(np.exp(2j * np.pi * np.arange(16) / 16), 7)
_DISTANCES = np.repeat([0.0, 4.0, 9.0, 16.0, 26.0, 42.0, 70.0], 16)
_RELUCTANCE = 0.55 * _DISTANCES + 2.2 * np.abs(np.angle(_TURNS)) + 1e-4 * np.arange(len(_TURNS))
_FAR = 20.0  # beyond this a label needs a leader line
_CROWDED = 17.0  # the cost at which an optional label is left out


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Path) -> "Box":
        x, y = points.real, points.imag
        return cls(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    @classmethod
    def union(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2


class Text(NamedTuple):
    """A line of text in its final place."""

    text: str
    box: Box
    color: str
    size: float
    bold: bool = False
    leader: complex | None = None  # the point that a distant label belongs to
    backed: bool = False  # it lies over lines, and needs paper behind it

    @property
    def baseline(self) -> float:
        return self.box.middle.imag - 0.29 * self.size


def first_choice(label: Label) -> tuple[complex, complex]:
    """Two corners of the room that a label would like, from its point. A long one can look elsewhere."""
    half = complex(min(text_width(label.text, label.size, label.bold), 64) / 2 + 1, HALF_HEIGHT * label.size)
    x, y = (max(-1.0, min(1.0, 1.5 * part)) for part in (label.toward.real, label.toward.imag))
    middle = label.offset + (GAP + 1.5) * label.toward + complex(x * half.real, y * half.imag)
    return middle - half, middle + half


def place(labels: Sequence[Label], points: Path, frame: Box, solid: Path, faint: Path) -> list[Text]:
    """Put each label by its point. `solid` and `faint` are the segments drawn, as rows of two ends."""
    if not labels or min(frame.width, frame.height) <= 0:
        return []
    labels = [_narrowed(label, frame.width - 4) for label in labels]
    half_width = np.array([[text_width(b.text, b.size, b.bold) / 2 + 1] for b in labels])
    half_height = np.array([[HALF_HEIGHT * label.size] for label in labels])
    toward = np.array([[label.toward] for label in labels], complex)
    ways = np.where(toward == 0, (_DISTANCES > 0) * 1j, toward) * _TURNS
    middles = points[:, None] + (GAP + _DISTANCES) * ways
    x = middles.real + half_width * np.clip(1.5 * ways.real, -1, 1)
    y = middles.imag + half_height * np.clip(1.5 * ways.imag, -1, 1)
    inside_x = np.clip(x, frame.left + half_width, frame.right - half_width)
    inside_y = np.clip(y, frame.bottom + half_height, frame.top - half_height)
    sides = [inside_x - half_width, inside_y - half_height, inside_x + half_width, inside_y + half_height]
    boxes = np.stack(sides, axis=-1)
    covered, veiled = _ink(solid, frame, boxes), _ink(faint, frame, boxes)
    pushed = np.abs(inside_x - x) + np.abs(inside_y - y)
    costs = _RELUCTANCE + 8 * (covered > 0) + 0.7 * covered + 0.08 * veiled + 0.3 * pushed
    # An optional label is not worth a leader, and a centred one means nothing anywhere else.
    reach = [[np.inf if not label.optional else _FAR if label.toward else 0] for label in labels]
    costs[np.array(reach) < _DISTANCES] = np.inf
    texts: list[Text] = []
    for i in sorted(range(len(labels)), key=lambda i: labels[i].optional):
        label = labels[i]
        for choice in np.argsort(costs[i]).tolist():
            if label.optional and costs[i, choice] > _CROWDED:
                break
            box = Box(*boxes[i, choice].tolist())
            if not _collides(box, texts):
                leader = complex(points[i]) if _DISTANCES[choice] > _FAR else None
                backed = bool(covered[i, choice] or veiled[i, choice])
                texts.append(Text(label.text, box, label.color, label.size, label.bold, leader, backed))
                break
    return texts


def _narrowed(label: Label, room: float) -> Label:
    width = text_width(label.text, label.size, label.bold)
    return label if width <= room else label._replace(size=label.size * room / width)


def _collides(box: Box, texts: list[Text]) -> bool:
    left, bottom, right, top = box.left - 2, box.bottom, box.right + 2, box.top
    return any(b[0] < right and left < b[2] and b[1] < top and bottom < b[3] for _, b, *_ in texts)


def _ink(segments: Path, frame: Box, boxes: NDArray[np.float64]) -> NDArray[np.int32]:
    """How many inked squares of the page each box covers, from a table of running sums."""
    if not len(segments):
        return np.zeros(boxes.shape[:-1], np.int32)
    ends = (segments - complex(frame.left, frame.bottom)) / GRAIN
    spans = ends[:, 1] - ends[:, 0]
    counts = np.minimum(np.abs(spans), 2000).astype(int) + 1
    steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts) + 0.5
    dots = np.repeat(ends[:, 0], counts) + steps * np.repeat(spans / counts, counts)
    wide, high = int(frame.width / GRAIN) + 1, int(frame.height / GRAIN) + 1
    table = np.zeros((wide + 1, high + 1), np.int32)
    across, up = np.clip(dots.real, 0, wide - 1), np.clip(dots.imag, 0, high - 1)
    table[across.astype(int) + 1, up.astype(int) + 1] = 1
    table = table.cumsum(0, np.int32).cumsum(1, np.int32)
    corner = np.array([frame.left, frame.bottom] * 2)
    squares = np.clip(((boxes - corner) / GRAIN + 0.5).astype(int), 0, [wide, high] * 2)
    left, bottom, right, top = np.moveaxis(squares, -1, 0)
    return table[right, top] - table[left, top] - table[right, bottom] + table[left, bottom]
