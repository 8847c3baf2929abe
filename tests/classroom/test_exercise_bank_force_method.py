"""The exercises on the force method, against the formulas of a handbook."""

from itertools import islice

import pytest
import sympy as sp

from scienza.classroom.exercises import bank
from scienza.classroom.exercises.variant import problem_of

P, q = sp.symbols("P q", positive=True)


def variants(number):
    """Enough of them to meet every layout, each with its statement and its data."""
    found = islice(bank.family("force-method")[number - 1].variants(0), 12)
    return [(variant, repr(variant), variant.values) for variant in found]


def loaded_spans(text):
    return text.partition("a uniform load")[2].split(";")[0].split(".")[0]


def assert_same(answers, expected):
    assert [sp.expand(x - y) for x, y in zip(answers, expected, strict=True)] == [0] * len(answers)


@pytest.mark.parametrize("name", ["force-method", "4b", "04b", "04b-force-method.ipynb", "method"])
def test_ways_to_name_the_family(name):
    assert bank.family(name)[0].title == "A propped cantilever"


@pytest.mark.parametrize("name", [4, "4", "04", "plane"])
def test_lesson_four_keeps_its_names(name):
    assert bank.family(name) == bank.family("out-of-plane")


def test_propped_cantilever():
    for variant, text, v in variants(1):
        span, force = float(v["a"]), float(v.get("P", 0))
        spread = float(v.get("q", 0)) * span
        uniform, triangle = (spread, 0) if "uniform" in text else (0, spread)
        prop = 3 * uniform / 8 + 5 * force / 16 + triangle / 10
        moment = -span * (uniform / 8 + 3 * force / 16 + triangle / 15)
        assert variant.answers == pytest.approx((prop, uniform + force + triangle / 2 - prop, moment))


def test_two_spans_obey_the_equation_of_three_moments():
    for variant, text, v in variants(2):
        a, b, force = v["a"], v["b"], v.get("P", 0)
        left, right = (q if span in loaded_spans(text) else 0 for span in ("AB", "BC"))
        moment = -(left * a**3 + right * b**3 + 3 * force * a**2 / 2) / (8 * (a + b))
        simple = (left * a + force) / 2
        middle = simple + right * b / 2 - moment / a - moment / b
        assert_same(variant.answers, (moment, simple + moment / a, middle))


def test_settlement_and_heat():
    for variant, text, v in variants(3):
        span, EI, load, drop, gradient = (float(v.get(name, 0)) for name in ("a", "EI", "q", "c", "g"))
        curvature = 1.2e-5 * gradient * (-1 if "gradient of -" in text else 1)
        prop = 3 * load * span / 8 - 3 * EI * drop / span**3 - 3 * EI * curvature / (2 * span)
        assert variant.answers == pytest.approx((prop, prop * span - load * span**2 / 2))


def test_three_spans_obey_the_equation_of_three_moments():
    for variant, text, v in variants(4):
        a, b, force = v["a"], v["b"], P if "a force" in text else 0
        side, middle = (q if span in loaded_spans(text) else 0 for span in ("AB", "BC"))
        moment = -(side * a**3 + middle * b**3 + 3 * force * b**2 / 2) / (4 * (2 * a + 3 * b))
        assert_same(variant.answers, (moment, side * a / 2 + moment / a))


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_the_redundant_of_the_hints_is_the_first_answer(number):
    for variant, _, _ in variants(number)[:4]:
        (redundant,) = problem_of(variant).recipe.method(variant.model).values
        assert float(redundant / variant.answers[0]) == pytest.approx(1)
