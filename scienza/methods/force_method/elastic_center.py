"""The elastic centre: the point at which the three redundants of a fixed arch or of a ring uncouple."""

from collections.abc import Iterator
from typing import NamedTuple

from scienza.algebra.arithmetic import Function, Scalar
from scienza.algebra.least_work import significant
from scienza.methods.force_method.choice import in_line
from scienza.methods.force_method.redundants import Cut, reaction_row, section
from scienza.methods.force_method.statics import Statics
from scienza.methods.round_off import added
from scienza.structures.members import LoadedMember
from scienza.structures.planes import IN_PLANE, Triple
from scienza.structures.shapes import Straight


class Center(NamedTuple):
    """The centroid of the elastic weights ds/EI of the members that the redundants stress."""

    members: list[str]
    weight: Scalar
    moments: tuple[Scalar, Scalar]  # of x and of y
    point: tuple[Scalar, Scalar]
    cuts: list[Cut]  # two forces and a couple, there


def find_center(statics: Statics) -> Center | None:
    """None unless the only redundancy is one rigid path, closed on itself or between two clamps."""
    assembly, arithmetic = statics.assembly, statics.arithmetic
    frame = assembly.frame
    if assembly.plane is not IN_PLANE or len(statics.free) != 3:
        return None
    states = statics.balance.null_space(statics.unknowns)
    stressed = {j for state in states for j in significant(arithmetic, state, assembly.system.force_sizes)}
    members = [frame.members[name] for name in assembly.members_of(sorted(stressed))]
    restraints = [restraint for j, restraint in enumerate(assembly.restraints) if j in stressed]
    clamps = list(dict.fromkeys(restraint.node for restraint in restraints))
    ends = [node for member in members for node in (member.part.start, member.part.end)] + clamps
    shapes = [member.shape for member in members]
    if (
        any(ends.count(node) != 2 for node in ends)
        or (len(clamps), len(restraints)) not in ((0, 0), (2, 6))
        or any(restraint.flexibility for restraint in restraints)
        or any(member.releases for member in members)
        or (all(isinstance(shape, Straight) for shape in shapes) and in_line(frame, shapes))
    ):
        return None
    weight, *moments = (added(arithmetic, list(_weighted(members, axis))) for axis in (None, 0, 1))
    if not weight:
        return None
    x, y = (arithmetic.simplified(moment / weight) for moment in moments)
    if clamps:
        where, at, node = clamps[-1], None, clamps[-1]
        rows = [reaction_row(assembly, node, name) for name in IN_PLANE.actions]
        actions: dict[int, Triple] = {j: tuple(r.get(j, 0) for r in rows) for row in rows for j in row}
    else:
        where, at, node = members[-1].name, arithmetic.one, members[-1].part.end
        actions = section(assembly, where, at)
    dx, dy = x - frame.nodes[node][0], y - frame.nodes[node][1]
    cuts = [
        Cut((where, name), {j: IN_PLANE.shift(a, dx, dy)[axis] for j, a in actions.items()}, at, (x, y))
        for axis, name in enumerate(IN_PLANE.actions)
    ]
    return Center([member.name for member in members], weight, (moments[0], moments[1]), (x, y), cuts)


def _weighted(members: list[LoadedMember], axis: int | None) -> Iterator[Scalar]:
    """On each piece, the integral of ds/EI, or of a coordinate times that."""
    for member in members:
        for piece in member.pieces:
            density: Function = piece.compliance.get("EI", 0) * piece.point.speed
            if axis is None:
                yield piece.span.total(density)
            else:  # in two terms, so that round-off is seen for what it is where they cancel
                yield piece.span.total(density) * member.shape.start[axis]
                yield piece.span.total(density * piece.point[axis])
