"""The redundants of the force method, as rows in the unknown forces, and a teacher's choice of them."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.arithmetic.interface import Scalar, Vector, dot
from scienza.arithmetic.values import Value
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import STRENGTH
from scienza.mechanics.planes import IN_PLANE, Triple
from scienza.mechanics.shapes import Straight

SPRINGS = ("kx", "ky", "kr")


class Redundant(NamedTuple):
    """Σ coefficient·unknown + row[CONSTANT], in the unknowns of an assembly."""

    key: tuple[Any, ...]  # as a user writes it: ("B", "fx"), or ("AC", "M", at)
    row: Row
    at: Scalar | None = None  # its position, if it is on a member
    arm: Vector | None = None  # the point that a rigid arm carries it to


def reaction_redundant(assembly: Assembly, node: str, name: str) -> Redundant:
    """A component of a reaction; or, named like its stiffness, the force of a spring beside a support."""
    is_spring = name in SPRINGS
    row = assembly.reaction(node, assembly.plane.actions[SPRINGS.index(name)] if is_spring else name)
    kept = {j: c for j, c in row.items() if assembly.restraints[j].flexibility or not is_spring}
    return Redundant((node, name), {j: assembly.arithmetic.one * c for j, c in kept.items()})


def inner_redundant(assembly: Assembly, key: tuple[str, str, Value | None], t: Scalar) -> Redundant:
    """An internal force at the position t."""
    member, force, _ = key
    point = assembly.frame.members[member].shape.point(t)
    reading = assembly.plane.readings(*map(assembly.arithmetic.simplified, (point.tx, point.ty)))[force]
    return Redundant(key, {j: dot(reading, a) for j, a in actions_at(assembly, member, t).items()}, t)


def actions_at(assembly: Assembly, member: str, t: Scalar) -> dict[Any, Triple]:
    """The action of the part ahead of a section on the part behind, for each unknown and for the loads."""
    element = assembly.elements[member]
    index, point = element.member.piece_at(t), element.member.shape.point(t)
    loads = tuple(element.member.pieces[index].interval.at(f, t) for f in element.load_actions[index])
    actions = [*zip(assembly.unknowns[member], element.states, strict=True), (CONSTANT, loads)]
    return {j: assembly.plane.shift(action, point.x, point.y) for j, action in actions}


def reactions_of(assembly: Assembly) -> Iterator[tuple[str, str]]:
    """The weakest supports first, and of equal ones the last, so that a first clamp stays."""
    supports = assembly.frame.parts.supports
    order = {node: (STRENGTH[s.kind], -index) for index, (node, s) in enumerate(supports.items())}
    for restraint in sorted(assembly.restraints, key=lambda r: order.get(r.node, (-1, 0))):
        sizes = [abs(assembly.arithmetic.estimate(c)) for c in restraint.direction]
        axis = next(axis for axis in (1, 0, 2) if sizes[axis] > 0.1)
        beside = [r for r in assembly.restraints if r.node == restraint.node and r.direction[axis]]
        names = SPRINGS if restraint.flexibility and len(beside) > 1 else assembly.plane.actions
        yield restraint.node, names[axis]


def usual_redundants(assembly: Assembly) -> list[Redundant]:
    """Every redundant that a teacher would think of, the most usual first."""
    frame, plane, arithmetic = assembly.frame, assembly.plane, assembly.arithmetic
    members = list(frame.members.values())[::-1]
    bars = [member.part for member in members if member.part.kind == "bar" and plane is IN_PLANE]
    props = [bar for bar in bars if 1 in (len(frame.ends[bar.start]), len(frame.ends[bar.end]))]
    reactions = list(reactions_of(assembly))
    springs: list[Any] = [key for key in reactions if key[1] in SPRINGS or key[0] not in frame.parts.supports]
    # A loop is opened at a hinge if it has one, where fewer forces cross.
    ends = [(member, end) for member in members for end in (1, 0)]
    ends.sort(key=lambda item: all(end != item[1] for end, _ in item[0].releases))
    cuts = [
        (member.name, force, end)
        for member, end in ends
        for force in plane.forces
        if (end, force) not in member.releases
    ]
    half = arithmetic.result(arithmetic.one / 2)
    prop_forces, tie_forces = ([(bar.name, "N", half) for bar in group] for group in (props, bars))
    support_moments = _support_moments(frame, reactions) if plane is IN_PLANE and _is_beam(frame) else []
    springs += [
        (name, gap.force, gap.end) for name, gap in assembly.springs.values() if gap.force in plane.forces
    ]
    keys: list[Any] = [*springs, *prop_forces, *support_moments, *reactions, *tie_forces, *cuts]
    return [
        reaction_redundant(assembly, *key)
        if len(key) == 2
        else inner_redundant(assembly, key, arithmetic.number(key[2]))
        for key in dict.fromkeys(keys)
    ]


def _is_beam(frame: Frame) -> bool:
    shapes = [member.shape for member in frame.members.values() if member.part.kind != "bar"]
    return bool(shapes) and all(isinstance(shape, Straight) for shape in shapes) and in_line(frame, shapes)


def in_line(frame: Frame, shapes: Sequence[Any]) -> bool:
    """Whether straight members are all parallel."""
    ax, ay = shapes[0].tangent
    return all(frame.arithmetic.is_zero(ax * s.tangent[1] - ay * s.tangent[0], scale=1.0) for s in shapes)


def _support_moments(frame: Frame, reactions: list[tuple[str, str]]) -> list[tuple[Any, ...]]:
    """A beam is made a row of simply supported spans."""
    moments: list[tuple[Any, ...]] = [
        key for key in reactions[::-1] if key[1] == "m" and len(frame.ends[key[0]]) == 1
    ]
    for node, ends in frame.ends.items():
        if node in frame.parts.supports and len(ends) == 2:
            clamped = (node, "m") in reactions
            moments += [(member, "M", end) for member, end in ends[: 1 + clamped]]
    return moments
