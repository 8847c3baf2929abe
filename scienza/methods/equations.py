"""Linear equations that may be too few, too many or at odds."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from scienza.algebra.arithmetic import Arithmetic, Scalar
from scienza.algebra.echelon import CONSTANT, Echelon, Row
from scienza.algebra.linear import solve_square
from scienza.errors import warn
from scienza.methods.round_off import SOLVED_NOISE, snapped
from scienza.structures.solver import NEARLY_SINGULAR


class Solved(NamedTuple):
    values: dict[Any, Scalar]  # with the free unknowns at zero
    freedoms: dict[Any, Row]  # for each free unknown, how much of it every unknown holds
    broken: list[int]  # the equations that contradict the others
    weakest: float  # near zero, the equations are nearly dependent


def solve_rows(
    arithmetic: Arithmetic, rows: Sequence[Row], sizes: Mapping[Any, float], gross: float = 0.0
) -> Solved:
    """Solve for the unknowns whose usual `sizes` are given. `gross` is the size of the loads, uncancelled.

    >>> from scienza.algebra.floating import Floating
    >>> solved = solve_rows(Floating(), [{"x": 2, CONSTANT: -6}, {"x": 1, CONSTANT: 1}], {"x": 1, "y": 1})
    >>> solved.values, list(solved.freedoms), solved.broken
    ({'x': 3.0, 'y': 0.0}, ['y'], [1])
    """
    system = Echelon(arithmetic, sizes)
    dependent = system.extend(rows)
    values = {unknown: system.value(unknown) for unknown in sizes}
    if not arithmetic.exact:
        kept = sorted(set(range(len(rows))).difference(dependent))
        values |= _refined(arithmetic, [rows[i] for i in kept], list(system.solved), sizes)
    scale = max(gross, _largest(arithmetic, values, sizes))

    def holds(index: int) -> bool:
        row = rows[index]
        misfit = sum(c if unknown is CONSTANT else c * values[unknown] for unknown, c in row.items())
        weight = 0.0 if arithmetic.exact else _weight(row, sizes)
        return arithmetic.is_zero(misfit, SOLVED_NOISE * scale * (weight or 1.0))

    broken = [index for index in dependent if not holds(index)]
    free = [unknown for unknown in sizes if unknown not in system.solved]
    freedoms = {
        unknown: {u: c for u, c in _cleaned(arithmetic, mode, sizes, SOLVED_NOISE).items() if c}
        for unknown, mode in zip(free, system.null_space(free), strict=True)
    }
    return Solved(_cleaned(arithmetic, values, sizes, 1e-14), freedoms, broken, system.weakest)


def _refined(
    arithmetic: Arithmetic, rows: list[Row], unknowns: list[Hashable], sizes: Mapping[Any, float]
) -> Row:
    """Elimination alone loses digits along a beam of many spans, so the independent rows are solved again."""
    place: dict[Any, Any] = {CONSTANT: CONSTANT} | {unknown: j for j, unknown in enumerate(unknowns)}
    scaled = [
        {place[u]: c * sizes.get(u, 1.0) / _weight(row, sizes) for u, c in row.items() if u in place}
        for row in rows
    ]
    return {u: x * sizes[u] for u, x in zip(unknowns, solve_square(arithmetic, scaled), strict=True)}


def _weight(row: Row, sizes: Mapping[Any, float]) -> float:
    return max((abs(c) * sizes[u] for u, c in row.items() if u is not CONSTANT), default=0.0)


def _largest(arithmetic: Arithmetic, values: Row, sizes: Mapping[Any, float]) -> float:
    return 0.0 if arithmetic.exact else max((abs(x) / sizes[u] for u, x in values.items()), default=0.0)


def _cleaned(arithmetic: Arithmetic, values: Row, sizes: Mapping[Any, float], noise: float) -> Row:
    floor = noise * _largest(arithmetic, values, sizes)
    return {u: snapped(arithmetic, x, floor * sizes[u]) for u, x in values.items()}


def doubts(weakest: float) -> list[str]:
    """Warn of equations that are nearly dependent, and return the warning as a note."""
    if weakest >= NEARLY_SINGULAR:
        return []
    doubt = (
        "The structure is nearly a mechanism. Its forces are huge, and the theory of small displacements "
        "does not hold. Look for hinges nearly in line."
    )
    warn(doubt)
    return [doubt]
