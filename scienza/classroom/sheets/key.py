"""The answer key, as a CSV file that a spreadsheet opens rightly."""

import csv
import io
import locale
from collections.abc import Iterable

from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, is_number
from scienza.classroom.sheets.handouts import Sheet
from scienza.drawing import lettering
from scienza.drawing.formulas import formula
from scienza.text.formats import as_text
from scienza.text.notation import decimal_form

COLUMNS = ["sheet", "student", "exercise", "question", "asked", "answer", "unit", "decimal form"]


def key(sheets: Iterable[Sheet], decimal_comma: bool) -> bytes:
    """A row for each question. The byte-order mark tells a spreadsheet that the text is UTF-8."""
    file = io.StringIO()
    table = csv.writer(file, delimiter=";" if decimal_comma else ",")
    table.writerow(COLUMNS)
    point = "," if decimal_comma else "."
    for number, student, problem in sheets:
        who = _text(student), _text(problem.recipe.title)
        for question, (_, prompt, answer, unit) in enumerate(problem.asked, 1):
            value, decimal = (form.replace(".", point) for form in _forms(answer))
            table.writerow([number, *who, question, _text(as_text(prompt)), value, _text(unit), decimal])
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


def _forms(answer: Value) -> tuple[str, str]:
    """An answer, and for a formula its decimal form if it has one."""
    if is_number(answer):
        return plain(float(answer)), ""
    decimal = decimal_form(answer)
    return _formula(answer), "" if decimal is None else _formula(decimal)


def _formula(value: Value) -> str:
    """As the figures write it. Its true minus sign, unlike a hyphen, starts no spreadsheet's formula."""
    return _text(lettering.plain(formula(value)))


def _text(text: str) -> str:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    text = " ".join(text.split())
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text
