"""A beam's moment, and the rotation and the deflection that it gives with any two constants."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scienza.drawing.formulas import value_label
from scienza.drawing.ideas.pieces import diagram, framed, magnification
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import unit
from scienza.drawing.structures.diagrams import draw_diagram
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape, enlarged, ghost_scene, node_moves
from scienza.drawing.style import GREY, ORANGE, PURPLE, Pen
from scienza.drawing.traces import Trace, denoised, peak_of
from scienza.drawing.units import titled

V1, PHI1 = subscript("v", 1), subscript("φ", 1)
WEDGE = 60.0


class Miss(NamedTuple):
    """By how much the curve's deflection, or if it `turns` its rotation, fails to fit a support."""

    node: str
    turns: bool
    size: float


class TrialCurve(NamedTuple):
    """`v` is the true deflection. The constants are wrong by `shift` and `tilt`, at the left end `origin`."""

    outcome: Outcome
    axis: complex
    origin: complex
    v: Sequence[Trace]
    shift: float
    tilt: float
    misses: Sequence[Miss]
    reach: float  # about as far as the sliders take the curve


def constants_picture(curve: TrialCurve, scales: Scales) -> Picture:
    sketch, moments = curve.outcome.sketch, curve.outcome.traces("M")
    title = titled("M is the same whatever the constants", "F L")
    moment = diagram(
        sketch, title, "M", moments, 0.7 * scales.share("M", peak_of(moments) / sketch.size), GREY
    )
    draw_loads(moment, scales)
    scenes = [_deflection(curve, scales), _rotation(curve, scales), framed(moment)]
    return Picture(scenes, columns=1 if sketch.flat else 3, aligned=True, height=520)


def _rotation(curve: TrialCurve, scales: Scales) -> StructureScene:
    sketch, true = curve.outcome.sketch, curve.outcome.traces("rotation")
    senses = {name: round((complex(sketch.tangent(name, 0.5)) / curve.axis).real) for name in sketch.curves}
    peak = peak_of(true)
    # A member that was drawn from right to left has its left side below.
    traces = [
        t._replace(values=senses[t.member] * denoised(t.values + curve.tilt, 1e-9 * peak)) for t in true
    ]
    scene = StructureScene(
        sketch, titled(f"The rotation φ starts from {PHI1}, which shifts all of it", "rad")
    )
    share = scales.share("rotation", peak) / peak if peak else 0.0
    draw_diagram(
        scene,
        traces,
        PURPLE,
        share=0.6 * share * peak_of(traces) if peak else 0.6,
        text=lambda notable: value_label(senses[notable.trace.member] * notable.value),
    )
    return framed(scene)


def _deflection(curve: TrialCurve, scales: Scales) -> StructureScene:
    sketch, across = curve.outcome.sketch, 1j * curve.axis
    factor = 1.3 * magnification(sketch, scales, curve.reach)
    fits = not any(miss.size for miss in curve.misses)
    title = "The curve meets its supports" if fits else f"{V1} shifts the curve, and {PHI1} tilts it"
    true = [t._replace(values=across * t.values) for t in curve.v]
    scene = ghost_scene(sketch, title + enlarged(factor), node_moves(sketch, true, factor))
    shape = [
        t._replace(
            values=across
            * (t.values + curve.shift + curve.tilt * np.abs(sketch.point(t.member, t.at) - curve.origin))
        )
        for t in curve.v
    ]
    for node, turns, size in curve.misses:
        member, end = curve.outcome.numeric.frame.ends[node][0]
        trace = next(t for t in shape if t.member == member and t.at[-end] == end)
        point = sketch.nodes[node] + factor * complex(trace.values[-end])
        if size and turns:
            along = sketch.leaving(member, node)
            turn = factor * curve.outcome.value("rotation", member, end)
            sides = [WEDGE * unit(along * complex(1, turn + factor * x)) for x in (0, size)]
            scene.line(point, Pen(ORANGE, 1.2, fill=ORANGE, opacity=0.45), [0, *sides])
            scene.label(value_label(size, "rad"), point, across * np.sign(size), offset=sides[1])
        elif size:
            scene.line([point - factor * size * across, point], Pen(ORANGE, 4.0))
            scene.label(value_label(size, "L"), point, across * np.sign(size))
    draw_shape(scene, shape, factor)
    scene.names()
    return scene
