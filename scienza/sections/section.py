"""A thin-walled section, described by its midline."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self

from scienza.algebra.arithmetic import Arithmetic, Scalar
from scienza.algebra.values import Value, accept, is_number
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.sections.base import Section, shear_loads
from scienza.sections.body import Body
from scienza.sections.layout import lay_out
from scienza.sections.network import working
from scienza.sections.parts import Point, Wall, known_name, mind_size, read_name, read_point, read_positive
from scienza.sections.reading import Place
from scienza.sections.shear import Shear
from scienza.sections.sketch import no_length, sweep_of
from scienza.sections.thinness import complaint

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explains_keywords
class ThinSection(Section[Body]):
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

    def __init__(self) -> None:
        super().__init__()
        self._nodes: dict[str, Point] = {}
        self._walls: dict[str, Wall] = {}

    def node(self, name: str, x: Value, y: Value) -> None:
        """A point of the midline. Two nodes at one point make a slit."""
        name = read_name(name, "node")
        if name in self._nodes:
            raise ModelError(
                f"There is already a node '{name}'. Choose another name, or start a new section."
            )
        self._nodes[name] = accept(x, f"The x of node '{name}'"), accept(y, f"The y of node '{name}'")
        self._forget()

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
        a, b = read_name(a, "node"), read_name(b, "node")
        name = a + b if name is None else read_name(name, "wall")
        if name in self._walls:
            raise ModelError(f"There is already a wall '{name}'. Give this one another, with name=\"...\".")
        mind_size(len(self._walls) + 1)
        try:
            start, end = (self._nodes[known_name(node, self._nodes, "node")] for node in (a, b))
        except ModelError as error:
            raise ModelError(f"Wall '{name}' cannot be drawn. {error}") from None
        if clockwise not in (True, False):
            raise ModelError(f"For wall '{name}', clockwise must be True or False, not {clockwise!r}.")
        if center is not None:
            center = read_point(center, f"The center of wall '{name}'")
        elif clockwise:
            raise ModelError(
                f"Wall '{name}' is to turn clockwise, but about which point? Give center=(x, y)."
            )
        thickness = read_positive(thickness, f"The thickness of wall '{name}'")
        wall = Wall(a, b, thickness, center, bool(clockwise))
        if start == end:
            raise no_length(name, wall)
        if all(map(is_number, (*start, *end, *(center or ())))):  # with symbols, the check waits for samples
            sweep_of(name, wall, _complex(start), _complex(end), center and _complex(center))
        self._walls[name] = wall
        self._forget()

    @property
    def nodes(self) -> tuple[str, ...]:
        """The names of the nodes."""
        return tuple(self._nodes)

    @property
    def walls(self) -> tuple[str, ...]:
        """The names of the walls."""
        return tuple(self._walls)

    @property
    def area(self) -> Value:
        return self._read(lambda body: body.area)

    @property
    def centroid(self) -> Point:
        return self._read_point(lambda body: body.centroid)

    @property
    def Ix(self) -> Value:
        """∫ y² dA about the centroid, without the terms in t³."""
        return self._read(lambda body: body.inertia[0], lambda body: 1e-12 * body.inertia[1])

    @property
    def Iy(self) -> Value:
        """∫ x² dA about the centroid, without the terms in t³."""
        return self._read(lambda body: body.inertia[1], lambda body: 1e-12 * body.inertia[0])

    @property
    def Ixy(self) -> Value:
        """∫ x y dA about the centroid."""
        return self._read(lambda body: body.inertia[2], lambda body: body.inertia[0] + body.inertia[1])

    @property
    def shear_center(self) -> Point:
        """The point through which a shear force bends the beam without twisting it (centro di taglio)."""
        return self._read_point(lambda body: body.shear_center)

    @property
    def warping_constant(self) -> Value:
        """∫ ω² dA, where -θ' ω is the warping about the shear centre."""
        return self._read(lambda body: body.warping_constant, lambda body: body.least_warping_constant)

    def sectorial_area(
        self, where: str, pole: Any = None, at: Value | None = None, start: str | None = None
    ) -> Value:
        """The area swept, anticlockwise positive, by the radius from `pole` up to a node or a wall's `at`.

        The pole is the shear centre unless given. The area is counted from the node `start`, or else so
        that its mean over the section is zero. Cells are cut open first.
        """
        body = self._analysis()
        with working():
            first = None if start is None else body.node_places[known_name(start, body.nodes, "node")]
            return Place.named(body, where, at).about(body.sectorial, pole, first) / 2

    def shear(self, /, Vx: Value = 0, Vy: Value = 0, **values: Value) -> Shear:
        """The section under a shear force through its shear centre. `values` are for its symbols, by name."""
        body, (Vx, Vy) = self._loaded(shear_loads(Vx, Vy), values)
        return Shear(body, Vx, Vy)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the walls at their true thickness, the cells, the centroid and the shear centre."""
        from scienza.drawing.sections.views import section_picture

        return section_picture(self).plot(ax)

    def __repr__(self) -> str:
        return f"ThinSection(nodes: {len(self._nodes)}, walls: {len(self._walls)})"

    def _repr_mimebundle_(self, **_: object) -> Any:
        from scienza.drawing.sections.display import section_bundle

        return section_bundle(self)

    def _read(
        self, get: Callable[[Body], Scalar], beside: Callable[[Body], float] = lambda body: 0.0
    ) -> Value:
        body = self._analysis()
        with working():
            return body.result(get(body), 0.0 if body.arithmetic.exact else beside(body))

    def _read_point(self, get: Callable[[Body], tuple[Scalar, Scalar]]) -> Point:
        body = self._analysis()
        with working():
            (x, y), (x0, y0) = get(body), body.origin
            return body.result(x + x0, body.size), body.result(y + y0, body.size)

    def _values(self) -> list[Any]:
        return [*self._nodes.values(), *self._walls.values()]

    def _converted(self, convert: Callable[[Value], Value]) -> Self:
        copy = type(self)()
        for name, (x, y) in self._nodes.items():
            copy.node(name, convert(x), convert(y))
        for name, (a, b, thickness, center, clockwise) in self._walls.items():
            copy.wall(a, b, convert(thickness), center and tuple(map(convert, center)), clockwise, name)
        return copy

    def _analyse(self, arithmetic: Arithmetic) -> Body:
        nodes, walls = dict(self._nodes), dict(self._walls)
        return Body(arithmetic, nodes, walls, lay_out(nodes, walls))

    def _check_thinness(self, analysis: Body) -> str | None:
        return complaint(analysis.in_floats, analysis.size)


def _complex(point: Point) -> complex:
    return complex(float(point[0]), float(point[1]))
