"""Charts for what has no place on the midline: the convergence of cycles, and a table's stresses."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np

from scienza.binding.sections.sketch import Array
from scienza.drawing import style
from scienza.drawing.lettering import power_of_ten
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Scene
from scienza.drawing.style import BLUE, FAINT, GREY, INK, SMALL_SIZE, Pen
from scienza.readings.torsion import part_names
from scienza.sections.torsion import Cycles
from scienza.text.notation import number_text

COLORS = (style.BLUE, style.RED, style.GREEN, style.PURPLE, style.ORANGE, style.SKY, style.GREY)
WIDTH = 1.35


class Chart(Scene):
    """A box with numbered axes. `place` turns data into points of the scene."""

    def __init__(
        self, title: str, xs: Mapping[float, str], ys: Mapping[float, str], across: str, width: float = WIDTH
    ) -> None:
        super().__init__(title)
        self.width = width
        self._x, self._y = (min(xs), max(xs)), (min(ys), max(ys))
        for y, text in ys.items():
            left = complex(self.place(min(xs), y))
            self.line([left, left + width], Pen(FAINT, 0.4, solid=False))
            self.label(text, left, -1, GREY, size=SMALL_SIZE)
        for x, text in xs.items():
            foot = complex(self.place(x, min(ys)))
            self.label(text, foot, 0, GREY, offset=-12j, size=SMALL_SIZE, optional=len(xs) > 12)
        self.line([1j, 0, width], Pen(INK, 0.8))
        self.label(across, width / 2, -1j, GREY, offset=-18j, size=SMALL_SIZE)

    def place(self, x: Array | float, y: Array | float) -> Array:
        (left, right), (bottom, top) = self._x, self._y
        return np.asarray(self.width * (x - left) / (right - left) + 1j * (y - bottom) / (top - bottom))


def ticks(low: float, high: float, whole: bool = False) -> dict[float, str]:
    from matplotlib.ticker import MaxNLocator

    values = MaxNLocator(5, steps=[1, 2, 5, 10], integer=whole).tick_values(low, high)
    return {
        float(value): number_text(round(value / (values[1] - values[0])) * (values[1] - values[0]))
        for value in values
    }


def torque_chart(run: Cycles, upto: int | None = None) -> Chart:
    """Each cell's share of the torque, cycle by cycle: only `upto` one, but on axes for all."""
    shares, direct, names = np.array(run.torques), run.direct, part_names(run.network)
    low, high = min(shares.min(), direct.min()), max(shares.max(), direct.max())
    xs = ticks(0, max(len(shares) - 1, 1), whole=True)
    chart = Chart("Share of the torque in each cell", xs, ticks(low - 0.005, high + 0.005), "cycle")
    shown = shares[: None if upto is None else upto + 1]
    for column, target, name, color in zip(shown.T, direct, names, cycle(COLORS)):
        ends = chart.place(np.array([min(xs), max(xs)]), target)
        chart.line(ends, Pen(color, 0.7, dashed=True))
        points = chart.place(np.arange(len(column)), column)
        chart.line(points, Pen(color, 1.5))
        for point in points.tolist() if shown.size <= 60 else points[-1:].tolist():
            chart.circle(point, 2.0, Pen(color, 0.5, fill=color))
        chart.label(name, complex(ends[1]), 1, color, size=SMALL_SIZE, optional=len(names) > 6)
    return chart


def convergence_picture(run: Cycles) -> Picture:
    digits = np.log10(np.maximum(run.errors, 1e-12))
    powers = ticks(np.floor(digits.min()), max(np.ceil(digits.max()), np.floor(digits.min()) + 1), whole=True)
    scale = {power: power_of_ten(10.0**power) for power in powers}
    chart = Chart("Largest relative error", ticks(0, max(len(digits) - 1, 1), whole=True), scale, "cycle")
    points = chart.place(np.arange(len(digits)), digits)
    chart.line(points, Pen(INK, 1.5))
    for point in points.tolist() if len(points) <= 30 else []:
        chart.circle(point, 2.0, Pen(INK, 0.5, fill=INK))
    return Picture([torque_chart(run), chart], columns=2)


def bar_chart(title: str, values: Mapping[str, float]) -> Chart:
    heights = [0.0, *values.values()]
    names = {-0.7: "", len(values) - 0.3: ""} | {float(x): name for x, name in enumerate(values)}
    chart = Chart(title, names, ticks(min(heights), max(heights) if any(heights) else 1), "wall", 2.6)
    for x, value in enumerate(values.values()):
        corners = chart.place(x + np.array([-0.35, -0.35, 0.35, 0.35]), np.array([0, value, value, 0]))
        chart.line(corners, Pen(BLUE, 0.6, fill=BLUE, opacity=0.4))
    return chart
