"""Who gets a sheet."""

from collections import Counter
from os import PathLike
from pathlib import Path
from typing import Any

from scienza.arithmetic.values import is_whole
from scienza.classroom.sheets.class_list import Student, read_class_list
from scienza.errors import ModelError
from scienza.streams import printable

MOST_STUDENTS = 500
LONGEST_NAME = 200


def read_students(given: Any) -> list[Student]:
    """From a count, from names or from a file. It says what it read, and whom it met twice."""
    if is_whole(given):
        _mind_count(given)
        return [Student("")] * given
    if isinstance(given, PathLike) or (isinstance(given, str) and Path(given).is_file()):
        students, source = read_class_list(Path(given))
        counted = "1 student" if len(students) == 1 else f"{len(students)} students"
        print(printable(f"Read {counted} from {given}: {source}. The first is {students[0]}."))
    elif isinstance(given, list | tuple) and all(isinstance(name, str) for name in given):
        students = [Student(" ".join(name.split())) for name in given]
    else:
        raise ModelError(f"students must be a whole number, a list of names or a file, not {given!r}.")
    _mind_count(len(students))
    for student in students:
        if len(str(student)) > LONGEST_NAME:
            raise ModelError(
                f"The name that starts {student.name[:30]!r} has more than {LONGEST_NAME} characters."
            )
    _warn_of_repeats(students)
    return students


def _mind_count(count: int) -> None:
    if not 1 <= count <= MOST_STUDENTS:
        raise ModelError(f"Sheets are made for 1 to {MOST_STUDENTS} students at a time, not for {count}.")


def _warn_of_repeats(students: list[Student]) -> None:
    """Two students may share a name, but not a number."""
    keys = [student.number or student.name.casefold() for student in students]
    for key, count in Counter(filter(None, keys)).items():
        if count > 1:
            sheets = [str(number) for number, each in enumerate(keys, 1) if each == key]
            who = students[keys.index(key)]
            print(
                printable(f"Warning: {who} is listed {count} times, and gets the sheets {', '.join(sheets)}.")
            )
