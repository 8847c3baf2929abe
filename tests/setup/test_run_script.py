"""run.py, on a copy of it. Its slow steps are replaced; a run of .ci/run goes through the real ones."""

import importlib.util
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "run.py"


def load(folder):
    specification = importlib.util.spec_from_file_location("run", folder / "run.py")
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


class Launcher:
    """Calls run.py's `main`, and records what it would install and start."""

    def __init__(self, folder):
        self.folder, self.pip_raises = folder, None

    def __call__(self, *arguments):
        self.steps, self.started = [], []
        self.script = load(self.folder)
        self.script.PYTHON = Path(sys.executable)
        self.script.step = self.step
        self.script.python = lambda *command, cwd=None: self.started.append(" ".join(command)) or 0
        return self.script.main(list(arguments))

    def step(self, title, command):
        self.steps.append("venv" if "venv" in command else command[-1])
        if "pip" in command and self.pip_raises:
            raise self.script.InstallError("no network") if self.pip_raises == "error" else KeyboardInterrupt


@pytest.fixture
def run(tmp_path, monkeypatch):
    folder = tmp_path / "clone"
    folder.mkdir()
    shutil.copy(SCRIPT, folder)
    (folder / "pyproject.toml").write_text("first")
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setenv("SCIENZA_LESSONS", str(tmp_path))
    return Launcher(folder)


def test_it_installs_once_and_passes_flags_on(run):
    run("--port", "9999")
    assert (run.steps, run.started) == (["venv", "."], ["-P -m scienza lab --port 9999"])
    run("lecture", "5", "--no-browser")
    assert (run.steps, run.started) == ([], ["-P -m scienza lecture 5 --no-browser"])


def test_the_test_tools_are_added_when_needed_and_kept(run):
    run()
    run("test", "-k", "arch")
    assert run.steps == [".[test]"]
    assert run.started[-1] == "-m pytest --numprocesses=logical --maxprocesses=8 -k arch"
    run()
    assert run.steps == []
    (run.folder / "pyproject.toml").write_text("second")
    run()
    assert run.steps == [".[test]"]


@pytest.mark.parametrize("installed_before", [False, True])
def test_an_interrupted_install_starts_again_from_nothing(run, installed_before):
    if installed_before:
        run()
    run.pip_raises = "interrupt"
    with pytest.raises(SystemExit, match="same command again"):
        run("test")
    half = run.script.VENV / "half a library"
    half.touch()
    run.pip_raises = None
    run()
    assert run.steps == ["venv", "."]
    assert not half.exists()


def test_with_no_network_what_is_installed_still_starts(run):
    run()
    (run.folder / "pyproject.toml").write_text("second")
    run.pip_raises = "error"
    with pytest.raises(SystemExit, match="internet"):
        run("test")
    run("lecture", "5")
    assert run.started == ["-P -m scienza lecture 5"]
    run.pip_raises = None
    run()
    assert run.steps == ["."]


def test_a_failed_first_install_starts_nothing(run):
    run.pip_raises = "error"
    with pytest.raises(SystemExit, match="internet"):
        run()
    assert run.started == []


def test_a_moved_folder_gets_a_new_environment(run):
    run()
    run.folder = run.folder.rename(run.folder.with_name("moved"))
    run()
    assert run.steps == ["venv", "."]


def test_a_second_run_waits_for_the_first_to_install(run):
    script, waiting, entered = load(run.folder), threading.Event(), threading.Event()
    script.say = lambda _: waiting.set()

    def second():
        with script.one_at_a_time():
            entered.set()

    with script.one_at_a_time():
        threading.Thread(target=second).start()
        assert waiting.wait(60)
        assert not entered.is_set()
    assert entered.wait(60)


def test_a_failed_step_reports_the_end_of_its_log(run):
    script = load(run.folder)
    script.VENV.mkdir()
    with pytest.raises(script.InstallError, match="disk full"):
        script.step("Installing", [sys.executable, "-c", "raise SystemExit('disk full')"])


def test_the_exit_status_is_the_command_s(run):
    script = load(run.folder)
    script.PYTHON = Path(sys.executable)
    assert script.python("-c", "raise SystemExit(3)") == 3


def test_help_and_a_misspelt_command_install_nothing(run, capsys):
    assert run("--help") == 0
    assert "python run.py test" in capsys.readouterr().out
    with pytest.raises(SystemExit, match="no command 'tset'"):
        run("tset")
    assert not run.script.VENV.exists()


def test_an_old_python_is_told_so(run):
    code = "import ast, sys; source = open('run.py').read(); ast.parse(source, feature_version=(3, 7))\n"
    code += "import runpy; sys.version_info = (3, 9, 0); runpy.run_path('run.py')"
    result = subprocess.run([sys.executable, "-c", code], cwd=run.folder, capture_output=True, text=True)
    assert result.returncode == 1
    assert result.stderr.startswith("scienza needs Python 3.11 or later")
