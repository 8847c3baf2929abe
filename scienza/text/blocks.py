"""What a worked solution is made of: data that a notebook, a file or a printed sheet can each lay out."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeAlias

from scienza.text.formulas import Math

Bundle: TypeAlias = tuple[dict[str, Any], dict[str, Any]]  # a notebook's data and metadata, by mime type
Grid: TypeAlias = tuple[tuple[Math, ...], ...]  # the rows of a matrix


class Code(str):
    """Text that a student would type, such as a call. A format with no face for it shows it as any text."""


@dataclass(frozen=True)
class Sentence:
    """Plain text, never read as markup, with formulas in it."""

    parts: tuple[str | Math, ...]


@dataclass(frozen=True)
class Rule(Sentence):
    """A sentence that explains the method, and would be the same in any problem."""


@dataclass(frozen=True)
class Heading(Sentence):
    """The title of a solution, at level 1, or of a step, at level 2."""

    level: int = 2


@dataclass(frozen=True)
class Equation:
    """One displayed formula. Each line stands alone, and those after the first are indented."""

    lines: tuple[Math, ...]


@dataclass(frozen=True)
class Matrices:
    """Matrices and formulas side by side, such as A x = b."""

    parts: tuple[Math | Grid, ...]


@dataclass(frozen=True)
class Table:
    header: tuple[Sentence, ...]
    rows: tuple[tuple[Sentence, ...], ...]


class Drawing(Protocol):
    """What a document needs of a picture."""

    def png(self) -> bytes: ...

    def svg(self) -> str: ...

    def bundle(self, words: str) -> Bundle: ...

    def page(self) -> Any: ...


@dataclass(frozen=True)
class Figure:
    """A picture that is drawn only when it is shown.

    One that stands `beside` the blocks after it, up to the next figure or step, needs no caption on show.
    """

    caption: Sentence
    draw: Callable[[], Drawing]
    beside: bool = False


Block: TypeAlias = Sentence | Equation | Matrices | Table | Figure


@dataclass(frozen=True)
class Finding:
    """A result on the way, which a student can be asked for.

    `setting` has what is needed to understand the question, and `working` the lines that lead to the value.
    `mistaken` gives the values that a usual slip would lead to, each with a sentence; and `equivalent` those
    that are as good as the right one.
    """

    name: Math
    value: Any
    words: Sentence
    setting: tuple[Block, ...]
    working: tuple[Block, ...]
    mistaken: Callable[[], Iterable[tuple[Any, str]]] = tuple
    equivalent: Callable[[], Iterable[Any]] = tuple


@dataclass(frozen=True)
class Step:
    number: int
    title: str
    blocks: tuple[Block, ...]
    key: str  # it stays the same when the title is reworded or translated
    findings: tuple[Finding, ...] = field(default=(), compare=False, repr=False)
