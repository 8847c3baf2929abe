"""Strips as one picture, for the still of an exercise."""

from collections.abc import Sequence

import numpy as np

from scienza.classroom.printing.blocks import Strip
from scienza.classroom.printing.boxes import Run, column
from scienza.drawing.fonts import advance
from scienza.drawing.raster import Raster

MARGIN = 8.0


def as_raster(strips: Sequence[Strip]) -> Raster:
    whole = column(box for box, _ in strips)
    raster = Raster(whole.width + 2 * MARGIN, whole.depth + 2 * MARGIN)
    for at, zoom, mark in whole.ink(complex(MARGIN, -MARGIN)):
        if isinstance(mark, Run):
            letters = [(letter, mark.face, advance(letter, mark.face)) for letter in mark.text]
            raster.write(letters, at, zoom * mark.size, mark.color)
        else:
            raster.stroke([at + zoom * np.array(mark.points)], mark.pen._replace(width=zoom * mark.pen.width))
    return raster
