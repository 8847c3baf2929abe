"""The force method in one plane: a primary structure, its states of stress, and compatibility."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from scienza.algebra.arithmetic import Scalar, absent
from scienza.algebra.echelon import CONSTANT, Echelon, Row
from scienza.algebra.least_work import System, significant
from scienza.algebra.linear import solve_square
from scienza.errors import ModelError
from scienza.methods.force_method.redundants import Cut, candidates, make_cut
from scienza.methods.mohr.states import NOISE, State, added, cleaned
from scienza.structures.assembly import Assembly
from scienza.structures.planes import RIGIDITY
from scienza.structures.solver import listed

MOST_REDUNDANTS = 100
WEAKEST_CHOICE = 1e-6  # a smaller pivot leaves a primary structure that is all but a mechanism


class Statics:
    """What equilibrium alone says: one set of forces that carries the loads, and the self-stresses."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly, self.arithmetic = assembly, assembly.frame.arithmetic
        self.unknowns = range(len(assembly.system.columns))
        self.balance = self._balance(self.unknowns)
        self.free = [j for j in self.unknowns if j not in self.balance.solved]
        self.mechanisms = len(assembly.system.loads) - self.balance.rank
        if len(self.free) > MOST_REDUNDANTS:
            raise ModelError(
                f"The structure has {len(self.free)} redundants, and a worked method takes up to "
                f"{MOST_REDUNDANTS}. Use solve()."
            )

    def _balance(self, unknowns: Sequence[int]) -> Echelon:
        system = self.assembly.system
        rows = sorted(system.equilibrium_rows(unknowns).items(), key=lambda item: len(item[1]))
        balance = Echelon(self.arithmetic, system.force_sizes)
        balance.extend(
            [row | {CONSTANT: system.loads[i]} for i, row in rows],
            [1 / system.motion_sizes[i] for i, _ in rows],
        )
        return balance

    def self_stresses(self, unknowns: Sequence[int]) -> list[Row]:
        """The ways in which these forces can balance one another."""
        return self._balance(unknowns).null_space(unknowns)

    def independent(self, cuts: Sequence[Cut], first: Sequence[Cut] = ()) -> list[Cut]:
        """Of the cuts, those that neither equilibrium nor the `first` nor the ones before them determine."""
        known = self._balance(self.unknowns)
        known.extend([cut.row for cut in first])
        known.weakest = 1.0
        dependent = known.extend([cut.row for cut in cuts])
        if known.weakest < WEAKEST_CHOICE:
            dependent.append(known.weakest_row)
        return [cut for index, cut in enumerate(cuts) if index not in dependent]

    def completion(self, first: Sequence[Cut] = ()) -> list[Cut]:
        """The cuts that a teacher would add to these to leave a determinate structure."""
        if len(first) == len(self.free):
            return []
        return self.independent([make_cut(self.assembly, key) for key in candidates(self.assembly)], first)

    def state(self, cuts: Sequence[Cut], values: Sequence[Scalar], loaded: bool) -> State:
        """The forces in the primary structure when its redundants have these values."""
        arithmetic, place = self.arithmetic, {j: index for index, j in enumerate(self.free)}
        rows = []
        for cut, value in zip(cuts, values, strict=True):
            row = self.balance.reduced(cut.row)
            constant = (row.get(CONSTANT, 0) if loaded else 0) - value
            rows.append({place[j]: c for j, c in row.items() if j is not CONSTANT} | {CONSTANT: constant})
        known: Row = dict(zip(self.free, solve_square(arithmetic, rows), strict=True))
        known[CONSTANT] = arithmetic.one * loaded
        amounts = {
            j: added(arithmetic, [c * known[k] for k, c in self.balance.solved.get(j, {j: 1}).items()])
            for j in self.unknowns
        }
        return _without_noise(State(self.assembly, amounts, loaded))


def _without_noise(state: State) -> State:
    arithmetic, sizes = state.assembly.frame.arithmetic, state.assembly.system.force_sizes
    kept = {j: x for j, x in state.amounts.items() if cleaned(arithmetic, x, 0.1 * state.noise[0] * sizes[j])}
    return State(state.assembly, kept, state.loaded)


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
        sizes = [self._size(unit) for unit in self.units]
        chosen, equations = Echelon(self.arithmetic, sizes), []
        for force, system, states in reversed(list(self._limits())):
            mixes = [dict(enumerate(self._cut_values(state))) for state in states]
            mixes = [mix for mix in mixes if any(mix.values())]
            dependent = chosen.extend(mixes)
            units, loaded = (self._strained(state, system) for state in (self.units, [self.loaded]))
            for mix in (mix for index, mix in enumerate(mixes) if index not in dependent):
                works = [
                    added(self.arithmetic, [c * units[i].work(real) for i, c in mix.items() if c])
                    for real in (*units, *loaded)
                ]
                equations.append((force, dict(enumerate(works[:-1])) | {CONSTANT: works[-1]}))
        for i, row in enumerate(self.flexibility):
            if i not in chosen.solved:
                equations.append(("", dict(enumerate(row)) | {CONSTANT: self.load_terms[i]}))
        return equations

    def _size(self, unit: State) -> float:
        """How large a redundant is when the forces that it causes are about 1."""
        return 1.0 if self.arithmetic.exact else NOISE / unit.noise[0]

    def _cut_values(self, amounts: Row) -> list[Scalar]:
        noise = State(self.assembly, amounts).noise[0]
        return [
            cleaned(
                self.arithmetic,
                sum(c * amounts.get(j, 0) for j, c in cut.row.items()),
                noise * self._size(unit),
            )
            for cut, unit in zip(self.cuts, self.units, strict=True)
        ]

    def _strained(self, states: list[State], system: System) -> list[State]:
        return [State(state.assembly, state.amounts, state.loaded, system) for state in states]

    def _limits(self) -> Iterator[tuple[str, System, list[Row]]]:
        """For each omitted rigidity in turn: the system as if it were 1, and the rigid self-stresses."""
        assembly, system = self.assembly, self.assembly.system
        rigid = [j for j in self.statics.unknowns if not system.flexibility[j]]
        for force in assembly.plane.limits:
            if not (states := self.statics.self_stresses(rigid)):
                return
            flexibility: list[Row] = [{} for _ in system.columns]
            strains: list[Scalar] = [0] * len(system.columns)
            stressed = [
                j for state in states for j in significant(self.arithmetic, state, system.force_sizes)
            ]
            for name in assembly.members_of(stressed):
                element, first = assembly.elements[name], assembly.first_force[name]
                if getattr(element.member.part.rigidities, RIGIDITY[force]) is None:
                    rows, strains[first : first + 3] = element.as_if_flexible(force)
                    flexibility[first : first + 3] = [{first + k: f for k, f in row.items()} for row in rows]
            yield force, replace(system, flexibility=flexibility, strains=strains), states
            rigid = [j for j in rigid if not flexibility[j]]

    @cached_property
    def values(self) -> list[Scalar]:
        arithmetic, rows = self.arithmetic, [row for _, row in self.equations]
        if arithmetic.exact:
            return solve_square(arithmetic, rows)
        sizes = [self._size(unit) for unit in self.units]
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
            for j, amount in unit.amounts.items() if not absent(value) else ():
                terms.setdefault(j, []).append(amount * value)
        amounts = {j: added(self.arithmetic, parts) for j, parts in terms.items()}
        return _without_noise(State(self.assembly, amounts, loaded=True))
