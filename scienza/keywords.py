"""Turns Python's TypeError for a misspelt or missing argument into a ModelError that says what to write."""

import inspect
from collections.abc import Callable
from difflib import get_close_matches
from functools import wraps
from typing import Any, TypeVar

from scienza.errors import ModelError

T = TypeVar("T", bound=Callable)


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
            near = same_letters or get_close_matches(keyword, takes, 1)
            guess = f"Did you mean '{near[0]}'? " if near else ""
            return f"{name}() has no keyword '{keyword}'. {guess}{usage}"
    return f"{name}() cannot be called like this: {error}. {usage}"
