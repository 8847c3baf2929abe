"""The force method in one plane: a primary structure, its states of stress, and compatibility."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from scienza.algebra.arithmetic import Scalar, absent
from scienza.algebra.echelon import CONSTANT, Echelon, Row
from scienza.algebra.least_work import System, significant
from scienza.algebra.linear import solve_square
from scienza.errors import ModelError
from scienza.methods.force_method.redundants import Cut
from scienza.methods.force_method.statics import Statics, without_noise
from scienza.methods.mohr.states import State
from scienza.methods.rigid_members import as_if_flexible
from scienza.methods.round_off import NOISE, added, cleaned
from scienza.structures.solver import listed


class Primary:
    """The structure released at the cuts. With no cuts given, it chooses them."""

    def __init__(self, statics: Statics, cuts: Sequence[Cut] | None = None) -> None:
        self.statics, self.assembly, self.arithmetic = statics, statics.assembly, statics.arithmetic
        self._refuse_dependent(cuts or [])
        self.cuts = [*(cuts or []), *statics.completion(cuts or [])]
        self.count = len(self.cuts if cuts is None else cuts)  # any cut after these strains nothing
        order = range(len(self.cuts))
        self.loaded = statics.state(self.cuts, [0 for _ in order], loaded=True)
        self.units = [statics.state(self.cuts, [int(i == j) for j in order], loaded=False) for i in order]
        self.flexibility = self._flexibility()
        self.load_terms = [unit.work(self.loaded) for unit in self.units]
        self._refuse_too_few()

    def _refuse_dependent(self, cuts: Sequence[Cut]) -> None:
        statics = self.statics
        good = statics.independent(cuts) if cuts else []
        if len(good) == len(cuts):
            return
        bad = next(cut for cut in cuts if not any(cut is other for other in good))
        better = ", ".join(map(str, [*good, *statics.completion(good)]))
        cure = f"A choice that works: [{better}]." if better else "Leave it out."
        if len(cuts) > len(statics.free):
            reason = f"There are {len(cuts)} redundants, but the degree of redundancy is {len(statics.free)}"
        elif not statics.independent([bad]):
            reason = f"Equilibrium alone determines {bad}"
        else:
            reason = f"Equilibrium determines {bad} from {listed(map(str, good))}"
        raise ModelError(f"{reason}. Releasing {bad} would make the primary structure a mechanism. {cure}")

    def _refuse_too_few(self) -> None:
        if any(self.flexibility[i][i] for i in range(self.count, len(self.cuts))):
            raise ModelError(
                f"The degree of redundancy is {len(self.cuts)}, but the list holds {self.count}: the "
                "primary structure would still be redundant. "
                f"Add {listed(map(str, self.cuts[self.count :]))}."
            )

    def _flexibility(self) -> list[list[Scalar]]:
        matrix = [[unit.work(other) for other in self.units[: i + 1]] for i, unit in enumerate(self.units)]
        for i, row in enumerate(matrix):
            for j in range(i):
                noise = 0.0 if self.arithmetic.exact else NOISE * abs(row[i] * matrix[j][j]) ** 0.5
                row[j] = cleaned(self.arithmetic, row[j], noise)
                matrix[j].append(row[j])  # Maxwell's theorem
        return matrix

    @cached_property
    def equations(self) -> list[tuple[str, Row]]:
        """Compatibility, as rows in the redundants. Where it reads 0 = 0 a limit stands in, by its force."""
        chosen, equations = Echelon(self.arithmetic, self._sizes), []
        for force, system, states in reversed(list(self._limits())):
            mixes = [mix for mix in map(self._in_redundants, states) if any(mix.values())]
            dependent = chosen.extend(mixes)
            for index, mix in enumerate(mixes):
                if index not in dependent:
                    equations.append((force, self._limit_equation(mix, system)))
        for i, row in enumerate(self.flexibility):
            if i not in chosen.solved:
                equations.append(("", dict(enumerate(row)) | {CONSTANT: self.load_terms[i]}))
        return equations

    @cached_property
    def _sizes(self) -> list[float]:
        """How large each redundant is when the forces that it causes are about 1."""
        return [1.0 if self.arithmetic.exact else NOISE / unit.noise[0] for unit in self.units]

    def _in_redundants(self, self_stress: Row) -> Row:
        """The value that each redundant has in a self-stress."""
        noise = State(self.assembly, self_stress).noise[0]
        values = (sum(c * self_stress.get(j, 0) for j, c in cut.row.items()) for cut in self.cuts)
        return {i: cleaned(self.arithmetic, x, noise * self._sizes[i]) for i, x in enumerate(values)}

    def _limit_equation(self, mix: Row, system: System) -> Row:
        """A mix of the unit states does no work through the strains that `system` gives."""
        row: Row = {}
        for key, state in [*enumerate(self.units), (CONSTANT, self.loaded)]:
            real = State(self.assembly, state.amounts, state.loaded, system)
            row[key] = added(self.arithmetic, [c * self.units[i].work(real) for i, c in mix.items() if c])
        return row

    def _limits(self) -> Iterator[tuple[str, System, list[Row]]]:
        """For each omitted rigidity in turn: the system as if it were 1, and the rigid self-stresses."""
        assembly, system = self.assembly, self.assembly.system
        rigid = [j for j in self.statics.unknowns if not system.flexibility[j]]
        for force in assembly.plane.limits:
            if not (states := self.statics.self_stresses(rigid)):
                return
            stressed = [j for s in states for j in significant(self.arithmetic, s, system.force_sizes)]
            flexible = as_if_flexible(assembly, force, assembly.members_of(stressed))
            yield force, flexible, states
            rigid = [j for j in rigid if not flexible.flexibility[j]]

    @cached_property
    def values(self) -> list[Scalar]:
        arithmetic, rows = self.arithmetic, [row for _, row in self.equations]
        if arithmetic.exact:
            return solve_square(arithmetic, rows)
        sizes = self._sizes
        scales = [max(abs(row[i]) * size for i, size in enumerate(sizes)) for row in rows]
        rows = [{j: c / scale for j, c in row.items()} for row, scale in zip(rows, scales, strict=True)]
        values = solve_square(arithmetic, rows)
        largest = max((abs(value) / size for value, size in zip(values, sizes, strict=True)), default=0.0)
        noise = max(NOISE * largest, self.loaded.noise[0])
        return [cleaned(arithmetic, value, noise * size) for value, size in zip(values, sizes, strict=True)]

    @cached_property
    def final(self) -> State:
        """The real forces, by superposition."""
        terms = {j: [amount] for j, amount in self.loaded.amounts.items()}
        for unit, value in zip(self.units, self.values, strict=True):
            if not absent(value):
                for j, amount in unit.amounts.items():
                    terms.setdefault(j, []).append(amount * value)
        amounts = {j: added(self.arithmetic, parts) for j, parts in terms.items()}
        return without_noise(State(self.assembly, amounts, loaded=True))
