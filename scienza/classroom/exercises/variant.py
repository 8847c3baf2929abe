"""One problem of an exercise: its model with the values put in, its words, and its answers."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import sympy as sp

from scienza.algebra.choice import suggestion
from scienza.algebra.values import Value, accept, is_number, survey, without_floats
from scienza.classroom.answers import Verdict, check
from scienza.classroom.exercises.questions import NO_BREAK, Asked, Question, joined
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Scene
from scienza.drawing.sketch import Sketch
from scienza.errors import ModelError
from scienza.methods.document.blocks import Figure, Math, Sentence
from scienza.methods.document.formats import as_text
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, math, result, sentence

if TYPE_CHECKING:
    from scienza.classroom.exercises.definition import Exercise


class Variant:
    """`model` is the structure or the section, with these `values` given to its symbols."""

    _usual_units: ClassVar[str]
    _load_names: ClassVar[tuple[str, ...]] = ()  # names that may have a range without being in the model
    _opening: ClassVar[str] = ""  # the title of a method's step whose figure repeats that of the problem

    def __init__(self, exercise: "Exercise", layout: int, values: Mapping[str, Value]) -> None:
        self._exercise, self._units, self.values = exercise, exercise._units, dict(values)
        own = exercise._symbols[layout]
        self._extra = [name for name in values if not any(name in group for group in exercise._symbols)]
        self._symbols = survey(values.get(name, symbol) for name, symbol in own.items())[0]
        self.model = self._substituted(exercise._layouts[layout], self._given)

    @staticmethod
    def _substituted(model: Any, convert: Callable[[Value], Value]) -> Any:
        """A copy of a model with every value converted."""
        raise NotImplementedError

    @classmethod
    def _symbols_of(cls, model: Any, questions: Sequence[Any]) -> dict[str, sp.Symbol]:
        """The symbols that these questions on this model involve. Refuses a question that cannot be put."""
        raise NotImplementedError

    @property
    def _subject(self) -> Any:
        """What a question of the instructor's own reads."""
        raise NotImplementedError

    @property
    def _sketch(self) -> Sketch:
        raise NotImplementedError

    def _ask(self, question: tuple[Any, ...]) -> Asked:
        raise NotImplementedError

    def _data(self) -> list[Sentence]:
        raise NotImplementedError

    def _scene(self) -> Scene:
        raise NotImplementedError

    def _usual_methods(self) -> Iterator[Worked]:
        raise NotImplementedError

    def _conclude(self, page: Writer, worked: Sequence[Worked]) -> None:
        """The steps that lead from the methods' results to what was asked."""

    def _given(self, value: Value) -> Value:
        """A value with the symbols' values put in: a float, if the problem is all in numbers."""
        if isinstance(value, sp.Basic):
            known = {s: sp.S(self.values[s.name]) for s in value.free_symbols if s.name in self.values}
            value = accept(value.xreplace(known), "A value of the model", may_vary=True)
        if self._symbols:
            return value if isinstance(value, int) else without_floats(value)
        return float(value) if value != 0 and is_number(value) else value

    @cached_property
    def _asked(self) -> tuple[Asked, ...]:
        asked, used = [], set[str]()
        for number, question in enumerate(self._exercise._questions, 1):
            if isinstance(question, Question):
                answer = accept(question.answer(self._subject), f"The answer to question {number}")
                used |= survey([answer])[0].keys()
                answer = self._given(answer)
                answer = sp.S(answer) if isinstance(answer, int) else answer  # an int would pass for a count
                asked.append(Asked(Math(""), Sentence((question.text,)), answer, question.unit))
            else:
                asked.append(self._ask(question))
        for name in self._extra:
            if name not in used:
                known = [*used, *(name for group in self._exercise._symbols for name in group)]
                raise ModelError(
                    f"The exercise has no symbol named '{name}'. {suggestion(name, sorted(known))}"
                )
        return tuple(each if is_number(each.answer) else each._replace(unit="") for each in asked)

    @property
    def answers(self) -> tuple[Value, ...]:
        return tuple(each.answer for each in self._asked)

    @cached_property
    def _statement(self) -> list[Sentence]:
        lines = [*self._exercise._text, *self._data()]
        if self._extra:
            data = [
                sentence("${}$ = {}", sp.Symbol(n), self._units.stated(self.values[n], ""))
                for n in self._extra
            ]
            lines.append(sentence("Take {}, in units of {} and {}.", joined(data, ", "), *self._units))
        return lines

    @cached_property
    def _prompts(self) -> list[Sentence]:
        """The questions, each with its number and the form of its answer."""
        prompts = []
        for number, (_, prompt, answer, unit) in enumerate(self._asked, 1):
            form = (
                sentence(" Answer in {}.", unit) if unit else "" if is_number(answer) else " Give a formula."
            )
            prompts.append(sentence("({}) {}{}", number, prompt, form))
        return prompts

    @cached_property
    def _identity(self) -> str:
        """Equal for two variants only if they are the same problem."""
        parts = self._sketch.parts
        return repr(
            (
                parts.nodes,
                [member[:4] + member[5:] for member in parts.members.values()],
                self._statement,
                self._prompts,
            )
        )

    def check(self, number: int, answer: object) -> Verdict:
        """Judge an answer to the question with this number, counted from 1."""
        if number not in range(1, len(self._asked) + 1):
            raise ModelError(f"There is no question {number!r}. They run from 1 to {len(self._asked)}.")
        _, _, expected, unit = self._asked[number - 1]
        return check(answer, expected, symbols=self._symbols.values(), unit=unit)

    def picture(self) -> Picture:
        """The figure of the problem."""
        scene = self._scene()
        scene.labels = [label._replace(optional=False) for label in scene.labels]  # every one is a datum
        return Picture([scene])

    def solution(self) -> Worked:
        """The worked solution, which ends with the answers."""
        return _Solution(self)

    def __repr__(self) -> str:
        return "\n".join([self._exercise.title, *map(as_text, self._statement + self._prompts)]).replace(
            NO_BREAK, " "
        )


class _Solution(Worked):
    def __init__(self, variant: Variant) -> None:
        self._variant = variant

    def _write(self, page: Writer) -> None:
        variant, method = self._variant, self._variant._exercise._method
        worked = method(variant.model) if method else list(variant._usual_methods())
        worked = worked if isinstance(worked, list | tuple) else [worked]
        written: set[str] = set()
        for part in worked:
            if not isinstance(part, Worked):
                raise ModelError(
                    f"The method of an exercise must give worked steps, as force_method does, not {part!r}."
                )
            for step in part.steps:
                blocks = [
                    b for b in step.blocks if step.title != variant._opening or not isinstance(b, Figure)
                ]
                text = repr([step.title, *map(as_text, blocks)])
                if blocks and text not in written:  # two methods may open with the same step
                    written.add(text)
                    page.step(step.title)
                    for block in blocks:
                        page.add(block)
        variant._conclude(page, worked)
        page.step("Answers")
        for number, asked in enumerate(variant._asked, 1):
            page.say("({}) {}", number, stated_answer(asked))


def stated_answer(asked: Asked) -> Sentence:
    value = result(asked.answer)
    return sentence("{} {}", math("{} = {}", asked.name, value) if asked.name.tex else value, asked.unit)
