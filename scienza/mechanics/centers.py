"""The centres of rotation of a mechanism (catene cinematiche). It uses nothing of the solver.

A body that moves by (u, v) at the origin and turns by φ, turns about the point (-v/φ, u/φ). Written as
(-v, u, φ), that point may also lie at infinity, where φ = 0. The relative centre C_ij comes in the same way
from the motion of j less that of i, and the ground is body 0, so that C_0j is the absolute centre C_j.
Since (j - i) = (k - i) + (j - k), the centres C_ik, C_kj and C_ij lie in one line.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple, TypeAlias

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar, Vector, dot
from scienza.mechanics.bodies import RigidBody
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.planes import AXES, IN_PLANE, Triple, less, scaled

GROUND = 0
MARGIN = 1000  # on the scale of a motion, which has been through an elimination

Pair: TypeAlias = tuple[int, int]  # two bodies, the lower number first
Spot: TypeAlias = Triple  # (x, y, 1) from the origin, or (x, y, 0) at infinity in that direction


class Clue(NamedTuple):
    """A centre is one spot, or lies on the line through two.

    A constraint at a node is a "hinge", a "roller", a "slider", or a "guide" that only stops the rotation.
    A "link" is named by its member, and an "alignment" goes `via` a third body.
    """

    kind: str
    spots: tuple[Spot, ...]
    where: str = ""
    via: int = GROUND


class Hold(NamedTuple):
    """The directions in which a body's point must follow a node, and whether it must turn with it."""

    body: int
    forces: list[Vector]
    couple: bool


class Linkage:
    """The parts that move as one. A body has its number among the free bodies, and bars are numbered next."""

    def __init__(self, statics: FreeBodies) -> None:
        self.statics, self.cut, self.frame = statics, statics.cut, statics.frame
        self.arithmetic, self.origin = statics.arithmetic, next(iter(self.frame.nodes.values()))
        modes = statics.constraints.null_space(range(len(statics.equations)))
        size = self.arithmetic.size
        self._scales = [MARGIN * max(size(x) * statics.row_sizes[i] for i, x in m.items()) for m in modes]
        self._of_bodies = [self._body_motions(mode) for mode in modes]
        self.solids = [body for body in self.cut.bodies if body.members]
        self.motions: dict[int, list[Triple]] = {GROUND: [(0, 0, 0)] * len(modes)}  # one in each mode
        self.body_of: dict[str, int] = {}  # of each member; of those that move as one, the first
        for number, body in enumerate(self.solids, 1):
            self._join(body.members, [motions[body] for motions in self._of_bodies], number)
        for link in self.cut.links:
            self._join([link], self._link_motions(link), max(len(self.solids), *self.motions) + 1)
        self.links = self._constraining_links()
        self._leave_out_links()

    def _body_motions(self, mode: Row) -> dict[RigidBody, Triple]:
        """At the origin. Each equation of equilibrium goes with one component of a body's motion."""
        at_pole: dict[RigidBody, list[Scalar]] = {body: [0, 0, 0] for body in self.cut.bodies}
        for i, motion in mode.items():
            at_pole[self.statics.equations[i].body][self.statics.equations[i].axis] = motion
        return {
            body: IN_PLANE.carry(tuple(motion), *scaled(self.spot(self.statics.poles[body]), -1)[:2])
            for body, motion in at_pole.items()
        }

    def _link_motions(self, name: str) -> list[Triple]:
        """A link turns by what its second end moves across it, beyond its first."""
        member, found = self.frame.members[name], []
        ends, (dx, dy) = (member.node(0), member.node(1)), member.shape.chord
        for motions in self._of_bodies:
            first, second = (IN_PLANE.carry(motions[self.cut.body_of[n]], *self.spot(n)[:2]) for n in ends)
            turn = (dx * (second[1] - first[1]) - dy * (second[0] - first[0])) / (dx * dx + dy * dy)
            found.append(IN_PLANE.carry((*first[:2], turn), *scaled(self.spot(ends[0]), -1)[:2]))
        return found

    def _join(self, members: list[str], motions: list[Triple], new: int) -> None:
        body = next((n for n, known in self.motions.items() if not self._spots(known, motions)), new)
        self.motions.setdefault(body, motions)
        self.body_of |= dict.fromkeys(members, body)

    def members(self, body: int) -> list[str]:
        return [name for name, number in self.body_of.items() if number == body]

    def _constraining_links(self) -> list[str]:
        """A bar that moves by itself between two bodies is their constraint, and no body of its own."""
        lone = {
            n: self.members(n)[0] for n in self.motions if n > len(self.solids) and len(self.members(n)) == 1
        }
        return [
            name
            for name in lone.values()
            if self.frame.members[name].part.kind == "bar"
            and all(set(self._pinned_at(self.frame.members[name].node(end))) - set(lone) for end in (0, 1))
        ]

    def _leave_out_links(self) -> None:
        for link in self.links:
            del self.motions[self.body_of.pop(link)]
        bars = [body for body in self.motions if body > len(self.solids)]
        numbers = {body: number for number, body in enumerate(bars, len(self.solids) + 1)}
        self.motions = {numbers.get(body, body): motions for body, motions in self.motions.items()}
        self.body_of = {name: numbers.get(body, body) for name, body in self.body_of.items()}

    def spot(self, node: str) -> Spot:
        return *self.arithmetic.offset(self.origin, self.frame.nodes[node]), 1

    def _spots(self, first: list[Triple], second: list[Triple]) -> list[Spot]:
        """The relative centre in each mode that moves one against the other."""
        clean, spots = self.arithmetic.clean, []
        for one, other, scale in zip(first, second, self._scales, strict=True):
            u, v, turn = less(other, one)
            x, y, turn = clean(-v, scale), clean(u, scale), clean(turn, scale / self.statics.length)
            if x or y or turn:
                spots.append(scaled((x, y, turn), 1 / (turn or x or y)))
        return spots

    def in_line(self, *spots: Spot) -> bool:
        """Of three spots."""
        (ax, ay, aw), (bx, by, bw), third = spots
        size, length, scale = self.arithmetic.size, self.statics.length, MARGIN / self.statics.length
        for x, y, w in spots:
            scale *= size(x) + size(y) + length * size(w)
        return self.arithmetic.is_zero(
            dot((ay * bw - aw * by, aw * bx - ax * bw, ax * by - ay * bx), third), scale
        )

    def coincide(self, first: Spot, second: Spot) -> bool:
        return all(self.in_line(first, second, axis) for axis in AXES)

    @cached_property
    def centers(self) -> dict[Pair, Spot]:
        """Those that are the same in every motion. With one degree of freedom, all are."""
        centers = {}
        for i, j in combinations(self.motions, 2):
            first, *others = self._spots(self.motions[i], self.motions[j])
            if all(self.coincide(first, other) for other in others):
                centers[i, j] = first
        return centers

    def _holds(self, node: str) -> Iterator[Hold]:
        """How the ground and each member's end are tied to a node."""
        actions = [(u.kind, u.actions[0]) for u in self.cut.unknowns if u.actions[0].node == node]
        yield self._hold(GROUND, [action.components for kind, action in actions if kind == "reaction"])
        for name, end in self.frame.ends[node]:
            carried = [action.components for _, action in actions if action.member == name]
            if name in self.cut.links:
                carried = list(AXES[:2])
            elif ((name, end), node) in self.cut.joined_to(name):
                carried = list(AXES)
            if name in self.body_of:
                yield self._hold(self.body_of[name], carried)

    def _hold(self, body: int, carried: list[Triple]) -> Hold:
        forces = [(x, y) for x, y, turn in carried if not turn]
        skew = [force for force in forces if not self._are_parallel(forces[0], force)]
        return Hold(body, forces[:1] + skew[:1], len(forces) < len(carried))

    def _are_parallel(self, first: Vector, second: Vector) -> bool:
        return self.coincide((*first, 0), (*second, 0))

    def _pinned_at(self, node: str) -> list[int]:
        return list(dict.fromkeys(hold.body for hold in self._holds(node) if len(hold.forces) == 2))

    @cached_property
    def constraints(self) -> dict[Pair, list[Clue]]:
        """A force that two bodies can exchange does no work, so it passes through their relative centre."""
        clues: dict[Pair, list[Clue]] = defaultdict(list)
        for node in self.frame.nodes:
            for first, second in combinations(self._holds(node), 2):
                clue, pair = self._clue(node, first, second), ordered(first.body, second.body)
                if clue and first.body != second.body and clue not in clues[pair]:
                    clues[pair].append(clue)
        for link in self.links:
            ends = [self.frame.members[link].node(end) for end in (0, 1)]
            for i, j in product(*map(self._pinned_at, ends)):
                if i != j:
                    clues[ordered(i, j)].append(Clue("link", tuple(map(self.spot, ends)), link))
        return {pair: clues[pair] for pair in sorted(clues)}

    def _clue(self, node: str, first: Hold, second: Hold) -> Clue | None:
        fewer, more = sorted((first.forces, second.forces), key=len)
        forces = [force for force in fewer if len(more) == 2 or self._are_parallel(force, more[0])]
        turns_along = first.couple and second.couple
        if len(forces) == 2:
            return Clue("hinge", (self.spot(node),), node)
        if forces and turns_along:
            return Clue("slider", ((*forces[0], 0),), node)
        if forces:
            return Clue("roller", (self.spot(node), (*forces[0], 0)), node)
        return Clue("guide", AXES[:2], node) if turns_along else None

    @cached_property
    def reasons(self) -> dict[Pair, list[Clue]]:
        """The centres as a student finds them, each from one spot or from two lines, absolute ones first.

        One with no reason is given only by the equations.
        """
        found: dict[Pair, list[Clue]] = {}
        left = sorted(self.centers, key=lambda pair: (GROUND not in pair, pair not in self.constraints))
        for pair in left:
            if reason := self._settling(self.constraints.get(pair, [])):
                found[pair] = reason
        while left := [pair for pair in left if pair not in found]:
            known = {pair: self.centers[pair] for pair in found}
            aligned = ((pair, alignments(pair, self.motions, known, self.coincide)) for pair in left)
            clues = ((pair, [*self.constraints.get(pair, []), *lines]) for pair, lines in aligned)
            settled = ((pair, reason) for pair, each in clues if (reason := self._settling(each)))
            pair, reason = next(settled, (left[0], []))
            found[pair] = reason
        return found

    def _settling(self, clues: list[Clue]) -> list[Clue]:
        """One spot, or two different lines; nothing if the clues have neither."""
        spots = [clue for clue in clues if len(clue.spots) == 1]
        crossing = (
            [first, second]
            for first, second in combinations(clues, 2)
            if not all(self.in_line(*first.spots, spot) for spot in second.spots)
        )
        return spots[:1] or next(crossing, [])


def alignments(
    pair: Pair, bodies: Iterable[int], known: dict[Pair, Spot], coincide: Callable[[Spot, Spot], bool]
) -> Iterator[Clue]:
    """C_ij lies on the line through C_ik and C_kj, for each third body k of which both are known."""
    for third in bodies:
        sides = [ordered(body, third) for body in pair]
        if all(side in known for side in sides):
            first, second = (known[side] for side in sides)
            yield Clue("alignment", (first,) if coincide(first, second) else (first, second), via=third)


def ordered(first: int, second: int) -> Pair:
    return min(first, second), max(first, second)
