"""The figures of Saviotti's method: the spans, and the four diagrams one above another."""

from functools import partial
from itertools import accumulate
from typing import Any

from scienza.algebra.floating import Floating
from scienza.algebra.values import Value
from scienza.drawing.formulas import label_formula
from scienza.drawing.methods.strips import Graph, strip_scene
from scienza.drawing.picture import Picture
from scienza.drawing.structures.bound import sketch_of
from scienza.drawing.structures.samples import SAMPLED
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.drawing.structures.views import model_scene
from scienza.drawing.style import BLUE, GREEN, INK, PURPLE, RED, Pen
from scienza.drawing.traces import denoised
from scienza.methods.double_integration.beam import Beam
from scienza.methods.double_integration.method import Saviotti
from scienza.notation import number_text
from scienza.structures.frame import Frame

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


def diagrams_picture(worked: Saviotti) -> Picture:
    sketch = sketch_of(worked._beam.frame)
    numeric = Saviotti(Frame(sketch.parts, Floating(sketch.values))) if worked._arithmetic.exact else worked
    scenes = [_diagram(worked, numeric, sketch, quantity) for quantity in DIAGRAMS]
    if sketch.symbolic and len(numeric._beam.spans) > 1:
        scenes[-1].notes.append(SAMPLED)
    return Picture(scenes, columns=1, aligned=True)


def _diagram(worked: Saviotti, numeric: Saviotti, sketch: Sketch, quantity: str) -> StructureScene:
    beam, integration, (title, color) = numeric._beam, numeric._integration, DIAGRAMS[quantity]
    starts = list(accumulate((span.length for span in beam.spans), initial=0.0))
    graphs = []
    for span, start in zip(beam.spans, starts, strict=False):
        panels: Any = span.piece.span
        share = evenly(48)
        at = span.position(0) + (span.position(1) - span.position(0)) * share
        values = panels.sampler(at)(integration.functions[quantity, span])
        values = denoised(values, integration.noise(quantity))
        graphs.append(Graph(start + span.length * share, values))
    text = partial(_label, worked, numeric, sketch, quantity, starts)
    names = {station.name: x for station, x in zip(beam.stations, starts, strict=True)}
    title += " = 0" * (not any(graph.values.any() for graph in graphs))
    return strip_scene(title, graphs, color, text, names=names, downwards=quantity == "M")


def _label(
    worked: Saviotti,
    numeric: Saviotti,
    sketch: Sketch,
    quantity: str,
    starts: list[float],
    index: int,
    x: float,
    value: float,
) -> str:
    if not sketch.symbolic:
        span = numeric._beam.spans[index]
        t = span.position(0) + (span.position(1) - span.position(0)) * (x - starts[index]) / span.length
        return number_text(span.piece.span.at(numeric._integration.functions[quantity, span], t))
    span = worked._beam.spans[index]
    known: list[Value] = [worked._at_end(quantity, span, end) for end in (0, 1)]
    known += [turn.value for turn in worked._short_turns.get((quantity, span)) or () if turn.always]
    misses = [abs(sketch.number(formula) - value) for formula in known]
    inside = 1e-9 < (x - starts[index]) / (starts[index + 1] - starts[index]) < 1 - 1e-9
    # An end's formula labels a point inside the span only where the diagram is level.
    found = [f for i, f in enumerate(known) if misses[i] <= (1e-3 if inside and i > 1 else 1e-9) * abs(value)]
    return label_formula(found[0]) if found else ""
