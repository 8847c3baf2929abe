"""One or more scenes, side by side, in any medium."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from scienza.drawing import axes, stills
from scienza.drawing.framing import Outline, arrange
from scienza.drawing.lettering import plain
from scienza.drawing.page import Page, lay_out
from scienza.drawing.scene import Scene
from scienza.drawing.svg import to_svg


@dataclass(frozen=True)
class Picture:
    """Scenes in a grid. Sizes are in points; the columns and the greatest height are chosen unless given.

    `aligned` scenes share one scale, and equal x lie one above another.

    >>> scene = Scene()
    >>> scene.label("a < b", 0)
    >>> "a &lt; b" in Picture([scene]).svg()
    True
    """

    scenes: Sequence[Scene]
    columns: int | None = None
    aligned: bool = False
    width: float = 540.0
    height: float | None = None

    def page(self) -> Page:
        outlines = [Outline.of(scene) for scene in self.scenes]
        windows = arrange(outlines, self.width, self.height, self.columns, self.aligned)
        return lay_out(self.scenes, outlines, windows, self.width)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw on the given axes, at their size, or on a new pyplot figure."""
        if ax is None:
            page, zoom = self.page(), 1.0
            ax = stills.new_axes(page, managed=True)
        else:
            width, height = axes.size_in_points(ax)
            # On small axes text and symbols shrink too, or they would leave no room for the structure.
            zoom = min(1.0, width / 240, height / 130, (width * height / (42_000 * len(self.scenes))) ** 0.5)
            page = replace(self, width=width / zoom, height=height / zoom).page()
        axes.paint(page, ax, zoom)
        return ax

    def figure(self) -> Figure:
        """A figure that pyplot does not know of, to be saved."""
        return figure_of(self.page())

    def png(self, dpi: float = stills.STILL_DPI) -> bytes:
        return stills.png(self.figure(), dpi)

    def svg(self) -> str:
        return to_svg(self.page())

    def bundle(self, words: str = "") -> stills.Bundle:
        """What `_repr_mimebundle_` returns: a PNG, and `words` or else the titles as plain text."""
        titles = "; ".join(plain(scene.title) for scene in self.scenes if scene.title)
        return stills.still(self.figure(), words or titles or "A picture")

    def _repr_mimebundle_(self, **_: object) -> stills.Bundle:
        return self.bundle()


def figure_of(page: Page) -> Figure:
    ax = stills.new_axes(page, managed=False)
    axes.paint(page, ax)
    assert isinstance(ax.figure, Figure)
    return ax.figure
