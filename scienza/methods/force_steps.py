"""The force method, written as in an exam."""

from collections.abc import Iterator
from functools import cached_property

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import CONSTANT, Row
from scienza.methods.blocks import Math
from scienza.methods.elastic_center import Center
from scienza.methods.integrands import Axes, force_symbol, product, straining
from scienza.methods.mohr import State, added, integrals
from scienza.methods.phrases import describe, multiple, reaction_symbol, write_reactions, write_sum
from scienza.methods.primary import Primary
from scienza.methods.writer import Writer, drawn, listed, math, result, total
from scienza.structures.planes import IN_PLANE, RIGIDITY
from scienza.structures.solution import Solution

MOST_IN_FULL = 6  # redundants whose diagrams and integrals are all written out
MOST_IN_A_MATRIX = 12
_FIGURES = "scienza.drawing.force_figures"


class ForceSteps:
    """The steps of one plane. `numbers` are the indices of its redundants."""

    def __init__(
        self, page: Writer, solution: Solution, primary: Primary, numbers: list[int], center: Center | None
    ) -> None:
        self.page, self.solution, self.primary = page, solution, primary
        self.numbers, self.center = numbers, center
        self.assembly, self.frame = primary.assembly, primary.assembly.frame
        self.value = primary.arithmetic.result
        self.axes = Axes(self.frame)
        self.unknowns = [Math(f"X_{{{number}}}") for number in numbers]
        self.shown = range(primary.count if primary.count <= MOST_IN_FULL else 2)
        self.bending = self.assembly.plane.forces[2]

    def write(self) -> None:
        at_center = self.primary.cuts[0].arm is not None
        self._degree()
        if at_center and self.center:
            self._step("The elastic centre")
            self._locate(self.center)
        self._primary()
        self._states()
        self._coefficients()
        self._compatibility()
        self._result()
        self._check()
        if self.center and not at_center:
            self._shortcut(self.center)

    def _step(self, title: str) -> None:
        self.page.step(title if self.assembly.plane is IN_PLANE else f"{title}, out of the plane")

    def _degree(self) -> None:
        page, statics = self.page, self.primary.statics
        self._step("Degree of redundancy")
        count, reactions = len(statics.free), len(self.assembly.restraints)
        times = {1: "once", 2: "twice"}.get(count, f"{count} times")
        page.say(
            "The supports give {} reaction component{}. Equilibrium leaves {} of the reactions and internal "
            "forces undetermined, so the structure is {} redundant (iperstatica).",
            *(reactions or "no", "s" * (reactions != 1), count, times),
        )
        if statics.mechanisms:
            page.say("It is also free to move, but the loads balance and do not drive that motion.")
        for note in self.frame.notes:
            page.say("{}", note)

    def _primary(self) -> None:
        page, primary = self.page, self.primary
        self._step("Primary structure")
        page.say(
            "Release one constraint for each redundant (incognita iperstatica), and put in its place the force "
            "that it carried. What is left, the primary structure (struttura principale), is determinate."
        )
        for unknown, cut in zip(self.unknowns, primary.cuts, strict=True):
            page.say("${}$ is {}.", unknown, describe(self.assembly, cut))
        if spare := self.unknowns[primary.count :]:
            page.say("You left out {}, which strains no member and enters no other equation.", listed(spare))
        figure = drawn(_FIGURES, "primary_picture", self.solution, primary, self.numbers)
        page.figure(figure, "The structure, and its primary structure with the redundants.")

    def _states(self) -> None:
        page, primary = self.page, self.primary
        self._step("Forces in the primary structure")
        states = {0: primary.loaded} | {self.numbers[i]: primary.units[i] for i in self.shown}
        page.say(
            "Equilibrium alone gives the forces of system 0, the loads with no redundant, and of each "
            "system $i$, which is $X_i = 1$ with no load."
        )
        if len(self.shown) < primary.count:
            page.say(
                "Only the first {} redundants are written out; the others go the same way.", len(self.shown)
            )
        figure = drawn(_FIGURES, "states_picture", self.solution, primary, self.numbers, len(self.shown))
        page.figure(figure, "The diagrams of the primary structure.")
        rows = [
            [reaction_symbol(self.assembly, j), *(self.value(state.reaction(j)) for state in states.values())]
            for j in range(len(self.assembly.restraints))
            if any(state.reaction(j) for state in states.values())
        ]
        if rows:
            page.table(["reaction", *(f"system {number}" for number in states)], rows)
        needed = (
            {
                name: straining([primary.units[i].stress(name) for i in self.shown])
                for name in self.frame.members
            }
            if self.shown
            else {}
        )
        needed = {name: forces for name, forces in needed.items() if forces}
        if needed:
            page.say("Only the forces that strain a member are needed. Here {}.", self.axes.explain(needed))
        for name, forces in needed.items():
            self.axes.write_forces(page, name, {i: state.stress(name) for i, state in states.items()}, forces)

    def _terms(self, virtual: State, real: State) -> Iterator[tuple[Math, Scalar, str]]:
        """Each term of a virtual work: as it is written, its value, and its cause."""
        for name in self.frame.members:
            for term in integrals(virtual.stress(name), real.stress(name)):
                yield (
                    self.axes.integral(term),
                    term.value,
                    term.cause + "*" * term.thermal * (term.force == "M"),
                )
        for j, restraint in enumerate(self.assembly.restraints):
            if not (unit := virtual.reaction(j)):
                continue
            if restraint.flexibility and real.reaction(j):
                forces = product([self.value(unit), self.value(real.reaction(j))])
                written = math(r"\frac{{}}{{}}", forces, self.value(1 / restraint.flexibility))
                yield written, unit * real.reaction(j) * restraint.flexibility, "spring"
            if restraint.settlement and real.loaded:
                written = math("- {}", product([self.value(unit), self.value(restraint.settlement)]))
                yield written, -unit * restraint.settlement, "settlement"

    @cached_property
    def _works(self) -> dict[tuple[int, int | None], list[tuple[Math, Scalar, str]]]:
        """The terms of each coefficient that is written out; None stands for system 0."""
        units, loaded = self.primary.units, self.primary.loaded
        works: dict = {
            (i, j): list(self._terms(units[i], units[j])) for i in self.shown for j in self.shown[i:]
        }
        return works | {(i, None): list(self._terms(units[i], loaded)) for i in self.shown}

    def _eta(self, i: int, j: int | None) -> Math:
        comma = "," * (max(self.numbers) > 9)
        return Math(rf"\eta_{{{self.numbers[i]}{comma}{0 if j is None else self.numbers[j]}}}")

    def _law(self, j: str) -> Math:
        """The virtual work equation, with the terms that this structure has."""
        forms = {
            force: rf"\int \frac{{{force_symbol(force, 'i').tex} {force_symbol(force, j).tex}}}{{{rigidity}}} ds"
            for force in reversed(self.assembly.plane.forces)
            for rigidity in [RIGIDITY[force]]
        }
        forms |= {
            "temperature": r"\int N_i \, \alpha \Delta T \, ds",
            "temperature*": r"\int M_i \, \frac{\alpha \Delta T}{h} \, ds",
            "spring": rf"\sum \frac{{R_i R_{j}}}{{k}}",
            "settlement": r"- \sum R_i \, c",
        }
        works = [terms for (_, other), terms in self._works.items() if (other is None) == (j == "0")]
        causes = {cause for terms in works for _, _, cause in terms} or {self.bending}
        return total(Math(form) for cause, form in forms.items() if cause in causes)

    def _coefficients(self) -> None:
        page, primary = self.page, self.primary
        self._step("Flexibility coefficients")
        page.say(
            r"$\eta_{ij}$ is the displacement along $X_i$ that $X_j = 1$ causes. By virtual work, and with "
            r"$\eta_{ji} = \eta_{ij}$ by Maxwell's theorem:"
        )
        page.equation(r"\eta_{ij} = {}", self._law("j"))
        for (i, j), terms in self._works.items():
            if j is not None:
                self._work(self._eta(i, j), terms, primary.flexibility[i][j])
        self._step("Load terms")
        page.say(r"$\eta_{i0}$ is the misfit along $X_i$ that system 0 leaves.")
        if any(restraint.settlement for restraint in self.assembly.restraints):
            page.say("Each settlement $c$ works with the reaction $R_i$ that system $i$ has there.")
        page.equation(r"\eta_{i0} = {}", self._law("0"))
        for i in self.shown:
            self._work(self._eta(i, None), self._works[i, None], primary.load_terms[i])

    def _work(self, symbol: Math, terms: list[tuple[Math, Scalar, str]], value: Scalar) -> None:
        shares = [(written, self.value(share)) for written, share, _ in terms]
        write_sum(self.page, symbol, shares, self.value(value))

    def _row(self, row: Row) -> Math:
        terms = [multiple(self.value(c), self.unknowns[i]) for i, c in row.items() if i is not CONSTANT and c]
        return total([*terms, self.value(row[CONSTANT])] if row[CONSTANT] else terms)

    def _compatibility(self) -> None:
        page, primary, count = self.page, self.primary, self.primary.count
        self._step("Compatibility")
        page.say(
            "The real structure has the constraints that were released, so every misfit must vanish "
            "(congruenza; the equations of Müller-Breslau):"
        )
        page.equation(r"\sum_j \eta_{ij} X_j + \eta_{i0} = 0")
        if count == 1:
            page.equation(
                "{} = 0", self._row({0: primary.flexibility[0][0], CONSTANT: primary.load_terms[0]})
            )
        elif 1 < count <= MOST_IN_A_MATRIX:
            matrix = [[self.value(c) for c in row[:count]] for row in primary.flexibility[:count]]
            known = [self.value(-term) for term in primary.load_terms[:count]]
            page.matrices(matrix, self.unknowns[:count], "=", known)
        for force, row in primary.equations:
            if force:
                page.say(
                    "Members with no ${}$ can be stressed without straining, so one equation says nothing. "
                    "Give them all the same ${}$ and let it grow. In the limit:",
                    *[Math(RIGIDITY[force])] * 2,
                )
                page.equation("{} = 0", self._row(row))
        page.say("Solving:")
        for unknown, value in zip(self.unknowns, primary.values, strict=True):
            page.equation("{} = {}", unknown, result(self.value(value)))

    def _result(self) -> None:
        page, primary = self.page, self.primary
        self._step("Result")
        force = (
            self.bending
            if any(primary.final.stress(name).has(self.bending) for name in self.frame.members)
            else self.assembly.plane.forces[0]
        )
        symbols = (force_symbol(force, index) for index in ("", 0, "i"))
        page.say(r"Every force follows by superposition, as in ${} = {} + \sum X_i {}$.", *symbols)
        write_reactions(page, primary.final)
        page.figure(
            drawn("scienza.drawing.states", "forces_picture", self.solution, primary.final),
            "The real structure.",
        )

    def _check(self) -> None:
        page, primary = self.page, self.primary
        self._step("Check")
        page.say(
            "The final forces must leave no misfit. So each unit system, working through the final strains "
            "member by member, must give zero:"
        )
        for i in self.shown:
            values = [value for _, value, _ in self._terms(primary.units[i], primary.final)]
            shares = total(self.value(value) for value in values if value)
            misfit = self.value(added(primary.arithmetic, values, noise=1e-7))
            template = r"\eta_{{}} = {} = {}" if any(values) else r"\eta_{{}} = {}"
            page.equation(template, self.numbers[i], *[shares] * any(values), misfit)

    def _locate(self, center: Center) -> None:
        page, (x, y) = self.page, map(self.value, center.point)
        page.say(
            "Give each slice of {} the elastic weight $ds/EI$. Their centroid $G$ is the elastic centre "
            "(baricentro elastico).",
            listed(center.members),
        )
        page.equation(r"W = \int \frac{ds}{EI} = {}", result(self.value(center.weight)))
        for axis, moment, coordinate in zip("xy", center.moments, (x, y), strict=True):
            template = rf"{axis}_G = \frac{{1}}{{W}} \int {axis} \frac{{ds}}{{EI}} = \frac{{1}}{{W}} \cdot {{}} = {{}}"
            page.equation(template, product([self.value(moment)]), result(coordinate))
        page.say(
            "A force through $G$ gives a bending moment whose weighted sum is zero, so it turns nothing: "
            "applied there on a rigid arm, the couple uncouples from the two forces."
        )

    def _shortcut(self, center: Center) -> None:
        page = self.page
        self._step("A shortcut: the elastic centre")
        self._locate(center)
        moved = Primary(self.primary.statics, center.cuts)
        unknowns = [Math(name) for name in ("H_G", "V_G", "M_G")]
        figure = drawn(_FIGURES, "center_picture", self.solution, moved)
        page.figure(figure, "The redundants at the elastic centre.")
        matrix = [[self.value(c) for c in row] for row in moved.flexibility]
        page.matrices(matrix, unknowns, "=", [self.value(-term) for term in moved.load_terms])
        if moved.flexibility[0][1]:
            page.say("The two forces stay coupled, since $x$ and $y$ are not principal axes of the weights.")
        for unknown, value in zip(unknowns, moved.values, strict=True):
            page.equation("{} = {}", unknown, result(self.value(value)))
