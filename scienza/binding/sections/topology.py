"""What the drawing settles without any calculation: a route to every node, and the cells."""

import numpy as np

from scienza.binding.sections.sketch import WallSketch
from scienza.errors import ModelError
from scienza.mechanics.graphs import walk
from scienza.sections.body import Branch


def route(sketch: WallSketch) -> list[Branch]:
    """Walls that reach each node once, from the first node outwards. Cutting the others opens every cell."""
    for name, fan in zip(sketch.node_names, sketch.fans, strict=True):
        if not fan:
            raise ModelError(
                f"Node '{name}' is loose: no wall ends there. Join it with a wall, or leave it out."
            )

    def walls_at(node: int) -> list[tuple[int, int]]:
        ends = (divmod(end, 2) for end in sorted(sketch.fans[node]))
        return [(wall, sketch.ends[wall][1 - side]) for wall, side in ends]

    branches = [
        Branch(wall, near, far, 1 if sketch.ends[wall][0] == near else -1)
        for wall, near, far, closes in walk([0], walls_at)
        if not closes
    ]
    reached = {0, *(branch.far for branch in branches)}
    if len(reached) < len(sketch.node_names):
        pieces = {
            start in reached: name for name, (start, _) in zip(sketch.wall_names, sketch.ends, strict=True)
        }
        raise ModelError(
            f"The section is in loose pieces: no walls lead from wall '{pieces[True]}' to wall "
            f"'{pieces[False]}'. Join the pieces with a wall, or let them share a node: two nodes at one "
            "point are a slit."
        )
    return branches


def circuits(sketch: WallSketch) -> list[dict[int, int]]:
    """For each cell, its walls with their senses on an anticlockwise circuit; in the order of first walls.

    Walking along walls and always taking the sharpest turn to the left goes round one face of the drawing.
    """
    # The two ends of a wall are numbered 2i and 2i + 1, so `end ^ 1` is the other one.
    following = {end ^ 1: fan[place - 1] for fan in sketch.fans for place, end in enumerate(fan)}
    faces = []
    for end in range(len(following)):
        senses: dict[int, int] = {}
        while end in following:
            wall, side = divmod(end, 2)
            # A wall with the same face on both sides is walked both ways, and bounds nothing.
            if senses.pop(wall, None) is None:
                senses[wall] = 1 - 2 * side
            end = following.pop(end)
        if senses:
            faces.append(senses)
    if not faces:
        return []
    swept = _swept_areas(sketch)
    faces.remove(min(faces, key=lambda face: sum(sense * swept[wall] for wall, sense in face.items())))
    return sorted(faces, key=sorted)


def _swept_areas(sketch: WallSketch) -> list[float]:
    """The triangle from the origin to each chord, plus the segment between the chord and the arc."""
    flat = abs(sketch.sweep) < 1e-3
    angle = np.where(flat, 1.0, sketch.sweep)
    segment = sketch.length**2 * np.where(flat, sketch.sweep / 6, (angle - np.sin(angle)) / angle**2)
    return list(((sketch.start.conj() * sketch.end).imag + segment) / 2)
