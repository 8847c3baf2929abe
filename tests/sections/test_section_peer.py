"""Against a mesh of the solid section. benchmarks/compare_sections.py has the full comparison."""

import runpy
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "benchmarks" / "compare_sections.py"


@pytest.mark.parametrize("name", ["skew, branched", "round nose, two cells", "box with fins"])
def test_agrees_with_sectionproperties(name):
    pytest.importorskip("sectionproperties")
    J, center, constant = runpy.run_path(str(SCRIPT))["differences"](name, thickness=0.02)
    assert J < 0.02
    assert center < 0.005
    assert constant < 0.05
