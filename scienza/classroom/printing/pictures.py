"""A picture that was laid out for the screen, as a box."""

from collections.abc import Iterator

from scienza.classroom.printing.boxes import BOLD, ITALIC, UPRIGHT, Run, Stroke, Typeset, letters
from scienza.drawing import lettering
from scienza.drawing.labels import Text
from scienza.drawing.page import Page
from scienza.drawing.style import PAPER, Pen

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
    left, bottom, right, top = text.box
    if text.backed:
        corners = [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]
        yield 0, Stroke(corners, Pen(None, fill=PAPER, opacity=0.75))
    face = BOLD if text.bold else ITALIC if lettering.is_italic(text.text) else UPRIGHT
    at = text.box.middle.real - lettering.text_width(text.text, text.size, text.bold) / 2
    for run, low in lettering.runs(text.text):
        box = letters(run, text.size * (lettering.SUBSCRIPT_SIZE if low else 1), face, text.color)
        yield complex(at, text.baseline - low * lettering.SUBSCRIPT_DROP * text.size), box
        at += box.width
