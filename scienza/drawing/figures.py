"""The matplotlib figures that `plot` paints on, and how they show in a notebook."""

from collections.abc import Callable
from io import BytesIO

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from scienza.drawing.axes import paint, size_in_points
from scienza.drawing.lettering import plain
from scienza.drawing.page import Page
from scienza.drawing.palette import packed
from scienza.drawing.raster import still, still_dpi
from scienza.drawing.style import PAPER


class NotebookFigure(Figure):
    """A figure that shows as a sharp picture of a known size."""

    def _ipython_display_(self) -> None:
        from IPython.display import display

        data, metadata = still(_png(self), 72 * self.get_figwidth(), str(self.get_label()) or "A picture")
        display(data, metadata=metadata, raw=True)


class QuietAxes(Axes):
    """Axes that show as their picture, once, when they end a notebook cell."""

    def _ipython_display_(self) -> None:
        from IPython.display import display
        from matplotlib import pyplot

        is_open = any(pyplot.figure(number) is self.figure for number in pyplot.get_fignums())
        if not (is_open and pyplot.isinteractive()):  # else pyplot shows it as the cell ends
            display(self.figure)


def axes_of(page: Page, managed: bool) -> Axes:
    """The page, on axes that fill a figure of its size. A `managed` figure is known to `pyplot.show`."""
    size = (page.width / 72, page.height / 72)
    if managed:
        from matplotlib import pyplot

        figure = pyplot.figure(figsize=size, facecolor=PAPER, FigureClass=NotebookFigure)
    else:
        figure = NotebookFigure(figsize=size, facecolor=PAPER)
    figure.set_layout_engine("none")
    figure.set_label("; ".join(plain(text.text) for text in page.texts[:1] if text.bold))
    ax = figure.add_axes((0, 0, 1, 1), axes_class=QuietAxes)
    paint(page, ax)
    return ax


def _png(figure: Figure) -> bytes:
    file = BytesIO()
    with rc_context({"text.hinting": "none"}):  # hinting would change the widths that labels were placed by
        figure.savefig(file, format="png", dpi=still_dpi(), facecolor=PAPER, pil_kwargs={"compress_level": 0})
    return packed(np.asarray(Image.open(file).convert("RGBA")))


def figure_of(page: Page) -> Figure:
    ax = axes_of(page, managed=False)
    assert isinstance(ax.figure, Figure)
    return ax.figure


def paint_on(page_of: Callable[[float, float], Page], count: int, ax: Axes) -> None:
    """Paint so many scenes on a user's axes. `page_of` lays them out at a width and a height."""
    width, height = size_in_points(ax)
    # On small axes text and symbols shrink too, or they would leave no room for the structure.
    zoom = min(1.0, width / 240, height / 130, (width * height / (42_000 * count)) ** 0.5)
    paint(page_of(width / zoom, height / zoom), ax, zoom)
