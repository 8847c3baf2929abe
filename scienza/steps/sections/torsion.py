"""The steps of the hand methods for torsion: by strips, by Bredt, by flow equations and by cell torques."""

from collections.abc import Mapping
from functools import partial

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody
from scienza.drawing.sections.views import torsion_picture
from scienza.readings.torsion import TorsionReading, WallFlows, part_names
from scienza.sections.network import Network
from scienza.sections.torsion import bredt_rigidity, cell_equations, node_equations, strips
from scienza.steps.sections.walls import (
    brief_sum,
    write_cells,
    write_section,
    write_stress_table,
    write_walls,
)
from scienza.text.formulas import Math
from scienza.text.sums import brief
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, listed, math, total


def write_open_torsion(page: Writer, walls: WallFlows, torques: Mapping[str, Value]) -> None:
    network = walls.network
    write_section(page, network)
    page.say(
        r"There is no closed cell, so each wall twists as a thin strip, curved or not, "
        r"with $J = l\,t^3/3$."
    )
    write_walls(page, network, **{r"l\,t^3/3": strips(network)})
    page.step("torsional-rigidity", "Torsional rigidity")
    page.say("The section keeps its shape, so all the strips turn together and their rigidities add up.")
    _twist(page, walls)
    page.step("stresses", "Stresses")
    page.say(
        "The stress runs along the wall and varies linearly through its thickness: zero on the midline, "
        "and opposite at the two faces. The thickest wall has the highest."
    )
    page.equation(r"\tau = G\,\theta'\,t = \frac{M_t}{J}\,t")
    rows = ([name, brief(torques[name]), brief(walls.stresses[name])] for name in network.names)
    page.table(["wall", "share of the torque", Math(r"\tau")], rows)
    if isinstance(network, DrawnBody):
        figure = partial(torsion_picture, TorsionReading(walls.network, walls.Mt, walls.G), "flow")
        page.figure(figure, "The stress through the thickness.")


def write_bredt(page: Writer, walls: WallFlows, area: Value, circuit: Value, flow: Value) -> None:
    network = walls.network
    write_section(page, network)
    write_walls(page, network, **{"l/t": network.slenderness})
    page.say("The area enclosed by the midline of the cell, and the sum of $l/t$ round it, are")
    page.equation(r"A = {}, \qquad \oint \frac{ds}{t} = {}", with_decimal(area), with_decimal(circuit))
    page.step("torsional-rigidity", "Torsional rigidity")
    page.say(
        r"The flow $q = \tau\,t$ is the same all round the cell, and its moment is $2 A q$. The wall "
        r"closes on itself only if $\oint q\,ds/t = 2\,G\,\theta' A$. Together these give"
    )
    page.equation(
        r"J_c = \frac{4 A^2}{\oint ds/t} = {}", with_decimal(network.result(bredt_rigidity(network)))
    )
    if network.open_walls:
        _open_walls(page, walls.network)
    page.say("The two parts add up." if network.open_walls else "The cell is the whole section.")
    _twist(page, walls)
    page.step("flow", "The flow")
    law = r"q = \frac{J_c}{J}\,\frac{M_t}{2 A} = {}" if network.open_walls else r"q = \frac{M_t}{2 A} = {}"
    page.equation(law, with_decimal(flow))
    page.say("It is positive anticlockwise. The thinnest wall of the cell has its highest stress.")
    _stresses(page, walls)


def write_flow_equations(page: Writer, flows: WallFlows, body: DrawnBody) -> None:
    def in_flows(row: Row) -> list[tuple[Value, Math]]:
        return [(body.result(c), math("q_{{}}", body.names[wall])) for wall, c in row.items()]

    cells, nodes, walls = len(body.circuits), len(body.nodes), len(body.names)
    pole, *_, last = body.nodes
    levers = [body.arithmetic.clean(midline.all_swept, body.size**2) for midline in body.midlines]
    write_section(page, body)
    page.say(
        "In the table, $2 A_s$ is twice the area swept along the wall by the radius from node {}, "
        "anticlockwise positive: the moment of a unit flow about that node.",
        pole,
    )
    write_walls(page, body, **{"l/t": body.slenderness, "2 A_s": levers})
    write_cells(page, body)
    page.step("unknowns", "Count the unknowns")
    page.say(
        r"The unknowns are the flow $q = \tau\,t$ of each wall and the twist rate $\theta'$. Every cell "
        "gives an equation, so does every node but one, and the torque gives the last. They always "
        "match:"
    )
    page.equation(
        r"\text{cells} + \text{nodes} = \text{walls} + 1: \quad {} + {} = {} + 1", cells, nodes, walls
    )
    page.step("node-equations", "Node equations")
    page.say("What flows into a node flows out of it. The equation of node {} follows from the others.", last)
    rows = zip(list(body.nodes)[:-1], node_equations(body), strict=False)
    page.table(["node", "equilibrium"], ([n, math("{} = 0", brief_sum(in_flows(r)))] for n, r in rows))
    page.step("cell-equations", "Cell equations")
    page.say(
        r"Each cell must close on itself as it warps, so $\oint q\,ds/t = 2 A\,G\theta'$, anticlockwise."
    )
    rate = Math(r"G\theta'")
    for row, (name, area, _) in zip(cell_equations(body), body.circuits, strict=True):
        right = brief_sum([(body.result(2 * area), rate)])
        page.equation(r"\text{cell }{}: \quad {} = {}", name, brief_sum(in_flows(row)), right)
    page.step("torque-equation", "Torque equation")
    if body.open_walls:
        _open_walls(page, flows.network)
    page.say(
        "The flows have no resultant, so their moment about any point is the torque. About node {}:", pole
    )
    terms = [*in_flows(dict(enumerate(levers))), (body.result(body.open_torque), rate)]
    page.equation("{} = {}", brief_sum(terms), flows.Mt)
    page.say("Solving all {} equations gives the flows below, and", walls + 1)
    _twist(page, flows)
    _stresses(page, flows)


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
    page.say("where the last integral covers the walls that cells $h$ and $j$ share.")
    if network.open_walls:
        page.say(r"The open walls count as one more part, with $c = 2/J_o$ and $J_o = \sum l\,t^3/3$.")


def write_reduced_system(
    page: Writer, walls: WallFlows, coefficients: list[list[Value]], torques: list[Value]
) -> None:
    network = walls.network
    unknowns = [math("M_{{}}", name) for name in part_names(network)]
    write_section(page, network)
    write_walls(page, network, **{"l/t": network.slenderness})
    write_cells(page, network)
    page.step("twist-coefficients", "The twist of each cell")
    write_coefficient_rule(page, network)
    page.step("equations", "The equations")
    page.say("The section keeps its shape, so all the cells twist alike; and their torques add up to $M_t$.")
    for row in coefficients:
        page.equation(r"{} = 2G\theta'", brief_sum(zip(row, unknowns, strict=True)))
    page.equation("{} = {}", total(unknowns), walls.Mt)
    page.step("solution", "The solution")
    flows = [brief(M / (2 * cell.area)) for M, cell in zip(torques, network.cells, strict=False)]
    rows = zip(part_names(network), map(brief, torques), [*flows, 0], strict=False)
    page.table(["cell", Math("M"), Math("q = M/(2A)")], rows)
    page.equation(r"2G\theta' = {}", brief(walls.times_torque(2 * walls.unit.rate)))
    _twist(page, walls)
    _stresses(page, walls)


def _open_walls(page: Writer, network: Network) -> None:
    page.say(
        "No cell includes {}. An open wall carries no flow, and resists as a strip does:",
        listed(network.names[wall] for wall in network.open_walls),
    )
    page.equation(r"J_o = \sum \frac{l\,t^3}{3} = {}", with_decimal(network.result(network.open_torque)))


def _twist(page: Writer, walls: WallFlows) -> None:
    page.equation(
        r"J = {}, \qquad \theta' = \frac{M_t}{G\,J} = {}",
        with_decimal(walls.J),
        with_decimal(walls.twist_rate),
    )


def write_stress_rule(page: Writer, network: Network) -> None:
    page.say(
        r"In a wall of a cell the stress is $\tau = q/t$, uniform through the thickness; a negative one runs "
        "against the wall's sense."
    )
    if network.open_walls:
        page.say(r"In an open wall it is $G\,\theta'\,t$ at the two faces.")


def _stresses(page: Writer, walls: WallFlows) -> None:
    page.step("stresses", "Stresses")
    write_stress_rule(page, walls.network)
    write_stress_table(page, walls.flows, walls.stresses)
    figure = partial(torsion_picture, TorsionReading(walls.network, walls.Mt, walls.G), "stress")
    page.figure(figure, "The size of the stress along the walls.")
