"""The centres of rotation of a mechanism, with the lines on which they are found."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.ties import exceeds, first_largest
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scene import unit
from scienza.drawing.structures.key_values import sampled_point
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import sketch_of
from scienza.drawing.style import BLUE, GREY, PURPLE, SMALL_SIZE, Pen
from scienza.mechanics.centers import GROUND, Linkage, Pair, Spot
from scienza.readings.centers import shown_alignments, shown_centers

ALIGNMENT = Pen(BLUE, 0.9, dashed=True, solid=False)
LOCUS = Pen(GREY, 0.8, dashed=True, solid=False)
FARTHEST = 2.5  # sizes of the structure, beyond which a centre is only pointed at


class _Seen(NamedTuple):
    """A place; or, if it is `off` the page, the direction in which it lies."""

    at: complex
    off: bool


def center_index(pair: Pair) -> str:
    """1 for the absolute centre of body 1, and 12 for a relative one."""
    return ("," if pair[1] > 9 else "").join(str(body) for body in pair if body != GROUND)


def center_name(pair: Pair) -> str:
    return subscript("C", center_index(pair))


def center_color(pair: Pair) -> str:
    return BLUE if GROUND in pair else PURPLE


def mark_center(scene: StructureScene, place: complex, color: str, text: str = "") -> None:
    scene.circle(place, 3.4, Pen(color, 0.8, fill=color))
    scene.label(text, place, 1 + 1j, color, offset=3 + 3j)


def name_body(scene: StructureScene, body: int, members: Sequence[str]) -> None:
    """Beside its longest member."""
    sketch = scene.sketch
    longest = members[first_largest([sketch.lengths[member] for member in members])]
    side = -1j * sketch.tangent(longest, 0.5)
    scene.label(f"body {body}", sketch.place(longest, 0.5), side, GREY, offset=3 * side, size=SMALL_SIZE)


def centers_picture(linkage: Linkage) -> Picture:
    return Picture([centers_scene(linkage)], width=540, height=320)


def centers_scene(linkage: Linkage, moves: Mapping[str, complex] | None = None) -> StructureScene:
    """With `moves`, the supports have gone so far with their nodes."""
    figure = _CentersFigure(linkage)
    figure.draw(moves)
    return figure.scene


class _CentersFigure:
    def __init__(self, linkage: Linkage) -> None:
        self.linkage, self.sketch = linkage, sketch_of(linkage.frame)
        self.scene, self.origin = StructureScene(self.sketch), next(iter(self.sketch.nodes.values()))
        self.tails: list[tuple[Spot, complex]] = []  # where each line to a centre off the page ends

    def draw(self, moves: Mapping[str, complex] | None) -> None:
        linkage, scene, shown = self.linkage, self.scene, shown_centers(self.linkage)
        for line in shown_alignments(linkage):
            self._line([linkage.centers[pair] for pair in line], ALIGNMENT)
        for pair, clues in linkage.constraints.items():
            for clue in linkage.reasons.get(pair, clues):
                if clue.kind in ("roller", "link", "slider"):
                    nodes = clue.spots if clue.kind == "link" else [linkage.spot(clue.where)]
                    self._line([*nodes, linkage.centers.get(pair, clue.spots[-1])], LOCUS)
        scene.members()
        scene.supports(moves=moves)
        scene.hinges()
        for body in list(linkage.motions)[1:]:
            name_body(scene, body, linkage.members(body))
        while shown:
            spot = linkage.centers[shown[0]]
            here = [pair for pair in shown if linkage.coincide(spot, linkage.centers[pair])]
            self._center(spot, here)
            shown = [pair for pair in shown if pair not in here]
        scene.names()

    def _place(self, spot: Spot) -> complex:
        """At infinity, a vector towards it."""
        vector = sampled_point(self.sketch, self.linkage.arithmetic, spot)
        return self.origin + vector if spot[2] else vector

    def _seen(self, spot: Spot) -> _Seen:
        place = self._place(spot)
        away = place - self.sketch.middle if spot[2] else place
        if not np.isfinite(away):  # two lines that the drawing's own proportions make parallel
            return _Seen(0j, True)
        is_off = not spot[2] or exceeds(abs(away), FARTHEST * self.sketch.size)
        return _Seen(unit(away) if is_off else place, is_off)

    def _line(self, spots: Sequence[Spot], pen: Pen) -> None:
        seen = [self._seen(spot) for spot in spots]
        places = [each.at for each in seen if not each.off]
        if not places:
            return
        for spot, each in zip(spots, seen, strict=True):
            if each.off and each.at:
                way = unit(self._place(spot) - places[0]) if spot[2] else each.at
                last = max(((place - places[0]) / way).real for place in places)
                places.append(places[0] + (last + 0.3 * self.sketch.size) * way)
                self.tails.append((spot, places[-1]))
        way = unit(max((place - places[0] for place in places), key=abs)) or 1
        places.sort(key=lambda place: (place / way).real)
        self.scene.line([places[0], places[-1]], pen)

    def _center(self, spot: Spot, pairs: list[Pair]) -> None:
        scene, seen = self.scene, self._seen(spot)
        text, color = " = ".join(map(center_name, pairs)), center_color(pairs[0])
        if not seen.off:
            mark_center(scene, seen.at, color, text)
        elif seen.at:
            tails = [tail for other, tail in self.tails if self.linkage.coincide(spot, other)]
            tails = tails or [self.sketch.middle + 0.7 * self.sketch.size * seen.at]
            for tail in tails:
                scene.arrow(tail, seen.at, Pen(color, 1.0), 12, 6 * seen.at)
            words = "far off" if spot[2] else "at ∞"
            scene.label(f"{text} {words}", tails[0], seen.at, color, offset=8 * seen.at)
