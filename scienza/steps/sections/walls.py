"""What several methods for sections write alike."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value, survey
from scienza.binding.sections.body import DrawnBody
from scienza.drawing.sections.views import body_picture
from scienza.sections.network import Network
from scienza.steps.digits import digits_for
from scienza.steps.pencil import Pencil
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.sums import combination, gathered, power, quotient, times
from scienza.text.writer import Writer, listed, math, sentence

MOST_WALLS = 16  # whose terms are written one by one
MOST_EQUATIONS = 24


class WallSteps:
    def __init__(self, page: Writer, network: Network) -> None:
        self.page, self.network, self.arithmetic = page, network, network.arithmetic
        sizes = map(network.result, (*network.length, *network.thickness))
        self.pencil = Pencil(self.arithmetic, in_numbers=not (self.arithmetic.exact and survey(sizes)[0]))
        self.written, self.is_small = self.pencil.written, len(network.names) <= MOST_WALLS

    def value(self, x: Scalar, scale: float = 0.0) -> Value:
        return self.written(self.network.result(x, scale))

    def write_line(self, *sides: Math, value: Value, words: str | Sentence = "") -> None:
        self.page.result(*sides, value=self.written(value), words=words)

    def in_letters(self, terms: Iterable[tuple[Value, Math]]) -> Math:
        return combination((self.written(coefficient), unknown) for coefficient, unknown in terms)

    def write_equations(self, equations: Sequence[Math]) -> None:
        for equation in equations[:MOST_EQUATIONS]:
            self.page.equation("{}", equation)
        if len(equations) > MOST_EQUATIONS:
            self.page.say("The other {} are written in the same way.", len(equations) - MOST_EQUATIONS)

    def _couplings(self) -> list[dict[int, Value]]:
        return [{cell: self.value(c) for cell, c in sorted(row.items())} for row in self.network.couplings]

    def cell_digits(self, constants: Sequence[Value]) -> int:
        """As many as it takes to solve ∮ q ds/t + constant = 0 round each cell."""
        return digits_for([row | {CONSTANT: c} for row, c in zip(self._couplings(), constants, strict=True)])

    def write_cell_equations(self, flows: Sequence[Math], rights: Iterable[Math | Value]) -> None:
        """∮ q ds/t round each cell, in the unknown flows of the cells, and what it must equal."""
        lefts = (self.in_letters((c, flows[cell]) for cell, c in row.items()) for row in self._couplings())
        self.write_equations([math("{} = {}", *sides) for sides in zip(lefts, rights, strict=True)])

    def slenderness(self, wall: int) -> Math:
        return quotient(self.value(self.network.length[wall]), self.value(self.network.thickness[wall]))

    def write_section(self, **columns: Sequence[Scalar]) -> None:
        """The first step of every method. More `columns` of the walls' table are named in LaTeX."""
        page, network = self.page, self.network
        page.step("section", "The section")
        if isinstance(network, DrawnBody):
            figure = partial(body_picture, network, beside=True)
            with page.setting():
                page.beside(figure, "The walls, each with the sense in which its flow is positive.")
            page.explain("A flow is positive along the arrow of its wall.")
        if network.assumptions:
            page.say("The symbols are taken to satisfy {}.", listed(network.assumptions))
        columns = {"l": network.length, "t": network.thickness, **columns}
        rows = zip(network.names, *(map(self.value, column) for column in columns.values()), strict=True)
        page.table(["wall", *map(Math, columns)], rows)

    def write_cells(self) -> None:
        rows = []
        for place, cell in enumerate(self.network.cells):
            walls = zip(cell.walls, cell.senses, strict=True)
            circuit = Math(r",\ ").join(math("{-}{}" if sense < 0 else "{}", wall) for wall, sense in walls)
            slenderness = self.value(self.network.couplings[place][place])
            rows.append([cell.name, self.written(cell.area), slenderness, circuit])
        self.page.explain(r"$\Omega$ is the area that the midline of a cell encloses.")
        self.page.table(["cell", Math(r"\Omega"), Math(r"\oint ds/t"), "walls, anticlockwise"], rows)

    def write_cuts(self, body: DrawnBody) -> None:
        """Where the cells are opened: in the walls that the walk through the section leaves out."""
        cut = [body.names[wall] for wall in body.cut_walls]
        if len(cut) > MOST_WALLS:
            self.page.say("Open each of the {} cells with a cut.", len(cut))
        elif cut:
            places = (sentence("in {} at {}", name, body.walls[name].end) for name in cut)
            self.page.say("Open the cells with a cut {}." if cut[1:] else "Cut the cell {}.", listed(places))

    def strips(self) -> list[Math]:
        """The sum of l t³/3 over the open walls, if it is short enough to write."""
        length, thickness, walls = self.network.length, self.network.thickness, self.network.open_walls
        terms = (quotient(times(self.value(length[w]), power(self.value(thickness[w]), 3)), 3) for w in walls)
        return [gathered(terms)] if self.is_small else []

    def write_twist_rate(self, Mt: Value, G: Value, J: Value, rate: Value) -> None:
        law = Math(r"\theta' = \frac{M_t}{G\,J}")
        worked = quotient(self.written(Mt), times(self.written(G), self.written(J)))
        self.write_line(law, worked, value=rate, words="the twist per unit length")

    def mark_walls(self, symbol: Math, values: Mapping[str, Value], words: str) -> None:
        for wall, value in values.items() if self.is_small else ():
            self.page.found(symbol, self.written(value), sentence(words, wall))
