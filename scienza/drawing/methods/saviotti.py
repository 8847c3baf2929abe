"""The figures of Saviotti's method: the spans, and the four diagrams one above another."""

from functools import partial
from itertools import accumulate
from typing import Any

from scienza.arithmetic.floating import NOISE, Floating
from scienza.arithmetic.values import Value
from scienza.binding.structures.frame import frame_in
from scienza.drawing.formulas import label_formula
from scienza.drawing.methods.strips import Graph, strip_scene
from scienza.drawing.picture import Picture
from scienza.drawing.structures.samples import SAMPLED
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, evenly, sketch_of
from scienza.drawing.structures.views import model_scene
from scienza.drawing.style import BLUE, GREEN, INK, PURPLE, RED, Pen
from scienza.drawing.traces import denoised
from scienza.mechanics.spans import Beam
from scienza.readings.laws import BeamLaws
from scienza.text.notation import number_text

DIAGRAMS = {
    "T": ("Shear T", GREEN),
    "M": ("Moment M", RED),
    "rotation": ("Rotation φ", PURPLE),
    "v": ("Deflection v", BLUE),
}


def spans_picture(beam: Beam) -> Picture:
    sketch = sketch_of(beam.frame)
    scene = model_scene(sketch)
    axis = complex(*(sketch.number(beam.arithmetic.result(c)) for c in beam.axis))
    for span in beam.spans:
        ends = [sketch.number(beam.arithmetic.result(span.position(end))) for end in (0, 1)]
        left, right = (sketch.place(span.member.name, t) for t in ends)
        scene.label(f"({span.number})", (left + right) / 2, -1j * axis, BLUE, offset=-3j * axis)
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
    starts = list(accumulate((span.length for span in beam.spans), initial=0.0))
    graphs = []
    for span, start in zip(beam.spans, starts, strict=False):
        panels: Any = span.piece.interval
        share = evenly(48)
        at = span.position(0) + (span.position(1) - span.position(0)) * share
        values = panels.sampler(at)(integration.functions[quantity, span])
        values = denoised(values, NOISE * numeric.scale(quantity))
        graphs.append(Graph(start + span.length * share, values))
    text = partial(_label, laws, numeric, sketch, quantity, starts)
    names = {station.name: x for station, x in zip(beam.stations, starts, strict=True)}
    title += " = 0" * (not any(graph.values.any() for graph in graphs))
    return strip_scene(title, graphs, color, text, names=names, downwards=quantity == "M")


def _label(
    laws: BeamLaws,
    numeric: BeamLaws,
    sketch: Sketch,
    quantity: str,
    starts: list[float],
    index: int,
    x: float,
    value: float,
) -> str:
    if not sketch.symbolic:
        span = numeric.beam.spans[index]
        t = span.position(0) + (span.position(1) - span.position(0)) * (x - starts[index]) / span.length
        return number_text(span.piece.interval.at(numeric.integration.functions[quantity, span], t))
    span = laws.beam.spans[index]
    known: list[Value] = [laws.at_end(quantity, span, end) for end in (0, 1)]
    known += [turn.value for turn in laws.short_turns.get((quantity, span)) or () if turn.always]
    misses = [abs(sketch.number(formula) - value) for formula in known]
    inside = 1e-9 < (x - starts[index]) / (starts[index + 1] - starts[index]) < 1 - 1e-9
    # An end's formula labels a point inside the span only where the diagram is level.
    found = [f for i, f in enumerate(known) if misses[i] <= (1e-3 if inside and i > 1 else 1e-9) * abs(value)]
    return label_formula(found[0]) if found else ""
