"""The letters and the words that several methods use."""

from collections.abc import Iterable

from scienza.mechanics.frame import Frame
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.notation import with_greek_letters
from scienza.text.writer import Writer, math, sentence

REACTION_LETTERS = {"fx": "H", "fy": "V", "m": "M", "fz": "Z"}
BEAM_REMARKS = {
    "axial loads": "Loads along the axis do not bend the beam and are left out. `s.solve()` gives $N$.",
    "free motion": "The beam is a mechanism, but its loads balance. Its rotation and deflection are defined "
    "only up to the free motion, which is fixed here by taking the constants left over as zero.",
    "open N": "With no $EA$ the conditions leave $N$ open. It bends nothing; `s.solve()` gives its limit.",
}


def counted(number: int, one: str, many: str, none: str | None = None) -> Sentence:
    """The template that suits the number, as gettext's plural forms are chosen."""
    if number == 0 and none:
        return sentence(none)
    return sentence(one if number == 1 else many, number)


def reaction_symbol(action: str, node: str, mark: str = "") -> Math:
    """H_A for "fx", or M_{x,A} for "mx". A `mark` goes above it."""
    if mark:
        return math("{}^{{}}", reaction_symbol(action, node), mark)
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


def in_greek(frame: Frame, notes: Iterable[str]) -> list[str]:
    """Notes as they are displayed: α for the symbol alpha, but nodes and members as typed."""
    return [with_greek_letters(note, keep=[*frame.nodes, *frame.members]) for note in notes]


def write_notes(page: Writer, frame: Frame) -> None:
    """What was assumed. Notes are plain text, in which a symbol is spelt as in Python."""
    for note in in_greek(frame, frame.notes):
        page.say("{}", note)


def typeset_symbols(frame: Frame) -> set[Math]:
    """The model's symbols as they are shown, which a method's own letters must be told from."""
    return {math("{}", symbol) for symbol in frame.symbols.values()}


def stems(frame: Frame) -> set[str]:
    """The model's symbols without their indices: X for X_1."""
    return {name.rstrip("_0123456789") for name in frame.symbols}
