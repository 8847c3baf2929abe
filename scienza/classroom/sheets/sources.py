"""Where the exercises of a sheet come from: a lesson, or the instructor."""

import runpy
import traceback
from os import PathLike
from pathlib import Path
from typing import Any

from scienza.classroom.exercises import Exercise, bank
from scienza.errors import ModelError


def exercises_of(family: Any) -> list[Exercise]:
    if isinstance(family, PathLike) or (isinstance(family, str) and family.endswith(".py")):
        return _defined_in(Path(family))
    if isinstance(family, list | tuple) and family and all(isinstance(each, Exercise) for each in family):
        return list(dict.fromkeys(family))
    return [family] if isinstance(family, Exercise) else bank.family(family)


def _defined_in(path: Path) -> list[Exercise]:
    """Run the instructor's own program, and collect the exercises that it names, alone or in lists."""
    if not path.is_file():
        raise ModelError(f"There is no file {path}.")
    try:
        names = runpy.run_path(str(path))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        where = f"{path}, line {lines[-1]}" if lines else path
        raise ModelError(f"{where}: {type(error).__name__}: {error}") from error
    groups = [value if isinstance(value, list | tuple) else [value] for value in names.values()]
    values = [value for group in groups for value in group]
    if exercises := list(dict.fromkeys(value for value in values if isinstance(value, Exercise))):
        return exercises
    raise ModelError(f"{path} defines no exercise. Give each a name, as in beam = Exercise(s, ...).")
