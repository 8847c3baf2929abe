"""Strips as one matplotlib figure, for the still picture of an exercise."""

from collections.abc import Sequence

from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Polygon

from scienza.classroom.printing.blocks import Strip
from scienza.classroom.printing.boxes import Run, column, font_file
from scienza.drawing.style import PAPER


def as_figure(strips: Sequence[Strip], margin: float = 8.0) -> Figure:
    whole = column(box for box, _ in strips)
    width, height = whole.width + 2 * margin, whole.depth + 2 * margin
    figure = Figure(figsize=(width / 72, height / 72), facecolor=PAPER)
    inches = figure.dpi_scale_trans
    for at, zoom, mark in whole.ink(complex(margin, height - margin)):
        if isinstance(mark, Run):
            face = FontProperties(fname=font_file(mark.face), size=zoom * mark.size)
            look = {"fontproperties": face, "color": mark.color, "parse_math": False, "usetex": False}
            figure.text(at.real / 72, at.imag / 72, mark.text, transform=inches, **look)  # type: ignore[arg-type]
            continue
        pen, points = mark.pen, [(at + zoom * point) / 72 for point in mark.points]
        shape = Polygon(
            [(point.real, point.imag) for point in points],
            closed=bool(pen.fill),
            edgecolor=pen.color or "none",
            facecolor=to_rgba(pen.fill, pen.opacity) if pen.fill else "none",
            linewidth=zoom * pen.width,
            linestyle="--" if pen.dashed else "-",
            joinstyle="round",
            snap=False,
            transform=inches,
        )
        figure.add_artist(shape)
    return figure
