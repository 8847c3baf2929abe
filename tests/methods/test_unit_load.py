import pickle

import pytest
import sympy as sp
from course import CASES
from hypothesis import given, settings
from random_structures import QUICK, build, random_plan, seeds

from scienza import MechanismError, ModelError, Structure, position, unit_load
from scienza.text.blocks import Table

L, P, q, EI, EA, GJ, k, d, alpha, dT = sp.symbols("L P q EI EA GJ k d alpha dT", positive=True)
HALF = sp.Rational(1, 2)


def beam(**supports):
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B")
    for node, kind in supports.items():
        getattr(s, kind)(node)
    return s


def truss():
    s = Structure(EA=EA, nodes={"A": (0, 0), "B": (4 * L, 0), "C": (8 * L, 0), "D": (4 * L, 3 * L)})
    s.chain("A", "B", "C", "D", "A", bars=True)
    s.bar("B", "D")
    s.pin("A")
    s.roller("C")
    return s


@pytest.mark.parametrize(
    ("supports", "asked", "expected", "rule"),
    [
        ({"A": "fix"}, ("B", "uy"), -q * L**4 / (8 * EI), "Simpson"),
        ({"A": "pin", "B": "roller"}, ("B", "rotation"), q * L**3 / (24 * EI), "Simpson"),
        ({"A": "fix", "B": "roller"}, ("AB", "uy", HALF), -q * L**4 / (192 * EI), "primary structure"),
        ({"A": "fix", "B": "fix"}, ("AB", "uy", HALF), -q * L**4 / (384 * EI), "primary structure"),
    ],
)
def test_beams_under_a_uniform_load(supports, asked, expected, rule):
    s = beam(**supports)
    s.load("AB", qy=-q)
    worked = unit_load(s, *asked)
    assert worked.value == expected
    assert rule in str(worked)


@pytest.mark.parametrize(
    ("couples", "expected", "rule"),
    [
        ((0, 1), L / 3, "peaks at one end"),
        ((1, 0), -L / 6, "opposite ends"),
        ((-1, 1), L / 2, "A rectangle and"),
    ],
)
def test_products_of_straight_diagrams(couples, expected, rule):
    s = beam(A="pin", B="roller")
    for node, size in zip("AB", couples, strict=True):
        s.couple(node, size * P * L)
    worked = unit_load(s, "B", "rotation")
    assert worked.value == expected * P * L / EI
    assert rule in str(worked)


def test_a_load_that_no_rule_fits_keeps_its_integral():
    s = beam(A="pin", B="roller")
    s.load("AB", qy=-q * position)
    worked = unit_load(s, "B", "rotation")
    assert worked.value == q * L**3 / (45 * EI)
    assert "Simpson" not in str(worked)
    assert "∫_0^L" in str(worked)


def test_a_truss_is_one_table():
    s = truss()
    s.force("B", fy=-P)
    worked = unit_load(s, "B", "uy")
    assert worked.value == -(2 * 4 * sp.Rational(4, 9) + 2 * 5 * sp.Rational(25, 36) + 3) * P * L / EA
    (table,) = (block for step in worked.steps for block in step.blocks if isinstance(block, Table))
    assert len(table.rows) == 6


def test_temperature_settlement_and_spring():
    s = truss()
    s.temperature("BD", alpha, uniform=dT)
    s.settle("C", uy=-d)
    assert sp.expand(unit_load(s, "B", "uy").value) == -3 * L * alpha * dT - d / 2
    s = beam(A="pin")
    s.spring("B", ky=k)
    s.force("B", fy=-P)
    assert unit_load(s, "AB", "uy", at=HALF).value == -P / (2 * k)


def test_out_of_the_plane():
    s = Structure(EI=EI, GJ=GJ, nodes={"A": (0, 0), "B": (L, 0), "C": (L, L)})
    s.chain("A", "B", "C")
    s.fix("A")
    s.force("C", fz=-P)
    worked = unit_load(s, "C", "uz")
    assert sp.expand(worked.value) == -2 * P * L**3 / (3 * EI) - P * L**3 / GJ
    assert pickle.loads(pickle.dumps(worked)) == worked


def test_a_mechanism_has_only_the_motions_that_its_freedom_leaves_alone():
    s = beam(A="roller", B="roller")
    s.force("AB", fy=-P, at=HALF)
    assert unit_load(s, "AB", "uy", at=HALF).value == -P * L**3 / (48 * EI)
    with pytest.raises(MechanismError, match="changes ux at A"):
        unit_load(s, "A", "ux")


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        (("B", "rotation"), "is a hinge"),
        (("AB", "uy"), "which of its sections"),
        (("B", "fy"), "no motion named"),
        (("Z", "uy"), "'Z'"),
        (("B", "uz"), "No load acts across"),
        (("AB", "uy", 2), "off member"),
    ],
)
def test_what_cannot_be_asked(asked, words):
    s = truss()
    s.force("B", fy=-P)
    with pytest.raises(ModelError, match=words):
        unit_load(s, *asked)


@settings(QUICK, max_examples=15)
@given(seeds)
def test_random_structures_agree_with_the_solver(seed):
    across = seed % 3 == 0
    s = build(random_plan(seed, out_of_plane=across))
    solution, members = s.solve(), list(s._parts.members)
    names = ("uz", "rx", "ry") if across else ("ux", "uy", "rotation")
    places = [(members[seed % len(members)], 0.37), (members[0], 0), (members[-1], 1)]
    size = max(abs(getattr(solution.displacement(m, 0.5), name)) for m in members for name in names)
    for member, at in places:
        for name in names:
            worked = unit_load(s, member, name, at=at)
            expected = getattr(solution.displacement(member, at), name)
            assert worked.value == pytest.approx(expected, rel=1e-7, abs=1e-9 * size + 1e-12)
    assert "Virtual work" in str(worked)


@pytest.mark.parametrize("name", ["swaying_portal", "king_post_truss", "fixed_semicircle_heated"])
def test_the_figures_are_drawn(name):
    s = CASES[name].build(exact=False)[0]
    member = next(iter(s._parts.members))
    (step,) = unit_load(s, member, "uy", at=0.5).step("unit-system").steps
    figure, *_ = (block for block in step.blocks if hasattr(block, "draw"))
    assert "1" in [label.text for label in figure.draw().scenes[0].labels]


def test_the_value_holds_for_either_order_of_the_load_and_the_section():
    s = beam(A="fix")
    s.force("AB", fy=-P, at=d / L)
    worked = unit_load(s, "AB", "uy", at=HALF)
    for place in (1, 3):
        near, far = sorted((place, 2))
        expected = -P * near**2 * (3 * far - near) / (6 * EI)
        assert sp.simplify(worked.value.subs({L: 4, d: place}) - expected) == 0
    assert "taken" in str(worked)
