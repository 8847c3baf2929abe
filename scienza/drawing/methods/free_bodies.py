"""Rigid bodies set free, each with its loads and its unknown forces."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from math import ceil

from scienza.arithmetic.ties import exceeds
from scienza.drawing import glyphs
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.actions import draw_angles, draw_resultant, largest_resultant, small_scales
from scienza.drawing.methods.states import beside, least_height
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.angles import draw_angle
from scienza.drawing.structures.dimensions import draw_dimensions
from scienza.drawing.structures.joints import draw_joints
from scienza.drawing.structures.loads import draw_loads, largest_force
from scienza.drawing.structures.mechanisms import motions_picture
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, sketch_of
from scienza.drawing.style import BESIDE, BLUE, HOLLOW, PURPLE, REACTION
from scienza.mechanics.bodies import BodyAction, Dissection, RigidBody, Unknown
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.frame import Frame
from scienza.mechanics.hand_order import HandStatics
from scienza.mechanics.model import Parts, hinged_members

MOST_BODIES = 4  # to draw apart, beside the working
COLORS = {"reaction": REACTION, "joint": BLUE, "link": PURPLE}


def mechanism_picture(frame: Frame) -> Picture:
    return motions_picture(sketch_of(frame))


def free_bodies_picture(statics: FreeBodies) -> Picture:
    """A scene for each body, each given the room of the largest so that their scales are alike."""
    cut, whole = statics.cut, sketch_of(statics.frame)
    scenes = []
    for number, body in enumerate(cut.bodies, 1):
        scene = _body_scene(body, whole, f"Body {number}" if body.members else f"Joint {body.nodes[0]}")
        _draw_actions(scene, cut, body, whole, {}, small_scales(whole), largest_force(whole))
        if len(cut.bodies) == 1:  # several have no room for them, and get them beside their equations
            draw_dimensions(scene)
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
    return Picture(
        scenes,
        columns,
        aligned=len(scenes) == columns,
        width=620 if columns > 1 else 540,
        height=280 if tall else None,
    )


def bodies_picture(
    hand: HandStatics, marks: Mapping[str, str], whole: bool = False, only: RigidBody | None = None
) -> Picture:
    """Each body, `only` one, or the `whole`: with dimensions, resultants and the angles that have names."""
    cut, sketch = hand.cut, sketch_of(hand.frame)
    bodies = [only] if only else [body for body in cut.bodies if body.members]
    if whole or len(bodies) > MOST_BODIES:
        everything = RigidBody(list(sketch.parts.members), list(sketch.nodes))
        return beside([_dimensioned(hand, everything, sketch, "", marks)])
    titles = [f"Body {cut.bodies.index(body) + 1}" if len(cut.bodies) > 1 else "" for body in bodies]
    scenes = [
        _dimensioned(hand, body, sketch, title, marks) for body, title in zip(bodies, titles, strict=True)
    ]
    columns = 1 if len(scenes) == 1 or any(scene.sketch.flat for scene in scenes) else 2
    height = ceil(len(scenes) / columns) * max(map(least_height, scenes))
    return Picture(scenes, columns, width=(1.15 if columns == 1 else 1.5) * BESIDE, height=height)


def _dimensioned(
    hand: HandStatics, body: RigidBody, whole: Sketch, title: str, marks: Mapping[str, str]
) -> StructureScene:
    cut = hand.cut
    scene = _body_scene(body, whole, title) if body in cut.bodies else _unsupported_scene(whole)
    spread = [load for load in hand.loads if load.spread]
    peak = max(largest_force(whole), largest_resultant(whole, hand.arithmetic, spread))  # of all the bodies
    if body in cut.bodies:
        length_of = _draw_actions(scene, cut, body, whole, marks, small_scales(whole), peak)
    else:
        length_of = draw_loads(scene, small_scales(whole), peak=peak)
        for unknown in sorted((each for each in cut.unknowns if each.kind == "reaction"), key=_can_move):
            draw_unknown(scene, cut, unknown, unknown.actions[0], whole, marks)
    spread = [load for load in spread if load.where in body.members]
    for load in spread:
        draw_resultant(scene, hand.arithmetic, load, length_of)
    draw_angles(scene, marks)
    lines = [
        [hand.arithmetic.result(load.place[axis]) for load in spread if load.unit[1 - axis]]
        for axis in (0, 1)
    ]
    draw_dimensions(scene, (lines[0], lines[1]))
    scene.names()
    return scene


def joint_picture(hand: HandStatics, joint: RigidBody, marks: Mapping[str, str]) -> Picture:
    whole = sketch_of(hand.frame)
    scene = _body_scene(joint, whole, "")
    _draw_actions(scene, hand.cut, joint, whole, marks, Scales(), 0.0)
    scene.names()
    return Picture([scene], width=0.75 * BESIDE, height=140)


def _body_scene(body: RigidBody, whole: Sketch, title: str) -> StructureScene:
    """Its members, with their misfits and the joints inside it: one with a spring parts no bodies."""
    given, own = whole.parts, {*body.members, *body.nodes}
    parts = replace(
        parts_of_body(body, whole),
        releases=[each for each in given.releases if {each.member, each.node} <= own],
        hinge_springs=[each for each in given.hinge_springs if {*hinged_members(given, each.node)} <= own],
        misfits=[each for each in given.misfits if each.member in own],
    )
    scene = StructureScene(Sketch(parts, whole.given, sample=whole.values), title)
    scene.members()
    draw_joints(scene, scene.sketch, labelled=False)  # a stiffness has no part in equilibrium
    return scene


def _unsupported_scene(whole: Sketch) -> StructureScene:
    """Every member and joint, with no support."""
    parts = replace(whole.parts, supports={}, springs=[], settlements=[], temperatures=[])
    scene = StructureScene(Sketch(parts, whole.given, sample=whole.values))
    scene.members()
    scene.hinges(labelled=False)
    return scene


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


def _can_move(unknown: Unknown) -> bool:
    """Whether its arrow can take the other side of its point. That of a link or a couple cannot."""
    return unknown.kind != "link" and not unknown.actions[0].components[2]


def _draw_actions(
    scene: StructureScene,
    cut: Dissection,
    body: RigidBody,
    whole: Sketch,
    marks: Mapping[str, str],
    scales: Scales,
    peak: float,
) -> Callable[[float], float]:
    """The loads, as `draw_loads` does, and the unknown forces. Those with no choice of side come first."""
    _draw_unknowns(scene, cut, body, whole, marks, movable=False)
    length_of = draw_loads(scene, scales, peak=peak)
    _draw_unknowns(scene, cut, body, whole, marks, movable=True)
    return length_of


def _draw_unknowns(
    scene: StructureScene,
    cut: Dissection,
    body: RigidBody,
    whole: Sketch,
    marks: Mapping[str, str],
    movable: bool,
) -> None:
    for unknown in (each for each in cut.unknowns if _can_move(each) == movable):
        actions = [action for action in unknown.actions if action.body is body]
        if len(actions) == 2 and unknown.kind == "joint":
            note = f"The forces of the joint at {actions[0].node} act on this body twice, and cancel."
            if note not in scene.notes:
                scene.notes.append(note)
            scene.circle(scene.sketch.place(actions[0].node), 3.0, HOLLOW)
            continue
        for action in actions:
            draw_unknown(scene, cut, unknown, action, whole, marks)


def draw_unknown(
    scene: StructureScene,
    cut: Dissection,
    unknown: Unknown,
    action: BodyAction,
    whole: Sketch,
    marks: Mapping[str, str],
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
        scene.force(action.node, complex(fx, fy), name, color, reacts=True, length=26)
    if fx and fy and (angle := marks.get(unknown.suffix if unknown.kind == "link" else action.node)):
        draw_angle(scene, scene.sketch.place(action.node), scene.taken[action.node][-1], angle, radius=17)
