"""Where the lessons are: the originals that come with the package, and the user's own copies."""

import json
import os
import re
from pathlib import Path

from scienza.errors import ModelError

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the lessons inside the package; a checkout has them beside it.
ORIGINALS = PACKAGE / "lessons" if (PACKAGE / "lessons").is_dir() else PACKAGE.parent / "notebooks"


def notebooks_in(folder: Path) -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder.glob("*.ipynb")) if not path.name.startswith(".")}


def own_folder() -> Path:
    """Where the user's copies are kept when no folder is named."""
    if chosen := os.environ.get("SCIENZA_LESSONS"):
        return Path(chosen)
    is_here = notebooks_in(Path.cwd()).keys() & notebooks_in(ORIGINALS).keys()
    return Path.cwd() if is_here else Path.cwd() / "scienza-lessons"


def copy_to(folder: Path) -> list[Path]:
    """Copy the lessons that `folder` lacks, and return the new files. Nothing is ever overwritten."""
    if folder.exists() and not folder.is_dir():
        raise ModelError(f"{folder} is a file. Name a folder for the lessons.")
    folder.mkdir(parents=True, exist_ok=True)
    copied = []
    for original in sorted(ORIGINALS.rglob("*")):
        name = original.relative_to(ORIGINALS)
        is_hidden = any(part.startswith((".", "__")) for part in name.parts)
        if original.is_file() and not is_hidden and _create(folder / name, original.read_bytes()):
            copied.append(folder / name)
    return copied


def _create(path: Path, content: bytes) -> bool:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # half a lesson would pass for the student's own, and never be replaced
        raise
    return True


def changed_in(folder: Path) -> list[str]:
    """The lessons in `folder` whose text or code is not the original's: edited, or from an older version."""
    originals = notebooks_in(ORIGINALS)
    copies = notebooks_in(folder)
    return [name for name in originals if name in copies and _cells(copies[name]) != _cells(originals[name])]


def _cells(notebook: Path) -> list[str] | None:
    try:
        cells = ["".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"]]
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return [cell for cell in cells if cell.strip()]


def find(lesson: str) -> Path:
    """The notebook meant by a path, a number, a name or part of a name. The user's own copy comes first."""
    known = notebooks_in(ORIGINALS) | notebooks_in(own_folder()) | notebooks_in(Path.cwd())
    for path in (Path(lesson).expanduser(), Path(f"{lesson}.ipynb").expanduser()):
        if path.suffix == ".ipynb" and path.is_file():
            return _readable(path)
    names = _matching(lesson, sorted(known))
    if len(names) == 1:
        return _readable(known[names[0]])
    if names:
        problem = f"{lesson!r} fits more than one lesson."
    else:
        problem = f"There is no lesson {lesson!r}." if lesson else "Which lesson?"
    listing = "".join(f"\n  {name}" for name in names or sorted(known))
    raise ModelError(f"{problem} Give the path of a notebook, or the number or name of one of:{listing}")


def _readable(notebook: Path) -> Path:
    if _cells(notebook) is None:
        raise ModelError(f"{notebook} is not a notebook that can be read.")
    return notebook.resolve()


def _matching(lesson: str, names: list[str]) -> list[str]:
    wanted = words_of(lesson)
    if not wanted or Path(lesson).name != lesson:
        return []
    words = {name: words_of(name) for name in names}
    found = [name for name, own in words.items() if wanted in (own, own[:1], own[1:])]
    if not found and not lesson.isdecimal():
        found = [name for name, own in words.items() if " ".join(wanted) in " ".join(own)]
    # Jupyter's "05-arches-Copy1" must not make "5" ambiguous.
    return [name for name in found if not any(name.startswith(f"{other}-Copy") for other in found)]


def words_of(name: str) -> list[str]:
    """The words of a lesson's name, however it was typed.

    >>> words_of("06-Closed_rings.ipynb")
    ['6', 'closed', 'rings']
    """
    words = re.findall(r"[^\W_]+", name.casefold().removesuffix(".ipynb"))
    return [word.lstrip("0") or "0" for word in words]
