"""Stress in a section: inertia, bending with an axial force, shear, torsion, and the strength check."""

import sympy as sp

from scienza.api import profiles
from scienza.api.solid_section import SolidSection
from scienza.arithmetic.values import Value
from scienza.classroom.exercises.definition import Exercise

a, b, h, t, tw, R, r, P = sp.symbols("a b h t t_w R r P", positive=True)
THOUSAND, MILLION = 10**3, 10**6


def polygon(*corners: tuple[Value, Value]) -> SolidSection:
    section = SolidSection()
    section.polygon(corners)
    return section


ELL = polygon((0, 0), (b, 0), (b, t), (t, t), (t, h), (0, h))
ZED = polygon((0, 0), (b, 0), (b, t), (t, t), (t, h), (t - b, h), (t - b, h - t), (0, h - t))
TEE, EYE = profiles.solid_t(b, h, t, tw), profiles.solid_i(b, h, t, tw)

COLUMN = Exercise(
    [profiles.rectangle(b, h), polygon((-b / 2, 0), (b / 2, 0), (0, h)), profiles.solid_t(b, h, a)],
    ["Wx", "max_sigma", "min_sigma"],
    title="A column under an eccentric force, in symbols",
    hints=[
        "Find the centroid and the inertia first. Divide the section into rectangles and triangles.",
        "The stress is N/A + Mx y/Ix, with y measured from the centroid. A positive Mx stretches the top.",
        "The extremes are at the top and at the bottom, which need not be equally far from the centroid.",
    ],
    b=[3 * a, 6 * a],
    h=[4 * a, 6 * a],
    N=-P,
    Mx=[2 * P * a, -2 * P * a, 3 * P * a],
)

BEAM = Exercise(
    [TEE, EYE],
    ["Ix", "max_sigma", "max_tau"],
    title="Bending and shear of a solid beam",
    hints=[
        "Each rectangle adds its area times the square of its distance from the centroid, and b h³/12.",
        "A negative Mx stretches the bottom, as a beam that sags.",
        "The shear stress is V S/(I b). It is largest on the chord through the centroid, in the web.",
    ],
    b=[160, 200, 240],
    h=[300, 360, 400],
    t=[40, 50, 60],
    t_w=[40, 60],
    Mx=(-40 * MILLION, -10 * MILLION),
    Vy=(-60 * THOUSAND, -20 * THOUSAND),
)

SKEW = Exercise(
    [ELL, ZED],
    ["Ixy", "I1", "max_sigma", "min_sigma"],
    title="Skew bending",
    hints=[
        "A rectangle has no product of inertia of its own. It adds its area times both its distances from G.",
        "Since Ixy is not zero, Mx y/Ix is not the stress. Write it as kx x + ky y, and find the two "
        "factors.",
        "Draw the neutral axis. The extremes are at the corners that lie farthest from it.",
    ],
    b=[80, 100, 120],
    h=[140, 160, 200],
    t=[10, 20],
    Mx=(2 * MILLION, 6 * MILLION),
)

SHAFT = Exercise(
    [profiles.circle(R), profiles.ring(R, r)],
    ["max_sigma", "max_tau", "max_tresca"],
    title="A shaft, bent and twisted",
    hints=[
        "A circle has I = π R⁴/4, and its torsion constant is twice that.",
        "The torque stresses the whole outer surface alike, so the worst point is where the bending peaks.",
        "Tresca's stress is √(σ² + 4τ²).",
    ],
    R=[40, 50, 60],
    r=[25, 30, 35],
    Mx=(2 * MILLION, 6 * MILLION),
    Mt=(2 * MILLION, 6 * MILLION),
)

THIN = Exercise(
    [profiles.box(b, h, t), profiles.box(b, h, t, tw)],
    ["max_sigma", "max_tau", "max_von_mises"],
    title="The check of a thin box",
    hints=[
        "By symmetry the flow of the shear starts from zero at the middle of each flange.",
        "The torque adds Mt/(2 Ω t) all round. In one web it runs with the shear, and in the other against "
        "it.",
        "Compare the corners of that web, where σ is largest, with its middle, where τ is.",
    ],
    b=[100, 120, 160],
    h=[200, 240, 300],
    t=[8, 10],
    t_w=[5, 6],
    Mx=(20 * MILLION, 40 * MILLION),
    Vy=(20 * THOUSAND, 60 * THOUSAND),
    Mt=(4 * MILLION, 10 * MILLION),
)

EXERCISES = [COLUMN, BEAM, SKEW, SHAFT, THIN]
