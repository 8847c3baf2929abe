"""A beginner's slips are named with their cure, and what is sound is solved without a word."""

import math
import warnings

import numpy as np
import pytest
import sympy as sp
from course import CASES, frame, line, portal, quadrant, semicircle
from pytest import approx
from scipy.integrate import quad
from sympy import Rational, cos, oo, sin

from scienza import (
    ModelError,
    ModelWarning,
    Structure,
    composition,
    equilibrium,
    force_method,
    influence_line,
    position,
    profiles,
    saviotti,
)

L, R, P, q, a, h, k, x, J, EI, EA, alpha, beta = sp.symbols(
    "L R P q a h k x J EI EA alpha beta", positive=True
)
pytestmark = pytest.mark.filterwarnings("error")


def having(s, **calls):
    """The structure after some calls, each given by its arguments and, last, its keywords."""
    for name, arguments in calls.items():
        *plain, keywords = arguments if isinstance(arguments[-1], dict) else (*arguments, {})
        getattr(s, name.rstrip("_"))(*plain, **keywords)
    return s


def cantilever(span=4.0, **rigidities):
    return having(line("AB", span, fix="A", **rigidities), force=("B", 0, -1))


def propped(span=6.0, top=None, **member):
    top = (span / 2, 0) if top is None else top
    s = frame({"A": (0, 0), "B": (span, 0), "C": top, "D": (top[0], -2)}, "CD", pin="A", roller="B", fix="D")
    (s.parabola if member else s.beam)("A", "B", **member)
    return s


def hanger_on_an_arc():
    s = frame({"A": (-5, 0), "B": (5, 0), "C": (3, 4), "D": (3, 1)}, "CD", arcs="AB", pin="AB", fix="D")
    return having(s, load=("AB", 0, -1))


SLIPS = {
    "degrees on a roller": (lambda: having(line("AB", 4.0, pin="A"), roller=("B", 30)), "30\\*pi/180"),
    "degrees on a slider": (lambda: having(line("AB", L, pin="A"), slider=("B", -90)), "radians"),
    "degrees in a cosine": (lambda: having(cantilever(L), force=("B", P * cos(60))), "60\\*pi/180"),
    "degrees in math.cos": (
        lambda: having(cantilever(), force=("B", 5 * math.cos(30), 5 * math.sin(30))),
        "30\\*pi",
    ),
    "degrees in a node": (
        lambda: frame({"A": (0, 0), "B": (L * math.cos(45), L * math.sin(45))}, "AB", fix="A"),
        "45\\*pi",
    ),
    "a prop on a beam": (propped, "C lies on member AB but is not joined.*from A to C and from C to B"),
    "a prop in symbols": (lambda: propped(L), "not joined"),
    "a prop anywhere": (lambda: propped(L, (a, 0)), "not joined"),
    "a prop on a parabola": (lambda: propped(8.0, (2.0, 1.5), rise=2), "not joined"),
    "a hanger on an arc": (hanger_on_an_arc, "not joined"),
    "a beam over two": (lambda: having(line("ABC", 2, 3, fix="A"), beam=("A", "C")), "not joined"),
    "Euler's number": (lambda: cantilever(L, EI=sp.E * J), "Euler"),
    "Euler's number in floats": (lambda: cantilever(EI=sp.E * 2.0), "Euler"),
    "a spring on a hinge": (
        lambda: having(line("ABC", 2, 2, fix="AC", hinge="B"), spring=("B", 0, 0, k)),
        "spring at B carries nothing",
    ),
    "a temperature alone": (lambda: having(cantilever(), temperature=("AB", 30)), "uniform=30"),
    "a beam twice": (lambda: having(cantilever(), beam=("B", "A")), "AB and BA.*twice"),
    "an arc twice": (lambda: having(quadrant(R, fix="A"), arc=("B", "A", (0, 0), False)), "twice"),
    "a load in x": (lambda: having(cantilever(L), load=("AB", 0, -q * x / L)), "holds x.*position"),
    "a rigidity in x": (lambda: cantilever(4.0, EI=1 + x), "holds x"),
    "a load in an angle": (
        lambda: having(quadrant(R, fix="A"), load=("AB", 0, cos(sp.Symbol("theta")))),
        "holds theta",
    ),
}


@pytest.mark.parametrize(("model", "words"), SLIPS.values(), ids=SLIPS)
def test_a_slip_is_warned_of_and_noted(model, words):
    with pytest.warns(ModelWarning, match=words) as caught:
        solution = model().solve()
    assert len(caught) == 1
    assert str(caught[0].message) in solution.notes
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "method",
    [
        equilibrium,
        saviotti,
        force_method,
        lambda s: composition(s, "B"),
        lambda s: influence_line(s, ("A", "fy")),
    ],
)
def test_every_method_shows_a_slip(method):
    s = having(line("AB", 4.0, fix="A"), roller=("B", 30), load=("AB", 0, -1))
    with pytest.warns(ModelWarning, match="radians"):
        assert "30·π/180" in repr(method(s))


def test_a_slip_changes_no_result():
    s = having(line("AB", 4.0, pin="A"), roller=("B", 30), load=("AB", 0, -1))
    with pytest.warns(ModelWarning):
        assert s.solve().reaction("A").fx == approx(2 * math.tan(30))


def test_values_can_be_slips():
    s = having(line("AB", L, pin="A"), roller=("B", alpha), load=("AB", 0, -q))
    with pytest.warns(ModelWarning, match="radians"):
        s.solve(alpha=30)
    with pytest.warns(ModelWarning, match="q was declared positive.*real=True"):
        assert s.solve(L=4.0, alpha=0.0, q=-10.0).reaction("A").fy == approx(-20)
    assert s.solve(L=4.0, alpha=0.0, q=0.0).notes == ()


def test_sections_warn_too():
    with pytest.warns(ModelWarning, match="Euler"):
        profiles.box(40, 20, 1).torsion(Mt=1, G=sp.E / 2)
    with pytest.warns(ModelWarning, match="declared positive"):
        profiles.box(40, 20, 1).torsion(Mt=P, G=1, P=-2)


def unstated(kind="beam", **rigidities):
    s = Structure(**rigidities)
    for name, place in {"A": (0, 0), "B": (4, 0), "C": (4, 3)}.items():
        s.node(name, *place)
    for ends in ("AB", "BC", "AC") if kind == "bar" else ("AB", "BC"):
        getattr(s, kind)(*ends)
    return having(s, pin=("A",), roller=("B",), force=("C", 1))


@pytest.mark.parametrize(("kind", "words"), [("beam", "No EI"), ("bar", "No EA")])
def test_a_displacement_asks_for_the_rigidity_that_was_not_given(kind, words):
    solution = unstated(kind).copy().solve()
    assert solution.reaction("A").fx == -1
    assert solution.notes == ()
    for ask in (
        lambda: solution.displacement("C"),
        lambda: composition(unstated(kind), "C"),
        lambda: unstated(kind).solve().extremes("ux"),
    ):
        with pytest.warns(ModelWarning, match=words):
            ask()
    assert words in solution.notes[0]
    assert any(words in text.get_text() for text in unstated(kind).solve().plot("deformed").texts)
    assert unstated(kind, EI=1, EA=5).solve().displacement("C").ux > 0


def test_forces_that_depend_on_an_unstated_rigidity():
    s = having(unstated(EA=100), spring=("C", 3))
    with pytest.warns(ModelWarning, match="No EI"):
        s.solve()


def crossed_truss():
    s = frame({"A": (0, 0), "B": (2, 0), "C": (2, 2), "D": (0, 2), "O": (1, 1)}, pin="A", roller="B", EA=1)
    for ends in ("AB", "BC", "CD", "DA", "AC", "BO", "OD"):
        s.bar(*ends)
    return s


SOUND = {
    "a tie beside a beam": lambda: having(line("ABC", a, L, pin="A", roller="C", EA=EA), bar=("A", "C")),
    "named twins": lambda: having(line("ABC", 2, 2, fix="A"), beam=("A", "B", {"name": "plate", "EI": 3})),
    "a ring of two arcs": lambda: frame({"A": (-R, 0), "B": (R, 0)}, arcs="AB BA", fix="A"),
    "an arch and its tie": lambda: having(semicircle(R, pin="A", roller="B"), bar=("A", "B")),
    "crossed diagonals": crossed_truss,
    "more than a turn, in radians": lambda: having(line("AB", 4.0, pin="A"), roller=("B", 2.25 * math.pi)),
    "x as a length": lambda: having(cantilever(x), load=("AB", 0, -P / x)),
    "an exponential load": lambda: having(cantilever(), load=("AB", 0, (sp.exp(position) - 1) / (sp.E - 1))),
    "no change of temperature": lambda: having(cantilever(), temperature=("AB", 1.2e-5, 0)),
    "a spring on a pinned end": lambda: having(line("AB", L, pin="A"), spring=("A", 0, 0, k)),
    "spans that may overlap": lambda: frame(
        {"A": (0, 0), "B": (a, 0), "C": (x, 0), "D": (L, 0)}, "AB BC CD", fix="A"
    ),
}


@pytest.mark.parametrize("model", SOUND.values(), ids=SOUND)
def test_a_sound_model_draws_no_warning(model):
    assert all(
        note.startswith(("With no EA", "The structure is a")) or "taken" in note
        for note in model().solve().notes
    )


@pytest.mark.parametrize("name", CASES)
def test_the_course_draws_no_warning(name):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        CASES[name].build(exact=False)[0].solve()
    assert not caught


def test_a_loose_node_is_found_in_a_large_frame():
    s = Structure(EI=1)
    for i, j in np.ndindex(12, 12):
        s.node(f"{i},{j}", 3.0 * i + 0.5 * j, 2.0 * j)
        s.beam(f"{i},{j - 1}", f"{i},{j}") if j else s.fix(f"{i},{j}")
        if i and j:
            s.beam(f"{i - 1},{j}", f"{i},{j}")
    assert s.solve().notes == ()
    having(s, node=("loose", 3.0 * 5 + 0.5 * 4.5, 9.0), beam=("loose", "6,4"))
    with pytest.warns(ModelWarning, match="loose lies on member 5,45,5"):
        s.solve()


def test_a_picture_does_not_show_a_loose_node_as_joined():
    assert any("C is not joined to AB" in text.get_text() for text in propped().plot().texts)


@pytest.mark.parametrize("at", [L / 2, L - a, k * L, h, (L + h) / 3], ids=str)
def test_a_length_is_no_position(at):
    s = portal(L, h, fix="AB")
    for call in (
        lambda: s.force("CD", fy=-P, at=at),
        lambda: s.load("CD", qy=-q, between=(0, at)),
        lambda: s.solve().forces("CD", at=at),
        lambda: s.solve(L=1.5, h=0.5).displacement("CD", at=at),
        lambda: force_method(s, [("CD", "M", at)]),
        lambda: influence_line(s, ("CD", "M", at)),
    ):
        with pytest.raises(ModelError, match="is a length"):
            call()


@pytest.mark.parametrize("at", [k, a / L, h / L, 1 - a / L, 2 / L, a / (a + h), sin(alpha)], ids=str)
def test_a_ratio_is_a_position(at):
    s = having(portal(L, h, pin="A", roller="B"), force=("CD", {"fy": -P, "at": at}))
    assert sp.simplify(s.solve().reaction("B").fy - P * at) == 0


@pytest.mark.parametrize("infinite", [oo, math.inf, np.inf])
def test_an_infinite_rigidity_is_rigid(infinite):
    """A rigid girder on two clamped posts sways by P h³/(24 EI)."""
    for s, values in (
        (portal(4, 3, girder=infinite, fix="AB", EA=infinite), {}),
        (portal(4, 3, girder=2 * EI, fix="AB"), {"EI": infinite}),
    ):
        s.force("C", fx=P)
        assert s.solve(**values).displacement("D").ux == P * Rational(27, 24)


def test_only_a_rigidity_may_be_infinite():
    with pytest.raises(ModelError, match="only a rigidity"):
        cantilever(L).solve(L=oo)
    with pytest.raises(ModelError, match="rigid support"):
        cantilever().spring("B", ky=oo)


@pytest.mark.parametrize("end", [beta, alpha + beta], ids=str)
def test_an_arc_between_two_symbolic_angles(end):
    s = frame({"A": (R * cos(alpha), R * sin(alpha)), "B": (R * cos(end), R * sin(end))}, fix="A")
    s.arc("A", "B", center=(0, 0), clockwise=False)
    s.force("B", fy=-P)
    there = {R: 2, P: 1, alpha: Rational(3, 10), beta: Rational(6, 5)}
    last = float(end.subs(there))
    sinking = quad(lambda angle: 8 * (math.cos(angle) - math.cos(last)) ** 2, 0.3, last)[0]
    assert float(s.solve().displacement("B").uy.subs(there)) == approx(-sinking)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda s: s.load("AB", q=-10), "Did you mean 'qy'.*upwards"),
        (lambda s: s.force("B", P=10), "Did you mean 'fy'"),
        (lambda s: s.beam("B", "A", EJ=3), "Did you mean 'EI'"),
        (lambda s: s.clamp("B"), "Did you mean 'fix'"),
        (lambda s: s.add_node("C", 1, 1), "Did you mean 'node'"),
        (lambda s: s.reaction("A"), r"solve\(\).reaction"),
        (lambda s: s.load("AB", qy=(0, -10)), r"write -10\*position"),
        (lambda s: s.load("AB", qy=lambda t: t), "formula in position"),
        (lambda s: Structure(EI=sp.E * sp.I), "imaginary unit.*Euler.*symbols"),
        (lambda s: s.force("B", fx=sp.N), r"symbols\('N'"),
    ],
)
def test_a_message_leads_to_the_right_call(call, words):
    with pytest.raises(ModelError, match=words):
        call(cantilever())


def test_a_missing_call_is_still_a_missing_attribute():
    assert not hasattr(cantilever(), "clamp")
