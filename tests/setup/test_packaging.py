"""The package as it is installed: its two lists of libraries, its wheel, and its editable form."""

import ast
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).resolve().parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
LESSON = b'{"cells": [], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}'


def test_conda_and_pip_install_the_same_libraries():
    conda = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    *packages, through_pip = conda
    libraries = [
        each.partition(";")[0].replace("matplotlib", "matplotlib-base") for each in PROJECT["dependencies"]
    ]
    assert sorted(packages) == sorted(["pip", f"python{PROJECT['requires-python']}", *libraries])
    # No extras: a student needs none, and one of the test tools needs a compiler.
    assert through_pip == {"pip": ["--editable ."]}


def imported_by(path):
    """The top-level modules that a file imports, inside its functions too."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (each.name.partition(".")[0] for each in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def library_name(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


@pytest.fixture(scope="module")
def providers():
    return packages_distributions()


@pytest.mark.parametrize(
    ("patterns", "extras"),
    [
        (["scienza/**/*.py", "tools/*.py"], []),
        (["conftest.py", "tests/**/*.py"], ["test"]),
        (["benchmarks/*.py"], ["test", "bench"]),
    ],
)
def test_every_import_is_declared(patterns, extras, providers):
    files = [path for pattern in patterns for path in ROOT.glob(pattern)]
    ours = {"scienza", *(path.stem for path in files if not path.is_relative_to(ROOT / "scienza"))}
    modules = {module for path in files for module in imported_by(path)} - ours - sys.stdlib_module_names
    assert "sympy" in modules
    groups = [PROJECT["dependencies"], *(PROJECT["optional-dependencies"][extra] for extra in extras)]
    declared = {library_name(each) for group in groups for each in group}
    undeclared = [m for m in modules if declared.isdisjoint(map(library_name, providers.get(m, [m])))]
    assert undeclared == []


def test_the_lowest_versions_are_the_declared_bounds():
    tool = [sys.executable, ROOT / "tools" / "lowest_versions.py"]
    pins = subprocess.run(tool, capture_output=True, text=True, check=True).stdout.split()
    declared = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["test"]]
    assert {re.split("[,;]", each)[0].replace(">=", "==") for each in declared} <= set(pins)


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the project, with one more lesson and the litter that using it leaves."""
    folder = tmp_path_factory.mktemp("checkout")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        if (ROOT / name).exists():
            shutil.copy(ROOT / name, folder)
    for name in ("scienza", "notebooks"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("notebooks/99-last", "notebooks/.ipynb_checkpoints/old", "scienza-lessons/mine"):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / f"{name}.ipynb").write_bytes(LESSON)
    return folder


def lessons_in(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.ipynb")}


def install(folder, *target):
    """Install the package alone in a new environment that borrows its libraries from this one."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    paths = sysconfig.get_paths("venv", vars={"base": str(folder), "platbase": str(folder)})
    libraries = dict.fromkeys(sysconfig.get_path(kind) for kind in ("purelib", "platlib"))
    Path(paths["purelib"], "libraries.pth").write_text("\n".join(libraries))
    python = shutil.which("python", path=paths["scripts"])
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed"]
    subprocess.run([python, "-m", "pip", "install", "--quiet", *offline, *target], check=True)
    return shutil.which("scienza", path=paths["scripts"])


def lessons_given_by(command, folder):
    """Run `scienza lab` as far as JupyterLab's start, and return the lessons that it copied."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["JUPYTER_CONFIG_DIR"] = environment["JUPYTER_DATA_DIR"] = str(folder / "jupyter")
    arguments = ["lab", "my lessons", "--no-browser", "--show-config"]
    subprocess.run([command, *arguments], cwd=folder, env=environment, check=True, timeout=120)
    return lessons_in(folder / "my lessons")


def test_a_wheel_built_from_the_source_archive_works_outside_the_checkout(checkout, tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, checkout], check=True)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    page = [f"scienza/classroom/lecture_page/{name}" for name in ("index.html.j2", "slides.js", "slides.css")]
    scripts = [f"scienza/classroom/site/scripts/{name}" for name in ("kernel.js", "page.js")]
    assert {"scienza/py.typed", *page, *scripts} <= set(names)
    assert all(
        name.startswith("scienza") and "checkpoints" not in name and "mine" not in name for name in names
    )
    command = install(tmp_path / "environment", wheel)
    assert lessons_given_by(command, tmp_path) == lessons_in(checkout / "notebooks")


def test_an_editable_install_follows_the_lessons_of_the_checkout(checkout, tmp_path):
    command = install(tmp_path / "environment", "--editable", checkout)
    (checkout / "notebooks" / "98-added-later.ipynb").write_bytes(LESSON)
    assert lessons_given_by(command, tmp_path) == lessons_in(checkout / "notebooks")


def test_importing_scienza_loads_nothing_for_drawing_or_serving():
    code = "import sys; from scienza import *; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"matplotlib", "ipywidgets", "jupyterlab", "voila", "scipy", "reportlab"} & set(loaded.split())
