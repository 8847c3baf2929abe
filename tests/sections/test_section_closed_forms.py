"""Textbook results, in symbols and in floats."""

import copy
import math

import pytest
import sympy as sp
from section_models import alike, drawn, four_cells, half_deck
from sympy import Rational, cos, pi, sin, sqrt

from scienza import CellTable, ModelError, position, profiles
from scienza.api.cross_section import model_of

a, b, c, h, t, tw, R, Mt, G, V, alpha = sp.symbols("a b c h t tw R Mt G V alpha", positive=True)
VALUES = {a: 0.15, b: 0.4, c: 0.05, h: 0.3, t: 0.004, tw: 0.006, R: 0.2, alpha: 1.1}
HALF = Rational(1, 2)


def arc():
    return drawn(
        {"A": (R * cos(alpha), -R * sin(alpha)), "B": (R * cos(alpha), R * sin(alpha))}, ("AB", t, (0, 0))
    )


def nested_tubes():
    nodes = {"A": (R, 0), "B": (-R, 0), "C": (2 * R, 0), "D": (-2 * R, 0)}
    return drawn(nodes, *alike("AB BA CD DC", t, (0, 0)), ("AC", tw))


def two_cells():
    nodes = {"A": (0, 0), "B": (a, 0), "C": (b, 0), "D": (b, h), "E": (a, h), "F": (0, h)}
    return drawn(nodes, *alike("AB BC CD DE EF FA BE", t))


def slit_web():
    nodes = {
        "A": (0, 0),
        "B": (a, 0),
        "C": (a + b, 0),
        "D": (a + b, h),
        "E": (a, h),
        "F": (0, h),
        "S": (a, h),
    }
    return drawn(nodes, *alike("AB BC CD DE EF FA BS", t))


def cusp():
    nodes = {"A": (0, 0), "B": (2 * R, 0), "C": (4 * R, 0)}
    return drawn(nodes, ("AB", t, (R, 0)), ("CA", t, (2 * R, 0), True), ("BC", t))


def tangent_tubes():
    nodes = {"A": (0, 0), "B": (2 * R, 0), "C": (4 * R, 0)}
    return drawn(nodes, *alike("AB BA", t, (R, 0)), *alike("AC CA", t, (2 * R, 0)))


LEAN = sin(alpha) - alpha * cos(alpha), alpha - sin(alpha) * cos(alpha)
LENS = (a**2 + h**2) * sp.atan(a / h) - a * h
FACTS = [
    (
        profiles.strip(b, t),
        lambda s: (s.J, s.Iy, s.Ix, *s.shear_center),
        (b * t**3 / 3, t * b**3 / 12, 0, b / 2, 0),
    ),
    (profiles.strip(b, t), lambda s: s.shear(1, 0).flow("AB", at=HALF), 3 / (2 * b)),
    (profiles.angle(b, h, t), lambda s: (*s.shear_center, s.warping_constant), (0, 0, 0)),
    (profiles.angle(b, b, t), lambda s: s.Ixy, -t * b**3 / 8),
    (profiles.channel(b, h, t, tw), lambda s: s.shear_center, (-3 * b**2 * t / (6 * b * t + h * tw), h / 2)),
    (
        profiles.channel(b, h, t),
        lambda s: s.warping_constant,
        t * b**3 * h**2 * (3 * b + 2 * h) / (12 * (6 * b + h)),
    ),
    (profiles.channel(b, h, t), lambda s: s.shear(0, 1).flow("AB", at=1), -6 * b / (h * (6 * b + h))),
    (profiles.channel(b, h, t), lambda s: s.sectorial_area("D", pole=(0, 0), start="A"), b * h / 2),
    (
        profiles.z_section(b, h, t),
        lambda s: s.warping_constant,
        t * b**3 * h**2 * (b + 2 * h) / (12 * (2 * b + h)),
    ),
    (profiles.i_section(b, h, t, tw), lambda s: s.warping_constant, t * b**3 * h**2 / 24),
    (profiles.i_section(b, h, t), lambda s: s.torsion(1, 1).warping("C") * s.J, b * h / 4),
    (
        profiles.tube(R, t),
        lambda s: (s.J, s.torsion(1, 1).stress("BA")),
        (2 * pi * R**3 * t, 1 / (2 * pi * R**2 * t)),
    ),
    (profiles.tube(R, t), lambda s: s.shear(0, 1).flow("AB", at=Rational(1, 3)), 1 / (2 * pi * R)),
    (
        profiles.slit_tube(R, t),
        lambda s: (s.shear_center[0], s.warping_constant, s.torsion(1, 1).max_stress),
        (-2 * R, 2 * pi * (pi**2 - 6) * R**5 * t / 3, 3 / (2 * pi * R * t**2)),
    ),
    (profiles.box(b, h, t, tw), lambda s: s.J, 2 * b**2 * h**2 / (b / t + h / tw)),
    (profiles.box(b, h, t, tw), lambda s: s.torsion(1, 1).warping("B"), (b / t - h / tw) / (8 * b * h)),
    (profiles.box(b, h, t * b / h, t), lambda s: s.warping_constant, 0),
    (profiles.box(b - t, h - t, t), lambda s: s.J, 2 * t * (b - t) ** 2 * (h - t) ** 2 / (b + h - 2 * t)),
    (profiles.multicell_box(3, a, a, t), lambda s: s.J, 32 * a**3 * t / 7),
    (arc(), lambda s: s.shear_center[0], 2 * R * LEAN[0] / LEAN[1]),
    (arc(), lambda s: s.warping_constant, 2 * t * R**5 * (alpha**3 - 6 * LEAN[0] ** 2 / LEAN[1]) / 3),
    (nested_tubes(), lambda s: (s.J, s.torsion(1, 1).flow("AC")), (18 * pi * R**3 * t + R * tw**3 / 3, 0)),
    (slit_web(), lambda s: s.J, 2 * (a + b) ** 2 * h**2 * t / (a + b + h) + h * t**3 / 3),
    (cusp(), lambda s: (s.cells[0].area, s.J), (3 * pi * R**2 / 2, 9 * pi**2 * R**3 * t / (2 + 3 * pi))),
    (tangent_tubes(), lambda s: s.J, 18 * pi * R**3 * t),
    (
        drawn({"A": (-a, 0), "B": (a, 0)}, ("AB", t, (0, h)), ("BA", t, (0, -h))),
        lambda s: s.J,
        4 * t * LENS**2 / (sqrt(a**2 + h**2) * sp.atan(a / h)),
    ),
    (
        drawn({"A": (R, 0), "B": (0, R)}, ("AB", t, (0, 0), True), ("BA", t)),
        lambda s: s.cells[0].area,
        (3 * pi / 4 + HALF) * R**2,
    ),
    (drawn({"A": (0, 0), "B": (b, 0), "C": (a, h)}, *alike("AB BC CA", t)), lambda s: s.warping_constant, 0),
    (two_cells(), lambda s: s.area, t * (2 * b + 3 * h)),
]


def listed(values):
    return list(values) if isinstance(values, tuple) else [values]


@pytest.mark.parametrize(("section", "ask", "expected"), FACTS)
def test_exact_and_in_floats(section, ask, expected):
    expected = [float(sp.S(value).subs(VALUES)) for value in listed(expected)]
    exact = listed(ask(section))
    assert not any(value.has(sp.Float) for value in exact)
    assert [float(value.subs(VALUES)) for value in exact] == pytest.approx(expected, rel=1e-11, abs=0)
    names = model_of(section).survey()[0]
    floats = listed(ask(section.with_values(**{s.name: v for s, v in VALUES.items() if s.name in names})))
    assert all(type(value) is float for value in floats)
    assert floats == pytest.approx(expected, rel=1e-9, abs=0)


def test_results_are_as_short_as_a_book_prints_them():
    channel = profiles.channel(b, h, t)
    assert str(channel.warping_constant) == "b**3*h**2*t*(3*b + 2*h)/(12*(6*b + h))"
    assert str(profiles.box(b, h, t).torsion(Mt, G).twist_rate) == "Mt*(b + h)/(2*G*b**2*h**2*t)"


def test_four_cells_and_half_deck():
    section = four_cells()
    assert Rational(15290688, 2510125) == section.J
    assert section.torsion(159278, 1).cell_torques == [37593, 35937, 28953, 56795]
    assert len(section.cells) + len(section.nodes) == len(section.walls) + 1
    whole = profiles.multicell_box(7, 3, Rational(3, 2), Rational(1, 5), tb=Rational(3, 10))
    assert whole.J == 2 * half_deck().J == Rational(2981448, 141205)


def test_a_table_counts_its_open_walls():
    table = CellTable({"ring": (t, 4 * a), "fin": (tw, b)}, {"I": (a**2, ["-ring"])})
    result = table.torsion(Mt, G)
    assert sp.expand(table.J) == a**3 * t + b * tw**3 / 3
    assert sp.cancel(result.cell_torques[0] + result.open_torque) == Mt
    assert sp.cancel(result.stress("ring") / result.stress("fin")) == -a / (2 * tw)


def test_warping_is_the_sum_of_parts_that_close_the_cut():
    result = profiles.box(b, h, t, tw).torsion(Mt, G)
    assert sp.cancel(sum(result.warping_parts("B")) - result.warping("B")) == 0
    slips = [
        result.warping_parts(w, at=1).sectorial - result.warping_parts(w[1]).sectorial
        for w in ("AB", "BC", "CD", "DA")
    ]
    assert sp.cancel(sum(slips) + 2 * result.twist_rate * b * h) == 0


def test_the_largest_stress_stays_open_when_the_symbols_leave_it_so():
    assert profiles.box(b, h, t, 2 * t).torsion(-Mt, G).max_stress == Mt / (2 * b * h * t)
    either = profiles.box(b, h, t, tw).torsion(Mt, G).max_stress
    assert [either.subs({t: 1, tw: other}) * b * h / Mt for other in (2, HALF)] == [HALF, 1]
    assert profiles.tube(0.2, 0.01).shear(3, 4).max_stress == pytest.approx(5 / (math.pi * 0.2 * 0.01))


def test_assumptions_are_stated_and_open_orders_are_not_guessed():
    assert [str(given) for given in two_cells().assumptions] == ["b > a"]
    assert "b > a" in repr(two_cells().torsion(Mt, G))
    assert [str(given) for given in arc().assumptions] == ["pi/2 > alpha"]
    assert arc().with_values(R=1.0, t=0.01, alpha=3).area == pytest.approx(0.06)
    either_way = drawn({"A": (a, h), "B": (b, h), "C": (b, 0)}, *alike("AB BC", t))
    assert [either_way.area.subs({a: n, b: 2, h: 1, t: 1}) for n in (1, 5)] == [2, 4]
    with pytest.raises(ModelError, match=r"do not settle.*'AB'"):
        profiles.box(b - c, h, t).J  # noqa: B018


def test_floats_and_symbols_meet():
    assert profiles.box(0.4, 0.2, 0.01).torsion(Mt, G).stress("AB") == 625 * Mt
    assert profiles.box(b, h, t).torsion(0.1, G).flow("AB") == 1 / (20 * b * h)
    assert type(profiles.box(40, 20, 1).torsion(3.0, 2).flow("AB")) is float
    assert profiles.box(b, h, t).torsion(2 * V, 1, V=4.0, b=1, h=2, t=0.1).flow("AB") == pytest.approx(2)
    untidy = profiles.box(math.e, math.sqrt(math.pi), 0.01).torsion(Mt, G).flow("AB")
    assert float(untidy / Mt) == pytest.approx(1 / (2 * math.e * math.sqrt(math.pi)))
    tilt = profiles.channel(0.1, 0.2, 0.01).torsion(1.0, 1.0)
    assert float(tilt.warping("B", pole=(c, 0.1)).subs(c, 0.3)) == pytest.approx(0.03 * tilt.twist_rate)


@pytest.mark.parametrize("radius", [2, 2.0])
def test_with_no_place_a_flow_is_a_function_of_position(radius):
    flow = profiles.slit_tube(radius, Rational(1, 10)).shear(0, 1).flow("AM")
    assert float(flow.subs(position, 0.3)) == pytest.approx((math.cos(0.3 * math.pi) - 1) / (2 * math.pi))


def test_an_exact_arc_answers_at_any_number_of_places():
    result = profiles.tube(R, t).shear(0, 1)
    for n in range(1, 101, 2):
        assert float(R * result.flow("AB", at=n / 101)) == pytest.approx(
            math.cos(n * math.pi / 101) / math.pi
        )


@pytest.mark.parametrize("angle", [1e-2, 1e-4, 1e-6])
def test_a_very_flat_arc_at_a_slant(angle):
    turn, radius = complex(0.6, 0.8), 1 / math.sin(angle)
    center = -1j * turn * radius * math.cos(angle)
    section = drawn({"A": (0.6, 0.8), "B": (-0.6, -0.8)}, ("AB", 0.01, (center.real, center.imag)))
    # The shear centre lies 1/5 of the rise beyond the crown.
    assert complex(*section.shear_center) / turn == pytest.approx(1.2j * angle / 2, rel=1e-3)


def test_a_thousand_cells():
    # Far from the ends the webs carry nothing, and the flows fall off towards them geometrically.
    ratio = 2 - math.sqrt(3)
    section = profiles.multicell_box(1000, 1.0, 1.0, 0.01)
    assert pytest.approx(0.02 * (1000 - 2 * ratio / (1 - ratio))) == section.J
    assert section.shear_center == pytest.approx((500, 0.5))


def test_results_outlive_changes_to_their_section():
    section = profiles.channel(10, 20, 1)
    before = section.torsion(40, 1)
    section.wall("D", "A", 1)
    assert (before.stress("AB"), section.torsion(40, 1).stress("AB")) == (3, Rational(1, 10))


def test_a_dimension_less_a_number_is_taken_as_positive():
    section = profiles.box(b - 10, h - 10, 10)
    assert [str(given) for given in section.assumptions] == ["b > 10", "h > 10"]
    assert copy.deepcopy(section).area == section.copy().area == 20 * (b + h - 20)
