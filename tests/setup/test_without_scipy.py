"""SciPy and ReportLab are loaded only where they are needed, and a browser has neither."""

import subprocess
import sys

import pytest
from course import frame

from scienza import ModelError
from scienza.arithmetic import linear

COURSE = """
import sys
import sympy as sp
from scienza import Structure, exercise, force_method, position

s = Structure(EI=2.0, nodes={"A": (0, 0), "B": (4, 0)})
s.beam("A", "B"); s.fix("A"); s.roller("B"); s.load("AB", qy=-sp.cosh(position))
s.solve()
force_method(s).to_markdown()
exercise("arches")._repr_mimebundle_()
print(*sys.modules)
"""


def test_a_problem_of_the_course_and_its_answer_box_load_neither():
    loaded = subprocess.run([sys.executable, "-c", COURSE], capture_output=True, text=True, check=True).stdout
    assert "matplotlib" in loaded.split()
    assert not {"scipy", "reportlab"} & set(loaded.split())


@pytest.fixture
def long_beam(monkeypatch):
    """Forty equal spans between two clamps, each of which is as if clamped at both of its ends."""
    for name in ("scipy", "scipy.sparse"):
        monkeypatch.setitem(sys.modules, name, None)
    s = frame({f"N{n}": (3.0 * n, 0) for n in range(41)}, fix=["N0", "N40"], EI=2e4, EA=1e6)
    for n in range(40):
        s.beam(f"N{n}", f"N{n + 1}", name=f"span {n}")
        s.load(f"span {n}", qy=-8.0)
        if n:
            s.roller(f"N{n}")
    return s


def test_numpy_solves_a_larger_model_when_scipy_is_absent(long_beam):
    assert long_beam.solve().reaction("N0").m == pytest.approx(8 * 3**2 / 12, rel=1e-12)


def test_a_model_too_large_for_numpy_asks_for_scipy(long_beam, monkeypatch):
    monkeypatch.setattr(linear, "LARGEST_WITHOUT_SCIPY", 100)
    with pytest.raises(ModelError, match="needs SciPy"):
        long_beam.solve()
