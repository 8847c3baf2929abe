"""The motions of a mechanism."""

from collections import defaultdict
from contextlib import suppress

import numpy as np

from scienza.arithmetic.floating import Floating
from scienza.arithmetic.least_work import kinematics
from scienza.binding.structures.frame import frame_in
from scienza.binding.structures.solving import check_frame
from scienza.drawing.picture import Picture
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape, ghost_scene, node_moves
from scienza.drawing.structures.sketch import UP, Sketch, evenly
from scienza.drawing.traces import Trace, peak_of
from scienza.errors import ModelError
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import IN_PLANE, OUT_OF_PLANE, Plane

MOST_SHOWN = 6


def motions_picture(sketch: Sketch) -> Picture:
    return Picture(mechanism_scenes(sketch), aligned=True)


def mechanism_scenes(sketch: Sketch) -> list[StructureScene]:
    """A scene for each independent motion. Those that the loads drive come first, moving with them."""
    frame = frame_in(sketch.parts, Floating(sketch.values))
    check_frame(frame)
    planes = [IN_PLANE, OUT_OF_PLANE] if sketch.oblique else [IN_PLANE]
    motions = sorted(
        (m for plane in planes for m in free_motions(sketch, frame, plane)), key=lambda m: not m[0]
    )
    scenes = []
    for number, (driven, traces) in enumerate(motions[:MOST_SHOWN], 1):
        title = "Mechanism" if len(motions) == 1 else f"Mechanism {number} of {len(motions)}"
        title = f"{title}: the loads drive it" if driven else title
        factor = 0.9 * sketch.depth / (peak_of(traces) or 1)
        scene = ghost_scene(sketch, title, node_moves(sketch, traces, factor))
        draw_shape(scene, traces, factor)
        if driven:
            draw_loads(scene)
        scene.names()
        scenes.append(scene)
    if not scenes:
        scenes.append(StructureScene(sketch, "Not a mechanism: nothing can move without straining a member"))
        scenes[0].frame()
    return scenes


def free_motions(sketch: Sketch, frame: Frame, plane: Plane) -> list[tuple[bool, list[Trace]]]:
    assembly = Assembly(frame, plane)
    with suppress(ModelError):  # the motions do not depend on the loads being valid
        assembly.load()
    system, found = assembly.system, []
    constraints, _ = kinematics(frame.arithmetic, system, range(len(system.columns)))
    for mode in constraints.null_space(range(len(system.loads))):
        works = [system.loads[i] * motion for i, motion in mode.items()]
        driven = abs(sum(works)) > 1e-9 * sum(map(abs, works))
        sense, traces = np.sign(sum(works)) if driven else 1, []
        for name, curve in sketch.curves.items():
            at = evenly(curve.chords)
            arm = curve.point(at) - curve.start
            first, second, _ = plane.carry(
                assembly.end_motion(name, 0, defaultdict(int, mode)), arm.real, arm.imag
            )
            move = sketch.seen(first + 1j * second) if plane is IN_PLANE else first * UP
            traces.append(Trace(name, at, sense * move))
        found.append((driven, traces))
    return found
