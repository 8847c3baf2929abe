"""An exercise in a notebook: the problem, a box for each answer, hints, and the solution on request."""

from functools import partial

import ipywidgets

from scienza.classroom.exercises.choosing import problems_of
from scienza.classroom.exercises.paper import problem_strips
from scienza.classroom.exercises.problem import Recipe
from scienza.classroom.exercises.variant import Variant, problem_of
from scienza.classroom.live_box import LiveBox
from scienza.classroom.printing.still import as_raster
from scienza.classroom.prose_box import FORM, Prose, button, color_of
from scienza.drawing.style import GREY
from scienza.drawing.svg import to_svg
from scienza.errors import ModelError
from scienza.text.blocks import Bundle, Heading
from scienza.text.formats import as_markdown
from scienza.text.notation import name_markdown
from scienza.text.notebook import outputs

STILL_WIDTH = 520.0
SEEDS_TO_TRY = 12  # for a variant that differs from the present one


class AnswerBox(LiveBox):
    """`variant` is the problem on show. `fields` take the answers, and `replies` give the verdicts."""

    def __init__(self, recipe: Recipe, seed: int) -> None:
        self._recipe, self.seed, self.variant = recipe, seed, Variant(next(problems_of(recipe, seed)))
        self._hints_given = 0
        count = len(recipe.questions)
        self.statement, self.hints, self.solution = Prose(), Prose(), Prose()
        self.picture = ipywidgets.HTML(layout={"max_width": "48em"})
        self.prompts, self.replies = ([Prose() for _ in range(count)] for _ in range(2))
        self.fields = [
            ipywidgets.Text(placeholder="Your answer", continuous_update=False) for _ in range(count)
        ]
        self.hint_button = button("Hint", self.give_hint)
        self.solution_button = button("", self.toggle_solution)
        self.variant_button = button("Another variant", self.next_variant)
        rows = [self.statement, self.picture]
        for index, field in enumerate(self.fields):
            # The text arrives when the student presses Enter or leaves the field.
            field.observe(lambda _, index=index: self.check(index), "value")
            entry = ipywidgets.HBox([field, button("Check", partial(self.check, index))])
            rows += [self.prompts[index], entry, self.replies[index]]
        buttons = [self.solution_button, self.variant_button]
        if recipe.hints:
            buttons.insert(0, self.hint_button)
        bar = ipywidgets.HBox(buttons, layout={"margin": "0.6em 0", "flex_flow": "row wrap"})
        super().__init__([*rows, bar, self.hints, self.solution])
        self._pose()

    def check(self, index: int) -> None:
        color, words = GREY, FORM
        if text := self.fields[index].value.strip():
            verdict = self.variant.check(index + 1, text)
            words = verdict._repr_markdown_()
            color = color_of(verdict)
        self.replies[index].reply(color, words)

    def give_hint(self) -> None:
        hints = self._recipe.hints
        self._hints_given = min(self._hints_given + 1, len(hints))
        given = enumerate(hints[: self._hints_given], 1)
        lines = [f"**Hint {n} of {len(hints)}.** {as_markdown(hint)}" for n, hint in given]
        self.hints.show("\n\n".join(lines))
        self.hint_button.disabled = self._hints_given == len(hints)

    def toggle_solution(self) -> None:
        if self.solution.outputs:
            self._hide_solution()
            return
        try:
            self.solution.show(*_outputs(self.variant))
        except ModelError as error:  # an exception in a button's handler would be shown nowhere
            self.solution.show(name_markdown(f"The solution cannot be worked out. {error}"))
        self.solution_button.description = "Hide the solution"

    def next_variant(self) -> None:
        for seed in range(self.seed + 1, self.seed + 1 + SEEDS_TO_TRY):
            problem = next(problems_of(self._recipe, seed))
            if problem.identity != problem_of(self.variant).identity:
                self.seed, self.variant = seed, Variant(problem)
                self._pose()
                return
        self.variant_button.description, self.variant_button.disabled = "No other variant", True

    def _hide_solution(self) -> None:
        self.solution.show()
        self.solution_button.description = "Show the solution"

    def _pose(self) -> None:
        title = f"**{name_markdown(self._recipe.title.strip() or 'Exercise')}** (seed {self.seed})"
        self.statement.show("\n\n".join([title, *map(as_markdown, problem_of(self.variant).statement)]))
        self.picture.value = to_svg(self.variant.picture().page())
        for index, prompt in enumerate(problem_of(self.variant).prompts):
            self.prompts[index].show(as_markdown(prompt))
            self.fields[index].value = ""
            self.replies[index].show()
        self._hints_given, self.hint_button.disabled = 0, False
        self.hints.show()
        self._hide_solution()

    def __repr__(self) -> str:
        return repr(self.variant)

    def _still(self) -> Bundle:
        return as_raster(problem_strips(problem_of(self.variant), STILL_WIDTH, 11.5)).still(repr(self))


def _outputs(variant: Variant) -> list[Bundle]:
    steps = variant.solution().steps
    return outputs(b for s in steps for b in (Heading((f"Step {s.number}. {s.title.strip()}",)), *s.blocks))
