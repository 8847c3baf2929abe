import random

import pytest
import sympy as sp
from course import CASES, HALF, frame, line, semicircle
from hypothesis import given
from random_structures import QUICK, build, random_plan, seeds

from scienza import MechanismError, ModelError, Structure, explore, influence_line, position

L, a, R = sp.symbols("L a R", positive=True)


def by_solving(s, quantity, member, at):
    """The definition: stand a unit force there, and solve."""
    loaded = s.copy()
    for group in ("point_loads", "spread_loads", "temperatures", "settlements"):
        getattr(loaded._parts, group).clear()
    loaded.force(member, fy=-1, at=at)
    solution = loaded.solve()
    record = solution.forces(quantity[0], quantity[2]) if quantity[2:] else solution.reaction(quantity[0])
    return getattr(record, quantity[1])


def assert_agrees(s, rng, count=3):
    members, supports = list(s._parts.members), list(s._parts.supports)
    supports += [spring.node for spring in s._parts.springs]
    for _ in range(count):
        section = rng.choice(members), rng.choice("NTM"), sp.Rational(rng.choice([0, 1, 2, 4]), 4)
        for quantity in (section, (rng.choice(supports), rng.choice(["fx", "fy", "m"]))):
            found = influence_line(s, quantity, members)
            for member in (section[0], rng.choice(members)):
                for at in (section[2], sp.Rational(rng.randint(0, 3), 3)):
                    expected = float(by_solving(s, quantity, member, at))
                    assert float(found.value(member, at)) == pytest.approx(expected, rel=1e-7, abs=1e-7)


@pytest.mark.parametrize("name", CASES)
def test_the_course_agrees_with_the_definition(name, run_seed):
    s, _ = CASES[name].build(exact=False)
    if s.classify().mechanisms and name != "beam_on_two_rollers":
        with pytest.raises(MechanismError, match="gives way"):
            influence_line(s, (next(iter(s._parts.members)), "M", 0.5))
    else:
        assert_agrees(s, random.Random(f"{run_seed} {name}"), count=1)


@QUICK
@given(seeds)
def test_random_structures_agree_with_the_definition(seed):
    assert_agrees(build(random_plan(seed)), random.Random(seed), count=2)


@pytest.mark.parametrize("number", range(6))
def test_exact_lines_agree_with_the_definition(number, run_seed):
    seed = run_seed + number
    plan = random_plan(seed, nodes=(2, 3), curved=False, varying=False)
    assert_agrees(build(plan, exact=True), random.Random(seed), count=1)


@pytest.mark.parametrize("rigidities", [{"EI": 7.0}, {"EI": None}, {"EI": None, "EA": 5.0}, {"EI": 7}])
def test_rigid_members_take_the_limit_that_the_solver_takes(rigidities, run_seed):
    nodes = {"A": (0, 0), "B": (4, 3), "C": (12, 9), "D": (4, -2)}
    s = frame(nodes, "AB CB BD", fix="AC", pin="D", **rigidities)
    assert_agrees(s, random.Random(run_seed), count=5)


def test_a_simple_beam_in_symbols():
    s = line("AB", L, pin="A", roller="B")
    assert influence_line(s, ("A", "fy"), ["AB"]).value("AB") == 1 - position
    moment = influence_line(s, ("AB", "M", HALF), "AB").value("AB", a / L)
    assert moment.subs({L: 8, a: 2}) == 1
    assert moment.subs({L: 8, a: 7}) == HALF
    assert sp.expand(influence_line(s, ("AB", "M", a / L)).value("AB", a / L) - a * (L - a) / L) == 0


@pytest.mark.parametrize("span", [L, 6.0])
def test_the_shear_jumps_by_one_at_its_section(span):
    shear = influence_line(line("AB", span, pin="A", roller="B"), ("AB", "T", sp.Rational(1, 4)))
    values = [shear.value("AB", 0.25, side) for side in (None, "before", "after")]
    assert values == pytest.approx([-0.25, -0.25, 0.75])
    assert shear.value("AB").subs(position, 0.25) == pytest.approx(-0.25)


def test_the_thrust_of_a_hinged_semicircle():
    thrust = influence_line(semicircle(R, pin="AB"), ("A", "fx"), ["AC", "CB"])
    assert thrust.value("AC", 1) == 1 / sp.pi
    assert sp.simplify(thrust.value("AC", 2 * a / sp.pi) - sp.sin(a) ** 2 / sp.pi) == 0


def test_loads_are_ignored_and_their_symbols_may_be_given():
    s = line("ABC", L, L, pin="A", roller="BC")
    s.load("AB", qy=-a)
    s.settle("B", uy=-1)
    s.temperature("BC", 1, gradient=3)
    assert influence_line(s, ("BC", "M", 0)).value("AB", HALF) == -3 * L / 32
    assert influence_line(s, ("BC", "M", 0), L=8.0, a=2.0).value("AB", 0.5) == pytest.approx(-0.75)


def test_a_mechanism_that_the_load_does_not_drive_has_a_line():
    assert influence_line(line("AB", L, roller="AB"), ("B", "fy")).value("AB", a / L) == a / L


@pytest.mark.parametrize(
    ("quantity", "path", "words"),
    [
        (("B", "fy"), None, "no support"),
        (("AB", "M"), None, "position of the section"),
        ("M", None, "Write a reaction"),
        (("AB", "M", 2), None, "off member"),
        (("A", "fy"), ["AX"], "no member named"),
        (("A", "fy"), [], "empty"),
    ],
)
def test_a_bad_request_is_explained(quantity, path, words):
    with pytest.raises(ModelError, match=words):
        influence_line(line("AB", L, fix="A"), quantity, path)


def test_the_plot_carries_the_extreme_ordinate():
    ax = influence_line(line("AB", 8.0, pin="A", roller="B"), ("AB", "M", 0.25)).plot()
    assert "1.5" in [text.get_text() for text in ax.texts]


def test_the_load_travels_along_members_drawn_either_way():
    s = frame({"A": (0, 0), "B": (L, 0), "C": (4 * L, 0)}, "AB CB", pin="A", roller="C")
    panel = explore(influence_line(s, ("AB", "M", 1), ["AB", "CB"]), L=(1, 3, 2))
    for view in panel.view.options:
        panel.view.value = view
        for travel, moment in [(0, 0), (0.25, 1.5), (0.75, 0.5), (1, 0)]:
            panel.sliders["travel"].value = travel
            assert panel.readings["M"] == pytest.approx(moment)


def test_a_symbol_called_xi_does_not_clash_with_the_position_of_the_force():
    xi = sp.Symbol("xi", positive=True)
    text = repr(influence_line(line("AB", L, pin="A", roller="B"), ("AB", "M", xi)))
    assert "AB, 0 < ζ < ξ" in text
    assert "AB, ξ < ζ < 1" in text


def test_a_line_is_shown_even_if_its_formulas_are_too_large():
    arch = CASES["fixed_arch_under_pressure"].build(exact=True)[0]
    assert [step.title for step in influence_line(arch, ("AC", "M", HALF)).steps] == ["The line"]


def test_the_label_of_an_extreme_is_worked_out_and_not_interpolated():
    # Two equal spans: under a force at ξ, the moment at the middle support is -L ξ (1 - ξ²)/4.
    s = Structure()
    for name, x in zip("ABC", (0.0, 7.0, 14.0), strict=True):
        s.node(name, x, 0)
    s.beam("A", "B")
    s.beam("B", "C")
    s.pin("A")
    s.roller("B")
    s.roller("C")
    worked = influence_line(s, ("AB", "M", 1), ["AB", "BC"])
    (figure,) = (block for block in worked.steps[0].blocks if hasattr(block, "draw"))
    labels = {label.text for label in figure.draw().scenes[-1].labels}
    assert f"−{7 / (6 * 3**0.5):.4f}" in labels
