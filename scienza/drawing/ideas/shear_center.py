"""A section that twists under a force beside its shear centre, and the forces in its walls."""

from typing import Any, NamedTuple

import numpy as np

from scienza.drawing import glyphs
from scienza.drawing.formulas import value_label
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.sections.diagrams import draw_bands, draw_flow_arrows
from scienza.drawing.sections.scene import MIDDLE, SectionScene
from scienza.drawing.style import BLUE, GHOST, INK, LOAD, ORANGE, PURPLE, Pen
from scienza.readings.shear import ShearReading
from scienza.sections.shear import wall_actions

MT = subscript("M", "t")
TWIST = 0.4  # radians, as drawn with the force at its farthest
MOST_ARROWS = 8


class Eccentric(NamedTuple):
    """A downward `force` at `arm` to the right of the shear centre. The arm may `reach` so far."""

    shear: ShearReading
    force: float
    arm: float
    reach: float


def eccentric_picture(eccentric: Eccentric, scales: Scales) -> Picture:
    return Picture(
        [_twisted(eccentric, scales), _flows(eccentric, scales)], columns=2, aligned=True, height=360
    )


def _twisted(eccentric: Eccentric, scales: Scales) -> SectionScene:
    shear, force, arm, reach = eccentric
    body: Any = shear.network
    title = "Beside S, the force twists the section" if arm else "Through S, the force does not twist it"
    scene = SectionScene(body, title if force else "With no force, nothing twists")
    center = scene.place(body.shear_center)
    most = TWIST * scales.share("twist", abs(force) * reach / body.J)
    turn = np.exp(-1j * most * np.sign(force) * np.clip(arm / reach, -2, 2))
    for points in scene.points:
        scene.line(points, GHOST)
    drawn = len(scene.at)
    scene.walls()
    scene.at[drawn:] = [center + turn * (point - center) for point in scene.at[drawn:]]
    for side in (1, -1):
        scene.reserve(center + np.exp(1j * side * most) * (scene.nodes - center))
    top, bottom = (
        y + side * 0.08 * body.size
        for y, side in ((scene.points.imag.max(), 1), (scene.points.imag.min(), -1))
    )
    x = center.real + arm
    scene.line([complex(x, top), complex(x, bottom)], Pen(LOAD, 0.8, dashed=True))
    if force:
        glyphs.force(
            scene,
            complex(x, top),
            -1j * np.sign(force),
            f"{'V' if force > 0 else '|V|'} = {value_label(abs(force), 'F')}",
            pulls=force < 0,
        )
    if arm:
        scene.line([center, center + arm], Pen(ORANGE, 3.5))
        scene.label(value_label(abs(arm), "L"), center + arm / 2, -1j)
    scene.centers(center + turn * (scene.centroid - center), center, -1 + 1j)
    scene.notes.append("G centroid, S shear centre. The twist is not to scale.")
    return scene


def _flows(eccentric: Eccentric, scales: Scales) -> SectionScene:
    body: Any = eccentric.shear.network
    scene = SectionScene(body, "The flow of bending has its resultant through S")
    ((_, functions),) = eccentric.shear.terms
    flows, center = scene.sampled(functions), scene.place(body.shear_center)
    peak = float(np.abs(flows).max())
    draw_bands(scene, np.abs(flows), peak, 0.7 * scales.share("flow", peak), (BLUE, BLUE), lambda *_: "")
    scene.walls()
    draw_flow_arrows(scene, flows, INK)
    applied: Any = eccentric.shear.force
    actions: Any = wall_actions(body, applied, functions) if len(flows) <= MOST_ARROWS else []
    for wall, (fx, fy, _) in enumerate(actions):
        if abs(force := complex(fx, fy)) > 1e-9 * abs(eccentric.force) and not scene.sketch.sweep[wall]:
            inward = -scene.outward[wall, MIDDLE]
            middle = scene.points[wall, MIDDLE] + inward * scene.sketch.thickness[wall] / 2
            length = 16 + 30 * abs(force / eccentric.force)
            scene.arrow(middle, force, Pen(BLUE, 1.6), length, 9 * inward + length / 2 * force / abs(force))
            scene.label(value_label(abs(force), "F"), middle, inward, BLUE, offset=11 * inward)
    if eccentric.force:
        glyphs.force(scene, center, -1j * eccentric.force, "V", PURPLE, pulls=True, gap=0, length=46)
    scene.point("S", center, PURPLE, -1 + 1j)
    return scene
