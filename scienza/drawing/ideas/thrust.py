"""An arch with the thrust line of a trial thrust, and the moment that the distance between them gives."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.ties import exceeds
from scienza.drawing import glyphs
from scienza.drawing.formulas import value_label
from scienza.drawing.ideas.pieces import diagram, framed
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.diagrams import hatch
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import ORANGE, PURPLE, REACTION, Pen
from scienza.drawing.traces import KeyValue, Trace, peak_of
from scienza.drawing.units import titled


class ThrustLine(NamedTuple):
    """`senses` is 1 for a member that runs from left to right. A hinge is its node, a member, and an end."""

    sketch: Sketch
    senses: Mapping[str, int]
    feet: tuple[str, str]
    thrust: float
    moments: Sequence[Trace]
    largest: KeyValue | None
    is_true: bool
    hinges: Sequence[tuple[str, str, int]]


def thrust_line_picture(line: ThrustLine, scales: Scales) -> Picture:
    sketch = line.sketch
    share = scales.share("M", peak_of(line.moments) / sketch.size)
    title = titled("M = H × the vertical distance", "F L") if line.largest else "M = 0: the line is the axis"
    moment = framed(diagram(sketch, title, "M", line.moments, share))
    is_low = exceeds(0.2 * sketch.box.width, sketch.box.height)
    return Picture([_line(line, scales), moment], columns=1 if is_low else 2, aligned=True)


def _line(line: ThrustLine, scales: Scales) -> StructureScene:
    sketch = line.sketch
    title = "The thrust line of a trial thrust"
    if line.is_true:
        title = "The thrust line of the true thrust"
    elif line.hinges:
        title = f"The thrust line misses the hinge {line.hinges[0][0]}"
    scene = StructureScene(sketch, title)

    def lift(member: str, moment: float | np.ndarray) -> np.ndarray:
        return np.asarray(1j * line.senses[member] * moment / line.thrust)

    paths = [(feet := sketch.point(t.member, t.at), feet + lift(t.member, t.values)) for t in line.moments]
    for feet, tips in paths:
        hatch(scene, feet, tips, PURPLE)
    scene.frame(names=False)
    for _, tips in paths:
        scene.line(tips, Pen(PURPLE, 2.0))
    if line.largest:
        (member, *_), at, value, _ = line.largest
        foot, rise = sketch.place(member, at), complex(lift(member, value))
        scene.line([foot, foot + rise], Pen(ORANGE, 3.5))
        scene.label(value_label(abs(rise), "L"), foot + rise, rise)
    draw_loads(scene, scales)  # over the distance, which is often largest under a force
    for node, way in zip(line.feet, (1, -1), strict=True):
        glyphs.force(scene, sketch.place(node), way, "H", REACTION, gap=14, length=24)
    scene.names()
    return scene
