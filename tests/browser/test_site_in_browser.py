"""The browser edition in Chromium. SCIENZA_PYODIDE names the folder of a Pyodide distribution."""

import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from practice import OWN, work_through

from scienza.classroom import lessons
from scienza.cli import main

PATIENCE = 600_000  # milliseconds, for a whole lesson on a busy machine
NOTEBOOK = "window.jupyterapp.shell.currentWidget"
BEAM = """\
from sympy import symbols
from scienza import Structure, explore, force_method, tutor

q, l = symbols("q l", positive=True)
s = Structure(EI=1, nodes={"A": (0, 0), "B": (l, 0)})
s.beam("A", "B"); s.fix("A"); s.roller("B"); s.load("AB", qy=-q)
explore(s, q=(0, 100, 12), l=6, view="M")
"""


@pytest.fixture(scope="module")
def address(tmp_path_factory, write_notebook):
    """A site in a folder of its host, and not at its root."""
    host, own = tmp_path_factory.mktemp("host"), tmp_path_factory.mktemp("own")
    write_notebook(own / "beam.ipynb", BEAM, 'tutor(force_method(s, [("B", "fy")]))')
    write_notebook(own / "practice.ipynb", OWN)
    options = ["--pyodide", os.environ["SCIENZA_PYODIDE"], "--add", *map(str, own.iterdir())]
    assert main(["site", str(host / "course"), *options]) == 0
    command = [sys.executable, "-u", "-m", "http.server", "--bind=127.0.0.1", "0"]
    with subprocess.Popen(
        command, cwd=host, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        port = server.stdout.readline().split()[5]  # Serving HTTP on 127.0.0.1 port 40123
        yield f"http://127.0.0.1:{port}/course/"
        server.terminate()


def status(page):
    return page.locator(".scienza-status")


def run_all(page, address, name):
    page.goto(f"{address}lab/index.html?path={name}")
    page.get_by_role("button", name="Run all cells", exact=True).click(timeout=PATIENCE)
    expect(status(page)).to_be_hidden()
    page.wait_for_function(
        f"[...{NOTEBOOK}.model.cells].every(cell => cell.executionState !== 'running')",
        timeout=PATIENCE,
        polling=500,
    )
    cells = [
        cell for cell in page.evaluate(f"{NOTEBOOK}.model.toJSON().cells") if cell["cell_type"] == "code"
    ]
    outputs = [output for cell in cells for output in cell["outputs"]]
    assert [out for out in outputs if out["output_type"] == "error" or out.get("name") == "stderr"] == []
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    return outputs


def test_the_link_opens_the_first_lesson_with_its_saved_pictures(page, address):
    page.context.route("**/scienza/*.whl", lambda route: route.abort())
    page.goto(address)
    expect(status(page)).to_contain_text("Python is starting")
    assert page.evaluate(f"{NOTEBOOK}.context.path") == "00-start-here.ipynb"
    expect(page.locator(".jp-OutputArea img").first).to_be_attached()
    expect(status(page)).to_contain_text("Python could not start")


def test_a_slider_and_the_tutor_work_and_an_edit_survives_a_reload(page, address):
    run_all(page, address, "beam.ipynb")
    picture = page.locator(".widget-html svg")
    expect(picture.get_by_text("−54", exact=True)).to_be_visible()  # ql²/8
    page.locator(".noUi-handle").press("ArrowRight")
    expect(picture.get_by_text("−58.5", exact=True)).to_be_visible()
    page.get_by_placeholder("Your result").fill("ql")
    page.keyboard.press("Enter")
    expect(page.locator(".jp-Cell-outputArea").last).to_contain_text("Line 2 of")

    page.locator(".jp-Cell .cm-content").last.click()
    page.keyboard.press("End")
    page.keyboard.type("  # my note")
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty", timeout=30_000)  # it is saved unasked
    page.reload()
    expect(page.locator(".jp-Cell .cm-content").last).to_contain_text("# my note")
    expect(status(page)).to_contain_text("Python is ready", timeout=PATIENCE)
    expect(page.locator(".jp-OutputArea img").first).to_be_visible()
    expect(page.locator(".jp-Notebook")).not_to_contain_text("model not found")
    assert page.outside == []


def test_an_edit_made_during_a_save_is_saved_too(page, address):
    page.goto(f"{address}lab/index.html?path=beam.ipynb")
    expect(status(page)).to_contain_text("Python is ready", timeout=PATIENCE)
    page.wait_for_timeout(5000)  # the kernel's start changes the notebook too, and that is saved first
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty", timeout=PATIENCE)
    page.evaluate(
        """async () => {
            const { context } = window.jupyterapp.shell.currentWidget;
            const { contents } = window.jupyterapp.serviceManager, save = contents.save;
            contents.save = (path, model) => {
                contents.save = save;
                context.model.cells.get(1).sharedModel.setSource("# my note");
                return save(path, model);
            };
            await context.save();
        }"""
    )
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty", timeout=PATIENCE)
    page.wait_for_timeout(5000)
    assert not page.evaluate(f"{NOTEBOOK}.model.dirty")  # a save is not itself taken for an edit
    page.reload()
    expect(page.locator(".jp-Cell .cm-content").last).to_contain_text("# my note", timeout=30_000)


def test_answering_an_exercise(page, address):
    run_all(page, address, "practice.ipynb")
    work_through(page, page.locator(".jp-Cell-outputArea").first)


@pytest.mark.parametrize("name", lessons.notebooks_in(lessons.ORIGINALS))
def test_a_lesson_runs_unedited(page, address, name):
    outputs = run_all(page, address, f"{name}.ipynb")
    assert any("application/vnd.jupyter.widget-view+json" in out.get("data", {}) for out in outputs)
    assert "would take too long" not in str(outputs)
    assert page.outside == []
