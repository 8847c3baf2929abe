"""A formula in LaTeX, broken into lines that fit a page, or spelt in plain text."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

LINE_WIDTH = 66  # in letters: what a notebook on a small screen, or a page, has room for

_TOKEN = re.compile(r"\\(?:left|right)(?![a-z])(?:\\[a-zA-Z]+|\\.|.)|\\[a-zA-Z]+|\\.|.", re.DOTALL)
_RELATIONS = {"=", r"\approx", r"\Rightarrow"}
_SIGNS = {"+", "-"}
_GAPS = {r"\quad", r"\qquad"}
_COSTS = dict.fromkeys(_GAPS, 1) | dict.fromkeys(_RELATIONS, 2) | dict.fromkeys([*_SIGNS, "/"], 3)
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


def _tex(atoms: list[Atom]) -> str:
    return "".join(atom.head + "".join(map(_tex, atom.groups)) + atom.tail for atom in atoms)


def _width(atoms: list[Atom]) -> float:
    total = 0.0
    for atom in atoms:
        inside = max(map(_width, atom.groups), default=0.0)
        if atom.head in ("^", "_"):
            total += 0.7 * inside
        elif atom.groups:
            total += inside + (2 if atom.is_bracket or atom.head == r"\sqrt" else len(atom.groups) - 1)
        elif atom.head in _RELATIONS | _SIGNS | _GAPS:
            total += 2.5
        else:
            total += 1.1 * len(_spell(atom.head).strip())
    return total


def _bracketed(atom: Atom) -> Atom:
    return Atom(r"\left[", atom.groups, r"\right]")


def _pieces(atoms: list[Atom], width: float, closers: int = 0) -> Iterator[tuple[list[Atom], int, int]]:
    """Each atom that fits a line, the depth of brackets after it, and the cost of a break before it."""
    previous = None
    for atom in atoms:
        if _width([atom]) > width - 8 and atom.head == r"\frac":
            top, bottom = (group[0] for group in atom.groups)
            if _width([bottom]) < width / 2:
                unfolded = [*read_atoms(rf"\frac{{1}}{_tex([bottom])}"), _bracketed(top)]
            else:
                unfolded = [_bracketed(top), Atom("/"), _bracketed(bottom)]
            yield from _pieces(unfolded, width, closers)
        elif _width([atom]) > width - 8 and atom.is_bracket:
            yield [Atom(atom.head + " ")], closers + 1, 2 * closers + 9
            yield from _pieces(atom.groups[0], width, closers + 1)
            yield [Atom(atom.tail + " ")], closers, 0
        else:
            follows_operand = previous is not None and previous not in _RELATIONS | _SIGNS | _GAPS
            cost = _COSTS.get(atom.head, 0)
            yield [atom], closers, (cost + 2 * closers if cost and follows_operand else 0)
        previous = atom.head if atom.head.strip() else previous


def broken(tex: str, width: float = LINE_WIDTH) -> tuple[str, ...]:
    """The formula as lines that each stand alone, broken before an equals sign or else before a term.

    >>> broken("a = b + c + d = e", width=14)
    ('a = b + c + d', '= e')
    """
    atoms = read_atoms(tex)
    if _width(atoms) <= width:
        return (tex,)
    pieces = list(_pieces(atoms, width))
    lines, start = [], 0
    while start < len(pieces):
        stop, used = start, 0.0
        breaks: list[tuple[bool, int, int]] = []
        while stop < len(pieces) and (used <= width or not breaks):
            piece, _, cost = pieces[stop]
            if cost and used > width / 8:
                breaks.append((used < width / 3 and cost > 1, cost, -stop))
            used, stop = used + _width(piece), stop + 1
        if used > width and breaks:
            stop = -min(breaks)[2]
        opened, left_open = pieces[start - 1][1] if start else 0, pieces[stop - 1][1]
        line = "".join(_tex(piece) for piece, _, _ in pieces[start:stop]).strip()
        lines.append(r"\left. " * opened + re.sub(r"^\\q?quad *", "", line) + r" \right." * left_open)
        start = stop
    return tuple(lines)


def _spell(token: str) -> str:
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
            opening, closing = _spell(atom.head[5:]), _spell(atom.tail[6:])
            words.append(opening.strip(".") + _words(atom.groups[0]).strip() + closing.strip("."))
        elif atom.groups:
            words.append(_words(atom.groups[0]) if _tex([atom]) != r"\hat{\ }" else "^")
        else:
            words.append(_spell(atom.head))
    return "".join(words)


def spelt(tex: str) -> str:
    r"""The formula in plain text, for a terminal.

    >>> spelt(r"\eta_{11} = \frac{\pi R^{3}}{2 EI}")
    'η_11 = (π R^3)/(2 EI)'
    """
    return " ".join(_words(read_atoms(tex)).split())
