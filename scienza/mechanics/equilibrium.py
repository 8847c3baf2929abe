"""The equations A x = b of the free bodies: their rank, and what they determine.

It uses nothing of the solver, which it therefore checks.
"""

from collections import Counter
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from scienza import messages
from scienza.arithmetic.echelon import CONSTANT, Echelon, Row
from scienza.arithmetic.equations import LinearSolution, solve_rows
from scienza.arithmetic.interface import Scalar, Vector
from scienza.mechanics.bodies import BodyAction, Dissection, RigidBody
from scienza.mechanics.planes import IN_PLANE, Triple, scaled
from scienza.mechanics.resultants import Load
from scienza.mechanics.scales import action_size, longest_chord


class Balance(NamedTuple):
    """Σ coefficient·unknown + Σ loads = 0, along x (0), along y (1) or in moments (2)."""

    body: RigidBody
    pole: str
    axis: int
    coefficients: Row
    loads: list[Scalar]


class FreeBodies:
    def __init__(self, cut: Dissection) -> None:
        self.cut, self.frame, self.arithmetic = cut, cut.frame, cut.arithmetic
        self.length = longest_chord(self.frame)
        self.scale = sum(
            action_size(self.arithmetic, scaled(load.unit, load.size), self.length) for load in cut.loads
        )
        on: dict[RigidBody, list[tuple[int, BodyAction]]] = {body: [] for body in cut.bodies}
        for j, unknown in enumerate(cut.unknowns):
            for action in unknown.actions:
                on[action.body].append((j, action))
        loads: dict[RigidBody, list[Load]] = {body: [] for body in cut.bodies}
        for load in cut.loads:
            loads[cut.body_of[load.where]].append(load)
        self.poles = {body: self._pole(body, [action for _, action in on[body]]) for body in cut.bodies}
        self.equations = [
            equation
            for body in cut.bodies
            for equation in self.balance(body, self.poles[body], on[body], loads[body])
        ]
        self.sizes = {j: self.length if u.letter == "M" else 1.0 for j, u in enumerate(cut.unknowns)}
        self.row_sizes = [self.length if equation.axis == 2 else 1.0 for equation in self.equations]
        self.known = [
            self.arithmetic.clean(sum(equation.loads), self.scale * size)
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
        self.rank = self.constraints.rank
        self.loops = sum(body.loops for body in cut.bodies)
        self.mechanisms = len(self.equations) - self.rank
        self.redundancy = len(cut.unknowns) - self.rank + 3 * self.loops  # a closed loop hides three forces

    def _pole(self, body: RigidBody, actions: list[BodyAction]) -> str:
        """The node through which most unknown forces pass: they drop out of the equation of moments."""
        cancelled = {a.node for a in actions if a.member and self.cut.body_of[a.node] is body}
        counts = Counter(a.node for a in actions if not a.components[2] and a.node not in cancelled)
        nodes = [*counts, *body.nodes, *(self.frame.members[name].part.start for name in body.members)]
        return max(nodes, key=lambda node: (counts[node], node in self.frame.parts.supports))

    def balance(
        self, body: RigidBody, pole: str, actions: list[tuple[int, BodyAction]], loads: list[Load]
    ) -> list[Balance]:
        """The equations of these unit actions and loads, with moments about the node `pole`."""
        px, py = self.frame.nodes[pole]
        arithmetic, sizes = self.arithmetic, (1.0, 1.0, self.length)

        def at_pole(components: Triple, place: Vector) -> Triple:
            return IN_PLANE.shift(components, px - place[0], py - place[1])

        units = [(j, at_pole(action.components, self.frame.nodes[action.node])) for j, action in actions]
        applied = [at_pole(scaled(load.unit, load.size), load.place) for load in loads]
        equations = []
        for axis, size in enumerate(sizes[: 3 if body.turns else 2]):
            sums: Row = {}
            for j, unit in units:
                sums[j] = sums.get(j, 0) + unit[axis]
            scales = {j: 1.0 if self.cut.unknowns[j].letter == "M" else size for j in sums}
            coefficients = {j: c for j, x in sums.items() if (c := arithmetic.clean(x, scales[j]))}
            terms = [x for load in applied if (x := arithmetic.clean(load[axis], self.scale * size))]
            equations.append(Balance(body, pole, axis, coefficients, terms))
        return equations

    def _work(self, motion: Row) -> Scalar:
        work = sum(self.known[i] * move for i, move in motion.items())
        reach = max(self.arithmetic.size(m) * self.row_sizes[i] for i, m in motion.items())
        return self.arithmetic.clean(work, self.scale * reach * len(self.equations))

    @cached_property
    def solved(self) -> LinearSolution:
        independent = sorted(self.constraints.solved)
        rows = [self.equations[i].coefficients | {CONSTANT: self.known[i]} for i in independent]
        return solve_rows(self.arithmetic, rows, self.sizes)

    def open_part(self, shares: Row) -> Row:
        """How much of each unknown that statics leaves open a combination of the unknowns holds."""
        if not self.balanced:
            raise messages.unbalanced()
        held = {
            free: self.arithmetic.sum([share * mode[j] for j, share in shares.items() if j in mode])
            for free, mode in self.solved.freedoms.items()
        }
        return {free: amount for free, amount in held.items() if amount}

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
