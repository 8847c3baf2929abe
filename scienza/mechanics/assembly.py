"""The statics of a frame in one plane: its equations of equilibrium, and the flexibility of each unknown.

There is an equation for each way that a node can move, and one for each release. The unknowns are the
components of the reactions, then three unit states a member, and then the force of each spring in a joint.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar, dot
from scienza.arithmetic.least_work import System, significant
from scienza.mechanics.elements import Element
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import IN_PLANE, Plane, Triple, add, scaled
from scienza.mechanics.scales import gross_load, gross_strain, usual_length


class Gap(NamedTuple):
    """A release at one end of a member: its force, and the equation that sets that to 0 or to a spring's."""

    end: int
    force: str
    reading: Triple
    equation: int
    stiffness: Scalar


class Assembly:
    def __init__(self, frame: Frame, plane: Plane) -> None:
        """The equilibrium matrix alone; `load` adds the rest."""
        self.frame, self.plane, self.arithmetic, self.system = frame, plane, frame.arithmetic, System()
        self.length = usual_length(frame)
        self.restraints = frame.restraints(plane)
        outwards = chain(*frame.walks(*frame.parts.supports))  # an order in which elimination stays sparse
        self.elements = {name: Element(frame.members[name], plane) for name in outwards}
        self.equations: dict[str, list[int]] = {}  # of each node; a pin has none for its free spin
        self.gaps: dict[str, list[Gap]] = {}  # of each member
        self.unknowns: dict[str, range] = {}  # of each member
        self.end_loads: dict[str, Triple] = {}  # what each member's loads leave at its second node
        self._sizes = [self.length if turns else 1.0 for turns in plane.turns]
        self.pins = frame.spinning_pins(self.restraints) if plane is IN_PLANE else set()
        for node in frame.nodes:
            sizes = self._sizes[:2] if node in self.pins else self._sizes
            self.equations[node] = [self._equation(size) for size in sizes]
        for restraint in self.restraints:
            size = max(size for size, c in zip(self._sizes, restraint.direction, strict=True) if c)
            self._unknown(self._on_node(restraint.node, restraint.direction), size)
        for name, element in self.elements.items():
            self._add_member(name, element)
        self.springs: dict[int, tuple[str, Gap]] = {}  # by its unknown: the member that each holds, and where
        for name, gaps in self.gaps.items():
            for gap in gaps:
                if gap.stiffness:
                    self.springs[len(self.system.columns)] = name, gap
                    self._unknown({gap.equation: -self.arithmetic.one}, self._size(gap.force))

    def _size(self, force: str) -> float:
        return self.length if force == "M" else 1.0

    def _equation(self, size: float) -> int:
        self.system.loads.append(self.arithmetic.zero)
        self.system.motion_sizes.append(1 / size)
        return len(self.system.loads) - 1

    def _unknown(self, column: Row, size: float) -> None:
        self.system.columns.append(column)
        self.system.force_sizes.append(size)

    def _on_node(self, node: str, action: Triple) -> Row:
        return {i: c for i, c in zip(self.equations[node], action, strict=False) if c}

    def _add_member(self, name: str, element: Element) -> None:
        member, plane, first = element.member, self.plane, len(self.system.columns)
        self.gaps[name], self.unknowns[name] = [], range(first, first + 3)
        for end, force, direction, stiffness in member.joints if plane is IN_PLANE else ():
            self.gaps[name].append(Gap(end, force, direction, self._equation(self._size(force)), stiffness))
        for state, size in zip(element.states, self._sizes, strict=True):
            actions = state, plane.shift(state, *member.shape.chord)
            column = self._on_node(member.part.start, state)
            column |= self._on_node(member.part.end, scaled(actions[1], -1))
            for gap in self.gaps[name]:
                if coefficient := dot(gap.reading, actions[gap.end]):
                    column[gap.equation] = coefficient
            self._unknown(column, size)

    def load(self) -> None:
        """Add the loads, the flexibilities and the imposed strains."""
        system, plane = self.system, self.plane
        system.flexibility = [
            {j: r.flexibility} if r.flexibility else {} for j, r in enumerate(self.restraints)
        ]
        system.strains = [-restraint.settlement for restraint in self.restraints]
        for name, element in self.elements.items():
            self.arithmetic.check_time()
            unknowns = self.unknowns[name]
            flexibility, strains, at_end = element.terms()
            system.flexibility += [{unknowns[k]: f for k, f in row.items()} for row in flexibility]
            system.strains += strains
            self.end_loads[name] = at_end
            self.add_end_load(system.loads, name, at_end)
        system.flexibility += [{j: 1 / gap.stiffness} for j, (_, gap) in self.springs.items()]
        system.strains += [0] * len(self.springs)
        for load in self.frame.node_loads:
            self.add_node_load(system.loads, load.where, plane.action_of(load))
        system.gross_load = gross_load(self.frame, plane, self.length)
        system.gross_strain = gross_strain(self.frame, self.length) if plane is IN_PLANE else 0.0

    def add_node_load(self, loads: list[Scalar], node: str, action: Triple) -> None:
        for i, c in self._on_node(node, action).items():
            loads[i] += c

    def add_end_load(self, loads: list[Scalar], member: str, at_end: Triple) -> None:
        """`at_end` is the action at a member's second node that balances its loads."""
        for i, c in self._on_node(self.frame.members[member].part.end, at_end).items():
            loads[i] -= c
        for gap in self.gaps[member]:
            if gap.end:
                loads[gap.equation] += dot(gap.reading, at_end)

    def reaction(self, node: str, action: str) -> Row:
        """One component of what the support and the springs at a node do, in terms of the unknowns."""
        axis = self.plane.actions.index(action)
        held = enumerate(self.restraints)
        return {j: r.direction[axis] for j, r in held if r.node == node and r.direction[axis]}

    def end_action(self, member: str, start: Triple) -> Triple:
        """The action at the second node of a loaded member, from that at its first."""
        return add(self.plane.shift(start, *self.frame.members[member].shape.chord), self.end_loads[member])

    def node_motion(self, node: str, motions: Sequence[Scalar] | Row) -> Triple:
        return (*(motions[i] for i in self.equations[node]), 0)[:3]

    def end_motion(self, member: str, end: int, motions: Sequence[Scalar] | Row) -> Triple:
        """The motion of a member's first (0) or second (1) end: its node's, plus what the releases allow."""
        motion = self.node_motion(self.frame.members[member].node(end), motions)
        for gap in self.gaps[member]:
            if gap.end == end:
                motion = add(motion, scaled(gap.reading, motions[gap.equation] * (-1 if end else 1)))
        return motion

    def members_of(self, forces: Iterable[int]) -> list[str]:
        chosen = set(forces)
        return [name for name in self.frame.members if not chosen.isdisjoint(self.unknowns[name])]

    def taking_part(self, states: Iterable[Row]) -> set[int]:
        """The unknowns that are not zero in all of these states."""
        return {j for state in states for j in significant(self.arithmetic, state, self.system.force_sizes)}
