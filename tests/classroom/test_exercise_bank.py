"""The exercises of the lessons. Expected values are hand formulas, in the data of each variant."""

from itertools import islice
from math import pi

import pytest
import sympy as sp

from scienza import ModelError
from scienza.classroom.exercises import bank
from scienza.classroom.exercises.choosing import _flaws_of_figure
from scienza.classroom.exercises.definition import recipe_of
from scienza.classroom.exercises.paper import solution_strips
from scienza.classroom.exercises.variant import problem_of
from scienza.classroom.printing.boxes import Run, column
from scienza.text.formats import as_text

ALL = [(name, n) for name in bank.FAMILIES for n in range(1, len(bank.family(name)) + 1)]
P, R, EI, a, l, q, t = sp.symbols("P R EI a l q t", positive=True)


def some(name, number, keep, count=3):
    """A few variants, each with its data, whose statement or data pass a test."""
    found = (v for v in bank.family(name)[number - 1].variants(0) if keep(repr(v), v.values))
    variants = list(islice(found, count))
    assert variants
    return [(v, {k: float(x) if x.is_number else x for k, x in v.values.items()}) for v in variants]


def having(*names):
    return lambda text, values: set(names) == values.keys()


@pytest.mark.parametrize("name", bank.FAMILIES)
def test_a_family_has_numbers_and_formulas(name):
    exercises = bank.family(name)
    kinds = {bool(sp.S(each.variant().answers[0]).free_symbols) for each in exercises}
    assert len(exercises) >= 3
    assert kinds == {True, False}


@pytest.mark.parametrize("name", ["arches", "5", 5, "05", "05-arches", "Arches", "arch", "05-arches.ipynb"])
def test_ways_to_name_a_family(name):
    assert bank.family(name)[0].title.startswith("A two-hinged semicircle")


@pytest.mark.parametrize("name", ["archs", 11, -5, "", None, True, 0.5, "kit"])
def test_an_unknown_family_lists_the_known(name):
    with pytest.raises(ModelError, match=r"statics \(1\)"):
        bank.family(name)


def test_a_name_that_fits_two_families_lists_both():
    with pytest.raises(ModelError, match=r"open-sections \(8\), closed-sections \(9\)\.$"):
        bank.family("sect")


@pytest.mark.parametrize(("name", "number"), ALL)
def test_variants_differ_and_are_worth_solving(name, number):
    exercise = bank.family(name)[number - 1]
    variants = list(islice(exercise.variants(7), 10))
    assert len({(repr(v), repr(problem_of(v).sketch.nodes)) for v in variants}) == 10
    assert len(recipe_of(exercise).layouts) > 1
    assert len(recipe_of(exercise).hints) > 1
    for variant in variants:
        assert not list(_flaws_of_figure(problem_of(variant).sketch))
        for n, answer in enumerate(variant.answers, 1):
            if not isinstance(answer, int):
                assert answer != 0
                assert bool(problem_of(variant).asked[n - 1].unit) != bool(sp.S(answer).free_symbols)
    for n, answer in enumerate(variants[0].answers, 1):
        assert variants[0].check(n, str(answer)).correct
        assert not variants[0].check(n, str(-answer or 1)).correct


@pytest.mark.parametrize(("name", "number"), ALL)
def test_the_solution_is_worked_and_stays_on_the_page(name, number):
    variant = bank.family(name)[number - 1].variant(1)
    page = column(box for box, _ in solution_strips(problem_of(variant), 480, 10))
    runs = [(zoom, mark) for _, zoom, mark in page.ink() if isinstance(mark, Run)]
    assert page.width <= 480 + 1e-6
    assert sum(run.text == "Step" for _, run in runs) >= 4
    assert not [run.text for _, run in runs if "\\" in run.text or "U+" in run.text]
    assert min(zoom for zoom, _ in runs) > 0.55


def test_overhang():
    for variant, v in some("start-here", 3, having("a", "b", "P", "q")):
        left = v["q"] * v["a"] / 2 - v["P"] * v["b"] / v["a"]
        shear = left - v["q"] * v["a"]
        expected = v["P"] - shear, shear, -v["P"] * v["b"], left**2 / (2 * v["q"])
        assert variant.answers == pytest.approx(expected)


def test_tied_roof():
    for variant, v in some("statics", 3, having("a", "h", "f", "P", "F")):
        right = v["P"] / 2 + v["F"] * v["h"] / (2 * v["a"])
        assert variant.answers == pytest.approx((v["P"] - right, right, right * v["a"] / v["f"]))


def test_simple_beam_under_a_force():
    for variant, v in some("saviotti", 1, having("a", "b", "P", "EI")):
        left, right, span = v["a"], v["b"], v["a"] + v["b"]
        moment = v["P"] * left * right / span
        expected = moment, -moment * (span + right) / (6 * v["EI"]), -moment * left * right / (3 * v["EI"])
        assert variant.answers == pytest.approx(expected)


def test_sliding_portal():
    for variant, v in some("displacements", 3, having("a", "h", "k", "q", "EI")):
        turn = v["q"] * v["a"] ** 3 / (24 * v["k"] * v["EI"])
        assert variant.answers == pytest.approx((-turn, 2 * turn * v["h"]))


def test_bent_cantilever():
    for variant, v in some("out-of-plane", 1, having("a", "b", "P", "EI", "GJ")):
        drop = v["P"] * ((v["a"] ** 3 + v["b"] ** 3) / (3 * v["EI"]) + v["a"] * v["b"] ** 2 / v["GJ"])
        # A downward force on an arm along +y has a moment along -x; a cantilever is stretched on top.
        torque = -v["P"] * problem_of(variant).sketch.nodes["C"].imag
        assert variant.answers == pytest.approx((v["P"] * v["a"], torque, -drop))


def test_semicircles():
    for variant, v in some("arches", 1, having("P")):
        thrust, moment = variant.answers
        assert sp.expand(thrust - v["P"] / sp.pi) == sp.expand(moment - (v["P"] / 2 - thrust) * R) == 0
    for variant, v in some("arches", 3, having("R", "dT", "EI")):
        thrust = 4 * v["EI"] * 1.2e-5 * v["dT"] / (pi * v["R"] ** 2)
        assert variant.answers == pytest.approx((thrust, -thrust * v["R"]))


def test_pinched_ring():
    for variant, v in some("closed-rings", 1, having("F")):
        expected = v["F"] * R / sp.pi, v["F"] * R * (1 / sp.pi - sp.S.Half)
        assert [sp.expand(x - y) for x, y in zip(variant.answers, expected, strict=True)] == [0, 0]


def test_the_quarter_of_a_tied_ring_gives_the_whole_rings_answers():
    for variant, _ in some("closed-rings", 4, lambda text, values: True, count=6):
        couple, half = problem_of(variant).recipe.method(variant.model).values
        assert (2 * half, -couple) == pytest.approx(variant.answers)


def test_two_hinged_portal():
    for variant, v in some("portals", 1, having("a", "h", "k", "q", "EI")):
        knee = -v["q"] * v["a"] ** 2 / (4 * (2 * v["k"] * v["h"] / v["a"] + 3))
        assert variant.answers == pytest.approx((knee / v["h"], knee, knee))


def test_channel():
    for variant, v in some("open-sections", 2, lambda text, values: "c" not in values):
        flange, web = v["b"] * t, v["h"] * v["t_w"]
        expected = v["h"] ** 2 * (flange / 2 + web / 12), -3 * flange * v["b"] / (6 * flange + web)
        assert variant.answers == expected


def test_box_warping():
    for variant, v in some("closed-sections", 3, lambda text, values: True):
        b, h = problem_of(variant).sketch.nodes["C"].real, problem_of(variant).sketch.nodes["C"].imag
        rate = v["Mt"] * (b / v["t"] + h / v["t_w"]) / (2 * v["G"] * b**2 * h**2)
        warping = v["Mt"] * (h / v["t_w"] - b / v["t"]) / (8 * v["G"] * b * h)
        assert variant.answers == pytest.approx((rate, warping))


@pytest.mark.parametrize(("name", "number"), [("start-here", 3), ("arches", 2), ("out-of-plane", 2)])
def test_the_cut_reaches_the_solvers_answer(name, number):
    for variant, _ in some(name, number, lambda text, values: True):
        *steps, answers = variant.solution().steps
        cuts = " ".join(as_text(block) for step in steps if step.key == "cut" for block in step.blocks)
        for asked, line in zip(problem_of(variant).asked, answers.blocks, strict=True):
            if asked.name.tex.startswith(("M", "T", r"\max")):
                value = as_text(line).split("=")[-1].split("≈")[-1].removesuffix(asked.unit).strip()
                assert f" {value} " in f"{cuts} "


def test_a_solid_beam():
    for variant, v in some("stresses", 2, lambda text, values: text.count("a rectangle") == 3):
        web = v["h"] - 2 * v["t"]
        inertia = (v["b"] * v["h"] ** 3 - (v["b"] - v["t_w"]) * web**3) / 12
        half = (v["b"] * v["h"] ** 2 - (v["b"] - v["t_w"]) * web**2) / 8
        expected = inertia, -v["Mx"] * v["h"] / 2 / inertia, -v["Vy"] * half / inertia / v["t_w"]
        assert variant.answers == pytest.approx(expected)


def test_a_shaft():
    for variant, v in some("stresses", 4, lambda text, values: "hole" in text):
        W = pi * (v["R"] ** 4 - v["r"] ** 4) / (4 * v["R"])
        expected = v["Mx"] / W, v["Mt"] / (2 * W), (v["Mx"] ** 2 + v["Mt"] ** 2) ** 0.5 / W
        assert variant.answers == pytest.approx(expected)
