"""The steps of warping by sectorial areas."""

from functools import partial

from scienza.drawing.sections.views import torsion_picture
from scienza.readings.places import warping_scale
from scienza.readings.torsion import NodeWarping
from scienza.steps.sections.walls import write_cuts, write_section
from scienza.text.formulas import Math
from scienza.text.sums import brief
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer


def write_sectorial_areas(page: Writer, nodes: NodeWarping) -> None:
    body, names = nodes.body, list(nodes.body.nodes)
    write_section(page, body)
    page.say(
        r"The section turns about the shear centre, $({},\ {})$, at the rate"
        if nodes.given is None
        else r"The section turns about the pole, $({},\ {})$, at the rate",
        *map(brief, nodes.pole),
    )
    page.equation(r"\theta' = \frac{M_t}{G\,J} = {}", with_decimal(nodes.torsion.twist_rate))
    page.step("sectorial-areas", "Sectorial areas")
    write_cuts(page, body)
    page.say(
        "Walk along the midline from node {}. The sectorial area $A_s$ is the area swept by the radius "
        "from the pole, positive when the radius turns anticlockwise. Each branch goes on from the "
        "value at its root.",
        names[0],
    )
    rows = []
    for wall, near, far, sense in body.layout.route:
        swept = body.result(sense * nodes.swept[wall], body.size**2)
        rows.append([body.names[wall], names[near], names[far], brief(swept), brief(nodes.areas[names[far]])])
    page.table(["wall", "from", "to", "area swept", Math("A_s")], rows)
    page.step("zero-mean", "Zero mean")
    page.say("A shift of the whole section along the beam is no warping, so the mean is taken away:")
    page.equation(r"\bar{A}_s = \frac{\int A_s\,t\,ds}{\int t\,ds} = {}", with_decimal(nodes.mean))
    page.step("warping", "Warping")
    if body.circuits:
        _closed(page, nodes)
    else:
        page.say("The midline of an open section has no shear strain, so it tilts with the fibres and")
        page.equation(r"w = -2\,\theta'\,(A_s - \bar{A}_s)")
        page.table(["node", Math("w")], ([name, brief(w)] for name, w in nodes.warping.items()))
    view = "warping parts" if body.circuits else "warping"
    figure = partial(torsion_picture, nodes.torsion, view, nodes.given)
    page.figure(figure, "The warping along the walls, positive towards the viewer.")
    if nodes.given is None:
        page.step("warping-constant", "Warping constant")
        page.say(
            r"Write $w = -\theta'\,\omega$. About the shear centre, and only there, "
            r"$w$ holds no rigid tilt."
        )
        constant = body.result(body.warping_constant, warping_scale(body))
        page.equation(r"C_w = \int \omega^2\,t\,ds = {}", with_decimal(constant))


def _closed(page: Writer, nodes: NodeWarping) -> None:
    page.say(
        "Cut open, the section would warp by $w_a$, and the lips of each cut would slide apart. The "
        "flows of the cells shear the walls, and add $w_b$ along the same walk, which closes every cut. "
        "Both have zero mean."
    )
    page.equation(
        r"w_a = -2\,\theta'\,(A_s - \bar{A}_s), \qquad w_b = \frac{1}{G} \int \frac{q}{t}\,ds + "
        r"\text{constant}"
    )
    columns = nodes.sectorial_part, nodes.shear_part, nodes.warping
    rows = ([name, *(brief(column[name]) for column in columns)] for name in nodes.warping)
    page.table(["node", Math("w_a"), Math("w_b"), Math("w = w_a + w_b")], rows)
