"""The force method and composition as documents: their figures, their formulas and their LaTeX."""

import shutil
import subprocess

import pytest
import sympy as sp
from course import CASES, line
from matplotlib.mathtext import MathTextParser

from scienza import Structure, composition, force_method, saviotti
from scienza.drawing.lettering import plain
from scienza.text.blocks import Equation, Figure
from scienza.text.formats import as_text


def blocks(worked, kind):
    return [block for step in worked.steps for block in step.blocks if isinstance(block, kind)]


def labels(figure):
    return [[plain(label.text) for label in scene.labels] for scene in figure.draw().scenes]


def oddly_named():
    s = Structure(EI=sp.Symbol("E_I$"), EA=100)
    for name, x, y in (("a_1", 0, 0), ("<è>", 0, 3), ("$Ω&", 4, 3)):
        s.node(name, x, y)
    s.beam("a_1", "<è>", name="50%")
    s.beam("$Ω&", "<è>", name="{}#")
    s.fix("a_1")
    s.pin("$Ω&")
    s.load("{}#", qy=-sp.Symbol("x"))
    return s


def test_the_unit_diagrams_carry_their_formulas():
    L, q = sp.symbols("L q", positive=True)
    s = line("AB", L, fix="A", roller="B")
    s.load("AB", qy=-q)
    loaded, unit = map(labels, blocks(force_method(s, [("B", "fy")]).step("forces in the primary"), Figure))
    assert {"qL", "qL²/2"} <= set(loaded[0])  # the reactions
    assert "−qL²/2" in loaded[1]
    assert "X_1 = 1" in unit[0]
    assert "L" in unit[1]


def test_one_member_deforms_at_a_time():
    structure = CASES["portal_with_inclined_leg"].build(exact=False)[0]
    (figure,) = blocks(composition(structure, "D").step("shares"), Figure)
    assert [scene.title for scene in figure.draw().scenes] == ["CD deforms", "DB deforms", "All together"]


@pytest.mark.parametrize(
    "name", ["pinched_ring", "beam_on_three_springs", "semicircular_balcony", "king_post_truss"]
)
def test_every_figure_names_the_nodes(name):
    structure = CASES[name].build(exact=False)[0]
    node = list(structure._parts.nodes)[1]
    for worked in (force_method(structure), composition(structure, node)):
        for figure in blocks(worked, Figure):
            is_a_cut = "cut" in as_text(figure)  # it keeps only a part
            assert is_a_cut or all(node in scene for scene in labels(figure))


def test_a_symbol_called_x_does_not_clash_with_the_variable():
    assert ", z from " in repr(force_method(oddly_named()))


def test_mathtext_reads_every_equation():
    for equation in blocks(force_method(CASES["parabolic_arch"].build(exact=True)[0]), Equation)[:8]:
        for text in equation.lines:
            assert MathTextParser("path").parse(f"${text.tex}$").width < 700


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdfLaTeX")
def test_odd_names_compile(tmp_path):
    moved = composition(oddly_named(), "<è>")
    for index, worked in enumerate([force_method(oddly_named()), moved, moved.slices(3)]):
        worked.save(tmp_path / f"{index}.tex")
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", f"{index}.tex"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert run.returncode == 0, run.stdout


def test_formulas_too_long_to_read_end_the_steps_but_not_the_method():
    sizes = sp.symbols("a b c d e f", positive=True)
    s = line("ABCDEFG", *sizes, fix="AG", roller="BCDEF")
    for index, member in enumerate(["AB", "BC", "CD", "DE", "EF", "FG"]):
        s.load(member, qy=-sp.Symbol(f"q{index}"))
    worked = force_method(s)
    assert repr(worked).endswith("Give the symbols numbers to see the rest.")
    equal = dict.fromkeys(worked.values[0].free_symbols, 1)
    assert worked.values[0].xreplace(equal) == sp.Rational(1, 12)


def test_a_load_is_told_from_the_letters_of_the_method():
    L, M0, M1 = sp.symbols("L M_0 M1", positive=True)
    propped = line("AB", L, fix="A", roller="B")
    propped.couple("B", m=M0)
    assert "M_0(x) = M_0\n" in repr(force_method(propped, [("B", "fy")]))
    simple = line("AB", L, pin="A", roller="B")
    simple.couple("A", m=M1)
    assert r"\bar{M}_{1} = - M_{1}" in saviotti(simple).to_markdown()
    assert "M\N{COMBINING MACRON}_1 = - M_1" in repr(saviotti(simple))


def test_a_step_keeps_its_key_when_its_number_changes():
    L, q = sp.symbols("L q", positive=True)
    numbers = []
    for supports in ({"pin": "A", "roller": "B"}, {"fix": "A", "roller": "B"}):
        s = line("AB", L, **supports)
        s.load("AB", qy=-q)
        worked = saviotti(s)
        assert len({step.key for step in worked.steps}) == len(worked.steps)
        (step,) = worked.step("second-integration").steps
        assert step.title == "Second integration: rotation and deflection"
        numbers.append(step.number)
    assert numbers == [4, 3]
