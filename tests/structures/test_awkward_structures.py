"""Structures that frame programs tend to get wrong."""

import math
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from course import HALF, frame, line, on_each, portal, ring, semicircle
from pytest import approx
from scipy.integrate import quad
from sympy import Rational, cos, pi, sin, sqrt

from scienza import AccuracyWarning, ModelError, Structure, influence_line, position, slope

L, R, P, q, a, b, h, f, EI, EA, theta = sp.symbols("L R P q a b h f EI EA theta", positive=True)
pytestmark = pytest.mark.filterwarnings("error")


def same(first, second):
    return sp.simplify(first - second) == 0


@pytest.mark.parametrize("rise", [1e-2, 1e-4, 1e-6, 1e-7])
@pytest.mark.parametrize("ends", ["pin", "fix"])
def test_a_very_flat_arc_thrusts_like_a_parabola(rise, ends):
    s = frame({"A": (-0.5, 0.0), "B": (0.5, 0.0)}, **{ends: "AB"})
    s.arc("A", "B", center=(0, rise / 2 - 1 / (8 * rise)))
    s.load("AB", qy=-1, projected=True)
    assert s.solve().reaction("A").fx == approx(1 / (8 * rise), rel=max(3 * rise**2, 1e-8))


@pytest.mark.parametrize("degrees", [200, 270, 359.99])
def test_an_arc_that_nearly_closes(degrees):
    sweep = math.radians(degrees)
    s = frame({"A": (1.0, 0), "B": (math.cos(sweep), math.sin(sweep))}, fix="A")
    s.arc("A", "B", center=(0, 0), clockwise=False)
    s.force("B", fy=1)
    assert s.solve().displacement("B").uy == approx(
        quad(lambda w: (math.cos(sweep) - math.cos(w)) ** 2, 0, sweep)[0]
    )


@pytest.mark.parametrize("radius", [R, 2.0])
def test_a_projected_load_counts_twice_where_an_arc_doubles_back(radius):
    s = frame({"A": (0, -radius), "B": (radius, 0)}, arcs="AB", fix="A")
    s.load("AB", qy=-1, qx=1, projected=True)
    reaction = s.solve().reaction("A")
    assert [float(value / radius) for value in (reaction.fx, reaction.fy)] == approx([-3, 3], rel=1e-13)


@pytest.mark.parametrize("rise", [0.01, 5.0, 500.0])
def test_a_steep_parabola_under_its_own_weight(rise):
    s = frame({"A": (0, 0), "B": (1.0, 0)}, fix="A")
    s.parabola("A", "B", rise=rise)
    s.load("AB", qy=-1)
    k = 4 * rise
    assert s.solve().reaction("A").fy == approx((math.hypot(1, k) + math.asinh(k) / k) / 2, rel=1e-12)


def test_a_two_hinged_parabola_under_its_own_weight_exactly():
    s = frame({"A": (0, 0), "B": (L, 0)}, pin="AB")
    s.parabola("A", "B", rise=f)
    s.load("AB", qy=-q)

    def speed(t):
        return math.hypot(10, 12 * (1 - 2 * t))

    def moment(t):
        return 10 * (t * quad(speed, 0, 1)[0] / 2 - quad(lambda u: (t - u) * speed(u), 0, t)[0])

    work = quad(lambda t: moment(t) * 12 * t * (1 - t) * speed(t), 0, 1)[0]
    thrust = work / quad(lambda t: (12 * t * (1 - t)) ** 2 * speed(t), 0, 1)[0]
    assert float(s.solve().reaction("A").fx.subs({L: 10, f: 3, q: 1})) == approx(thrust, rel=1e-9)


@pytest.mark.parametrize("tip", [Rational(1, 10), Rational(1, 10**4), Rational(1000)])
def test_a_strong_taper(tip):
    s = line("AB", L, fix="A", EI=(1 + (tip - 1) * position) ** 3)
    s.force("B", fy=-1)
    turn = -1 / (2 * tip)  # -∫ (1 - t)/(1 + (tip - 1) t)³ dt
    assert s.solve().displacement("B").rotation == turn * L**2
    assert s.solve(L=1.0).displacement("B").rotation == approx(float(turn), rel=1e-10)


@pytest.mark.parametrize("ratio", [1e-9, 1e-6, 1e6, 1e9])
@pytest.mark.parametrize(("metre", "newton"), [(1, 1), (1e3, 1e3), (1e-6, 1e9), (1e6, 1e-9)])
def test_any_units_and_rigidities_far_apart(ratio, metre, newton):
    rigidity = 2e4 * newton * metre**2
    s = portal(6.0 * metre, 4.0 * metre, girder=rigidity * ratio, fix="AB", EI=rigidity)
    s.force("C", fx=10 * newton)
    k, solution = ratio * 4 / 6, s.solve()
    assert solution.reaction("A").m == approx(20 * (3 * k + 1) / (6 * k + 1) * newton * metre, rel=1e-9)
    assert solution.displacement("C").ux == approx(
        640 * (3 * k + 2) / (12 * (6 * k + 1)) / 2e4 * metre, rel=1e-9
    )


@pytest.mark.parametrize("values", [{}, {"L": 20.0, "f": 3.0, "P": 1.0, "EI": 5.0}])
def test_the_secant_law_describes_a_parabola_drawn_either_way(values):
    for ends in ("AB", "BA"):
        s = frame({"A": (0, 0), "B": (L, 0)}, pin="AB", EI=EI / cos(slope))
        s.parabola(*ends, rise=f)
        s.force(ends, fy=-P, at=HALF)
        thrust = s.solve(**values).reaction("A").fx
        assert thrust == (approx(25 * 20 / (128 * 3)) if values else 25 * P * L / (128 * f))


@pytest.mark.parametrize("radius", [R, 2.0])
def test_slope_in_a_load_follows_the_tangent_round_a_ring(radius):
    s = ring(radius, fix="A")
    on_each(s.load, "AB BC CD DA", qx=cos(slope), qy=sin(slope))
    assert float(s.solve().reaction("A").m / radius**2) == approx(2 * math.pi)


@pytest.mark.parametrize("radius", [R, 2.0])
def test_bare_slope_in_a_load(radius):
    s = semicircle(radius, fix="A")
    on_each(s.load, "AC CB", qy=-(slope**2))
    assert float(s.solve().reaction("A").fy / radius) == approx(math.pi**3 / 12)


@pytest.mark.parametrize("span", [L, 2.0])
@pytest.mark.parametrize(
    ("load", "mean"),
    [
        (sp.Abs(position - Rational(1, 3)), Rational(5, 18)),
        (sp.Piecewise((1, position < Rational(3, 10)), (position, True)), Rational(151, 200)),
        (sp.Heaviside(position - Rational(999, 1000)), Rational(1, 1000)),
        (sp.Max(position, HALF), Rational(5, 8)),
        (sin(pi * position), 2 / pi),
        (sqrt(position * (1 - position)), pi / 8),
        (sp.exp(position), sp.E - 1),
    ],
)
def test_loads_with_kinks_jumps_and_curves(span, load, mean):
    s = line("AB", span, fix="A")
    s.load("AB", qy=-load)
    assert float(s.solve().reaction("A").fy / span) == approx(float(mean), rel=1e-11)


def test_a_stepped_rigidity():
    s = line("AB", L, fix="A", EI=sp.Piecewise((2 * EI, position < HALF), (EI, True)))
    s.force("B", fy=-P)
    assert s.solve().displacement("B").uy == -3 * P * L**3 / (16 * EI)


def test_an_arch_given_by_span_and_rise():
    s = frame({"A": (-a, 0), "B": (a, 0)}, pin="AB")
    s.arc("A", "B", center=(0, (f**2 - a**2) / (2 * f)))
    s.load("AB", qy=-q, projected=True)
    solution = s.solve()
    assert solution.notes == ("Member AB is taken not to pass a vertical tangent.",)

    def height(w):
        return 5 * math.cos(w) - 3

    half = math.atan2(4, 3)
    work = quad(lambda w: (16 - 25 * math.sin(w) ** 2) / 2 * height(w), 0, half)[0]
    thrust = work / quad(lambda w: height(w) ** 2, 0, half)[0]
    assert float(solution.reaction("A").fx.subs({a: 4, f: 2, q: 1})) == approx(thrust)


def test_a_symbolic_angle_is_acute_and_says_so_but_a_value_need_not_be():
    x, y = R * sin(theta), R * cos(theta)
    s = frame({"A": (-x, y), "C": (0, R), "B": (x, y)}, arcs="AC CB", pin="AB")
    s.force("C", fy=-P)
    solution = s.solve()
    above = sin(theta) ** 2 / 2 - cos(theta) * (theta * sin(theta) + cos(theta) - 1)
    thrust = P * above / (theta * (1 + 2 * cos(theta) ** 2) - 3 * sin(theta) * cos(theta))
    assert solution.notes == ("The angle theta is taken as acute.",)
    assert same(solution.reaction("A").fx, thrust)
    horseshoe = s.solve(theta=2 * pi / 3)
    assert horseshoe.notes == ()
    assert same(horseshoe.reaction("A").fx, thrust.subs(theta, 2 * pi / 3))


def test_symbols_without_assumptions_and_a_node_between_two_others():
    span, x, force = sp.symbols("L x P")
    for beams in ("AC CB", "BC CA"):
        s = frame({"A": (0, 0), "C": (x, 0), "B": (span, 0)}, beams, pin="A", roller="B")
        s.force("C", fy=-force)
        solution = s.solve()
        assert solution.displacement("C").uy == -force * x**2 * (span - x) ** 2 / (3 * span)
        assert "Node C is taken to lie between" in solution.notes[0]


def test_a_length_of_unknown_sign_is_right_either_way():
    s = frame({"A": (0, a), "B": (0, b)}, "AB", fix="A")
    s.force("B", fx=P)
    sway = s.solve().displacement("B").ux
    assert [sway.subs({a: 1, b: 3}), sway.subs({a: 3, b: 1})] == [8 * P / 3] * 2


def test_a_symbolic_load_position_beside_a_length_in_millimetres():
    s = line("AB", 5000, pin="A", roller="B")
    s.force("AB", fy=-P, at=a / 5000)
    assert same(s.solve().forces("AB", at=a / 5000).M, P * a * (5000 - a) / 5000)


def test_a_hidden_zero_is_no_pivot():
    c, s_ = cos(theta), sin(theta)
    in_line = frame({"A": (0, 0), "B": (1 - c, s_), "C": (s_**2, s_ * (1 + c))}, "AB BC", pin="AC", hinge="B")
    assert in_line.classify() == (1, 1)
    roots = frame({"A": (0, 0), "B": (sqrt(2), sqrt(3)), "C": (2, sqrt(6))}, "AB BC", pin="AC", hinge="B")
    assert roots.classify() == (1, 1)


def test_hinges_in_line_but_for_round_off():
    s = frame({"A": (0.1, 0.2), "B": (0.4, 0.3), "C": (0.7, 0.4)}, "AB BC", pin="AC", hinge="B")
    assert s.classify() == (1, 1)


@pytest.mark.parametrize("rise", [1e-5, 1e-8])
def test_a_near_mechanism_is_reported(rise):
    s = frame({"A": (0, 0), "B": (1, rise), "C": (2, 0)}, "AB BC", pin="AC", hinge="B")
    s.force("B", fy=-1)
    with pytest.warns(AccuracyWarning, match="nearly a mechanism") as caught:
        solution = s.solve()
    assert caught[0].filename == __file__
    assert "nearly a mechanism" in repr(solution)
    assert solution.reaction("A").fx == approx(1 / (2 * rise))


def test_a_kink_that_turns_a_rigid_beam_into_an_arch_is_reported():
    s = frame({"A": (0, 0), "B": (1, 0.333333), "C": (3, 1)}, "AB BC", fix="AC")
    s.force("B", fy=-1)
    with pytest.warns(AccuracyWarning, match="nearly in line"):
        s.solve()


def test_round_off_that_spoils_the_result_is_reported():
    s = ring(1.0, EI=1e9)
    s.spring("A", kx=1e-6, ky=1e-6, kr=1e-6)
    s.force("B", fx=1, fy=-1)
    with pytest.warns(AccuracyWarning, match="Round-off"):
        s.solve()


@pytest.mark.parametrize("unit", [1, 1.0])
def test_open_axial_forces_in_an_inclined_beam(unit):
    s = frame({"A": (0, 0), "C": (4, 3), "B": (12 * unit, 9)}, "AC CB", fix="AB")
    s.load("AC", qx=4, qy=3)
    solution = s.solve()
    assert float(solution.forces("CB", 0).N) == approx(-25 / 6)
    assert "leave N open in AC and CB" in solution.notes[0]


@pytest.mark.parametrize("unit", [1, 1.0])
def test_a_rigid_truss_is_the_limit_of_equal_bars(unit):
    s = frame({"A": (-unit, 1), "B": (0, 1), "C": (1, 1), "D": (0, 0)}, pin="ABC")
    for top in "ABC":
        s.bar(top, "D")
    s.force("D", fy=-1)
    assert float(s.solve().forces("BD", 0).N) == approx(2 - math.sqrt(2))


@pytest.mark.parametrize("unit", [1, 1.0])
def test_a_rigid_girder(unit):
    s = frame(
        {"A": (0, 0), "B": (5, 0), "C": (9, 0), "D": (0, 3 * unit), "E": (5, 3), "F": (9, 3)},
        "AD BE CF",
        fix="ABC",
    )
    s.beam("D", "E", EI=None)
    s.beam("E", "F", EI=None)
    s.force("D", fx=12)
    solution = s.solve()
    assert float(solution.displacement("D").ux) == approx(12 * 27 / 36)
    assert [float(solution.reaction(foot).fx) for foot in "ABC"] == approx([-4] * 3)


@pytest.mark.parametrize("unit", [1, 1.0])
def test_rigid_members_take_strains_that_cancel(unit):
    s = line("ACB", unit, 2, fix="AB")
    s.temperature("AC", Fraction(1, 100), uniform=2)
    s.temperature("CB", Fraction(1, 100), uniform=-1)
    solution = s.solve()
    assert (float(solution.displacement("C").ux), solution.reaction("A").fx) == (approx(0.02), 0)


def test_a_free_ring_moves_about_its_centre_and_says_so():
    s = ring(R, EI=EI)
    s.force("B", fy=-P)
    s.force("D", fy=P)
    solution = s.solve()
    assert s.classify() == (3, 3)
    assert same(solution.displacement("B").uy, -(pi / 8 - 1 / pi) * P * R**3 / EI)
    assert s.solve(R=1.0, P=1.0, EI=1.0).displacement("B").uy == approx(1 / math.pi - math.pi / 8)
    assert "up to the free motion" in repr(solution)


@pytest.mark.parametrize("radius", [R, 2.0])
def test_a_balcony_that_cannot_twist(radius):
    s = semicircle(radius, fix="AB")
    s.force("C", fz=-1)
    assert float(s.solve().forces("AC", 1).Mb / radius) == approx(-1 / math.pi)


def test_a_beam_free_to_twist_carries_a_load_across_its_plane():
    s = line("AB", L, pin="A", roller="B", EI=EI)
    s.load("AB", qz=-q)
    solution = s.solve()
    assert solution.displacement("AB", HALF).uz == -5 * q * L**4 / (384 * EI)
    assert "out of its plane" in solution.notes[0]


def test_loads_at_the_ends_act_on_the_nodes_even_through_round_off():
    s = line("AB", 9.0, pin="A", roller="B")
    s.couple("AB", 15, at=0.3 - 0.1 - 0.2)
    s.couple("AB", -15, at=(0.1 + 0.2) / 0.3)
    assert [s.solve().forces("AB", t).M for t in (0, 0.5, 1)] == approx([-15] * 3)


def test_kinds_of_number():
    def tip(length, force):
        s = line("AB", length, fix="A")
        s.force("B", fy=force)
        return s.solve().displacement("B").uy

    assert tip(np.int64(3), Fraction(1, 2)) == Rational(9, 2)
    assert tip(L, 0.1) == L**3 / 30
    assert tip(L / 3.0, 81) == L**3
    assert [type(tip(*given)) for given in ((np.float32(3), 1), (sp.Float(3), 1), (sqrt(2), 1.0))] == [
        float
    ] * 3


def test_float_coordinates_on_a_circle_beside_symbols():
    x, y = R * math.sin(0.7), R * math.cos(0.7)
    s = frame({"A": (-x, y), "B": (x, y)}, arcs="AB", pin="A", roller="B")
    s.load("AB", qy=-q)
    assert float(s.solve().reaction("A").fy / (q * R)) == approx(0.7)


def test_solving_with_values_leaves_the_structure_and_earlier_solutions_alone():
    s = line("AB", L, fix="A")
    s.force("B", fy=-P)
    before = s.solve()
    assert s.solve(L=2).reaction("A").m == 2 * P
    assert s.solve(L=2 * a, P=0.5).reaction("A").m == a
    s.copy().force("B", fy=-P)
    assert s.solve().reaction("A").m == P * L
    s.load("AB", qy=-q)
    assert before.forces("AB", HALF).M == -P * L / 2


def grid(bays, storeys, unit, **rigidities):
    s = Structure(**rigidities)
    for j in range(storeys + 1):
        for i in range(bays + 1):
            s.node(f"{i},{j}", 5 * unit * i, 3 * j * (h if unit is L else unit))
            if j == 0:
                s.fix(f"{i},0")
                continue
            s.beam(f"{i},{j - 1}", f"{i},{j}")
            if i:
                s.beam(f"{i - 1},{j}", f"{i},{j}", name=f"girder {i},{j}")
                s.load(f"girder {i},{j}", qy=-1)
    return s


@pytest.mark.parametrize("axial", [None, 1e6])
def test_a_frame_of_two_thousand_members_is_balanced_and_symmetric(axial):
    solution = grid(32, 31, 1.0, EI=2e4, EA=axial).solve()
    feet = [solution.reaction(f"{i},0") for i in range(33)]
    assert sum(foot.fy for foot in feet) == approx(32 * 31 * 5, rel=1e-12)
    assert feet[0].m == approx(-feet[-1].m, rel=1e-9)


def test_a_cantilever_cut_into_two_thousand_members():
    s = Structure(EI=1)
    s.node("0", 0, 0)
    for i in range(1, 2001):
        s.node(str(i), i / 2000, 0)
        s.beam(str(i - 1), str(i), name=f"m{i}")
    s.fix("0")
    s.force("2000", fy=3)
    assert s.solve().displacement("2000").uy == approx(1, rel=1e-10)


def test_a_frame_too_large_for_symbols_asks_for_numbers_and_then_takes_them():
    s = grid(10, 10, L, EI=EI, EA=EA)
    with pytest.raises(ModelError, match="Give numbers"):
        s.solve()
    solution = s.solve(L=1.0, h=1.0, EI=1.0, EA=100.0)
    assert sum(solution.reaction(f"{i},0").fy for i in range(11)) == approx(500)


def test_loads_that_cancel_along_an_arc():
    s = semicircle(2.0, fix="A")
    on_each(s.load, "AC CB", qy=-6, projected=True)
    on_each(s.load, "AC CB", normal=6)
    assert approx(12) == s.solve().forces("CB", 0).N


def test_no_sign_is_assumed_in_silence():
    load, x = sp.Symbol("w"), sp.Symbol("x", real=True)
    s = line("AB", x, fix="A")
    s.load("AB", qy=abs(load) - load)
    solution = s.solve()
    assert [solution.reaction("A").fy.subs(load, value) for value in (1, -1)] == [0, -2 * x]
    assert solution.notes == ("x is taken as positive.",)


def test_symbols_that_must_be_large():
    s = frame({"A": (0, 0), "B": (3000, sqrt(L**2 - 3000**2))}, "AB", fix="A", EI=EI - 10**6 * position)
    s.couple("B", 1)
    turn = s.solve().displacement("B").rotation.subs({L: 5000, EI: 2 * 10**6})
    assert float(turn) == approx(5e-3 * math.log(2))


@pytest.mark.parametrize("first, second", [(a, b), (b, a)])
def test_the_secant_law_on_a_member_that_may_run_either_way_says_which(first, second):
    s = frame({"A": (first, 0), "B": (second, 0)}, fix="A", EI=EI / cos(slope))
    s.parabola("A", "B", rise=f)
    s.couple("B", 1)
    solution = s.solve()
    assert solution.displacement("B").rotation.subs({first: 1, second: 4}) == 3 / EI
    assert solution.notes == ("Member AB is taken to run from left to right.",)


@pytest.mark.parametrize("climb", [1, -1])
def test_the_slope_of_a_member_that_may_rise_or_fall(climb):
    s = frame({"A": (0, a), "B": (1, b)}, "AB", fix="A")
    s.load("AB", qy=-slope)
    weight = s.solve().reaction("A").fy.subs({a: 2, b: 2 + climb})
    assert float(weight) == approx(climb * math.pi / 4 * math.sqrt(2))


def test_a_value_may_mention_a_symbol_that_is_given_one_too():
    s = line("AB", L, fix="A")
    s.force("AB", fy=-P, at=a / L)
    assert s.solve(a=L / 3, L=6).reaction("A").m == 2 * P
    assert s.solve(a=L / 3, L=2 * P, P=3.0).reaction("A").m == approx(6.0)
    assert s.solve(a=L, L=a).reaction("A").m == P * L  # a swap
    assert influence_line(s, ("A", "m"), ["AB"], L=3 * a, a=2).value("AB", 1) == 6


def test_a_joint_on_the_chord_of_a_truss_lies_between_its_neighbours():
    s = frame({"A": (0, 0), "B": (L, 0), "C": (a, 0), "D": (a, h)}, pin="A", roller="B", EA=EA)
    for ends in ("AC", "CB", "AD", "DB", "CD"):
        s.bar(*ends)
    s.force("C", fy=-P)
    solution = s.solve()
    assert same(solution.displacement("B").ux, P * a * (L - a) / (h * EA))
    assert solution.notes == ("Node C is taken to lie between A and B.",)


def test_a_tie_alongside_a_beam_does_not_reorder_its_nodes():
    s = frame({"B": (L, 0), "A": (0, 0), "C": (a, 0)}, "AC CB", pin="A", roller="B", EA=EA)
    s.bar("A", "B")
    s.force("B", fx=P)
    assert same(s.solve().displacement("B").ux, P * L / (2 * EA))
