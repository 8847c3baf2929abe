"""Torsion of many cells, with one unknown torque for each cell."""

from collections.abc import Sequence

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import CONSTANT, Row
from scienza.algebra.linear import solve_square
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, math, total
from scienza.methods.sections.text import brief, brief_sum, write_cells, write_section, write_walls
from scienza.methods.sections.torsion import TorsionMethod
from scienza.sections.network import Network


def twist_coefficients(method: str, network: Network) -> list[Row]:
    """2 G θ' of each cell under a unit torque on each. The open walls, if any, count as one more cell."""
    if not network.circuits:
        raise ModelError(f"{method} is for closed sections, and this one has no cell. Use open_torsion.")
    areas = [circuit.area for circuit in network.circuits]
    rows: list[Row] = [
        {j: coupling / (2 * areas[h] * areas[j]) for j, coupling in sorted(row.items())}
        for h, row in enumerate(network.couplings)
    ]
    return [*rows, {len(rows): 2 / network.open_torque}] if network.open_walls else rows


def part_names(network: Network) -> list[str]:
    return [circuit.name for circuit in network.circuits] + ["open"] * bool(network.open_walls)


def wall_flows(network: Network, torques: Sequence[Scalar]) -> list[Scalar]:
    return network.in_walls(
        [M / (2 * circuit.area) for circuit, M in zip(network.circuits, torques, strict=False)]
    )


def write_coefficient_rule(page: Writer, network: Network) -> None:
    page.say(
        "Give each cell $h$ a torque $M_h$, and with it Bredt's flow $M_h/(2 A_h)$. A wall between two "
        "cells carries the difference of their flows, so every node is in equilibrium whatever the torques. "
        "A cell then twists by"
    )
    page.equation(
        r"2G\theta'_h = \sum_j c_{hj} M_j, \qquad c_{hh} = \frac{1}{2 A_h^2} \oint_h \frac{ds}{t}, \qquad "
        r"c_{hj} = -\frac{1}{2 A_h A_j} \int_{hj} \frac{ds}{t}"
    )
    words = "where the last integral covers the walls that cells $h$ and $j$ share."
    if network.open_walls:
        words += r" The open walls count as one more part, with $c = 2/J_o$ and $J_o = \sum l\,t^3/3$."
    page.say(words)


class ReducedSystem(TorsionMethod):
    """`coefficients[h][j]` is 2 G θ' of cell h under a unit torque on cell j. See also `cell_torques`."""

    title = "Torsion by the reduced system in the cell torques"

    def _solve(self, network: Network) -> tuple[Scalar, Sequence[Scalar]]:
        rows, one = twist_coefficients("reduced_system", network), network.arithmetic.one
        count = len(rows)  # the unknown after the torques is 2 G θ'
        whole: Row = {**dict.fromkeys(range(count), one), CONSTANT: -one}
        *torques, double = solve_square(network.arithmetic, [*(row | {count: -one} for row in rows), whole])
        self.coefficients = [[network.result(row.get(j, 0 * one)) for j in range(count)] for row in rows]
        self._torques = [self._times_torque(torque) for torque in torques]
        self.cell_torques = self._torques[: len(network.circuits)]
        self._double = self._times_torque(double)
        return double / 2, wall_flows(network, torques)

    def _write(self, page: Writer) -> None:
        network = self._network
        unknowns = [math("M_{{}}", name) for name in part_names(network)]
        write_section(page, network)
        write_walls(page, network, **{"l/t": network.slenderness})
        write_cells(page, network)
        page.step("The twist of each cell")
        write_coefficient_rule(page, network)
        page.step("The equations")
        page.say(
            "The section keeps its shape, so all the cells twist alike; and their torques add up to $M_t$."
        )
        for row in self.coefficients:
            page.equation(r"{} = 2G\theta'", brief_sum(zip(row, unknowns, strict=True)))
        page.equation("{} = {}", total(unknowns), self._Mt)
        page.step("The solution")
        flows = [brief(M / (2 * cell.area)) for M, cell in zip(self._torques, network.cells, strict=False)]
        rows = zip(part_names(network), map(brief, self._torques), [*flows, 0], strict=False)
        page.table(["cell", Math("M"), Math("q = M/(2A)")], rows)
        page.equation(r"2G\theta' = {}", brief(self._double))
        self._write_twist(page)
        self._write_stresses(page)


@explains_keywords
def reduced_system(section: object, /, Mt: Value, G: Value, **values: Value) -> ReducedSystem:
    """The torsion of a section with cells, or of a `CellTable`, from one equation a cell, step by step.

    >>> from scienza import profiles
    >>> reduced_system(profiles.multicell_box(3, 20, 20, 1), Mt=160, G=1).cell_torques
    [50, 60, 50]
    """
    return ReducedSystem("reduced_system", section, Mt, G, values)
