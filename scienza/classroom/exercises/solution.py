"""The worked solution of one problem: the steps of its methods, those that finish it, and the answers."""

from scienza.classroom.exercises.problem import Problem
from scienza.classroom.exercises.questions import as_list
from scienza.errors import ModelError
from scienza.steps.symmetry import MENTIONS
from scienza.text.blocks import Figure
from scienza.text.formats import as_text
from scienza.text.typesetting import with_decimal
from scienza.text.worked import Worked
from scienza.text.writer import Writer, math


class WorkedSolution(Worked):
    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    def _write(self, page: Writer) -> None:
        methods = self._methods()
        self._write_methods(page, methods)
        self._problem.conclude(page, methods)
        page.step("answers", "Answers")
        for number, (name, _, answer, unit) in enumerate(self._problem.asked, 1):
            value = math("{} = {}", name, with_decimal(answer)) if name.tex else with_decimal(answer)
            page.say("({}) {} {}", number, value, unit)

    def _methods(self) -> list[Worked]:
        method = self._problem.recipe.method
        if method is None:
            return list(self._problem.usual_methods())
        methods = as_list(method(self._problem.model))
        for each in methods:
            if not isinstance(each, Worked):
                raise ModelError(
                    f"The method of an exercise must give worked steps, as force_method does, not {each!r}."
                )
        return methods

    def _write_methods(self, page: Writer, methods: list[Worked]) -> None:
        """Two methods may open with the same step, or share another. It is written once."""
        written: set[tuple[str, ...]] = set()
        for step in (step for method in methods for step in method.steps):
            is_opening = step.key == self._problem.opening
            blocks = [block for block in step.blocks if not (is_opening and isinstance(block, Figure))]
            blocks = [block for block in blocks if block not in MENTIONS]  # an exercise has chosen its route
            words = (step.title, *map(as_text, blocks))
            if blocks and words not in written:
                written.add(words)
                page.step(step.key, step.title, step.findings)
                for block in blocks:
                    page.add(block)
