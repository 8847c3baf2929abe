"""A description that is being made ready for halving, with its geometry in floats to compare places by."""

from cmath import exp
from collections.abc import Container
from copy import copy
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.interface import Arithmetic, Scalar, Vector
from scienza.arithmetic.values import Value, accept, survey
from scienza.binding.structures.frame import frame_in
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import SLIDE, Parts, Release, every_value
from scienza.mechanics.symmetry import Mirror

CLOSE = 1e-10  # the share of their size by which two equal numbers may differ
SPOTS = (np.arange(97) + 0.41) / 97  # at which two formulas are compared: none is a round position


class Specimen:
    """All that are made from one another share an arithmetic, and so what it assumes of the symbols."""

    def __init__(self, parts: Parts, arithmetic: Arithmetic, notes: list[list[str]] | None = None) -> None:
        self.parts, self.arithmetic, self.notes = parts, arithmetic, [] if notes is None else notes

    @classmethod
    def of(cls, frame: Frame) -> "Specimen":
        exact = frame.arithmetic
        if not isinstance(exact, Exact):
            return cls(frame.parts, exact)
        # Results go back into the description, where a value such as L=2*L must not be put in again.
        bare = copy(exact)
        bare.values = {}
        return cls(frame.parts.converted(lambda x: accept(exact.substituted(x), "", may_vary=True)), bare)

    def changed(self, parts: Parts) -> "Specimen":
        return Specimen(parts, self.arithmetic, self.notes)

    @cached_property
    def frame(self) -> Frame:
        exact = self.arithmetic
        if not isinstance(exact, Exact):
            return frame_in(self.parts, exact)
        loads = exact.ring.samples.either_sign
        frame = frame_in(self.parts, exact)
        exact.ring.samples.either_sign = loads  # also those that this part of the structure lacks
        self.notes.append(frame.notes)
        return frame

    @cached_property
    def floats(self) -> Any:
        """The frame at values of the symbols that have nothing special about them."""
        if not self.arithmetic.exact:
            return self.frame
        symbols, arithmetic = survey(every_value(self.parts))[0], self.arithmetic
        values = {name: arithmetic.estimate(arithmetic.number(symbol)) for name, symbol in symbols.items()}
        return frame_in(self.parts, Floating(values))

    def number(self, value: Value) -> float:
        return float(self.floats.arithmetic.number(value))

    def point(self, vector: Vector) -> complex:
        return complex(*(self.number(self.arithmetic.result(x)) for x in vector))

    def value(self, x: Scalar) -> Value:
        return accept(self.arithmetic.result(x), "")

    @cached_property
    def places(self) -> dict[str, complex]:
        return {node: complex(*place) for node, place in self.floats.nodes.items()}

    @cached_property
    def reach(self) -> float:
        """Two places that are nearer than this are one."""
        places = np.array(list(self.places.values()))
        return float(CLOSE * abs(places - places[0]).max() + 1e-14 * abs(places).max())

    def place_on(self, member: str, t: float) -> complex:
        shape = self.floats.members[member].shape
        x, y, *_ = shape.point(t)
        return complex(*shape.start) + complex(x, y)

    def tangent(self, member: str, end: int) -> complex:
        point = self.floats.members[member].shape.end(end)
        return complex(point.tx, point.ty)

    def slide(self, release: Release) -> complex:
        """The direction in which a release lets its end move; 0 if it lets it turn."""
        if release.force == SLIDE:
            return exp(1j * self.number(release.angle))
        tangent = self.tangent(release.member, self.parts.members[release.member].end_at(release.node))
        return {"N": tangent, "T": 1j * tangent, "M": 0j}[release.force]

    def along(self, member: str, formula: Value, spots: np.ndarray) -> np.ndarray:
        """A load or a temperature at these positions."""
        shape, function = self.floats.members[member].shape, self.floats.arithmetic.function
        slopes = np.array([shape.slope(t, t) for t in spots]) if sp.S(formula).free_symbols else 0
        return np.nan_to_num(function(formula, spots, (0, 0), lambda: slopes) + 0 * spots)


class Glass:
    """A mirror in a specimen's floats."""

    def __init__(self, specimen: Specimen, mirror: Mirror) -> None:
        self.point, along = specimen.point(mirror.point), specimen.point(mirror.along)
        self.along, self.reach = along / abs(along), specimen.reach

    def vector(self, vector: Any) -> Any:
        return self.along**2 * vector.conjugate()

    def place(self, place: Any) -> Any:
        return self.point + self.vector(place - self.point)

    def side(self, place: complex) -> int:
        distance = ((place - self.point) / self.along).imag
        return 0 if abs(distance) <= self.reach else 1 if distance > 0 else -1

    @property
    def lie(self) -> str:
        is_level, is_upright = parallel(self.along, 1), parallel(self.along, 1j)
        return "vertical" if is_upright else "horizontal" if is_level else "inclined"


def parallel(first: complex, second: complex) -> bool:
    return abs((first * second.conjugate()).imag) <= CLOSE * abs(first * second)


def equal(first: Any, second: Any) -> bool:
    """Of two numbers, or two arrays of them."""
    return bool(np.max(abs(first - second)) <= CLOSE * np.max(abs(first) + abs(second)))


def primed(name: str, taken: Container[str]) -> str:
    """The name, with as many primes as make it new."""
    return next(new for primes in count() if (new := name + "'" * primes) not in taken)
