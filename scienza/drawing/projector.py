"""What changes in a lecture. A slide is low and wide, and a picture is enlarged to fill it."""

import os
from collections.abc import Sequence

from scienza.drawing.box import Box
from scienza.drawing.framing import Outline, Window, best_grid

# Sizes in points, at which the labels come out as large as the prose. See lecture_page/screens.js.
SLIDE_WIDTH, SLIDE_HEIGHT = 640.0, 354.0
TALLEST_STILL = 285.0  # between a heading and a caption
STILL_HEIGHT = 230.0  # of a single scene, which leaves room for a few lines more
SLIDE_DPI = 240

NARROWEST_COLUMN = 150.0
LEAST_DRAWING = 90.0  # across the structure or the section itself


def in_lecture() -> bool:
    return "VOILA_REQUEST_URL" in os.environ


def fitted(
    outlines: Sequence[Outline], width: float, height: float, columns: int | None, aligned: bool
) -> list[Window]:
    """A low grid, in which rows of these `columns` may stand side by side.

    Arrows and labels keep their size. Where they would leave the drawing no room, the grid is taller.
    """
    step, count = columns or 1, len(outlines)
    # Rows of several scenes mean something as rows, so they pair up only if none is left over.
    wider = [n for n in range(2 * step, count + 1, step) if step == 1 or count % n == 0]
    choices = [step, *(n for n in wider if width / n >= NARROWEST_COLUMN)]
    sizes = [max(box.width, box.height) for box in (Box.around(outline.at) for outline in outlines)]
    for growth in (1.0, 1.1, 1.2, 1.35, 1.5, 1.75, 2.0):
        windows = best_grid(outlines, width, growth * height, choices, aligned, strict=True)
        if max(size * window.scale for size, window in zip(sizes, windows, strict=True)) >= LEAST_DRAWING:
            break
    return windows
