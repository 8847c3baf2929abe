import numpy as np
import pytest
import sympy as sp
from course import CASES, frame, line, ring
from hypothesis import given
from random_structures import QUICK, build, random_plan, seeds

from scienza import AccuracyWarning, MechanismError, ModelError, equilibrium, force_method

L, h, P = sp.symbols("L h P", positive=True)
IN_PLANE = [name for name in CASES if not any(word in name for word in ("tube", "out_of_plane", "balcony"))]


def assert_agrees(s, values=None):
    """The classification is the solver's, and the solver's reactions satisfy the equations of statics."""
    worked = equilibrium(s)
    assert (worked.mechanisms, worked.redundancy) == s.classify()
    try:
        solution = s.solve()
    except MechanismError:
        assert worked.augmented_rank == worked.rank + 1
        return worked

    def number(value):
        value = sp.S(value)
        return float(value.xreplace({symbol: values[symbol.name] for symbol in value.free_symbols}))

    assert worked.balanced
    for node in solution._frame.supported:
        for name in ("fx", "fy", "m"):
            try:
                found = getattr(worked.reaction(node), name)
            except ModelError:
                assert worked.redundancy
            else:
                expected = number(getattr(solution.reaction(node), name))
                assert number(found) == pytest.approx(expected, rel=1e-8, abs=1e-7)
    return worked


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("name", IN_PLANE)
def test_the_course(name, exact):
    worked = assert_agrees(CASES[name].build(exact)[0], CASES[name].values)
    for step in [step for step in worked.steps[5:] if step.key != "centres"]:
        ends = {block.lines[-1].tex[-3:] for block in step.blocks if hasattr(block, "lines")}
        assert ends == (set() if "nothing left" in str(worked.step(step.number)) else {"= 0"})


@QUICK
@given(seeds)
def test_random_structures_as_their_supports_are_taken_away(seed):
    plan = random_plan(seed)
    plan.calls = [call for call in plan.calls if call[0] not in ("settle", "temperature")]
    while True:
        worked = assert_agrees(build(plan))
        if worked.balanced and worked.unknowns:
            x = [sp.S(value) for value in worked.values.values()]
            x = [float(value.subs(dict.fromkeys(value.free_symbols, 1.7))) for value in x]
            assert worked.A @ np.array(x) == pytest.approx(worked.b, abs=1e-7)
        if worked.determinant is not None:
            assert worked.determinant == pytest.approx(np.linalg.det(worked.A), abs=1e-6)
        supports = [call for call in plan.calls if call[0] in ("fix", "pin", "roller", "slider", "spring")]
        if not supports:
            return
        plan.calls.remove(supports[-1])


def three_hinges(rise):
    s = frame({"A": (0, 0), "B": (L, rise), "C": (2 * L, 0)}, "AB BC", pin="AC", hinge="B")
    s.force("B", fy=-P)
    return s


def test_three_hinges():
    worked = equilibrium(three_hinges(h))
    assert worked.bodies == (("AB",), ("BC",))
    assert worked.unknowns == ("H_A", "V_A", "H_B", "V_B", "H_C", "V_C")
    assert worked.values["H_A"] == P * L / (2 * h)
    assert worked.determinant == sp.factor(worked.A.det())
    assert abs(worked.determinant) == 2 * L * h


def test_three_hinges_in_line_show_their_ranks_and_their_motion():
    worked = equilibrium(three_hinges(0))
    assert (worked.rank, worked.augmented_rank, worked.mechanisms, worked.redundancy) == (5, 6, 1, 1)
    assert "the loads drive the motion" in repr(worked)
    (figure,) = [block for block in worked.step("classification").steps[0].blocks if hasattr(block, "draw")]
    assert "Mechanism" in figure.draw().svg()
    with pytest.raises(MechanismError):
        worked.reaction("A")


def test_three_hinges_nearly_in_line_are_reported():
    with pytest.warns(AccuracyWarning):
        assert equilibrium(three_hinges(h), L=3.0, h=1e-6, P=1.0).values["H_A"] == pytest.approx(1.5e6)


@pytest.mark.parametrize("unit", [1e-4, 1.0, 1e6])
def test_ranks_do_not_depend_on_the_unit_of_length(unit):
    s = frame({"A": (0, 0), "B": (0.3 * unit, 0.1 * unit)}, "AB", pin="A")
    s.roller("B", angle=np.arctan2(0.1, 0.3) + np.pi / 2)  # its reaction passes through A
    assert equilibrium(s).rank == 2


def test_a_truss_is_solved_joint_by_joint():
    s = frame({"A": (0, 0), "B": (8, 0), "C": (4, 3)}, pin="A", roller="B")
    for ends in ("AB", "AC", "CB"):
        s.bar(*ends)
    s.force("C", fy=-6 * P)
    worked = equilibrium(s)
    assert worked.A.shape == (6, 6)
    assert [worked.values[name] for name in ("N_AB", "N_AC", "N_CB")] == [4 * P, -5 * P, -5 * P]


def test_a_closed_loop_is_redundant_inside_and_determinate_outside():
    s = ring(L, pin="A", roller="C")
    s.force("B", fy=-P)
    worked = equilibrium(s)
    assert (worked.loops, worked.redundancy, worked.reaction("C").fy) == (1, 3, P / 2)


def test_a_redundant_beam_gives_what_statics_can():
    s = line("AB", L, pin="AB")
    s.load("AB", qy=-P)
    worked = equilibrium(s)
    assert worked.reaction("B").fy == P * L / 2
    assert worked.values["H_A"] + worked.values["H_B"] == 0
    with pytest.raises(ModelError, match="force_method"):
        _ = worked.reaction("B").fx


def test_what_it_cannot_do_is_explained():
    s = three_hinges(h)
    with pytest.raises(ModelError, match="Structure itself"):
        equilibrium(s.solve())
    s.couple("B", P)
    with pytest.raises(ModelError, match="hinge at B"):
        equilibrium(s)
    s.force("B", fz=P)
    with pytest.raises(ModelError, match="composition"):
        equilibrium(s)


def test_every_unknown_is_named_in_the_figure():
    worked = equilibrium(CASES["two_bay_frame"].build(exact=True)[0])
    (figure,) = [block for block in worked.steps[0].blocks if hasattr(block, "draw")]
    labels = [label.text for scene in figure.draw().scenes for label in scene.labels]
    assert all(
        any(label.startswith(name.replace("_", "\x0e")) for label in labels) for name in worked.unknowns
    )


def test_the_solution_of_a_loaded_mechanism_says_why_there_is_none():
    s = line("AB", L, roller="AB")
    s.force("B", fx=P, fy=-P)
    text = repr(equilibrium(s).step("solution"))
    assert "There is no solution" in text
    assert "P ≠ 0" in text


def test_a_free_body_has_a_solution_with_nothing_to_find():
    s = line("AB", L)
    s.force("A", fx=-P)
    s.force("B", fx=P)
    assert "no reaction to find" in repr(equilibrium(s).step("solution"))


def test_an_unknown_does_not_take_the_name_of_a_load():
    couple = sp.Symbol("M_A")
    s = line("AB", L, fix="A")
    s.couple("B", m=couple)
    assert equilibrium(s).values == {"H_A": 0, "V_A": 0, "M_A'": -couple}


def test_a_call_is_shown_as_code():
    s = line("AB", L, fix="AB")
    s.load("AB", qy=-1)
    worked = force_method(s)
    assert "Try `force_method(s, symmetry=True)`" in worked.to_markdown()
    assert r"Try \texttt{force\_method(s, symmetry=True)}" in worked.to_latex()
    assert "Try force_method(s, symmetry=True)" in repr(worked)
