"""Scenes of the states of stress that a worked method passes through."""

from collections.abc import Collection, Mapping, Sequence
from math import ceil
from typing import Any

from scienza.arithmetic.interface import Function
from scienza.drawing.box import Box
from scienza.drawing.framing import Outline
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.actions import draw_angles, draw_known
from scienza.drawing.methods.released import Released
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.diagrams import draw_bar_forces, draw_diagram
from scienza.drawing.structures.key_values import key_label, sampled
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import (
    BAR_NOTES,
    DIAGRAMS,
    diagram_scene,
    is_plain_bar,
    reaction_name,
    reactions_scene,
)
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.drawing.style import BESIDE, REACTION
from scienza.drawing.traces import KeyValue, Trace, peak_of
from scienza.mechanics.fields import Fields
from scienza.mechanics.frame import LoadedMember
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.states import State

LEAST_SIZE = 130.0  # points across a structure


def compact(scenes: Sequence[StructureScene], width: float = 540) -> Picture:
    """Scenes side by side, unless they are flat: a worked solution has many figures."""
    sketch, count = scenes[0].sketch, len(scenes)
    height = 0.4 if sketch.oblique else sketch.box.height / sketch.size
    columns = 1 if height < 0.2 else 3 if height > 0.6 and count % 3 == 0 else 2
    if count == 1:
        return Picture(scenes, width=540 if columns == 1 else 320)
    # Arrows and notes keep their size, so a tall structure needs room for them on top of its own.
    cell = Box(0, 0, width / columns, 0)
    trim = max(outline.bounds(0).height - outline.inside(cell).height for outline in map(Outline.of, scenes))
    row = max(150 if columns == 1 else 215, min(LEAST_SIZE * height + trim, 300))
    return Picture(scenes, columns, aligned=True, width=width, height=row * ceil(count / columns))


def beside(scenes: Sequence[StructureScene], flat: float = 0.3) -> Picture:
    """Scenes beside their working: one above another if they are that `flat`, and else in pairs."""
    sketch, count = scenes[0].sketch, len(scenes)
    if sketch.crowded or len(sketch.parts.members) > 8:
        return compact(scenes, width=640)
    shape = sketch.box.height / sketch.size
    columns = 1 if shape < flat or count == 1 or sketch.oblique else 2
    # A row takes only the height that it needs. Notes keep their size, so they come on top.
    width = 1.4 * BESIDE if columns > 1 else BESIDE
    cell = Box(0, 0, width / columns, 0)
    text = max(-Outline.of(scene).inside(cell).height for scene in scenes)
    row = 200 if columns > 1 else 125 if shape < 0.12 else 135 if sketch.oblique and count > 1 else 165
    row = 235 if shape > 0.6 and count == 1 else row
    return Picture(scenes, columns, aligned=True, width=width, height=(text + row) * ceil(count / columns))


def draw_reactions(scene: StructureScene, state: State, but: Collection[int] = ()) -> None:
    """Those of a state, `but` for some restraints."""
    assembly = state.assembly
    for j, (node, direction, *_) in sorted(
        enumerate(assembly.restraints), key=lambda r: not r[1].direction[2]
    ):
        if state.reaction(j) and j not in but and not scene.sketch.crowded:
            held = [name for name, c in zip(assembly.plane.actions, direction, strict=True) if c]
            name = reaction_name(node, held[0]) if len(held) == 1 else subscript("R", node)
            draw_known(
                scene, state.arithmetic, assembly.plane, node, state.reaction(j), direction, name, REACTION
            )


def diagram_scenes(released: Released, state: State, index: object) -> list[StructureScene]:
    """On a primary structure."""
    scenes = []
    for force in worth_drawing(state):
        title = subscript(force[0], f"{force[1:]}{index}")
        scenes.append(StructureScene(released.sketch, title if state.has(force) else f"{title} = 0"))
        draw_state(scenes[-1], state, force)
        released.frame(scenes[-1])
        scenes[-1].names(optional=True)
    return scenes


def traces(sketch: Sketch, member: LoadedMember, functions: Sequence[Function]) -> list[Trace]:
    """A function on each piece of a member, sampled."""
    arithmetic, found = member.arithmetic, []
    for piece, f in zip(member.pieces, functions, strict=True):
        span: Any = piece.interval
        low, high = (float(sampled(sketch, arithmetic, end)) for end in (span.low, span.high))
        at = low + (high - low) * evenly(max(24, sketch.curves[member.name].chords))
        at[-1] = high
        values = sampled(sketch, arithmetic, f, at) if arithmetic.exact else span.sampler(at)(f)
        found.append(Trace(member.name, at, values))
    return found


def draw_state(scene: StructureScene, state: State, force: str) -> None:
    """The diagram of one internal force, labelled with formulas if the model has symbols."""
    sketch, frame = scene.sketch, state.assembly.frame
    sources, shown = {}, []
    for name, member in frame.members.items():
        functions = [forces[force] for forces in state.member(name).forces]
        for trace, piece, f in zip(traces(sketch, member, functions), member.pieces, functions, strict=True):
            sources[name, trace.at[0]] = piece.interval, f
            shown.append(trace)

    def text(notable: KeyValue) -> str:
        interval, f = sources[notable.trace.member, notable.trace.at[0]]
        return key_label(sketch, frame.arithmetic, interval, f, notable.at, widest=12)

    _, color, side = DIAGRAMS[force]
    if (
        force == "N"
        and peak_of(shown)
        and all(is_plain_bar(sketch, trace, peak_of(shown)) for trace in shown)
    ):
        draw_bar_forces(scene, shown, peak_of(shown), text)
        scene.notes.append(BAR_NOTES[False])
    else:
        draw_diagram(
            scene, shown, color, side=side, share=0.85, text=text, signs=force == "N", axial=force == "N"
        )


def worth_drawing(state: State) -> list[str]:
    """The diagrams worth drawing: the moments, or N where nothing bends."""
    plane = state.assembly.plane
    candidates = ["M", "N"] if plane is IN_PLANE else ["Mb", "Mt"]
    present = [force for force in candidates if state.has(force)]
    return (present[:1] if plane is IN_PLANE else present) or [plane.forces[2]]


def forces_picture(fields: Fields, state: State, marks: Mapping[str, str]) -> Picture:
    """The real structure: its loads, its reactions and its named angles, and its diagrams."""
    outcome = Outcome(fields)
    loaded = reactions_scene(outcome, Scales())
    loaded.notes.clear()  # the reactions stand beside it
    draw_angles(loaded, marks)
    return beside(
        [loaded, *(diagram_scene(outcome, Scales(), force) for force in worth_drawing(state))],
        flat=0.45,
    )


def diagrams_of(fields: Fields) -> Picture:
    """The reactions, and each of N, T and M that is not zero everywhere."""
    outcome = Outcome(fields)
    forces = [force for force in IN_PLANE.forces if peak_of(outcome.traces(force))]
    diagrams = [diagram_scene(outcome, Scales(), force) for force in forces]
    return compact([reactions_scene(outcome, Scales()), *diagrams], width=640)
