"""Printing on streams that lack Greek letters and signs."""

import codecs
import io
import os
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pytest
import sympy as sp

import scienza
from scienza import ModelError, Structure, check, exercise, explore, force_method, show
from scienza.streams import SPELL, printable

α = sp.Symbol("α", positive=True)


def printed(make, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="\n")
    with redirect_stdout(stream):
        print(make(), end="", flush=True)
    return stream.buffer.getvalue().decode(encoding)


def propped():
    s = Structure()
    s.node("A", 0, 0)
    s.node("Ω", 4, 0)
    s.beam("A", "Ω")
    s.fix("A")
    s.roller("Ω")
    s.load("AΩ", qy=-α)
    return s


def inclined():
    s = Structure()
    s.node("A", 0, 0)
    s.node("B", sp.cos(α), sp.sin(α))
    s.beam("A", "B")
    s.fix("A")
    return s


@pytest.mark.parametrize(
    ("text", "in_ascii", "in_cp1252"),
    [
        ("−2.5×10⁻⁵", "-2.5*10^-5", "-2.5×10^-5"),
        ("10¹⁴ + 10⁴²", "10^14 + 10^42", "10^14 + 10^42"),
        ("2πR²L", "2 pi R^2 L", "2 pi R²L"),
        ("αΔT sin²θ", "alpha Delta T sin^2 theta", "alpha Delta T sin² theta"),
        ("η₁₂X₂ ≤ φ_B", "eta_12 X_2 <= phi_B", "eta_12 X_2 <= phi_B"),
        ("P√2/2 ≠ √(a + b) ≈ √π", "P sqrt(2)/2 != sqrt(a + b) ~ sqrt(pi)", None),
        ("∫_0^ℓ M̄ ds → ∞", "integral_0^l M_bar ds -> infinity", None),
        ("30° città 2½", "30 deg citta 2 1/2", "30° città 2½"),
        ("a ≢ b", r"a \N{NOT IDENTICAL TO} b", None),
    ],
)
def test_what_a_stream_lacks_is_spelt(text, in_ascii, in_cp1252):
    assert printed(lambda: printable(text), "ascii") == in_ascii
    assert printed(lambda: printable(text), "cp1252") == (in_cp1252 or in_ascii)
    assert printed(lambda: printable(text), "utf-8") == text


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: force_method(propped()), "eta_11"),
        (lambda: force_method(propped()).to_markdown(), "Omega"),
        (lambda: propped().solve(), "Reaction at Omega: fx = 0, fy = 3*alpha/2"),
        (lambda: propped().solve().reaction("Ω"), "fy=3*alpha/2"),
        (lambda: inclined().solve().notes, "alpha"),
        (lambda: show(H=α), "H = alpha"),
        (lambda: check("π", 1), "Read as: pi"),
        (lambda: check("π", 1).feedback, "factor of pi"),
        (lambda: explore(propped(), α=(1, 3)), "alpha = 2"),
        (lambda: exercise("arches").variant.solution(), "Step 1"),
        (lambda: ModelError("Not −1."), "Not -1."),
    ],
)
def test_everything_prints_in_cp1252(make, words):
    assert words in printed(make, "cp1252")


def test_a_file_gets_the_true_text_whatever_the_terminal():
    worked, file = force_method(propped()), io.StringIO()
    printed(lambda: print(worked, file=file), "cp1252")
    assert "η_11" in file.getvalue()


def test_a_file_of_ones_own_can_ask_for_the_spelling(tmp_path):
    (tmp_path / "steps.txt").write_text("−η 10¹⁴", encoding="cp1252", errors=SPELL)
    assert (tmp_path / "steps.txt").read_text("cp1252") == "-eta 10¹ (read ^14)"


def test_a_stream_that_cannot_be_taught_is_given_spelt_text():
    stream = codecs.getwriter("cp1252")(io.BytesIO())
    stream.encoding = "cp1252"
    with redirect_stdout(stream):
        print(show(H=α))
    assert stream.getvalue() == b"H = alpha\n"


def test_import_leaves_the_streams_alone_and_the_command_spells_its_errors():
    code = (
        "import sys, scienza.cli; print(sys.stdout.errors, 'IPython' in sys.modules); "
        "scienza.cli.main(['sheet', '\\u03c0'])"
    )
    environment = os.environ | {"PYTHONIOENCODING": "cp1252:strict"}
    root = Path(scienza.__file__).parents[1]
    done = subprocess.run([sys.executable, "-c", code], env=environment, cwd=root, capture_output=True)
    assert done.stdout.split() == [b"strict", b"False"]
    assert b"'pi'" in done.stderr
