"""The folder that the sheets go to: nothing in it is lost, and it never holds half a run."""

import os
import tempfile
from os import PathLike
from pathlib import Path
from typing import Any

from scienza.errors import ModelError

FILES = ("problems.pdf", "solutions.pdf", "key.csv")


def targets(out: Any, overwrite: bool) -> list[Path]:
    """The paths of the three files, if they may be written."""
    if not isinstance(out, str | PathLike):
        raise ModelError(f'out must name a folder, as in out="sheets", not {out!r}.')
    folder = Path(out).expanduser()
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise ModelError(f"{nearest} is a file. Name a folder for the sheets.")
    if not os.access(nearest, os.W_OK):
        raise ModelError(f"You may not write in {nearest}. Name another folder.")
    for path in (folder / name for name in FILES):
        if path.is_dir() or (os.path.lexists(path) and not overwrite):
            cure = "" if path.is_dir() else ", or replace it with --overwrite (in Python, overwrite=True)"
            raise ModelError(f"{path} exists already. Choose another folder{cure}.")
    return [folder / name for name in FILES]


def write_all(files: dict[Path, bytes]) -> None:
    """Write all of the files or none, so that a key never lies beside the problems of another run."""
    folder = next(iter(files)).parent
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        new, old = ({path: Path(scratch, age + path.name) for path in files} for age in ("new-", "old-"))
        for path, content in files.items():
            new[path].write_bytes(content)
        moves = [(path, old[path]) for path in files if path.exists()] + [(new[path], path) for path in files]
        done: list[tuple[Path, Path]] = []
        try:
            for source, target in moves:
                source.replace(target)
                done.append((source, target))
        except BaseException:  # such as a file that a spreadsheet holds open
            for source, target in reversed(done):
                target.replace(source)
            raise
