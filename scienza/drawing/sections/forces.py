"""The forces on a section, as a key beside it.

On the section itself they would give away its centroid and its shear centre, which an exercise may ask for.
"""

from collections.abc import Mapping

import numpy as np
import sympy as sp

from scienza.arithmetic.values import Value, has_minus
from scienza.drawing import glyphs
from scienza.drawing.formulas import book_name
from scienza.drawing.scene import Scene
from scienza.drawing.style import LOAD, Pen

ROW = 54.0  # points
WAYS = {"Mx": 1, "My": 1j, "Vx": 1, "Vy": 1j, "V": 1j}


def sense_of(force: Value) -> int:
    """A symbol is drawn as positive."""
    return -1 if has_minus(sp.S(force)) else 1


def draw_forces(scene: Scene, senses: Mapping[str, int]) -> None:
    """Each of N, Mx, My, Mt, Vx and Vy, or V for a lone upright shear, with the sign that it has."""
    points = np.array(scene.at)
    anchor = complex(points.real.max(), (points.imag.min() + points.imag.max()) / 2)
    rows = min(len(senses), 3)
    for index, (name, sense) in enumerate(senses.items()):
        middle = complex(62 + 62 * (index // rows), ROW * ((rows - 1) / 2 - index % rows))
        if name == "N":
            glyphs.force_end_on(scene, anchor, sense, LOAD, middle)
            scene.label(name, anchor, 1, LOAD, offset=middle + 8)
        elif name == "Mt":
            scene.turning_arrow(anchor, sense, Pen(LOAD, 1.6), 17, offset=middle, half=2.3)
            scene.label(book_name(name), anchor, 0, LOAD, offset=middle)
        else:
            way, heads = sense * WAYS[name], 1 + name.startswith("M")
            glyphs.force(scene, anchor, way, gap=0, offset=middle + 17 * way, heads=heads)
            aside = 1 if way.imag else 1j
            scene.label(book_name(name), anchor, aside, LOAD, offset=middle + 3 * aside)
    if any(name.startswith("V") for name in senses):
        scene.notes.append("The shear passes through the shear centre.")
    if min(senses.values(), default=1) < 0:
        scene.notes.append("A negative force or moment is drawn the way that it really acts.")
