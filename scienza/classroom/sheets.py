"""Printable sheets for a class: a different problem for each student, the solutions, and a key."""

import locale
import numbers
import os
import runpy
import tempfile
import traceback
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from scienza.classroom.exercises import Exercise, bank, numbered
from scienza.classroom.exercises.definition import read_seed
from scienza.errors import ModelError
from scienza.keywords import explains_keywords

T = TypeVar("T")

MOST_STUDENTS = 500
LONGEST_NAME = 200
FILES = ("problems.pdf", "solutions.pdf", "key.csv")


@explains_keywords
def sheet(
    family: str | int | PathLike[str] | Exercise | Sequence[Exercise],
    students: int | Sequence[str] = 30,
    seed: int = 1,
    out: str | PathLike[str] = "sheets",
    *,
    only: int | Sequence[int] = (),
    title: str = "",
    decimal_comma: bool | None = None,
    overwrite: bool = False,
) -> list[Path]:
    """Write problems.pdf, solutions.pdf and key.csv in the folder `out`, and return their paths.

    `family` is a lesson's name or number, exercises of your own, or a .py file that defines some. Students
    take its exercises in turn, or `only` those with these numbers. `students` is how many, or their names.
    With `decimal_comma` the key has semicolons between its cells, as an Italian spreadsheet expects; by
    default it follows this computer's regional settings.
    """
    # Imported here, so that `import scienza` does not load matplotlib.
    from scienza.classroom.handouts import Sheet, deal, key, problems, solutions

    exercises, names, seed = _exercises(family), _names(students), read_seed(seed)
    chosen: Any = only if isinstance(only, list | tuple | range) else [only]
    exercises = list(dict.fromkeys(numbered(exercises, number) for number in chosen)) or exercises
    if not isinstance(title, str) or len(title) > LONGEST_NAME:
        raise ModelError(f"The title must be text of at most {LONGEST_NAME} characters.")
    paths = _targets(out, overwrite)
    title = title or "Scienza delle Costruzioni"
    deck = deal(exercises, seed)
    dealt = [(name, next(deck, None)) for name in _counted(names, "Choosing")]
    sheets = [Sheet(number, name, variant) for number, (name, variant) in enumerate(dealt, 1) if variant]
    if len(sheets) < len(names):
        raise ModelError(
            f"Too few different problems: {len(sheets)} for {len(names)} students. "
            "Widen the ranges, add layouts or exercises, or ask for fewer students."
        )
    contents = [
        problems(_counted(sheets, "Problems"), title),
        solutions(_counted(sheets, "Solutions"), title, seed),
        key(sheets, _uses_decimal_comma() if decimal_comma is None else decimal_comma),
    ]
    _write(dict(zip(_targets(out, overwrite), contents, strict=True)))
    print(*(f"Wrote {path}" for path in paths), sep="\n")
    return paths


def names_in(path: Path) -> list[str]:
    """The lines of a class list, as any of the usual editors saves it."""
    content = path.read_bytes()
    try:
        text = content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    if "\0" in text or not text.strip():
        raise ModelError(f"{path} is not a list of names. Save it as plain text, with one name on each line.")
    return [line for line in text.splitlines() if line.strip()]


def _exercises(family: Any) -> list[Exercise]:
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
        lines = [
            frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)
        ]
        where = f"{path}, line {lines[-1]}" if lines else path
        raise ModelError(f"{where}: {type(error).__name__}: {error}") from error
    values = [
        each for value in names.values() for each in (value if isinstance(value, list | tuple) else [value])
    ]
    if exercises := list(dict.fromkeys(value for value in values if isinstance(value, Exercise))):
        return exercises
    raise ModelError(f"{path} defines no exercise. Give each a name, as in beam = Exercise(s, ...).")


def _names(students: Any) -> list[str]:
    """A name for each student; empty if only their number is known."""
    is_count = isinstance(students, numbers.Integral) and not isinstance(students, bool)
    if not (is_count or (isinstance(students, list | tuple) and all(isinstance(n, str) for n in students))):
        raise ModelError(f"students must be a whole number or a list of names, not {students!r}.")
    if not 1 <= (count := students if is_count else len(students)) <= MOST_STUDENTS:
        raise ModelError(f"Sheets are made for 1 to {MOST_STUDENTS} students at a time, not for {count}.")
    names = [""] * count if is_count else [" ".join(name.split()) for name in students]
    if too_long := [name for name in names if len(name) > LONGEST_NAME]:
        raise ModelError(
            f"The name that starts {too_long[0][:30]!r} has more than {LONGEST_NAME} characters."
        )
    return names


def _targets(out: Any, overwrite: bool) -> list[Path]:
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


def _uses_decimal_comma() -> bool:
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "")
        return locale.localeconv()["decimal_point"] == ","
    except locale.Error:
        return False
    finally:
        locale.setlocale(locale.LC_NUMERIC, before)


def _counted(items: Sequence[T], label: str) -> Iterator[T]:
    try:
        for number, item in enumerate(items, 1):
            print(f"\r{label}: {number} of {len(items)}", end="", flush=True)
            yield item
    finally:
        print()


def _write(files: dict[Path, bytes]) -> None:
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
