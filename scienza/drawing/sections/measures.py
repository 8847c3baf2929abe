"""The dimensions of a section, in its own numbers or symbols."""

from itertools import pairwise

import numpy as np

from scienza.arithmetic.ties import grade
from scienza.arithmetic.values import Value
from scienza.drawing import glyphs
from scienza.drawing.formulas import formula, magnitude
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
    left, bottom = scene.points.real.min(), scene.points.imag.min()
    for axis, (way, corner, offset) in enumerate([(1, 1j * bottom, -30j), (1j, left, -34)]):
        places = (scene.nodes / way).real
        levels = sorted({grade((places[node] - places[0]) / sketch.size): node for node in straight}.items())
        for (_, low), (_, high) in pairwise(levels if len(levels) <= MOST_STEPS + 1 else []):
            text = _text(given[high][axis] - given[low][axis])
            glyphs.dimension(
                scene, corner + way * places[low], corner + way * places[high], text, offset, GREY
            )
    radii: dict[str, int] = {}
    for wall, part in enumerate(walls):
        if part.center and abs(sketch.sweep[wall]) > 1 and len(radii) < 3:
            x, y = (p - c for p, c in zip(body.nodes[part.start], part.center, strict=True))
            radii.setdefault(_text(magnitude(x, y)), wall)
    for text, wall in radii.items():
        rim, along = scene.points[wall, len(AT) // 4], scene.tangents[wall, len(AT) // 4]
        center = rim + 1j * along * sketch.length[wall] / sketch.sweep[wall]
        scene.line([center, rim], Pen(GREY, 0.6, solid=False))
        scene.label(text, (center + rim) / 2, along, GREY, size=SMALL_SIZE, optional=True)
    _note_thicknesses(scene)


def _text(value: Value) -> str:
    return formula(value if getattr(value, "free_symbols", None) else float(value))


def _note_thicknesses(scene: SectionScene) -> None:
    groups: dict[str, list[str]] = {}
    for name, wall in scene.body.walls.items():
        groups.setdefault(_text(wall.thickness), []).append(name)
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
            f"Thickness from {_text(np.min(scene.sketch.thickness))} to "
            f"{_text(np.max(scene.sketch.thickness))}"
        )
