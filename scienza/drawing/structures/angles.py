"""The angles that a model's symbols stand for."""

from cmath import phase
from math import isclose, pi

import numpy as np
import sympy as sp

from scienza.drawing.formulas import formula
from scienza.drawing.scene import Scene, unit
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.style import GREY, SMALL_SIZE, Pen

PEN = Pen(GREY, 0.6)


def draw_angle(scene: Scene, at: complex, direction: complex, text: str, radius: float = 24) -> None:
    """The acute angle between a direction and the horizontal."""
    level = 1 if direction.real > 0 else -1
    _draw_sector(scene, at, level * np.exp(1j * np.linspace(0, phase(direction / level), 9)), text, radius)


def _draw_sector(scene: Scene, at: complex, arc: np.ndarray, text: str, radius: float) -> None:
    """From a short line along the first direction of the `arc`."""
    scene.line(at, PEN, [0, arc[0] * (radius + 7)])
    scene.line(at, PEN, radius * arc)
    side = arc[4] if abs(phase(arc[-1] / arc[0])) > pi / 8 else arc[0]
    scene.label(text, at, side, GREY, offset=radius * arc[4], size=SMALL_SIZE)


def draw_symbolic_angles(scene: StructureScene) -> None:
    """Each angle that places a node, on the first member or arc that makes it; and each slanted support's."""
    sketch = scene.sketch
    if not sketch.symbolic or sketch.crowded:
        return
    places = (x for point in sketch.parts.nodes.values() for x in point if isinstance(x, sp.Basic))
    angles = {wave.args[0] for x in places for wave in x.atoms(sp.sin, sp.cos, sp.tan)}
    for angle in sorted((angle for angle in angles if angle.free_symbols), key=str):
        size, text = sketch.number(angle), formula(angle)
        if not _mark_arc(scene, size, text):
            _mark_slope(scene, size, text)
    for node, (_, angle) in sketch.parts.supports.items():
        if getattr(angle, "free_symbols", None) and not sketch.oblique:
            arc = np.exp(1j * np.linspace(0, sketch.number(angle), 9))
            scene.line(sketch.place(node), PEN._replace(dashed=True), [0, 40 * arc[-1]])
            _draw_sector(scene, sketch.place(node), arc, formula(angle), 30)


def _mark_arc(scene: StructureScene, size: float, text: str) -> bool:
    """At the centre, between the radii that hold the whole arc or its first half."""
    sketch = scene.sketch
    for curve in sketch.curves.values():
        for share in (1.0, 0.5):
            if isclose(share * abs(curve.sweep), size):
                center, rim = sketch.seen(curve.center), sketch.seen(curve.point(np.linspace(0, share, 9)))
                scene.line([rim[0], center, rim[-1]], PEN._replace(dashed=True))
                _draw_sector(scene, center, (rim - center) / np.abs(rim - center).max(), text, 24)
                return True
    return False


def _mark_slope(scene: StructureScene, size: float, text: str) -> None:
    """At the lower end of a straight member, from the level or from the upright."""
    sketch = scene.sketch
    for curve in (curve for curve in sketch.curves.values() if curve.chords == 1):
        foot, head = sorted([curve.start, curve.end], key=lambda point: point.imag)
        way = unit(head - foot)
        for base in (1, 1j, -1):
            if isclose(abs(turn := phase(way / base)), size):
                arc = sketch.seen(base * np.exp(1j * np.linspace(0, turn, 9)))
                _draw_sector(scene, sketch.seen(foot), arc, text, 48 if sketch.oblique else 28)
                return
