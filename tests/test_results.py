"""Results compare by value, and pickle."""

import pickle

import pytest
import sympy as sp

import scienza
from scienza import CellTable, Structure, ThinSection

L, q = sp.symbols("L q", positive=True)


def propped(load=q):
    s = Structure(EI=2)
    s.node("A", 0, 0)
    s.node("B", L, 0)
    s.beam("A", "B")
    s.fix("A")
    s.roller("B")
    s.load("AB", qy=-load)
    return s


def cantilever(load):
    s = Structure(nodes={"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B")
    s.fix("A")
    s.load("AB", qy=-load)
    return s


def box(cells=1, walls="AB BC CD DA"):
    section = ThinSection()
    for name, x, y in zip("ABCDEF", (0, 2, 2, 0, 5, 5), (0, 0, 1, 1, 0, 1), strict=True):
        if name < "E" or cells == 2:
            section.node(name, x, y)
    for a, b in walls.split() + (["BE", "EF", "FC"] if cells == 2 else []):
        section.wall(a, b, sp.Rational(1, 100))
    return section


# Each call takes a factor, which changes the result.
CALLS = {
    "solve": lambda k: propped(k * q).solve(),
    "solve in floats": lambda k: propped().solve(L=4.0, q=k),
    "reaction": lambda k: propped(k * q).solve().reaction("A"),
    "displacement": lambda k: propped().solve(L=4.0, q=k).displacement("AB", 0.5),
    "forces": lambda k: propped(k * q).solve().forces("AB", 0),
    "equilibrium": lambda k: scienza.equilibrium(propped(k * q)),
    "internal_forces": lambda k: scienza.internal_forces(cantilever(k * q)),
    "saviotti": lambda k: scienza.saviotti(propped(k * q)),
    "force_method": lambda k: scienza.force_method(propped(k * q), [("B", "fy")]),
    "a step": lambda k: scienza.force_method(propped(k * q)).step("result"),
    "composition": lambda k: scienza.composition(propped(k * q), "B"),
    "slices": lambda k: scienza.composition(propped(), "B", L=1, q=1).slices(2 * k),
    "influence_line": lambda k: scienza.influence_line(propped(), ("A", "m"), L=k),
    "notable_values": lambda k: scienza.notable_values({"propped": propped(k * q)}),
    "torsion": lambda k: box().torsion(k, 1),
    "torsion of a table": lambda k: CellTable({"1": (1, 80)}, {"I": (400, ["1"])}).torsion(k, 1),
    "shear": lambda k: box().shear(0, k),
    "open_torsion": lambda k: scienza.open_torsion(box(walls="AB BC CD"), k, 1),
    "bredt": lambda k: scienza.bredt(box(), k, 1),
    "flow_equations": lambda k: scienza.flow_equations(box(2), k, 1),
    "reduced_system": lambda k: scienza.reduced_system(box(2), k, 1),
    "maceri": lambda k: scienza.maceri(box(2), k, 1),
    "sectorial_areas": lambda k: scienza.sectorial_areas(box(), k, 1),
    "jourawski": lambda k: scienza.jourawski(box(), 0, k),
}


def stored(result):
    return pickle.loads(pickle.dumps(result))


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_results_compare_by_value_and_pickle(call):
    result = call(1)
    assert result == call(1)
    assert hash(result) == hash(call(1))
    assert result != call(2)
    assert stored(result) == result
    assert repr(stored(result)) == repr(result)


def test_a_result_does_not_follow_its_model():
    s = propped()
    solution = s.solve()
    s.load("AB", qy=-q)
    assert solution != s.solve()
    assert stored(solution).reaction("B").fy == 3 * q * L / 8
