"""The class list."""

from pathlib import Path
from typing import Any

from scienza.classroom.exercises.definition import is_whole
from scienza.errors import ModelError

MOST_STUDENTS = 500
LONGEST_NAME = 200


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


def read_names(students: Any) -> list[str]:
    """A name for each student; empty if only their number is known."""
    is_count = is_whole(students)
    if not (is_count or (isinstance(students, list | tuple) and all(isinstance(n, str) for n in students))):
        raise ModelError(f"students must be a whole number or a list of names, not {students!r}.")
    if not 1 <= (count := students if is_count else len(students)) <= MOST_STUDENTS:
        raise ModelError(f"Sheets are made for 1 to {MOST_STUDENTS} students at a time, not for {count}.")
    names = [""] * count if is_count else [" ".join(name.split()) for name in students]
    for name in names:
        if len(name) > LONGEST_NAME:
            raise ModelError(f"The name that starts {name[:30]!r} has more than {LONGEST_NAME} characters.")
    return names
