"""The worked methods for the torsion of a section."""

from typing import TYPE_CHECKING

from scienza.api.section import analysed, as_body
from scienza.arithmetic.values import Value, is_whole
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.models import torsion_loads
from scienza.binding.sections.parts import read_positive
from scienza.errors import ModelError, warn
from scienza.keywords import explains_keywords
from scienza.readings.torsion import WallFlows
from scienza.results import reproducible
from scienza.sections.network import Network, working
from scienza.sections.torsion import (
    Cycles,
    by_bredt,
    by_cell_torques,
    by_flow_equations,
    by_strips,
    strips,
    twist_coefficients,
)
from scienza.text.worked import Worked
from scienza.text.writer import Writer

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_CYCLES = 10_000


class TorsionMethod(Worked):
    """A method that ends in `J`, `twist_rate`, and the `flows` and `stresses` of the walls, by name."""

    def __init__(self, walls: WallFlows) -> None:
        self._walls, self.J, self.twist_rate = walls, walls.J, walls.twist_rate
        self.flows, self.stresses = walls.flows, walls.stresses


def _need_cells(method: str, network: Network) -> None:
    if not network.circuits:
        raise ModelError(f"{method} is for closed sections, and this one has no cell. Use open_torsion.")


class OpenTorsion(TorsionMethod):
    """`torques` holds each wall's share of the torque, by name."""

    title = "Torsion of an open section"

    def __init__(self, network: Network, Mt: Value, G: Value) -> None:
        super().__init__(walls := WallFlows(network, Mt, G, by_strips(network)))
        shares = (walls.times_torque(strip * walls.unit.rate) for strip in strips(network))
        self.torques = dict(zip(network.names, shares, strict=True))

    def _write(self, page: Writer) -> None:
        from scienza.steps.sections.torsion import TorsionSteps

        TorsionSteps(page, self._walls).by_strips(self.torques)


@reproducible
@explains_keywords
@working()
def open_torsion(section: object, /, Mt: Value, G: Value, **values: Value) -> OpenTorsion:
    """The torsion of a section with no cell, step by step.

    >>> from scienza import profiles
    >>> open_torsion(profiles.angle(60, 90, 1), Mt=100, G=1).torques
    {'AB': 60, 'BC': 40}
    """
    network, (Mt, G) = analysed("open_torsion", section, torsion_loads(Mt, G), values)
    if network.circuits:
        better = "bredt" if len(network.circuits) == 1 else "reduced_system"
        raise ModelError(
            f"open_torsion is for open sections, but wall '{network.cells[0].walls[0]}' belongs to a "
            f"closed cell, which is far stiffer than its strips. Use {better}."
        )
    return OpenTorsion(network, Mt, G)


class Bredt(TorsionMethod):
    """`area` is enclosed by the midline, `circuit` is ∮ ds/t, and `flow` goes round anticlockwise."""

    title = "Torsion of one cell, by Bredt's formulas"

    def __init__(self, network: Network, Mt: Value, G: Value) -> None:
        super().__init__(walls := WallFlows(network, Mt, G, by_bredt(network)))
        ((_, area, senses),) = network.circuits
        wall, sense = next(iter(senses.items()))
        self.area, self.circuit = network.result(area), network.result(network.couplings[0][0])
        self.flow = walls.times_torque(sense * walls.unit.flows[wall])

    def _write(self, page: Writer) -> None:
        from scienza.steps.sections.torsion import TorsionSteps

        TorsionSteps(page, self._walls).by_bredt(self.area, self.circuit, self.flow)


@reproducible
@explains_keywords
@working()
def bredt(section: object, /, Mt: Value, G: Value, **values: Value) -> Bredt:
    """The torsion of a section with one cell, step by step.

    >>> from scienza import profiles
    >>> bredt(profiles.box(40, 20, 1), Mt=3200, G=1).flow
    2
    """
    network, (Mt, G) = analysed("bredt", section, torsion_loads(Mt, G), values)
    if len(network.circuits) != 1:
        better = "flow_equations, reduced_system or maceri" if network.circuits else "open_torsion"
        raise ModelError(
            f"bredt is for one cell, and this section has {len(network.circuits)}. Use {better}."
        )
    return Bredt(network, Mt, G)


class FlowEquations(TorsionMethod):
    """`counts` holds the numbers of cells, nodes and walls."""

    title = "Torsion by the node, cell and torque equations"

    def __init__(self, body: DrawnBody, Mt: Value, G: Value) -> None:
        super().__init__(WallFlows(body, Mt, G, by_flow_equations(body)))
        self._body = body
        self.counts = {"cells": len(body.circuits), "nodes": len(body.nodes), "walls": len(body.names)}

    def _write(self, page: Writer) -> None:
        from scienza.steps.sections.torsion import TorsionSteps

        TorsionSteps(page, self._walls).by_flow_equations(self._body)


@reproducible
@explains_keywords
@working()
def flow_equations(section: object, /, Mt: Value, G: Value, **values: Value) -> FlowEquations:
    """The torsion of a drawn section with cells, from one equation for each node and cell, step by step.

    >>> from scienza import profiles
    >>> flow_equations(profiles.multicell_box(2, 20, 20, 1), Mt=1600, G=1).flows["T1B1"]
    0
    """
    network, (Mt, G) = analysed("flow_equations", section, torsion_loads(Mt, G), values)
    body = as_body("flow_equations", network, "Use reduced_system or maceri.")
    _need_cells("flow_equations", body)
    return FlowEquations(body, Mt, G)


class ReducedSystem(TorsionMethod):
    """`coefficients[h][j]` is 2 G θ' of cell h under a unit torque on cell j. See also `cell_torques`."""

    title = "Torsion by the reduced system in the cell torques"

    def __init__(self, network: Network, Mt: Value, G: Value) -> None:
        unit, torques = by_cell_torques(network)
        super().__init__(WallFlows(network, Mt, G, unit))
        rows = twist_coefficients(network)
        self.coefficients = [[network.result(row.get(j, 0)) for j in range(len(rows))] for row in rows]
        self._torques = [self._walls.times_torque(torque) for torque in torques]
        self.cell_torques = self._torques[: len(network.circuits)]

    def _write(self, page: Writer) -> None:
        from scienza.steps.sections.torsion import TorsionSteps

        TorsionSteps(page, self._walls).by_cell_torques(self.coefficients, self._torques)


@reproducible
@explains_keywords
@working()
def reduced_system(section: object, /, Mt: Value, G: Value, **values: Value) -> ReducedSystem:
    """The torsion of a section with cells, or of a `CellTable`, from one equation a cell, step by step.

    >>> from scienza import profiles
    >>> reduced_system(profiles.multicell_box(3, 20, 20, 1), Mt=160, G=1).cell_torques
    [50, 60, 50]
    """
    network, (Mt, G) = analysed("reduced_system", section, torsion_loads(Mt, G), values)
    _need_cells("reduced_system", network)
    return ReducedSystem(network, Mt, G)


class Maceri(Worked):
    """Lists follow the order of the cells; the open walls, if any, are one more entry at the end.

    `distribution_factors` share the torque at the start. `twist_coefficients` turn torques into 2 G θ', and
    `correction_coefficients` turn those into corrections. `torques`, `twists` (2 G θ') and `errors` have an
    entry for each cycle from 0 to `cycles`; an error is the largest relative one against `direct_torques`.
    `cell_torques`, `stresses` and `twist_rate` are those of the last cycle.
    """

    title = "Torsion by Maceri's successive approximations"

    def __init__(self, run: Cycles, Mt: Value, G: Value, tolerance: float) -> None:
        self._run, self._walls = run, WallFlows(run.network, Mt, G, run.reached)
        self.cycles, self.converged, self.errors = len(run.torques) - 1, run.spread <= tolerance, run.errors
        self.distribution_factors: list[float] = run.factors.tolist()
        self.twist_coefficients: list[list[float]] = run.twisting.tolist()
        self.correction_coefficients: list[list[float]] = run.correcting.tolist()
        self.torques, self.twists, (self.direct_torques,) = (
            [[*map(self._walls.times_torque, row)] for row in table]
            for table in (run.torques, run.twists, [run.direct])
        )
        self.cell_torques = self.torques[-1][: len(run.network.circuits)]
        self.twist_rate = self._walls.twist_rate
        self.flows, self.stresses = self._walls.flows, self._walls.stresses

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The cell torques cycle by cycle, closing in on the direct solution, and their largest error."""
        from scienza.drawing.sections.charts import convergence_picture

        return convergence_picture(self._run).plot(ax)

    def _write(self, page: Writer) -> None:
        from scienza.steps.sections.maceri import write_maceri

        write_maceri(page, self._run, self._walls)


@reproducible
@explains_keywords
@working()
def maceri(
    section: object,
    /,
    Mt: Value,
    G: Value,
    cycles: int | None = None,
    tolerance: float = 1e-3,
    **values: Value,
) -> Maceri:
    """The torsion of a section with cells, or of a `CellTable`, by successive approximations, in floats.

    It runs so many `cycles`, or else until the twists of the cells differ by less than `tolerance`.

    >>> from scienza import profiles
    >>> [round(M, 1) for M in maceri(profiles.multicell_box(3, 20, 20, 1), Mt=160, G=1).cell_torques]
    [50.0, 60.0, 50.0]
    """
    if cycles is not None and not (is_whole(cycles) and 0 <= cycles <= MOST_CYCLES):
        raise ModelError(f"cycles must be a whole number from 0 to {MOST_CYCLES}, not {cycles!r}.")
    if getattr(read_positive(tolerance, "The tolerance"), "free_symbols", None):
        raise ModelError(f"The tolerance must be a number, such as 0.001, not {tolerance}.")
    network, (Mt, G) = analysed("maceri", section, torsion_loads(Mt, G), values, in_floats=True)
    _need_cells("maceri", network)
    run = Cycles(network)
    for _ in range(MOST_CYCLES if cycles is None else cycles):
        if cycles is None and run.spread <= tolerance:
            break
        run.advance()
    worked = Maceri(run, Mt, G, float(tolerance))
    if cycles is None and not worked.converged:
        warn(f"After {MOST_CYCLES} cycles the cells still twist unequally. Use reduced_system instead.")
    return worked


def cycles_of(worked: Maceri) -> Cycles:
    return worked._run  # noqa: SLF001 (this module's own)
