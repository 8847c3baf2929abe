"""The steps of the hand methods for torsion: by strips, by Bredt, by flow equations and by cell torques."""

from collections.abc import Mapping
from functools import partial

from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody
from scienza.drawing.sections.views import torsion_picture
from scienza.readings.torsion import TorsionReading, WallFlows, part_names
from scienza.sections.torsion import bredt_rigidity, cell_equations, node_equations, strips
from scienza.steps.digits import digits_for
from scienza.steps.sections.walls import WallSteps
from scienza.text.formulas import Math
from scienza.text.sums import gathered, power, product, quotient, times
from scienza.text.typesetting import showing
from scienza.text.writer import Writer, listed, math, total

RIGIDITY = "the torsion constant"


class TorsionSteps(WallSteps):
    def __init__(self, page: Writer, walls: WallFlows) -> None:
        super().__init__(page, walls.network)
        self.walls = walls

    def by_strips(self, torques: Mapping[str, Value]) -> None:
        page, network, walls = self.page, self.network, self.walls
        self.write_section(**{r"l\,t^3/3": strips(network)})
        page.step("torsional-rigidity", "Torsional rigidity")
        page.explain(
            "There is no closed cell, so each wall twists as a thin strip, curved or not. The section keeps "
            "its shape, so all the strips turn together and their rigidities add up."
        )
        self.write_line(Math(r"J = \sum \frac{l\,t^3}{3}"), *self.strips(), value=walls.J, words=RIGIDITY)
        self._twist_rate()
        page.step("stresses", "Stresses")
        self._figure("flow", "The stress through the thickness.")
        page.explain(
            "The stress runs along the wall and varies linearly through its thickness: zero on the midline, "
            "and opposite at the two faces. The thickest wall has the highest."
        )
        share = quotient(self.written(walls.Mt), self.written(walls.J))
        page.equation(r"\tau = \frac{M_t}{J}\,t = {}\,t", share)
        rows = ([name, *map(self.written, (torques[name], walls.stresses[name]))] for name in network.names)
        page.table(["wall", "share of the torque", Math(r"\tau")], rows)
        self.mark_walls(
            Math(r"\tau"), walls.stresses, "the stress at the surface of {}, with the sign of the torque"
        )

    def by_bredt(self, area: Value, circuit: Value, flow: Value) -> None:
        page, network, walls = self.page, self.network, self.walls
        self.write_section(**{"l/t": network.slenderness})
        page.say(r"The midline of the cell encloses the area $\Omega$.")
        self.write_line(Math(r"\Omega"), value=area, words="the area that the midline encloses")
        sums = [gathered(map(self.slenderness, network.circuits[0].senses))] if self.is_small else []
        self.write_line(Math(r"\oint \frac{ds}{t}"), *sums, value=circuit, words="round the cell")
        page.step("torsional-rigidity", "Torsional rigidity")
        page.explain(
            r"The flow $q = \tau\,t$ is the same all round the cell, and its moment is $2 \Omega q$. The "
            r"wall closes on itself only if $\oint q\,ds/t = 2\,G\,\theta' \Omega$. Hence Bredt's rigidity."
        )
        closed, area = self.value(bredt_rigidity(network)), self.written(area)
        self.write_line(
            math(r"{} = \frac{4 \Omega^2}{\oint ds/t}", Math("J_c" if network.open_walls else "J")),
            math(r"\frac{4 \cdot {}}{{}}", power(area, 2), self.written(circuit)),
            value=closed,
            words="Bredt's torsion constant, of the cell",
        )
        bredt = quotient(self.written(walls.Mt), times(2, area))
        law = Math(r"q = \frac{M_t}{2 \Omega}")
        if network.open_walls:
            self._open_walls()
            self.write_line(Math("J = J_c + J_o"), value=walls.J, words=RIGIDITY)
            law = Math(r"q = \frac{J_c}{J}\,\frac{M_t}{2 \Omega}")
            bredt = times(quotient(closed, self.written(walls.J)), bredt)
        self._twist_rate()
        page.step("flow", "The flow")
        self.write_line(law, bredt, value=flow, words="the flow round the cell, positive anticlockwise")
        page.explain("It is positive anticlockwise. The thinnest wall of the cell has its highest stress.")
        self._stresses()

    def by_flow_equations(self, body: DrawnBody) -> None:
        def in_flows(row: Row) -> list[tuple[Value, Math]]:
            return [(body.result(c), math("q_{{}}", body.names[wall])) for wall, c in row.items()]

        page, rate = self.page, Math(r"G\theta'")
        cells, nodes, walls = len(body.circuits), len(body.nodes), len(body.names)
        pole, *_, last = body.nodes
        levers = [body.arithmetic.clean(midline.all_swept, body.size**2) for midline in body.midlines]
        self.write_section(**{"l/t": body.slenderness, "2 A_s": levers})
        page.say(
            "$2 A_s$ is twice the area swept along the wall by the radius from node {}, anticlockwise "
            "positive: the moment of a unit flow about that node.",
            pole,
        )
        self.write_cells()
        page.step("unknowns", "Count the unknowns")
        page.explain(
            r"The unknowns are the flow $q = \tau\,t$ of each wall and the twist rate $\theta'$. Every cell "
            "gives an equation, so does every node but one, and the torque gives the last. They always match."
        )
        page.equation(
            r"\text{cells} + \text{nodes} = \text{walls} + 1: \quad {} + {} = {} + 1", cells, nodes, walls
        )
        page.step("node-equations", "Node equations")
        page.say("What flows into a node flows out of it. That of node {} follows from the others.", last)
        rows = zip(list(body.nodes)[:-1], node_equations(body), strict=False)
        balances = ([node, math("{} = 0", self.in_letters(in_flows(row)))] for node, row in rows)
        page.table(["node", "equilibrium"], balances)
        page.step("cell-equations", "Cell equations")
        page.explain(
            r"Each cell must close on itself as it warps, so $\oint q\,ds/t = 2 \Omega\,G\theta'$, "
            "anticlockwise."
        )
        closures = []
        for row, (name, area, _) in zip(cell_equations(body), body.circuits, strict=True):
            left, right = self.in_letters(in_flows(row)), self.in_letters([(body.result(2 * area), rate)])
            closures.append(math(r"\text{cell }{}: \quad {} = {}", name, left, right))
        self.write_equations(closures)
        page.step("torque-equation", "Torque equation")
        if body.open_walls:
            self._open_walls()
        page.say("The flows have no resultant, so their moment about node {} is the torque:", pole)
        terms = [*in_flows(dict(enumerate(levers))), (body.result(body.open_torque), rate)]
        with page.unless_too_long("It is the sum of each flow times its $2 A_s$."):
            page.equation("{} = {}", self.in_letters(terms), self.written(self.walls.Mt))
        page.say("Solving all {} equations gives the flows below, and", walls + 1)
        self._from_the_rate()
        self._stresses()

    def by_cell_torques(self, coefficients: list[list[Value]], torques: list[Value]) -> None:
        page, network, walls = self.page, self.network, self.walls
        unknowns = [math("M_{{}}", name) for name in part_names(network)]
        self.write_section(**{"l/t": network.slenderness})
        self.write_cells()
        page.step("twist-coefficients", "The twist of each cell")
        self.write_coefficient_rule()
        rows = [dict(enumerate(map(self.written, row))) | {"twist": -1} for row in coefficients]
        with showing(digits_for([*rows, {**dict.fromkeys(range(len(rows)), 1), CONSTANT: -1}])):
            self.write_first_coefficients(coefficients[0])
            page.step("equations", "The equations")
            page.explain(
                "The section keeps its shape, so all the cells twist alike. Their torques make $M_t$."
            )
            twists = (self.in_letters(zip(row, unknowns, strict=True)) for row in coefficients)
            self.write_equations([math(r"2G\theta' = {}", twist) for twist in twists])
        page.equation("{} = {}", total(unknowns), self.written(walls.Mt))
        page.step("solution", "The solution")
        flows = [self.written(M / (2 * cell.area)) for M, cell in zip(torques, network.cells, strict=False)]
        found = zip(part_names(network), map(self.written, torques), [*flows, 0], strict=False)
        page.table(["cell", Math("M"), Math(r"q = M/(2\Omega)")], found)
        for unknown, torque in zip(unknowns, torques, strict=True) if self.is_small else ():
            page.found(unknown, self.written(torque), "this part's share of the torque")
        self._from_the_rate()
        self._stresses()

    def write_coefficient_rule(self) -> None:
        page = self.page
        page.explain(
            r"Give each cell $h$ a torque $M_h$, and with it Bredt's flow $M_h/(2 \Omega_h)$. A wall between "
            "two cells carries the difference of their flows, so every node is in equilibrium whatever the "
            "torques. Below, the last integral covers the walls that cells $h$ and $j$ share."
        )
        page.equation(
            r"2G\theta'_h = \sum_j c_{hj} M_j, \qquad c_{hh} = \frac{1}{2 \Omega_h^2} \oint_h \frac{ds}{t}, "
            r"\qquad c_{hj} = -\frac{1}{2 \Omega_h \Omega_j} \int_{hj} \frac{ds}{t}"
        )
        if self.network.open_walls:
            self._open_walls()
            page.say("They count as one more part, with $c = 2/J_o$.")

    def write_first_coefficients(self, row: list[Value]) -> None:
        """Those of the first cell show how all are found."""
        cells = self.network.cells
        for j, coupling in sorted(self.network.couplings[0].items()):
            areas = product([self.written(cells[0].area), self.written(cells[j].area)])
            template = r"- \frac{{}}{2 \cdot {}}" if j else r"\frac{{}}{2 \cdot {}}"
            self.write_line(
                math("c_{{},{}}", cells[0].name, cells[j].name),
                math(template, self.value(-coupling if j else coupling), areas),
                value=row[j],
                words="a coefficient of the twist of the first cell",
            )

    def _open_walls(self) -> None:
        network = self.network
        if self.is_small:
            names = listed(network.names[wall] for wall in network.open_walls)
            self.page.say("No cell includes {}. An open wall carries no flow, and twists as a strip:", names)
        else:
            self.page.say("The walls that no cell includes carry no flow, and twist as strips:")
        law = Math(r"J_o = \sum \frac{l\,t^3}{3}")
        self.write_line(law, *self.strips(), value=network.result(network.open_torque))

    def _twist_rate(self) -> None:
        self.write_twist_rate(self.walls.Mt, self.walls.G, self.walls.J, self.walls.twist_rate)

    def _from_the_rate(self) -> None:
        walls = self.walls
        self.write_line(Math(r"G\theta'"), value=walls.times_torque(walls.unit.rate))
        self.write_line(Math(r"J = \frac{M_t}{G\theta'}"), value=walls.J, words=RIGIDITY)
        self._twist_rate()

    def _figure(self, view: str, caption: str) -> None:
        walls = self.walls
        self.page.beside(
            partial(torsion_picture, TorsionReading(self.network, walls.Mt, walls.G), view, beside=True),
            caption,
        )

    def _stresses(self) -> None:
        self.page.step("stresses", "Stresses")
        self._figure("stress", "The size of the stress along the walls.")
        self.write_stresses()

    def write_stresses(self) -> None:
        page, flows, stresses = self.page, self.walls.flows, self.walls.stresses
        page.explain(
            r"In a wall of a cell the stress is $\tau = q/t$, uniform through the thickness; a negative one "
            "runs against the wall's sense."
        )
        if self.network.open_walls:
            page.explain(r"In an open wall it is $G\,\theta'\,t$ at the two faces.")
        rows = ([wall, self.written(flow), self.written(stresses[wall])] for wall, flow in flows.items())
        page.table(["wall", Math("q"), Math(r"\tau")], rows)
        words = "the stress in {}, positive along its arrow, or with the torque if it is open"
        self.mark_walls(Math(r"\tau"), stresses, words)
