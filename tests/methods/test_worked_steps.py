import shutil
import subprocess

import numpy as np
import pytest
import sympy as sp
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from matplotlib.mathtext import MathTextParser

from scienza import ModelError
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Scene
from scienza.text.formulas import Math
from scienza.text.line_breaks import broken
from scienza.text.spelling import spelt
from scienza.text.typesetting import latex, with_decimal
from scienza.text.worked import Worked
from scienza.text.writer import listed, math

ODD = ["a_1", "$x$", "<b>&", "è", "Φα", "50% #1", "{}", "a|b", "\\input", "[*", "梁", "`a`"]
a, b, c, P = sp.symbols("a b c P", positive=True)
LONG = sp.expand((a + b + c) ** 5)


def picture():
    scene = Scene()
    scene.line([0, 1 + 1j])
    return Picture([scene])


class Sample(Worked):
    title = "A sample"

    def _write(self, page):
        page.step("names", "Names")
        page.say("Members {} carry $H = {}$.", listed(ODD), with_decimal(P / sp.pi))
        for name in ODD:
            page.equation("M_{{}} = {}", name, 1.5e-7)
        page.table(["member", Math("|M|")], [[name, P / 2] for name in ODD])
        page.figure(picture, "Member {}.", "a_1")
        page.step("long-formulas", "Long formulas")
        page.equation("X = {}", P * LONG / (LONG + 1))
        page.matrices((sp.eye(12) * P / 3).tolist(), [a] * 12, "=", [1.0] * 12)
        page.table(["n"], [[n] for n in range(60)])


def test_names_stay_text_in_markdown():
    text = Sample().to_markdown()
    assert "<b>" not in text
    assert "$x$" not in text
    assert r"\frac{P}{\pi} \approx 0.3183\,P" in text
    rows = [line for line in text.split("Step 2")[0].splitlines() if line.startswith("|")]
    assert [row.count("|") for row in rows] == [3] * (len(ODD) + 2)


def test_plain_text_spells_names_and_formulas():
    text = repr(Sample())
    assert all(name in text for name in ODD)
    assert "H = P/π ≈ 0.3183 P" in text


def test_steps_are_picked_by_number_or_word():
    assert repr(Sample().step(2)) == repr(Sample().step("long"))
    assert repr(Sample().step(2)).startswith("Step 2. Long formulas")
    assert Sample().step().steps[1].title == "Long formulas"
    with pytest.raises(ModelError, match=r"1\. Names; 2\. Long formulas"):
        Sample().step(3)


@pytest.mark.parametrize("formula", [LONG, LONG / (7 * P), P * (LONG + 1), LONG / (LONG + 1)])
def test_a_broken_formula_keeps_every_term_and_each_line_stands_alone(formula):
    lines = broken(math("X = {}", formula))
    assert len(lines) > 1
    for line in lines:
        MathTextParser("path").parse(f"${line.tex}$")
        assert len(spelt(line).replace(" ", "").replace("^", "")) < 70
    assert all(latex(term) in " ".join(line.tex for line in lines) for term in LONG.args)


def test_a_notebook_gets_text_and_pictures_as_separate_outputs():
    InteractiveShell.instance()
    with capture_output() as captured:
        Sample()._ipython_display_()
    InteractiveShell.clear_instance()
    kinds = [set(output.data) - {"text/plain"} for output in captured.outputs]
    assert kinds == [{"text/markdown"}, {"image/png"}, {"text/markdown"}]


@pytest.mark.parametrize("existing", ["my work.md", "my-work-md-1.png"])
def test_saving_never_overwrites_unless_told(tmp_path, existing):
    (tmp_path / existing).write_text("mine")
    with pytest.raises(ModelError, match="overwrite=True"):
        Sample().save(tmp_path / "my work.md")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(existing, "mine")]
    saved = Sample().save(tmp_path / "my work.md", overwrite=True)
    assert "![](my-work-md-1.png)" in saved.read_text("utf-8")
    assert (tmp_path / "my-work-md-1.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdfLaTeX")
def test_the_latex_compiles(tmp_path):
    Sample().save(tmp_path / "work.tex")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "work.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout
    assert "Overfull" not in run.stdout


def test_a_step_or_a_file_name_of_the_wrong_kind_is_explained():
    with pytest.raises(ModelError, match="The steps are"):
        Sample().step(np.array([1, 2]))
    with pytest.raises(ModelError, match="file name in quotes"):
        Sample().save(3)


def test_a_zero_right_side_is_not_left_alone_on_a_line():
    assert broken(Math(" + ".join(["aaaa"] * 6) + " = 0"), width=40)[-1].tex == "+ aaaa = 0"


def test_a_rule_is_given_once_and_a_brief_solution_has_none():
    class Twice(Worked):
        def _write(self, page):
            for number in (1, 2):
                page.step(f"part-{number}", "A part")
                page.explain("Add the terms.")
                page.equation("a = {}", number)

    assert repr(Twice()).count("Add the terms.") == 1
    assert repr(Twice().brief()).splitlines() == [
        "Step 1. A part",
        "    a = 1",
        "Step 2. A part",
        "    a = 2",
    ]


def test_equations_line_up_and_a_figure_stands_beside_them(tmp_path):
    class Cut(Worked):
        def _write(self, page):
            page.step("cut", "A cut")
            page.beside(picture, "The part.")
            page.equation("T = {}", P)
            page.equation("M = {}", P * a)

    assert r"\begin{aligned} T & = P \\[3pt] M & = P a \end{aligned}" in Cut().to_markdown()
    assert Cut().save(tmp_path / "cut.tex").read_text().count(r"\begin{minipage}") == 2
