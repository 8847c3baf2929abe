"""Kinematic composition, written as in an exam."""

from collections.abc import Iterable

from scienza.algebra.echelon import Row
from scienza.methods.composition.motions import Motions
from scienza.methods.composition.shares import write_shares
from scienza.methods.composition.walk import Cause, Condition, Leg, Motion, along
from scienza.methods.document.blocks import Math, Sentence
from scienza.methods.document.writer import Writer, drawn, listed, math, result, sentence, total
from scienza.methods.equations import combination, side_by_side
from scienza.methods.mohr.integrands import Axes, straining
from scienza.methods.mohr.states import AXES, Term
from scienza.methods.phrases import motion_symbol, positive, readable, write_reactions, write_sum
from scienza.structures.planes import IN_PLANE
from scienza.structures.solution import Solution

_JUMPS = {"M": (r"\theta", "rotation"), "T": ("v", "slip across the axis"), "N": ("w", "slip along the axis")}
# What each strain of a slice does: in words, and to each component of the motion of the far end F.
_LAWS = {
    "M": (
        "bends, and turns all that lies beyond it",
        r"\int (y - y_F) \frac{M}{EI} ds",
        r"\int (x_F - x) \frac{M}{EI} ds",
        r"\int \frac{M}{EI} ds",
    ),
    "N": ("lengthens along its tangent $t$", r"\int t_x \frac{N}{EA} ds", r"\int t_y \frac{N}{EA} ds", ""),
    "T": ("slips across its tangent $t$", r"\int t_y \frac{T}{GA} ds", r"- \int t_x \frac{T}{GA} ds", ""),
    "Mb": (
        "bends about its left normal $n$",
        r"- \int d_t \frac{M_b}{EI} ds",
        r"\int n_x \frac{M_b}{EI} ds",
        r"\int n_y \frac{M_b}{EI} ds",
    ),
    "Mt": (
        "twists about its tangent $t$",
        r"\int d_n \frac{M_t}{GJ} ds",
        r"\int t_x \frac{M_t}{GJ} ds",
        r"\int t_y \frac{M_t}{GJ} ds",
    ),
    "Tz": ("slips across the plane", r"\int \frac{T_z}{GA} ds", "", ""),
}


class CompositionSteps:
    """The steps of one plane, for the members and conditions that the node's motion depends on."""

    def __init__(self, page: Writer, solution: Solution, motions: Motions, node: str) -> None:
        self.page, self.solution, self.motions, self.node = page, solution, motions, node
        self.walk, self.plane, self.frame = motions.walk, motions.plane, motions.frame
        self.axes, self.value = Axes(self.frame), readable(motions.arithmetic)
        self.order = (2, 0, 1) if self.plane is IN_PLANE else (1, 2, 0)  # rotations first
        self.rows = motions.of_node(node)
        self.turns = motions.turns_at(node) if self.plane is IN_PLANE and "rotation" not in self.rows else {}
        self.conditions = self.walk.needed([*self.rows.values(), *self.turns.values()])
        used = set(self.walk.path(node))
        for condition in self.conditions:
            used.update(self._legs_of(condition))
        self.legs = [leg for leg in self.walk.legs.values() if leg in used]

    def _legs_of(self, condition: Condition) -> Iterable[Leg]:
        about = condition.about
        if isinstance(about, Leg):
            return [about, *self.walk.path(about.near), *self.walk.path(about.far)]
        if about is None:
            return self.walk.arrivals.values()
        return self.walk.path(self.motions.assembly.restraints[about].node)

    def write(self) -> None:
        self._forces()
        self._integrals()
        self._transport()
        self._conditions()
        self._result()
        self._step("Shares")
        write_shares(self.page, self.solution, self.motions, self.node)

    def _step(self, title: str) -> None:
        self.page.step(title if self.plane is IN_PLANE else f"{title}, out of the plane")

    def _forces(self) -> None:
        page, motions = self.page, self.motions
        self._step("Internal forces")
        if motions.redundancy:
            page.say("The structure is redundant, so its forces are those that the force method finds.")
        else:
            page.say("The structure is statically determinate, so equilibrium alone gives its forces.")
        for note in self.frame.notes:
            page.say("{}", note)
        page.figure(
            drawn("scienza.drawing.states", "forces_picture", self.solution, motions.state),
            "The forces to integrate.",
        )
        write_reactions(page, motions.state)
        needed = {leg.member: straining([motions.state.stress(leg.member)]) for leg in self.legs}
        self.axes.write_forces(page, {"": motions.state}, needed)

    def _integrals(self) -> None:
        page = self.page
        self._step("Mohr's integrals")
        owns = {leg: [Cause("own", leg.member, k) for k in self.order] for leg in self.legs}
        found = [term for own in owns.values() for each in own for term in self.motions.terms(each)]
        if not found:
            page.say("No member on the way to {} is strained: all moves rigidly.", self.node)
            return
        self._laws(found)
        for leg, own in owns.items():
            if not any(map(self.motions.terms, own)):
                page.say("{} is not strained.", leg.member)
                continue
            page.say("{}, held at {}, moves {} by:", leg.member, leg.near, leg.far)
            for each in filter(self.motions.terms, own):
                terms = [(tex, self.value(x)) for tex, x in self.axes.integrals(self.motions.terms(each))]
                write_sum(page, self._symbol(each), terms, self.value(self.motions.value({each: 1})))

    def _laws(self, terms: list[Term]) -> None:
        page = self.page
        laws = [law for force, law in _LAWS.items() if any(term.force == force for term in terms)]
        page.say(
            r"Take one member at a time, with its near end held still. Each slice $ds$ {}. Adding the slices "
            r"gives the motion $\Delta$ of the far end $F$:",
            listed(sentence(words) for words, *_ in laws),
        )
        formulas = [
            math(r"\Delta {} = {}", motion_symbol(self.plane.motions[k]), total(map(Math, parts)))
            for k in self.order
            if (parts := [law[k + 1] for law in laws if law[k + 1]])
        ]
        side_by_side(page, formulas)
        if self.plane is not IN_PLANE:
            page.say("From the slice, $F$ lies $d_t$ along the tangent and $d_n$ along the left normal.")
        if any(term.thermal for term in terms):
            page.say("A temperature adds its strain to $N/EA$ and its curvature to $M/EI$.")
        if backwards := [leg.member for leg in self.legs if not leg.forwards]:
            page.say("Every sign changes on {}, where the walk runs against the member.", listed(backwards))

    def _symbol(self, cause: Cause) -> Math:
        if cause.kind == "own":
            return math(r"\Delta {}^{{}}", motion_symbol(self.plane.motions[cause.which]), cause.where)
        if cause.kind == "jump":
            end, force = cause.which
            part = self.frame.members[cause.where].part
            return math(_JUMPS[force][0] + "_{{}}^{{}}", part.end if end else part.start, cause.where)
        return motion_symbol(self.plane.motions[cause.which], cause.where)

    def _in_letters(self, row: Row) -> Math:
        causes = sorted(row, key=lambda cause: cause.kind == "own")
        return combination(
            (self.value(row[cause]), self._symbol(cause))
            for cause in causes
            if cause.kind != "own" or self.motions.terms(cause)
        )

    def _in_unknowns(self, row: Row) -> Math:
        row = self.walk.tidied(row)
        terms = [(self.value(c), self._symbol(cause)) for cause, c in row.items() if cause.is_unknown]
        known = self.motions.value({cause: c for cause, c in row.items() if not cause.is_unknown})
        return combination([*terms, (self.value(known), None)])

    def _named(self, node: str) -> Motion:
        return {Cause("node", node, k): axis for k, axis in enumerate(AXES)}

    def _transport(self) -> None:
        page, walk = self.page, self.walk
        self._step("Rigid transport")
        page.say(
            r"Each member carries its far node along as if it were rigid, and then adds its own $\Delta$."
        )
        ends = [walk.ends[leg.member, end] for leg in self.legs for end in (0, 1)]
        moving = [
            k for k in self.order if any(self._in_unknowns(along(end, AXES[k])).tex != "0" for end in ends)
        ]
        starts = {leg.near for leg in self.legs} | {self.node}
        for root in (root for root in walk.roots if root in starts):
            self._start(root)
        for leg in self.legs:
            near, far = walk.jumps(leg, False), {} if leg.closes else walk.jumps(leg, True)
            page.say(
                "From {} to {} along {}{}:", leg.near, leg.far, leg.member, self._releases([*near, *far])
            )
            letters = walk.across(leg, self._named(leg.near) | near) | far
            reached = walk.ends[leg.member, int(leg.forwards)] | far
            for k in moving:
                name = self._arrival(leg, k) if leg.closes else self._symbol(Cause("node", leg.far, k))
                written = self._in_letters(walk.tidied(along(letters, AXES[k])))
                known = self._in_unknowns(along(reached, AXES[k]))
                page.equation(
                    *("{} = {}", name, written)
                    if known == written
                    else ("{} = {} = {}", name, written, known)
                )

    def _arrival(self, leg: Leg, k: int) -> Math:
        return math("{}^{{}}", self._symbol(Cause("node", leg.far, k)), leg.member)

    def _start(self, root: str) -> None:
        motion = self.walk.nodes[root]
        unknown = [self._symbol(cause) for cause in motion if cause.is_unknown]
        held = [
            math("{} = {}", self._symbol(Cause("node", root, k)), self._in_unknowns(along(motion, AXES[k])))
            for k in self.order
            if Cause("node", root, k) not in motion
        ]
        facts = [sentence("the support gives {}", listed(held))] * bool(held)
        facts += [sentence("{} {} not known yet", listed(unknown), "are" if unknown[1:] else "is")] * bool(
            unknown
        )
        self.page.say("Start from {}, where " + ", while ".join(["{}"] * len(facts)) + ".", root, *facts)

    def _releases(self, jumps: list[Cause]) -> Sentence:
        named = [sentence("{} ${}$", _JUMPS[jump.which[1]][1], self._symbol(jump)) for jump in jumps]
        return sentence(", with an unknown relative {}", listed(named)) if named else sentence("")

    def _conditions(self) -> None:
        page = self.page
        self._step("Support conditions")
        if not self.conditions:
            page.say("The support at the start has left nothing unknown, so no other condition is needed.")
            return
        page.say("The unknown motions must be such that every constraint is respected.")
        for condition in self.conditions:
            self._condition(condition)
        page.say("Solving:")
        for unknown in dict.fromkeys(c for each in self.conditions for c in each.row if c.is_unknown):
            page.equation(
                "{} = {}", self._symbol(unknown), result(self.value(self.motions.value({unknown: 1})))
            )

    def _condition(self, condition: Condition) -> None:
        page, about = self.page, condition.about
        if about is None:
            page.say("A free motion is left. Of all the positions, take that in which the nodes move least:")
            page.equation("{} = 0", self._in_unknowns(condition.row))
        elif isinstance(about, Leg):
            reached = combination(
                (self.value(c), self._arrival(about, k)) for k, c in enumerate(condition.direction) if c
            )
            there = self._in_letters(along(self._named(about.far), condition.direction))
            page.say("{} must stay joined to {}, so ${} = {}$:", about.member, about.far, reached, there)
            page.equation("{} = 0", self._in_unknowns(condition.row))
        else:
            restraint = self.motions.assembly.restraints[about]
            moved = self._in_letters(along(self._named(restraint.node), condition.direction))
            gives = self.value(self.motions.value({Cause("support", restraint.node, about): 1}))
            if restraint.flexibility:
                page.say("The spring at {} yields by its force over its stiffness:", restraint.node)
            else:
                page.say("The support at {} {}:", restraint.node, "settles" if gives else "holds")
            known = self._in_unknowns(along(self.walk.nodes[restraint.node], condition.direction))
            page.equation(
                *("{} = {}", moved, gives) if known == moved else ("{} = {} = {}", moved, known, gives)
            )

    def _result(self) -> None:
        page = self.page
        self._step("Result")
        named = [(motion_symbol(name, self.node), row) for name, row in self.rows.items()]
        if self.turns:
            page.say("{} is a hinge, so each member has its own rotation there.", self.node)
            named += [(math(r"\varphi_{{}}^{{}}", self.node, name), row) for name, row in self.turns.items()]
        for symbol, row in named:
            page.equation("{} = {}", symbol, result(self.value(self.motions.value(row))))
        page.say("They are positive {}.", positive(self.plane))
        if self.motions.mechanisms:
            page.say("The structure is a mechanism, so any of its free motions may be added.")
