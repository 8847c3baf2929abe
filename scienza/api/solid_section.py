"""A solid section, described by polygons and circles."""

from typing import TYPE_CHECKING, Any

from scienza.api.cross_section import ShapedSection
from scienza.arithmetic.values import Value
from scienza.binding.sections.solid_parts import read_circle, read_polygon
from scienza.binding.sections.solids import SolidModel
from scienza.keywords import explains_keywords

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explains_keywords
class SolidSection(ShapedSection):
    """Polygons and circles, which may touch but not overlap, with holes in them.

    >>> from sympy import pi, symbols
    >>> b, h = symbols("b h", positive=True)
    >>> wedge = SolidSection()
    >>> wedge.polygon([(-b / 2, 0), (b / 2, 0), (0, h)])
    >>> wedge.Ix, wedge.Wx, wedge.core_radius(pi / 2)
    (b*h**3/36, b*h**2/24, h/6)
    """

    _model: SolidModel

    def __init__(self) -> None:
        self._model = SolidModel()

    def polygon(self, points: Any, hole: bool = False) -> None:
        """A part with these corners (x, y), listed going round it either way."""
        self._model.add(read_polygon(points, hole, len(self._model.parts)))

    def circle(self, center: Any, radius: Value, hole: bool = False) -> None:
        self._model.add(read_circle(center, radius, hole, len(self._model.parts)))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the section with its dimensions, its principal axes and its core."""
        from scienza.drawing.sections.solids import solid_picture

        return solid_picture(self._model).plot(ax)

    def __repr__(self) -> str:
        holes = sum(part.hole for part in self._model.parts)
        return f"SolidSection(parts: {len(self._model.parts) - holes}, holes: {holes})"
