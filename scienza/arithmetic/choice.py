"""Which arithmetic a model is solved in."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from typing import Any

import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.interface import Arithmetic
from scienza.arithmetic.values import Value, accept, is_number, survey
from scienza.errors import ModelError


def suggestion(name: object, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known one, or else a list of them."""
    names = list(known)
    near = [n for n in names if n.lower() == str(name).lower()] or get_close_matches(str(name), names, 1)
    if near:
        return f"Did you mean '{near[0]}'?"
    listed = ", ".join(names[:12]) + (", ..." if len(names) > 12 else "")
    return f"There are: {listed}." if names else "There are none yet."


def check_known(name: object, names: Collection[str], kind: str) -> None:
    if not isinstance(name, str) or name not in names:
        raise ModelError(f"There is no {kind} named {name!r}. {suggestion(name, names)}")


def read_values(given: Mapping[str, Value]) -> dict[str, Value]:
    """Values for symbols, each put into those that mention it, unless it refers to itself as in a swap.

    >>> read_values({"a": sp.Symbol("L") / 3, "L": 6})
    {'a': 2, 'L': 6}
    """
    values = {name: accept(value, f"The value of {name}") for name, value in given.items()}
    formulas = [name for name, value in values.items() if not is_number(value)]
    for name in formulas * len(formulas):  # enough rounds for the longest chain
        known = {
            symbol: values[other]
            for other, symbol in survey([values[name]])[0].items()
            if other in values and values.keys().isdisjoint(survey([values[other]])[0])
        }
        if known:
            values[name] = accept(sp.S(values[name]).subs(known), f"The value of {name}")
    return values


def choose_arithmetic(model: Iterable[Any], given: Mapping[str, Value]) -> tuple[Arithmetic, list[sp.Symbol]]:
    """Floating point if there is a float and no symbol is left, else exact; and the symbols left.

    `model` holds the user's values, nested in tuples at will. `given` has values for symbols, by name.
    """
    symbols, has_float = survey(model)
    for name in given:
        if name not in symbols:
            raise ModelError(f"The model has no symbol named '{name}'. {suggestion(name, symbols)}")
    values = read_values(given)
    brought, given_float = survey(values.values())
    left = {name: symbol for name, symbol in symbols.items() if name not in values} | brought
    if not left and (has_float or given_float):
        return Floating({name: float(value) for name, value in values.items()}), []
    return Exact(values), list(left.values())
