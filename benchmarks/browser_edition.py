"""The browser edition in Chromium: its download, its start, a lesson's run and a slider's move.

python benchmarks/browser_edition.py SITE [LESSON.ipynb]
"""

import shutil
import statistics
import sys
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from browser import BOOK, TIME_NEXT_MOVE
from playwright.sync_api import Page, sync_playwright

MOVES = 15
sent: set[Path] = set()


class Files(SimpleHTTPRequestHandler):
    def log_request(self, *_: Any, **__: Any) -> None:
        path = Path(self.translate_path(self.path))
        if path.is_file():
            sent.add(path)

    def log_message(self, *_: Any) -> None:
        """Nothing is printed."""


def measure(page: Page, address: str) -> None:
    start = time.perf_counter()
    page.goto(address)
    page.locator(".jp-RenderedMarkdown").first.wait_for()
    print(f"the lesson can be read: {time.perf_counter() - start:.1f} s")
    run = page.get_by_role("button", name="Run all cells", exact=True)
    run.wait_for()
    print(f"Python is ready: {time.perf_counter() - start:.1f} s")
    print(f"downloaded: {sum(path.stat().st_size for path in sent) / 1e6:.1f} MB")
    start = time.perf_counter()
    page.evaluate("async () => { await window.jupyterapp.commands.execute('notebook:run-all-cells'); }")
    print(f"all cells have run: {time.perf_counter() - start:.1f} s more")
    page.evaluate(f"{BOOK}.content.scrollToItem(0)")
    page.wait_for_timeout(5000)  # formulas are still being typeset
    handle, times = page.locator(".noUi-handle").first, []
    handle.scroll_into_view_if_needed()
    for _ in range(MOVES):
        page.keyboard.press(handle.evaluate(TIME_NEXT_MOVE))
        times.append(page.evaluate("window.nextMove"))
    print(f"a move of the first slider: {statistics.median(times):.0f} ms")


def main(site: str, lesson: str = "05-arches.ipynb") -> None:
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Files, directory=site))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        page.set_default_timeout(600_000)
        measure(page, f"http://127.0.0.1:{server.server_port}/lab/index.html?path={lesson}")


if __name__ == "__main__":
    main(*sys.argv[1:])
