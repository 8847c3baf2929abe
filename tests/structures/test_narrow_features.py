"""What a quadrature could step over, and what round-off could hide or invent."""

import math

import pytest
import sympy as sp
from course import frame, line, quadrant
from pytest import approx
from scipy.integrate import quad
from sympy import Abs, Heaviside, Max, Piecewise, Rational, cos, exp, floor, pi, sin, tanh

from scienza import (
    ModelError,
    Structure,
    ThinSection,
    composition,
    equilibrium,
    force_method,
    position,
    saviotti,
    slope,
)

pytestmark = pytest.mark.filterwarnings("error")
OFF = position - Rational(19, 40)
PATCHES = {
    "parabola": (Max(0, 1 - (500 * OFF) ** 2), 4 / 1500),
    "curved condition": (Piecewise((1, Rational(1, 10**8) > OFF**2), (0, True)), 2e-4),
    "nested": (Max(0, 1 - 1000 * Abs(OFF)), 1e-3),
    "step of a cosine": (Heaviside(cos(OFF) - cos(Rational(1, 500))), 4e-3),
    "bell": (exp(-((2000 * OFF) ** 2)), math.sqrt(math.pi) / 2000),
    "needle": (exp(-((10**5 * OFF) ** 2)), math.sqrt(math.pi) / 10**5),
    "two soft steps": (tanh(10**4 * OFF + 10) - tanh(10**4 * OFF - 10), 4e-3),
    "two floors": (floor(OFF + Rational(1, 1000)) - floor(OFF - Rational(1, 1000)), 2e-3),
}


@pytest.mark.parametrize(("law", "area"), PATCHES.values(), ids=PATCHES)
def test_a_narrow_patch_of_load_is_carried(law, area):
    s = line("AB", 4.0, fix="A")
    s.load("AB", qy=-1 - law / area)
    reaction = s.solve().reaction("A")
    assert (reaction.fy, reaction.m) == approx((8, 8 + 4 * 1.9), rel=1e-8)


@pytest.mark.parametrize(("law", "area"), PATCHES.values(), ids=PATCHES)
def test_a_narrow_patch_of_flexibility_bends(law, area):
    s = line("AB", 4.0, fix="A", EI=1 / (1 + law / area))
    s.couple("B", m=1)
    assert s.solve().displacement("B").rotation == approx(8, rel=1e-8)


def test_a_patch_that_switches_on_the_slope():
    s = quadrant(2.0, fix="A")
    s.load("AB", qy=-Piecewise((1, Abs(slope - 0.7) < 0.001), (0, True)))
    assert s.solve().reaction("A").fy == approx(2 * 0.002)


def test_a_curved_switch_in_symbols_is_exact_or_asks_for_numbers():
    span = sp.Symbol("L", positive=True)
    s = line("AB", span, fix="A")
    s.load("AB", qy=-PATCHES["parabola"][0])
    assert s.solve().reaction("A").fy == span * Rational(4, 1500)
    s.load("AB", qy=-Max(0, position - cos(position)))
    with pytest.raises(ModelError, match="Give numbers"):
        s.solve()


@pytest.mark.parametrize("gap", [1e-3, 1e-6, 1e-9, 1e-11])
@pytest.mark.parametrize("law", [1 - position, 1 - 2 * position + position**2, sin(pi * position)], ids=str)
def test_a_force_a_hair_from_an_end(gap, law):
    s = line("AB", 4.0, pin="A", roller="B")
    s.load("AB", qy=-law)
    s.force("AB", fy=-1, at=1 - gap)
    expected = 4 * quad(sp.lambdify(position, law * (1 - position)), 0, 1)[0] + gap
    assert s.solve().reaction("A").fy == approx(expected, rel=1e-11)
    assert saviotti(s).value("T", "AB", 0) == approx(expected, rel=1e-9)


def test_a_force_a_hair_from_the_crown_of_an_arc():
    s = quadrant(2.0, fix="A")
    s.force("AB", fy=-1, at=1 - 1e-7)
    assert s.solve().reaction("A").m == approx(2 - 2 * math.sin(1e-7 * math.pi / 2), rel=1e-12)


HEATS = {
    "linear": [1 - 2 * position],
    "a wave": [sin(2 * pi * position)],
    "decimals": [0.1, 0.2, -0.3],
}


@pytest.mark.parametrize("heats", HEATS.values(), ids=HEATS)
def test_heating_with_no_net_elongation_needs_no_force(heats):
    s = line("AB", 4.0, fix="AB")
    for heat in heats:
        s.temperature("AB", 1e-5, uniform=heat)
    assert s.solve().reaction("A").fx == 0
    assert force_method(s).reaction("A").fx == 0
    assert composition(s, "B").ux == 0
    assert saviotti(s).value("M", "AB", 0.5) == 0
    s.temperature("AB", 1e-5, uniform=1e-6)
    with pytest.raises(ModelError, match="an EA"):
        s.solve()


def test_loads_that_cancel_on_one_member_do_not_drive_a_mechanism():
    s = line("AB", 4.0, roller="AB")
    s.load("AB", qx=1 - 2 * position)
    assert approx(-1) == s.solve().forces("AB", at=0.5).N
    assert equilibrium(s).balanced


@pytest.mark.parametrize("ratio", [1e8, 1e11, 1e13, 1e14, 1e15, 3e15, 1e16, 1e17])
@pytest.mark.parametrize("tip", [(3.0, 7.0), (4.7, 5.3), (5.0, 3.0)])
def test_very_stiff_twins_share_their_force_by_their_rigidities(ratio, tip):
    s = frame({"A": (0, 0), "B": (0, 3.0), "C": tip}, "AB", fix="A")
    s.beam("B", "C", name="first", EA=ratio)
    s.beam("B", "C", name="second", EA=3 * ratio)
    s.force("C", fx=1.3, fy=-2.1)
    dx, dy = tip[0], tip[1] - 3
    whole = (1.3 * dx - 2.1 * dy) / math.hypot(dx, dy)
    solution = s.solve()
    assert [solution.forces(name, 0.5).N for name in ("first", "second")] == approx(
        [whole / 4, 3 * whole / 4]
    )


@pytest.mark.parametrize("ratio", [1e10, 1e14, 1e16])
def test_a_very_stiff_braced_panel_on_a_slender_post(ratio):
    """Pulled along one diagonal, a square with both keeps 1/√2 of the pull in that diagonal."""
    turn = complex(math.cos(0.4), math.sin(0.4))
    corners = {name: 3j + z * turn for name, z in zip("BCDE", (0, 2, 2 + 2j, 2j), strict=True)}
    s = frame({"A": (0, 0)} | {name: (z.real, z.imag) for name, z in corners.items()}, "AB", fix="A")
    s.beam("B", "C", EA=ratio)
    for ends in ("CD", "DE", "EB", "BD", "CE"):
        s.bar(*ends, EA=ratio)
    pull = (1 + 1j) / math.sqrt(2) * turn
    s.force("D", fx=pull.real, fy=pull.imag)
    assert approx(1 / math.sqrt(2)) == s.solve().forces("BD", 0.5).N


def test_what_a_right_angle_leaves_in_floats_is_zero_among_symbols():
    size, force = sp.symbols("R P", positive=True)
    angles = {"A": math.pi, "C": math.pi / 2, "B": 0}
    for radius in (size, 2.5 * size, math.sqrt(2) * size):
        nodes = {name: (radius * math.cos(x), radius * math.sin(x)) for name, x in angles.items()}
        s = frame(nodes, arcs="AC CB", pin="AB")
        s.force("C", fx=force * math.cos(3 * math.pi / 2), fy=-force)
        assert s.solve().reaction("A").fx == force / pi
    section = ThinSection()
    section.node("A", 0, 0)
    section.node("B", size * math.cos(math.pi / 2), size)
    section.wall("A", "B", thickness=force)
    assert section.area == size * force


@pytest.mark.parametrize("small", [1e-15 / 3, math.pi * 1e-17, 2.0**-30, 6e-17])
def test_a_small_number_that_is_meant_stays(small):
    force = sp.Symbol("P", positive=True)
    s = line("AB", 1, fix="A")
    s.force("B", fy=-small * force)
    assert float(s.solve().reaction("A").fy / force) == approx(small, rel=1e-12, abs=0)


@pytest.mark.parametrize("peaked", ["AB", "BC"])
def test_a_member_does_not_take_the_quadrature_of_one_with_another_load(peaked):
    s = Structure(EI=1e4 * (1 + position), nodes={"A": (0, 0), "B": (2.0, 0), "C": (4.0, 0)})
    s.chain("A", "B", "C")
    s.fix("A")
    s.load("AB", qy=-position)
    s.load("BC", qy=-position)
    s.load(peaked, qy=-1000 * exp(-((1000 * OFF) ** 2)))
    assert s.solve().reaction("A").fy == approx(2 + 2 * math.sqrt(math.pi), rel=1e-10)
