"""Nothing that is shown depends on the last bits of a float."""

import warnings

import numpy as np
import pytest
from course import CASES
from perturbation import perturbed

from scienza import (
    ModelError,
    Structure,
    bredt,
    composition,
    equilibrium,
    flow_equations,
    force_method,
    ideas,
    influence_line,
    jourawski,
    maceri,
    open_torsion,
    position,
    profiles,
    saviotti,
    sectorial_areas,
)
from scienza.arithmetic.echelon import Echelon
from scienza.arithmetic.floating import Floating
from scienza.classroom.exercises.bank import family
from scienza.drawing import picture
from scienza.text.blocks import Figure

SECTIONS = {
    "angle": lambda: profiles.angle(10.0, 10.0, 0.5),
    "channel": lambda: profiles.channel(10.0, 20.0, 0.5),
    "z_section": lambda: profiles.z_section(10.0, 20.0, 0.5),
    "i_section": lambda: profiles.i_section(10.0, 20.0, 0.5),
    "box": lambda: profiles.box(0.4, 0.2, 0.01, 0.02),
    "three_cells": lambda: profiles.multicell_box(3, 20.0, 20.0, 1.0),
    "tube": lambda: profiles.tube(1.0, 0.02),
    "slit_tube": lambda: profiles.slit_tube(1.0, 0.02),
}


def structure_views(s):
    """Calls that give everything there is to see of a structure."""
    solution, node, member = s.solve(), list(s._parts.nodes)[1], next(iter(s._parts.members))
    yield lambda: solution
    yield s.plot
    for quantity in ("N", "T", "M", "Mt", "Mb", "uy"):
        yield lambda quantity=quantity: solution.extremes(quantity)
    for what in ("reactions", "N", "T", "M", "Mt", "Mb", "deformed", "thrust"):
        yield lambda what=what: solution.plot(what)
    for method in (equilibrium, force_method, saviotti):
        yield lambda method=method: method(s)
    yield lambda: composition(s, node)
    yield lambda: influence_line(s, (member, "M", 0.5))


def section_views(section):
    yield section.plot
    yield lambda: section.torsion(3.0, 80.0)
    for what in ("flow", "stress", "warping"):
        yield lambda what=what: section.torsion(3.0, 80.0).plot(what)
    yield lambda: section.shear(0, 1.0).plot("flow")
    for method in (bredt, flow_equations, maceri, open_torsion):
        yield lambda method=method: method(section, Mt=3.0, G=80.0)
    yield lambda: sectorial_areas(section)
    yield lambda: jourawski(section, 0, 1.0)


def all_shown(name):
    """The lines of text, and each figure's labels with their places in points."""
    if name in SECTIONS:
        views = section_views(SECTIONS[name]())
    else:
        views = structure_views(CASES[name].build(exact=False)[0])
    lines, pictures = [], []
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        patch.setattr(
            picture.Picture, "plot", lambda self, ax=None: pictures.append(self)
        )  # nothing is painted
        for view in views:
            try:
                shown = view()
            except ModelError as error:
                shown = error
            lines += repr(shown).splitlines()
            for step in getattr(shown, "steps", ()):
                pictures += [block.draw() for block in step.blocks if isinstance(block, Figure)]
    pages = [each.page() for each in pictures]
    return lines, [[(text.text, text.box.middle) for text in page.texts] for page in pages]


def differences(first, second):
    (lines, figures), (other_lines, other_figures) = first, second
    found = [pair for pair in zip(lines, other_lines, strict=True) if pair[0] != pair[1]]
    for labels, others in zip(figures, other_figures, strict=True):
        if [text for text, _ in labels] != [text for text, _ in others]:
            found.append(([text for text, _ in labels], [text for text, _ in others]))
        else:
            moved = [(a, b) for a, b in zip(labels, others, strict=True) if abs(a[1] - b[1]) > 1e-3]
            found += [(labels[0][0], moved)] if moved else []
    return found


def test_the_perturbation_reaches_the_results_and_is_only_round_off():
    def thrust():
        return CASES["hinged_semicircle_with_force"].build(exact=False)[0].solve().reaction("A").fx

    moved = []
    for seed in range(5):
        with perturbed(seed):
            moved.append(thrust())
    assert len(set(moved)) > 1
    assert np.allclose(moved, thrust(), rtol=1e-13, atol=0)


@pytest.mark.parametrize("error", [0, 3e-16, -3e-16])
def test_a_pivot_of_a_tenth_of_the_largest_term_is_taken(error):
    system = Echelon(Floating())
    system.extend([{"x": 0.1 * (1 + error), "y": 1.0}])
    assert list(system.solved) == ["x"]


@pytest.mark.parametrize("error", [0, 3e-16])
def test_terms_that_cancel_leave_nothing_to_sway_the_next_pivot(error):
    system = Echelon(Floating())
    system.extend([{"x": 1.0, "y": 1.0, "z": 1.0}, {"y": 1.0, "z": 1.0 + error}, {"z": 1.0, "w": 1.0}])
    assert system.solved["x"] == {}


@pytest.mark.parametrize(("name", "number"), [("start-here", 3), ("arches", 3)])
def test_an_exercise_and_its_solution_read_the_same_with_other_round_off(name, number):
    def text():
        variant = family(name)[number - 1].variant(0)
        return repr(variant), repr(variant.solution())

    usual = text()
    for seed in (1, 4):
        with perturbed(seed):
            assert text() == usual


@pytest.mark.parametrize("name", ["gerber_beam_with_force_on_hinge", "beam_on_three_springs", "i_section"])
def test_steps_and_figures_are_the_same_with_other_round_off(name):
    usual = all_shown(name)
    for seed in (1, 2):
        with perturbed(seed):
            assert differences(usual, all_shown(name)) == []


def braced_frame(EI):
    s = Structure(EA=1e8, EI=EI, nodes={"A": (0, 0), "B": (0, 3.0), "C": (4.1, 3.3), "D": (4.7, 0)})
    s.chain("A", "B", "C", "D", "A", "C")
    s.beam("B", "D")
    s.pin("A")
    s.roller("D")
    return s


@pytest.mark.parametrize("EI", [1.0, 1e-3])
def test_strains_that_fit_leave_no_round_off_in_stiff_members(EI):
    heated, settled = braced_frame(EI), braced_frame(EI)
    members = ["AB", "BC", "CD", "DA", "AC", "BD"]
    for member in members:
        heated.temperature(member, 1.2e-5, uniform=30)
    settled.settle("D", uy=-0.01)
    for solution in (heated.solve(), settled.solve()):
        assert [solution.forces(member, 0.5).N for member in members] == [0] * 6
    assert heated.solve().displacement("D").ux == pytest.approx(4.7 * 1.2e-5 * 30)


def test_a_slight_misfit_beside_strains_that_fit_is_not_lost():
    alone, beside = braced_frame(1.0), braced_frame(1.0)
    beside.settle("D", uy=-0.01)
    for s in (alone, beside):
        s.misfit("AC", length=1e-11)
    assert pytest.approx(alone.solve().forces("AC", 0.5).N, rel=1e-4) == beside.solve().forces("AC", 0.5).N
    assert alone.solve().forces("AC", 0.5).N < 0


def test_the_axes_and_the_lever_arms_of_a_ring_are_the_same_with_other_round_off():
    def shown():
        ring = CASES["pinched_ring"].build(False)[0]
        blocks = [block for step in force_method(ring).steps for block in step.blocks]
        labels = [
            label.text
            for block in blocks
            if isinstance(block, Figure)
            for scene in block.draw().scenes
            for label in scene.labels
        ]
        return repr(force_method(ring, symmetry=True)), labels

    usual = shown()
    for seed in (5, 9):
        with perturbed(seed):
            assert shown() == usual


def test_a_gap_opens_at_a_load_whose_position_differs_in_its_last_bit():
    def gap(at):
        s = Structure(EI=1e4, nodes={"A": (0, 0), "B": (5.0, 0)})
        s.beam("A", "B")
        s.fix("A")
        s.roller("B")
        s.force("AB", fy=-10, at=at)
        return ideas.gap(s, ("AB", "M", 0.3)).picture.value

    assert gap(0.1 + 0.2) == gap(0.7 - 0.4) == gap(0.3)


def quarter_arch():
    s = Structure(EI=4e10, nodes={"A": (-400.0, 0), "B": (0, 400.0)})
    s.arc("A", "B", center=(0, 0))
    s.fix("A")
    s.load("AB", qy=-20.0, projected=True)
    return s


def guided_beam():
    s = Structure(EI=2e4, nodes={"A": (0, 0), "B": (4.0, 0), "C": (6.0, 0)})
    s.chain("A", "B", "C")
    s.slider("A", angle=np.pi / 2)
    s.roller("B")
    s.load("BC", qy=-12.0 * (1 - position))
    return s


def arch_that_rises_by_a_fifth():
    s = Structure(EI=900.0, nodes={"A": (0, 0), "B": (10.0, 0)})
    s.parabola("A", "B", rise=2.0)
    s.pin("A")
    s.pin("B")
    s.force("AB", fy=-7.0, at=0.3)
    return s


@pytest.mark.parametrize(
    ("idea", "model"),
    [("symmetry", quarter_arch), ("symmetry", guided_beam), ("thrust", arch_that_rises_by_a_fifth)],
)
def test_round_data_on_a_tie_give_an_idea_the_same_picture_with_other_round_off(idea, model):
    usual = getattr(ideas, idea)(model()).picture.value
    for seed in (1, 2, 3):
        with perturbed(seed):
            assert getattr(ideas, idea)(model()).picture.value == usual
