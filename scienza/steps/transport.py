"""The walk written out: motions carried from node to node, and the conditions that fix the unknown ones."""

from collections.abc import Callable

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar, dot
from scienza.arithmetic.values import Value
from scienza.mechanics.composition import Cause, Constraint, Leg, Motion, Motions, along
from scienza.mechanics.planes import AXES, Plane, Triple
from scienza.text.formulas import Math
from scienza.text.phrases import motion_symbol
from scienza.text.sums import combination, quotient
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, listed, math, sentence

_JUMPS = {
    "M": (r"\theta", "an unknown relative rotation ${}$"),
    "T": ("v", "an unknown relative slip across the axis ${}$"),
    "N": ("w", "an unknown relative slip along the axis ${}$"),
    "S": ("s", "an unknown relative slip ${}$ in the direction of the slide"),
    "S'": ("t", "an unknown relative slip ${}$ in the direction of the second slide"),
}


class Transport:
    """`value` makes a number of the arithmetic fit to print."""

    def __init__(self, page: Writer, motions: Motions, value: Callable[[Scalar], Value]) -> None:
        self.page, self.motions, self.value = page, motions, value
        self.walk, self.plane = motions.walk, motions.plane

    def symbol(self, cause: Cause) -> Math:
        if cause.kind == "own":
            return math(r"\Delta {}^{{}}", motion_symbol(self.plane.motions[cause.which]), cause.where)
        if cause.kind == "misfit":
            return math(r"\Delta \ell^{{}}", cause.where)
        if cause.kind in ("jump", "joint"):
            end, force = cause.which
            node = self.motions.frame.members[cause.where].node(end)
            return math(_JUMPS[force][0] + "_{{}}^{{}}", node, cause.where)
        return self._at(cause.where, cause.which)

    def _at(self, node: str, k: int) -> Math:
        return motion_symbol(self.plane.motions[k], node)

    def _arrival(self, leg: Leg, k: int) -> Math:
        """The motion of a leg's far end, before it is joined to its node."""
        return math("{}^{{}}", self._at(leg.far, k), leg.member)

    def _in_letters(self, row: Row) -> Math:
        causes = sorted(row, key=lambda cause: cause.kind == "own")
        return combination(
            (self.value(row[cause]), self.symbol(cause))
            for cause in causes
            if cause.kind != "own" or self.motions.terms(cause)
        )

    def in_unknowns(self, row: Row) -> Math:
        row = self.motions.equations.cleaned(row)
        terms = [(self.value(c), self.symbol(cause)) for cause, c in row.items() if cause.is_unknown]
        known = self.motions.value({cause: c for cause, c in row.items() if not cause.is_unknown})
        return combination([*terms, (self.value(known), None)])

    def write_springs(self, causes: list[Cause]) -> None:
        """How far the springs in these joints yield."""
        for cause in causes:
            member, (end, force) = self.motions.frame.members[cause.where], cause.which
            joint = next(each for each in member.joints if each[:2] == cause.which)
            place = member.name, member.node(end)
            if joint.is_slanted:
                x, y, _ = joint.direction
                point = member.shape.end(end)
                readings = self.plane.readings(point.tx, point.ty)
                shares = [(self.value(dot(readings[name], joint.direction)), Math(name)) for name in "NT"]
                self.page.say(
                    r"The spring of {} at {} lies along $({};\ {})$, so it takes the force ${} = {}$, and "
                    "yields by that over its stiffness:",
                    *place,
                    self.value(x),
                    self.value(y),
                    Math(force),
                    combination(shares),
                )
            else:
                self.page.say(
                    "The spring of {} at {} yields by ${}$ there over its stiffness:", *place, Math(force)
                )
            taken, stiffness = self.motions.spring(cause)
            ratio = quotient(self.value(taken), self.value(stiffness))
            self.page.equalities(self.symbol(cause), ratio, self.value(taken / stiffness))

    def write_misfits(self, members: list[str]) -> None:
        for name in members:
            member = self.motions.frame.members[name]
            self.page.say(
                r"{} has the misfit ${} = {}$ in its length $\ell = {}$. Its chord grows in that ratio, and "
                "its ends do not turn.",
                name,
                self.symbol(Cause("misfit", name, None)),
                self.value(member.misfit),
                self.value(member.length),
            )

    def write_legs(self, legs: list[Leg], node: str) -> None:
        """The way to a node."""
        page, walk = self.page, self.walk
        page.explain(
            r"Each member carries its far node along as if it were rigid, and then adds its own $\Delta$."
        )
        ends = [walk.ends[leg.member, end] for leg in legs for end in (0, 1)]
        moving = [
            k
            for k in rotations_first(self.plane)
            if any(self.in_unknowns(along(end, AXES[k])).tex != "0" for end in ends)
        ]
        for root in walk.roots:
            if root == node or any(leg.near == root for leg in legs):
                self._start(root)
        for leg in legs:
            self._leg(leg, moving)

    def _start(self, root: str) -> None:
        motion, sentences = self.walk.nodes[root], [sentence("Start from {}.", root)]
        held = [
            math("{} = {}", self._at(root, k), self.in_unknowns(along(motion, AXES[k])))
            for k in rotations_first(self.plane)
            if Cause("node", root, k) not in motion
        ]
        if held:
            sentences.append(sentence("Its support gives {}.", listed(held)))
        if unknown := [self.symbol(cause) for cause in motion if cause.is_unknown]:
            template = "{} is not known yet." if len(unknown) == 1 else "{} are not known yet."
            sentences.append(sentence(template, listed(unknown)))
        self.page.paragraph(*sentences)

    def _leg(self, leg: Leg, components: list[int]) -> None:
        page, walk = self.page, self.walk
        near = walk.jumps(leg, at_far_end=False)
        far = {} if leg.closes else walk.jumps(leg, at_far_end=True)
        way = leg.near, leg.far, leg.member
        if jumps := [
            sentence(_JUMPS[jump.which[1]][1], self.symbol(jump)) for jump in near | far if jump.is_unknown
        ]:
            page.say("From {} to {} along {}, with {}:", *way, listed(jumps))
        else:
            page.say("From {} to {} along {}:", *way)
        letters = walk.across(leg, _own_letters(leg.near) | near) | far
        reached = walk.ends[leg.member, int(leg.forwards)] | far
        for k in components:
            page.equalities(
                self._arrival(leg, k) if leg.closes else self._at(leg.far, k),
                self._in_letters(self.motions.equations.cleaned(along(letters, AXES[k]))),
                self.in_unknowns(along(reached, AXES[k])),
            )

    def write_conditions(self, conditions: list[Constraint]) -> None:
        page = self.page
        if not conditions:
            page.say("The support at the start has left nothing unknown, so no other condition is needed.")
            return
        page.explain("The unknown motions must be such that every constraint is respected.")
        for row, about, direction in conditions:
            if about is None:
                page.say(
                    "A free motion is left. Of all the positions, take that in which the nodes move least:"
                )
                page.equation("{} = 0", self.in_unknowns(row))
            elif isinstance(about, Leg):
                self._closure(about, direction, row)
            else:
                self._support(about, direction)
        page.say("Solving:")
        for unknown in dict.fromkeys(c for each in conditions for c in each.row if c.is_unknown):
            page.equalities(self.symbol(unknown), with_decimal(self.value(self.motions.value({unknown: 1}))))

    def beyond_spring(self, cause: Cause) -> Math:
        """The rotation of a member's end that a spring holds, from that of its node."""
        end = cause.which[0]
        node = self.motions.frame.members[cause.where].node(end)
        return self._in_letters({Cause("node", node, 2): 1, cause: -1 if end else 1})

    def _closure(self, leg: Leg, direction: Triple, row: Row) -> None:
        terms = [(self.value(c), self._arrival(leg, k)) for k, c in enumerate(direction) if c]
        springs = self.motions.equations.cleaned(along(self.walk.yields(leg, int(leg.forwards)), direction))
        reached = combination(
            [*terms, *((self.value(c), self.symbol(cause)) for cause, c in springs.items())]
        )
        there = self._in_letters(along(_own_letters(leg.far), direction))
        self.page.say("{} must stay joined to {}, so ${} = {}$:", leg.member, leg.far, reached, there)
        self.page.equation("{} = 0", self.in_unknowns(row))

    def _support(self, restraint: int, direction: Triple) -> None:
        node, _, flexibility, _ = self.motions.assembly.restraints[restraint]
        gives = self.value(self.motions.value({Cause("support", node, restraint): 1}))
        if flexibility:
            self.page.say("The spring at {} yields by its force over its stiffness:", node)
        else:
            self.page.say("The support at {} settles:" if gives else "The support at {} holds:", node)
        self.page.equalities(
            self._in_letters(along(_own_letters(node), direction)),
            self.in_unknowns(along(self.walk.nodes[node], direction)),
            gives,
        )


def _own_letters(node: str) -> Motion:
    """A node's motion with each component standing for itself."""
    return {Cause("node", node, k): axis for k, axis in enumerate(AXES)}


def rotations_first(plane: Plane) -> list[int]:
    """The components of a motion in the order that they are worked out."""
    return sorted(range(3), key=lambda k: not plane.turns[k])
