"""A structure in the numbers of one arithmetic: what every method starts from. `binding/` makes it."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from scienza.arithmetic.interface import Arithmetic, Function, Interval, Scalar, Vector, absent, dot
from scienza.arithmetic.values import Value, survey
from scienza.mechanics.graphs import walk
from scienza.mechanics.model import Member, Parts, PointLoad, SpreadLoad, Temperature, every_value
from scienza.mechanics.planes import AXES, IN_PLANE, RIGIDITY, Plane, Triple, add
from scienza.mechanics.shapes import AxisPoint, Shape, Straight


class Piece(NamedTuple):
    """A part of a member along which everything is smooth, as functions of position on one interval."""

    interval: Interval
    point: AxisPoint
    compliance: dict[str, Function]  # 1/EI and so on, for the rigidities that are given
    load: dict[str, Function]  # "fx", "fy" and "fz" per unit of position
    thermal: dict[str, Function]  # the strain that goes with "N" and the curvature that goes with "M"

    def resultant(self, plane: Plane, *components: str) -> Triple:
        """Of these components of its load, from its start up to each position; about the first node."""
        load = tuple(self.load.get(name, 0) if name in components else 0 for name in plane.actions)
        if all(map(absent, load)):
            return 0, 0, 0
        return tuple(map(self.interval.running, plane.shift(load, -self.point.x, -self.point.y)))


class Joint(NamedTuple):
    """One way in which a member's end may move from its node: against a spring, or freely.

    `force` is the one along `direction`: "M", "T" or "N"; at a slant to the member, "S" and then "S'".
    """

    end: int
    force: str
    direction: Triple
    stiffness: Scalar = 0

    @property
    def is_slanted(self) -> bool:
        return self.force not in IN_PLANE.forces

    @property
    def across(self) -> Triple:
        """The direction at right angles to a slide."""
        return -self.direction[1], self.direction[0], 0


class LoadedMember(ABC):
    """Positions and point loads are numbers of the arithmetic; what may vary stays as the user gave it."""

    def __init__(self, arithmetic: Arithmetic, part: Member, shape: Shape) -> None:
        self.arithmetic, self.part, self.shape, self.name = arithmetic, part, shape, part.name
        self.point_loads: list[PointLoad[Scalar]] = []
        self.spread_loads: list[SpreadLoad[Scalar]] = []
        self.temperatures: list[Temperature] = []
        self.joints: list[Joint] = []
        self.misfit: Scalar = 0  # how much too long its axis was made

    @property
    def releases(self) -> list[tuple[int, str]]:
        """Each end, 0 or 1, with a force that it does not carry. A spring carries its force."""
        return [(joint.end, joint.force) for joint in self.joints if not joint.stiffness]

    def free_slides(self, end: int) -> list[Joint]:
        """The ways in which an end moves from its node with nothing to hold it."""
        return [j for j in self.joints if j.end == end and j.force != "M" and not j.stiffness]

    @cached_property
    def length(self) -> Scalar:
        """Along the axis."""
        if isinstance(self.shape, Straight):
            return self.shape.length
        return sum(piece.interval.total(piece.point.ds) for piece in self.pieces)

    @property
    def misfit_strain(self) -> Scalar:
        """It enlarges the member and keeps its shape, as uniform heating does."""
        return self.misfit / self.length if self.misfit else 0

    @property
    @abstractmethod
    def breaks(self) -> list[Scalar]:
        """0, 1, and every position between at which something jumps or kinks, in order."""

    @property
    @abstractmethod
    def pieces(self) -> list[Piece]:
        """From each break to the next."""

    @property
    @abstractmethod
    def is_prismatic(self) -> bool:
        """Straight, with nothing that varies along it."""

    @abstractmethod
    def compliance(self, rigidity: str) -> Scalar:
        """1/EI, 1/EA or the like for a rigidity that does not vary; 0 for a rigid member."""

    @abstractmethod
    def order(self, first: Scalar, second: Scalar) -> int:
        """The sign of first - second, two positions. Where the symbols leave it open, one order is taken."""

    def piece_at(self, t: Scalar) -> int:
        """Which piece holds a position: at a break, the one after it."""
        return sum(self.order(t, other) >= 0 for other in self.breaks[1:-1])

    def node(self, end: int) -> str:
        return self.part.end if end else self.part.start

    def is_rigid(self, force: str) -> bool:
        """Whether the rigidity that goes with an internal force was left out."""
        return getattr(self.part.rigidities, RIGIDITY[force]) is None


class Restraint(NamedTuple):
    """One component of a support: it holds a node along `direction`, which is also that of its reaction."""

    node: str
    direction: Triple
    flexibility: Scalar = 0  # of a spring
    settlement: Scalar = 0


@dataclass(eq=False)
class Frame:
    arithmetic: Arithmetic
    parts: Parts  # as they were given
    nodes: dict[str, Vector] = field(default_factory=dict)
    members: dict[str, LoadedMember] = field(default_factory=dict)
    ends: dict[str, list[tuple[str, int]]] = field(default_factory=dict)  # at each node: a member, and 0 or 1
    node_loads: list[PointLoad[Scalar]] = field(default_factory=list)
    planes: tuple[Plane, ...] = (IN_PLANE,)  # its own, and the other if a load acts across it
    notes: list[str] = field(default_factory=list)  # what was assumed
    orders_taken: list[str] = field(default_factory=list)  # those notes that say which point comes first

    def note(self, *texts: str) -> None:
        self.notes.extend([text for text in dict.fromkeys(texts) if text not in self.notes])

    @cached_property
    def symbols(self) -> dict[str, Value]:
        """By name, with those in the values that were given to them."""
        return survey([*every_value(self.parts), *self.arithmetic.values.values()])[0]

    @property
    def supported(self) -> list[str]:
        """The nodes that have a support or a spring."""
        return list(dict.fromkeys([*self.parts.supports, *(spring.node for spring in self.parts.springs)]))

    def is_pin(self, node: str) -> bool:
        """Whether every member turns freely at the node."""
        return all((end, "M") in self.members[name].releases for name, end in self.ends[node])

    def is_hinge(self, node: str) -> bool:
        """Whether each member has its own rotation at the node, freely or against a spring."""
        return self.is_pin(node) or any(spring.node == node for spring in self.parts.hinge_springs)

    def spinning_pins(self, restraints: list[Restraint]) -> set[str]:
        """The nodes that nothing keeps from spinning. They have no equation of moments."""
        held = {restraint.node for restraint in restraints if restraint.direction[2]}
        return {node for node in self.nodes if node not in held and self.is_pin(node)}

    def restraints(self, plane: Plane = IN_PLANE) -> list[Restraint]:
        """Every component of every support and spring."""
        supports, number, restraints = self.parts.supports, self.arithmetic.number, []
        if plane is not IN_PLANE:
            return [
                Restraint(n, axis)
                for n, s in supports.items()
                for axis in AXES[: 3 if s.kind == "fix" else 1]
            ]
        moved: dict[str, Triple] = defaultdict(lambda: (0, 0, 0))
        for node, *motion in self.parts.settlements:
            moved[node] = add(moved[node], tuple(map(number, motion)))
        for node, support in supports.items():
            held = list(AXES[:2])
            if support.slides:
                cos, sin = self.arithmetic.cos_sin(number(support.angle))
                held = [(-sin, cos, 0)]
            if support.stops_turning:
                held.append(AXES[2])
            restraints += [Restraint(node, axis, 0, dot(axis, moved[node])) for axis in held]
        for node, *stiffnesses in self.parts.springs:
            for axis, stiffness in zip(AXES, map(number, stiffnesses), strict=True):
                if not self.arithmetic.is_zero(stiffness):
                    restraints.append(Restraint(node, axis, 1 / stiffness))
        return restraints

    def links(self, node: str) -> list[tuple[str, str]]:
        """The members at a node, each with the node at its other end."""
        return [(name, self.members[name].node(1 - end)) for name, end in self.ends[node]]

    def walks(self, *roots: str) -> Iterator[list[str]]:
        """The members from some nodes outwards, nearest first; then those of each piece that is left."""
        reached: set[str] = set()
        for starts in chain([roots], ([member.part.start] for member in self.members.values())):
            if not reached.issuperset(starts):
                steps = list(walk(starts, self.links))
                reached.update(starts, (far for _, _, far, _ in steps))
                yield [name for name, _, _, _ in steps]

    def count_pieces(self) -> int:
        """How many separate pieces it is in."""
        return len(list(self.walks()))
