"""The answer key, as rows and as a CSV file."""

import csv
import io
import locale
from collections.abc import Iterator, Sequence
from typing import Any

from scienza.arithmetic.plain import plain
from scienza.arithmetic.ties import rounded
from scienza.arithmetic.values import Value, is_number
from scienza.classroom.sheets.handouts import Sheet
from scienza.drawing import lettering
from scienza.drawing.formulas import formula
from scienza.text.formats import as_text
from scienza.text.notation import decimal_form

COLUMNS = ["sheet", "student", "exercise", "question", "asked", "answer", "unit", "decimal form"]


def key_rows(sheets: Sequence[Sheet]) -> Iterator[list[Any]]:
    """The header, and a row for each question. Student numbers come last, if there are any."""
    has_numbers = any(sheet.student.number for sheet in sheets)
    yield COLUMNS + ["student number"] * has_numbers
    for number, student, problem in sheets:
        for question, (_, prompt, answer, unit) in enumerate(problem.asked, 1):
            value, decimal = _forms(answer)
            texts = (student.name, problem.recipe.title, as_text(prompt), unit)
            name, title, asked, unit = (" ".join(text.split()) for text in texts)
            row = [number, name, title, question, asked, value, unit, decimal]
            yield [*row, student.number] if has_numbers else row


def key(rows: Sequence[list[Any]], decimal_comma: bool) -> bytes:
    """The byte-order mark tells a spreadsheet that the text is UTF-8."""
    file = io.StringIO()
    table = csv.writer(file, delimiter=";" if decimal_comma else ",")
    for row in rows:
        cells = [_text(cell) if isinstance(cell, str) else plain(cell) for cell in row]
        for column in map(COLUMNS.index, ("answer", "decimal form") if decimal_comma else ()):
            cells[column] = cells[column].replace(".", ",")
        table.writerow(cells)
    return file.getvalue().encode("utf-8-sig", errors="replace")


def uses_decimal_comma() -> bool:
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "")
        return locale.localeconv()["decimal_point"] == ","
    except locale.Error:
        return False
    finally:
        locale.setlocale(locale.LC_NUMERIC, before)


def _forms(answer: Value) -> tuple[float | str, str]:
    """An answer, and for a formula its decimal form if it has one."""
    if is_number(answer):
        return rounded(float(answer), 12), ""
    decimal = decimal_form(answer)
    return _formula(answer), "" if decimal is None else _formula(decimal)


def _formula(value: Value) -> str:
    """As the figures write it. Its true minus sign, unlike a hyphen, starts no spreadsheet's formula."""
    return lettering.plain(formula(value))


def _text(text: str) -> str:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text
