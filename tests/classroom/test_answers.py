from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from sympy import cos, pi, sin, sqrt

from scienza import ModelError, check

q, L, P, R, a, x, EI, EA, GA = sp.symbols("q L P R a x EI EA GA", positive=True)
E, I, N, Q, S, e, l = sp.symbols("E I N Q S e l", positive=True)
b, J, EJ, GJ, EI_1, EI_2 = sp.symbols("b J EJ GJ EI_1 EI_2", positive=True)
theta, alpha, dT, L1, L_2 = sp.symbols("theta alpha dT L1 L_2", positive=True)

CLEAR = [
    (3 * q * L / 8, ["3qL/8", "3*q*L/8", "3 q L / 8", "3·q·L/8", "3×q×L÷8", "0,375 qL", ".375Lq", "(3/8)qL"]),
    (3 * q * L / 8, ["qL/2 − qL/8", "R_B = 3qL/8", "3 x q x L / 8", "⅜qL", r"$\frac{3qL}{8}$", "3ql/8."]),
    (-q * L**2 / 8, ["-qL^2/8", "−q L**2/8", "–qL²/8", "M = -q·L·L/8", "M_A=-qL^{2}/8", "qL²/-8"]),
    (-q * L**2 / 8, ["M(L/2) ≈ -0.125qL²", "M max = -qL²/8 = -0,125 qL²", "-1,25·10⁻¹ qL²", "-[qL]L/8"]),
    (q * l**2 / (8 * EI), ["q l²/(8 EI)", "qℓ²/(8 E I)", "q*l^2/(8*E*I)", "q l^2/8/E/I", "ql²/(8IE)"]),
    (P * L**3 / (3 * E * I), ["PL^3/(3EI)", "P L³/(3 E I)", "PL³E^-1I⁻¹/3"]),
    (P * L / EA + P * L**3 / (3 * EI), ["(PL/E)(1/A + L²/(3I))", "PL(3EI + L²EA)/(3 EI EA)"]),
    (P / pi, ["P/π", "P/pi", "0,32 P", "0.318P", "H = P/Pi"]),
    (P * (4 - pi) / (pi**2 - 8), ["P(4-π)/(π²-8)", "0,459P", "(π-4)P/(8-π^2)"]),
    (P / sqrt(2), ["P/√2", "P√2/2", "P*sqrt(2)/2", "P 2^(-1/2)", "P cos 45°", "P sin(pi/4)", "√(P²/2)"]),
    (P * sin(theta), ["P sen θ", "Psenθ", "P sin(theta)", "P tg θ cos θ", "P Sin teta", "P√(1-cos²ϑ)"]),
    (sin(x) ** 2, ["sin^2 x", "sin²x", "sin(x)^2", "sen²(x)", "1 - cos^2(x)"]),
    (alpha * dT * L, ["αΔT L", "alpha dT L", "alfa*DeltaT*L", "α ∆T L", r"\alpha \Delta T L"]),
    (L1 + 2 * L_2, ["L1+2L2", "L_1 + 2 L_2", "L₁+2L₂", "L_{1}+2L_{2}"]),
    (N * Q * S / (E * I), ["NQS/(EI)", "N*Q*S/E/I"]),
    (P * e, ["Pe", "e^1 P"]),
    (sp.exp(-x), ["e^-x", "exp(-x)"]),
    (sqrt(R**2 - a**2), ["√(R²-a²)", "√(R-a) √(R+a)"]),
    (sp.Abs(L - a), ["|L-a|", "abs(a-L)"]),
    (sp.log(2) * P, ["P ln 2", "P log(2)", "0.693P"]),
    (sp.Max(a, L), ["(a+L+|a-L|)/2"]),
    (1234.5, ["1.234,5", "1,234.5", "1 234,5", "1'234.5", "1234,5", "1,2345e3", "１２３４.５"]),
    (2e6, ["2.000.000", "2,000,000", "2 000 000", "2E6", "2x10^6", "2 x 10^6", "2e+06"]),
    (0.002, ["2·10^-3", "2e-3", "2×10⁻³", "2*10**(-3)", "0,002", ",002", "1/500", "0,2%", "2 10^-3"]),
    (1.5, ["1½", "3:2", "+1,5", "--1.5"]),
    (q * L**4 / (8 * EI), ["qL^4/(8EJ)", "qL^4/(8 E J)", "q*L^4/(8*E*J)", "qL⁴/(8JE)", "q.L^4/(8.E.J)"]),
    (P / EI_1 + 2 * P / EI_2, ["P/EJ_1 + 2P/EJ2", "P/(E J₁) + 2P/EI_2"]),
    (P / (E * I), ["P/(EJ)", "P/E/J"]),
    (P / EJ, ["P/EI", "P/(E I)"]),
    (P / EI + 2 * P / GJ, ["P/(EJ) + 2P/(GJ)", "P/(E J) + 2P/(G J)", "P/(E*J) + 2P/(G*J)"]),
    (P * I / (E * J), ["PI/(EJ)"]),
    (3e5, ["3 e5", "3 E5", "3 e+5", "3 e 5", "0,3 e6", "3.e5", "3,0.10^5", "0.3.10⁶", "300 e3 kN"]),
    (2e-3 * P, ["2 e-3 P", "2 e -3 P", "2e-3.P"]),
    (2 * e - 3, ["2 e - 3", "2e -3"]),
    (
        q * L / 2,
        [r"\dfrac{qL}{2}", r"\tfrac12 qL", r"\cfrac{qL}2", r"\(\displaystyle\frac q2 L\)", "0{,}5~qL"],
    ),
    (q * L / 2, [r"\bigl(q \div 2\bigr)\,\mathrm{L}", r"\boxed{\nicefrac{qL}{2}}", r"\sqrt[3]{q^3L^3/8}"]),
    (P / pi, ["≈ 0.318P", "≈0,318 P", "~0.318P", "∼ 0.318P", r"\approx 0.318P", r"\sim 0.318P", "= P/π"]),
    (P / pi, ["H ≈ 0.318P", "H ~ 0.318P", "H~0.318P", "H ~= 0.318P", "H = ~0.318P", "circa 0,318 P"]),
    (
        3 * q * L / 8,
        ["3.q.L/8", "0.375.q.L", "0,375.q.L", "q.0.375.L", "q.3.L/8", "3 . q . L / 8", "(3/8).q.L"],
    ),
    (3 * q * L / 8, ["q L*.375", "qL .375", "3.(q).(L)/8", "|q|.L.(3/8)", "q.L^2.L^-1*3/8"]),
    (1.773 * P * R, ["1.773 PR", "1,773 PR", "1.773.P.R"]),
    (1.5 * P, ["1.500 P"]),
    (1.773, ["1.773", "1,773 kN"]),
    (512, ["2^3^2"]),
    (-4, ["-2^2", "-2²"]),
    (0, ["0", "0,0", "-0", "M = 0", "0.1+0.2-0.3", "sin(π)", "cos 90°"]),
    (sin(x) ** 2 + cos(x) ** 2 - 1, ["0", "x - x"]),
]
# Text, its usual reading, and another one.
AMBIGUOUS = [
    ("qL^2/8EI", q * L**2 / (8 * EI), q * L**2 * EI / 8),
    ("P L³/3 E I", P * L**3 / (3 * E * I), P * L**3 * E * I / 3),
    ("1/2qL", q * L / 2, 1 / (2 * q * L)),
    ("5/384 qL^4/EI", 5 * q * L**4 / (384 * EI), 5 / (384 * q * L**4 * EI)),
    ("1/3EI", 1 / (3 * EI), EI / 3),
    ("3/2EI/L", 3 * EI / (2 * L), 3 / (2 * EI * L)),
    ("P/2π", P / (2 * pi), P * pi / 2),
    ("2/3π P", 2 * P / (3 * pi), 2 * pi * P / 3),
    ("√2/2 P", P * sqrt(2) / 2, sqrt(2) / (2 * P)),
    ("qL/2 x", q * L * x / 2, q * L / (2 * x)),
    ("√2P", sqrt(2) * P, sqrt(2 * P)),
    ("P.L^3/3.E.I", P * L**3 / (3 * EI), P * L**3 * EI / 3),
    ("q.L.3/8", 3 * q * L / 8, 0.3 * q * L / 8),
    ("qL.5", q * L / 2, 5 * q * L),
    ("2.10^3", 2.1**3, 2000),
    ("2 e-3", 2 * e - 3, 0.002),
    ("PL3", P * L**3, 3 * P * L),
    ("PL3/48EI", P * L**3 / (48 * EI), P * L / (16 * EI)),
    ("1,000", 1, 1000),
    ("12.500", 12.5, 12500),
    ("2e-3 e", e / 500, 2 * e - 3 * e),
    ("2E1", 2 * sp.Symbol("E1"), 20),
    ("2x10^3 x", 2000 * x, 2000 * x**2),
    ("sin 2θ", sin(2 * theta), sin(2) * theta),
    ("sin θ/2", sin(theta) / 2, sin(theta / 2)),
    ("cos π/6", sqrt(3) / 2, sp.Rational(-1, 6)),
    ("sin^-1(0.5)", pi / 6, 1 / sin(0.5)),
    ("P cos(60)", P * cos(60), P / 2),
]


@pytest.mark.parametrize(("text", "expected"), [(text, value) for value, texts in CLEAR for text in texts])
def test_text_as_students_type_it(text, expected):
    verdict = check(text, expected)
    assert verdict.correct, verdict.message
    assert "ambiguous" not in verdict.message
    assert not check(text, 1e-9 if sp.trigsimp(expected) == 0 else 1.03 * expected).correct
    assert check(verdict.understood, expected).correct, verdict.understood


@pytest.mark.parametrize(("text", "usual", "other"), AMBIGUOUS)
def test_ambiguous_text_has_one_reading_and_says_so(text, usual, other):
    right, doubtful = check(text, usual), check(text, other, symbols=sp.S(usual).free_symbols)
    assert right.correct
    assert "ambiguous" in right.message
    assert not doubtful.correct
    assert "ambiguous: did you mean" in doubtful.message
    assert right.understood == doubtful.understood


@pytest.mark.parametrize(
    "answer", [0.375, Fraction(3, 8), Decimal("0.375"), np.float32(0.375), sp.Rational(3, 8), np.array(0.375)]
)
def test_numbers_of_any_type(answer):
    assert check(answer, Fraction(3, 8)).correct
    assert check("3/8", answer).correct
    assert not check(answer, 0.4).correct


def test_expressions_are_matched_by_the_names_of_their_symbols():
    assert check(sp.Symbol("q") * sp.Symbol("L") / 2, q * L / 2).correct
    assert check(sp.Eq(sp.Symbol("v"), P / (E * I)), P / EI).correct
    assert "does not depend on R" in check(P * R, P).message


@pytest.mark.parametrize("scale", [1e-30, 1, 1e30, P * L / EI, L - a, 1 / (L - 2 * a)])
def test_the_tolerance_is_relative(scale):
    assert check(1.009 * scale, scale).correct
    assert check(0.991 * scale, scale).correct
    assert not check(1.011 * scale, scale).correct
    assert not check(0, scale).correct
    assert check(1.04 * scale, scale, rtol=0.05).correct
    assert not check(1.0001 * scale, scale, rtol=0).correct


def test_the_sign_counts_at_any_tolerance():
    assert not check("-1", 1, rtol=5).correct
    assert not check("-1e-20", 1e-20).correct
    assert not check("1e-20", 0).correct


def test_rounded_coefficients_pass_in_a_difference():
    assert check("0.318 P - 0.333 qL", P / pi - q * L / 3).correct
    assert check("0,32 P - 0,331 qL", P / pi - q * L / 3).correct
    assert check("0.333L² - 0.667La + 0.333a²", (L - a) ** 2 / 3).correct
    assert not check("0.333L² - 0.72La + 0.333a²", (L - a) ** 2 / 3).correct
    assert not check("0.318 P - 0.34 qL", P / pi - q * L / 3).correct


def test_like_terms_that_nearly_cancel_do_not_widen_the_tolerance():
    assert check("0.1416 P + qL", pi * P - 3 * P + q * L).correct
    assert not check("0.15 P + qL", pi * P - 3 * P + q * L).correct


def test_a_small_term_cannot_be_left_out():
    assert not check("PL/EA", P * L / EA + P * L**3 / (10**6 * EI)).correct
    assert not check("P", P + 1e-6 * q).correct
    assert not check("θ", sin(theta)).correct
    assert not check("L - a", sp.Abs(L - a)).correct
    assert not check("500a + 300b", 500 * a + 300 * b + 1).correct


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("500a + 300b + 1", 500 * a + 300 * b),
        ("100(5a + 3b + 1e-30)", 500 * a + 300 * b),
        (500 * a + 300 * b + sp.Rational(1, 10**30), 500 * a + 300 * b),
        ("500a + 300/a + 1", 500 * a + 300 / a),
        ("318a + 333/a - 1", 1000 * a / pi + 1000 / (3 * a)),
        ("500 cos θ + 300 sin θ + 1", 500 * cos(theta) + 300 * sin(theta)),
        ("a² + b² + ab/100", a**2 + b**2),
        ("P/(500a + 300/a + 1)", P / (500 * a + 300 / a)),
        ("12 + 1e-20 a", 12),
        ("500a + 300/a + 1", sp.Piecewise((500 * a + 300 / a, a < b), (b, True))),
    ],
)
def test_a_stray_term_is_wrong_however_small(answer, expected):
    assert check(answer, expected, symbols=[a]).wrong


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("318a + 333/a + 1", 1000 * a / pi + 1000 / (3 * a) + 1),
        ("a² + b² + 0.0208ab", (a + b) ** 2 - 63 * pi * a * b / 100),
        ("0.318P + 0.0003P + qL + 0", P / pi + q * L),
        ("12 + 0.001", 12),
        ("(1000 + sin²θ + cos²θ) P cos θ", 1001 * P * cos(theta)),
        ("abs(0.318L - 0.333a)", sp.Abs(L / pi - a / 3)),
    ],
)
def test_a_small_term_that_belongs_is_right(text, expected):
    assert check(text, expected).correct


@pytest.mark.parametrize(
    ("text", "expected", "where"),
    [
        ("q(l - 2a)/2", q * sp.Abs(2 * a - l) / 2, "2·a ≤ l"),
        ("q(2a - l)/2", q * sp.Abs(2 * a - l) / 2, "l ≤ 2·a"),
        ("l - 2a", sqrt(l**2 - 4 * a * l + 4 * a**2), "2·a ≤ l"),
        ("Pa", P * sp.Max(a, b), "b ≤ a"),
        ("Pa", P * sp.Min(a, b), "a ≤ b"),
    ],
)
def test_one_side_of_an_absolute_value_is_told_where_it_holds(text, expected, where):
    verdict = check(text, expected)
    assert (verdict.correct, verdict.wrong, verdict.holds_where) == (False, False, where)
    assert f"right only where {where}" in verdict.message
    assert check(f"1.1*{text}", expected).wrong


def test_one_case_of_a_piecewise_result_is_correct_where_it_holds():
    sag = P * a * (3 * L**2 - 4 * a**2) / (48 * EI)
    expected = sp.Piecewise((sag, a <= L / 2), (sag.subs(a, L - a), True))
    assert check(expected, expected).feedback == "Correct."
    assert "Correct where a ≤ L/2." in check("Pa(3L² - 4a²)/(48EJ)", expected).message
    assert check(sag.subs(a, L - a), expected).holds_where == "a > L/2"
    assert "sign is opposite" in check(-sag, expected).message
    assert check("PL³/(48EI)", expected).wrong


def test_a_narrow_case_is_not_overlooked():
    expected = sp.Piecewise((2 * P, (a > 0.45 * L) & (a < L / 2)), (P, True))
    assert check("P", expected).holds_where
    assert check("2P", expected).holds_where


def test_j_is_not_i_where_the_problem_has_a_j_of_its_own():
    assert check("P/(EJ)", P / (E * I), symbols=[J]).wrong
    assert check("P/(EJ)", P / EI, symbols=[EJ]).wrong
    assert not check("P/I", P / J).readable


def test_thousands_are_suggested_where_they_would_be_right():
    assert "did you mean 1773?" in check("1.773", 1773).message
    assert "ambiguous" not in check("1.773 PR", P * R).message


@pytest.mark.parametrize(
    ("text", "expected", "said", "unsaid"),
    [
        ("qL²/8", -q * L**2 / 8, "sign is opposite", "factor"),
        ("-4,59", 4.5914, "sign is opposite", "factor"),
        ("qL²/4", q * L**2 / 8, "too large by a constant factor of 2", "sign"),
        ("P", P * pi, "too small by a constant factor of π", "sign"),
        ("0.3P", P * 0.82, "too small by a constant factor", "sign"),
        ("qL/8", q * L**2 / 8, "power of L is too low", "factor"),
        ("PL⁴/(3EI)", P * L**3 / (3 * EI), "power of L is too high", "factor"),
        ("PL³/3", P * L**3 / (3 * EI), "power of EI is missing", "factor"),
        ("PL³/(3E)", P * L**3 / (3 * EI), "power of I is missing", "factor"),
        ("0.32", P / pi, "depends on P", "sign"),
        ("19", 12, "too large", "π"),
        ("-8", 7.8, "sign is opposite", "close"),
        ("45.9", 4.5914, "too large by a factor of 10:", "sign"),
        ("0.0032 P", P / pi, "too small by a factor of 100:", "sign"),
        (
            "-qL/4",
            q * L**2 / 8,
            "too low. Check the dimensions. The sign is opposite. It is too large",
            "ten",
        ),
        ("4.7", 4.5914, "close", "factor"),
        ("0.14 P", (pi - 3) * P, "keep more digits", "small term"),
        ("PL/4", 6 * P * L / 25, "small term", "digits"),
        ("12.5", 12.1, "small term", "digits"),
        ("PR + 1e-40 P", P * R, "does not belong", "factor"),
        ("1", 4.5914, "too small", "4.59"),
        ("0", P, "not zero", "factor"),
        ("PL/4", P * L / 4 + q * L**2 / 8, "depends on q", "factor"),
        ("PL/4 - qL²/8", P * L / 4 + q * L**2 / 8, "Part of it is right", "factor"),
        ("PR/π", P / pi, "does not depend on R", "factor"),
        ("P", 0, "Not correct", "factor"),
    ],
)
def test_diagnosis(text, expected, said, unsaid):
    verdict = check(text, expected, symbols=[P, R])
    assert not verdict.correct
    assert said in verdict.message
    assert unsaid not in verdict.message


@pytest.mark.parametrize(
    "text", ["12", "12 kN m", "12kNm", "M = 12 [kN·m]", "12000 N*m", "1,2e7 Nmm", "1.22 tm"]
)
def test_units_are_converted(text):
    assert check(text, 12, unit="kN m", symbols="N t").correct


def test_units_that_do_not_fit():
    assert "factor of 1000" in check("12 N m", 12, unit="kN m").message
    assert "cannot be measured in kN" in check("12 kN", 12, unit="kN m").message
    assert check("98,07 N/mm²", 1000, unit="kg/cm^2").correct
    assert check("30°", pi / 6, unit="rad").correct
    assert check("30°", 30, unit="°").correct
    assert check("20 °C", 20, unit="°C").correct


def test_with_no_unit_asked_only_the_number_is_compared():
    verdict = check("12,5 kN/m", 12.5)
    assert verdict.correct
    assert "not its unit (kN/m)" in verdict.message
    assert check("P/2 kN", P / 2).correct
    assert not check("P N", P).correct
    assert not check("2 N", 2, symbols=[N]).correct


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ("", "Type an answer"),
        ("M =", "Type an answer"),
        ("(qL", "brackets"),
        ("qL)", "brackets"),
        ("qL/", "stops too soon"),
        ("q*/L", "missing before"),
        ("qX", "symbols here are L, q"),
        ("QL", "Capital"),
        ("qL1", "cannot read"),
        ("1 1/2", "side by side"),
        ("3 . 5", "cannot read"),
        ("3.4.5", "one decimal mark"),
        ("q..L", "cannot read"),
        ("≈", "Type an answer"),
        ("1,2,3", "one decimal mark"),
        ("-M = qL", "after its name"),
        ("±qL", "one sign"),
        ("qL/(2-2)", "divides by zero"),
        ("tan(π/2)", "divides by zero"),
        ("ln 0", "no finite value"),
        ("√-1", "not a real number"),
        ("sin", "needs something"),
        ("9^9^9", "limit is 100"),
        ("1e999999999", "limit is 100"),
        ("((9^99)^99)^99", "too large"),
        ("exp(exp(exp(9)))", "too large"),
        ("1+" * 250 + "1", "limit is 500"),
        ("(" * 21 + "1" + ")" * 21, "limit is 20"),
        ("√" * 400 + "1", "limit is 20"),
        ("1^" * 200 + "1", "limit is 20"),
        (None, "Give one"),
        (..., "Give one"),
        (True, "Give one"),
        ([1, 2], "Give one"),
        (float("nan"), "Give one"),
        (sp.oo, "Give one"),
        (sp.Function("f")(q), "no finite value"),
        pytest.param(10**5000, "too large", id="huge"),
    ],
)
def test_what_cannot_be_read_gets_a_verdict_that_says_why(answer, said):
    verdict = check(answer, q * L)
    assert not verdict.correct
    assert not verdict.readable
    assert said in verdict.message


def test_a_numbered_symbol_is_not_a_power():
    assert not check("L2", L**2, symbols=[L1]).readable


def test_text_is_never_run(tmp_path):
    target = tmp_path / "made"
    assert not check(f"__import__('os').mkdir({str(target)!r})", 1).readable
    assert not target.exists()


def test_the_verdict_shows_what_it_understood():
    verdict = check("1/2 qL² sen θ", q * L**2 * sin(theta) / 2)
    assert verdict.understood == "q·L^2·sin(theta)/2"
    assert verdict.latex == r"\frac{q\,{L}^{2}\,\operatorname{sin}\left(\theta\right)}{2}"
    assert verdict.understood in verdict.message
    assert verdict.latex in verdict._repr_markdown_()
    assert bool(verdict)


def test_odd_names_are_read_and_stay_text():
    odd = sp.Symbol("a<b") * sp.Symbol("città") * sp.Symbol("M'")
    assert check("a<b città M'", odd).correct
    assert "<" not in check("z", odd)._repr_markdown_()


@pytest.mark.parametrize(
    ("expected", "rtol"), [("qL", 0.01), (None, 0.01), (sp.nan, 0.01), (1, -1), (1, "1%")]
)
def test_a_bad_question_is_an_error(expected, rtol):
    with pytest.raises(ModelError):
        check("1", expected, rtol)


@pytest.mark.parametrize("keywords", [{"unit": None}, {"unit": 5}, {"symbols": None}])
def test_a_bad_option_is_an_error(keywords):
    with pytest.raises(ModelError, match=next(iter(keywords))):
        check("1", 1, **keywords)


def test_one_symbol_needs_no_list():
    assert "does not depend on L" in check("qL", q, symbols=L).message
