"""Uniform torsion, which needs only the walls' lengths and thicknesses and the cells' areas."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple

from scienza.algebra.arithmetic import Arithmetic, Scalar
from scienza.algebra.budget import TooLargeError, timed
from scienza.algebra.echelon import CONSTANT
from scienza.algebra.linear import solve_square
from scienza.algebra.values import Value
from scienza.sections.parts import Cell, known_name

NOISE = 1e-12  # in floating point, a result this small beside its like is round-off


@contextmanager
def working() -> Iterator[None]:
    """Exact work is limited in time and size. Past the limit, say how a section is given numbers."""
    try:
        with timed():
            yield
    except TooLargeError:
        raise TooLargeError(
            "This section is too large to work out exactly. Give numbers with a decimal point, as in "
            "with_values(b=0.2, t=0.01) or thickness=0.01, and it is computed in floating point."
        ) from None


class Circuit(NamedTuple):
    name: str
    area: Scalar
    senses: dict[int, int]  # by the place of each wall


class Network:
    """Walls and cells in one arithmetic. Flows and stresses are those of a twist rate with G θ' = 1."""

    assumptions: tuple[Value, ...] = ()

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
        self._places = {name: wall for wall, name in enumerate(names)}

    def place(self, wall: object) -> int:
        return self._places[known_name(wall, self._places, "wall")]

    def result(self, x: Scalar, beside: Scalar = 0.0) -> Value:
        """x for the user: zero if it is mere round-off beside a larger value."""
        arithmetic = self.arithmetic
        if not arithmetic.exact:
            return arithmetic.result(x if abs(x) > NOISE * beside else 0.0)
        with working():
            return arithmetic.result(x)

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
        """Uniform through the wall of a cell; in an open wall, the value at the surface."""
        return [
            q / t if cells else t for q, t, cells in zip(self.flows, self.thickness, self.sides, strict=True)
        ]

    @cached_property
    def cell_torques(self) -> list[Scalar]:
        return [2 * circuit.area * q for circuit, q in zip(self.circuits, self.cell_flows, strict=True)]

    @cached_property
    def open_torque(self) -> Scalar:
        strips = (self.length[wall] * self.thickness[wall] ** 3 / 3 for wall in self.open_walls)
        return sum(strips, self.arithmetic.zero)

    @cached_property
    def J(self) -> Scalar:
        with working():
            return sum(self.cell_torques, self.open_torque)
