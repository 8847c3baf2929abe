"""Torsion of many cells, with the flow in every wall as an unknown."""

from collections.abc import Sequence

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import CONSTANT, Row
from scienza.algebra.linear import solve_square
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, math
from scienza.methods.sections.arguments import as_body
from scienza.methods.sections.text import brief_sum, write_cells, write_section, write_walls
from scienza.methods.sections.torsion import TorsionMethod
from scienza.sections.network import Network


class FlowEquations(TorsionMethod):
    """`counts` holds the numbers of cells, nodes and walls."""

    title = "Torsion by the node, cell and torque equations"

    def _solve(self, network: Network) -> tuple[Scalar, Sequence[Scalar]]:
        self._body = body = as_body("flow_equations", network, "Use reduced_system or maceri.")
        if not body.circuits:
            raise ModelError(
                "flow_equations is for closed sections, and this one has no cell. Use open_torsion."
            )
        one, twist = body.arithmetic.one, len(body.names)  # the unknown after the flows is G θ'
        self.counts = {"cells": len(body.circuits), "nodes": len(body.nodes), "walls": len(body.names)}
        self._node_rows: list[Row] = [{} for _ in body.nodes]
        for wall, (first, second) in enumerate(body.layout.sketch.ends):
            self._node_rows[first][wall], self._node_rows[second][wall] = one, -one
        self._cell_rows: list[Row] = [
            {wall: sense * body.slenderness[wall] for wall, sense in senses.items()}
            for *_, senses in body.circuits
        ]
        self._levers = [midline.all_swept for midline in body.midlines]
        closures = [row | {twist: -2 * c.area} for row, c in zip(self._cell_rows, body.circuits, strict=True)]
        torque: Row = {**dict(enumerate(self._levers)), twist: body.open_torque, CONSTANT: -one}
        *flows, rate = solve_square(body.arithmetic, [*self._node_rows[:-1], *closures, torque])
        return rate, flows

    def _terms(self, row: Row) -> list[tuple[Value, Math]]:
        return [(self._body.result(c), math("q_{{}}", self._body.names[wall])) for wall, c in row.items()]

    def _write(self, page: Writer) -> None:
        body, (cells, nodes, walls) = self._body, self.counts.values()
        pole, *_, last = body.nodes
        levers = [lever if body.result(lever, body.size**2) else 0 * lever for lever in self._levers]
        write_section(page, body)
        page.say(
            "In the table, $2 A_s$ is twice the area swept along the wall by the radius from node {}, "
            "anticlockwise positive: the moment of a unit flow about that node.",
            pole,
        )
        write_walls(page, body, **{"l/t": body.slenderness, "2 A_s": levers})
        write_cells(page, body)
        page.step("Count the unknowns")
        page.say(
            r"The unknowns are the flow $q = \tau\,t$ of each wall and the twist rate $\theta'$. Every cell "
            "gives an equation, so does every node but one, and the torque gives the last. They always "
            "match:"
        )
        page.equation(
            r"\text{cells} + \text{nodes} = \text{walls} + 1: \quad {} + {} = {} + 1", cells, nodes, walls
        )
        page.step("Node equations")
        page.say(
            "What flows into a node flows out of it. The equation of node {} follows from the others.", last
        )
        rows = zip(list(body.nodes)[:-1], self._node_rows, strict=False)
        page.table(["node", "equilibrium"], ([n, math("{} = 0", brief_sum(self._terms(r)))] for n, r in rows))
        page.step("Cell equations")
        page.say(
            r"Each cell must close on itself as it warps, so $\oint q\,ds/t = 2 A\,G\theta'$, anticlockwise."
        )
        rate = Math(r"G\theta'")
        for row, (name, area, _) in zip(self._cell_rows, body.circuits, strict=True):
            right = brief_sum([(body.result(2 * area), rate)])
            page.equation(r"\text{cell }{}: \quad {} = {}", name, brief_sum(self._terms(row)), right)
        page.step("Torque equation")
        if body.open_walls:
            self._write_open_walls(page)
        page.say(
            "The flows have no resultant, so their moment about any point is the torque. About node {}:", pole
        )
        terms = [*self._terms(dict(enumerate(levers))), (body.result(body.open_torque), rate)]
        page.equation("{} = {}", brief_sum(terms), self._Mt)
        page.say("Solving all {} equations gives the flows below, and", walls + 1)
        self._write_twist(page)
        self._write_stresses(page)


@explains_keywords
def flow_equations(section: object, /, Mt: Value, G: Value, **values: Value) -> FlowEquations:
    """The torsion of a drawn section with cells, from one equation for each node and cell, step by step.

    >>> from scienza import profiles
    >>> flow_equations(profiles.multicell_box(2, 20, 20, 1), Mt=1600, G=1).flows["T1B1"]
    0
    """
    return FlowEquations("flow_equations", section, Mt, G, values)
