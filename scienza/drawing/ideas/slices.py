"""One slice that deforms while all the rest is rigid, and the shape that the slices so far add up to."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from scienza.drawing.formulas import value_label
from scienza.drawing.ideas.pieces import laid_out, magnification
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape, enlarged, ghost_scene, node_moves
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import BLUE, GREY, ORANGE, PURPLE, Pen
from scienza.drawing.traces import Trace, peak_of

UX, UY = subscript("u", "x"), subscript("u", "y")


class Swing(NamedTuple):
    """A slice turns what lies beyond it, and so moves the node. It `is_plain` if the rest stays still."""

    member: str
    middle: float
    width: float
    turn: float
    move: complex
    shape: Sequence[Trace]
    is_plain: bool


class Swings(NamedTuple):
    """The first `passed` slices give this `shape`, and move the node by `total`."""

    sketch: Sketch
    node: str
    every: Sequence[Swing]
    passed: int
    shape: Sequence[Trace]
    total: complex
    final: Sequence[Trace]


def swings_picture(swings: Swings, scales: Scales) -> Picture:
    scenes = [_alone(swings, scales), _so_far(swings, scales)]
    return replace(laid_out(swings.sketch, scenes), height=None if swings.sketch.flat else 370)


def _alone(swings: Swings, scales: Scales) -> StructureScene:
    sketch, swing = swings.sketch, swings.every[swings.passed - 1]
    factor = magnification(sketch, scales, max(peak_of(each.shape) for each in swings.every), "slice")
    scene = _slid(sketch, f"Only slice {swings.passed} deforms", swing.shape, factor)
    start, node = sketch.place(swing.member, swing.middle), sketch.place(swings.node)
    if swing.is_plain and swing.turn:
        corner = complex(node.real, start.imag)
        for ends, name, side in (([start, corner], UY, 1j), ([corner, node], UX, 1)):
            if abs(arm := ends[1] - ends[0]) > 1e-9 * sketch.size:
                scene.line(ends, Pen(PURPLE, 1.3, dashed=True))
                scene.label(f"arm of {name}: {value_label(abs(arm), 'L')}", sum(ends) / 2, side, PURPLE)
    draw_shape(scene, swing.shape, factor)
    _mark(scene, swing, swing.shape, factor)
    moved = _moved(swing, swing.shape, factor, sketch)
    scene.label(f"Δφ = {value_label(swing.turn, 'rad')}", complex(moved[len(moved) // 2]), -1j, offset=-6j)
    _arrive(scene, node, factor * swing.move)
    if (
        swing.turn
        and swing.is_plain
        and abs(swing.move - 1j * swing.turn * (node - start)) < 1e-9 * abs(swing.move)
    ):
        scene.notes.append(f"{swings.node} moves by the slice's turn Δφ times the arm.")
    else:
        scene.notes.append("All the rest moves rigidly, as the supports let it.")
    for each in (swings.every[0], swings.every[-1]):
        for member, at, moves in each.shape:
            scene.reserve((sketch.point(member, at) + factor * moves)[::8])
    scene.names()
    return scene


def _so_far(swings: Swings, scales: Scales) -> StructureScene:
    sketch, count = swings.sketch, swings.passed
    factor = magnification(sketch, scales, peak_of(swings.final))
    scene = _slid(sketch, f"Slices 1 to {count} of {len(swings.every)}", swings.shape, factor)
    draw_loads(scene, scales)
    for member, at, moves in swings.final:
        scene.line(sketch.point(member, at) + factor * moves, Pen(GREY, 0.7))
    draw_shape(scene, swings.shape, factor)
    for swing in swings.every[:count]:
        _mark(scene, swing, swings.shape, factor, strong=swing is swings.every[count - 1])
    _arrive(scene, sketch.place(swings.node), factor * swings.total)
    scene.notes.append("The thin grey line is the exact shape.")
    scene.names()
    return scene


def _slid(sketch: Sketch, title: str, shape: Sequence[Trace], factor: float) -> StructureScene:
    """The supports slide with their nodes. Until the sum is whole, a node may leave a redundant one."""
    moves = node_moves(sketch, shape, factor)
    settled = {settlement.node for settlement in sketch.parts.settlements}
    for node, (kind, angle) in sketch.parts.supports.items():
        if node in moves and node not in settled:
            way = np.exp(1j * sketch.number(angle))
            moves[node] = way * (moves[node] / way).real if kind in ("roller", "slider") else 0j
    return ghost_scene(sketch, title + enlarged(factor), moves)


def _moved(swing: Swing, shape: Sequence[Trace], factor: float, sketch: Sketch) -> np.ndarray:
    """The slice itself, where a shape takes it."""
    _, at, moves = next(trace for trace in shape if trace.member == swing.member)
    inside = np.abs(at - swing.middle) < 0.51 * swing.width
    return sketch.point(swing.member, at[inside]) + factor * moves[inside]


def _mark(
    scene: StructureScene, swing: Swing, shape: Sequence[Trace], factor: float, strong: bool = True
) -> None:
    points = _moved(swing, shape, factor, scene.sketch)
    if strong:
        scene.line(points, Pen(ORANGE, 7.0))
    else:
        scene.dot(complex(points[len(points) // 2]), 2.4, ORANGE)


def _arrive(scene: StructureScene, node: complex, move: complex) -> None:
    scene.line([node, node + move], Pen(BLUE, 1.0))
    scene.dot(node + move, 3.2, BLUE)
