"""Compare scienza with PyNite on random frames, and print the largest differences.

The frames have clamps, pins, rollers, springs, settlements, released ends, and point, partial and linearly
varying loads, in and out of their plane. A difference is relative to its frame's largest value of that kind.
"""

import random
import sys

import numpy as np
from Pynite import FEModel3D

from scienza import Structure, position

DISPLACEMENTS = {"ux": "DX", "uy": "DY", "uz": "DZ"}
ROTATIONS = {"rx": "RX", "ry": "RY", "rotation": "RZ"}
FORCES = {"fx": "RxnFX", "fy": "RxnFY", "fz": "RxnFZ"}
COUPLES = {"mx": "RxnMX", "my": "RxnMY", "m": "RxnMZ"}


def twins(seed: int) -> tuple[Structure, FEModel3D, list[str]]:
    """The same frame in both programs, and its supported nodes. A rigid tree from a clamp keeps it stable."""
    rng, ours, theirs = random.Random(seed), Structure(), FEModel3D()
    theirs.add_material("unit", E=1, G=1, nu=0.3, rho=0)
    nodes = [f"n{i}" for i in range(rng.randint(2, 12))]
    for node in nodes:
        x, y = rng.uniform(0, 20), rng.uniform(0, 12)
        ours.node(node, x, y)
        theirs.add_node(node, x, y, 0)
        for name in FORCES:
            ours.force(node, **{name: (size := rng.uniform(-10, 10))})
            theirs.add_node_load(node, name.upper(), size)
    tree = [(rng.choice(nodes[:i]), nodes[i]) for i in range(1, len(nodes))]
    extra = sorted({tuple(sorted(rng.sample(nodes, 2), key=nodes.index)) for _ in nodes} - set(tree))
    for a, b in tree + extra:
        name, EI, EA, GJ = (
            f"{a}-{b}",
            10 ** rng.uniform(3, 5),
            10 ** rng.uniform(5, 7),
            10 ** rng.uniform(3, 5),
        )
        ours.beam(a, b, name=name, EI=EI, EA=EA, GJ=GJ)
        theirs.add_section(name, A=EA, Iy=EI, Iz=EI, J=GJ)
        theirs.add_member(name, a, b, "unit", name)
        length = theirs.members[name].L()
        if (a, b) in extra and rng.random() < 0.5:
            ours.release(name, a, "M")
            theirs.def_releases(name, Rzi=True)
        at, (low, high) = rng.uniform(0.1, 0.9), sorted([rng.random(), rng.random()])
        first, last, force = (rng.uniform(-10, 10) for _ in range(3))
        axis = rng.choice("xyz")
        varying = first + (last - first) * (position - low) / (high - low)
        ours.load(name, between=(low, high), **{f"q{axis}": varying})
        theirs.add_member_dist_load(name, f"F{axis.upper()}", first, last, low * length, high * length)
        ours.force(name, at=at, fy=force)
        theirs.add_member_pt_load(name, "FY", force, at * length)
    return ours, theirs, _supports(rng, ours, theirs, nodes)


def _supports(rng: random.Random, ours: Structure, theirs: FEModel3D, nodes: list[str]) -> list[str]:
    kinds = {nodes[0]: "fix"} | {n: rng.choice(["fix", "pin", "roller", "spring"]) for n in nodes[2::2]}
    for node, kind in kinds.items():
        if kind == "spring":
            ours.spring(node, ky=(stiffness := 10 ** rng.uniform(2, 5)))
            theirs.def_support_spring(node, "DY", stiffness)
        else:
            getattr(ours, kind)(node)
            theirs.def_support(node, kind != "roller", True, True, *[kind == "fix"] * 3)
    ours.settle(nodes[0], uy=-0.01)
    theirs.def_node_disp(nodes[0], "DY", -0.01)
    return list(kinds)


def differences(seed: int) -> dict[str, float]:
    ours, theirs, supported = twins(seed)
    solution = ours.solve()
    theirs.analyze_linear(sparse=False)
    found = {}
    for kind, names, nodes, read in (
        ("displacements", DISPLACEMENTS, theirs.nodes, solution.displacement),
        ("rotations", ROTATIONS, theirs.nodes, solution.displacement),
        ("reaction forces", FORCES, supported, solution.reaction),
        ("reaction couples", COUPLES, supported, solution.reaction),
    ):
        mine = np.array([getattr(read(node), name) for node in nodes for name in names])
        peer = np.array(
            [getattr(theirs.nodes[node], name)["Combo 1"] for node in nodes for name in names.values()]
        )
        found[kind] = float(abs(mine - peer).max() / abs(peer).max())
    return found


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 300
    table = [differences(seed) for seed in range(count)]
    print(f"Largest relative differences from PyNite over {count} frames")
    for kind in table[0]:
        print(f"  {kind}: {max(row[kind] for row in table):.1e}")
