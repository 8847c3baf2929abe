"""How sections and their results show themselves in a notebook."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from scienza.algebra.floating import Floating
from scienza.drawing.formulas import formula
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.sections.scene import WallScene
from scienza.drawing.sections.views import section_picture, shear_scene, torsion_scene, warping_scene
from scienza.drawing.stills import Bundle
from scienza.drawing.structures.display import typeset
from scienza.errors import ModelError
from scienza.notation import latex
from scienza.sections.body import Body
from scienza.sections.section import ThinSection
from scienza.sections.shear import Shear
from scienza.sections.sketch import Sketch
from scienza.sections.torsion import Torsion

_SYMBOLS = {"twist_rate": r"\theta'", "max_stress": r"\tau_{\max}", "Vx": "V_x", "Vy": "V_y"}


def section_bundle(section: ThinSection) -> Bundle:
    """The section; or, if it makes no sense yet, as much as can be drawn and the reason."""
    try:
        picture, words = section_picture(section), repr(section)
        with suppress(ModelError):  # too large to work out exactly, but not to draw
            assumed = " and ".join(f"{formula(a.lhs)} > {formula(a.rhs)}" for a in section.assumptions)
            picture.scenes[0].notes += [f"Taking {assumed}"] * bool(assumed)
    except ModelError as error:
        words, scene = f"{section!r}: {error}", bare_scene(section, {})
        if scene is None:
            return {"text/plain": words}, {}
        scene.notes.append(str(error))
        picture = Picture([scene])
    return picture.bundle(words)


def bare_scene(section: ThinSection, values: Mapping[str, float]) -> Scene | None:
    """The walls and nodes alone, unchecked."""
    if section.walls and section._survey()[0].keys() <= values.keys():
        with suppress(ModelError):
            scene = WallScene(Sketch(section._nodes, section._walls, Floating(values).number))
            scene.walls()
            scene.node_names()
            return scene
    return None


def display_result(result: Any) -> None:
    """Two outputs, since a notebook shows only one of the forms in a bundle."""
    from IPython.display import display

    stated = [
        rf"$\displaystyle {_SYMBOLS.get(k, k)} = {typeset(v, f'ask for {k}')}$"
        for k, v in result._summary().items()
    ]
    assumed = [f"> Taking ${latex(assumption)}$." for assumption in result.assumptions]
    display(
        {"text/markdown": "\n\n".join([", &ensp; ".join(stated), *assumed]), "text/plain": repr(result)},
        raw=True,
    )
    with suppress(ModelError):
        data, metadata = Picture(_scenes(result)).bundle()
        display(data, metadata=metadata, raw=True)


def _scenes(result: Torsion | Shear) -> list[Scene]:
    if isinstance(result, Shear):
        return [shear_scene(result, Scales())]
    if not isinstance(result._network, Body):
        return [torsion_scene(result, Scales(), "stress")]
    what = "stress" if result._network.circuits else "flow"
    return [torsion_scene(result, Scales(), what), warping_scene(result, Scales())]
