"""A notebook that is run again, saved with a hook of the user's own, and made to fail."""

import json

import pytest
from playwright.sync_api import expect

BAR = """\
from ipywidgets import HBox
from sympy import symbols
from scienza import Structure, explore
from scienza.classroom.panel import open_panels

s = Structure()
s.node("A", 0, 0); s.node("B", 2, 0); s.beam("A", "B"); s.fix("A")
s.temperature("AB", symbols("x", positive=True), uniform=30)
made = []

def panel(low, high):
    made.append(explore(s, x=(low, high, low), view="model", show={"u": lambda r: r.displacement("B").ux}))
    return made[-1]
"""
HOOK = """\
def sign(model, **_):
    if model["type"] == "notebook":
        model["content"]["metadata"]["signed"] = True

c.ContentsManager.pre_save_hook = sign
"""


@pytest.fixture
def own_hook(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("config")
    (folder / "jupyter_server_config.py").write_text(HOOK)
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", str(folder))


def test_reruns_hooks_and_errors(own_hook, lab):
    path = lab.write(
        "bar.ipynb",
        BAR,
        "row = HBox([panel(1e-5, 2e-5)]); panel(1e-6, 1e-1)",
        "row",
        "made[0].sliders['x'].value = 1.5e-5; print([each in open_panels() for each in made])",
        "made[1]",
        's.pin("b")',
    )
    lab.open("bar.ipynb")
    page = lab.page

    def run(index):
        page.evaluate(
            "index => { window.jupyterapp.shell.currentWidget.content.activeCellIndex = index; }", index
        )
        lab.command("notebook:run-cell")
        return page.locator(f".jp-Cell[data-windowed-list-index='{index}'] .jp-OutputArea")

    run(0)
    expect(run(1)).to_contain_text("u = 6×10⁻⁵")  # 2 × 30 x
    row = run(2)
    expect(row).to_contain_text("u = 6×10⁻⁴")
    expect(run(1)).to_contain_text("u = 6×10⁻⁵")
    expect(run(3)).to_contain_text("[True, False, True, True]")  # the first is still shown, in the old row
    expect(row).to_contain_text("u = 9×10⁻⁴")
    expect(row.locator(".widget-readout")).to_have_text("1.50")
    row.locator(".noUi-handle").press("End")
    expect(row).to_contain_text("u = 0.0012")

    reopened = run(4)
    reopened.locator(".noUi-handle").press("End")
    expect(reopened).to_contain_text("u = 6")
    expect(reopened).to_contain_text("x = 0.1")

    error = run(5)
    expect(error).to_contain_text("ModelError: There is no node")
    assert error.inner_text().split()[:7] == ["Line", "1", "of", "the", "cell:", 's.pin("b")', "ModelError:"]

    lab.command("docmanager:save")
    assert json.loads(path.read_bytes())["metadata"]["signed"]
    assert b"widget-view" not in path.read_bytes()
