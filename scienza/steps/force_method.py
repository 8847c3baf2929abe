"""The force method, written as in an exam."""

from functools import partial

from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.drawing.methods.force_method import center_picture, primary_picture, states_picture
from scienza.mechanics.arc_integrals import straining
from scienza.mechanics.elastic_center import Center
from scienza.mechanics.fields import Fields
from scienza.mechanics.force_method import Primary, Statics
from scienza.mechanics.planes import RIGIDITY
from scienza.mechanics.states import Work
from scienza.steps.digits import digits_for
from scienza.steps.plane import PlaneSteps
from scienza.steps.redundants import describe, named_reaction
from scienza.steps.virtual_work import kinds_of, work_law, written_terms
from scienza.text.formulas import Math
from scienza.text.phrases import counted, force_symbol, write_notes
from scienza.text.sums import combination, factor, write_sum
from scienza.text.typesetting import showing, with_decimal
from scienza.text.writer import Writer, listed, math, total

MOST_IN_FULL = 6  # redundants whose diagrams and integrals are all written out
MOST_IN_A_MATRIX = 12
MOST_CHECKS = 3


class ForceSteps(PlaneSteps):
    """`numbers` are the indices of the plane's redundants."""

    def __init__(self, page: Writer, fields: Fields, primary: Primary, numbers: list[int]) -> None:
        super().__init__(page, fields, primary.assembly)
        self.primary, self.numbers = primary, numbers
        self.unknowns = [Math(f"X_{{{number}}}") for number in numbers]
        self.shown = range(max(primary.count, 1) if primary.count <= MOST_IN_FULL else 2)
        self.bending = self.plane.forces[2]

    def write(self, center: Center | None) -> None:
        at_center = self.primary.redundants[0].arm is not None
        self.step("degree", "Degree of redundancy")
        write_degree(self.page, self.primary.statics)
        if center and at_center:
            self.step("elastic-centre", "The elastic centre")
            self._locate(center)
        self._primary()
        with showing(_digits(self.primary)):
            self._states()
            self._coefficients()
            self._compatibility()
        self.page.say("Solving:")
        for unknown, value in zip(self.unknowns, self.primary.values, strict=True):
            self.write_value(unknown, value)
        self._result()
        self._check()
        if center and not at_center:
            self._shortcut(center)

    def _primary(self) -> None:
        page, primary = self.page, self.primary
        self.step("primary-structure", "Primary structure")
        page.say(
            "Release one constraint for each redundant (incognita iperstatica), and put in its place the "
            "force that it carried. Equilibrium alone solves what is left, the primary structure "
            "(struttura principale)."
        )
        for unknown, redundant in zip(self.unknowns, primary.redundants, strict=True):
            page.add(describe(self.assembly, unknown, redundant))
        if spare := self.unknowns[primary.count :]:
            page.say("You left out {}, which strains no member and enters no other equation.", listed(spare))
        figure = partial(primary_picture, primary, self.numbers)
        page.figure(figure, "The structure, and its primary structure with the redundants.")

    def _states(self) -> None:
        page, primary = self.page, self.primary
        self.step("systems", "Forces in the primary structure")
        states = {0: primary.loaded} | {self.numbers[i]: primary.units[i] for i in self.shown}
        page.say(
            "System 0 is the primary structure under the loads alone. System $j$ is the primary structure "
            "under $X_j = 1$ alone."
        )
        if len(self.shown) < primary.count:
            page.say(
                "Only the first {} redundants are written out; the others go the same way.", len(self.shown)
            )
        figure = partial(states_picture, primary, self.numbers, len(self.shown))
        page.figure(figure, "The diagrams of the primary structure.")
        rows = []
        for j in range(len(self.assembly.restraints)):
            symbol, sign = named_reaction(self.assembly, j)
            if any(reactions := [state.reaction(j) * sign for state in states.values()]):
                rows.append([symbol, *map(self.value, reactions)])
        if rows:
            page.table(["reaction", *(f"system {number}" for number in states)], rows)
        needed = {
            name: straining([primary.units[i].member(name) for i in self.shown])
            for name in self.frame.members
        }
        self.axes.write_forces(page, states, needed)

    def _eta(self, i: int, j: int | None) -> Math:
        comma = "," if max(self.numbers) > 9 else ""
        return Math(rf"\eta_{{{self.numbers[i]}{comma}{0 if j is None else self.numbers[j]}}}")

    def _coefficients(self) -> None:
        self.step("flexibility-coefficients", "Flexibility coefficients")
        self.page.say(
            r"$\eta_{ij}$ is the displacement along $X_i$ that $X_j = 1$ causes. By virtual work, and with "
            r"$\eta_{ji} = \eta_{ij}$ by Maxwell's theorem:"
        )
        self._integrate("j", [(i, j) for i in self.shown for j in self.shown[i:]])
        self.step("load-terms", "Load terms")
        self.page.say(r"$\eta_{i0}$ is the misfit along $X_i$ that system 0 leaves.")
        if any(restraint.settlement for restraint in self.assembly.restraints):
            self.page.say("Each settlement $c$ works with the reaction $R_i$ that system $i$ has there.")
        self._integrate("0", [(i, None) for i in self.shown])

    def _integrate(self, letter: str, pairs: list[tuple[int, int | None]]) -> None:
        """The law, then each coefficient. None stands for system 0."""
        terms = {pair: self.primary.eta(*pair) for pair in pairs}
        kinds = [kind for work in terms.values() for kind in kinds_of(work)] or [self.bending]
        self.page.equation(r"\eta_{i{}} = {}", Math(letter), work_law(kinds, "i", letter))
        for (i, j), work in terms.items():
            write_sum(self.page, self._eta(i, j), written_terms(work, self.axes), self.value(work.value))

    def _row(self, row: Row) -> Math:
        return combination(
            (self.value(c), None if i is CONSTANT else self.unknowns[i]) for i, c in row.items()
        )

    def _compatibility(self) -> None:
        page, primary, count = self.page, self.primary, self.primary.count
        self.step("compatibility", "Compatibility")
        page.say(
            "The real structure has the constraints that were released, so every misfit must vanish "
            "(congruenza; the equations of Müller-Breslau):"
        )
        page.equation(r"\sum_j \eta_{ij} X_j + \eta_{i0} = 0")
        if count == 1:
            row: Row = {0: primary.flexibility[0][0], CONSTANT: primary.load_terms[0]}
            page.equation("{} = 0", self._row(row))
        elif 1 < count <= MOST_IN_A_MATRIX:
            self._system(primary, self.unknowns[:count])
        for force, row in primary.equations:
            if force:
                rigidity = Math(RIGIDITY[force])
                page.say(
                    "Members with no ${}$ can be stressed without straining, so one equation says nothing. "
                    "Give them all the same ${}$ and let it grow. In the limit:",
                    rigidity,
                    rigidity,
                )
                page.equation("{} = 0", self._row(row))

    def _system(self, primary: Primary, unknowns: list[Math]) -> None:
        count = len(unknowns)
        matrix = [[self.value(c) for c in row[:count]] for row in primary.flexibility[:count]]
        self.page.matrices(matrix, unknowns, "=", [self.value(-term) for term in primary.load_terms[:count]])

    def _result(self) -> None:
        page, primary = self.page, self.primary
        self.step("result", "Result")
        bends = primary.final.has(self.bending)
        force = self.bending if bends else self.plane.forces[0]
        symbols = (force_symbol(force, index) for index in ("", 0, "i"))
        page.say(r"Every force follows by superposition, as in ${} = {} + \sum X_i {}$.", *symbols)
        self.write_state(primary.final, "The real structure.")

    def _check(self) -> None:
        page, primary = self.page, self.primary
        self.step("check", "Check")
        page.say(
            "The final forces must leave no misfit: any unit system, working through the final strains, "
            "must give zero:"
        )
        for i in _telling_systems(primary):
            self._misfit(i)

    def _misfit(self, i: int) -> None:
        page, work = self.page, Work(self.primary.units[i], self.primary.final)
        kinds, values = kinds_of(work) or [self.bending], [value for value in work.values if value]
        sides = [work_law(kinds, self.numbers[i], "")]
        if values:
            sides.append(total(map(self.value, values)))
        elif work.values:  # every integral vanishes by itself
            sides.append(total(written for written, _ in written_terms(work, self.axes)))
        misfit = self.value(self.arithmetic.clean(sum(values), 1e5 * sum(map(self.arithmetic.size, values))))
        page.equalities(*sides, misfit)

    def _locate(self, center: Center) -> None:
        page = self.page
        page.say(
            "Give each slice of {} the elastic weight $ds/EI$. Their centroid $G$ is the elastic centre "
            "(baricentro elastico).",
            listed(center.members),
        )
        page.equation(r"W = \int \frac{ds}{EI} = {}", with_decimal(self.value(center.weight)))
        for axis, moment, coordinate in zip(map(Math, "xy"), center.moments, center.point, strict=True):
            page.equalities(
                math("{}_G", axis),
                math(r"\frac{1}{W} \int {} \, \frac{ds}{EI}", axis),
                math(r"\frac{1}{W} \cdot {}", factor(self.value(moment))),
                with_decimal(self.value(coordinate)),
            )
        page.say(
            "A force through $G$ gives a bending moment whose weighted sum is zero, so it turns nothing: "
            "applied there on a rigid arm, the couple uncouples from the two forces."
        )

    def _shortcut(self, center: Center) -> None:
        page = self.page
        self.step("shortcut", "A shortcut: the elastic centre")
        self._locate(center)
        moved = Primary(self.primary.statics, center.redundants)
        unknowns = [Math(name) for name in ("H_G", "V_G", "M_G")]
        figure = partial(center_picture, moved)
        page.figure(figure, "The redundants at the elastic centre.")
        with showing(_digits(moved)):
            self._system(moved, unknowns)
        if moved.flexibility[0][1]:
            page.say("The two forces stay coupled, since $x$ and $y$ are not principal axes of the weights.")
        for unknown, value in zip(unknowns, moved.values, strict=True):
            self.write_value(unknown, value)


def _digits(primary: Primary) -> int:
    return digits_for(primary.arithmetic, [row for _, row in primary.equations])


def _telling_systems(primary: Primary) -> list[int]:
    """A few unit systems, of which one at least does work if any redundant is wrong."""
    order = range(len(primary.redundants))
    left = {j for j in order if primary.values[j]} or set(order)
    chosen: list[int] = []

    def coupled(i: int) -> set[int]:
        return {j for j in left if primary.flexibility[i][j]}

    while len(chosen) < MOST_CHECKS and coupled(best := max(order, key=lambda i: len(coupled(i)))):
        chosen.append(best)
        left -= coupled(best)
    return sorted(chosen) or [0]


def write_degree(page: Writer, statics: Statics) -> None:
    assembly, frame = statics.assembly, statics.assembly.frame
    redundancy, mechanisms, pieces = len(statics.free), statics.mechanisms, frame.count_pieces()
    loops = len(frame.members) - len(frame.nodes) + pieces
    reactions, releases = len(assembly.restraints), len(assembly.system.loads) - 3 * len(frame.nodes)
    facts = [counted(reactions, "{} reaction component", "{} reaction components", "no reaction components")]
    terms = [math("{}", reactions)]
    if loops:
        facts.append(
            counted(loops, "{} closed loop (3 unknowns a loop)", "{} closed loops (3 unknowns a loop)")
        )
        terms.append(math(r"3 \cdot {}", loops))
    if releases:
        facts.append(counted(releases, "{} internal release", "{} internal releases"))
        terms.append(math("- {}", releases))
    page.say(
        "The structure has {}. Equilibrium gives {} equations, so for the degrees of redundancy $i$ "
        r"(iperstaticità) and of freedom $\ell$ (labilità):",
        listed(facts),
        3 * pieces,
    )
    page.equation(r"i - \ell = {} - {} = {}", total(terms), 3 * pieces, redundancy - mechanisms)
    if mechanisms:
        page.say(
            r"It can move in $\ell = {}$ way, which the loads do not drive, so $i = {}$."
            if mechanisms == 1
            else r"It can move in $\ell = {}$ ways, which the loads do not drive, so $i = {}$.",
            mechanisms,
            redundancy,
        )
    else:
        page.say(r"Nothing can move without straining, so $\ell = 0$ and $i = {}$.", redundancy)
    write_notes(page, frame)
