"""The lengths and rigidities written on the picture of a model."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import sympy as sp

from scienza.arithmetic.ties import exceeds, grade
from scienza.arithmetic.values import Value, varies
from scienza.drawing import glyphs
from scienza.drawing.formulas import formula, magnitude
from scienza.drawing.lettering import text_width
from scienza.drawing.scene import unit
from scienza.drawing.structures.samples import load_places
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.drawing.style import GREY, SMALL_SIZE, Pen

MOST = 9  # lengths in a chain


def draw_dimensions(scene: StructureScene, more: tuple[Sequence[Value], Sequence[Value]] = ((), ())) -> None:
    """A chain of widths below the structure and one of heights on its right. Call it after the loads.

    They pass through `more` values of x, and of y, too.
    """
    sketch, box = scene.sketch, scene.sketch.box
    radii = [abs(curve.start - curve.center) for curve in sketch.curves.values() if curve.sweep]
    for axis, outward in ((0, -1j), (1, 1)):
        stations = _stations(sketch, axis, more[axis])
        if len(stations) > MOST + 1:
            stations = [stations[0], stations[-1]]
        steps = [high - low for (low, _), (high, _) in pairwise(stations)]
        if radii and np.allclose(steps, radii[0], atol=0):
            continue  # the radius says it all
        away = unit(sketch.seen(outward))
        offset = away * (reach_of(scene, outward) + 14)
        for (low, first), (high, second) in pairwise(stations):
            start, end = (complex(box.right, x) if axis else complex(x, box.bottom) for x in (low, high))
            length = sp.expand(second - first) if sketch.symbolic else high - low
            glyphs.dimension(
                scene, sketch.seen(start), sketch.seen(end), sketch.text(length, 1, "L"), offset, GREY
            )
    _radii(scene)
    _rises(scene)


def draw_rigidities(scene: StructureScene) -> None:
    """Name each member's bending rigidity, where they are few and not all the same, and show any taper."""
    sketch = scene.sketch
    rigidities = {m.name: m.rigidities.EI for m in sketch.parts.members.values() if m.kind != "bar"}
    for member, value in rigidities.items():
        if (
            value is not None
            and varies(value)
            and sketch.parts.members[member].kind == "beam"
            and not sketch.oblique
        ):
            t = evenly(32)
            depth = np.abs(sketch.along(value, member, t)) ** (1 / 3)  # that of a rectangular section
            half = 7j * sketch.tangent(member, t) * depth / (depth.max() or 1)
            axis, pen = sketch.point(member, t), Pen(GREY, 0.4, fill=GREY, opacity=0.2)
            scene.line(np.concatenate([axis, axis[::-1]]), pen, np.concatenate([half, -half[::-1]]))
    if len(set(rigidities.values())) < 2 or len(rigidities) > 12:
        return
    for member, value in rigidities.items():
        if value is None:
            text = "rigid"
        else:
            text = formula(sketch.exact(value)) if varies(value) else sketch.text(value, 1, "F L²")
            text = text if "E" in text else f"EI = {text}"
        at, across = sketch.place(member, 0.4), sketch.seen(1j * sketch.tangent(member, 0.4))
        inward = (
            across if grade((((sketch.middle - at) / sketch.size - 1e-3j) / across).real) > 0 else -across
        )
        if text_width(text, SMALL_SIZE) < 110:
            scene.label(text, at, inward, GREY, size=SMALL_SIZE, optional=True)


def _stations(sketch: Sketch, axis: int, more: Sequence[Value]) -> list[tuple[float, Value]]:
    """The distinct x or y of the nodes, of the loads and of the crowns of level parabolas."""
    parts = sketch.parts
    loaded = [(name, at) for name, at in load_places(parts) if 0 < sketch.number(at) < 1]
    inner = list(more)
    for member in parts.members.values():
        start, end = parts.nodes[member.start][axis], parts.nodes[member.end][axis]
        if member.kind == "parabola" and axis:
            inner += [] if _is_inclined(sketch, member.name) else [start + member.rise]
        elif member.kind != "arc":
            inner += [start + (end - start) * at for name, at in loaded if name == member.name]
    every = _in_order(sketch, [*(point[axis] for point in parts.nodes.values()), *inner])
    if not sketch.symbolic:
        return every
    # Beside a beam, the ends of an arc can break its lengths into sums such as a + b - R.
    others = [node for name, curve in sketch.curves.items() if not curve.sweep for node in sketch.ends(name)]
    fewer = _in_order(sketch, [*(parts.nodes[node][axis] for node in others), *inner])
    return fewer if len(fewer) > 1 and _sums(fewer) == 0 < _sums(every) else every


def _in_order(sketch: Sketch, values: list[Value]) -> list[tuple[float, Value]]:
    values = [sp.cancel(value) for value in values] if sketch.symbolic else values
    distinct = {grade(sketch.number(value) / sketch.size): value for value in reversed(values)}
    return [(sketch.number(distinct[key]), distinct[key]) for key in sorted(distinct)]


def _sums(stations: list[tuple[float, Value]]) -> int:
    return sum(sp.expand(second - first).is_Add for (_, first), (_, second) in pairwise(stations))


def reach_of(scene: StructureScene, outward: complex) -> float:
    """How far, in points, what is already drawn stands out beyond the structure on one side."""
    sketch, away = scene.sketch, unit(scene.sketch.seen(outward))
    edge = sketch.seen(complex(sketch.box.right, sketch.box.bottom))
    scale = 220 / sketch.size  # about the smallest at which a model is shown
    reaches = [
        ((at - edge) * scale + offset) / away for at, offset in zip(scene.at, scene.offsets, strict=True)
    ]
    for label in scene.labels:
        width = text_width(label.text, label.size) if outward == 1 else label.size
        overhang = width * (0.4 + 0.6 * (label.toward / away).real)
        reaches.append(((label.at - edge) * scale + label.offset) / away + overhang)
    return 4.0 if sketch.oblique else max([0.0, *(reach.real for reach in reaches)])


def _radii(scene: StructureScene) -> None:
    sketch = scene.sketch
    centers: list[complex] = []
    for member in sketch.parts.members.values():
        curve = sketch.curves[member.name]
        if not curve.sweep or curve.center in centers or len(centers) >= 3:
            continue
        centers.append(curve.center)
        radius: Value = abs(curve.start - curve.center)
        at, center = sketch.place(member.name, 0.55), sketch.seen(curve.center)
        # The centre of a flat arc lies far outside the picture: only the end of its radius is drawn.
        reaches = exceeds(0.8 * sketch.size, abs(curve.center - sketch.box.middle))
        tail = center if reaches else at + 0.15 * sketch.size * unit(center - at)
        if sketch.symbolic:
            legs = (a - b for a, b in zip(sketch.parts.nodes[member.start], member.center, strict=True))
            radius = magnitude(*legs)
        scene.line([tail, at], Pen(GREY, 0.6))
        scene.arrowhead(at, at - center, GREY, 5, 1.5 * unit(center - at))
        if reaches:
            scene.circle(center, 1.0, Pen(GREY, 0.6, fill=GREY))
        text = sketch.text(radius) if sketch.symbolic else f"R = {sketch.text(radius, 1, 'L')}"
        scene.label(text, (tail + at) / 2, 1j * (center - at), GREY, size=SMALL_SIZE)


def _is_inclined(sketch: Sketch, member: str) -> bool:
    curve = sketch.curves[member]
    return abs((curve.end - curve.start).imag) > 1e-9 * sketch.size


def _rises(scene: StructureScene) -> None:
    """The rise of a parabola whose ends are not level is measured from its chord."""
    sketch = scene.sketch
    for name, curve in () if sketch.crowded else sketch.curves.items():
        if curve.rise and _is_inclined(sketch, name):
            start, end = sketch.seen(curve.start), sketch.seen(curve.end)
            scene.line([start, end], Pen(GREY, 0.6, dashed=True))
            text = sketch.text(sketch.parts.members[name].rise, curve.rise, "L")
            glyphs.dimension(scene, (start + end) / 2, sketch.place(name, 0.5), text, 0, GREY)
