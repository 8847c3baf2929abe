"""Placing labels: near their points, inside the frame, off each other, and off the lines where possible."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.ties import grade
from scienza.drawing.box import Box
from scienza.drawing.ink import Ink
from scienza.drawing.lettering import SUBSCRIPT_DROP, SUBSCRIPT_SIZE, face_of, runs, set_in, text_width
from scienza.drawing.scene import Floats, Label, Path

GAP = 2.5
HALF_HEIGHT = 0.52  # of a line of text, in font sizes

# The places tried for a label: sixteen directions at each of several distances.
_TURNS = np.tile(np.exp(2j * np.pi * np.arange(16) / 16), 7)
_DISTANCES = np.repeat([0.0, 4.0, 9.0, 16.0, 26.0, 42.0, 70.0], 16)
_ROUND_A_CENTER = (_DISTANCES > 0) * 1j * _TURNS  # a centred label first stays on its point
_PLACE_COSTS = 0.55 * _DISTANCES + 2.2 * np.abs(np.angle(_TURNS)) + 1e-4 * np.arange(len(_TURNS))
_COVERING = 8.0  # the cost of lying over a line
_NEAR = 4.0
_FAR = 20.0  # beyond this a label needs a leader line
_CROWDED = 17.0  # the cost at which an optional label is left out
_TOUCH = 1e-6  # boxes that overlap by less only touch, but for round-off
_AIR = 2 - _TOUCH  # between labels that stand side by side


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

    @property
    def face(self) -> str:
        return face_of(self.text, self.bold)

    def pieces(self) -> Iterator[tuple[str, complex, float, float]]:
        """The letters of each level, with the left end of their baseline, their size and their width."""
        left, face = self.box.middle.real - text_width(self.text, self.size, self.bold) / 2, self.face
        for run, low in runs(self.text):
            size, drop = (SUBSCRIPT_SIZE * self.size, SUBSCRIPT_DROP * self.size) if low else (self.size, 0)
            width = size * sum(set_in(letter, face)[1] for letter in run)
            yield run, complex(left, self.baseline - drop), size, width
            left += width


class Framed(NamedTuple):
    """The labels of one scene, their points on the page, and the frame that they must stay in."""

    labels: Sequence[Label]
    points: Sequence[complex]
    frame: Box


def first_choice(label: Label) -> tuple[complex, complex]:
    """Two corners of the room that a label would like, from its point. A long one can look elsewhere."""
    near, far = _room_asked(label.text, label.size, label.bold, label.toward)
    return label.offset + near, label.offset + far


@lru_cache(maxsize=512)  # most labels come again at each move of a slider
def _room_asked(text: str, size: float, bold: bool, toward: complex) -> tuple[complex, complex]:
    half = complex(min(text_width(text, size, bold), 64) / 2 + 1, HALF_HEIGHT * size)
    x, y = max(-1.0, min(1.0, 1.5 * toward.real)), max(-1.0, min(1.0, 1.5 * toward.imag))
    middle = (GAP + 1.5) * toward + complex(x * half.real, y * half.imag)
    return middle - half, middle + half


def place(scenes: Sequence[Framed], ink: Ink) -> list[Text]:
    """Put each label by its point, in the cheapest place that those before it have left free."""
    labels, widths = [], []
    for given, _, frame in scenes:
        room = frame.width - 4
        for label in given:
            width = text_width(label.text, label.size, label.bold)
            labels.append(label if width <= room else label._replace(size=label.size * room / width))
            widths.append(min(width, room))
    if not labels:
        return []
    points = [point for scene in scenes for point in scene.points]
    counts = [len(scene.labels) for scene in scenes]
    frames = np.array([scene.frame for scene in scenes]).repeat(counts, axis=0)
    boxes, pushed = _candidates(labels, widths, np.array(points, complex), frames)
    covered, veiled = ink.under(boxes)
    costs = grade(_PLACE_COSTS + _COVERING * (covered > 0) + 0.7 * covered + 0.08 * veiled + 0.3 * pushed)
    # An optional label is not worth a leader, and a centred one means nothing anywhere else.
    costs[np.array([_reach(label) for label in labels])[:, None] < _DISTANCES] = np.inf
    cheapest = costs.argmin(axis=1).tolist()

    def best_free(i: int, others: list[Text]) -> Text | None:
        label = labels[i]
        for choice in _in_order(costs, i, cheapest[i]):
            if label.optional and costs[i, choice] > (_COVERING if label.tight else _CROWDED):
                break
            sides = boxes[:, i, choice].tolist()
            if not _collides(sides, others):
                leader = complex(points[i]) if _DISTANCES[choice] > _FAR else None
                backed = bool(covered[i, choice] or veiled[i, choice])
                return Text(label.text, Box(*sides), label.color, label.size, label.bold, leader, backed)
        return None

    placed = []
    for start, stop in pairwise(accumulate(counts, initial=0)):
        texts: list[Text] = []
        for i in sorted(range(start, stop), key=lambda i: labels[i].optional):
            if text := best_free(i, texts):
                texts.append(text)
        placed += texts
    return placed


def _reach(label: Label) -> float:
    if not label.optional:
        return np.inf
    return 0 if not label.toward else _NEAR if label.tight else _FAR


def _in_order(costs: Floats, label: int, cheapest: int) -> Iterator[int]:
    yield cheapest  # nearly always free, which saves the sort
    yield from costs[label].argsort(kind="stable").tolist()


def _candidates(
    labels: Sequence[Label], widths: Sequence[float], points: Path, frames: Floats
) -> tuple[Floats, Floats]:
    """The four sides of each label's box in each place tried, and how far the frame pushed it there."""
    half = np.array([[width / 2 + 1 for width in widths], [HALF_HEIGHT * label.size for label in labels]])
    half = half[..., None]
    toward = np.array([label.toward for label in labels], complex)
    ways = toward[:, None] * _TURNS
    ways[toward == 0] = _ROUND_A_CENTER
    ways = np.array([ways.real, ways.imag])
    nearest = np.array([points.real, points.imag])[..., None] + (GAP + _DISTANCES) * ways
    wanted = nearest + half * (1.5 * ways).clip(-1, 1)
    low, high = frames.T.reshape(2, 2, -1, 1)
    middles = np.minimum(np.maximum(wanted, low + half), high - half)
    across, up = np.abs(middles - wanted)
    return np.concatenate([middles - half, middles + half]), across + up


def _collides(sides: Sequence[float], texts: list[Text]) -> bool:
    left, bottom, right, top = sides[0] - _AIR, sides[1] + _TOUCH, sides[2] + _AIR, sides[3] - _TOUCH
    for text in texts:
        other = text.box
        if other.left < right and left < other.right and other.bottom < top and bottom < other.top:
            return True
    return False
