"""New nodes inside members, so that every node has an image and the axis meets members only at nodes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import sympy as sp

from scienza import messages
from scienza.arithmetic.interface import Scalar, Vector, dot
from scienza.arithmetic.values import Value, position, varies, without_floats
from scienza.binding.symmetry.specimen import CLOSE, Glass, Specimen, primed
from scienza.mechanics.frame import LoadedMember
from scienza.mechanics.model import (
    Member,
    Misfit,
    Parts,
    PointLoad,
    Release,
    Rigidities,
    SpreadLoad,
    Temperature,
)
from scienza.mechanics.shapes import Arc, Parabola, Shape
from scienza.mechanics.symmetry import Mirror, Twin


class NewNode(NamedTuple):
    member: str
    t: Scalar
    name: str
    place: Vector


def images_of_nodes(specimen: Specimen, mirror: Mirror) -> Iterator[NewNode]:
    """A node that only carries a load, say, may have for its image a plain point of a member."""
    glass, places = Glass(specimen, mirror), np.array(list(specimen.places.values()))
    taken = {*specimen.parts.nodes, *specimen.parts.members}
    for node, place in specimen.places.items():
        if abs(places - glass.place(place)).min() > specimen.reach:
            member = _member_through(specimen, glass.place(place))
            if member is None:
                raise messages.no_image("node", node)
            frame = specimen.frame
            image = mirror.place(frame.nodes[node])
            taken.add(name := _new_letter(taken) if node.endswith("'") else primed(node, taken))
            places = np.append(places, glass.place(place))
            yield NewNode(member, _position(frame.members[member].shape, image), name, image)


def _new_letter(taken: set[str]) -> str:
    return next((letter for letter in "SOKJUW" if letter not in taken), primed("S", taken))


def _member_through(specimen: Specimen, place: complex) -> str | None:
    for name, member in specimen.floats.members.items():
        t = specimen.floats.arithmetic.estimate(_position(member.shape, (place.real, place.imag)))
        is_inside = CLOSE < t < 1 - CLOSE and member.part.kind != "bar"
        if is_inside and abs(specimen.place_on(name, t) - place) <= specimen.reach:
            return str(name)
    return None


def _position(shape: Shape, place: Vector) -> Scalar:
    """Of a point that lies on the member."""
    offset = place[0] - shape.start[0], place[1] - shape.start[1]
    if isinstance(shape, Arc):
        spoke = shape.spoke[0] + offset[0], shape.spoke[1] + offset[1]
        return shape.arithmetic.angle(dot(spoke, shape.spoke), dot(spoke, shape.heading)) / shape.sweep
    if isinstance(shape, Parabola):
        return offset[0] / shape.chord[0]
    return dot(offset, shape.chord) / dot(shape.chord, shape.chord)


def crossings(specimen: Specimen, mirror: Mirror, twins: Mapping[str, Twin]) -> Iterator[NewNode]:
    """The middle of each member that is its own image, and the point where two bars cross each other."""
    glass, parts = Glass(specimen, mirror), specimen.parts
    taken = {*parts.nodes, *parts.members}
    names: dict[str, str] = {}
    for name, part in parts.members.items():
        twin = twins[name]
        sides = glass.side(specimen.places[part.start]), glass.side(specimen.places[part.end])
        if twin != Twin(name, True) and sides[0] * sides[1] >= 0:
            continue
        frame = specimen.frame
        if twin.name == name:
            t, place = frame.arithmetic.one / 2, _middle(specimen, name, mirror)
        elif is_plain_bar(specimen, name) and is_plain_bar(specimen, twin.name):
            # A pin that joins two straight bars, and takes no load, changes the force in neither.
            start, end = mirror.side(frame.nodes[part.start]), mirror.side(frame.nodes[part.end])
            shape, t = frame.members[name].shape, start / (start - end)
            place = shape.start[0] + t * shape.chord[0], shape.start[1] + t * shape.chord[1]
        else:
            raise messages.crossing_without_a_joint(name, twin.name)
        names[name] = names.get(twin.name) or _new_letter(taken)
        taken.add(names[name])
        yield NewNode(name, t, names[name], place)


def is_plain_bar(specimen: Specimen, name: str) -> bool:
    """Whether it is a bar with no load between its ends and no release of its own."""
    member = specimen.floats.members[name]
    is_released = any(release.member == name for release in specimen.parts.releases)
    return member.part.kind == "bar" and not (member.point_loads or member.spread_loads or is_released)


def _middle(specimen: Specimen, name: str, mirror: Mirror) -> Vector:
    shape, arithmetic = specimen.frame.members[name].shape, specimen.arithmetic
    x, y = shape.start
    if not isinstance(shape, Arc):
        rise = shape.rise if isinstance(shape, Parabola) else 0
        return x + shape.chord[0] / 2, y + shape.chord[1] / 2 + rise
    # A radius along the axis is shorter to write than the cosine of half the sweep.
    center = shape.center
    outwards = (specimen.place_on(name, 0.5) - specimen.point(center)) / specimen.point(mirror.along)
    reach = shape.radius / arithmetic.sqrt(dot(mirror.along, mirror.along)) * (1 if outwards.real > 0 else -1)
    return center[0] + reach * mirror.along[0], center[1] + reach * mirror.along[1]


def cut(specimen: Specimen, nodes: list[NewNode]) -> tuple[Specimen, dict[str, list[str]]]:
    """The same structure with these nodes put in, and the members that each member has become."""
    if not nodes:
        return specimen, {}
    on: dict[str, list[NewNode]] = defaultdict(list)
    for node in sorted(nodes, key=lambda node: specimen.number(specimen.value(node.t))):
        on[node.member].append(node)
    old, frame = specimen.parts, specimen.frame
    new = replace(
        old.copy(),
        members={},
        point_loads=[PointLoad(p.where, None, *map(specimen.value, p[2:])) for p in frame.node_loads],
        spread_loads=[load for load in old.spread_loads if load.member not in on],
        temperatures=[heat for heat in old.temperatures if heat.member not in on],
        misfits=[misfit for misfit in old.misfits if misfit.member not in on],
        releases=[release for release in old.releases if release.member not in on],
        unstated=[name for name in old.unstated if name not in on],
    )
    new.nodes |= {node.name: _coordinates(specimen, node) for node in nodes}
    pieces = {}
    for name, member in frame.members.items():
        if name in on:
            pieces[name] = _cut_member(specimen, new, member, on[name])
        else:
            new.members[name] = member.part
            new.point_loads += [PointLoad(name, *map(specimen.value, p[1:])) for p in member.point_loads]
    return specimen.changed(new), pieces


def _coordinates(specimen: Specimen, node: NewNode) -> tuple[Value, Value]:
    """On an arc they keep the root of its radius, even in floats: the formulas of the steps need it."""
    x, y = map(specimen.value, node.place)
    part, number = specimen.parts.members[node.member], specimen.number
    if specimen.arithmetic.exact or part.kind != "arc":
        return x, y
    start = specimen.places[part.start]
    cx, cy, sx, sy = map(without_floats, (*map(number, part.center), start.real, start.imag))
    radius = sp.sqrt((sx - cx) ** 2 + (sy - cy) ** 2)
    exact = [
        c + radius * without_floats((float(v) - float(c)) / float(radius)) for c, v in ((cx, x), (cy, y))
    ]
    return (x, y) if radius.is_Rational else (exact[0], exact[1])


def _cut_member(specimen: Specimen, new: Parts, member: LoadedMember, nodes: list[NewNode]) -> list[str]:
    arithmetic, part, value = specimen.arithmetic, member.part, specimen.value
    stops = [(arithmetic.zero, part.start), *((n.t, n.name) for n in nodes), (arithmetic.one, part.end)]
    releases = [release for release in specimen.parts.releases if release.member == part.name]
    if part.kind == "bar" and not is_plain_bar(specimen, part.name):  # it bends, so the cut is no hinge
        part = part._replace(kind="beam")
        releases += [Release(part.name, node, "M") for node in (part.start, part.end)]
    for node in nodes:
        loads = [load for load in member.point_loads if member.order(load.at, node.t) == 0]
        new.point_loads += [PointLoad(node.name, None, *map(value, load[2:])) for load in loads]
    names = []
    for (low, start), (high, end) in pairwise(stops):
        if arithmetic.takes_as_positive(high - low):
            specimen.frame.note(f"On {part.name}, point {start} is taken to come before point {end}.")
        name = primed(start + end, {*new.nodes, *new.members, *specimen.parts.members})
        _add_piece(specimen, new, member, part._replace(name=name, start=start, end=end), low, high)
        new.releases += [each._replace(member=name) for each in releases if each.node in (start, end)]
        names.append(name)
    return names


def _add_piece(
    specimen: Specimen, new: Parts, member: LoadedMember, piece: Member, low: Scalar, high: Scalar
) -> None:
    """The stretch of a member from `low` to `high`, with all that acts on it."""
    name, value, order = piece.name, specimen.value, member.order

    def own(t: Scalar) -> Value:
        return value((t - low) / (high - low))

    def law(formula: Value) -> Value:
        stretched = {position: value(low) + value(high - low) * position}
        return sp.S(formula).xreplace(stretched) if varies(formula) else formula

    rise = value(specimen.arithmetic.number(piece.rise) * (high - low) ** 2)
    rigidities = Rigidities(*(None if each is None else law(each) for each in piece.rigidities))
    new.members[name] = piece._replace(rigidities=rigidities, rise=rise)
    if member.name in specimen.parts.unstated:
        new.unstated.append(name)
    for load in member.point_loads:
        if order(load.at, low) > 0 > order(load.at, high):
            new.point_loads.append(PointLoad(name, own(load.at), *map(value, load[2:])))
    for spread in member.spread_loads:
        first, last = spread.between
        if order(last, low) > 0 > order(first, high):
            between = own(first) if order(first, low) > 0 else 0, own(last) if order(last, high) < 0 else 1
            qx, qy, qz, normal = map(law, spread.intensities)
            new.spread_loads.append(SpreadLoad(name, qx, qy, qz, normal, spread.projected, between))
    new.temperatures += [Temperature(name, *map(law, heat[1:])) for heat in member.temperatures]
    for misfit in specimen.parts.misfits:
        if misfit.member == member.name:
            share = _length(member, low, high) / _length(member, 0, 1)
            new.misfits.append(Misfit(name, value(specimen.arithmetic.number(misfit.length) * share)))


def _length(member: LoadedMember, low: Scalar, high: Scalar) -> Scalar:
    point = member.shape.point
    span = member.arithmetic.interval(low, high, lambda t: [point(t).ds], f"member {member.name}")
    return span.total(point(span.t).ds)
