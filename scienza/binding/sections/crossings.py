"""Walls may meet only at their nodes. These checks work on whole arrays of pairs of walls at once."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from scienza.arithmetic.plain import plain
from scienza.arithmetic.ties import first_largest
from scienza.binding.sections.sketch import Array, WallSketch
from scienza.errors import ModelError

_BLOCK = 200  # walls compared with all the others at a time, which bounds the memory


def refuse_crossings(sketch: WallSketch) -> None:
    chords = abs(sketch.end - sketch.start)
    if chords.min() <= 10 * sketch.tolerance:
        raise ModelError(
            f"Wall '{sketch.wall_names[first_largest(-chords)]}' has both ends at one point, or nearly. "
            "Move one of them; a whole circle is drawn as two arcs."
        )
    # Between the points of its outline an arc bulges by less than this.
    margin = sketch.length * abs(sketch.sweep) / 1000 + sketch.tolerance
    for first, second in _neighbours(sketch.outline, margin):
        doubtful = ~_plainly_apart(sketch, first, second)
        if doubtful.any():
            _refuse_contact(sketch, first[doubtful], second[doubtful])
    for first, second in _neighbours(sketch.nodes[:, None], sketch.tolerance / 2):
        for node, twin in zip(first.tolist(), second.tolist(), strict=True):
            _refuse_crossing_at_slit(sketch, node, twin)


def _neighbours(points: Array, margin: Array | float) -> Iterator[tuple[Array, Array]]:
    """The pairs of rows whose points have overlapping bounding boxes."""
    x, y = points.real, points.imag
    order = np.argsort(x.min(1) - margin, kind="stable")
    boxes = [x.min(1) - margin, x.max(1) + margin, y.min(1) - margin, y.max(1) + margin]
    left, right, bottom, top = (side[order] for side in boxes)
    for start in range(0, len(order), _BLOCK):
        rows = slice(start, start + _BLOCK)
        others = slice(start, np.searchsorted(left, right[rows].max(), "right"))
        near = (left[others] <= right[rows, None]) & (bottom[others] <= top[rows, None])
        first, second = np.nonzero(near & (top[others] >= bottom[rows, None]))
        yield order[start + first[first < second]], order[start + second[first < second]]


def _plainly_apart(sketch: WallSketch, first: Array, second: Array) -> Array:
    """Straight walls of which one lies to one side of the other, or that part from a common end."""
    start, end, tolerance = sketch.start, sketch.end, sketch.tolerance
    back, length = sketch.direction[first].conj(), sketch.length[first]
    a, b = (start[second] - start[first]) * back, (end[second] - start[first]) * back
    aside = (np.minimum(a.imag, b.imag) > tolerance) | (np.maximum(a.imag, b.imag) < -tolerance)
    joined = np.minimum.reduce([abs(p - q) for p in (a, b) for q in (0, length)]) <= tolerance
    overlap = np.minimum(np.maximum(a.real, b.real), length) - np.maximum(np.minimum(a.real, b.real), 0)
    parting = (abs(a.imag - b.imag) > 3 * tolerance) | (overlap <= tolerance)
    return (sketch.sweep[first] == 0) & (sketch.sweep[second] == 0) & (aside | (joined & parting))


def _refuse_contact(sketch: WallSketch, first: Array, second: Array) -> None:
    """If two walls touch, they do so where their circles meet, at an end, or all along."""
    middle = sketch.points(np.array([0.5]))[:, 0]
    ends = np.array([[sketch.start[walls], sketch.end[walls]] for walls in (first, second)])
    with np.errstate(all="ignore"):
        meetings = _meetings(sketch, middle, first, second)
        points = np.array([*meetings, middle[first], middle[second], *ends[0], *ends[1]])
        touching = _lies_on(sketch, middle, first, points) & _lies_on(sketch, middle, second, points)
    for end in ends[0]:
        common = abs(ends[1] - end).min(axis=0) <= sketch.tolerance
        touching &= ~(common & (abs(points - end) <= sketch.reach))
    if touching.any():
        pair, candidate = np.argwhere(touching.T)[0]
        one, other = (sketch.wall_names[wall] for wall in sorted((first[pair], second[pair])))
        point = points[candidate, pair] + sketch.origin
        x, y = (plain(float(c) if abs(c) > sketch.tolerance else 0.0, 4) for c in (point.real, point.imag))
        raise ModelError(
            f"Walls '{one}' and '{other}' cross, touch or overlap at ({x}, {y}), not an end of both. "
            "If they are joined there, put a node there and end both walls at it; if not, move them apart."
        )


def _meetings(sketch: WallSketch, middle: Array, first: Array, second: Array) -> list[Array]:
    """Where the circles of two walls meet, or come nearest. A line is a circle without curvature.

    Seen from the middle of a wall, along its tangent, its circle is Im z = k|z|²/2, or z = s/(1 - iks/2).
    Putting the second form for one wall into the first form for the other gives a quadratic in s.
    """
    k1, k2 = (sketch.sweep[walls] / sketch.length[walls] for walls in (first, second))
    shift = (middle[second] - middle[first]) / sketch.direction[first]
    turn = sketch.direction[second] / sketch.direction[first]
    slope = turn * (1 - 1j * k1 * shift.conj())
    c = shift.imag - k1 * abs(shift) ** 2 / 2
    a, b = c * k2**2 / 4 + (k2 * slope.real - k1) / 2, slope.imag
    half_sum = -(b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0)), b)) / 2
    return [middle[second] + sketch.direction[second] / (u - 0.5j * k2) for u in (a / half_sum, half_sum / c)]


def _lies_on(sketch: WallSketch, middle: Array, walls: Array, points: Array) -> Array:
    z = (points - middle[walls]) / sketch.direction[walls]
    on_circle = abs(z.imag - sketch.sweep[walls] / sketch.length[walls] * abs(z) ** 2 / 2) <= sketch.tolerance
    return on_circle & (abs(z) <= abs(sketch.start - middle)[walls] + sketch.tolerance)


def _refuse_crossing_at_slit(sketch: WallSketch, node: int, twin: int) -> None:
    """Round two nodes at one point, the walls of one must all come before those of the other."""
    ends = sorted(sketch.fans[node] + sketch.fans[twin], key=sketch.bearings.__getitem__)
    runs = [next(run) for _, run in groupby(ends, key=sketch.fans[node].__contains__)]
    if len(runs) > 3:
        one, other = (sketch.wall_names[end // 2] for end in runs[:2])
        raise ModelError(
            f"Walls '{one}' and '{other}' cross at the nodes '{sketch.node_names[node]}' and "
            f"'{sketch.node_names[twin]}', which share a point. Use one node for both, or move them apart."
        )
