"""A problem and its solution, set for paper."""

from scienza.classroom.exercises.problem import Problem
from scienza.classroom.exercises.solution import WorkedSolution
from scienza.classroom.printing.blocks import Strip, heading, panel_strips, paragraph, picture
from scienza.classroom.printing.boxes import Typeset, letters, line, row
from scienza.drawing.style import GREY
from scienza.text.blocks import Step
from scienza.text.layout import tableaux


def problem_strips(problem: Problem, width: float, size: float, blanks: bool = False) -> list[Strip]:
    """With `blanks`, each question has a line for its answer."""
    lines = heading(problem.recipe.title, width, 1.15 * size)
    for sentence in problem.statement:
        lines += paragraph(sentence, width, size)
    figure = picture(problem.picture().page(), size).within(width)
    lines.append(Strip(figure.centred(width).padded(below=size / 2)))
    for prompt, asked in zip(problem.prompts, problem.asked, strict=True):
        lines += [Strip(box, leads=blanks) for box, _ in paragraph(prompt, width, size)]
        if blanks:
            blank = row(
                [line([0, width / 2], color=GREY), Typeset(size / 2), letters(asked.unit or " ", size)]
            )
            lines.append(Strip(blank.padded(2 * size, 1.3 * size, size)))
    return lines


def solution_strips(problem: Problem, width: float, size: float) -> list[Strip]:
    lines = problem_strips(problem, width, size)
    *working, answers = WorkedSolution(problem).steps
    for step in working:
        lines += _step_strips(step, width, size)
    return lines + [Strip(box, leads=True) for box, _ in _step_strips(answers, width, size)]


def _step_strips(step: Step, width: float, size: float) -> list[Strip]:
    title = heading(f"Step {step.number}. {step.title}", width, 1.05 * size)
    return title + [strip for panel in tableaux(step.blocks) for strip in panel_strips(panel, width, size)]
