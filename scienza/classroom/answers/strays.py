"""Terms too small for the tolerance to see, such as the 1 of 500a + 300/a + 1.

Rounding changes the coefficients of a formula. It never adds a term of another kind.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

import sympy

from scienza.classroom.answers import formula
from scienza.classroom.answers.arithmetic import NOISE, Number, Point, Unreadable, mp
from scienza.classroom.answers.comparison import Comparison
from scienza.classroom.answers.formula import Formula

FAINT = 0.03  # a term that never makes up more of its sum can hide behind the rounding of the others
PROPORTIONAL = 1e-30


def stray_term(answer: Formula, comparison: Comparison) -> Formula | None:
    """A faint term of the answer, to which no term of the expected value corresponds."""
    points = [sample.point for sample in comparison.samples]
    faint = [(term, share) for term, share in _shares(answer.sums, points) if share < FAINT]
    if not faint or _is_identical(answer, comparison):
        return None
    forms = [comparison.expected, sympy.expand(comparison.expected)]
    sums = [terms for form in forms for terms in formula.sums_in(form)]
    expected = [share for _, share in _shares(sums, points)]
    for term, share in faint:
        if not any(other / 2 < share < 2 * other for other in expected):
            return term
    return None


def _is_identical(answer: Formula, comparison: Comparison) -> bool:
    """With no rounding in it, an answer is right whatever terms it has."""
    samples = comparison.samples
    return all(abs(answer.value(each.point) - each.value) <= NOISE * abs(each.value) for each in samples)


def _shares(sums: Iterable[Sequence[Formula]], points: Sequence[Point]) -> Iterator[tuple[Formula, Number]]:
    """Each term, and the largest part of its sum that it makes up at any point. Like terms count as one."""
    for terms in sums:
        rows = []
        for point in points:
            with suppress(Unreadable):
                rows.append([term.value(point) for term in terms])
        kinds: list[tuple[Formula, list[Number]]] = []
        for index, term in enumerate(terms):
            values = [row[index] for row in rows]
            like = next((totals for _, totals in kinds if _are_proportional(totals, values)), None)
            if like is None:
                kinds.append((term, values))
            else:
                like[:] = [total + value for total, value in zip(like, values, strict=True)]
        sizes = [mp.fsum(abs(totals[row]) for _, totals in kinds) for row in range(len(rows))]
        for term, totals in kinds:
            if any(totals):
                yield term, max(abs(total) / size for total, size in zip(totals, sizes, strict=True) if size)


def _are_proportional(first: Sequence[Number], second: Sequence[Number]) -> bool:
    pairs = [(a, b) for a, b in zip(first, second, strict=True) if a or b]
    if not pairs or not all(a and b for a, b in pairs):
        return False
    ratios = [a / b for a, b in pairs]
    return all(abs(ratio / ratios[0] - 1) < PROPORTIONAL for ratio in ratios)
