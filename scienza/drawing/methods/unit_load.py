"""The unit system of virtual work: the primary structure under its unit action, and its diagrams."""

from dataclasses import replace

from scienza.arithmetic.values import Value
from scienza.drawing.methods.released import Released
from scienza.drawing.methods.states import beside, diagram_scenes, draw_reactions
from scienza.drawing.picture import Picture
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.mechanics.model import PointLoad
from scienza.mechanics.unit_load import UnitSystem


def unit_picture(system: UnitSystem, unit: PointLoad[Value]) -> Picture:
    released = Released(system.assembly, system.released, len(system.released))
    bare = released.sketch
    parts = replace(
        bare.parts, point_loads=[unit], spread_loads=[], temperatures=[], settlements=[], misfits=[]
    )
    scenes = [StructureScene(Sketch(parts, bare.given, bare.oblique, bare.values), "The unit system")]
    released.frame(scenes[0])
    draw_reactions(scenes[0], system.virtual)
    draw_loads(scenes[0])
    scenes[0].names()
    return beside([*scenes, *diagram_scenes(released, system.virtual, 1)])
