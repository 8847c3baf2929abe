"""Hinges and releases: those that contradict one another are refused, and the rest go to the members."""

from collections.abc import Iterator

import sympy as sp

from scienza.arithmetic.floating import NOISE, Floating
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, accept, is_infinite, is_number
from scienza.binding.structures.checks import stiffnesses
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame, Joint, LoadedMember
from scienza.mechanics.model import SLIDE, HingeSpring, Parts, Release, hinged_members
from scienza.mechanics.planes import AXES, IN_PLANE
from scienza.messages import in_words, negative_spring

AFRESH = "To change it, edit that line and run the cell again from Structure(...)."


def stiffness(value: Value, name: str, node: str) -> Value:
    """Of a spring in a joint, where oo is a rigid joint."""
    if is_infinite(value):
        return sp.oo
    return stiffnesses(node, **{name: value})[0]


def add_hinge(parts: Parts, node: str, kr: Value) -> None:
    if node in parts.hinges:
        old = dict(parts.hinge_springs).get(node, 0)
        if _differ(old, kr):
            raise ModelError(f"Node {node} already has a hinge, with kr={plain(old)}. {AFRESH}")
        return
    if kr is sp.oo:
        return
    for release in parts.releases:
        if release.node == node and release.force == "M":
            _check_beside_hinge(parts, release, kr)
    if kr != 0:
        if len(members := hinged_members(parts, node)) > 2:  # with fewer, the rest may be yet to come
            raise _not_two(node, members)
        _check_free_to_turn(parts, node)
        parts.hinge_springs.append(HingeSpring(node, kr))
    parts.hinges.append(node)


def read_release(member: str, node: str, force: object, k: Value, angle: object) -> list[Release]:
    """What one call of `release` asks for."""
    k = stiffness(k, "k", node)
    if angle is None:
        if force is None:
            raise ModelError(
                f"Say what member {member} is released of at {node}: 'M', 'T' or 'N', or the angle= "
                "along which it slides."
            )
        if not isinstance(force, str) or force not in IN_PLANE.forces:
            raise ModelError(
                f"Member {member} cannot be released of {force!r}. Write 'M', 'T' or 'N', "
                "or angle=... to let it slide."
            )
        return [Release(member, node, force, k)]
    slide = Release(member, node, SLIDE, k, accept(angle, f"angle of the release of {member} at {node}"))
    if force is None:
        return [slide]
    if force == "M" and k == 0:
        return [Release(member, node, "M"), slide]
    raise ModelError(
        f"Give member {member} one release a call: release('{member}', '{node}', angle=...) lets it slide "
        f"along that angle, and release('{member}', '{node}', 'M') lets it turn."
    )


def add_releases(parts: Parts, releases: list[Release]) -> None:
    parts.releases += [each for each in releases if _is_new(parts, each) and each.k is not sp.oo]


def _is_new(parts: Parts, release: Release) -> bool:
    member, node, force, k, angle = release
    if force == "M":
        if k != 0 and parts.members[member].kind == "bar":
            raise ModelError(
                f"{member} is a bar, whose ends turn freely. To hold its end at {node} with a spring, "
                "make it a beam."
            )
        if (k != 0 or parts.hinge_springs) and node in parts.hinges:
            kr = dict(parts.hinge_springs).get(node, 0)
            _check_beside_hinge(parts, release, kr)
    for old in [each for each in parts.releases if each.member == member]:
        if (old.node, old.force) != (node, force) or not is_number(turn := angle - old.angle):
            continue
        cos, sin = Floating().cos_sin(float(turn))
        if abs(sin) <= NOISE:
            if _differ(old.k, k):
                raise _twice(member, node, force, old.k)
            return False
        if abs(cos) > NOISE:
            raise _askew(member, node)
    return True


def _differ(first: Value, second: Value) -> bool:
    return not sp.expand(first - second).is_zero


def _check_beside_hinge(parts: Parts, release: Release, kr: Value) -> None:
    member, node = release.member, release.node
    if release.k != 0 or (kr != 0 and parts.members[member].kind != "bar"):
        raise ModelError(
            f"The hinge at {node} and the release of M in {member} give that end two different springs. "
            "Keep one of them: hinge is for every member at a node, and release for one."
        )


def _check_free_to_turn(parts: Parts, node: str) -> None:
    held = node in parts.supports and parts.supports[node].stops_turning
    if held or any(spring.node == node and spring.kr != 0 for spring in parts.springs):
        raise ModelError(
            f"The spring of the hinge at {node} joins two members, and does not say which of them the "
            f"support holds against turning. Leave the hinge out, and write release(member, '{node}', 'M', "
            "k=...) for a member that is held only through a spring."
        )


def _not_two(node: str, members: list[str]) -> ModelError:
    if len(members) > 2:
        return ModelError(
            f"The spring of the hinge at {node} joins two members, but {in_words(members)} meet there. "
            f"Leave the hinge out, and write release(member, '{node}', 'M', k=...) for each member that is "
            "held by a spring."
        )
    found = f"only {members[0]} can" if members else "none can"
    return ModelError(
        f"The spring of the hinge at {node} joins two members, but {found} take a couple there. "
        f"For a spring between a member and the ground, write spring('{node}', kr=...) with no hinge."
    )


def _twice(member: str, node: str, force: str, k: Value) -> ModelError:
    what = f"is already released of {force}" if force in IN_PLANE.forces else "already slides that way"
    return ModelError(f"Member {member} {what} at {node}, with k={plain(k)}. {AFRESH}")


def _askew(member: str, node: str) -> ModelError:
    return ModelError(
        f"Member {member} is told to slide at {node} in two directions that are not at right angles. "
        f"Keep one; or, to free that end in every direction, release 'N' and 'T'. {AFRESH}"
    )


def join_ends(frame: Frame) -> None:
    """Give each member its joints."""
    parts = frame.parts
    for member, joint in _hinges(frame):
        _add(member, joint)
    for name, part in parts.members.items():
        if part.kind == "bar":
            for end in (0, 1):
                _add(frame.members[name], Joint(end, "M", AXES[2]))
    for release in parts.releases:
        _add(frame.members[release.member], _joint(frame, release))


def _stiffness_in(frame: Frame, value: Value, name: str, node: str) -> Scalar:
    number = frame.arithmetic.number(value)
    if frame.arithmetic.sign(number) == -1:
        raise negative_spring(name, node)
    return 0 if frame.arithmetic.is_zero(number) else number


def _hinges(frame: Frame) -> Iterator[tuple[LoadedMember, Joint]]:
    """At a hinge with a spring, the node turns with the first member, and the spring holds the second."""
    springs = dict(frame.parts.hinge_springs)
    for node in frame.parts.hinges:
        ends = [(frame.members[name], end) for name, end in frame.ends[node]]
        kr: Scalar = 0
        if node in springs:
            ends = [(member, end) for member, end in ends if member.part.kind != "bar"]
            if len(ends) != 2:
                raise _not_two(node, [member.name for member, _ in ends])
            _check_free_to_turn(frame.parts, node)
            kr = _stiffness_in(frame, springs[node], "kr", node)
        yield from ((member, Joint(end, "M", AXES[2], kr)) for member, end in ends[1 if kr else 0 :])


def _joint(frame: Frame, release: Release) -> Joint:
    """A slide along the member or across it is the release of N or of T."""
    member, arithmetic, force = frame.members[release.member], frame.arithmetic, release.force
    end = member.part.end_at(release.node)
    k = _stiffness_in(frame, release.k, "k", release.node) if release.k != 0 else 0
    if force == "M":
        return Joint(end, force, AXES[2], k)
    point = member.shape.end(end)
    readings = IN_PLANE.readings(point.tx, point.ty)
    if force != SLIDE:
        return Joint(end, force, readings[force], k)
    cos, sin = arithmetic.cos_sin(arithmetic.number(release.angle))
    slide = Joint(end, SLIDE, (cos, sin, 0), k)
    known = [Joint(end, name, readings[name]) for name in "NT"]
    known += [other for other in member.joints if other.end == end and other.is_slanted]
    for other in known:
        x, y, _ = other.direction
        if arithmetic.is_zero(cos * y - sin * x, scale=1.0):
            return other._replace(stiffness=k)
    return slide._replace(force=SLIDE + "'") if known[2:] else slide


def _add(member: LoadedMember, joint: Joint) -> None:
    arithmetic, node = member.arithmetic, member.node(joint.end)
    for other in member.joints:
        if other.end != joint.end:
            continue
        if other.force == joint.force:
            if other.stiffness - joint.stiffness:
                raise _twice(member.name, node, joint.force, arithmetic.result(other.stiffness))
            return
        (ax, ay, _), (bx, by, _) = joint.direction, other.direction
        if not arithmetic.is_zero(ax * bx + ay * by, scale=1.0):
            raise _askew(member.name, node)
    member.joints.append(joint)
