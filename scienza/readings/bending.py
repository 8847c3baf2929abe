"""How a section, solid or thin, takes bending: its principal axes, its moduli and its core."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from scienza.arithmetic.interface import Scalar, Vector
from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody, Round
from scienza.binding.sections.solids import SolidBody
from scienza.errors import ModelError
from scienza.readings.largest import contenders, least_of
from scienza.readings.plane_stress import Principals
from scienza.sections.stress import MohrCircle

AnyBody: TypeAlias = DrawnBody | SolidBody


class Fibre(NamedTuple):
    """A point, from the centroid. On an arc it may be `inside` for only some samples of the symbols."""

    point: Vector
    inside: Any = True


def outer_fibres(body: AnyBody, gradient: Vector) -> list[Fibre]:
    """The points at which a stress with this gradient may be greatest or least."""
    found = [Fibre(centred(body, corner)) for corner in body.corners]
    return found + [fibre for each in body.rounds for fibre in on_round(body, each, gradient)]


def centred(body: AnyBody, point: Vector) -> Vector:
    return point[0] - body.centroid[0], point[1] - body.centroid[1]


def on_round(body: AnyBody, circle: Round, gradient: Vector) -> list[Fibre]:
    """The two ends of the diameter that lies along the gradient."""
    arithmetic, (a, b), (x, y) = body.arithmetic, gradient, centred(body, circle.center)
    if not a and not b:
        a, b = arithmetic.zero, arithmetic.one
    reach = circle.radius / arithmetic.sqrt(a * a + b * b)
    spokes = [(sign * reach * a, sign * reach * b) for sign in (1, -1)]
    return [Fibre((x + dx, y + dy), _is_on_arc(body, circle, (dx, dy))) for dx, dy in spokes]


def _is_on_arc(body: AnyBody, circle: Round, spoke: Vector) -> Any:
    return circle.arc is None or abs(share_of_arc(body, circle, spoke) - 0.5) <= 0.5 + 1e-9


def share_of_arc(body: AnyBody, circle: Round, spoke: Vector) -> Any:
    """How far along its arc a radius points, at each sample of the symbols."""
    samples, arc = body.arithmetic.samples, circle.arc
    assert arc is not None
    along, across = (samples(spoke[0] * x + spoke[1] * y) for x, y in (arc.spoke, arc.heading))
    return ((np.arctan2(across, along) + 1e-10) % (2 * np.pi) - 1e-10) / samples(arc.sweep)


def farthest(body: AnyBody, directions: Sequence[Vector]) -> list[Scalar]:
    """The greatest product of one of the directions with a point of the section; several if unsettled."""
    fibres = [(way, fibre) for way in directions for fibre in outer_fibres(body, way)]
    reaches = [way[0] * x + way[1] * y for way, ((x, y), _) in fibres]
    return [reaches[i] for i in contenders(body, reaches, [fibre.inside for _, fibre in fibres])]


def principal_inertias(body: AnyBody) -> Principals:
    Ix, Iy, Ixy = body.inertia
    return Principals(MohrCircle(body.arithmetic, Ix, Iy, -Ixy))


def modulus(body: AnyBody, inertia: Scalar, across: Vector) -> Value:
    """The inertia about an axis, over the distance of the farthest fibre. `across` is its unit normal."""
    distances = farthest(body, [across, (-across[0], -across[1])])
    if body.arithmetic.is_zero(distances[0], body.size):
        return body.result(body.arithmetic.zero)
    return least_of([body.result(inertia / distance) for distance in distances])


def principal_modulus(body: AnyBody, is_first: bool) -> Value:
    arithmetic, principals = body.arithmetic, principal_inertias(body)
    circle, one, zero = principals.circle, arithmetic.one, arithmetic.zero
    if not circle.xy:
        about_x, about_y = modulus(body, circle.xx, (zero, one)), modulus(body, circle.yy, (one, zero))
        mine, other = (about_x, about_y) if is_first else (about_y, about_x)
        if principals.is_open:
            return principals.either(mine, other)
        return other if arithmetic.sign(circle.offset) == -1 else mine
    cos, sin = arithmetic.cos_sin(circle.angle)
    return (
        modulus(body, circle.greatest, (-sin, cos)) if is_first else modulus(body, circle.least, (cos, sin))
    )


def core_radius(body: AnyBody, angle: Scalar) -> Value:
    """A force this far out leaves no stress in the fibre that is farthest behind the neutral axis."""
    way = body.arithmetic.cos_sin(angle)
    if leaves_strip(body, way):
        return body.result(body.arithmetic.zero)
    a, b = body.gradient(way)
    return least_of([body.result(1 / (body.area * reach)) for reach in farthest(body, [(-a, -b)])])


def leaves_strip(body: AnyBody, vector: Vector) -> bool:
    """Whether the section is one straight strip, and the vector does not lie along it."""
    if not (isinstance(body, DrawnBody) and body.plan.is_strip):
        return False
    (x1, y1), (x2, y2) = (body.points[node] for node in body.plan.ends[0])
    size = body.arithmetic.size
    across = vector[0] * (y2 - y1) - vector[1] * (x2 - x1)
    return not body.arithmetic.is_zero(across, 1000 * (size(vector[0]) + size(vector[1])) * body.size)


def refuse_across_strip(body: AnyBody, vector: Vector, load: str) -> None:
    if leaves_strip(body, vector):
        assert isinstance(body, DrawnBody)
        raise ModelError(
            f"The section is one straight strip, along wall '{body.names[0]}', and midline theory gives it "
            f"no stiffness across itself. Give {load} that acts in the plane of the strip, add a wall at an "
            "angle to it, or describe it as a SolidSection."
        )
