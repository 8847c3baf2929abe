"""Springs in joints, slides at an angle, and members that do not fit."""

import math
import pickle
from unittest.mock import call

import pytest
import sympy as sp
from random_structures import build, random_plan, with_joints
from reference_solver import Reference

from scienza import ModelError, ModelWarning, Structure
from scienza.api.structure import parts_of

L, P, EI, EA, k, d, R, theta = sp.symbols("L P EI EA k d R theta", positive=True)


def same(a, b):
    return sp.simplify(a - b) == 0


def two_spans(length=L, **rigidities):
    s = Structure(**{"EI": EI} | rigidities, nodes={"A": (0, 0), "B": (length, 0), "C": (2 * length, 0)})
    s.chain("A", "B", "C")
    s.fix("A")
    return s


@pytest.mark.parametrize("seed", range(40))
def test_the_second_solver_agrees(seed):
    plan = with_joints(random_plan(seed, rigid_axes=False, out_of_plane=seed % 3 == 0), seed)
    solved, reference = build(plan).solve(), Reference(plan)
    for name in plan.members:
        motions, forces = reference.section(name, 0.6)
        for record, expected in (
            (solved.displacement(name, 0.6), motions),
            (solved.forces(name, 0.6), forces),
        ):
            found = {key: getattr(record, key) for key in expected}
            assert found == pytest.approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_exact_and_floating_point_agree(seed):
    plan = with_joints(random_plan(seed, nodes=(2, 3), curved=False, varying=False), seed)
    exact, floats = build(plan, exact=True).solve(), build(plan).solve()
    for name in plan.members:
        assert not exact.displacement(name, 1).uy.has(sp.Float)
        assert float(exact.displacement(name, 1).uy) == pytest.approx(
            floats.displacement(name, 1).uy, abs=1e-9
        )


@pytest.mark.parametrize(
    ("force", "motion", "expected"),
    [("M", "uy", -P * L**2 / k), ("T", "uy", -P / k), ("N", "ux", 2 * P / k)],
)
@pytest.mark.parametrize("member", ["AB", "BC"])
def test_a_spring_between_rigid_members(member, force, motion, expected):
    s = two_spans(EI=None)
    s.release(member, "B", force, k=k)
    s.force("C", fx=2 * P, fy=-P)
    assert getattr(s.solve().displacement("C"), motion) == expected
    assert s.classify() == (0, 0)


def test_a_spring_beside_the_rigid_limit():
    """The spring alone can take the misfit, and N is still open in the span beyond the pin."""
    s = two_spans()
    s.pin("B")
    s.pin("C")
    s.release("AB", "A", "N", k=k)
    s.misfit("AB", d)
    s.force("BC", fx=P, at=sp.Rational(1, 4))
    solved = s.solve()
    assert (-k * d, 3 * P / 4) == (solved.forces("AB", 0).N, solved.forces("BC", 0).N)


def propped():
    s = two_spans()
    s.roller("C")
    s.hinge("B", kr=k)
    s.force("B", fy=-P)
    return s


def test_a_hinge_goes_from_free_to_rigid():
    # With the prop for the redundant: η₁₁ = 8L³/3EI + L²/k, and η₁₀ = -5PL³/6EI.
    s = propped()
    assert same(s.solve().reaction("C").fy, 5 * P * L**3 / (6 * EI) / (8 * L**3 / (3 * EI) + L**2 / k))
    assert s.solve(k=0).reaction("C").fy == 0
    assert s.solve(k=sp.oo).reaction("C").fy == 5 * P / 16
    assert [s.classify(**values) for values in ({}, {"k": 0}, {"k": math.inf})] == [(0, 1), (0, 0), (0, 1)]
    for stiffness in (1e-12, 1e15):
        share = s.solve(L=1.0, P=1.0, EI=1.0, k=stiffness).reaction("C").fy
        assert share == pytest.approx(5 / 6 / (8 / 3 + 1 / stiffness), abs=1e-12)


def test_an_infinite_spring_is_a_rigid_joint():
    s = two_spans()
    s.hinge("B", kr=sp.oo)
    s.release("AB", "A", "T", k=math.inf)
    s.force("C", fy=-P)
    assert s.solve().displacement("B").rotation == -3 * P * L**2 / (2 * EI)


def test_each_member_has_its_own_rotation_at_an_elastic_hinge():
    solved = propped().solve()
    kink = solved.displacement("BC", 0).rotation - solved.displacement("AB", 1).rotation
    assert same(k * kink, solved.forces("AB", 1).M)
    with pytest.raises(ModelError, match="own rotation"):
        _ = solved.displacement("B").rotation


def test_an_elastic_hinge_is_the_limit_of_a_short_soft_member():
    gap = 1e-6
    s = Structure(EI=7.0, nodes={"A": (0, 0), "B": (2, 0), "D": (2 + gap, 0), "C": (4, 0)})
    s.beam("A", "B")
    s.beam("B", "D", EI=5.0 * gap)
    s.beam("D", "C")
    s.fix("A")
    s.roller("C")
    s.force("B", fy=-3)
    hinged = propped().solve(L=2.0, P=3.0, EI=7.0, k=5.0)
    assert hinged.displacement("B").uy == pytest.approx(s.solve().displacement("B").uy, rel=1e-5)


def test_joints_stay_rigid_out_of_the_plane():
    s = two_spans()
    s.hinge("B", kr=k)
    s.release("AB", "A", angle=1, k=k)
    s.misfit("AB", d)
    s.force("C", fz=P)
    assert s.solve().displacement("C").uz == 8 * P * L**3 / (3 * EI)


def inner_roller(turn=0.0, angle=0.5):
    way = complex(math.cos(turn), math.sin(turn))
    s = Structure(EI=70.0, nodes={name: (2 * i * way.real, 2 * i * way.imag) for i, name in enumerate("ABC")})
    s.chain("A", "B", "C")
    s.fix("A")
    s.pin("C")
    s.release("BC", "B", "M", angle=angle + turn)
    s.load("BC", normal=-3)
    return s


@pytest.mark.parametrize("turn", [0.0, 0.7, math.pi / 2 - 0.5, math.pi / 2, -0.5, 4.0])
def test_turning_the_whole_model_changes_nothing(turn):
    forces = inner_roller(turn).solve().forces("AB", 0)
    assert pytest.approx((3 * math.tan(0.5), 3, -6)) == (forces.N, forces.T, forces.M)


@pytest.mark.parametrize(
    ("angle", "force"), [(0, "N"), (sp.pi / 2, "T"), (math.pi, "N"), (-math.pi / 2, "T")]
)
def test_a_slide_along_or_across_the_member_is_a_release_of_n_or_t(angle, force):
    s = two_spans()
    s.release("BC", "B", angle=angle, k=k)
    s.force("C", fx=P, fy=P)
    moved = s.solve().displacement("C")
    assert same(moved.ux, P / k if force == "N" else 0)
    assert same(moved.uy, 8 * P * L**3 / (3 * EI) + (P / k if force == "T" else 0))


def test_a_symbolic_angle_is_taken_as_acute():
    s = two_spans(EI=None)
    s.release("BC", "B", angle=theta, k=k)
    s.force("C", fy=-P)
    solved = s.solve()
    assert same(solved.displacement("C").ux, -P * sp.sin(theta) * sp.cos(theta) / k)
    assert "The angle theta is taken as acute." in solved.notes


def test_a_misfit_is_a_length_along_a_curved_axis():
    s = Structure(EI=EI, nodes={"A": (-R, 0), "B": (R, 0)})
    s.arc("A", "B", center=(0, 0))
    s.pin("A")
    s.pin("B")
    s.misfit("AB", d)
    # The chord would grow by 2d/π, and the flexibility of the span is πR³/2EI.
    assert s.solve().reaction("A").fx == 4 * EI * d / (sp.pi**2 * R**3)


@pytest.mark.parametrize("number", [float, sp.Integer])
def test_a_misfit_is_uniform_heating(number):
    def arch():
        s = Structure(EI=number(500), EA=9000, nodes={"A": (0, 0), "B": (4, 0)})
        s.parabola("A", "B", rise=1)
        s.pin("A")
        s.roller("B")
        return s

    unfit, heated = arch(), arch()
    unfit.misfit("AB", sp.Rational(1, 100))
    unfit.misfit("AB", sp.Rational(1, 50))
    heated.temperature("AB", 1, uniform=0.03 / (2 * (math.sqrt(2) + math.asinh(1))))
    for motion in ("ux", "uy"):
        found, expected = (getattr(s.solve().displacement("AB", sp.S.Half), motion) for s in (unfit, heated))
        assert float(found) == pytest.approx(expected)


def test_a_long_chain_of_springs_takes_the_path_of_large_frames():
    count = 400
    s = Structure(EI=5e3, nodes={f"n{i}": (float(i), 0) for i in range(count + 1)})
    s.chain(*(f"n{i}" for i in range(count + 1)))
    s.fix("n0")
    for i in range(1, count):
        s.hinge(f"n{i}", kr=2e3)
    s.force(f"n{count}", fy=-1)
    expected = count**3 / (3 * 5e3) + sum(i * i for i in range(count)) / 2e3
    assert s.solve().displacement(f"n{count}").uy == pytest.approx(-expected, rel=1e-9)


def test_a_model_with_joints_pickles():
    assert pickle.loads(pickle.dumps(propped())).solve(k=sp.oo).reaction("C").fy == 5 * P / 16


def tee():
    s = two_spans(4, EI=9)
    s.node("D", 4, 3)
    s.beam("B", "D")
    s.node("E", 8, 3)
    s.bar("C", "E")
    return s


def make(s, calls):
    for name, arguments, keywords in calls:
        getattr(s, name)(*arguments, **keywords)


@pytest.mark.parametrize(
    ("before", "calls", "words"),
    [
        ([], [call.hinge("B", kr=5)], "AB, BC and BD meet"),
        ([], [call.hinge("A", kr=5)], "support holds"),
        ([], [call.hinge("D", kr=-1)], "kr of the spring at D is negative"),
        ([], [call.hinge("D", kr="5")], "without quotes"),
        ([call.hinge("D")], [call.hinge("D", kr=5)], "already has a hinge, with kr=0"),
        ([call.hinge("D", 5)], [call.hinge("D")], "already has a hinge, with kr=5"),
        ([call.hinge("B")], [call.release("BC", "B", "M", 5)], "two different springs"),
        ([call.release("BC", "B", "M", 5)], [call.hinge("B")], "two different springs"),
        ([call.hinge("D", 5)], [call.release("BD", "D", "M")], "two different springs"),
        ([], [call.release("BC", "B")], "Say what"),
        ([], [call.release("BC", "B", 0.5)], "or angle="),
        ([], [call.release("BC", "B", "T", angle=1)], "one release a call"),
        ([], [call.release("BC", "B", "M", k=3, angle=1)], "one release a call"),
        ([], [call.release("BC", "B", "T", k=-k)], "negative"),
        ([], [call.release("CE", "C", "M", k=2)], "make it a beam"),
        (
            [call.release("BC", "B", "T", 2)],
            [call.release("BC", "B", "T")],
            "already released of T at B, with k=2",
        ),
        (
            [call.release("BC", "B", angle=1)],
            [call.release("BC", "B", angle=1, k=2)],
            "already slides that way",
        ),
        ([call.release("BC", "B", angle=1)], [call.release("BC", "B", "M", angle=2)], "not at right angles"),
        ([], [call.misfit("B", 1)], "member"),
        ([], [call.misfit("BC", "2 mm")], "must be a number"),
    ],
)
def test_a_bad_call_is_refused_and_changes_nothing(before, calls, words):
    s = tee()
    make(s, before)
    unchanged = parts_of(s).copy()
    with pytest.raises(ModelError, match=words):
        make(s, calls)
    assert parts_of(s) == unchanged


@pytest.mark.parametrize(
    ("calls", "values", "words"),
    [
        ([call.hinge("C", kr=5)], {}, "only BC can"),
        ([call.hinge("D", kr=5), call.beam("D", "E"), call.beam("D", "A")], {}, "BD, DE and DA meet"),
        ([call.beam("D", "E"), call.hinge("D", kr=5), call.slider("D")], {}, "support holds"),
        ([call.beam("D", "E"), call.hinge("D", kr=5), call.couple("D", 1)], {}, "could turn either member"),
        ([call.release("BC", "B", "T", k=k)], {"k": -2}, "negative"),
        ([call.release("BC", "B", "N"), call.release("BC", "B", angle=1)], {}, "not at right angles"),
        ([call.release("BC", "B", "N"), call.release("BC", "B", angle=0, k=1)], {}, "already released of N"),
        ([call.pin("B"), call.misfit("AB", 0.01)], {}, "The misfit.*Give AB an EA"),
    ],
)
def test_what_only_the_whole_model_shows_is_refused_by_solve(calls, values, words):
    s = tee()
    make(s, calls)
    with pytest.raises(ModelError, match=words):
        s.solve(**values)


def test_the_same_release_twice_counts_once():
    s = two_spans(EI=None)
    for angle in (sp.pi / 4, 5 * sp.pi / 4):
        s.hinge("B", kr=k)
        s.release("AB", "A", angle=angle, k=k)
    s.force("C", fy=-P)
    assert same(s.solve().displacement("C").uy, -P * L**2 / k - P / (2 * k))


@pytest.mark.parametrize(
    ("calls", "words"),
    [
        ([call.release("BC", "B", angle=30, k=1)], r"release of BC at B is 30.*30\*pi/180"),
        ([call.misfit("BC", 4.002)], "only how much too long"),
        ([call.release("BD", "D", "M", k=2)], "carries nothing"),
    ],
)
def test_slips_are_warned_of(calls, words):
    s = tee()
    make(s, calls)
    with pytest.warns(ModelWarning, match=words):
        s.solve()
