"""The units that an exercise speaks in, and its data written with them."""

from typing import Any, NamedTuple

import sympy as sp

from scienza.arithmetic.values import Value, is_number, survey
from scienza.classroom.answers.units import FORCES, LENGTHS
from scienza.errors import ModelError
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.typesetting import typeset
from scienza.text.writer import joined, math, sentence

NO_BREAK = "\N{NO-BREAK SPACE}"
DIGITS = 6  # of a datum, which the student must have in full


class Units(NamedTuple):
    force: str
    length: str

    @classmethod
    def read(cls, given: Any) -> "Units":
        match given.replace(",", " ").split() if isinstance(given, str) else given:
            case [str(force), str(length)] if force in FORCES and length in LENGTHS:
                return cls(force, length)
        raise ModelError(
            f'units names a force and a length, as in units="kN m", "N mm" or "kg cm", not {given!r}.'
        )

    def of(self, dimension: str) -> str:
        """The unit of a dimension that is written with F for a force and L for a length.

        >>> Units("kN", "m").of("F L²")
        'kN m²'
        """
        return dimension.translate({ord("F"): self.force, ord("L"): self.length})

    def stated(self, value: Value, dimension: str) -> Sentence:
        """A datum in full. It has a unit unless it holds symbols: 2000/cos(slope) is in numbers too."""
        if is_number(value):
            value = float(value)
        elif branches := _branches(value):
            pieces = (sentence("{} {}", self.stated(law, dimension), where) for law, where in branches)
            return joined(", ", pieces)
        unit = "" if survey([value])[0] else self.of(dimension)
        if not unit:
            return sentence("{}", _on_one_line(value))
        number = _bracketed(value) if isinstance(value, sp.Add) else _on_one_line(value)
        return sentence("{}{}", number, f" {unit}".replace(" ", NO_BREAK))


def equated(symbol: Any, datum: Sentence) -> Sentence:
    """A symbol and its value, which the end of a line must not part."""
    return sentence("${}${}{}", symbol, f"{NO_BREAK}={NO_BREAK}", datum)


def _branches(law: sp.Expr) -> list[tuple[sp.Expr, Sentence]]:
    """Each formula of a law that is given piecewise, and where it holds."""
    law = sp.piecewise_fold(law.replace(sp.Heaviside, lambda x, *_: sp.Piecewise((1, x > 0), (0, True))))
    if not isinstance(law, sp.Piecewise):
        return []
    branches: list[tuple[sp.Expr, Sentence]] = []
    for formula, condition in law.args:
        where = sentence("otherwise where {}" if branches else "where {}", _in_words(condition))
        branches.append((formula, sentence("elsewhere") if condition is sp.true else where))
    return branches


def _in_words(condition: sp.Basic) -> Sentence:
    is_flat = all(part.is_Relational for part in condition.args)
    if is_flat and isinstance(condition, sp.And | sp.Or):
        return joined(" and " if isinstance(condition, sp.And) else " or ", map(_in_words, condition.args))
    return sentence("{}", typeset(condition, DIGITS))


def _on_one_line(value: Value) -> Math:
    """With a slash, since the letters of a fraction in a line of text are too small to read."""
    if isinstance(value, float):
        return typeset(value, DIGITS)
    above, below = sp.fraction(value)
    if below == 1:
        return typeset(value, DIGITS)
    top = _bracketed(above) if above.is_Add else typeset(above, DIGITS)
    bottom = _bracketed(below) if below.is_Add or below.is_Mul else typeset(below, DIGITS)
    return math("{}/{}", top, bottom)


def _bracketed(value: sp.Expr) -> Math:
    return math(r"\left({}\right)", typeset(value, DIGITS))
