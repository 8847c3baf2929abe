"""Uniform torsion, which needs only the walls' lengths and thicknesses and the cells' areas.

The flow q = τ t is constant along a wall, and every cell twists alike: ∮ q ds/t = 2 G θ′ A. A square cell
of side 20 and thickness 1 has Bredt's J = 4 A²/∮ ds/t:

>>> from scienza.arithmetic.exact import Exact
>>> exact = Exact()
>>> square = Network(exact, ["wall"], [exact.one], [80 * exact.one], [Circuit("I", 400 * exact.one, {0: 1})])
>>> square.result(square.J)
8000
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, NamedTuple

from scienza import messages
from scienza.arithmetic.budget import TooLargeError, timed
from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.linear import solve_square
from scienza.arithmetic.values import Value


@contextmanager
def working() -> Iterator[None]:
    """Exact work is limited in time and size. Past the limit, say how a section is given numbers."""
    try:
        with timed():
            yield
    except TooLargeError:
        raise messages.section_too_large() from None


class SectionAnalysis:
    """A section of any kind, in one arithmetic."""

    arithmetic: Arithmetic
    assumptions: tuple[Any, ...] = ()

    def result(self, x: Scalar, scale: float = 0.0) -> Value:
        try:
            return self.arithmetic.result(x, scale)
        except TooLargeError:
            raise messages.section_too_large() from None


class Cell(NamedTuple):
    """A closed circuit of the midline (maglia).

    Going round it anticlockwise, each of its `walls` is followed (its sense is 1) or run against (-1).
    """

    name: str
    area: Value
    walls: tuple[str, ...]
    senses: tuple[int, ...]


class Circuit(NamedTuple):
    name: str
    area: Scalar
    senses: dict[int, int]  # by the place of each wall


class Network(SectionAnalysis):
    """Walls and cells in one arithmetic. Flows and stresses are those of a twist rate with G θ' = 1."""

    def __init__(
        self,
        arithmetic: Arithmetic,
        names: Sequence[str],
        thickness: Sequence[Scalar],
        length: Sequence[Scalar],
        circuits: Sequence[Circuit],
    ) -> None:
        self.arithmetic, self.names, self.circuits = arithmetic, names, circuits
        self.thickness, self.length = thickness, length
        self.slenderness = [l / t for l, t in zip(length, thickness, strict=True)]
        self.sides: list[dict[int, int]] = [{} for _ in names]  # each wall's sense in the cells it borders
        for cell, circuit in enumerate(circuits):
            for wall, sense in circuit.senses.items():
                self.sides[wall][cell] = sense
        self.open_walls = [wall for wall, cells in enumerate(self.sides) if not cells]
        self.places = {name: wall for wall, name in enumerate(names)}

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        return tuple(
            Cell(name, self.result(area), tuple(self.names[wall] for wall in senses), tuple(senses.values()))
            for name, area, senses in self.circuits
        )

    @cached_property
    def couplings(self) -> list[dict[int, Scalar]]:
        """∮ ds/t of each cell on the diagonal; off it, minus ∫ ds/t over the walls that two cells share."""
        rows: list[dict[int, Scalar]] = [{} for _ in self.circuits]
        for cells, slenderness in zip(self.sides, self.slenderness, strict=True):
            for cell, sense in cells.items():
                for other, other_sense in cells.items():
                    rows[cell][other] = rows[cell].get(other, 0) + sense * other_sense * slenderness
        return rows

    def circulation(self, slips: Sequence[Scalar]) -> list[Scalar]:
        """The flow round each cell that gives ∮ q ds/t these values."""
        rows = [{**row, CONSTANT: -slip} for row, slip in zip(self.couplings, slips, strict=True)]
        return solve_square(self.arithmetic, rows)

    def in_walls(self, circulation: Sequence[Scalar]) -> list[Scalar]:
        """A wall carries the flow of the cell on its left, less that of the cell on its right."""
        zero = self.arithmetic.zero
        return [
            sum((sense * circulation[cell] for cell, sense in cells.items()), zero) for cells in self.sides
        ]

    @cached_property
    def cell_flows(self) -> list[Scalar]:
        """Every cell twists alike: ∮ q ds/t = 2 G θ' A."""
        return self.circulation([2 * circuit.area for circuit in self.circuits])

    @cached_property
    def flows(self) -> list[Scalar]:
        return self.in_walls(self.cell_flows)

    @cached_property
    def stresses(self) -> list[Scalar]:
        return self.stresses_of(self.flows, 1)

    def stresses_of(self, flows: Sequence[Scalar], rate: Scalar) -> list[Scalar]:
        """q/t, uniform through the wall of a cell; G θ′ t at the faces of an open wall. `rate` is G θ′."""
        walls = zip(flows, self.thickness, self.sides, strict=True)
        return [q / t if cells else rate * t for q, t, cells in walls]

    def strip(self, wall: int) -> Scalar:
        """J = l t³/3 of one wall."""
        return self.length[wall] * self.thickness[wall] ** 3 / 3

    @cached_property
    def cell_torques(self) -> list[Scalar]:
        return [2 * circuit.area * q for circuit, q in zip(self.circuits, self.cell_flows, strict=True)]

    @cached_property
    def open_torque(self) -> Scalar:
        return sum(map(self.strip, self.open_walls), self.arithmetic.zero)

    @cached_property
    def J(self) -> Scalar:
        with working():
            return sum(self.cell_torques, self.open_torque)
