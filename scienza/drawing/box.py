"""A rectangle with level sides, in the model or on the page."""

from collections.abc import Iterable
from typing import NamedTuple

from scienza.drawing.scene import Path


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Path) -> "Box":
        x, y = points.real, points.imag
        # On so few points, argmin takes half the time of min.
        return cls(x.item(x.argmin()), y.item(y.argmin()), x.item(x.argmax()), y.item(y.argmax()))

    @classmethod
    def union(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> list[complex]:
        left, bottom, right, top = self
        return [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]

    @property
    def middle(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2
