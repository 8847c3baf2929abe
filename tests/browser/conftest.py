"""Real servers and a real browser for the tests.

`page` is a Playwright page that can reach this computer only; what else it asked for is in `page.outside`.
`serve("lab", folder)` or `serve("lecture", notebook)` starts that scienza command and returns its address.
`lab` puts the two together:

    lab.write("beam.ipynb", "first cell", "second cell")
    lab.open("beam.ipynb")
    lab.run_all()
    lab.page.locator(".noUi-handle").first.press("ArrowRight")
"""

import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
from urllib.parse import quote

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

# The first needs PyPI and npm, and runs when it is named. The second needs a copy of Pyodide.
collect_ignore = ["test_site_in_node.py"]
if not os.environ.get("SCIENZA_PYODIDE"):
    collect_ignore.append("test_site_in_browser.py")

PATIENCE = 120  # seconds; only a failing test waits this long
BROWSERS = ["chromium", "chromium-browser", "google-chrome", "chrome"]
JUPYTER_FOLDERS = [
    "IPYTHONDIR",
    "JUPYTER_CONFIG_DIR",
    "JUPYTER_DATA_DIR",
    "JUPYTER_RUNTIME_DIR",
    "JUPYTERLAB_SETTINGS_DIR",
    "JUPYTERLAB_WORKSPACES_DIR",
]
# No news, updates or extension catalogue: JupyterLab would fetch them from the internet.
QUIET_LAB = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
OPEN_ALONE = """async path => {
    for (const open of [...jupyterapp.shell.widgets("main")]) {
        await open.sessionContext?.shutdown();
        open.dispose();
    }
    await jupyterapp.commands.execute("docmanager:open", {path});
}"""


@pytest.fixture(scope="session")
def chromium():
    """The browser's program."""
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else BROWSERS
    for name in names:
        if path := shutil.which(name):
            return path
    pytest.skip("Chromium was not found: install it, or set CHROMIUM to the path of Chromium or Chrome")


@pytest.fixture(scope="module")
def browser(chromium):
    # Playwright runs an event loop in this thread, so it must be gone before any other kind of test starts.
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", "--disable-quic"]
        )
        yield browser
        browser.close()


def new_page(browser):
    page = browser.new_page(viewport={"width": 1400, "height": 1000})
    page.set_default_timeout(1000 * PATIENCE)
    expect.set_options(timeout=1000 * PATIENCE)
    page.outside = []

    def refuse(route):
        page.outside.append(route.request.url)
        route.abort()

    page.route(re.compile(r"^https?://(?!(127\.0\.0\.1|localhost)[:/])"), refuse)
    return page


@pytest.fixture
def page(browser):
    page = new_page(browser)
    yield page
    page.close()


@pytest.fixture(scope="module")
def token():
    return secrets.token_hex(16)


@pytest.fixture(scope="module")
def serve(tmp_path_factory, token):
    """Start `scienza ARGUMENTS` on a free port with settings of its own, and return its address."""
    servers = []

    def start(*arguments, cwd=None):
        home = tmp_path_factory.mktemp("jupyter")
        environment = os.environ | {name: str(home / name) for name in JUPYTER_FOLDERS}
        environment["JUPYTER_TOKEN"] = token
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        command = [sys.executable, "-m", "scienza", *map(str, arguments), "--no-browser", "--port", str(port)]
        log = home / "server.log"
        with log.open("wb") as file:
            server = subprocess.Popen(
                command, cwd=cwd or home, env=environment, stdin=subprocess.DEVNULL, stdout=file, stderr=file
            )
        servers.append(server)
        deadline = time.monotonic() + PATIENCE
        while server.poll() is None and time.monotonic() < deadline:
            with socket.socket() as knock:
                if knock.connect_ex(("127.0.0.1", port)) == 0:
                    return f"http://127.0.0.1:{port}"
            time.sleep(0.1)
        pytest.fail(f"The server did not start:\n{log.read_text(errors='replace')}")

    yield start
    for server in servers:
        server.terminate()
        try:
            server.wait(30)
        except subprocess.TimeoutExpired:
            server.kill()


@pytest.fixture(scope="session")
def write_notebook():
    """Write a notebook whose cells are given as code, or as nbformat cells."""

    def write(path, *cells):
        cells = [nbformat.v4.new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
        return path

    return write


class Lab:
    """JupyterLab as `scienza lab` starts it, with the lessons in `folder`, seen through `page`."""

    def __init__(self, page, folder, address, token, write_notebook):
        self.page, self.folder, self.address, self.token = page, folder, address, token
        self._write_notebook = write_notebook

    def write(self, name, *cells):
        return self._write_notebook(self.folder / name, *cells)

    def open(self, name):
        """Open a notebook alone, and wait for its kernel. JupyterLab is slow to load, so it stays."""
        if self.page.url.startswith(self.address):
            self.page.evaluate(OPEN_ALONE, name)
        else:
            self.page.goto(f"{self.address}/lab/tree/{quote(name)}?token={self.token}&reset")
        self.page.wait_for_function(
            """name => {
                const panel = window.jupyterapp?.shell.currentWidget;
                return panel?.context?.path === name && panel.sessionContext.kernelDisplayStatus === "idle";
            }""",
            arg=name,
        )

    def command(self, name):
        """Run one of JupyterLab's commands, such as "docmanager:save", to its end."""
        self.page.evaluate("async name => { await window.jupyterapp.commands.execute(name); }", name)

    def run_all(self):
        """Run every cell, and fail if one raises."""
        self.command("notebook:run-all-cells")
        cells = self.page.evaluate("window.jupyterapp.shell.currentWidget.model.toJSON().cells")
        outputs = [output for cell in cells for output in cell.get("outputs", [])]
        assert [f"{out['ename']}: {out['evalue']}" for out in outputs if out["output_type"] == "error"] == []


@pytest.fixture(scope="module")
def lab(browser, serve, tmp_path_factory, token, write_notebook):
    """A JupyterLab that a file's tests share, each with its own notebook."""
    folder = tmp_path_factory.mktemp("lessons")
    address = serve("lab", folder, "--ip=127.0.0.1", "--expose-app-in-browser", *QUIET_LAB)
    return Lab(new_page(browser), folder, address, token, write_notebook)
