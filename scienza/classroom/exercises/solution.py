"""The worked solution of one problem: the steps of its methods, those that finish it, and the answers."""

from typing import TYPE_CHECKING

from scienza.classroom.exercises.definition import as_list
from scienza.errors import ModelError
from scienza.methods.document.blocks import Figure
from scienza.methods.document.formats import as_text
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, math, result

if TYPE_CHECKING:
    from scienza.classroom.exercises.variant import Variant


class WorkedSolution(Worked):
    def __init__(self, variant: "Variant") -> None:
        self._variant = variant

    def _write(self, page: Writer) -> None:
        methods = self._methods()
        self._write_methods(page, methods)
        self._variant._conclude(page, methods)
        page.step("Answers")
        for number, (name, _, answer, unit) in enumerate(self._variant._asked, 1):
            value = math("{} = {}", name, result(answer)) if name.tex else result(answer)
            page.say("({}) {} {}", number, value, unit)

    def _methods(self) -> list[Worked]:
        method = self._variant._exercise._method
        if method is None:
            return list(self._variant._usual_methods())
        methods = as_list(method(self._variant.model))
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
            is_opening = step.title == self._variant._opening
            blocks = [block for block in step.blocks if not (is_opening and isinstance(block, Figure))]
            words = (step.title, *map(as_text, blocks))
            if blocks and words not in written:
                written.add(words)
                page.step(step.title)
                for block in blocks:
                    page.add(block)
