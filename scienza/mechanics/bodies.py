"""A structure taken apart into rigid bodies, with an unknown force for every constraint removed."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from scienza.mechanics.frame import Frame, LoadedMember
from scienza.mechanics.graphs import walk
from scienza.mechanics.planes import AXES, IN_PLANE, Plane, Triple, scaled
from scienza.mechanics.resultants import loads_of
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
    restraint: int | None = None  # the number of a reaction's

    @property
    def name(self) -> str:
        return f"{self.letter}_{self.suffix}"


class Dissection:
    """The `opened` ends of members are parted from their nodes too, and a `solid` member is never a link."""

    def __init__(
        self, frame: Frame, plane: Plane = IN_PLANE, opened: Collection[tuple[str, int]] = (), solid: str = ""
    ) -> None:
        self.frame, self.plane, self.arithmetic = frame, plane, frame.arithmetic
        self.restraints, self._opened = frame.restraints(plane), opened
        hinged = frame.members if plane is IN_PLANE else {}  # across the plane every joint is rigid
        self.links = [name for name, member in hinged.items() if _is_link(member) and name != solid]
        self.pins = frame.spinning_pins(self.restraints) if hinged else set()
        self.closings: list[tuple[str, int]] = []  # an end on each closed loop
        self._freed = self._freed_ends()
        self.body_of: dict[str, RigidBody] = {}  # of each node and each member
        members = [name for name in frame.members if name not in self.links]
        self.bodies = [self._body(name) for name in (*members, *frame.nodes) if name not in self.body_of]
        self.unknowns: list[Unknown] = []
        self._taken = set(frame.symbols)  # a load may be called M_A too
        for number in range(len(self.restraints)):
            self._add_reaction(number)
        for (member, end), released in self._freed.items():
            self._add_joint(member, end, released)
        for link in self.links:
            self._add_link(link)
        order = {node: index for index, node in enumerate(frame.nodes)}
        self.unknowns.sort(key=lambda u: len(order) if u.kind == "link" else order[u.actions[0].node])
        self.loads = list(loads_of(frame, plane))

    def _freed_ends(self) -> dict[tuple[str, int], set[str]]:
        """The ends that are not rigidly joined to their nodes, with the forces that they do not carry."""
        freed: dict[tuple[str, int], set[str]] = {}
        for name, member in self.frame.members.items():
            if name not in self.links and self.plane is IN_PLANE:
                for end, force in member.releases:
                    freed.setdefault((name, end), set()).add(force)
        # The pin of a hinge, with whatever acts on it, is counted as part of one of its members.
        for node in self.pins:
            ends = [end for end in self.frame.ends[node] if end not in self._opened]
            if hinged := [end for end in ends if freed.get(end) == {"M"}]:
                del freed[hinged[0]]
        return {end: set() for end in self._opened if end[0] not in self.links} | freed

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
        closings = [end for end, *_, closes in joints if closes]
        self.closings += closings
        body.loops = len(closings)
        body.turns = bool(body.members) or first not in self.pins
        return body

    def _add(
        self, letter: str, indices: list[str], kind: str, *actions: BodyAction, restraint: int | None = None
    ) -> None:
        """An unknown, under the first of the indices that is free; failing that, with primes."""
        while all(f"{letter}_{index}" in self._taken for index in indices):
            indices.append(indices[-1] + "'")
        index = next(index for index in indices if f"{letter}_{index}" not in self._taken)
        self._taken.add(f"{letter}_{index}")
        self.unknowns.append(Unknown(letter, index, kind, actions, restraint))

    def _named(self, direction: Triple) -> tuple[str, Triple]:
        """The letter of a constraint's force along a direction, and the sense that it is positive in."""
        x, y, turn = direction
        if turn:
            return "M", direction
        if self.arithmetic.is_zero(x):
            return "V", (0, 1, 0)
        return ("H", (1, 0, 0)) if self.arithmetic.is_zero(y) else ("R", direction)

    def is_couple(self, unknown: Unknown) -> bool:
        return self.plane.is_couple(unknown.actions[0].components)

    def _add_reaction(self, number: int) -> None:
        node, direction, flexibility, _ = self.restraints[number]
        if self.plane is IN_PLANE:
            letter, direction = self._named(direction)
            indices = [node, f"{node},k"] if flexibility else [node]
        else:
            letter, indices = [("Z", [node]), ("M", [f"x,{node}"]), ("M", [f"y,{node}"])][
                AXES.index(direction)
            ]
        self._add(
            letter, indices, "reaction", BodyAction(self.body_of[node], node, direction), restraint=number
        )

    def _add_joint(self, member: str, end: int, released: set[str]) -> None:
        node = self.frame.members[member].node(end)
        carried: dict[str, Triple] = {"H": (1, 0, 0), "V": (0, 1, 0)}
        if released != {"M"} or (member, end) in self._opened:
            point = self.frame.members[member].shape.end(end)
            readings = self.plane.readings(point.tx, point.ty)
            carried = {
                name: scaled(r, 1 if end else -1) for name, r in readings.items() if name not in released
            }
        slides = self.frame.members[member].free_slides(end)
        if self.plane is IN_PLANE and any(slide.is_slanted for slide in slides):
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


def _is_link(member: LoadedMember) -> bool:
    """Straight, hinged at both ends and unloaded between them, so that it carries N alone."""
    hinged = set(member.releases) == {(0, "M"), (1, "M")}
    return hinged and isinstance(member.shape, Straight) and not member.point_loads + member.spread_loads
