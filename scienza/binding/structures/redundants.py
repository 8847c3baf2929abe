"""The redundants of the force method, as a student writes them."""

from collections.abc import Collection, Sequence
from typing import Any

from scienza.arithmetic.choice import check_known, suggestion
from scienza.arithmetic.values import accept, survey
from scienza.binding.structures.frame import position_on
from scienza.errors import ModelError
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import IN_PLANE, PLANE_OF, Plane
from scienza.mechanics.redundants import SPRINGS, Redundant, inner_redundant, reaction_redundant, reactions_of
from scienza.messages import as_typed

_FORMS = 'Write a reaction as ("B", "fx") and an internal force as ("AC", "M", at).'


def read_keys(frame: Frame, redundants: Any, loaded: Collection[Plane]) -> list[tuple[Any, ...]]:
    """A student's list, checked name by name. One redundant needs no list round it."""
    if not isinstance(redundants, list | tuple):
        raise ModelError(f'redundants must be a list, or "elastic center", not {redundants!r}. {_FORMS}')
    keys = [redundants] if redundants and isinstance(redundants[0], str) else redundants
    for key in keys:
        if not isinstance(key, list | tuple) or len(key) < 2 or not all(isinstance(k, str) for k in key[:2]):
            raise ModelError(f"{key!r} is not a redundant. {_FORMS}")
        where, quantity = key[:2]
        check_known(where, [*frame.nodes, *frame.members], "node or member")
        on_node = where in frame.nodes
        names = [name for name, p in PLANE_OF.items() if name in (p.actions if on_node else p.forces)]
        if quantity not in (names + list(SPRINGS) if on_node else names):
            kind = "reaction at node" if on_node else "internal force of member"
            raise ModelError(
                f"There is no {kind} {where} named {quantity!r}. {suggestion(quantity, names)} {_FORMS}"
            )
        if len(key) != (2 if on_node else 3):
            raise ModelError(f"{as_typed(key)} has {len(key)} items. {_FORMS} at runs from 0 to 1.")
        if plane_of(key) not in loaded:
            side = "in" if plane_of(key) is IN_PLANE else "out of"
            raise ModelError(f"{as_typed(key)} acts {side} the plane, where there is no load. Leave it out.")
    return [tuple(key) for key in keys]


def plane_of(key: Sequence[Any]) -> Plane:
    return PLANE_OF.get(key[1], IN_PLANE)


def redundant_of(assembly: Assembly, key: tuple[Any, ...]) -> Redundant:
    where, arithmetic = key[0], assembly.arithmetic
    if len(key) == 3:
        at = accept(key[2], f"The position of the redundant on {where}")
        if not arithmetic.exact and survey([at])[0].keys() - arithmetic.values.keys():
            raise ModelError(
                f"{as_typed(key)} is at a symbolic position, but the model is in numbers. Give a number."
            )
        return inner_redundant(assembly, key, position_on(assembly.frame, where, at))
    redundant = reaction_redundant(assembly, *key)
    if not redundant.row:
        held = [as_typed(each) for each in reactions_of(assembly) if each[0] == where]
        hint = f"At {where} there is: {', '.join(held)}." if held else f"Node {where} has no support."
        raise ModelError(f"{as_typed(key)} cannot be a redundant: there is no such reaction. {hint}")
    return redundant
