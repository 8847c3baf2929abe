"""A long formula, broken into lines that fit a page."""

from collections.abc import Iterator
from functools import cache
from itertools import dropwhile
from typing import NamedTuple

from scienza.text.formulas import SPACE, Atom, Atoms, Math
from scienza.text.spelling import spell_token

LINE_WIDTH = 66  # in letters: what a notebook on a small screen, or a page, has room for
NARROW_LINE = 56  # beside a figure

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


def width_of(atoms: Atoms) -> float:
    width = 0.0
    for atom in atoms:
        width += _compound_width(atom) if atom.groups else _symbol_width(atom.head)
    return width


def _compound_width(atom: Atom) -> float:
    inside = max(map(width_of, atom.groups))
    if atom.head in ("^", "_"):
        return 0.7 * inside
    return inside + (2 if atom.is_bracket or atom.head == r"\sqrt" else len(atom.groups) - 1)


@cache
def _symbol_width(head: str) -> float:
    return 2.5 if head in _OPERATORS else 1.1 * len(spell_token(head).strip())


def _unfolded(fraction: Atom, width: float) -> Atoms:
    """A wide fraction as 1/bottom [top], or as [top]/[bottom] if the bottom is wide too."""
    top, bottom = (Atom(r"\left[", group[0].groups, r"\right]") for group in fraction.groups)
    if width_of(fraction.groups[1]) < width / 2:
        return (*Math(r"\frac{1}{}").filled(Math(fraction.groups[1])).atoms, top)
    return top, Atom("/"), bottom


def _pieces(atoms: Atoms, width: float, depth: int = 0) -> Iterator[_Piece]:
    follows_operand = False
    for atom in atoms:
        too_wide = width_of((atom,)) > width - 8
        if too_wide and atom.head == r"\frac":
            yield from _pieces(_unfolded(atom, width), width, depth)
        elif too_wide and atom.is_bracket:
            yield _Piece(Atom(atom.head), depth + 1, 2 * depth + 9)
            yield from _pieces(atom.groups[0], width, depth + 1)
            yield _Piece(Atom(atom.tail), depth, 0)
        else:
            may_break = follows_operand and atom.head in _COSTS
            yield _Piece(atom, depth, _COSTS[atom.head] + 2 * depth if may_break else 0)
        if atom.head.strip():
            follows_operand = atom.head not in _OPERATORS and atom.head != ":"  # a label keeps its line


def _first_line(pieces: list[_Piece], width: float) -> list[_Piece]:
    """Up to the cheapest break, and of equal ones the last. One that leaves a stub is the last resort."""
    used, whole = 0.0, width_of(tuple(piece.atom for piece in pieces))
    breaks: dict[int, tuple[bool, int, int]] = {}
    for index, piece in enumerate(pieces):
        if piece.cost and used > width / 8:
            leaves_stub = used < width / 3 and piece.cost > 1
            # An equation's "= 0" stays with its last term, if that can go to the next line.
            is_tail = piece.cost == 2 and whole - used < width / 8
            breaks[index] = leaves_stub, 4 if is_tail else piece.cost, -index
        used += width_of((piece.atom,))
        if used > width and breaks:
            return pieces[: min(breaks, key=breaks.__getitem__)]
    return pieces


def _alone(line: list[_Piece], opened: int) -> Math:
    """A line as a formula of its own: a bracket that it only opens or only closes gets an unseen partner."""
    heads = [r"\left."] * opened
    groups: list[list[Atom]] = [[], *([SPACE] for _ in heads)]

    def close(tail: str) -> None:
        inside = groups.pop()
        groups[-1].append(Atom(heads.pop(), (tuple(inside),), tail))

    for piece in dropwhile(lambda piece: piece.atom.head in (*_GAPS, " "), line):
        if piece.depth > len(heads):
            heads.append(piece.atom.head)
            groups.append([SPACE])
        elif piece.depth < len(heads):
            close(piece.atom.head)
            groups[-1].append(SPACE)
        else:
            groups[-1].append(piece.atom)
    while groups[-1][-1:] == [SPACE]:
        groups[-1].pop()
    while heads:
        groups[-1].append(SPACE)
        close(r"\right.")
    return Math(groups[0])


def broken(formula: Math, width: float = LINE_WIDTH) -> tuple[Math, ...]:
    """The formula as lines that each stand alone, broken before an equals sign or else before a term.

    >>> broken(Math("a = b + c + d = e"), width=14)
    (Math('a = b + c + d'), Math('= e'))
    """
    if width_of(formula.atoms) <= width:
        return (formula,)
    pieces, lines, opened = list(_pieces(formula.atoms, width)), [], 0
    while pieces:
        line = _first_line(pieces, width)
        lines.append(_alone(line, opened))
        pieces, opened = pieces[len(line) :], line[-1].depth
    return tuple(lines)
