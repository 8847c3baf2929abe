"""Shear flow by Jourawski's formula, and the shear centre from the moment of that flow."""

from collections.abc import Sequence

from scienza.algebra.arithmetic import Function, Scalar
from scienza.algebra.values import Value, survey
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.document.blocks import Math
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, drawn, math, result
from scienza.methods.sections.arguments import analysed, as_body, as_given
from scienza.methods.sections.text import VIEWS, brief, brief_sum, write_cuts, write_section, write_walls
from scienza.sections.base import shear_loads
from scienza.sections.body import Body
from scienza.sections.midlines import Vector
from scienza.sections.network import working
from scienza.sections.shear import Shear


class Jourawski(Worked):
    """`cut_flows` and `flows` give each wall's flow at its start, middle and end, by name.

    `closing_flows` go round the cells, `resultant` is the force that all the flows add up to, and
    `shear_center` is found from their moment.
    """

    title = "Shear flow by Jourawski's formula"

    def __init__(self, body: Body, Vx: Value, Vy: Value) -> None:
        self._body, self._shear, arithmetic = body, Shear(body, Vx, Vy), body.arithmetic
        self._factor, force = _split(body, Vx, Vy)
        self._force, self._size = force, 0.0 if arithmetic.exact else abs(complex(*force))
        cut = body.cut_flows(body.stress_rate(force))
        self._slips = body.slips(cut)
        closing = body.circulation([-slip for slip in self._slips])
        flows = [q + extra for q, extra in zip(cut, body.in_walls(closing), strict=True)]
        self.cut_flows, self.flows = self._tabled(cut), self._tabled(flows)
        self.closing_flows = [self._scaled(q, -1) for q in closing]
        self._actions = _actions(body, force, flows)
        self.resultant = tuple(
            self._scaled(sum(action[axis] for action in self._actions), 0) for axis in (0, 1)
        )
        if body.layout.sketch.is_strip:
            center = body.centroid
        else:
            up, right = (arithmetic.zero, arithmetic.one), (arithmetic.one, arithmetic.zero)
            x, y = (sum(m for *_, m in _actions(body, unit, body.shear_flows(unit))) for unit in (up, right))
            center = x, -y
        self.shear_center = as_given(body, center)

    def _scaled(self, x: Scalar, lengths: int) -> Value:
        """A quantity that is a force times this power of a length."""
        return self._body.result(x, self._size * self._body.size**lengths) * self._factor + 0

    def _tabled(self, flows: Sequence[Function]) -> dict[str, tuple[Value, ...]]:
        body = self._body
        places = [body.arithmetic.one * n / 2 for n in range(3)]
        return {
            name: tuple(self._scaled(midline.span.at(q, at), -1) for at in places)
            for name, midline, q in zip(body.names, body.midlines, flows, strict=True)
        }

    def _write(self, page: Writer) -> None:
        with working():
            self._write_inertia(page)
            self._write_flows(page)
            self._write_center(page)

    def _write_inertia(self, page: Writer) -> None:
        body = self._body
        write_section(page, body)
        write_walls(page, body)
        page.step("Centroid and inertia")
        page.say(
            "The area lies on the midline, so terms in $t^3$ are dropped. In the inertias and the "
            "stresses, $x$ and $y$ start at the centroid."
        )
        x, y = map(result, as_given(body, body.centroid))
        page.equation(r"A = {}, \qquad x_G = {}, \qquad y_G = {}", result(body.result(body.area)), x, y)
        polar = 0.0 if body.arithmetic.exact else sum(body.inertia[:2])
        Ix, Iy, Ixy = (result(body.result(value, polar)) for value in body.inertia)
        page.equation(r"I_x = {}, \qquad I_y = {}, \qquad I_{xy} = {}", Ix, Iy, Ixy)

    def _write_flows(self, page: Writer) -> None:
        body, (Vx, Vy) = self._body, self._force
        page.step("Flow in the open section" if body.circuits else "The flow")
        write_cuts(page, body)
        a, b = (
            sum((Vx * axis.a + Vy * axis.b) / axis.inertia * axis[i] for axis in body.axes) for i in (0, 1)
        )
        scale = 0.0 if body.arithmetic.exact else abs(complex(a, b))
        a, b = (body.result(c, scale) * self._factor for c in (a, b))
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
        _write_flow_table(page, self.cut_flows)
        if body.circuits:
            self._write_closing(page)
        page.figure(
            drawn(VIEWS, "shear_picture", self._shear, "flow"),
            "The flow: its size, and arrows for its sense.",
        )

    def _write_closing(self, page: Writer) -> None:
        body = self._body
        page.step("Close the cells")
        page.say(
            "Add a constant flow round each cell, anticlockwise. A force through the shear centre "
            r"twists no cell, so $\oint q\,ds/t = 0$ round each:"
        )
        unknowns = [math("q_{{}}", circuit.name) for circuit in body.circuits]
        for row, slip in zip(body.couplings, self._slips, strict=True):
            terms = brief_sum((body.result(c), unknowns[cell]) for cell, c in sorted(row.items()))
            page.equation("{} = {}", terms, brief(self._scaled(-slip, -1)))
        page.table(
            ["cell", "added flow"],
            ([c.name, brief(q)] for c, q in zip(body.circuits, self.closing_flows, strict=True)),
        )
        page.say("The whole flow is then")
        _write_flow_table(page, self.flows)

    def _write_center(self, page: Writer) -> None:
        body = self._body
        page.step("Resultant and shear centre")
        page.say("Add up the flow of each wall, and its moment about node {}.", next(iter(body.nodes)))
        whole = tuple(map(sum, zip(*self._actions, strict=True)))
        rows = [
            [name, brief(self._scaled(fx, 0)), brief(self._scaled(fy, 0)), brief(self._scaled(moment, 1))]
            for name, (fx, fy, moment) in [*zip(body.names, self._actions, strict=True), ("all", whole)]
        ]
        page.table(["wall", Math("F_x"), Math("F_y"), "moment"], rows)
        page.say(
            "A single strip has its shear centre at its centroid:"
            if body.layout.sketch.is_strip
            else "The flows add up to the shear force, and their moment places its line of action. The lines "
            "of a vertical and of a horizontal force meet at the shear centre:"
        )
        page.equation(r"x_S = {}, \qquad y_S = {}", *map(result, self.shear_center))
        page.say("These are coordinates in the axes of the nodes, as are those of the centroid.")


def _write_flow_table(page: Writer, flows: dict[str, tuple[Value, ...]]) -> None:
    page.table(["wall", "start", "middle", "end"], ([name, *map(brief, row)] for name, row in flows.items()))


def _split(body: Body, Vx: Value, Vy: Value) -> tuple[Value, Vector]:
    """The force as a factor times a vector in the body's arithmetic."""
    if body.arithmetic.exact or not survey([Vx, Vy])[0]:
        return 1, (body.arithmetic.number(Vx), body.arithmetic.number(Vy))
    if Vx != 0 and Vy != 0:
        raise ModelError(
            "This section is worked in floating point. Give Vx and Vy in numbers, or one at a time."
        )
    return Vx + Vy, (float(Vx != 0), float(Vy != 0))


def _actions(body: Body, force: Vector, flows: Sequence[Function]) -> list[tuple[Scalar, ...]]:
    """∫ q dx, ∫ q dy and ∫ q (x dy - y dx) along each wall. By parts, since dq = -σ' t ds is known."""
    actions = []
    for wall, rate in enumerate(body.stress_rate(force).walls):
        midline, (x0, y0) = body.midlines[wall], body.points[body.layout.sketch.ends[wall][0]]
        span = midline.span
        leaving, area = span.at(flows[wall], span.high), body.areas[wall]
        levers = midline.x - x0, midline.y - y0, midline.swept
        actions.append(tuple(leaving * span.at(f, span.high) + area * span.total(f * rate) for f in levers))
    return actions


@explains_keywords
def jourawski(section: object, /, Vx: Value = 0, Vy: Value = 0, **values: Value) -> Jourawski:
    """The shear flow and the shear centre of any drawn section, open or closed, step by step.

    >>> from scienza import profiles
    >>> jourawski(profiles.channel(10, 20, 1), Vy=1).shear_center
    (-15/4, 10)
    """
    network, (Vx, Vy) = analysed("jourawski", section, shear_loads(Vx, Vy), values)
    body = as_body("jourawski", network)
    with working():
        return Jourawski(body, Vx, Vy)
