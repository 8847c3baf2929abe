"""Systems of forces on one structure, each found as by hand: its reactions, then a cut in each member."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from itertools import groupby, product
from typing import NamedTuple

from scienza.arithmetic.budget import TooLongError
from scienza.errors import ModelError
from scienza.mechanics.cuts import keeps_ahead
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.primary_bodies import PrimaryBodies
from scienza.mechanics.redundants import Redundant
from scienza.mechanics.resultants import Load
from scienza.mechanics.states import State
from scienza.steps import cuts, hand_order
from scienza.steps.cuts import MemberCuts
from scienza.steps.free_bodies import write_resultants
from scienza.steps.hand_order import HandSteps
from scienza.steps.plane import PlaneSteps
from scienza.text.formulas import Math
from scienza.text.typesetting import showing
from scienza.text.writer import math

MOST_MEMBERS = 14  # whose equations are written
MOST_DRAWN = 4  # cuts
ACROSS = (
    "Forces are positive along z, and moments about x and y. $M_t$ is about the member's tangent and $M_b$ "
    "about its left normal. Each force stands beside its lever arm."
)


class LoadSystem(NamedTuple):
    """A state, with its `loads` if they are not the real ones. It `is_given` if statics cannot find it."""

    state: State
    loads: Sequence[Load] | None = None
    is_given: bool = False


class Systems:
    """Each system has a number, which marks its symbols, or None. `needed` are the forces of each member."""

    def __init__(
        self,
        steps: PlaneSteps,
        systems: Mapping[str | None, LoadSystem],
        needed: Mapping[str, Sequence[str]],
        redundants: Sequence[Redundant] = (),
    ) -> None:
        self.steps, self.page, self.systems, frame = steps, steps.page, systems, steps.frame
        self.needed = {name: forces for name, forces in needed.items() if forces}
        self.is_small = len(frame.members) <= MOST_MEMBERS
        self.hands: dict[str | None, HandSteps] = {}
        self.cuts: dict[tuple[str | None, str], MemberCuts] = {}
        if not self.is_small:
            return
        solid = [name for system in systems.values() for name in system.state.inside]
        bodies = PrimaryBodies(steps.assembly, redundants, *solid)
        for number, system in systems.items():
            self.hands[number] = HandSteps(
                self.page, bodies.statics(system.state, system.loads), steps.angles, number
            )
        for name in (name for name in self.needed if name not in bodies.cut.links):
            axis = steps.axes.start(
                name, keeps_ahead([each.hand for each in self.hands.values()], frame.members[name])
            )
            for number, system in systems.items():
                self.cuts[number, name] = MemberCuts(self.hands[number], axis, system.state.member(name))

    def write_rules(self) -> None:
        if self.is_small:
            self.page.explain(hand_order.SIGNS if self.steps.plane is IN_PLANE else ACROSS)
        self.write_angles()

    def write_real_unknowns(self) -> None:
        """Those of the system with no number. Reactions that no equation here gives are listed."""
        real = self.systems[None]
        if real.is_given or not self.is_small:
            self.steps.write_reactions(real.state)
        self.write_rules()
        self.write_unknowns(None)

    def write_angles(self) -> None:
        if self.is_small and self.steps.plane is IN_PLANE:
            self.steps.angles.write(self.page)

    def write_unknowns(self, number: str | None) -> None:
        """The reactions, and the forces of the joints that the cuts feel, each with its equation."""
        if not self.is_small:
            return
        steps, system = self.hands[number], self.systems[number]
        hand, unknowns = steps.hand, steps.hand.cut.unknowns
        felt = {
            j
            for (n, name), cut in self.cuts.items()
            if n == number
            for force in self.needed[name]
            for j in cut.feels(force)
        }
        is_truss = len(hand.cut.links) == len(hand.frame.members)
        wanted = [
            j
            for j, unknown in enumerate(unknowns)
            if hand.values[j]
            and (
                j in felt
                or unknown.kind == "reaction"
                or (unknown.kind == "link" and unknown.suffix in self.needed and not is_truss)
            )
        ]
        # The resultant of a rectangle or a triangle on a straight member is known by heart.
        kept = {name for cut in self.cuts.values() for name in cut.side.names}
        used = (load for load in hand.loads if load.where in kept or not system.is_given)
        write_resultants(steps, (load for load in used if load.spread and not steps.is_plain(load)))
        if system.is_given:
            inner = [j for j in wanted if unknowns[j].kind != "reaction"]
            if inner:
                self.page.say("The forces of the joints and the links that the cuts need:")
            self.page.side_by_side(map(steps.found, inner))
            return
        known = [j for j in wanted if j in hand.known]
        if len(known) > 1:  # a lone one is the redundant itself
            self.page.side_by_side(map(steps.found, known))
        moves = hand.needed([j for j in wanted if j not in hand.known])
        with showing(steps.digits(moves)):
            steps.write_moves(moves)
        if is_truss and self.needed:
            self.page.explain("The forces of the bars follow from the balance of each joint in turn.")

    def write_members(self, number: str | None, but: Collection[str] = ()) -> None:
        """One line for each stretch on which a force is not zero."""
        for (own, name), cut in self.cuts.items():
            if own != number or name in but:
                continue
            try:
                lines = [(force, cut.sides(force, i), i) for force in self.needed[name] for i in cut.order]
            except (ModelError, TooLongError):
                self.page.say(
                    "The forces in {} have no short formula, so only the values of its integrals are given.",
                    name,
                )
                continue
            for (force, sides), run in groupby(lines, key=lambda line: line[:2]):
                pieces = [index for *_, index in run]
                if sides == [Math("0")]:
                    continue
                place = math(r"{},\ {} \text{ from } {}", name, cut.axis.variable, cut.side.node)
                if len(pieces) < len(cut.order):
                    place = math(r"{},\ {}", place, cut.stretch(pieces[0], pieces[-1]))
                symbol = math(r"{}: \quad {}", place, cut.symbol(force, number))
                self.page.equalities(symbol, *sides)
                cut.mark(force, pieces, number)

    def write_cuts(self, names: Collection[str]) -> None:
        """Each stretch beside its figure, with the lines of every system."""
        every = [[self.cuts[n, name] for n in self.systems] for name in self.with_cuts(names)]
        is_drawn = sum(len(each[0].order) for each in every) <= MOST_DRAWN
        if every and self.steps.plane is IN_PLANE:
            self.page.explain(cuts.SIGNS)
        for each in every:
            first = max(each, key=lambda cut: len(cut.side.forces) + len(cut.side.own))
            for index in first.order:
                if is_drawn:
                    with suppress(ModelError, TooLongError):
                        first.write_figure(index)
                with suppress(ModelError, TooLongError):
                    self.page.add(first.heading(index))
                for force, (number, cut) in product(
                    self.needed[first.member.name], zip(self.systems, each, strict=True)
                ):
                    symbol = cut.symbol(force, number)
                    try:
                        self.page.equalities(symbol, *cut.sides(force, index))
                        cut.mark(force, [index], number)
                    except (ModelError, TooLongError):
                        self.page.say(
                            "${}$ has no short formula, so its integrals are given by their values.", symbol
                        )

    def write_sums(self, name: str, state: State) -> None:
        """The formulas of a state that is a sum of the systems."""
        cut = next(cut for (_, own), cut in self.cuts.items() if own == name)
        for index in cut.order:
            place = math(r"{},\ {}", name, cut.stretch(index, index)) if cut.order[1:] else math("{}", name)
            for force in self.needed[name]:
                formula = self.steps.pencil.written(cut.axis.force(state.member(name), index, force))
                self.page.equation(r"{}: \quad {} = {}", place, cut.symbol(force, None), formula)

    def has_cut(self, name: str) -> bool:
        return any(own == name for _, own in self.cuts)

    def with_cuts(self, names: Collection[str]) -> list[str]:
        """Those of these members that have one, in the order in which they are needed."""
        return [name for name in self.needed if name in names and self.has_cut(name)]
