import json
import subprocess
import sys
from pathlib import Path

import nbformat

TOOL = Path(__file__).resolve().parents[2] / "tools" / "refresh_notebooks.py"


def write(path, code):
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), path)
    return path


def test_notebooks_are_saved_the_same_each_time_and_a_failing_one_is_left_alone(tmp_path):
    code = "import ipywidgets\nipywidgets.IntSlider(3)"
    first, second = write(tmp_path / "a.ipynb", code), write(tmp_path / "b.ipynb", code)
    failing = write(tmp_path / "c.ipynb", "1 / 0")
    before = failing.read_bytes()

    result = subprocess.run([sys.executable, TOOL, failing, first, second], capture_output=True, text=True)

    assert result.returncode == 1
    assert "c.ipynb: FAILED" in result.stderr
    assert failing.read_bytes() == before
    assert first.read_bytes() == second.read_bytes()
    [output] = json.loads(first.read_bytes())["cells"][0]["outputs"]
    assert output["data"] == {"text/plain": ["IntSlider(value=3)"]}
