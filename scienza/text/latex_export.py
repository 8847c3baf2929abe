"""The blocks of a worked solution as a document for pdfLaTeX."""

import re
import unicodedata

from scienza.text.blocks import Code, Equation, Figure, Matrices, Sentence, Table
from scienza.text.formats import displayed
from scienza.text.formulas import Math
from scienza.text.layout import Aligned, Laid, Tableau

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
_BESIDE = r"""\begin{minipage}[t]{0.6\linewidth}\vspace{0pt}\setlength{\parskip}{5pt}
%s
\end{minipage}\hfill\begin{minipage}[t]{0.38\linewidth}\vspace{0pt}
\includegraphics[width=\linewidth, height=12cm, keepaspectratio]{%s}
\end{minipage}"""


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
    def written(part: str | Math) -> str:
        if isinstance(part, Math):
            return f"${style}{part.tex}$"
        text = part.translate(str.maketrans(_ESCAPES))
        return rf"\texttt{{{text}}}" if isinstance(part, Code) else text

    return "".join(map(written, sentence.parts))


def _latex_block(block: Laid, file: str) -> str:
    match block:
        case Sentence():
            return _latex_sentence(block)
        case Equation() | Aligned():
            return rf"\fit{{$\displaystyle \qquad {displayed(block)}$}}"
        case Matrices():
            return rf"\[ \fit{{$\displaystyle {displayed(block)}$}} \]"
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
            return (
                rf"\begin{{center}}{picture if file else ''}\emph{{{_latex_sentence(caption)}}}\end{{center}}"
            )


def as_latex(block: Laid, file: str = "") -> str:
    return re.sub(r"[^\n -~]", _latex_character, unicodedata.normalize("NFC", _latex_block(block, file)))


def panel_as_latex(panel: Tableau, file: str) -> str:
    """`file` holds its figure, if that was saved."""
    figure, blocks = panel
    text = [as_latex(block) for block in blocks]
    rows = sum(len(getattr(block, "rows", [block])) for block in blocks)
    if figure and figure.beside and file and rows <= _ROWS_ON_A_PAGE:
        return _BESIDE % ("\n\n".join(text), file)
    return "\n\n".join([as_latex(figure, file), *text] if figure else text)


def latex_document(body: str) -> str:
    return f"{_PREAMBLE}\n{body}\n\\end{{document}}\n"
