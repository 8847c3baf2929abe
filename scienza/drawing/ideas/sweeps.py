"""The area that a radius sweeps as its end runs along the midline."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scienza.drawing.scene import Floats, Path
from scienza.drawing.sections.scene import SectionScene
from scienza.drawing.style import BLUE, INK, PAPER, PURPLE, RED, Pen

COLORS = (RED, BLUE)  # anticlockwise and clockwise, as the warping's positive and negative are


class WallRun(NamedTuple):
    """A wall between two positions, in the order in which they are passed."""

    wall: int
    start: float
    stop: float


def points_on(scene: SectionScene, stretch: WallRun) -> Path:
    at: Floats = np.linspace(stretch.start, stretch.stop, 33 if scene.sketch.sweep[stretch.wall] else 2)
    return scene.sketch.points(at)[stretch.wall] + scene.sketch.origin


def draw_fan(scene: SectionScene, pole: complex, way: Sequence[WallRun]) -> complex:
    """Fill what is swept, in one colour for each sense, and return the point that is reached."""
    for stretch in way:
        points = points_on(scene, stretch)
        areas = ((points[:-1] - pole).conj() * (points[1:] - pole)).imag
        senses = np.sign(np.round(areas / scene.sketch.size**2, 12))
        for run in np.split(np.arange(len(senses)), np.flatnonzero(np.diff(senses)) + 1):
            if senses[run[0]]:
                color = COLORS[int(senses[run[0]] < 0)]
                fan = [pole, *points[run[0] : run[-1] + 2]]
                scene.line(fan, Pen(color, 0.5, fill=color, opacity=0.25, solid=False))
    return complex(points[-1])


def draw_radius(scene: SectionScene, pole: complex, point: complex, name: str) -> None:
    scene.line([pole, point], Pen(INK, 1.5))
    scene.circle(point, 4.0, Pen(PAPER, 0.8, fill=INK))
    scene.point(name, pole, PURPLE, pole - point or 1)
