"""The answer key as a workbook, whose numbers are numbers in every locale and whose texts stay text."""

import io
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

MARK = b"scienza"  # the archive's comment, which a spreadsheet drops when it saves the file
WIDEST = 60  # letters


def workbook(rows: Sequence[Sequence[object]]) -> bytes:
    """The first row is the header."""
    book = openpyxl.Workbook()
    table = book.worksheets[0]
    table.title, table.freeze_panes = "key", "A2"
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            is_text = isinstance(value, str)
            cell = table.cell(number, column, ILLEGAL_CHARACTERS_RE.sub("", str(value)) if is_text else value)
            if is_text:
                cell.data_type, cell.number_format = "s", "@"  # or one that starts with = would be a formula
            if number == 1:
                cell.font = Font(bold=True)
    for column, values in enumerate(zip(*rows, strict=True), 1):
        width = max(len(value) if isinstance(value, str) else 10 for value in values)
        table.column_dimensions[get_column_letter(column)].width = min(width, WIDEST) + 2
    return _undated(book)


def _undated(book: openpyxl.Workbook) -> bytes:
    """So that the same seed gives the same file."""
    book.properties.created = book.properties.modified = datetime(2000, 1, 1)
    dated, file = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(file, "w") as archive:
        archive.comment = MARK
        for name in source.namelist():
            archive.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return file.getvalue()


def workbook_path(folder: Path, overwrite: bool) -> Path:
    """key.xlsx; or another name, if someone has saved their own file under that one, perhaps with marks."""
    paths = (folder / (f"key-{number}.xlsx" if number > 1 else "key.xlsx") for number in count(1))
    return next(path for path in paths if not path.exists() or (overwrite and _is_untouched(path)))


def _is_untouched(path: Path) -> bool:
    with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return archive.comment == MARK
    return False
