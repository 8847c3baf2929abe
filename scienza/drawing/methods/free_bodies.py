"""Rigid bodies set free, each with its loads and its unknown forces."""

from scienza.arithmetic.ties import exceeds
from scienza.drawing import glyphs
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.mechanisms import mechanism_scenes
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, sketch_of
from scienza.drawing.style import BLUE, HOLLOW, PURPLE, REACTION
from scienza.mechanics.bodies import BodyAction, Dissection, RigidBody, Unknown
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import Parts

COLORS = {"reaction": REACTION, "joint": BLUE, "link": PURPLE}


def mechanism_picture(frame: Frame) -> Picture:
    return Picture(mechanism_scenes(sketch_of(frame)), aligned=True)


def free_bodies_picture(statics: FreeBodies) -> Picture:
    """A scene for each body, each given the room of the largest so that their scales are alike."""
    cut, whole = statics.cut, sketch_of(statics.frame)
    scenes = []
    for number, body in enumerate(cut.bodies, 1):
        sketch = Sketch(parts_of_body(body, whole), whole.given, sample=whole.values)
        scene = StructureScene(sketch, f"Body {number}" if body.members else f"Joint {body.nodes[0]}")
        scene.members()
        draw_loads(scene)
        _draw_unknowns(scene, cut, body, whole)
        scene.names()
        scenes.append(scene)
    width, height = (max(getattr(s.sketch.box, side) for s in scenes) for side in ("width", "height"))
    columns = min(len(scenes), 3 if not width or (len(scenes) == 3 and exceeds(height, 0.6 * width)) else 2)
    for scene in scenes:
        # In a single row the bodies keep their heights, so that the two sides of a joint face each other.
        level = whole.box if len(scenes) == columns else scene.sketch.box
        middle = complex(scene.sketch.middle.real, level.middle.imag)
        corner = complex(width or whole.size, max(height, level.height)) / 2
        scene.reserve([middle - corner, middle + corner])
    tall = len(scenes) == columns and exceeds(whole.box.height, 0.3 * width * columns)
    return Picture(scenes, columns, width=620 if columns > 1 else 540, height=280 if tall else None)


def parts_of_body(body: RigidBody, whole: Sketch) -> Parts:
    parts, own = whole.parts, {*body.members, *body.nodes}
    nodes = [*body.nodes, *(node for member in body.members for node in whole.ends(member))]
    point_loads = []
    for load in parts.point_loads:
        if load.at is not None and (at := round(whole.number(load.at), 12)) in (0, 1):
            load = load._replace(where=whole.ends(load.where)[int(at)], at=None)
        if load.where in own:
            point_loads.append(load)
    return Parts(
        nodes={node: parts.nodes[node] for node in nodes},
        members={name: parts.members[name] for name in body.members},
        point_loads=point_loads,
        spread_loads=[load for load in parts.spread_loads if load.member in own],
    )


def _draw_unknowns(scene: StructureScene, cut: Dissection, body: RigidBody, whole: Sketch) -> None:
    for unknown in sorted(cut.unknowns, key=lambda u: u.kind != "link"):  # a link cannot choose its side
        actions = [action for action in unknown.actions if action.body is body]
        if len(actions) == 2 and unknown.kind == "joint":
            note = f"The forces of the joint at {actions[0].node} act on this body twice, and cancel."
            if note not in scene.notes:
                scene.notes.append(note)
            scene.circle(scene.sketch.place(actions[0].node), 3.0, HOLLOW)
            continue
        for action in actions:
            draw_unknown(scene, cut, unknown, action, whole)


def draw_unknown(
    scene: StructureScene, cut: Dissection, unknown: Unknown, action: BodyAction, whole: Sketch
) -> None:
    name, color = subscript(unknown.letter, unknown.suffix), COLORS[unknown.kind]
    fx, fy, m = (whole.number(cut.arithmetic.result(x)) for x in action.components)
    if m:
        scene.couple(action.node, m, name, color)
    elif unknown.kind == "link":
        way = complex(fx, fy)
        glyphs.force(scene, scene.sketch.place(action.node), way, name, color, pulls=True)
        scene.taken[action.node].append(way)
    else:
        scene.force(action.node, complex(fx, fy), name, color, reacts=True, length=30)
