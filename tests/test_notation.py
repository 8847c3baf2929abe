from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from course import CASES

from scienza import show
from scienza.notation import latex, latex_with_decimal, name_markdown, number_text, with_greek_letters

P, R = sp.symbols("P R", positive=True)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.0, "0"),
        (-0.0, "0"),
        (16620.5, "16620"),
        (999999.9, "1×10⁶"),
        (0.00099996, "0.001"),
        (-1.2e-5, "−1.2×10⁻⁵"),
        (-np.inf, "−∞"),
        (np.nan, "nan"),
    ],
)
def test_significant_digits(value, text):
    assert number_text(value) == text


def test_an_exact_result_comes_with_its_decimal_value():
    thrust = P * (4 - sp.pi) / (sp.pi**2 - 8)
    assert latex_with_decimal(thrust) == r"\frac{P \left(4 - \pi\right)}{\pi^{2} - 8} \approx 0.4591\,P"
    assert latex_with_decimal(P * R / 8) == r"\frac{P R}{8}"


def test_names_stay_text():
    assert name_markdown("<b>&_é") == "&#60;b&#62;&#38;&#95;é"
    assert latex(sp.Symbol("a$b}")) == r"\text{a}\$\text{b}\}"
    assert r"\text{50}\%" in show(share="50%")._repr_latex_()


def test_prose_gets_greek_letters_but_names_stay_as_typed():
    text = "The point at alpha2/L**2 is taken to lie inside beta*, near the alphabet."
    wanted = "The point at α2/L^2 is taken to lie inside beta*, near the alphabet."
    assert with_greek_letters(text, keep=["a", "beta*"]) == wanted


@pytest.mark.parametrize(
    ("value", "tex"),
    [
        (Fraction(1, 3), r"\frac{1}{3} \approx 0.3333"),
        ([Fraction(1, 2)], r"\left[ \frac{1}{2}\right]"),
        (np.float32(1 / 3), "0.3333"),
        (np.array([1 / 3]), r"\left[ 0.3333\right]"),
        (np.inf, r"\infty"),
        (sp.oo, r"\infty"),
    ],
)
def test_every_kind_of_number_is_shown(value, tex):
    assert rf"x &= {tex}\end" in show(x=value)._repr_latex_()


def test_records_typeset_themselves():
    solution = CASES["hinged_semicircle_with_force"].build(exact=True)[0].solve()
    assert r"f_{x} &= \frac{P}{\pi} \approx 0.3183\,P" in solution.reaction("A")._repr_latex_()
    assert r"\text{AC}" in solution.extremes("M")._repr_latex_()


def test_a_polynomial_that_starts_from_its_constant_goes_in_rising_powers():
    x = sp.Symbol("x")
    assert latex(6 - 2 * x - x**2) == "6 - 2 x - x^{2}"


def test_a_decimal_coefficient_of_one_is_left_out():
    assert latex(1.0 * P - 1.0 * R) == "P - R"
