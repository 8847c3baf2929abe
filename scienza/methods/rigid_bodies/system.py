"""The equations A x = b of the free bodies: their rank, and what they determine."""

from collections import Counter
from functools import cached_property
from itertools import combinations
from math import hypot
from typing import NamedTuple

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import CONSTANT, Echelon, Row
from scienza.methods.equations import Solved, solve_rows
from scienza.methods.rigid_bodies.bodies import Action, Body, Dissection, Load
from scienza.methods.round_off import snapped
from scienza.structures.planes import IN_PLANE, Triple
from scienza.structures.shapes import Vector


class Equation(NamedTuple):
    """Σ coefficient·unknown + Σ loads = 0, along x (0), along y (1) or in moments (2)."""

    body: Body
    pole: str
    axis: int
    coefficients: Row
    loads: list[Scalar]


class Statics:
    def __init__(self, cut: Dissection) -> None:
        self.cut, self.frame, self.arithmetic = cut, cut.frame, cut.arithmetic
        self._measure()
        on: dict[Body, list[tuple[int, Action]]] = {body: [] for body in cut.bodies}
        for j, unknown in enumerate(cut.unknowns):
            for action in unknown.actions:
                on[action.body].append((j, action))
        loads: dict[Body, list[Load]] = {body: [] for body in cut.bodies}
        for load in cut.loads:
            loads[load.body].append(load)
        self.poles = {body: self._pole(body, [action for _, action in on[body]]) for body in cut.bodies}
        self.equations = [
            equation
            for body in cut.bodies
            for equation in self.balance(body, self.poles[body], on[body], loads[body])
        ]
        self.sizes = {j: self.length if u.letter == "M" else 1.0 for j, u in enumerate(cut.unknowns)}
        self.row_sizes = [self.length if equation.axis == 2 else 1.0 for equation in self.equations]
        self.known = [
            snapped(self.arithmetic, sum(equation.loads), self.noise * size)
            for equation, size in zip(self.equations, self.row_sizes, strict=True)
        ]
        # Read by columns, the matrix says which rigid motions the constraints leave free.
        columns: list[Row] = [{} for _ in cut.unknowns]
        for i, equation in enumerate(self.equations):
            for j, coefficient in equation.coefficients.items():
                columns[j][i] = coefficient
        self.constraints = Echelon(self.arithmetic, [1 / size for size in self.row_sizes])
        self.constraints.extend(columns)
        motions = self.constraints.null_space(range(len(self.equations)))
        self.unbalanced = [work for work in map(self._work, motions) if work]  # of the loads, in each
        self.balanced = not self.unbalanced

    def _measure(self) -> None:
        """The length that compares couples with forces, and the size of round-off in a force."""
        self.length, self.noise = 1.0, 0.0
        if not self.arithmetic.exact:
            self.length = max(hypot(*member.shape.chord) for member in self.frame.members.values())
            loads = (load.components for load in self.cut.loads)
            self.noise = 1e-13 * sum(abs(fx) + abs(fy) + abs(m) / self.length for fx, fy, m in loads)

    def _pole(self, body: Body, actions: list[Action]) -> str:
        """The node through which most unknown forces pass: they drop out of the equation of moments."""
        cancelled = {a.node for a in actions if a.member and self.cut.body_of[a.node] is body}
        counts = Counter(a.node for a in actions if not a.components[2] and a.node not in cancelled)
        nodes = [*counts, *body.nodes, *(self.frame.members[name].part.start for name in body.members)]
        return max(nodes, key=lambda node: (counts[node], node in self.frame.parts.supports))

    def balance(
        self, body: Body, pole: str, actions: list[tuple[int, Action]], loads: list[Load]
    ) -> list[Equation]:
        """The equations of these unit actions and loads, with moments about the node `pole`."""
        px, py = self.frame.nodes[pole]
        arithmetic, sizes = self.arithmetic, (1.0, 1.0, self.length)

        def at_pole(components: Triple, place: Vector) -> Triple:
            return IN_PLANE.shift(components, px - place[0], py - place[1])

        units = [(j, at_pole(action.components, self.frame.nodes[action.node])) for j, action in actions]
        applied = [at_pole(load.components, load.place) for load in loads]
        equations = []
        for axis, size in enumerate(sizes[: 3 if body.turns else 2]):
            sums: Row = {}
            for j, unit in units:
                sums[j] = sums.get(j, 0) + unit[axis]
            noises = {j: 1e-13 * (1 if self.cut.unknowns[j].letter == "M" else size) for j in sums}
            coefficients = {j: c for j, x in sums.items() if (c := snapped(arithmetic, x, noises[j]))}
            terms = [x for load in applied if (x := snapped(arithmetic, load[axis], self.noise * size))]
            equations.append(Equation(body, pole, axis, coefficients, terms))
        return equations

    def _work(self, motion: Row) -> Scalar:
        work = sum(self.known[i] * move for i, move in motion.items())
        reach = 0.0 if self.arithmetic.exact else max(abs(m) * self.row_sizes[i] for i, m in motion.items())
        return snapped(self.arithmetic, work, 100 * self.noise * reach)

    @cached_property
    def solved(self) -> Solved:
        independent = sorted(self.constraints.solved)
        rows = [self.equations[i].coefficients | {CONSTANT: self.known[i]} for i in independent]
        return solve_rows(self.arithmetic, rows, self.sizes)

    def determinant(self) -> Scalar:
        """Of a square matrix: the product of the pivots, with the sign of their permutation."""
        if self.constraints.rank < len(self.equations):
            return 0
        system, product = Echelon(self.arithmetic, self.sizes), self.arithmetic.one
        for equation in self.equations:
            reduced = system.reduced(equation.coefficients)
            if system.extend([equation.coefficients]):
                return 0
            product *= reduced[next(reversed(system.solved))]
        return product * (-1) ** sum(a > b for a, b in combinations(system.solved, 2))
