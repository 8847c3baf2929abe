"""Compare scienza's thin-wall theory with sectionproperties, which meshes the solid section.

    python benchmarks/compare_sections.py

The two solve different problems, which agree as the walls grow thin. So each section is compared at two
thicknesses: what differs should shrink with the thickness.
"""

import cmath
import math

import numpy as np
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from scienza import ThinSection

BOX = {"A": (0, 0), "B": (2, 0), "C": (2, 1), "D": (0, 1)}
LIP = 0.05  # half the opening of the slit tube, in radians: a mesh cannot hold a slit of no width

# Nodes, then walls as (their two nodes, their relative thickness, and the centre of an anticlockwise arc).
SECTIONS = {
    "channel": ({"A": (1, 2), "B": (0, 2), "C": (0, 0), "D": (1, 0)}, [("AB", 1.5), ("BC", 1), ("CD", 1.5)]),
    "skew, branched": (
        {"A": (-0.5, 2), "B": (0, 2), "C": (1, 2.3), "D": (0.2, 0), "E": (1.5, -0.2), "F": (1.5, 0.4)},
        [("AB", 1), ("CB", 1.4), ("BD", 0.8), ("DE", 1), ("FE", 1)],
    ),
    "slit tube": (
        {"A": (math.cos(LIP), math.sin(LIP)), "B": (math.cos(LIP), -math.sin(LIP))},
        [("AB", 1, (0, 0))],
    ),
    "box, unequal webs": (BOX, [("AB", 1), ("BC", 2), ("CD", 1), ("DA", 1.2)]),
    "three cells": (
        BOX | {"E": (0.6, 0), "F": (0.6, 1), "H": (0, -0.8), "K": (0.6, -0.8)},
        [(wall, 1) for wall in ("AE", "EB", "BC", "CF", "FD", "DA", "AH", "HK", "KE")] + [("EF", 0.7)],
    ),
    "box with fins": (
        BOX | {"E": (-0.8, 1), "F": (3.2, 1)},
        [(wall, 1) for wall in ("AB", "BC", "CD", "DA")] + [("ED", 1.5), ("CF", 1.5)],
    ),
    "round nose, two cells": (
        BOX,
        [("AB", 1), ("BC", 0.8), ("CD", 1.3), ("AD", 0.7), ("DA", 1, (0.3, 0.5))],
    ),
    "cell inside a cell": (
        BOX | {"E": (0.5, 0.3), "F": (1.2, 0.3), "H": (1.2, 0.7)},
        [(wall, 1) for wall in ("AB", "BC", "CD", "DA", "EF", "FH", "HE", "AE")],
    ),
}


def by_scienza(nodes, walls, thickness):
    section = ThinSection()
    for name, (x, y) in nodes.items():
        section.node(name, x, y)
    for (a, b), share, *center in walls:
        section.wall(a, b, share * thickness, *center)
    return section.J, complex(*section.shear_center), section.warping_constant


def midline(start, end, center=None):
    if center is None:
        return shapely.LineString([start, end])
    first, last = (complex(*point) - complex(*center) for point in (start, end))
    points = complex(*center) + first * np.exp(1j * np.linspace(0, cmath.phase(last / first) % math.tau, 120))
    return shapely.LineString(np.column_stack([points.real, points.imag]))


def by_finite_elements(nodes, walls, thickness):
    strips = [
        midline(nodes[a], nodes[b], *center).buffer(
            share * thickness / 2, cap_style="flat", join_style="mitre"
        )
        for (a, b), share, *center in walls
    ]
    geometry = Geometry(shapely.union_all(strips, grid_size=1e-9).simplify(1e-7))
    section = Section(geometry.create_mesh(mesh_sizes=[4 * thickness**2]))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    return section.get_j(), complex(*section.get_sc()), section.get_gamma()


def differences(name, thickness):
    """The relative differences in J, the shear centre (beside a size of 2) and the warping constant."""
    ours, theirs = (solve(*SECTIONS[name], thickness) for solve in (by_scienza, by_finite_elements))
    return abs(ours[0] / theirs[0] - 1), abs(ours[1] - theirs[1]) / 2, abs(ours[2] / theirs[2] - 1)


def main():
    for thickness in (0.02, 0.005):
        title = f"walls 1/{2 / thickness:.0f} of the size"
        print(f"\n{title:26}{'J':>9}{'shear centre':>15}{'warping constant':>19}")
        rows = {name: differences(name, thickness) for name in SECTIONS}
        for name, (J, center, constant) in (rows | {"largest": np.max([*rows.values()], axis=0)}).items():
            print(f"{name:26}{J:9.3%}{center:15.3%}{constant:19.3%}")


if __name__ == "__main__":
    main()
