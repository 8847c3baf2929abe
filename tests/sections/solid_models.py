"""Random solid sections, and a slow, plain calculation of their stresses that shares nothing with scienza."""

import cmath
import math
import random
from typing import NamedTuple

import numpy as np
import shapely

from scienza import SolidSection


class Drawing(NamedTuple):
    """Polygons as (corners, is a hole), and circles as (centre, radius, is a hole), in complex numbers."""

    polygons: list
    circles: list

    def moved(self, turn, shift):
        return Drawing(
            [([p * turn + shift for p in points], hole) for points, hole in self.polygons],
            [(center * turn + shift, radius, hole) for center, radius, hole in self.circles],
        )

    def section(self):
        s = SolidSection()
        for points, hole in self.polygons:
            s.polygon([(p.real, p.imag) for p in points], hole=hole)
        for center, radius, hole in self.circles:
            s.circle((center.real, center.imag), radius, hole=hole)
        return s

    def shape(self):
        parts = [(shapely.Polygon([(p.real, p.imag) for p in ps]), hole) for ps, hole in self.polygons]
        parts += [(shapely.Point(c.real, c.imag).buffer(r, 500), hole) for c, r, hole in self.circles]
        solid, holes = (shapely.union_all([p for p, hole in parts if hole == kind]) for kind in (False, True))
        return solid.difference(holes)


def star(rng, center, least, most):
    count = rng.randint(4, 9)
    angles = [(n + rng.uniform(0, 0.5)) * math.tau / count for n in range(count)]
    return [center + cmath.rect(rng.uniform(least, most), angle) for angle in angles][:: rng.choice([1, -1])]


def box(x, y, width, height):
    return [complex(x, y), complex(x + width, y), complex(x + width, y + height), complex(x, y + height)]


def random_drawing(seed, circles=True):
    rng = random.Random(seed)
    kind = rng.choice(["star", "stack", "notched", "disc"][: 4 if circles else 3])
    if kind == "stack":  # each rectangle overlaps the one below in x
        sizes = [(rng.randint(-3, -1), rng.randint(4, 9), rng.randint(1, 4)) for _ in range(3)]
        tops = np.cumsum([0] + [height for *_, height in sizes])
        return Drawing([(box(x, y, w, h), False) for (x, w, h), y in zip(sizes, tops, strict=False)], [])
    if kind == "notched":
        x, y = rng.randint(1, 5), rng.randint(1, 7)
        return Drawing([(box(0, 0, 6, 8), False), (box(x, y, 6 - x, rng.randint(1, 8 - y)), True)], [])
    drawing = (
        Drawing([(star(rng, 0, 6, 10), False)], []) if kind == "star" else Drawing([], [(0j, 5.0, False)])
    )
    center, hole = complex(rng.uniform(-1, 1), rng.uniform(-1, 1)), rng.choice(["", "star", "round"])
    if hole == "star":
        drawing.polygons.append((star(rng, center, 0.5, 1.5), True))
    elif hole == "round" and circles:
        drawing.circles.append((center, rng.uniform(0.5, 1.5), True))
    return drawing


def integral(shape, f):
    """Of a polynomial of degree two at most: the middles of a triangle's sides give it exactly."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(shape))
    if not len(triangles):
        return 0.0
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)
    middles = (corners[:, :-1] + corners[:, 1:]) / 2
    return float(shapely.area(triangles) @ f(middles[..., 0], middles[..., 1]).mean(axis=1))


def linear_stress(shape, N, Mx, My):
    """The plane of stress that has these resultants."""
    x0, y0 = shape.centroid.x, shape.centroid.y
    basis = [lambda x, y: 1 + 0 * x, lambda x, y: x - x0, lambda x, y: y - y0]
    table = [[integral(shape, lambda x, y, f=f, g=g: f(x, y) * g(x, y)) for f in basis] for g in basis]
    c, a, b = np.linalg.solve(table, [N, -My, Mx])
    return lambda x, y: c + a * (x - x0) + b * (y - y0)


def chord_stress(shape, Vx, Vy):
    """The size of Jourawski's stress on the chord through a point, and the two ends of that chord."""
    growth, up = linear_stress(shape, 0, Vy, -Vx), complex(Vx, Vy) / math.hypot(Vx, Vy)

    def at(point):
        line = [point + 100j * up, point - 100j * up]
        beyond = shapely.Polygon([(p.real, p.imag) for p in (*line, line[1] + 100 * up, line[0] + 100 * up)])
        chord, part = (
            shape.intersection(shapely.LineString([(p.real, p.imag) for p in line])),
            shape.intersection(beyond),
        )
        return abs(
            part.area * growth(part.centroid.x, part.centroid.y)
        ) / chord.length, shapely.get_coordinates(chord)

    return at
