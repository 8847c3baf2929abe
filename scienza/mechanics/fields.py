"""Reactions, internal forces and motions all along a solved frame, in the numbers of its arithmetic."""

from collections.abc import Mapping

from scienza.arithmetic.interface import Function, Scalar, dot
from scienza.arithmetic.values import Value
from scienza.mechanics.arc_integrals import motions_along
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import IN_PLANE, PLANE_OF, RIGIDITY, Plane
from scienza.mechanics.solver import PlaneSolution, solve_plane


class Fields:
    """A quantity of a plane that has no load is zero."""

    def __init__(self, frame: Frame, solved: Mapping[Plane, PlaneSolution] | None = None) -> None:
        self.frame, self.arithmetic = frame, frame.arithmetic
        self.solved = solved or {plane: solve_plane(frame, plane) for plane in frame.planes}
        self._along: dict[tuple[str, str], list[Function]] = {}

    @property
    def notes(self) -> list[str]:
        return [*self.frame.notes, *(note for solved in self.solved.values() for note in solved.notes)]

    @property
    def loaded(self) -> list[PlaneSolution]:
        """The planes, but for the structure's own if all that acts is across it."""
        system, members = self.solved[IN_PLANE].assembly.system, self.frame.members.values()
        acting = [*system.loads, *system.strains]
        acting += [v for m in members for p in m.point_loads for v in (p.fx, p.fy, p.m)]
        acting += [v != 0 for m in members for q in m.spread_loads for v in (q.qx, q.qy, q.normal)]
        planes = list(self.solved.values())
        return planes if any(acting) else planes[-1:]

    def scale(self, quantity: str) -> float:
        plane = PLANE_OF[quantity]
        if plane not in self.solved:
            return 0.0
        force, motion = self.solved[plane].work.scales
        arm = self.solved[plane].assembly.length if plane.is_turn(quantity) else 1.0
        return motion / arm if quantity in plane.motions else force * arm

    def result(self, quantity: str, x: Scalar) -> Value:
        """A value of the quantity, for the user."""
        return self.arithmetic.result(x, self.scale(quantity))

    def reaction(self, quantity: str, node: str) -> Scalar:
        if not (solved := self.solved.get(PLANE_OF[quantity])):
            return 0
        return sum(solved.forces[j] * c for j, c in solved.assembly.reaction(node, quantity).items())

    def node_motion(self, quantity: str, node: str) -> Scalar:
        plane = PLANE_OF[quantity]
        if not (solved := self.solved.get(plane)):
            return 0
        return solved.motions[solved.assembly.equations[node][plane.motions.index(quantity)]]

    def along(self, quantity: str, name: str) -> list[Function]:
        """An internal force or a motion on each piece of a member."""
        plane, member = PLANE_OF[quantity], self.frame.members[name]
        if not (solved := self.solved.get(plane)):
            return [0] * len(member.pieces)
        if (quantity, name) not in self._along:
            forces = solved.assembly.elements[name].forces(solved.amounts(name))
            self._along.update({(force, name): [piece[force] for piece in forces] for force in plane.forces})
            if quantity in plane.motions:
                motions = motions_along(
                    member, plane, forces, solved.assembly.end_motion(name, 0, solved.motions)
                )
                for motion, functions in zip(plane.motions, zip(*motions, strict=True), strict=True):
                    self._along[motion, name] = list(functions)
        return self._along[quantity, name]

    def at(self, quantity: str, name: str, t: Scalar) -> Scalar:
        """An internal force or a motion at a position: at a jump, just after it."""
        member = self.frame.members[name]
        index = member.piece_at(t)
        return member.pieces[index].interval.at(self.along(quantity, name)[index], t)

    def at_end(self, quantity: str, name: str, end: int) -> Scalar:
        """The ends need no integral along the member."""
        plane, shape = PLANE_OF[quantity], self.frame.members[name].shape
        if not (solved := self.solved.get(plane)):
            return 0
        if quantity in plane.motions:
            return solved.assembly.end_motion(name, end, solved.motions)[plane.motions.index(quantity)]
        action = solved.assembly.elements[name].start_action(solved.amounts(name))
        if end:
            action = solved.assembly.end_action(name, action)
        point = shape.point(self.arithmetic.one * end)
        return dot(plane.readings(point.tx, point.ty)[quantity], action)

    def bends(self, name: str) -> bool:
        moments = [force for plane in self.solved for force in plane.forces if RIGIDITY[force] == "EI"]
        return not all(
            self.arithmetic.is_zero(f, self.scale(M)) for M in moments for f in self.along(M, name)
        )
