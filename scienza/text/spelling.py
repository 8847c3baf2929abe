"""A formula in plain text, for a terminal."""

import re
import unicodedata

from scienza.text.formulas import Atoms, Math, as_tex

_SPELLING = {
    "int": "∫",
    "oint": "∮",
    "sum": "Σ",
    "approx": "≈",
    "times": "×",
    "cdot": "·",
    "pm": "±",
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


def _operand(atoms: Atoms) -> str:
    text = _words(atoms).strip()
    return text if re.fullmatch(r"[\w.*]*|\(\w+\)", text) else f"({text})"


def _words(atoms: Atoms) -> str:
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
            words.append(_words(atom.groups[0]) if as_tex((atom,)) != r"\hat{\ }" else "^")
        else:
            words.append(spell_token(atom.head))
    return "".join(words)


def spelt(formula: Math) -> str:
    r"""
    >>> spelt(Math(r"\eta_{11} = \frac{\pi R^{3}}{2 EI}"))
    'η_11 = (π R^3)/(2 EI)'
    """
    return " ".join(_words(formula.atoms).split())
