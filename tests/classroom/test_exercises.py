"""Exercises of one's own, and the box in which they are answered."""

import os
import subprocess
import sys
from itertools import islice

import pytest
import sympy as sp

from scienza import (
    Exercise,
    ModelError,
    Question,
    Structure,
    ThinSection,
    exercise,
    force_method,
    profiles,
)
from scienza.text.formats import as_text

L, P, EI, W, a, b, q, t = sp.symbols("L P EI W a b q t", positive=True)


def beam(**rigidities):
    s = Structure(**rigidities)
    for name, x in (("A", 0), ("C", a), ("B", L)):
        s.node(name, x, 0)
    s.beam("A", "C")
    s.beam("C", "B")
    s.pin("A")
    s.roller("B")
    s.force("C", fy=-P)
    return s


def shown(prose):
    return " ".join(output["data"].get("text/markdown", "") for output in prose.outputs)


def test_every_variant_comes_once_and_a_node_never_passes_another():
    variants = list(Exercise(beam(), [("B", "fy")], a=[1, 2, 3, 4, 5], L=[4, 5], P=[10, 20]).variants(3))
    data = [(v.values["a"], v.values["L"], v.values["P"]) for v in variants]
    assert sorted(data) == [
        (x, span, f) for x in range(1, 5) for span in (4, 5) for f in (10, 20) if x < span
    ]
    assert [v.answers[0] for v in variants] == pytest.approx([float(f * x / span) for x, span, f in data])


def test_conditions_and_round_numbers():
    own = Exercise(beam(), [("B", "fy")], a=(1, 3), L=(4, 8), P=(7, 33), where=2 * a < L)
    values = [v.values for v in islice(own.variants(), 25)]
    assert {v["P"] for v in values} == {10, 15, 20, 25, 30}
    assert all(2 * v["a"] < v["L"] and (2 * v["a"]).is_integer for v in values)


def test_an_answer_is_zero_only_by_design():
    s = beam()
    s.couple("A", m=-W)
    own = Exercise(s, [("A", "fy"), ("A", "fx")], a=2, L=4, P=[5, 10], W=[10, 20, 19.9])
    data = {(v.values["P"], v.values["W"]) for v in own.variants()}
    assert data == {(5, 20), (5, sp.Rational(199, 10)), (10, 10)}  # V_A = (2 P - W)/4
    assert own.variant().answers[1] == 0


def test_a_seed_gives_the_same_variant_in_any_process():
    program = "from scienza import exercise; print(ascii(exercise('statics', 1, seed=12).variant))"
    run = subprocess.run(
        [sys.executable, "-c", program],
        env=os.environ | {"PYTHONHASHSEED": "5"},
        capture_output=True,
        text=True,
    )
    assert run.stdout.strip() == ascii(exercise("statics", 1, seed=12).variant)
    assert repr(exercise("statics", 1, seed=13).variant) != repr(exercise("statics", 1, seed=12).variant)


def test_later_changes_to_the_model_do_not_reach_the_exercise():
    s = beam()
    own = Exercise(s, ("B", "fy"), a=1, L=4)
    s.force("B", fy=-P)
    assert own.variant().answers == (P / 4,)


def test_a_question_of_ones_own_may_bring_a_symbol():
    stress = Question("Find the stress at C.", lambda r: r.forces("AC", at=1).M / W, unit="kN/m²")
    variant = Exercise(beam(), [stress], a=2, L=4, P=10, W=0.001).variant()
    assert variant.answers == pytest.approx((10_000,))
    assert "W = 0.001" in repr(variant)
    assert variant.check(1, "10 MPa").correct


def test_a_section_in_numbers_and_in_symbols():
    tube = profiles.slit_tube(b, t)
    variant = Exercise(tube, ["max_stress", ("M", "shear_center_x")], b=50, t=2, Mt=4000, G=80_000).variant()
    assert variant.answers == pytest.approx((3 * 4000 / (2 * sp.pi.evalf() * 50 * 4), -50))
    assert "slit between A and B" in repr(variant)
    assert Exercise(tube, "J").variant().answers == (2 * sp.pi * b * t**3 / 3,)


def test_the_cut_adds_up_loads_on_both_sides_of_a_section():
    s = Structure()
    s.node("A", 0, 0)
    s.node("B", 6, 8)
    s.beam("A", "B")
    s.fix("A")
    s.load("AB", qy=-2, between=(0.2, 0.8))
    s.force("AB", fx=5, at=0.5)
    steps = Exercise(s, [("AB", name, 0.5) for name in "NTM"]).variant().solution()
    lines = [as_text(block) for block in steps.step("values in AB").steps[0].blocks]
    # Beyond the section hang 6 downwards, 0.9 to its right.
    assert [float(line.split("=")[-1]) for line in lines] == [-4.8, 3.6, -5.4]


@pytest.mark.parametrize(
    ("questions", "keywords", "message"),
    [
        ([("Z", "fy")], {}, "no node 'Z'"),
        ([("A", "Fy")], {}, "Did you mean 'fy'"),
        ([("AC", "M")], {}, "position from 0 to 1"),
        ([("AC", "M", 2)], {}, "no valid variant.*AC"),
        ([("C", "fy")], {}, "C has no support"),
        (["J"], {}, "not a question about a structure"),
        ([(["A", "fy"],)], {}, "not a question about a structure"),
        ([], {}, "1 to 20 questions"),
        ([("A", "fy")], {"p": 3}, "Did you mean 'P'"),
        ([("A", "fy")], {"P": (3, 1)}, "low below high"),
        ([("A", "fy")], {"P": (1, 2, 3)}, "square brackets"),
        ([("A", "fy")], {"P": float("nan")}, "value of P"),
        ([("A", "fy")], {"P": "3"}, "without quotes"),
        ([("A", "fy")], {"where": a > L}, "No values meet"),
        ([("A", "fy")], {"where": "a < L"}, "where takes conditions"),
        ([("A", "fy")], {"units": "kN"}, "a force and a length"),
        ([Question("?", lambda r: 1)], {"Z": 1}, "no symbol named 'Z'"),
    ],
)
def test_a_bad_exercise_says_what_to_change(questions, keywords, message):
    with pytest.raises(ModelError, match=message):
        Exercise(beam(), questions, **{"a": 1, "L": 4} | keywords).variant()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("arches", 9), "1. A two-hinged"), (("arches", 0), "no exercise number"), (("arches", 1, "x"), "seed")],
)
def test_a_bad_call_says_what_to_change(arguments, message):
    with pytest.raises(ModelError, match=message):
        exercise(*arguments)


def test_a_list_inside_a_question_on_a_section_is_refused():
    section = ThinSection({"A": (0, 0), "B": (0, 100)})
    section.wall("A", "B", t)
    with pytest.raises(ModelError, match="no quantity"):
        Exercise(section, [(["AB", "flow"],)])


def test_a_misspelt_question_on_stresses_gets_the_right_name():
    with pytest.raises(ModelError, match="Did you mean 'Ix'"):
        Exercise(profiles.rectangle(100, 200), ["max_sigma", "ix"], Mx=1e6)


def test_the_box_judges_hints_and_hides_the_solution():
    box = exercise(Exercise(beam(), [("B", "fy")], hints=["One <b>", "Two"], a=1, L=4, P=[10, 20]))
    right = float(box.variant.values["P"]) / 4
    box.fields[0].value = f"{-right}"
    assert "sign" in shown(box.replies[0])
    box.fields[0].value = f"{1000 * right:.0f} N"
    assert "✓" in shown(box.replies[0])
    assert (box.hints.outputs, box.solution.outputs) == ((), ())
    box.hint_button.click()
    assert shown(box.hints) == "**Hint 1 of 2.** One &#60;b&#62;"
    box.solution_button.click()
    assert f"= {right:g}$" in shown(box.solution)
    box.variant_button.click()
    assert box.variant.answers == pytest.approx((7.5 - right,))
    assert (box.fields[0].value, box.replies[0].outputs, box.hints.outputs, box.solution.outputs) == (
        "",
        (),
        (),
        (),
    )


def test_the_box_says_when_it_can_do_no_more():
    box = exercise(Exercise(beam(), [("B", "fy")], method=force_method, a=1, L=4, P=10))
    box.variant_button.click()
    box.solution_button.click()
    assert box.variant_button.disabled
    assert "cannot be worked out" in shown(box.solution)


def test_what_is_saved_has_the_question_and_no_answer():
    data, _ = exercise(Exercise(beam(), [("B", "fy")], hints=["Moments"], a=1, L=4, P=37))._repr_mimebundle_()
    assert data["image/png"]
    assert "vertical reaction at B" in data["text/plain"]
    assert "9.25" not in data["text/plain"]
    assert "Moments" not in data["text/plain"]
