"""Each mistake is refused in words that name the culprit and the cure, and changes nothing."""

import math

import pytest
import sympy as sp
from course import frame, line, semicircle

from scienza import MechanismError, ModelError, Structure, position

L, a, b = sp.symbols("L a b", positive=True)


@pytest.fixture
def s():
    structure = line("ABC", 2.0, 3.0, fix="A", roller="C")
    structure.node("top", 0, 1)
    structure.beam("A", "top")
    return structure


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda s: s.beam("B", "tpo"), ["tpo", "Did you mean 'top'"]),
        (lambda s: s.load("BA", qy=1), ["BA", "AB"]),
        (lambda s: s.node("A", 9, 9), ["A", "already"]),
        (lambda s: s.node("AB", 9, 9), ["AB", "already"]),
        (lambda s: s.node(7, 9, 9), ["7", "quotes"]),
        (lambda s: s.bar("A", "B"), ["AB", "name="]),
        (lambda s: s.pin("A"), ["A", "already has a support"]),
        (lambda s: s.beam("A", "C", Ei=3), ["Ei", "Did you mean 'EI'"]),
        (lambda s: s.force("B", Fy=3), ["Fy", "'fy'"]),
        (lambda s: Structure(EJ=3), ["EJ", "EI"]),
        (lambda s: s.node("D", 1), ["node", "'y'"]),
        (lambda s: s.beam("B", "B"), ["BB", "zero length"]),
        (lambda s: s.node("D", math.nan, 0), ["x of node D", "finite"]),
        (lambda s: s.force("B", fy=sp.oo), ["fy", "B", "finite"]),
        (lambda s: s.force("B", fy="__import__('os')"), ["fy", "quotes"]),
        (lambda s: s.force("B", fy=1j), ["fy", "number"]),
        (lambda s: s.force("B", fy=position), ["position", "spread loads"]),
        (lambda s: s.beam("A", "C", EA=0), ["EA", "AC", "positive"]),
        (lambda s: s.beam("A", "C", EI=-L), ["EI", "AC", "positive"]),
        (lambda s: s.force("AB", fy=1, at=1.5), ["1.5", "AB", "divide"]),
        (lambda s: s.force("AB", fy=1), ["AB", "at="]),
        (lambda s: s.couple("B", 1, at=0.5), ["B", "node"]),
        (lambda s: s.load("AB", qy=1, between=(0.8, 0.2)), ["AB", "smaller"]),
        (lambda s: s.load("AB", qy=1, between=0.5), ["between", "two numbers"]),
        (lambda s: s.load("AB", qy=1, projected="no"), ["projected", "True or False"]),
        (lambda s: s.release("AB", "C", "M"), ["AB", "does not end at C"]),
        (lambda s: s.release("AB", "B", "V"), ["'V'", "'T'"]),
        (lambda s: s.spring("B", ky=-1), ["ky", "B", "negative"]),
        (lambda s: s.settle("C", ux=1), ["roller at C", "direction"]),
        (lambda s: s.arc("top", "B", center=(0, 0)), ["topB", "1 and 2"]),
        (lambda s: s.parabola("top", "A", rise=1), ["topA", "one above the other"]),
        (lambda s: s.solve(L=3), ["no symbol named 'L'"]),
        (lambda s: s.solve().reaction("B"), ["B", "no support"]),
        (lambda s: s.solve().forces("B"), ["no member named 'B'"]),
        (lambda s: s.solve().forces("AB", at=2), ["AB", "off"]),
        (lambda s: s.solve().extremes("m"), ["'m'", "'M'"]),
    ],
)
def test_a_bad_call(s, call, words):
    before = s._parts.copy()
    with pytest.raises(ModelError) as error:
        call(s)
    assert [word for word in words if word not in str(error.value)] == []
    assert s._parts == before


@pytest.mark.parametrize("span", [2.0, L])
@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda s: (s.hinge("B"), s.couple("B", 1)), ["couple", "hinge at B", "release"]),
        (lambda s: s.settle("B", uy=1), ["B", "no rigid support"]),
        (lambda s: s.node("D", 1, 0), ["Node D", "no member"]),
        (lambda s: s.temperature("AB", 1, uniform=1), ["AB and BC", "EA"]),
        (lambda s: s.settle("C", ux=1), ["AB and BC", "EA"]),
        (lambda s: s.beam("A", "C", EI=1 - 2 * position), ["EI", "AC", "positive"]),
        (lambda s: s.beam("A", "C", EI=1 - position), ["EI", "AC", "positive"]),
        (lambda s: s.beam("A", "C", EI=position - 2), ["EI", "AC", "positive"]),
        (lambda s: s.beam("A", "C", EI=(7 * position - 2) ** 2), ["AC"]),
        (lambda s: s.load("AB", qy=1 / (7 * position - 2)), ["AB"]),
    ],
)
def test_a_model_that_cannot_be_solved(span, change, words):
    s = line("ABC", span, 3, fix="AC")
    change(s)
    with pytest.raises(ModelError) as error:
        s.solve()
    assert [word for word in words if word not in str(error.value)] == []


@pytest.mark.parametrize("span", [2.0, L])
@pytest.mark.parametrize("size", [1, sp.Rational(1, 10**7)])
def test_a_loaded_mechanism_names_what_moves(span, size):
    s = line("ABC", span, span, pin="AC", hinge="B")
    s.force("B", fx=1, fy=size)
    with pytest.raises(MechanismError, match="B can move"):
        s.solve()


def test_a_mechanism_out_of_the_plane():
    s = semicircle(L, pin="AB")
    s.force("C", fz=1)
    with pytest.raises(MechanismError, match=r"Out of its plane.*C can move"):
        s.solve()


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"L": 0.0}, "finite|zero length"),
        ({"a": 3.0}, "off member AB"),
        ({"b": -1.0}, "EI of member AB"),
        ({"b": math.nan}, "b"),
    ],
)
def test_values_that_make_no_sense(values, message):
    s = line("AB", L, fix="A", EI=b)
    s.force("AB", fy=1, at=a / L)
    for rest in ({}, {"L": 2.0, "a": 1.0, "b": 1.0}):
        with pytest.raises(ModelError, match=message):
            s.solve(**(rest | {"L": 2.0} | values))


def test_an_integral_with_no_closed_form_asks_for_numbers():
    s = frame({"A": (-L, 0), "B": (0, L)}, arcs="AB", fix="A", EI=1 + position)
    s.couple("B", 1)
    with pytest.raises(ModelError, match=r"AB.*Give numbers"):
        s.solve()
    assert s.solve(L=1.0).displacement("B").rotation == pytest.approx(math.pi / 2 * math.log(2))


def test_a_hinge_has_no_rotation_of_its_own():
    s = line("ABC", 1, 1, fix="AC", hinge="B")
    s.force("B", fy=6)
    hinge = s.solve().displacement("B")
    assert hinge.uy == 1
    assert "rotation" not in repr(hinge)
    with pytest.raises(ModelError, match=r"displacement\('AB', at=1\)"):
        _ = hinge.rotation


def test_results_cannot_be_changed(s):
    with pytest.raises(AttributeError, match="cannot be changed"):
        s.solve().reaction("A").fx = 3


def test_too_many_members_are_refused(s, monkeypatch):
    monkeypatch.setattr("scienza.binding.structures.checks.MOST_MEMBERS", 3)
    with pytest.raises(ModelError, match="up to 3 members"):
        s.beam("top", "C")


@pytest.mark.parametrize("supports", [{"fix": "AC"}, {"pin": "AC", "hinge": "B"}])
def test_decimals_that_are_in_line_only_to_round_off_are_not_taken_at_their_word(supports):
    nodes = {name: (d * math.cos(0.5), d * math.sin(0.5)) for name, d in zip("ABC", (0, 2, 7), strict=True)}
    s = frame(nodes, "AB BC", **supports)
    s.force("B", fy=-a)
    with pytest.raises(ModelError, match="rounding"):
        s.solve()


@pytest.mark.parametrize("steps", [1, 5, 15])
def test_an_interrupt_leaves_the_model_usable(monkeypatch, steps):
    s = semicircle(L, pin="AB")
    s.force("C", fy=-a)
    countdown = iter(range(steps))

    def interrupt(*_, **__):
        if next(countdown, None) is None:
            raise KeyboardInterrupt
        return 0.0

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("scienza.arithmetic.budget._clock", interrupt)
        s.solve()
    assert s.solve().reaction("A").fx == a / sp.pi


def test_exact_work_that_runs_out_of_time_asks_for_numbers(monkeypatch):
    monkeypatch.setattr("scienza.arithmetic.budget.SECONDS", -1.0)
    s = line("AB", L, fix="A")
    s.force("B", fy=-1)
    with pytest.raises(ModelError, match="Give numbers"):
        s.solve()
    assert s.solve(L=2.0).reaction("A").m == pytest.approx(2)
