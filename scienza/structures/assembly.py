"""The equilibrium equations of a frame in one plane, with the flexibility of each unknown force.

There is an equation for each way that a node can move, and one for each release. The unknowns are the
components of the reactions and three unit states a member.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

from scienza.algebra.arithmetic import Scalar, dot
from scienza.algebra.echelon import Row
from scienza.algebra.least_work import System
from scienza.errors import ModelError
from scienza.structures.elements import Element
from scienza.structures.frame import Frame
from scienza.structures.members import size_of
from scienza.structures.planes import IN_PLANE, Plane, Triple, add, scaled


class Assembly:
    def __init__(self, frame: Frame, plane: Plane) -> None:
        """The equilibrium matrix alone; `load` adds the rest."""
        self.frame, self.plane, self.system = frame, plane, System()
        check_members(frame)
        self.length = _usual_length(frame)
        self.restraints = frame.restraints(plane)
        self.equations: dict[str, list[int]] = {}  # of each node; a pin has none for its free spin
        self.gaps: dict[str, list[tuple[int, Triple, int]]] = {}  # of each release: end, force, equation
        self.elements = {name: Element(frame.members[name], plane) for name in _outwards(frame)}
        self.first_force: dict[str, int] = {}
        self._sizes = [self.length if turns else 1.0 for turns in plane.turns]
        held = {restraint.node for restraint in self.restraints if restraint.direction[2]}
        for node in frame.nodes:
            spins = plane is IN_PLANE and node not in held and frame.is_pin(node)
            self.equations[node] = [self._equation(size) for size in self._sizes[: 2 if spins else 3]]
        for restraint in self.restraints:
            size = max(size for size, c in zip(self._sizes, restraint.direction, strict=True) if c)
            self._force(self._on_node(restraint.node, restraint.direction), size)
        for name, element in self.elements.items():
            self._add_member(name, element)

    def _equation(self, size: float) -> int:
        self.system.loads.append(self.frame.arithmetic.zero)
        self.system.motion_sizes.append(1 / size)
        return len(self.system.loads) - 1

    def _force(self, column: Row, size: float) -> None:
        self.system.columns.append(column)
        self.system.force_sizes.append(size)

    def _on_node(self, node: str, action: Triple) -> Row:
        return {i: c for i, c in zip(self.equations[node], action, strict=False) if c}

    def _add_member(self, name: str, element: Element) -> None:
        member, plane = element.member, self.plane
        self.gaps[name] = gaps = []
        for end, force in member.releases if plane is IN_PLANE else ():
            point = member.shape.point(self.frame.arithmetic.one * end)
            reading = plane.readings(*map(self.frame.arithmetic.simplified, (point.tx, point.ty)))[force]
            gaps.append((end, reading, self._equation(self.length if force == "M" else 1.0)))
        self.first_force[name] = len(self.system.columns)
        for state, size in zip(element.states, self._sizes, strict=True):
            actions = state, plane.shift(state, *member.shape.chord)
            column = self._on_node(member.part.start, state)
            column |= self._on_node(member.part.end, scaled(actions[1], -1))
            for end, reading, equation in gaps:
                if coefficient := dot(reading, actions[end]):
                    column[equation] = coefficient
            self._force(column, size)

    def load(self) -> None:
        """Add the loads, the flexibilities and the imposed strains."""
        system, plane = self.system, self.plane
        system.flexibility = [
            {j: r.flexibility} if r.flexibility else {} for j, r in enumerate(self.restraints)
        ]
        system.strains = [-restraint.settlement for restraint in self.restraints]
        if any(load.m for load in self.frame.node_loads):
            check_couples(self.frame)
        self.end_loads: dict[str, Triple] = {}
        for name, element in self.elements.items():
            self.frame.arithmetic.check_time()
            first = self.first_force[name]
            if self.frame.arithmetic.exact:
                _ = element.member.breaks  # takes an order for the points, before anything is drawn
            flexibility, strains, at_end = element.terms()
            system.flexibility += [{first + k: f for k, f in row.items()} for row in flexibility]
            system.strains += strains
            self.end_loads[name] = at_end
            for i, c in self._on_node(element.member.part.end, at_end).items():
                system.loads[i] -= c
            for end, reading, equation in self.gaps[name]:
                system.loads[equation] += dot(reading, at_end) * end
        for load in self.frame.node_loads:
            action = tuple(getattr(load, name) for name in plane.actions)
            for i, c in self._on_node(load.where, action).items():
                system.loads[i] += c
        if not self.frame.arithmetic.exact:
            self._measure()

    def _measure(self) -> None:
        """Loads or strains that cancel leave round-off, which only their own size can show for what it is."""
        members, length = self.frame.members.values(), self.length
        loads = [size_of(load, length, self.plane) for load in self.frame.node_loads]
        loads += [m.gross_load(length, self.plane) for m in members if m.point_loads or m.spread_loads]
        self.system.gross_load = max(loads, default=0.0)
        heated = [m.gross_strain(length) for m in members if m.temperatures and self.plane is IN_PLANE]
        self.system.gross_strain = max(heated, default=0.0)

    def node_motion(self, node: str, motions: Sequence[Scalar] | Row) -> Triple:
        return (*(motions[i] for i in self.equations[node]), 0)[:3]

    def end_motion(self, member: str, end: int, motions: Sequence[Scalar] | Row) -> Triple:
        """The motion of a member's first (0) or second (1) end: its node's, plus what the releases allow."""
        part = self.frame.members[member].part
        motion = self.node_motion(part.end if end else part.start, motions)
        for released, reading, equation in self.gaps[member]:
            if released == end:
                motion = add(motion, scaled(reading, motions[equation] * (-1 if end else 1)))
        return motion

    def members_of(self, forces: Sequence[int]) -> list[str]:
        chosen = set(forces)
        first = self.first_force
        return [name for name in self.frame.members if chosen & {first[name] + k for k in range(3)}]


def check_members(frame: Frame) -> None:
    if not frame.members:
        raise ModelError("The structure has no members yet. Join two nodes with beam, arc, parabola or bar.")
    for node, ends in frame.ends.items():
        if not ends:
            raise ModelError(
                f"Node {node} belongs to no member. A member is joined only to the two nodes that it names: "
                f"make one start or end at {node}, or leave the node out."
            )


def check_couples(frame: Frame) -> None:
    """A pin has no equation for its spin, so a couple on it would be lost."""
    held = {restraint.node for restraint in frame.restraints() if restraint.direction[2]}
    couples: dict[str, Scalar] = defaultdict(int)
    for load in frame.node_loads:
        couples[load.where] += load.m
    for node, couple in couples.items():
        if node not in held and frame.is_pin(node) and not frame.arithmetic.is_zero(couple):
            raise ModelError(
                f"A couple acts on the hinge at {node}, which spins freely. Leave the member that it turns "
                f"joined to {node}, and free the others with release(member, '{node}', 'M')."
            )


def _usual_length(frame: Frame) -> float:
    """The length that makes couples comparable with forces, in floating point."""
    if frame.arithmetic.exact:
        return 1.0
    return sum(math.hypot(*member.shape.chord) for member in frame.members.values()) / len(frame.members)


def _outwards(frame: Frame) -> list[str]:
    """The members from the supports outwards, an order in which elimination stays sparse."""
    order: dict[str, None] = {}
    seen = set(frame.parts.supports)
    for queue in (list(frame.parts.supports), *([node] for node in frame.nodes)):
        if len(order) == len(frame.members):
            break
        for node in queue:
            for name, end in frame.ends[node]:
                order[name] = None
                other = frame.members[name].part.start if end else frame.members[name].part.end
                if other not in seen:
                    seen.add(other)
                    queue.append(other)
    return list(order)
