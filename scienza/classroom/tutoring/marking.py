"""The results of a worked method as a list of questions, and the verdict on an answer to each."""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any, NamedTuple

from scienza.api.cross_section import CrossSection, model_of
from scienza.api.structure import Structure, parts_of, with_parts
from scienza.arithmetic.values import Value, survey
from scienza.classroom.answers.checking import check
from scienza.classroom.answers.verdict import Verdict
from scienza.classroom.mistakes import diagnosed, solved_again
from scienza.errors import ModelError
from scienza.mechanics.model import Parts, every_value
from scienza.results import Call, Result, call_of
from scienza.text.blocks import Finding, Sentence, Step
from scienza.text.worked import Worked


class Line(NamedTuple):
    step: Step
    finding: Finding

    @property
    def key(self) -> tuple[Any, ...]:
        """Equal for two lines only if they ask the same thing, of the same redundants."""
        said = [block for block in self.finding.setting if isinstance(block, Sentence)]
        return self.step.key, self.finding.name, self.finding.words, *said


def lines_of(worked: Worked) -> list[Line]:
    return [Line(step, finding) for step in worked.steps for finding in step.findings]


def first_call(worked: Result) -> Call | None:
    """The method itself, before any `step` or `brief`."""
    call = call_of(worked)
    return (
        first_call(call.arguments[0])
        if call and call.arguments and isinstance(call.arguments[0], Worked)
        else call
    )


class Marking:
    def __init__(self, worked: Worked) -> None:
        self.lines, self._call = lines_of(worked), first_call(worked)
        if not self.lines:
            raise ModelError(
                "These steps hold no result to ask for. Give the tutor the whole method, with no .step(...); "
                "or, if its formulas are too long to write, give the symbols numbers."
            )
        self.model = self._call.arguments[0] if self._call and self._call.arguments else None
        self.values = dict(self._call.keywords) if self._call else {}
        given: Any = [line.finding.value for line in self.lines]
        if isinstance(self.model, Structure):
            given += every_value(parts_of(self.model))
        elif isinstance(self.model, CrossSection):
            given += model_of(self.model).values()
        self.symbols = list(survey(given)[0].values())

    def verdict(self, number: int, answer: object) -> Verdict:
        finding = self.lines[number].finding
        judge = partial(check, answer, symbols=self.symbols)
        for value in (finding.value, *finding.equivalent()):
            if (verdict := judge(value)).correct:
                return verdict
        return diagnosed(judge, finding.value, partial(self._mistaken, number))

    def _mistaken(self, number: int) -> Iterator[tuple[Value, str]]:
        line = self.lines[number]
        yield from line.finding.mistaken()
        letter = line.finding.name.atoms[0]
        for other in self.lines:
            if (
                other.step is line.step
                and other.finding.name != line.finding.name
                and other.finding.name.atoms[0] == letter
            ):
                yield (
                    other.finding.value,
                    "That is the value of another unknown of this step. Check which one is asked for.",
                )
        for values, sentence in self._with_mistakes:
            if line.key in values:
                yield values[line.key], sentence

    @cached_property
    def _with_mistakes(self) -> list[tuple[dict[Any, Value], str]]:
        if self._call is None or not isinstance(self.model, Structure):
            return []
        function, (model, *others), keywords = self._call

        def values(parts: Parts) -> dict[Any, Value]:
            worked = function(with_parts(model, parts), *others, **keywords)
            return {line.key: line.finding.value for line in lines_of(worked)}

        return solved_again(parts_of(model), values)
