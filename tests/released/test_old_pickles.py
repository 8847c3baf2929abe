"""models.pickle was written by the first release: a propped cantilever, a drawn section and a table."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import sympy as sp

from scienza import CellTable, Structure, ThinSection

FILE = Path(__file__).with_name("models.pickle")


def test_models_pickled_by_the_first_release_open_whole():
    beam, section, table = pickle.loads(FILE.read_bytes()).values()
    assert [type(beam), type(section), type(table)] == [Structure, ThinSection, CellTable]
    L, q = sp.symbols("L q", positive=True)
    assert beam.solve().reaction("B").fy == 3 * q * L / 8
    assert beam.solve().displacement("B").rotation == q * L**3 / (48 * 2)
    assert section.area == pytest.approx(0.01 * (7 + float(sp.pi) / 2))
    assert pytest.approx(4 * 400**2 / 80) == table.J
    beam.node("C", 2 * L, 0)
    beam.beam("B", "C")
    assert pickle.loads(pickle.dumps(beam)).classify().redundancy == 1


def test_they_open_before_scienza_is_imported():
    program = "import pickle, sys; print(pickle.load(open(sys.argv[1], 'rb'))['table'])"
    run = subprocess.run([sys.executable, "-c", program, FILE], capture_output=True, text=True, check=True)
    assert run.stdout == "CellTable(walls: 1, cells: 1)\n"
