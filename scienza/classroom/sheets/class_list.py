"""The students in a file: a plain list of names, or a table with or without a header."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from scienza.classroom.sheets.tables import SEPARATORS, Rows, content_of, split, text_of, worksheets
from scienza.errors import ModelError

_OF_A_STUDENT = r"( (dello )?studente)?"
# What a heading may be, without capitals, accents or punctuation. The first that fits counts.
HEADINGS = {
    "full name": r"(cognome (e )?nome|nome (e )?cognome|nominativo)"
    + _OF_A_STUDENT
    + r"|nome completo|student[ei]|allievo|candidato"
    + r"|students?|names|nomi|full ?name|(sur)?name (and )?(sur)?name",
    "surname": "cognome" + _OF_A_STUDENT + r"|(student )?(surname|last ?name|family ?name)",
    "name": "nome" + _OF_A_STUDENT + r"|(student )?(first ?|given ?|fore)?name",
    "number": r"((n|nr|num|numero|cod|codice) (di )?)?matr(icola)?"
    + _OF_A_STUDENT
    + r"|(student|matriculation|registration) ?(id|no|nr|number)|id studente",
    "other number": r"id|id ?number|number|(codice|numero) identificativo|codice persona",
}
_NUMBER = re.compile(r"[A-Za-z]{0,3}[/-]?\d{4,}")
_TOTAL = re.compile(r"(tot(ale?)?|n(umero|°|\.)? iscritti)\b.*|#.*", re.IGNORECASE)
_ADD_A_HEADER = "Put a first row above the students with the headings Cognome, Nome and Matricola."


class Student(NamedTuple):
    name: str
    number: str = ""

    def __str__(self) -> str:
        return f"{self.name} ({self.number})" if self.number else self.name


class ClassList(NamedTuple):
    students: list[Student]
    source: str  # where in the file they were found


class UnclearError(ModelError):
    """A table that can be read in more than one way."""


def read_class_list(path: Path) -> ClassList:
    content = content_of(path)
    try:
        found = (
            _of_workbook(worksheets(path, content))
            if content.startswith(b"PK\x03\x04")
            else _of_text(text_of(path, content))
        )
    except UnclearError as error:
        raise ModelError(f"{path}: {error}") from None
    if not found.students:
        raise ModelError(f"{path} has headings, but no student under them.")
    return found


def _of_workbook(sheets: dict[str, Rows]) -> ClassList:
    headed = [name for name, rows in sheets.items() if _header_of(rows) is not None] or list(sheets)
    if len(headed) != 1:
        raise UnclearError(
            f"The sheets {', '.join(map(repr, headed))} could each be the class list. Save the right one by "
            f"itself."
            if headed
            else "The workbook is empty."
        )
    students, source = _of_table(sheets[headed[0]])
    return ClassList(students, f"{source} of the sheet {headed[0]!r}")


def _of_text(text: str) -> ClassList:
    stated = re.match(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', text, re.IGNORECASE)
    text = text[stated.end() :] if stated else text
    tables = {separator: split(text, separator) for separator in (stated[1] if stated else SEPARATORS)}
    headed = [
        (len(_roles(rows[top])), rows) for rows in tables.values() if (top := _header_of(rows)) is not None
    ]
    if headed and (best := max(headed, key=lambda each: each[0]))[0] > 1:
        return _of_table(best[1])
    for separator, rows in tables.items():
        if _is_a_table(rows, separator) or re.match(f'"[^"]*"{re.escape(separator)}', text):
            return _of_table(rows)
    lines = [" ".join(re.sub(r'^"([^"]*)"$', r"\1", line.strip()).split()) for line in text.splitlines()]
    if headed:
        return _of_table([[line] for line in lines])
    if spaced := next((line for line in lines if _is_a_spaced_header(line)), None):
        raise UnclearError(f"Only spaces part the columns {spaced!r}. Save it as CSV or as xlsx.")
    names = (line for line in lines if any(map(str.isalnum, line)) and not line.startswith("#"))
    return ClassList([Student(line) for line in names], "one name on each line")


def _is_a_spaced_header(line: str) -> bool:
    return len(_roles(line.split())) > 1


def _is_a_table(rows: Rows, separator: str) -> bool:
    """A comma alone makes no table: "Rossi, Mario" is one name."""
    filled = [row for row in rows if any(row)]
    wide = [row for row in filled if len(row) > 1]
    has_data = any(
        _NUMBER.fullmatch(cell) or re.fullmatch(r"\S+@\S+\.\S+|\d+", cell) for row in wide for cell in row
    )
    is_padded = any(not row[-1] or not row[0] for row in rows if len(row) > 1)
    if separator == "," and not (has_data or is_padded):
        return False
    return bool(wide) and (2 * len(wide) > len(filled) or (has_data and separator != ","))


def _role(heading: str) -> str | None:
    letters = unicodedata.normalize("NFKD", heading.casefold()).encode("ascii", "ignore").decode()
    words = " ".join(re.findall(r"[a-z0-9]+", letters))
    return next((role for role, pattern in HEADINGS.items() if re.fullmatch(pattern, words)), None)


def _roles(row: list[str]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for column, heading in enumerate(row):
        if role := _role(heading):
            found.setdefault(role, []).append(column)
    return found


def _header_of(rows: Rows) -> int | None:
    """The first of the rows that name most of the columns. It must name a name."""
    counts = [
        len(roles) * bool(roles.keys() - {"number", "other number"}) for roles in map(_roles, rows[:50])
    ]
    return counts.index(max(counts)) if any(counts) else None


def _of_table(rows: Rows) -> ClassList:
    top = _header_of(rows)
    return _without_header(rows) if top is None else _under_header(rows, top)


def _under_header(rows: Rows, top: int) -> ClassList:
    header, roles = rows[top], _roles(rows[top])
    naming: list[str] = [role for role in ("surname", "name") if role in roles]
    if "full name" in roles and len(naming) < 2:
        naming = ["full name"]
    numbering = [role for role in ("number", "other number") if role in roles][:1]
    for role in (*naming, *numbering):
        if len(roles[role]) > 1:
            first, second, *_ = (header[column] for column in roles[role])
            raise UnclearError(
                f"The columns {first!r} and {second!r} seem to hold the same thing. Delete one."
            )
    names, numbers = ([roles[role][0] for role in some] for some in (naming, numbering))
    width = max(column for column, heading in enumerate(header) if heading) + 1
    body = [(line, row) for line, row in enumerate(rows, 1) if line > top + 1 and any(row) and row != header]
    if len({any(row[width:]) for _, row in body}) > 1:
        line = next(line for line, row in body if any(row[width:]))
        raise UnclearError(
            f"Row {line} has more cells than the header. If a name holds the separator, put it in quotes."
        )
    students = list(_students(body, names, numbers[0] if numbers else None))
    return ClassList(
        students,
        "the column"
        + "s" * bool(len(names + numbers) > 1)
        + " "
        + ", ".join(header[c] for c in names + numbers),
    )


def _students(body: list[tuple[int, list[str]]], names: list[int], numbers: int | None) -> Iterator[Student]:
    for line, row in body:
        filled, cells = [cell for cell in row if cell], dict(enumerate(row))
        parts, number = (
            [cells[c] for c in names if cells.get(c)],
            cells.get(-1 if numbers is None else numbers, ""),
        )
        if _TOTAL.fullmatch(filled[0]) and (len(filled) < 3 or not _NUMBER.fullmatch(number)):
            continue
        is_lone = len(filled) == 1 and len(names) + (numbers is not None) > 1
        if is_lone or not parts or not all(any(map(str.isalpha, part)) for part in parts):
            raise UnclearError(
                f"Row {line}, {' '.join(filled)[:60]!r}, does not read as a student. Complete it, or delete "
                f"it."
            )
        if re.fullmatch(r"\d[.,]\d+E\+?\d+", number, re.IGNORECASE):
            raise UnclearError(
                f"In row {line} a spreadsheet has rounded the student number to {number}. Export the list "
                f"again."
            )
        yield Student(", ".join(parts), re.sub(r"[.,]0$", "", number))


def _without_header(rows: Rows) -> ClassList:
    filled = [(line, row) for line, row in enumerate(rows, 1) if any(row)]
    sizes = [sum(map(bool, row)) for _, row in filled]
    usual = Counter(size for size in sizes if size > 1).most_common(1)
    first = next(place for place, size in enumerate(sizes) if size > 1) if usual else 0  # after the titles
    body = [
        (line, row)
        for line, row in filled[first:]
        if not (usual and _TOTAL.fullmatch(next(filter(None, row))))
    ]
    columns = [
        [row[c] for _, row in body if c < len(row) and row[c]]
        for c in range(max(len(row) for _, row in body))
    ]
    numbers = [c for c, cells in enumerate(columns) if any(map(_NUMBER.fullmatch, cells))]
    names = [
        c for c, cells in enumerate(columns) if cells and not any(re.search(r"[\d@]", cell) for cell in cells)
    ]
    if len(numbers) > 1 or not 1 <= len(names) <= 2:
        unclear = "student numbers" if len(numbers) > 1 else "names"
        raise UnclearError(
            f"With no header, it is not clear which columns hold the {unclear}. {_ADD_A_HEADER}"
        )
    if numbers and (odd := [cell for cell in columns[numbers[0]] if not any(map(str.isdigit, cell))]):
        raise UnclearError(
            f"{odd[0]!r} is neither a student number nor a heading that is known. {_ADD_A_HEADER}"
        )
    students = list(_students(body, names, numbers[0] if numbers else None))
    source = f"column {' and '.join(str(c + 1) for c in names)} for the name"
    source += f", and column {numbers[0] + 1} for the number" if numbers else ""
    return ClassList(students, source + f", from row {body[0][0]} on" * bool(first))
