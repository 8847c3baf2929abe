"""Loads as a free body feels them: each is a force or a couple, and a spread one is its resultant."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from scienza.arithmetic.interface import Scalar, Vector, absent
from scienza.mechanics.frame import Frame, LoadedMember, Piece
from scienza.mechanics.model import PointLoad, SpreadLoad
from scienza.mechanics.planes import AXES, Plane, Triple, add
from scienza.mechanics.scales import chord_length


class Spread(NamedTuple):
    """The loads that cover a member from one position to another."""

    loads: tuple[SpreadLoad[Scalar], ...]
    low: Scalar
    high: Scalar


class Load(NamedTuple):
    """`size` times a `unit` force or couple, at a place. It is on a node, or on a member."""

    size: Scalar
    unit: Triple
    place: Vector
    where: str
    at: Scalar | None = None  # of a point load on a member
    spread: Spread | None = None


def loads_of(frame: Frame, plane: Plane) -> Iterator[Load]:
    for load in frame.node_loads:
        yield from components_of(frame, plane, load)
    for member in frame.members.values():
        for load in member.point_loads:
            yield from components_of(frame, plane, load)
        if member.spread_loads:
            yield from resultants(member, plane, member.breaks[0], member.breaks[-1])


def components_of(frame: Frame, plane: Plane, load: PointLoad[Scalar]) -> Iterator[Load]:
    if load.at is None:
        place = frame.nodes[load.where]
    else:
        shape = frame.members[load.where].shape
        point = shape.point(load.at)
        place = shape.start[0] + point.x, shape.start[1] + point.y
    for size, axis in zip(plane.action_of(load), AXES, strict=True):
        if size:
            yield Load(size, axis, place, load.where, load.at)


def resultants(member: LoadedMember, plane: Plane, low: Scalar, high: Scalar) -> Iterator[Load]:
    """Between two positions: one for each direction, on each stretch that the same loads cover."""

    def covering(piece: Piece) -> tuple[SpreadLoad[Scalar], ...]:
        start = piece.interval.low
        return tuple(
            load
            for load in member.spread_loads
            if member.order(load.between[0], start) <= 0 < member.order(load.between[1], start)
        )

    inside = [
        p
        for p in member.pieces
        if member.order(low, p.interval.low) <= 0 < member.order(high, p.interval.low)
    ]
    for loads, run in groupby(inside, key=covering):
        pieces = list(run)
        end = high if pieces[-1] is inside[-1] else pieces[-1].interval.high
        for name, axis in zip(plane.actions, AXES, strict=True):
            if any(not absent(piece.load.get(name, 0)) for piece in pieces):
                spread = Spread(loads, pieces[0].interval.low, end)
                yield from _on_its_line(
                    member, plane, axis, _summed(member, plane, pieces, name, end), spread
                )


def _summed(member: LoadedMember, plane: Plane, pieces: list[Piece], name: str, end: Scalar) -> Triple:
    """One component of the load, with its moment about the member's first node."""
    arithmetic = member.arithmetic
    whole: Triple = (0, 0, 0)
    scale = 0.0
    for piece in pieces:
        interval, high = piece.interval, end if piece is pieces[-1] else piece.interval.high
        whole = add(whole, tuple(interval.at(f, high) for f in piece.resultant(plane, name)))
        scale += arithmetic.size(piece.load[name]) * arithmetic.size(interval.high - interval.low)
    scales = (scale * chord_length(member) if turns else scale for turns in plane.turns)
    return tuple(map(arithmetic.clean, whole, scales))


def _on_its_line(
    member: LoadedMember, plane: Plane, axis: Triple, whole: Triple, spread: Spread
) -> Iterator[Load]:
    """The force, where it has the same moment. A load that adds up to nothing leaves a couple."""
    (x, y), size = member.shape.start, whole[AXES.index(axis)]
    if not size:
        yield from (
            Load(m, a, (x, y), member.name, spread=spread) for m, a in zip(whole, AXES, strict=True) if m
        )
        return
    # The moment that a unit force gains for each unit that it moves along x, and along y.
    for step, gain in enumerate([plane.shift(axis, -1, 0), plane.shift(axis, 0, -1)]):
        arm = sum(g * m for g, m, turns in zip(gain, whole, plane.turns, strict=True) if turns) / size
        x, y = (x, y + arm) if step else (x + arm, y)
    yield Load(size, axis, (x, y), member.name, spread=spread)
