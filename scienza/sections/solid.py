"""A solid section: polygons and circles, each added or taken away, and the integrals over their area.

>>> from scienza.arithmetic.exact import Exact
>>> exact = Exact()
>>> corners = [(x * exact.one, y * exact.one) for x, y in [(0, 0), (6, 0), (0, 12)]]
>>> triangle = Solid(exact, [Polygon(corners, sense=1)])
>>> triangle.area, triangle.centroid, triangle.inertia
(36, (2, 4), (288, 72, -72))
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from scienza.arithmetic.interface import Arithmetic, Scalar, Vector


class AreaMoments(NamedTuple):
    """The integrals of 1, x, y, y², x² and x y over an area."""

    area: Scalar
    x: Scalar
    y: Scalar
    yy: Scalar
    xx: Scalar
    xy: Scalar


def added(moments: Sequence[AreaMoments]) -> AreaMoments:
    return AreaMoments(*(sum(each) for each in zip(*moments, strict=True)))


class Polygon(NamedTuple):
    """`sense` is 1 for material whose corners run anticlockwise; a hole or the other way round turns it."""

    corners: list[Vector]
    sense: int

    def moments(self, arithmetic: Arithmetic, about: Vector) -> AreaMoments:
        """The sum over the triangles that join each side to the point (Gauss's formulas)."""
        corners, triangles = [(x - about[0], y - about[1]) for x, y in self.corners], []
        for (x1, y1), (x2, y2) in zip(corners, corners[1:] + corners[:1], strict=True):
            area = self.sense * (x1 * y2 - x2 * y1) / 2
            triangles.append(
                AreaMoments(
                    area,
                    x=area * (x1 + x2) / 3,
                    y=area * (y1 + y2) / 3,
                    yy=area * (y1 * y1 + y1 * y2 + y2 * y2) / 6,
                    xx=area * (x1 * x1 + x1 * x2 + x2 * x2) / 6,
                    xy=area * (2 * x1 * y1 + x1 * y2 + x2 * y1 + 2 * x2 * y2) / 12,
                )
            )
        return added(triangles)


class Disc(NamedTuple):
    """`sense` is 1 for material and -1 for a hole."""

    center: Vector
    radius: Scalar
    sense: int

    def moments(self, arithmetic: Arithmetic, about: Vector) -> AreaMoments:
        x, y = self.center[0] - about[0], self.center[1] - about[1]
        area = self.sense * arithmetic.pi * self.radius**2
        own = area * self.radius**2 / 4
        return AreaMoments(area, area * x, area * y, own + area * y * y, own + area * x * x, area * x * y)


Region: TypeAlias = Polygon | Disc


class Solid:
    def __init__(self, arithmetic: Arithmetic, regions: Sequence[Region]) -> None:
        self.arithmetic, self.regions = arithmetic, regions
        first = self._moments((arithmetic.zero, arithmetic.zero))
        self.area = first.area
        self.centroid: Vector = first.x / first.area, first.y / first.area

    def _moments(self, about: Vector) -> AreaMoments:
        return added([region.moments(self.arithmetic, about) for region in self.regions])

    @cached_property
    def inertia(self) -> tuple[Scalar, Scalar, Scalar]:
        """Ix, Iy and Ixy."""
        central = self._moments(self.centroid)
        return central.yy, central.xx, central.xy

    def gradient(self, moments: Vector) -> Vector:
        """(a, b) such that the stress a x + b y has these integrals when multiplied by x and by y."""
        (Ix, Iy, Ixy), (with_x, with_y) = self.inertia, moments
        determinant = Ix * Iy - Ixy * Ixy
        return (with_x * Ix - with_y * Ixy) / determinant, (with_y * Iy - with_x * Ixy) / determinant
