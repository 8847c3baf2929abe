"""Printable sheets for a class: a different problem for each student, the solutions, and a key."""

from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import TypeVar

from scienza.classroom.exercises import Exercise, numbered
from scienza.classroom.exercises.definition import read_seed
from scienza.classroom.exercises.questions import as_list
from scienza.classroom.sheets.folder import targets, write_all
from scienza.classroom.sheets.sources import exercises_of
from scienza.classroom.sheets.students import LONGEST_NAME, read_students
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.streams import printable

T = TypeVar("T")


@explains_keywords
def sheet(
    family: str | int | PathLike[str] | Exercise | Sequence[Exercise],
    students: int | Sequence[str] | PathLike[str] = 30,
    seed: int = 1,
    out: str | PathLike[str] = "sheets",
    *,
    only: int | Sequence[int] = (),
    title: str = "",
    decimal_comma: bool | None = None,
    overwrite: bool = False,
) -> list[Path]:
    """Write problems.pdf, solutions.pdf and key.csv in the folder `out`, and return their paths.

    key.xlsx is written beside them. `family` is a lesson's number or part of its name, exercises of your own,
    or a .py file that defines some. Students take its exercises in turn, or `only` those with these numbers.
    `students` is how many, their names, or the file of a class list: plain text, CSV or xlsx.
    With `decimal_comma` the key has semicolons between its cells, as an Italian spreadsheet expects; by
    default it follows this computer's regional settings.
    """
    # Imported here, so that `import scienza` does not load matplotlib.
    from scienza.classroom.sheets.handouts import Sheet, deal, problems, solutions
    from scienza.classroom.sheets.key import key, key_rows, uses_decimal_comma
    from scienza.classroom.sheets.workbook import workbook, workbook_path

    exercises, names, seed = exercises_of(family), read_students(students), read_seed(seed)
    exercises = list(dict.fromkeys(numbered(exercises, number) for number in as_list(only))) or exercises
    if not isinstance(title, str) or len(title) > LONGEST_NAME:
        raise ModelError(f"The title must be text of at most {LONGEST_NAME} characters.")
    targets(out, overwrite)  # refuse at once, not after the work
    title = title or "Scienza delle Costruzioni"
    deck = deal(exercises, seed)
    dealt = [(name, next(deck, None)) for name in _counted(names, "Choosing")]
    sheets = [Sheet(number, name, variant) for number, (name, variant) in enumerate(dealt, 1) if variant]
    if len(sheets) < len(names):
        raise ModelError(
            f"Too few different problems: {len(sheets)} for {len(names)} students. "
            "Widen the ranges, add layouts or exercises, or ask for fewer students."
        )
    rows = list(key_rows(sheets))
    contents = [
        problems(_counted(sheets, "Problems"), title),
        solutions(_counted(sheets, "Solutions"), title, seed),
        key(rows, uses_decimal_comma() if decimal_comma is None else decimal_comma),
    ]
    paths = targets(out, overwrite)
    files = {workbook_path(paths[0].parent, overwrite): workbook(rows)}
    files |= dict(zip(paths, contents, strict=True))
    write_all(files)
    print(printable("\n".join(f"Wrote {path}" for path in files)))
    return paths


def _counted(items: Sequence[T], label: str) -> Iterator[T]:
    try:
        for number, item in enumerate(items, 1):
            print(f"\r{label}: {number} of {len(items)}", end="", flush=True)
            yield item
    finally:
        print()
