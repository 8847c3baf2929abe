"""The scenes of a solution: reactions, internal forces, the deformed shape and the thrust line."""

from functools import partial

import numpy as np

from scienza.drawing.captions import Captions
from scienza.drawing.diagrams import Notable, Trace, draw_diagram, draw_shape, hatch, peak_of, turning_points
from scienza.drawing.frame import StructureScene
from scienza.drawing.lettering import subscript
from scienza.drawing.loads import draw_loads
from scienza.drawing.outcome import Outcome
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Path
from scienza.drawing.sketch import UP, Floats
from scienza.drawing.style import BLUE, GHOST, GREEN, PURPLE, REACTION, RED, Pen
from scienza.notation import number_text

# The title, the colour, and where positive values go.
DIAGRAMS = {
    "N": ("Axial force N", BLUE, "left"),
    "T": ("Shear force T", GREEN, "left"),
    "M": ("Bending moment M", RED, "right"),
    "Mt": ("Twisting moment " + subscript("M", "t"), PURPLE, "up"),
    "Mb": ("Bending moment " + subscript("M", "b"), RED, "up"),
}
REACH = 0.3  # of the structure's size: how far from the axis the thrust line is followed


def reactions_scene(outcome: Outcome, scales: Scales) -> StructureScene:
    sketch = outcome.sketch
    scene = StructureScene(sketch, "Loads and reactions")
    captions, away = Captions(outcome, scene), sketch.seen(1j)
    scene.frame(names=False)
    draw_loads(scene, scales)
    arrows = {"fy": away, "fx": 1, "fz": UP, "mx": 1, "my": away}
    for node, field, number in sorted(outcome.reactions(), key=lambda reaction: reaction[1] != "m"):
        if not number:
            continue
        text = captions.reaction(node, field, number, reaction_name(node, field))
        if field == "m":
            scene.couple(node, number, text, REACTION)
        else:
            direction, heads = arrows[field] * np.sign(number), 2 if field.startswith("m") else 1
            scene.force(node, direction, text, REACTION, reacts=True, length=20 + 6 * heads, heads=heads)
    scene.names()
    return scene


def reaction_name(node: str, field: str) -> str:
    letters = {"fx": "H", "fy": "V", "m": "M", "fz": "Z"}
    return subscript(letters[field], node) if field in letters else subscript("M", f"{field[1]},{node}")


def diagram_scene(outcome: Outcome, scales: Scales, quantity: str) -> StructureScene:
    title, color, side = DIAGRAMS[quantity]
    sketch = outcome.view(oblique=side == "up")
    scene, traces = StructureScene(sketch, title), outcome.traces(quantity)
    captions, peak = Captions(outcome, scene), peak_of(traces)

    def text(notable: Notable) -> str:
        return captions.along(quantity, notable.trace.member, notable.at, notable.value, notable.kind)

    share, signs = scales.share(quantity, peak / sketch.size), quantity not in ("M", "Mb")
    draw_diagram(scene, traces, color, side=side, share=share, text=text, signs=signs)
    if not peak:
        scene.title += " = 0"
    scene.frame(names=False, size=0.7)
    scene.names(optional=True)
    return scene


def deformed_scene(outcome: Outcome, scales: Scales) -> StructureScene:
    sketch = outcome.sketch
    scene = StructureScene(sketch, "Deformed shape")
    fields = {field: outcome.traces(field) for field in ("ux", "uy", "uz")[: 3 if sketch.oblique else 2]}
    ways = (1, sketch.seen(1j), UP)[: len(fields)]
    moves = [
        Trace(
            parts[0].member,
            parts[0].at,
            np.dot(ways, [part.values for part in parts]),
        )
        for parts in zip(*fields.values(), strict=True)
    ]
    peak = peak_of(moves)
    factor = scales.share("displacement", peak / sketch.size) * 0.75 * sketch.depth / peak if peak else 0.0
    scene.members(GHOST)
    scene.supports(0.7)
    draw_shape(scene, moves, factor)
    captions, peaks = (
        Captions(outcome, scene, widest=14),
        {field: peak_of(traces) for field, traces in fields.items()},
    )
    for field, traces in fields.items():
        if peaks[field] > 0.15 * max(peaks.values()):
            notable = outcome.notables(field)[0]
            i = next(i for i, trace in enumerate(traces) if trace is notable.trace)
            move = complex(np.interp(notable.at, traces[i].at, moves[i].values))
            at = sketch.place(notable.trace.member, notable.at) + factor * move
            text = captions.along(field, notable.trace.member, notable.at, notable.value, notable.kind)
            name = subscript("u", field[1])
            scene.circle(at, 1.8, Pen(BLUE, fill=BLUE))
            scene.label(text if text == name else f"{name} = {text}", at, move, BLUE, size=11)
    if not peak:
        scene.title += ": nothing moves"
    elif not sketch.symbolic:
        scene.title += f" (displacements × {number_text(factor, 2)})"
    scene.names(optional=True)
    return scene


def thrust_scene(outcome: Outcome, scales: Scales) -> StructureScene:
    """The centres of pressure: the point of each section through which N alone would give M."""
    sketch = outcome.view(oblique=False)
    scene = StructureScene(sketch, "Thrust line")
    limit, runs = REACH * sketch.size, []
    left_out, pulled = [], False
    for (member, at, force), (_, _, moment) in zip(outcome.traces("N"), outcome.traces("M"), strict=True):
        pieces = _within_reach(at, force, moment, limit)
        if sum(len(piece[0]) for piece in pieces) < len(at) and (force.any() or moment.any()):
            left_out.append(member)
        for where, eccentricity, tension in pieces:
            feet = sketch.point(member, where)
            tips = feet + 1j * sketch.tangent(member, where) * eccentricity
            runs.append((Trace(member, where, eccentricity), feet, tips, tension))
            pulled |= tension
    for _, feet, tips, _ in runs:
        hatch(scene, feet, tips, PURPLE)
    scene.frame(names=False)
    for _, _, tips, tension in runs:
        scene.line(tips, Pen(PURPLE, 1.8, dashed=tension))
    draw_loads(scene, scales)
    _name_eccentricities(outcome, scene, [trace for trace, *_ in runs], limit)
    scene.names(optional=True)
    if pulled:
        scene.notes.append("Dashed where N is a tension.")
    if not runs:
        scene.notes.append("There is no thrust line to draw: N is zero, or tiny beside M, everywhere.")
    elif left_out:
        scene.notes.append("Left out where N is so small that e = −M/N leaves the picture.")
    return scene


def _within_reach(at: Floats, force: Floats, moment: Floats, limit: float) -> list[tuple[Floats, Path, bool]]:
    """The stretches on which |M/N| is within the limit: positions, eccentricities, and whether N pulls."""
    pieces = []
    for sign in (1, -1):
        margin = sign * force * limit - np.abs(moment)
        inside = np.flatnonzero(margin > 0)
        for run in np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1) if len(inside) else []:
            where = at[run]
            for i, j in ((run[0], run[0] - 1), (run[-1], run[-1] + 1)):
                if 0 <= j < len(at):  # go on to the very edge of the reach
                    edge = at[i] + 0.999 * (at[j] - at[i]) * margin[i] / (margin[i] - margin[j])
                    where = np.unique(np.append(where, edge))
            eccentricity = np.clip(-np.interp(where, at, moment) / np.interp(where, at, force), -limit, limit)
            pieces.append((where, eccentricity, sign > 0))
    return pieces


def _name_eccentricities(outcome: Outcome, scene: StructureScene, traces: list[Trace], limit: float) -> None:
    sketch, captions = scene.sketch, Captions(outcome, scene)
    written: list[complex] = []
    for trace in traces if not sketch.crowded else []:
        member, at, values = trace
        found = [(at[i], values[i], kind) for i, kind in ((0, "start"), (-1, "end")) if at[i] in (0, 1)]
        if not sketch.symbolic and np.abs(values).max() > 1e-7 * limit:
            turns = turning_points(at, values, 1e-7 * limit)
            found += [(where, outcome.value("e", member, where), "turn") for where, _ in turns]
        for where, eccentricity, kind in found:
            across = 1j * sketch.tangent(member, where) * eccentricity
            tip = sketch.place(member, where) + across
            if 1e-7 * limit < abs(eccentricity) < limit and all(abs(tip - p) > 1e-6 * limit for p in written):
                text = captions.along("e", member, where, eccentricity, kind)
                text = text if text.lstrip("−").startswith("e\x0e") else f"e = {text}"
                scene.label(text, tip, across, PURPLE, size=11, optional=True)
                written.append(tip)


SCENES = {quantity: partial(diagram_scene, quantity=quantity) for quantity in DIAGRAMS} | {
    "deformed": deformed_scene,
    "reactions": reactions_scene,
    "thrust": thrust_scene,
}
