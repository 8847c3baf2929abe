"""The centres of rotation of a structure: in line, with its motion; or out of line, and by how much."""

from collections.abc import Iterator

import numpy as np

from scienza.arithmetic.ties import exceeds
from scienza.drawing.formulas import value_label
from scienza.drawing.methods.centers import (
    ALIGNMENT,
    FARTHEST,
    LOCUS,
    center_color,
    center_name,
    centers_scene,
    mark_center,
    name_body,
)
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import unit
from scienza.drawing.structures.mechanisms import free_motions
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape, node_moves
from scienza.drawing.structures.sketch import Sketch, sketch_of
from scienza.drawing.style import ORANGE, Pen
from scienza.drawing.traces import peak_of
from scienza.mechanics.centers import GROUND, Clue, Linkage, Pair, ordered
from scienza.mechanics.planes import IN_PLANE, Triple
from scienza.readings.centers import shown_centers
from scienza.readings.obstacles import Obstacle

SWING = 0.14  # of the structure's size, at a full push
HEIGHT = 330.0


def moving_picture(linkage: Linkage, push: float, scales: Scales) -> Picture:
    sketch, count = sketch_of(linkage.frame), linkage.statics.mechanisms
    _, traces = free_motions(sketch, linkage.frame, IN_PLANE)[0]
    factor = push * SWING * sketch.size / (peak_of(traces) or 1)
    scene = centers_scene(linkage, node_moves(sketch, traces, factor))
    scene.title = "It moves: each body turns about its centre, and the centres fit every constraint"
    if count > 1:
        scene.title = f"It moves in {count} independent ways, of which this is one"
    draw_shape(scene, traces, factor)
    origin = next(iter(sketch.nodes.values()))
    for pair in shown_centers(linkage):  # over the moved members, with every line that they lie on
        if (center := linkage.centers[pair])[2]:
            place = origin + _vector(center)
            if exceeds(FARTHEST * sketch.size, abs(place - sketch.middle)):
                for clue in linkage.constraints.get(pair, []):
                    if clue.kind in ("roller", "link"):
                        scene.line([origin + _vector(clue.spots[0]), place], ALIGNMENT)
                mark_center(scene, place, center_color(pair))
    _keep_room(scene)
    return Picture([scene], height=HEIGHT)


def held_picture(sketch: Sketch, obstacle: Obstacle | None, scales: Scales) -> Picture:
    scene = StructureScene(sketch, "It cannot move: no centres of rotation fit all its constraints")
    scene.frame(names=False)
    if obstacle:
        _Blocked(scene, obstacle).draw()
    scene.names()
    _keep_room(scene)
    return Picture([scene], height=HEIGHT)


def _keep_room(scene: StructureScene) -> None:
    box, swing = scene.sketch.box, SWING * scene.sketch.size / 2
    scene.reserve([complex(box.left, box.bottom - swing), complex(box.right, box.top + swing)])


def _vector(spot: Triple) -> complex:
    return complex(*np.array(spot[:2], float))


class _Blocked:
    def __init__(self, scene: StructureScene, obstacle: Obstacle) -> None:
        self.scene, self.sketch, self.obstacle = scene, scene.sketch, obstacle
        self.origin = next(iter(self.sketch.nodes.values()))

    def draw(self) -> None:
        scene, (pair, clue, distance, centers, reasons, body_of) = self.scene, self.obstacle
        shown = list(dict.fromkeys(self._leading_to(pair, [clue])))
        for each in shown:
            for reason in reasons[each]:
                self._line(reason, centers[each], ALIGNMENT if reason.kind == "alignment" else LOCUS)
        foot = self._foot(centers[pair], clue) if distance else centers[pair]
        self._line(clue, foot, ALIGNMENT._replace(width=1.3))
        start, end = self._near(centers[pair]), self._near(foot)
        if distance and start is not None and end is not None:
            scene.line([start, end], Pen(ORANGE, 3.5))
            scene.label(value_label(abs(distance), "L"), (start + end) / 2, -1j * (end - start))
        for each in shown:
            self._center(each)
        for body in {body for each in shown for body in each} - {GROUND}:
            name_body(scene, body, [member for member in body_of if body_of[member] == body])
        scene.title = f"It cannot move: {center_name(pair)} {self._fault()}"

    def _leading_to(self, pair: Pair, more: list[Clue]) -> Iterator[Pair]:
        """A centre, and all those that it takes to find it and these further clues."""
        yield pair
        for clue in (*self.obstacle.reasons[pair], *more):
            for body in pair if clue.kind == "alignment" else ():
                yield from self._leading_to(ordered(body, clue.via), [])

    def _fault(self) -> str:
        pair, clue = self.obstacle[:2]
        if clue.kind == "alignment":
            first, second = (center_name(ordered(body, clue.via)) for body in pair)
            if len(clue.spots) == 1:
                return f"is not where {first} and {second} are"
            return f"is off the line through {first} and {second}"
        return {
            "hinge": "would have to be at {} too",
            "roller": "is off the normal of the roller at {}",
            "link": "is off the line of the bar {}",
            "slider": "is not at infinity along the normal of the slider at {}",
            "guide": "is not at infinity, though {} cannot turn",
        }[clue.kind].format(clue.where)

    def _near(self, spot: Triple) -> complex | None:
        """Where a spot is drawn, unless it is off the page."""
        place = self.origin + _vector(spot)
        return (
            place
            if spot[2] and not exceeds(abs(place - self.sketch.middle), 0.6 * FARTHEST * self.sketch.size)
            else None
        )

    def _axis(self, clue: Clue) -> tuple[complex, complex]:
        """A point of a line, and its direction."""
        first, second = sorted(clue.spots, key=lambda spot: not spot[2])
        return _vector(first), unit(_vector(second) - (_vector(first) if second[2] else 0))

    def _foot(self, spot: Triple, clue: Clue) -> Triple:
        if len(clue.spots) == 1:
            return clue.spots[0]
        point, way = self._axis(clue)
        foot = point + way * ((_vector(spot) - point) / way).real
        return foot.real, foot.imag, 1

    def _line(self, clue: Clue, reaching: Triple, pen: Pen) -> None:
        if len(clue.spots) != 2 or not any(spot[2] for spot in clue.spots):
            return
        point, way = self._axis(clue)
        point += self.origin
        places = [place for spot in (*clue.spots, reaching) if (place := self._near(spot)) is not None]
        along = [((place - point) / way).real for place in places or [self.sketch.middle]]
        if len(places) < 3:  # a line to infinity, or to a centre off the page
            along += [along[0] + side * 0.25 * self.sketch.size for side in (1, -1)]
        beyond = 0.06 * self.sketch.size
        self.scene.line([point + (min(along) - beyond) * way, point + (max(along) + beyond) * way], pen)

    def _center(self, pair: Pair) -> None:
        scene, spot, color = self.scene, self.obstacle.centers[pair], center_color(pair)
        if (place := self._near(spot)) is not None:
            mark_center(scene, place, color, center_name(pair))
            return
        way = unit(_vector(spot) + (self.origin - self.sketch.middle if spot[2] else 0))
        tip = self.sketch.middle + 0.6 * self.sketch.size * way
        scene.arrow(tip, way, Pen(color, 1.0), 22)
        scene.label(f"{center_name(pair)} {'far off' if spot[2] else 'at ∞'}", tip, way, color)
