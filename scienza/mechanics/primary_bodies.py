"""The free bodies of a state of stress, so that its reactions and its cuts can be written as by hand.

A primary structure is taken apart like any determinate one, but the forces of its redundants are known.
"""

from collections.abc import Sequence

from scienza.arithmetic.interface import Scalar, dot
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.bodies import Dissection, Unknown
from scienza.mechanics.cuts import KeptPart
from scienza.mechanics.hand_order import Force, HandStatics, Sum
from scienza.mechanics.planes import scaled
from scienza.mechanics.redundants import Redundant
from scienza.mechanics.resultants import Load, resultants
from scienza.mechanics.states import State


class PrimaryBodies:
    """A `solid` member has a unit action on it, and so is no mere link."""

    def __init__(self, assembly: Assembly, redundants: Sequence[Redundant], solid: str = "") -> None:
        self.assembly, self.redundants = assembly, redundants
        frame, plane = assembly.frame, assembly.plane
        opened = [(each.key[0], end) for each in redundants if (end := self._end(each)) is not None]
        self.cut = Dissection(frame, plane, opened, solid)
        if self.cut.closings:
            self.cut = Dissection(frame, plane, [*opened, *self.cut.closings], solid)
        self.known = {
            j for each in redundants for j, u in enumerate(self.cut.unknowns) if self._gives(each, u)
        }

    def _end(self, redundant: Redundant) -> int | None:
        """At which end of its member it acts, if at either."""
        if redundant.at is None:
            return None
        member, one = self.assembly.frame.members[redundant.key[0]], self.assembly.arithmetic.one
        return next((end for end in (0, 1) if member.order(redundant.at, one * end) == 0), None)

    def _gives(self, redundant: Redundant, unknown: Unknown) -> bool:
        (name, force), action = redundant.key[:2], unknown.actions[0]
        if redundant.at is None:
            return unknown.restraint in redundant.row
        if unknown.kind == "link":
            return unknown.suffix == name
        end = self._end(redundant)
        if end is None or action.member != name or action.node != self.assembly.frame.members[name].node(end):
            return False
        if redundant.arm:
            return True
        point = self.assembly.frame.members[name].shape.end(end)
        along = dot(self.assembly.plane.readings(point.tx, point.ty)[force], action.components)
        return not self.assembly.arithmetic.is_zero(along, 1.0)

    def statics(self, state: State, loads: Sequence[Load] | None) -> HandStatics:
        scales = [
            state.scale * (self.assembly.length if self.cut.is_couple(u) else 1) for u in self.cut.unknowns
        ]
        values = {
            j: state.arithmetic.clean(
                state.arithmetic.simplified(self._value(state, unknown)), 100 * scales[j]
            )
            for j, unknown in enumerate(self.cut.unknowns)
        }
        hand = HandStatics(self.cut, values, loads, self.known)
        inner = (each for each in self.redundants if each.at is not None and self._end(each) is None)
        hand.given += [
            self._at_section(hand, state, each) for each in inner if each.key[0] not in self.cut.links
        ]
        return hand

    def _value(self, state: State, unknown: Unknown) -> Scalar:
        assembly, action, zero = self.assembly, unknown.actions[0], state.arithmetic.zero
        if unknown.restraint is not None:
            direction = assembly.restraints[unknown.restraint].direction
            return zero + state.reaction(unknown.restraint) * dot(direction, action.components)
        if action.member is None:  # a link pulls its first node
            return zero + dot(action.components, state.member(unknown.suffix).action)
        member = state.member(action.member)
        if action.node == member.member.part.start:
            return zero - dot(action.components, member.action)
        pull = assembly.plane.shift(member.action_on(len(member.member.pieces)), *member.member.shape.chord)
        loads = scaled(assembly.end_loads[action.member], int(state.loaded))
        return zero + dot(action.components, pull) + dot(action.components, loads)

    def _at_section(self, hand: HandStatics, state: State, redundant: Redundant) -> Sum:
        """The internal force that the part behind gives inside a member is the redundant."""
        (name, force), t = redundant.key[:2], redundant.at
        assert t is not None
        member, arithmetic = hand.frame.members[name], hand.arithmetic
        side, point, (x, y) = KeptPart(hand, member, ahead=False), member.shape.point(t), member.shape.start
        own = [load for load in side.own if load.at is not None and member.order(load.at, t) <= 0]
        own += resultants(member, hand.plane, arithmetic.zero, t) if side.has_spread_load else []
        terms = []
        for each in (*side.unknowns, *side.loads, *map(Force.of, own)):
            lever = side.lever(force, point, each.unit, each.place[0] - x, each.place[1] - y)
            if lever := arithmetic.clean(arithmetic.simplified(arithmetic.zero + lever), 100 * hand.length):
                terms.append((each, lever))
        value = arithmetic.sum([each.size * lever for each, lever in terms])
        if value := arithmetic.clean(value, 100 * state.member(name).scale(force)):
            terms.append((Force(value, (0, 0, 0), (x, y)), -arithmetic.one))
        return Sum((), (0, 0, 0), (x, y), name, terms, force)
