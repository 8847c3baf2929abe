"""How a method writes down its steps.

In a template `{}` stands for a value. A sentence has `$` around its formulas and backticks around its code.
A value that is a string is a user's name and stays text; a `Math` is LaTeX; anything else is typeset.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby
from typing import Any

from scienza.arithmetic.budget import TooLongError, check_time
from scienza.text.blocks import (
    Block,
    Code,
    Drawing,
    Equation,
    Figure,
    Grid,
    Math,
    Matrices,
    Sentence,
    Step,
    Table,
)
from scienza.text.formulas import spelt
from scienza.text.line_breaks import broken
from scienza.text.notation import latex, latex_with_decimal, name_latex

SHORT_LINE = 68  # letters
LONGEST_EQUATION = 12_000  # characters of LaTeX: about a page


def _readable(tex: str) -> str:
    if len(tex) > LONGEST_EQUATION:
        raise TooLongError
    return tex


def _tex(value: Any) -> str:
    if isinstance(value, Math):
        return value.tex
    return name_latex(value) if isinstance(value, str) else latex(value)


def _filled(template: str, values: Iterator[Any]) -> str:
    first, *rest = template.split("{}")
    return first + "".join(_tex(next(values)) + text for text in rest)


def _counted(template: str, values: tuple[Any, ...]) -> Iterator[Any]:
    if template.count("{}") != len(values):
        raise TypeError(f"{template!r} does not have a place for each of {len(values)} values")
    return iter(values)


def math(template: str, *values: Any) -> Math:
    r"""A formula.

    >>> print(math("H_{{}} = {}", "A", 0.1 + 0.2).tex)
    H_{\text{A}} = 0.3
    """
    return Math(_filled(template, _counted(template, values)))


def result(value: Any) -> Math:
    """A value, followed by its decimal form where that helps."""
    return Math(latex_with_decimal(value))


def total(terms: Iterable[Any]) -> Math:
    """Terms added in the order given.

    >>> total([Math("a"), Math("- b"), 2]).tex
    'a - b + 2'
    """
    first, *rest = [_tex(term).strip() for term in terms] or ["0"]
    signed = (f"- {term[1:].lstrip()}" if term[0] == "-" else f"+ {term}" for term in rest)
    return Math(" ".join([first, *signed]))


def _parts(value: Any) -> tuple[str | Math, ...]:
    if isinstance(value, Sentence):
        return value.parts
    if isinstance(value, int):
        return (str(value).replace("-", "−"),)
    return (value if isinstance(value, str) else Math(_tex(value)),)


def sentence(template: str, *values: Any) -> Sentence:
    """Text with formulas in it.

    >>> sentence("At {}, $M = {}$.", "A", 3).parts
    ('At ', 'A', ', ', Math(tex='M = 3'), '.')
    """
    remaining = _counted(template, values)
    parts: list[str | Math] = []
    for index, chunk in enumerate(template.split("$")):
        if index % 2:
            parts.append(Math(_filled(chunk, remaining)))
            continue
        for piece in re.split(r"(\{\}|`[^`]+`)", chunk):
            if piece == "{}":
                parts += _parts(next(remaining))
            else:
                parts.append(Code(piece[1:-1]) if re.fullmatch("`.+`", piece) else piece)
    return Sentence(tuple(part for part in parts if part))


def joined(separator: str, items: Iterable[Any]) -> Sentence:
    values = list(items)
    return sentence(separator.join(["{}"] * len(values)), *values)


def listed(items: Iterable[Any]) -> Sentence:
    """Names or formulas as a list in prose: A, B and C."""
    values = list(items)
    return joined(" and ", [joined(", ", values[:-1]), values[-1]] if len(values) > 1 else values)


def _grid(matrix: Any) -> Grid:
    rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    return tuple(tuple(map(_tex, row if isinstance(row, list | tuple) else [row])) for row in rows)


class Writer:
    """Collects blocks under the title of the last `step`."""

    def __init__(self) -> None:
        self._steps: list[tuple[str, list[Block]]] = []

    def steps(self) -> tuple[Step, ...]:
        return tuple(Step(n, title, tuple(blocks)) for n, (title, blocks) in enumerate(self._steps, 1))

    def step(self, title: str) -> None:
        self._steps.append((title, []))

    def add(self, block: Block) -> None:
        check_time()
        self._steps[-1][1].append(block)

    def close(self, reason: str) -> None:
        """Say why the steps stop early."""
        if not self._steps:
            self.step("The steps")
        self._steps[-1][1].append(Sentence((reason,)))

    @contextmanager
    def unless_too_long(self, instead: str) -> Iterator[None]:
        """What is written inside gives way to one sentence, if a formula of it is too long to read."""
        blocks = self._steps[-1][1]
        count = len(blocks)
        try:
            yield
        except TooLongError:
            del blocks[count:]
            self.say(instead)

    def say(self, template: str, *values: Any) -> None:
        self.add(sentence(template, *values))

    def equation(self, template: str, *values: Any) -> None:
        self.add(Equation(broken(_readable(math(template, *values).tex))))

    def equalities(self, *sides: Any) -> None:
        """a = b = c, without a side that only repeats the one before it."""
        self.equation("{}", Math(" = ".join(tex for tex, _ in groupby(map(_tex, sides)))))

    def side_by_side(self, formulas: Iterable[Math]) -> None:
        """Formulas, as many to a line as fit."""
        lines: list[str] = []
        for formula in formulas:
            if lines and len(spelt(lines[-1] + formula.tex)) < SHORT_LINE:
                lines[-1] += rf", \qquad {formula.tex}"
            else:
                lines.append(formula.tex)
        for line in lines:
            self.equation("{}", Math(line))

    def matrices(self, *parts: Any) -> None:
        """Strings of LaTeX and matrices, side by side. A flat list is a column."""
        formulas = (Math(part) if isinstance(part, str) else part for part in parts)
        self.add(Matrices(tuple(part if isinstance(part, Math) else _grid(part) for part in formulas)))

    def table(self, header: Iterable[Any], rows: Iterable[Iterable[Any]]) -> None:
        """Each cell is a value, as in a sentence."""
        top, *body = (tuple(Sentence(_parts(cell)) for cell in row) for row in (header, *rows))
        self.add(Table(top, tuple(body)))

    def figure(self, draw: Callable[[], Drawing], caption: str, *values: Any) -> None:
        self.add(Figure(sentence(caption, *values), draw))
