"""One or more scenes, side by side, in any medium."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from scienza.arithmetic.choice import suggestion
from scienza.drawing.framing import Outline, arrange
from scienza.drawing.lettering import plain
from scienza.drawing.page import Page, lay_out, with_notes
from scienza.drawing.projector import SLIDE_WIDTH, STILL_HEIGHT, TALLEST_STILL, fitted, in_lecture
from scienza.drawing.scene import Scene
from scienza.drawing.style import BESIDE, STILL_DPI
from scienza.drawing.svg import to_svg
from scienza.errors import ModelError
from scienza.text.blocks import Bundle

# matplotlib is slow to load, so only the methods that paint import it.
if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

TALLEST = 500.0


@dataclass(frozen=True)
class Picture:
    """Scenes in a grid. Sizes are in points; the columns and the greatest height are chosen unless given.

    `aligned` scenes share one scale, with equal x one above another and equal y side by side.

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
    notes: Sequence[str] = ()  # small print across the whole width, beyond the height

    def page(self, as_given: bool = False) -> Page:
        """In a lecture it is made to fit a slide, unless its size must stay `as_given`."""
        on_slide = in_lecture() and not as_given
        outlines, width = [Outline.of(scene) for scene in self.scenes], self.width
        tallest = STILL_HEIGHT if on_slide and len(outlines) == 1 else TALLEST
        windows = arrange(outlines, width, self.height, self.columns, self.aligned, tallest)
        if on_slide and (width > SLIDE_WIDTH or -windows[-1].cell.bottom > TALLEST_STILL):
            width = width if width <= BESIDE else SLIDE_WIDTH
            height = min(self.height or TALLEST_STILL, TALLEST_STILL)
            windows = fitted(outlines, width, height, self.columns, self.aligned)
        return with_notes(lay_out(self.scenes, outlines, windows, width), self.notes)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw on the given axes, at their size, or on a new pyplot figure."""
        from scienza.drawing import figures

        if ax is None:
            return figures.axes_of(self.page(), managed=True)
        figures.paint_on(
            lambda w, h: replace(self, width=w, height=h).page(as_given=True), len(self.scenes), ax
        )
        return ax

    def figure(self) -> "Figure":
        """A figure that pyplot does not know of, to be saved."""
        from scienza.drawing import figures

        return figures.figure_of(self.page())

    def png(self, dpi: float = STILL_DPI) -> bytes:
        from scienza.drawing.raster import raster_of

        return raster_of(self.page(), dpi).png()

    def svg(self) -> str:
        return to_svg(self.page())

    def bundle(self, words: str = "") -> Bundle:
        """What `_repr_mimebundle_` returns: a PNG, and `words` or else the titles as plain text."""
        from scienza.drawing.raster import raster_of

        titles = "; ".join(plain(scene.title) for scene in self.scenes if scene.title)
        return raster_of(self.page()).still(words or titles or "A picture")

    def _repr_mimebundle_(self, **_: object) -> Bundle:
        return self.bundle()


def check_view(what: object, known: Sequence[str]) -> None:
    if what not in known:
        raise ModelError(f"There is no picture called {what!r}. {suggestion(what, known)}")
