"""A formula as a box. A class's solutions hold thousands: too many for matplotlib's mathtext."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.mathtext import get_unicode_index

from scienza.classroom.printing.boxes import Stroke, Typeset, letters, line, placed, row
from scienza.drawing.fonts import BOLD, ITALIC, UPRIGHT
from scienza.drawing.style import INK, Pen
from scienza.text.formulas import Atom, Atoms, Math

# Lengths are in font sizes.
AXIS = 0.25  # the height of a minus sign and of a fraction's bar
SCRIPT = 0.72
SPACES = {r"\,": 0.17, r"\:": 0.22, r"\;": 0.28, "\\ ": 0.25, r"\!": -0.1, r"\quad": 1.0, r"\qquad": 2.0}
SYMBOLS = {"-": "−", "'": "′", r"\le": "≤", r"\ge": "≥", r"\|": "‖", r"\backslash": "\\", r"\cdot": "·"}
SILENT = {"", " ", r"\displaystyle", r"\limits"}
RELATIONS, SIGNS, LARGE = set("=<>≈≤≥≠→⇒≡"), set("+−±×·∧∨"), {"∫": 1.7, "∮": 1.7, "∑": 1.2}
ACCENTS = {r"\bar": "¯", r"\overline": "¯", r"\hat": "ˆ"}
FACES = {r"\mathrm": UPRIGHT, r"\operatorname": UPRIGHT, r"\mathbf": BOLD}


@lru_cache(maxsize=4096)
def formula(tree: Math, size: float, display: bool = True) -> Typeset:
    """On `display` a fraction keeps its full size; in a line of text it is smaller."""
    return _sequence(tree.atoms, size, 0 if display else 1, ITALIC)


def fenced(inside: Typeset, opening: str, closing: str, size: float) -> Typeset:
    """Between brackets that grow with it."""
    reach = max(inside.height - AXIS * size, inside.depth + AXIS * size)
    return row([_fence(opening, reach, size), inside, _fence(closing, reach, size)])


def _sequence(atoms: Sequence[Atom], size: float, level: int, face: str) -> Typeset:
    """`level` is 0 on display, 1 in text, and 2 in an index, where operators get no room."""
    boxes, follows_operand = [], False
    for atom, indices in _with_indices(atoms):
        if atom.head in SPACES:
            boxes.append(Typeset(SPACES[atom.head] * size))
            follows_operand &= SPACES[atom.head] < 1
            continue
        symbol = "" if atom.groups else _symbol(atom.head)
        box = _compound(atom, size, level, face) if atom.groups else _glyph(symbol, size, level, face)
        if indices:
            scripts = {key: _sequence(index, SCRIPT * size, 2, face) for key, index in indices.items()}
            box = _scripted(box, scripts, size, 0.4 * box.width if symbol == "∫" else 0)
        before, after = _room(symbol, follows_operand) if level < 2 and atoms[1:] else (0, 0)
        boxes += [Typeset(before * size), box, Typeset(after * size)] if before or after else [box]
        follows_operand = symbol not in RELATIONS | SIGNS | set("([,;/")
    return row(boxes)


def _with_indices(atoms: Sequence[Atom]) -> list[tuple[Atom, dict[str, Atoms]]]:
    """Each atom with its subscript "_" and its superscript "^"."""
    found: list[tuple[Atom, dict[str, Atoms]]] = []
    for atom in atoms:
        if atom.head in ("^", "_"):
            if not found or atom.head in found[-1][1] or found[-1][0].head in SPACES:
                found.append((Atom(""), {}))
            found[-1][1][atom.head] = atom.groups[0]
        elif atom.head not in SILENT:
            found.append((atom, {}))
    return found


def _room(symbol: str, follows_operand: bool) -> tuple[float, float]:
    """The space before a symbol and after it."""
    if symbol in RELATIONS or (symbol in SIGNS and follows_operand):
        return 0.25, 0.25
    if len(symbol) > 1 or symbol in LARGE:
        return 0.15 * follows_operand, 0.12
    return 0, 0.2 if symbol in (",", ";") else 0


@lru_cache(maxsize=512)
def _symbol(token: str) -> str:
    """The character that a token stands for, or else its name, as with sin."""
    if token in SYMBOLS or len(token) < 3:
        return SYMBOLS.get(token, token[-1:])
    try:
        return chr(get_unicode_index(token))
    except ValueError:
        return token[1:]


def _glyph(symbol: str, size: float, level: int, face: str) -> Typeset:
    if symbol in LARGE and level == 0:
        large = letters(symbol, LARGE[symbol] * size)
        large = large._replace(width=large.width + 0.22 * size)
        return placed([(-1j * AXIS * (LARGE[symbol] - 1) * size, large)])
    slants = len(symbol) == 1 and symbol.isalpha() and "GREEK CAPITAL" not in unicodedata.name(symbol, "")
    box = letters(symbol, size, face if slants or face != ITALIC else UPRIGHT)
    overhang = 0.14 if symbol == "f" else 0.035  # of a slanted letter, over the next
    return box._replace(width=box.width + overhang * size) if slants else box


def _compound(atom: Atom, size: float, level: int, face: str) -> Typeset:
    if atom.head == r"\text":
        return letters(_text(atom.groups[0]), size)
    if len(atom.groups) == 2:
        inner = size if level == 0 else 0.8 * size
        top, bottom = (_sequence(group, inner, max(level, 1), face) for group in atom.groups)
        return _fraction(top, bottom, size)
    inside = _sequence(atom.groups[0], size, level, FACES.get(atom.head, face))
    if atom.is_bracket:
        opening, closing = atom.head.removeprefix(r"\left"), atom.tail.removeprefix(r"\right")
        return fenced(inside, _symbol(opening), _symbol(closing), size)
    if atom.head == r"\sqrt":
        return _root(inside, size)
    if atom.head in ACCENTS:
        accent = letters(ACCENTS[atom.head], size).centred(inside.width + 0.15 * size)
        return placed([(0, inside), (0.2j * size if inside.height > 0 else 0, accent)])
    return inside


def _text(atoms: Sequence[Atom]) -> str:
    words: list[str] = []
    for atom in atoms:
        if atom.groups:
            words += map(_text, atom.groups)
        else:
            words.append(_symbol(atom.head) if len(atom.head) > 1 else atom.head)  # a hyphen is no minus
    return "".join(words)


def _scripted(base: Typeset, scripts: dict[str, Typeset], size: float, tuck: float) -> Typeset:
    """The subscript is moved back by `tuck`, under a sign that slants."""
    rise = max(0.4 * size, base.height - 0.38 * size)
    drop = max(0.27 * size if len(scripts) == 2 else 0.17 * size, base.depth - 0.1 * size)
    places = {"^": base.width + 1j * rise, "_": base.width - tuck - 1j * drop}
    whole = placed([(0, base), *((places[key], box) for key, box in scripts.items())])
    return whole._replace(width=whole.width + 0.04 * size)


def _fraction(top: Typeset, bottom: Typeset, size: float) -> Typeset:
    width, gap, axis = max(top.width, bottom.width) + 0.3 * size, 0.1 * size, AXIS * size
    above = 1j * (axis + gap + top.depth), top.centred(width)
    below = 1j * (axis - 1.3 * gap - bottom.height), bottom.centred(width)
    bar = line([0.1 * size, width - 0.1 * size], 0.045 * size)._replace(width=width)
    return placed([above, (1j * axis, bar), below])


def _root(inside: Typeset, size: float) -> Typeset:
    top, foot, lead = inside.height + 0.12 * size, -0.7 * inside.depth, 0.6 * size
    hook = foot + 0.45 * size
    corners = [1j * (hook - 0.08 * size), 0.13 * size + 1j * hook, 0.3 * size + 1j * foot]
    corners += [0.55 * size + 1j * top, lead + inside.width + 0.05 * size + 1j * top]
    return placed([(0, line(corners, 0.05 * size)), (lead, inside)])


def _fence(symbol: str, reach: float, size: float) -> Typeset:
    """A bracket that reaches so far above the axis and below it."""
    if symbol == ".":
        return Typeset()
    if reach < 0.7 * size or symbol not in "()[]|":
        grown = max(size, 2 * reach if reach >= 0.7 * size else 0)
        return placed([(1j * AXIS * (size - grown), letters(symbol, grown))])
    if symbol in "()":
        levels = np.linspace(-1, 1, 13)
        inner, outer = (0.38 - bulge * (1 - levels**2) for bulge in (0.22, 0.28))
        xs, ys = np.concatenate([inner, outer]), np.concatenate([levels, -levels])
    else:
        tip = 0.15 if symbol == "|" else 0.38
        xs, ys = np.array([tip, 0.15, 0.15, tip]), np.array([-1, -1, 1, 1])
    points = size * (0.45 - xs if symbol in ")]" else xs) + 1j * (AXIS * size + reach * ys)
    pen = Pen(INK, 0.02 * size, fill=INK) if symbol in "()" else Pen(INK, 0.055 * size)
    return Typeset(0.45 * size, AXIS * size + reach, reach - AXIS * size, [(0, Stroke(points.tolist(), pen))])
