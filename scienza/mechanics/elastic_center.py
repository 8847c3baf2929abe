"""The elastic centre: the point at which the three redundants of a fixed arch or of a ring uncouple."""

from collections.abc import Iterator
from typing import NamedTuple

from scienza.arithmetic.interface import Function, Scalar
from scienza.mechanics.force_method import Statics
from scienza.mechanics.frame import LoadedMember
from scienza.mechanics.planes import IN_PLANE, Triple
from scienza.mechanics.redundants import Redundant, actions_at, in_line, reaction_redundant
from scienza.mechanics.shapes import Straight


class Center(NamedTuple):
    """The centroid of the elastic weights ds/EI of the members that the redundants stress."""

    members: list[str]
    weight: Scalar
    moments: tuple[Scalar, Scalar]  # of x and of y
    point: tuple[Scalar, Scalar]
    redundants: list[Redundant]  # two forces and a couple, there


def find_center(statics: Statics) -> Center | None:
    """None unless the only redundancy is one rigid path, closed on itself or between two clamps."""
    assembly, arithmetic = statics.assembly, statics.arithmetic
    frame = assembly.frame
    if assembly.plane is not IN_PLANE or len(statics.free) != 3:
        return None
    states = statics.balance.null_space(statics.unknowns)
    stressed = assembly.taking_part(states)
    members = [frame.members[name] for name in assembly.members_of(stressed)]
    restraints = [restraint for j, restraint in enumerate(assembly.restraints) if j in stressed]
    clamps = list(dict.fromkeys(restraint.node for restraint in restraints))
    ends = [node for member in members for node in (member.part.start, member.part.end)] + clamps
    shapes = [member.shape for member in members]
    if (
        any(ends.count(node) != 2 for node in ends)
        or (len(clamps), len(restraints)) not in ((0, 0), (2, 6))
        or any(restraint.flexibility for restraint in restraints)
        or any(member.joints for member in members)
        or (all(isinstance(shape, Straight) for shape in shapes) and in_line(frame, shapes))
    ):
        return None
    weight, *moments = (arithmetic.sum(list(_weighted(members, axis))) for axis in (None, 0, 1))
    if not weight:
        return None
    x, y = (arithmetic.simplified(moment / weight) for moment in moments)
    if clamps:
        where, at, node = clamps[-1], None, clamps[-1]
        rows = [reaction_redundant(assembly, node, name).row for name in IN_PLANE.actions]
        actions: dict[int, Triple] = {j: tuple(r.get(j, 0) for r in rows) for row in rows for j in row}
    else:
        where, at, node = members[-1].name, arithmetic.one, members[-1].part.end
        actions = actions_at(assembly, where, at)
    dx, dy = x - frame.nodes[node][0], y - frame.nodes[node][1]
    redundants = [
        Redundant((where, name), {j: IN_PLANE.shift(a, dx, dy)[axis] for j, a in actions.items()}, at, (x, y))
        for axis, name in enumerate(IN_PLANE.actions)
    ]
    return Center([member.name for member in members], weight, (moments[0], moments[1]), (x, y), redundants)


def _weighted(members: list[LoadedMember], axis: int | None) -> Iterator[Scalar]:
    """On each piece, the integral of ds/EI, or of a coordinate times that."""
    for member in members:
        for piece in member.pieces:
            density: Function = piece.compliance.get("EI", 0) * piece.point.ds
            if axis is None:
                yield piece.interval.total(density)
            else:  # the coordinate of the first node, plus that measured from it
                yield piece.interval.total(density) * member.shape.start[axis]
                yield piece.interval.total(density * piece.point[axis])
