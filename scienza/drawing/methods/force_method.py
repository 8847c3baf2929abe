"""The figures of the force method: the primary structure, its diagrams, and the elastic centre."""

from collections.abc import Sequence

from scienza.drawing.lettering import subscript
from scienza.drawing.methods.released import Released
from scienza.drawing.methods.states import compact, draw_state, worth_drawing
from scienza.drawing.picture import Picture
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.mechanics.force_method import Primary


def _released(primary: Primary) -> Released:
    return Released(primary.assembly, primary.redundants, primary.count)


def _names(numbers: Sequence[int]) -> list[str]:
    return [subscript("X", number) for number in numbers]


def primary_picture(primary: Primary, numbers: Sequence[int]) -> Picture:
    released = _released(primary)
    real = StructureScene(released.whole, "The structure")
    real.frame(names=False)
    draw_loads(real)
    real.names()
    return compact([real, released.loaded_scene("The primary structure", _names(numbers))])


def center_picture(primary: Primary) -> Picture:
    names = [subscript(letter, "G") for letter in "HVM"]
    return compact([_released(primary).loaded_scene("", names)])


def states_picture(primary: Primary, numbers: Sequence[int], count: int) -> Picture:
    released, scenes = _released(primary), []
    for i, state in enumerate([primary.loaded, *primary.units[:count]], -1):
        number, name = (numbers[i], _names(numbers)[i]) if i >= 0 else (0, "")
        for force in worth_drawing(state):
            title = subscript(force[0], f"{force[1:]}{number}")
            if not state.has(force):
                title += " = 0"
            cause = f"{name} = 1" if name else "the loads"
            scene = StructureScene(released.sketch, f"{title}, from {cause}")
            draw_state(scene, state, force)
            released.frame(scene)
            if name:
                released.redundant(scene, primary.redundants[i], name)
            scene.names(optional=True)
            scenes.append(scene)
    return compact(scenes)
