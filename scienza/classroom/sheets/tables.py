"""A file as rows of text, however a portal, an editor or a spreadsheet saved it."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeAlias

from scienza.errors import ModelError

Rows: TypeAlias = list[list[str]]

SEPARATORS = ";\t,|"
MOST_BYTES = 20_000_000
MOST_ROWS, MOST_COLUMNS = 5000, 100
_OTHER_FORMATS = {
    b"{\\rtf": "formatted text (RTF)",
    b"\xd0\xcf\x11\xe0": "an old Excel or Word file, or one with a password",
    b"%PDF": "a PDF file",
    b"<": "a web page or XML",
}
_CURE = "Save it as plain text, as CSV or as xlsx."


def content_of(path: Path) -> bytes:
    if path.stat().st_size > MOST_BYTES:
        raise ModelError(
            f"{path} is too large for a class list. Keep only the names and the student numbers."
        )
    content = path.read_bytes()
    start = content.removeprefix(codecs.BOM_UTF8).lstrip()
    for mark, kind in _OTHER_FORMATS.items():
        if start.startswith(mark) and (
            mark != b"<" or re.match(rb"<(\?xml|!doctype|html|table|meta)", start, re.I)
        ):
            raise ModelError(f"{path} is {kind}. {_CURE}")
    return content


def text_of(path: Path, content: bytes) -> str:
    try:
        text = content.decode(_unicode_encoding(content))
    except UnicodeDecodeError:
        # Windows, unless the accents make more sense as a Mac or a DOS program writes them.
        windows, *others = (
            content.decode(name, errors="replace") for name in ("cp1252", "mac_roman", "cp850")
        )
        others.sort(key=lambda reading: -sum(map(reading.count, "àèéìòù")))
        text = min([windows, *others], key=_oddities)
    text = text.rstrip("\x1a")  # the end of a DOS file
    if "\0" in text or not text.strip():
        raise ModelError(f"{path} is not a list of names. Save it as plain text, with one name on each line.")
    return unicodedata.normalize("NFC", text.replace("\ufeff", ""))


def _unicode_encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for name, zeros, letters in (
        ("utf-16-le", content[1::2], content[::2]),
        ("utf-16-be", content[::2], content[1::2]),
    ):
        if zeros.count(0) > len(zeros) / 2 and 0 not in letters:
            return name
    return "utf-8-sig"


def _oddities(text: str) -> int:
    """Signs, and capitals after a small letter, where an accented letter would be expected."""
    pairs = [
        (before, letter) for before, letter in pairwise(text) if before.isalpha() and not letter.isascii()
    ]
    signs = sum(letter == "ˆ" or not (letter.isalpha() or letter in "’\xa0°") for _, letter in pairs)
    return signs + sum(before.islower() and letter.isupper() for before, letter in pairs)


def split(text: str, separator: str) -> Rows:
    """A row for each line, also an empty one, so that its number can be given."""
    try:
        rows = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
        return [[_tidied(cell) for cell in row] for row in rows]
    except csv.Error:
        return []


def _tidied(cell: str) -> str:
    """Without what is put round a number to keep its zeros."""
    cell = " ".join(cell.replace("\u200b", "").split())
    guarded = re.fullmatch(r'="(\d+)"|\'(\d+)', cell)
    return guarded[1] or guarded[2] if guarded else cell


def worksheets(path: Path, content: bytes) -> dict[str, Rows]:
    """The visible sheets that hold anything. A formula gives its stored value, and is not run."""
    import openpyxl

    try:
        if sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(content)).infolist()) > 5 * MOST_BYTES:
            raise ModelError("It is too large.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles that it does not know
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            found = {
                sheet.title: _rows_of(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"
            }
    except Exception as error:  # the reader raises a dozen kinds for a file that is not a workbook
        raise ModelError(f"{path} cannot be read as an Excel workbook ({error}). {_CURE}") from None
    return {name: rows for name, rows in found.items() if any(map(any, rows))}


def _rows_of(sheet: Any) -> Rows:
    sheet.reset_dimensions()  # some portals state a wrong size
    rows = []
    for row in sheet.iter_rows(max_col=MOST_COLUMNS):
        rows.append([_tidied(_shown(cell)) for cell in row])
        if len(rows) > MOST_ROWS and any(rows.pop()):
            raise ModelError(f"It has more than {MOST_ROWS} rows.")
    return rows


def _shown(cell: Any) -> str:
    """A whole number keeps the leading zeros that its format shows."""
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        zeros = cell.number_format or ""
        return str(int(value)).zfill(len(zeros) if set(zeros) == {"0"} else 0)
    return "" if value is None else str(value)
