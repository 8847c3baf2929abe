"""Stresses against the formulas of the books, and what is refused."""

import math
import pickle

import pytest
import sympy as sp
from printed import Reader
from sympy import Rational, pi, sqrt

from scienza import (
    CellTable,
    ModelError,
    SolidSection,
    StressState,
    Structure,
    ThinSection,
    explore,
    profiles,
    stress_check,
)

a, b, h, t, tw, R, r, P, M, V, Mt = sp.symbols("a b h t t_w R r P M V M_t", positive=True)
SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


def same(first, second):
    return not sp.S(first).has(sp.Float) and sp.simplify(first - second) == 0


def solid(*parts):
    s = SolidSection()
    for shape, *hole in parts:
        s.polygon(shape, *hole) if isinstance(shape, list) else s.circle(shape[:2], shape[2], *hole)
    return s


def test_ready_made_sections():
    assert same(profiles.rectangle(b, h).Wx, b * h**2 / 6)
    assert same(profiles.circle(R).Wy, pi * R**3 / 4)
    assert same(profiles.circle(R).core_radius(a), R / 4)
    assert same(profiles.ring(R, r).core_radius(0), (R**2 + r**2) / (4 * R))
    assert same(profiles.solid_i(b, h, t, tw).Ix, (b * h**3 - (b - tw) * (h - 2 * t) ** 3) / 12)
    assert profiles.solid_t(6, 8, 2).centroid == (0, 5)
    assert profiles.t_section(6, 6, Rational(1, 2)).centroid == (0, Rational(9, 2))
    assert same(profiles.tube(R, t).core_radius(1), R / 2)


def test_the_core_of_a_rectangle_is_a_rhombus():
    assert same(profiles.rectangle(b, h).core_radius(pi / 4), sqrt(2) / (6 / b + 6 / h))


def test_symbols_that_do_not_settle_the_first_axis_leave_both():
    principal = profiles.rectangle(b, h).principal
    for values, expected in (({b: 2, h: 6}, (36, 4, 0, 12)), ({b: 6, h: 2}, (36, 4, pi / 2, 12))):
        found = (principal.I1, principal.I2, principal.angle, principal.W1)
        assert tuple(x.subs(values) for x in found) == expected


def test_jourawski_on_the_usual_shapes():
    assert same(profiles.circle(R).stresses(Vy=V).max_tau, 4 * V / (3 * pi * R**2))
    ring = 4 * V * (R**2 + R * r + r**2) / (3 * pi * (R**4 - r**4))
    assert same(profiles.ring(R, r).stresses(Vx=V).state(0, R).txy, ring)
    triangle = solid([[(-b / 2, 0), (b / 2, 0), (0, h)]]).stresses(Vy=V)
    assert same(triangle.max_tau, 3 * V / (b * h))
    assert triangle.worst_point("shear").y == h / 2  # not at the centroid
    diamond = solid([[(a, 0), (0, a), (-a, 0), (0, -a)]]).stresses(Vy=V)
    assert same(diamond.max_tau, Rational(9, 8) * V / (2 * a**2))
    y = sp.Symbol("y")
    parabola = profiles.rectangle(b, h).stresses(Vy=V).state(0, y).txy
    assert same(parabola, 6 * V * (h**2 / 4 - y**2) / (b * h**3))


def test_where_a_flange_meets_its_web():
    tee = profiles.solid_t(6, 8, 2).stresses(Vy=136)  # I = 136, and the flange has S* = 24
    assert (tee.state(0, 6).txy, tee.state(3, 6).txy, tee.max_tau) == (12, 4, Rational(25, 2))


def test_staggered_parts_pass_the_shear_through_their_contact_alone():
    s = solid([[(0, 0), (4, 0), (4, 1), (0, 1)]], [[(3, 1), (7, 1), (7, 2), (3, 2)]])
    flow = (s.Iy * 2 - s.Ixy * 6) / (s.Ix * s.Iy - s.Ixy**2)  # the upper part has S* = 2 and 6
    assert s.stresses(Vy=1).state(Rational(7, 2), 1).txy == flow / 1


def test_a_corner_that_a_hole_takes_away_has_no_stress():
    notched = solid([SQUARE], [[(2, 2), (4, 2), (4, 4), (2, 4)], True])
    drawn = solid([[(0, 0), (4, 0), (4, 2), (2, 2), (2, 4), (0, 4), (0, 0)]])
    assert notched.stresses(Mx=1, My=-1).max_sigma == drawn.stresses(Mx=1, My=-1).max_sigma
    with pytest.raises(ModelError, match="not on the section"):
        notched.stresses(Mx=1).sigma(4, 4)


def test_a_hole_may_lie_across_two_parts_and_hold_an_island():
    s = solid([SQUARE], [[(4, 0), (8, 0), (8, 4), (4, 4)]], [(4, 2, 1), True], [(4, 2, Rational(1, 2))])
    assert s.area == 32 - 3 * pi / 4


def test_the_neutral_axis():
    s = profiles.rectangle(b, h)
    assert s.stresses(N=P).neutral_axis is None
    assert s.stresses(N=-P, through=(0, h / 6)).neutral_axis == ((0, -h / 2), 0)
    assert same(sp.tan(s.stresses(Mx=M, My=M).neutral_axis.angle), h**2 / b**2)


def test_a_load_of_either_sign_gives_extremes_for_both():
    m = sp.Symbol("m")
    largest = profiles.solid_t(6, 8, 2).stresses(Mx=m).max_sigma
    assert (largest.subs(m, 136), largest.subs(m, -136)) == (3, 5)
    assert StressState(m, 2 * m).tresca.subs(m, -3) == 6


def test_bending_and_shear_of_a_rectangle_peak_at_the_edge_or_the_middle():
    worst = profiles.rectangle(1, 6).stresses(Mx=M, Vy=V).max_tresca
    assert (worst.subs({M: 60, V: 1}), worst.subs({M: 1, V: 60})) == (10, 30)


def test_the_worst_point_of_a_tube_lies_between_its_nodes():
    found = profiles.tube(R, t).stresses(Mx=3 * M, My=4 * M, Mt=10 * M)
    assert same(found.max_sigma, 5 * M / (pi * R**2 * t))
    assert same(found.max_von_mises, 10 * M / (pi * R**2 * t))


def test_a_shear_off_the_shear_centre_twists():
    channel = profiles.channel(80, 200, 6)
    arm = -channel.shear_center[0]
    assert channel.stresses(Vy=9, through=(0, 0)).max_tau == channel.stresses(Vy=9, Mt=9 * arm).max_tau


def test_the_largest_stress_is_exact_and_resolved():
    assert same(
        profiles.channel(b, h, t).shear(0, V).max_stress, 3 * V * (4 * b + h) / (2 * h * t * (6 * b + h))
    )
    assert profiles.tube(10, 1).shear(3, 4).max_stress == 1 / (2 * pi)
    finned = ThinSection(nodes={"A": (0, 0), "B": (b, 0), "C": (b, b), "D": (0, b), "E": (2 * b, b)})
    finned.chain("C", "D", "A", "B", "C", "E", thickness=t)
    assert same(finned.torsion(Mt, 1).max_stress, Mt * b / 2 / (b**3 * t + b * t**3 / 3))
    assert profiles.channel(b, h, t, tw).torsion(Mt, 1).max_stress.has(sp.Max)


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_a_members_forces_arrive_with_their_signs(ends):
    s = Structure(GJ=1, nodes={"A": (0, 0), "B": (a, 0)})
    s.beam(*ends)
    s.fix("A")
    s.force("B", fx=P, fy=-V, fz=V)
    at_clamp = profiles.rectangle(b, h).stresses(s.solve().forces(ends, at=ends.index("A")))
    # The top is stretched, and so is the far side. Drawn from B, y points down; x points away either way.
    top = h / 2 if ends == "AB" else -h / 2
    far = b / 2
    assert same(at_clamp.sigma(far, top), P / (b * h) + 6 * V * a / (b * h**2) + 6 * V * a / (h * b**2))


def test_a_members_shear_and_torque_add_on_the_right_side():
    s = Structure(GJ=1, nodes={"A": (0, 0), "B": (a, 0)})
    s.beam("A", "B")
    s.fix("A")
    s.force("B", fy=-P)
    s.couple("B", mx=P * R)  # as if the weight hung at z = R, which is x = -R on the section
    found = profiles.tube(R, t).stresses(s.solve().forces("AB", at=1))
    assert found.worst_point("shear").x == -R
    assert same(found.max_tau, 3 * P / (2 * pi * R * t))
    with pytest.raises(ModelError, match="Choose one section"):
        profiles.tube(R, t).stresses(s.solve().forces("AB"))


def test_the_verdict():
    shaft = {"Mx": 0, "Mt": 50 * math.pi / 2}  # τ = 50: 86.6 by von Mises, 100 by Tresca
    assert stress_check(profiles.circle(1), **shaft, allowable=90).safe is True
    assert "would be the opposite" in repr(stress_check(profiles.circle(1), **shaft, allowable=90))
    assert stress_check(profiles.circle(1), **shaft, allowable=90, criterion="tresca").safe is False
    assert stress_check(profiles.circle(1), **shaft).safe is None
    assert stress_check(profiles.rectangle(1, h), N=P, allowable=a).safe == (P / h <= a)
    assert stress_check(profiles.rectangle(1, h), N=P, allowable=a, h=2, P=10, a=5).safe is True
    assert "160.01 > 160" in repr(stress_check(profiles.rectangle(1, 1), N=160.01, allowable=160))


@pytest.mark.parametrize(
    ("section", "loads"),
    [
        (profiles.solid_i(b, h, t, tw), {"N": P, "Mx": M}),
        (profiles.ring(2 * R, R), {"Mx": P * R, "Mt": 3 * P * R, "Vy": P}),
        (profiles.ring(3 * R, 2 * R), {"N": P, "Mx": P * R, "My": 2 * P * R, "Mt": P * R, "Vy": P}),
        (profiles.box(b, 2 * b, t), {"Mx": 10 * P * b, "Vy": P, "through": (0, 0)}),
        (profiles.angle(b, 2 * b, t), {"N": P, "through": (0, 0)}),
        (profiles.multicell_box(2, 40, 30, 2), {"Mt": 9000, "Vx": 100, "My": 4000}),
        (solid([[(0, 0), (3 * b, 0), (2 * b, b), (b, b)]], [(3 * b / 2, b / 2, b / 4), True]), {"My": M}),
    ],
)
def test_exact_checks_can_be_redone_by_hand(section, loads):
    values = {"b": 70, "h": 130, "t": 5, "tw": 4, "R": 9, "P": 300, "M": 8000}
    worked = stress_check(section, **loads)
    assert worked.steps[-1].key == "verdict"
    assert Reader(worked, values, running=("q", r"S\^\*_[xy]", "tau", "tau_V", "sigma")).checked >= 6


def test_results_compare_and_pickle():
    s = profiles.ring(R, r)
    for result in (s.stresses(N=P, Mt=Mt), stress_check(s, N=P), StressState(P, 0, V), s.principal):
        assert pickle.loads(pickle.dumps(result)) == result
    assert pickle.loads(pickle.dumps(s)).area == s.area


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: solid([[(0, 0), (4, 4), (4, 0), (0, 4)]]), "part 1 .* crosses itself"),
        (lambda: solid([[(0, 0), (b, b), (b, 0), (0, b)]]).area, "part 1 .* crosses itself"),
        (lambda: solid([[(0, 0), (1, 1), (2, 2)]]), "no area in part 1"),
        (lambda: solid([[(0, 0), (1, 1), (0, 0)]]), "three different corners"),
        (
            lambda: solid([SQUARE], [(5, 2, 1.1)]).area,
            r"part 1 \(a polygon\) and part 2 \(a circle\) overlap",
        ),
        (lambda: solid([SQUARE], [SQUARE]).area, "overlap"),
        (lambda: solid([SQUARE], [(2, 2, 1)]).area, "hole=True"),
        (lambda: solid([(0, 0, 1)], [(1.4, 1.4, 1)]).area, "overlap"),
        (lambda: solid([SQUARE], [(4, 2, 1), True]).area, "part 2 .* outside the material"),
        (
            lambda: solid([SQUARE], [(1.5, 2, 1), True], [(2.5, 2, 1), True]).area,
            "part 2 .* part 3 .* one hole",
        ),
        (lambda: solid([SQUARE], [SQUARE, True]).area, "all the material"),
        (lambda: SolidSection().area, "no material yet"),
        (lambda: solid([(0, 0, -1)]), "radius of part 1"),
        (lambda: SolidSection().polygon((0, 0), (1, 0)), "Corner 1"),
        (lambda: solid([[(math.cos(n / 200), math.sin(n / 200)) for n in range(1001)]]), "at most 1000"),
        (lambda: profiles.ring(1, 2), "inner radius"),
        (lambda: solid([SQUARE]).stresses(Mt=1), "circle or a ring"),
        (lambda: solid([(0, 0, 4)], [(1, 0, 1), True]).stresses(Mt=1), "circle or a ring"),
        (lambda: solid([SQUARE]).stresses(Vy=1, through=(0, 0)), "misses its centroid"),
        (lambda: solid([SQUARE], [(2, 9, 1)]).stresses(Vy=1), "Join the parts"),
        (lambda: solid([SQUARE], [(2, 5, 1)]).stresses(Vy=1), "Join the parts"),
        (lambda: profiles.ring(2, 1).stresses(N=1).state(0, 0), "not on the section"),
        (lambda: profiles.box(9, 9, 1).stresses(N=1).sigma(4, 4), "not on the section"),
        (lambda: profiles.box(9, 9, 1).stresses(N=1).state(0, 0), "no wall '0'"),
        (lambda: profiles.box(9, 9, 1).stresses(N=1).state("AB"), "at=0.5"),
        (lambda: solid([SQUARE]).stresses(N=1).state("AB", at=0.5), "no walls"),
        (lambda: profiles.strip(9, 1).stresses(Mx=1), "SolidSection"),
        (lambda: solid([SQUARE]).stresses(N="12"), "without quotes"),
        (lambda: solid([SQUARE]).stresses(M=1), "Did you mean 'Mx'"),
        (lambda: stress_check(solid([SQUARE]), T=1), "Did you mean 'Vy'"),
        (lambda: stress_check(solid([SQUARE]), N=1, allowable=-1), "positive"),
        (lambda: stress_check(CellTable({"1": (1, 9)}, {}), N=1), "SolidSection or a ThinSection"),
    ],
)
def test_bad_input_names_the_part_and_the_cure(call, words):
    with pytest.raises(ModelError, match=words):
        call()


def test_a_refused_part_leaves_the_section_as_it_was():
    s = solid([SQUARE])
    with pytest.raises(ModelError):
        s.polygon([(4, 0), (8, 4), (8, 0), (4, 4)])
    assert s.area == 16


def test_panels_follow_their_sliders():
    panel = explore(profiles.rectangle(b, 6), b=(1, 4, 2), N=-12, through_y=(0, 3, 0))
    panel.sliders["through_y"].value = 1
    assert panel.readings == pytest.approx({"σ_max": 0, "σ_min": -2})
    panel = explore(profiles.tube(R, 1).stresses(Mx=M, Mt=2 * M), R=10, M=(0, 900, 100 * math.pi))
    for view in panel.view.options:
        panel.view.value = view
        assert panel.readings["von Mises"] == pytest.approx(2, rel=1e-2)
    panel = explore(StressState(P, 0, 4), P=(0, 9, 6), angle=(0, 3))
    assert panel.readings["σ_1"] == pytest.approx(8)
    panel = explore(solid([SQUARE], [(2, 2, r), True]), r=(1, 3, 1))
    panel.sliders["r"].value = 3
    assert "outside the material" in panel.problem
