"""Square linear systems: by elimination when exact, by LU with a check of its accuracy in floats."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from typing import Any

import numpy as np

from scienza.arithmetic.echelon import CONSTANT, Echelon, Row
from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.samples import Array
from scienza.errors import ModelError

LARGEST_DENSE = 96
LARGEST_PIVOTED = 2000
LARGEST_WITHOUT_SCIPY = 3000


def solve_square(arithmetic: Arithmetic, rows: Sequence[Row]) -> list[Scalar]:
    """The unknowns 0, 1, 2, ... of as many independent equations."""
    if arithmetic.exact:
        system = Echelon(arithmetic)
        if system.extend(rows):
            raise _singular()
        return [system.value(unknown) for unknown in range(len(rows))]
    if not rows:
        return []
    entries = [(i, j, c) for i, row in enumerate(rows) for j, c in row.items() if j is not CONSTANT]
    equations, unknowns, values = map(np.array, zip(*entries, strict=True))
    right = np.array([-row.get(CONSTANT, 0.0) for row in rows], dtype=float)
    return list(solve_refined(equations, unknowns, values, right)[0].tolist())


def solve_refined(
    rows: Any, columns: Any, entries: Array, right: Array, forces: int = 0
) -> tuple[Array, Array]:
    """The solution, and the last correction that its residual called for: an estimate of its error.

    `forces` says that the matrix is [[F, Bᵀ], [B, 0]], with F that many rows of diagonal blocks up to 3 by 3.
    """
    # SciPy takes longer to load than a course's problem takes to solve, and a browser starts without it.
    if len(right) <= LARGEST_DENSE or not find_spec("scipy"):
        return _solve_dense(rows, columns, entries, right)
    return _solve_sparse(rows, columns, entries, right, forces)


def _solve_dense(rows: Any, columns: Any, entries: Array, right: Array) -> tuple[Array, Array]:
    size = len(right)
    if size > LARGEST_WITHOUT_SCIPY:
        raise ModelError(
            f"A model with {size} unknowns needs SciPy. In a browser, run `import scipy` in a cell first; "
            "elsewhere, install it."
        )
    matrix = np.zeros((size, size))
    matrix[rows, columns] = entries
    try:
        return _refined(matrix, partial(np.linalg.solve, matrix), right)
    except np.linalg.LinAlgError:
        raise _singular() from None


def _solve_sparse(rows: Any, columns: Any, entries: Array, right: Array, forces: int) -> tuple[Array, Array]:
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    size = len(right)
    matrix = csc_array((entries, (rows, columns)), shape=(size, size), dtype=float)
    if forces and size > LARGEST_PIVOTED:
        with suppress(RuntimeError, ModelError):
            solution, correction = _refined(matrix, _by_stiffness(matrix, forces), right)
            terms = abs(matrix) @ abs(solution) + abs(right)
            if (abs(right - matrix @ solution) <= 1e-14 * (terms + 1e-4 * terms.max())).all():
                return solution, correction
    try:
        return _refined(matrix, splu(matrix).solve, right)
    except RuntimeError:
        raise _singular() from None


def _refined(matrix: Any, solve: Callable[[Array], Array], right: Array) -> tuple[Array, Array]:
    solution, previous = solve(right), math.inf
    for _ in range(20):
        correction = solve(right - matrix @ solution)
        solution += correction
        change = abs(correction).max()
        if not math.isfinite(change):
            raise _singular()
        if change <= 1e-14 * abs(solution).max() or change > previous / 2:
            break
        previous = change
    return solution, correction


def _by_stiffness(matrix: Any, forces: int) -> Callable[[Array], Array]:
    """An approximate inverse, from the stiffness matrix B F⁻¹ Bᵀ with rigid parts made merely stiff.

    That matrix needs no pivoting, which in a large frame would multiply the fill by ten. Refinement against
    the true equations then removes the approximation.
    """
    from scipy.sparse import csc_array, diags_array
    from scipy.sparse.linalg import splu

    flexibility, balance = matrix[:forces, :forces], matrix[forces:, :forces]
    flexibility = csc_array(flexibility + diags_array(1e-8 * (flexibility.diagonal() == 0)))
    # The blocks are so small that three solves give every entry of the inverse.
    thirds = splu(flexibility).solve(np.eye(3)[np.arange(forces) % 3])
    i, j = flexibility.tocoo().coords
    inverse = csc_array((thirds[i, j % 3], (i, j)), shape=flexibility.shape)
    stiffness = csc_array(balance @ inverse @ balance.T)
    factors = splu(stiffness, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})

    def solve(right: Array) -> Array:
        motions = factors.solve(balance @ (inverse @ right[:forces]) - right[forces:])
        return np.concatenate([inverse @ (right[:forces] - balance.T @ motions), motions])

    return solve


def _singular() -> ModelError:
    return ModelError(
        "The equations have no single solution in the digits available. Check for rigidities, "
        "lengths or loads that are absurdly large or small beside the others."
    )
