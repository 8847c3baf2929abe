"""The scenes of a solution: reactions, internal forces, the deformed shape and the thrust line."""

from collections import defaultdict
from functools import partial

import numpy as np

from scienza.arithmetic.ties import exceeds
from scienza.drawing.lettering import quantity_name, subscript
from scienza.drawing.scales import Scales
from scienza.drawing.structures.captions import Captions
from scienza.drawing.structures.diagrams import DIAGRAMS, draw_force
from scienza.drawing.structures.loads import KnownForce, draw_loads, draw_misfits
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape, enlarged, ghost_scene, node_moves
from scienza.drawing.structures.sketch import loaded_in_plane
from scienza.drawing.structures.thrust import thrust_scene
from scienza.drawing.style import BLUE, REACTION
from scienza.drawing.traces import KeyValue, peak_of
from scienza.drawing.units import dimension_of, titled, with_unit
from scienza.text.phrases import REACTION_LETTERS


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
    return quantity_name(REACTION_LETTERS.get(field, "M" + field[1:]), node)


def diagram_scene(outcome: Outcome, scales: Scales, quantity: str) -> StructureScene:
    title, _, side = DIAGRAMS[quantity]
    sketch = outcome.sketch.view(oblique=side == "up")
    scene, traces = StructureScene(sketch, title), outcome.traces(quantity)
    captions, peak = Captions(outcome, scene), peak_of(traces)

    def text(notable: KeyValue) -> str:
        return captions.along(quantity, notable.trace.member, notable.at, notable.value, notable.kind)

    # N and T fill their corners, and so are drawn shallower than moments.
    share = scales.share(quantity, peak / sketch.size) * (0.85 if side == "left" and not sketch.flat else 1)
    draw_force(scene, quantity, traces, share, text)
    scene.title = titled(title, dimension_of(quantity)) if peak else f"{title} = 0"
    scene.frame(names=False, size=0.7)
    if quantity == "M" and peak:
        scene.directions()
    scene.names(optional=True)
    return scene


def deformed_scene(outcome: Outcome, scales: Scales) -> StructureScene:
    sketch = outcome.sketch
    in_plane = ["ux", "uy"] if not sketch.oblique or loaded_in_plane(sketch.parts) else []
    fields = {field: outcome.traces(field) for field in in_plane + (["uz"] if sketch.oblique else [])}
    ways = [sketch.way(field) for field in fields]
    moves = [
        parts[0]._replace(values=np.dot(ways, [part.values for part in parts]))
        for parts in zip(*fields.values(), strict=True)
    ]
    peak = peak_of(moves)
    factor = scales.share("displacement", peak / sketch.size) * 0.9 * sketch.depth / peak if peak else 0.0
    scene = ghost_scene(sketch, "Deformed shape", node_moves(sketch, moves, factor), 0.7)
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
            scene.dot(at, 1.8, BLUE)
            scene.label(text if text == name else with_unit(f"{name} = {text}", "L"), at, move, BLUE, size=11)
    if not peak:
        scene.title += ": nothing moves"
    elif not sketch.symbolic:
        scene.title += enlarged(factor)
    scene.names(optional=True)
    return scene


SCENES = {quantity: partial(diagram_scene, quantity=quantity) for quantity in DIAGRAMS} | {
    "deformed": deformed_scene,
    "reactions": reactions_scene,
    "thrust": thrust_scene,
}
