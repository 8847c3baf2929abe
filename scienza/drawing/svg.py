"""A page as SVG, written directly: a live panel cannot wait for matplotlib."""

from functools import lru_cache
from html import escape

import numpy as np

from scienza.arithmetic.ties import nudged
from scienza.drawing.labels import Text
from scienza.drawing.lettering import SUBSCRIPT_DROP, SUBSCRIPT_SIZE, is_italic, runs
from scienza.drawing.page import Page
from scienza.drawing.style import BACKING, DASHES, PAPER, Pen

FINE = 10  # units to a point: whole numbers are then exact enough, and quick to write
_BACKING = f'rx="{2 * FINE}" fill="{PAPER}" opacity="{BACKING.opacity}"'


def to_svg(page: Page) -> str:
    """An opaque picture that fills the width of its container."""
    numbers = np.rint(nudged(page.points.conj() * FINE)).view(float).astype(int)
    # One format writes all the points, many times faster than one for each.
    points = ("%d %d," * len(page.points) % tuple(numbers.tolist())).split(",")
    width, height = round(page.width * FINE), round(page.height * FINE)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
        f'style="display:block;width:100%;height:auto;max-height:82vh;background:{PAPER}" '
        'stroke-linejoin="round" '
        'stroke-linecap="round" text-anchor="middle" font-family="Times New Roman,Times,STIXGeneral,serif">'
        f'<rect width="{width}" height="{height}" fill="{PAPER}"/>'
    ]
    for pen, spans in page.strokes():
        paths = [" ".join(points[span]) for span in spans]
        # Shapes stay apart, since two that overlap in one path can leave a hole.
        if pen.fill and len(paths) > 1:
            shapes = 'Z"/><path d="M'.join(paths)
            parts.append(f'<g {_attributes(pen)}><path d="M{shapes}Z"/></g>')
        else:
            closing = "Z" if pen.fill else ""
            parts.append(f'<path d="M{"M".join(paths)}{closing}" {_attributes(pen)}/>')
    return "".join([*parts, *map(_text, page.texts), "</svg>"])


@lru_cache(maxsize=256)
def _attributes(pen: Pen) -> str:
    words = [f'fill="{pen.fill or "none"}"']
    if pen.opacity < 1:
        words.append(f'fill-opacity="{pen.opacity:g}"')
    if pen.color:
        words.append(f'stroke="{pen.color}" stroke-width="{pen.width * FINE:g}"')
    if pen.dashed:
        words.append(f'stroke-dasharray="{DASHES[0] * FINE} {DASHES[1] * FINE}" stroke-linecap="butt"')
    return " ".join(words)


def _text(text: Text) -> str:
    left, bottom, right, top = text.box
    x, y = round((left + right) / 2 * FINE), round(-text.baseline * FINE)
    element = f'<text x="{x}" y="{y}" {_lettered(text.text, text.size, text.color, text.bold)}'
    if not text.backed:
        return element
    return (
        f'<rect x="{round(left * FINE)}" y="{round(-top * FINE)}" width="{round((right - left) * FINE)}" '
        f'height="{round((top - bottom) * FINE)}" {_BACKING}/>{element}'
    )


@lru_cache(maxsize=512)  # most labels come again at each move of a slider
def _lettered(words: str, points: float, color: str, bold: bool) -> str:
    """What follows the position in a text's element."""
    size, content, level = points * FINE, "", False
    for run, low in runs(words):
        if low or level:
            drop, scale = SUBSCRIPT_DROP * size * (low - level), SUBSCRIPT_SIZE if low else 1
            content += f'<tspan dy="{drop:.0f}" font-size="{size * scale:.0f}">{escape(run)}</tspan>'
        else:
            content += escape(run)
        level = low
    face = ' font-weight="bold"' if bold else ""
    if is_italic(words, bold):
        face = ' font-style="italic"'
    return f'font-size="{size:.0f}" fill="{color}"{face}>{content}</text>'
