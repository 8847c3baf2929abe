"""A page on matplotlib axes, and how such axes show in a notebook."""

from base64 import b64encode
from io import BytesIO
from itertools import groupby
from typing import Any, TypeAlias

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.transforms import ScaledTranslation

from scienza.drawing.labels import Text
from scienza.drawing.lettering import (
    FAMILIES,
    SUBSCRIPT_DROP,
    SUBSCRIPT_SIZE,
    is_italic,
    plain,
    runs,
    text_width,
)
from scienza.drawing.packing import packed
from scienza.drawing.page import Page
from scienza.drawing.scene import Path
from scienza.drawing.style import PAPER, Pen

Bundle: TypeAlias = tuple[dict[str, Any], dict[str, Any]]  # a notebook's data and metadata, by mime type

SCREEN_DPI = 96
STILL_DPI = 144


class NotebookFigure(Figure):
    """A figure that shows as a sharp picture of a known size."""

    def _ipython_display_(self) -> None:
        from IPython.display import display

        data, metadata = still(self, str(self.get_label()) or "A picture")
        display(data, metadata=metadata, raw=True)


class QuietAxes(Axes):
    """Axes that show as their picture, once, when they end a notebook cell."""

    def _ipython_display_(self) -> None:
        from IPython.display import display
        from matplotlib import pyplot

        is_open = any(pyplot.figure(number) is self.figure for number in pyplot.get_fignums())
        if not (is_open and pyplot.isinteractive()):  # else pyplot shows it as the cell ends
            display(self.figure)


def new_axes(page: Page, managed: bool) -> Axes:
    """Axes that fill a figure as large as the page. A `managed` figure is known to `pyplot.show`."""
    size = (page.width / 72, page.height / 72)
    if managed:
        from matplotlib import pyplot

        figure = pyplot.figure(figsize=size, facecolor=PAPER, FigureClass=NotebookFigure)
    else:
        figure = NotebookFigure(figsize=size, facecolor=PAPER)
    figure.set_layout_engine("none")
    figure.set_label("; ".join(plain(text.text) for text in page.texts[:1] if text.bold))
    return figure.add_axes((0, 0, 1, 1), axes_class=QuietAxes)


def size_in_points(ax: Axes) -> tuple[float, float]:
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return box.width * 72 / ax.figure.dpi, box.height * 72 / ax.figure.dpi


def paint(page: Page, ax: Axes, zoom: float = 1.0) -> None:
    """Draw a page over the whole of the axes, whose coordinates become those of its first scene."""
    _, scale, origin = page.windows[0]
    points = (page.points - origin) / scale
    corner, width, height = (-1j * page.height - origin) / scale, page.width / scale, page.height / scale
    ax.set(xlim=(corner.real, corner.real + width), ylim=(corner.imag, corner.imag + height), aspect="equal")
    ax.set_axis_off()
    ax.add_artist(Rectangle((corner.real, corner.imag), width, height, color=PAPER, linewidth=0, zorder=0))
    for pen, marks in groupby(page.marks, key=lambda mark: mark.pen):
        _stroke(ax, [points[start:stop] for start, stop, _ in marks], pen, zoom)
    for text in page.texts:
        _write(ax, text, origin, scale, zoom)


def png(figure: Figure, dpi: float = STILL_DPI) -> bytes:
    file = BytesIO()
    with rc_context({"text.hinting": "none"}):  # hinting would change the widths that labels were placed by
        figure.savefig(file, format="png", dpi=dpi, facecolor=PAPER, pil_kwargs={"compress_level": 0})
    return packed(file.getvalue())


def still(figure: Figure, words: str) -> Bundle:
    """A figure as a notebook saves it: a picture, with words for whatever cannot show pictures."""
    data = {"image/png": b64encode(png(figure)).decode(), "text/plain": words}
    return data, {"image/png": {"width": round(figure.get_figwidth() * SCREEN_DPI)}}


def _stroke(ax: Axes, paths: list[Path], pen: Pen, zoom: float) -> None:
    width = pen.width * zoom if pen.color else 0
    dashes: Any = (0, (4 / pen.width, 3 / pen.width)) if pen.dashed else "solid"
    look: dict[str, Any] = {"linewidth": width, "linestyle": dashes, "zorder": 1, "snap": False}
    if pen.fill:
        shapes = [np.column_stack([path.real, path.imag]) for path in paths]
        fill, edge = to_rgba(pen.fill, pen.opacity), pen.color or "none"
        collection = PolyCollection(shapes, facecolor=fill, edgecolor=edge, joinstyle="round", **look)
        ax.add_collection(collection, autolim=False)
    else:
        joined = np.concatenate([piece for path in paths for piece in (path, [complex(np.nan, np.nan)])])
        ax.add_line(Line2D(joined.real, joined.imag, color=pen.color, solid_capstyle="round", **look))


def _write(ax: Axes, text: Text, origin: complex, scale: float, zoom: float) -> None:
    box = text.box
    if text.backed:
        corner = (complex(box.left, box.bottom) - origin) / scale
        size = box.width / scale, box.height / scale
        ax.add_artist(Rectangle((corner.real, corner.imag), *size, color=PAPER, alpha=0.75, lw=0, zorder=2))
    at = (complex(box.middle.real, text.baseline) - origin) / scale
    left = -text_width(text.text, text.size, text.bold) / 2
    slant = "italic" if is_italic(text.text, text.bold) else "normal"
    look: dict[str, Any] = {"color": text.color, "family": FAMILIES, "weight": 700 if text.bold else 400}
    look |= {"style": slant, "ha": "center", "parse_math": False, "usetex": False}
    for run, low in runs(text.text):
        height = text.size * (SUBSCRIPT_SIZE if low else 1)
        width = text_width(run, height, text.bold)
        # Shifts in inches keep a label in one piece if the axes are resized later.
        x, y = (left + width / 2) * zoom / 72, -low * SUBSCRIPT_DROP * text.size * zoom / 72
        shift = ScaledTranslation(x, y, ax.figure.dpi_scale_trans)
        ax.text(at.real, at.imag, run, size=height * zoom, transform=ax.transData + shift, **look)
        left += width
