"""From what a user types after `watch=` to the readings that a panel follows."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple, TypeAlias

import sympy as sp

from scienza.arithmetic.floating import Floating
from scienza.drawing.formulas import formula
from scienza.errors import ModelError

Values: TypeAlias = dict[str, float]


class Watched(NamedTuple):
    """`read` takes a subject's result and the symbols' values. A `unit` is given instead of a `dimension`."""

    label: str
    read: Callable[[Any, Values], Any]
    dimension: str = ""
    unit: str = ""


Ask: TypeAlias = Callable[[tuple[Any, ...]], Watched]


def no_questions(question: tuple[Any, ...]) -> Watched:
    raise ModelError(f"This panel cannot watch {question!r}. It can watch a formula in its symbols.")


def is_reading(given: object) -> bool:
    """Whether this is something to watch, and not the range of a symbol that is called watch."""
    if isinstance(given, tuple | list):
        return any(map(is_reading, given))
    return isinstance(given, str | Mapping) or bool(getattr(given, "free_symbols", None))


def read_watch(watch: Any, ask: Ask, symbols: Collection[str]) -> list[Watched]:
    """One reading, a list of them, or a dictionary of them by label."""
    if isinstance(watch, Mapping):
        return [_watched(given, ask, symbols)._replace(label=str(label)) for label, given in watch.items()]
    is_several = isinstance(watch, list) and not any(isinstance(each, int | float) for each in watch)
    return [_watched(given, ask, symbols) for given in (watch if is_several else [watch])]


def _watched(given: Any, ask: Ask, symbols: Collection[str]) -> Watched:
    match given:
        case (sp.Expr() as value, str(unit)):
            return _watched(value, ask, symbols)._replace(unit=unit)
        case sp.Expr():
            _mind_symbols(given, symbols)
            return Watched(formula(given), lambda _, values: Floating(values).number(given))
        case str():
            return ask((given,))
        case (str(), *rest):
            for value in rest:
                _mind_symbols(value, symbols)
            return ask(tuple(given))
    raise ModelError(
        f'A panel cannot watch {given!r}. Write a question, as in watch=("A", "fy") or watch="J", '
        "or a formula in the panel's symbols."
    )


def _mind_symbols(value: object, symbols: Collection[str]) -> None:
    if strangers := sorted({s.name for s in getattr(value, "free_symbols", ())} - set(symbols)):
        raise ModelError(
            f"What is watched holds {', '.join(strangers)}, which the panel has no value for. "
            f"Its symbols are {', '.join(sorted(symbols)) or 'none'}."
        )
