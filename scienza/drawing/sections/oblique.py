"""A short length of the beam, standing upright and seen from above, with its end warped."""

import numpy as np

from scienza.arithmetic.ties import grade
from scienza.binding.sections.sketch import Array
from scienza.drawing.scene import Path, Scene
from scienza.drawing.sections.scene import AT, SectionScene
from scienza.drawing.style import BLUE, GREY, INK, Pen

DEPTH = 0.5 + 0.42j  # how a unit step along y is seen
_PIECES = 4  # of each wall, drawn from the back to the front


def seen(points: Path) -> Path:
    return points.real + DEPTH * points.imag


def warped_scene(flat: SectionScene, shares: Array, title: str) -> Scene:
    """`shares` is the warping along each wall, from -1 to 1."""
    scene, sketch = Scene(title), flat.sketch
    reach = 0.11 * min(sketch.size, 4 * float(sketch.length.max()))
    plane = seen(flat.points)
    top, base = plane + 1j * reach * shares, plane - 2.6j * reach
    last = len(AT) - 1
    steps = np.where(
        sketch.sweep != 0, 6 if flat.crowded else 1, last if len(plane) > 20 else last // _PIECES
    ).tolist()
    parts = [(wall, start, step) for wall, step in enumerate(steps) for start in range(0, last, step)]
    depths = [
        flat.points[wall, start].imag + flat.points[wall, start + step].imag for wall, start, step in parts
    ]
    edge = Pen(BLUE, 1.2 if len(plane) > 20 else 2.2)
    for part in np.argsort(-grade(np.array(depths) / sketch.size), kind="stable").tolist():
        wall, start, step = parts[part]
        some = slice(start, start + step + 1, step)
        tone = round(238 - 40 * abs(flat.tangents[wall, start + step // 2].imag))
        shade = f"#{tone - 8:02x}{tone:02x}{tone + 8:02x}"
        scene.line(
            np.concatenate([top[wall, some], base[wall, some][::-1]]),
            Pen(shade, 0.5, fill=shade, solid=False),
        )
        scene.line(base[wall, some], Pen(GREY, 0.8))
        for end in {0, last} & {start, start + step}:
            scene.line([top[wall, end], base[wall, end]], Pen(GREY, 0.8))
        scene.line(top[wall, some], edge)
    for wall, line in enumerate(plane):
        if len(plane) <= 20:
            scene.line(top[wall, flat.stations(wall)], edge._replace(width=1.0))  # also where it is hidden
        if len(plane) <= 20 or len(flat.body.sides[wall]) < 2:
            scene.line(line[flat.stations(wall)], Pen(INK, 0.7, dashed=True))
    tips = {
        node: top[wall, end]
        for wall, ends in enumerate(sketch.ends)
        for node, end in zip(ends, (0, -1), strict=True)
    }
    for node, tip in tips.items() if len(tips) <= 12 else []:
        scene.label(sketch.node_names[node], tip, 1j, size=11, bold=True)
    scene.notes.append("z points up. The warping is much enlarged; the plane section is dashed.")
    return scene
