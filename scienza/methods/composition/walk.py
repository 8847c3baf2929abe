"""The kinematics of composition: a walk from a support that carries motions from node to node.

A motion is kept as a sum of causes, each with the motion that one unit of it gives. Some causes are unknown
at first (how the starting node moves, how much each hinge opens), and the support conditions find them.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias

from scienza.algebra.arithmetic import Scalar, dot
from scienza.algebra.echelon import CONSTANT, Echelon, Row
from scienza.algebra.linear import solve_square
from scienza.methods.force_method.redundants import STRENGTH
from scienza.methods.round_off import added, cleaned
from scienza.structures.assembly import Assembly
from scienza.structures.planes import AXES, Triple, add, scaled


class Cause(NamedTuple):
    """One of these:

    - "node": a component `which` of the motion of the node `where`;
    - "jump": what the release `which`, an end and a force, of the member `where` lets through;
    - "own": a component of the motion that the strain of a member gives its far end;
    - "support": how far the restraint number `which` gives way.
    """

    kind: str
    where: str
    which: Any

    @property
    def is_unknown(self) -> bool:
        return self.kind in ("node", "jump")


Motion: TypeAlias = dict[Cause, Triple]


class Leg(NamedTuple):
    """A member, walked from its `near` node to its `far` one. It `closes` a loop if that is not new."""

    member: str
    near: str
    far: str
    forwards: bool
    closes: bool


class Condition(NamedTuple):
    """Σ coefficient·cause = 0 along a direction: at a restraint, where a leg closes, or on a free motion."""

    row: Row
    about: int | Leg | None
    direction: Triple = (0, 0, 0)


def plus(first: Motion, second: Motion) -> Motion:
    return first | {
        cause: add(first[cause], move) if cause in first else move for cause, move in second.items()
    }


def along(motion: Motion, direction: Triple) -> Row:
    return {cause: c for cause, move in motion.items() if (c := dot(direction, move))}


class Walk:
    def __init__(self, assembly: Assembly, modes: list[Row]) -> None:
        self.assembly, self.frame, self.plane = assembly, assembly.frame, assembly.plane
        self.arithmetic = self.frame.arithmetic
        self.roots: list[str] = []
        self.legs: dict[str, Leg] = {}
        self.arrivals: dict[str, Leg] = {}
        self.nodes: dict[str, Motion] = {}
        self.ends: dict[tuple[str, int], Motion] = {}  # of each member, at its first and its second node
        self._closures: list[Condition] = []
        supports, sprung = self.frame.parts.supports, {r.node for r in assembly.restraints}

        def hold(node: str) -> int:
            """The walk starts from the node that is held best."""
            if node in supports:
                return STRENGTH[supports[node].kind]
            return -1 if node in sprung else -2

        for node in sorted(self.frame.nodes, key=hold, reverse=True):
            if node not in self.nodes:
                self._walk_from(node)
        self._choose([*self._supports(), *self._closures, *self._free_motions(modes)])
        self._solved: dict[Cause, dict[int, Scalar]] = {}

    def spins(self, node: str) -> bool:
        """Whether a node is a pin, with no rotation of its own: the walk lends it that of a member."""
        return len(self.assembly.equations[node]) == 2

    def _walk_from(self, root: str) -> None:
        self.roots.append(root)
        self.nodes[root] = {}
        for k, axis in enumerate(AXES):
            held = [
                j
                for j, r in enumerate(self.assembly.restraints)
                if r.node == root and not r.flexibility and [bool(c) for c in r.direction] == list(axis)
            ]
            cause = Cause("support", root, held[0]) if held else Cause("node", root, k)
            self.nodes[root][cause] = self.assembly.restraints[held[0]].direction if held else axis
        queue = [root]
        for near in queue:
            for name, end in self.frame.ends[near]:
                if name not in self.legs:
                    part = self.frame.members[name].part
                    far = part.start if end else part.end
                    self._cross(Leg(name, near, far, forwards=not end, closes=far in self.nodes))
                    if far not in queue:
                        queue.append(far)

    def jumps(self, leg: Leg, at_far_end: bool) -> Motion:
        """What the releases at one end of a leg let through, but for a rotation that a pin borrows."""
        node, end = (leg.far, int(leg.forwards)) if at_far_end else (leg.near, int(not leg.forwards))
        first = node in self.roots and self.frame.ends[node][0][0] == leg.member
        borrowed = self.spins(node) and (at_far_end or first)
        member = self.frame.members[leg.member]
        return {
            Cause("jump", leg.member, release): reading
            for release, (_, reading, _) in zip(member.releases, self.assembly.gaps[leg.member], strict=False)
            if release[0] == end and not (borrowed and release[1] == "M")
        }

    def reach(self, leg: Leg) -> tuple[Scalar, Scalar]:
        """From the near node to the far one."""
        dx, dy = self.frame.members[leg.member].shape.chord
        return (dx, dy) if leg.forwards else (-dx, -dy)

    def across(self, leg: Leg, start: Motion) -> Motion:
        """The motion of a leg's far end: rigid transport of its near end's, plus its own strain."""
        carried = {cause: self.plane.carry(move, *self.reach(leg)) for cause, move in start.items()}
        return carried | {Cause("own", leg.member, k): axis for k, axis in enumerate(AXES)}

    def _cross(self, leg: Leg) -> None:
        self.legs[leg.member] = leg
        start = self.nodes[leg.near] | self.jumps(leg, at_far_end=False)
        end = self.across(leg, start)
        self.ends[leg.member, int(not leg.forwards)], self.ends[leg.member, int(leg.forwards)] = start, end
        if not leg.closes:
            self.nodes[leg.far], self.arrivals[leg.far] = end | self.jumps(leg, at_far_end=True), leg
            return
        member = self.frame.members[leg.member]
        point = member.shape.point(self.arithmetic.one * int(leg.forwards))
        free = [f for at, f in member.releases if at == leg.forwards and f in self.plane.forces]
        readings = self.plane.readings(*map(self.arithmetic.simplified, (point.tx, point.ty)))
        directions = readings if {"N", "T"} & set(free) else dict(zip(readings, AXES, strict=True))
        gap = plus(end, {cause: scaled(move, -1) for cause, move in self.nodes[leg.far].items()})
        self._closures += [Condition(along(gap, d), leg, d) for f, d in directions.items() if f not in free]

    def _supports(self) -> Iterator[Condition]:
        for j, restraint in sorted(enumerate(self.assembly.restraints), key=lambda r: bool(r[1].flexibility)):
            row = along(self.nodes[restraint.node], restraint.direction)
            gives = Cause("support", restraint.node, j)
            if gives not in row:
                yield Condition(row | {gives: -1}, j, restraint.direction)

    def _free_motions(self, modes: list[Row]) -> Iterator[Condition]:
        """A mechanism is placed where its nodes move least."""
        for mode in modes:
            row: Row = defaultdict(int)
            for node, equations in self.assembly.equations.items():
                weights = [
                    mode.get(i, 0) * (not turns)
                    for i, turns in zip(equations, self.plane.turns, strict=False)
                ]
                for cause, c in along(self.nodes[node], (*weights, 0)[:3]).items():
                    row[cause] += c
            yield Condition(row, None)

    def size(self, cause: Cause) -> float:
        """1 for a displacement, 1/length for a rotation."""
        if cause.kind == "support":
            return 1 / self.assembly.system.force_sizes[cause.which]
        turns = cause.which[1] == "M" if cause.kind == "jump" else self.plane.turns[cause.which]
        return 1 / self.assembly.length if turns else 1.0

    def tidied(self, row: Row) -> Row:
        """Without the coefficients that are round-off."""
        weights = [] if self.arithmetic.exact else [abs(c) * self.size(cause) for cause, c in row.items()]
        noise = 1e-12 * max(weights, default=0.0)
        return {cause: c for cause, c in row.items() if cleaned(self.arithmetic, c, noise / self.size(cause))}

    def _choose(self, conditions: list[Condition]) -> None:
        """Keep the conditions that tell something new. The others are the force method's, and hold."""
        conditions = [condition._replace(row=self.tidied(condition.row)) for condition in conditions]
        rows = [{cause: c for cause, c in each.row.items() if cause.is_unknown} for each in conditions]
        known = Echelon(self.arithmetic, {cause: self.size(cause) for row in rows for cause in row})
        dependent = set(known.extend(rows))
        self.conditions = [each for index, each in enumerate(conditions) if index not in dependent]
        self.unknowns: list[Any] = list(known.solved)

    def weights(self, unknown: Cause) -> dict[int, Scalar]:
        """How much of each condition to add to an unknown, for every unknown to cancel."""
        if unknown not in self._solved:
            rows = [
                {i: each.row[u] for i, each in enumerate(self.conditions) if u in each.row}
                | {CONSTANT: int(u == unknown)}
                for u in self.unknowns
            ]
            found = solve_square(self.arithmetic, rows)
            sizes = [
                max(abs(c) * self.size(u) for u, c in each.row.items()) if not self.arithmetic.exact else 1.0
                for each in self.conditions
            ]
            noise = 1e-12 * self.size(unknown)
            self._solved[unknown] = {
                i: w for i, w in enumerate(found) if cleaned(self.arithmetic, w, noise / sizes[i])
            }
        return self._solved[unknown]

    def resolved(self, row: Row) -> Row:
        """The same quantity in terms of strains and supports alone."""
        terms: dict[Cause, list[Scalar]] = defaultdict(list)
        for cause, c in row.items():
            if not cause.is_unknown:
                terms[cause].append(c)
            elif cause in self.unknowns:
                for i, weight in self.weights(cause).items():
                    for source, coefficient in self.conditions[i].row.items():
                        if not source.is_unknown:
                            terms[source].append(c * weight * coefficient)
        return self.tidied({cause: added(self.arithmetic, parts) for cause, parts in terms.items()})

    def needed(self, rows: list[Row]) -> list[Condition]:
        """The conditions without which these quantities cannot be found."""
        chosen: set[int] = set()
        pending = list(rows)
        for row in pending:
            for unknown in (cause for cause in row if cause in self.unknowns):
                new = self.weights(unknown).keys() - chosen
                pending += [self.conditions[i].row for i in new]
                chosen |= new
        return [self.conditions[i] for i in sorted(chosen)]

    def path(self, node: str) -> list[Leg]:
        """The legs that lead to a node."""
        legs: list[Leg] = []
        while node in self.arrivals:
            legs.insert(0, self.arrivals[node])
            node = legs[0].near
        return legs

    def legs_for(self, node: str, conditions: list[Condition]) -> list[Leg]:
        """The legs that lead to a node, and to where these conditions are written."""
        used = set(self.path(node))
        for _, about, _ in conditions:
            if about is None:
                used.update(self.arrivals.values())
            elif isinstance(about, Leg):
                used.update([about], self.path(about.near), self.path(about.far))
            else:
                used.update(self.path(self.assembly.restraints[about].node))
        return [leg for leg in self.legs.values() if leg in used]
