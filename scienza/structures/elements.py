"""Mohr's integrals: how one member, in one plane, strains under its loads and three unit states.

The unit states are actions of the member on its first node. Statics alone carries them along the member.
"""

from functools import cached_property
from itertools import combinations_with_replacement

from scienza.algebra.arithmetic import Function, Scalar, absent, dot
from scienza.algebra.echelon import Row
from scienza.structures.members import LoadedMember
from scienza.structures.pieces import Piece
from scienza.structures.planes import IN_PLANE, OUT_OF_PLANE, RIGIDITY, Plane, Triple, add, scaled
from scienza.structures.prismatic import prismatic_terms
from scienza.structures.shapes import Arc, Point, Straight

Forces = dict[str, Function]


class Element:
    def __init__(self, member: LoadedMember, plane: Plane) -> None:
        self.member, self.plane, self.arithmetic = member, plane, member.arithmetic
        shape = member.shape
        self.axis = self._axis()
        self.states = plane.unit_states(*self.axis)
        self._causes = plane.when_straight if isinstance(shape, Straight) else {}
        if plane is OUT_OF_PLANE and isinstance(shape, Arc) and member.part.rigidities.GJ is None:
            # A force through the centre only twists an arc. With no GJ it is rigid, and so a state apart.
            self.states[0] = plane.shift(self.states[0], *shape.spoke)
            self._causes = {"Mb": (1, 2)}

    def _axis(self) -> tuple[Scalar, Scalar]:
        """Along the chord: of unit length, unless that would bring a square root into exact equilibrium."""
        dx, dy = self.member.shape.chord
        if not self.arithmetic.exact:
            length = (dx * dx + dy * dy) ** 0.5
            return dx / length, dy / length
        return (dx, dy) if dx and dy else (int(bool(dx)), int(bool(dy)))

    def forces_of(self, action: Triple, point: Point) -> Forces:
        """The internal forces at a point, from an action taken about the first node."""
        there = self.plane.shift(action, point.x, point.y)
        return {name: dot(row, there) for name, row in self.plane.readings(point.tx, point.ty).items()}

    @cached_property
    def unit_forces(self) -> list[list[Forces]]:
        """For each piece, the internal forces of each unit state."""
        return [[self._of_state(index, piece.point) for index in range(3)] for piece in self.member.pieces]

    def _of_state(self, index: int, point: Point) -> Forces:
        """What the state cannot cause is a true zero, and not round-off."""
        forces = self.forces_of(self.states[index], point)
        return {name: f if index in self._causes.get(name, (index,)) else 0 for name, f in forces.items()}

    @cached_property
    def load_actions(self) -> list[Triple]:
        """For each piece, the action about the first node that balances all the loads up to each position."""
        member, plane = self.member, self.plane
        so_far: Triple = (0, 0, 0)
        actions = []
        for piece in member.pieces:
            span, point = piece.span, piece.point
            for load in member.point_loads:
                if member.order(load.at, span.low) == 0:
                    x, y = span.at(point.x, span.low), span.at(point.y, span.low)
                    applied = tuple(-getattr(load, name) for name in plane.actions)
                    so_far = add(so_far, plane.shift(applied, -x, -y))
            spread = tuple(-piece.load.get(name, 0) for name in plane.actions)
            if all(map(absent, spread)):
                actions.append(so_far)
                continue
            actions.append(add(so_far, tuple(map(span.running, plane.shift(spread, -point.x, -point.y)))))
            so_far = tuple(span.at(f, span.high) for f in actions[-1])
        return actions

    @cached_property
    def load_forces(self) -> list[Forces]:
        """For each piece, the internal forces of the loads, with the member free at its first node."""
        return [
            self.forces_of(a, piece.point)
            for a, piece in zip(self.load_actions, self.member.pieces, strict=True)
        ]

    def terms(self) -> tuple[list[Row], list[Scalar], Triple]:
        """The flexibility matrix, the load terms, and the loads' internal action at the second node."""
        if self.member.is_prismatic and self.plane is IN_PLANE:
            return prismatic_terms(self.member, self.axis)
        span = self.member.pieces[-1].span
        at_end = tuple(span.at(f, span.high) for f in self.load_actions[-1])
        return *self.integrals(), self.plane.shift(at_end, *self.member.shape.chord)

    def as_if_flexible(self, force: str) -> tuple[list[Row], list[Scalar]]:
        """The flexibility matrix and load terms of one force alone, as if its rigidity were 1."""
        if self.member.is_prismatic and self.plane is IN_PLANE:
            return prismatic_terms(self.member, self.axis, only=force)[:2]
        return self.integrals(only=force)

    def integrals(self, only: str | None = None) -> tuple[list[Row], list[Scalar]]:
        """Mohr's integrals; or those of the one force `only`, as if its rigidity were 1."""
        flexibility: list[Row] = [{}, {}, {}]
        load_terms: list[Scalar] = [0, 0, 0]
        for piece, units, loaded in zip(self.member.pieces, self.unit_forces, self.load_forces, strict=True):
            names = [only] if only else self.plane.forces
            virtual = [[unit[name] for name in names] for unit in units]
            *caused, by_loads = (
                [forces[only]] if only else self.strains(piece, forces, heated=forces is loaded)
                for forces in (*units, loaded)
            )
            for i, j in combinations_with_replacement(range(3), 2):
                if not absent(work := dot(virtual[i], caused[j])):
                    total = flexibility[i].get(j, 0) + piece.span.total(work * piece.point.speed)
                    flexibility[i][j] = flexibility[j][i] = total
            for i in range(3):
                if not absent(work := dot(virtual[i], by_loads)):
                    load_terms[i] += piece.span.total(work * piece.point.speed)
        return flexibility, load_terms

    def strains(self, piece: Piece, forces: Forces, heated: bool = True) -> list[Function]:
        """The strain that goes with each internal force, in the plane's order."""
        strains = []
        for name in self.plane.forces:
            force, compliance = forces[name], piece.compliance.get(RIGIDITY[name], 0)
            elastic = 0 if absent(compliance) or absent(force) else force * compliance
            strains.append(elastic + piece.thermal.get(name, 0) if heated else elastic)
        return strains

    def start_action(self, amounts: list[Scalar]) -> Triple:
        """The action on the first node, given the amount of each unit state."""
        return tuple(dot(amounts, component) for component in zip(*self.states, strict=True))

    def forces(self, amounts: list[Scalar]) -> list[Forces]:
        """For each piece, the internal forces."""
        return [
            {name: loaded[name] + dot(amounts, [unit[name] for unit in units]) for name in loaded}
            for units, loaded in zip(self.unit_forces, self.load_forces, strict=True)
        ]

    def motions(self, forces: list[Forces], start: Triple) -> list[Triple]:
        """For each piece, the motion of its sections: the start's, plus that of every slice on the way."""
        plane, motions = self.plane, []
        for piece, internal in zip(self.member.pieces, forces, strict=True):
            span, point = piece.span, piece.point
            slice_motion: Triple = (0, 0, 0)
            for row, strain in zip(
                plane.readings(point.tx, point.ty).values(), self.strains(piece, internal), strict=True
            ):
                if not absent(strain):
                    slice_motion = add(slice_motion, scaled(row, strain * point.speed))
            at_first_node = add(
                start, tuple(map(span.running, plane.carry(slice_motion, -point.x, -point.y)))
            )
            motions.append(plane.carry(at_first_node, point.x, point.y))
            start = tuple(span.at(f, span.high) for f in at_first_node)
        return motions
