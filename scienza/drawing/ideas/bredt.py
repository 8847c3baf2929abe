"""A cell that is filled by triangles, the last of them with the force on its base and its arm."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from scienza.binding.sections.body import DrawnBody
from scienza.drawing.ideas.pieces import stated
from scienza.drawing.ideas.sweeps import WallRun, draw_fan
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.sections.diagrams import draw_flow_arrows
from scienza.drawing.sections.scene import AT, SectionScene
from scienza.drawing.style import BLUE, GREY, INK, ORANGE, PURPLE, Pen
from scienza.text.notation import number_text

BASE = 0.09  # of the section's size: the length at which ds is drawn


class Filling(NamedTuple):
    """The `way` so far has `swept` part of the cell's `area`. Its last wall is passed in this `sense`."""

    body: DrawnBody
    pole: Any
    way: Sequence[WallRun]
    sense: int
    flow: float
    swept: float
    area: float


def filling_picture(filling: Filling, scales: Scales) -> Picture:
    body, (wall, _, at) = filling.body, filling.way[-1]
    is_full = len(filling.way) == len(body.circuits[0].senses) and at == (filling.sense > 0)
    covered = number_text(100 * filling.swept / filling.area, 3)
    title = f"q ds has the moment q ds · r = 2q × its triangle. The triangles so far: {covered}% of Ω"
    scene = SectionScene(
        body, "The triangles fill the cell, so the moment of the flow is 2qΩ" if is_full else title
    )
    pole = scene.place(filling.pole)
    point = draw_fan(scene, pole, filling.way)
    scene.walls()
    flows = np.array(body.flows, float) * np.sign(filling.flow)
    draw_flow_arrows(scene, np.outer(flows, np.ones(len(AT))), GREY)
    along = filling.sense * complex(scene.sketch.tangents(np.array([at]))[wall, 0])
    base = BASE * body.size * along
    scene.line([pole, point - base / 2, point + base / 2], Pen(INK, 0.9, fill=ORANGE, opacity=0.8))
    foot = point + along * ((pole - point) / along).real
    scene.line([point, foot], Pen(GREY, 0.7, dashed=True))
    scene.line([pole, foot], Pen(PURPLE, 1.4, dashed=True))
    scene.label(f"r = {stated(abs(foot - pole), 'L')}", (pole + foot) / 2, foot - point or along, PURPLE)
    outward = -1j * along
    beside = point + outward * scene.sketch.thickness[wall] / 2
    if filling.flow:
        way = along * np.sign(filling.flow)
        scene.arrow(beside, way, Pen(BLUE, 2.0), 40, 9 * outward + 20 * way)
        scene.label("q ds", beside, outward, BLUE, offset=11 * outward)
    scene.point("O", pole, PURPLE, pole - point or 1)
    for corner in scene.nodes:
        scene.reserve(corner, [45, -45, 32j, -32j])
    scene.node_names()
    return Picture([scene], height=340)
