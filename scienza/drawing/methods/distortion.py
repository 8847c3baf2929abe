"""The structure under the unit distortion whose sinking is an influence line."""

import numpy as np

from scienza.arithmetic.floating import NOISE
from scienza.drawing.scene import unit
from scienza.drawing.structures.key_values import trace_of
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import BLUE, GHOST, HOLLOW, PURPLE, Pen
from scienza.drawing.traces import peak_of
from scienza.mechanics.influence import Distortion

CAUSES = {
    "fx": "The support at {} moved to the left by 1",
    "fy": "The support at {} lowered by 1",
    "m": "The support at {} turned clockwise by 1",
    "N": "A gap of 1 opened at the section",
    "T": "A slip of 1 at the section",
    "M": "A kink of 1 at the section",
}


class DistortedShape:
    """Of a distortion in floating point."""

    def __init__(self, sketch: Sketch, shape: Distortion) -> None:
        self.sketch, self.shape, self.traces = sketch, shape, []
        for name, member in shape.frame.members.items():
            for piece, moves in zip(member.pieces, shape.moves(name), strict=True):
                steps = 8 if sketch.crowded else 24
                along, up = (trace_of(sketch, member, piece.interval, f, steps) for f in moves)
                self.traces.append(along._replace(values=along.values + 1j * up.values))
        motions = {node: [*map(shape.arithmetic.estimate, shape.node_motion(node))] for node in sketch.nodes}
        self.nodes = {node: complex(ux, uy) for node, (ux, uy, _) in motions.items()}
        self._rotation = motions[shape.where][2] if shape.name == "m" else 0.0
        peak = max(peak_of(self.traces), *map(abs, self.nodes.values()))
        self.peak = peak if peak > NOISE * shape.scale else 0.0

    def scene(self, factor: float) -> StructureScene:
        """Every move is drawn `factor` times as large."""
        sketch, shape = self.sketch, self.shape
        cause = CAUSES[shape.name].format(shape.where)
        scene = StructureScene(sketch, f"{cause}: a point sinks by the value of the line")
        scene.members(GHOST)
        turns = {shape.where: unit(1 + 1j * factor * self._rotation)} if shape.name == "m" else {}
        # Under a very soft spring the ground would go far outside the picture.
        feet = (
            {shape.where: -sketch.way(shape.name) * min(factor, 3 * sketch.depth)}
            if shape.name[0] == "f"
            else {}
        )
        scene.supports(0.7, {node: factor * move for node, move in self.nodes.items()}, turns, feet)
        draw_shape(scene, self.traces, factor)
        if shape.section is not None:
            self._draw_release(scene, shape.arithmetic.estimate(shape.section), factor)
        return scene

    def _draw_release(self, scene: StructureScene, at: float, factor: float) -> None:
        """A hinge at a kink, and a plate on each face of a slip or a gap."""
        member, (first, last) = self.shape.where, self.sketch.ends(self.shape.where)
        own = [trace for trace in self.traces if trace.member == member]
        behind = [self.nodes[first], *(t.values[-1] for t in own if t.at[-1] <= at + 1e-9)][-1]
        ahead = [*(t.values[0] for t in own if t.at[0] >= at - 1e-9), self.nodes[last]][0]
        faces = [self.sketch.place(member, at) + factor * complex(move) for move in (behind, ahead)]
        if self.shape.name == "M":
            scene.circle(faces[0], 3.2, HOLLOW._replace(color=PURPLE, width=1.4))
            return
        across = 6j * complex(self.sketch.tangent(member, at))
        scene.line(faces, Pen(BLUE, 0.8, dashed=True))
        for face in faces:
            scene.line(face, Pen(PURPLE, 1.8), [across, -across])

    def move(self, member: str, at: float) -> complex:
        trace = next(t for t in self.traces if t.member == member and at <= t.at[-1] + 1e-9)
        return complex(np.interp(at, trace.at, trace.values))
