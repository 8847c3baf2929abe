"""Run each lesson, then move every slider of every panel to both ends, in every view."""

from pathlib import Path

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

LESSONS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))

SWEEP = """
from ipywidgets import FloatLogSlider
from scienza.classroom.panel import open_panels

assert any(panel.sliders for panel in open_panels()), "This lesson has no sliders."
for number, panel in enumerate(open_panels(), 1):
    for view in panel.view.options:
        panel.view.value = view
        opening, reason = panel.picture.value, panel.problem
        for name, slider in panel.sliders.items():
            where, pictures = f"Panel {number}, view {view}, slider {name}", []
            for end in (slider.min, slider.max):
                slider.value = slider.base**end if isinstance(slider, FloatLogSlider) else end
                pictures.append(panel.picture.value)
                assert "<svg" in pictures[-1], f"{where}: no picture"
                assert "= nan" not in pictures[-1] and "= inf" not in pictures[-1], f"{where}: not a number"
            assert pictures[0] != pictures[1], f"{where}: nothing changes"
            panel.reset()
            assert (panel.picture.value, panel.problem) == (opening, reason), f"{where}: does not recover"
"""


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_every_slider_reaches_both_ends(lesson):
    notebook = nbformat.read(lesson, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(SWEEP))
    # With no kernel folders to search, the only kernel is this interpreter's.
    kernel = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(notebook, kernel, timeout=600, store_widget_state=False)
    client.execute(cwd=str(lesson.parent), cleanup_kc=True)
    assert notebook.cells[-1].outputs == []
