"""The letters and the words that several methods use."""

from collections.abc import Container, Iterable, Sequence
from itertools import chain, count

import sympy as sp

from scienza.algebra.values import survey
from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, math
from scienza.structures.frame import Frame
from scienza.structures.parts import every_value
from scienza.structures.planes import IN_PLANE, Plane

REACTION_LETTERS = {"fx": "H", "fy": "V", "m": "M", "fz": "Z"}


def counted(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'s' * (number != 1)}"


def positive(plane: Plane) -> str:
    return "to the right, upwards and anticlockwise" if plane is IN_PLANE else "along z, and about x and y"


def reaction_symbol(action: str, node: str) -> Math:
    """H_A for "fx", or M_{x,A} for "mx"."""
    if action in REACTION_LETTERS:
        return math(REACTION_LETTERS[action] + "_{{}}", node)
    return math("M_{{},{}}", Math(action[1]), node)


def force_symbol(force: str, index: object = "") -> Math:
    """M, M_0 or M_{t1}."""
    subscript = f"{force[1:]}{index}"
    return Math(f"{force[0]}_{{{subscript}}}" if subscript else force)


def motion_symbol(name: str, node: str = "") -> Math:
    """The symbol of "ux", "rotation", "rx" and so on."""
    letter = "u" if name[0] == "u" else r"\varphi"
    if name == "rotation":
        return math(letter + "_{{}}", node) if node else Math(letter)
    return math(letter + "_{{},{}}", Math(name[1]), node) if node else Math(f"{letter}_{name[1]}")


def symbols_of(frame: Frame) -> dict[str, sp.Symbol]:
    """The model's symbols by name, with those in the values that were given to them."""
    return survey([*every_value(frame.parts), *frame.arithmetic.values.values()])[0]


def unused_name(usual: Sequence[str], taken: Container[str]) -> str:
    """A name for a method's own variable: the first of the usual ones that the model leaves free.

    >>> unused_name(["x", "z"], {"x"}), unused_name(["x", "z"], {"x", "z"})
    ('z', 'x_1')
    """
    choices = chain(usual, (f"{usual[0]}_{index}" for index in count(1)))
    return next(name for name in choices if name not in taken)


def write_notes(page: Writer, frame: Frame, notes: Iterable[str]) -> None:
    """What was assumed. Notes are plain text, in which a symbol is spelt as in Python."""
    for note in frame.in_greek(notes):
        page.say("{}", note)


def typeset_symbols(frame: Frame) -> set[Math]:
    """The model's symbols as they are shown, which a method's own letters must be told from."""
    return {math("{}", symbol) for symbol in symbols_of(frame).values()}
