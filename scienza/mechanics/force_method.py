"""The force method (metodo delle forze), in one plane.

Release one constraint for each redundant X. Equilibrium alone solves the primary structure that is left:
under the loads (system 0), and under each X = 1. Virtual work gives the misfits η, and compatibility the X:

    Σ η_ij X_j + η_i0 = 0
"""

from collections.abc import Sequence
from functools import cached_property

from scienza import messages
from scienza.arithmetic.echelon import CONSTANT, Echelon, Row
from scienza.arithmetic.equations import solve_scaled
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.least_work import balance
from scienza.arithmetic.linear import solve_square
from scienza.mechanics.arc_integrals import mohr_integrals
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.elements import as_if_flexible
from scienza.mechanics.redundants import Redundant, usual_redundants
from scienza.mechanics.rigid_limit import Limit, limits
from scienza.mechanics.states import State, Work

MOST_REDUNDANTS = 100


class Statics:
    """What equilibrium says: every unknown force, in terms of the loads and of some that it leaves `free`."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly, self.arithmetic = assembly, assembly.arithmetic
        self.unknowns = range(len(assembly.system.columns))
        self.balance = balance(self.arithmetic, assembly.system, self.unknowns)
        self.free = [j for j in self.unknowns if j not in self.balance.solved]
        self.mechanisms = len(assembly.system.loads) - self.balance.rank
        if len(self.free) > MOST_REDUNDANTS:
            raise messages.too_many_redundants(len(self.free), MOST_REDUNDANTS)

    def independent(
        self, redundants: Sequence[Redundant], first: Sequence[Redundant] = ()
    ) -> list[Redundant]:
        """Those that neither equilibrium, nor the `first`, nor the ones before them determine."""
        known = balance(self.arithmetic, self.assembly.system, self.unknowns)
        known.extend([each.row for each in first])
        return [redundants[i] for i in known.independent([each.row for each in redundants])]

    def completion(self, first: Sequence[Redundant] = ()) -> list[Redundant]:
        """The redundants that a teacher would add to these to leave a determinate structure."""
        if len(first) == len(self.free):
            return []
        return self.independent(usual_redundants(self.assembly), first)

    def state(self, redundants: Sequence[Redundant], values: Sequence[Scalar], loaded: bool) -> State:
        """The forces in the primary structure when its redundants have these values."""
        return State(self.assembly, self.amounts(redundants, values, loaded), loaded)

    def amounts(self, redundants: Sequence[Redundant], values: Sequence[Scalar], loaded: bool) -> Row:
        arithmetic, place = self.arithmetic, {j: index for index, j in enumerate(self.free)}
        rows = []
        for redundant, value in zip(redundants, values, strict=True):
            row = self.balance.reduced(redundant.row)
            constant = (row.get(CONSTANT, 0) if loaded else 0) - value
            rows.append({place[j]: c for j, c in row.items() if j is not CONSTANT} | {CONSTANT: constant})
        known: Row = dict(zip(self.free, solve_square(arithmetic, rows), strict=True))
        known[CONSTANT] = arithmetic.one * loaded
        return {
            j: arithmetic.sum([c * known[k] for k, c in self.balance.solved.get(j, {j: 1}).items()])
            for j in self.unknowns
        }

    def is_balanced_by(self, state: State) -> bool:
        """Whether its forces meet every equation. Only a mechanism has equations that they may fail."""
        system = self.assembly.system
        rows = system.equilibrium_rows(self.unknowns)
        return not self.mechanisms or all(
            self.arithmetic.is_zero(
                load + sum(c * state.amounts.get(j, 0) for j, c in rows[i].items()),
                1000 * state.scale / system.motion_sizes[i],
            )
            for i, load in enumerate(system.loads)
        )


class Primary:
    """The structure released of its redundants. With none given, it chooses them.

    The first `count` are those given. Any after them strain nothing, and so could be left out.
    """

    def __init__(self, statics: Statics, given: Sequence[Redundant] | None = None) -> None:
        self.statics, self.assembly, self.arithmetic = statics, statics.assembly, statics.arithmetic
        self._refuse_dependent(given or [])
        self.redundants = [*(given or []), *statics.completion(given or [])]
        self.count = len(self.redundants if given is None else given)
        order = range(len(self.redundants))
        self.loaded = statics.state(self.redundants, [0 for _ in order], loaded=True)
        self.units = [
            statics.state(self.redundants, [int(i == j) for j in order], loaded=False) for i in order
        ]
        self._works: dict[tuple[int, int | None], Work] = {}
        self.flexibility = [[self.eta(i, j).value for j in order] for i in order]
        self.load_terms = [self.eta(i, None).value for i in order]
        if any(self.flexibility[i][i] for i in order[self.count :]):
            raise messages.too_few_redundants(
                self.count, [each.key for each in self.redundants[self.count :]]
            )

    def eta(self, i: int, j: int | None) -> Work:
        """The misfit along X_i that X_j = 1 causes, term by term. None stands for the loads."""
        if j is not None and j < i:
            return self.eta(j, i)  # Maxwell's theorem
        if (i, j) not in self._works:
            self._works[i, j] = Work(self.units[i], self.loaded if j is None else self.units[j])
        return self._works[i, j]

    @cached_property
    def _strainless(self) -> tuple[list[tuple[Limit, Row]], Echelon]:
        replaced, found = Echelon(self.arithmetic, self._sizes), []
        for limit in reversed(list(limits(self.assembly))):
            mixes = [mix for mix in map(self._in_redundants, limit.self_stresses) if any(mix.values())]
            dependent = replaced.extend(mixes)
            found += [(limit, mix) for i, mix in enumerate(mixes) if i not in dependent]
        return found, replaced

    @property
    def strainless(self) -> list[tuple[Limit, Row]]:
        """The mixes of redundants that stress only rigid members, each with the limit that settles it."""
        return self._strainless[0]

    @cached_property
    def equations(self) -> list[tuple[str, Row]]:
        """Compatibility, as rows in the redundants.

        Where rigid members make an equation read 0 = 0, that of their limit takes its place. It comes with
        the name of the force whose rigidity is missing.
        """
        mixes, replaced = self._strainless
        equations = [(limit.force, self._limit_equation(mix, limit)) for limit, mix in mixes]
        for i, row in enumerate(self.flexibility):
            if i not in replaced.solved:
                equations.append(("", dict(enumerate(row)) | {CONSTANT: self.load_terms[i]}))
        return equations

    @cached_property
    def values(self) -> list[Scalar]:
        return solve_scaled(
            self.arithmetic, [row for _, row in self.equations], self._sizes, self.loaded.scale
        )

    @cached_property
    def final(self) -> State:
        """The real forces, by superposition."""
        terms = {j: [amount] for j, amount in self.loaded.amounts.items()}
        for unit, value in zip(self.units, self.values, strict=True):
            for j, amount in unit.amounts.items() if value else ():
                terms.setdefault(j, []).append(amount * value)
        return State(
            self.assembly, {j: self.arithmetic.sum(parts) for j, parts in terms.items()}, loaded=True
        )

    @cached_property
    def _sizes(self) -> list[float]:
        """How large each redundant is when the forces that it causes are about 1."""
        return [1 / (unit.scale or 1.0) for unit in self.units]

    def _in_redundants(self, self_stress: Row) -> Row:
        """The value that each redundant has in a self-stress."""
        scale = State(self.assembly, self_stress).scale
        values = (sum(c * self_stress.get(j, 0) for j, c in each.row.items()) for each in self.redundants)
        return {i: self.arithmetic.clean(x, scale * self._sizes[i]) for i, x in enumerate(values)}

    def _limit_equation(self, mix: Row, limit: Limit) -> Row:
        """A mix of the unit states does no work through the strains that the rigid members would have."""
        pieces = {
            name: as_if_flexible(self.assembly.frame.members[name], limit.force) for name in limit.members
        }
        row: Row = {}
        for key, real in [*enumerate(self.units), (CONSTANT, self.loaded)]:
            terms = [
                amount * term.value
                for i, amount in mix.items()
                for name, virtual in (self.units[i].stressed.items() if amount else ())
                if name in pieces and name in real.stressed
                for term in mohr_integrals(virtual, real.stressed[name], pieces[name])
            ]
            row[key] = self.arithmetic.sum(terms)
        return row

    def _refuse_dependent(self, given: Sequence[Redundant]) -> None:
        statics = self.statics
        good = statics.independent(given) if given else []
        if len(good) < len(given):
            bad = next(each for each in given if not any(each is other for other in good))
            better = [each.key for each in (*good, *statics.completion(good))]
            from_these = [each.key for each in good] if statics.independent([bad]) else []
            raise messages.bad_redundant(bad.key, from_these, better, len(given), len(statics.free))
