"""Scenes laid out: every mark and every text in its final place, ready for any medium."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from scienza.drawing.box import Box
from scienza.drawing.framing import LEADING, MARGIN, NOTE_SIZE, TITLE_SIZE, Outline, Window
from scienza.drawing.ink import Ink
from scienza.drawing.labels import HALF_HEIGHT, Framed, Text, place
from scienza.drawing.lettering import text_width, wrap
from scienza.drawing.scene import Mark, Path, Scene
from scienza.drawing.style import FAINT, FONT_SIZE, GREY, INK, Pen

HEADLINE_SIZE = 22.0


class Page(NamedTuple):
    """The top left corner is at 0, so that every y is negative."""

    width: float
    height: float
    points: Path
    marks: list[Mark]
    texts: list[Text]
    windows: Sequence[Window]

    def strokes(self) -> Iterator[tuple[Pen, list[slice]]]:
        """Each pen in its turn, with the points of the marks that it draws one after another."""
        start = 0
        for pen, marks in groupby(self.marks, key=itemgetter(1)):
            spans = []
            for size, _ in marks:
                spans.append(slice(start, start + size))
                start += size
            if pen.color or pen.fill:
                yield pen, spans


def lay_out(
    scenes: Sequence[Scene], outlines: Sequence[Outline], windows: Sequence[Window], width: float
) -> Page:
    paths, marks, texts, framed = [], [], [], []
    for scene, outline, (cell, scale, origin) in zip(scenes, outlines, windows, strict=True):
        drawn, inner = len(scene.at), outline.inside(cell)
        paths.append(origin + scale * outline.at[:drawn] + outline.offsets[:drawn])
        marks += scene.marks
        texts += _captions(*outline.lines(cell.width), cell)
        frame = Box(inner.left - 4, inner.bottom - 3, inner.right + 4, inner.top + 3)
        if min(frame.width, frame.height) > 0:
            anchors = [origin + scale * label.at + label.offset for label in scene.labels]
            framed.append(Framed(scene.labels, anchors, frame))
    points, height = np.concatenate(paths), -windows[-1].cell.bottom
    labels = place(framed, Ink(points, marks, Box(0, -height, width, 0)))
    leaders: list[complex] = []
    for text in labels:
        if text.leader is not None:
            marks.append((2, Pen(text.color, 0.4)))
            leaders += [text.leader, _nearest(text.box, text.leader)]
    return Page(width, height, np.concatenate([points, leaders]), marks, texts + labels, windows)


def with_notes(page: Page, notes: Sequence[str]) -> Page:
    """The page with small print under it."""
    lines = [line for note in notes for line in wrap(note, page.width - 2 * MARGIN, NOTE_SIZE)]
    height = page.height + len(lines) * NOTE_SIZE * LEADING
    texts = _captions([], lines, Box(0, -height, page.width, 0))
    return page._replace(height=height, texts=page.texts + texts)


def with_headline(page: Page, text: str, color: str) -> Page:
    """The page with one large line above it."""
    size = HEADLINE_SIZE * min(1.0, (page.width - 2 * MARGIN) / text_width(text, HEADLINE_SIZE))
    drop, half = 1.5 * HEADLINE_SIZE, HALF_HEIGHT * size
    box = Box(MARGIN, -drop / 2 - half, MARGIN + text_width(text, size), -drop / 2 + half)
    lowered = [
        Text(words, Box(left, bottom - drop, right, top - drop), hue, points, bold, leader, backed)
        for words, (left, bottom, right, top), hue, points, bold, leader, backed in page.texts
    ]
    return page._replace(
        height=page.height + drop,
        points=page.points - 1j * drop,
        texts=[*lowered, Text(text, box, color, size)],
    )


def with_footer(page: Page, groups: Sequence[Sequence[tuple[str, str]]]) -> Page:
    """The page with a rule under it, and then texts, each with its colour. Each group starts a new row."""
    texts, level, room = [], -page.height + 0.5 * FONT_SIZE, page.width - 2 * MARGIN
    for group in groups:
        left = page.width
        for line, color in [(line, color) for text, color in group for line in wrap(text, room, FONT_SIZE)]:
            width, half = text_width(line, FONT_SIZE), HALF_HEIGHT * FONT_SIZE
            if left + width > page.width - MARGIN:
                left, level = MARGIN, level - 1.4 * FONT_SIZE
            texts.append(Text(line, Box(left, level - half, left + width, level + half), color, FONT_SIZE))
            left += width + 1.5 * FONT_SIZE
    rule = np.array([MARGIN, page.width - MARGIN]) - 1j * page.height
    return page._replace(
        height=-level + FONT_SIZE / 2 + MARGIN,
        points=np.concatenate([page.points, rule]),
        marks=[*page.marks, (2, Pen(FAINT, 0.6))],
        texts=page.texts + texts,
    )


def _captions(title: list[str], notes: list[str], cell: Box) -> list[Text]:
    def line(text: str, level: float, color: str, size: float, bold: bool) -> Text:
        size *= min(1.0, (cell.width - 2 * MARGIN) / text_width(text, size, bold))
        left, half = cell.left + MARGIN, HALF_HEIGHT * size
        box = Box(left, level - half, left + text_width(text, size, bold), level + half)
        return Text(text, box, color, size, bold)

    top, bottom = cell.top - MARGIN - 2, cell.bottom + MARGIN + 1
    above = [line(t, top - i * TITLE_SIZE * LEADING, INK, TITLE_SIZE, True) for i, t in enumerate(title)]
    first = bottom + (len(notes) - 1) * NOTE_SIZE * LEADING
    below = [line(t, first - i * NOTE_SIZE * LEADING, GREY, NOTE_SIZE, False) for i, t in enumerate(notes)]
    return above + below


def _nearest(box: Box, point: complex) -> complex:
    return complex(min(max(point.real, box.left), box.right), min(max(point.imag, box.bottom), box.top))
