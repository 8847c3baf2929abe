"""Pictures as PNG, painted straight on matplotlib's renderer: a figure with axes is many times slower."""

from base64 import b64encode
from collections.abc import Sequence

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

from scienza.drawing.fonts import outline
from scienza.drawing.lettering import set_in
from scienza.drawing.page import Page
from scienza.drawing.palette import packed
from scienza.drawing.projector import SLIDE_DPI, in_lecture
from scienza.drawing.scene import Path
from scienza.drawing.style import BACKING, DASHES, PAPER, STILL_DPI, Pen
from scienza.text.blocks import Bundle

SCREEN_DPI = 96


class Raster:
    """Paper to paint on. Lengths are in points, from the top left corner, so that every y is negative."""

    def __init__(self, width: float, height: float, dpi: float | None = None) -> None:
        zoom = (dpi or still_dpi()) / 72
        self._width = width
        columns, rows = round(width * zoom), round(height * zoom)
        self._renderer = RendererAgg(columns, rows, 72 * zoom)
        self._to_pixels = Affine2D().scale(zoom).translate(0, rows)
        np.asarray(self._renderer.buffer_rgba()).fill(255)  # white paper

    def stroke(self, paths: Sequence[Path], pen: Pen) -> None:
        outlines = []
        for path in paths:
            points = np.append(path, path[0]) if pen.fill else path
            outlines.append(Outline(np.column_stack([points.real, points.imag]), closed=bool(pen.fill)))
        # Shapes stay apart, since two that overlap in one path can leave a hole.
        self._paint(outlines if pen.fill else [Outline.make_compound_path(*outlines)], pen)

    def write(self, letters: Sequence[tuple[str, str, float]], at: complex, size: float, color: str) -> None:
        """Each letter comes with its face and its width. `at` is the left end of the baseline."""
        vertices, codes, left = [], [], at.real
        for letter, face, width in letters:
            points, joins = outline(letter, face)
            if len(joins):  # a space has none
                vertices.append(points * size + (left, at.imag))
                codes.append(joins)
            left += width * size
        if codes:
            self._paint([Outline(np.concatenate(vertices), np.concatenate(codes))], Pen(None, fill=color))

    def _paint(self, outlines: Sequence[Outline], pen: Pen) -> None:
        brush = self._renderer.new_gc()
        brush.set_snap(False)
        brush.set_joinstyle("round")
        brush.set_capstyle("butt" if pen.dashed else "round")
        brush.set_linewidth(pen.width if pen.color else 0)
        brush.set_foreground(pen.color or PAPER)
        if pen.dashed:
            brush.set_dashes(0, DASHES)
        fill = to_rgba(pen.fill, pen.opacity) if pen.fill else None
        for each in outlines:
            self._renderer.draw_path(brush, each, self._to_pixels, fill)

    def png(self) -> bytes:
        return packed(np.asarray(self._renderer.buffer_rgba()))

    def still(self, words: str) -> Bundle:
        return still(self.png(), self._width, words)


def raster_of(page: Page, dpi: float | None = None) -> Raster:
    raster = Raster(page.width, page.height, dpi)
    for pen, spans in page.strokes():
        raster.stroke([page.points[span] for span in spans], pen)
    for text in page.texts:
        if text.backed:
            raster.stroke([np.array(text.box.corners)], BACKING)
    for text in page.texts:
        face = text.face
        for run, start, size, _ in text.pieces():
            raster.write([(letter, *set_in(letter, face)) for letter in run], start, size, text.color)
    return raster


def still_dpi() -> float:
    return SLIDE_DPI if in_lecture() else STILL_DPI


def still(png: bytes, width: float, words: str) -> Bundle:
    """A picture as a notebook saves it, with words for whatever cannot show pictures."""
    data = {"image/png": b64encode(png).decode(), "text/plain": words}
    return data, {"image/png": {"width": round(width / 72 * SCREEN_DPI)}}
