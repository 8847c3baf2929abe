"""A section in a scene: its walls at true thickness, their names, its cells and its notable points."""

import cmath
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from scienza.arithmetic.interface import Function, Sampled
from scienza.arithmetic.ties import exceeds, first_largest, grade
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.sketch import Array, WallSketch
from scienza.drawing.scene import Path, Scene, unit
from scienza.drawing.style import GREEN, GREY, HOLLOW, INK, PURPLE, SMALL_SIZE, Pen

METAL = Pen("#9a9a9a", 1.0, fill="#9a9a9a")
MOST_NAMES = 60
MIDDLE_FIRST = 1.5  # a cell's name leaves its middle only for a place with so many times the room
AT = np.linspace(0, 1, 25)  # where the walls are sampled
MIDDLE = len(AT) // 2
EVERY, SOME, ENDS = slice(None), slice(None, None, 2), slice(None, None, len(AT) - 1)


class WallScene(Scene):
    """Needs only a sketch, so it can show a drawing that makes no sense as a section."""

    def __init__(self, sketch: WallSketch, title: str = "") -> None:
        super().__init__(title)
        self.sketch = sketch
        self.nodes: Path = sketch.nodes + sketch.origin
        self.points: Path = sketch.points(AT) + sketch.origin
        self.tangents: Path = sketch.tangents(AT)
        self.crowded = len(sketch.wall_names) > MOST_NAMES

    def stations(self, wall: int, curved: bool = False) -> slice:
        """The samples that a wall needs, under a `curved` diagram or a straight one."""
        return EVERY if self.sketch.sweep[wall] else SOME if curved else ENDS

    def walls(self) -> None:
        sketch, lips = self.sketch, self._lips()
        halves = 0.5j * sketch.thickness[:, None] * self.tangents
        if not self.crowded:
            for corner in self._corners():
                self.line(corner, METAL)
        points = self.points.copy()
        for wall, ends in enumerate(sketch.ends if lips else ()):
            gap = min(0.012 * sketch.size, 0.03 * sketch.length[wall])  # so that a slit can be seen
            for end, node, inward in ((0, ends[0], 1), (-1, ends[1], -1)):
                if node in lips:
                    points[wall, end] += inward * gap * self.tangents[wall, end]
        for wall, (left, right) in enumerate(zip(points + halves, points - halves, strict=True)):
            stations = self.stations(wall)
            self.line(left[stations].tolist() + right[stations].tolist()[::-1], METAL)

    def _lips(self) -> set[int]:
        """The nodes that share their point with another."""
        places = grade(self.sketch.nodes / self.sketch.size).tolist()
        count = Counter(places)
        return {node for node, place in enumerate(places) if count[place] > 1}

    def _corners(self) -> list[list[complex]]:
        """The mitre that fills the outer side of each bend."""
        sketch, corners, thickness = self.sketch, [], self.sketch.thickness.tolist()
        for node, fan in zip(self.nodes.tolist(), sketch.fans, strict=True):
            for first, second in zip(fan, fan[1:] + fan[:1], strict=True):
                u, v = cmath.rect(1, sketch.bearings[first]), cmath.rect(1, sketch.bearings[second])
                if (sine := (v / u).imag) < -1e-3:
                    a, b = thickness[first // 2] / 2, thickness[second // 2] / 2
                    tip = [node + (b * u + a * v) / sine] if grade(sine) < -0.5 else []
                    corners.append([node, node + 1j * a * u, *tip, node - 1j * b * v])
        return corners

    def free_side(self, node: int) -> complex:
        """The direction from a node that is farthest from its walls."""
        bearings = [self.sketch.bearings[end] for end in self.sketch.fans[node]]
        if not bearings:
            return 1j
        gaps = [after - before for before, after in pairwise([*bearings, bearings[0] + 2 * np.pi])]
        ways = [cmath.rect(1, bearing + gap / 2) for bearing, gap in zip(bearings, gaps, strict=True)]
        inward = self._away(node).conjugate()
        return ways[
            first_largest([gap + 0.1 * (way * inward).real for gap, way in zip(gaps, ways, strict=True)])
        ]

    @cached_property
    def _middle(self) -> complex:
        return complex(self.points.mean())

    def _away(self, node: int) -> complex:
        """The direction of a node from the middle of the drawing, or 0 if it is the middle."""
        arm = complex(self.nodes[node]) - self._middle
        return unit(arm) if grade(arm / self.sketch.size) else 0j

    def node_names(self, color: str = INK, optional: bool = False) -> None:
        sketch, lips = self.sketch, self._lips()
        for node, name in enumerate([] if self.crowded else sketch.node_names):
            toward = self.free_side(node)
            if node in lips and len(sketch.fans[node]) == 1:  # beside its own lip, not the other
                outward, across = self._away(node) or 1, 1j * toward
                toward = (across if grade((across / outward).real) > 0 else -across) - toward
            thickest = max((sketch.thickness[end // 2] for end in sketch.fans[node]), default=0)
            clear = unit(toward) * thickest / 2
            at = complex(self.nodes[node] + clear)
            self.label(name, at, toward, color, size=11, bold=True, optional=optional)


class SectionScene(WallScene):
    """A scene of a body in floats."""

    def __init__(self, body: DrawnBody, title: str = "") -> None:
        super().__init__(body.layout.sketch, title)
        self.body = body
        self.centroid = self.place(body.centroid)

    @cached_property
    def outward(self) -> Path:
        """Unit normals, out of the cell for an outer wall, and otherwise away from the centroid."""
        left = 1j * self.tangents
        away = self.points[:, MIDDLE] - self.centroid + 1e-4 * self.sketch.size * (1 + 2j)
        sides = np.where((away / left[:, MIDDLE]).real > 0, 1, -1)
        for wall, cells in enumerate(self.body.sides):
            if len(cells) == 1:
                sides[wall] = -sum(cells.values())
        return left * sides[:, None]

    def sampled(self, functions: Sequence[Function]) -> Array:
        """A row for each wall, with its function's values at `AT`."""
        spans: list[Any] = [midline.interval for midline in self.body.midlines]
        samplers = {span: span.sampler(AT) for span in set(spans)}
        return np.array([samplers[span](f) for span, f in zip(spans, functions, strict=True)])

    def wall_names(self, color: str, written: bool) -> None:
        """Each name with an arrowhead for the wall's sense."""
        if self.crowded:
            return
        names, thickness = self.sketch.wall_names, self.sketch.thickness.tolist()
        middles, ways, sides = (v[:, MIDDLE].tolist() for v in (self.points, self.tangents, self.outward))
        for name, middle, along, out, t in zip(names, middles, ways, sides, thickness, strict=True):
            self.arrowhead(middle, along, color, 7, 3.5 * along)
            self.label(name * written, middle + out * t / 2, out, color, size=SMALL_SIZE)

    def cell_names(self, avoid: Sequence[complex] = ()) -> None:
        if self.crowded or not self.body.circuits:
            return
        ring = HOLLOW._replace(color=GREY, width=0.7, solid=False)
        for circuit, place in zip(self.body.circuits, self._insides(avoid), strict=True):
            self.circle(place, 7.0, ring)
            self.label(circuit.name, place, 0, GREY, size=SMALL_SIZE if len(circuit.name) < 2 else 8.0)

    def _insides(self, avoid: Sequence[complex]) -> list[complex]:
        """A point of each cell with room round it, whatever its shape: if possible, its middle."""
        circuits = self.body.circuits
        senses = np.zeros((len(circuits), len(self.points)))
        for row, circuit in zip(senses, circuits, strict=True):
            row[list(circuit.senses)] = list(circuit.senses.values())
        lengths = np.abs(senses) * self.sketch.length
        perimeters = lengths.sum(axis=1)
        middles = lengths @ self.points.mean(axis=1) / perimeters
        # In a long cell this is half its width, and in a square one a quarter.
        breadths = np.array([circuit.area for circuit in circuits]) / perimeters
        rooms = self._room(middles, senses, avoid)
        for cell in np.flatnonzero(exceeds(breadths, rooms)).tolist():
            walls = list(circuits[cell].senses)
            inward = 1j * senses[cell, walls] * self.tangents[walls, MIDDLE] * breadths[cell]
            others = (self.points[walls, MIDDLE, None] + np.outer(inward, [1, 2])).ravel()
            best = first_largest(
                np.append(MIDDLE_FIRST * rooms[cell], self._room(others, senses[cell], avoid))
            )
            middles[cell] = np.append(middles[cell], others)[best]
        return middles.tolist()

    def _room(self, places: Path, senses: Array, avoid: Sequence[complex]) -> Array:
        """How far each place is from all that is drawn, or 0 if walls with these senses do not enclose it."""
        corners = self.points[:, ::4] if self.sketch.sweep.any() else self.points[:, ENDS]
        rays = corners - places[:, None, None]
        winding = (senses * np.angle(rays[..., 1:] * rays[..., :-1].conj()).sum(axis=2)).sum(axis=1)
        gaps = np.append(self.points, avoid) - places[:, None]
        return np.sqrt((gaps.real**2 + gaps.imag**2).min(axis=1)) * (winding > 3)

    def place(self, point: Sequence[Sampled]) -> complex:
        """Where a point of the body is drawn."""
        return complex(*point) + self.sketch.origin

    def point(self, name: str, at: complex, color: str, toward: complex = 1 + 1j) -> None:
        self.dot(at, 2.6, color)
        distances = abs(self.points - at).min(axis=1)
        within = self.sketch.thickness[
            exceeds(np.maximum(self.sketch.thickness, self.sketch.length / len(AT)), distances)
        ]
        self.label(name, at + 0.7 * unit(toward) * within.max(initial=0), toward, color)

    def centers(self, centroid: complex, shear_center: complex, toward: complex) -> None:
        """G and S, under one label where they coincide."""
        together = abs(shear_center - centroid) < 1e-6 * self.body.size
        self.point("" if together else "G", centroid, GREEN)
        self.point("G ≡ S" if together else "S", shear_center, PURPLE, 1 + 1j if together else toward)
