"""Springs in joints, slides and misfits, in pictures, on sliders and in exercises."""

import pytest
import sympy as sp
from matplotlib.figure import Figure

from scienza import Exercise, Structure, explore, force_method
from scienza.api.structure import frame_of
from scienza.drawing.methods.released import Released
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.force_method import Primary, Statics
from scienza.mechanics.planes import IN_PLANE

P, k, d, theta = sp.symbols("P k d theta", positive=True)


def propped(kr=k):
    s = Structure(EI=600, EA=9000, nodes={"A": (0, 0), "B": (3, 0), "C": (6, 0)})
    s.chain("A", "B", "C")
    s.fix("A")
    s.roller("C")
    s.hinge("B", kr=kr)
    s.force("B", fy=-12)
    return s


def prop(kr):
    """η₁₀/η₁₁ with the prop for the redundant."""
    return 5 * 12 * 27 / (6 * 600) / (8 * 27 / (3 * 600) + 9 / kr)


def test_a_stiffness_slides_down_to_a_plain_hinge():
    panel = explore(propped(), k=(0, 1000, 500))
    for kr, expected in ((500, prop(500)), (0, 0), (20, prop(20))):
        panel.sliders["k"].value = kr
        assert panel.readings["V_C"] == pytest.approx(expected, abs=1e-12)


def test_a_slider_that_leaves_a_mechanism_says_so():
    s = propped()
    s.release("AB", "A", "T", k=k)
    panel = explore(s, k=(0, 1000, 500))
    panel.sliders["k"].value = 0
    assert "mechanism" in panel.problem


@pytest.mark.parametrize("what", ["model", "deformed"])
def test_stiffnesses_and_misfits_are_labelled(what):
    s = propped(250.0)
    s.release("AB", "A", angle=0.5, k=75)
    s.misfit("BC", -0.02)
    ax = s.solve().plot(what, Figure().subplots())
    assert {"k = 250", "k = 75", "BC: 0.02 too short"} <= labels_of(ax)


def labels_of(ax):
    return {label.get_text() for label in ax.texts}


def test_a_spring_leaves_the_primary_structure_with_its_moment():
    assert force_method(propped()).redundants == (("BC", "M", 0),)
    assembly = Assembly(frame_of(propped()), IN_PLANE)
    assembly.load()
    released = Released(assembly, Primary(Statics(assembly)).redundants, 1)
    assert released.whole.parts.hinge_springs
    assert not released.sketch.parts.hinge_springs


def test_the_statement_gives_each_joint_and_misfit_with_its_unit():
    s = propped()
    s.release("AB", "A", "M", k=800)
    s.release("AB", "A", angle=theta, k=70)
    s.release("BC", "C", "T", k=90)
    s.release("BC", "C", angle=0)
    s.misfit("AB", -d)
    text = repr(Exercise(s, [("C", "fy")], k=400, d=0.02, theta=sp.pi / 6).variant())
    for datum in [
        "At B, a hinge with a rotational spring of stiffness 400 kN m/rad joins AB and BC.",
        "At A, AB carries its bending moment through a rotational spring of stiffness 800 kN m/rad.",
        "At A, the end of AB slides at 30° anticlockwise from the horizontal against a spring",
        "against a spring of stiffness 70 kN/m.",
        "At C, BC carries its shear force through a spring of stiffness 90 kN/m.",
        "At C, the end of BC slides freely horizontally.",
        "AB was made 0.02 m too short",
        "EI = 600 kN m²",
    ]:
        assert datum in " ".join(text.split())
    assert "There is a hinge" not in text


def test_an_exercise_is_answered_with_the_spring():
    variant = Exercise(propped(), [("C", "fy")], k=400).variant()
    assert [float(answer) for answer in variant.answers] == pytest.approx([prop(400)])
