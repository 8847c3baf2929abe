"""Nodes that lie on a member without being one of its ends."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from scienza.mechanics.frame import Frame, LoadedMember
from scienza.mechanics.shapes import Arc, Parabola, Straight

NEAR = 1e-6  # of the member's chord
SAMPLES = slice(0, 600, 15)
FEW_PAIRS = 100  # of a node and a member


class Contact(NamedTuple):
    """It is not `sure` if only some values of the symbols put the node between the member's ends."""

    node: str
    member: str
    tangent: complex  # of the member there, at the first sample
    sure: bool


def contacts(frame: Frame) -> Iterator[Contact]:
    """Points are complex numbers, with a column for each sample of the symbols."""
    if _is_plainly_clear(frame):
        return
    names = list(frame.nodes)
    index = {name: i for i, name in enumerate(names)}
    if frame.arithmetic.exact:
        points = np.array([sampled(frame, *point) for point in frame.nodes.values()])
    else:
        points = np.array(
            [[complex(*map(frame.arithmetic.estimate, point))] for point in frame.nodes.values()]
        )
    members = list(frame.members.values())
    ends = np.array([(index[m.part.start], index[m.part.end]) for m in members])
    for k, near in _neighbours(points, ends, [isinstance(m.shape, Straight) for m in members]):
        start, end = points[ends[k]]
        with np.errstate(all="ignore"):
            t, off, tangent = _located(frame, members[k], points[near] - start, end - start)
            on_axis = (abs(off) <= NEAR * abs(end - start)).all(axis=1)
            inside = (t > NEAR) & (t < 1 - NEAR)
        for i in np.flatnonzero(on_axis & inside.any(axis=1)):
            yield Contact(names[near[i]], members[k].name, complex(tangent[i, 0]), bool(inside[i].all()))


def _is_plainly_clear(frame: Frame) -> bool:
    """Whether no node comes near the inside of a member. In a small frame this is quicker than arrays."""
    if frame.arithmetic.exact or len(frame.nodes) * len(frame.members) > FEW_PAIRS:
        return False
    places = {name: complex(*map(frame.arithmetic.estimate, point)) for name, point in frame.nodes.items()}
    for member in frame.members.values():
        start, end = places[member.part.start], places[member.part.end]
        for place in places.values():
            share = (place - start) / (end - start or 1)
            if place not in (start, end) and _may_lie_on(member.shape, share):
                return False
    return True


def _may_lie_on(shape: Any, share: complex) -> bool:
    """`share` is a point's place along the chord, from 0 to 1, and to the left of it."""
    if isinstance(shape, Straight):
        return NEAR < share.real < 1 - NEAR and abs(share.imag) <= 2 * NEAR
    if isinstance(shape, Arc):  # it bulges to one side
        return share.imag * (1 if shape.clockwise else -1) > -2 * NEAR
    return -NEAR < (share * complex(*shape.chord)).real / shape.chord[0] < 1 + NEAR


def sampled(frame: Frame, x: Any, y: Any) -> np.ndarray:
    return frame.arithmetic.samples(x)[SAMPLES] + 1j * frame.arithmetic.samples(y)[SAMPLES]


def _neighbours(points: np.ndarray, ends: np.ndarray, straight: list[bool]) -> Iterator[tuple[int, Any]]:
    """Each member that has nodes worth trying, with them. A large frame cannot afford to try every pair."""
    everyone = np.arange(len(points))
    if points.shape[1] > 1:
        yield from ((k, everyone) for k in range(len(ends)))
        return
    ranges = []
    for along in (points[:, 0].real, points[:, 0].imag):
        order, (low, high) = np.argsort(along), np.sort(along[ends]).T
        size = abs(points[ends[:, 1], 0] - points[ends[:, 0], 0])
        # A node inside the member is strictly between its ends, unless the member lies across this axis.
        margin = np.where(high - low > 0.1 * size, 0.1, -1.0) * NEAR * size
        ranges.append((order, *along[order].searchsorted([low + margin, high - margin])))
    counts = np.array([last - first for _, first, last in ranges])
    for k in np.flatnonzero((counts.min(axis=0) > 0) | ~np.array(straight)).tolist():
        order, first, last = ranges[counts[:, k].argmin()]
        yield k, np.sort(order[first[k] : last[k]]) if straight[k] else everyone


def _located(frame: Frame, member: LoadedMember, offsets: Any, chord: Any) -> tuple[Any, Any, Any]:
    """For points measured from the first node: their position, their distance off the axis, its tangent."""
    shape = member.shape
    if isinstance(shape, Arc):
        spoke, sense = sampled(frame, *shape.spoke), -1 if shape.clockwise else 1
        radial = offsets + spoke
        turn, sweep = (sense * np.angle(z / spoke) % (2 * np.pi) for z in (radial, chord + spoke))
        return turn / sweep, abs(radial) - abs(spoke), 1j * radial
    if isinstance(shape, Parabola):
        t, rise = offsets.real / chord.real, sampled(frame, shape.rise, 0).real
        return t, offsets.imag - (chord.imag + 4 * rise * (1 - t)) * t, chord + 4j * rise * (1 - 2 * t)
    share = offsets / chord
    return share.real, share.imag * abs(chord), chord + 0 * share
