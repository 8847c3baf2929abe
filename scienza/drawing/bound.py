"""The sketch of a frame whose symbols may have been given values."""

from scienza.algebra.exact import Exact
from scienza.drawing.outcome import _substituted
from scienza.drawing.samples import sample_values
from scienza.drawing.sketch import Sketch
from scienza.structures.frame import Frame


def sketch_of(frame: Frame) -> Sketch:
    arithmetic = frame.arithmetic
    if not isinstance(arithmetic, Exact):
        return Sketch(frame.parts, arithmetic.values)  # type: ignore[attr-defined]
    parts = _substituted(frame.parts, arithmetic.substituted)
    return Sketch(parts, sample=sample_values(parts, {}, arithmetic.ring.samples.conditions))
