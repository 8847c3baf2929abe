"""A structure's description, turned into the numbers of one arithmetic."""

from collections.abc import Mapping

import sympy as sp

from scienza import messages
from scienza.arithmetic.budget import TooLargeError, timed
from scienza.arithmetic.choice import check_known, choose_arithmetic
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, is_infinite, survey
from scienza.binding.shapes import shape_of
from scienza.binding.structures.assumptions import (
    keep_arcs_short,
    keep_members_from_doubling_back,
    settle_signs,
    take_angles_as_acute,
)
from scienza.binding.structures.joints import join_ends
from scienza.binding.structures.members import BoundMember
from scienza.binding.structures.pieces import Intervals
from scienza.binding.structures.positions import refuse_a_length
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import Parts, PointLoad, Rigidities, SpreadLoad, every_value, total_misfits
from scienza.mechanics.planes import IN_PLANE, OUT_OF_PLANE

MOST_EXACT_MEMBERS = 1000


def bind(parts: Parts, values: Mapping[str, Value]) -> "Frame":
    """The frame at these values of its symbols, in the arithmetic that its numbers call for."""
    if infinite := {name for name, value in values.items() if is_infinite(value)}:
        parts = _made_rigid(parts, infinite)
        values = {name: value for name, value in values.items() if name not in infinite}
    arithmetic, _ = choose_arithmetic(every_value(parts), values)
    if arithmetic.exact and len(parts.members) > MOST_EXACT_MEMBERS:
        raise TooLargeError
    with timed():
        return frame_in(parts, arithmetic)


def _made_rigid(parts: Parts, infinite: set[str]) -> Parts:
    """The parts, rigid wherever a rigidity or a joint's stiffness is a multiple of one of these symbols."""

    def limit(rigidity: Value | None) -> Value | None:
        factors = sp.Mul.make_args(rigidity) if isinstance(rigidity, sp.Expr) else ()
        return None if any(factor.is_Symbol and factor.name in infinite for factor in factors) else rigidity

    rigid = parts.copy()
    for name, member in parts.members.items():
        rigid.members[name] = member._replace(rigidities=Rigidities(*map(limit, member.rigidities)))
    locked = {node for node, kr in parts.hinge_springs if limit(kr) is None}
    rigid.hinges = [node for node in parts.hinges if node not in locked]
    rigid.hinge_springs = [spring for spring in parts.hinge_springs if spring.node not in locked]
    rigid.releases = [release for release in parts.releases if limit(release.k) is not None]
    before, after = (survey(every_value(each))[0] for each in (parts, rigid))
    for name in sorted(infinite):
        check_known(name, before, "symbol")
        if name in after:
            raise ModelError(
                f"The value of {name} is infinite, which only a rigidity may be, or the stiffness of a hinge "
                "or a release. Give a number."
            )
    return rigid


def frame_in(parts: Parts, arithmetic: Arithmetic) -> Frame:
    frame, number = Frame(arithmetic, parts.copy()), arithmetic.number
    if isinstance(arithmetic, Exact):
        frame.note(*settle_signs(parts, arithmetic), *take_angles_as_acute(parts, arithmetic))
    frame.nodes = {name: (number(x), number(y)) for name, (x, y) in parts.nodes.items()}
    frame.ends = {name: [] for name in frame.nodes}
    for part in parts.members.values():
        frame.ends[part.start].append((part.name, 0))
        frame.ends[part.end].append((part.name, 1))
    point_loads = [_point_load(frame, load) for load in parts.point_loads]
    spread_loads = [SpreadLoad(*load[:-1], _between(frame, load)) for load in parts.spread_loads]
    if isinstance(arithmetic, Exact):
        frame.note(*keep_arcs_short(parts, arithmetic, frame.nodes))
        frame.note(*keep_members_from_doubling_back(parts, arithmetic, frame.nodes, frame.ends))
    intervals: Intervals = {}
    for name, part in parts.members.items():
        shape = shape_of(arithmetic, part, frame.nodes[part.start], frame.nodes[part.end])
        frame.members[name] = BoundMember(arithmetic, part, shape, frame.notes, frame.orders_taken, intervals)
    for load in point_loads:
        (frame.node_loads if load.at is None else frame.members[load.where].point_loads).append(load)
    for spread in spread_loads:
        frame.members[spread.member].spread_loads.append(spread)
    for temperature in parts.temperatures:
        frame.members[temperature.member].temperatures.append(temperature)
    for name, length in total_misfits(parts).items():
        frame.members[name].misfit = number(length)
    join_ends(frame)
    if any(load.fz or load.mx or load.my for load in point_loads) or any(q.qz != 0 for q in spread_loads):
        frame.planes = IN_PLANE, OUT_OF_PLANE
    return frame


def position_on(frame: Frame, member: str, at: Value, assume: bool = True) -> Scalar:
    """A position on a member, snapped to an end that it misses by round-off."""
    arithmetic = frame.arithmetic
    refuse_a_length(frame.parts, member, at)
    t = arithmetic.number(at)
    signs = arithmetic.sign(t, scale=1.0), arithmetic.sign(1 - t, scale=1.0)
    if 0 in signs:
        return arithmetic.zero if signs[0] == 0 else arithmetic.one
    if -1 in signs or (assume and None in signs and not arithmetic.assume_positive(t * (1 - t))):
        raise messages.off_member(member, arithmetic.result(t))
    if assume and None in signs:
        frame.note(messages.lies_inside(arithmetic.result(t), member))
    return t


def _between(frame: Frame, load: SpreadLoad[Value]) -> tuple[Scalar, Scalar]:
    arithmetic, member, between = frame.arithmetic, load.member, load.between
    if between == (0, 1):
        return arithmetic.zero, arithmetic.one
    low, high = (position_on(frame, member, at) for at in between)
    sign = arithmetic.sign(high - low, scale=1.0)
    if sign == -1:
        raise messages.backwards(member, between)
    if sign is None and arithmetic.assume_positive(high - low):
        frame.note(f"On {member}, {plain(between[0])} is taken to come before {plain(between[1])}.")
    return low, high


def _point_load(frame: Frame, load: PointLoad[Value]) -> PointLoad[Scalar]:
    """One at an end of a member acts on the node."""
    arithmetic = frame.arithmetic
    where, at = load.where, None if load.at is None else position_on(frame, load.where, load.at)
    if at is arithmetic.zero or at is arithmetic.one:
        part = frame.parts.members[where]
        where, at = part.start if at is arithmetic.zero else part.end, None
    return PointLoad(where, at, *map(arithmetic.number, load[2:]))
