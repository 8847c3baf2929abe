"""The steps of warping by sectorial areas."""

from functools import partial
from typing import Any

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.drawing.sections.views import torsion_picture
from scienza.readings.places import warping_scale
from scienza.readings.torsion import NodeWarping
from scienza.sections.body import Branch
from scienza.steps.sections.thin_parts import DrawnSteps
from scienza.text.formulas import Math
from scienza.text.sums import factor, gathered, quotient, signed_product
from scienza.text.writer import Writer, sentence


class WarpingSteps(DrawnSteps):
    def __init__(self, page: Writer, nodes: NodeWarping) -> None:
        super().__init__(page, nodes.body)
        self.nodes, self.names, body = nodes, list(nodes.body.nodes), nodes.body
        self.walk = [*body.plan.route, *(Branch(wall, *body.plan.ends[wall], 1) for wall in body.cut_walls)]

    def area(self, x: Scalar) -> Value:
        return self.value(x, self.body.size**2)

    def write(self) -> None:
        page, body, nodes = self.page, self.body, self.nodes
        self._section()
        page.step("sectorial-areas", "Sectorial areas")
        self._sectorial_areas()
        template = "the area swept from {} up to {}, anticlockwise positive, about the pole $({}, {})$"
        first, *others = nodes.areas
        for node in others if self.is_small else ():
            words = sentence(template, first, node, *map(self.written, nodes.pole))
            page.found(Math("A_s"), self.written(nodes.areas[node]), words)
        page.step("zero-mean", "Zero mean")
        page.explain("A shift of the whole section along the beam is no warping, so the mean is taken away.")
        areas = [gathered(factor(self.value(area)) for area in body.areas)] if self.is_small else []
        self.write_line(Math(r"\sum l\,t"), *areas, value=body.result(body.area))
        self._mean(Math(r"\bar{A}_s"), [self.area(x) for x in body.means(nodes.field.walls)], nodes.mean)
        page.step("warping", "Warping")
        if body.circuits:
            self._closed()
            figure = partial(torsion_picture, nodes.torsion, "warping parts", nodes.given)
            page.figure(figure, "The warping along the walls, positive towards the viewer.")
        else:
            figure = partial(torsion_picture, nodes.torsion, "warping", nodes.given, beside=True)
            page.beside(figure, "The warping along the walls.")
            page.explain(
                "The midline of an open section has no shear strain, so it tilts with the fibres. The "
                "warping $w$ is positive towards the viewer."
            )
            page.equation(r"w = -2\,\theta'\,(A_s - \bar{A}_s)")
            page.table(["node", Math("w")], ([name, self.written(w)] for name, w in nodes.warping.items()))
        self.mark_walls(Math("w"), nodes.warping, "the warping of {}, positive towards the viewer")
        if nodes.given is None:
            page.step("warping-constant", "Warping constant")
            self._constant()

    def _section(self) -> None:
        page, body, torsion = self.page, self.body, self.nodes.torsion
        self.write_section(**{r"l\,t": body.areas})
        page.say(
            "The section turns about the shear centre, which Jourawski's method finds at $({},\\ {})$."
            if self.nodes.given is None
            else r"The section turns about the pole, $({},\ {})$.",
            *map(self.written, self.nodes.pole),
        )
        if body.circuits:
            page.say("Its $J$ and its flows $q$ are those that Bredt's theory gives.")
            self.write_line(Math("J"), value=body.result(body.J))
        else:
            self.write_line(Math(r"J = \sum \frac{l\,t^3}{3}"), *self.strips(), value=body.result(body.J))
        self.write_twist_rate(torsion.Mt, torsion.G, body.result(body.J), torsion.twist_rate)

    def _way(self, branch: Branch) -> list[str]:
        far = self.names[branch.far]
        return [
            self.body.names[branch.wall],
            self.names[branch.near],
            f"the cut at {far}" if branch.wall in self.body.cut_walls else far,
        ]

    def _sectorial_areas(self) -> None:
        page, body, nodes = self.page, self.body, self.nodes
        self.write_cuts(body)
        page.say("Walk along the midline from node {}, where $A_s = 0$.", self.names[0])
        page.explain(
            "The sectorial area $A_s$ is the area swept by the radius from the pole, positive when the "
            "radius turns anticlockwise. A straight wall adds $l/2$ times its arm about the pole, and its "
            "mean $A_s$ is that of its ends. Each branch goes on from the value at its root."
        )
        if any(wall.center for wall in body.walls.values()):
            page.explain("On an arc both the area swept and the mean are integrals.")
        rows, means = [], body.means(nodes.field.walls)
        for branch in self.walk:
            swept = branch.sense * nodes.swept[branch.wall]
            arm = "–" if self.path(branch.wall) else self.length(2 * swept / body.length[branch.wall])
            areas = swept, nodes.field.nodes[branch.near] + swept, means[branch.wall]
            rows.append([*self._way(branch), arm, *map(self.area, areas)])
        page.table(["wall", "from", "to", "arm", "area swept", Math("A_s"), "mean"], rows)

    def _mean(self, symbol: Math, means: list[Value], value: Value) -> None:
        """Over the area, from the mean of each wall."""
        areas = [self.value(area) for area in self.body.areas]
        terms = [signed_product(area, mean) for area, mean in zip(areas, means, strict=True) if mean != 0]
        worked = [quotient(gathered(terms), self.value(self.body.area))]
        law = Math(r"\frac{\sum l\,t \cdot \text{mean}}{\sum l\,t}")
        self.write_line(symbol, law, *(worked if terms and self.is_small else []), value=value)

    def _closed(self) -> None:
        page, body, nodes = self.page, self.body, self.nodes
        page.explain(
            "Cut open, the section would warp by $w_a$, and the lips of each cut would slide apart. The "
            r"flows of the cells shear the walls, and add $w_b$ along the same walk, which closes every cut. "
            r"Each wall adds $q\,l/(G\,t)$ to the slip $u$, with $q$ positive along the walk."
        )

        def warping(x: Scalar) -> Value:
            return self.written(nodes.torsion.twist_rate * body.result(x, body.size**2) + 0)

        start = body.slip.nodes[0]
        means = [warping(mean - start) for mean in body.means(body.slip.walls)]
        rows: list[list[Any]] = []
        for branch in self.walk:
            wall, added = branch.wall, branch.sense * body.flows[branch.wall] * body.slenderness[branch.wall]
            flow = self.written(branch.sense * nodes.torsion.flow(body.names[wall]) + 0)
            reached = body.slip.nodes[branch.near] - start + added
            rows.append([*self._way(branch), flow, warping(added), warping(reached), means[wall]])
        page.table(["wall", "from", "to", Math("q"), Math(r"q\,l/(G\,t)"), Math("u"), "mean"], rows)
        self._mean(Math(r"\bar{u}"), means, warping(-start))
        page.equation(r"w_a = -2\,\theta'\,(A_s - \bar{A}_s), \qquad w_b = u - \bar{u}")
        columns = nodes.sectorial_part, nodes.shear_part, nodes.warping
        found = ([name, *(self.written(column[name]) for column in columns)] for name in nodes.warping)
        page.table(["node", Math("w_a"), Math("w_b"), Math("w = w_a + w_b")], found)

    def _constant(self) -> None:
        page, body, omega = self.page, self.body, self.body.omega
        page.explain(
            r"Write $w = -\theta'\,\omega$. About the shear centre, and only there, $w$ holds no rigid tilt. "
            r"A straight wall gives $l\,t\,(\omega_1^2 + \omega_1 \omega_2 + \omega_2^2)/3$, from its ends."
        )
        rows, shares = [], []
        for wall, square in enumerate(body.means([f * f for f in omega.walls]) if self.is_small else []):
            shares.append(self.value(body.areas[wall] * square, warping_scale(body)))
            ends = (self.area(omega.nodes[node]) for node in body.plan.ends[wall])
            rows.append([body.names[wall], *ends, shares[-1]])
        if rows:
            page.table(["wall", *map(Math, (r"\omega_1", r"\omega_2", r"\int \omega^2\,t\,ds"))], rows)
        worked = [gathered(factor(share) for share in shares if share != 0)] if rows else []
        constant = body.result(body.warping_constant, warping_scale(body))
        self.write_line(
            Math(r"C_w = \int \omega^2\,t\,ds"), *worked, value=constant, words="the warping constant"
        )
