"""N, T and M from a cut: what balances the forces on one side of a section.

Only the rigid body that holds the section is looked at, since the forces of its joints are known by then.
"""

from collections.abc import Sequence

from scienza.arithmetic.interface import Function, Scalar, dot
from scienza.mechanics.arc_integrals import MemberState
from scienza.mechanics.elements import Element
from scienza.mechanics.frame import LoadedMember, Piece
from scienza.mechanics.graphs import walk
from scienza.mechanics.hand_order import Force, HandStatics
from scienza.mechanics.planes import IN_PLANE, Triple, add, scaled
from scienza.mechanics.resultants import resultants
from scienza.mechanics.scales import action_size
from scienza.mechanics.shapes import AxisPoint


class KeptPart:
    """The part of a body that is behind a member's first node, or `ahead` of its second."""

    def __init__(self, hand: HandStatics, member: LoadedMember, ahead: bool) -> None:
        self.hand, self.member, self.ahead = hand, member, ahead
        self.node = member.node(int(ahead))
        self.sign = 1 if ahead else -1  # N, T and M are what the part ahead does to the part behind

        def joints(name: str) -> list[tuple[tuple[str, int], str]]:
            return [link for link in hand.cut.joined_to(name) if link[0] != (member.name, int(not ahead))]

        self.names = [far for _, _, far, _ in walk([member.name], joints)]  # of its nodes and its members
        self.unknowns = [
            hand.force_of(j, action)
            for j, unknown in enumerate(hand.cut.unknowns)
            for action in unknown.actions
            if self.holds(action.node, action.member) and (j not in hand.known or hand.values[j])
        ]
        self.loads = [Force.of(load) for load in hand.loads if load.where in self.names]
        self.forces = [force for force in (*self.unknowns, *self.loads) if force.size]
        self.own = [load for load in hand.loads if load.where == member.name]
        self.has_spread_load = bool(member.spread_loads) and hand.is_real

    def holds(self, node: str, member: str | None) -> bool:
        """Whether it has a node, or the freed end of a member there."""
        return node == self.node if member == self.member.name else (member or node) in self.names

    def up_to(self, index: int) -> list[Force]:
        """With the member's own loads, as far as one of its pieces."""
        member, interval = self.member, self.member.pieces[index].interval
        own = [
            load
            for load in self.own
            if load.at is not None and (member.order(load.at, interval.low) > 0) == self.ahead
        ]
        if self.has_spread_load:
            passed = (interval.high, member.breaks[-1]) if self.ahead else (member.breaks[0], interval.low)
            own += resultants(member, self.hand.plane, *passed)
        return [*self.forces, *map(Force.of, own)]

    def lever(self, name: str, point: AxisPoint, unit: Triple, x: Scalar, y: Scalar) -> Function:
        """N, T or M at a point, for a unit action that stands at (x, y) from the member's first node."""
        plane = self.hand.plane
        there = plane.shift(unit, point.x - x, point.y - y)
        return self.sign * dot(plane.readings(point.tx, point.ty)[name], there)

    def spread(self, name: str, piece: Piece, axis: int) -> tuple[Function, Function]:
        """Of the load along an axis, on the kept part of the cut piece: its resultant, and its share."""
        parts = piece.resultant(self.hand.plane, self.hand.plane.actions[axis])
        if self.ahead:
            parts = tuple(piece.interval.at_end(f) - f for f in parts)
        return parts[axis], self.lever(name, piece.point, parts, 0, 0)


def keeps_ahead(hands: Sequence[HandStatics], member: LoadedMember) -> bool:
    """Whether, under all these loads, that side has fewer forces; or else fewer members."""

    def effort(ahead: bool) -> tuple[int, int]:
        sides = [KeptPart(hand, member, ahead) for hand in hands]
        forces = [(side.hand, force.unknown) for side in sides for force in side.forces]
        # The force of a joint takes an equation of its own, unless it is known or all are found anyway.
        more = [j for hand, j in forces if hand.known and j is not None and j not in hand.known]
        joints = sum(hands[0].cut.unknowns[j].kind == "joint" for j in more)
        return len(forces) + 2 * joints, len(sides[0].names)

    return effort(True) < effort(False)


def member_state(hand: HandStatics, member: LoadedMember) -> MemberState:
    """The internal forces all along a member, from what acts behind its first node."""
    action: Triple = (0, 0, 0)
    x, y = member.shape.start
    for size, unit, place, *_ in KeptPart(hand, member, ahead=False).forces:
        action = add(action, IN_PLANE.shift(scaled(unit, -size), x - place[0], y - place[1]))
    forces = [
        *map(Force.of, hand.loads),
        *(hand.force_of(j, each.actions[0]) for j, each in enumerate(hand.cut.unknowns)),
    ]
    sizes = (action_size(hand.arithmetic, scaled(each.unit, each.size), hand.length) for each in forces)
    scale = 100 * sum(sizes)
    loads = Element(member, IN_PLANE).load_forces
    return MemberState(member, IN_PLANE, action, loads, (scale, scale * hand.length))
