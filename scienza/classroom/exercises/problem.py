"""One problem of an exercise: its model with the values put in, its words, and its answers."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import sympy as sp

from scienza.arithmetic.values import Value, accept, is_number, survey, without_floats
from scienza.classroom.exercises.geometry import Geometry
from scienza.classroom.exercises.questions import Asked, Question
from scienza.classroom.exercises.ranges import unknown_symbol
from scienza.classroom.exercises.units import Units, equated
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Scene
from scienza.drawing.structures.sketch import Sketch
from scienza.errors import ModelError
from scienza.mechanics.model import Parts, every_value
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.worked import Worked
from scienza.text.writer import Writer, joined, sentence


@dataclass
class Recipe:
    """An exercise, checked: what its problems are made from."""

    kind: type["Problem"]
    title: str
    layouts: list[Any]
    symbols: list[dict[str, sp.Symbol]]  # of each layout
    questions: list[Any]
    ranges: dict[str, tuple[sp.Expr, ...]]
    conditions: list[Any]
    text: list[Sentence]
    hints: list[Sentence]
    method: Callable[[Any], Any] | None
    units: Units


class Problem:
    """`model` is the structure or the section, with these `values` given to its symbols."""

    usual_units: ClassVar[str]
    load_names: ClassVar[tuple[str, ...]] = ()  # names that may have a range without being in the model
    usual_values: ClassVar[Mapping[str, Value]] = {}  # of those that are given no range
    opening: ClassVar[str] = ""  # the key of a method's step whose figure repeats that of the problem

    def __init__(self, recipe: Recipe, layout: int, values: Mapping[str, Value]) -> None:
        self.recipe, self._units, self.values = recipe, recipe.units, dict(values)
        own = recipe.symbols[layout]
        # Values for symbols that are in no layout, which only a question of the instructor's own can use.
        self._extra = [name for name in values if not any(name in group for group in recipe.symbols)]
        self.symbols = survey(values.get(name, symbol) for name, symbol in own.items())[0]
        self.model = self.substituted(recipe.layouts[layout], self._given)

    @staticmethod
    def substituted(model: Any, convert: Callable[[Value], Value]) -> Any:
        """A copy of a model with every value converted."""
        raise NotImplementedError

    @classmethod
    def symbols_of(cls, model: Any, questions: Sequence[Any]) -> dict[str, sp.Symbol]:
        """The symbols that these questions on this model involve. Refuses a question that cannot be put."""
        raise NotImplementedError

    @property
    def _subject(self) -> Any:
        """What a question of the instructor's own reads."""
        return self.model

    @property
    def _parts(self) -> Parts:
        """The model as a frame, which is how places on it are described."""
        raise NotImplementedError

    def _ask(self, question: tuple[Any, ...]) -> Asked:
        raise NotImplementedError

    def _data(self) -> list[Sentence]:
        raise NotImplementedError

    def _scene(self) -> Scene:
        raise NotImplementedError

    def usual_methods(self) -> Iterator[Worked]:
        raise NotImplementedError

    def mistaken_answers(self, index: int) -> Iterator[tuple[Value, str]]:
        """What each usual mistake would give for one question, with its sentence."""
        return iter(())

    def conclude(self, page: Writer, worked: Sequence[Worked]) -> None:
        """The steps that lead from the methods' results to what was asked."""

    @cached_property
    def sketch(self) -> Sketch:
        parts = self._parts
        # A question may have a symbol of its own, as in ("AB", "M", x/L). A small x lies on the member.
        undrawn = self.symbols.keys() - survey(every_value(parts))[0].keys()
        return Sketch(parts, sample=dict.fromkeys(undrawn, 1e-3))

    @cached_property
    def _geometry(self) -> Geometry:
        return Geometry(self.sketch, self._units)

    def _given(self, value: Value) -> Value:
        """A value with the symbols' values put in: a float, if the problem is all in numbers."""
        if isinstance(value, sp.Basic):
            known = {s: sp.S(self.values[s.name]) for s in value.free_symbols if s.name in self.values}
            value = accept(value.xreplace(known), "A value of the model", may_vary=True)
        if self.symbols:
            return value if isinstance(value, int) else without_floats(value)
        return float(value) if value != 0 and is_number(value) else value

    @cached_property
    def asked(self) -> tuple[Asked, ...]:
        asked, used = [], set[str]()
        for number, question in enumerate(self.recipe.questions, 1):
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
                known = [*used, *(name for group in self.recipe.symbols for name in group)]
                raise unknown_symbol(name, sorted(known))
        return tuple(each if is_number(each.answer) else each._replace(unit="") for each in asked)

    @property
    def answers(self) -> tuple[Value, ...]:
        return tuple(each.answer for each in self.asked)

    @cached_property
    def statement(self) -> list[Sentence]:
        lines = [*self.recipe.text, *self._data()]
        if self._extra:
            data = [equated(sp.Symbol(n), self._units.stated(self.values[n], "")) for n in self._extra]
            lines.append(sentence("Take {}, in units of {} and {}.", joined(", ", data), *self._units))
        return lines

    @cached_property
    def prompts(self) -> list[Sentence]:
        """The questions, each with its number and the form of its answer."""
        prompts = []
        for number, (_, prompt, answer, unit) in enumerate(self.asked, 1):
            form = f" Answer in {unit}." if unit else "" if is_number(answer) else " Give a formula."
            prompts.append(sentence("({}) {}{}", number, prompt, form))
        return prompts

    @cached_property
    def identity(self) -> str:
        """Equal for two variants only if they are the same problem."""
        # The statement gives the rigidities only where they matter.
        shapes = [member._asdict() | {"rigidities": None} for member in self._parts.members.values()]
        return repr((self._parts.nodes, shapes, self.statement, self.prompts))

    def picture(self) -> Picture:
        """The figure of the problem."""
        scene = self._scene()
        scene.labels = [label._replace(optional=False) for label in scene.labels]  # every one is a datum
        return Picture([scene])


def attempt(method: Callable[..., Worked], *arguments: Any) -> Worked | None:
    """The steps of a method, or None if it refuses the model as one that it is not meant for."""
    try:
        return method(*arguments)
    except ModelError:
        return None
