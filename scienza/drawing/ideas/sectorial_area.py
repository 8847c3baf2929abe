"""The radius on its way along the midline, and the diagram of the area that it has swept."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from scienza.binding.sections.body import DrawnBody
from scienza.drawing.ideas.sweeps import COLORS, WallRun, draw_fan, draw_radius
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.sections.diagrams import depth_of, draw_bands
from scienza.drawing.sections.scene import MIDDLE, SectionScene
from scienza.drawing.style import INK, PAPER, Pen
from scienza.drawing.traces import denoised
from scienza.drawing.units import titled
from scienza.sections.body import Field
from scienza.text.notation import number_text

AREA = subscript("A", "s")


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
    point = draw_fan(fan, pole, swept.way)
    fan.walls()
    draw_radius(fan, pole, point, swept.name)
    fan.node_names()
    fan.notes.append("Anticlockwise adds (orange), clockwise takes away (blue).")
    scene = SectionScene(swept.body, titled(f"The area {AREA} swept up to each point", "L²"))
    values = denoised(scene.sampled(swept.field.walls), 1e-10 * swept.body.size**2)
    peak = float(np.abs(values).max())
    share = scales.share("area", peak)
    draw_bands(scene, values, peak, share, COLORS, lambda wall, at, value: number_text(value))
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
