"""How many digits the printed numbers need, if working from them by hand is to give the printed answer."""

from collections.abc import Mapping, Sequence
from math import floor, log10
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.ties import nudged, rounded
from scienza.arithmetic.values import Value

USUAL, MOST = 4, 10
MOST_UNKNOWNS = 40  # a larger system is solved by no one's hand
AGREEMENT = 1.0001e-3  # of each unknown: the last of its four digits. Round data never give just this


def digits_for(rows: Sequence[Mapping[Any, Value]]) -> int:
    """For a system of equations, with its values as they will be written.

    >>> rows = [{"x": 1, "y": 1.0, CONSTANT: -2}, {"x": 1, "y": 1.00123, CONSTANT: -2.00178}]
    >>> digits_for(rows[:1]), digits_for(rows)
    (4, 6)
    """
    unknowns = list(dict.fromkeys(key for row in rows for key in row if key is not CONSTANT))
    has_decimals = any(sp.S(value).has(sp.Float) for row in rows for value in row.values())
    if not (has_decimals and 0 < len(unknowns) == len(rows) <= MOST_UNKNOWNS):
        return USUAL
    table = np.array([[_size(row.get(key, 0)) for key in (*unknowns, CONSTANT)] for row in rows])
    # Scaled, so that a couple and a force, or N and kN, count alike.
    columns = np.append(abs(table[:, :-1]).max(axis=0), 1.0)
    if not (columns.all() and table[:, :-1].any(axis=1).all()):
        return USUAL
    scales = abs(table / columns)[:, :-1].max(axis=1)[:, None] * columns

    def solution(printed: np.ndarray) -> np.ndarray:
        scaled = printed / scales
        return np.linalg.lstsq(scaled[:, :-1], -scaled[:, -1], rcond=None)[0]

    if np.linalg.matrix_rank((table / scales)[:, :-1], tol=1e-11) < len(rows):
        return USUAL
    true = abs(exact := solution(table))
    allowed = AGREEMENT * np.where(true > 1e-7 * true.max(), true, true.max())  # a zero has no digits
    for digits in range(USUAL, MOST):
        if (abs(solution(np.vectorize(rounded)(table, digits)) - exact) <= allowed).all():
            return digits
    return MOST


def digits_for_sum(terms: Sequence[Value]) -> int:
    """One more for each that is lost where the terms cancel.

    >>> digits_for_sum([1234.5, 20.0]), digits_for_sum([1234.5, -1230.1])
    (4, 6)
    """
    sizes = [_size(term) for term in terms]
    whole, gross = abs(sum(sizes)), sum(map(abs, sizes))
    return USUAL + floor(log10(nudged(gross / whole))) if whole > 1e-6 * gross else USUAL


def _size(value: Value) -> float:
    """Symbols are mostly common factors here, and count as 1."""
    if not isinstance(value, sp.Expr):
        return float(value)
    number = value.xreplace(dict.fromkeys(value.free_symbols, sp.S.One)).evalf()
    return float(number) if number.is_real else 0.0
