"""How models and results show themselves in a notebook."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from IPython.display import display

from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.models import DrawnSection
from scienza.binding.sections.solids import SolidModel
from scienza.drawing.formulas import formula
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.sections.solids import bare_solid_scene, solid_picture
from scienza.drawing.sections.views import (
    bare_scene,
    section_picture,
    shear_scene,
    torsion_scene,
    warping_scene,
)
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.structures.views import model_scene, overview, results_picture
from scienza.errors import ModelError
from scienza.mechanics.fields import Fields
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import Parts
from scienza.readings.shear import ShearReading
from scienza.readings.torsion import TorsionReading
from scienza.text.blocks import Bundle
from scienza.text.notation import name_latex, name_markdown
from scienza.text.phrases import in_greek
from scienza.text.typesetting import latex, with_decimal

MOST_SUPPORTS = 12
LONGEST_LINE = 260  # characters of LaTeX
LONGEST_FORMULA = 700
_SYMBOLS = {
    "twist_rate": r"\theta'",
    "max_stress": r"\tau_{\max}",
    "Vx": "V_x",
    "Vy": "V_y",
    "max_sigma": r"\sigma_{\max}",
    "min_sigma": r"\sigma_{\min}",
    "max_tau": r"\tau_{\max}",
    "s1": r"\sigma_1",
    "s2": r"\sigma_2",
    "angle": r"\alpha",
    "tresca": r"\sigma_\text{Tresca}",
    "von_mises": r"\sigma_\text{Mises}",
    "max_tresca": r"\sigma_\text{Tresca}",
    "max_von_mises": r"\sigma_\text{Mises}",
}


def structure_bundle(parts: Parts, words: str) -> Bundle:
    try:
        return Picture([model_scene(Sketch(parts))]).bundle(words)
    except ModelError as error:
        return {"text/plain": f"{words} cannot be drawn: {error}"}, {}


def solution_bundle(
    fields: Fields, reactions: dict[str, dict[str, Value]], notes: Sequence[str], words: str
) -> Bundle:
    """The reactions and the notes as Markdown, and the diagrams as a picture."""
    data: dict[str, Any] = {"text/markdown": _markdown(fields.frame, reactions, notes), "text/plain": words}
    try:
        outcome = Outcome(fields)
        picture, metadata = results_picture(outcome, Scales(), overview(outcome.sketch)).bundle()
    except ModelError as error:
        data["text/markdown"] += "\n\n" + name_markdown(str(error))
        return data, {}
    return picture | data, metadata


def show_apart(bundle: Bundle) -> None:
    """Words and picture as two outputs, since a notebook shows only one of the forms in a bundle."""
    data, metadata = bundle
    picture = data.pop("image/png", None)
    display(data, raw=True)
    if picture:
        display({"image/png": picture, "text/plain": "Diagrams"}, metadata=metadata, raw=True)


def _markdown(frame: Frame, reactions: dict[str, dict[str, Value]], notes: Sequence[str]) -> str:
    nodes, rows = list(reactions)[:MOST_SUPPORTS], []
    for node in nodes:
        formulas = [
            rf"$\displaystyle {'_'.join(field)} = {_briefly(value, f'see reaction(node).{field}')}$"
            for field, value in reactions[node].items()
            if value != 0
        ]
        heading = f"Reaction at **{name_markdown(node)}**:"
        if sum(map(len, formulas)) > LONGEST_LINE:
            rows += [heading, *(f"&emsp; {formula}" for formula in formulas)]
        else:
            rows.append(f"{heading} &ensp; " + (", &ensp; ".join(formulas) or "none"))
    if others := len(frame.supported) - len(nodes):
        rows.append(f"For the other {others} supports, ask for `reaction(node)`.")
    quoted = [f"> {name_markdown(note)}" for note in in_greek(frame, notes)]
    return "\n\n".join([*(rows or ["There are no supports."]), *quoted])


def _briefly(value: Any, cure: str) -> str:
    """The value in LaTeX, or the `cure` if it is too long to read."""
    formula = with_decimal(value).tex
    return formula if len(formula) <= LONGEST_FORMULA else name_latex(f"a long formula: {cure}")


def section_bundle(section: DrawnSection | SolidModel, words: str) -> Bundle:
    """The section; or, if it makes no sense yet, as much as can be drawn and the reason."""
    try:
        picture = solid_picture(section) if isinstance(section, SolidModel) else section_picture(section)
        with suppress(ModelError):  # too large to work out exactly, but not to draw
            assumed = " and ".join(
                f"{formula(a.lhs)} > {formula(a.rhs)}" for a in section.analysis().assumptions
            )
            if assumed:
                picture.scenes[0].notes.append(f"Taking {assumed}")
    except ModelError as error:
        words = f"{words}: {error}"
        scene = bare_solid_scene(section, {}) if isinstance(section, SolidModel) else bare_scene(section, {})
        if scene is None:
            return {"text/plain": words}, {}
        scene.notes.append(str(error))
        picture = Picture([scene])
    return picture.bundle(words)


def display_result(result: TorsionReading | ShearReading, words: str) -> None:
    display_summary(result.summary(), result.network.assumptions, words, lambda: Picture(_scenes(result)))


def display_summary(
    summary: Mapping[str, Value], assumptions: Sequence[Value], words: str, draw: Callable[[], Picture]
) -> None:
    """Two outputs, since a notebook shows only one of the forms in a bundle."""
    stated = [
        rf"$\displaystyle {_SYMBOLS.get(k, k)} = {_briefly(v, f'ask for {k}')}$" for k, v in summary.items()
    ]
    assumed = [f"> Taking ${latex(assumption)}$." for assumption in assumptions]
    display(
        {"text/markdown": "\n\n".join([", &ensp; ".join(stated), *assumed]), "text/plain": words},
        raw=True,
    )
    with suppress(ModelError):
        data, metadata = draw().bundle()
        display(data, metadata=metadata, raw=True)


def _scenes(result: TorsionReading | ShearReading) -> list[Scene]:
    if isinstance(result, ShearReading):
        return [shear_scene(result, Scales())]
    if not isinstance(result.network, DrawnBody):
        return [torsion_scene(result, Scales(), "stress")]
    what = "stress" if result.network.circuits else "flow"
    return [torsion_scene(result, Scales(), what), warping_scene(result, Scales())]
