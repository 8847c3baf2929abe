"""A page painted on matplotlib axes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.transforms import ScaledTranslation

from scienza.drawing.fonts import FAMILIES
from scienza.drawing.labels import Text
from scienza.drawing.lettering import is_italic
from scienza.drawing.page import Page
from scienza.drawing.scene import Path
from scienza.drawing.style import BACKING, DASHES, PAPER, Pen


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
    for pen, spans in page.strokes():
        _stroke(ax, [points[span] for span in spans], pen, zoom)
    for text in page.texts:
        _write(ax, text, origin, scale, zoom)


def _stroke(ax: Axes, paths: list[Path], pen: Pen, zoom: float) -> None:
    width = pen.width * zoom if pen.color else 0
    dashes: Any = (0, [length / pen.width for length in DASHES]) if pen.dashed else "solid"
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
        sides = box.width / scale, box.height / scale
        ax.add_artist(
            Rectangle((corner.real, corner.imag), *sides, color=PAPER, alpha=BACKING.opacity, lw=0, zorder=2)
        )
    middle = complex(box.middle.real, text.baseline)
    at = (middle - origin) / scale
    slant = "italic" if is_italic(text.text, text.bold) else "normal"
    look: dict[str, Any] = {"color": text.color, "family": FAMILIES, "weight": 700 if text.bold else 400}
    look |= {"style": slant, "ha": "center", "parse_math": False, "usetex": False}
    for run, start, size, width in text.pieces():
        # Shifts in inches keep a label in one piece if the axes are resized later.
        inches = (start + width / 2 - middle) * zoom / 72
        shift = ScaledTranslation(inches.real, inches.imag, ax.figure.dpi_scale_trans)
        ax.text(at.real, at.imag, run, size=size * zoom, transform=ax.transData + shift, **look)
