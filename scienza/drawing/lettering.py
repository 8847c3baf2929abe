"""Text in pictures: its width, its subscripts and its line breaks. Text is never read as markup."""

from functools import lru_cache

from scienza.drawing.fonts import BOLD, ITALIC, SPARES, UPRIGHT, advance, first_with
from scienza.text.notation import number_text

SUBSCRIPT_SIZE = 0.75
SUBSCRIPT_DROP = 0.22
_LOWERED = str.maketrans("0123456789aehklmnopstx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕₖₗₘₙₒₚₛₜₓ")
_SHIFT = "\x0e"  # a control character, which no name holds, opens and closes a subscript


def subscript(base: str, index: object) -> str:
    """The text of `base` with `index` set low, for use anywhere in a label, a title or a note."""
    return base + _SHIFT + str(index).replace(" ", "\N{NO-BREAK SPACE}") + _SHIFT


def quantity_name(field: str, index: str) -> str:
    """A force's letter, with the rest of its name and `index` set low.

    >>> plain(quantity_name("M", "A")), plain(quantity_name("Mt", "max"))
    ('M_A', 'M_t,max')
    """
    return subscript(field[0], f"{field[1:]},{index}".lstrip(","))


def power_of_ten(value: float) -> str:
    """A power of ten, without the factor 1 in front.

    >>> power_of_ten(1e-9), power_of_ten(0.01)
    ('10⁻⁹', '0.01')
    """
    return number_text(value).removeprefix("1×")


def runs(text: str) -> list[tuple[str, bool]]:
    """The pieces of a text, each with whether it is a subscript.

    >>> runs(subscript("H", "A") + " = 3")
    [('H', False), ('A', True), (' = 3', False)]
    """
    return [(run, index % 2 == 1) for index, run in enumerate(text.split(_SHIFT)) if run]


def plain(text: str) -> str:
    """The text for places that have no subscripts.

    >>> plain(subscript("H", "A"))
    'H_A'
    """
    return "".join("_" + run if low else run for run, low in runs(text))


def in_unicode(text: str) -> str:
    """The text for a widget's label, which can set low only the characters that Unicode has low.

    >>> in_unicode(subscript("ΔT", 2)), in_unicode(subscript("EI", "b"))
    ('ΔT₂', 'EI_b')
    """
    return "".join(
        run if not low else run.translate(_LOWERED) if all(ord(c) in _LOWERED for c in run) else "_" + run
        for run, low in runs(text)
    )


def is_italic(text: str, bold: bool = False) -> bool:
    """Letters slant, as symbols do in print, so that l is never taken for 1. Bare numbers stand upright."""
    return not bold and any(map(str.isalpha, text))


def face_of(text: str, bold: bool) -> str:
    if bold:
        return BOLD
    return ITALIC if is_italic(text) else UPRIGHT


@lru_cache(maxsize=4096)
def set_in(letter: str, face: str) -> tuple[str, float]:
    """The face that has the letter, and its width in font sizes. A browser may find one that we lack."""
    found = first_with(letter, (face, SPARES[face]))
    return (found, advance(letter, found)) if found else (SPARES[face], 1.0)


def text_width(text: str, size: float, bold: bool = False) -> float:
    """The width of one line, in points."""
    return size * _width(text, bold)


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Break a text at its spaces into lines no wider than `width`."""
    if text_width(text, size, bold) <= width:
        return [text] if text else []
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@lru_cache(maxsize=512)
def _width(text: str, bold: bool) -> float:
    face = face_of(text, bold)
    return sum(
        set_in(letter, face)[1] * (SUBSCRIPT_SIZE if low else 1) for run, low in runs(text) for letter in run
    )
