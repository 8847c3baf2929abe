"""Round-off taken out of floating-point work, so that what vanishes is shown as 0."""

import numpy as np

from scienza.algebra.arithmetic import Arithmetic, Function, Scalar

NOISE = 1e-12  # the share of the largest force below which another is round-off
SOLVED_NOISE = 1e-11  # the same, for what has been through a system of equations


def cleaned(arithmetic: Arithmetic, f: Function, noise: float) -> Function:
    """f, or the int 0 if it vanishes all along."""
    if arithmetic.exact:
        return 0 if arithmetic.is_zero(f) else f
    return f if np.max(np.abs(f)) > noise else 0


def snapped(arithmetic: Arithmetic, x: Scalar, noise: float) -> Scalar:
    """x, or the arithmetic's zero if it is round-off."""
    return arithmetic.zero if arithmetic.is_zero(x, noise) else arithmetic.zero + x


def added(arithmetic: Arithmetic, terms: list[Scalar], noise: float = NOISE) -> Scalar:
    """A sum, with no round-off left where its terms cancel."""
    return cleaned(arithmetic, sum(terms), 0.0 if arithmetic.exact else noise * sum(map(abs, terms)))
