"""The shape of an unloaded structure under the unit distortion that does work with one force.

By Betti's theorem, the force caused by a unit downward load is how far the load's point sinks in that shape.
"""

from collections import defaultdict
from dataclasses import replace

from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.interface import Function, Scalar
from scienza.arithmetic.least_work import LeastWork, MisfitError, share_out
from scienza.mechanics.arc_integrals import motions_along
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import IN_PLANE, Triple
from scienza.mechanics.redundants import inner_redundant, reaction_redundant
from scienza.mechanics.rigid_limit import Limit, limits


class Distortion:
    """For a reaction at the node `where`, or an internal force of the member `where` at its `section`.

    The frame has no loads, and the member that holds the section has a break there.
    """

    def __init__(self, frame: Frame, where: str, name: str, section: Scalar | None = None) -> None:
        self.frame, self.arithmetic = frame, frame.arithmetic
        self.where, self.name, self.section = where, name, section
        self.assembly = Assembly(frame, IN_PLANE)
        self.assembly.load()
        self._distort()
        try:
            self.work = LeastWork(self.arithmetic, self.assembly.system)
        except MisfitError:
            for limit in reversed(list(limits(self.assembly))):
                self._strain_rigid_members(limit)
            self.work = LeastWork(self.arithmetic, self.assembly.system)
        self.scale = self.work.motion_scale
        self._moves: dict[str, list[tuple[Function, Function]]] = {}

    def _distort(self) -> None:
        """Each unknown force meets a strain equal to its share in the quantity."""
        assembly, system = self.assembly, self.assembly.system
        if self.section is None:
            shares = reaction_redundant(assembly, self.where, self.name).row
        else:
            shares = inner_redundant(assembly, (self.where, self.name, None), self.section).row
        arm = assembly.length if self.name in ("m", "kr", "M") else 1.0
        for j, share in shares.items():
            if j is not CONSTANT:
                system.strains[j] += self.arithmetic.clean(share, arm / system.force_sizes[j])

    def _strain_rigid_members(self, limit: Limit) -> None:
        """Rigid members take a distortion as they would with equal rigidities, however large those are.

        Their strains are then imposed, as if a temperature caused them.
        """
        assembly, arithmetic = self.assembly, self.arithmetic
        strains, sizes = assembly.system.strains, assembly.system.force_sizes
        stress = share_out(
            arithmetic, replace(limit.system, strains=strains), limit.rigid, [0] * len(strains)
        )
        scale = len(strains) * sum(
            arithmetic.size(strain) * size for strain, size in zip(strains, sizes, strict=True)
        )
        for j, row in enumerate(limit.system.flexibility):
            strains[j] = arithmetic.clean(
                strains[j] + sum(f * stress[k] for k, f in row.items()), scale / sizes[j]
            )
        for name in limit.members:
            element = assembly.elements[name]
            forces = element.forces([stress[j] for j in assembly.unknowns[name]])
            for piece, internal in zip(element.member.pieces, forces, strict=True):
                piece.thermal[limit.force] = internal[limit.force]

    def gives_way(self, name: str) -> bool:
        """Whether a mechanism lets some point of a member sink."""
        member, assembly, sizes = self.frame.members[name], self.assembly, self.assembly.system.motion_sizes
        points = [member.shape.point(self.arithmetic.one * thirds / 3) for thirds in range(4)]
        for mode in self.work.modes:
            motions = defaultdict(int, mode)
            start = assembly.end_motion(name, 0, motions)
            rises = [IN_PLANE.carry(start, point.x, point.y)[1] for point in points]
            rises += [assembly.node_motion(node, motions)[1] for node in (member.part.start, member.part.end)]
            scale = len(sizes) * max(self.arithmetic.size(c) / sizes[i] for i, c in mode.items())
            if not all(self.arithmetic.is_zero(rise, scale) for rise in rises):
                return True
        return False

    def node_motion(self, node: str) -> Triple:
        return self.assembly.node_motion(node, self.work.motions)

    def node_sinking(self, node: str) -> Scalar:
        return -self.work.motions[self.assembly.equations[node][1]]

    def sinking(self, name: str) -> list[Function]:
        """How far each piece of a member moves down."""
        return [-uy for _, uy in self.moves(name)]

    def moves(self, name: str) -> list[tuple[Function, Function]]:
        """How far each piece of a member moves along x and y."""
        if name not in self._moves:
            element = self.assembly.elements[name]
            start = self.assembly.end_motion(name, 0, self.work.motions)
            forces = element.forces([self.work.forces[j] for j in self.assembly.unknowns[name]])
            motions = motions_along(element.member, IN_PLANE, forces, start)
            jumps = [self._jump(name, index) for index in range(len(element.member.pieces))]
            self._moves[name] = [
                (u[0] + jump[0], u[1] + jump[1]) for u, jump in zip(motions, jumps, strict=True)
            ]
        return self._moves[name]

    def _jump(self, name: str, index: int) -> Triple:
        """The motion that the distortion itself gives a piece beyond the section."""
        member = self.frame.members[name]
        piece = member.pieces[index]
        if self.section is None or name != self.where or member.order(piece.interval.low, self.section) < 0:
            return 0, 0, 0
        x, y, tx, ty, _ = member.shape.point(self.section)
        slip = IN_PLANE.readings(tx, ty)[self.name]
        return IN_PLANE.carry(slip, piece.point.x - x, piece.point.y - y)
