"""How a method writes down its steps.

In a template `{}` stands for a value. A sentence has `$` around its formulas and backticks around its code.
A value that is a string is a user's name and stays text; anything else is a formula, or is typeset as one.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby, islice, takewhile
from typing import Any, NamedTuple

from scienza.arithmetic.budget import TooLongError, check_time
from scienza.text.blocks import (
    Block,
    Code,
    Drawing,
    Equation,
    Figure,
    Finding,
    Grid,
    Matrices,
    Rule,
    Sentence,
    Step,
    Table,
)
from scienza.text.formulas import Math
from scienza.text.line_breaks import LINE_WIDTH, NARROW_LINE, broken, width_of
from scienza.text.notation import name_latex
from scienza.text.typesetting import typeset, with_decimal

LONGEST_TABLE = 64  # rows
LONGEST_EQUATION = 12_000  # characters of LaTeX: about a page


def _branch(value: Any) -> Math:
    if isinstance(value, Math):
        return value
    return Math(name_latex(value)) if isinstance(value, str) else typeset(value)


def _check_holes(template: str, values: tuple[Any, ...]) -> None:
    if template.count("{}") != len(values):
        raise TypeError(f"{template!r} does not have a place for each of {len(values)} values")


def math(template: str, *values: Any) -> Math:
    r"""A formula.

    >>> print(math("H_{{}} = {}", "A", 0.1 + 0.2).tex)
    H_{\text{A}} = 0.3
    """
    _check_holes(template, values)
    return Math(template).filled(*map(_branch, values))


def total(terms: Iterable[Any]) -> Math:
    """Terms added in the order given.

    >>> total([Math("a"), Math("- b"), 2])
    Math('a - b + 2')
    """
    first, *rest = [_branch(term).stripped() for term in terms] or [Math("0")]
    signed = (math("- {}" if sign < 0 else "+ {}", size) for sign, size in map(Math.sign_and_size, rest))
    return Math(" ").join([first, *signed])


def _parts(value: Any) -> tuple[str | Math, ...]:
    if isinstance(value, Sentence):
        return value.parts
    if isinstance(value, int):
        return (str(value).replace("-", "−"),)
    return (value if isinstance(value, str) else _branch(value),)


def sentence(template: str, *values: Any) -> Sentence:
    """Text with formulas in it.

    >>> sentence("At {}, $M = {}$.", "A", 3).parts
    ('At ', 'A', ', ', Math('M = 3'), '.')
    """
    _check_holes(template, values)
    remaining = iter(values)
    parts: list[str | Math] = []
    for index, chunk in enumerate(template.split("$")):
        if index % 2:
            parts.append(math(chunk, *islice(remaining, chunk.count("{}"))))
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


def _grid(matrix: Sequence[Any]) -> Grid:
    return tuple(tuple(map(_branch, row if isinstance(row, list | tuple) else [row])) for row in matrix)


class _Draft(NamedTuple):
    key: str
    title: str
    blocks: list[Block]
    findings: list[Finding]


class Writer:
    """Collects blocks under the title of the last `step`."""

    def __init__(self) -> None:
        self._steps: list[_Draft] = []
        self._setting: tuple[Block, ...] = ()
        self._working = slice(0, 0)  # the blocks of this step that led to the last finding

    def steps(self) -> tuple[Step, ...]:
        return tuple(
            Step(number, title, tuple(blocks), key, tuple(findings))
            for number, (key, title, blocks, findings) in enumerate(self._steps, 1)
        )

    def step(self, key: str, title: str, findings: Iterable[Finding] = ()) -> None:
        self._steps.append(_Draft(key, title, [], list(findings)))
        self._working = slice(0, 0)

    def found(self, name: Math, value: Any, words: str | Sentence, **alternatives: Any) -> None:
        """Mark what the last lines have reached, so that a tutor can ask for it. Nothing is written."""
        blocks = self._steps[-1].blocks
        if len(blocks) > self._working.stop:
            self._working = slice(self._working.stop, len(blocks))
        meaning = words if isinstance(words, Sentence) else sentence(words)
        working = tuple(blocks[self._working])
        self._steps[-1].findings.append(Finding(name, value, meaning, self._setting, working, **alternatives))

    @contextmanager
    def setting(self, adds: bool = False) -> Iterator[None]:
        """What is written inside gives no result away, and goes with the questions on what follows."""
        blocks = self._steps[-1].blocks
        count = len(blocks)
        yield
        written = tuple(block for block in blocks[count:] if not isinstance(block, Rule))
        self._setting = self._setting + written if adds else written

    @property
    def _width(self) -> float:
        figures = [block for block in self._steps[-1].blocks if isinstance(block, Figure)]
        return NARROW_LINE if figures and figures[-1].beside else LINE_WIDTH

    def add(self, block: Block) -> None:
        check_time()
        if isinstance(block, Rule) and any(block in step.blocks for step in self._steps):
            return
        self._steps[-1].blocks.append(block)

    def extend(self, blocks: Iterable[Block]) -> None:
        """Blocks that were written on another page, in the time that it had."""
        self._steps[-1].blocks.extend(blocks)

    def close(self, reason: str) -> None:
        """Say why the steps stop early."""
        if not self._steps:
            self.step("steps", "The steps")
        self._steps[-1].blocks.append(Sentence((reason,)))

    @contextmanager
    def unless_too_long(self, instead: str) -> Iterator[None]:
        """What is written inside gives way to one sentence, if a formula of it is too long to read."""
        blocks = self._steps[-1].blocks
        count = len(blocks)
        try:
            yield
        except TooLongError:
            del blocks[count:]
            self.say(instead)

    def say(self, template: str, *values: Any) -> None:
        self.add(sentence(template, *values))

    def explain(self, template: str, *values: Any) -> None:
        """A rule of the method. It is given once, and `brief` leaves it out."""
        self.add(Rule(sentence(template, *values).parts))

    def paragraph(self, *sentences: Sentence) -> None:
        self.add(joined(" ", sentences))

    def equation(self, template: str, *values: Any) -> None:
        formula = math(template, *values)
        if len(formula.tex) > LONGEST_EQUATION:
            raise TooLongError
        self.add(Equation(broken(formula, self._width)))

    def equalities(self, *sides: Any) -> None:
        """a = b = c, without a side that only repeats the one before it."""
        runs = groupby(map(_branch, sides), key=lambda side: re.sub(r" |\\,|\\cdot", "", side.tex))
        self.equation("{}", Math(" = ").join([*same][-1] for _, same in runs))

    def result(self, *sides: Math, value: Any, words: str | Sentence = "") -> None:
        """A line that ends in a value and its decimal. With `words` for it, a tutor may ask for it."""
        self.equalities(*sides, with_decimal(value))
        if words:
            name = takewhile(lambda atom: atom.head != "=", sides[0].atoms)
            self.found(Math(name).stripped(), value, words)

    def values(self, named: Iterable[tuple[Any, Any]]) -> None:
        """name = value for each, side by side."""
        self.side_by_side(math("{} = {}", name, value) for name, value in named)

    def side_by_side(self, formulas: Iterable[Math]) -> None:
        """Formulas, as many to a line as fit."""
        lines: list[Math] = []
        for formula in formulas:
            if lines and width_of(math(r"{}, \qquad {}", lines[-1], formula).atoms) <= self._width - 4:
                lines[-1] = math(r"{}, \qquad {}", lines[-1], formula)
            else:
                lines.append(formula)
        for line in lines:
            self.equation("{}", line)

    def matrices(self, *parts: Any) -> None:
        """Strings of LaTeX and matrices, side by side. A flat list is a column."""
        formulas = (Math(part) if isinstance(part, str) else part for part in parts)
        self.add(Matrices(tuple(part if isinstance(part, Math) else _grid(part) for part in formulas)))

    def table(self, header: Iterable[Any], rows: Iterable[Iterable[Any]]) -> None:
        """Each cell is a value, as in a sentence. Of a very long table, the middle is left out."""
        shown = [list(row) for row in (header, *rows)]
        if len(shown) > LONGEST_TABLE:
            shown[LONGEST_TABLE // 2 : -2] = [["…"] * len(shown[0])]
        top, *body = (tuple(Sentence(_parts(cell)) for cell in row) for row in shown)
        self.add(Table(top, tuple(body)))

    def figure(self, draw: Callable[[], Drawing], caption: str, *values: Any) -> None:
        self.add(Figure(sentence(caption, *values), draw))

    def beside(self, draw: Callable[[], Drawing], caption: str, *values: Any) -> None:
        """A figure that stands beside what is written next."""
        self.add(Figure(sentence(caption, *values), draw, beside=True))
