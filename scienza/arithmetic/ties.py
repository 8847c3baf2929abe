"""Rounding and choosing, so that the last bits of a float, which differ between processors, decide nothing.

Round data put values exactly on a tie all the time. A value within round-off of a tie is treated as the tie.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

ROUND_OFF = 1e-10  # relative: well above the solver's error, and well below any digit that is shown


def rounded(value: float, digits: int) -> float:
    """The value to significant digits, a half going away from zero. Every shown number comes from here.

    >>> rounded(756249.99999999, 4), rounded(-0.125, 2), rounded(-0.0, 4)
    (756300.0, -0.13, 0.0)
    """
    margin = min(ROUND_OFF, 10.0 ** -(digits + 4))  # it must not reach the digits asked for
    return float(f"{float(value) * (1 + margin):.{digits}g}") + 0.0


def nudged(value: Any) -> Any:
    """A number or an array, moved away from zero by more than round-off: ready for `round` or `int`.

    >>> int(0.3 / 0.1), int(nudged(0.3 / 0.1))
    (2, 3)
    """
    return value * (1 + ROUND_OFF)


def grade(share: Any) -> Any:
    """A number or an array of order 1, real or complex, as a key for sorting or matching.

    >>> grade(0.1 + 0.2) == grade(0.3)
    True
    """
    if isinstance(share, float):
        steps = float(share) * (1 + ROUND_OFF) * 1e7  # rounding to a whole number is much faster
        return round(steps) / 1e7 if math.isfinite(steps) else steps
    if isinstance(share, complex):
        return complex(grade(share.real), grade(share.imag))
    return nudged(share).round(7) if isinstance(share, np.ndarray) else grade(float(share))


def exceeds(value: Any, limit: Any) -> Any:
    """Whether a number, or each in an array, is above a limit by more than round-off.

    >>> exceeds(0.1 + 0.2, 0.3), exceeds(0.31, 0.3)
    (False, True)
    """
    return value > limit + ROUND_OFF * abs(limit)


def first_largest(values: ArrayLike) -> int:
    """The index of the first value that is the largest, but for round-off.

    >>> first_largest([0.1, 0.3, 0.1 + 0.2])
    1
    """
    if isinstance(values, list):  # a few, for which NumPy is slow
        least = max(values) - ROUND_OFF * max(map(abs, values))
        return next((index for index, value in enumerate(values) if value >= least), 0)
    numbers = np.asarray(values)
    return int((numbers >= numbers.max() - ROUND_OFF * np.abs(numbers).max()).argmax())
