"""The sign conventions, as a picture."""

import numpy as np

from scienza.drawing import glyphs
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Scene
from scienza.drawing.style import BLUE, FAINT, GREEN, GREY, INK, MEMBER, RED, SMALL_SIZE, Pen

_SLICE = Pen(INK, 1.2, fill=FAINT, opacity=0.35)


def signs_picture() -> Picture:
    """The axes, the two sides of a member, and a slice of it under positive N, T and M."""
    return Picture([_axes(), _member(), *_slices()], columns=5, width=620, height=135)


def _axes() -> Scene:
    scene = Scene("Axes")
    for name, way in (("x", 1), ("y", 1j)):
        glyphs.force(scene, 0, way, name, INK, pulls=True, gap=0, length=62)
    scene.turning_arrow(0, 1, Pen(INK, 1.2), 14, 1 + 1j, offset=28 + 28j)
    scene.label("+", 0, 0, offset=28 + 28j, bold=True)
    return scene


def _member() -> Scene:
    scene = Scene("A member AB")
    scene.line([0, 1], MEMBER)
    scene.arrowhead(0.55, 1, size=11)
    for name, at, side in (("A", 0, -1), ("B", 1, 1)):
        scene.label(name, at, side, bold=True)
    for name, across in (("left", 1j), ("right", -1j)):
        scene.label(name, 0.5, across, GREY, offset=5 * across)
    return scene


def _slices() -> list[Scene]:
    axial, shear, bending = Scene("N > 0 pulls"), Scene("T > 0"), Scene("M > 0")
    for scene in (axial, shear):
        scene.line(0, _SLICE, [-17 - 13j, 17 - 13j, 17 + 13j, -17 + 13j])
    arc = np.exp(1j * np.linspace(-0.32, 0.32, 9))
    top, bottom = 62j - 49j * arc, 62j - 75j * arc
    bending.line(0, _SLICE, np.concatenate([bottom, top[::-1]]))
    bending.line(0, Pen(RED, 2.5), bottom)
    bending.label("stretched", 0, -1j, RED, offset=-18j, size=SMALL_SIZE)
    for side in (-1, 1):
        axial.arrow(0, side, Pen(BLUE, 1.6), 28, 48 * side)
        shear.arrow(0, -1j * side, Pen(GREEN, 1.6), 36, (24 - 18j) * side)
        bending.turning_arrow(0, side, Pen(RED, 1.6), 17, side, offset=22 * side + 3j)
    return [axial, shear, bending]
