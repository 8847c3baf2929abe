"""Sentences, equations, tables and pictures as strips of a page, none of them wider than it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scienza.classroom.printing.boxes import Run, Stroke, Typeset, column, letters, line, placed, row
from scienza.classroom.printing.maths import AXIS, fenced, formula
from scienza.drawing.fonts import BOLD, ITALIC, UPRIGHT
from scienza.drawing.labels import Text
from scienza.drawing.page import Page
from scienza.drawing.style import BACKING, GREY
from scienza.text.blocks import Equation, Figure, Grid, Matrices, Sentence, Table
from scienza.text.formats import as_text
from scienza.text.formulas import HOLE, Math
from scienza.text.layout import Aligned, Laid, Tableau, halves
from scienza.text.line_breaks import broken

TALLEST_PICTURE = 480.0
ZOOM = 0.078  # for each point of the text's size, since pictures are lettered for a screen
LEAST_SHRINK = 0.78  # below this the labels of a figure are too small to read
BESIDE = 0.4  # of the width, for a figure beside its working
SHORT_TABLE = 12  # rows, which are kept on one page


class Strip(NamedTuple):
    """What a page break may not cut. One that `leads` stays on the page of the next."""

    box: Typeset
    leads: bool = False


def panel_strips(panel: Tableau, width: float, size: float) -> list[Strip]:
    figure, blocks = panel
    if figure and figure.beside:
        drawn = picture(figure.draw().page(), size)
        share = max(BESIDE * width, LEAST_SHRINK * drawn.width)
        text = column(box for block in blocks for box, _ in strips(block, width - share - size, size))
        if share <= width / 2 and text.extent < TALLEST_PICTURE:
            both = row([text._replace(width=width - share), column([drawn.within(share, TALLEST_PICTURE)])])
            return [Strip(both.padded(below=size / 2))]
    return [strip for block in (figure, *blocks) if block for strip in strips(block, width, size)]


def strips(block: Laid, width: float, size: float) -> list[Strip]:
    match block:
        case Sentence():
            *lines, last = paragraph(block, width, size)
            return [*lines, Strip(last.box, leads=not as_text(block).rstrip().endswith("."))]
        case Equation():
            return _array(halves(block), width, size)
        case Aligned():
            return _array(block.rows, width, size)
        case Matrices(parts):
            boxes = [formula(p, size) if isinstance(p, Math) else _matrix(p, size) for p in parts]
            whole = row(box.padded(0.3 * size) for box in boxes).within(width, TALLEST_PICTURE)
            return [Strip(whole.centred(width).padded(0, 0.3 * size, 0.7 * size))]
        case Table():
            return _table(block, width, size)
        case Figure(caption, draw):
            drawn = picture(draw().page(), size).within(width, TALLEST_PICTURE)
            return [Strip(drawn.centred(width), leads=True), *paragraph(caption, width, 0.92 * size, ITALIC)]


def _array(rows: Sequence[tuple[Math, Math]], width: float, size: float) -> list[Strip]:
    names = [formula(left, size) for left, _ in rows]
    indent, lines = size + max(name.width for name in names), []
    for name, (_, right) in zip(names, rows, strict=True):
        first, *rest = _fitted(right, width - indent - size, size)
        lines.append(row([name.padded(indent - name.width), formula(Math([HOLE, *first.atoms]), size)]))
        lines += [formula(Math([HOLE, *each.atoms]), size).padded(indent + size) for each in rest]
    return [Strip(box.within(width).padded(0, 0.2 * size, 0.4 * size)) for box in lines]


def paragraph(sentence: Sentence, width: float, size: float, face: str = UPRIGHT) -> list[Strip]:
    space = letters(" ", size).width
    lines: list[list[Typeset]] = [[]]
    left = 0.0
    for word in _words(sentence, width, size, face):
        if lines[-1] and left + word.width > width:
            lines.append([])
            left = 0.0
        lines[-1] += [word, Typeset(space)]
        left += word.width + space
    boxes = [row(words[:-1]).padded(0, 0.18 * size, 0.18 * size) for words in lines]
    return [*(Strip(box) for box in boxes[:-1]), Strip(boxes[-1].padded(below=0.35 * size))]


def heading(text: str, width: float, size: float) -> list[Strip]:
    lines = paragraph(Sentence((text,)), width, size, BOLD)
    return [Strip(Typeset(0, 0.5 * size), leads=True), *(Strip(box, leads=True) for box, _ in lines)]


def _words(sentence: Sentence, width: float, size: float, face: str) -> list[Typeset]:
    """What lies between the places where a line may end."""
    words: list[list[Typeset]] = [[]]
    for part in sentence.parts:
        if isinstance(part, Math):
            chunks = [formula(each, size, False) for each in _fitted(part, width, size)]
        else:
            chunks = [letters(word, size, face) for word in re.split(r"[ \n\t]", part)]
        words[-1].append(chunks[0])
        words += [[chunk] for chunk in chunks[1:]]
    return [word.within(width) for word in map(row, words) if word.width]


def _fitted(each: Math, width: float, size: float) -> tuple[Math, ...]:
    return (each,) if formula(each, size).width <= width else broken(each, 1.7 * width / size)


def _aligned(cells: Sequence[Sequence[Typeset]], gap: float) -> list[Typeset]:
    """Rows of equal width, with each cell in the middle of its column."""
    widths = [max(cell.width for cell in cells) + gap for cells in zip(*cells, strict=True)]
    return [
        row(cell.centred(width)._replace(width=width) for cell, width in zip(boxes, widths, strict=True))
        for boxes in cells
    ]


def _matrix(grid: Grid, size: float) -> Typeset:
    rows = _aligned([[formula(entry, size) for entry in entries] for entries in grid], 0.8 * size)
    strut = Typeset(0, 0.9 * size, 0.5 * size)  # keeps the rows of neighbouring matrices level
    body = column(row([strut, box.padded(0, 0.1 * size, 0.1 * size)]) for box in rows)
    return fenced(placed([(1j * (body.depth / 2 + AXIS * size), body)]), "[", "]", size)


def _table(table: Table, width: float, size: float) -> list[Strip]:
    def cell(sentence: Sentence, room: float) -> Typeset:
        if len(sentence.parts) == 1 and isinstance(part := sentence.parts[0], Math):
            lines = [formula(each, size).padded(below=0.3 * size) for each in _fitted(part, room, size)]
        else:
            lines = [box for box, _ in paragraph(sentence, room, size)]
        return placed([(1j * lines[0].height, column(lines))])

    for room in (width, width / 2, width / 3):
        cells = [[cell(entry, room) for entry in entries] for entries in (table.header, *table.rows)]
        rows = _aligned(cells, 1.4 * size)
        if rows[0].width <= 1.15 * width:
            break
    header, *body = (box.padded(above=0.15 * size).within(width) for box in rows)
    rule = line([0, header.width], color=GREY).padded(0, 1, 2)
    top = [Strip(box.centred(width), leads=True) for box in (rule, header, rule)]
    return [
        *top,
        *(Strip(box.centred(width), leads=len(body) <= SHORT_TABLE) for box in body),
        Strip(rule.centred(width).padded(below=size / 2)),
    ]


def picture(page: Page, size: float) -> Typeset:
    """A picture that was laid out for the screen, at the scale that suits text of this size."""
    points = page.points.tolist()
    parts: list[tuple[complex, Typeset | Run | Stroke]] = []
    parts += [(0, Stroke(points[span], pen)) for pen, spans in page.strokes() for span in spans]
    for text in page.texts:
        parts += _label(text)
    return Typeset(page.width, 0, page.height, parts).zoomed(ZOOM * size)


def _label(text: Text) -> Iterator[tuple[complex, Typeset | Stroke]]:
    if text.backed:
        yield 0, Stroke(text.box.corners, BACKING)
    for run, start, size, _ in text.pieces():
        yield start, letters(run, size, text.face, text.color)
