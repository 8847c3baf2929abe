"""A member's axis in floating point. Unlike the solver's, it puts up with a model that is not yet valid."""

from cmath import exp, phase
from collections.abc import Callable
from math import ceil, copysign, tau
from typing import Any, NamedTuple

import numpy as np

from scienza.arithmetic.values import Value
from scienza.mechanics.model import Member


class Curve(NamedTuple):
    """A straight line, unless it has a `sweep` (anticlockwise, round `center`) or a `rise`."""

    start: complex
    end: complex
    center: complex = 0j
    sweep: float = 0.0
    rise: float = 0.0

    @classmethod
    def of(cls, member: Member, nodes: dict[str, complex], number: Callable[[Value], float]) -> "Curve":
        start, end = nodes[member.start], nodes[member.end]
        if member.kind == "arc":
            center = complex(*map(number, member.center))
            if center not in (start, end):
                sweep = phase((end - center) / (start - center)) % tau
                return cls(start, end, center, sweep - tau if member.clockwise else sweep or tau)
        return cls(start, end, rise=number(member.rise) if member.kind == "parabola" else 0.0)

    def point(self, at: Any) -> Any:
        if self.sweep:
            return self.center + self._spoke(at)
        straight = self.start + (self.end - self.start) * at
        return straight + 4j * self.rise * at * (1 - at) if self.rise else straight

    def tangent(self, at: Any) -> Any:
        if self.sweep:
            return self._spoke(at) * (copysign(1, self.sweep) * 1j / abs(self.start - self.center))
        if self.rise:
            velocity = (self.end - self.start or 1e-9 * self.rise) + 4j * self.rise * (1 - 2 * at)
            return velocity / abs(velocity)
        chord = self.end - self.start or 1
        return chord / abs(chord) + 0j * at

    def _spoke(self, at: Any) -> Any:
        turn = 1j * self.sweep * at
        return (self.start - self.center) * (np.exp(turn) if isinstance(at, np.ndarray) else exp(turn))

    @property
    def chords(self) -> int:
        """How many straight strokes make it look smooth."""
        return 4 * ceil(abs(self.sweep) / 0.33) if self.sweep else 32 if self.rise else 1
