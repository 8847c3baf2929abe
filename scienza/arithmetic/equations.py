"""Linear equations that may be too few, too many or at odds."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from scienza.arithmetic.echelon import CONSTANT, Echelon, Row
from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.linear import solve_square


class LinearSolution(NamedTuple):
    values: dict[Any, Scalar]  # with the free unknowns at zero
    freedoms: dict[Any, Row]  # for each free unknown, how much of it every unknown holds
    broken: list[int]  # the equations that contradict the others
    is_weak: bool  # the equations are nearly dependent


def solve_rows(
    arithmetic: Arithmetic, rows: Sequence[Row], sizes: Mapping[Any, float], gross: float = 0.0
) -> LinearSolution:
    """Solve for the unknowns whose usual `sizes` are given. `gross` is the size of the loads, uncancelled.

    >>> from scienza.arithmetic.floating import Floating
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
    scale = 10 * max(gross, _largest(arithmetic, values, sizes))

    def holds(row: Row) -> bool:
        misfit = sum(c if unknown is CONSTANT else c * values[unknown] for unknown, c in row.items())
        return arithmetic.is_zero(misfit, scale * (weight_of(arithmetic, row, sizes) or 1.0))

    broken = [index for index in dependent if not holds(rows[index])]
    free = [unknown for unknown in sizes if unknown not in system.solved]
    freedoms = {
        unknown: {u: c for u, c in _cleaned(arithmetic, mode, sizes, 10).items() if c}
        for unknown, mode in zip(free, system.null_space(free), strict=True)
    }
    return LinearSolution(_cleaned(arithmetic, values, sizes, 0.01), freedoms, broken, system.is_weak)


def _refined(
    arithmetic: Arithmetic, rows: list[Row], unknowns: list[Hashable], sizes: Mapping[Any, float]
) -> Row:
    """Elimination alone loses digits along a beam of many spans, so the independent rows are solved again."""
    place: dict[Any, Any] = {CONSTANT: CONSTANT} | {unknown: j for j, unknown in enumerate(unknowns)}
    scaled = []
    for row in rows:
        weight = weight_of(arithmetic, row, sizes)
        scaled.append({place[u]: c * sizes.get(u, 1.0) / weight for u, c in row.items() if u in place})
    return {u: x * sizes[u] for u, x in zip(unknowns, solve_square(arithmetic, scaled), strict=True)}


def solve_scaled(
    arithmetic: Arithmetic, rows: Sequence[Row], sizes: Sequence[float], gross: float
) -> list[Scalar]:
    """The unknowns 0, 1, 2, ... of as many independent equations, with round-off as 0."""
    usual = dict(enumerate(sizes))
    if not arithmetic.exact:
        rows = [{j: c / weight_of(arithmetic, row, usual) for j, c in row.items()} for row in rows]
    values = dict(enumerate(solve_square(arithmetic, rows)))
    scale = max(gross, _largest(arithmetic, values, usual))
    return [arithmetic.clean(value, scale * usual[j]) for j, value in values.items()]


def weight_of(arithmetic: Arithmetic, row: Row, sizes: Mapping[Any, float]) -> float:
    """The usual size of the largest term of an equation."""
    return max((arithmetic.size(c) * sizes[u] for u, c in row.items() if u is not CONSTANT), default=0.0)


def _largest(arithmetic: Arithmetic, values: Row, sizes: Mapping[Any, float]) -> float:
    return max((arithmetic.size(x) / sizes[u] for u, x in values.items()), default=0.0)


def _cleaned(arithmetic: Arithmetic, values: Row, sizes: Mapping[Any, float], margin: float) -> Row:
    scale = margin * _largest(arithmetic, values, sizes)
    return {u: arithmetic.clean(x, scale * sizes[u]) for u, x in values.items()}


class Elimination:
    """Equations Σ coefficient·quantity = 0, which give the unknown quantities in terms of the known ones."""

    def __init__(
        self,
        arithmetic: Arithmetic,
        rows: Sequence[Row],
        is_unknown: Callable[[Any], bool],
        size: Callable[[Any], float],
    ) -> None:
        self.arithmetic, self._is_unknown, self._size = arithmetic, is_unknown, size
        self.rows = [self.cleaned(row) for row in rows]
        in_unknowns = [{u: c for u, c in row.items() if is_unknown(u)} for row in self.rows]
        known = Echelon(arithmetic, {u: size(u) for row in in_unknowns for u in row})
        dependent = set(known.extend(in_unknowns))
        self._kept = [i for i in range(len(rows)) if i not in dependent]
        self._unknowns = list(known.solved)
        self._weights: dict[Any, dict[int, Scalar]] = {}

    def _weight(self, row: Row) -> float:
        return max((self.arithmetic.size(c) * self._size(u) for u, c in row.items()), default=0.0)

    def cleaned(self, row: Row) -> Row:
        """Without the coefficients that are round-off."""
        weight = self._weight(row)
        return {u: c for u, c in row.items() if not self.arithmetic.is_zero(c, weight / self._size(u))}

    def _mix(self, unknown: Hashable) -> dict[int, Scalar]:
        """How much of each equation to add to an unknown, for every unknown to cancel."""
        if unknown not in self._weights:
            kept = [self.rows[i] for i in self._kept]
            transposed = [
                {i: row[u] for i, row in enumerate(kept) if u in row} | {CONSTANT: int(u == unknown)}
                for u in self._unknowns
            ]
            amounts = zip(self._kept, kept, solve_square(self.arithmetic, transposed), strict=True)
            self._weights[unknown] = {
                i: amount
                for i, row, amount in amounts
                if not self.arithmetic.is_zero(amount, self._size(unknown) / (self._weight(row) or 1.0))
            }
        return self._weights[unknown]

    def resolved(self, row: Row) -> Row:
        """The same combination in terms of the known quantities alone."""
        terms: dict[Hashable, list[Scalar]] = defaultdict(list)
        for quantity, c in row.items():
            if not self._is_unknown(quantity):
                terms[quantity].append(c)
            elif quantity in self._unknowns:
                for i, amount in self._mix(quantity).items():
                    for known, coefficient in self.rows[i].items():
                        if not self._is_unknown(known):
                            terms[known].append(c * amount * coefficient)
        return self.cleaned({known: self.arithmetic.sum(parts) for known, parts in terms.items()})

    def needed(self, rows: Sequence[Row]) -> list[int]:
        """The places of the equations without which these combinations cannot be resolved."""
        chosen: set[int] = set()
        pending = list(rows)
        for row in pending:
            for unknown in (u for u in row if u in self._unknowns):
                new = self._mix(unknown).keys() - chosen
                pending += [self.rows[i] for i in new]
                chosen |= new
        return sorted(chosen)
