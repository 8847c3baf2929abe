"""Arc integrals: forces, strains and displacements along the true axis of a member, straight or curved.

Statics carries a force from the first node to every section. The forces strain each slice ds, and by virtual
work the strains add up to a displacement. That is Mohr's integral,

    δ = ∫ (M′ M/EI + N′ N/EA + T′ T/GA) ds

in which the primed forces are those of a unit force along δ. Here that is `mohr_integrals`, and ds is
`point.ds`: on a circle, R dω. The integral is taken piece by piece, between the points where a load acts.

A member's forces are told by its *action* (fx, fy, m) on its first node, the opposite of what that node does
to it. A quarter of a circle, clamped at B, sinks at A under a force P by ∫ (R sin ω) (P R sin ω)/EI · R dω:

>>> from sympy import symbols
>>> from scienza.api.structure import Structure, frame_of
>>> from scienza.mechanics.planes import IN_PLANE
>>> R, P, EI = symbols("R P EI", positive=True)
>>> s = Structure(EI=EI)
>>> s.node("A", 0, R); s.node("B", R, 0); s.arc("A", "B", center=(0, 0))
>>> frame = frame_of(s)
>>> arc, number = frame.members["AB"], frame.arithmetic.number
>>> virtual = MemberState(arc, IN_PLANE, action=(0, 1, 0))  # it holds up a unit force at A
>>> real = MemberState(arc, IN_PLANE, action=(0, number(P), 0))
>>> [(term.force, frame.arithmetic.result(term.value)) for term in mohr_integrals(virtual, real)]
[('M', pi*P*R**3/(4*EI))]
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from scienza.arithmetic.interface import Function, Scalar, absent, dot
from scienza.mechanics.frame import LoadedMember, Piece
from scienza.mechanics.planes import IN_PLANE, RIGIDITY, Plane, Triple, add, less, scaled
from scienza.mechanics.shapes import AxisPoint

InternalForces: TypeAlias = dict[str, Function]  # "N", "T" and "M"; out of the plane "Tz", "Mt" and "Mb"


def internal_forces(plane: Plane, action: Triple, point: AxisPoint) -> InternalForces:
    """At a point, from the action of the part ahead on the part behind, taken about the first node.

    In the plane, with the tangent (tx, ty):  N = fx tx + fy ty,  T = fx ty - fy tx,  M = m + y fx - x fy.
    """
    there = plane.shift(action, point.x, point.y)
    return {name: dot(reading, there) for name, reading in plane.readings(point.tx, point.ty).items()}


def load_actions(member: LoadedMember, plane: Plane) -> list[Triple]:
    """For each piece, the action about the first node that balances all the loads up to each position."""
    so_far: Triple = (0, 0, 0)
    actions = []
    for piece in member.pieces:
        interval, point = piece.interval, piece.point
        for load in member.point_loads:
            if member.order(load.at, interval.low) == 0:
                x, y = interval.at(point.x, interval.low), interval.at(point.y, interval.low)
                so_far = less(so_far, plane.shift(plane.action_of(load), -x, -y))
        actions.append(less(so_far, piece.resultant(plane, *plane.actions)))
        so_far = tuple(map(interval.at_end, actions[-1]))
    return actions


def elastic_strain(piece: Piece, force: str, value: Function) -> Function:
    """M/EI, N/EA or the like. With no such rigidity, the slice is rigid."""
    compliance = piece.compliance.get(RIGIDITY[force], 0)
    return 0 if absent(compliance) or absent(value) else value * compliance


def strains(piece: Piece, forces: InternalForces) -> InternalForces:
    """The whole strain that goes with each internal force: the elastic one, and that of the temperature."""
    whole = {}
    for name, f in forces.items():
        elastic, thermal = elastic_strain(piece, name, f), piece.thermal.get(name, 0)
        whole[name] = elastic if absent(thermal) else elastic + thermal
    return whole


class PointAction(NamedTuple):
    """What balances a point load, about the first node. It acts from this piece onwards."""

    piece: int
    action: Triple


@dataclass(frozen=True, eq=False)
class MemberState:
    """One member's internal forces: those of an action on its first node, and of any `loads`."""

    member: LoadedMember
    plane: Plane
    action: Triple
    loads: list[InternalForces] | None = None  # on each piece, with the member free at its first node
    scales: tuple[float, float] = (0.0, 0.0)  # of its forces and of its couples, to tell round-off by
    inside: PointAction | None = None  # a virtual load on the member

    def action_on(self, piece: int) -> Triple:
        """The action on the first node; beyond a virtual load, with what balances that too."""
        if self.inside and piece >= self.inside.piece:
            return add(self.action, self.inside.action)
        return self.action

    def scale(self, force: str) -> float:
        return self.scales[self.plane.is_turn(force)]

    @cached_property
    def forces(self) -> list[InternalForces]:
        """On each piece."""
        found, clean = [], self.member.arithmetic.clean
        for index, piece in enumerate(self.member.pieces):
            forces = internal_forces(self.plane, self.action_on(index), piece.point)
            if self.loads:
                forces = {name: f + self.loads[index][name] for name, f in forces.items()}
            found.append({name: clean(f, self.scale(name)) for name, f in forces.items()})
        return found

    def has(self, force: str) -> bool:
        """Whether an internal force is anywhere other than zero."""
        return any(not absent(forces[force]) for forces in self.forces)

    def mean_tension(self) -> Scalar:
        """∫ N ds, divided by the length of the axis."""
        member, arithmetic = self.member, self.member.arithmetic
        parts = [
            piece.interval.total(forces["N"] * piece.point.ds)
            for piece, forces in zip(member.pieces, self.forces, strict=True)
            if not absent(forces["N"])
        ]
        return arithmetic.clean(arithmetic.simplified(arithmetic.sum(parts) / member.length), self.scale("N"))


class Term(NamedTuple):
    """The integral, along one piece, of one virtual force times the strain of a force or of a temperature."""

    virtual: MemberState
    real: MemberState
    piece: int
    force: str
    thermal: bool
    value: Scalar

    @property
    def cause(self) -> str:
        return "temperature" if self.thermal else self.force


def mohr_integrals(
    virtual: MemberState, real: MemberState, pieces: list[Piece] | None = None
) -> Iterator[Term]:
    """Every term whose integrand is not zero, bending first. Other `pieces` stand for another material."""
    arithmetic = real.member.arithmetic
    for force in reversed(real.plane.forces):
        for index, piece in enumerate(pieces or real.member.pieces):
            if absent(unit := virtual.forces[index][force]):
                continue
            elastic = elastic_strain(piece, force, real.forces[index][force])
            thermal = piece.thermal.get(force, 0) if real.loads else 0  # a temperature is one of the loads
            for strain, is_thermal in ((elastic, False), (thermal, True)):
                if not arithmetic.is_zero(strain):
                    value = arithmetic.integral(piece.interval, unit * strain * piece.point.ds)
                    yield Term(virtual, real, index, force, is_thermal, value)


def motions_along(
    member: LoadedMember, plane: Plane, forces: list[InternalForces], start: Triple
) -> list[Triple]:
    """For each piece, the motion of its sections: the start's, plus that of every slice on the way.

    A strained slice moves all that lies beyond it as a rigid body. Rigid motions add up only when they are
    told at one point, so each is carried back to the first node, and their sum is carried out again.
    """
    motions = []
    misfit = member.misfit_strain if plane is IN_PLANE else 0
    for piece, internal in zip(member.pieces, forces, strict=True):
        interval, point = piece.interval, piece.point
        of_slice = plane.carry(slice_motion(plane, piece, internal), -point.x, -point.y)
        at_first_node = add(start, tuple(map(interval.running, of_slice)))
        motion = plane.carry(at_first_node, point.x, point.y)
        motions.append(add(motion, (misfit * point.x, misfit * point.y, 0)) if misfit else motion)
        start = tuple(map(interval.at_end, at_first_node))
    return motions


def slice_motion(plane: Plane, piece: Piece, forces: InternalForces) -> Triple:
    """Of the far face of a slice from its near one: it stretches by N ds/EA, turns by M ds/EI, and so on."""
    motion: Triple = (0, 0, 0)
    directions = plane.readings(piece.point.tx, piece.point.ty)
    for name, strain in strains(piece, forces).items():
        if not absent(strain):
            motion = add(motion, scaled(directions[name], strain * piece.point.ds))
    return motion


def straining(states: Sequence[MemberState]) -> list[str]:
    """The forces of one member that do work in these states, bending first."""
    member = states[0].member
    return [
        force
        for force in reversed(states[0].plane.forces)
        if any(state.has(force) for state in states)
        and any(RIGIDITY[force] in p.compliance or not absent(p.thermal.get(force, 0)) for p in member.pieces)
    ]
