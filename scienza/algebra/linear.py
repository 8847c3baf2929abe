"""Square linear systems: by elimination when exact, by LU with a check of its accuracy in floats."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.linalg import lapack

from scienza.algebra.arithmetic import Arithmetic, Scalar
from scienza.algebra.echelon import CONSTANT, Echelon, Row
from scienza.algebra.samples import Array
from scienza.errors import ModelError

LARGEST_DENSE = 96


def solve_square(arithmetic: Arithmetic, rows: Sequence[Row]) -> list[Scalar]:
    """The unknowns 0, 1, 2, ... of as many independent equations."""
    if arithmetic.exact:
        system = Echelon(arithmetic)
        if system.extend(rows):
            raise _singular()
        return [system.value(unknown) for unknown in range(len(rows))]
    entries = [(i, j, c) for i, row in enumerate(rows) for j, c in row.items() if j is not CONSTANT]
    right = np.array([-row.get(CONSTANT, 0.0) for row in rows], dtype=float)
    return list(solve_refined(*map(np.array, zip(*entries, strict=True)), right)[0].tolist()) if rows else []


def solve_refined(rows: Any, columns: Any, entries: Array, right: Array) -> tuple[Array, Array]:
    """The solution, and the last correction that its residual called for: an estimate of its error."""
    size = len(right)
    if size <= LARGEST_DENSE:
        matrix: Any = np.zeros((size, size))
        matrix[rows, columns] = entries
        factors, pivots, failed = lapack.dgetrf(matrix)
        if failed:
            raise _singular()

        def solve(vector: Array) -> Array:
            return lapack.dgetrs(factors, pivots, vector)[0]
    else:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        matrix = csc_array((entries, (rows, columns)), shape=(size, size), dtype=float)
        try:
            solve = splu(matrix).solve  # type: ignore[assignment]
        except RuntimeError:
            raise _singular() from None
    solution = solve(right)
    for step in range(6):
        correction = solve(right - matrix @ solution)
        solution += correction
        if step and abs(correction).max() <= 1e-14 * abs(solution).max():
            break
    if not np.isfinite(solution).all():
        raise _singular()
    return solution, correction


def _singular() -> ModelError:
    return ModelError(
        "The equations have no single solution in the digits available. Check for rigidities, "
        "lengths or loads that are absurdly large or small beside the others."
    )
