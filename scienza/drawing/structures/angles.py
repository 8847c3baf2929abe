"""The angles that place a model's nodes, and those at which its supports and joints slide."""

from cmath import phase, rect
from math import degrees, isclose, pi, remainder, sin

import numpy as np
import sympy as sp

from scienza.arithmetic.ties import grade
from scienza.arithmetic.values import Value
from scienza.drawing.formulas import formula
from scienza.drawing.glyphs import JOINT_LENGTH
from scienza.drawing.scene import Scene, unit
from scienza.drawing.structures.joints import special_ends
from scienza.drawing.structures.scene import StructureScene, roomiest
from scienza.drawing.style import GREY, SMALL_SIZE, Pen
from scienza.text.notation import number_text

PEN = Pen(GREY, 0.6)


def draw_angle(scene: Scene, at: complex, direction: complex, text: str, radius: float = 24) -> None:
    """The acute angle between a direction and the horizontal."""
    level = 1 if direction.real > 0 else -1
    _draw_sector(scene, at, level * np.exp(1j * np.linspace(0, phase(direction / level), 9)), text, radius)


def _draw_sector(
    scene: Scene, at: complex, arc: np.ndarray, text: str, radius: float, offset: complex = 0
) -> None:
    """From a short line along the first direction of the `arc`."""
    scene.line(at, PEN, [offset, offset + arc[0] * (radius + 7)])
    scene.line(at, PEN, offset + radius * arc)
    side = arc[4] if abs(phase(arc[-1] / arc[0])) > pi / 8 else arc[0]
    scene.label(text, at, side, GREY, offset=offset + radius * arc[4], size=SMALL_SIZE)


def draw_symbolic_angles(scene: StructureScene) -> None:
    """Each angle that places a node, on the first member or arc that makes it."""
    sketch = scene.sketch
    if not sketch.symbolic or sketch.crowded:
        return
    places = (x for point in sketch.parts.nodes.values() for x in point if isinstance(x, sp.Basic))
    angles = {wave.args[0] for x in places for wave in x.atoms(sp.sin, sp.cos, sp.tan)}
    for angle in sorted((angle for angle in angles if angle.free_symbols), key=str):
        size, text = sketch.number(angle), formula(angle)
        if not _mark_arc(scene, size, text):
            _mark_slope(scene, size, text)


def draw_sliding_angles(scene: StructureScene) -> None:
    """Of each support and each joint that slides on a slant. Call it before the names."""
    sketch = scene.sketch
    if sketch.oblique or sketch.crowded:
        return
    for node, (_, angle) in sketch.parts.supports.items():
        _mark_sliding(scene, node, angle, 0)
    for (member, node), releases in special_ends(sketch).items():
        for rank, release in enumerate(each for each in releases if each.force != "M"):
            _mark_sliding(
                scene, node, release.angle, (rank + 0.5) * JOINT_LENGTH * sketch.leaving(member, node)
            )


def _mark_sliding(scene: StructureScene, node: str, angle: Value, offset: complex) -> None:
    """From the horizontal to the line of sliding, on the freer side. A number is in degrees, and acute."""
    sketch, turn = scene.sketch, scene.sketch.number(angle)
    if sp.S(sketch.exact(angle)).free_symbols:
        text = sketch.text(angle, turn)
    else:
        turn = remainder(turn, pi)
        if not grade(sin(2 * turn)):  # level or upright
            return
        text = f"{number_text(degrees(abs(turn)))}°"
    middle = rect(1, turn / 2)
    others = [unit(offset), -unit(offset)] if offset else scene.taken[node] + scene.shaded.get(node, [])
    side = roomiest([middle, -middle], others, pi)
    arc, at = side * np.exp(1j * np.linspace(-turn / 2, turn / 2, 9)), sketch.place(node)
    scene.line(at, PEN._replace(dashed=True), [offset, offset + 40 * arc[-1]])
    _draw_sector(scene, at, arc, text, 30, offset)
    scene.taken[node].append(side)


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
