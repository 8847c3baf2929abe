"""One problem of an exercise, as its user sees it."""

from functools import partial

from scienza.arithmetic.values import Value
from scienza.classroom.answers.checking import check
from scienza.classroom.answers.verdict import Verdict
from scienza.classroom.exercises.problem import Problem
from scienza.classroom.exercises.solution import WorkedSolution
from scienza.classroom.exercises.units import NO_BREAK
from scienza.classroom.mistakes import diagnosed
from scienza.drawing.picture import Picture
from scienza.errors import ModelError
from scienza.streams import printable
from scienza.text.formats import as_text
from scienza.text.worked import Worked


class Variant:
    """`model` is the structure or the section, with these `values` given to its symbols."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self.model, self.values = problem, problem.model, problem.values

    @property
    def answers(self) -> tuple[Value, ...]:
        return self._problem.answers

    def check(self, number: int, answer: object) -> Verdict:
        """Judge an answer to the question with this number, counted from 1."""
        if number not in range(1, len(self._problem.asked) + 1):
            raise ModelError(
                f"There is no question {number!r}. They run from 1 to {len(self._problem.asked)}."
            )
        _, _, expected, unit = self._problem.asked[int(number) - 1]
        judge = partial(check, answer, symbols=list(self._problem.symbols.values()), unit=unit)
        return diagnosed(judge, expected, partial(self._problem.mistaken_answers, int(number) - 1))

    def picture(self) -> Picture:
        """The figure of the problem."""
        return self._problem.picture()

    def solution(self) -> Worked:
        """The worked solution, which ends with the answers."""
        return WorkedSolution(self._problem)

    def __repr__(self) -> str:
        lines = [self._problem.recipe.title, *map(as_text, self._problem.statement + self._problem.prompts)]
        return printable("\n".join(lines).replace(NO_BREAK, " "))


def problem_of(variant: Variant) -> Problem:
    return variant._problem  # noqa: SLF001 (this module's own)
