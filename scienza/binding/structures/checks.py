"""What can be refused as soon as it is said, before it changes the model. The rest waits for values."""

from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.choice import check_known
from scienza.arithmetic.floating import NOISE, Floating
from scienza.arithmetic.values import Value, accept, is_infinite, is_number, survey
from scienza.binding.shapes import shape_of
from scienza.binding.structures.positions import refuse_a_length
from scienza.errors import ModelError
from scienza.mechanics.model import Member, Parts, Rigidities, Settlement
from scienza.messages import backwards, negative_spring, not_positive, off_member, zero_length

MOST_MEMBERS = 25_000


def new_name(parts: Parts, name: object, kind: str) -> None:
    if not isinstance(name, str) or not name.strip():
        raise ModelError(f"The name of a {kind} must be text in quotes, such as 'A', not {name!r}.")
    if name in parts.nodes or name in parts.members:
        cure = "Give the member another with name=" if kind == "member" else "Choose another"
        raise ModelError(
            f"The name {name} is already that of a {'node' if name in parts.nodes else 'member'}. "
            f"{cure}, or run the cell again from Structure(...) to start afresh."
        )


def numbers(what: str, may_vary: bool = False, **values: object) -> list[Value]:
    return [accept(value, f"{name} of {what}", may_vary=may_vary) for name, value in values.items()]


def flag(value: object, name: str) -> bool:
    if not isinstance(value, (int, np.bool_)) or value not in (0, 1):
        raise ModelError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def pair(value: Any, what: str, form: str) -> tuple[Value, Value]:
    try:
        first, second = [value] if isinstance(value, str) else value
    except (TypeError, ValueError):
        raise ModelError(f"{what} must be two numbers in brackets, {form}, not {value!r}.") from None
    return accept(first, what), accept(second, what)


def rigidities(given: Rigidities, owner: str) -> Rigidities:
    accepted = []
    for name, value in zip(given._fields, given, strict=True):
        if is_infinite(value):
            value = None
        if value is not None:
            value = accept(value, f"{name} of {owner}", may_vary=True)
            if value <= 0 if is_number(value) else sp.S(value).is_nonpositive:
                raise not_positive(name, owner, value)
        accepted.append(value)
    return Rigidities(*accepted)


def stiffnesses(node: str, **given: object) -> list[Value]:
    for name, value in given.items():
        if is_infinite(value):
            raise ModelError(
                f"{name} of the spring at {node} is infinite. A spring that cannot give is a rigid support: "
                "use fix, pin, roller or slider."
            )
    values = numbers(f"the spring at {node}", False, **given)
    for name, value in zip(given, values, strict=True):
        if value < 0 if is_number(value) else sp.S(value).is_negative:
            raise negative_spring(name, node)
    return values


def axis(parts: Parts, member: Member) -> None:
    what, start, end = f"member {member.name}", parts.nodes[member.start], parts.nodes[member.end]
    if len(parts.members) >= MOST_MEMBERS:
        raise ModelError(
            f"A structure takes up to {MOST_MEMBERS:,} members, and {what} is one more. Use fewer."
        )
    if start == end:
        raise zero_length(what)
    if member.kind in ("arc", "parabola") and not survey((start, end, member.center, member.rise))[0]:
        shape_of(Floating(), member, (float(start[0]), float(start[1])), (float(end[0]), float(end[1])))


def settlement(parts: Parts, moved: Settlement) -> None:
    support = parts.supports.get(moved.node)
    if support is None or not any(value != 0 for value in moved[1:]):
        return
    turns = moved.rotation != 0 and support.stops_turning
    shifts = moved.ux != 0 or moved.uy != 0
    if support.slides and is_number(support.angle):
        cos, sin = Floating().cos_sin(float(support.angle))
        shifts = (moved.ux != 0 and sin != 0) or (moved.uy != 0 and cos != 0)
    if not turns and not shifts:
        raise ModelError(
            f"The {support.kind} at {moved.node} does not hold the node in the direction of this settlement, "
            "so moving it would do nothing. Change the direction, or the kind of support."
        )


def _position(parts: Parts, member: str, at: Value) -> Value:
    refuse_a_length(parts, member, at)
    if is_number(at):
        if not -NOISE <= at <= 1 + NOISE:
            raise off_member(member, at)
        if isinstance(at, float) and min(abs(at), abs(at - 1)) <= NOISE:
            return float(round(at))
    return at


def is_member(parts: Parts, where: object, at: object) -> bool:
    """Whether `where` names a member, or else a node, which takes no position."""
    if not isinstance(where, str) or (where not in parts.nodes and where not in parts.members):
        check_known(where, [*parts.nodes, *parts.members], "node or member")
    if where in parts.nodes and at is not None:
        raise ModelError(f"{where} is a node, so it takes no at=. Leave at= out, or name a member.")
    return where in parts.members


def place(parts: Parts, where: str, at: object) -> Value | None:
    """The position of a point load, None on a node."""
    if not is_member(parts, where, at):
        return None
    if at is None:
        raise ModelError(f"{where} is a member: say where the load acts on it, as in at=0.5 for its middle.")
    return _position(parts, where, accept(at, f"at= on member {where}"))


def stretch(parts: Parts, member: str, between: object) -> tuple[Value, Value]:
    low, high = (
        _position(parts, member, at)
        for at in pair(between, f"between on member {member}", "such as (0, 0.5)")
    )
    if is_number(low) and is_number(high) and low > high:
        raise backwards(member, (low, high))
    return low, high
