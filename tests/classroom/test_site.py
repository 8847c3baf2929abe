"""`scienza site`, with no network. tests/browser runs a site in Node and in Chromium."""

import json
import subprocess
import sys
import zipfile

import nbformat
import pytest

from scienza.classroom import lessons
from scienza.classroom.saving import WIDGET_VIEW
from scienza.classroom.site import lite, pyodide, wheels
from scienza.cli import main

OUTPUT = {"output_type": "display_data", "metadata": {}, "data": {WIDGET_VIEW: {}, "text/plain": "a still"}}
CELL = {"cell_type": "code", "source": "", "metadata": {}, "execution_count": 1, "outputs": [OUTPUT]}
NOTEBOOK = {"cells": [CELL], "metadata": {"widgets": {}}, "nbformat": 4, "nbformat_minor": 4}


def read(path):
    return json.loads(path.read_bytes())


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def distribution(folder, abi=pyodide.ABI, without=""):
    packages = {name: {"file_name": f"{name}.whl"} for name in pyodide.PACKAGES}
    write(folder / "pyodide-lock.json", json.dumps({"info": {"abi_version": abi}, "packages": packages}))
    for name in {"pyodide.mjs", *(f"{name}.whl" for name in packages)} - {without}:
        write(folder / name)


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def offline(monkeypatch):
    monkeypatch.setattr(wheels, "download", lambda folder, _: folder.mkdir())


@pytest.fixture
def without_jupyterlite(offline, monkeypatch):
    monkeypatch.setattr(
        lite, "build", lambda work, site: (site.mkdir(), (work / "files").rename(site / "files"))
    )


def test_a_site_holds_the_lessons_and_what_is_added(here, offline):
    write(here / "Città 1.ipynb", json.dumps(NOTEBOOK))
    write(here / "week 2" / "loads.csv", "1,2")
    write(here / "week 2" / ".ipynb_checkpoints" / "answers.ipynb", json.dumps(NOTEBOOK))
    assert main(["site", "web", "--add", "Città 1.ipynb", "--add", "week 2"]) == 0

    site = here / "web"
    listed = {entry["name"] for entry in read(site / "api/contents/all.json")["content"]}
    assert listed == {"Città 1.ipynb", "week 2", *(path.name for path in lessons.ORIGINALS.glob("*.ipynb"))}
    assert [path.name for path in (site / "files/week 2").iterdir()] == ["loads.csv"]
    own = read(site / "files/Città 1.ipynb")
    assert own["cells"][0]["outputs"][0]["data"] == {"text/plain": "a still"}
    assert list(own["metadata"]) == ["kernelspec"]
    assert (
        read(site / "files/05-arches.ipynb")["cells"]
        == nbformat.read(lessons.ORIGINALS / "05-arches.ipynb", 4).cells
    )

    [kernel] = read(site / "jupyter-lite.json")["jupyter-config-data"]["litePluginSettings"].values()
    assert (site / kernel["pyodideUrl"]).is_file()
    assert b"../scienza/page.js" in (site / "lab/index.html").read_bytes()
    manifest = read(site / "scienza/site.json")
    assert manifest["pyodide"].startswith("https://cdn.jsdelivr.net/pyodide/")
    assert (site / "files" / manifest["first"]).is_file()


def test_the_wheel_holds_all_of_the_code(tmp_path):
    with zipfile.ZipFile(wheels.pack_scienza(tmp_path)) as wheel:
        wheel.extractall(tmp_path / "unpacked")
    code = "import scienza; print(scienza.__file__, scienza.exercise('arches').variant.answers)"
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path / "unpacked", capture_output=True, text=True
    )
    assert done.stdout.startswith(str(tmp_path / "unpacked")), done.stderr


def test_building_again_replaces_the_site_and_keeps_the_files_of_its_host(here, without_jupyterlite):
    write(here / "web/.git/HEAD")
    write(here / "exam.txt")
    write(here / "05-arches.ipynb", json.dumps(NOTEBOOK))
    distribution(here / "python")
    assert main(["site", "web", "--add", "exam.txt", "05-arches.ipynb"]) == 0
    assert len(read(here / "web/files/05-arches.ipynb")["cells"]) == 1
    write(here / "web/CNAME")
    assert main(["site", "web", "--pyodide", "python"]) == 0
    assert not (here / "web/files/exam.txt").exists()
    assert (here / "web/CNAME").exists() and (here / "web/.git/HEAD").exists()
    assert (here / "web/scienza" / read(here / "web/scienza/site.json")["pyodide"] / "pyodide.mjs").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("mine/notes.txt", "is a file"),
        ("mine", "holds other files"),
        ("web --add absent.ipynb", "There is no file"),
        ("web --add broken.ipynb", "broken.ipynb is not a notebook"),
        ("web --add mine/notes.txt yours/notes.txt", "Two of the added files"),
        ("web --add .", "apart"),
        ("web --pyodide mine", "not a Pyodide distribution"),
        ("web --pyodide old", "another version"),
        ("web --pyodide core", "lacks sympy"),
        ("web", "needs the internet"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(here, capsys, monkeypatch, arguments, words):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setattr(wheels, "LIBRARIES", ["comm==0"])
    for name in ("mine/notes.txt", "yours/notes.txt", "broken.ipynb"):
        write(here / name, "[]")
    distribution(here / "old", abi="2024_0")
    distribution(here / "core", without="sympy.whl")
    before = set(here.rglob("*"))
    assert main(["site", *arguments.split()]) == 1
    assert words in capsys.readouterr().err
    assert set(here.rglob("*")) == before
