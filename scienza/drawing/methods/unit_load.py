"""The unit system of virtual work: the primary structure under its unit action, and its diagrams."""

from scienza.arithmetic.values import Value
from scienza.drawing.methods.actions import small_scales
from scienza.drawing.methods.released import Released
from scienza.drawing.methods.states import beside, diagram_scenes, known_reactions
from scienza.drawing.picture import Picture
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.mechanics.model import PointLoad
from scienza.mechanics.unit_load import UnitSystem


def unit_picture(system: UnitSystem, unit: PointLoad[Value]) -> Picture:
    released = Released(system.assembly, system.released, len(system.released))
    scene = StructureScene(released.sketch.under([unit]), "The unit system")
    released.frame(scene)
    draw_loads(scene, small_scales(), known_reactions(scene.sketch, system.virtual))
    scene.names()
    return beside([scene, *diagram_scenes(released, system.virtual, 1)])
