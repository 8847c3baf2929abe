"""The steps of Jourawski's formula."""

from functools import partial

from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody
from scienza.drawing.sections.views import shear_picture
from scienza.readings.places import polar_scale
from scienza.readings.shear import FlowTables
from scienza.steps.sections.walls import brief_sum, write_cuts, write_section, write_walls
from scienza.text.formulas import Math
from scienza.text.sums import brief
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, math


def write_jourawski(page: Writer, tables: FlowTables) -> None:
    _inertia(page, tables.body)
    _flows(page, tables)
    _center(page, tables)


def _inertia(page: Writer, body: DrawnBody) -> None:
    write_section(page, body)
    write_walls(page, body)
    page.step("inertia", "Centroid and inertia")
    page.say(
        "The area lies on the midline, so terms in $t^3$ are dropped. In the inertias and the "
        "stresses, $x$ and $y$ start at the centroid."
    )
    x, y = map(with_decimal, body.as_given(body.centroid))
    page.equation(r"A = {}, \qquad x_G = {}, \qquad y_G = {}", with_decimal(body.result(body.area)), x, y)
    Ix, Iy, Ixy = (with_decimal(body.result(value, polar_scale(body))) for value in body.inertia)
    page.equation(r"I_x = {}, \qquad I_y = {}, \qquad I_{xy} = {}", Ix, Iy, Ixy)


def _flows(page: Writer, tables: FlowTables) -> None:
    body, (Vx, Vy) = tables.body, tables.force
    page.step("flow", "Flow in the open section" if body.circuits else "The flow")
    write_cuts(page, body)
    a, b = (sum((Vx * axis.a + Vy * axis.b) / axis.inertia * axis[i] for axis in body.axes) for i in (0, 1))
    scale = body.arithmetic.size(a) + body.arithmetic.size(b)
    a, b = (body.result(c, scale) * tables.factor for c in (a, b))
    page.say(
        r"The bending stress grows along the beam at a rate $\sigma'$, linear in $x$ and $y$, for which "
        r"$\int \sigma' x\,dA = V_x$ and $\int \sigma' y\,dA = V_y$:"
    )
    page.equation(r"\sigma' = {}", brief_sum([(a, Math("x")), (b, Math("y"))]))
    page.say(
        "The flow balances it. It is zero at a free end, and what enters a node leaves it. With the "
        "static moment $S^*$ of the part left behind, about a principal axis, this is $q = -V S^* / I$."
    )
    page.equation(r"q(s) = q(0) - \int_0^s \sigma'\,t\,ds")
    _write_flow_table(page, tables.cut_flows)
    if body.circuits:
        _closing(page, tables)
    page.figure(
        partial(shear_picture, tables.shear, "flow"),
        "The flow: its size, and arrows for its sense.",
    )


def _closing(page: Writer, tables: FlowTables) -> None:
    body = tables.body
    page.step("close-cells", "Close the cells")
    page.say(
        "Add a constant flow round each cell, anticlockwise. A force through the shear centre "
        r"twists no cell, so $\oint q\,ds/t = 0$ round each:"
    )
    unknowns = [math("q_{{}}", circuit.name) for circuit in body.circuits]
    for row, slip in zip(body.couplings, tables.flow.slips, strict=True):
        terms = brief_sum((body.result(c), unknowns[cell]) for cell, c in sorted(row.items()))
        page.equation("{} = {}", terms, brief(tables.scaled(-slip, -1)))
    page.table(
        ["cell", "added flow"],
        ([c.name, brief(q)] for c, q in zip(body.circuits, tables.closing_flows, strict=True)),
    )
    page.say("The whole flow is then")
    _write_flow_table(page, tables.flows)


def _center(page: Writer, tables: FlowTables) -> None:
    body = tables.body
    page.step("shear-centre", "Resultant and shear centre")
    page.say("Add up the flow of each wall, and its moment about node {}.", next(iter(body.nodes)))
    whole = tuple(map(sum, zip(*tables.actions, strict=True)))
    rows = [
        [name, brief(tables.scaled(fx, 0)), brief(tables.scaled(fy, 0)), brief(tables.scaled(moment, 1))]
        for name, (fx, fy, moment) in [*zip(body.names, tables.actions, strict=True), ("all", whole)]
    ]
    page.table(["wall", Math("F_x"), Math("F_y"), "moment"], rows)
    page.say(
        "A single strip has its shear centre at its centroid:"
        if body.layout.sketch.is_strip
        else "The flows add up to the shear force, and their moment places its line of action. The lines "
        "of a vertical and of a horizontal force meet at the shear centre:"
    )
    page.equation(r"x_S = {}, \qquad y_S = {}", *map(with_decimal, tables.shear_center))
    page.say("These are coordinates in the axes of the nodes, as are those of the centroid.")


def _write_flow_table(page: Writer, flows: dict[str, tuple[Value, ...]]) -> None:
    page.table(["wall", "start", "middle", "end"], ([name, *map(brief, row)] for name, row in flows.items()))
