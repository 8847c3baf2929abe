"""The forces in equilibrium that make the complementary energy least (Menabrea), and their motions.

With forces x and motions u, the equations are

    equilibrium      B x + p = 0
    compatibility    F x + d + Bᵀu = 0

A rigid part is a true zero in F. They are singular if the structure is a mechanism, or if rigid parts can
be stressed without any load. Both are found by elimination and set aside, so that what is solved is regular.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from scienza.arithmetic.budget import TooLargeError
from scienza.arithmetic.echelon import CONSTANT, Echelon, FloatRow, Row
from scienza.arithmetic.floating import LAST_DIGITS
from scienza.arithmetic.interface import Arithmetic, Sampled, Scalar
from scienza.arithmetic.linear import solve_refined
from scienza.arithmetic.samples import Array

MOST_EXACT_REDUNDANTS = 100
MOST_MODES_TO_CENTRE = 12
LARGEST_ERROR = 1e-8
STIFF = 1e-6  # a strain this small beside the largest motion has few digits left


@dataclass
class System:
    columns: list[Row] = field(default_factory=list)  # B, a column for each force
    loads: list[Scalar] = field(default_factory=list)  # p
    flexibility: list[Row] = field(default_factory=list)  # F, without its zeros
    strains: list[Scalar] = field(default_factory=list)  # d
    force_sizes: list[float] = field(default_factory=list)  # 1 for a force, a length for a couple
    motion_sizes: list[float] = field(default_factory=list)  # 1 for a translation, 1/length for a rotation
    # In floating point, the largest force and the largest imposed motion, before any of them cancel.
    gross_load: float = 0.0
    gross_strain: float = 0.0

    def equilibrium_rows(self, forces: Sequence[int]) -> dict[int, Row]:
        rows: dict[int, Row] = defaultdict(dict)
        for j in forces:
            for i, coefficient in self.columns[j].items():
                rows[i][j] = coefficient
        return rows


class UnbalancedError(Exception):
    """The loads do work on this mechanism."""

    def __init__(self, mode: Row) -> None:
        self.mode = mode


class MisfitError(Exception):
    """These rigid forces would have to be infinite."""

    def __init__(self, forces: list[int]) -> None:
        self.forces = forces


def kinematics(arithmetic: Arithmetic, system: System, forces: Sequence[int]) -> tuple[Echelon, list[int]]:
    """The motions that strain none of these forces, and the forces that add no constraint to the others."""
    constraints = Echelon(arithmetic, system.motion_sizes)
    surplus = constraints.extend([system.columns[j] for j in forces])
    if constraints.weakest_row >= 0:
        constraints.weakest_row = forces[constraints.weakest_row]
    return constraints, [forces[place] for place in surplus]


def balance(arithmetic: Arithmetic, system: System, forces: Sequence[int]) -> Echelon:
    """The equations of equilibrium, solved for as many of these forces as they can give."""
    equations = Echelon(arithmetic, system.force_sizes)
    rows = sorted(system.equilibrium_rows(forces).items())
    rows.sort(key=lambda item: equations.terms_in(item[1]))
    equations.extend(
        [row | {CONSTANT: system.loads[i]} for i, row in rows], [1 / system.motion_sizes[i] for i, _ in rows]
    )
    return equations


def self_stresses(arithmetic: Arithmetic, system: System, forces: Sequence[int]) -> list[Row]:
    """The ways in which these forces can balance one another."""
    return balance(arithmetic, system, forces).null_space(forces)


class LeastWork:
    """Surplus rigid forces are left at zero; `share_out` shares them out."""

    def __init__(self, arithmetic: Arithmetic, system: System) -> None:
        self.arithmetic, self.system = arithmetic, system
        everything = range(len(system.columns))
        self.constraints, _ = kinematics(arithmetic, system, everything)
        self.modes = self.constraints.null_space(range(len(system.loads)))
        self._check_balance()
        self.rigid = [j for j in everything if not system.flexibility[j]]
        self.rigid_constraints, self.surplus = kinematics(arithmetic, system, self.rigid)
        self._check_fit()
        dropped = set(self.surplus)
        self._forces = [j for j in everything if j not in dropped]
        self._equations = sorted(self.constraints.solved)
        self.force_scale = self.motion_scale = self.error = 0.0
        self.forces = self._solve_exactly() if arithmetic.exact else self._solve_in_floats()

    def _check_balance(self) -> None:
        loads, sizes = self.system.loads, self.system.motion_sizes
        for mode in self.modes:
            if not self._does_no_work(loads, sizes, mode, self.system.gross_load):
                raise UnbalancedError(mode)

    def _check_fit(self) -> None:
        system = self.system
        if not self.surplus or not any(system.strains[j] for j in self.rigid):
            return
        rigid = set(self.rigid)
        strains = [strain if j in rigid else 0 for j, strain in enumerate(system.strains)]
        for state in self_stresses(self.arithmetic, system, self.rigid):
            if not self._does_no_work(strains, system.force_sizes, state, system.gross_strain):
                raise MisfitError(significant(self.arithmetic, state, system.force_sizes))

    def _does_no_work(
        self, causes: list[Sampled], sizes: list[float], effects: FloatRow, gross: float
    ) -> bool:
        work = sum(causes[index] * effect for index, effect in effects.items())
        if self.arithmetic.exact or not work:
            return self.arithmetic.is_zero(work)
        largest = max(abs(effect) / sizes[index] for index, effect in effects.items())
        return abs(work) <= largest * max(1e-11 * float(np.abs(causes) @ np.array(sizes)), 1e-13 * gross)

    def _solve_exactly(self) -> list[Scalar]:
        """The force method: equilibrium in terms of redundants, then one compatibility equation for each."""
        arithmetic, system = self.arithmetic, self.system
        if len(self._forces) - len(self._equations) > MOST_EXACT_REDUNDANTS:
            raise TooLargeError
        rows = system.equilibrium_rows(self._forces)
        statics = Echelon(arithmetic)
        statics.extend(sorted((rows[i] | {CONSTANT: system.loads[i]} for i in self._equations), key=len))
        strains = {
            j: statics.reduced(system.flexibility[j] | {CONSTANT: system.strains[j]}) for j in self._forces
        }
        equations = []
        for state in statics.null_space(self._forces):
            arithmetic.check_time()
            equation: Row = defaultdict(int)
            for j, weight in state.items():
                for redundant, strain in strains[j].items():
                    equation[redundant] += weight * strain
            equations.append(equation)
        redundants = Echelon(arithmetic)
        redundants.extend(equations)
        self._strains, self._redundants = strains, redundants
        return [
            self._given_redundants(statics.reduced({j: arithmetic.one})) for j in range(len(system.columns))
        ]

    def _given_redundants(self, form: Row) -> Scalar:
        return self.arithmetic.zero + self._redundants.reduced(form).get(CONSTANT, 0)

    def _solve_in_floats(self) -> list[Scalar]:
        system, count = self.system, len(self.system.columns)
        sizes = np.array(system.force_sizes + system.motion_sizes)
        own = [row[j] * system.force_sizes[j] ** 2 for j, row in enumerate(system.flexibility) if row]
        usual = sorted(own)[len(own) // 2] if own else 1.0
        right = -np.array([strain / usual for strain in system.strains] + system.loads) * sizes
        solved, correction = np.zeros((2, len(sizes)))
        if right.any():  # a frame that is loaded across its plane may have nothing to solve in it
            kept = np.array(self._forces + [count + i for i in self._equations])
            matrix = self._scaled_matrix(kept, sizes, usual)
            solved[kept], correction[kept] = solve_refined(*matrix, right[kept], len(self._forces))
        forces = (solved * sizes)[:count].tolist()
        self._motions = (solved * sizes * usual)[count:].tolist()
        largest_force, largest_motion = abs(solved[:count]).max(), abs(solved[count:]).max() * usual
        if own and min(own) * largest_force < STIFF * largest_motion:
            limit = STIFF * largest_motion / largest_force if largest_force else math.inf
            for j in self._share_out_stiff_forces(forces, min(limit, STIFF * max(own))):
                solved[j], correction[j] = forces[j] / sizes[j], 0.0
        if self._is_unstrained(forces):
            forces, solved[:count], correction[:count] = [0.0] * count, 0.0, 0.0
        self._judge(abs(solved), abs(correction), abs(right), usual, sum(own))
        return list(forces)

    def _is_unstrained(self, forces: list[float]) -> bool:
        """Whether the imposed strains fit by themselves. Their round-off would still stress a stiff part."""
        system, size = self.system, self.arithmetic.size
        if system.gross_load or any(system.loads):
            return False
        elastic = [sum(f * forces[k] for k, f in row.items()) for row in system.flexibility]
        caused, imposed = (
            max(size(strain) * unit for strain, unit in zip(strains, system.force_sizes, strict=True))
            for strains in (elastic, system.strains)
        )
        return caused <= LAST_DIGITS * imposed

    def _scaled_matrix(self, unknowns: np.ndarray, sizes: Array, usual: float) -> tuple[Any, Any, Array]:
        """The rows, the columns and the entries of [[F, Bᵀ], [B, 0]], for these unknowns alone."""
        system, count = self.system, len(self.system.columns)
        place = np.full(len(sizes), -1)
        place[unknowns] = np.arange(len(unknowns))
        f_rows, f_columns, f = _entries(system.flexibility)
        b_columns, b_rows, b = _entries(system.columns)
        rows = np.concatenate([f_rows, count + b_rows, b_columns])
        columns = np.concatenate([f_columns, b_columns, count + b_rows])
        entries = np.concatenate([f / usual, b, b]) * sizes[rows] * sizes[columns]
        kept = (place[rows] >= 0) & (place[columns] >= 0)
        return place[rows[kept]], place[columns[kept]], entries[kept]

    def _share_out_stiff_forces(self, forces: list[float], limit: float) -> set[int]:
        """Correct the forces whose flexibility is below a limit, and return those corrected.

        Their strains are lost in the round-off of the motions, so how they share a load is found again
        among themselves alone.
        """
        system = self.system
        stiff = [
            j for j in self._forces if system.flexibility[j].get(j, 0) * system.force_sizes[j] ** 2 < limit
        ]
        if not kinematics(self.arithmetic, system, stiff)[1]:
            return set()
        shared: list[Sampled] = share_out(self.arithmetic, system, stiff, forces)
        forces[:] = shared
        return set(stiff)

    def _judge(
        self, solved: np.ndarray, correction: np.ndarray, right: np.ndarray, usual: float, total: float
    ) -> None:
        """The scales beside which round-off is measured, and the relative error of the solution."""
        count = len(self.system.columns)
        strain = max(right[:count].max(), self.system.gross_strain / usual)
        force = max(solved[:count].max(), right[count:].max(), self.system.gross_load)
        motion = max(solved[count:].max(), strain)
        self.force_scale = float(max(force, strain * usual / total if total else 0))
        self.motion_scale = float(motion * usual)
        # A funicular arch does not move, and a settled beam is not stressed: neither zero is inaccurate.
        if force or motion:
            self.error = float(
                max(
                    correction[:count].max() / max(force, 1e-5 * motion),
                    correction[count:].max() / max(motion, 1e-5 * force),
                )
            )

    @cached_property
    def motions(self) -> list[Scalar]:
        """With no motion along the equations that the mechanisms leave free."""
        if not self.arithmetic.exact:
            return self._motions
        # Carrying the redundants as unknowns keeps their long expressions out of the elimination.
        count = len(self.system.loads)
        fit = Echelon(self.arithmetic, keep=lambda unknown: unknown >= count)
        fit.extend(
            [
                {i: c for i, c in self.system.columns[j].items() if i in self.constraints.solved}
                | {k if k is CONSTANT else count + k: c for k, c in self._strains[j].items()}
                for j in self._forces
            ]
        )
        forms = (fit.solved.get(i, {}) for i in range(count))
        in_forces = [{k if k is CONSTANT else k - count: c for k, c in form.items()} for form in forms]
        return _Lazy(self._given_redundants, in_forces)  # type: ignore[return-value]

    def least_motions(self, places: list[int]) -> Sequence[Scalar]:
        """The motions, plus as much of each mechanism as makes those at `places` least."""
        modes: list[FloatRow] = self.modes
        sizes = self.system.motion_sizes
        if not modes or len(modes) > MOST_MODES_TO_CENTRE:
            return self.motions
        if not self.arithmetic.exact:
            largest = [max(abs(c) / sizes[i] for i, c in mode.items()) for mode in modes]
            modes = [
                {i: c / size for i, c in mode.items()} for mode, size in zip(modes, largest, strict=True)
            ]
        motions = {i: self.motions[i] for i in range(len(sizes))}
        fit = Echelon(self.arithmetic)
        vectors: list[tuple[int | None, Row]] = [*enumerate(modes), (CONSTANT, motions)]
        rows = [{k: sum(m[i] * v[i] for i in places if i in m and i in v) for k, v in vectors} for m in modes]
        fit.extend(rows, [1.0] * len(rows))
        for k, mode in enumerate(modes):
            for i, weight in mode.items():
                motions[i] += weight * fit.value(k)
        return list(motions.values())

    @property
    def is_inaccurate(self) -> bool:
        return self.error > LARGEST_ERROR

    @property
    def scales(self) -> tuple[float, float]:
        """For its forces and for its motions. Refinement has made more of their digits good than is usual."""
        return 0.1 * self.force_scale, 0.01 * self.motion_scale

    def agrees_with(self, forces: Sequence[Scalar], others: Sequence[Scalar]) -> bool:
        """Whether two routes to the forces end alike, but for a harmless round-off."""
        rows = zip(forces, others, self.system.force_sizes, strict=True)
        return all(self.arithmetic.size(a - b) <= 1e-6 * self.force_scale * size for a, b, size in rows)


def share_out(
    arithmetic: Arithmetic, system: System, among: list[int], forces: Sequence[Scalar]
) -> list[Scalar]:
    """The forces, with the self-stress `among` some of them that makes the strains of those compatible."""
    place = {j: index for index, j in enumerate(among)}
    rows = [system.flexibility[j] for j in among]
    alone = System(
        columns=[system.columns[j] for j in among],
        loads=[arithmetic.zero] * len(system.loads),
        flexibility=[{place[k]: f for k, f in row.items() if k in place} for row in rows],
        strains=[
            system.strains[j] + sum(f * forces[k] for k, f in row.items())
            for j, row in zip(among, rows, strict=True)
        ],
        force_sizes=[system.force_sizes[j] for j in among],
        motion_sizes=system.motion_sizes,
    )
    shared = list(forces)
    for j, change in zip(among, LeastWork(arithmetic, alone).forces, strict=True):
        shared[j] += change
    return shared


def _entries(rows: Sequence[FloatRow]) -> tuple[Any, Any, Array]:
    """The row, the key and the value of every entry."""
    places = np.repeat(np.arange(len(rows)), list(map(len, rows)))
    keys = np.fromiter(chain.from_iterable(rows), int)
    return places, keys, np.fromiter(chain.from_iterable(row.values() for row in rows), float)


class _Lazy:
    """A list whose items are worked out when asked for."""

    def __init__(self, compute: Callable[[Row], Scalar], forms: list[Row]) -> None:
        self.compute, self.forms = compute, forms

    def __getitem__(self, index: int) -> Scalar:
        return self.compute(self.forms[index])


def significant(arithmetic: Arithmetic, vector: FloatRow, sizes: Sequence[float]) -> list[int]:
    """The places at which a vector is not zero."""
    if arithmetic.exact:
        return sorted(index for index, value in vector.items() if not arithmetic.is_zero(value))
    largest = max(abs(value) / sizes[index] for index, value in vector.items())
    return sorted(index for index, value in vector.items() if abs(value) / sizes[index] > 1e-8 * largest)
