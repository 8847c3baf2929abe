"""The pictures that `plot` draws of a structure and of its solution."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from scienza.arithmetic.budget import timed
from scienza.arithmetic.choice import suggestion
from scienza.binding.structures.slips import missing_rigidity
from scienza.drawing.formulas import short_formula
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.angles import draw_sliding_angles, draw_symbolic_angles
from scienza.drawing.structures.dimensions import draw_dimensions, draw_rigidities
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.mechanisms import motions_picture
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import SCENES
from scienza.drawing.structures.samples import SAMPLED
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.errors import ModelError
from scienza.mechanics.fields import Fields
from scienza.mechanics.model import Parts

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_REMARKS = 4


def model_scene(sketch: Sketch, scales: Scales | None = None, title: str = "") -> StructureScene:
    """The structure with its loads, names, dimensions and rigidities."""
    scene = StructureScene(sketch, title)
    scene.frame(names=False)
    scene.directions()
    draw_loads(scene, scales)
    draw_sliding_angles(scene)
    scene.names()
    draw_symbolic_angles(scene)
    draw_dimensions(scene)
    draw_rigidities(scene)
    scene.notes += remarks(sketch)
    if not sketch.nodes:
        scene.notes.append("This structure is empty. Add nodes, then members, supports and loads.")
    return scene


def remarks(sketch: Sketch) -> list[str]:
    """What the drawing alone would hide: the order that it takes for points, and joints that are none."""
    found = [f"{node} is not joined to {member}." for node, member in sketch.unjoined[:MOST_REMARKS]]
    for member, *pair in sketch.open_pairs[:MOST_REMARKS]:
        first, second = map(short_formula, sorted(pair, key=sketch.number))
        found.append(f"Drawn with {first} before {second} on {member}.")
    return found


def results_picture(outcome: Outcome, scales: Scales, whats: Sequence[str]) -> Picture:
    """Several results side by side; those of a straight beam one above another."""
    sketch = outcome.sketch
    with timed():  # one limit for all the formulas of its labels
        scenes = [
            model_scene(sketch, scales) if what == "model" else SCENES[what](outcome, scales)
            for what in whats
        ]
    if "model" not in whats:
        scenes[-1].notes += remarks(sketch)
    if "deformed" in whats and (missing := missing_rigidity(sketch.parts, outcome.numeric.bends)):
        scenes[whats.index("deformed")].notes.append(missing)
    if outcome.proportions_matter:
        scenes[-1].notes.append(SAMPLED)
    if sketch.flat or len(scenes) == 1:
        return Picture(scenes, columns=1, aligned=True)
    return Picture(scenes, aligned=True, width=660)


def overview(sketch: Sketch) -> list[str]:
    """What is most worth seeing of a structure of this kind."""
    parts = sketch.parts
    if sketch.oblique:
        return ["reactions", "deformed", "Mb", "Mt"]
    if all(member.kind == "bar" for member in parts.members.values()) and not parts.spread_loads:
        return ["reactions", "N"]
    along_x = [*(load.fx for load in parts.point_loads), *(load.qx for load in parts.spread_loads)]
    along_x += [*(heat.uniform for heat in parts.temperatures), *(move.ux for move in parts.settlements)]
    along_x += [support.angle for support in parts.supports.values() if support.kind == "roller"]
    along_x += [*(misfit.length for misfit in parts.misfits), *(release.angle for release in parts.releases)]
    if sketch.box.height == 0 and all(value == 0 for value in along_x):
        return ["reactions", "T", "M", "deformed"]
    return ["reactions", "N", "T", "M"]


def plot_structure(parts: Parts, ax: "Axes | None" = None) -> "Axes":
    return Picture([model_scene(Sketch(parts))]).plot(ax)


def plot_mechanism(parts: Parts, ax: "Axes | None" = None) -> "Axes":
    return motions_picture(Sketch(parts)).plot(ax)


def plot_solution(fields: Fields, what: str, ax: "Axes | None" = None) -> "Axes":
    if not isinstance(what, str) or what not in (*SCENES, "model", "mechanism"):
        raise ModelError(f"A solution has no picture called {what!r}. {suggestion(what, SCENES)}")
    outcome = Outcome(fields)
    if what == "mechanism":
        return motions_picture(outcome.sketch).plot(ax)
    return results_picture(outcome, Scales(), [what]).plot(ax)
