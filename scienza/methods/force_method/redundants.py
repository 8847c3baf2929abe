"""The redundants of the force method: as a student writes them, and as rows in the unknown forces."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import sympy as sp

from scienza.algebra.arithmetic import Scalar, dot
from scienza.algebra.choice import suggestion
from scienza.algebra.echelon import CONSTANT, Row
from scienza.algebra.values import accept
from scienza.errors import ModelError
from scienza.notation import plain
from scienza.streams import printable
from scienza.structures.assembly import Assembly
from scienza.structures.frame import Frame
from scienza.structures.planes import IN_PLANE, PLANE_OF, Plane, Triple

SPRINGS = ("kx", "ky", "kr")
STRENGTH = {"roller": 0, "slider": 1, "pin": 2, "fix": 3}
_FORMS = 'Write a reaction as ("B", "fx") and an internal force as ("AC", "M", at).'


class Cut(NamedTuple):
    """A redundant, as Σ coefficient·unknown + row[CONSTANT] in the unknowns of an assembly."""

    key: tuple[Any, ...]  # as a user writes it
    row: Row
    at: Scalar = None  # its position, if it is on a member
    arm: tuple[Scalar, Scalar] | None = None  # the point that a rigid arm carries it to

    def __str__(self) -> str:
        return printable(written(self.key))


def written(key: Sequence[Any]) -> str:
    return "(" + ", ".join(repr(item) if isinstance(item, str) else plain(item) for item in key) + ")"


def read_keys(frame: Frame, redundants: Any) -> list[tuple[Any, ...]]:
    """A student's list, checked name by name. One redundant needs no list round it."""
    if not isinstance(redundants, list | tuple):
        raise ModelError(f'redundants must be a list, or "elastic center", not {redundants!r}. {_FORMS}')
    keys = [redundants] if redundants and isinstance(redundants[0], str) else redundants
    for key in keys:
        if not isinstance(key, list | tuple) or len(key) < 2 or not all(isinstance(k, str) for k in key[:2]):
            raise ModelError(f"{key!r} is not a redundant. {_FORMS}")
        where, quantity = key[:2]
        on_node = where in frame.nodes
        if not on_node and where not in frame.members:
            known = [*frame.nodes, *frame.members]
            raise ModelError(f"There is no node or member named {where!r}. {suggestion(where, known)}")
        names = [name for name, p in PLANE_OF.items() if name in (p.actions if on_node else p.forces)]
        if quantity not in names + list(SPRINGS) * on_node:
            kind = "reaction at node" if on_node else "internal force of member"
            raise ModelError(
                f"There is no {kind} {where} named {quantity!r}. {suggestion(quantity, names)} {_FORMS}"
            )
        if len(key) != (2 if on_node else 3):
            raise ModelError(f"{written(key)} has {len(key)} items. {_FORMS} at runs from 0 to 1.")
    return [tuple(key) for key in keys]


def plane_of(key: tuple[Any, ...]) -> Plane:
    return PLANE_OF.get(key[1], IN_PLANE)


def make_cut(assembly: Assembly, key: tuple[Any, ...]) -> Cut:
    where, quantity = key[:2]
    if len(key) == 2:
        return Cut(key, reaction_row(assembly, where, quantity))
    at = accept(key[2], f"The position of the redundant on {where}")
    if not assembly.frame.arithmetic.exact and isinstance(at, sp.Expr):
        unknown = {s.name for s in at.free_symbols} - set(assembly.frame.arithmetic.values)
        if unknown:
            raise ModelError(
                f"{written(key)} is at a symbolic position, but the model is in numbers. Give a number."
            )
    t = assembly.frame.position(where, at)
    point = assembly.frame.members[where].shape.point(t)
    reading = assembly.plane.readings(*map(assembly.frame.arithmetic.simplified, (point.tx, point.ty)))
    row = {j: dot(reading[quantity], action) for j, action in section(assembly, where, t).items()}
    return Cut(key, row, t)


def reaction_row(assembly: Assembly, node: str, quantity: str) -> Row:
    spring = quantity in SPRINGS
    axis = (SPRINGS if spring else assembly.plane.actions).index(quantity)
    row = {
        j: assembly.frame.arithmetic.one * restraint.direction[axis]
        for j, restraint in enumerate(assembly.restraints)
        if restraint.node == node and restraint.direction[axis] and (restraint.flexibility or not spring)
    }
    if not row:
        held = [written(key) for key in reactions_of(assembly) if key[0] == node]
        hint = f"At {node} there is: {', '.join(held)}." if held else f"Node {node} has no support."
        raise ModelError(
            f"{written((node, quantity))} cannot be a redundant: there is no such reaction. {hint}"
        )
    return row


def section(assembly: Assembly, member: str, t: Scalar) -> dict[Any, Triple]:
    """The action of the part ahead on the part behind, for each unknown and for the loads."""
    element, first = assembly.elements[member], assembly.first_force[member]
    index, point = element.member.piece_at(t), element.member.shape.point(t)
    loads = tuple(element.member.pieces[index].span.at(f, t) for f in element.load_actions[index])
    actions = {first + k: state for k, state in enumerate(element.states)} | {CONSTANT: loads}
    return {j: assembly.plane.shift(action, point.x, point.y) for j, action in actions.items()}


def reactions_of(assembly: Assembly) -> Iterator[tuple[str, str]]:
    """The weakest supports first, and of equal ones the last, so that a first clamp stays."""
    supports = assembly.frame.parts.supports
    order = {node: (STRENGTH[s.kind], -index) for index, (node, s) in enumerate(supports.items())}
    for restraint in sorted(assembly.restraints, key=lambda r: order.get(r.node, (-1, 0))):
        sizes = [abs(assembly.frame.arithmetic.estimate(c)) for c in restraint.direction]
        axis = next(axis for axis in (1, 0, 2) if sizes[axis] > 0.1)
        beside = [r for r in assembly.restraints if r.node == restraint.node and r.direction[axis]]
        names = SPRINGS if restraint.flexibility and len(beside) > 1 else assembly.plane.actions
        yield restraint.node, names[axis]
