"""A solid section in floats, cut into layers. One sweep of level lines checks the drawing and finds its edge.

Along a level line, material adds 1 to a count and a hole takes 1 away. In a sound drawing the count is 0 or
1 everywhere, and can change its pattern only at a corner or where two outlines cross.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value
from scienza.binding.sections.sketch import ROUND_OFF
from scienza.binding.sections.solid_parts import SolidPart
from scienza.errors import ModelError
from scienza.sections.chords import Index, Layer

_PROBE = math.sqrt(2) - 1  # of the way up a layer: off its middle, where a circle may touch a side
_WAYS = (1 + 1j, -1 - 1j)


class Edge(NamedTuple):
    """From its lower end to its upper one; half a circle if it has a `bulge`, its radius with a side."""

    name: Index
    low: complex
    high: complex
    bulge: float
    step: int  # of its part's own count, on crossing it to the right

    def x(self, y: float) -> float:
        above, below = max(self.high.imag - y, 0.0), max(y - self.low.imag, 0.0)
        if self.bulge:
            return self.low.real + math.copysign(math.sqrt(above * below), self.bulge)
        return self.low.real + (self.high.real - self.low.real) * below / (above + below)


class Slab(NamedTuple):
    """A layer, with its levels and its edges in floats."""

    layer: Layer
    low: float
    high: float
    spans: list[tuple[Edge, Edge]]

    def chord(self, y: float) -> list[tuple[float, float]]:
        return [(left.x(y), right.x(y)) for left, right in self.spans]

    def width(self, y: float) -> float:
        return sum(right - left for left, right in self.chord(y))


class SolidSketch:
    """Points are complex numbers, measured from `origin`."""

    def __init__(self, parts: Sequence[SolidPart], number: Callable[[Value], float]) -> None:
        self.parts = parts
        places = [[complex(number(x), number(y)) for x, y in part.points] for part in parts]
        self.origin = places[0][0]
        self.corners = [[point - self.origin for point in points] for points in places]
        self.radii = [0.0 if part.radius is None else number(part.radius) for part in parts]
        reach = [
            p + r * way for ps, r in zip(self.corners, self.radii, strict=True) for p in ps for way in _WAYS
        ]
        xs, ys = [p.real for p in reach], [p.imag for p in reach]
        self.size = math.hypot(max(xs) - min(xs), max(ys) - min(ys))
        self.tolerance = 1e-9 * self.size + ROUND_OFF * abs(self.origin)
        self.areas = [_area(ps) + math.pi * r * r for ps, r in zip(self.corners, self.radii, strict=True)]

    def check(self, names: Sequence[str]) -> None:
        for name, part, radius in zip(names, self.parts, self.radii, strict=True):
            if part.radius is not None and radius <= self.tolerance:
                raise ModelError(f"The radius of {name} is {plain(radius)}. Give it a positive value.")
        edges = self._edges(1)
        levels = sorted([*(y for y, _ in self._levels(1)), *self._crossings(edges)])
        for low, high in pairwise(levels):
            if high - low > self.tolerance:
                self._check_line(edges, low + _PROBE * (high - low), names)
        for name, area, corners in zip(names, self.areas, self.corners, strict=True):
            if abs(area) <= self.tolerance * max(abs(point - corners[0]) for point in corners):
                raise ModelError(
                    f"There is no area in {name}: its corners lie on one line. Move one of them."
                )

    def _check_line(self, edges: list[Edge], y: float, names: Sequence[str]) -> None:
        for left, right, counts in self._gaps(edges, y):
            place = complex((left.x(y) + right.x(y)) / 2, y) + self.origin
            if fault := _fault(counts, self.parts, names):
                where = f"({plain(place.real, 3)}, {plain(place.imag, 3)})"
                raise ModelError(fault.replace("{}", where))

    def _gaps(self, edges: list[Edge], y: float) -> Iterator[tuple[Edge, Edge, Counter[int]]]:
        """Each stretch of a level line between two edges, and how often each part covers it."""
        met = sorted((edge.x(y), n) for n, edge in enumerate(edges) if edge.low.imag < y < edge.high.imag)
        counts: Counter[int] = Counter()
        for (left_x, left), (right_x, right) in pairwise(met):
            part = edges[left].name[0]
            counts[part] += edges[left].step
            if not counts[part]:
                del counts[part]
            if right_x - left_x > self.tolerance:
                yield edges[left], edges[right], counts

    def _levels(self, turn: complex, only: int | None = None) -> list[tuple[float, Index]]:
        """Of the corners, from the lowest up. Those that are level with another are left out."""
        found = []
        for part, (corners, radius) in enumerate(zip(self.corners, self.radii, strict=True)):
            heights = [(point * turn).imag for point in corners]
            if radius:
                heights = [heights[0] - radius, heights[0], heights[0] + radius]
            found += [(y, (part, n)) for n, y in enumerate(heights) if only in (None, part)]
        distinct: list[tuple[float, Index]] = []
        for y, corner in sorted(found):
            if not distinct or y - distinct[-1][0] > self.tolerance:
                distinct.append((y, corner))
        return distinct

    def _edges(self, turn: complex) -> list[Edge]:
        edges = []
        for part, (corners, radius) in enumerate(zip(self.corners, self.radii, strict=True)):
            points, sense = [point * turn for point in corners], 1 if self.areas[part] >= 0 else -1
            if radius:
                low, high = points[0] - 1j * radius, points[0] + 1j * radius
                edges += [Edge((part, 0), low, high, -radius, 1), Edge((part, 1), low, high, radius, -1)]
                continue
            for n, (a, b) in enumerate(zip(points, points[1:] + points[:1], strict=True)):
                rises = b.imag > a.imag
                edges.append(Edge((part, n), a, b, 0, -sense) if rises else Edge((part, n), b, a, 0, sense))
        return edges

    def _crossings(self, edges: list[Edge]) -> Iterator[float]:
        """The levels at which two outlines may cross."""
        start, end = (np.array([edge[i] for edge in edges if not edge.bulge], complex) for i in (1, 2))
        step, apart = end - start, start - start[:, None]
        with np.errstate(all="ignore"):
            across = (step[:, None].conj() * step).imag
            mine, theirs = (apart.conj() * step).imag / across, (apart.conj() * step[:, None]).imag / across
            crossed = (abs(mine - 0.5) < 0.5) & (abs(theirs - 0.5) < 0.5)
            yield from (start.imag[:, None] + mine * step.imag[:, None])[crossed].tolist()
            circles = [(ps[0], r) for ps, r in zip(self.corners, self.radii, strict=True) if r]
            for center, radius in circles:
                seen = (center - start) / step
                half = np.sqrt((radius / abs(step)) ** 2 - seen.imag**2)
                for at in (seen.real - half, seen.real + half):
                    yield from (start + at * step).imag[abs(at - 0.5) < 0.5].tolist()
        for (a, first), (b, second) in combinations(circles, 2):
            if abs(first - second) < abs(b - a) < first + second:
                along = 0.5 + (first**2 - second**2) / (2 * abs(b - a) ** 2)
                aside = math.sqrt(abs((first / abs(b - a)) ** 2 - along**2))
                yield from ((a + (b - a) * complex(along, side * aside)).imag for side in (1, -1))

    def slabs(self, along: complex = 1j, only: int | None = None) -> list[Slab]:
        """The material, or `only` one part, turned so that `along` points up. From the lowest slab up."""
        turn = 1j / along
        edges = [edge for edge in self._edges(turn) if only in (None, edge.name[0])]
        found: list[Slab] = []
        for (low, first), (high, last) in pairwise(self._levels(turn, only)):
            spans = self._spans(edges, low + _PROBE * (high - low), only is not None)
            if found and found[-1].spans == spans and found[-1].width(low) > 1e5 * self.tolerance:
                below = found.pop()
                low, first = below.low, below.layer.low
            names = [(left.name, right.name) for left, right in spans]
            found.append(Slab(Layer(first, last, names), low, high, spans))
        while found and not found[-1].spans:  # a hole may take away a whole end
            found.pop()
        while found and not found[0].spans:
            found.pop(0)
        return found

    def _spans(self, edges: list[Edge], y: float, holes_too: bool) -> list[tuple[Edge, Edge]]:
        spans: list[tuple[Edge, Edge]] = []
        was_inside = False
        for left, right, counts in self._gaps(edges, y):
            is_inside = bool(counts) if holes_too else _cover(counts, self.parts) == 1
            if is_inside:
                spans.append((spans.pop()[0] if was_inside else left, right))
            was_inside = is_inside
        return spans

    @cached_property
    def level_slabs(self) -> list[Slab]:
        return self.slabs()

    def holds(self, point: complex) -> bool:
        """Whether a point lies in the material or on its edge."""
        return any(self.slab_holds(slab, point) for slab in self.level_slabs)

    def slab_holds(self, slab: Slab, point: complex) -> bool:
        near = 1000 * self.tolerance  # a user gives a point of a slanting edge to six or seven digits
        if not slab.low - near <= point.imag <= slab.high + near:
            return False
        below, above = (slab.chord(min(max(point.imag + dy, slab.low), slab.high)) for dy in (-near, near))
        spans = zip(below, above, strict=True)
        return any(min(a[0], b[0]) - near <= point.real <= max(a[1], b[1]) + near for a, b in spans)


def _area(corners: list[complex]) -> float:
    """Positive if they run anticlockwise."""
    return sum((a.conjugate() * b).imag for a, b in zip(corners, corners[1:] + corners[:1], strict=True)) / 2


def _cover(counts: Counter[int], parts: Sequence[SolidPart]) -> int:
    return sum(-1 if parts[part].hole else 1 for part in counts)


def _fault(counts: Counter[int], parts: Sequence[SolidPart], names: Sequence[str]) -> str:
    """What is wrong where the parts cover a point so often. {} stands for the point."""
    for part, count in counts.items():
        if count != 1:
            return (
                f"The outline of {names[part]} crosses itself, near {{}}. "
                "List its corners in the order in which you meet them going round."
            )
    cover = _cover(counts, parts)
    if cover in (0, 1):
        return ""
    guilty = [names[part] for part in sorted(counts) if parts[part].hole == (cover < 0)]
    if cover > 1:
        return (
            f"At {{}}, {guilty[0]} and {guilty[1]} overlap, so that area would count twice. Parts may only "
            "touch: move one, or if it is a hole, give it hole=True."
        )
    if len(guilty) > 1:
        return f"At {{}}, {guilty[0]} and {guilty[1]} overlap. Move one, or draw the two as one hole."
    return f"At {{}}, {guilty[0]} lies outside the material. Move the hole, or make it smaller."
