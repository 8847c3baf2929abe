"""The problems that are timed, solved by scienza and by a peer, from building the model to one number."""

import sympy as sp
from anastruct import SystemElements
from sympy.physics.continuum_mechanics.beam import Beam

from scienza import Structure, ThinSection, position

L, R, P, q, E, I = sp.symbols("L R P q E I", positive=True)
BAY, STOREY, EI, EA = 5.0, 3.0, 2e4, 1e6
# Frames in which no member has closed forms: the rigidity of all, and a load on each.
HARDER = {
    "all under varying loads": (EI, {"qy": -2 - 3 * position}),
    "all tapered": (EI * (1 + position), {"qy": -2.0}),
    "all loaded out of the plane": (EI, {"qz": -2.0}),
}


def beam(spans: int) -> sp.Expr:
    s = Structure(EI=E * I)
    s.node("0", 0, 0)
    s.pin("0")
    for i in range(1, spans + 1):
        s.node(str(i), i * L, 0)
        s.beam(str(i - 1), str(i), name=f"span {i}")
        s.roller(str(i))
        s.load(f"span {i}", qy=-q)
    return s.solve().displacement("span 1", at=sp.Rational(1, 2)).uy


def beam_by_sympy(spans: int) -> sp.Expr:
    peer, reactions = Beam(spans * L, E, I), sp.symbols(f"R:{spans + 1}")
    for i, reaction in enumerate(reactions):
        peer.apply_load(reaction, i * L, -1)
    peer.apply_load(-q, 0, 0)
    peer.bc_deflection = [(i * L, 0) for i in range(spans + 1)]
    peer.solve_for_reaction_loads(*reactions)
    return peer.deflection().subs(peer.variable, L / 2)


def semicircle_model() -> Structure:
    s = Structure(EI=E * I)
    for name, x, y in (("A", -R, 0), ("C", 0, R), ("B", R, 0)):
        s.node(name, x, y)
    s.arc("A", "C", center=(0, 0))
    s.arc("C", "B", center=(0, 0))
    s.fix("A")
    s.fix("B")
    s.force("C", fy=-P)
    return s


def semicircle() -> sp.Expr:
    return semicircle_model().solve().reaction("A").fx


def semicircle_by_hand() -> sp.Expr:
    """Least work on half the arch, using its symmetry, which scienza is not told of."""
    H, MA, w = sp.symbols("H M_A w")
    moment = MA + P * R * (1 - sp.cos(w)) / 2 - H * R * sp.sin(w)
    equations = [sp.integrate(moment * moment.diff(X) * R / (E * I), (w, 0, sp.pi / 2)) for X in (H, MA)]
    return sp.solve(equations, (H, MA))[H]


def frame(bays: int, storeys: int, axial: float | None = EA, kind: str = "") -> float:
    """The sway of a frame with loaded girders and a force at its top left corner."""
    bending, everywhere = HARDER.get(kind, (EI, {}))
    s = Structure(EI=bending, EA=axial, GJ=EI)
    for j in range(storeys + 1):
        for i in range(bays + 1):
            node = f"{i},{j}"
            s.node(node, BAY * i, STOREY * j)
            if j == 0:
                s.fix(node)
                continue
            s.beam(f"{i},{j - 1}", node, name=f"column {node}")
            if everywhere:
                s.load(f"column {node}", **everywhere)
            if i:
                s.beam(f"{i - 1},{j}", node, name=f"girder {node}")
                s.load(f"girder {node}", **everywhere or {"qy": -12.0})
    s.force(f"0,{storeys}", fx=10.0)
    return s.solve().displacement(f"0,{storeys}").ux


def frame_by_anastruct(bays: int, storeys: int) -> float:
    peer = SystemElements(EA=EA, EI=EI)
    for j in range(1, storeys + 1):
        for i in range(bays + 1):
            peer.add_element([[BAY * i, STOREY * (j - 1)], [BAY * i, STOREY * j]])
            if i:
                girder = peer.add_element([[BAY * (i - 1), STOREY * j], [BAY * i, STOREY * j]])
                peer.q_load(q=-12.0, element_id=girder, direction="y")
    for i in range(bays + 1):
        peer.add_support_fixed(peer.find_node_id([BAY * i, 0]))
    top = peer.find_node_id([0, STOREY * storeys])
    peer.point_load(top, Fx=10.0)
    peer.solve()
    return peer.system_displacement_vector[3 * (top - 1)]


def torsion(cells: int) -> float:
    """The twist rate of a row of cells, found from the drawing."""
    section = ThinSection()
    for i in range(cells + 1):
        section.node(f"top {i}", 3.0 * i, 1.5)
        section.node(f"bottom {i}", 3.0 * i, 0.0)
        section.wall(f"top {i}", f"bottom {i}", thickness=0.02)
        for side in ("top", "bottom") if i else ():
            section.wall(f"{side} {i - 1}", f"{side} {i}", thickness=0.03)
    return section.torsion(1000.0, 8e7).twist_rate
