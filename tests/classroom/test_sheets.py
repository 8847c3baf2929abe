import csv
import shutil
import subprocess
from pathlib import Path

import pytest
import sympy as sp

from scienza import Exercise, ModelError, Question, profiles, sheet
from scienza.classroom.printing.blocks import strips
from scienza.classroom.printing.boxes import Run, column
from scienza.classroom.printing.maths import formula
from scienza.classroom.printing.pdf import HEIGHT, paginate
from scienza.classroom.sheets.folder import FILES
from scienza.cli import main
from scienza.text.blocks import Equation, Matrices, Sentence, Table
from scienza.text.formulas import Math

# A cantilever of length 2, whose clamp gives the couple -2 P: six problems in all.
OWN = """\
from sympy import symbols
from scienza import Exercise, Structure

P = symbols("P", positive=True)
s = Structure()
s.node("A_$1", 0, 0); s.node("<é&Ω>", 2, 0); s.beam("A_$1", "<é&Ω>"); s.fix("A_$1"); s.force("<é&Ω>", fy=P)
own = Exercise(s, [("A_$1", "m")], title="=1+1; città", P=[0.25, 1.25, 2.25, 3.25, 4.25, 5.25])
"""


@pytest.fixture
def own(tmp_path):
    path = tmp_path / "own.py"
    path.write_text(OWN, encoding="utf-8")
    return path


def rows(folder, delimiter=","):
    with (folder / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def pages(path):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext (Poppler) is not installed")
    text = subprocess.run(["pdftotext", "-enc", "UTF-8", path, "-"], capture_output=True, check=True).stdout
    return [" ".join(page.split()) for page in text.decode().split("\f")[:-1]]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_three_files_agree_and_names_stay_as_typed(own, tmp_path, capsys):
    names = tmp_path / "class.txt"
    names.write_text("Niccolò D'Amico\n\n-Ψ_$x$\n@b, c\n", encoding="utf-16")
    out = tmp_path / "new" / "folder"
    assert main(["sheet", str(own), "--names", str(names), "--out", str(out), "--no-decimal-comma"]) == 0
    assert "3 of 3" in capsys.readouterr().out
    key = rows(out)
    assert (out / "key.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert [row["student"] for row in key] == ["Niccolò D'Amico", "'-Ψ_$x$", "'@b, c"]
    assert {(row["exercise"], row["unit"]) for row in key} == {("'=1+1; città", "kN m")}
    assert len({row["answer"] for row in key}) == 3
    solutions = " ".join(pages(out / "solutions.pdf"))
    for row, page in zip(key, pages(out / "problems.pdf"), strict=True):
        assert row["student"].lstrip("'") in page
        assert f"{-float(row['answer']) / 2:g} kN upwards at <é&Ω>" in page
        assert "clamp at A_$1" in page
        assert row["answer"].replace("-", "−") not in page
        assert row["answer"].replace("-", "−") in solutions


def test_a_key_for_an_italian_spreadsheet(own, tmp_path):
    sheet(own, 6, out=tmp_path, decimal_comma=True)
    assert {row["answer"] for row in rows(tmp_path, ";")} == {f"-{2 * n},5" for n in range(6)}


def test_no_formula_in_the_key_starts_like_a_spreadsheets(tmp_path):
    sheet("start-here", 2, out=tmp_path, only=2, decimal_comma=False)
    answers = [row["answer"] for row in rows(tmp_path)]
    assert any(answer.startswith("−") for answer in answers)
    assert not any(answer.startswith(("-", "'")) for answer in answers)


def test_the_key_writes_a_formula_as_a_book_does(tmp_path):
    P, R = sp.symbols("P R", positive=True)
    own = Exercise(profiles.tube(R, R / 20), ["area", Question("Any.", lambda _: P * (sp.pi - 4) * R**2)])
    sheet(own, 1, out=tmp_path, decimal_comma=True)
    assert [(row["answer"], row["decimal form"]) for row in rows(tmp_path, ";")] == [
        ("πR²/10", "0,3142 R²"),
        ("PR²(π − 4)", "−0,8584 PR²"),
    ]


def test_the_same_seed_gives_the_same_files(tmp_path):
    for folder, students, seed in (("a", 2, 4), ("b", 2, 4), ("c", 2, 5), ("d", 3, 4)):
        sheet("open-sections", students, seed, tmp_path / folder, decimal_comma=False)
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    assert rows(tmp_path / "a") != rows(tmp_path / "c")
    assert rows(tmp_path / "a") == [row for row in rows(tmp_path / "d") if row["sheet"] != "3"]


def test_nothing_is_overwritten_unless_asked(own, tmp_path):
    out = tmp_path / "out"
    out.mkdir()
    (out / "key.csv").write_text("marks")
    with pytest.raises(ModelError, match="--overwrite"):
        sheet(own, 1, out=out)
    assert contents(out) == {"key.csv": b"marks"}
    sheet(own, 1, out=out, overwrite=True)
    assert contents(out).keys() == {*FILES, "key.xlsx"}


def test_a_file_that_cannot_be_replaced_leaves_the_old_ones(own, tmp_path, monkeypatch):
    out, replace = tmp_path / "out", Path.replace
    sheet(own, 1, out=out)
    before = contents(out)

    def locked(source, target):
        if source.name == "new-key.csv":
            raise PermissionError(target)
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(PermissionError):
        sheet(own, 2, out=out, overwrite=True)
    assert contents(out) == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["own.py", "--students", "7"], "Too few different problems: 6 for 7 students"),
        (["own.py", "--students", "0"], "1 to 500 students"),
        (["own.py", "--students", "501"], "1 to 500 students"),
        (["own.py", "--only", "2"], "no exercise number 2"),
        (["own.py", "--out", "own.py/sheets"], "is a file"),
        (["own.py", "--names", "empty.py"], "not a list of names"),
        (["own.py", "--names", "class.txt"], "sheet: class.txt: "),
        (["missing.py"], "no file missing.py"),
        (["empty.py"], "defines no exercise"),
        (["broken.py"], "broken.py, line 2: NameError"),
        (["archs"], "arches (5)"),
    ],
)
def test_a_refusal_is_one_line_and_writes_nothing(arguments, message, own, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("empty.py").touch()
    Path("broken.py").write_text("\nunknown\n")
    assert main(["sheet", *arguments]) == 1
    assert message in capsys.readouterr().err
    assert not Path("sheets").exists()


def test_a_formula_has_its_letters_in_their_places():
    runs = {
        m.text: (at, m.size)
        for at, _, m in formula(Math(r"\eta_{1}^{2} = \frac{a}{b}"), 10).ink()
        if isinstance(m, Run)
    }
    assert runs.keys() == set("η12=ab")
    assert runs["1"][0].imag < runs["η"][0].imag < runs["2"][0].imag
    assert runs["b"][0].imag < 0 < runs["a"][0].imag
    assert runs["η"][0].real < runs["2"][0].real < runs["="][0].real < runs["a"][0].real
    assert runs["1"][1] < runs["a"][1] == 10


LONG = " + ".join(rf"\frac{{x^{{{n}}}}}{{7}}" for n in range(90))
CELL = Sentence((Math(LONG),))


@pytest.mark.parametrize(
    "block",
    [
        Equation((Math(LONG),)),
        Sentence(("w" * 300, Math(LONG), " end.")),
        Matrices((((Math("x"),) * 60,) * 90,)),
        Table((CELL,) * 4, ((CELL,) * 4,) * 9),
    ],
)
def test_nothing_runs_off_the_page(block):
    laid = strips(block, 400, 10)
    assert 100 < column(box for box, _ in laid).width <= 400 + 1e-6
    assert all(page.extent <= HEIGHT + 1e-6 for page in paginate(laid))
