import math
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from course import CASES

from scienza import show
from scienza.arithmetic.plain import plain
from scienza.drawing.formulas import formula
from scienza.text.notation import name_markdown, number_text, with_greek_letters
from scienza.text.typesetting import latex, with_decimal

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


@pytest.mark.parametrize("tie", ["756250", "0.010125", "-78.125", "1.0005", "9.9995", "-2.3445e-7"])
@pytest.mark.parametrize("error", [0, 2e-16, -2e-16, 1e-12, -1e-12])
def test_a_tie_goes_away_from_zero_whatever_its_round_off(tie, error):
    wanted, value = float(Context(4, ROUND_HALF_UP).plus(Decimal(tie))), float(tie) * (1 + error)
    assert float(plain(value, 4)) == wanted
    assert float(plain(value * P, 4).removesuffix("*P")) == wanted
    for write in (number_text, latex, lambda x: latex(x * P), lambda x: formula(x * P)):
        assert write(value) == write(wanted)


def test_a_value_beside_a_tie_is_not_taken_for_it():
    assert number_text(756249.99) == "756200"
    assert plain(1.2345678904, 10) == "1.23456789"
    assert plain(0.45913849 * P) == "0.459138*P"


def test_a_coefficient_of_one_but_for_round_off_is_left_out():
    nearly = math.nextafter(1, 0) * P
    assert (latex(nearly), formula(nearly)) == ("P", "P")


def test_numbers_inside_lists_are_rounded_too():
    assert repr(show(x=[0.1 + 0.2, -0.0], y={"A": (1 / 3,)})) == "x = [0.3, 0]\ny = {'A': (0.333333,)}"


def test_the_order_of_terms_is_not_sympys(monkeypatch):
    value = P * (4 - sp.pi) * (R * sp.sin(R) + sp.sqrt(2) * R**2 + 1) / (sp.pi**2 - 8)
    monkeypatch.setattr(sp.Expr, "as_ordered_terms", lambda *_, **__: pytest.fail("sympy's order was used"))
    assert plain(value) == "P*(4 - pi)*(sqrt(2)*R**2 + R*sin(R) + 1)/(-8 + pi**2)"
    assert formula(value) == "P(4 − π)(√2 R² + R sin R + 1)/(π² − 8)"
    assert r"\left(\sqrt{2} R^{2} + R \sin R  + 1\right)}{\pi^{2} - 8}" in latex(value)


def test_an_exact_result_comes_with_its_decimal_value():
    thrust = P * (4 - sp.pi) / (sp.pi**2 - 8)
    assert with_decimal(thrust).tex == r"\frac{P \left(4 - \pi\right)}{\pi^{2} - 8} \approx 0.4591\,P"
    assert with_decimal(P * R / 8).tex == r"\frac{P R}{8}"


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
        (Fraction(3, 5), r"\frac{3}{5} = 0.6"),
        (Fraction(1, 64), r"\frac{1}{64} \approx 0.01563"),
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
