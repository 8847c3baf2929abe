"""N, T and M from a cut: what balances the forces on one side of a section.

Only the rigid body that holds the section is looked at, since the forces of its joints are known by then.
"""

from collections.abc import Iterator

from scienza.arithmetic.interface import Function, Scalar, dot
from scienza.mechanics.arc_integrals import MemberState
from scienza.mechanics.elements import Element
from scienza.mechanics.frame import LoadedMember, Piece
from scienza.mechanics.graphs import walk
from scienza.mechanics.hand_order import Force, HandStatics, forces_of
from scienza.mechanics.planes import IN_PLANE, Triple, add, scaled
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
        self.forces = [*self._unknowns(), *self._loads()]

    def holds(self, node: str, member: str | None) -> bool:
        """Whether it has a node, or the freed end of a member there."""
        return node == self.node if member == self.member.name else (member or node) in self.names

    def _unknowns(self) -> Iterator[Force]:
        for j, unknown in enumerate(self.hand.cut.unknowns):
            for action in unknown.actions:
                if self.hand.values[j] and self.holds(action.node, action.member):
                    yield Force(self.hand.values[j], action.components, self.hand.frame.nodes[action.node], j)

    def _loads(self) -> Iterator[Force]:
        for load in self.hand.cut.loads:
            if load.where in self.names:
                yield from forces_of(load.place, load.components, bool(load.spread_on))

    def up_to(self, index: int) -> list[Force]:
        """With the member's own loads, as far as one of its pieces."""
        member, found = self.member, list(self.forces)
        (x, y), interval = member.shape.start, member.pieces[index].interval
        for load in member.point_loads:
            if (member.order(load.at, interval.low) > 0) == self.ahead:
                point = member.shape.point(load.at)
                found += forces_of((x + point.x, y + point.y), (load.fx, load.fy, load.m))
        if passed := member.pieces[index + 1 :] if self.ahead else member.pieces[:index]:
            found += forces_of((x, y), self.hand.cut.resultant(member, passed), is_spread=True)
        return found

    def lever(self, name: str, point: AxisPoint, unit: Triple, x: Scalar, y: Scalar) -> Function:
        """N, T or M at a point, for a unit action that stands at (x, y) from the member's first node."""
        there = IN_PLANE.shift(unit, point.x - x, point.y - y)
        return self.sign * dot(IN_PLANE.readings(point.tx, point.ty)[name], there)

    def spread(self, piece: Piece, axis: int) -> tuple[Function, Function]:
        """Of the load along x or y on the kept part of the cut piece: its resultant, and its share of M."""
        interval, point = piece.interval, piece.point
        load = (piece.load["fx"], 0, 0) if axis == 0 else (0, piece.load["fy"], 0)
        parts = [interval.running(f) for f in IN_PLANE.shift(load, -point.x, -point.y)]
        if self.ahead:
            parts = [interval.at(f, interval.high) - f for f in parts]
        return parts[axis], self.sign * IN_PLANE.shift(tuple(parts), point.x, point.y)[2]


def simpler_side(hand: HandStatics, member: LoadedMember) -> KeptPart:
    """The side with fewer forces, or else with fewer members."""
    sides = (KeptPart(hand, member, ahead) for ahead in (False, True))
    return min(sides, key=lambda side: (len(side.forces), len(side.names)))


def member_state(hand: HandStatics, member: LoadedMember) -> MemberState:
    """The internal forces all along a member, from what acts behind its first node."""
    action: Triple = (0, 0, 0)
    x, y = member.shape.start
    for size, unit, place, _ in KeptPart(hand, member, ahead=False).forces:
        action = add(action, IN_PLANE.shift(scaled(unit, -size), x - place[0], y - place[1]))
    statics = hand.statics
    scale = 100 * max(
        [statics.scale, *(hand.arithmetic.size(v) / statics.sizes[j] for j, v in hand.values.items())]
    )
    loads = Element(member, IN_PLANE).load_forces
    return MemberState(member, IN_PLANE, action, loads, (scale, scale * statics.length))
