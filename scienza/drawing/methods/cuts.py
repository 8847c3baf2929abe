"""The part that a cut keeps: what acts on it, its variable, and positive N, T and M on the cut face."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from scienza.arithmetic.ties import grade
from scienza.drawing import glyphs
from scienza.drawing.formulas import symbol_text
from scienza.drawing.methods.free_bodies import draw_unknown, parts_of_body
from scienza.drawing.picture import Picture
from scienza.drawing.structures.key_values import sampled
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, sketch_of
from scienza.drawing.style import GHOST, GREY, INK, MEMBER, PURPLE, Pen
from scienza.mechanics.bodies import RigidBody
from scienza.mechanics.cuts import KeptPart
from scienza.mechanics.hand_order import HandStatics
from scienza.mechanics.model import Parts


def cuts_picture(cuts: Sequence[tuple[KeptPart, int, str]]) -> Picture:
    """Each cut is a side, the number of a piece and the name of its variable."""
    whole = sketch_of(cuts[0][0].hand.frame)
    scenes = [_cut_scene(whole, number, *cut) for number, cut in enumerate(cuts, 1)]
    columns = min(2, len(scenes))
    return Picture(scenes, columns, width=310 * columns + 40, height=200 * -(-len(scenes) // columns))


def _cut_scene(whole: Sketch, number: int, side: KeptPart, index: int, variable: str) -> StructureScene:
    member, name = side.member, side.member.name
    low, high = (float(sampled(whole, member.arithmetic, t)) for t in member.breaks[index : index + 2])
    at = low + (high - low) * (0.35 if side.ahead else 0.65)
    kept = (at, 1.0) if side.ahead else (0.0, at)
    members = [other for other in side.names if other in whole.parts.members]
    body = RigidBody([*members, name], [node for node in side.names if node in whole.parts.nodes])
    sketch = Sketch(
        _cut_short(parts_of_body(body, whole), whole, name, kept), whole.given, sample=whole.values
    )
    scene = StructureScene(sketch, f"Cut {number}")
    scene.members(GHOST, only=[name])
    scene.members(only=members)
    scene.line(sketch.point(name, np.linspace(*kept, 25)), MEMBER)
    draw_loads(scene)
    _name_load_at_cut(scene, name, at, symbol_text(variable))
    for j, unknown in enumerate(side.hand.cut.unknowns):
        for action in unknown.actions:
            if side.hand.values[j] and side.holds(action.node, action.member):
                draw_unknown(scene, side.hand.cut, unknown, action, whole)
    _face(scene, name, at, -1 if side.ahead else 1)
    _variable(scene, side, at, symbol_text(variable))
    scene.names()
    return scene


def _cut_short(parts: Parts, whole: Sketch, member: str, kept: tuple[float, float]) -> Parts:
    """Without the loads on what is taken away of a member."""
    spread = []
    for load in parts.spread_loads:
        low, high = max(kept[0], whole.number(load.between[0])), min(kept[1], whole.number(load.between[1]))
        if load.member != member:
            spread.append(load)
        elif low < high:
            spread.append(load._replace(between=(low, high)))
    points = [p for p in parts.point_loads if p.where != member or kept[0] <= whole.number(p.at) <= kept[1]]
    return replace(parts, point_loads=points, spread_loads=spread)


def _name_load_at_cut(scene: StructureScene, member: str, at: float, letter: str) -> None:
    """A load that varies has no one value at a cut that may be anywhere."""
    section, is_level = scene.sketch.place(member, at), abs(scene.sketch.tangent(member, at).real) > 0.1
    for index, label in enumerate(scene.labels):
        apart = label.at - section
        if abs(apart.real if is_level else apart) < 1e-6 * scene.sketch.size:
            scene.labels[index] = label._replace(text=f"q({letter})")


def _face(scene: StructureScene, member: str, at: float, sense: int) -> None:
    """`sense` is 1 on the part behind the section, and -1 on the part ahead."""
    point, outward = scene.sketch.place(member, at), sense * complex(scene.sketch.tangent(member, at))
    pen, shear = Pen(PURPLE, 1.2), -1j * outward
    scene.line(point, Pen(INK, 1.2), [4 * shear, -4 * shear])
    scene.arrow(point, outward, pen, 20, 46 * outward)
    scene.label("N", point, outward, PURPLE, offset=46 * outward)
    scene.arrow(point, shear, pen, 30, 5 * outward + 20 * shear)
    scene.label("T", point, shear, PURPLE, offset=5 * outward + 20 * shear)
    scene.turning_arrow(point, sense, pen, 13, outward, offset=6 * outward)
    scene.label("M", point, outward - shear, PURPLE, offset=16 * outward - 12 * shear)


def _variable(scene: StructureScene, side: KeptPart, at: float, letter: str) -> None:
    sketch, name = scene.sketch, side.member.name
    start, section, part = sketch.place(side.node), sketch.place(name, at), sketch.parts.members[name]
    if part.kind == "arc":
        center = complex(*map(sketch.number, part.center))
        scene.line([start, center, section], Pen(GREY, 0.6, dashed=True))
        sweep = center + 0.2 * (sketch.point(name, np.linspace(float(side.ahead), at, 25)) - center)
        scene.line(sweep, Pen(GREY, 0.8))
        scene.label(letter, sweep[12], sweep[12] - center, GREY)
    elif part.kind == "parabola":
        glyphs.dimension(scene, start, complex(section.real, start.imag), letter, -44j, GREY)
    else:
        across = 1j * complex(sketch.tangent(name, at))
        below = across if (grade(across.imag), grade(across.real)) < (0, 0) else -across
        glyphs.dimension(scene, start, section, letter, 44 * below, GREY)


def ritter_picture(hand: HandStatics, part: Sequence[RigidBody], bars: Sequence[str]) -> Picture:
    """The part that Ritter's section keeps, with the forces of the bars that it cuts."""
    whole, nodes = sketch_of(hand.frame), [node for body in part for node in body.nodes]
    inside = [name for name in whole.parts.members if name not in bars and whole.ends(name)[0] in nodes]
    loads = parts_of_body(RigidBody(inside, nodes), whole)
    parts = replace(loads, nodes=whole.parts.nodes, members=whole.parts.members)
    scene = StructureScene(Sketch(parts, whole.given, sample=whole.values))
    scene.members(GHOST)
    scene.members(only=inside)
    for unknown in hand.cut.unknowns:
        actions = [action for action in unknown.actions if action.body in part]
        if len(actions) == 1:
            draw_unknown(scene, hand.cut, unknown, actions[0], whole)
    draw_loads(scene)
    scene.names()
    return Picture([scene])
