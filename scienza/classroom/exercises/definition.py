"""An exercise as data: models, ranges and questions."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import sympy as sp

from scienza.api.cross_section import ShapedSection, model_of
from scienza.api.structure import Structure, parts_of
from scienza.api.thin_section import ThinSection
from scienza.arithmetic.values import is_whole
from scienza.classroom.exercises.questions import Question, as_list
from scienza.classroom.exercises.ranges import choices, unknown_symbol
from scienza.classroom.exercises.units import Units
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.streams import printable
from scienza.text.blocks import Sentence

if TYPE_CHECKING:
    from scienza.classroom.exercises.problem import Problem, Recipe
    from scienza.classroom.exercises.variant import Variant

MOST_QUESTIONS = 20
MOST_MEMBERS = 40


@explains_keywords
class Exercise:
    """A model with symbols, or a list of such layouts, and what to ask of it. The solver gives the answers.

    A question is written like a redundant: `("B", "fy")` is a reaction, `("C", "uy")` a displacement,
    `("AB", "M", 0.5)` an internal force. Of a section ask `"J"`, `"max_stress"`, `("AB", "flow")` and so on;
    or `"max_sigma"` or `"max_von_mises"`, with ranges for its forces `N`, `Mx`, `My`, `Vx`, `Vy` and `Mt`.

    Give symbols, by name, a range `(low, high)`, a list of values, or one value. Those that are left stay in
    the answers, which are then formulas. `where` holds conditions on the values, such as `a < L`. `method`
    works the solution out from the model, as `force_method` does; by default one that suits is chosen.

    >>> L, q = sp.symbols("L q", positive=True)
    >>> s = Structure()
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B")
    >>> s.fix("A"); s.roller("B"); s.load("AB", qy=-q)
    >>> Exercise(s, [("B", "fy")], L=4).variant(seed=0).answers
    (3*q/2,)
    """

    def __init__(
        self,
        model: Structure | ShapedSection | Sequence[Structure] | Sequence[ShapedSection],
        questions: Sequence[Any],
        ranges: Mapping[Any, Any] | None = None,
        *,
        title: str = "Exercise",
        text: str | Sentence = "",
        hints: Sequence[str | Sentence] = (),
        method: Callable[[Any], Any] | None = None,
        where: Any = (),
        units: str | None = None,
        **named_ranges: Any,
    ) -> None:
        # Imported here, so that `import scienza` does not load matplotlib.
        from scienza.classroom.exercises.problem import Recipe

        models = as_list(model)
        asked = _questions(questions)
        kind = _kind_of(models, asked)
        for layout in models:
            _mind_size(layout)
        layouts = [kind.substituted(layout, lambda value: value) for layout in models]
        symbols = [kind.symbols_of(layout, asked) for layout in layouts]
        if not isinstance(ranges, Mapping | None):
            raise ModelError("Give each range with the name of its symbol, as in L=(3, 8).")
        given = {str(name): each for name, each in (ranges or {}).items()} | named_ranges
        read = _read_ranges({**kind.usual_values, **given}, symbols, asked, kind.load_names)
        conditions = [_read_condition(condition, read) for condition in as_list(where)]
        if not isinstance(title, str):
            raise ModelError(f"The title must be text in quotes, not {title!r}.")
        if not (method is None or callable(method)):
            raise ModelError(f"method must be a function, as in method=force_method, not {method!r}.")
        self._recipe = Recipe(
            kind,
            title,
            layouts,
            symbols,
            asked,
            read,
            conditions,
            text=[_prose(text, "The text")] if text else [],
            hints=[_prose(hint, "A hint") for hint in as_list(hints)],
            method=method,
            units=Units.read(kind.usual_units if units is None else units),
        )

    @property
    def title(self) -> str:
        return self._recipe.title

    @title.setter
    def title(self, title: str) -> None:
        self._recipe.title = title

    def variant(self, seed: int = 0) -> "Variant":
        """One problem, the same on every computer for the same seed."""
        return next(self.variants(seed))

    def variants(self, seed: int = 0) -> Iterator["Variant"]:
        """Problems that all differ, until there are no more."""
        from scienza.classroom.exercises.choosing import problems_of
        from scienza.classroom.exercises.variant import Variant

        return map(Variant, problems_of(self._recipe, read_seed(seed)))

    def __repr__(self) -> str:
        layouts, questions = len(self._recipe.layouts), len(self._recipe.questions)
        return printable(f"Exercise({self.title!r}, layouts: {layouts}, questions: {questions})")

    def _ipython_display_(self) -> None:
        from IPython.display import display

        from scienza.classroom.exercises.box import AnswerBox

        display(AnswerBox(self._recipe, seed=0))


def recipe_of(exercise: Exercise) -> "Recipe":
    return exercise._recipe  # noqa: SLF001 (this module's own)


def _read_ranges(
    given: Mapping[str, Any], groups: list[dict[str, sp.Symbol]], questions: list[Any], loads: Sequence[str]
) -> dict[str, tuple[sp.Expr, ...]]:
    symbols = {name: symbol for group in groups for name, symbol in group.items()}
    # A question of one's own may bring symbols of its own, which are known only once it is answered.
    if not any(isinstance(question, Question) for question in questions):
        for name in given:
            if name not in symbols and name not in loads:
                raise unknown_symbol(name, symbols)
        given = {name: each for name, each in given.items() if name in symbols}
    whole = [name for name, symbol in symbols.items() if symbol.is_integer]
    return {name: choices(name, given[name], name in whole) for name in sorted(given)}


def _read_condition(condition: Any, ranges: Mapping[str, Any]) -> Any:
    names = {symbol.name for symbol in getattr(condition, "free_symbols", ())}
    if isinstance(condition, sp.logic.boolalg.Boolean | bool) and names <= ranges.keys():
        return condition
    raise ModelError(f"where takes conditions on symbols with a range, as in a < L, not {condition!r}.")


def read_seed(seed: Any) -> int:
    if not is_whole(seed) or abs(int(seed)) >= 10**18:
        raise ModelError("The seed must be a whole number of at most 18 digits, as in seed=3.")
    return int(seed)


def _kind_of(models: list[Any], questions: list[Any]) -> type["Problem"]:
    from scienza.classroom.exercises.of_sections.problem import SectionProblem
    from scienza.classroom.exercises.of_sections.stresses import StressProblem, is_about_stresses
    from scienza.classroom.exercises.of_structures.problem import StructureProblem

    if models and all(isinstance(model, Structure) for model in models):
        return StructureProblem
    if models and all(isinstance(model, ShapedSection) for model in models):
        return StressProblem if is_about_stresses(models, questions) else SectionProblem
    given = ", ".join(dict.fromkeys(type(model).__name__ for model in models)) or "an empty list"
    raise ModelError(
        f"An exercise needs a Structure, a solid or thin section, or a list of one of the two, not {given}."
    )


def _mind_size(model: Any) -> None:
    if isinstance(model, Structure):
        count = len(parts_of(model).members)
    else:
        count = len(model.walls if isinstance(model, ThinSection) else model_of(model).parts)
    if not 0 < count <= MOST_MEMBERS:
        raise ModelError(
            f"An exercise is solved by hand: give it 1 to {MOST_MEMBERS} members, walls or parts, not "
            f"{count}."
        )


def _questions(given: Any) -> list[Any]:
    is_one_tuple = isinstance(given, tuple) and given and isinstance(given[0], str)
    questions = [given] if is_one_tuple or isinstance(given, str | Question) else given
    if not isinstance(questions, list | tuple) or not 0 < len(questions) <= MOST_QUESTIONS:
        raise ModelError(
            f'Give a list of 1 to {MOST_QUESTIONS} questions, such as [("B", "fy"), ("AB", "M", 0)].'
        )
    questions = [(question,) if isinstance(question, str) else question for question in questions]
    for question in questions:
        if not isinstance(question, Question | tuple):
            raise ModelError(
                f'{question!r} is not a question. Write one such as ("B", "fy"), or use Question.'
            )
    return questions


def _prose(text: Any, what: str) -> Sentence:
    if not isinstance(text, str | Sentence):
        raise ModelError(f"{what} must be text in quotes, not {text!r}.")
    return Sentence((text,)) if isinstance(text, str) else text
