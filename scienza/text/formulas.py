"""A formula in LaTeX, read as a tree and spelt in plain text."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

_TOKEN = re.compile(r"\\(?:left|right)(?![a-z])(?:\\[a-zA-Z]+|\\.|.)|\\[a-zA-Z]+|\\.|.", re.DOTALL)
_ARGUMENTS = dict.fromkeys([r"\text", r"\mathrm", r"\mathbf", r"\operatorname", r"\sqrt", "^", "_"], 1)
_ARGUMENTS |= {r"\bar": 1, r"\hat": 1, r"\overline": 1, r"\frac": 2, r"\dfrac": 2}
_SPELLING = {
    "int": "∫",
    "oint": "∮",
    "sum": "Σ",
    "approx": "≈",
    "times": "×",
    "cdot": "·",
    "le": "≤",
    "leq": "≤",
    "ge": "≥",
    "geq": "≥",
    "ne": "≠",
    "neq": "≠",
    "to": "→",
    "Rightarrow": "⇒",
    "infty": "∞",
    "ldots": "…",
    "circ": "°",
    "backslash": "\\",
    "sim": "~",
    "vert": "|",
    "lambda": "λ",
    "ell": "ℓ",
    "!": "",
    "displaystyle": "",
} | dict.fromkeys([",", ";", " ", "quad", "qquad"], " ")


@dataclass(frozen=True)
class Atom:
    """A symbol, a command with its arguments, or a bracket with its contents."""

    head: str
    groups: tuple[list["Atom"], ...] = ()
    tail: str = ""

    @property
    def is_bracket(self) -> bool:
        return self.tail.startswith(r"\right")


def _parse(tokens: Iterator[str]) -> tuple[list[Atom], str]:
    """The atoms up to the token that closes the present group, and that token."""
    atoms: list[Atom] = []
    for token in tokens:
        if token == "}" or re.match(r"\\right(?![a-z])", token):
            return atoms, token
        atoms.append(_atom(token, tokens))
    return atoms, ""


def _atom(token: str, tokens: Iterator[str]) -> Atom:
    if token == "{" or re.match(r"\\left(?![a-z])", token):
        inside, closing = _parse(tokens)
        return Atom(token, (inside,), closing)
    arguments = [_atom(next(filter(str.strip, tokens), ""), tokens) for _ in range(_ARGUMENTS.get(token, 0))]
    return Atom(token, tuple([argument] for argument in arguments))


def read_atoms(tex: str) -> list[Atom]:
    """A formula in LaTeX as a tree."""
    return _parse(iter(_TOKEN.findall(tex)))[0]


def as_tex(atoms: list[Atom]) -> str:
    return "".join(atom.head + "".join(map(as_tex, atom.groups)) + atom.tail for atom in atoms)


def spell_token(token: str) -> str:
    if not token.startswith("\\"):
        return token
    word = token[1:]
    if word in _SPELLING:
        return _SPELLING[word]
    try:
        case = "CAPITAL" if word[:1].isupper() else "SMALL"
        return unicodedata.lookup(f"GREEK {case} LETTER {word.removeprefix('var').upper()}")
    except KeyError:
        return word


def _operand(atoms: list[Atom]) -> str:
    text = _words(atoms).strip()
    return text if re.fullmatch(r"[\w.]*", text) else f"({text})"


def _words(atoms: list[Atom]) -> str:
    words = []
    for atom in atoms:
        if len(atom.groups) == 2:
            words.append(f"{_operand(atom.groups[0])}/{_operand(atom.groups[1])}")
        elif atom.head in ("^", "_", r"\sqrt"):
            words.append(atom.head.replace(r"\sqrt", "√") + _operand(atom.groups[0]))
        elif atom.is_bracket:
            opening, closing = spell_token(atom.head[5:]), spell_token(atom.tail[6:])
            words.append(opening.strip(".") + _words(atom.groups[0]).strip() + closing.strip("."))
        elif atom.head in (r"\bar", r"\overline"):
            words.append(_words(atom.groups[0]) + "\N{COMBINING MACRON}")
        elif atom.groups:
            words.append(_words(atom.groups[0]) if as_tex([atom]) != r"\hat{\ }" else "^")
        else:
            words.append(spell_token(atom.head))
    return "".join(words)


def spelt(tex: str) -> str:
    r"""The formula in plain text, for a terminal.

    >>> spelt(r"\eta_{11} = \frac{\pi R^{3}}{2 EI}")
    'η_11 = (π R^3)/(2 EI)'
    """
    return " ".join(_words(read_atoms(tex)).split())
