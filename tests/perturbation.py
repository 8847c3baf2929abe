"""Another machine's round-off, on this one: floats are moved by a few units in the last place.

Whatever the package shows must stay as it is. `tools/perturbed_lessons.py` runs the lessons in this way.
"""

from contextlib import ExitStack
from functools import wraps
from pkgutil import resolve_name
from unittest.mock import patch

import numpy as np

ULPS = 3

# Where floats are born: the model's numbers, elementary functions, integrals, solutions and drawn geometry.
SOURCES = (
    "scienza.arithmetic.floating:Floating.number",
    "scienza.arithmetic.floating:Floating.sqrt",
    "scienza.arithmetic.floating:Floating.cos_sin",
    "scienza.arithmetic.quadrature:Panels.total",
    "scienza.arithmetic.quadrature:Panels.running",
    "scienza.arithmetic.linear:_refined",
    "scienza.drawing.structures.sketch:Sketch.point",
    "scienza.drawing.structures.sketch:Sketch.tangent",
)


def moved(value, seed):
    """The value with other last bits. Equal numbers stay equal, as on any machine, and 0 and 1 stay."""
    if isinstance(value, tuple):
        return tuple(moved(part, seed) for part in value)
    if not isinstance(value, float | complex | np.ndarray):
        return value
    if np.iscomplexobj(value):
        return moved(value.real, seed) + 1j * moved(value.imag, seed)
    numbers = np.array(value, dtype=float, ndmin=1)
    scrambled = (numbers.view(np.uint64) ^ np.uint64(seed * 0x2545F491)) * np.uint64(0x9E3779B97F4A7C15)
    ulps = (scrambled >> np.uint64(40)).astype(int) % (2 * ULPS + 1) - ULPS
    stays = np.isin(abs(numbers), (0, 1)) | ~np.isfinite(numbers)
    result = np.where(stays, numbers, numbers + ulps * np.spacing(numbers))
    return result.reshape(value.shape) if isinstance(value, np.ndarray) else type(value)(result[0])


def _moving(function, seed):
    @wraps(function)
    def moving(*args, **keywords):
        return moved(function(*args, **keywords), seed)

    return moving


def perturbed(seed):
    """Start moving floats. The result is a context manager, at whose end that stops."""
    stack = ExitStack()
    for source in SOURCES:
        stack.enter_context(patch(source.replace(":", "."), _moving(resolve_name(source), seed)))
    return stack
