"""A drawn section in one arithmetic: its area, its inertia and its warping."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from scienza.arithmetic.interface import Arithmetic, Function, Scalar, Vector
from scienza.arithmetic.termwise import shortened
from scienza.sections.midlines import Midline
from scienza.sections.network import Circuit, Network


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


class BendingAxis(NamedTuple):
    """The coordinate a x + b y, from the centroid, and the integral of its square."""

    a: Scalar
    b: Scalar
    coordinate: Field
    inertia: Scalar


class Branch(NamedTuple):
    """A wall of the route, walked from the node `near` to the node `far`."""

    wall: int
    near: int
    far: int
    sense: int


class Plan(NamedTuple):
    """What the drawing settles without any calculation. Nodes and walls go by their places."""

    ends: list[tuple[int, int]]  # of each wall
    route: list[Branch]  # which reaches each node once; cutting the other walls opens every cell
    circuits: list[dict[int, int]]  # of each cell: its walls, with their senses
    size: float
    is_strip: bool  # it lies on one straight line
    is_tall: bool


class Body(Network):
    """`points` are the nodes, measured from the first."""

    def __init__(
        self,
        arithmetic: Arithmetic,
        names: list[str],
        thickness: list[Scalar],
        points: list[Vector],
        midlines: list[Midline],
        plan: Plan,
    ) -> None:
        self.points, self.midlines, self.plan, self.size = points, midlines, plan, plan.size
        circuits = [
            Circuit(str(n), self._enclosed(senses), senses) for n, senses in enumerate(plan.circuits, 1)
        ]
        super().__init__(arithmetic, names, thickness, [midline.length for midline in midlines], circuits)
        self.areas = [l * t for l, t in zip(self.length, thickness, strict=True)]

    def _enclosed(self, senses: dict[int, int]) -> Scalar:
        """The area of the cell that these walls go round."""
        return sum(sense * self.midlines[wall].all_swept for wall, sense in senses.items()) / 2

    def integral(self, f: Sequence[Function], g: Sequence[Function] | None = None) -> Scalar:
        """∫ f dA, or ∫ f g dA, over the whole section."""
        products = f if g is None else (a * b for a, b in zip(f, g, strict=True))
        terms = zip(self.areas, self.midlines, products, strict=True)
        return shortened(sum(area * midline.interval.total(p) for area, midline, p in terms))

    def means(self, f: Sequence[Function]) -> list[Scalar]:
        """Along each wall."""
        return [midline.interval.total(each) for midline, each in zip(self.midlines, f, strict=True)]

    @cached_property
    def cut_walls(self) -> list[int]:
        """Those that the route leaves out. Cut at their second nodes, they open every cell."""
        walked = {branch.wall for branch in self.plan.route}
        return [wall for wall in range(len(self.names)) if wall not in walked]

    def centred(self, field: Field) -> Field:
        """The field less its mean over the area."""
        mean = self.integral(field.walls) / self.area
        return Field([value - mean for value in field.nodes], [f - mean for f in field.walls])

    def accumulated(self, growth: Sequence[Function], whole: Sequence[Scalar]) -> Field:
        """The field that grows so along each wall, by `whole` in all, from zero at the first node.

        It follows the route, so it may jump at the second node of each wall that the route leaves out.
        """
        nodes = [self.arithmetic.zero] * len(self.points)
        for wall, near, far, sense in self.plan.route:
            nodes[far] = nodes[near] + sense * whole[wall]
        starts = [nodes[start] for start, _ in self.plan.ends]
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
    def axes(self) -> list[BendingAxis]:
        """Two coordinates whose product integrates to zero, so that bending along each is independent.

        They do the work of principal axes without a square root. A single strip has only one.
        """
        (Ix, Iy, Ixy), one, zero = self.inertia, self.arithmetic.one, self.arithmetic.zero
        first, other = BendingAxis(one, zero, self.x, Iy), BendingAxis(zero, one, self.y, Ix)
        if self.plan.is_tall:
            first, other = other, first
        if self.plan.is_strip:
            return [first]
        lean = -Ixy / first.inertia
        second = other.coordinate.plus(lean, first.coordinate)
        # The short formula would cancel the digits of a nearly flat section.
        inertia = self.arithmetic.either(
            shorter=lambda: other.inertia + lean * Ixy,
            steadier=lambda: self.integral(second.walls, second.walls),
        )
        return [first, BendingAxis(other.a + lean * first.a, other.b + lean * first.b, second, inertia)]

    def gradient(self, moments: Vector) -> Vector:
        """(a, b) such that the stress a x + b y has these integrals when multiplied by x and by y."""
        shares = [((moments[0] * axis.a + moments[1] * axis.b) / axis.inertia, axis) for axis in self.axes]
        return sum(share * axis.a for share, axis in shares), sum(share * axis.b for share, axis in shares)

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
        growth = [total * midline.interval.t for total, midline in zip(whole, self.midlines, strict=True)]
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
        if self.plan.is_strip:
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
        other = self.arithmetic.either(shorter=lambda: self.omega_at_origin, steadier=lambda: self.omega)
        return self.integral(self.omega.walls, other.walls)

    def sectorial_areas(self, pole: Vector) -> tuple[Field, list[Scalar]]:
        """The area swept by the radius from a pole, from the first node on; and along each wall."""
        growth, (px, py) = [], pole
        for midline, (first, _) in zip(self.midlines, self.plan.ends, strict=True):
            x0, y0 = self.points[first]
            growth.append((midline.swept - px * (midline.y - y0) + py * (midline.x - x0)) / 2)
        whole = [m.interval.at_end(f) for m, f in zip(self.midlines, growth, strict=True)]
        return self.accumulated(growth, whole), whole
