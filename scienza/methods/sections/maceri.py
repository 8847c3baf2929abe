"""Maceri's successive approximations: the cell torques without solving any equations."""

import numbers
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from scienza.algebra.values import Value
from scienza.errors import ModelError, warn
from scienza.keywords import explains_keywords
from scienza.methods.document.blocks import Math
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, math
from scienza.methods.sections.arguments import analysed
from scienza.methods.sections.reduced_system import (
    part_names,
    twist_coefficients,
    wall_flows,
    write_coefficient_rule,
)
from scienza.methods.sections.text import write_cells, write_section, write_stress_table, write_walls
from scienza.notation import number_text
from scienza.sections.base import torsion_loads
from scienza.sections.network import Network
from scienza.sections.parts import read_positive

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from scienza.drawing.picture import Picture

MOST_CYCLES = 10_000
MOST_ROWS = 20
WIDEST_TABLE = 12


class Maceri(Worked):
    """Lists follow the order of the cells; the open walls, if any, are one more entry at the end.

    `distribution_factors` share the torque at the start. `twist_coefficients` turn torques into 2 G θ', and
    `correction_coefficients` turn those into corrections. `torques`, `twists` (2 G θ') and `errors` have an
    entry for each cycle from 0 to `cycles`; an error is the largest relative one against `direct_torques`.
    `cell_torques`, `stresses` and `twist_rate` are those of the last cycle.
    """

    title = "Torsion by Maceri's successive approximations"

    def __init__(self, network: Network, Mt: Value, G: Value, cycles: int | None, tolerance: float) -> None:
        self._network, self._Mt = network, Mt
        rows = twist_coefficients("maceri", network)
        twisting = np.array([[row.get(j, 0.0) for j in range(len(rows))] for row in rows])
        stiffness = 1 / twisting.diagonal()
        factors = stiffness / stiffness.sum()
        correcting = np.outer(stiffness, factors) - np.diag(stiffness)
        shares, twists = [factors], [twisting @ factors]
        for _ in range(MOST_CYCLES if cycles is None else cycles):
            if cycles is None and _spread(twists[-1], factors) <= tolerance:
                break
            shares.append(shares[-1] + correcting @ twists[-1])
            twists.append(twisting @ shares[-1])
        open_part = [network.open_torque] if network.open_walls else []
        direct = np.array([*network.cell_torques, *open_part]) / network.J
        self._shares, self._direct, self._spread = np.array(shares), direct, _spread(twists[-1], factors)
        self.cycles, self.converged = len(shares) - 1, self._spread <= tolerance
        self.distribution_factors: list[float] = factors.tolist()
        self.twist_coefficients: list[list[float]] = twisting.tolist()
        self.correction_coefficients: list[list[float]] = correcting.tolist()
        self.torques, self.twists = ([self._times_torque(row) for row in table] for table in (shares, twists))
        self.direct_torques = self._times_torque(direct)
        errors = abs(shares / direct - 1).max(axis=1).tolist()
        self.errors = [error if error > 1e-12 else 0.0 for error in errors]
        self.cell_torques = self.torques[-1][: len(network.circuits)]
        twist = float(factors @ twists[-1]) / 2
        self.twist_rate = twist * Mt / G
        flows = wall_flows(network, shares[-1].tolist())
        flows = [network.result(q, max(map(abs, flows))) for q in flows]
        stresses = [
            q / t if s else twist * t for q, t, s in zip(flows, network.thickness, network.sides, strict=True)
        ]
        self.flows = dict(zip(network.names, self._times_torque(flows), strict=True))
        self.stresses = dict(zip(network.names, self._times_torque(stresses), strict=True))

    def _times_torque(self, shares: Any) -> list[Value]:
        return [float(share) * self._Mt + 0 for share in shares]

    def _picture(self) -> "Picture":
        from scienza.drawing.sections.charts import convergence_picture

        return convergence_picture(self._shares, self._direct, part_names(self._network))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """The cell torques cycle by cycle, closing in on the direct solution, and their largest error."""
        return self._picture().plot(ax)

    def _write(self, page: Writer) -> None:
        network, names = self._network, part_names(self._network)
        torques = [math("M_{{}}", name) for name in names]
        twists = [math(r"2G\theta'_{{}}", name) for name in names]
        write_section(page, network)
        write_walls(page, network, **{"l/t": network.slenderness})
        write_cells(page, network)
        page.step("Twist coefficients")
        write_coefficient_rule(page, network)
        _write_table(page, "", torques, twists, self.twist_coefficients)
        page.step("Distribution factors")
        page.say(
            "Alone, a cell would have Bredt's rigidity, which is proportional to $k_h = 1/c_{hh}$. The "
            "first guess shares the torque as if the cells were separate tubes: $M_h = r_h M_t$, with "
            r"$r_h = k_h / \sum k$."
        )
        rigidities = [1 / row[h] for h, row in enumerate(self.twist_coefficients)]
        page.table(
            ["cell", Math("k"), Math("r")], zip(names, rigidities, self.distribution_factors, strict=True)
        )
        page.step("Correction coefficients")
        page.say(
            "That guess is in equilibrium, but the cells twist unequally. Take their mean twist, "
            r"$\bar\theta' = \sum r_j \theta'_j$, and give each cell the torque that would bring it there "
            "if it were alone:"
        )
        page.equation(
            r"\Delta M_h = k_h\,(2G\bar\theta' - 2G\theta'_h) = \sum_j a_{hj}\,2G\theta'_j, \qquad "
            r"a_{hj} = k_h\,(r_j - \delta_{hj})"
        )
        page.say("Each column adds up to zero, so a correction never changes the whole torque.")
        changes = [math(r"\Delta M_{{}}", name) for name in names]
        _write_table(page, "", twists, changes, self.correction_coefficients)
        self._write_cycles(page, torques, twists)
        page.step("Stresses")
        page.say(
            r"From the last torques, each cell has the flow $M/(2A)$ and each wall the stress $\tau = q/t$."
        )
        write_stress_table(page, self.flows, self.stresses)
        page.equation(r"\theta' \approx {}", self.twist_rate)

    def _write_cycles(self, page: Writer, torques: list[Math], twists: list[Math]) -> None:
        page.step("The cycles")
        page.say("In each cycle the torques give the twists, and the twists correct the torques.")
        shown: list[Any] = list(range(self.cycles + 1))
        if len(shown) > MOST_ROWS:
            page.say("Of the {} cycles, the first and the last are shown.", self.cycles)
            shown = [*shown[: MOST_ROWS // 2], *shown[-2:]]
        rows = [self.torques[cycle] + self.twists[cycle] for cycle in shown]
        rows.append(self.direct_torques + self._times_torque([2 / self._network.J] * len(twists)))
        count = len(torques)
        for part in [slice(None)] if 2 * count <= WIDEST_TABLE else [slice(count), slice(count, None)]:
            _write_table(
                page, "cycle", (torques + twists)[part], [*shown, "direct"], [row[part] for row in rows]
            )
        page.say(
            "The twists now differ by {}%, and the torques are within {}% of the direct solution.",
            number_text(100 * self._spread, 2),
            number_text(100 * self.errors[-1], 2),
        )
        page.figure(self._picture, "Convergence to the direct solution, which is dashed.")


def _spread(twists: Any, factors: Any) -> float:
    spread = float(np.ptp(twists) / (factors @ twists))
    return abs(spread) if abs(spread) > 1e-13 else 0.0


def _write_table(
    page: Writer, corner: str, top: list[Math], side: Sequence[Any], rows: list[list[Value]]
) -> None:
    """A table, in as many pieces as its width needs."""
    for first in range(0, len(top), WIDEST_TABLE):
        part = slice(first, first + WIDEST_TABLE)
        page.table([corner, *top[part]], ([name, *row[part]] for name, row in zip(side, rows, strict=True)))


@explains_keywords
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
    whole = isinstance(cycles, numbers.Integral) and not isinstance(cycles, bool)
    if cycles is not None and not (whole and 0 <= cycles <= MOST_CYCLES):
        raise ModelError(f"cycles must be a whole number from 0 to {MOST_CYCLES}, not {cycles!r}.")
    if getattr(read_positive(tolerance, "The tolerance"), "free_symbols", None):
        raise ModelError(f"The tolerance must be a number, such as 0.001, not {tolerance}.")
    network, (Mt, G) = analysed("maceri", section, torsion_loads(Mt, G), values, in_floats=True)
    worked = Maceri(network, Mt, G, cycles, float(tolerance))
    if cycles is None and not worked.converged:
        warn(f"After {MOST_CYCLES} cycles the cells still twist unequally. Use reduced_system instead.")
    return worked
