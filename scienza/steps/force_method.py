"""The force method, written as in an exam."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations_with_replacement
from typing import Any

from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.drawing.methods.force_method import center_picture, primary_picture, system_picture
from scienza.errors import ModelError
from scienza.mechanics.arc_integrals import straining
from scienza.mechanics.elastic_center import Center
from scienza.mechanics.fields import Fields
from scienza.mechanics.force_method import Primary
from scienza.mechanics.planes import RIGIDITY
from scienza.mechanics.rigid_limit import Limit
from scienza.mechanics.shapes import Straight
from scienza.mechanics.states import Work
from scienza.steps.digits import USUAL, digits_for
from scienza.steps.plane import PlaneSteps
from scienza.steps.redundants import describe, redundant_letter, write_degree
from scienza.steps.reference import reference_for
from scienza.steps.systems import LoadSystem, Systems
from scienza.steps.virtual_work import Law, kinds_of
from scienza.steps.work_sums import FEWEST_BARS, Account, Column, WorkSums
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol, reaction_symbol
from scienza.text.sums import combination, quotient
from scienza.text.typesetting import showing, with_decimal
from scienza.text.writer import Writer, listed, math, sentence

MOST_IN_FULL = 6  # redundants whose diagrams and integrals are all written out
MOST_IN_A_MATRIX = 12
MOST_SUPERPOSED = 3  # redundants whose share of each reaction is written out
MOST_CHECKS = 3
LONGEST_CHECK = 650  # characters of LaTeX, for a check that is written term by term
LONGEST_DATA = 2000  # and for one that only gives what its terms are made of


class ForceSteps(PlaneSteps):
    """`numbers` are the indices of the plane's redundants. A `mark` tells one half's loads from another's."""

    def __init__(
        self,
        page: Writer,
        fields: Fields,
        primary: Primary,
        numbers: list[int],
        mark: str = "",
        whole: PlaneSteps | None = None,
    ) -> None:
        super().__init__(page, fields, primary.assembly, whole)
        self.primary, self.numbers, self.letter = primary, numbers, redundant_letter(self.frame)
        self.unknowns = [Math(f"{self.letter}_{{{number}}}") for number in numbers]
        self.shown = range(max(primary.count, 1) if primary.count <= MOST_IN_FULL else 2)
        self.mark, self.zero = mark, f"0{mark}"
        self.bending = self.plane.forces[2]
        strained = [term for i in self.shown for term in primary.eta(i, i).terms]
        self.reference = reference_for(self, strained, ["EI", "GJ", "EA"])
        units: dict[str | None, LoadSystem] = {
            str(numbers[i]): LoadSystem(primary.units[i], loads=()) for i in self.shown
        }
        needed = {
            name: straining([primary.units[i].member(name) for i in self.shown])
            for name in self.frame.members
        }
        self.systems = Systems(
            self, {self.zero: LoadSystem(primary.loaded), **units}, needed, primary.redundants
        )

    def write(self, center: Center | None) -> None:
        primary, at_center = self.primary, self.primary.redundants[0].arm is not None
        self.step("degree", "Degree of redundancy")
        write_degree(self.page, primary.statics)
        if center and at_center:
            self.step("elastic-centre", "The elastic centre")
            self._locate(center)
        self._primary()
        integrated = self._solve(self.step)
        self.step("result", "Result")
        self.write_figure(primary.final, "The real structure.")
        self._superpose()
        self._final_forces(integrated)
        self._check()
        if center and not at_center:
            self._shortcut(center)

    def write_half(self, step: Callable[[], None]) -> None:
        """In short, for half of a structure: it goes on in the present step, and takes one more."""

        def only_one(key: str, _: str) -> None:
            if key == "flexibility-coefficients":
                step()

        with self.page.setting(adds=True):
            self._describe()
        self._solve(only_one)
        self._superpose()

    def _solve(self, step: Callable[[str, str], None]) -> set[str]:
        """From the systems to the redundants. Returns the members whose forces were integrated."""
        flexibility = [self._account(i, j) for i, j in combinations_with_replacement(self.shown, 2)]
        load_terms = [self._account(i, None) for i in self.shown]
        sums = WorkSums(self, [*flexibility, *load_terms], self.reference)
        integrated = {each.axis.member.name for account in sums.accounts for each in account.integrals}
        with showing(max(self._digits(self.primary), sums.digits())):
            step("systems", "Forces in the primary structure")
            self._states(integrated)
            step("flexibility-coefficients", "Flexibility coefficients")
            self._coefficients(sums, flexibility)
            step("load-terms", "Load terms")
            self._load_terms(sums, load_terms)
            step("compatibility", "Compatibility")
            self._compatibility()
        return integrated

    def _primary(self) -> None:
        page, primary = self.page, self.primary
        self.step("primary-structure", "Primary structure")
        figure = partial(primary_picture, primary, self.numbers, self.letter, self.angles.marks)
        with page.setting():
            page.beside(figure, "The primary structure, with its loads and its redundants.")
            page.explain(
                "Release one constraint for each redundant (incognita iperstatica), and put in its place the "
                "force that it carried. Equilibrium alone solves what is left, the primary structure "
                "(struttura principale)."
            )
            self._describe()

    def _describe(self) -> None:
        page, primary = self.page, self.primary
        for unknown, redundant in zip(self.unknowns[:MOST_IN_A_MATRIX], primary.redundants, strict=False):
            page.add(describe(self.assembly, unknown, redundant))
        if len(self.unknowns) > MOST_IN_A_MATRIX:
            page.say("The attribute `redundants` lists all {}.", len(self.unknowns))
        if spare := self.unknowns[primary.count :]:
            page.say("You left out {}, which strains no member and enters no other equation.", listed(spare))

    def _states(self, integrated: set[str]) -> None:
        """A member whose forces will be integrated has its cut drawn."""
        page, primary = self.page, self.primary
        self.systems.write_rules()
        for i in (None, *self.shown):
            number = self._index(i)
            page.beside(partial(system_picture, primary, i, number, self.letter), "System {}.", number)
            if i is None and not (self.frame.parts.point_loads or self.frame.parts.spread_loads):
                page.say(
                    "System {} is the primary structure by itself. With no load, it has no force.", number
                )
            elif i is None:
                page.say("System {} is the primary structure under the loads alone.", number)
            else:
                page.say("System {} is under ${} = 1$ alone.", number, self.unknowns[i])
            self.systems.write_unknowns(number)
            self.systems.write_members(number, but=integrated)
        if len(self.shown) < primary.count:
            page.say("The other {} unit systems go the same way.", primary.count - len(self.shown))
        self.systems.write_cuts(integrated)

    def _index(self, i: int | None) -> str:
        """None stands for the loads."""
        return self.zero if i is None else str(self.numbers[i])

    def _column(self, i: int | None) -> Column:
        number = self._index(i)
        return Column(f"system {number}", number)

    def _eta(self, i: int, j: int | None) -> Math:
        comma = "," if max(self.numbers) > 9 else ""
        return Math(rf"\eta_{{{self.numbers[i]}{comma}{self._index(j)}}}")

    def _account(self, i: int, j: int | None) -> Account:
        return Account(self, self._eta(i, j), self.primary.eta(i, j), self._column(i), self._column(j))

    def _law(self, works: list[Work]) -> Law:
        return Law(self.frame, [kind for work in works for kind in kinds_of(work)] or [self.bending])

    def _coefficients(self, sums: WorkSums, flexibility: list[Account]) -> None:
        page, primary, letter = self.page, self.primary, Math(self.letter)
        law = self._law([primary.eta(i, i) for i in self.shown])
        page.explain(
            r"By virtual work, the displacement along ${}_i$ that ${}_j = 1$ causes is $\eta_{ij} = {}$.",
            letter,
            letter,
            law.written("i", "j"),
        )
        if len(self.shown) > 1:
            page.explain(r"By Maxwell's theorem, $\eta_{ji} = \eta_{ij}$.")
        law.explain(page)
        sums.write_data()
        self.reference.write(page)
        pairs = combinations_with_replacement(self.unknowns[: len(self.shown)], 2)
        for account, pair in zip(flexibility, pairs, strict=True):
            sums.write(account)
            sums.mark(account, sentence("the displacement along ${}$ that ${} = 1$ causes", *pair))

    def _load_terms(self, sums: WorkSums, load_terms: list[Account]) -> None:
        page, primary, letter = self.page, self.primary, Math(self.letter)
        law = self._law([primary.eta(i, None) for i in self.shown])
        page.explain(r"System 0 leaves along ${}_i$ the gap $\eta_{i0} = {}$.", letter, law.written("i", 0))
        law.explain(page)
        for account, unknown in zip(load_terms, self.unknowns, strict=False):
            sums.write(account)
            sums.mark(account, sentence("the gap that system {} leaves along ${}$", self.zero, unknown))

    def _row(self, row: Row, is_scaled: bool) -> dict[Any, Value]:
        return {i: (self.reference.scaled if is_scaled else self.value)(c) for i, c in row.items()}

    def _left_side(self, row: dict[Any, Value]) -> Math:
        return combination((c, None if i is CONSTANT else self.unknowns[i]) for i, c in row.items())

    def _digits(self, primary: Primary) -> int:
        if len(primary.equations) > MOST_IN_A_MATRIX:
            return USUAL
        return digits_for([self._row(row, not force) for force, row in primary.equations])

    def _compatibility(self) -> None:
        page, primary, count = self.page, self.primary, self.primary.count
        page.explain(
            "The real structure has the constraints that were released, so every gap must close (congruenza; "
            r"the equations of Müller-Breslau): $\sum_j \eta_{ij} {}_j + \eta_{i0} = 0$.",
            Math(self.letter),
        )
        limits = [(force, row) for force, row in primary.equations if force]
        is_alone = count == len(self.unknowns) == 1 and not limits
        if count == 1:
            gap = self._row({0: primary.flexibility[0][0], CONSTANT: primary.load_terms[0]}, True)
            if is_alone:
                solved = self.unknowns[0], self.pencil.result(primary.values[0])
                page.equation(r"{} = 0 \quad \Rightarrow \quad {} = {}", self._left_side(gap), *solved)
            else:
                page.equation("{} = 0", self._left_side(gap))
        for force in dict.fromkeys(force for force, _ in limits):
            page.say(
                "Members with no ${}$ can be stressed without straining, and for such a stress the equations "
                r"say nothing. Give them all the same ${}$, and let it grow. Then $\int {}' {} \, ds = 0$ on "
                "them, which takes the place of an equation.",
                *[Math(RIGIDITY[force])] * 2,
                *[force_symbol(force)] * 2,
            )
        if len(self.shown) == count or count == 1:
            for (limit, mix), (_, row) in zip(primary.strainless, limits, strict=True):
                self._write_limit(limit, mix, row)
        if 1 < count <= MOST_IN_A_MATRIX:
            self._system(primary, self.unknowns if limits else self.unknowns[:count])
        if not is_alone:
            self._solution(self.unknowns, primary.values)
        for unknown, x in zip(self.unknowns[:MOST_IN_A_MATRIX], primary.values, strict=False):
            page.found(unknown, self.value(x), "the redundant, from compatibility")

    def _write_limit(self, limit: Limit, mix: Row, row: Row) -> None:
        """The stress that strains nothing, and the equation that it gives."""
        page, primary, members = self.page, self.primary, self.frame.members
        amounts = (math("{} = {}", self.unknowns[i], self.value(x)) for i, x in mix.items() if x)
        page.say("${}'$ is the stress due to {}.", force_symbol(limit.force), listed(amounts))
        are_straight = all(isinstance(members[name].shape, Straight) for name in limit.members)
        if limit.force == "N" and are_straight and self.systems.is_small:
            states = [(None, primary.loaded), *enumerate(primary.units)]
            pulls = {
                name: [state.member(name).mean_tension() for _, state in states] for name in limit.members
            }
            rows = []
            for name, (loaded, *units) in pulls.items():
                if own := self.arithmetic.sum([x * units[i] for i, x in mix.items()]):
                    rows.append([name, *map(self.value, (members[name].length, own, loaded, *units))])
            header = [Math(r"\ell"), Math("N'"), *(force_symbol("N", self._index(i)) for i, _ in states)]
            page.say(r"With the mean $N$ of each system, the integral is $\sum N' N \ell$:")
            page.table(["member", *header], rows)
        page.equation("{} = 0", self._left_side(self._row(row, False)))

    def _solution(self, unknowns: Sequence[Math], values: Sequence[Scalar]) -> None:
        found = zip(unknowns[: 2 * MOST_IN_A_MATRIX], values, strict=False)
        self.page.values((unknown, self.pencil.result(x)) for unknown, x in found)
        if len(values) > 2 * MOST_IN_A_MATRIX:
            self.page.say("The attribute `values` has all {}.", len(values))

    def _system(self, primary: Primary, unknowns: list[Math]) -> None:
        equations = sorted(primary.equations[: len(unknowns)], key=lambda each: bool(each[0]))  # limits last
        rows = [self._row(row, not force) for force, row in equations]
        matrix = [[row.get(j, 0) for j in range(len(unknowns))] for row in rows]
        self.page.matrices(matrix, unknowns, "=", [-row[CONSTANT] + 0 for row in rows])

    def _superpose(self) -> None:
        page, primary, mark = self.page, self.primary, self.mark
        force = self.bending if primary.final.has(self.bending) else self.plane.forces[0]
        whole, loaded, unit = (force_symbol(force, index) for index in ("", 0, "i"))
        template = r"Every force follows by superposition, as in ${} = {} + \sum {}_i {}$."
        page.explain(template, whole, loaded, Math(self.letter), unit)
        if len(primary.values) > MOST_SUPERPOSED or not self.systems.is_small:
            self.write_reactions(primary.final, mark)
            return
        lines = []
        for node, action in self.reactions:
            shares = [self.reaction(state, node, action) for state in (primary.loaded, *primary.units)]
            names = [None, *self.unknowns]
            terms = combination(zip(map(self.value, shares), names, strict=True))
            sides = [terms] if any(shares[1:]) else []
            sides.append(self.pencil.result(self.reaction(primary.final, node, action)))
            lines.append(Math(" = ").join([reaction_symbol(action, node, mark), *sides]))
        page.side_by_side(lines)
        self.mark_reactions(primary.final, mark)

    def _final_forces(self, integrated: set[str]) -> None:
        """Those that a diagram does not give: the formulas that were integrated, and the bars."""
        page, final = self.page, self.primary.final
        for name in self.systems.with_cuts(integrated):
            with page.unless_too_long("Some final forces have no short formula."), suppress(ModelError):
                self.systems.write_sums(name, final)
        bars = [name for name in self.systems.needed if not self.systems.has_cut(name)]
        if self.systems.is_small and len(bars) >= FEWEST_BARS:
            page.values(
                (math("N_{{}}", name), self.value(final.member(name).mean_tension())) for name in bars
            )

    def _check(self) -> None:
        page, primary = self.page, self.primary
        works = {i: Work(primary.units[i], primary.final) for i in _telling_systems(primary)}
        law = self._law([*works.values(), *(primary.eta(i, i) for i in works)])
        accounts = [
            Account(
                self,
                math(r"\left[{}\right]" if self.reference.scale else "{}", law.written(self.numbers[i], "")),
                work,
                self._column(i),
                Column("final"),
            )
            for i, work in works.items()
        ]
        sums = WorkSums(self, accounts, self.reference, is_a_check=True)
        written = [stages[0] for account in accounts for stages, _ in sums.terms(account)]
        length = sum(len(each.tex) for each in written) / len(accounts)
        has_data = length <= LONGEST_DATA
        if has_data:  # the final ordinates end the result
            sums.write_ordinates(but=["temperature", *(self._column(i).heading for i in self.shown)])
        self.step("check", "Check")
        page.explain("No gap may be left: a unit system does no work through the final strains.")
        if has_data:
            sums.write_rules()
            sums.write_bars_and_arcs()
        for account in accounts:
            gap = self.arithmetic.clean(
                sum(account.values), 1e5 * sum(map(self.arithmetic.size, account.values))
            )
            sums.write(account, gap, in_full=length <= LONGEST_CHECK)

    def _locate(self, center: Center) -> None:
        page = self.page
        page.say(
            "Give each slice of {} the elastic weight $ds/EI$. Their centroid $G$ is the elastic centre "
            "(baricentro elastico).",
            listed(center.members),
        )
        weight = self.reference.scaled(center.weight)
        law = math(r"\int {}", self.reference.before(Math(r"\frac{ds}{EI}")))
        page.equalities(self.reference.before(Math("W")), law, with_decimal(weight))
        for axis, moment, coordinate in zip(map(Math, "xy"), center.moments, center.point, strict=True):
            page.equalities(
                math("{}_G", axis),
                math(r"\frac{1}{W} \int {} \, \frac{ds}{EI}", axis),
                quotient(self.reference.scaled(moment), weight),
                self.pencil.result(coordinate),
            )
        page.explain(
            "A force through $G$ gives a bending moment whose weighted sum is zero, so it turns nothing: "
            "applied there on a rigid arm, the couple uncouples from the two forces."
        )

    def _shortcut(self, center: Center) -> None:
        page = self.page
        self.step("shortcut", "A shortcut: the elastic centre")
        moved = Primary(self.primary.statics, center.redundants)
        page.beside(partial(center_picture, moved), "The redundants at the elastic centre.")
        self._locate(center)
        unknowns = [Math(name) for name in ("H_G", "V_G", "M_G")]
        page.say("With the redundants there, the equations of compatibility are:")
        with showing(self._digits(moved)):
            self._system(moved, unknowns)
        if moved.flexibility[0][1]:
            page.say("The two forces stay coupled, since $x$ and $y$ are not principal axes of the weights.")
        self._solution(unknowns, moved.values)
        page.say('Try `force_method(s, "elastic center")` to see them worked out.')


def _telling_systems(primary: Primary) -> list[int]:
    """A few unit systems, of which one at least does work if any redundant is wrong."""
    order = range(len(primary.redundants))
    left = {j for j in order if primary.values[j]} or set(order)
    chosen: list[int] = []

    def coupled(i: int) -> set[int]:
        return {j for j in left if primary.flexibility[i][j]}

    while len(chosen) < MOST_CHECKS and coupled(
        best := max(order, key=lambda i: (len(coupled(i)), len(primary.units[i].stressed)))
    ):
        chosen.append(best)
        left -= coupled(best)
    return sorted(chosen) or [0]
