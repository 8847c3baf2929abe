#!/usr/bin/env python3
"""Start scienza from this folder. All it needs is Python 3.11 or later.

    python run.py                    open the workbook in JupyterLab
    python run.py lab DIR            the same, keeping your copy of the lessons in DIR
    python run.py lecture LESSON     show a lesson on a projector
    python run.py sheet FAMILY ...   print exercise sheets
    python run.py site DIR           build a web site that runs the lessons in a browser
    python run.py test               run the tests, the doctests and the lessons
    python run.py lint               check style, types and imports
    python run.py bench              time scienza beside its peers
    python run.py refresh [FILE...]  run the original lessons and save their outputs

Further arguments are passed on, as in `python run.py --port 9999` or `python run.py test -k arch`.
The first run installs the libraries in .venv-scienza, here; nothing else on the computer is changed.
"""

import sys

# This file keeps to syntax that an old Python can read, so that it gets as far as the message.
if sys.version_info < (3, 11):  # noqa: UP036
    found = f"Python {sys.version.split()[0]}"  # A SyntaxError here means Python 2: try `python3 run.py`.
    sys.exit(f"scienza needs Python 3.11 or later, and this is {found}.\nGet it at https://www.python.org")

import contextlib
import hashlib
import json
import os
import shutil
import signal
import sqlite3
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv-scienza"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# Present only while the environment is whole: an install removes it first and writes it last.
RECEIPT = VENV / "installed.json"
LOG = VENV / "install.log"


class InstallError(Exception):
    """A step of the installation failed; the message is the end of its log."""


def say(text: str) -> None:
    print(text, flush=True)


@contextlib.contextmanager
def one_at_a_time() -> Iterator[None]:
    """Keep two runs from installing at once. SQLite's lock works everywhere and dies with its process."""
    with contextlib.closing(sqlite3.connect(f"{VENV}.lock", timeout=0.5)) as lock:
        waiting = False
        while True:
            try:
                lock.execute("BEGIN EXCLUSIVE")
                break
            except sqlite3.OperationalError as error:
                if "locked" not in str(error):
                    raise
                if not waiting:
                    say("Waiting for another run.py to finish installing...")
                waiting = True
        yield


def step(title: str, command: list[str]) -> None:
    """Run one step of the installation, with a sign of life every few seconds."""
    say(title)
    start = time.monotonic()
    with LOG.open("wb") as log:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, cwd=ROOT)
    try:
        while process.poll() is None:
            try:
                process.wait(timeout=5)
            except subprocess.TimeoutExpired:
                say(f"  {time.monotonic() - start:3.0f} s  {end_of_log(1).strip()[:68]}")
    finally:
        process.kill()
        process.wait()
    if process.returncode < 0:
        raise KeyboardInterrupt
    if process.returncode > 0:
        raise InstallError(end_of_log(12))


def end_of_log(lines: int) -> str:
    return "\n".join(LOG.read_bytes().decode("ascii", "ignore").strip().splitlines()[-lines:])


def read_receipt() -> dict | None:
    """What is installed; None if the environment is missing, half made, moved or has lost its Python."""
    try:
        receipt = json.loads(RECEIPT.read_text(encoding="utf-8"))
        subprocess.run([PYTHON, "-c", "import pip"], check=True, capture_output=True)
    except (OSError, ValueError, subprocess.CalledProcessError):
        return None
    return receipt if receipt.get("root") == str(ROOT) else None


def create_environment() -> None:
    if VENV.exists():
        say("The last installation was interrupted or no longer works: starting it again.")
        shutil.rmtree(VENV)
    VENV.mkdir()
    try:
        step(f"Making a private Python environment in {VENV}", [sys.executable, "-m", "venv", str(VENV)])
    except InstallError as error:
        sys.exit(f"{error}\n\nCould not make the environment. Debian and Ubuntu need python3-venv for it.")


def install(extras: set[str]) -> None:
    """Bring the environment up to pyproject.toml, with these extras and any that it already has."""
    old = read_receipt()
    had = set(old["extras"]) if old else set()
    project = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    new = {"root": str(ROOT), "project": project, "extras": sorted(had | extras)}
    if new == old:
        return
    if old is None:
        create_environment()
    RECEIPT.unlink(missing_ok=True)
    target = f".[{','.join(new['extras'])}]" if new["extras"] else "."
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--editable", target]
    try:
        step("Installing the libraries. This needs the internet and takes a few minutes, once.", pip)
    except InstallError as error:
        say(f"{error}\n\nThe installation failed; the whole log is in {LOG}")
        # pip downloads everything before it changes anything, so what worked without a network still does.
        if old:
            RECEIPT.write_text(json.dumps(old), encoding="utf-8")
        if old is None or not extras <= had:
            sys.exit("Check the internet connection and the free disk space, then run this command again.")
        say("Going on with the libraries that are already installed.")
    else:
        RECEIPT.write_text(json.dumps(new), encoding="utf-8")
        say("Installed.")


def python(*arguments: str, cwd: Path | None = None) -> int:
    """Run the environment's Python to its end, and return its exit status."""
    environment = dict(os.environ, VIRTUAL_ENV=str(VENV))
    # The editable install points at ROOT too, but some Pythons misread that path if it has accents.
    for name, folder in (("PATH", PYTHON.parent), ("PYTHONPATH", ROOT)):
        environment[name] = os.pathsep.join(filter(None, [str(folder), environment.get(name)]))
    process = subprocess.Popen([str(PYTHON), *arguments], cwd=cwd, env=environment)
    # Ctrl+C reaches the child by itself, and the child decides what it means: JupyterLab asks first.
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: process.terminate())
    return process.wait()


def run(command: str, arguments: list[str]) -> int:
    if command == "test":
        # Where Python is told to keep no bytecode, each kernel of the tests would compile the package anew.
        python("-m", "compileall", "-q", "scienza", cwd=ROOT)
        return python("-m", "pytest", "--numprocesses=logical", "--maxprocesses=8", *arguments, cwd=ROOT)
    if command == "lint":
        checks = [["ruff", "check", *arguments], ["ruff", "format", "--check"], ["mypy"]]
        failed = [check for check in checks if python("-m", *check, cwd=ROOT)]
        if python("-c", "from importlinter.cli import lint_imports_command as run; run()", cwd=ROOT):
            return 1
        return 1 if failed else 0
    if command == "refresh":
        return python(str(ROOT / "tools" / "refresh_notebooks.py"), *arguments)
    if command == "bench":
        return python(str(ROOT / "benchmarks" / "speed.py"), *arguments)
    # The student works on copies, so that neither `git pull` nor the tests meet their changes.
    os.environ.setdefault("SCIENZA_LESSONS", str(ROOT / "scienza-lessons"))
    return python("-P", "-m", "scienza", command, *arguments)


# Each command, and the extras of pyproject.toml that it needs.
COMMANDS: dict[str, set[str]] = {
    "lab": set(),
    "lecture": set(),
    "sheet": set(),
    "site": {"site"},
    "refresh": set(),
    "test": {"test"},
    "lint": {"test"},
    "bench": {"test", "bench"},
}


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"], ["help"]):
        say(__doc__)
        return 0
    if not arguments or arguments[0].startswith("-"):
        arguments = ["lab", *arguments]
    command, *rest = arguments
    if command not in COMMANDS:
        sys.exit(f"There is no command {command!r}.\n\n{__doc__}")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with one_at_a_time():
            install(COMMANDS[command])
    except KeyboardInterrupt:
        sys.exit("\nThe installation was interrupted. Run the same command again to finish it.")
    except (OSError, sqlite3.Error) as error:
        sys.exit(f"Could not install in {ROOT}: {error}\nMove this folder to a place where you can write.")
    return run(command, rest)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
