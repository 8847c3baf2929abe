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


def _turning_points(at: list[float], values: list[float], noise: float) -> Iterator[tuple[float, float]]:
    """The position and value of each inner maximum or minimum, from a parabola through three samples."""
    before = 0.0
    for i in range(len(at) - 1):
        after = (values[i + 1] - values[i]) / (at[i + 1] - at[i])
        after = after if abs(after) > noise else 0.0
        if i and before * after <= 0 and abs(after - before) > noise:
            bend = (after - before) / (at[i + 1] - at[i - 1])
            top = (at[i - 1] + at[i]) / 2 - before / (2 * bend)
            yield top, values[i - 1] + (top - at[i - 1]) * (before + bend * (top - at[i]))
        before = after


def key_values(trace: Trace, peak: float) -> list[KeyValue]:
    """Those at its ends and its turning points, or its one value if it is level. None is round-off."""
    at, values = trace.at.tolist(), trace.values.tolist()  # so few that NumPy would be slower
    if max(values) - min(values) < 1e-7 * peak:
        found = [KeyValue(trace, (at[0] + at[-1]) / 2, values[0], "level")]
    else:
        found = [KeyValue(trace, at[0], values[0], "start"), KeyValue(trace, at[-1], values[-1], "end")]
        found += [KeyValue(trace, *turn, "turn") for turn in _turning_points(at, values, 1e-9 * peak)]
    return [each for each in found if abs(each.value) > 1e-7 * peak]


def notables(traces: Sequence[Trace], peak: float) -> list[KeyValue]:
    """The largest first, and the largest of the other sign second."""
    found = [each for trace in traces if peak for each in _distinct(key_values(trace, peak), peak)]
    found.sort(key=lambda notable: (-grade(abs(notable.value) / peak), notable.kind != "level"))
    opposite = [i for i, notable in enumerate(found) if notable.value * found[0].value < 0]
    if opposite:
        found.insert(1, found.pop(opposite[0]))
    return found


def _distinct(candidates: list[KeyValue], peak: float) -> list[KeyValue]:
    """Of a turning point and an end beside it with nearly its value, only the larger. No slight ripples."""
    if all(each.kind != "turn" for each in candidates):
        return candidates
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
