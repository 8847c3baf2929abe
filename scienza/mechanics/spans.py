"""A structure read as one straight beam, from left to right, and split at every discontinuity."""

from dataclasses import dataclass, field
from itertools import chain, count

from scienza import messages
from scienza.arithmetic.interface import Function, Scalar, absent
from scienza.mechanics.frame import Frame, Joint, LoadedMember, Piece
from scienza.mechanics.model import PointLoad
from scienza.mechanics.planes import IN_PLANE, Triple, add
from scienza.mechanics.shapes import Straight

LEFT, RIGHT = 0, 1  # the ends of a span


def side(end: int) -> int:
    """Where a span lies from the station at one of its ends: 1 on the right, and -1 on the left."""
    return 1 if end == LEFT else -1


@dataclass(eq=False)
class Station:
    """A node or an inner point where spans end. Its load is along the axis, across it, and a couple."""

    name: str
    is_node: bool
    load: Triple = (0, 0, 0)
    ends: list[tuple["BeamSpan", int]] = field(default_factory=list)  # a span, and its end here


@dataclass(eq=False)
class BeamSpan:
    """One span. Its functions are those of its member's position, which may run from right to left."""

    number: int
    member: LoadedMember
    piece: Piece
    forwards: bool
    stations: tuple[Station, Station]

    @property
    def length(self) -> Scalar:
        return self.piece.point.ds * (self.piece.interval.high - self.piece.interval.low)

    @property
    def sense(self) -> int:
        """1 if the position grows with x, and -1 if it falls."""
        return 1 if self.forwards else -1

    def _member_end(self, end: int) -> int:
        """0 if this end is towards the member's first node, and 1 if it is towards its second."""
        return end if self.forwards else 1 - end

    def position(self, end: int) -> Scalar:
        return self.piece.interval.high if self._member_end(end) else self.piece.interval.low

    def at(self, f: Function, end: int) -> Scalar:
        return self.piece.interval.at(f, self.position(end))

    def integral(self, f: Function) -> Function:
        """∫ f dx from the span's left end."""
        if absent(f):
            return 0
        interval = self.piece.interval
        running = interval.running(f * self.piece.point.ds)
        return running if self.forwards else interval.at_end(running) - running

    def joints(self, end: int) -> list[Joint]:
        """The ways in which an end may move from its station."""
        own = self._member_end(end)
        return [joint for joint in self.member.joints if joint.end == own and self.stations[end].is_node]

    def slides(self, end: int) -> list[Joint]:
        """Those at a slant to the beam."""
        return [joint for joint in self.joints(end) if joint.is_slanted]

    def released(self, end: int) -> set[str]:
        """The forces that an end does not carry."""
        return {joint.force for joint in self.joints(end) if not joint.stiffness}

    def follows(self, force: str, end: int) -> bool:
        """Whether an end moves with its station, in the motion that goes with a force."""
        return not any(j.force == force or (j.is_slanted and force != "M") for j in self.joints(end))


class Beam:
    """The axis points right, or up on a vertical beam; "across" is a quarter turn anticlockwise from it."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.arithmetic = frame, frame.arithmetic
        for name, member in frame.members.items():
            if not isinstance(member.shape, Straight):
                raise messages.not_a_beam("curved", name)
        first = next(iter(frame.members.values()))
        _, _, tx, ty, _ = first.shape.point(self.arithmetic.zero)
        is_upright = self.arithmetic.is_zero(tx)
        leading = ty if is_upright else tx
        if self.arithmetic.takes_as_positive(leading):
            frame.note(messages.runs(first.name, upwards=is_upright))
        self.axis = (tx, ty) if self.arithmetic.estimate(leading) > 0 else (-tx, -ty)
        taken = {*frame.nodes, *frame.members, *frame.symbols}
        letters = chain("CDEFGHJKSUWXYZ", (f"S{n}" for n in count(1)))
        self._spare_names = (name for name in letters if name not in taken)
        self.stations: list[Station] = []
        self.spans: list[BeamSpan] = []
        for member, forwards in self._in_order(first.name):
            self._split(member, forwards)

    def local(self, x: Function, y: Function) -> tuple[Function, Function]:
        """A vector's components along the axis and across it."""
        (ax, ay), arithmetic = self.axis, self.arithmetic
        along, across = arithmetic.sum([x * ax, y * ay]), arithmetic.sum([y * ax, -x * ay])
        return arithmetic.simplified(along), arithmetic.simplified(across)

    def in_axes(self, direction: Triple) -> Triple:
        """The same for a direction that may be a rotation."""
        x, y, turn = direction
        return *self.local(x, y), turn

    def _in_order(self, first: str) -> list[tuple[LoadedMember, bool]]:
        """The members from left to right, each with whether it was drawn that way."""
        leaving: dict[str, tuple[LoadedMember, bool, str]] = {}
        for name, member in self.frame.members.items():
            point = member.shape.point(self.arithmetic.zero)
            along, across = self.local(point.tx, point.ty)
            if not self.arithmetic.is_zero(across, scale=1.0):
                raise messages.not_a_beam("bent", first, name)
            forwards = self.arithmetic.estimate(along) > 0
            left, right = _left_and_right(member, forwards)
            if left in leaving:
                raise messages.not_a_beam("doubled", leaving[left][0].name, name)
            leaving[left] = member, forwards, right
        reached = {right for *_, right in leaving.values()}
        node, order = next(node for node in leaving if node not in reached), []
        while node in leaving:
            member, forwards, node = leaving.pop(node)
            order.append((member, forwards))
        if leaving:
            member = next(iter(leaving.values()))[0]
            raise messages.not_a_beam("loose", member.name)
        return order

    def _split(self, member: LoadedMember, forwards: bool) -> None:
        left, right = _left_and_right(member, forwards)
        pieces = member.pieces if forwards else member.pieces[::-1]
        if not self.stations:
            self._add_node(left)
        for piece in pieces:
            if piece is pieces[-1]:
                self._add_node(right)
            else:
                t = piece.interval.high if forwards else piece.interval.low
                loads = [load for load in member.point_loads if member.order(load.at, t) == 0]
                self._add_station(next(self._spare_names), False, loads)
            stations = self.stations[-2], self.stations[-1]
            span = BeamSpan(len(self.spans) + 1, member, piece, forwards, stations)
            self.spans.append(span)
            for end, station in enumerate(span.stations):
                station.ends.append((span, end))

    def _add_node(self, node: str) -> None:
        self._add_station(node, True, [load for load in self.frame.node_loads if load.where == node])

    def _add_station(self, name: str, is_node: bool, loads: list[PointLoad[Scalar]]) -> None:
        station = Station(name, is_node)
        for load in loads:
            station.load = add(station.load, self.in_axes(IN_PLANE.action_of(load)))
        self.stations.append(station)

    def spread_load(self, span: BeamSpan) -> tuple[Function, Function]:
        """Per unit length: p along the axis, and q across it, positive downwards."""
        along, across = self.local(span.piece.load["fx"], span.piece.load["fy"])
        return along / span.piece.point.ds, -across / span.piece.point.ds


def _left_and_right(member: LoadedMember, forwards: bool) -> tuple[str, str]:
    start, end = member.part.start, member.part.end
    return (start, end) if forwards else (end, start)
