"""How long a student waits, beside an earlier commit: python benchmarks/waiting.py [COMMIT]

Each figure is the seconds on the clock of a new process, and the two versions take turns. An import is the
median of five. Run All is the time from a ready kernel to the last output, with no browser. Each version runs
its own lessons; "earlier text" is this version on the earlier lessons, which is the same work as they did.
"""

import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from io import BytesIO
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "068db16"
IMPORTS = ("import scienza", "from scienza import Structure", "from scienza import *")
COUNT = "; import sys; print(sum(name.split('.')[0] == 'scienza' for name in sys.modules))"


def environment(checkout: Path) -> dict[str, str]:
    return os.environ | {"PYTHONPATH": str(checkout), "OPENBLAS_NUM_THREADS": "1"}


def time_import(checkout: Path, line: str) -> tuple[float, int]:
    start = time.perf_counter()
    modules = subprocess.check_output([sys.executable, "-P", "-c", line + COUNT], env=environment(checkout))
    return time.perf_counter() - start, int(modules)


def time_lesson(checkout: Path, lesson: Path) -> float:
    times: list[float] = []

    def note(**_: object) -> None:
        times.append(time.perf_counter())

    notebook = nbformat.read(lesson, as_version=4)
    client = NotebookClient(notebook, on_cell_start=note, on_cell_executed=note, store_widget_state=False)
    client.execute(env=environment(checkout), cwd=str(lesson.parent), stderr=subprocess.DEVNULL)
    return times[-1] - times[0]


def compare(earlier: Path) -> None:
    print("| line | earlier | now |\n| --- | --- | --- |")
    for line in IMPORTS:
        runs = [[time_import(checkout, line) for checkout in (earlier, ROOT)] for _ in range(6)][1:]
        cells = [
            f"{statistics.median(run[n][0] for run in runs):.2f} s, {runs[0][n][1]} modules" for n in (0, 1)
        ]
        print(f"| `{line}` | {' | '.join(cells)} |", flush=True)
    print("\n| lesson | earlier | earlier text | now |\n| --- | --- | --- | --- |")
    for lesson in sorted((ROOT / "notebooks").glob("*.ipynb")):
        old = earlier / "notebooks" / lesson.name
        cells = [f"{time_lesson(checkout, old):.1f}" if old.exists() else "" for checkout in (earlier, ROOT)]
        print(f"| {lesson.stem} | {' | '.join(cells)} | {time_lesson(ROOT, lesson):.1f} |", flush=True)


if __name__ == "__main__":
    archive = subprocess.check_output(["git", "archive", *(sys.argv[1:2] or [RELEASE])], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
        compare(Path(folder))
