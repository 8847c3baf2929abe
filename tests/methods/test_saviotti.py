import random
from fractions import Fraction
from itertools import pairwise

import pytest
import sympy as sp
from course import CASES, HALF, frame, line
from hypothesis import given
from random_structures import QUICK, Plan, _loads, build, seeds

from scienza import AccuracyWarning, MechanismError, ModelError, notable_values, position, saviotti
from scienza.arithmetic.values import survey
from scienza.mechanics.model import every_value

L, q, P, EI = sp.symbols("L q P EI", positive=True)


def assert_agrees(s, values=None):
    """With the solver: by position on the members, and by the laws in x."""
    try:
        solution = s.solve(**{name: values[name] for name in survey(every_value(s._parts))[0]})
    except ModelError as error:
        with pytest.raises(type(error)):
            saviotti(s)
        return None
    worked = saviotti(s)

    def number(value):
        value = sp.S(value)
        return float(value.xreplace({symbol: values[symbol.name] for symbol in value.free_symbols}))

    places = {node: complex(number(x), number(y)) for node, (x, y) in s._parts.nodes.items()}
    axis = places[worked.spans[-1].end] - places[worked.spans[0].start]
    quantities = (
        ("T", "M") if any("free motion" in note for note in worked.notes) else ("T", "M", "rotation", "v")
    )
    pairs = {quantity: [] for quantity in quantities}
    start = 0.0
    for span in worked.spans:
        member, length = s._parts.members[span.member], number(span.length)
        chord = places[member.end] - places[member.start]
        point = places[worked.spans[0].start] + (start + length / 3) * axis / abs(axis)
        at, start = ((point - places[member.start]) / chord).real, start + length
        forces, motion = solution.forces(member.name, at), solution.displacement(member.name, at)
        expected = {
            "T": number(forces.T),
            "M": number(forces.M) * (1 if (chord / axis).real > 0 else -1),
            "rotation": number(motion.rotation),
            "v": (complex(number(motion.ux), number(motion.uy)) * abs(axis) / axis).imag,
        }
        for quantity in quantities:
            by_law = getattr(span, quantity).subs(worked.x, span.length / 3)
            pairs[quantity].append((number(by_law), expected[quantity]))
            if not by_law.free_symbols:
                pairs[quantity].append((number(worked.value(quantity, member.name, at)), expected[quantity]))
    for found, expected in (zip(*both, strict=True) for both in pairs.values()):
        assert found == pytest.approx(expected, abs=1e-8 * max(map(abs, expected)) + 1e-11)
    return worked


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("name", CASES)
def test_the_course(name, exact):
    s = CASES[name].build(exact)[0]
    straight = all(member.kind == "beam" for member in s._parts.members.values())
    if straight and all(y == 0 for _, y in s._parts.nodes.values()):
        assert "Diagrams" in repr(assert_agrees(s, CASES[name].values))
    else:
        with pytest.raises(ModelError, match="composition"):
            saviotti(s)


def random_beam(seed, varying=True):
    """Any direction, members either way and in any order, and any supports: it may well be a mechanism."""
    rng = random.Random(seed)
    dx, dy = rng.choice([(1, 0), (1, 0), (-1, 0), (0, 1), (Fraction(4, 5), Fraction(3, 5))])
    distances = sorted(rng.sample(range(12), rng.randint(2, 4)))
    places = {name: (d * dx, d * dy) for name, d in zip("ABCD", distances, strict=False)}
    plan, stretchy = Plan(nodes=dict(rng.sample(sorted(places.items()), len(places)))), rng.random() < 0.6
    for pair in rng.sample(["AB", "BC", "CD"][: len(places) - 1], len(places) - 1):
        a, b = rng.sample(pair, 2)
        taper = (1 + position) ** rng.choice([0, 0, 1, 2]) if varying else 1
        rigidities = {"EI": 100 * rng.randint(1, 9) * taper, "EA": 3000 if stretchy else None}
        plan.members[a + b] = "beam", a, b, rigidities | {"GA": rng.choice([None, None, 2000])}
        if rng.random() < 0.2:
            plan.add("release", a + b, a, rng.choice("MMTN"))
    plan.add(rng.choice(["fix", "fix", "pin"]), "A")
    for node in list(places)[1:]:
        for kind in {rng.choice(["fix", "pin", "roller", "roller", "slider", ""])} - {""}:
            angle = {"angle": sp.pi * rng.choice([0, 0, 2, 1]) / 4} if kind in ("roller", "slider") else {}
            plan.add(kind, node, **angle)
        if rng.random() < 0.3:
            plan.add("spring", node, kx=rng.choice([0, 50]), ky=80, kr=rng.choice([0, 300]))
        if rng.random() < 0.2:
            plan.add("hinge", node)
    _loads(rng, plan, varying, out_of_plane=False)
    plan.calls = [call for call in plan.calls if call[0] != "settle"]
    plan.add("settle", "A", ux=Fraction(rng.randint(0, 1), 100), uy=Fraction(rng.randint(-1, 1), 100))
    return plan


@QUICK
@given(seeds)
def test_random_beams(seed):
    assert_agrees(build(random_beam(seed)))


@pytest.mark.parametrize("number", range(8))
def test_random_beams_exactly(number, run_seed):
    assert_agrees(build(random_beam(run_seed + number, varying=False), exact=True))


def loaded(s):
    for member in s._parts.members:
        s.load(member, qy=-q)
    return s


def test_the_simple_beam_has_the_laws_of_the_books():
    worked = saviotti(loaded(line("AB", L, pin="A", roller="B", EI=EI)))
    x = worked.x
    assert worked.determinate
    assert worked.constants == {"T_1": q * L / 2, "M_1": 0, "rotation_1": -q * L**3 / (24 * EI), "v_1": 0}
    assert sp.expand(worked.spans[0].v + q * x * (L**3 - 2 * L * x**2 + x**3) / (24 * EI)) == 0
    assert [step.title for step in worked.steps if "Conditions" in step.title] == [
        "Conditions of equilibrium",
        "Conditions of compatibility",
    ]


def test_a_redundant_beam_takes_all_conditions_together():
    worked = saviotti(loaded(line("ABC", L, L, pin="A", roller="BC")))
    assert not worked.determinate
    assert worked.constants["M_2"] == -q * L**2 / 8
    assert "together" in worked.steps[3].title


@pytest.mark.parametrize(("span", "rigidity"), [(5.0, 2e4), (5000.0, 2e13), (5e-3, 2e-8)])
def test_many_spans_in_any_units(span, rigidity):
    names = [f"n{i}" for i in range(81)]
    s = frame({name: (i * span, 0) for i, name in enumerate(names)}, fix=[names[0], names[-1]], EI=rigidity)
    for a, b in pairwise(names):
        s.beam(a, b)
    for name in names[1:-1]:
        s.roller(name)
    worked = saviotti(loaded(s), q=3.0)
    assert worked.constants["M_40"] == pytest.approx(-3 * span**2 / 12, rel=1e-10)


def test_the_reactions_are_read_from_the_jumps():
    s = loaded(frame({"A": (0, 0), "B": (8, 0)}, "BA", fix="A", roller="B"))
    s.force("B", fy=-2 * q)
    s.couple("A", q)
    rows = [line.split() for line in repr(saviotti(s, q=1).step("notable")).splitlines()]
    assert ["A", "5", "7"] in rows
    assert ["B", "5", "0"] in rows


def test_a_stiff_span_keeps_its_bending_beside_a_huge_axial_force():
    s = frame(
        {"A": (0, 0), "B": (3.0, 0), "C": (6, 0), "D": (7, 0)}, "AB BC", fix="A", pin="B", EI=800, EA=3e9
    )
    s.beam("C", "D", EI=9e5, EA=3e3)
    s.roller("C")
    s.roller("D", angle=sp.pi / 4)
    s.temperature("AB", 1e-3, uniform=-9)
    s.load("CD", qx=8, qy=-3)
    assert_agrees(s)


def test_a_symbol_called_x_keeps_its_meaning():
    x = sp.Symbol("x", positive=True)
    s = line("AB", x, fix="A")
    s.force("B", fy=-P)
    worked = saviotti(s)
    assert worked.spans[0].M == P * worked.x - P * x != 0


def test_axial_loads_are_set_aside_but_must_balance():
    s = loaded(line("AB", L, roller="AB"))
    s.force("B", fx=P)
    with pytest.raises(MechanismError):
        saviotti(s)
    s.force("A", fx=-P)
    assert "along the axis" in saviotti(s).notes[0]


def test_a_rigid_redundant_beam_is_referred_to_the_solver():
    with pytest.raises(ModelError, match="solve"):
        saviotti(loaded(line("AB", L, fix="AB", EI=None)))


def test_a_beam_that_is_nearly_a_mechanism_is_reported():
    s = loaded(line("AB", 5.0, pin="A"))
    s.roller("B", angle=sp.pi / 2 - 1e-6)
    with pytest.warns(AccuracyWarning):
        saviotti(s, q=1.0)


def test_the_table_of_notable_values():
    central = line("AB", L, pin="A", roller="B")
    central.force("AB", fy=-P, at=HALF)
    both = loaded(line("AB", L, fix="A"))
    both.force("B", fy=P)
    rows = notable_values({"P": central, "clamped": loaded(line("AB", L, fix="AB")), "both": both}).rows
    assert rows["P"] == (-P * L**2 / 16, P * L**2 / 16, P * L / 4, -P * L**3 / 48)
    assert rows["clamped"] == (0, 0, -q * L**2 / 12, -q * L**4 / 384)
    assert rows["both"].M is None


def test_a_lone_step_has_no_number():
    table = notable_values({"cantilever": loaded(line("AB", L, fix="A"))})
    assert repr(table).startswith("Notable values")
    assert repr(table.step(1)) == repr(table)


def test_the_diagrams_carry_their_values():
    s = loaded(line("AB", L, pin="A", roller="B"))
    assert {"qL²/8", "−5qL⁴/384"} <= set(_labels(s))
    assert {"36", "54", "−202.5"} <= set(_labels(s, L=6.0, q=12.0))


def _labels(s, **values):
    picture = saviotti(s, **values).steps[-1].blocks[0].draw()
    return [label.text for scene in picture.scenes for label in scene.labels]


def test_a_span_drawn_backwards_leaves_no_round_off_in_the_conditions():
    s = frame({"A": (0, 0), "B": (3.0, 0), "C": (6.0, 0)}, "AB CB", fix="AC", EI=7.0)
    s.release("CB", "B", "T")
    s.force("B", fy=-5.0)
    s.load("CB", qy=-1.5)
    assert "10^{-1" not in saviotti(s).to_markdown()


@pytest.mark.parametrize("names", ["a b", "b a"])
def test_a_beam_that_may_run_either_way_says_which(names):
    first, second = sp.symbols(names, positive=True)
    s = frame({"A": (first, 0), "B": (second, 0)}, "AB", fix="A", EI=EI)
    s.force("B", fy=-P)
    worked = saviotti(s)
    assert worked.value("v", "AB", 1).subs({first: 1, second: 4}) == -9 * P / EI
    assert "AB is taken to run from left to right" in repr(worked)
