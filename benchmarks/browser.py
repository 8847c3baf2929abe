"""Milliseconds from a key press on a slider to the next picture, in JupyterLab and Chromium."""

import os
import secrets
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import Page, sync_playwright

CIRCLE = """
import ipywidgets
slider, picture = ipywidgets.FloatSlider(50, min=10, max=90), ipywidgets.HTML()
def draw(_=None):
    picture.value = f'<svg width="400" height="200"><circle cx="200" cy="100" r="{slider.value}"/></svg>'
slider.observe(draw, "value")
draw()
ipywidgets.VBox([slider, picture])
"""
TIME_NEXT_MOVE = """handle => {
    const cell = handle.closest(".jp-Cell");
    window.nextMove = new Promise(done => {
        let pressed;
        document.addEventListener("keydown", event => pressed = event.timeStamp, {once: true, capture: true});
        const watcher = new MutationObserver(changes => {
            const added = changes.flatMap(change => [...change.addedNodes]);
            if (!added.some(node => node.matches?.("svg") || node.querySelector?.("svg"))) return;
            watcher.disconnect();
            requestAnimationFrame(() => done(performance.now() - pressed));
        });
        watcher.observe(cell, {subtree: true, childList: true});
        setTimeout(() => done(null), 5000);
    });
    handle.focus();
    return handle.ariaValueNow === handle.ariaValueMin ? "ArrowRight" : "ArrowLeft";
}"""
BOOK = "window.jupyterapp.shell.currentWidget"
QUIET = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]


@contextmanager
def _lab(folder: Path) -> Iterator[str]:
    """JupyterLab on copies of the lessons; yields the address of a notebook, with {} for its name."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    token = secrets.token_hex(16)
    settings = (
        "JUPYTER_CONFIG_DIR",
        "JUPYTER_DATA_DIR",
        "JUPYTERLAB_SETTINGS_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
    )
    environment = (
        os.environ | {name: str(folder / f".{name}") for name in settings} | {"JUPYTER_TOKEN": token}
    )
    notices = folder / ".JUPYTERLAB_SETTINGS_DIR" / "@jupyterlab" / "apputils-extension"
    notices.mkdir(parents=True)
    (notices / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')  # no pop-up
    command = [sys.executable, "-m", "scienza", "lab", str(folder), "--no-browser", "--ip=127.0.0.1"]
    command += [f"--port={port}", "--expose-app-in-browser", *QUIET]
    server = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        for _ in range(600):
            with socket.socket() as knock:
                if knock.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}/lab/tree/{{}}?token={token}&reset"
    finally:
        server.terminate()
        server.wait()


def _panel_times(page: Page, address: str, moves: int) -> list[float]:
    """The median for the first slider of each panel of a notebook."""
    page.goto(address)
    page.wait_for_function(
        f"window.jupyterapp && {BOOK}?.sessionContext?.kernelDisplayStatus === 'idle'", timeout=120_000
    )
    page.evaluate("async () => { await window.jupyterapp.commands.execute('notebook:run-all-cells'); }")
    page.wait_for_timeout(5000)  # formulas are still being typeset
    cells, medians = page.evaluate(f"{BOOK}.model.toJSON().cells"), []
    for index, cell in enumerate(cells):
        if not any("widget-view" in kind for out in cell.get("outputs", []) for kind in out.get("data", {})):
            continue
        page.evaluate(f"i => {BOOK}.content.scrollToItem(i, 'center').catch(() => null)", index)
        page.wait_for_timeout(700)
        node = page.evaluate_handle(f"i => {BOOK}.content.widgets[i].node", index).as_element()
        if node and (handle := node.query_selector(".noUi-handle")):
            times = []
            for _ in range(moves):
                page.keyboard.press(handle.evaluate(TIME_NEXT_MOVE))
                times.append(page.evaluate("window.nextMove"))
                page.wait_for_timeout(90)
            if None in times:
                raise RuntimeError(f"A slider in cell {index} of {address.split('?')[0]} drew nothing.")
            medians.append(statistics.median(times))
    page.evaluate(
        f"async () => {{ {BOOK}.context.model.dirty = false; await {BOOK}.sessionContext.shutdown(); }}"
    )
    return medians


def latencies(moves: int = 9) -> Iterator[tuple[str, list[float], float, float]]:
    """For each lesson: the times of its panels, of the circle in that lesson, and of the circle alone.

    JupyterLab takes longer over any change in a long notebook, so the two circles differ.
    """
    program = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    with (
        tempfile.TemporaryDirectory() as folder,
        _lab(Path(folder)) as address,
        sync_playwright() as playwright,
    ):
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        circle = nbformat.v4.new_notebook(
            cells=[nbformat.v4.new_code_cell(CIRCLE)], metadata={"kernelspec": kernel}
        )
        nbformat.write(circle, Path(folder, "circle.ipynb"))
        browser = playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        for lesson in sorted(Path(folder).glob("[0-9]*.ipynb")):
            notebook = nbformat.read(lesson, as_version=4)
            cells = [
                i
                for i, cell in enumerate(notebook.cells)
                if cell.cell_type == "code" and "explore(" in cell.source
            ]
            middle = len(cells) // 2
            notebook.cells.insert(cells[middle] + 1, nbformat.v4.new_code_cell(CIRCLE))
            nbformat.write(notebook, lesson)
            (alone,) = _panel_times(page, address.format("circle.ipynb"), 2 * moves)
            panels = _panel_times(page, address.format(lesson.name), moves)
            yield lesson.stem, panels, panels.pop(middle + 1), alone
        browser.close()
