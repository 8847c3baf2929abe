"""Milliseconds from a key press on a slider to the next picture, in JupyterLab and Chromium."""

import os
import re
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

MOVES = 5
TURNS = 3
FRAME = 1000 / 60
CIRCLE = """
import ipywidgets
def circle_widget():
    slider, picture = ipywidgets.FloatSlider(50, min=10, max=90), ipywidgets.HTML()
    def draw(_=None):
        picture.value = f'<svg width="400" height="200"><circle cx="200" cy="100" r="{slider.value}"/></svg>'
    slider.observe(draw, "value")
    draw()
    return ipywidgets.VBox([slider, picture])
circle_widget()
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


def _run(page: Page, address: str) -> list[int]:
    """Run a notebook; returns the indices of its cells that show a widget."""
    page.goto(address)
    page.wait_for_function(
        f"window.jupyterapp && {BOOK}?.sessionContext?.kernelDisplayStatus === 'idle'", timeout=120_000
    )
    page.evaluate("async () => { await window.jupyterapp.commands.execute('notebook:run-all-cells'); }")
    page.wait_for_timeout(5000)  # formulas are still being typeset
    return [
        index
        for index, cell in enumerate(page.evaluate(f"{BOOK}.model.toJSON().cells"))
        if any("widget-view" in kind for output in cell.get("outputs", []) for kind in output.get("data", {}))
    ]


def _close(page: Page) -> None:
    page.evaluate(f"{BOOK}.context.model.dirty = false")
    page.evaluate(f"async () => {{ await {BOOK}.sessionContext.shutdown(); }}")


def _moves(page: Page, cell: int) -> list[float]:
    """The times of some moves of a cell's first slider; none if it has no slider."""
    page.evaluate(f"i => {BOOK}.content.scrollToItem(i, 'center').catch(() => null)", cell)
    page.wait_for_timeout(500)
    node = page.evaluate_handle(f"i => {BOOK}.content.widgets[i].node", cell).as_element()
    handle, times = node and node.query_selector(".noUi-handle"), []
    for move in range(1 + MOVES if handle else 0):
        page.keyboard.press(handle.evaluate(TIME_NEXT_MOVE))
        times.append(page.evaluate("window.nextMove"))
        page.wait_for_timeout(90 + FRAME * move / MOVES)  # a hand keeps no step with the screen
    if None in times:
        raise RuntimeError(f"The slider in cell {cell} of {page.url.split('?')[0]} drew nothing.")
    return times[1:]  # the first also pays for selecting the cell


def _pair(page: Page, cell: int) -> tuple[float, float] | None:
    """The median times of a panel and of the circle below it, which take turns. None without a slider."""
    panel, circle = [], []
    for _ in range(TURNS):
        panel += _moves(page, cell)
        if not panel:
            return None
        circle += _moves(page, cell + 1)
    return statistics.median(panel), statistics.median(circle)


def _add_circles(lesson: Path) -> list[int]:
    """Put a circle under each panel of a lesson; returns the indices of the panels' cells."""
    notebook, cells, panels = nbformat.read(lesson, as_version=4), [], []
    for cell in notebook.cells:
        cells.append(cell)
        if cell.cell_type == "code" and re.search(r"explore\(|ideas\.\w+\(", cell.source):
            panels.append(len(cells) - 1)
            cells.append(nbformat.v4.new_code_cell(CIRCLE))
    notebook.cells = cells
    nbformat.write(notebook, lesson)
    return panels


def latencies() -> Iterator[tuple[str, list[tuple[float, float]], float]]:
    """For each lesson: the time of each panel with that of a circle below it, and of a circle alone.

    JupyterLab takes longer over any change where many formulas are near, so each panel has its own circle.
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
            _run(page, address.format("circle.ipynb"))
            alone = statistics.median(took for _ in range(TURNS) for took in _moves(page, 0))
            _close(page)
            panels = _add_circles(lesson)
            if silent := set(panels) - set(_run(page, address.format(lesson.name))):
                raise RuntimeError(f"Cell {min(silent)} of {lesson.name} shows no panel.")
            pairs = [pair for cell in panels if (pair := _pair(page, cell))]
            _close(page)
            yield lesson.stem, pairs, alone
        browser.close()
