"""Strips on the pages of a PDF file."""

from collections.abc import Iterator, Sequence
from functools import cache
from io import BytesIO

from matplotlib.colors import to_rgb
from reportlab.lib.pagesizes import A4
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from scienza.classroom.printing.blocks import Strip
from scienza.classroom.printing.boxes import Stroke, Typeset, column, letters
from scienza.drawing.fonts import UPRIGHT, font_file
from scienza.drawing.style import GREY, Pen

MARGIN = 54.0
WIDTH, HEIGHT = A4[0] - 2 * MARGIN, A4[1] - 2 * MARGIN


class Document:
    """An A4 file made of parts that each start a new page. The same content gives the same bytes."""

    def __init__(self, title: str) -> None:
        self._canvas = Canvas(
            BytesIO(), A4, invariant=True, pageCompression=True, initialFontName=_registered(UPRIGHT)
        )
        self._canvas.setTitle(title)
        self._canvas.setAuthor("")
        self._canvas.setSubject("")
        self._canvas.setCreator("scienza")

    def add(self, name: str, strips: Sequence[Strip], footer: str) -> None:
        """`name` goes in the reader's bookmarks, and `footer` at the foot of each page."""
        canvas, pages = self._canvas, list(paginate(strips))
        bookmark = f"page {canvas.getPageNumber()}"
        canvas.bookmarkPage(bookmark)
        canvas.addOutlineEntry(name, bookmark)
        for number, page in enumerate(pages, 1):
            count = f" · page {number} of {len(pages)}" if len(pages) > 1 else ""
            self._paint(page, complex(MARGIN, MARGIN + HEIGHT))
            self._paint(letters(footer + count, 8, color=GREY).within(WIDTH), complex(MARGIN, 0.6 * MARGIN))
            canvas.showPage()

    def content(self) -> bytes:
        return bytes(self._canvas.getpdfdata())

    def _paint(self, box: Typeset, corner: complex) -> None:
        canvas = self._canvas
        canvas.setLineJoin(1)
        text, face, color = canvas.beginText(), None, None
        for at, zoom, mark in box.ink(corner):
            if isinstance(mark, Stroke):
                self._stroke([at + zoom * point for point in mark.points], mark.pen, zoom)
                continue
            if face != (mark.face, zoom * mark.size):
                face = mark.face, zoom * mark.size
                text.setFont(_registered(mark.face), zoom * mark.size)
            if color != mark.color:
                color = mark.color
                text.setFillColorRGB(*_rgb(color), alpha=None)
            text.setTextOrigin(round(at.real, 2), round(at.imag, 2))
            text.textLine(mark.text)
        canvas.drawText(text)

    def _stroke(self, points: list[complex], pen: Pen, zoom: float) -> None:
        canvas = self._canvas
        canvas.saveState()
        if pen.color:
            canvas.setStrokeColorRGB(*_rgb(pen.color))
            canvas.setLineWidth(zoom * pen.width)
        if pen.dashed:
            canvas.setDash([4 * zoom, 3 * zoom])
        if pen.fill:
            canvas.setFillColorRGB(*_rgb(pen.fill), alpha=pen.opacity if pen.opacity < 1 else None)
        # Written directly, since ReportLab's own paths format each number with great care, and slowly.
        first, *rest = (f"{point.real:.2f} {point.imag:.2f}" for point in points)
        operator = "S" if not pen.fill else "b" if pen.color else "f"  # stroke, both, or fill
        canvas.addLiteral(f"{first} m {''.join(f'{point} l ' for point in rest)}{operator}")
        canvas.restoreState()


def paginate(strips: Sequence[Strip]) -> Iterator[Typeset]:
    page: list[Typeset] = []
    group: list[Typeset] = []
    for number, (box, leads) in enumerate(strips, 1):
        group.append(box)
        if leads and number < len(strips):
            continue
        together, group = column(group).within(WIDTH, HEIGHT), []
        if sum(box.extent for box in page) + together.extent > HEIGHT + 1e-6:
            yield column(page)
            page = []
        page.append(together)
    yield column(page)


@cache
def _rgb(color: str) -> tuple[float, float, float]:
    return to_rgb(color)


@cache
def _registered(face: str) -> str:
    registerFont(TTFont(face, str(font_file(face))))
    return face
