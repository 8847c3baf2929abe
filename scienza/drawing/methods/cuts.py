"""The part that a cut keeps: what acts on it, its variable, and positive N, T and M on the cut face."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.interface import Vector
from scienza.arithmetic.ties import exceeds, grade
from scienza.arithmetic.values import varies
from scienza.drawing import glyphs
from scienza.drawing.formulas import symbol_text
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.actions import (
    draw_angles,
    draw_resultant,
    known_force,
    largest_resultant,
    small_scales,
)
from scienza.drawing.methods.free_bodies import COLORS, draw_unknown, parts_of_body
from scienza.drawing.methods.states import beside
from scienza.drawing.picture import Picture
from scienza.drawing.scene import unit
from scienza.drawing.structures.dimensions import draw_dimensions
from scienza.drawing.structures.key_values import sampled, sampled_point
from scienza.drawing.structures.loads import KnownForce, draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, sketch_of
from scienza.drawing.style import BESIDE, GHOST, GREY, INK, LOAD, MEMBER, PURPLE, Pen
from scienza.mechanics.bodies import RigidBody
from scienza.mechanics.cuts import KeptPart
from scienza.mechanics.hand_order import HandStatics
from scienza.mechanics.model import Parts
from scienza.mechanics.planes import IN_PLANE

MOST_ARMS = 3  # of each direction
REACH = 50.0  # points from the part to its first dimension line


class Arm(NamedTuple):
    """From the line of a force along x (0) or y (1) to the section."""

    place: Vector
    axis: int
    text: str


def cut_picture(
    side: KeptPart, index: int, variable: str, arms: Sequence[Arm], marks: Mapping[str, str]
) -> Picture:
    """The cut lies in the piece of that index."""
    hand, member, name = side.hand, side.member, side.member.name
    whole = sketch_of(hand.frame).view(oblique=hand.plane is not IN_PLANE)
    low, high = (float(sampled(whole, member.arithmetic, t)) for t in member.breaks[index : index + 2])
    at = low + (high - low) * (0.35 if side.ahead else 0.65)
    kept = (at, 1.0) if side.ahead else (0.0, at)
    members = [other for other in side.names if other in whole.parts.members]
    body = RigidBody([*members, name], [node for node in side.names if node in whole.parts.nodes])
    parts = cut_short(parts_of_body(body, whole), whole, name, kept)
    if not hand.is_real:
        parts = replace(parts, point_loads=[], spread_loads=[])
    scene = StructureScene(whole.like(parts))
    scene.members(GHOST, only=[name])
    scene.members(only=members)
    scene.line(scene.sketch.seen(scene.sketch.point(name, np.linspace(*kept, 25))), MEMBER)
    loads = [force.load for force in side.up_to(index) if force.load]
    spread = [load for load in loads if load.spread and hand.is_real and hand.plane is IN_PLANE]
    known, peak = list(_known_forces(whole, side, index)), largest_resultant(whole, hand.arithmetic, spread)
    length_of = draw_loads(scene, small_scales(), known, peak)
    if any(load.member == name and any(map(varies, load.intensities)) for load in parts.spread_loads):
        _name_load_at_cut(scene, name, at, symbol_text(variable))
    for load in spread:
        draw_resultant(scene, hand.arithmetic, load, length_of)
    _face(scene, name, at, -1 if side.ahead else 1)
    _variable(scene, side, at, symbol_text(variable))
    draw_angles(scene, marks)
    for axis in (0, 1):
        _draw_arms(scene, side, at, [arm for arm in arms if arm.axis == axis][:MOST_ARMS])
    scene.names()
    return beside([scene])


def _known_forces(sketch: Sketch, side: KeptPart, index: int) -> Iterator[KnownForce]:
    """Those of the constraints, and a unit action on a node."""
    hand = side.hand
    for force in side.up_to(index):
        if force.unknown is not None:
            unknown = hand.cut.unknowns[force.unknown]
            node = next(a.node for a in unknown.actions if side.holds(a.node, a.member))
            name, color = subscript(unknown.letter, unknown.suffix), COLORS[unknown.kind]
            yield known_force(sketch, hand.arithmetic, hand.plane, node, force.size, force.unit, name, color)
        elif force.load and not hand.is_real and force.load.at is None:
            yield known_force(
                sketch, hand.arithmetic, hand.plane, force.load.where, force.size, force.unit, "", LOAD
            )


def _draw_arms(scene: StructureScene, side: KeptPart, at: float, arms: Sequence[Arm]) -> None:
    """Those of upright forces go below the part, and those of level ones on its far side from the cut."""
    sketch, box = scene.sketch, scene.sketch.box
    section = sketch.place(side.member.name, at)
    for count, (place, axis, text) in enumerate(arms):
        start = sampled_point(sketch, side.member.arithmetic, place)
        if axis:
            ends, outward = [complex(z.real, box.bottom) for z in (start, section)], -1j
        else:
            is_left = grade((section.real - box.middle.real) / sketch.size) > 0
            edge, outward = (box.left, -1) if is_left else (box.right, 1)
            ends = [complex(edge, z.imag) for z in (start, section)]
        is_shared = exceeds(0.05 * sketch.size, abs(((sketch.place(side.node) - section) / outward).real))
        offset = outward * (REACH + 18 * (count + is_shared))
        glyphs.dimension(scene, ends[0], ends[1], text, offset, GREY)
        scene.line([section, ends[1]], Pen(GREY, 0.4, dashed=True), [0, offset])


def cut_short(parts: Parts, whole: Sketch, member: str, kept: tuple[float, float]) -> Parts:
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
        if label.color == LOAD and abs(apart.real if is_level else apart) < 1e-6 * scene.sketch.size:
            scene.labels[index] = label._replace(text=f"q({letter})")


def _face(scene: StructureScene, member: str, at: float, sense: int) -> None:
    """`sense` is 1 on the part behind the section, and -1 on the part ahead."""
    sketch, pen = scene.sketch, Pen(PURPLE, 1.2)
    point, outward = sketch.place(member, at), sense * complex(sketch.tangent(member, at))
    if sketch.oblique:
        for index, way in (("t", outward), ("b", 1j * outward)):
            glyphs.force(scene, point, sketch.seen(way), subscript("M", index), PURPLE, pulls=True, heads=2)
        return
    shear = -1j * outward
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
        scene.line([start, sketch.seen(center), section], Pen(GREY, 0.6, dashed=True))
        sweep = center + 0.2 * (sketch.point(name, np.linspace(float(side.ahead), at, 25)) - center)
        scene.line(sketch.seen(sweep), Pen(GREY, 0.8))
        scene.label(letter, sketch.seen(sweep[12]), sketch.seen(sweep[12] - center), GREY)
    elif part.kind == "parabola":
        glyphs.dimension(scene, start, complex(section.real, start.imag), letter, -1j * REACH, GREY)
    else:
        across = 1j * complex(sketch.tangent(name, at))
        below = across if (grade(across.imag), grade(across.real)) < (0, 0) else -across
        glyphs.dimension(scene, start, section, letter, REACH * unit(sketch.seen(below)), GREY)


def ritter_picture(
    hand: HandStatics, part: Sequence[RigidBody], bars: Sequence[str], marks: Mapping[str, str]
) -> Picture:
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
            draw_unknown(scene, hand.cut, unknown, actions[0], whole, marks)
    draw_loads(scene)
    draw_dimensions(scene)
    scene.names()
    return Picture([scene], width=1.2 * BESIDE, height=230)
