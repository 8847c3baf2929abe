"""The dimensions of a section, in its own numbers or symbols."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from scienza.arithmetic.ties import grade
from scienza.arithmetic.values import Value, is_number
from scienza.binding.sections.parts import Coordinates
from scienza.drawing import glyphs
from scienza.drawing.formulas import magnitude, value_label
from scienza.drawing.scene import Path, Scene
from scienza.drawing.sections.scene import AT, SectionScene
from scienza.drawing.style import GREY, SMALL_SIZE, Pen

MOST_STEPS = 8


def draw_measures(scene: SectionScene) -> None:
    """A chain of dimensions along each axis, the radii, and a note of the thicknesses."""
    body, sketch = scene.body, scene.sketch
    walls = list(body.walls.values())
    straight = sorted(
        {node for wall, ends in zip(walls, sketch.ends, strict=True) if not wall.center for node in ends}
    )
    given = list(body.nodes.values())
    draw_chains(scene, [(scene.nodes[node], given[node]) for node in straight], scene.points)
    radii: dict[str, int] = {}
    for wall, part in enumerate(walls):
        if part.center and abs(sketch.sweep[wall]) > 1 and len(radii) < 3:
            x, y = (p - c for p, c in zip(body.nodes[part.start], part.center, strict=True))
            radii.setdefault(length_text(magnitude(x, y)), wall)
    for text, wall in radii.items():
        rim, along = scene.points[wall, len(AT) // 4], scene.tangents[wall, len(AT) // 4]
        center = rim + 1j * along * sketch.length[wall] / sketch.sweep[wall]
        scene.line([center, rim], Pen(GREY, 0.6, solid=False))
        scene.label(text, (center + rim) / 2, along, GREY, size=SMALL_SIZE, optional=True)
    _note_thicknesses(scene)


def draw_chains(
    scene: Scene, points: Sequence[tuple[complex, Coordinates]], outline: Path, overall: bool = False
) -> None:
    """From level to level of points, each as drawn and as given. The `overall` size may stand outside."""
    left, bottom = outline.real.min(), outline.imag.min()
    size = math.hypot(np.ptp(outline.real), np.ptp(outline.imag))
    for axis, (way, corner, offset) in enumerate([(1, 1j * bottom, -30j), (1j, left, -34)]):
        places = [((place / way).real, given[axis]) for place, given in points]
        by_level = {grade((place - places[0][0]) / size): (place, given) for place, given in places}
        levels = [by_level[level] for level in sorted(by_level)]
        steps = [(pair, offset) for pair in pairwise(levels)] if len(levels) <= MOST_STEPS + 1 else []
        if overall and len(levels) > 2:
            steps.append(((levels[0], levels[-1]), offset * ((1.8 + 0.4 * axis) if steps else 1)))
        for ((low, start), (high, end)), aside in steps:
            glyphs.dimension(
                scene, corner + way * low, corner + way * high, length_text(end - start), aside, GREY
            )


def length_text(value: Value) -> str:
    return value_label(float(value) if is_number(value) else value, "L")


def _note_thicknesses(scene: SectionScene) -> None:
    groups: dict[str, list[str]] = {}
    for name, wall in scene.body.walls.items():
        groups.setdefault(length_text(wall.thickness), []).append(name)
    *others, usual = sorted(groups, key=lambda text: len(groups[text]))
    if not others:
        scene.notes.append(f"Thickness {usual}")
    elif sum(len(groups[text]) for text in others) <= 10:
        listed = [
            ("{} (wall {})" if len(groups[text]) == 1 else "{} (walls {})").format(
                text, ", ".join(groups[text])
            )
            for text in others
        ]
        scene.notes.append(f"Thickness: {', '.join(listed)}, {usual} (the rest)")
    elif not scene.body.layout.sample:
        scene.notes.append(
            f"Thickness from {length_text(np.min(scene.sketch.thickness))} to "
            f"{length_text(np.max(scene.sketch.thickness))}"
        )
