"""Sparse Gauss-Jordan elimination, in either arithmetic: ranks, null spaces and solutions."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from scienza.arithmetic.interface import Arithmetic, Sampled, Scalar
from scienza.arithmetic.ties import nudged

Row: TypeAlias = dict[Any, Scalar]
"""The equation Σ coefficient·unknown + row[CONSTANT] = 0. An unknown is any hashable key."""

FloatRow: TypeAlias = dict[Any, Sampled]

CONSTANT = None

# In floating point an equation whose coefficients shrink below the last of these depends on the others.
# Round data give pivots of just these sizes, so each limit is set lower by more than round-off.
_THRESHOLDS = tuple(limit / nudged(1.0) for limit in (1e-2, 1e-4, 1e-6, 1e-9))
_STRONG = 0.1 / nudged(1.0)  # of an equation's largest term: a term this large may be the pivot
# Terms that cancel leave 0 or round-off, by chance. Both are dropped, since pivots go by a count of terms.
_NOISE = 1e-13


class Echelon:
    """Equations solved one by one, each for one unknown in terms of those still free.

    `sizes` gives each unknown's usual magnitude, say a length for a couple and 1 for a force, so that
    floating-point decisions do not depend on units. In exact arithmetic it is not needed, and the
    unknowns that `keep` picks are parameters: never solved for, like the constant.

    >>> from scienza.arithmetic.floating import Floating
    >>> system = Echelon(Floating())
    >>> system.extend([{"x": 1, "y": 1, CONSTANT: -3}, {"x": 2, "y": 2}, {"y": 1, CONSTANT: -1}])
    [1]
    >>> system.rank, system.value("x")
    (2, 2.0)
    """

    def __init__(
        self,
        arithmetic: Arithmetic,
        sizes: Mapping[Any, float] | Sequence[float] | None = None,
        keep: Callable[[Any], bool] = lambda unknown: False,
    ) -> None:
        self.arithmetic, self.keep = arithmetic, keep
        self.sizes: Any = defaultdict(lambda: 1.0) if sizes is None else sizes
        self.solved: dict[Any, Row] = {}
        self.weakest = 1.0  # the smallest relative pivot: near zero, the equations are nearly dependent
        self.weakest_row = -1
        self._users: dict[Hashable, dict[Hashable, None]] = defaultdict(dict)  # ordered sets

    @property
    def rank(self) -> int:
        return len(self.solved)

    @property
    def is_weak(self) -> bool:
        """Whether some equation nearly depends on the others."""
        return self.weakest < 1e-4

    def independent(self, rows: Sequence[Row]) -> list[int]:
        """Add equations; return the places of those that say something new, and by a safe margin."""
        self.weakest = 1.0
        dependent = self.extend(rows)
        if self.weakest < 1e-6:
            dependent.append(self.weakest_row)
        return [place for place in range(len(rows)) if place not in dependent]

    def extend(self, rows: Sequence[Row], scales: Sequence[float] | None = None) -> list[int]:
        """Add equations; return the places of those whose left side depends on the others.

        `scales` gives the usual magnitude of each one's terms. Without it an equation is measured by its own
        largest term, so one that holds nothing but round-off would pass for a real one.
        """
        pending = list(range(len(rows)))
        if self.arithmetic.exact:
            return [index for index in pending if not self._add_exact(rows[index])]
        # A weak pivot waits, since a later equation may offer a strong one for the same unknown.
        dependent = []
        for threshold in _THRESHOLDS:
            waiting = []
            for index in pending:
                strength = self._add_float(rows[index], threshold, scales[index] if scales else 0.0)
                if strength < _THRESHOLDS[-1]:
                    dependent.append(index)
                elif strength < threshold:
                    waiting.append(index)
                elif nudged(strength) < self.weakest:
                    self.weakest, self.weakest_row = strength, index
            pending = waiting
        return sorted(dependent)

    def reduced(self, row: Row) -> Row:
        """The row in terms of the free unknowns. Of a dependent row, only its misfit at CONSTANT matters."""
        result: Row = {}
        solved = self.solved
        for unknown, coefficient in row.items():
            if unknown in solved:
                for free, weight in solved[unknown].items():
                    term = coefficient * weight
                    result[free] = result[free] + term if free in result else term
            else:
                result[unknown] = result[unknown] + coefficient if unknown in result else coefficient
        return result

    def terms_in(self, row: Row) -> int:
        """How many unknowns a row holds, apart from those whose coefficient is round-off."""
        unknowns = [unknown for unknown in row if unknown is not CONSTANT]
        if self.arithmetic.exact:
            return len(unknowns)
        floats: FloatRow = row
        weights = [abs(floats[unknown]) * self.sizes[unknown] for unknown in unknowns]
        noise = _NOISE * max(weights, default=0.0)
        return sum(weight > noise for weight in weights)

    def value(self, unknown: Hashable) -> Scalar:
        """An unknown's value when the free ones are zero."""
        return self.solved.get(unknown, {}).get(CONSTANT, self.arithmetic.zero)

    def null_space(self, unknowns: Iterable[Hashable]) -> list[Row]:
        """For each free unknown, the solution without constants in which it alone of the free ones is 1."""
        return [
            {free: self.arithmetic.one} | {user: self.solved[user][free] for user in self._users[free]}
            for free in unknowns
            if free not in self.solved
        ]

    def _add_exact(self, row: dict[Any, Any]) -> bool:
        arithmetic = self.arithmetic
        arithmetic.check_time()
        row = {unknown: arithmetic.zero + c for unknown, c in self.reduced(row).items() if c}
        unknowns = [unknown for unknown in row if unknown is not CONSTANT and not self.keep(unknown)]
        for pivot in sorted(unknowns, key=lambda unknown: (row[unknown].size, len(self._users[unknown]))):
            if not arithmetic.is_zero(row[pivot]):
                self._solve_for(pivot, row)
                return True
            del row[pivot]
        return False

    def _add_float(self, row: FloatRow, threshold: float, scale: float) -> float:
        """Add the row if its relative pivot reaches the threshold; return that pivot."""
        sizes = self.sizes
        reduced: FloatRow = self.reduced(row)
        weights = {u: abs(c) * sizes[u] for u, c in reduced.items() if u is not CONSTANT}
        largest = max(weights.values(), default=0.0)
        if not largest:
            return 0.0
        scale = max(scale, *[abs(c) * sizes[u] for u, c in row.items() if u is not CONSTANT])
        if largest >= threshold * scale:
            strong = [unknown for unknown, weight in weights.items() if weight >= _STRONG * largest]
            pivot = min(strong, key=lambda u: len(self._users[u])) if len(strong) > 1 else strong[0]
            noise = _NOISE * scale
            self._solve_for(pivot, {u: c for u, c in reduced.items() if u is CONSTANT or weights[u] > noise})
        return largest / scale

    def _solve_for(self, pivot: Hashable, row: Row) -> None:
        factor = -1 / row.pop(pivot)
        solution = {unknown: coefficient * factor for unknown, coefficient in row.items()}
        users, exact = self._users, self.arithmetic.exact
        for user in users.pop(pivot, ()):
            form = self.solved[user]
            weight = form.pop(pivot)
            for unknown, coefficient in solution.items():
                term = weight * coefficient
                total = form[unknown] + term if unknown in form else term
                if total and (exact or abs(total) > _NOISE * abs(term)):
                    form[unknown] = total
                    users[unknown][user] = None
                else:
                    form.pop(unknown, None)
                    users[unknown].pop(user, None)
        for unknown in solution:
            users[unknown][pivot] = None
        self.solved[pivot] = solution
