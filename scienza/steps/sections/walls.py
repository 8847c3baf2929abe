"""What several methods for sections write alike."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody
from scienza.drawing.sections.views import body_picture
from scienza.sections.network import Network
from scienza.text.formulas import Math
from scienza.text.sums import brief, combination
from scienza.text.writer import Writer, listed, math, sentence


def brief_sum(terms: Iterable[tuple[Value, Math]]) -> Math:
    """Σ coefficient × unknown, with long coefficients as decimals."""
    return combination((brief(coefficient), unknown) for coefficient, unknown in terms)


def write_section(page: Writer, network: Network) -> None:
    """The first step of every method: the figure, and what is assumed."""
    page.step("section", "The section")
    if isinstance(network, DrawnBody):
        page.figure(
            partial(body_picture, network),
            "The walls, each with the sense in which its flow is positive.",
        )
    if network.assumptions:
        page.say("The symbols are taken to satisfy {}.", listed(network.assumptions))


def write_walls(page: Writer, network: Network, **columns: Sequence[Scalar]) -> None:
    """A table of the walls' lengths and thicknesses, and of more columns named in LaTeX."""
    columns = {"l": network.length, "t": network.thickness, **columns}
    rows = zip(network.names, *([brief(network.result(x)) for x in c] for c in columns.values()), strict=True)
    page.table(["wall", *map(Math, columns)], rows)


def write_cells(page: Writer, network: Network) -> None:
    """A table of the cells, with the walls round each."""
    rows = []
    for place, cell in enumerate(network.cells):
        walls = zip(cell.walls, cell.senses, strict=True)
        circuit = Math(r",\ ").join(math("{-}{}" if sense < 0 else "{}", wall) for wall, sense in walls)
        slenderness = network.result(network.couplings[place][place])
        rows.append([cell.name, brief(cell.area), brief(slenderness), circuit])
    page.table(["cell", Math("A"), Math(r"\oint ds/t"), "walls, anticlockwise"], rows)


def write_cuts(page: Writer, body: DrawnBody) -> None:
    """Where the cells are opened: in the walls that the walk through the section leaves out."""
    walked = {branch.wall for branch in body.layout.route}
    cut = [name for wall, name in enumerate(body.names) if wall not in walked]
    if places := [sentence("in {} at {}", name, body.walls[name].end) for name in cut]:
        page.say("Open the cells with a cut {}.", listed(places))


def write_stress_table(page: Writer, flows: Mapping[str, Value], stresses: Mapping[str, Value]) -> None:
    rows = ([wall, brief(flow), brief(stresses[wall])] for wall, flow in flows.items())
    page.table(["wall", Math("q"), Math(r"\tau")], rows)
