"""The figures of Saviotti's method: the spans, and the four diagrams one above another."""

from itertools import accumulate
from math import isclose
from typing import Any

import numpy as np

from scienza.arithmetic.floating import NOISE, Floating
from scienza.binding.structures.frame import frame_in
from scienza.drawing.formulas import symbol_text
from scienza.drawing.lettering import subscript, text_width
from scienza.drawing.methods.strips import Graph, strip_scene
from scienza.drawing.picture import Picture
from scienza.drawing.structures.key_values import key_label
from scienza.drawing.structures.samples import SAMPLED
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, evenly, sketch_of
from scienza.drawing.structures.views import model_scene
from scienza.drawing.style import BLUE, GREEN, INK, PURPLE, RED, Pen
from scienza.drawing.traces import denoised
from scienza.mechanics.spans import Beam
from scienza.readings.laws import BeamLaws

DIAGRAMS = {
    "T": ("Shear T", GREEN),
    "M": ("Moment M", RED),
    "rotation": ("Rotation φ", PURPLE),
    "v": ("Deflection v", BLUE),
}
MOST_AXES = 6
WIDEST, LONGEST = 12.0, 80.0  # font sizes: of a formula on a diagram, and of one under it
MOST_NOTES = 4


def spans_picture(beam: Beam, x: str) -> Picture:
    """Each span with its number, and its abscissa `x` from its left end."""
    sketch = sketch_of(beam.frame)
    scene = model_scene(sketch)
    axis = complex(*(sketch.number(beam.arithmetic.result(c)) for c in beam.axis))
    depth = max(((offset / (-1j * axis)).real for offset in scene.offsets), default=0.0) + 14
    for span in beam.spans:
        ends = [sketch.number(beam.arithmetic.result(span.position(end))) for end in (0, 1)]
        left, right = (sketch.place(span.member.name, t) for t in ends)
        scene.label(f"({span.number})", (left + right) / 2, -1j * axis, BLUE, offset=-3j * axis)
        if len(beam.spans) <= MOST_AXES:
            foot = -1j * axis * (depth + 6)
            scene.line(left, Pen(BLUE, 0.8), [foot + 3j * axis, foot - 3j * axis])
            scene.arrow(left, axis, Pen(BLUE, 0.8), 22, foot + 22 * axis)
            scene.label(symbol_text(x), left, axis, BLUE, offset=foot + 22 * axis)
        if not span.stations[1].is_node:
            scene.line(right, Pen(INK, 1.0), [3j * axis, -3j * axis])
            scene.label(span.stations[1].name, right, -1j * axis, offset=-3j * axis, bold=True)
    return Picture([scene])


def diagrams_picture(laws: BeamLaws) -> Picture:
    sketch = sketch_of(laws.beam.frame)
    numeric = BeamLaws(frame_in(sketch.parts, Floating(sketch.values))) if laws.arithmetic.exact else laws
    scenes = [_diagram(laws, numeric, sketch, quantity) for quantity in DIAGRAMS]
    if sketch.symbolic and len(numeric.beam.spans) > 1:
        scenes[-1].notes.append(SAMPLED)
    return Picture(scenes, columns=1, aligned=True)


def _diagram(laws: BeamLaws, numeric: BeamLaws, sketch: Sketch, quantity: str) -> StructureScene:
    beam, integration, (title, color) = numeric.beam, numeric.integration, DIAGRAMS[quantity]
    starts = list(accumulate((beam.arithmetic.estimate(span.length) for span in beam.spans), initial=0.0))
    graphs = []
    spelt: dict[str, str] = {}  # the name of each formula that is written under the diagram
    for span, start in zip(beam.spans, starts, strict=False):
        panels: Any = span.piece.interval
        share = evenly(48)
        at = span.position(0) + (span.position(1) - span.position(0)) * share
        values = panels.sampler(at)(integration.functions[quantity, span])
        values = denoised(values, NOISE * numeric.scale(quantity))
        graphs.append(Graph(start + span.length * share, values))

    def text(index: int, x: float) -> str:
        source = laws if sketch.symbolic else numeric
        span, drawn = source.beam.spans[index], beam.spans[index]
        t = drawn.position(0) + (drawn.position(1) - drawn.position(0)) * (x - starts[index]) / drawn.length
        f = source.integration.functions[quantity, span]
        words = key_label(sketch, source.arithmetic, span.piece.interval, f, t, LONGEST)
        if text_width(words, 1) <= WIDEST:
            return words
        ends = [end.name for end, at in zip(drawn.stations, starts[index:], strict=False) if isclose(at, x)]
        is_level = np.allclose(graphs[index].values, graphs[index].values[0], rtol=1e-7, atol=0)
        if words not in spelt and (ends or is_level) and len(spelt) < MOST_NOTES:
            spelt[words] = subscript(title[-1], drawn.number) + (f"({ends[0]})" if ends else "")
        return spelt.get(words, "")

    names = {station.name: x for station, x in zip(beam.stations, starts, strict=True)}
    scene = strip_scene(title, graphs, color, text, names=names, downwards=quantity == "M")
    if not any(graph.values.any() for graph in graphs):
        scene.title += " = 0"
    scene.notes += [f"{name} = {words}" for words, name in spelt.items()]
    return scene
