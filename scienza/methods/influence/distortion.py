"""The shape of an unloaded structure under the unit distortion that does work with one force.

By Betti's theorem, the force caused by a unit downward load is how far the load's point sinks in that shape.
"""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from scienza.algebra.arithmetic import Function, Scalar, dot
from scienza.algebra.echelon import Row
from scienza.algebra.least_work import LeastWork, MisfitError
from scienza.algebra.values import Value
from scienza.methods.rigid_members import as_if_flexible, rigid_members
from scienza.methods.round_off import SOLVED_NOISE, cleaned
from scienza.structures.assembly import Assembly
from scienza.structures.frame import Frame
from scienza.structures.planes import IN_PLANE


class Quantity(NamedTuple):
    """A reaction at the node `where`, or an internal force of the member `where` at the position `at`."""

    where: str
    name: str
    at: Value | None = None


class Distortion:
    """The frame has no loads, and the member that holds the section has a break there."""

    def __init__(self, frame: Frame, quantity: Quantity) -> None:
        self.frame, self.arithmetic, self.quantity = frame, frame.arithmetic, quantity
        self.section = None if quantity.at is None else frame.position(quantity.where, quantity.at)
        self.assembly = Assembly(frame, IN_PLANE)
        self.assembly.load()
        self._distort()
        try:
            self.work = LeastWork(self.arithmetic, self.assembly.system)
        except MisfitError:
            self._strain_rigid_members()
            self.work = LeastWork(self.arithmetic, self.assembly.system)
        self.noise = 1e-12 * self.work.motion_scale
        self._sinkings: dict[str, list[Function]] = {}

    def _distort(self) -> None:
        """Each unknown force meets a strain equal to its share in the quantity."""
        assembly, (where, name, _) = self.assembly, self.quantity
        if self.section is None:
            for j, restraint in enumerate(assembly.restraints):
                if restraint.node == where:
                    assembly.system.strains[j] += restraint.direction[IN_PLANE.actions.index(name)]
            return
        element = assembly.elements[where]
        self._point = element.member.shape.point(self.section)
        for j, state in enumerate(element.states, assembly.first_force[where]):
            share = self.arithmetic.zero + element.forces_of(state, self._point)[name]
            noise = 1e-14 * (assembly.length if name == "M" else 1) / assembly.system.force_sizes[j]
            assembly.system.strains[j] += cleaned(self.arithmetic, share, noise)

    def _strain_rigid_members(self) -> None:
        """Rigid members take a distortion as they would with equal rigidities, however large those are."""
        system = self.assembly.system
        rigid, stages = [j for j, row in enumerate(system.flexibility) if not row], []
        for force in IN_PLANE.limits:
            flexibility = as_if_flexible(self.assembly, force, self.assembly.elements).flexibility
            stages.append((force, rigid, flexibility))
            rigid = [j for j in rigid if not flexibility[j]]
        for force, rigid, flexibility in reversed(stages):
            place = {j: index for index, j in enumerate(rigid)}
            alone = replace(
                system,
                columns=[system.columns[j] for j in rigid],
                flexibility=[{place[k]: f for k, f in flexibility[j].items() if k in place} for j in rigid],
                strains=[system.strains[j] for j in rigid],
                force_sizes=[system.force_sizes[j] for j in rigid],
            )
            stress = defaultdict(int, zip(rigid, LeastWork(self.arithmetic, alone).forces, strict=True))
            self._impose(force, flexibility, stress)

    def _impose(self, force: str, flexibility: list[Row], stress: Row) -> None:
        """Add the strains of a self-stress at unit rigidity, as if a temperature caused them."""
        strains, sizes = self.assembly.system.strains, self.assembly.system.force_sizes
        scale = 0.0 if self.arithmetic.exact else dot([abs(strain) for strain in strains], sizes)
        for j, row in enumerate(flexibility):
            strain = strains[j] + sum(f * stress[k] for k, f in row.items())
            strains[j] = cleaned(self.arithmetic, strain, SOLVED_NOISE * scale / sizes[j])
        for name in rigid_members(self.assembly, force, self.assembly.elements):
            element, first = self.assembly.elements[name], self.assembly.first_force[name]
            forces = element.forces([stress[first + k] for k in range(3)])
            for piece, internal in zip(element.member.pieces, forces, strict=True):
                piece.thermal[force] = internal[force]

    def gives_way(self, name: str) -> bool:
        """Whether a mechanism lets some point of a member sink."""
        member, assembly, sizes = self.frame.members[name], self.assembly, self.assembly.system.motion_sizes
        points = [member.shape.point(self.arithmetic.one * thirds / 3) for thirds in range(4)]
        for mode in self.work.modes:
            motions = defaultdict(int, mode)
            start = assembly.end_motion(name, 0, motions)
            rises = [IN_PLANE.carry(start, point.x, point.y)[1] for point in points]
            rises += [assembly.node_motion(node, motions)[1] for node in (member.part.start, member.part.end)]
            scale = 0.0 if self.arithmetic.exact else max(abs(c) / sizes[i] for i, c in mode.items())
            if not all(self.arithmetic.is_zero(rise, SOLVED_NOISE * scale) for rise in rises):
                return True
        return False

    def node_sinking(self, node: str) -> Scalar:
        return -self.work.motions[self.assembly.equations[node][1]]

    def sinking(self, name: str) -> list[Function]:
        """How far each piece of a member moves down."""
        if name not in self._sinkings:
            element, first = self.assembly.elements[name], self.assembly.first_force[name]
            forces = element.forces(self.work.forces[first : first + 3])
            motions = element.motions(forces, self.assembly.end_motion(name, 0, self.work.motions))
            self._sinkings[name] = [-uy - self._jump(name, index) for index, (_, uy, _) in enumerate(motions)]
        return self._sinkings[name]

    def _jump(self, name: str, index: int) -> Function:
        """The rise that the distortion itself gives a piece beyond the section."""
        member = self.frame.members[name]
        piece = member.pieces[index]
        if name != self.quantity.where or member.order(piece.span.low, self.section) < 0:
            return 0
        x, y, tx, ty, _ = self._point
        slip = IN_PLANE.readings(tx, ty)[self.quantity.name]
        return IN_PLANE.carry(slip, piece.point.x - x, piece.point.y - y)[1]
