"""Predictions, the tutor, diagram exercises, and the diagnosis of wrong answers."""

import pytest
import sympy as sp
from course import CASES

import scienza
from scienza import Exercise, ModelError, Structure, diagram_exercise, force_method, predict, profiles, tutor
from scienza.classroom.tutoring.diagrams import BULGES, SAGS, STRAIGHT

a, b, h, l, q, t, P, EI = sp.symbols("a b h l q t P EI", positive=True)


def propped():
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (l, 0)})
    s.beam("A", "B")
    s.fix("A")
    s.roller("B")
    s.load("AB", qy=-q)
    return s


def overhang():
    """V_A = 7 and V_B = 17."""
    s = Structure(nodes={"A": (0, 0), "B": (6, 0), "C": (8, 0)})
    s.chain("A", "B", "C")
    s.pin("A")
    s.roller("B")
    s.load("AB", qy=-3)
    s.force("C", fy=-6)
    return s


def answer(box, *texts):
    for text in texts:
        box.field.value = text
    return box.reply.text


def test_a_prediction_keeps_its_answer_until_it_is_asked_for():
    asked = predict("Which way?", "Up", {"Down": "Weights fall."}, why="It is lifted.")
    assert "lifted" not in repr(asked) + asked.reply.text
    asked.choices["Down"].click()
    assert "Weights fall" in asked.reply.text
    assert "lifted" not in asked.reply.text
    asked.reveal_button.click()
    assert "Up. It is lifted" in asked.reply.text
    still = asked._repr_mimebundle_()[0]["text/markdown"]
    assert "lifted" not in still.split("<details>")[0]


def test_a_prediction_by_a_value():
    asked = predict("How much?", 27.4, {24: "That forgets the wind."}, why="Moments.", unit="kN")
    assert "forgets the wind" in answer(asked, "24 kN")
    assert "Moments" not in answer(asked, "50", "what")
    assert "Moments" in answer(asked, "27000 N")


def test_an_authors_text_stays_text():
    still = predict("<script>[x](y) $a<b$", "<i>", {"no": "<img src=x>"})._repr_mimebundle_()[0][
        "text/markdown"
    ]
    assert not any(markup in still for markup in ("<script", "](", "<i>", "<img", "<b"))


@pytest.mark.parametrize("arguments", [("Q", "Yes"), ("Q", "Yes", ["No"]), ("Q", 3, {"No": "x"}), (3, 3)])
def test_a_prediction_that_cannot_be_asked(arguments):
    with pytest.raises(ModelError):
        predict(*arguments)


def test_the_tutor_follows_the_students_own_redundant():
    box = tutor(force_method(propped(), [("B", "fy")]))
    answer(box, "ql", "ql^2/2", "-qx^2/2", "-1", "-l", "x", "l^3/(3EI)", "-ql^4/8", "3ql/8", "0", "5ql/8")
    answer(box, "ql^2/8", "3ql/8")
    assert (box.is_done, set(box.outcomes), box.first_wrong) == (True, {"right"}, None)
    box = tutor(force_method(propped(), [("A", "m")]))
    while "eta_{11}" not in box.prompt.text:
        box.skip()
    assert "is right" in answer(box, "l/3")
    assert "is right" in answer(box, "-ql^3/24")
    assert "is right" in answer(box, "ql^2/8")


def test_the_tutor_names_the_first_wrong_line_and_shows_only_that_one():
    box = tutor(force_method(propped(), [("B", "fy")]))
    said = answer(box, "ql", "ql^2/2", "-q(l-x)^2/2")
    assert "first line that goes wrong" in said
    assert "from the other end" in said
    assert (box.first_wrong, box.number) == (3, 3)
    box.reveal()
    assert "q x^{2}" in box.reply.text
    assert "eta" not in box.reply.text
    assert "first line" not in answer(box, "7")
    box.restart()
    assert (box.number, box.first_wrong) == (1, None)


def test_the_tutor_solves_again_with_the_usual_mistakes():
    box = tutor(scienza.internal_forces(overhang()))
    while "V_{\\text{A}}" not in box.prompt.text:
        box.skip()
    assert "the force at C is left out" in answer(box, "9")
    assert "another unknown" in answer(box, "17")
    assert "what you get" not in answer(box, "7.77")


@pytest.mark.parametrize(
    ("numbers", "typed", "said"),
    [
        ({}, "l^3/EI", "too large by a constant factor of 3"),
        ({}, "l^3/(E I)", "too large by a constant factor of 3"),
        ({}, "l^3", "too large by a constant factor of 3"),
        ({"l": 3.0, "q": 2, "EI": 1000}, "9/EI", "is right"),
        ({"l": 3.0, "q": 2, "EI": 1000}, "27/EI", "too large by a constant factor of 3"),
        ({"l": 3.0, "q": 2, "EI": 1000}, "0.027", "too large by a constant factor of 3"),
        ({"l": 3.0, "q": 2, "EI": 1000}, "9 mm", "not its unit"),
    ],
)
def test_a_flexibility_is_marked_with_or_without_its_rigidity(numbers, typed, said):
    box = tutor(force_method(propped(), [("B", "fy")], **numbers))
    while "eta_{11}" not in box.prompt.text:
        box.skip()
    assert said in answer(box, typed)


def every_method():
    box, channel = profiles.multicell_box(2, b, b, t), profiles.channel(b, h, t)
    ring = CASES["pinched_ring"].build(False)[0]
    yield from (method(propped()) for method in (scienza.equilibrium, scienza.saviotti, force_method))
    yield force_method(ring, symmetry=True)
    yield scienza.internal_forces(overhang()).brief()
    yield scienza.unit_load(propped(), "B", "rotation")
    yield scienza.composition(propped(), "B", l=4.0, q=3, EI=100)
    yield scienza.influence_line(propped(), ("B", "fy"), ["AB"])
    yield from (method(box, P, 1) for method in (scienza.flow_equations, scienza.reduced_system))
    yield scienza.maceri(box, 5, 1, b=20, t=1)
    yield from (method(channel, P, 1) for method in (scienza.open_torsion, scienza.sectorial_areas))
    yield scienza.bredt(profiles.tube(b, t), P, 1)
    yield scienza.jourawski(channel, Vy=P)
    yield scienza.stress_check(profiles.ring(5, 4), Mx=300, Vy=20, Mt=100)
    yield scienza.exercise("arches", 1).variant.solution()


def test_every_method_can_be_tutored_to_its_end():
    for worked in every_method():
        box = tutor(worked)
        for line in box._marking.lines:
            assert line.finding.working
            assert "is right" in answer(box, str(sp.N(line.finding.value, 5))), (
                worked.title,
                box.prompt.text,
            )
        assert "Finished" in box.prompt.text


def test_the_tutor_says_what_it_needs():
    for wrong in (propped(), force_method(propped()).step(1)):
        with pytest.raises(ModelError, match="tutor"):
            tutor(wrong)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("9", "the force at C is left out"),
        ("-2", "the spread load on AB is left out"),
        ("11", "the force at C is given the wrong sign"),
        ("17", "another support"),
        ("16", "put at one end"),
        ("-7", "sign is opposite"),
    ],
)
def test_a_wrong_reaction_is_diagnosed(typed, words):
    assert words in Exercise(overhang(), [("A", "fy")]).variant().check(1, typed).feedback


def test_nothing_is_said_where_no_mistake_fits():
    assert "what you get" not in Exercise(overhang(), [("A", "fy")]).variant().check(1, "8.13").feedback


def test_a_rigid_girder_is_named():
    s = Structure(EI=1, nodes={"A": (0, 0), "B": (0, 4), "C": (1, 4), "D": (1, 0)})
    s.chain("A", "B", "C", "D")
    s.fix("A")
    s.fix("D")
    s.force("B", fx=10)
    # With k = 4, M_A = 20 (3k + 1)/(6k + 1) = 10.4; a rigid girder gives 10.
    assert "BC is taken as rigid" in Exercise(s, [("A", "m")]).variant().check(1, "10").feedback


def marked(box, *stretches):
    for fields, choice, (*ends, shape) in zip(box.ordinates, box.shapes, stretches, strict=True):
        for field, text in zip(fields, ends, strict=True):
            field.value = str(text)
        choice.value = shape
    box.check()
    return {heading: " ".join(faults) for heading, faults in box.faults.items() if faults}


def test_a_diagram_is_marked_under_each_heading():
    box = diagram_exercise(overhang(), "M")
    assert marked(box, (0, -12, BULGES), (-12, 0, STRAIGHT)) == {}
    assert "stretched side there is the top" in marked(box, (0, 12, BULGES), (12, 0, STRAIGHT))["Side"]
    assert marked(box, (0, -12, BULGES), (-12, 0, SAGS)).keys() == {"Curvature"}
    assert "M is straight" in box.reply.text
    assert marked(box, (0, -12, BULGES), (-6, 0, STRAIGHT)).keys() == {"Jumps", "Values"}
    assert "has a kink" in marked(box, (0, -12, STRAIGHT), (-12, -16, STRAIGHT))["Kinks"]
    assert "turns freely" in box.reply.text
    shear = diagram_exercise(overhang(), "T")
    assert marked(shear, (7, -11, STRAIGHT), (6, 6, STRAIGHT)) == {}
    assert "so T jumps" in marked(shear, (7, -11, STRAIGHT), (-11, 6, STRAIGHT))["Jumps"]


def test_a_frame_in_symbols_with_a_member_drawn_backwards():
    s = Structure(nodes={"A": (0, 0), "B": (0, l), "C": (2 * l, l)})
    s.beam("A", "B")
    s.beam("C", "B")
    s.fix("A")
    s.force("CB", fy=-P, at=0.5)
    box = diagram_exercise(s)
    assert marked(box, ("-Pl", "-Pl", STRAIGHT), (0, 0, STRAIGHT), (0, "P*l", STRAIGHT)) == {}
    assert (
        "round the corner"
        in marked(box, ("-Pl", "-Pl", STRAIGHT), (0, 0, STRAIGHT), (0, "-Pl", STRAIGHT))["Jumps"]
    )
    assert "Values" in marked(box, ("-P", "-P", STRAIGHT), (0, 0, STRAIGHT), (0, "P", STRAIGHT))
    box.ordinates[0][0].value = "__import__('os')"
    box.check()
    assert box.reply.text.startswith("In AB")


def test_a_diagram_whose_shape_the_symbols_leave_open_asks_for_numbers():
    s = propped()
    s.couple("B", m=P)
    with pytest.raises(ModelError, match="Give them numbers"):
        diagram_exercise(s)
    assert marked(diagram_exercise(s, "M", l=4, q=2, P=6), (-7, 6, BULGES)) == {}
    with pytest.raises(ModelError, match='"N", "T" or "M"'):
        diagram_exercise(s, "Q")


def test_folded_steps_are_the_same_steps():
    worked = force_method(propped())
    assert worked.folded().steps == worked.stepwise().steps == worked.steps
