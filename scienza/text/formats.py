"""The blocks of a worked solution as plain text or Markdown."""

import re
from collections.abc import Sequence

from scienza.text.blocks import Code, Equation, Figure, Grid, Matrices, Sentence, Table
from scienza.text.formulas import Math
from scienza.text.layout import Aligned, Laid
from scienza.text.notation import name_markdown
from scienza.text.spelling import spelt


def _array(grid: Grid, tall: bool) -> str:
    """In `tall` rows there is room for a fraction, so that matrices side by side line up."""
    strut, gap = (r" \vphantom{\dfrac{(A^2)}{(A^2)}}", r" \\[3pt] ") if tall else ("", r" \\ ")
    rows = gap.join(
        " & ".join(entry.tex for entry in row).replace(r"\frac", r"\dfrac") + strut for row in grid
    )
    return rf"\left[\begin{{array}}{{{'c' * max([1, *map(len, grid)])}}}{rows}\end{{array}}\right]"


def displayed(block: Equation | Matrices | Aligned) -> str:
    """As one formula in LaTeX."""
    if isinstance(block, Matrices):
        grids = [part for part in block.parts if not isinstance(part, Math)]
        tall = any(r"\frac" in entry.tex for grid in grids for row in grid for entry in row)
        return " ".join(part.tex if isinstance(part, Math) else _array(part, tall) for part in block.parts)
    array = block if isinstance(block, Aligned) else Aligned((block,))
    return stacked(array) if len(array.rows) > 1 else " ".join(half.tex for half in array.rows[0]).strip()


def stacked(array: Aligned) -> str:
    rows = r" \\[3pt] ".join(f"{left.tex} & {right.tex}".strip() for left, right in array.rows)
    return rf"\begin{{aligned}} {rows} \end{{aligned}}"


def _columns(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("    " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def as_text(block: Laid) -> str:
    match block:
        case Sentence(parts):
            return "".join(spelt(part) if isinstance(part, Math) else part for part in parts)
        case Equation(lines):
            return "    " + "\n      ".join(map(spelt, lines))
        case Aligned(equations):
            return "\n".join(map(as_text, equations))
        case Matrices(parts):
            return "    " + " ".join(
                spelt(part)
                if isinstance(part, Math)
                else "[" + "; ".join(", ".join(map(spelt, row)) for row in part) + "]"
                for part in parts
            )
        case Table(header, rows):
            return _columns([[as_text(cell) for cell in row] for row in (header, *rows)])
        case Figure(caption):
            return f"[Figure: {as_text(caption)}]"


def _prose(text: str) -> str:
    """Escaped for Markdown, but for punctuation that starts no markup."""
    return "".join(
        chunk if index % 2 else name_markdown(chunk)
        for index, chunk in enumerate(re.split(r"([();?/=%]|:(?= |$))", text))
    )


def _inline(tex: str, in_table: bool) -> str:
    tex = tex.strip().replace(r"\|", r"\Vert ").replace("|", r"\vert ")  # a bar would end a table's cell
    return "$" + (r"\displaystyle " if in_table and r"\frac" in tex else "") + tex.strip() + "$"


def _markdown_sentence(sentence: Sentence, in_table: bool = False) -> str:
    def written(part: str | Math) -> str:
        if isinstance(part, Math):
            return _inline(part.tex, in_table)
        return f"`{part}`" if isinstance(part, Code) else _prose(part)

    return "".join(map(written, sentence.parts))


def as_markdown(block: Laid, file: str = "") -> str:
    """A figure is a link to `file`, if there is one, above its caption."""
    match block:
        case Sentence():
            return _markdown_sentence(block)
        case Equation() | Matrices() | Aligned():
            return f"$${displayed(block)}$$"
        case Table(header, rows):
            cells = [[_markdown_sentence(cell, in_table=True) for cell in row] for row in (header, *rows)]
            cells.insert(1, [":-:"] * len(header))
            return "\n".join("| " + " | ".join(row) + " |" for row in cells)
        case Figure(caption):
            return (f"![]({file})\n\n" if file else "") + f"*{_markdown_sentence(caption).strip()}*"
