"""Placing labels: near their points, inside the frame, off each other, and off the lines where possible."""

from collections.abc import Iterator, Sequence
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


class Anchored(NamedTuple):
    """A label with its point on the page, and the frame that it must stay in."""

    label: Label
    point: complex
    frame: Box


def first_choice(label: Label) -> tuple[complex, complex]:
    """Two corners of the room that a label would like, from its point. A long one can look elsewhere."""
    half = complex(min(text_width(label.text, label.size, label.bold), 64) / 2 + 1, HALF_HEIGHT * label.size)
    x, y = (max(-1.0, min(1.0, 1.5 * part)) for part in (label.toward.real, label.toward.imag))
    middle = label.offset + (GAP + 1.5) * label.toward + complex(x * half.real, y * half.imag)
    return middle - half, middle + half


def place(anchored: Sequence[Anchored], ink: Ink) -> list[Text]:
    """Put each label by its point, in the cheapest place that those before it have left free."""
    if not anchored:
        return []
    labels = [_narrowed(label, frame.width - 4) for label, _, frame in anchored]
    _, points, frames = zip(*anchored, strict=True)
    boxes, pushed = _candidates(labels, np.array(points), np.array(frames))
    covered, veiled = ink.under(boxes)
    costs = _PLACE_COSTS + _COVERING * (covered > 0) + 0.7 * covered + 0.08 * veiled + 0.3 * pushed
    costs = grade(costs)
    # An optional label is not worth a leader, and a centred one means nothing anywhere else.
    reach = [[_reach(label)] for label in labels]
    costs[np.array(reach) < _DISTANCES] = np.inf
    placed: dict[Box, list[Text]] = {frame: [] for frame in frames}
    for i in sorted(range(len(labels)), key=lambda i: labels[i].optional):
        label, texts = labels[i], placed[frames[i]]
        for choice in _cheapest_first(costs[i]):
            if label.optional and costs[i, choice] > (_COVERING if label.tight else _CROWDED):
                break
            box = Box(*boxes[:, i, choice].tolist())
            if not _collides(box, texts):
                leader = complex(points[i]) if _DISTANCES[choice] > _FAR else None
                backed = bool(covered[i, choice] or veiled[i, choice])
                texts.append(Text(label.text, box, label.color, label.size, label.bold, leader, backed))
                break
    return [text for texts in placed.values() for text in texts]


def _reach(label: Label) -> float:
    if not label.optional:
        return np.inf
    return 0 if not label.toward else _NEAR if label.tight else _FAR


def _cheapest_first(costs: Floats) -> Iterator[int]:
    yield int(costs.argmin())  # nearly always free, which saves the sort
    yield from costs.argsort(kind="stable").tolist()


def _candidates(labels: Sequence[Label], points: Path, frames: Floats) -> tuple[Floats, Floats]:
    """The four sides of each label's box in each place tried, and how far the frame pushed it there."""
    widths = [[text_width(label.text, label.size, label.bold) / 2 + 1] for label in labels]
    half = np.array([widths, [[HALF_HEIGHT * label.size] for label in labels]])
    toward = np.array([[label.toward] for label in labels], complex)
    ways = np.where(toward == 0, (_DISTANCES > 0) * 1j, toward) * _TURNS
    nearest = points[:, None] + (GAP + _DISTANCES) * ways
    outward = (1.5 * np.array([ways.real, ways.imag])).clip(-1, 1)
    wanted = np.array([nearest.real, nearest.imag]) + half * outward
    low, high = frames.T.reshape(2, 2, -1, 1)
    middles = np.minimum(np.maximum(wanted, low + half), high - half)
    return np.concatenate([middles - half, middles + half]), np.abs(middles - wanted).sum(axis=0)


def _narrowed(label: Label, room: float) -> Label:
    width = text_width(label.text, label.size, label.bold)
    return label if width <= room else label._replace(size=label.size * room / width)


def _collides(box: Box, texts: list[Text]) -> bool:
    left, bottom, right, top = box.left - _AIR, box.bottom + _TOUCH, box.right + _AIR, box.top - _TOUCH
    for text in texts:
        other = text.box
        if other.left < right and left < other.right and other.bottom < top and bottom < other.top:
            return True
    return False
