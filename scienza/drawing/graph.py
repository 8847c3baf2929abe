"""A reading plotted against a slider."""

from collections.abc import Iterator, Sequence

import numpy as np

from scienza.drawing.formulas import value_label
from scienza.drawing.lettering import power_of_ten
from scienza.drawing.scene import Floats
from scienza.drawing.sections.charts import Chart, ticks
from scienza.drawing.style import BLUE, GREY, INK, PAPER, Pen

WIDTH = 2.3
FLAT = 1e-9  # of a reading: a smaller change is round-off


def graph_chart(
    title: str, across: str, xs: Floats, ys: Floats, reach: Sequence[float], logarithmic: bool
) -> Chart:
    """The curve, with a gap wherever y is NaN. The upright axis holds it, zero, and the values in `reach`."""
    heights = [0.0, *reach, *ys[np.isfinite(ys)]]
    low, high = min(heights), max(heights)
    slack = FLAT * (high - low)
    levels = ticks(low + slack, high - slack) if slack else ticks(-1, 1)
    xs = np.log10(xs) if logarithmic else xs
    left, right = float(xs[0]), float(xs[-1])
    marks = {x: text for x, text in ticks(left, right, logarithmic).items() if left <= x <= right}
    if logarithmic:
        marks = {x: power_of_ten(10.0**x) for x in marks}
    chart = Chart(title, {left: "", right: ""} | marks, levels, across, WIDTH)
    chart.line(chart.place(xs[[0, -1]], 0), Pen(GREY, 0.8))
    for run in _runs(ys):
        chart.line(chart.place(xs[run], ys[run]), Pen(BLUE, 2.0))
    return chart


def mark_reading(chart: Chart, x: float, y: float, logarithmic: bool) -> None:
    """Where the slider stands now. A reading beyond the axis, as beside a pole, has only its upright line."""
    point = complex(chart.place(np.log10(x) if logarithmic else x, np.nan_to_num(y)))
    is_inside = np.isfinite(y) and -1e-6 <= point.imag <= 1 + 1e-6
    chart.line([point.real, point if is_inside else point.real + 1j], Pen(GREY, 0.7, dashed=True))
    if is_inside:
        chart.circle(point, 4.0, Pen(PAPER, 1.0, fill=INK))
        chart.label(value_label(y), point, 1j, offset=3j)


def _runs(ys: Floats) -> Iterator[slice]:
    """The stretches to join. None crosses a pole, towards which a reading grows with opposite signs."""
    start = 0
    for i in range(1, len(ys) + 1):
        around = ys[max(i - 2, 0) : i + 2]
        is_pole = (
            len(around) == 4
            and around[1] * around[2] < 0
            and abs(around[1]) > 1.2 * abs(around[0])
            and abs(around[2]) > 1.2 * abs(around[3])
        )
        if i == len(ys) or is_pole or np.isnan(ys[i - 1 : i + 1]).any():
            if i - start > 1:
                yield slice(start, i)
            start = i
