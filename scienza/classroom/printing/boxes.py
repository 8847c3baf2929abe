"""Typesetting by boxes, as TeX does it. Lengths are in points, and a place is x + iy with y up."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from scienza.drawing.fonts import SPARES, UPRIGHT, advance, first_with
from scienza.drawing.style import INK, Pen

ASCENT, DESCENT = 0.7, 0.22  # of a line of text, in font sizes


class Run(NamedTuple):
    """Letters of one font, from the left end of their baseline."""

    text: str
    face: str
    size: float
    color: str


class Stroke(NamedTuple):
    points: Sequence[complex]
    pen: Pen


class Typeset(NamedTuple):
    """Ink that reaches `height` above its baseline and `depth` below. The parts are enlarged by `zoom`."""

    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0
    parts: Sequence[tuple[complex, "Typeset | Run | Stroke"]] = ()
    zoom: float = 1.0

    @property
    def extent(self) -> float:
        return self.height + self.depth

    def within(self, width: float, extent: float = float("inf")) -> "Typeset":
        """Shrunk, if need be, to fit."""
        zoom = min(1.0, width / (self.width or 1), extent / (self.extent or 1))
        return self if zoom == 1 else self.zoomed(zoom)

    def zoomed(self, zoom: float) -> "Typeset":
        return Typeset(self.width * zoom, self.height * zoom, self.depth * zoom, [(0, self)], zoom)

    def padded(self, left: float = 0, above: float = 0, below: float = 0) -> "Typeset":
        return Typeset(self.width + left, self.height + above, self.depth + below, [(left, self)])

    def centred(self, width: float) -> "Typeset":
        return self.padded(max(0.0, width - self.width) / 2)

    def ink(self, at: complex = 0, zoom: float = 1) -> Iterator[tuple[complex, float, Run | Stroke]]:
        """Every run and stroke, with its place and its enlargement."""
        zoom *= self.zoom
        for offset, part in self.parts:
            if isinstance(part, Typeset):
                yield from part.ink(at + zoom * offset, zoom)
            else:
                yield at + zoom * offset, zoom, part


def placed(parts: Sequence[tuple[complex, Typeset]]) -> Typeset:
    """The box that holds others, each at its own place."""
    return Typeset(
        max((at.real + box.width for at, box in parts), default=0.0),
        max((at.imag + box.height for at, box in parts), default=0.0),
        max((box.depth - at.imag for at, box in parts), default=0.0),
        parts,
    )


def row(boxes: Iterable[Typeset]) -> Typeset:
    parts: list[tuple[complex, Typeset]] = []
    left = 0.0
    for box in boxes:
        parts.append((left, box))
        left += box.width
    return parts[0][1] if len(parts) == 1 else placed(parts)


def column(boxes: Iterable[Typeset]) -> Typeset:
    """Boxes one under another, hanging from the baseline."""
    parts, top = [], 0.0
    for box in boxes:
        parts.append((1j * (top - box.height), box))
        top -= box.extent
    return placed(parts)


def line(points: Sequence[complex], thickness: float = 0.5, color: str = INK) -> Typeset:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return Typeset(max(xs), max(ys), -min(ys), [(0, Stroke(points, Pen(color, thickness)))])


@lru_cache(maxsize=8192)
def letters(text: str, size: float, face: str = UPRIGHT, color: str = INK) -> Typeset:
    """Text as it was typed. A letter that no font has is written by its code, as in U+6881."""
    text = "".join(map(_printable, unicodedata.normalize("NFC", text)))
    boxes = []
    for name, group in groupby(text, key=lambda letter: _face_with(letter, face) or face):
        run = Run("".join(group), name, size, color)
        width = size * sum(advance(letter, name) for letter in run.text)
        boxes.append(Typeset(width, ASCENT * size, DESCENT * size, [(0, run)]))
    return row(boxes)


def _face_with(letter: str, face: str) -> str | None:
    return first_with(letter, (face, UPRIGHT, SPARES[UPRIGHT]))


def _printable(letter: str) -> str:
    if letter.isspace():
        return " "
    return letter if letter.isprintable() and _face_with(letter, UPRIGHT) else f"U+{ord(letter):04X}"
