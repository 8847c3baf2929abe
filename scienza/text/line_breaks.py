"""A long formula in LaTeX, broken into lines that fit a page."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from scienza.text.formulas import Atom, as_tex, read_atoms, spell_token

LINE_WIDTH = 66  # in letters: what a notebook on a small screen, or a page, has room for

_RELATIONS = {"=", r"\approx", r"\Rightarrow"}
_SIGNS = {"+", "-"}
_GAPS = {r"\quad", r"\qquad"}
_OPERATORS = _RELATIONS | _SIGNS | _GAPS
_COSTS = dict.fromkeys(_GAPS, 1) | dict.fromkeys(_RELATIONS, 2) | dict.fromkeys([*_SIGNS, "/"], 3)


class _Piece(NamedTuple):
    """An atom that fits on a line."""

    atom: Atom
    depth: int  # how many brackets are open after it
    cost: int  # of a break before it; 0 where there may be none


def _width(atoms: list[Atom]) -> float:
    total = 0.0
    for atom in atoms:
        inside = max(map(_width, atom.groups), default=0.0)
        if atom.head in ("^", "_"):
            total += 0.7 * inside
        elif atom.groups:
            total += inside + (2 if atom.is_bracket or atom.head == r"\sqrt" else len(atom.groups) - 1)
        elif atom.head in _OPERATORS:
            total += 2.5
        else:
            total += 1.1 * len(spell_token(atom.head).strip())
    return total


def _unfolded(fraction: Atom, width: float) -> list[Atom]:
    """A wide fraction as 1/bottom [top], or as [top]/[bottom] if the bottom is wide too."""
    top, bottom = (Atom(r"\left[", group[0].groups, r"\right]") for group in fraction.groups)
    if _width(fraction.groups[1]) < width / 2:
        return [*read_atoms(rf"\frac{{1}}{as_tex(fraction.groups[1])}"), top]
    return [top, Atom("/"), bottom]


def _pieces(atoms: list[Atom], width: float, depth: int = 0) -> Iterator[_Piece]:
    follows_operand = False
    for atom in atoms:
        too_wide = _width([atom]) > width - 8
        if too_wide and atom.head == r"\frac":
            yield from _pieces(_unfolded(atom, width), width, depth)
        elif too_wide and atom.is_bracket:
            yield _Piece(Atom(atom.head + " "), depth + 1, 2 * depth + 9)
            yield from _pieces(atom.groups[0], width, depth + 1)
            yield _Piece(Atom(atom.tail + " "), depth, 0)
        else:
            may_break = follows_operand and atom.head in _COSTS
            yield _Piece(atom, depth, _COSTS[atom.head] + 2 * depth if may_break else 0)
        if atom.head.strip():
            follows_operand = atom.head not in _OPERATORS


def _first_line(pieces: list[_Piece], width: float) -> list[_Piece]:
    """Up to the cheapest break, and of equal ones the last. One that leaves a stub is the last resort."""
    used, whole = 0.0, _width([piece.atom for piece in pieces])
    breaks: dict[int, tuple[bool, int, int]] = {}
    for index, piece in enumerate(pieces):
        if piece.cost and used > width / 8:
            leaves_stub = used < width / 3 and piece.cost > 1
            # An equation's "= 0" stays with its last term, if that can go to the next line.
            is_tail = piece.cost == 2 and whole - used < width / 8
            breaks[index] = leaves_stub, 4 if is_tail else piece.cost, -index
        used += _width([piece.atom])
        if used > width and breaks:
            return pieces[: min(breaks, key=breaks.__getitem__)]
    return pieces


def broken(tex: str, width: float = LINE_WIDTH) -> tuple[str, ...]:
    """The formula as lines that each stand alone, broken before an equals sign or else before a term.

    >>> broken("a = b + c + d = e", width=14)
    ('a = b + c + d', '= e')
    """
    atoms = read_atoms(tex)
    if _width(atoms) <= width:
        return (tex,)
    pieces, lines, opened = list(_pieces(atoms, width)), [], 0
    while pieces:
        line = _first_line(pieces, width)
        text = re.sub(r"^\\q?quad *", "", as_tex([piece.atom for piece in line]).strip())
        lines.append(r"\left. " * opened + text + r" \right." * line[-1].depth)
        pieces, opened = pieces[len(line) :], line[-1].depth
    return tuple(lines)
