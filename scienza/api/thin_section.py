"""A thin-walled section, described by its midline."""

from collections.abc import Mapping
from copy import copy
from typing import TYPE_CHECKING, Any

from scienza.api.cross_section import ShapedSection
from scienza.api.section import Section
from scienza.api.section_results import Shear
from scienza.arithmetic.values import Value
from scienza.binding.sections.models import DrawnSection, shear_loads
from scienza.binding.sections.parts import Coordinates, known_name
from scienza.binding.values import links_of, listed_nodes
from scienza.keywords import explains_keywords
from scienza.readings.places import Place, warping_scale
from scienza.readings.shear import ShearReading
from scienza.results import reproducible
from scienza.sections.network import working

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explains_keywords
class ThinSection(Section, ShapedSection):
    """Nodes joined by straight or circular walls: open, closed or mixed. Cells are found from the drawing.

    >>> from sympy import symbols
    >>> b, t = symbols("b t", positive=True)
    >>> angle = ThinSection()
    >>> angle.node("A", 0, b)
    >>> angle.node("B", 0, 0)
    >>> angle.node("C", b, 0)
    >>> angle.wall("A", "B", thickness=t)
    >>> angle.wall("B", "C", thickness=t)
    >>> angle.J, angle.centroid, angle.shear_center
    (2*b*t**3/3, (b/4, b/4), (0, 0))
    """

    _model: DrawnSection

    def __init__(self, nodes: Mapping[str, tuple[Value, Value]] | None = None) -> None:
        self._model = DrawnSection()
        for name, x, y in listed_nodes(nodes):
            self.node(name, x, y)

    def node(self, name: str, x: Value, y: Value) -> None:
        """A point of the midline. Two nodes at one point make a slit."""
        self._model.node(name, x, y)

    def wall(
        self,
        a: str,
        b: str,
        thickness: Value,
        center: Any = None,
        clockwise: bool = False,
        name: str | None = None,
    ) -> None:
        """A wall from node `a` to node `b`, straight or an arc about `center`, by default named "AB"."""
        self._model.wall(a, b, thickness, center, clockwise, name)

    def chain(self, *nodes: str, thickness: Value) -> None:
        """A straight wall from each node to the next."""
        trial = copy(self._model)  # so that a mistake halfway adds nothing
        for a, b in links_of(nodes):
            trial.wall(a, b, thickness, None, False, None)
        self._model = trial

    @property
    def nodes(self) -> tuple[str, ...]:
        """The names of the nodes."""
        return tuple(self._model.nodes)

    @property
    def walls(self) -> tuple[str, ...]:
        """The names of the walls."""
        return tuple(self._model.walls)

    @property
    def shear_center(self) -> Coordinates:
        """The point through which a shear force bends the beam without twisting it (centro di taglio)."""
        return self._read_point(lambda body: body.shear_center)

    @property
    def warping_constant(self) -> Value:
        """∫ ω² dA, where -θ' ω is the warping about the shear centre."""
        return self._read(lambda body: body.warping_constant, warping_scale)

    def sectorial_area(
        self, where: str, pole: Any = None, at: Value | None = None, start: str | None = None
    ) -> Value:
        """The area swept, anticlockwise positive, by the radius from `pole` up to a node or a wall's `at`.

        The pole is the shear centre unless given. The area is counted from the node `start`, or else so
        that its mean over the section is zero. Cells are cut open first.
        """
        body = self._model.analysis()
        with working():
            first = None if start is None else body.node_places[known_name(start, body.nodes, "node")]
            return Place.named(body, where, at).about(body.sectorial, pole, first) / 2

    @reproducible
    def shear(self, /, Vx: Value = 0, Vy: Value = 0, **values: Value) -> Shear:
        """The section under a shear force through its shear centre. `values` are for its symbols, by name."""
        body, (Vx, Vy) = self._model.loaded(shear_loads(Vx, Vy), values)
        return Shear(ShearReading(body, Vx, Vy))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the walls at their true thickness, the cells, the centroid and the shear centre."""
        from scienza.drawing.sections.views import section_picture

        return section_picture(self._model).plot(ax)

    def __repr__(self) -> str:
        return f"ThinSection(nodes: {len(self._model.nodes)}, walls: {len(self._model.walls)})"
