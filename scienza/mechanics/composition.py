"""Kinematic composition (composizione cinematica): a node's motion, built up member by member.

Walk from a support. Each member carries its far node along as if it were rigid, and then adds the motion Δ
that its own strain causes, which is a Mohr integral (`arc_integrals.py`):

    φ_B = φ_A + Δφ        ux_B = ux_A - φ_A (y_B - y_A) + Δux        uy_B = uy_A + φ_A (x_B - x_A) + Δuy

`Walk` does that in letters: a motion is kept as a sum of causes, each with the motion that a unit of it
gives. Some are unknown at first (how the starting node moves, how much a hinge opens). The `constraints` of
the other supports, and of each loop, then fix them. `Motions` puts in the values.

At the tip of a bent cantilever, the post does most of the work:

>>> from sympy import symbols
>>> from scienza.api.structure import Structure, frame_of
>>> from scienza.mechanics.solver import solve_plane
>>> h, l, P, EI = symbols("h l P EI", positive=True)
>>> s = Structure(EI=EI)
>>> s.node("A", 0, 0); s.node("B", 0, h); s.node("C", l, h); s.beam("A", "B"); s.beam("B", "C")
>>> s.fix("A"); s.force("C", fy=-P)
>>> motions = Motions(solve_plane(frame_of(s), IN_PLANE))
>>> sinking = motions.of_node("C")["uy"]
>>> [(share.where, motions.arithmetic.result(share.value)) for share in motions.shares(sinking)]
[('AB', -P*h*l**2/EI), ('BC', -P*l**3/(3*EI))]
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.equations import Elimination
from scienza.arithmetic.interface import Scalar, dot
from scienza.mechanics.arc_integrals import MemberState, Term, mohr_integrals
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.graphs import walk
from scienza.mechanics.model import STRENGTH
from scienza.mechanics.planes import AXES, IN_PLANE, Triple, less, scaled
from scienza.mechanics.solver import PlaneSolution

CAUSES = ("M", "N", "T", "Mb", "Mt", "Tz", "temperature", "settlement", "spring", "misfit")


class Cause(NamedTuple):
    """One of these:

    - "node": a component `which` of the motion of the node `where`;
    - "jump": what the release `which`, an end and a force, of the member `where` lets through;
    - "joint": the same for a release with a spring, which yields by its force over its stiffness;
    - "misfit": how much too long the member `where` was made;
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
"""Σ cause · (ux, uy, φ). Under Δφ alone, a point l further along x has {Δφ: (0, l, 1)}."""


class Leg(NamedTuple):
    """A member, walked from its `near` node to its `far` one. It `closes` a loop if that is not new."""

    member: str
    near: str
    far: str
    forwards: bool
    closes: bool

    @property
    def near_end(self) -> int:
        """Of the member: 0 is that at its first node, and 1 that at its second."""
        return 0 if self.forwards else 1

    @property
    def far_end(self) -> int:
        return 1 - self.near_end


class Constraint(NamedTuple):
    """Σ coefficient·cause = 0, along a direction."""

    row: Row
    about: int | Leg | None  # a restraint's number, the leg that closes a loop, or None for a free motion
    direction: Triple = (0, 0, 0)


def along(motion: Motion, direction: Triple) -> Row:
    """One component of a motion, as a coefficient for each cause."""
    return {cause: c for cause, move in motion.items() if (c := dot(direction, move))}


class Walk:
    """The motion of every node and of every member's ends, in terms of causes."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly, self.frame, self.plane = assembly, assembly.frame, assembly.plane
        self.roots: list[str] = []  # where it starts: once, unless the structure is in pieces
        self.legs: dict[str, Leg] = {}  # by member
        self.arrivals: dict[str, Leg] = {}  # by the node that each reaches
        self.nodes: dict[str, Motion] = {}
        self.ends: dict[tuple[str, int], Motion] = {}  # of each member, at its first and its second node
        for root in sorted(self.frame.nodes, key=self._hold, reverse=True):
            if root not in self.nodes:
                self._start(root)
                for name, near, far, closes in walk([root], self.frame.links):
                    self._cross(Leg(name, near, far, near == self.frame.members[name].node(0), closes))

    def _cross(self, leg: Leg) -> None:
        """From the near node through its joint, along the member, and through the far joint."""
        self.legs[leg.member] = leg
        start = self.nodes[leg.near] | self.jumps(leg, at_far_end=False)  # new causes, so | is their sum
        end = self.across(leg, start)
        self.ends[leg.member, leg.near_end], self.ends[leg.member, leg.far_end] = start, end
        if not leg.closes:
            self.nodes[leg.far] = end | self.jumps(leg, at_far_end=True)
            self.arrivals[leg.far] = leg

    def across(self, leg: Leg, start: Motion) -> Motion:
        """The motion of a leg's far end: rigid transport of its near end's, plus its own Δ."""
        member = self.frame.members[leg.member]
        dx, dy = member.shape.chord
        reach = (dx, dy) if leg.forwards else (-dx, -dy)
        carried = {cause: self.plane.carry(move, *reach) for cause, move in start.items()}
        moved = carried | dict(zip(own_causes(leg.member), AXES, strict=True))
        if member.misfit and self.plane is IN_PLANE:  # the chord grows in the same ratio as the axis
            moved[Cause("misfit", leg.member, None)] = scaled((*reach, 0), 1 / member.length)
        return moved

    def _hold(self, node: str) -> tuple[int, bool]:
        """The walk starts from the node that is held best: by a support, or failing that by a spring."""
        support = self.frame.parts.supports.get(node)
        if support:
            return STRENGTH[support.kind], True
        return -1, any(restraint.node == node for restraint in self.assembly.restraints)

    def _start(self, root: str) -> None:
        """What its support holds is known, and the rest of its motion is not."""
        self.roots.append(root)
        self.nodes[root] = {}
        for k, axis in enumerate(AXES):
            cause, move = Cause("node", root, k), axis
            for j, (node, direction, flexibility, _) in enumerate(self.assembly.restraints):
                is_along_axis = direction[k] and sum(map(bool, direction)) == 1
                if node == root and is_along_axis and not flexibility:
                    cause, move = Cause("support", root, j), direction
            self.nodes[root][cause] = move

    def jumps(self, leg: Leg, at_far_end: bool) -> Motion:
        """What the releases at one end of a leg let through.

        The pin of a hinge has no rotation of its own, so it takes that of the first member to reach it.
        """
        node, end = (leg.far, leg.far_end) if at_far_end else (leg.near, leg.near_end)
        first_member, _ = self.frame.ends[node][0]
        is_first = at_far_end or (node in self.roots and leg.member == first_member)
        turns_the_pin = is_first and node in self.assembly.pins
        free = {
            Cause("jump", leg.member, (end, gap.force)): gap.reading
            for gap in self.assembly.gaps[leg.member]
            if gap.end == end and not gap.stiffness and not (turns_the_pin and gap.force == "M")
        }
        return free | self.yields(leg, end)

    def yields(self, leg: Leg, end: int) -> Motion:
        """What the springs at the first (0) or second (1) end of a leg's member let through."""
        return {
            Cause("joint", leg.member, (end, gap.force)): scaled(gap.reading, 1 if leg.forwards else -1)
            for gap in self.assembly.gaps[leg.member]
            if gap.end == end and gap.stiffness
        }

    def constraints(self, modes: list[Row]) -> list[Constraint]:
        """All that fixes the unknown causes. `modes` are the free motions of a mechanism."""
        return [*self._at_supports(), *self._at_closures(), *self._on_free_motions(modes)]

    def _at_supports(self) -> Iterator[Constraint]:
        """Along each restraint, a node moves as far as the restraint gives way. Springs come last."""
        for j, restraint in enumerate(self.assembly.restraints):
            row = along(self.nodes[restraint.node], restraint.direction)
            gives = Cause("support", restraint.node, j)
            if gives not in row:  # or the walk began by using it
                yield Constraint(row | {gives: -1}, j, restraint.direction)

    def _at_closures(self) -> Iterator[Constraint]:
        """A leg that closes a loop must stay joined to its far node, but for its releases there."""
        for leg in self.legs.values():
            if leg.closes:
                gap = self.ends[leg.member, leg.far_end] | self.yields(leg, leg.far_end)
                for cause, move in self.nodes[leg.far].items():
                    gap[cause] = less(gap.get(cause, (0, 0, 0)), move)
                for direction in self._held(leg.member, leg.far_end):
                    yield Constraint(along(gap, direction), leg, direction)

    def _held(self, name: str, end: int) -> list[Triple]:
        """The directions in which the end of a member is not free of its node."""
        if self.plane is not IN_PLANE:
            return list(AXES)
        member = self.frame.members[name]
        slides = member.free_slides(end)
        turn = [] if (end, "M") in member.releases else [AXES[2]]
        if len(slides) == 1:  # along T if N is released, and along N if T is
            return [scaled(slides[0].across, -1 if slides[0].force == "N" else 1), *turn]
        return turn if slides else [*AXES[:2], *turn]

    def _on_free_motions(self, modes: list[Row]) -> Iterator[Constraint]:
        """A mechanism is placed where its nodes move least: there Σ displacement · free motion = 0."""
        for mode in modes:
            row: Row = defaultdict(int)
            for node, motion in self.nodes.items():
                moves = self.assembly.node_motion(node, defaultdict(int, mode))
                shifts = tuple(
                    0 if turns else move for move, turns in zip(moves, self.plane.turns, strict=True)
                )
                for cause, c in along(motion, shifts).items():
                    row[cause] += c
            yield Constraint(row, None)

    def path(self, node: str) -> list[Leg]:
        """The legs that lead to a node."""
        legs: list[Leg] = []
        while node in self.arrivals:
            legs.insert(0, self.arrivals[node])
            node = legs[0].near
        return legs

    def legs_for(self, node: str, constraints: list[Constraint]) -> list[Leg]:
        """The legs that lead to a node, and to where these constraints are written."""
        used = set(self.path(node))
        for _, about, _ in constraints:
            if about is None:
                used.update(self.arrivals.values())
            elif isinstance(about, Leg):
                used.update([about], self.path(about.near), self.path(about.far))
            else:
                used.update(self.path(self.assembly.restraints[about].node))
        return [leg for leg in self.legs.values() if leg in used]


def own_causes(member: str) -> list[Cause]:
    """The three components of a member's Δ."""
    return [Cause("own", member, k) for k in range(3)]


class Share(NamedTuple):
    """A part of a motion. `where` is a member or the node of what gives way, and `cause` is one of CAUSES."""

    where: str
    cause: str
    value: Scalar


class Motions:
    """A walk, with the strain of each member and the give of each support put in."""

    def __init__(self, solved: PlaneSolution) -> None:
        self.assembly, self.arithmetic = solved.assembly, solved.assembly.arithmetic
        self.frame, self.plane = self.assembly.frame, self.assembly.plane
        self.redundancy, self.mechanisms = solved.redundancy, len(solved.work.modes)
        self.state = solved.state
        self.walk = Walk(self.assembly)
        # Constraints that tell nothing new are those of the redundants, which the forces already satisfy.
        self._constraints = self.walk.constraints(solved.work.modes)
        rows = [constraint.row for constraint in self._constraints]
        size = partial(cause_size, self.assembly)
        self.equations = Elimination(self.arithmetic, rows, lambda cause: cause.is_unknown, size)
        self._terms: dict[Cause, list[Term]] = {}

    def levers(self, own: Cause) -> MemberState:
        """How each slice's strain moves a member's far end: by the forces of a unit action there."""
        leg, member = self.walk.legs[own.where], self.frame.members[own.where]
        (dx, dy), unit = member.shape.chord, AXES[own.which]
        # The member is clamped at its near end. Its first node is that clamp, or else bears the unit action.
        action = self.plane.shift(unit, -dx, -dy) if leg.forwards else scaled(unit, -1)
        scale = cause_size(self.assembly, own)
        return MemberState(member, self.plane, action, scales=(scale, scale * self.assembly.length))

    def terms(self, own: Cause) -> list[Term]:
        """Mohr's integrals for one component of a member's Δ."""
        if own not in self._terms:
            self._terms[own] = list(mohr_integrals(self.levers(own), self.state.member(own.where)))
        return self._terms[own]

    def spring(self, joint: Cause) -> tuple[Scalar, Scalar]:
        """The force and the stiffness of the spring in a joint."""
        return next(
            (self.state.amounts.get(j, 0), gap.stiffness)
            for j, (name, gap) in self.assembly.springs.items()
            if (name, (gap.end, gap.force)) == (joint.where, joint.which)
        )

    def _parts(self, cause: Cause) -> list[Share]:
        """The value of a known cause, term by term."""
        if cause.kind == "own":
            return [Share(cause.where, term.cause, term.value) for term in self.terms(cause)]
        if cause.kind == "misfit":
            return [Share(cause.where, "misfit", self.frame.members[cause.where].misfit)]
        if cause.kind == "joint":
            (end, _), (force, stiffness) = cause.which, self.spring(cause)
            return [Share(self.frame.members[cause.where].node(end), "spring", force / stiffness)]
        restraint = self.assembly.restraints[cause.which]
        if restraint.flexibility:
            return [Share(cause.where, "spring", -self.state.reaction(cause.which) * restraint.flexibility)]
        return [Share(cause.where, "settlement", restraint.settlement)]

    def shares(self, row: Row) -> Iterator[Share]:
        """What each strain and each support adds to a component of a motion."""
        for cause, coefficient in self.equations.resolved(row).items():
            for share in self._parts(cause):
                if share.value:
                    yield share._replace(value=share.value * coefficient)

    def value(self, row: Row, only: Callable[[Share], bool] = lambda share: True) -> Scalar:
        """A component of a motion: the sum of its shares, or of `only` some."""
        return self.arithmetic.sum([share.value for share in self.shares(row) if only(share)])

    def of_node(self, node: str) -> dict[str, Row]:
        """Each component of a node's motion. A hinge between members has no one rotation."""
        motion = self.walk.nodes[node]
        rows = {name: along(motion, axis) for name, axis in zip(self.plane.motions, AXES, strict=True)}
        if self.plane is IN_PLANE and self.frame.is_hinge(node):
            turns = list(self.turns_at(node).values())
            del rows["rotation"]
            if len(turns) == 1:
                rows["rotation"] = turns[0]
        return {name: self.equations.cleaned(row) for name, row in rows.items()}

    def turns_at(self, node: str) -> dict[str, Row]:
        """The rotation of each member's end at a node."""
        return {name: along(self.walk.ends[name, end], AXES[2]) for name, end in self.frame.ends[node]}

    def needed(self, rows: list[Row]) -> list[Constraint]:
        """The constraints without which these components cannot be found."""
        return [
            self._constraints[i]._replace(row=self.equations.rows[i]) for i in self.equations.needed(rows)
        ]


def having(**fields: str) -> Callable[[Share], bool]:
    """What picks the shares of one `cause`, or those from one place `where`."""
    return lambda share: all(getattr(share, name) == value for name, value in fields.items())


def cause_size(assembly: Assembly, cause: Cause) -> float:
    """1 for a displacement, 1/length for a rotation. It only tells floating point what is round-off."""
    if cause.kind == "support":
        return 1 / assembly.system.force_sizes[cause.which]
    if cause.kind == "misfit":
        return 1.0
    turns = cause.which[1] == "M" if cause.kind in ("jump", "joint") else assembly.plane.turns[cause.which]
    return 1 / assembly.length if turns else 1.0
