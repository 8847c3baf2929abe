"""Whatever is typed gets a verdict, and whatever sympy prints is read back as the same thing."""

import sympy as sp
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from scienza import check

q, L, EI, e, theta = SYMBOLS = sp.symbols("q L EI e theta", positive=True)
PIECES = [
    *"0123456789.,+-*/^()[]{}|=°%√π·×−²³⁻₁½ \\_'$<qLEIexθ",
    *["EI", "sin", "sen ", "tan", "exp", "ln", "asin", "abs", "\\frac", "10^", "e-", "99", "**", " kN", "mm"],
]
texts = st.text(max_size=600) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join)
arithmetic = st.recursive(
    st.sampled_from(["0", "1", "2,5", "99", "1e99", "q", "L", "E", "θ", "π", "1,000"]),
    lambda inner: (
        st.builds("{}{}{}".format, inner, st.sampled_from(["+", "-", "/", "^", " ", ""]), inner)
        | st.builds("{}({})".format, st.sampled_from(["", "-", "√", "ln", "exp", "tan", "acos"]), inner)
    ),
)
expressions = st.recursive(
    st.sampled_from([*SYMBOLS, sp.pi, sp.sin(theta), sp.sqrt(2)]) | st.integers(1, 400).map(sp.Integer),
    lambda inner: st.one_of(
        st.builds(lambda a, b: a + b, inner, inner),
        st.builds(lambda a, b: a * b, inner, inner),
        st.builds(lambda a, b: a / b, inner, inner),
        st.builds(sp.Pow, inner, st.sampled_from([2, 3, sp.S.Half])),
    ),
    max_leaves=6,
)
EXPECTED = st.sampled_from([0, 12.5, q * L**2 / (8 * EI), q * e * sp.sin(theta) - L])


@settings(max_examples=1500)
@given(texts | arithmetic, EXPECTED, st.sampled_from(["", "kN m"]))
@example("1E10^31", 12.5, "")
@example("1E-10^35", 12.5, "")
def test_any_text_gets_a_verdict(text, expected, unit):
    verdict = check(text, expected, symbols=SYMBOLS, unit=unit)
    assert verdict.message
    assert verdict.readable or not verdict.correct
    assert verdict.latex.count("{") == verdict.latex.count("}")
    assert "<" not in verdict._repr_markdown_().replace("<span>&#36;</span>", "")


@settings(max_examples=100)
@given(expressions, expressions)
def test_any_form_of_a_formula_is_correct_and_its_opposite_is_not(a, b):
    expected = a - b
    expanded = sp.expand(expected)
    # A zero has no opposite, and expanding does not find every zero: q/(q + L) + L/(q + L) - 1 is one.
    point = {each: sp.Rational(number + 2, 7) for number, each in enumerate(SYMBOLS)}
    assume(len(str(expanded)) < 400 and abs(expanded.evalf(30, subs=point)) > 1e-20)
    assert check(str(expanded), expected, rtol=1e-9).correct
    opposite = check(str(-expanded), expected)
    assert not opposite.correct
    if expanded.free_symbols == expected.free_symbols:  # else the verdict may name the symbol that cancels
        assert "sign is opposite" in opposite.message
    assert not check(f"1.02*({expanded})", expected).correct
