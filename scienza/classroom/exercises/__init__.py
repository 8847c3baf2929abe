"""Exercises to solve by hand, with variants, hints and worked solutions.

An `Exercise` (`definition`) is data, and `bank` has those of the lessons. `choosing` picks a layout and
values for it, which make a `Problem`, put in words and answered by `of_structures` or `of_sections`. Its user
holds it as a `Variant`. `box` poses it in a notebook, and `paper` on a sheet.
"""

from typing import TYPE_CHECKING

from scienza.arithmetic.values import is_whole
from scienza.classroom.exercises import bank
from scienza.classroom.exercises.definition import Exercise, read_seed, recipe_of
from scienza.classroom.exercises.questions import Question
from scienza.errors import ModelError
from scienza.keywords import explains_keywords

if TYPE_CHECKING:
    from scienza.classroom.exercises.box import AnswerBox

__all__ = ["Exercise", "Question", "exercise"]


@explains_keywords
def exercise(family: str | int | Exercise, number: int = 1, seed: int = 0) -> "AnswerBox":
    """Pose an exercise: one of a lesson's, as in `exercise("arches", 2)`, or an `Exercise` of your own.

    Each `seed` gives its own variant, the same on every computer.
    """
    # Imported here, so that `import scienza` loads neither matplotlib nor ipywidgets.
    from scienza.classroom.exercises.box import AnswerBox

    exercises = [family] if isinstance(family, Exercise) else bank.family(family)
    return AnswerBox(recipe_of(numbered(exercises, number)), read_seed(seed))


def numbered(exercises: list[Exercise], number: int) -> Exercise:
    if not (is_whole(number) and 1 <= number <= len(exercises)):
        titles = "; ".join(f"{n}. {each.title}" for n, each in enumerate(exercises, 1))
        raise ModelError(f"There is no exercise number {number!r}. There are: {titles}.")
    return exercises[number - 1]
