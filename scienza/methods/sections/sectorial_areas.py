"""Warping, from the sectorial areas about a pole and the shear strain of the cells' walls."""

from typing import Any

from scienza.algebra.values import Value, survey
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.document.blocks import Math
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, drawn, result
from scienza.methods.sections.arguments import analysed, as_body, as_given
from scienza.methods.sections.text import VIEWS, brief, write_cuts, write_section
from scienza.sections.base import torsion_loads
from scienza.sections.body import Body
from scienza.sections.network import working
from scienza.sections.parts import Point, read_point
from scienza.sections.torsion import Torsion


class SectorialAreas(Worked):
    """By node: `areas` from the first node, and `warping`, which is `sectorial_part` plus `shear_part`."""

    title = "Warping by sectorial areas"

    def __init__(self, body: Body, Mt: Value, G: Value, pole: Point | None) -> None:
        self._body, self._pole, self._torsion = body, pole, Torsion(body, Mt, G)
        px, py = body.shear_center if pole is None else body.point(pole)
        self.pole = as_given(body, (px, py))
        growth = []
        for midline, (first, _) in zip(body.midlines, body.layout.sketch.ends, strict=True):
            x0, y0 = body.points[first]
            growth.append((midline.swept - px * (midline.y - y0) + py * (midline.x - x0)) / 2)
        self._swept = [m.span.at(f, m.span.high) for m, f in zip(body.midlines, growth, strict=True)]
        area = body.accumulated(growth, self._swept)
        mean = body.integral(area.walls) / body.area
        rate, scale = self._torsion.twist_rate, body.size**2

        def by_node(values: Any, factor: Value = 1) -> dict[str, Value]:
            return {
                name: factor * body.result(x, scale) + 0 for name, x in zip(body.nodes, values, strict=True)
            }

        sectorial = [-2 * (value - mean) for value in area.nodes]
        self.areas, self.mean = by_node(area.nodes), body.result(mean, scale)
        self.sectorial_part, self.shear_part = by_node(sectorial, rate), by_node(body.slip.nodes, rate)
        self.warping = by_node((a + b for a, b in zip(sectorial, body.slip.nodes, strict=True)), rate)

    def _write(self, page: Writer) -> None:
        body, names = self._body, list(self._body.nodes)
        write_section(page, body)
        where = "the shear centre" if self._pole is None else "the pole"
        page.say(rf"The section turns about {where}, $({{}},\ {{}})$, at the rate", *map(brief, self.pole))
        page.equation(r"\theta' = \frac{M_t}{G\,J} = {}", result(self._torsion.twist_rate))
        page.step("Sectorial areas")
        write_cuts(page, body)
        page.say(
            "Walk along the midline from node {}. The sectorial area $A_s$ is the area swept by the radius "
            "from the pole, positive when the radius turns anticlockwise. Each branch goes on from the "
            "value at its root.",
            names[0],
        )
        rows = []
        for wall, near, far, sense in body.layout.route:
            swept = body.result(sense * self._swept[wall], body.size**2)
            rows.append(
                [body.names[wall], names[near], names[far], brief(swept), brief(self.areas[names[far]])]
            )
        page.table(["wall", "from", "to", "area swept", Math("A_s")], rows)
        page.step("Zero mean")
        page.say("A shift of the whole section along the beam is no warping, so the mean is taken away:")
        page.equation(r"\bar{A}_s = \frac{1}{A} \int A_s\,t\,ds = {}", result(self.mean))
        page.step("Warping")
        if body.circuits:
            self._write_closed(page)
        else:
            page.say("The midline of an open section has no shear strain, so it tilts with the fibres and")
            page.equation(r"w = -2\,\theta'\,(A_s - \bar{A}_s)")
            page.table(["node", Math("w")], ([name, brief(w)] for name, w in self.warping.items()))
        view = "warping parts" if body.circuits else "warping"
        figure = drawn(VIEWS, "torsion_picture", self._torsion, view, self._pole)
        page.figure(figure, "The warping along the walls, positive towards the viewer.")
        if self._pole is None:
            page.step("Warping constant")
            page.say(
                r"Write $w = -\theta'\,\omega$. About the shear centre, and only there, "
                r"$w$ holds no rigid tilt."
            )
            with working():
                constant = body.result(body.warping_constant, body.least_warping_constant)
            page.equation(r"C_w = \int \omega^2\,t\,ds = {}", result(constant))

    def _write_closed(self, page: Writer) -> None:
        page.say(
            "Cut open, the section would warp by $w_a$, and the lips of each cut would slide apart. The "
            "flows of the cells shear the walls, and add $w_b$ along the same walk, which closes every cut. "
            "Both have zero mean."
        )
        page.equation(
            r"w_a = -2\,\theta'\,(A_s - \bar{A}_s), \qquad w_b = \frac{1}{G} \int \frac{q}{t}\,ds + "
            r"\text{constant}"
        )
        columns = self.sectorial_part, self.shear_part, self.warping
        rows = ([name, *(brief(column[name]) for column in columns)] for name in self.warping)
        page.table(["node", Math("w_a"), Math("w_b"), Math("w = w_a + w_b")], rows)


@explains_keywords
def sectorial_areas(
    section: object, /, Mt: Value, G: Value, pole: Any = None, **values: Value
) -> SectorialAreas:
    """The warping of any drawn section as it turns about `pole`, by default the shear centre, step by step.

    >>> from scienza import profiles
    >>> sectorial_areas(profiles.channel(10, 20, 1), Mt=1, G=1, pole=(0, 10)).areas
    {'A': 0, 'B': 50, 'C': 50, 'D': 100}
    """
    given = [] if pole is None else [*read_point(pole, "The pole")]
    network, (Mt, G, *given) = analysed("sectorial_areas", section, [*torsion_loads(Mt, G), *given], values)
    body = as_body("sectorial_areas", network)
    if not body.arithmetic.exact and survey(given)[0]:
        raise ModelError("This section is worked in floating point, so give the pole in numbers.")
    with working():
        return SectorialAreas(body, Mt, G, (given[0], given[1]) if given else None)
