"""The view "graph" of a panel: a reading against the slider last moved."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from scienza.classroom.sliders import Slider
from scienza.classroom.watching import Values
from scienza.drawing.camera import WIDTH
from scienza.drawing.graph import graph_chart, mark_reading
from scienza.drawing.page import Page
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Floats

HEIGHT = 290.0
STEPS = 40


class LiveGraph:
    """`read` gives the reading at a position, or NaN. A curve is kept while only its own slider moves."""

    def __init__(
        self, read: Callable[[Values], float], start: Values, sliders: int, height: float | None
    ) -> None:
        self._read, self._start, self._height = read, start, height or HEIGHT
        self._curve = lru_cache(maxsize=2 * sliders + 2)(self._swept)

    def page(self, slider: Slider, values: Values, reading: float, title: str, across: str) -> Page:
        (_, opening), (xs, ys) = (
            self._curve(slider, tuple((name, x) for name, x in position.items() if name != slider.name))
            for position in (self._start, values)
        )
        # The axis holds the opening curve too, so that another slider is seen to change this one.
        chart = graph_chart(title, across, xs, ys, opening[np.isfinite(opening)].tolist(), slider.logarithmic)
        mark_reading(chart, values[slider.name], reading, slider.logarithmic)
        return Picture([chart], width=WIDTH, height=self._height).page()

    def _swept(self, slider: Slider, others: tuple[tuple[str, float], ...]) -> tuple[Floats, Floats]:
        stops = (np.geomspace if slider.logarithmic else np.linspace)(slider.low, slider.high, STEPS + 1)
        xs = sorted({round(x) if slider.whole else x for x in [*stops.tolist(), slider.start]})
        return np.array(xs, float), np.array([self._read(dict(others) | {slider.name: x}) for x in xs])
