"""How models and solutions show themselves in a notebook."""

from typing import Any

from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.stills import Bundle
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.structures.views import model_scene, overview, results_picture
from scienza.errors import ModelError
from scienza.notation import latex_with_decimal, name_latex, name_markdown
from scienza.structures.model import Structure
from scienza.structures.solution import Solution

MOST_SUPPORTS = 12
LONGEST_LINE = 260  # characters of LaTeX
LONGEST_FORMULA = 700


def structure_bundle(structure: Structure) -> Bundle:
    try:
        return Picture([model_scene(Sketch(structure._parts))]).bundle(repr(structure))
    except ModelError as error:
        return {"text/plain": f"{structure!r} cannot be drawn: {error}"}, {}


def solution_bundle(solution: Solution) -> Bundle:
    """The reactions and the notes as Markdown, and the diagrams as a picture."""
    data: dict[str, Any] = {"text/markdown": _markdown(solution), "text/plain": repr(solution)}
    try:
        outcome = Outcome(solution)
        picture, metadata = results_picture(outcome, Scales(), overview(outcome.sketch)).bundle()
    except ModelError as error:
        data["text/markdown"] += "\n\n" + name_markdown(str(error))
        return data, {}
    return picture | data, metadata


def show_solution(solution: Solution) -> None:
    """Two outputs, since a notebook shows only one of the forms in a bundle."""
    from IPython.display import display

    data, metadata = solution_bundle(solution)
    picture = data.pop("image/png", None)
    display(data, raw=True)
    if picture:
        display({"image/png": picture, "text/plain": "Diagrams"}, metadata=metadata, raw=True)


def _markdown(solution: Solution) -> str:
    nodes, rows = solution._supported(), []
    for node in nodes[:MOST_SUPPORTS]:
        formulas = [
            rf"$\displaystyle {'_'.join(field)} = {typeset(value, f'see reaction(node).{field}')}$"
            for field, value in solution.reaction(node)._values().items()
            if value != 0
        ]
        heading = f"Reaction at **{name_markdown(node)}**:"
        if sum(map(len, formulas)) > LONGEST_LINE:
            rows += [heading, *(f"&emsp; {formula}" for formula in formulas)]
        else:
            rows.append(f"{heading} &ensp; " + (", &ensp; ".join(formulas) or "none"))
    if len(nodes) > MOST_SUPPORTS:
        rows.append(f"For the other {len(nodes) - MOST_SUPPORTS} supports, ask for `reaction(node)`.")
    notes = [f"> {name_markdown(note)}" for note in solution._frame.in_greek(solution.notes)]
    return "\n\n".join([*(rows or ["There are no supports."]), *notes])


def typeset(value: Any, cure: str) -> str:
    """The value in LaTeX, or the `cure` if it is too long to read."""
    formula = latex_with_decimal(value)
    return formula if len(formula) <= LONGEST_FORMULA else name_latex(f"a long formula: {cure}")
