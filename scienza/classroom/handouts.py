"""What the three files of a class's sheets hold."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from scienza.algebra.values import is_number
from scienza.classroom.exercises import Exercise
from scienza.classroom.exercises.paper import problem_strips, solution_strips
from scienza.classroom.exercises.variant import Variant
from scienza.classroom.printing.blocks import Strip, heading, paragraph
from scienza.classroom.printing.boxes import letters, line, row
from scienza.classroom.printing.output import WIDTH, Document
from scienza.drawing.style import GREY
from scienza.errors import ModelError
from scienza.methods.document.blocks import Sentence
from scienza.methods.document.formats import as_text
from scienza.notation import decimal_form, plain

COLUMNS = ["sheet", "student", "exercise", "question", "asked", "answer", "unit", "decimal form"]


class Sheet(NamedTuple):
    number: int
    student: str
    variant: Variant

    @property
    def label(self) -> str:
        return f"Sheet {self.number}" + f" · {self.student}" * bool(self.student)


def deal(exercises: Sequence[Exercise], seed: int) -> Iterator[Variant]:
    """Different problems, from each exercise in turn for as long as it has any."""
    decks, dealt = [exercise.variants(seed) for exercise in exercises], set[str]()
    while decks:
        deck = decks.pop(0)
        if variant := next((each for each in deck if each._identity not in dealt), None):
            dealt.add(variant._identity)
            decks.append(deck)
            yield variant


def problems(sheets: Iterable[Sheet], title: str) -> bytes:
    document = Document(title)
    for sheet in sheets:
        strips = _top(title, sheet, blank=not sheet.student) + problem_strips(
            sheet.variant, WIDTH, 11, blanks=True
        )
        document.add(sheet.label, strips, sheet.label)
    return document.content()


def solutions(sheets: Iterable[Sheet], title: str, seed: int) -> bytes:
    document = Document(f"{title}: solutions")
    for sheet in sheets:
        try:
            strips = _top(f"{title}: solutions", sheet) + solution_strips(sheet.variant, WIDTH, 10)
        except ModelError as error:
            raise ModelError(f"'{sheet.variant._exercise.title}' cannot be worked out. {error}") from error
        document.add(sheet.label, strips, f"{sheet.label} · seed {seed}")
    return document.content()


def _top(title: str, sheet: Sheet, blank: bool = False) -> list[Strip]:
    strips = heading(title, WIDTH, 15)
    if blank:
        label, rule = letters(f"{sheet.label}      Name ", 11), line([0, 0.65 * WIDTH], color=GREY)
        strips.append(Strip(row([label, rule]).padded(0, 8, 6)))
    else:
        strips += paragraph(Sentence((sheet.label,)), WIDTH, 11)
    return [*strips, Strip(line([0, WIDTH]).padded(0, 2, 4))]


def key(sheets: Iterable[Sheet], decimal_comma: bool) -> bytes:
    """A row for each question. The byte-order mark tells a spreadsheet that the text is UTF-8."""
    file = io.StringIO()
    table = csv.writer(file, delimiter=";" if decimal_comma else ",")
    table.writerow(COLUMNS)
    point = "," if decimal_comma else "."
    for number, student, variant in sheets:
        for question, (_, prompt, answer, unit) in enumerate(variant._asked, 1):
            if is_number(answer):
                value, decimal = f"{float(answer):.6g}".replace(".", point), ""
            else:
                value, decimal = (
                    _formula(each).replace(".", point) for each in (answer, decimal_form(answer))
                )
            who = map(_text, (student, variant._exercise.title))
            table.writerow([number, *who, question, _text(as_text(prompt)), value, _text(unit), decimal])
    return file.getvalue().encode("utf-8-sig", errors="replace")


def _formula(value: object) -> str:
    """With a true minus sign in front, where a hyphen would start a spreadsheet's formula."""
    text = "" if value is None else plain(value, 4).replace("**", "^")
    return _text("−" + text[1:] if text.startswith("-") else text)


def _text(text: str) -> str:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    text = " ".join(text.split())
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text
