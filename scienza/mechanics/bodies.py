"""A structure taken apart into rigid bodies, with an unknown force for every constraint removed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from scienza.arithmetic.interface import Vector
from scienza.mechanics.frame import Frame, LoadedMember, Piece, Restraint
from scienza.mechanics.graphs import walk
from scienza.mechanics.planes import IN_PLANE, Triple, add, scaled
from scienza.mechanics.scales import chord_length
from scienza.mechanics.shapes import Straight


@dataclass(eq=False)
class RigidBody:
    """Members and nodes that move as one. With no members, it is a joint on its own."""

    members: list[str] = field(default_factory=list)
    nodes: list[str] = field(default_factory=list)
    loops: int = 0  # closed rings with no hinge in them
    turns: bool = True  # a bare pin has no equation of moments


class BodyAction(NamedTuple):
    """A force and a couple on a body, at a node. `member` is the one whose freed end takes them, if any."""

    body: RigidBody
    node: str
    components: Triple
    member: str | None = None


class Unknown(NamedTuple):
    letter: str
    suffix: str
    kind: str  # "reaction", "joint" or "link"
    actions: tuple[BodyAction, ...]  # those of its unit value

    @property
    def name(self) -> str:
        return f"{self.letter}_{self.suffix}"


class BodyLoad(NamedTuple):
    """A point load, or the resultant of a member's spread loads, taken at the point `place`."""

    body: RigidBody
    place: Vector
    components: Triple
    where: str  # its node or its member
    spread_on: str | None = None


class Dissection:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.arithmetic = frame, frame.arithmetic
        self.restraints = frame.restraints()
        self.links = [name for name, member in frame.members.items() if _is_link(member)]
        self.pins = frame.spinning_pins(self.restraints)
        self._freed = self._freed_ends()
        self.body_of: dict[str, RigidBody] = {}  # of each node and each member
        members = [name for name in frame.members if name not in self.links]
        self.bodies = [self._body(name) for name in (*members, *frame.nodes) if name not in self.body_of]
        self.unknowns: list[Unknown] = []
        self._taken = set(frame.symbols)  # a load may be called M_A too
        for restraint in self.restraints:
            self._add_reaction(restraint)
        for (member, end), released in self._freed.items():
            self._add_joint(member, end, released)
        for link in self.links:
            self._add_link(link)
        order = {node: index for index, node in enumerate(frame.nodes)}
        self.unknowns.sort(key=lambda u: len(order) if u.kind == "link" else order[u.actions[0].node])
        self.loads = list(self._loads())

    def _freed_ends(self) -> dict[tuple[str, int], set[str]]:
        """The ends that are not rigidly joined to their nodes, with the forces that they do not carry."""
        freed: dict[tuple[str, int], set[str]] = {}
        for name, member in self.frame.members.items():
            if name not in self.links:
                for end, force in member.releases:
                    freed.setdefault((name, end), set()).add(force)
        # The pin of a hinge, with whatever acts on it, is counted as part of one of its members.
        for node in self.pins:
            if hinged := [end for end in self.frame.ends[node] if freed.get(end) == {"M"}]:
                del freed[hinged[0]]
        return freed

    def joined_to(self, name: str) -> Iterator[tuple[tuple[str, int], str]]:
        """The rigid joints of a member or a node, each with what it is joined to."""
        is_member = name in self.frame.members
        for member, end in [(name, 0), (name, 1)] if is_member else self.frame.ends[name]:
            if member not in self.links and (member, end) not in self._freed:
                yield (member, end), self.frame.members[member].node(end) if is_member else member

    def _body(self, first: str) -> RigidBody:
        body, joints = RigidBody(), list(walk([first], self.joined_to))
        for name in [first, *(far for _, _, far, closes in joints if not closes)]:
            (body.members if name in self.frame.members else body.nodes).append(name)
            self.body_of[name] = body
        body.loops = sum(closes for *_, closes in joints)
        body.turns = bool(body.members) or first not in self.pins
        return body

    def _add(self, letter: str, indices: list[str], kind: str, *actions: BodyAction) -> None:
        """An unknown, under the first of the indices that is free; failing that, with primes."""
        while all(f"{letter}_{index}" in self._taken for index in indices):
            indices.append(indices[-1] + "'")
        index = next(index for index in indices if f"{letter}_{index}" not in self._taken)
        self._taken.add(f"{letter}_{index}")
        self.unknowns.append(Unknown(letter, index, kind, actions))

    def _named(self, direction: Triple) -> tuple[str, Triple]:
        """The letter of a constraint's force along a direction, and the sense that it is positive in."""
        x, y, turn = direction
        if turn:
            return "M", direction
        if self.arithmetic.is_zero(x):
            return "V", (0, 1, 0)
        return ("H", (1, 0, 0)) if self.arithmetic.is_zero(y) else ("R", direction)

    def _add_reaction(self, restraint: Restraint) -> None:
        node, (letter, components) = restraint.node, self._named(restraint.direction)
        indices = [node, f"{node},k"] if restraint.flexibility else [node]
        self._add(letter, indices, "reaction", BodyAction(self.body_of[node], node, components))

    def _add_joint(self, member: str, end: int, released: set[str]) -> None:
        node = self.frame.members[member].node(end)
        carried: dict[str, Triple] = {"H": (1, 0, 0), "V": (0, 1, 0)}
        if released != {"M"}:
            point = self.frame.members[member].shape.end(end)
            readings = IN_PLANE.readings(point.tx, point.ty)
            carried = {
                name: scaled(r, 1 if end else -1) for name, r in readings.items() if name not in released
            }
        slides = self.frame.members[member].free_slides(end)
        if any(slide.is_slanted for slide in slides):
            across = [self._named(slides[0].across)] if len(slides) == 1 else []
            carried = dict([*across, *([("M", carried["M"])] if "M" in carried else [])])
        crowded = sum(other in self._freed for other in self.frame.ends[node]) > 1
        plain = not crowded and all(restraint.node != node for restraint in self.restraints)
        for letter, components in carried.items():
            on_member = BodyAction(self.body_of[member], node, components, member)
            on_node = BodyAction(self.body_of[node], node, scaled(components, -1))
            self._add(letter, [node if plain else f"{node},{member}"], "joint", on_member, on_node)

    def _add_link(self, name: str) -> None:
        member = self.frame.members[name]
        _, _, tx, ty, _ = member.shape.point(self.arithmetic.zero)
        pulls = ((member.part.start, (tx, ty, 0)), (member.part.end, (-tx, -ty, 0)))
        self._add("N", [name], "link", *(BodyAction(self.body_of[node], node, pull) for node, pull in pulls))

    def _loads(self) -> Iterator[BodyLoad]:
        for load in self.frame.node_loads:
            yield BodyLoad(
                self.body_of[load.where], self.frame.nodes[load.where], (load.fx, load.fy, load.m), load.where
            )
        for name, member in self.frame.members.items():
            x, y = start = member.shape.start
            for load in member.point_loads:
                point = member.shape.point(load.at)
                yield BodyLoad(
                    self.body_of[name], (x + point.x, y + point.y), (load.fx, load.fy, load.m), name
                )
            if member.spread_loads:
                yield BodyLoad(self.body_of[name], start, self.resultant(member, member.pieces), name, name)

    def resultant(self, member: LoadedMember, pieces: list[Piece]) -> Triple:
        """Of the spread loads on these pieces, with their moment about the member's first node."""
        resultant: Triple = (0, 0, 0)
        arithmetic, scale = self.arithmetic, 0.0
        for piece in pieces:
            fx, fy = piece.load["fx"], piece.load["fy"]
            spread = IN_PLANE.shift((fx, fy, 0), -piece.point.x, -piece.point.y)
            resultant = add(resultant, tuple(map(piece.interval.total, spread)))
            scale += (arithmetic.size(fx) + arithmetic.size(fy)) * arithmetic.size(
                piece.interval.high - piece.interval.low
            )
        scales = scale, scale, scale * chord_length(member)
        return tuple(map(arithmetic.clean, resultant, scales))


def _is_link(member: LoadedMember) -> bool:
    """Straight, hinged at both ends and unloaded between them, so that it carries N alone."""
    hinged = set(member.releases) == {(0, "M"), (1, "M")}
    return hinged and isinstance(member.shape, Straight) and not member.point_loads + member.spread_loads
