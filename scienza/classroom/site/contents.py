"""The files that a student finds in the site: the lessons, and those that an instructor adds."""

import json
import shutil
from collections.abc import Sequence
from pathlib import Path

import nbformat

from scienza.classroom import lessons
from scienza.classroom.saving import drop_widgets
from scienza.errors import ModelError

# With any other name, JupyterLite may ask the student to choose a kernel.
KERNEL = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}


def gather(folder: Path, added: Sequence[Path]) -> None:
    """Fill `folder`. An added file with the name of a lesson takes its place."""
    names = [path.name for path in added]
    for path in added:
        if not path.exists():
            raise ModelError(f"There is no file or folder {path}.")
        if names.count(path.name) > 1:
            raise ModelError(f"Two of the added files are called {path.name}. Rename one of them.")
    for path in (*lessons.notebooks_in(lessons.ORIGINALS).values(), *added):
        _copy(path, folder / path.name)


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        for path in source.iterdir():
            if not path.name.startswith((".", "__pycache__")):
                _copy(path, target / path.name)
    elif source.suffix == ".ipynb":
        target.write_text(_for_the_browser(source), encoding="utf-8")
    else:
        shutil.copyfile(source, target)


def _for_the_browser(path: Path) -> str:
    try:
        # nbformat also joins the lines of each output, which JupyterLite's table of contents needs.
        notebook = nbformat.read(path, as_version=4)
        drop_widgets(notebook)
        notebook["metadata"]["kernelspec"] = KERNEL
    except (ValueError, KeyError, TypeError, AttributeError, nbformat.ValidationError):
        raise ModelError(f"{path} is not a notebook that can be read.") from None
    return json.dumps(notebook)
