"""The figures of a primary structure: with its redundants, and under its loads or a unit action."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from scienza.arithmetic.values import Value
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.actions import draw_angles, small_scales
from scienza.drawing.methods.released import ARROW, DETAIL, Released
from scienza.drawing.methods.states import beside, diagram_scenes, known_reactions
from scienza.drawing.picture import Picture
from scienza.drawing.structures.dimensions import draw_dimensions
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.mechanics.force_method import Primary
from scienza.mechanics.model import PointLoad
from scienza.mechanics.unit_load import UnitSystem

MOST_DETAILS = 4


def _released(primary: Primary) -> Released:
    return Released(primary.assembly, primary.redundants, primary.count)


def primary_picture(
    primary: Primary, numbers: Sequence[int], letter: str, marks: Mapping[str, str]
) -> Picture:
    names = [subscript(letter, number) for number in numbers]
    released = _released(primary)
    scene = released.loaded_scene("", names)
    draw_angles(scene, marks)
    draw_dimensions(scene)
    picture = beside([scene])
    if not 0 < len(released.shared) <= MOST_DETAILS:
        return picture
    released.draw_details(scene, names)
    height = max(picture.height or 0, 2 * DETAIL * len(released.shared) + 70)
    return replace(picture, width=picture.width + 2 * DETAIL, height=height)


def center_picture(primary: Primary) -> Picture:
    return beside([_released(primary).loaded_scene("", [subscript(letter, "G") for letter in "HVM"])])


def system_picture(primary: Primary, i: int | None, number: str, letter: str) -> Picture:
    """The loads, or else the unit value of redundant i, with their reactions and their diagram."""
    released, state = _released(primary), primary.loaded if i is None else primary.units[i]
    scene = StructureScene(released.sketch if i is None else released.sketch.under(), f"System {number}")
    released.frame(scene)
    gone = [j for each in primary.redundants if each.at is None for j in each.row]
    reactions = known_reactions(scene.sketch, state, but=gone)
    if i is None:
        draw_loads(scene, small_scales(), reactions)
    else:
        size = released.unit_force(primary.redundants[i])
        length_of = draw_loads(scene, small_scales(), reactions, peak=size)
        text = f"{subscript(letter, number)} = 1"
        released.redundant(scene, primary.redundants[i], text, length_of(size) if size else ARROW)
    scene.names()
    return beside([scene, *diagram_scenes(released, state, number)])


def unit_picture(system: UnitSystem, unit: PointLoad[Value]) -> Picture:
    released = Released(system.assembly, system.released, len(system.released))
    scene = StructureScene(released.sketch.under([unit]), "The unit system")
    released.frame(scene)
    draw_loads(scene, small_scales(), known_reactions(scene.sketch, system.virtual))
    scene.names()
    return beside([scene, *diagram_scenes(released, system.virtual, 1)])
