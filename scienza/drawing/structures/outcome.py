"""A solution made ready to draw: sampled in floating point, with its formulas at hand if it is symbolic."""

import warnings
from collections.abc import Callable, Iterator
from functools import lru_cache
from math import ceil
from typing import Any

import numpy as np

from scienza.arithmetic.floating import NOISE, Floating
from scienza.arithmetic.quadrature import Panels
from scienza.arithmetic.ties import grade
from scienza.binding.structures.frame import frame_in
from scienza.binding.structures.solving import solve_frame
from scienza.drawing.scene import Floats
from scienza.drawing.structures.sketch import Sketch, loaded_in_plane, sketch_of
from scienza.drawing.traces import KeyValue, Trace, denoised, notables, peak_of
from scienza.errors import AccuracyWarning, ModelError
from scienza.mechanics.fields import Fields
from scienza.mechanics.planes import IN_PLANE


class Outcome:
    """`numeric` is the solution at the sketch's values. `exact` is None unless symbols are left."""

    def __init__(self, fields: Fields) -> None:
        self.sketch = sketch_of(fields.frame)
        self.numeric = solved_at_samples(self.sketch) if fields.arithmetic.exact else fields
        self.exact: Any = fields if self.sketch.symbolic else None
        self.proportions_matter = False  # set once a formula is met that is more than a product
        self._grids: list[tuple[str, int, Floats, Callable[[Any], Floats]]] = []
        self._traces: dict[str, list[Trace]] = {}
        self._notables: dict[str, list[KeyValue]] = {}

    def traces(self, quantity: str) -> list[Trace]:
        """An internal force or a motion on every piece of every member, with round-off as 0."""
        if quantity not in self._traces:
            fields = self.numeric
            self._grids, noise = self._grids or list(self._sampled()), NOISE * fields.scale(quantity)
            self._traces[quantity] = []
            for member, piece, at, sample in self._grids:
                values = sample(fields.along(quantity, member)[piece])
                self._traces[quantity].append(Trace(member, at, denoised(values, noise)))
        return self._traces[quantity]

    def value(self, quantity: str, member: str, at: float) -> float:
        """A result at a point, worked out and not interpolated. "e" is the eccentricity of the thrust."""
        if quantity == "e":
            return -self.value("M", member, at) / self.value("N", member, at)
        if at in (0, 1):
            return self.numeric.arithmetic.estimate(self.numeric.at_end(quantity, member, int(at)))
        return self.numeric.arithmetic.estimate(self.numeric.at(quantity, member, at))

    def notables(self, quantity: str) -> list[KeyValue]:
        """The values at ends and turning points, the largest first."""
        if quantity not in self._notables:
            traces = self.traces(quantity)
            self._notables[quantity] = notables(traces, peak_of(traces))
        return self._notables[quantity]

    def polished(self, quantity: str, notable: KeyValue) -> float:
        """A notable value to full accuracy: that of a turning point was only interpolated."""
        if notable.kind == "turn":
            return self.value(quantity, notable.trace.member, notable.at)
        return notable.value

    def reactions(self) -> Iterator[tuple[str, str, float]]:
        """The node, the name and the value of each component that a support can give."""
        for plane, solved in self.numeric.solved.items():
            if plane is not IN_PLANE or loaded_in_plane(self.sketch.parts):
                restraints = solved.assembly.restraints
                held = [
                    (r.node, field)
                    for r in restraints
                    for i, field in enumerate(plane.actions)
                    if r.direction[i]
                ]
                for node, field in dict.fromkeys(held):
                    yield node, field, float(self.numeric.result(field, self.numeric.reaction(field, node)))

    def _sampled(self) -> Iterator[tuple[str, int, Floats, Callable[[Any], Floats]]]:
        sketch = self.sketch
        for name, member in self.numeric.frame.members.items():
            steps = max(sketch.curves[name].chords, 8 if sketch.crowded else 24)
            for index, piece in enumerate(member.pieces):
                span: Any = piece.interval
                yield name, index, *_grid(span, max(8, ceil(grade(steps * (span.high - span.low)))))


@lru_cache(maxsize=32)  # most members share the span from 0 to 1
def _grid(span: Panels, steps: int) -> tuple[Floats, Callable[[Any], Floats]]:
    """Even steps, and a point just inside each end, so that a peak beside an end is seen."""
    shares = np.concatenate([[0, 1e-3], np.arange(1, steps) / steps, [1 - 1e-3, 1]])
    at = span.low + (span.high - span.low) * shares
    at[-1] = span.high
    return at, span.sampler(at)


def solved_at_samples(sketch: Sketch) -> Fields:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", AccuracyWarning)  # the user's own solution is exact
            return solve_frame(frame_in(sketch.parts, Floating(sketch.values)))
    except ModelError as error:
        raise ModelError(
            "No values were found for the symbols at which this solution can be drawn. "
            "Give them numbers, as in solve(L=4.0), and plot that."
        ) from error
