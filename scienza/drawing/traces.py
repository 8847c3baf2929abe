"""A quantity sampled along members, and which of its values are worth writing."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.ties import exceeds, grade
from scienza.drawing.scene import Floats, Path


class Trace(NamedTuple):
    """Values at rising positions `at` on a stretch of one member. A jump or a kink ends a trace."""

    member: str
    at: Floats
    values: Path  # real for a diagram; ux + i uy for a displaced shape

    @property
    def extent(self) -> float:
        """The share of its member that it covers."""
        return float(self.at[-1] - self.at[0])


class KeyValue(NamedTuple):
    """A value worth writing: at an end of a trace, at a turning point, or all along a level one."""

    trace: Trace
    at: float
    value: float
    kind: str  # "start", "end", "turn" or "level"


def denoised(values: Floats, noise: float) -> Floats:
    """The values with round-off as 0."""
    return np.where(np.abs(values) > noise, values, 0.0)


def peak_of(traces: Sequence[Trace]) -> float:
    return float(np.abs(np.concatenate([trace.values for trace in traces])).max()) if traces else 0.0


def turning_points(at: Floats, values: Floats, noise: float) -> Iterator[tuple[float, float]]:
    """The position and value of each inner maximum or minimum, from a parabola through three samples."""
    slopes = denoised((values[1:] - values[:-1]) / (at[1:] - at[:-1]), noise)
    for i in (slopes[:-1] * slopes[1:] <= 0).nonzero()[0].tolist():
        if abs(slopes[i + 1] - slopes[i]) <= noise:
            continue
        bend = (slopes[i + 1] - slopes[i]) / (at[i + 2] - at[i])
        top = (at[i] + at[i + 1]) / 2 - slopes[i] / (2 * bend)
        yield float(top), float(values[i] + (top - at[i]) * (slopes[i] + bend * (top - at[i + 1])))


def notables(traces: Sequence[Trace], peak: float) -> list[KeyValue]:
    """The largest first, and the largest of the other sign second."""
    found = []
    for trace in traces if peak else ():
        _, at, values = trace
        if values.max() - values.min() < 1e-7 * peak:
            found.append(KeyValue(trace, float(at[0] + at[-1]) / 2, float(values[0]), "level"))
        else:
            ends = [
                KeyValue(trace, float(at[i]), float(values[i]), kind)
                for i, kind in ((0, "start"), (-1, "end"))
            ]
            turns = [KeyValue(trace, *turn, "turn") for turn in turning_points(at, values, 1e-9 * peak)]
            found += _distinct(ends + turns, peak)
    found = [notable for notable in found if abs(notable.value) > 1e-7 * peak]
    found.sort(key=lambda notable: (-grade(abs(notable.value) / peak), notable.kind != "level"))
    opposite = [i for i, notable in enumerate(found) if notable.value * found[0].value < 0]
    if opposite:
        found.insert(1, found.pop(opposite[0]))
    return found


def _distinct(candidates: list[KeyValue], peak: float) -> list[KeyValue]:
    """Of a turning point and an end beside it with nearly its value, only the larger. No slight ripples."""
    kept: list[KeyValue] = []
    for new in sorted(candidates, key=lambda notable: (-grade(abs(notable.value) / peak), notable.at)):
        pairs = (old for old in kept if "turn" in (old.kind, new.kind))
        near = any(
            exceeds(0.12, abs(old.at - new.at)) and exceeds(0.01 * peak, abs(old.value - new.value))
            for old in pairs
        )
        if not near and (new.kind != "turn" or exceeds(abs(new.value), 0.01 * peak)):
            kept.append(new)
    return kept
