"""The exercises on internal forces and on virtual work, against hand formulas in the data of each variant."""

from itertools import islice
from math import hypot

import pytest
import sympy as sp

from scienza.classroom.exercises import bank

EI, l, q = sp.symbols("EI l q", positive=True)


def some(name, number, symbols, saying=""):
    """Two variants that have values for just these symbols, each with its data."""
    variants = bank.family(name)[number - 1].variants(0)
    found = list(
        islice((v for v in variants if v.values.keys() == set(symbols.split()) and saying in repr(v)), 2)
    )
    assert found
    return [(v, {k: float(x) if x.is_number else x for k, x in v.values.items()}) for v in found]


@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("1b", "internal-forces"),
        ("01b-internal-forces.ipynb", "internal-forces"),
        ("03b", "virtual-work"),
        (1, "statics"),
        (3, "displacements"),
        ("out", "out-of-plane"),
        ("plane", "out-of-plane"),
    ],
)
def test_a_letter_tells_a_family_from_its_neighbour(name, family):
    assert bank.family(name) == bank.family(family)


def test_the_greatest_moment_is_where_the_shear_vanishes():
    for variant, v in some("internal-forces", 1, "a b q P"):
        right = (v["q"] * v["a"] ** 2 / 2 + v["P"] * v["a"]) / (v["a"] + v["b"])
        left = v["q"] * v["a"] + v["P"] - right
        assert variant.answers == pytest.approx((left, -right, right * v["b"], left**2 / (2 * v["q"])))


def test_a_bracket_in_the_wind():
    for variant, v in some("internal-forces", 2, "a h"):
        corner = -q * v["a"] ** 2 / 2
        assert variant.answers == (corner, -q * v["a"], q * v["h"], corner - q * v["h"] ** 2 / 2)


def test_a_portal_pulled_at_its_roller():
    for variant, v in some("internal-forces", 3, "a h q F", saying="right at B"):
        half, knee = v["q"] * v["a"] / 2, v["F"] * v["h"]
        assert variant.answers == pytest.approx((-half, knee, half, knee + half * v["a"] / 4))


def test_the_chords_of_a_truss_carry_its_moment_and_the_diagonal_its_shear():
    for variant, v in some("internal-forces", 4, "a h P Q"):
        left, right = (2 * v["P"] + v["Q"]) / 3, (v["P"] + 2 * v["Q"]) / 3
        diagonal = (left - v["P"]) * hypot(v["a"], v["h"]) / v["h"]
        assert variant.answers == pytest.approx((-right * v["a"] / v["h"], diagonal, left * v["a"] / v["h"]))


def test_the_unloaded_end_of_a_cantilever_stays_straight():
    for variant, v in some("virtual-work", 1, "a b", saying="uniform"):
        assert variant.answers == (-q * v["a"] ** 4 / (8 * EI) - v["b"] * q * v["a"] ** 3 / (6 * EI),)


def test_an_overhang_turns_the_far_end_back():
    for variant, v in some("virtual-work", 2, "a b P q EI"):
        turn = v["P"] * v["b"] * v["a"] / 6 - v["q"] * v["a"] ** 3 / 24
        assert variant.answers == pytest.approx((turn / v["EI"],))


def test_the_sway_of_a_portal():
    for variant, v in some("virtual-work", 3, "a h k F q EI"):
        turn = (v["F"] * v["h"] * v["a"] / 3 + v["q"] * v["a"] ** 3 / 24) / v["k"]
        assert variant.answers == pytest.approx(((v["F"] * v["h"] ** 3 / 3 + turn * v["h"]) / v["EI"],))


def test_the_top_of_a_triangle():
    for variant, v in some("virtual-work", 4, "a h P EA"):
        cubes = hypot(v["a"], v["h"]) ** 3 + v["a"] ** 3
        assert variant.answers == pytest.approx((-v["P"] * cubes / (2 * v["h"] ** 2 * v["EA"]),))


@pytest.mark.parametrize("number", range(1, 5))
def test_a_displacement_is_solved_by_the_unit_load_of_its_hints(number):
    assert "a unit " in bank.family("virtual-work")[number - 1].variant(0).solution().to_markdown()
