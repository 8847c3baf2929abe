"""The values that each symbol of an exercise may take."""

from collections.abc import Iterable
from math import floor, log10
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.values import accept, without_floats
from scienza.errors import ModelError

ENOUGH = 5  # values in an interval
MOST_CHOICES = 10_000


def choices(name: str, given: Any, whole: bool = False) -> tuple[sp.Expr, ...]:
    """A value stands for itself, a list for its items, and (low, high) for the round numbers between.

    >>> choices("L", (2, 4))
    (2, 5/2, 3, 7/2, 4)
    >>> choices("P", (-20, 20)), choices("q", [5, 7.5])
    ((-20, -10, 10, 20), (5, 15/2))
    """
    is_many = isinstance(given, tuple | list | range) or (isinstance(given, np.ndarray) and given.ndim == 1)
    items = given if is_many else [given]
    if not 0 < len(items) <= MOST_CHOICES:
        raise ModelError(f"Give {name} from 1 to {MOST_CHOICES} values to choose from, not {len(items)}.")
    values = [without_floats(accept(item, f"A value of {name}")) for item in items]
    if not isinstance(given, tuple):
        return tuple(dict.fromkeys(values))
    if len(values) != 2 or not all(value.is_number for value in values) or values[0] >= values[1]:
        raise ModelError(
            f"Write the range of {name} as (low, high), with low below high, or list its values in square "
            f"brackets, as in {name}=[2, 3, 5]. It cannot be {given!r}."
        )
    if found := _round_numbers(values[0], values[1], whole):
        return found
    raise ModelError(
        f"{name} is a whole number, but there is none other than 0 in {given!r}. Widen its range."
    )


def unknown_symbol(name: str, known: Iterable[str]) -> ModelError:
    return ModelError(f"The exercise has no symbol named '{name}'. {suggestion(name, known)}")


def _round_numbers(low: sp.Expr, high: sp.Expr, whole: bool) -> tuple[sp.Expr, ...]:
    decade = sp.Integer(10) ** floor(log10(high - low))
    for hundredths in (200, 100, 50, 20, 10):
        step = max(decade * hundredths / 100, int(whole))
        multiples = range(sp.ceiling(low / step), sp.floor(high / step) + 1)
        if len(multiples) >= ENOUGH:
            break
    return tuple(sp.S(step) * n for n in multiples if n)
