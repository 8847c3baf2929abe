"""The sketch of a frame whose symbols may have been given values."""

from collections.abc import Callable
from typing import Any

from scienza.algebra.exact import Exact
from scienza.algebra.values import Value
from scienza.drawing.structures.samples import sample_values
from scienza.drawing.structures.sketch import Sketch
from scienza.structures.frame import Frame
from scienza.structures.parts import Parts


def sketch_of(frame: Frame) -> Sketch:
    arithmetic = frame.arithmetic
    if not isinstance(arithmetic, Exact):
        sketch = Sketch(frame.parts, arithmetic.values)
        sketch.frame = frame
        return sketch
    parts = _substituted(frame.parts, arithmetic.substituted)
    return Sketch(parts, sample=sample_values(parts, {}, arithmetic.ring.samples.conditions))


def _substituted(parts: Parts, substitute: Callable[[Value], Value]) -> Parts:
    def changed(item: Any) -> Any:
        if isinstance(item, dict):
            return {name: changed(value) for name, value in item.items()}
        if isinstance(item, list | tuple):
            return getattr(item, "_make", type(item))(map(changed, item))
        return substitute(item) if hasattr(item, "free_symbols") else item

    return Parts(**changed(vars(parts)))
