"""Forces whose values are known, resultants, and the angles that a line of working names."""

from collections.abc import Mapping

import numpy as np

from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.ties import first_largest
from scienza.drawing.formulas import label_formula
from scienza.drawing.structures.angles import draw_angle
from scienza.drawing.structures.key_values import sampled
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.drawing.style import GREY, LOAD, Pen
from scienza.mechanics.planes import IN_PLANE, Plane, Triple
from scienza.mechanics.resultants import Load
from scienza.text.notation import number_text


def size_label(sketch: Sketch, arithmetic: Arithmetic, size: Scalar) -> tuple[int, str]:
    """The sign of a value where the sketch is drawn, and the rest of it as text, if that is short."""
    number = float(sampled(sketch, arithmetic, size))
    sign = -1 if number < 0 else 1
    return sign, label_formula(arithmetic.result(sign * size)) if sketch.symbolic else number_text(
        abs(number)
    )


def draw_known(
    scene: StructureScene,
    arithmetic: Arithmetic,
    plane: Plane,
    node: str,
    size: Scalar,
    unit: Triple,
    name: str,
    color: str,
) -> None:
    """An arrow in its true sense, with its size, or else with its name."""
    sketch = scene.sketch
    sign, text = size_label(sketch, arithmetic, size)
    parts = [sign * float(sampled(sketch, arithmetic, c)) for c in unit]
    text = text or ("−" if sign < 0 else "") + name
    if plane is IN_PLANE and parts[2]:
        scene.couple(node, parts[2], text, color)
        return
    ways = [sketch.way(action) if action != "m" else 0 for action in plane.actions]
    heads = 1 + plane.is_couple(unit)
    scene.force(
        node, complex(np.dot(ways, parts)), text, color, reacts=True, length=20 + 6 * heads, heads=heads
    )


def draw_resultant(scene: StructureScene, arithmetic: Arithmetic, load: Load) -> None:
    """A dashed arrow on its line of action, as far as the member."""
    sketch = scene.sketch
    sign, text = size_label(sketch, arithmetic, load.size)
    if load.unit[2]:
        return
    way = sign * (1 if load.unit[0] else 1j)
    place = complex(*(float(sampled(sketch, arithmetic, c)) for c in load.place))
    axis = sketch.point(load.where, evenly(120))
    gaps = np.abs(((axis - place) / way).imag)
    nearest = axis[first_largest(-gaps)] if np.ptp(gaps) > 1e-9 * sketch.size else axis[60]
    tip = place + way * ((nearest - place) / way).real
    for index, label in enumerate(scene.labels):  # the name of the spread load makes way
        if label.color == LOAD and abs(((label.at - tip) / way).imag) < 0.04 * sketch.size:
            scene.labels[index] = label._replace(offset=label.offset - 18j * way)
    scene.arrow(tip, way, Pen(LOAD, 1.3, dashed=True), 42, -2 * way)
    scene.label(text, tip, -way, LOAD, offset=-44 * way)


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
