"""The words of an exercise must describe the very problem that the solver answers."""

import pytest
import sympy as sp

from scienza import Exercise, Structure, position, profiles, slope
from scienza.classroom.exercises.paper import problem_strips
from scienza.classroom.exercises.variant import problem_of
from scienza.classroom.printing.boxes import Run, column

L, P, R, EI, alpha, b, q, t, x = sp.symbols("L P R EI alpha b q t x", positive=True)


def simple_beam(span=6, **member):
    s = Structure()
    s.node("A", 0, 0)
    s.node("B", span, 0)
    s.beam("A", "B", **member)
    s.pin("A")
    s.roller("B")
    return s


def posed(model, *questions):
    return Exercise(model, list(questions or [("B", "fy")])).variant()


def test_the_statement_holds_what_the_figure_cannot():
    s = Structure(EI=EI)
    s.node("A", 0, 0)
    s.node("B", 6, 0)
    s.node("C", 10, 0)
    s.parabola("A", "B", 2, EI=EI / sp.cos(slope))
    s.beam("B", "C", EA=9000)
    s.fix("A")
    s.roller("C", angle=sp.pi / 6)
    s.spring("B", ky=300)
    s.settle("A", uy=-0.01)
    s.temperature("BC", 1e-5, gradient=40)
    s.load("BC", qy=-3 * position**2, between=(0.25, 1))
    s.couple("BC", m=-7, at=0.5)
    text = repr(Exercise(s, [("BC", "M", 0.5)], EI=500, units="t dm").variant())
    for datum in [
        "passes 2 dm above",
        "slides at 30° anticlockwise",
        "spring of stiffness 300 t/dm at B",
        "0.01 dm downwards",
        "gradient of 40 °C/dm",
        "starting at 1 dm from B",
        "7 t dm clockwise",
        "EA = 9000 t",
        "slope is the angle from the x axis to the tangent, walking along AB from A to B",
        "position grows evenly from 0 to 1, walking along BC from B to C",
        "on the side towards C",
        "walking from B to C (the underside). Answer in t dm.",
    ]:
        assert datum in text


@pytest.mark.parametrize(
    ("load", "words", "reaction"),
    [
        (-4 * position, "that goes linearly from zero at A to 4 kN/m downwards at B.", 8),
        (
            sp.Piecewise((-1, position < 0.5), (-3, True)),
            "downwards, of 1 kN/m where position < 0.5, 3 kN/m elsewhere.",
            7.5,
        ),
        (sp.Piecewise((-4, (position > 0.25) & (position < 0.75)), (0, True)), " and position ", 6),
        (2 * sp.Heaviside(position - 0.5), "upwards, of 2 kN/m where position - 0.5 > 0, 0 kN/m", -4.5),
        (-1.23456 * position**2, "downwards, of 1.23456 position^2 kN/m.", 1.5 * 1.23456),
        (-1 - position**2, "downwards, of (position^2 + 1) kN/m.", 4.5),
        (-q * position**2 / 3, "downwards, of q position^2/3.", q / 2),
    ],
)
def test_a_varying_load_is_stated_as_it_is(load, words, reaction):
    s = simple_beam()
    s.load("AB", qy=load)
    variant = posed(s)
    assert words in repr(variant)
    assert ("Here position" in repr(variant)) == ("position" in words)
    assert float(variant.answers[0] / reaction) == pytest.approx(1)
    printed = column(box for box, _ in problem_strips(problem_of(variant), 480, 10)).ink()
    assert not {"begin", "cases", "θ"} & {mark.text for _, _, mark in printed if isinstance(mark, Run)}


def test_slope_is_explained_as_the_solver_reads_it_on_a_member_drawn_leftwards():
    s = Structure()
    s.node("A", 0, 0)
    s.node("B", 8, 0)
    s.parabola("B", "A", -2, name="cable", EI=1000 / sp.cos(slope))
    s.fix("A")
    s.load("cable", qy=3 * sp.cos(slope))  # downwards, 3 for each unit of span
    variant = posed(s, ("A", "fy"))
    _, shape, loads, rigidities, _ = repr(variant).splitlines()
    assert variant.answers == pytest.approx((24,))
    assert shape.startswith("Member cable runs from B to A. Member cable is a parabola that passes 2 m below")
    assert "downwards, of - 3 cos(slope) kN/m. Here slope" in loads
    assert "walking along cable from B to A" in loads
    assert "EI = 1000/cos(slope) kN m². Here slope" in rigidities
    assert "walking along cable from A to B" in rigidities


def test_two_equal_loads_are_both_stated():
    s = simple_beam()
    s.load("AB", qy=-2)
    s.load("AB", qy=-2)
    assert repr(posed(s)).count("a uniform load of 2 kN/m downwards on AB") == 2


@pytest.mark.parametrize("assumptions", [{}, {"positive": True}])
def test_a_distance_is_positive_whatever_the_symbols_are_called(assumptions):
    a, z = sp.symbols("a z", **assumptions)
    s = Structure()
    for name, place in (("A", 0), ("C", a), ("B", z)):
        s.node(name, place, 0)
    s.beam("A", "C")
    s.beam("C", "B")
    s.fix("A")
    s.force("CB", fy=-P, at=sp.Rational(1, 4))
    assert "at z/4 - a/4 from C" in repr(posed(s, ("A", "m")))


def test_a_symbolic_angle_is_stated_by_its_name():
    s = Structure()
    s.node("A", R, 0)
    s.node("B", R * sp.cos(alpha), R * sp.sin(alpha))
    s.arc("A", "B", (0, 0), clockwise=False)
    s.fix("A")
    s.force("B", fy=-P)
    text = repr(posed(s, ("AB", "N", sp.Rational(1, 3))))
    assert "arc of α, with radius R" in text
    assert "at an angle of α/3 from A" in text


def test_a_question_may_ask_at_a_symbolic_place():
    s = simple_beam(L)
    s.load("AB", qy=-q)
    moment = posed(s, ("AB", "M", x / L))
    flow = posed(profiles.channel(b, 2 * b, t), ("AB", "shear_flow", x / b))
    assert moment.check(1, "q x (L - x)/2").correct
    assert flow.check(1, "-3 V x/(8 b^2)").correct
    for variant in (moment, flow):
        assert "at x from A" in repr(variant)
        assert variant.solution().steps[-1].title == "Answers"


def test_a_side_is_named_only_where_the_force_jumps():
    s = simple_beam()
    s.force("AB", fy=-6, at=0.25)
    s.couple("AB", m=1, at=0.75)
    variant = posed(s, *(("AB", force, at) for at in (0.25, 0.75) for force in "TM"))
    prompts = repr(variant).splitlines()[-4:]
    assert ["on the side towards B" in prompt for prompt in prompts] == [True, False, False, True]


def test_a_structure_that_lies_flat_has_no_underside_in_its_plane():
    s = Structure(EI=10, GJ=10)
    s.node("A", 0, 0)
    s.node("B", 3, 0)
    s.beam("A", "B")
    s.fix("A")
    s.force("B", fy=1, fz=-2)
    text = repr(posed(s, ("AB", "uy", "max"), ("AB", "M", 0)))
    assert "the greatest displacement along AB, positive along y" in text
    assert "walking from A to B (seen from above)" in text


def test_the_inertia_of_a_strip_has_a_solution():
    variant = posed(profiles.strip(60, 2), "Iy", "J")
    assert variant.answers == pytest.approx((2 * 60**3 / 12, 60 * 2**3 / 3))
    assert variant.solution().steps[-1].title == "Answers"


def test_the_steps_to_a_shear_centre_start_from_a_stated_origin():
    variant = posed(profiles.channel(b, 2 * b, t), ("A", "shear_center_x"))
    assert "From the origin C" in repr(variant)
    assert variant.answers == (-3 * b / 8 - b,)
    assert "e_x = x_S - x_A" in repr(variant.solution())
    assert "A lies at (50 mm, 0 mm)" in repr(posed(profiles.tube(50, 2), "Ix"))
