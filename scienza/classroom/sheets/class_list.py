"""The students in a file: a plain list of names, or a table with or without a header."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import zip_longest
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
_DATUM = re.compile(r"\S*[\d@]\S*")  # a number, a code or an address
_TOTAL = re.compile(r"(tot(ale?)?|n(umero|°|\.)? iscritti)\b.*\d.*|#.*", re.IGNORECASE)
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
    if not headed:
        raise UnclearError("The workbook is empty.")
    if len(headed) > 1:
        names = ", ".join(map(repr, headed))
        raise UnclearError(f"The sheets {names} could each be the class list. Save the right one by itself.")
    students, source = _of_table(sheets[headed[0]])
    return ClassList(students, f"{source} of the sheet {headed[0]!r}")


def _of_text(text: str) -> ClassList:
    stated = re.match(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', text, re.IGNORECASE)
    text = text[stated.end() :] if stated else text
    tables = {separator: split(text, separator) for separator in (stated[1] if stated else SEPARATORS)}
    headers = {
        separator: rows[top] for separator, rows in tables.items() if (top := _header_of(rows)) is not None
    }
    if wide := [separator for separator, header in headers.items() if sum(map(bool, header)) > 1]:
        return _of_table(tables[max(wide, key=lambda separator: len(_roles(headers[separator])))])
    for separator, rows in tables.items():
        if _is_a_table(text, rows, separator):
            return _of_table(rows)
    lines = [" ".join(re.sub(r'^"([^"]*)"$', r"\1", line.strip()).split()) for line in text.splitlines()]
    if headers:
        return _of_table([[line] for line in lines])
    if spaced := next((line for line in lines if len(_roles(line.split())) > 1), None):
        raise UnclearError(f"Only spaces part the columns {spaced!r}. Save it as CSV or as xlsx.")
    names = [line for line in lines if any(map(str.isalnum, line)) and not line.startswith("#")]
    source = "one name on each line"
    if doubtful := next((name for name in names if name.count(",") > 1), None):
        source += f", so that all of {doubtful!r} is a name"
    return ClassList([Student(name) for name in names], source)


def _is_a_table(text: str, rows: Rows, separator: str) -> bool:
    if re.match(f'"[^"]*"{re.escape(separator)}', text):
        return True
    filled = [row for row in rows if any(row)]
    wide = [row for row in filled if len(row) > 1]
    is_mostly_wide = 2 * len(wide) > len(filled)
    has_data = any(_DATUM.fullmatch(cell) for row in wide for cell in row)
    if separator != ",":
        return is_mostly_wide or has_data
    # A comma alone makes no table: "Rossi, Mario" is one name. A program writes no space after it.
    is_padded = any(not row[-1] or not row[0] for row in rows if len(row) > 1)
    is_exported = wide == filled and ", " not in text
    has_third_column = 2 * sum(len(row) > 2 for row in wide) > len(filled)
    return is_mostly_wide and (has_data or is_padded or is_exported or has_third_column)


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
    longer = [line for line, row in body if any(row[width:])]
    # A last column may lack its heading, if the header leaves a cell for it and every row fills it.
    if longer and (len(longer) < len(body) or len(header) == width):
        raise UnclearError(
            f"Row {longer[0]} has more cells than the header. If a name holds the separator, put it in "
            f"quotes."
        )
    used = ", ".join(header[column] for column in names + numbers)
    source = f"the columns {used}" if len(names + numbers) > 1 else f"the column {used}"
    return ClassList(list(_students(body, names, numbers)), source)


def _is_a_total(row: list[str]) -> bool:
    """Or a comment. Tot is a surname too, but a student's row has a student number or no number at all."""
    return bool(_TOTAL.fullmatch(" ".join(row).strip())) and not any(map(_NUMBER.fullmatch, row))


def _students(body: list[tuple[int, list[str]]], names: list[int], numbers: list[int]) -> Iterator[Student]:
    """`names` and `numbers` are columns: one or two of the first, and at most one of the second."""
    for line, row in body:
        if _is_a_total(row):
            continue
        filled = {column: cell for column, cell in enumerate(row) if cell}
        parts = [filled[column] for column in names if column in filled]
        number = filled.get(numbers[0], "") if numbers else ""
        is_lone = len(filled) == 1 and len(names + numbers) > 1
        if is_lone or not parts or not all(any(map(str.isalpha, part)) for part in parts):
            written = " ".join(filled.values())[:60]
            raise UnclearError(
                f"Row {line}, {written!r}, does not read as a student. Complete it, or delete it."
            )
        if re.fullmatch(r"\d[.,]\d+E\+?\d+", number, re.IGNORECASE):
            raise UnclearError(
                f"In row {line} a spreadsheet has rounded the student number to {number}. "
                "Export the list again."
            )
        yield Student(", ".join(parts), re.sub(r"[.,]0$", "", number))


def _without_header(rows: Rows) -> ClassList:
    filled = [(line, row) for line, row in enumerate(rows, 1) if any(row) and not _is_a_total(row)]
    titles = next((place for place, (_, row) in enumerate(filled) if sum(map(bool, row)) > 1), 0)
    body = filled[titles:]
    if titles > len(body):
        raise UnclearError(
            f"Row {body[0][0]} has several cells, and the {titles} above it have one. {_ADD_A_HEADER}"
        )
    columns = [list(filter(None, cells)) for cells in zip_longest(*(row for _, row in body))]
    numbers = [c for c, cells in enumerate(columns) if any(map(_NUMBER.fullmatch, cells))]
    names = [c for c, cells in enumerate(columns) if cells and not re.search(r"[\d@]", "".join(cells))]
    # Beside a column of whole names, one of words is something else, such as the course.
    are_whole = len(body) > 1 and any(all(" " in cell for cell in columns[c]) for c in names)
    if len(numbers) > 1 or not 1 <= len(names) <= (1 if are_whole else 2):
        unclear = "student numbers" if len(numbers) > 1 else "names"
        raise UnclearError(
            f"With no header, it is not clear which columns hold the {unclear}. {_ADD_A_HEADER}"
        )
    if numbers and (odd := [cell for cell in columns[numbers[0]] if not any(map(str.isdigit, cell))]):
        raise UnclearError(
            f"{odd[0]!r} is neither a student number nor a heading that is known. {_ADD_A_HEADER}"
        )
    source = f"column {' and '.join(str(c + 1) for c in names)} for the name"
    if numbers:
        source += f", and column {numbers[0] + 1} for the number"
    if titles:
        source += f", from row {body[0][0]} on"
    return ClassList(list(_students(body, names, numbers)), source)
