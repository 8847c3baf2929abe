"""Colours and pens. The colours are Okabe and Ito's, which stay distinct for the colour-blind."""

from typing import NamedTuple

INK = "#1a1a1a"
GREY = "#6b6b6b"
FAINT = "#b8b8b8"
PAPER = "#ffffff"
BLUE = "#0072b2"
RED = "#c44e00"
GREEN = "#00805c"
PURPLE = "#a8487f"
ORANGE = "#e69f00"
SKY = "#56b4e9"
PALE_RED = "#e8926a"  # to RED as SKY is to BLUE

LOAD = RED
REACTION = GREEN
FONT_SIZE = 12.0
SMALL_SIZE = 10.5
STILL_DPI = 144


class Pen(NamedTuple):
    """How a mark is drawn. `width` is in points, and a mark with a `fill` is a closed shape."""

    color: str | None = INK
    width: float = 1.0
    dashed: bool = False
    fill: str | None = None
    opacity: float = 1.0  # of the fill
    solid: bool = True  # labels keep off a solid mark, and may cover any other


MEMBER = Pen(INK, 2.2)
BAR = Pen(INK, 1.3)
THIN = Pen(INK, 0.9)
GHOST = Pen(FAINT, 1.3, dashed=True)
HOLLOW = Pen(INK, 1.0, fill=PAPER)
BACKING = Pen(None, fill=PAPER, opacity=0.75)  # behind a label that lies over lines
DASHES = (4, 3)  # points of ink and of gap

BESIDE = 290.0  # points: the width of a figure that stands beside its working


def tinted(color: str) -> Pen:
    """For a diagram on a section."""
    return Pen(color, 0.9, fill=color, opacity=0.2)
