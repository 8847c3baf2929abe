"""Mohr's integrals in closed form for the commonest member: straight and uniform, loaded in its plane.

They equal those of `Element.integrals` and take a tenth of the time, which is what a large frame needs.
"""

from collections.abc import Iterator

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar, Vector
from scienza.mechanics.frame import LoadedMember
from scienza.mechanics.planes import Triple


def prismatic_terms(
    member: LoadedMember, axis: Vector, only: str | None = None
) -> tuple[list[Row], list[Scalar], Triple]:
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
        area += arm * rest ** (k + 2) / (k + 2) - couple * rest
        moment += arm * rest ** (k + 2) / (k + 2) * (1 - rest / (k + 3)) - couple * rest * (1 - rest / 2)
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
