"""Frames that hold still while a slider moves, and give way only as far as the drawing needs."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import TypeAlias

import numpy as np

from scienza.drawing.box import Box
from scienza.drawing.framing import Outline, Window, arrange, common_room, largest_scale
from scienza.drawing.page import Page, lay_out
from scienza.drawing.picture import Picture
from scienza.drawing.projector import SLIDE_WIDTH, fitted
from scienza.drawing.scales import Scales
from scienza.errors import ModelError

Draw: TypeAlias = Callable[[Scales], Picture]

WIDTH = 700.0
HEIGHT = 460.0
ALONE = 350.0  # the height of a single scene
GROWTH = 1.25  # room left for the drawing to outgrow the opening one
LONG = 55.0  # points from the structure
SMALLEST = 0.6  # of the largest scale that would fit: below this the camera moves closer


class Camera:
    """Set up once from trial drawings, the opening one first. No page then depends on those before it."""

    def __init__(self, trials: Sequence[Draw], room: float | None = None) -> None:
        """On a slide, `room` is the height that the controls and the readings leave."""
        met: list[Scales] = []
        drawable = []
        for draw in trials:
            with suppress(ModelError):
                draw(scales := Scales())
                met.append(scales)
                drawable.append(draw)
        self.scales = Scales.suiting(met)
        opening, *others = (draw(self.scales) for draw in drawable or trials)
        alike = [opening, *(other for other in others if len(other.scenes) == len(opening.scenes))]
        series = zip(*(picture.scenes for picture in alike), strict=True)
        outlines = [_envelope([Outline.of(scene) for scene in scenes]) for scenes in series]
        height, columns, aligned = opening.height, opening.columns, opening.aligned
        self.width = WIDTH if room is None else SLIDE_WIDTH
        if room is None:
            self.windows = arrange(outlines, self.width, height, columns, aligned, HEIGHT, ALONE)
        else:
            self.windows = fitted(outlines, self.width, min(height or room, room), columns, aligned)

    def page(self, draw: Draw) -> Page:
        picture = draw(self.scales)
        if len(picture.scenes) != len(self.windows):
            return replace(picture, width=self.width, height=-self.windows[-1].cell.bottom).page()
        outlines = [Outline.of(scene) for scene in picture.scenes]
        if picture.aligned:
            windows = _follow(outlines, self.windows)
        else:
            windows = [_follow([o], [window])[0] for o, window in zip(outlines, self.windows, strict=True)]
        return lay_out(picture.scenes, outlines, windows, self.width)


def _envelope(outlines: list[Outline]) -> Outline:
    """One outline that holds all the others, but for those far larger than the first."""
    at = np.concatenate([outline.at for outline in outlines])
    first, whole = Box.around(outlines[0].at), Box.around(at)
    excess = max(whole.width - first.width, whole.height - first.height)
    kept = min(1.0, (GROWTH - 1) * max(first.width, first.height) / excess) if excess > 0 else 1.0
    left, bottom, right, top = (near + kept * (far - near) for near, far in zip(first, whole, strict=True))
    at = np.clip(at.real, left, right) + 1j * np.clip(at.imag, bottom, top)
    # An arrow that is long only at the far end of a slider gets its room when it comes.
    offsets = np.concatenate([outline.offsets for outline in outlines])
    near = Box.around(outlines[0].offsets)
    left, bottom, right, top = (max(GROWTH * side, LONG) for side in (-near.left, -near.bottom, *near[2:]))
    offsets = np.clip(offsets.real, -left, right) + 1j * np.clip(offsets.imag, -bottom, top)
    return Outline(at, offsets, outlines[0].title, outlines[0].notes)


def _follow(outlines: Sequence[Outline], windows: Sequence[Window]) -> list[Window]:
    """The windows, zoomed and shifted together by the least that keeps their scenes whole and legible."""
    rooms = [outline.inside(window.cell) for outline, window in zip(outlines, windows, strict=True)]
    columns = [[i for i, other in enumerate(windows) if other.cell.left == w.cell.left] for w in windows]
    rows = [[i for i, other in enumerate(windows) if other.cell.top == w.cell.top] for w in windows]
    rooms = [common_room([rooms[j] for j in row], row.index(i)) for i, row in enumerate(rows)]

    @cache
    def spans(scale: float) -> list[Box]:
        """As wide as all of its column, and as tall as all of its row."""
        boxes = [outline.bounds(scale) for outline in outlines]
        return [
            Box(
                min(boxes[i].left for i in column),
                min(boxes[i].bottom for i in row),
                max(boxes[i].right for i in column),
                max(boxes[i].top for i in row),
            )
            for column, row in zip(columns, rows, strict=True)
        ]

    def fullness(scale: float) -> float:
        pairs = zip(spans(scale), rooms, strict=True)
        return max(max(box.width / room.width, box.height / max(room.height, 1)) for box, room in pairs)

    scale = steady = windows[0].scale
    if not fullness(steady) <= 1 <= fullness(steady / SMALLEST):
        fitting = largest_scale(outlines, fullness, WIDTH)
        scale = min(max(steady, SMALLEST * fitting), fitting)
    moved = []
    for window, room, box in zip(windows, rooms, spans(scale), strict=True):
        origin = room.middle + (window.origin - room.middle) * scale / steady
        x = min(max(origin.real, room.left - box.left), room.right - box.right)
        y = min(max(origin.imag, room.bottom - box.bottom), room.top - box.top)
        moved.append(Window(window.cell, scale, complex(x, y)))
    return moved
