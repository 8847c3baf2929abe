"""Displaced shapes, over the structure as it was."""

from collections.abc import Mapping, Sequence

from scienza.arithmetic.ties import nudged
from scienza.drawing.scene import unit
from scienza.drawing.structures.diagrams import hatch
from scienza.drawing.structures.joints import End, draw_joints
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import BLUE, GHOST, HOLLOW, Pen
from scienza.drawing.traces import Trace
from scienza.text.notation import number_text


def ghost_scene(
    sketch: Sketch, title: str, moves: Mapping[str, complex], size: float = 1.0
) -> StructureScene:
    """The members at rest, dashed, and the supports where these `moves` of their nodes take them."""
    scene = StructureScene(sketch, title)
    scene.members(GHOST)
    scene.supports(size, moves)
    return scene


def draw_shape(
    scene: StructureScene, traces: Sequence[Trace], factor: float, color: str = BLUE, labelled: bool = False
) -> None:
    """The members moved by `factor` times the displacements ux + i uy (as seen, in an oblique view)."""
    sketch = scene.sketch
    ends: dict[str, complex] = {}
    moved: dict[tuple[str, str], End] = {}
    for member, at, moves in traces:
        points, part = sketch.seen(sketch.point(member, at)) + factor * moves, sketch.parts.members[member]
        if sketch.oblique and not sketch.crowded:  # or a sag could be taken for a move in the plane
            hatch(scene, points - factor * moves, points, color)
        scene.line(points, Pen(color, 1.2 if sketch.crowded or part.kind == "bar" else 2.2))
        for node, i, end in ((part.start, 0, 0), (part.end, -1, 1)):
            if at[i] == end:
                moved[member, node] = End(points[i], unit(points[-2 if end else 1] - points[i]))
            if at[i] == end and abs(ends.setdefault(node, points[i]) - points[i]) > 1e-6 * sketch.size:
                scene.line([ends[node], points[i]], Pen(color, 0.8, dashed=True))  # a release has slid
    for node in sketch.pins:
        if node in ends and not sketch.crowded:
            scene.circle(ends[node], 3.0, HOLLOW._replace(color=color, width=1.1))
    if not sketch.crowded:
        draw_joints(scene, sketch, labelled, moved)


def node_moves(sketch: Sketch, traces: Sequence[Trace], factor: float) -> dict[str, complex]:
    """How far each node goes in a displaced shape, as told by the members that cannot slide there."""
    sliding = {(each.member, each.node) for each in sketch.parts.releases if each.force != "M"}
    return {
        node: complex(factor * moves[-end])
        for member, at, moves in traces
        for end, node in enumerate(sketch.ends(member))
        if at[-end] == end and (member, node) not in sliding
    }


def enlarged(factor: float) -> str:
    """The words for a magnification, to end a title with."""
    if not factor:
        return ""
    size = f"× {number_text(factor, 2)}" if nudged(factor) >= 1 else f"÷ {number_text(1 / factor, 2)}"
    return f" (displacements {size})"
