"""The results of a worked method as a list of questions, and the verdict on an answer to each."""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any, NamedTuple

from scienza.api.cross_section import CrossSection, model_of
from scienza.api.structure import Structure, parts_of, with_parts
from scienza.arithmetic.values import Value, survey
from scienza.classroom.answers.arithmetic import mp
from scienza.classroom.answers.checking import check
from scienza.classroom.answers.formula import Formula
from scienza.classroom.answers.reading import read
from scienza.classroom.answers.verdict import Verdict
from scienza.classroom.answers.vocabulary import Vocabulary
from scienza.classroom.mistakes import diagnosed, solved_again
from scienza.errors import ModelError
from scienza.mechanics.model import Parts, every_value
from scienza.results import Call, Result, call_of
from scienza.text.blocks import Finding, Sentence, Step
from scienza.text.worked import Worked

OTHER_UNKNOWN = "That is the value of another unknown of this step. Check which one is asked for."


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
    if call and call.arguments and isinstance(call.arguments[0], Worked):
        return first_call(call.arguments[0])
    return call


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
        self.symbols = survey(given)[0]

    def verdict(self, number: int, answer: str) -> Verdict:
        finding = self.lines[number].finding
        forms = [finding.value, *finding.equivalent()]
        symbols = list(self.symbols | survey(forms)[0])
        judge = partial(check, answer, symbols=symbols)
        for form in forms:
            if (verdict := judge(form)).correct or not verdict.readable:
                return verdict
        # A wrong η is compared with EI η or with η itself, whichever the student meant.
        formula = read(answer, Vocabulary(symbols), "")[0].formula
        meant = min(forms, key=partial(_distance, formula))
        ratio = 1 if meant == finding.value else meant / finding.value
        return diagnosed(judge, meant, lambda: ((ratio * x, words) for x, words in self._mistaken(number)))

    def _mistaken(self, number: int) -> Iterator[tuple[Value, str]]:
        line = self.lines[number]
        name = line.finding.name
        yield from line.finding.mistaken()
        for other in line.step.findings:
            if other.name != name and other.name.atoms[0] == name.atoms[0]:
                yield other.value, OTHER_UNKNOWN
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


def _distance(answer: Formula, form: Value) -> tuple[int, float]:
    """How unlike they are: in their letters, and then, if both are numbers, in their order of magnitude."""
    theirs, its = set("".join(answer.names)), set("".join(survey([form])[0]))  # E·I is like EI
    if theirs or its or not (form and answer.value({})):
        return len(theirs ^ its), 0.0
    return 0, float(abs(mp.log(abs(answer.value({}) / float(form)))))
