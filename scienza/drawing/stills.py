"""The figures that pages are painted on, and how they show in a notebook."""

from base64 import b64encode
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
from scienza.drawing.projector import SLIDE_DPI, in_lecture
from scienza.drawing.style import PAPER, STILL_DPI
from scienza.text.blocks import Bundle

SCREEN_DPI = 96
KEPT = 24  # the commonest colours, those of the paper, the pens and the fills, stay exactly as they are
COLORS = 128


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


def png(figure: Figure, dpi: float = STILL_DPI) -> bytes:
    file = BytesIO()
    with rc_context({"text.hinting": "none"}):  # hinting would change the widths that labels were placed by
        figure.savefig(file, format="png", dpi=dpi, facecolor=PAPER, pil_kwargs={"compress_level": 0})
    return packed(file.getvalue())


def still(figure: Figure, words: str) -> Bundle:
    """A figure as a notebook saves it: a picture, with words for whatever cannot show pictures."""
    dpi = SLIDE_DPI if in_lecture() else STILL_DPI
    data = {"image/png": b64encode(png(figure, dpi)).decode(), "text/plain": words}
    return data, {"image/png": {"width": round(figure.get_figwidth() * SCREEN_DPI)}}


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


def packed(png: bytes) -> bytes:
    """A drawing has few colours, and with a palette it takes a third of the room."""
    image = Image.open(BytesIO(png)).convert("RGB")
    # Pillow clears a table as large as the limit, which for every possible colour takes a fifth of a second.
    counts = image.getcolors(1 << 16) or image.getcolors(1 << 24) or []
    colors = np.array([color for _, color in sorted(counts, reverse=True)])
    palette, nearest, errors = [], np.zeros(len(colors), np.uint8), np.full(len(colors), np.inf)
    for index in range(min(COLORS, len(colors))):
        palette.append(colors[index if index < KEPT else errors.argmax()])
        distances = ((colors - palette[-1]) ** 2).sum(axis=1)
        nearest[distances < errors] = index
        errors = np.minimum(errors, distances)
    table = np.zeros((256, 256, 256), np.uint8)
    table[tuple(colors.T)] = nearest
    result = Image.fromarray(table[tuple(np.asarray(band) for band in image.split())])
    result.putpalette(np.ravel(palette).tolist())
    file = BytesIO()
    result.save(file, "png")
    return file.getvalue()
