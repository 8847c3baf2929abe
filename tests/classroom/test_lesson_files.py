"""Copying and finding lessons, and the commands that do it, with the servers left out."""

import json

import pytest

from scienza import ModelError, cli
from scienza.classroom import lab, lecture, lessons
from scienza.classroom.saving import before_save

NAMES = ["00-start-here", "01-statics", "05-arches", "06-thin-sections", "15-thin-arches"]


def notebook(text):
    return json.dumps({"cells": [{"cell_type": "markdown", "source": [text]}]})


@pytest.fixture(autouse=True)
def originals(tmp_path, monkeypatch):
    folder = tmp_path / "package"
    (folder / ".ipynb_checkpoints").mkdir(parents=True)
    for name in [*NAMES, ".ipynb_checkpoints/old"]:
        (folder / f"{name}.ipynb").write_text(notebook(name))
    monkeypatch.setattr(lessons, "ORIGINALS", folder)
    monkeypatch.delenv("SCIENZA_LESSONS", raising=False)
    monkeypatch.chdir(tmp_path)
    return folder


def test_copying_never_overwrites(tmp_path):
    mine = tmp_path / "new" / "my lessons"
    assert [path.stem for path in lessons.copy_to(mine)] == NAMES
    (mine / "05-arches.ipynb").write_text(notebook("my work"))
    (mine / "00-start-here.ipynb").write_text("not even JSON")
    (mine / "01-statics.ipynb").unlink()

    assert lessons.copy_to(mine) == [mine / "01-statics.ipynb"]
    assert (mine / "05-arches.ipynb").read_text() == notebook("my work")
    assert lessons.changed_in(mine) == ["00-start-here", "05-arches"]


@pytest.mark.parametrize("typed", ["5", "05", "arches", "ARCHES", "05-arches", "5 arches", "05-arches.ipynb"])
def test_a_lesson_by_number_or_name(typed, originals):
    assert lessons.find(typed) == originals / "05-arches.ipynb"


@pytest.mark.parametrize(("typed", "name"), [("0", "00-start-here"), ("1", "01-statics"), ("sect", NAMES[3])])
def test_a_lesson_by_a_part_of_its_name(typed, name):
    assert lessons.find(typed).stem == name


def test_the_user_s_own_copy_comes_first(tmp_path, monkeypatch):
    mine = tmp_path / "scienza-lessons"
    lessons.copy_to(mine)
    (mine / "05-arches-Copy1.ipynb").write_text(notebook("a copy"))
    (mine / "exam.ipynb").write_text(notebook("exam"))
    assert lessons.find("5") == mine / "05-arches.ipynb"
    assert lessons.find("copy1") == mine / "05-arches-Copy1.ipynb"
    assert lessons.find("exam") == lessons.find("scienza-lessons/exam") == mine / "exam.ipynb"
    monkeypatch.chdir(mine)
    assert lessons.own_folder() == mine


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("thin", r"more than one.*\n  06-thin-sections\n  15-thin-arches$"),
        ("9", r"no lesson '9'.*\n  00-start-here"),
        ("elsewhere/05-arches.ipynb", "no lesson"),
        ("", "Which lesson"),
        ("broken.ipynb", "not a notebook"),
    ],
)
def test_a_lesson_that_cannot_be_found(typed, said, tmp_path):
    (tmp_path / "broken.ipynb").write_text("{")
    with pytest.raises(ModelError, match=said):
        lessons.find(typed)


@pytest.mark.parametrize(
    ("line", "folder", "flags"),
    [
        ("", "scienza-lessons", ""),
        ("--port 9999", "scienza-lessons", "--port 9999"),
        ("mine --port 9999 --no-browser", "mine", "--port 9999 --no-browser"),
        ("--no-browser mine", "mine", "--no-browser"),
        ("--port=9999 mine --ServerApp.ip localhost", "mine", "--port=9999 --ServerApp.ip localhost"),
    ],
)
def test_lab_tells_its_folder_from_the_flags_of_jupyter(line, folder, flags, monkeypatch):
    calls = []
    monkeypatch.setattr(lab, "start", lambda folder, flags: calls.append((folder.name, " ".join(flags))))
    assert cli.main(["lab", *line.split()]) == 0
    assert calls == [(folder, flags)]


def test_commands_explain_a_failure_in_one_message(tmp_path, capsys):
    (tmp_path / "a file").touch()
    assert cli.main(["lab", "a file"]) == 1
    assert cli.main(["lecture", "nothing"]) == 1
    errors = capsys.readouterr().err
    assert "is a file" in errors
    assert "05-arches" in errors


@pytest.mark.parametrize("flag", ["--Voila.ip=0.0.0.0", "--ip=0.0.0.0", "--Voila.ip="])
def test_a_lecture_refuses_to_leave_this_computer(flag, monkeypatch, capsys):
    monkeypatch.setattr(lecture.Voila, "start", lambda _: pytest.fail("the server started"))
    monkeypatch.setattr("signal.signal", lambda *_: None)
    assert cli.main(["lecture", "5", flag]) == 1
    assert "this computer only" in capsys.readouterr().err


def test_saving_drops_live_widgets_and_nothing_else():
    def model(data, metadata):
        cells = [{"source": ""}, {"outputs": [{"text": "printed"}, {"data": data | {"image/png": "still"}}]}]
        return {"type": "notebook", "content": {"cells": cells, "metadata": metadata}}

    saved = model({"application/vnd.jupyter.widget-view+json": {}}, {"widgets": {}})
    before_save(model=saved, path="a.ipynb")
    assert saved == model({}, {})
    before_save(model={"type": "file", "content": "text"}, path="a.txt")


def test_jupyterlab_is_not_started_with_widgets_that_it_cannot_show(tmp_path, monkeypatch):
    monkeypatch.setattr(lab, "version", lambda _: "7.7.1")
    monkeypatch.delattr(lab, "LabApp")
    with pytest.raises(ModelError, match="pip install -U ipywidgets"):
        lab.start(tmp_path, [])
