"""The flexibility of one member, in one plane: Mohr's integrals between its three unit states and its loads.

The unit states are actions of the member on its first node. Any state of the member is a sum of them, plus
that of its loads.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations_with_replacement

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar, absent, dot
from scienza.mechanics.arc_integrals import (
    InternalForces,
    elastic_strain,
    internal_forces,
    load_actions,
    strains,
)
from scienza.mechanics.frame import LoadedMember, Piece
from scienza.mechanics.planes import IN_PLANE, OUT_OF_PLANE, RIGIDITY, Plane, Triple
from scienza.mechanics.prismatic import Terms, terms_in_plane, terms_out_of_plane
from scienza.mechanics.shapes import Arc, AxisPoint, Straight


class Element:
    def __init__(self, member: LoadedMember, plane: Plane) -> None:
        self.member, self.plane, shape = member, plane, member.shape
        self.axis = member.arithmetic.direction(*shape.chord)
        self.states = plane.unit_states(*self.axis)
        # A force through the centre only twists an arc. With no GJ it is rigid, and so a state apart.
        self._only_twists = False
        if plane is OUT_OF_PLANE and isinstance(shape, Arc) and member.is_rigid("Mt"):
            self.states[0], self._only_twists = plane.shift(self.states[0], *shape.spoke), True

    @cached_property
    def unit_forces(self) -> list[list[InternalForces]]:
        """For each piece, the internal forces of each unit state. What it cannot cause is a true zero."""
        points = [piece.point for piece in self.member.pieces]
        if isinstance(self.member.shape, Straight):
            return [self.plane.straight_forces(self.axis, point) for point in points]
        return [[self._of_state(index, point) for index in range(3)] for point in points]

    def _of_state(self, index: int, point: AxisPoint) -> InternalForces:
        if self.plane.turns[index]:  # a couple has no lever
            point = AxisPoint(0, 0, point.tx, point.ty, point.ds)
        forces = internal_forces(self.plane, self.states[index], point)
        return forces | {"Mb": 0} if index == 0 and self._only_twists else forces

    @cached_property
    def load_actions(self) -> list[Triple]:
        return load_actions(self.member, self.plane)

    @cached_property
    def load_forces(self) -> list[InternalForces]:
        """For each piece, the internal forces of the loads, with the member free at its first node."""
        pairs = zip(self.load_actions, self.member.pieces, strict=True)
        return [internal_forces(self.plane, action, piece.point) for action, piece in pairs]

    def terms(self, only: str | None = None) -> Terms:
        """The flexibilities, the load terms, and what the loads leave at the second node.

        With `only`, that one force strains the member, as if its rigidity were 1.
        """
        flexibility, load_terms, at_end = self._elastic_and_thermal(only)
        if self.member.misfit and self.plane is IN_PLANE and not only:
            # A uniform strain only lengthens the chord, and only the first unit state pulls along it.
            load_terms[0] += self.member.misfit_strain * dot(self.axis, self.member.shape.chord)
        return flexibility, load_terms, at_end

    def _elastic_and_thermal(self, only: str | None) -> Terms:
        member = self.member
        if member.is_prismatic:
            closed_form = terms_in_plane if self.plane is IN_PLANE else terms_out_of_plane
            return closed_form(member, self.axis, only)
        interval = member.pieces[-1].interval
        action = tuple(map(interval.at_end, self.load_actions[-1]))
        pieces = as_if_flexible(member, only) if only else member.pieces
        return *self.integrals(pieces), self.plane.shift(action, *member.shape.chord)

    def integrals(self, pieces: list[Piece]) -> tuple[list[Row], list[Scalar]]:
        flexibility: list[Row] = [{}, {}, {}]
        load_terms: list[Scalar] = [0, 0, 0]
        for piece, units, loaded in zip(pieces, self.unit_forces, self.load_forces, strict=True):
            total, ds = piece.interval.total, piece.point.ds
            virtual = [[0 if absent(f) else f * ds for f in unit.values()] for unit in units]
            caused = [[elastic_strain(piece, name, f) for name, f in unit.items()] for unit in units]
            by_loads = list(strains(piece, loaded).values())
            for i, j in combinations_with_replacement(range(3), 2):
                if not absent(work := dot(virtual[i], caused[j])):
                    flexibility[i][j] = flexibility[j][i] = flexibility[i].get(j, 0) + total(work)
            for i in range(3):
                if not absent(work := dot(virtual[i], by_loads)):
                    load_terms[i] += total(work)
        return flexibility, load_terms

    def start_action(self, amounts: Sequence[Scalar]) -> Triple:
        """The action on the first node, given the amount of each unit state."""
        return tuple(dot(amounts, component) for component in zip(*self.states, strict=True))

    def forces(self, amounts: Sequence[Scalar]) -> list[InternalForces]:
        """For each piece, the internal forces."""
        return [
            {name: loaded[name] + dot(amounts, [unit[name] for unit in units]) for name in loaded}
            for units, loaded in zip(self.unit_forces, self.load_forces, strict=True)
        ]


def as_if_flexible(member: LoadedMember, force: str) -> list[Piece]:
    """The member's pieces, were it strained by that force alone, with a rigidity of 1."""
    return [piece._replace(compliance={RIGIDITY[force]: 1}, thermal={}) for piece in member.pieces]
