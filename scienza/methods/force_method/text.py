"""The force method, written as in an exam."""

from scienza.algebra.echelon import CONSTANT, Row
from scienza.methods.document.blocks import Math
from scienza.methods.document.sums import combination, factor, write_sum
from scienza.methods.document.writer import Writer, drawn, listed, math, result, total
from scienza.methods.force_method.degree import write_degree
from scienza.methods.force_method.elastic_center import Center
from scienza.methods.force_method.names import describe, named_reaction
from scienza.methods.force_method.primary import Primary
from scienza.methods.force_method.virtual_work import Work, law
from scienza.methods.mohr.integrands import straining
from scienza.methods.mohr.plane_steps import PlaneSteps
from scienza.methods.phrases import force_symbol
from scienza.methods.round_off import added
from scienza.structures.planes import RIGIDITY
from scienza.structures.solution import Solution

MOST_IN_FULL = 6  # redundants whose diagrams and integrals are all written out
MOST_IN_A_MATRIX = 12
_FIGURES = "scienza.drawing.methods.force_method"


class ForceSteps(PlaneSteps):
    """`numbers` are the indices of the plane's redundants."""

    def __init__(self, page: Writer, solution: Solution, primary: Primary, numbers: list[int]) -> None:
        super().__init__(page, solution, primary.assembly)
        self.primary, self.numbers = primary, numbers
        self.unknowns = [Math(f"X_{{{number}}}") for number in numbers]
        self.shown = range(max(primary.count, 1) if primary.count <= MOST_IN_FULL else 2)
        self.bending = self.plane.forces[2]

    def write(self, center: Center | None) -> None:
        at_center = self.primary.cuts[0].arm is not None
        self.step("Degree of redundancy")
        write_degree(self.page, self.primary.statics)
        if center and at_center:
            self.step("The elastic centre")
            self._locate(center)
        self._primary()
        self._states()
        self._coefficients()
        self._compatibility()
        self._result()
        self._check()
        if center and not at_center:
            self._shortcut(center)

    def _primary(self) -> None:
        page, primary = self.page, self.primary
        self.step("Primary structure")
        page.say(
            "Release one constraint for each redundant (incognita iperstatica), and put in its place the "
            "force that it carried. Equilibrium alone solves what is left, the primary structure "
            "(struttura principale)."
        )
        for unknown, cut in zip(self.unknowns, primary.cuts, strict=True):
            page.say("${}$ is {}.", unknown, describe(self.assembly, cut))
        if spare := self.unknowns[primary.count :]:
            page.say("You left out {}, which strains no member and enters no other equation.", listed(spare))
        figure = drawn(_FIGURES, "primary_picture", self.solution, primary, self.numbers)
        page.figure(figure, "The structure, and its primary structure with the redundants.")

    def _states(self) -> None:
        page, primary = self.page, self.primary
        self.step("Forces in the primary structure")
        states = {0: primary.loaded} | {self.numbers[i]: primary.units[i] for i in self.shown}
        page.say(
            "System 0 is the primary structure under the loads alone. System $j$ is the primary structure "
            "under $X_j = 1$ alone."
        )
        if len(self.shown) < primary.count:
            page.say(
                "Only the first {} redundants are written out; the others go the same way.", len(self.shown)
            )
        figure = drawn(_FIGURES, "states_picture", self.solution, primary, self.numbers, len(self.shown))
        page.figure(figure, "The diagrams of the primary structure.")
        rows = []
        for j in range(len(self.assembly.restraints)):
            symbol, sign = named_reaction(self.assembly, j)
            if any(reactions := [state.reaction(j) * sign for state in states.values()]):
                rows.append([symbol, *map(self.value, reactions)])
        if rows:
            page.table(["reaction", *(f"system {number}" for number in states)], rows)
        needed = {
            name: straining([primary.units[i].stress(name) for i in self.shown])
            for name in self.frame.members
        }
        self.axes.write_forces(page, states, needed)

    def _eta(self, i: int, j: int | None) -> Math:
        comma = "," * (max(self.numbers) > 9)
        return Math(rf"\eta_{{{self.numbers[i]}{comma}{0 if j is None else self.numbers[j]}}}")

    def _coefficients(self) -> None:
        self.step("Flexibility coefficients")
        self.page.say(
            r"$\eta_{ij}$ is the displacement along $X_i$ that $X_j = 1$ causes. By virtual work, and with "
            r"$\eta_{ji} = \eta_{ij}$ by Maxwell's theorem:"
        )
        self._integrate("j", [(i, j) for i in self.shown for j in self.shown[i:]])
        self.step("Load terms")
        self.page.say(r"$\eta_{i0}$ is the misfit along $X_i$ that system 0 leaves.")
        if any(restraint.settlement for restraint in self.assembly.restraints):
            self.page.say("Each settlement $c$ works with the reaction $R_i$ that system $i$ has there.")
        self._integrate("0", [(i, None) for i in self.shown])

    def _integrate(self, letter: str, pairs: list[tuple[int, int | None]]) -> None:
        """The law, then each coefficient. None stands for system 0."""
        primary, units = self.primary, self.primary.units
        terms = {(i, j): Work(units[i], primary.loaded if j is None else units[j]) for i, j in pairs}
        kinds = [kind for work in terms.values() for kind in work.kinds] or [self.bending]
        self.page.equation(r"\eta_{i{}} = {}", Math(letter), law(kinds, "i", letter))
        for (i, j), work in terms.items():
            value = primary.load_terms[i] if j is None else primary.flexibility[i][j]
            write_sum(self.page, self._eta(i, j), work.written(self.axes), self.value(value))

    def _row(self, row: Row) -> Math:
        return combination(
            (self.value(c), None if i is CONSTANT else self.unknowns[i]) for i, c in row.items()
        )

    def _compatibility(self) -> None:
        page, primary, count = self.page, self.primary, self.primary.count
        self.step("Compatibility")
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
        page.say("Solving:")
        for unknown, value in zip(self.unknowns, primary.values, strict=True):
            self.write_value(unknown, value)

    def _system(self, primary: Primary, unknowns: list[Math]) -> None:
        count = len(unknowns)
        matrix = [[self.value(c) for c in row[:count]] for row in primary.flexibility[:count]]
        self.page.matrices(matrix, unknowns, "=", [self.value(-term) for term in primary.load_terms[:count]])

    def _result(self) -> None:
        page, primary = self.page, self.primary
        self.step("Result")
        bends = any(primary.final.stress(name).has(self.bending) for name in self.frame.members)
        force = self.bending if bends else self.plane.forces[0]
        symbols = (force_symbol(force, index) for index in ("", 0, "i"))
        page.say(r"Every force follows by superposition, as in ${} = {} + \sum X_i {}$.", *symbols)
        self.write_state(primary.final, "The real structure.")

    def _check(self) -> None:
        page, primary = self.page, self.primary
        self.step("Check")
        page.say(
            "The final forces must leave no misfit: any unit system, working through the final strains, "
            "must give zero:"
        )
        for i in self.shown:
            work = Work(primary.units[i], primary.final)
            if any(work.values):
                break  # one whose terms do not vanish by symmetry
        kinds, values = work.kinds or [self.bending], [value for value in work.values if value]
        sides = [law(kinds, self.numbers[i], "")]
        if values:
            sides.append(total(map(self.value, values)))
        elif work.values:  # every integral vanishes by itself
            sides.append(total(written for written, _ in work.written(self.axes)))
        misfit = self.value(added(primary.arithmetic, values, noise=1e-7))
        page.equalities(*sides, misfit)

    def _locate(self, center: Center) -> None:
        page = self.page
        page.say(
            "Give each slice of {} the elastic weight $ds/EI$. Their centroid $G$ is the elastic centre "
            "(baricentro elastico).",
            listed(center.members),
        )
        page.equation(r"W = \int \frac{ds}{EI} = {}", result(self.value(center.weight)))
        for axis, moment, coordinate in zip(map(Math, "xy"), center.moments, center.point, strict=True):
            page.equalities(
                math("{}_G", axis),
                math(r"\frac{1}{W} \int {} \, \frac{ds}{EI}", axis),
                math(r"\frac{1}{W} \cdot {}", factor(self.value(moment))),
                result(self.value(coordinate)),
            )
        page.say(
            "A force through $G$ gives a bending moment whose weighted sum is zero, so it turns nothing: "
            "applied there on a rigid arm, the couple uncouples from the two forces."
        )

    def _shortcut(self, center: Center) -> None:
        page = self.page
        self.step("A shortcut: the elastic centre")
        self._locate(center)
        moved = Primary(self.primary.statics, center.cuts)
        unknowns = [Math(name) for name in ("H_G", "V_G", "M_G")]
        figure = drawn(_FIGURES, "center_picture", self.solution, moved)
        page.figure(figure, "The redundants at the elastic centre.")
        self._system(moved, unknowns)
        if moved.flexibility[0][1]:
            page.say("The two forces stay coupled, since $x$ and $y$ are not principal axes of the weights.")
        for unknown, value in zip(unknowns, moved.values, strict=True):
            self.write_value(unknown, value)
