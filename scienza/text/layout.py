"""How blocks share a page, in any medium: equations line up, and a figure stands beside its working."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, TypeGuard

from scienza.text.blocks import Block, Code, Equation, Figure, Heading, Rule, Sentence, Table
from scienza.text.formulas import Math
from scienza.text.line_breaks import NARROW_LINE, width_of

LONGEST_NAME = 14  # letters that may stand left of the column of equals signs
MOST_ROWS = 10  # in one array, which no page break can cut


@dataclass(frozen=True)
class Aligned:
    """Equations one under another."""

    equations: tuple[Equation, ...]

    @property
    def rows(self) -> list[tuple[Math, Math]]:
        """Each line in two halves, which meet in one column."""
        return [row for equation in self.equations for row in halves(equation)]

    def has_room_for(self, equation: Equation, figure: Figure | None) -> bool:
        """Lined up, a long label and another line's long formula may be too wide together."""
        rows = [*self.rows, *halves(equation)]
        width = sum(max(width_of(half.atoms) for half in column) for column in zip(*rows, strict=True))
        return len(rows) <= MOST_ROWS and not (figure and figure.beside and width > NARROW_LINE)


Laid: TypeAlias = Block | Aligned


class Tableau(NamedTuple):
    """A figure, if any, and what follows it: as far as the next, or as what cannot stand beside it."""

    figure: Figure | None
    blocks: list[Laid]


def tableaux(blocks: Iterable[Block]) -> list[Tableau]:
    found = [Tableau(None, [])]
    for block in blocks:
        figure, laid = found[-1]
        if isinstance(block, Figure):
            found.append(Tableau(block, []))
        elif figure and figure.beside and _takes_the_page(block):
            found.append(Tableau(None, [block]))
        elif isinstance(block, Rule) and laid and isinstance(laid[-1], Rule):
            laid[-1] = Rule((*laid[-1].parts, " ", *block.parts))
        elif laid and _leads_in(block) and _runs_on(laid[-1]):
            laid[-1] = Sentence((*laid[-1].parts, " ", *block.parts))
        elif not isinstance(block, Equation):
            laid.append(block)
        elif laid and isinstance(laid[-1], Aligned) and laid[-1].has_room_for(block, figure):
            laid[-1] = Aligned((*laid[-1].equations, block))
        else:
            laid.append(Aligned((block,)))
    return found if found[0].blocks else found[1:]


def _takes_the_page(block: Block) -> bool:
    if isinstance(block, Table):
        columns = zip(block.header, *block.rows, strict=True)
        return sum(2 + max(map(_letters, column)) for column in columns) > NARROW_LINE
    return isinstance(block, Heading)


def _letters(cell: Sentence) -> float:
    return sum(len(part) if isinstance(part, str) else width_of(part.atoms) for part in cell.parts)


def _leads_in(block: Laid) -> TypeGuard[Sentence]:
    """A sentence that ends in a colon needs no paragraph of its own."""
    return type(block) is Sentence and any(str(last).endswith(":") for last in block.parts[-1:])


def _runs_on(block: Laid) -> TypeGuard[Sentence]:
    """Advice on code stays a paragraph of its own, which a lecture leaves out."""
    is_prose = type(block) is Sentence and not any(isinstance(part, Code) for part in block.parts)
    return is_prose and not _leads_in(block)


def halves(equation: Equation) -> list[tuple[Math, Math]]:
    """Each line, parted after its label or before the equals sign that follows a short name.

    >>> halves(Equation((Math("M = a"), Math("= b"))))
    [(Math('M'), Math('= a')), (Math(''), Math('= b'))]
    """
    first, *rest = equation.lines
    heads = [atom.head for atom in first.atoms]
    cut = heads.index(":") + 1 if ":" in heads else heads.index("=") if "=" in heads else 0
    if ":" not in heads and width_of(first.atoms[:cut]) > LONGEST_NAME:
        cut = 0
    rows = [(Math(first.atoms[:cut]).stripped(), Math(first.atoms[cut:]).stripped())]
    for line in rest:
        is_next_side = cut and line.atoms[0].head in ("=", r"\approx")
        rows.append((Math(""), line if is_next_side else Math(r"\qquad {}").filled(line)))
    return rows
