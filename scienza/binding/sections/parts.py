"""The parts that a section is described with, and the checks that each can pass by itself."""

import numbers
from collections.abc import Collection
from typing import NamedTuple, TypeAlias

import sympy as sp

from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.values import Value, accept
from scienza.binding.values import read_pair
from scienza.errors import ModelError

Coordinates: TypeAlias = tuple[Value, Value]

MOST_WALLS = 20_000


class Wall(NamedTuple):
    """A wall as the user gave it: straight if `center` is None."""

    start: str
    end: str
    thickness: Value
    center: Coordinates | None
    clockwise: bool


def read_name(name: object, kind: str) -> str:
    """A name as text. Whole numbers are welcome, since tables number their walls."""
    if isinstance(name, numbers.Integral) and not isinstance(name, bool):
        return str(name)
    if not isinstance(name, str) or not name.strip() or not name.isprintable():
        raise ModelError(f'The name of a {kind} must be a line of text in quotes, such as "A", not {name!r}.')
    return str(name)


def known_name(name: object, known: Collection[str], kind: str) -> str:
    text = read_name(name, kind)
    if text not in known:
        if kind == "wall" and text[::-1] in known:
            raise ModelError(
                f"There is no wall '{text}'. It was drawn the other way: ask for '{text[::-1]}'."
            )
        raise ModelError(f"There is no {kind} '{text}'. {suggestion(text, known)}")
    return text


def read_point(point: object, what: str) -> Coordinates:
    x, y = read_pair(point, what, "(x, y)")
    return accept(x, what), accept(y, what)


def read_positive(value: object, what: str) -> Value:
    """A value that is positive, or that can be when its symbols are."""
    number = accept(value, what)
    if isinstance(number, sp.Expr):
        plain = {s: sp.Dummy(positive=True) for s in number.free_symbols if s.is_positive is None}
        wrong = number.xreplace(plain).is_positive is False
    else:
        wrong = number <= 0
    if wrong:
        raise ModelError(f"{what} is {number}. Give it a positive value.")
    return number


def mind_size(walls: int) -> None:
    if walls > MOST_WALLS:
        raise ModelError(
            f"A section can have at most {MOST_WALLS} walls. Draw a curve as one arc, "
            "not as many straight walls."
        )
