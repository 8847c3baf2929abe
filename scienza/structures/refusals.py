"""Errors that are raised as soon as a number shows them, or else once a symbol has its value."""

from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.notation import plain


def zero_length(what: str) -> ModelError:
    return ModelError(
        f"The two ends of {what} are at the same point, so it has zero length. Move one of them; "
        "a full circle takes two arcs."
    )


def not_positive(name: str, owner: str, value: Value) -> ModelError:
    return ModelError(
        f"{name} of {owner} is {plain(value)}. A rigidity must be positive all along the member; "
        f"write {name}=None for a rigid one."
    )


def off_member(member: str, at: Value) -> ModelError:
    return ModelError(
        f"The position {plain(at)} is off member {member}. Positions run from 0 at its first node "
        "to 1 at its second: divide a distance by the member's length."
    )


def backwards(member: str, between: tuple[Value, Value]) -> ModelError:
    low, high = map(plain, between)
    return ModelError(
        f"The load on member {member} has between=({low}, {high}). Put the smaller position first."
    )


def negative_spring(name: str, node: str) -> ModelError:
    return ModelError(
        f"{name} of the spring at {node} is negative. A stiffness must be positive, or 0 for none."
    )
