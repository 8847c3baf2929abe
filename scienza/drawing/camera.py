"""Frames that hold still while a slider moves, and give way only as far as the drawing needs."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from scienza.drawing.box import Box
from scienza.drawing.framing import Outline, Window, arrange, largest_scale
from scienza.drawing.page import Page, lay_out
from scienza.drawing.picture import Picture
from scienza.drawing.projector import LIVE_HEIGHT
from scienza.drawing.scales import Scales
from scienza.errors import ModelError

Draw: TypeAlias = Callable[[Scales], Picture]

WIDTH = 700.0
HEIGHT = 460.0
GROWTH = 1.25  # room left for the drawing to outgrow the opening one
SMALLEST = 0.6  # of the largest scale that would fit: below this the camera moves closer


class Camera:
    """Set up once from trial drawings, the opening one first. No page then depends on those before it."""

    def __init__(self, trials: Sequence[Draw], wide: bool = False) -> None:
        """A `wide` layout suits a projector, where a tall picture would have to be shown small."""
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
        columns = 2 if wide and opening.columns == 1 and len(outlines) > 3 else opening.columns
        tallest = LIVE_HEIGHT if wide else HEIGHT
        self.windows = arrange(outlines, WIDTH, opening.height, columns, opening.aligned, tallest)

    def page(self, draw: Draw) -> Page:
        picture = draw(self.scales)
        if len(picture.scenes) != len(self.windows):
            return replace(picture, width=WIDTH, height=-self.windows[-1].cell.bottom).page()
        outlines = [Outline.of(scene) for scene in picture.scenes]
        if picture.aligned:
            windows = _follow(outlines, self.windows)
        else:
            windows = [_follow([o], [window])[0] for o, window in zip(outlines, self.windows, strict=True)]
        return lay_out(picture.scenes, outlines, windows, WIDTH)


def _envelope(outlines: list[Outline]) -> Outline:
    """One outline that holds all the others, but for those far larger than the first."""
    at = np.concatenate([outline.at for outline in outlines])
    first, whole = Box.around(outlines[0].at), Box.around(at)
    excess = max(whole.width - first.width, whole.height - first.height)
    kept = min(1.0, (GROWTH - 1) * max(first.width, first.height) / excess) if excess > 0 else 1.0
    left, bottom, right, top = (near + kept * (far - near) for near, far in zip(first, whole, strict=True))
    at = np.clip(at.real, left, right) + 1j * np.clip(at.imag, bottom, top)
    offsets = np.concatenate([outline.offsets for outline in outlines])
    return Outline(at, offsets, outlines[0].title, outlines[0].notes)


def _follow(outlines: Sequence[Outline], windows: Sequence[Window]) -> list[Window]:
    """The windows, zoomed and shifted together by the least that keeps their scenes whole and legible."""
    rooms = [outline.inside(window.cell) for outline, window in zip(outlines, windows, strict=True)]

    def fullness(scale: float) -> float:
        boxes = [outline.bounds(scale) for outline in outlines]
        tallest = max(box.height / max(room.height, 1) for box, room in zip(boxes, rooms, strict=True))
        return max(Box.union(boxes).width / rooms[0].width, tallest)

    scale = steady = windows[0].scale
    if not fullness(steady) <= 1 <= fullness(steady / SMALLEST):
        fitting = largest_scale(outlines, fullness, WIDTH)
        scale = min(max(steady, SMALLEST * fitting), fitting)
    boxes = [outline.bounds(scale) for outline in outlines]
    whole, moved = Box.union(boxes), []
    for window, room, box in zip(windows, rooms, boxes, strict=True):
        origin = room.middle + (window.origin - room.middle) * scale / steady
        x = min(max(origin.real, room.left - whole.left), room.right - whole.right)
        y = min(max(origin.imag, room.bottom - box.bottom), room.top - box.top)
        moved.append(Window(window.cell, scale, complex(x, y)))
    return moved
