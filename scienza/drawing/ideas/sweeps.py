"""The area that a radius sweeps as its end runs along the midline: a sectorial area, or Bredt's cell."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from scienza.binding.sections.body import DrawnBody
from scienza.drawing.formulas import value_label
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Floats, Path
from scienza.drawing.sections.diagrams import depth_of, draw_bands, draw_flow_arrows
from scienza.drawing.sections.scene import AT, MIDDLE, SectionScene
from scienza.drawing.style import BLUE, GREY, INK, ORANGE, PAPER, PURPLE, RED, Pen
from scienza.drawing.traces import denoised
from scienza.drawing.units import titled
from scienza.sections.body import Field
from scienza.text.notation import number_text

AREA = subscript("A", "s")
BASE = 0.09  # of the section's size: the length at which ds is drawn
COLORS = (RED, BLUE)  # anticlockwise and clockwise, as the warping's positive and negative are


class WallRun(NamedTuple):
    """A wall between two positions, in the order in which they are passed."""

    wall: int
    start: float
    stop: float


def _points_on(scene: SectionScene, stretch: WallRun) -> Path:
    at: Floats = np.linspace(stretch.start, stretch.stop, 33 if scene.sketch.sweep[stretch.wall] else 2)
    return scene.sketch.points(at)[stretch.wall] + scene.sketch.origin


def _draw_fan(scene: SectionScene, pole: complex, way: Sequence[WallRun]) -> complex:
    """Fill what is swept, in one colour for each sense, and return the point that is reached."""
    for stretch in way:
        points = _points_on(scene, stretch)
        areas = ((points[:-1] - pole).conj() * (points[1:] - pole)).imag
        senses = np.sign(np.round(areas / scene.sketch.size**2, 12))
        for run in np.split(np.arange(len(senses)), np.flatnonzero(np.diff(senses)) + 1):
            if senses[run[0]]:
                color = COLORS[int(senses[run[0]] < 0)]
                fan = [pole, *points[run[0] : run[-1] + 2]]
                scene.line(fan, Pen(color, 0.5, fill=color, opacity=0.25, solid=False))
    return complex(points[-1])


class Swept(NamedTuple):
    """The `way` leads from the first node to the point, where the `field` has the value `area`."""

    body: DrawnBody
    pole: Any
    name: str
    field: Field
    way: Sequence[WallRun]
    area: float


def swept_picture(swept: Swept, scales: Scales) -> Picture:
    fan = SectionScene(swept.body, f"The radius from {swept.name} sweeps an area")
    pole = fan.place(swept.pole)
    point = _draw_fan(fan, pole, swept.way)
    fan.walls()
    fan.line([pole, point], Pen(INK, 1.5))
    fan.circle(point, 4.0, Pen(PAPER, 0.8, fill=INK))
    fan.point(swept.name, pole, PURPLE, pole - point or 1)
    fan.node_names()
    fan.notes.append("Anticlockwise adds (orange), clockwise takes away (blue).")
    scene = SectionScene(swept.body, titled(f"The area {AREA} swept up to each point", "L²"))
    values = denoised(scene.sampled(swept.field.walls), 1e-10 * swept.body.size**2)
    peak = float(np.abs(values).max())
    share = scales.share("area", peak)
    draw_bands(scene, values, peak, share, COLORS, lambda wall, at, value: value_label(value))
    scene.walls()
    wall, _, at = swept.way[-1]
    if peak:
        left = 1j * scene.sketch.tangents(np.array([at]))[wall, 0]
        outward = left * scene.outward[wall, MIDDLE] / (1j * scene.tangents[wall, MIDDLE])
        scene.line([point, point + outward * swept.area / peak * share * depth_of(scene)], Pen(INK, 2.0))
    else:
        scene.title = f"Every wall points at {swept.name}, so nothing is swept"
    scene.circle(point, 4.0, Pen(PAPER, 0.8, fill=INK))
    scene.reserve(pole)
    return Picture([fan, scene], columns=2, aligned=True, height=340)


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
    point = _draw_fan(scene, pole, filling.way)
    scene.walls()
    flows = np.array(body.flows, float) * np.sign(filling.flow)
    draw_flow_arrows(scene, np.outer(flows, np.ones(len(AT))), GREY)
    along = filling.sense * complex(scene.sketch.tangents(np.array([at]))[wall, 0])
    base = BASE * body.size * along
    scene.line([pole, point - base / 2, point + base / 2], Pen(INK, 0.9, fill=ORANGE, opacity=0.8))
    foot = point + along * ((pole - point) / along).real
    scene.line([point, foot], Pen(GREY, 0.7, dashed=True))
    scene.line([pole, foot], Pen(PURPLE, 1.4, dashed=True))
    scene.label(f"r = {value_label(abs(foot - pole), 'L')}", (pole + foot) / 2, foot - point or along, PURPLE)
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
