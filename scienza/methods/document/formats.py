"""The blocks of a worked solution as plain text, Markdown or LaTeX."""

import re
import unicodedata
from collections.abc import Sequence

from scienza.methods.document.blocks import Block, Equation, Figure, Grid, Math, Matrices, Sentence, Table
from scienza.methods.document.formulas import spelt
from scienza.notation import name_markdown

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern, amsmath, amssymb, graphicx, longtable}
\setlength{\textwidth}{17cm} \setlength{\oddsidemargin}{-0.5cm}
\setlength{\textheight}{24cm} \setlength{\topmargin}{-1.5cm}
\setlength{\parindent}{0pt} \setlength{\parskip}{5pt}
\begin{document}"""
# Shrinks what is wider than the page.
FIT = r"\providecommand{\fit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}"
_ESCAPES = {character: "\\" + character for character in "_$&%#{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "[": "{[}",
    "*": "{*}",
    "\n": " ",
}
_SYMBOLS = {"−": "-", "≈": r"\approx", "≤": r"\le", "≥": r"\ge", "→": r"\to", "∞": r"\infty", "′": "'"}
_SYMBOLS |= {"√": r"\surd", "ς": r"\varsigma", "λ": r"\lambda", "Λ": r"\Lambda", "ο": "o"}
_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
_ROWS_ON_A_PAGE = 20


def _array(grid: Grid, tall: bool) -> str:
    """In `tall` rows there is room for a fraction, so that matrices side by side line up."""
    strut, gap = (r" \vphantom{\dfrac{(A^2)}{(A^2)}}", r" \\[3pt] ") if tall else ("", r" \\ ")
    rows = gap.join(" & ".join(row).replace(r"\frac", r"\dfrac") + strut for row in grid)
    return rf"\left[\begin{{array}}{{{'c' * max([1, *map(len, grid)])}}}{rows}\end{{array}}\right]"


def _displayed(block: Equation | Matrices) -> str:
    if isinstance(block, Matrices):
        grids = [part for part in block.parts if not isinstance(part, Math)]
        tall = any(r"\frac" in entry for grid in grids for row in grid for entry in row)
        return " ".join(part.tex if isinstance(part, Math) else _array(part, tall) for part in block.parts)
    if len(block.lines) == 1:
        return block.lines[0]
    return r"\begin{aligned} & " + r" \\ & \quad ".join(block.lines) + r" \end{aligned}"


def _columns(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("    " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def as_text(block: Block) -> str:
    match block:
        case Sentence(parts):
            return "".join(spelt(part.tex) if isinstance(part, Math) else part for part in parts)
        case Equation(lines):
            return "    " + "\n      ".join(map(spelt, lines))
        case Matrices(parts):
            return "    " + " ".join(
                spelt(part.tex)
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
    return "".join(
        _inline(part.tex, in_table) if isinstance(part, Math) else _prose(part) for part in sentence.parts
    )


def as_markdown(block: Block, file: str = "") -> str:
    """A figure is a link to `file`, if there is one, above its caption."""
    match block:
        case Sentence():
            return _markdown_sentence(block)
        case Equation() | Matrices():
            return f"$${_displayed(block)}$$"
        case Table(header, rows):
            cells = [[_markdown_sentence(cell, in_table=True) for cell in row] for row in (header, *rows)]
            cells.insert(1, [":-:"] * len(header))
            return "\n".join("| " + " | ".join(row) + " |" for row in cells)
        case Figure(caption):
            return (f"![]({file})\n\n" if file else "") + f"*{_markdown_sentence(caption).strip()}*"


def _latex_character(match: re.Match[str]) -> str:
    """A character beyond ASCII, in a form that pdfLaTeX takes in text and in formulas."""
    character = match[0]
    name = unicodedata.name(character, "")
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name)
    if character in _SYMBOLS or character in _LIKE_LATIN:
        return rf"\ensuremath{{{(_SYMBOLS | _LIKE_LATIN)[character]}}}"
    if greek and "Α" <= character <= "ω":
        return rf"\ensuremath{{\{greek[2].lower() if greek[1] == 'SMALL' else greek[2].title()}}}"
    if name.startswith(("SUPERSCRIPT", "SUBSCRIPT")):
        plain = unicodedata.normalize("NFKC", character).replace("−", "-")
        return rf"\ensuremath{{{{}}{'^' if name.startswith('SUPER') else '_'}{{{plain}}}}}"
    accented = character < "ƀ" and unicodedata.normalize("NFD", character)[0].isascii()
    known = accented or "\xa0" <= character <= "ÿ" or character in "–—‘’“”…€łŁœŒ"
    return rf"\textrm{{{character}}}" if known else rf"\textrm{{U+{ord(character):04X}}}"


def _latex_sentence(sentence: Sentence, style: str = "") -> str:
    return "".join(
        f"${style}{part.tex}$" if isinstance(part, Math) else part.translate(str.maketrans(_ESCAPES))
        for part in sentence.parts
    )


def _latex_block(block: Block, file: str) -> str:
    match block:
        case Sentence():
            return _latex_sentence(block)
        case Equation() | Matrices():
            return rf"\[ \fit{{$\displaystyle {_displayed(block)}$}} \]"
        case Table(header, rows):
            top, *body = (
                " & ".join(_latex_sentence(cell, r"\displaystyle ") for cell in row) + r" \\[8pt]"
                for row in (header, *rows)
            )
            inside = "\n".join([f"{{{'c' * len(header)}}}", top + r" \hline \noalign{\smallskip}", *body])
            if len(rows) > _ROWS_ON_A_PAGE:
                return rf"\begin{{longtable}}{inside} \end{{longtable}}"
            return rf"\begin{{center}}\fit{{\begin{{tabular}}{inside} \end{{tabular}}}}\end{{center}}"
        case Figure(caption):
            picture = rf"\includegraphics[width=0.9\linewidth, height=18cm, keepaspectratio]{{{file}}} \\* "
            return rf"\begin{{center}}{picture * bool(file)}\emph{{{_latex_sentence(caption)}}}\end{{center}}"


def as_latex(block: Block, file: str = "") -> str:
    return re.sub(r"[^\n -~]", _latex_character, unicodedata.normalize("NFC", _latex_block(block, file)))


def latex_document(body: str) -> str:
    return f"{_PREAMBLE}\n{body}\n\\end{{document}}\n"
