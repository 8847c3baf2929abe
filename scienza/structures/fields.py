"""Internal forces and motions along the members of a solved frame, in the numbers of its arithmetic."""

import numpy as np

from scienza.algebra.arithmetic import Function, Scalar, dot
from scienza.algebra.values import Value
from scienza.structures.frame import Frame
from scienza.structures.planes import IN_PLANE, OUT_OF_PLANE, PLANE_OF, RIGIDITY, Plane, add
from scienza.structures.rounding import check_rounded_geometry
from scienza.structures.solver import Solved


class Fields:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.arithmetic = frame, frame.arithmetic
        check_rounded_geometry(frame)
        planes = [IN_PLANE, OUT_OF_PLANE] if frame.is_loaded_out_of_plane else [IN_PLANE]
        self.solved: dict[Plane, Solved] = {}
        for plane in planes:
            self.solved[plane] = Solved(frame, plane)
        self._along: dict[tuple[str, str], list[Function]] = {}

    def noise(self, quantity: str) -> float:
        """Below this a floating-point value of the quantity is round-off."""
        plane = PLANE_OF[quantity]
        if plane not in self.solved:
            return 0.0
        work, length = self.solved[plane].work, self.solved[plane].assembly.length
        if quantity in plane.motions:
            return 1e-14 * work.motion_scale / (length if plane.turns[plane.motions.index(quantity)] else 1)
        names = plane.actions if quantity in plane.actions else plane.forces
        return 1e-13 * work.force_scale * (length if plane.turns[names.index(quantity)] else 1)

    def result(self, quantity: str, x: Scalar) -> Value:
        """A value of the quantity for the user, with round-off as 0."""
        return self.arithmetic.result(0 if self.arithmetic.is_zero(x, self.noise(quantity)) else x)

    def reaction(self, quantity: str, node: str) -> Scalar:
        plane = PLANE_OF[quantity]
        if plane not in self.solved:
            return 0
        solved, component = self.solved[plane], plane.actions.index(quantity)
        restraints = enumerate(solved.assembly.restraints)
        return sum(solved.forces[j] * r.direction[component] for j, r in restraints if r.node == node)

    def bends(self, member: str) -> bool:
        moments = [force for plane in self.solved for force in plane.forces if RIGIDITY[force] == "EI"]
        return any(
            not self.arithmetic.is_zero(f if self.arithmetic.exact else np.max(np.abs(f)), self.noise(moment))
            for moment in moments
            for f in self.along(moment, member)
        )

    def node_motion(self, quantity: str, node: str) -> Scalar:
        plane = PLANE_OF[quantity]
        if plane not in self.solved:
            return 0
        solved = self.solved[plane]
        return solved.motions[solved.assembly.equations[node][plane.motions.index(quantity)]]

    def along(self, quantity: str, member: str) -> list[Function]:
        """An internal force or a motion on each piece of a member."""
        plane = PLANE_OF[quantity]
        if plane not in self.solved:
            return [0] * len(self.frame.members[member].pieces)
        if (quantity, member) not in self._along:
            solved = self.solved[plane]
            element = solved.assembly.elements[member]
            forces = element.forces(solved.amounts(member))
            self._along.update({(name, member): [piece[name] for piece in forces] for name in plane.forces})
            if quantity in plane.motions:
                motions = element.motions(forces, solved.assembly.end_motion(member, 0, solved.motions))
                for name, functions in zip(plane.motions, zip(*motions, strict=True), strict=True):
                    self._along[name, member] = list(functions)
        return self._along[quantity, member]

    def at(self, quantity: str, member: str, t: Scalar) -> Scalar:
        """An internal force or a motion at a position: at a jump, just after it."""
        plane, loaded = PLANE_OF[quantity], self.frame.members[member]
        if plane not in self.solved:
            return 0
        if t is self.arithmetic.zero or t is self.arithmetic.one:
            return self.at_end(quantity, member, int(t is self.arithmetic.one))
        index = loaded.piece_at(t)
        return loaded.pieces[index].span.at(self.along(quantity, member)[index], t)

    def at_end(self, quantity: str, member: str, end: int) -> Scalar:
        """The ends need no integral along the member."""
        plane = PLANE_OF[quantity]
        if plane not in self.solved:
            return 0
        solved, shape = self.solved[plane], self.frame.members[member].shape
        if quantity in plane.motions:
            return solved.assembly.end_motion(member, end, solved.motions)[plane.motions.index(quantity)]
        action = solved.assembly.elements[member].start_action(solved.amounts(member))
        if end:
            action = add(plane.shift(action, *shape.chord), solved.assembly.end_loads[member])
        point = shape.point(self.arithmetic.one * end)
        return dot(plane.readings(point.tx, point.ty)[quantity], action)
