"""A picture described once, before its size or its medium is known.

A point of the plane is the complex number x + iy, so that turning is multiplying. Every point of a mark is a
place `at` in the model, drawn to true scale, plus an `offset` in typographic points, which keeps its size.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from scienza.drawing.style import FONT_SIZE, HOLLOW, INK, THIN, Pen

Floats: TypeAlias = NDArray[np.float64]
Path: TypeAlias = NDArray[Any]  # of complex points
Points: TypeAlias = complex | Sequence[complex] | Path
Mark: TypeAlias = tuple[int, Pen]  # so many points, after those of the mark before it, joined with one pen

HALF_TURN = 1.75  # radians from the middle of a curved arrow to its tip
_CIRCLE = np.exp(2j * np.pi * np.arange(16) / 16)


class Label(NamedTuple):
    text: str
    at: complex
    offset: complex
    toward: complex
    color: str
    size: float
    bold: bool
    optional: bool
    tight: bool = False


class Scene:
    """Lines, shapes, arrows and labels. Later marks cover earlier ones, and labels cover all.

    >>> scene = Scene("A cantilever")
    >>> scene.line([0, 4])
    >>> scene.arrow(4, -1j)
    >>> scene.label("P", 4, toward=1j, offset=30j)
    """

    def __init__(self, title: str = "") -> None:
        self.title = title
        self.notes: list[str] = []  # small print under the drawing
        self.at: list[complex] = []
        self.offsets: list[complex] = []
        self.marks: list[Mark] = []
        self.labels: list[Label] = []

    def copy(self) -> "Scene":
        """What is drawn so far, to draw more on."""
        twin = Scene(self.title)
        twin.notes, twin.at, twin.offsets = [*self.notes], [*self.at], [*self.offsets]
        twin.marks, twin.labels = [*self.marks], [*self.labels]
        return twin

    def line(self, at: Points, pen: Pen = THIN, offset: Points = 0) -> None:
        """Join points, and fill the shape if the pen has a fill. `at` or `offset` may be a single point."""
        places, offsets = _listed(at), _listed(offset)
        if len(places) == 1:
            places = places * len(offsets)
        elif len(offsets) == 1:
            offsets = offsets * len(places)
        if places:
            self.at += places
            self.offsets += offsets
            self.marks.append((len(places), pen))

    def reserve(self, at: Points, offset: Points = 0) -> None:
        """Keep these points inside the frame without drawing them."""
        self.line(at, Pen(None, solid=False), offset)

    def circle(self, at: complex, radius: float = 3.0, pen: Pen = HOLLOW, offset: complex = 0) -> None:
        """A small disc, with its radius in points."""
        self.line(at, pen, offset + radius * _CIRCLE)

    def dot(self, at: complex, radius: float, color: str = INK, offset: complex = 0) -> None:
        self.circle(at, radius, _filled(color, 1.0), offset)

    def arrowhead(
        self, at: complex, direction: complex, color: str = INK, size: float = 7.0, offset: complex = 0
    ) -> None:
        """A filled head with its tip on the point."""
        back = -size * unit(direction)
        corners = [offset, offset + back * (1 + 0.33j), offset + back * (1 - 0.33j)]
        self.line(at, _filled(color, 0.4), corners)

    def arrow(
        self, at: complex, direction: complex, pen: Pen = THIN, length: float = 30.0, offset: complex = 0
    ) -> None:
        """An arrow `length` points long with its tip on the point."""
        along, head = unit(direction), min(3.5 + 2.5 * pen.width, length)
        self.line(at, pen, [offset - length * along, offset - 0.8 * head * along])
        self.arrowhead(at, along, pen.color or INK, head, offset)

    def turning_arrow(
        self,
        at: complex,
        sense: float,
        pen: Pen = THIN,
        radius: float = 14.0,
        side: complex = 1j,
        offset: complex = 0,
        half: float = HALF_TURN,
    ) -> None:
        """An arc round the point, with its middle toward `side`; anticlockwise if `sense` is positive."""
        head = 3.5 + 2.5 * pen.width
        sweep = np.linspace(-half, half - 0.8 * head / radius, 16) * (1 if sense > 0 else -1)
        arc = offset + radius * unit(side) * np.exp(1j * sweep)
        tip = offset + radius * unit(side) * np.exp(-1j * sweep[0])
        self.line(at, pen, arc)
        self.arrowhead(at, tip - arc[-1], pen.color or INK, head, tip)

    def label(
        self,
        text: str,
        at: complex,
        toward: complex = 1j,
        color: str = INK,
        *,
        offset: complex = 0,
        size: float = FONT_SIZE,
        bold: bool = False,
        optional: bool = False,
        tight: bool = False,
    ) -> None:
        """One line of text near a point: on the side `toward` if there is room, or centred if that is 0.

        An `optional` label is left out where it would crowd the picture, and one that is also `tight`
        wherever it cannot stand right beside its point.
        """
        if text:
            self.labels.append(Label(text, at, offset, unit(toward), color, size, bold, optional, tight))


def unit(vector: complex) -> complex:
    """The direction of a vector, or 0 if it has none."""
    return vector / abs(vector) if vector else 0j


@lru_cache(maxsize=64)
def _filled(color: str, width: float) -> Pen:
    return Pen(color, width, fill=color)


def _listed(points: Points) -> list[complex]:
    if isinstance(points, list):
        return points
    if isinstance(points, np.ndarray):
        return points.ravel().tolist()
    return list(points) if isinstance(points, tuple) else [points]  # type: ignore[list-item]
