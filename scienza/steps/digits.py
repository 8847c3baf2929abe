"""How many digits a printed system needs, if solving it by hand is to give the printed answer."""

from collections.abc import Sequence

import numpy as np

from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.arithmetic.interface import Arithmetic
from scienza.arithmetic.ties import rounded

USUAL, MOST = 4, 10
MOST_UNKNOWNS = 40  # a larger system is solved by no one's hand
AGREEMENT = 1.0001e-3  # of each unknown: the last of its four digits. Round data never give just this


def digits_for(arithmetic: Arithmetic, rows: Sequence[Row]) -> int:
    """
    >>> from scienza.arithmetic.floating import Floating
    >>> rows = [{"x": 1, "y": 1, CONSTANT: -2}, {"x": 1, "y": 1.00123, CONSTANT: -2.00178}]
    >>> digits_for(Floating(), rows[:1]), digits_for(Floating(), rows)
    (4, 6)
    """
    unknowns = list(dict.fromkeys(key for row in rows for key in row if key is not CONSTANT))
    if arithmetic.exact or not 0 < len(unknowns) == len(rows) <= MOST_UNKNOWNS:
        return USUAL
    table = np.array([[row.get(key, 0.0) for key in (*unknowns, CONSTANT)] for row in rows], dtype=float)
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
