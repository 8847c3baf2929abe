"""The steps of Maceri's successive approximations."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from scienza.arithmetic.values import Value
from scienza.drawing.sections.charts import convergence_picture
from scienza.readings.torsion import WallFlows, part_names
from scienza.sections.torsion import Cycles
from scienza.steps.sections.torsion import TorsionSteps
from scienza.text.formulas import Math
from scienza.text.notation import number_text
from scienza.text.writer import Writer, math

MOST_ROWS = 20
WIDEST_TABLE = 12


def write_maceri(page: Writer, run: Cycles, walls: WallFlows) -> None:
    network, names = run.network, part_names(run.network)
    torques = [math("M_{{}}", name) for name in names]
    twists = [math(r"2G\theta'_{{}}", name) for name in names]
    steps = TorsionSteps(page, walls)
    steps.write_section(**{"l/t": network.slenderness})
    steps.write_cells()
    page.step("twist-coefficients", "Twist coefficients")
    steps.write_coefficient_rule()
    steps.write_first_coefficients(run.twisting[0].tolist())
    _write_table(page, "", torques, twists, run.twisting.tolist())
    page.step("distribution-factors", "Distribution factors")
    page.explain(
        "Alone, a cell would have Bredt's rigidity, which is proportional to $k_h = 1/c_{hh}$. The "
        "first guess shares the torque as if the cells were separate tubes: $M_h = r_h M_t$, with "
        r"$r_h = k_h / \sum k$."
    )
    rigidities = [1 / row[h] for h, row in enumerate(run.twisting.tolist())]
    page.table(["cell", Math("k"), Math("r")], zip(names, rigidities, run.factors.tolist(), strict=True))
    page.step("correction-coefficients", "Correction coefficients")
    page.explain(
        "That guess is in equilibrium, but the cells twist unequally. Take their mean twist, "
        r"$\bar\theta' = \sum r_j \theta'_j$, and give each cell the torque that would bring it there "
        "if it were alone."
    )
    page.equation(
        r"\Delta M_h = k_h\,(2G\bar\theta' - 2G\theta'_h) = \sum_j a_{hj}\,2G\theta'_j, \qquad "
        r"a_{hj} = k_h\,(r_j - \delta_{hj})"
    )
    page.explain("Each column adds up to zero, so a correction never changes the whole torque.")
    changes = [math(r"\Delta M_{{}}", name) for name in names]
    _write_table(page, "", twists, changes, run.correcting.tolist())
    _cycles(page, run, walls, torques, twists)
    page.step("stresses", "Stresses")
    page.explain(r"From the last torques, each cell has the flow $M/(2\Omega)$.")
    steps.write_stresses()
    page.equation(r"\theta' \approx {}", walls.twist_rate)


def _cycles(page: Writer, run: Cycles, walls: WallFlows, torques: list[Math], twists: list[Math]) -> None:
    page.step("cycles", "The cycles")
    page.explain("In each cycle the torques give the twists, and the twists correct the torques.")
    shown: list[Any] = list(range(len(run.torques)))
    if len(shown) > MOST_ROWS:
        page.say("Of the {} cycles, the first and the last are shown.", len(shown) - 1)
        shown = [*shown[: MOST_ROWS // 2], *shown[-2:]]
    rows = [[*run.torques[cycle], *run.twists[cycle]] for cycle in shown]
    rows.append([*run.direct, *[2 / run.network.J] * len(twists)])
    rows = [[walls.times_torque(x) for x in row] for row in rows]
    count = len(torques)
    for part in [slice(None)] if 2 * count <= WIDEST_TABLE else [slice(count), slice(count, None)]:
        _write_table(page, "cycle", (torques + twists)[part], [*shown, "direct"], [row[part] for row in rows])
    page.say(
        "The twists now differ by {}%, and the torques are within {}% of the direct solution.",
        number_text(100 * run.spread, 2),
        number_text(100 * run.errors[-1], 2),
    )
    page.figure(partial(convergence_picture, run), "Convergence to the direct solution, which is dashed.")


def _write_table(
    page: Writer, corner: str, top: list[Math], side: Sequence[Any], rows: list[list[Value]]
) -> None:
    """A table, in as many pieces as its width needs."""
    for first in range(0, len(top), WIDEST_TABLE):
        part = slice(first, first + WIDEST_TABLE)
        page.table([corner, *top[part]], ([name, *row[part]] for name, row in zip(side, rows, strict=True)))
