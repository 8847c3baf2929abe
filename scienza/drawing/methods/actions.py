"""Forces whose values are known, resultants, and the angles that a line of working names."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np

from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.ties import exceeds, first_largest
from scienza.drawing.formulas import LABEL_WIDTH, MINUS, value_label
from scienza.drawing.scales import Scales
from scienza.drawing.structures.angles import draw_angle
from scienza.drawing.structures.bands import largest_spread_load
from scienza.drawing.structures.key_values import sampled, sampled_point
from scienza.drawing.structures.loads import KnownForce
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.drawing.style import GREY, LOAD, Pen
from scienza.mechanics.planes import Plane, Triple
from scienza.mechanics.resultants import Load


def small_scales(*sketches: Sketch) -> Scales:
    """With short arrows, for a figure in the steps. The sketches' spread loads share one scale."""
    return Scales({"spread load": max(map(largest_spread_load, sketches), default=0.0)}, size=0.8)


def _size(sketch: Sketch, arithmetic: Arithmetic, size: Scalar) -> tuple[float, str]:
    """A value where the sketch is drawn, and its text without the sign, if that is short."""
    number = float(sampled(sketch, arithmetic, size))
    if sketch.symbolic:
        return number, value_label(arithmetic.result(-size if number < 0 else size), widest=LABEL_WIDTH)
    return number, value_label(abs(number))


def known_force(
    sketch: Sketch,
    arithmetic: Arithmetic,
    plane: Plane,
    node: str,
    size: Scalar,
    unit: Triple,
    name: str,
    color: str,
) -> KnownForce:
    """To be drawn in its true sense, with its size, or else with its name."""
    number, text = _size(sketch, arithmetic, size)
    parts = [number * float(sampled(sketch, arithmetic, c)) for c in unit]
    text = text or (MINUS if number < 0 else "") + name
    return KnownForce(node, dict(zip(plane.actions, parts, strict=True)), text, color)


def largest_resultant(sketch: Sketch, arithmetic: Arithmetic, loads: Iterable[Load]) -> float:
    sizes = (sampled(sketch, arithmetic, load.size) for load in loads if not load.unit[2])
    return float(max(map(abs, sizes), default=0.0))


def draw_resultant(
    scene: StructureScene, arithmetic: Arithmetic, load: Load, length_of: Callable[[float], float]
) -> None:
    """A dashed arrow that stands on the spread load, and its line of action as far as the member."""
    sketch = scene.sketch
    number, text = _size(sketch, arithmetic, load.size)
    if load.unit[2] or not number:
        return
    way = np.sign(number) * (1 if load.unit[0] else 1j)
    place = sampled_point(sketch, arithmetic, load.place)
    axis = sketch.point(load.where, evenly(120))
    gaps = np.abs(((axis - place) / way).imag)
    nearest = axis[first_largest(-gaps)] if np.ptp(gaps) > 1e-9 * sketch.size else axis[60]
    tip = place + way * ((nearest - place) / way).real
    for index, label in enumerate(scene.labels):  # the name of the spread load makes way
        if label.color == LOAD and exceeds(0.04 * sketch.size, abs(((label.at - tip) / way).imag)):
            scene.labels[index] = label._replace(offset=label.offset + 18j * way)
    length, lift = length_of(abs(number)), -scene.band_height * way
    scene.line(tip, Pen(LOAD, 0.6, dashed=True), [lift, 0])
    scene.arrow(tip, way, Pen(LOAD, 1.3, dashed=True), length, lift)
    scene.label(text, tip, -1j * way, LOAD, offset=lift - 0.8 * length * way)


def draw_angles(scene: StructureScene, marks: Mapping[str, str]) -> None:
    """Each named angle once, at the foot of a member; and at each slanted support that is drawn."""
    sketch, drawn = scene.sketch, set()
    for where, text in marks.items() if not sketch.oblique else ():
        if where in sketch.curves and text not in drawn:
            drawn.add(text)
            foot = min(sketch.ends(where), key=lambda node: sketch.nodes[node].imag)
            draw_angle(scene, sketch.place(foot), sketch.leaving(where, foot), text)
        elif where in sketch.parts.supports:
            normal = 1j * np.exp(1j * sketch.number(sketch.parts.supports[where].angle))
            normal *= np.sign(normal.imag)
            scene.line(sketch.place(where), Pen(GREY, 0.6), [0, 31 * normal])
            draw_angle(scene, sketch.place(where), normal, text)
