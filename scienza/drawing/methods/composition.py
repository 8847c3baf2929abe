"""The figure of composition: the structure with one member deforming at a time."""

from collections.abc import Iterator, Sequence

import numpy as np

from scienza.drawing.methods.states import compact
from scienza.drawing.picture import Picture
from scienza.drawing.structures.key_values import traces_of
from scienza.drawing.structures.outcome import solved_at_samples
from scienza.drawing.structures.shapes import draw_shape, ghost_scene, node_moves
from scienza.drawing.structures.sketch import UP, Sketch, sketch_of
from scienza.drawing.style import BLUE, GREY, RED, Pen
from scienza.drawing.traces import Trace, peak_of
from scienza.mechanics.arc_integrals import motions_along
from scienza.mechanics.composition import Motion, Motions, along
from scienza.mechanics.planes import AXES, IN_PLANE, Triple

MOST_PARTS = 8


def shares_picture(motions: Motions, node: str, parts: Sequence[str]) -> Picture:
    """A scene for each member or support in `parts`, and one for their sum, all to one scale."""
    sketch = sketch_of(motions.frame).view(oblique=motions.plane is not IN_PLANE)
    if motions.arithmetic.exact:  # shapes need only numbers, and exact ones can take minutes
        motions = Motions(solved_at_samples(sketch).solved[motions.plane])
    everything = [*motions.frame.members, *motions.frame.nodes]
    groups = {
        f"{name} deforms" if name in motions.frame.members else f"{name} gives way": [name]
        for name in (parts[:MOST_PARTS] if parts[1:] else ())
    } | {"All together" if parts[1:] else "": everything}
    shapes = {title: list(_shape(sketch, motions, moving)) for title, moving in groups.items()}
    peak = max(map(peak_of, shapes.values()))
    factor = 0.16 * sketch.size / peak if peak else 0.0
    scenes = []
    for title, shape in shapes.items():
        scene, moving = ghost_scene(sketch, title, node_moves(sketch, shape, factor)), groups[title]
        for color, strained in ((GREY, False), (BLUE, True)):
            draw_shape(
                scene, [trace for trace in shape if (trace.member in moving) == strained], factor, color
            )
        start, motion = sketch.place(node), _numbers(motions, motions.walk.nodes[node], moving)
        end = start + factor * _seen(motions, motion)
        scene.line([start, end], Pen(RED, 1.2))
        scene.dot(end, 2.6, RED)
        for other in shapes.values():  # the same frame for all
            scene.reserve(
                np.concatenate([sketch.seen(sketch.point(t.member, t.at)) + factor * t.values for t in other])
            )
        scene.names(optional=True)
        scenes.append(scene)
    return compact(scenes)


def _numbers(motions: Motions, motion: Motion, moving: Sequence[str]) -> Triple:
    values = (motions.value(along(motion, axis), lambda share: share.where in moving) for axis in AXES)
    return tuple(map(motions.arithmetic.estimate, values))


def _seen(motions: Motions, motion: Sequence) -> np.ndarray:
    return motion[0] + 1j * motion[1] if motions.plane is IN_PLANE else UP * motion[0]


def _shape(sketch: Sketch, motions: Motions, moving: Sequence[str]) -> Iterator[Trace]:
    """Every member carried by its first end, and those `moving` strained too."""
    for name, member in motions.frame.members.items():
        start = _numbers(motions, motions.walk.ends[name, 0], moving)
        state = motions.state.member(name)
        own = (
            motions_along(member, motions.plane, state.forces, (0, 0, 0))
            if name in moving
            else [(0, 0, 0)] * len(member.pieces)
        )
        for strained in zip(
            *(traces_of(sketch, member, [piece[k] for piece in own]) for k in (0, 1)), strict=True
        ):
            at = strained[0].at
            reach = sketch.point(name, at) - sketch.point(name, 0.0)
            carried = motions.plane.carry(start, reach.real, reach.imag)
            moves = [rigid + elastic.values for rigid, elastic in zip(carried, strained, strict=False)]
            yield Trace(name, at, _seen(motions, moves))
