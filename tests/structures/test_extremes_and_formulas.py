import math

import pytest
import sympy as sp
from course import CASES, HALF, frame, line, semicircle
from pytest import approx
from sympy import Rational, pi, sqrt

from scienza import ModelError, position

L, R, P, q, a, b, EI = sp.symbols("L R P q a b EI", positive=True)


@pytest.fixture
def propped():
    s = line("AB", L, fix="A", roller="B", EI=EI)
    s.load("AB", qy=-q)
    return s


def test_exact_extremes_of_a_propped_cantilever(propped):
    moments = propped.solve().extremes("M")
    assert moments.max == (9 * q * L**2 / 128, "AB", Rational(5, 8))
    assert moments.min == (-q * L**2 / 8, "AB", 0)
    sag = propped.solve().extremes("uy").min
    assert sp.simplify(sag.at - (15 - sqrt(33)) / 16) == 0
    assert sp.simplify(sag.value + (39 + 55 * sqrt(33)) / 65536 * q * L**4 / EI) == 0


def test_float_extremes_are_found_not_sampled(propped):
    sag = propped.solve(L=1.0, q=1.0, EI=1.0).extremes("uy").min
    assert sag.at == approx((15 - math.sqrt(33)) / 16, rel=1e-12)
    assert sag.value == approx(-(39 + 55 * math.sqrt(33)) / 65536, rel=1e-12)


def test_extremes_on_an_arc():
    s = semicircle(R, pin="AB")
    s.force("C", fy=-P)
    least = P * R * (HALF - sqrt(Rational(1, 4) + 1 / pi**2))
    exact, numeric = s.solve().extremes("M", "AC").min, s.solve(P=1.0, R=1.0).extremes("M", "AC").min
    assert sp.simplify(exact.value - least) == 0
    assert numeric.value == approx(float(least / (P * R)), rel=1e-12)
    assert [float(exact.at), numeric.at] == approx([math.atan(2 / math.pi) / (math.pi / 2)] * 2, rel=1e-10)


@pytest.mark.parametrize("span", [L, 1.0])
def test_both_sides_of_a_jump_count(span):
    s = line("AB", span, pin="A", roller="B")
    s.couple("AB", 4, at=Rational(1, 4))
    solution = s.solve()
    moments = solution.extremes("M")
    assert [float(x) for x in (moments.max.value, moments.min.value, moments.min.at)] == approx([1, -3, 0.25])
    assert float(solution.forces("AB", Rational(1, 4)).M) == approx(-3)


def test_an_extreme_that_depends_on_the_values_says_so():
    s = line("ACB", a, b, pin="A", roller="B")
    s.force("C", fy=-P)
    assert s.solve().extremes("M").max.value == P * a * b / (a + b)
    with pytest.raises(ModelError, match="depends on the values"):
        _ = s.solve().extremes("uy").min
    assert s.solve(a=2, b=1).extremes("uy").min.value == -16 * sqrt(6) * P / 81


@pytest.mark.parametrize(
    "name", ["hinged_semicircle_with_snow", "fixed_semicircle_with_force", "funicular_parabola"]
)
@pytest.mark.parametrize("quantity", ["M", "N", "uy"])
def test_exact_extremes_match_those_in_floats(name, quantity):
    structure, values = CASES[name].build(exact=True)[0], CASES[name].values
    exact, numeric = structure.solve().extremes(quantity), structure.solve(**values).extremes(quantity)
    for which in ("min", "max"):
        found = getattr(exact, which).value
        found = found.subs({symbol: values[symbol.name] for symbol in found.free_symbols})
        assert float(found) == approx(getattr(numeric, which).value, rel=1e-9, abs=1e-9)


def test_forces_and_displacements_as_functions_of_position():
    s = line("AB", L, pin="A", roller="B")
    s.force("AB", fy=-P, at=a / L)
    assert sp.Piecewise((P * (L - a) / L, position < a / L), (-P * a / L, True)) == s.solve().forces("AB").T
    numeric = s.solve(L=4.0, a=2.0, P=3.0)
    assert [float(numeric.forces("AB").M.subs(position, t)) for t in (0.25, 0.9)] == approx([1.5, 0.6])
    assert float(numeric.displacement("AB").uy.subs(position, 0.5)) == approx(-4)


def test_float_forces_on_an_arc_keep_their_sines():
    s = frame({"A": (-2.0, 0), "B": (0, 2.0)}, arcs="AB", fix="A")
    s.force("B", fy=-3)
    moment = s.solve().forces("AB").M
    assert float(moment / sp.cos(pi * position / 2)) == approx(-6)


def test_float_forces_with_no_closed_form_are_still_functions():
    s = frame({"A": (-1.0, 0), "B": (0, 1.0)}, arcs="AB", fix="A")
    s.load("AB", qy=-1 / (1 + position))
    assert float(s.solve().forces("AB").N.subs(position, 0)) == approx(-math.pi / 2 * math.log(2))


def test_an_extreme_under_a_load_of_symbolic_extent():
    s = line("AB", L, pin="A", roller="B")
    s.load("AB", qy=-q, between=(0, a / L))
    assert s.solve().extremes("M").max.value == q * a**2 * (2 * L - a) ** 2 / (8 * L**2)


def test_a_load_of_unknown_sign_has_no_known_extremes():
    span, force, rigidity = sp.symbols("L F EI")
    s = line("AB", span, fix="A", EI=rigidity)
    s.force("B", fy=force)
    with pytest.raises(ModelError, match="sign of F"):
        _ = s.solve().extremes("uy").max
    assert s.solve(F=-3).extremes("uy").min.value == -(span**3) / rigidity


@pytest.mark.parametrize("scale", [1, 10**4, 10**9])
def test_a_symbol_beside_large_numbers_does_not_settle_an_extreme(scale):
    s = line("AB", 6, pin="A", roller="B")
    s.load("AB", qy=-scale)
    s.force("AB", fy=-P, at=Rational(1, 3))
    with pytest.raises(ModelError, match="depends on the values"):
        _ = s.solve().extremes("M").max


@pytest.mark.parametrize("span", [6, 6000, Rational(6, 1000)])
def test_a_symbolic_position_ranges_over_the_whole_member(span):
    s = line("AB", span, pin="A", roller="B")
    s.force("AB", fy=-P, at=a / span)
    solution = s.solve()
    assert sp.expand(solution.extremes("M").max.value - P * a * (span - a) / span) == 0
    with pytest.raises(ModelError, match="depends on the values"):
        _ = solution.extremes("uy").min
    for at in (Rational(1, 10**5), 1 - Rational(1, 10**5)):
        shear = solution.forces("AB", at).T
        for place, share in ((at / 2, -at / 2), ((1 + at) / 2, (1 - at) / 2)):
            assert shear.subs(a, place * span) == P * share


def test_an_extreme_that_moves_with_an_angle_asks_for_numbers_instead_of_hanging():
    theta = sp.Symbol("theta", positive=True)
    x, y = R * sp.sin(theta), R * sp.cos(theta)
    s = frame({"A": (-x, y), "C": (0, R), "B": (x, y)}, arcs="AC CB", pin="AB", hinge="C")
    s.load("AC", qy=-q)
    with pytest.raises(ModelError, match="Give numbers"):
        _ = s.solve().extremes("uy").min
