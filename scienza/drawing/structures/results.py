"""The scenes of a solution: reactions, internal forces, the deformed shape and the thrust line."""

from collections import defaultdict
from functools import partial

import numpy as np

from scienza.arithmetic.ties import exceeds, nudged
from scienza.drawing.lettering import subscript
from scienza.drawing.scales import Scales
from scienza.drawing.structures.captions import Captions
from scienza.drawing.structures.diagrams import draw_bar_forces, draw_diagram, draw_shape, node_moves
from scienza.drawing.structures.loads import KnownForce, draw_loads, draw_misfits
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.structures.thrust import thrust_scene
from scienza.drawing.style import BLUE, GHOST, GREEN, PURPLE, REACTION, RED, Pen
from scienza.drawing.traces import KeyValue, Trace, peak_of
from scienza.drawing.units import dimension_of, titled, with_unit
from scienza.text.notation import number_text
from scienza.text.phrases import REACTION_LETTERS

# The title, the colour, and where positive values go.
DIAGRAMS = {
    "N": ("Axial force N", BLUE, "left"),
    "T": ("Shear force T", GREEN, "left"),
    "M": ("Bending moment M", RED, "right"),
    "Mt": ("Twisting moment " + subscript("M", "t"), PURPLE, "up"),
    "Mb": ("Bending moment " + subscript("M", "b"), RED, "up"),
}
BAR_NOTES = {  # by whether other members have diagrams
    False: "Blue is tension, red compression.",
    True: "Blue is tension, red compression. A bar's N is its thickness.",
}


def reactions_scene(outcome: Outcome, scales: Scales) -> StructureScene:
    sketch = outcome.sketch
    scene = StructureScene(sketch, "Loads and reactions")
    captions = Captions(outcome, scene)
    scene.frame(names=False)
    if sketch.crowded and len(sketch.parts.supports) > 4:
        draw_loads(scene, scales)
        _directions_only(outcome, scene)
        return scene
    reactions = [
        KnownForce(node, {field: number}, captions.reaction(node, field, number, reaction_name(node, field)))
        for node, field, number in outcome.reactions()
        if number
    ]
    draw_loads(scene, scales, reactions)
    scene.names()
    return scene


def _directions_only(outcome: Outcome, scene: StructureScene) -> None:
    forces: dict[str, complex] = defaultdict(complex)
    for node, field, number in outcome.reactions():
        if field.startswith("f"):
            forces[node] += number * scene.sketch.way(field)
    peak = max(map(abs, forces.values()), default=0.0)
    for node, force in forces.items():
        if force:
            scene.force(node, force, "", REACTION, reacts=True, length=9 + 16 * abs(force) / peak)
    scene.notes.append("Reaction forces only. For their values and couples, use reaction().")


def reaction_name(node: str, field: str) -> str:
    if field in REACTION_LETTERS:
        return subscript(REACTION_LETTERS[field], node)
    return subscript("M", f"{field[1]},{node}")


def diagram_scene(outcome: Outcome, scales: Scales, quantity: str) -> StructureScene:
    title, color, side = DIAGRAMS[quantity]
    sketch = outcome.sketch.view(oblique=side == "up")
    scene, traces = StructureScene(sketch, title), outcome.traces(quantity)
    captions, peak = Captions(outcome, scene), peak_of(traces)

    def text(notable: KeyValue) -> str:
        return captions.along(quantity, notable.trace.member, notable.at, notable.value, notable.kind)

    share, signs = scales.share(quantity, peak / sketch.size), quantity not in ("M", "Mb")
    bars = {t.member: t for t in traces if quantity == "N" and peak and is_plain_bar(sketch, t, peak)}
    traces = [trace for trace in traces if trace.member not in bars]
    # N and T fill their corners, and so are drawn shallower than moments.
    share *= peak_of(traces) / (peak or 1) * (0.85 if side == "left" and not sketch.flat else 1)
    draw_diagram(scene, traces, color, side=side, share=share, text=text, signs=signs, axial=quantity == "N")
    if bars:
        draw_bar_forces(scene, list(bars.values()), peak, text)
        scene.notes.append(BAR_NOTES[bool(traces)])
    if not peak:
        scene.title += " = 0"
    else:
        scene.title = titled(title, dimension_of(quantity))
    scene.frame(names=False, size=0.7)
    if quantity == "M" and peak:
        scene.directions()
    scene.names(optional=True)
    return scene


def is_plain_bar(sketch: Sketch, trace: Trace, peak: float) -> bool:
    is_whole_bar = sketch.parts.members[trace.member].kind == "bar" and trace.extent == 1
    return is_whole_bar and np.ptp(trace.values) < 1e-7 * peak


def deformed_scene(outcome: Outcome, scales: Scales) -> StructureScene:
    sketch = outcome.sketch
    scene = StructureScene(sketch, "Deformed shape")
    fields = {field: outcome.traces(field) for field in ("ux", "uy", "uz")[: 3 if sketch.oblique else 2]}
    ways = [sketch.way(field) for field in fields]
    moves = [
        parts[0]._replace(values=np.dot(ways, [part.values for part in parts]))
        for parts in zip(*fields.values(), strict=True)
    ]
    peak = peak_of(moves)
    factor = scales.share("displacement", peak / sketch.size) * 0.9 * sketch.depth / peak if peak else 0.0
    scene.members(GHOST)
    scene.supports(0.7, node_moves(sketch, moves, factor))
    draw_shape(scene, moves, factor, labelled=True)
    draw_misfits(scene)
    captions = Captions(outcome, scene, widest=14)
    peaks = {field: peak_of(traces) for field, traces in fields.items()}
    for field, traces in fields.items():
        if exceeds(peaks[field], 0.15 * max(peaks.values())):
            notable = outcome.notables(field)[0]
            if notable.kind == "level":
                notable = notable._replace(at=notable.trace.at[0], kind="start")
            i = next(i for i, trace in enumerate(traces) if trace is notable.trace)
            move = complex(np.interp(notable.at, traces[i].at, moves[i].values))
            at = sketch.place(notable.trace.member, notable.at) + factor * move
            text = captions.along(field, notable.trace.member, notable.at, notable.value, notable.kind)
            name = subscript("u", field[1])
            scene.circle(at, 1.8, Pen(BLUE, fill=BLUE))
            scene.label(text if text == name else with_unit(f"{name} = {text}", "L"), at, move, BLUE, size=11)
    if not peak:
        scene.title += ": nothing moves"
    elif not sketch.symbolic:
        enlarged = f"× {number_text(factor, 2)}" if nudged(factor) >= 1 else f"÷ {number_text(1 / factor, 2)}"
        scene.title += f" (displacements {enlarged})"
    scene.names(optional=True)
    return scene


SCENES = {quantity: partial(diagram_scene, quantity=quantity) for quantity in DIAGRAMS} | {
    "deformed": deformed_scene,
    "reactions": reactions_scene,
    "thrust": thrust_scene,
}
