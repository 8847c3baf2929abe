"""A picture that was laid out for the screen, as a box."""

from collections.abc import Iterator

from scienza.classroom.printing.boxes import Run, Stroke, Typeset, letters
from scienza.drawing.labels import Text
from scienza.drawing.page import Page
from scienza.drawing.style import BACKING

ZOOM = 0.078  # for each point of the text's size, since pictures are lettered for a screen


def picture(page: Page, size: float) -> Typeset:
    """At the scale that suits text of this size."""
    points = page.points.tolist()
    parts: list[tuple[complex, Typeset | Run | Stroke]] = []
    parts += [(0, Stroke(points[start:stop], pen)) for start, stop, pen in page.marks]
    for text in page.texts:
        parts += _label(text)
    return Typeset(page.width, 0, page.height, parts).zoomed(ZOOM * size)


def _label(text: Text) -> Iterator[tuple[complex, Typeset | Stroke]]:
    if text.backed:
        yield 0, Stroke(text.box.corners, BACKING)
    for run, start, size, _ in text.pieces():
        yield start, letters(run, size, text.face, text.color)
