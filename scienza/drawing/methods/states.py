"""Scenes of the states of stress that a worked method passes through."""

from collections.abc import Collection, Mapping, Sequence
from math import ceil

import numpy as np

from scienza.arithmetic.ties import exceeds
from scienza.drawing.box import Box
from scienza.drawing.framing import MARGIN, Outline
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.actions import draw_angles, known_force, small_scales
from scienza.drawing.methods.released import Released
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.diagrams import draw_force
from scienza.drawing.structures.key_values import key_label, traces_of
from scienza.drawing.structures.loads import KnownForce
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import diagram_scene, reaction_name, reactions_scene
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import BESIDE, REACTION
from scienza.drawing.traces import KeyValue, peak_of
from scienza.mechanics.fields import Fields
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.states import State

LEAST_SIZE = 130.0  # points across a structure
# Beside its working a structure is drawn so wide or so high, and larger if its members would be shorter.
LEAST_WIDTH, LEAST_HEIGHT, LEAST_MEMBER = 180.0, 68.0, 46.0
LEAST_RING = 124.0  # a ring has arrows and diagrams inside it too
SQUEEZE = 0.75  # it may shrink to this share, so that two scenes can stand side by side
WIDEST_PAIR = 1.6 * BESIDE  # a notebook shrinks it to its column, and the labels with it


def compact(scenes: Sequence[StructureScene], width: float = 540) -> Picture:
    """Scenes side by side, unless they are flat: a worked solution has many figures."""
    sketch, count = scenes[0].sketch, len(scenes)
    height = 0.4 if sketch.oblique else sketch.box.height / sketch.size
    columns = 1 if exceeds(0.2, height) else 3 if exceeds(height, 0.6) and count % 3 == 0 else 2
    if count == 1:
        return Picture(scenes, width=540 if columns == 1 else 320)
    # Arrows and notes keep their size, so a tall structure needs room for them on top of its own.
    cell = Box(0, 0, width / columns, 0)
    trim = max(outline.bounds(0).height - outline.inside(cell).height for outline in map(Outline.of, scenes))
    row = max(150 if columns == 1 else 215, min(LEAST_SIZE * height + trim, 300))
    return Picture(scenes, columns, aligned=True, width=width, height=row * ceil(count / columns))


def beside(scenes: Sequence[StructureScene]) -> Picture:
    """Scenes beside their working, as low as they can be read: in pairs, unless they need the width."""
    sketch, count = scenes[0].sketch, len(scenes)
    if sketch.crowded or len(sketch.parts.members) > 8:
        return compact(scenes, width=640)
    notes = [note for scene in scenes for note in scene.notes]
    for scene in scenes:  # in a narrow cell they would take many lines
        scene.notes.clear()
    if count == 2 and not sketch.flat and not sketch.oblique:
        scale = SQUEEZE * _least_scale(sketch)
        width = sum(Outline.of(scene).bounds(scale).width + 2 * MARGIN for scene in scenes)
        if width < WIDEST_PAIR:
            width = max(width, 1.4 * BESIDE)
            return Picture(scenes, 2, aligned=True, width=width, height=least_height(*scenes), notes=notes)
    return Picture(scenes, 1, aligned=True, width=BESIDE, height=sum(map(least_height, scenes)), notes=notes)


def least_height(*row: StructureScene) -> float:
    """Of scenes side by side, in points."""
    scale, outlines = _least_scale(row[0].sketch), [Outline.of(scene) for scene in row]
    text = max(-outline.inside(Box(0, 0, BESIDE, 0)).height for outline in outlines)
    return Box.union(outline.bounds(scale) for outline in outlines).height + text


def _least_scale(sketch: Sketch) -> float:
    """That at which the members have room for their labels."""
    if sketch.flat and not sketch.oblique:  # its length costs no height
        return BESIDE / sketch.size
    if exceeds(sum(abs(curve.sweep) for curve in sketch.curves.values()), 1.5 * np.pi):
        return LEAST_RING / sketch.size
    seen = Box.around(np.concatenate(list(sketch.outlines.values())))
    filling = 1 / max(seen.width / LEAST_WIDTH, seen.height / LEAST_HEIGHT)
    return max(filling, min(LEAST_MEMBER / min(sketch.lengths.values()), 1.5 * filling))


def known_reactions(sketch: Sketch, state: State, but: Collection[int] = ()) -> list[KnownForce]:
    """Those of a state, `but` for some restraints."""
    plane, known = state.assembly.plane, []
    for j, (node, direction, *_) in enumerate(state.assembly.restraints):
        if (size := state.reaction(j)) and j not in but and not sketch.crowded:
            held = [name for name, c in zip(plane.actions, direction, strict=True) if c]
            name = reaction_name(node, held[0]) if len(held) == 1 else subscript("R", node)
            known.append(known_force(sketch, state.arithmetic, plane, node, size, direction, name, REACTION))
    return known


def diagram_scenes(released: Released, state: State, index: object) -> list[StructureScene]:
    """On a primary structure."""
    scenes = []
    for force in worth_drawing(state):
        scenes.append(StructureScene(released.sketch, subscript(force[0], f"{force[1:]}{index}")))
        draw_state(scenes[-1], state, force)
        released.frame(scenes[-1], size=0.7)
        scenes[-1].names(optional=True)
    return scenes


def draw_state(scene: StructureScene, state: State, force: str) -> None:
    """The diagram of one internal force, labelled with formulas if the model has symbols."""
    sketch, frame = scene.sketch, state.assembly.frame
    sources, shown = {}, []
    for name, member in frame.members.items():
        functions = [forces[force] for forces in state.member(name).forces]
        for trace, piece, f in zip(
            traces_of(sketch, member, functions), member.pieces, functions, strict=True
        ):
            sources[name, trace.at[0]] = piece.interval, f
            shown.append(trace)

    def text(notable: KeyValue) -> str:
        interval, f = sources[notable.trace.member, notable.trace.at[0]]
        return key_label(sketch, frame.arithmetic, interval, f, notable.at, widest=12)

    draw_force(scene, force, shown, 0.85, text)


def worth_drawing(state: State) -> list[str]:
    """The diagrams worth drawing: the moments, or N where nothing bends."""
    plane = state.assembly.plane
    candidates = ["M", "N"] if plane is IN_PLANE else ["Mb", "Mt"]
    present = [force for force in candidates if state.has(force)]
    return present[:1] if plane is IN_PLANE else present


def forces_picture(fields: Fields, state: State, marks: Mapping[str, str]) -> Picture:
    """The real structure: its loads, its reactions and its named angles, and its diagrams."""
    outcome = Outcome(fields)
    loaded = reactions_scene(outcome, small_scales())
    loaded.notes.clear()  # the reactions stand beside it
    draw_angles(loaded, marks)
    return beside([loaded, *(diagram_scene(outcome, Scales(), force) for force in worth_drawing(state))])


def diagrams_of(fields: Fields) -> Picture:
    """The reactions, and each of N, T and M that is not zero everywhere."""
    outcome = Outcome(fields)
    forces = [force for force in IN_PLANE.forces if peak_of(outcome.traces(force))]
    diagrams = [diagram_scene(outcome, Scales(), force) for force in forces]
    return compact([reactions_scene(outcome, Scales()), *diagrams], width=640)
