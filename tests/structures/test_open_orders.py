"""Points on a member whose order the symbols leave open."""

from itertools import permutations

import pytest
import sympy as sp
from course import HALF, frame, line
from sympy import Piecewise, Rational, cos

from scienza import composition, equilibrium, force_method, influence_line, position, saviotti, slope

L, P, Q, q, a, b, c, f, x, EI = sp.symbols("L P Q q a b c f x EI", positive=True)
pytestmark = pytest.mark.filterwarnings("error")


def loaded(**supports):
    s = line("AB", L, EI=EI, **supports)
    s.force("AB", fy=-P, at=a / L)
    s.force("AB", fy=-Q, at=b / L)
    return s


def sag(force, load, section, span):
    """Of a simply supported beam, from the handbook."""
    near, far = min(load, section), span - max(load, section)
    return force * near * far * (span**2 - near**2 - far**2) / (6 * span * EI)


@pytest.mark.parametrize("places", list(permutations([1, 2, 5])))
def test_a_deflection_holds_in_every_order(places):
    first, second, section = map(sp.Integer, places)
    solution = loaded(pin="A", roller="B").solve()
    expected = -sag(P, first, section, 6) - sag(Q, second, section, 6)
    there = {a: first, b: second, L: 6}
    assert sp.expand(solution.displacement("AB", at=x / L).uy.subs(there | {x: section}) - expected) == 0
    assert sp.expand(solution.displacement("AB").uy.subs(there).subs(position, section / 6) - expected) == 0


def test_at_a_force_the_shear_is_that_just_after_it():
    shear = loaded(fix="A").solve().forces("AB", at=a / L).T
    assert [shear.subs({a: 2, b: place, L: 6}) for place in (1, 2, 3)] == [0, 0, Q]


def test_what_does_not_depend_on_the_order_holds_no_piecewise():
    s = loaded(fix="AB")
    for name in "cdeg":
        s.force("AB", fx=1, at=sp.Symbol(name, positive=True) / L)
    solution = s.solve()
    assert sp.simplify(solution.reaction("A").m - (P * a * (L - a) ** 2 + Q * b * (L - b) ** 2) / L**2) == 0
    assert not solution.forces("AB", at=1).M.has(Piecewise)
    assert not any("before" in note for note in solution.notes)


def test_a_reaction_depends_on_the_side_of_a_step_in_rigidity():
    s = line("AB", 1, fix="A", roller="B", EI=Piecewise((2, position < HALF), (1, True)))
    s.force("AB", fy=-1, at=a)
    prop = s.solve().reaction("B").fy
    for place in (Rational(1, 4), Rational(3, 4)):
        weights = [(0, HALF, HALF), (HALF, 1, 1)]
        load = sum(
            w * sp.integrate((place - x) * (1 - x), (x, min(u, place), min(v, place))) for u, v, w in weights
        )
        unit = sum(w * sp.integrate((1 - x) ** 2, (x, u, v)) for u, v, w in weights)
        assert prop.subs(a, place) == load / unit


def test_a_force_anywhere_on_a_parabola():
    s = frame({"A": (0, 0), "B": (L, 0)}, pin="AB", EI=EI / cos(slope))
    s.parabola("A", "B", rise=f)
    s.force("AB", fy=-P, at=a / L)
    thrust = 5 * P * a * (L - a) * (L**2 + a * L - a**2) / (8 * f * L**3)
    assert sp.simplify(s.solve().reaction("A").fx - thrust) == 0
    assert "before" not in repr(force_method(s))


def test_a_force_and_the_end_of_a_spread_load():
    s = line("AB", L, fix="A")
    s.load("AB", qy=-q, between=(0, a / L))
    s.force("AB", fy=-P, at=b / L)
    moment = s.solve().forces("AB", at=HALF).M
    for end, place in [(1, 2), (2, 1), (4, 5), (5, 4), (1, 4), (4, 1)]:
        expected = -q * max(end - 3, 0) ** 2 / 2 - P * max(place - 3, 0)
        assert sp.expand(moment.subs({a: end, b: place, L: 6}) - expected) == 0


def test_an_extreme_holds_in_every_order():
    assert sp.expand(loaded(fix="A").solve().extremes("M").min.value) == -P * a - Q * b


@pytest.mark.parametrize("method", [saviotti, force_method, lambda s: composition(s, "B")])
def test_worked_steps_say_which_order_they_take(method):
    assert "a/L is taken to come before that at b/L" in repr(method(loaded(fix="A", roller="B")))


def test_a_method_reads_a_section_on_either_side():
    s = line("AB", L, pin="A", roller="B", EI=EI)
    s.force("AB", fy=-P, at=a / L)
    middle = saviotti(s).value("v", "AB", HALF)
    for place in (2, 5):
        assert sp.expand(middle.subs({a: place, L: 6}) + sag(P, place, 3, 6)) == 0
    assert influence_line(s, ("AB", "M", HALF)).value("AB", a / L).subs({a: 5, L: 6}) == HALF
    assert sp.expand(equilibrium(loaded(fix="A")).reaction("A").m) == P * a + Q * b


def test_pictures_say_which_order_they_take():
    s = loaded(pin="A", roller="B")
    for axes in (s.plot(), s.solve().plot("M")):
        assert any("a/L before b/L" in text.get_text() for text in axes.texts)
