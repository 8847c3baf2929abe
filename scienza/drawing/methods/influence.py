"""An influence line, under its structure."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.ties import grade, nudged
from scienza.drawing import glyphs
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.distortion import DistortedShape
from scienza.drawing.methods.strips import Graph, strip_scene
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Floats, Scene
from scienza.drawing.structures.key_values import key_label, piece_at
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import evenly, sketch_of
from scienza.drawing.style import BLUE, INK, LOAD, PURPLE, REACTION, Pen
from scienza.drawing.traces import denoised
from scienza.drawing.units import dimension_of, titled, with_unit
from scienza.readings.influence import LineReading
from scienza.text.phrases import REACTION_LETTERS

DEPTH = 1.5  # of the line, in depths of an ordinary diagram
PATH = Pen("#f3d3bd", 6.0, solid=False)  # a pale band behind the members that the load travels along


def influence_picture(line: LineReading) -> Picture:
    drawing, scales = LineDrawing(line), Scales()
    return Picture([*drawing.structures(scales), *drawing.strips(scales)], columns=1, aligned=True)


def line_name(line: LineReading) -> str:
    return subscript(REACTION_LETTERS[line.name], line.where) if line.at is None else line.name


class LineDrawing:
    """The line sampled in floating point. Members that lie above each other get a strip each."""

    def __init__(self, line: LineReading) -> None:
        self.line, self.sketch = line, sketch_of(line.frame)
        self.name = line_name(line)
        numeric = (
            line.in_floats(self.sketch.parts, self.sketch.values) if line.frame.arithmetic.exact else line
        )
        self.shape = numeric.shape
        self.rows: list[list[tuple[str, Floats, Graph]]] = []
        for member in line.path:
            for at, graph in self._sampled(member):
                row = next((row for row in self.rows if not self._overlaps(graph, row)), [])
                if not row:
                    self.rows.append(row)
                row.append((member, at, graph))
        self._drawn: dict[float, list[StructureScene]] = {}
        self._bent: dict[float, StructureScene] = {}
        self._distortion = DistortedShape(self.sketch, self.shape)

    def _sampled(self, member: str) -> Iterator[tuple[Floats, Graph]]:
        shape = self.shape
        for piece, f in zip(shape.frame.members[member].pieces, shape.sinking(member), strict=True):
            span: Any = piece.interval
            steps = 8 + int(nudged((8 if self.sketch.crowded else 32) * (span.high - span.low)))
            at = span.low + (span.high - span.low) * evenly(steps)
            x, values = self.sketch.point(member, at).real, denoised(span.sampler(at)(f), NOISE * shape.scale)
            heading = np.sign(np.round(np.diff(x) / self.sketch.size, 12))
            for run in np.split(np.arange(steps), np.flatnonzero(np.diff(heading)) + 1):
                if heading[run[0]]:  # a vertical member has no width to draw on
                    points = slice(run[0], run[-1] + 2)
                    yield at[points], Graph(x[points], values[points])

    def _overlaps(self, graph: Graph, row: list[tuple[str, Floats, Graph]]) -> bool:
        left, right = sorted(graph.x[[0, -1]])
        ends = (sorted(other.x[[0, -1]]) for *_, other in row)
        return any(min(right, b) - max(left, a) > 1e-9 * self.sketch.size for a, b in ends)

    def structures(self, scales: Scales, load: tuple[str, float] | None = None) -> list[Scene]:
        """A beam as it is and as it is distorted. A taller structure has room only for the second."""
        distorted = self.distorted(scales, load)
        if self.sketch.flat:
            return [self.structure(load), distorted]
        if load:
            glyphs.force(distorted, self.sketch.place(*load), -1j, with_unit("1", "F"))
        return [distorted]

    def distorted(self, scales: Scales, load: tuple[str, float] | None = None) -> Scene:
        """With a mark for how far the point under the load sinks."""
        sketch, peak = self.sketch, self._distortion.peak
        depth = (DEPTH if sketch.flat else 0.7) * sketch.depth
        factor = peak and depth * scales.share("distortion", peak / sketch.size) / peak
        if factor not in self._bent:
            self._bent = {factor: self._distortion.scene(factor)}
            if not sketch.flat:
                self.mark_section(self._bent[factor])
            self._bent[factor].names(optional=True)
        scene = self._bent[factor].copy()
        if load:
            foot, move = sketch.place(*load), factor * self._distortion.move(*load)
            scene.line([foot + move.real, foot + move], Pen(LOAD, 2.0))
            scene.line([foot, foot + move.real], Pen(LOAD, 0.6))
            scene.circle(foot + move, 3.2, Pen(INK, 0.6, fill=LOAD))
        return scene

    def structure(self, load: tuple[str, float] | None = None) -> StructureScene:
        """The bare structure with the reaction or the section marked, and perhaps the travelling load."""
        scene, where, name = StructureScene(self.sketch), self.line.where, self.line.name
        scene.members(PATH, only=self.line.path)
        scene.frame(names=False)
        if self.shape.section is not None:
            self.mark_section(scene)
        elif name == "m":
            scene.couple(where, 1, self.name, REACTION)
        else:
            scene.force(where, self.sketch.way(name), self.name, REACTION, reacts=True)
        if load:
            glyphs.force(scene, self.sketch.place(*load), -1j, with_unit("1", "F"))
        scene.names()
        return scene

    def mark_section(self, scene: Scene) -> None:
        where, name = self.line.where, self.line.name
        if self.shape.section is not None:
            place, along = (
                f(where, self.shape.arithmetic.estimate(self.shape.section))
                for f in (self.sketch.place, self.sketch.tangent)
            )
            side = along * (-1j if grade(along.real) >= 0 else 1j)
            scene.line(place, Pen(PURPLE, 1.8), [-8 * side, 8 * side])
            scene.label(f"section of {name}", place, side, PURPLE, offset=8 * side)

    def strips(self, scales: Scales, load: tuple[str, float, float] | None = None) -> list[Scene]:
        """The line, with a mark under the load: a member, a position and the ordinate there."""
        peaks = [max(float(np.abs(graph.values).max()) for *_, graph in row) for row in self.rows]
        peak = max(peaks, default=0.0)
        share, scenes = DEPTH * scales.share("line", peak / self.sketch.size) / (peak or 1), []
        if share not in self._drawn:
            self._drawn = {share: [self._strip(r, share * p) for r, p in zip(self.rows, peaks, strict=True)]}
        for row, drawn in zip(self.rows, self._drawn[share], strict=True):
            scene = drawn.copy()
            scenes.append(scene)
            if load and any(member == load[0] and at[0] <= load[1] <= at[-1] for member, at, _ in row):
                foot = complex(self.sketch.place(*load[:2]).real)
                tip = foot + 1j * load[2] * share * drawn.sketch.depth
                scene.line([foot, tip], Pen(LOAD, 2.0))
                scene.circle(tip, 3.2, Pen(INK, 0.6, fill=LOAD))
        return [*scenes] or [Scene("The path is vertical, so there is no line to draw: ask for its values")]

    def _strip(self, row: list[tuple[str, Floats, Graph]], share: float) -> StructureScene:
        members = list(dict.fromkeys(member for member, *_ in row))
        title = f"Influence line of {self.name}"
        if len(self.rows) > 1:
            title += f" on {', '.join(members[:6])}"
        nodes = {n: self.sketch.nodes[n].real for member in members for n in self.sketch.ends(member)}

        def text(index: int, x: float) -> str:
            name, at, graph = row[index]
            order = np.argsort(graph.x)
            t = float(np.interp(x, graph.x[order], at[order]))
            shape = self.line.shape if self.sketch.symbolic else self.shape
            member = shape.frame.members[name]
            piece = piece_at(self.sketch, member, float(at[0] + at[-1]) / 2)
            return key_label(
                self.sketch, shape.arithmetic, member.pieces[piece].interval, shape.sinking(name)[piece], t
            )

        graphs = [graph for *_, graph in row]
        if not share:
            title += ": zero everywhere"
        else:
            title = titled(title, dimension_of(self.line.name))
        return strip_scene(title, graphs, BLUE, text, names={} if self.sketch.crowded else nodes, share=share)
