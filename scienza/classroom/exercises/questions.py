"""What an exercise asks, and the units that it speaks in."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from scienza.algebra.values import Value, is_number, survey
from scienza.classroom.answers.units import FORCES, LENGTHS
from scienza.errors import ModelError
from scienza.methods.document.blocks import Math, Sentence
from scienza.methods.document.writer import sentence
from scienza.notation import latex

NO_BREAK = "\N{NO-BREAK SPACE}"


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


class Units(NamedTuple):
    force: str
    length: str

    @classmethod
    def read(cls, given: Any) -> "Units":
        words = given.replace(",", " ").split() if isinstance(given, str) else given
        if not (
            isinstance(words, list | tuple) and len(words) == 2 and all(isinstance(w, str) for w in words)
        ):
            words = ["", ""]
        if words[0] not in FORCES or words[1] not in LENGTHS:
            raise ModelError(
                f'units names a force and a length, as in units="kN m", "N mm" or "kg cm", not {given!r}.'
            )
        return cls(*words)

    def of(self, dimension: str) -> str:
        """The unit of a dimension that is written with F for a force and L for a length.

        >>> Units("kN", "m").of("F L²")
        'kN m²'
        """
        return dimension.translate({ord("F"): self.force, ord("L"): self.length})

    def stated(self, value: Value, dimension: str) -> Sentence:
        """A datum in full: a number with its unit, or a formula."""
        unit = self.of(dimension).replace(" ", NO_BREAK)
        if is_number(value):
            return sentence("${}${}", Math(latex(float(value), 6)), NO_BREAK + unit if unit else "")
        # A law such as 2000/cos(slope) is in numbers too.
        return sentence("${}$", value) if survey([value])[0] else sentence("${}$ {}", value, unit)


def joined(items: list[Sentence], separator: str) -> Sentence:
    return sentence(separator.join(["{}"] * len(items)), *items)
