"""What an exercise asks."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from scienza.arithmetic.values import Value
from scienza.errors import ModelError
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math


@dataclass(frozen=True)
class Question:
    """A question of your own. `answer` reads it from the solution of a structure, or from a section.

    The answer may hold symbols of the exercise, which are given their values.
    """

    text: str
    answer: Callable[[Any], Value]
    unit: str = ""

    def __post_init__(self) -> None:
        if not (isinstance(self.text, str) and callable(self.answer) and isinstance(self.unit, str)):
            raise ModelError(
                'Write a question as in Question("Find the thrust.", lambda r: r.reaction("A").fx, '
                'unit="kN").'
            )


class Asked(NamedTuple):
    """A question as one variant puts it. A formula has no unit."""

    name: Math
    prompt: Sentence
    answer: Value
    unit: str


def as_list(given: Any) -> list[Any]:
    """One thing or several, as a list."""
    return list(given) if isinstance(given, list | tuple | range) else [given]
