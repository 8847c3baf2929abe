"""What every idea gives its panel: sliders of its own, and a picture with readings at each position."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from math import ceil, floor, log10
from typing import Any, NamedTuple

from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales


class Control(NamedTuple):
    """A slider of an idea. Its stop nearest to the `target` stands for that very value.

    One that `travels` runs along the model, and so in shares of the way if the model's size slides too.
    """

    name: str
    low: float
    high: float
    start: float
    dimension: str = ""
    target: float | None = None
    whole: bool = False
    travels: bool = False


class Sight(NamedTuple):
    draw: Callable[[Scales], Picture]
    readings: Mapping[str, Any]
    notes: Sequence[str] = ()


class Idea(ABC):
    """An idea on a model whose symbols have values. It is kept while only its own sliders move.

    `dimensions` are those of its readings, by label. The first is the one reading, which is shown large.
    """

    controls: Sequence[Control]
    dimensions: Mapping[str, str]
    # A signed measure of the model, if the model's own sliders should stop exactly where it is zero.
    miss: float | None = None
    needs_rigidity = False  # it shows displacements

    @abstractmethod
    def sight(self, *values: float) -> Sight:
        """At a value for each control."""


def rounded_out(low: float, high: float) -> tuple[float, float]:
    """A range with round ends that holds this one.

    >>> rounded_out(-0.0123, 0.0456), rounded_out(0, 44.9)
    ((-0.015, 0.05), (0.0, 45.0))
    """
    step = 10.0 ** floor(log10(high - low) + 1e-9) / 2
    return float(f"{floor(low / step + 1e-9) * step:.12g}"), float(f"{ceil(high / step - 1e-9) * step:.12g}")


def round_start(value: float, span: float) -> float:
    """A round value near this one, on a slider that long.

    >>> round_start(2.137, 6)
    2.1
    """
    return round(value + 1e-9 * span, 1 - floor(log10(span) + 1e-9))
