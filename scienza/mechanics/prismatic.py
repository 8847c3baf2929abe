"""Mohr's integrals in closed form for the commonest member: straight and uniform.

They equal those of `Element.integrals` and take a tenth of the time, which is what a large frame needs.
"""

from collections.abc import Iterator
from typing import TypeAlias

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar, Vector
from scienza.mechanics.frame import LoadedMember
from scienza.mechanics.planes import Triple

Terms: TypeAlias = tuple[list[Row], list[Scalar], Triple]


def terms_in_plane(member: LoadedMember, axis: Vector, only: str | None = None) -> Terms:
    """As `Element.terms`. The unit states give N = |axis|; T = -|axis| with M = -lever·t; and M = 1."""
    (ax, ay), (dx, dy), length = axis, member.shape.chord, member.shape.length  # type: ignore[attr-defined]
    bending, axial, shear = (length * member.compliance(name) for name in ("EI", "EA", "GA"))
    if only:
        bending, axial, shear = (length * int(only == force) for force in "MNT")
    lever, square = ax * dx + ay * dy, ax * ax + ay * ay
    flexibility: list[Row] = [{0: square * axial} if axial else {}, {1: square * shear} if shear else {}, {}]
    if bending:
        coupling = -lever * bending / 2
        flexibility[1:] = (
            {1: lever * lever * bending / 3 + square * shear, 2: coupling},
            {1: coupling, 2: bending},
        )
    stretch = slip = area = moment = end_x = end_y = end_m = 0  # area = ∫ M dt and moment = ∫ M t dt
    for rest, k, px, py, couple in _macaulay_terms(member):
        # From its start the load adds p·sᵏ to the force and arm·sᵏ⁺¹ - couple to M, with s = t - start.
        arm, force_area = (dx * py - dy * px) / (k + 1), rest ** (k + 1) / (k + 1)
        stretch -= (ax * px + ay * py) * force_area
        slip -= (ax * py - ay * px) * force_area
        own_area, own_moment = _area_and_moment(rest, k, arm, couple)
        area, moment = area + own_area, moment + own_moment
        end_x -= px * rest**k
        end_y -= py * rest**k
        end_m += arm * rest ** (k + 1) - couple
    load_terms = [axial * stretch, shear * slip - lever * bending * moment, bending * area]
    for heat in () if only else member.temperatures:
        alpha, uniform, gradient = map(member.arithmetic.number, heat[1:])
        load_terms[0] += lever * alpha * uniform
        load_terms[1] -= lever * length * alpha * gradient / 2
        load_terms[2] += length * alpha * gradient
    return flexibility, load_terms, (end_x, end_y, end_m)


def terms_out_of_plane(member: LoadedMember, axis: Vector, only: str | None = None) -> Terms:
    """As `Element.terms`. The unit states give Tz = 1 with Mb = length·t; Mt = |axis|; and Mb = |axis|."""
    (ax, ay), (dx, dy), length = axis, member.shape.chord, member.length
    bending, twisting, shear = (length * member.compliance(name) for name in ("EI", "GJ", "GA"))
    if only:
        bending, twisting, shear = (length * int(only == force) for force in ("Mb", "Mt", "Tz"))
    lever, square = ax * dx + ay * dy, ax * ax + ay * ay
    flexibility: list[Row] = [{0: shear} if shear else {}, {1: square * twisting} if twisting else {}, {}]
    if bending:
        coupling = lever * bending / 2
        flexibility[0] = {0: length * length * bending / 3 + shear, 2: coupling}
        flexibility[2] = {0: coupling, 2: square * bending}
    twist = slip = area = moment = end_z = end_x = end_y = 0  # area = ∫ Mb dt and moment = ∫ Mb t dt
    for rest, k, pz, mx, my in _macaulay_terms_across(member):
        force_area = pz * rest ** (k + 1) / (k + 1)
        slip -= force_area
        twist -= (ax * mx + ay * my) * rest
        own_area, own_moment = _area_and_moment(rest, k, -length * pz / (k + 1), (dx * my - dy * mx) / length)
        area, moment = area + own_area, moment + own_moment
        end_z -= pz * rest**k
        end_x -= mx - dy * force_area
        end_y -= my + dx * force_area
    load_terms = [shear * slip + length * bending * moment, twisting * twist, lever / length * bending * area]
    return flexibility, load_terms, (end_z, end_x, end_y)


def _area_and_moment(rest: Scalar, k: int, arm: Scalar, couple: Scalar) -> tuple[Scalar, Scalar]:
    """∫ M dt and ∫ M t dt, for M = arm·sᵏ⁺¹ - couple along the `rest` of the member."""
    curved, level = arm * rest ** (k + 2) / (k + 2), couple * rest
    return curved - level, curved * (1 - rest / (k + 3)) - level * (1 - rest / 2)


def _macaulay_terms(member: LoadedMember) -> Iterator[tuple[Scalar, int, Scalar, Scalar, Scalar]]:
    """Each load as the part of the member left after it, a power, a force and a couple."""
    arithmetic, (dx, dy), length = member.arithmetic, member.shape.chord, member.shape.length  # type: ignore[attr-defined]
    for load in member.point_loads:
        yield 1 - load.at, 0, load.fx, load.fy, load.m
    for spread in member.spread_loads:
        qx, qy, normal = map(arithmetic.number, (spread.qx, spread.qy, spread.normal))
        height, width = (arithmetic.sqrt(d * d) for d in (dy, dx)) if spread.projected else (length, length)
        px, py = qx * height - normal * dy, qy * width + normal * dx
        yield 1 - spread.between[0], 1, px, py, 0
        if rest := 1 - spread.between[1]:
            yield rest, 1, -px, -py, 0


def _macaulay_terms_across(member: LoadedMember) -> Iterator[tuple[Scalar, int, Scalar, Scalar, Scalar]]:
    """The same out of the plane: the part left, a power, a force and two couples."""
    for load in member.point_loads:
        yield 1 - load.at, 0, load.fz, load.mx, load.my
    for spread in member.spread_loads:
        pz = member.arithmetic.number(spread.qz) * member.length
        yield 1 - spread.between[0], 1, pz, 0, 0
        if rest := 1 - spread.between[1]:
            yield rest, 1, -pz, 0, 0
