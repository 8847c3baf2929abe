"""What equilibrium alone says of a structure: the start of the force method, and of composition."""

from collections.abc import Sequence

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import CONSTANT, Echelon, Row
from scienza.algebra.linear import solve_square
from scienza.errors import ModelError, warn
from scienza.methods.force_method.choice import candidates
from scienza.methods.force_method.redundants import Cut, make_cut
from scienza.methods.mohr.states import State
from scienza.methods.round_off import added, cleaned
from scienza.structures.assembly import Assembly
from scienza.structures.planes import IN_PLANE, Plane
from scienza.structures.solution import Solution

MOST_REDUNDANTS = 100
WEAKEST_CHOICE = 1e-6  # a smaller pivot leaves a primary structure that is all but a mechanism
LARGEST_ERROR = 1e-6


class Statics:
    """In one plane: one set of forces that carries the loads, and the self-stresses."""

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
        balance = Echelon(self.arithmetic, system.force_sizes)
        rows = sorted(system.equilibrium_rows(unknowns).items())
        rows.sort(key=lambda item: balance.terms_in(item[1]))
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
        return without_noise(State(self.assembly, amounts, loaded))


def without_noise(state: State) -> State:
    arithmetic, sizes = state.assembly.frame.arithmetic, state.assembly.system.force_sizes
    kept = {j: x for j, x in state.amounts.items() if cleaned(arithmetic, x, 0.1 * state.noise[0] * sizes[j])}
    return State(state.assembly, kept, state.loaded)


def loaded_planes(solution: Solution) -> dict[Plane, Statics]:
    """The statics of each plane, but for the structure's own if all that acts is across it."""
    found = {plane: each.assembly for plane, each in solution._fields.solved.items()}
    system, members = found[IN_PLANE].system, solution._frame.members.values()
    acting = [*system.loads, *system.strains]
    acting += [v for m in members for p in m.point_loads for v in (p.fx, p.fy, p.m)]
    acting += [v != 0 for m in members for q in m.spread_loads for v in (q.qx, q.qy, q.normal)]
    if len(found) > 1 and not any(acting):
        del found[IN_PLANE]
    return {plane: Statics(assembly) for plane, assembly in found.items()}


def adopt(solution: Solution, state: State) -> None:
    """Make a method's forces those of the solution, with a warning if round-off has spoilt them."""
    found, sizes = solution._fields.solved[state.assembly.plane], state.assembly.system.force_sizes
    amounts = [state.amounts.get(j, 0) for j in range(len(sizes))]
    if not solution._arithmetic.exact:
        error = max(
            abs(mine - other) / size for mine, other, size in zip(amounts, found.forces, sizes, strict=True)
        )
        if error > LARGEST_ERROR * found.work.force_scale:
            warn(
                "The equations of this primary structure are ill-conditioned, and round-off has changed the "
                "results. Choose other redundants, or use solve()."
            )
    found.forces = amounts
