"""Loads, settlements, temperatures and misfits, drawn on a structure."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from math import hypot
from typing import NamedTuple

import numpy as np
import sympy as sp

from scienza.arithmetic.ties import grade
from scienza.arithmetic.values import Value, varies
from scienza.drawing import glyphs
from scienza.drawing.formulas import magnitude
from scienza.drawing.scales import Scales
from scienza.drawing.scene import unit
from scienza.drawing.structures.bands import draw_spread_loads
from scienza.drawing.structures.scene import StructureScene, clearance, roomiest
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.drawing.style import LOAD, ORANGE, PURPLE, REACTION, SKY, SMALL_SIZE, Pen
from scienza.drawing.units import dimension_of
from scienza.mechanics.model import PointLoad, total_misfits


class KnownForce(NamedTuple):
    """A force or a couple on a node, other than a load. Its components are "fx", "m", "my" and so on."""

    node: str
    components: Mapping[str, float]
    text: str
    color: str = REACTION

    @property
    def size(self) -> float:
        """That of a couple counts as 0, since it has no part in the scale of the forces."""
        return hypot(*(value for field, value in self.components.items() if field.startswith("f")))


def draw_loads(
    scene: StructureScene, scales: Scales | None = None, known: Sequence[KnownForce] = (), peak: float = 0.0
) -> Callable[[float], float]:
    """Everything that acts on the structure, with the forces to one scale, which also holds `peak`.

    Returns that scale: the length of the arrow of any other force.
    """
    sketch, scales = scene.sketch, scales or Scales()
    peak = max(peak, largest_force(sketch), *(force.size for force in known))

    def length_of(force: float) -> float:
        """Symbols have only sample values, so none of them is made to look negligible."""
        least = 22.0 * scales.size if sketch.symbolic else 0.0
        return max(scales.arrow(force, peak), least) * sketch.symbol_size

    for node, components, text, color in known:
        if components.get("m"):  # first, so that the forces keep outside it
            scene.couple(node, components["m"], text, color)
    draw_spread_loads(scene, scales)
    _point_loads(scene, length_of)
    _settlements(scene)
    _temperatures(scene)
    draw_misfits(scene)
    for force in known:
        if not force.components.get("m"):
            way = sum(sketch.way(field) * x for field, x in force.components.items() if x)
            length, heads = (length_of(force.size), 1) if force.size else (glyphs.FORCE_LENGTH, 2)
            scene.force(force.node, way, force.text, force.color, reacts=True, length=length, heads=heads)
    return length_of


def largest_force(sketch: Sketch) -> float:
    arrows = (arrow for load in sketch.parts.point_loads for arrow in _arrows(sketch, load))
    return max((size for _, size, _, heads in arrows if heads == 1), default=0.0)


def _point_loads(scene: StructureScene, length_of: Callable[[float], float]) -> None:
    sketch, written = scene.sketch, set()
    for load in sketch.parts.point_loads:
        if sign := _sign(sketch.number(load.m)):
            scene.couple(load.where, sign, sketch.text(load.m, sign, "F L"), at=_at(sketch, load))
    banded = {load.member for load in sketch.parts.spread_loads if scene.band_height}
    for load in sketch.parts.point_loads:
        for direction, size, text, heads in _arrows(sketch, load):
            length = length_of(size) if heads == 1 else glyphs.FORCE_LENGTH
            if load.where in banded or clearance(-direction, scene.shaded.get(load.where, [])) < 0.5:
                length = max(
                    length, scene.band_height + 8
                )  # or it would be lost among the arrows of the band
            label = "" if sketch.crowded and text in written else text
            scene.force(load.where, direction, label, at=_at(sketch, load), length=length, heads=heads)
            written.add(text)


def _arrows(sketch: Sketch, load: PointLoad[Value]) -> Iterator[tuple[complex, float, str, int]]:
    """The direction, size, label and number of heads of each arrow of a point load."""
    fields = ["fx", "fy", "fz", "mx", "my"]
    if all(isinstance(value, sp.Basic) and value.has(sp.sin, sp.cos) for value in (load.fx, load.fy)):
        # A force given by its angle is one arrow.
        fx, fy, fields = sketch.number(load.fx), sketch.number(load.fy), fields[2:]
        size = hypot(fx, fy)
        if size:
            text = sketch.text(magnitude(load.fx, load.fy)) if sketch.symbolic else sketch.text(size, 1, "F")
            yield sketch.seen(complex(fx, fy)), size, text, 1
    for field in fields:
        value, heads = getattr(load, field), 2 if field.startswith("m") else 1
        if number := sketch.number(value):
            text = sketch.text(value, number, dimension_of(field))
            yield _sign(number) * sketch.way(field), abs(number), text, heads


def _settlements(scene: StructureScene) -> None:
    sketch = scene.sketch
    for node, ux, uy, rotation in sketch.parts.settlements:
        at, pen = sketch.place(node), Pen(PURPLE, 1.2, dashed=True)
        for value, way in ((ux, 1), (uy, unit(sketch.seen(1j)))):
            if sign := _sign(sketch.number(value)):
                sides = sorted(
                    [1j * way, -1j * way],
                    key=lambda s: grade(s.imag - ((at - sketch.middle) * s.conjugate()).real / sketch.size),
                )
                tip = 27 * roomiest(sides, sketch.rays[node]) + 25 * sign * way
                scene.arrow(at, sign * way, pen, 25, tip)
                words = f"{node} settles {sketch.text(value, sign, 'L')}"  # the arrow may be near another
                scene.label(words, at, sign * way, PURPLE, offset=tip)
        if sign := _sign(sketch.number(rotation)):
            side = roomiest([1j, -1, 1, -1j], sketch.rays[node], 3)
            scene.turning_arrow(at, sign, pen, 26, side)
            scene.label(f"turns {sketch.text(rotation, sign, 'rad')}", at, side, PURPLE, offset=26 * side)


def _temperatures(scene: StructureScene) -> None:
    """Dashed lines on both sides of a member: orange where it is warmed, blue where it is cooled."""
    sketch = scene.sketch
    named: dict[str, list[str]] = {}
    for member, _, uniform, gradient in sketch.parts.temperatures:
        at = evenly(sketch.curves[member].chords)
        left = sketch.seen(1j * sketch.tangent(member, at))
        mean, difference = (
            float(sketch.along(value, member, evenly(4)).sum()) for value in (uniform, gradient)
        )
        for side in (1, -1):
            if warmth := -side * difference or mean:
                pen = Pen(ORANGE if warmth > 0 else SKY, 1.4, dashed=True)
                scene.line(sketch.outlines[member], pen, 4 * side * left / np.abs(left))
        causes = {"ΔT": uniform, "gradient": gradient}
        words = [_warming(sketch, *cause) for cause in causes.items() if _is_felt(sketch, member, cause[1])]
        named.setdefault(", ".join(words), []).append(member)
    for text, members in named.items():
        for group in sketch.groups(members)[: 1 if sketch.crowded else None]:
            left = unit(sketch.seen(1j * sketch.tangent(members[group[0]], 0.5)))
            scene.label(text, sketch.place(members[group[0]], 0.5), left, LOAD, offset=4 * left)


def draw_misfits(scene: StructureScene) -> None:
    """Two arrows beside a member: apart if it was made too long, and together if too short."""
    sketch = scene.sketch
    for member, length in total_misfits(sketch.parts).items():
        if not (sign := _sign(sketch.number(length))):
            continue
        # Away from the middle, where a diagonal is crossed and a rigidity is written.
        at, along = sketch.place(member, 0.3), sketch.heading(member, 0.3)
        side = max(1j * along, -1j * along, key=lambda s: grade(((sketch.outward(at) + 0.1j) / s).real))
        side = roomiest([side, -side], [ray for n in sketch.ends(member) for ray in scene.shaded.get(n, [])])
        for way in (along, -along):
            scene.arrow(at, sign * way, Pen(PURPLE, 1.2), 13, 7 * side + (15 if sign > 0 else 2) * way)
        text = f"{member}: {sketch.text(length, sign, 'L')} too {'long' if sign > 0 else 'short'}"
        scene.label(text, at, side, PURPLE, offset=10 * side, size=SMALL_SIZE, optional=sketch.crowded)


def _is_felt(sketch: Sketch, member: str, value: Value) -> bool:
    return bool(sketch.along(value, member, evenly(7)).any())


def _warming(sketch: Sketch, name: str, value: Value) -> str:
    if varies(value) and not sketch.symbolic:
        return f"varying {name}"
    text = sketch.text(value, 1, "°C" if name == "ΔT" else "°C/L")
    return text if "ΔT" in text and name == "ΔT" else f"{name} = {text}"


def _at(sketch: Sketch, load: PointLoad[Value]) -> float | None:
    return None if load.at is None else sketch.number(load.at)


def _sign(number: float) -> int:
    return int(np.sign(number))
