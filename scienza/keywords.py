"""Turns Python's TypeError for a misspelt or missing argument into a ModelError that says what to write."""

import inspect
from collections.abc import Callable, Mapping
from difflib import get_close_matches
from functools import wraps
from typing import Any, TypeVar

from scienza.errors import ModelError

T = TypeVar("T", bound=Callable)

# What people write for a keyword, in small letters.
_OTHER_WORDS = {
    "qy": "q w p wy py fy load value",
    "qx": "wx px fx",
    "fy": "f p v q py vy force value",
    "fx": "h px hx",
    "m": "c mz moment value",
    "EI": "ej e i j",
    "at": "x position pos a",
    "ky": "k",
    "uniform": "t dt delta_t",
    "uy": "delta dy v",
    "center": "centre",
    "rise": "f height h",
}


class UnknownCallError(ModelError, AttributeError):
    """A call that an object does not have."""


def unknown_call(target: object, name: str, other_words: Mapping[str, str]) -> AttributeError:
    """The error for a call that does not exist. `other_words` has what people write for those that do."""
    kind = type(target).__name__
    if name.startswith("_"):
        return AttributeError(f"{kind!r} object has no attribute {name!r}")
    calls = [call for call in dir(type(target)) if not call.startswith("_")]
    word = name.lower().removeprefix("add_")
    meant = [call for call, words in other_words.items() if word in words.split()]
    near = meant or get_close_matches(word, calls, 1)
    cure = f"Did you mean '{near[0]}'?" if near else f"It has: {', '.join(calls)}."
    return UnknownCallError(f"A {kind} has no '{name}'. {cure}")


def explains_keywords(target: T) -> T:
    """Decorate a function, or a class for its constructor and public methods."""
    if not isinstance(target, type):
        return _explaining(target, target.__name__)  # type: ignore[return-value]
    for name, method in list(vars(target).items()):
        if inspect.isfunction(method) and (name == "__init__" or not name.startswith("_")):
            setattr(target, name, _explaining(method, target.__name__ if name == "__init__" else name))
    return target


def _explaining(function: Callable, name: str) -> Callable:
    @wraps(function)
    def call(*args: Any, **keywords: Any) -> Any:
        try:
            return function(*args, **keywords)
        except TypeError:
            signature = inspect.signature(function)
            try:
                signature.bind(*args, **keywords)
            except TypeError as error:
                raise ModelError(_explanation(name, signature, keywords, error)) from None
            raise

    return call


def _explanation(name: str, signature: inspect.Signature, keywords: dict[str, Any], error: TypeError) -> str:
    parameters = [p for p in signature.parameters.values() if p.name != "self"]
    takes = ["symbol=value" if p.kind is p.VAR_KEYWORD else p.name for p in parameters]
    usage = f"It takes: {', '.join(takes)}." if takes else "It takes no arguments."
    for keyword in keywords:
        if keyword not in takes and "symbol=value" not in takes:
            same_letters = [known for known in takes if known.lower() == keyword.lower()]
            meant = [known for known in takes if keyword.lower() in _OTHER_WORDS.get(known, "").split()]
            near = same_letters or meant or get_close_matches(keyword, takes, 1)
            guess = f"Did you mean '{near[0]}'? " if near else ""
            if meant and meant[0] in ("qy", "fy"):
                guess += "It is positive upwards, so a weight is negative. "
            return f"{name}() has no keyword '{keyword}'. {guess}{usage}"
    return f"{name}() cannot be called like this: {error}. {usage}"
