"""A section's midline in floats, for questions about the drawing: what joins what, and where it runs."""

import cmath
import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value
from scienza.binding.sections.parts import Coordinates, Wall
from scienza.errors import ModelError

Array: TypeAlias = NDArray[Any]

ROUND_OFF = 2e-15


def no_length(name: str, wall: Wall) -> ModelError:
    cure = "Move one of them" if wall.center is None else "Draw a whole circle as two arcs"
    return ModelError(f"Wall '{name}' has both ends, '{wall.start}' and '{wall.end}', at one point. {cure}.")


def sweep_of(name: str, wall: Wall, start: complex, end: complex, center: complex | None) -> float:
    """The angle through which a wall turns, anticlockwise positive. Refuses a wall that cannot be drawn."""
    chord, noise = end - start, ROUND_OFF * max(abs(start), abs(end), abs(center or 0))
    if abs(chord) <= noise:
        raise no_length(name, wall)
    if center is None:
        return 0.0
    first, second = abs(start - center), abs(end - center)
    if abs(first - second) > 1e-6 * abs(chord) + noise:
        raise ModelError(
            f"Wall '{name}' is not a circular arc: '{wall.start}' is {plain(first, 8)} from its center and "
            f"'{wall.end}' is {plain(second, 8)}. Move the center or a node, or give more digits."
        )
    sense = -1 if wall.clockwise else 1
    return 2 * sense * math.atan2(0.5, sense * ((center - start) / chord).imag)


class WallSketch:
    """Arrays with an entry for each wall. Points are complex numbers, measured from `origin`.

    A straight wall is an arc that does not turn, so one formula serves both.
    """

    def __init__(
        self, nodes: Mapping[str, Coordinates], walls: Mapping[str, Wall], number: Callable[[Value], float]
    ) -> None:
        self.node_names, self.wall_names = list(nodes), list(walls)
        index = {name: place for place, name in enumerate(nodes)}
        self.ends = [(index[wall.start], index[wall.end]) for wall in walls.values()]
        places = {name: complex(number(x), number(y)) for name, (x, y) in nodes.items()}
        sweeps = []
        for name, wall in walls.items():
            center = wall.center and complex(number(wall.center[0]), number(wall.center[1]))
            sweeps.append(sweep_of(name, wall, places[wall.start], places[wall.end], center))
        self.origin = places[self.node_names[0]]
        self.nodes = np.array([*places.values()]) - self.origin
        self.start, self.end = self.nodes[np.array(self.ends).T]
        self.sweep = np.array(sweeps)
        self.thickness = np.array([number(wall.thickness) for wall in walls.values()])
        self.length = abs(self.end - self.start) / _sinc(self.sweep / 2)
        self.direction = (self.end - self.start) / abs(self.end - self.start)  # also the tangent halfway
        self.outline = self.points(np.linspace(0, 1, 17 if self.sweep.any() else 2))
        self.size = math.hypot(np.ptp(self.outline.real), np.ptp(self.outline.imag))
        self.tolerance = 1e-9 * self.size + ROUND_OFF * abs(self.origin)  # nearer points are one point
        self.reach = min(1e-4 * self.size, 0.2 * self.length.min())  # walls may touch this near their node

    def points(self, at: Array) -> Array:
        """A row for each wall, with its points at these fractions of its length."""
        half = self.sweep[:, None] / 2 * at
        chords = self.length[:, None] * at * _sinc(half) * np.exp(1j * half)
        return self.start[:, None] + self.tangents(np.zeros(1)) * chords

    def tangents(self, at: Array) -> Array:
        return self.direction[:, None] * np.exp(1j * self.sweep[:, None] * (at - 0.5))

    @cached_property
    def bearings(self) -> list[float]:
        """The angle at which wall i leaves its first node (entry 2i) and its second (entry 2i + 1).

        It is taken a little way along, so that of two arcs with one tangent the tighter one turns more.
        """
        turn = self.sweep / 2 * (1 - self.reach / self.length)
        leaving = np.column_stack([self.direction * np.exp(-1j * turn), -self.direction * np.exp(1j * turn)])
        return [*map(cmath.phase, leaving.ravel().tolist())]

    @cached_property
    def fans(self) -> list[list[int]]:
        """For each node, the wall ends that meet there, anticlockwise, numbered as in `bearings`."""
        fans: list[list[int]] = [[] for _ in self.node_names]
        for end in sorted(range(2 * len(self.ends)), key=self.bearings.__getitem__):
            fans[self.ends[end // 2][end % 2]].append(end)
        return fans

    @cached_property
    def is_strip(self) -> bool:
        """Whether the whole midline lies on one straight line."""
        along = self.direction[self.length.argmax()]
        return bool(np.ptp((self.outline / along).imag) <= self.tolerance)


def _sinc(angle: Array) -> Array:
    return np.sinc(angle / np.pi)
