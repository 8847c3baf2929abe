"""A solid section in a scene, and what is drawn on any section: its principal axes and its core."""

import cmath
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from scienza.arithmetic.floating import Floating
from scienza.arithmetic.ties import grade
from scienza.binding.sections.solid_sketch import Edge, Slab, SolidSketch
from scienza.binding.sections.solids import SolidBody, SolidModel, lay_out_solid
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Path, Scene
from scienza.drawing.sections.measures import draw_chains, length_text
from scienza.drawing.style import BESIDE, GREEN, GREY, INK, ORANGE, SMALL_SIZE, Pen
from scienza.readings.bending import AnyBody, principal_inertias

MATERIAL = Pen("#e2e2e2", 0.5, fill="#e2e2e2", solid=False)
EDGE = Pen(INK, 1.2)
AXIS = Pen(GREEN, 0.7, dashed=True, solid=False)
CORE = Pen(ORANGE, 1.0, fill=ORANGE, opacity=0.35, solid=False)
_ROUND = (1 - np.cos(np.linspace(0, np.pi, 33))) / 2


class SolidScene(Scene):
    """A scene of a body in floats."""

    def __init__(self, body: SolidBody, title: str = "") -> None:
        super().__init__(title)
        self.body, self.sketch = body, body.layout.sketch
        self.centroid = complex(*map(body.arithmetic.estimate, body.centroid)) + self.sketch.origin

    def _along(self, slab: Slab, edge: Edge) -> list[complex]:
        levels = slab.low + (slab.high - slab.low) * _ROUND if edge.bulge else (slab.low, slab.high)
        return [complex(edge.x(y), y) + self.sketch.origin for y in levels]

    @cached_property
    def sides(self) -> list[tuple[list[complex], list[complex]]]:
        """The left and the right side of each stretch of material, from below."""
        slabs = self.sketch.level_slabs
        return [(self._along(s, left), self._along(s, right)) for s in slabs for left, right in s.spans]

    @property
    def points(self) -> Path:
        return np.array([point for left, right in self.sides for point in left + right])

    def material(self) -> None:
        for left, right in self.sides:
            self.line(left + right[::-1], MATERIAL)
        for left, right in self.sides:
            self.line(left, EDGE)
            self.line(right, EDGE)
        slabs = self.sketch.level_slabs
        for below, above in pairwise([None, *slabs, None]):
            level = above.low if above else slabs[-1].high
            # A level stretch is an edge where only one of the two slabs has material.
            ends = sorted(x for slab in (below, above) if slab for span in slab.chord(level) for x in span)
            for start, end in zip(ends[::2], ends[1::2], strict=True):
                if end - start > self.sketch.tolerance:
                    self.line([complex(x, level) + self.sketch.origin for x in (start, end)], EDGE)

    def measures(self) -> None:
        parts, sketch = self.body.parts, self.sketch
        given = [point for part in parts for point in part.points]
        places = [point + sketch.origin for corners in sketch.corners for point in corners]
        draw_chains(self, list(zip(places, given, strict=True)), self.points, overall=True)
        circles = [n for n, radius in enumerate(sketch.radii) if radius]
        for rank, n in enumerate(circles[:4]):
            center, way = sketch.corners[n][0] + sketch.origin, cmath.rect(1, 0.6 + 1.7 * rank)
            rim = center + sketch.radii[n] * way
            self.line([center, rim], Pen(GREY, 0.6, solid=False))
            self.arrowhead(rim, way, GREY, 5)
            self.label(f"radius {length_text(parts[n].radius or 0)}", rim, way, GREY, size=SMALL_SIZE)


def solid_picture(section: SolidModel, marks: bool = True) -> Picture:
    layout = lay_out_solid(section.parts)  # in floats at once: a picture needs no exact work
    return Picture([solid_scene(SolidBody(Floating(layout.sample), section.parts, layout), marks)])


def solid_scene(body: SolidBody, marks: bool = True) -> Scene:
    """`marks` are the centroid, the principal axes and the core."""
    scene = SolidScene(body)
    scene.material()
    scene.measures()
    if marks:
        draw_core(scene, body, scene.points, scene.centroid)
        draw_principal_axes(scene, body, scene.points, scene.centroid)
        draw_point(scene, "G", scene.centroid, GREEN)
        scene.notes.append("G centroid, 1 and 2 principal axes, the core in orange")
    return scene


def parts_picture(
    body: SolidBody, outlines: Sequence[Sequence[complex]], middles: Sequence[complex]
) -> Picture:
    """The section divided into numbered parts, with the axes that their coordinates are given in."""
    scene = SolidScene(body.in_floats)
    scene.material()
    for outline in outlines:
        scene.line([*outline, *outline[:1]], Pen(GREY, 0.6, dashed=True, solid=False))
    for number, middle in enumerate(middles if len(middles) > 1 else [], 1):
        scene.label(str(number), middle, 0, INK, size=SMALL_SIZE, bold=True)
    scene.measures()
    if abs(scene.centroid) < 2 * body.size:
        for name, way in (("x", 1), ("y", 1j)):
            scene.arrow(0, way, Pen(GREY, 0.7, solid=False), 22, 22 * way)
            scene.label(name, 0, way, GREY, offset=22 * way, size=SMALL_SIZE, optional=True)
    return Picture([scene], width=BESIDE, height=260)


def bare_solid_scene(section: SolidModel, values: Mapping[str, float]) -> Scene | None:
    """The numbered parts alone, unchecked."""
    if not section.parts or not section.survey()[0].keys() <= values.keys():
        return None
    sketch = SolidSketch(section.parts, Floating(values).number)
    scene = Scene()
    for number, (corners, radius) in enumerate(zip(sketch.corners, sketch.radii, strict=True), 1):
        points = corners[0] + radius * np.exp(2j * np.pi * np.arange(48) / 48) if radius else corners
        outline = [point + sketch.origin for point in [*points, points[0]]]
        scene.line(outline, EDGE._replace(dashed=sketch.parts[number - 1].hole))
        scene.label(str(number), outline[0], 1 + 1j, optional=True)
    return scene


def draw_point(scene: Scene, name: str, at: complex, color: str, toward: complex = 1 + 1j) -> None:
    scene.dot(at, 2.6, color)
    scene.label(name, at, toward, color)


def draw_principal_axes(scene: Scene, body: AnyBody, outline: Path, centroid: complex) -> None:
    first = cmath.rect(1, float(principal_inertias(body).angle))
    for name, way in (("1", first), ("2", 1j * first)):
        reach = ((outline - centroid) / way).real
        ends = [
            centroid + way * (x + side * 0.06 * body.size)
            for x, side in ((reach.min(), -1), (reach.max(), 1))
        ]
        scene.line(ends, AXIS)
        scene.label(name, ends[1], way, GREEN, size=SMALL_SIZE)


def draw_core(scene: Scene, body: AnyBody, outline: Path, centroid: complex) -> None:
    """Each side of the convex outline, taken as the neutral axis, gives one corner of the core."""
    hull = _convex_hull(((outline.ravel() - centroid) / body.size).tolist())
    Ix, Iy, Ixy = (body.arithmetic.estimate(I / body.area) for I in body.inertia)
    corners = []
    for start, end in pairwise([*hull, hull[0]] if len(hull) > 2 else []):
        outward = -1j * (end - start)
        n = outward / ((start * outward.conjugate()).real * body.size)
        corners.append(centroid - complex(Iy * n.real + Ixy * n.imag, Ixy * n.real + Ix * n.imag))
    scene.line(corners, CORE)


def _convex_hull(points: list[complex]) -> list[complex]:
    """Anticlockwise, by a chain below and a chain above."""
    ordered = sorted(points, key=lambda point: (grade(point.real), point.imag))
    hull: list[complex] = []
    for run in (ordered, ordered[::-1]):
        chain: list[complex] = []
        for point in run:
            while len(chain) > 1 and ((chain[-1] - chain[-2]).conjugate() * (point - chain[-2])).imag < 1e-9:
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull
