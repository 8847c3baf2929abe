"""Values that are legal, but probably not what was meant. Each slip is a sentence that names the cure."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any

import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.interface import T
from scienza.arithmetic.ordering import sort_key
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, is_number, survey, varies
from scienza.errors import ModelError, ModelWarning, warn

MOST_WARNINGS = 3


def of_type(kind: type[T], values: Iterable[Any]) -> list[T]:
    """The different ones of one kind, among values nested in tuples."""
    found: dict[T, None] = {}
    pending = list(values)
    for value in pending:
        if isinstance(value, tuple):
            pending.extend(value)
        elif isinstance(value, kind):
            found[value] = None
    return list(found)


@lru_cache(maxsize=1024)
def eulers_number(formula: sp.Expr) -> tuple[str, ...]:
    """After `from sympy import *`, E is not a modulus."""
    if sp.E not in sp.Mul.make_args(formula) and (varies(formula) or sp.E not in formula.atoms()):
        return ()
    return (
        f"In {plain(formula)}, E is sympy's name for Euler's number, 2.718. "
        "For a modulus, first write E = symbols('E', positive=True).",
    )


@lru_cache(maxsize=1024)
def trigonometric_angles(formula: sp.Expr) -> list[sp.Expr]:
    angles = {wave.args[0] for wave in formula.atoms(sp.sin, sp.cos, sp.tan, sp.cot)}
    return sorted((angle for angle in angles if not varies(angle)), key=sort_key)


def in_degrees(angle: Value, values: Mapping[str, Value], what: str) -> Iterator[str]:
    """An angle of more than a turn, unless it is a plain multiple of π."""
    if isinstance(angle, sp.Expr):
        if not all(is_number(values.get(symbol.name, symbol)) for symbol in angle.free_symbols):
            return
        angle = angle.xreplace({symbol: values[symbol.name] for symbol in angle.free_symbols})
    size = float(angle)
    if abs(size) > math.tau + 0.1 and abs(math.remainder(size, math.pi / 180)) > 1e-9:
        yield (
            f"{what} is {plain(size)}, which in radians is more than a full turn. "
            f"For {plain(size)} degrees, write {plain(size)}*pi/180."
        )


def wrong_signs(symbols: Mapping[str, sp.Symbol], values: Mapping[str, Value]) -> Iterator[str]:
    """Values against what their symbols were declared to be."""
    for name, value in values.items():
        symbol = symbols.get(name)
        if symbol is None or (symbol.is_positive and isinstance(value, float | int) and value > 0):
            continue
        given = sp.S(value)
        for declared, contrary in (("positive", given.is_negative), ("negative", given.is_positive)):
            if contrary and (symbol.is_nonnegative if declared == "positive" else symbol.is_nonpositive):
                yield (
                    f"{name} was declared {declared}, but is given the value {plain(value)}. If the model "
                    f"already holds the sign, as in fy=-P, give only the size. For a symbol of either sign, "
                    f"write symbols('{name}', real=True)."
                )


def doubtful_constants(values: Iterable[Any], given: Mapping[str, Value]) -> Iterator[str]:
    """Euler's number, and angles in degrees, in values nested in tuples. `given` has the symbols' values."""
    for formula in of_type(sp.Expr, values):
        yield from eulers_number(formula)
        for angle in trigonometric_angles(formula):
            yield from in_degrees(angle, given, f"The angle in {plain(formula)}")


def unsigned(symbols: Mapping[str, sp.Symbol]) -> set[str]:
    """The names of those that were declared neither positive nor negative."""
    return {name for name, symbol in symbols.items() if not (symbol.is_nonnegative or symbol.is_negative)}


def exact_for(loads: Iterable[Any], dimensions: Iterable[str] = ()) -> Exact:
    """A new arithmetic, in which a load of no declared sign may have either. `dimensions` stay positive."""
    exact = Exact()
    exact.ring.samples.either_sign = unsigned(survey(loads)[0]).difference(dimensions)
    return exact


def warn_of(slips: Iterable[str]) -> None:
    for slip in list(dict.fromkeys(slips))[:MOST_WARNINGS]:
        warn(slip, ModelWarning)


def listed_nodes(nodes: object) -> Iterator[tuple[Any, Value, Value]]:
    """The name and the coordinates of each node given as nodes=."""
    if not isinstance(nodes, Mapping | None):
        raise ModelError(
            f'Write the nodes in braces, as in nodes={{"A": (0, 0), "B": (4, 0)}}, not {nodes!r}.'
        )
    for name, place in (nodes or {}).items():
        yield name, *read_pair(place, f"The place of node {name}", "(x, y)")


def links_of(nodes: tuple[Any, ...]) -> Iterator[tuple[Any, Any]]:
    """Each node of a chain with the next."""
    if len(nodes) < 2:
        raise ModelError(
            'A chain needs two nodes or more, each in its own quotes, as in chain("A", "B", "C").'
        )
    return pairwise(nodes)


def read_pair(pair: Any, what: str, form: str) -> tuple[Value, Value]:
    try:
        first, second = [] if isinstance(pair, str | set | dict) else pair
    except (TypeError, ValueError):
        raise ModelError(f"{what} must be a pair, {form}, not {pair!r}.") from None
    return first, second
