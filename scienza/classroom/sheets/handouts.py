"""A problem for each student, and the PDF files of the problems and of their solutions."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from scienza.classroom.exercises import Exercise
from scienza.classroom.exercises.choosing import problems_of
from scienza.classroom.exercises.definition import recipe_of
from scienza.classroom.exercises.paper import problem_strips, solution_strips
from scienza.classroom.exercises.problem import Problem
from scienza.classroom.printing.blocks import Strip, heading, paragraph
from scienza.classroom.printing.boxes import letters, line, row
from scienza.classroom.printing.pdf import WIDTH, Document
from scienza.classroom.sheets.class_list import Student
from scienza.drawing.style import GREY
from scienza.errors import ModelError
from scienza.text.blocks import Sentence


class Sheet(NamedTuple):
    number: int
    student: Student
    problem: Problem

    @property
    def label(self) -> str:
        return f"Sheet {self.number} · {self.student}" if self.student.name else f"Sheet {self.number}"


def deal(exercises: Sequence[Exercise], seed: int) -> Iterator[Problem]:
    """Different problems, from each exercise in turn for as long as it has any."""
    decks, dealt = [problems_of(recipe_of(exercise), seed) for exercise in exercises], set[str]()
    while decks:
        deck = decks.pop(0)
        if problem := next((each for each in deck if each.identity not in dealt), None):
            dealt.add(problem.identity)
            decks.append(deck)
            yield problem


def problems(sheets: Iterable[Sheet], title: str) -> bytes:
    document = Document(title)
    for sheet in sheets:
        strips = _top(title, sheet, blank=not sheet.student.name)
        strips += problem_strips(sheet.problem, WIDTH, 11, blanks=True)
        document.add(sheet.label, strips, sheet.label)
    return document.content()


def solutions(sheets: Iterable[Sheet], title: str, seed: int) -> bytes:
    document = Document(f"{title}: solutions")
    for sheet in sheets:
        try:
            strips = _top(f"{title}: solutions", sheet) + solution_strips(sheet.problem, WIDTH, 10)
        except ModelError as error:
            raise ModelError(f"'{sheet.problem.recipe.title}' cannot be worked out. {error}") from error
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
