"""A drawn section in one arithmetic: its area, its inertia, its warping and its shear flows."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import sympy as sp

from scienza.algebra.arithmetic import Arithmetic, Function, Scalar
from scienza.algebra.floating import Floating
from scienza.algebra.values import without_floats
from scienza.sections.layout import Layout
from scienza.sections.midlines import Circular, Midline, Straight, Vector
from scienza.sections.network import Circuit, Network
from scienza.sections.parts import Point, Wall
from scienza.sections.termwise import shortened, whole_wall
from scienza.structures.shapes import Arc


class Field(NamedTuple):
    """A quantity that varies over the midline: its value at each node, and a function along each wall."""

    nodes: Sequence[Scalar]
    walls: Sequence[Function]

    def plus(self, factor: Scalar, other: "Field") -> "Field":
        if not factor:
            return self
        nodes = [f + factor * g for f, g in zip(self.nodes, other.nodes, strict=True)]
        walls = [f + factor * g for f, g in zip(self.walls, other.walls, strict=True)]
        return Field(nodes, walls)


class Axis(NamedTuple):
    """The coordinate a x + b y, from the centroid, and the integral of its square."""

    a: Scalar
    b: Scalar
    coordinate: Field
    inertia: Scalar


class Body(Network):
    """Points are measured from the first node, so that a section far from the origin loses no digits."""

    def __init__(
        self, arithmetic: Arithmetic, nodes: Mapping[str, Point], walls: Mapping[str, Wall], layout: Layout
    ) -> None:
        self.nodes, self.walls, self.layout, self.size = nodes, walls, layout, layout.sketch.size
        self.node_places = {name: place for place, name in enumerate(nodes)}
        self.arithmetic = arithmetic
        assumed = [c for c in layout.conditions if arithmetic.exact and self._assume(c)]
        self.origin = tuple(map(arithmetic.number, next(iter(nodes.values()))))
        self.points = [self.point(point) for point in nodes.values()]
        self.midlines = list(self._midlines())
        circuits = [
            Circuit(str(number), self._enclosed(senses), senses)
            for number, senses in enumerate(layout.circuits, 1)
        ]
        thickness = [arithmetic.number(wall.thickness) for wall in walls.values()]
        super().__init__(arithmetic, list(walls), thickness, [m.length for m in self.midlines], circuits)
        self.areas = [l * t for l, t in zip(self.length, thickness, strict=True)]
        self.assumptions = tuple(sp.Gt(*_sides(condition), evaluate=False) for condition in assumed)

    def _midlines(self) -> Iterator[Midline]:
        arithmetic, span = self.arithmetic, whole_wall(self.arithmetic)
        for (name, wall), (first, second) in zip(self.walls.items(), self.layout.sketch.ends, strict=True):
            arithmetic.check_time()
            start, end = self.points[first], self.points[second]
            if wall.center is None:
                yield Straight(arithmetic, span, start, end)
            else:
                arc = Arc(arithmetic, start, end, f"wall '{name}'", self.point(wall.center), wall.clockwise)
                yield Circular(arithmetic, arc)

    def _enclosed(self, senses: dict[int, int]) -> Scalar:
        """The area of the cell that these walls go round."""
        return sum(sense * self.midlines[wall].all_swept for wall, sense in senses.items()) / 2

    def _assume(self, condition: sp.Expr) -> bool:
        value = self.arithmetic.number(condition)
        return self.arithmetic.sign(value) is None and self.arithmetic.assume_positive(value)

    @cached_property
    def in_floats(self) -> "Body":
        """The same body in floating point, with its symbols at the values of the sketch."""
        if not self.arithmetic.exact:
            return self
        return Body(Floating(self.layout.sample), self.nodes, self.walls, self.layout)

    def point(self, point: Point) -> Vector:
        x, y = map(self.arithmetic.number, point)
        return x - self.origin[0], y - self.origin[1]

    def integral(self, f: Sequence[Function], g: Sequence[Function] | None = None) -> Scalar:
        """∫ f dA, or ∫ f g dA, over the whole section."""
        products = f if g is None else (a * b for a, b in zip(f, g, strict=True))
        terms = zip(self.areas, self.midlines, products, strict=True)
        return shortened(sum(area * midline.span.total(p) for area, midline, p in terms))

    def centred(self, field: Field) -> Field:
        """The field less its mean over the area."""
        mean = self.integral(field.walls) / self.area
        return Field([value - mean for value in field.nodes], [f - mean for f in field.walls])

    def accumulated(self, growth: Sequence[Function], whole: Sequence[Scalar]) -> Field:
        """The field that grows so along each wall, by `whole` in all, from zero at the first node.

        It follows the route, so it may jump at the second node of each wall that the route leaves out.
        """
        nodes = [self.arithmetic.zero] * len(self.points)
        for wall, near, far, sense in self.layout.route:
            nodes[far] = nodes[near] + sense * whole[wall]
        starts = [nodes[start] for start, _ in self.layout.sketch.ends]
        return Field(nodes, [start + f for start, f in zip(starts, growth, strict=True)])

    @cached_property
    def area(self) -> Scalar:
        return sum(self.areas)

    @cached_property
    def x(self) -> Field:
        return self.centred(Field([x for x, _ in self.points], [midline.x for midline in self.midlines]))

    @cached_property
    def y(self) -> Field:
        return self.centred(Field([y for _, y in self.points], [midline.y for midline in self.midlines]))

    @property
    def centroid(self) -> Vector:
        return -self.x.nodes[0], -self.y.nodes[0]

    @cached_property
    def inertia(self) -> tuple[Scalar, Scalar, Scalar]:
        """Ix, Iy and Ixy."""
        x, y = self.x.walls, self.y.walls
        return self.integral(y, y), self.integral(x, x), self.integral(x, y)

    @cached_property
    def axes(self) -> list[Axis]:
        """Two coordinates whose product integrates to zero, so that bending along each is independent.

        They do the work of principal axes without a square root. A single strip has only one.
        """
        (Ix, Iy, Ixy), one, zero = self.inertia, self.arithmetic.one, self.arithmetic.zero
        first, other = Axis(one, zero, self.x, Iy), Axis(zero, one, self.y, Ix)
        outline = self.layout.sketch.outline
        if outline.imag.std() > outline.real.std():
            first, other = other, first
        if self.layout.sketch.is_strip:
            return [first]
        lean = -Ixy / first.inertia
        second = other.coordinate.plus(lean, first.coordinate)
        # The short formula would cancel the digits of a nearly flat section.
        exact = self.arithmetic.exact
        inertia = other.inertia + lean * Ixy if exact else self.integral(second.walls, second.walls)
        return [first, Axis(other.a + lean * first.a, other.b + lean * first.b, second, inertia)]

    @cached_property
    def swept(self) -> Field:
        """Twice the sectorial area, with the first node as both pole and starting point."""
        return self.accumulated([m.swept for m in self.midlines], [m.all_swept for m in self.midlines])

    @cached_property
    def sectorial(self) -> Field:
        return self.centred(self.swept)

    @cached_property
    def slip(self) -> Field:
        """∫ q ds/t: the warping due to the shear strain in the walls of the cells, with zero mean."""
        whole = [q * slenderness for q, slenderness in zip(self.flows, self.slenderness, strict=True)]
        growth = [total * midline.span.t for total, midline in zip(whole, self.midlines, strict=True)]
        return self.centred(self.accumulated(growth, whole))

    def about(self, field: Field, pole: Vector) -> Field:
        """Moving the pole away from the first node only tilts the plane of the section."""
        return field.plus(-pole[0], self.y).plus(pole[1], self.x)

    @cached_property
    def omega_at_origin(self) -> Field:
        return self.sectorial.plus(-1, self.slip) if self.circuits else self.sectorial

    @cached_property
    def shear_center(self) -> Vector:
        """The pole about which the warping has no tilt: ∫ ω x dA = ∫ ω y dA = 0."""
        if self.layout.sketch.is_strip:
            return self.centroid
        x = y = self.arithmetic.zero
        for a, b, coordinate, inertia in self.axes:
            tilt = self.integral(self.omega_at_origin.walls, coordinate.walls) / inertia
            x, y = x + tilt * b, y - tilt * a
        return shortened(x), shortened(y)

    @cached_property
    def omega(self) -> Field:
        """The warping about the shear centre is w = -θ' ω."""
        return self.about(self.omega_at_origin, self.shear_center)

    @cached_property
    def warping_constant(self) -> Scalar:
        # ω has no tilt, so one factor may be taken about any pole: that keeps an exact result short.
        other = self.omega_at_origin if self.arithmetic.exact else self.omega
        return self.integral(self.omega.walls, other.walls)

    @property
    def least_warping_constant(self) -> float:
        """What the warping constant is set beside, to tell round-off from a value."""
        return 0.0 if self.arithmetic.exact else 1e-12 * self.area * self.size**4

    def cut_flows(self, stress_rate: Field) -> list[Function]:
        """The flow that balances a bending stress growing so along the beam, with every cell cut open."""
        losses = [
            a * m.span.running(f)
            for a, m, f in zip(self.areas, self.midlines, stress_rate.walls, strict=True)
        ]
        whole = [m.span.at(loss, m.span.high) for m, loss in zip(self.midlines, losses, strict=True)]
        # Each wall is cut at its second node unless the route needs it; then the free ends feed the route.
        starts, leaving = list(whole), [self.arithmetic.zero] * len(self.points)
        for wall, (first, _) in enumerate(self.layout.sketch.ends):
            leaving[first] = leaving[first] + whole[wall]
        for wall, near, far, sense in reversed(self.layout.route):
            starts[wall] = whole[wall] + sense * leaving[far]
            leaving[near] = leaving[near] + leaving[far]
        return [start - loss for start, loss in zip(starts, losses, strict=True)]

    def slips(self, flows: Sequence[Function]) -> list[Scalar]:
        """∮ q ds/t round each cell."""
        along = [s * m.span.total(q) for s, m, q in zip(self.slenderness, self.midlines, flows, strict=True)]
        return [sum(sense * along[wall] for wall, sense in c.senses.items()) for c in self.circuits]

    def stress_rate(self, force: Vector) -> Field:
        """dσ/dz under a shear force."""
        rate = Field([self.arithmetic.zero] * len(self.points), [self.arithmetic.zero] * len(self.names))
        for a, b, coordinate, inertia in self.axes:
            rate = rate.plus((force[0] * a + force[1] * b) / inertia, coordinate)
        return rate

    def shear_flows(self, force: Vector) -> list[Function]:
        """A force through the shear centre twists no cell, which settles the flow round each."""
        flows = self.cut_flows(self.stress_rate(force))
        if not self.circuits:
            return flows
        closing = self.in_walls(self.circulation([-slip for slip in self.slips(flows)]))
        return [q + extra for q, extra in zip(flows, closing, strict=True)]


def _sides(condition: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """b - a as b and a."""
    terms = sp.Add.make_args(without_floats(condition))
    lesser = -sp.Add(*(term for term in terms if term.could_extract_minus_sign()))
    return sp.Add(*terms) + lesser, lesser
