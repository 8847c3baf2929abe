"""The free body behind a cut, with what acts on its face, and the diagrams up to there."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from scienza.drawing.formulas import value_label
from scienza.drawing.ideas.pieces import diagram, framed, laid_out, mark_section, up_to
from scienza.drawing.methods.cuts import cut_short
from scienza.drawing.methods.free_bodies import parts_of_body
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.diagrams import DIAGRAMS, is_plain_bar
from scienza.drawing.structures.loads import KnownForce, draw_loads, largest_force
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.style import GHOST, INK, MEMBER, RED, Pen
from scienza.drawing.traces import peak_of
from scienza.drawing.units import dimension_of, titled
from scienza.mechanics.bodies import RigidBody


class CutBody(NamedTuple):
    """`body` lies behind the member. In a closed loop there is none, and the forces `at_start` act."""

    outcome: Outcome
    member: str
    at: float
    forces: Mapping[str, float]
    body: RigidBody | None
    at_start: Mapping[str, float] | None
    shown: Sequence[str]


def cut_body_picture(cut: CutBody, scales: Scales) -> Picture:
    sketch, scenes = cut.outcome.sketch, [_free_body(cut, scales)]
    for force in cut.shown:
        whole = cut.outcome.traces(force)
        title = titled(f"{DIAGRAMS[force][0]} up to the cut", dimension_of(force))
        share = scales.share(force, peak_of(whole) / sketch.size)
        is_bar = force == "N" and sketch.parts.members[cut.member].kind == "bar"
        is_bar = is_bar and all(
            is_plain_bar(sketch, t, peak_of(whole) or 1) for t in whole if t.member == cut.member
        )
        drawn = up_to(whole, cut.member, 1.0 if is_bar else cut.at, cut.forces[force])  # one force, all along
        scenes.append(framed(diagram(sketch, title, force, drawn, share, room=whole)))
        mark_section(scenes[-1], cut.member, cut.at)
    return laid_out(sketch, scenes)


def _free_body(cut: CutBody, scales: Scales) -> StructureScene:
    whole, body = cut.outcome.sketch, cut.body or RigidBody()
    own = parts_of_body(RigidBody([*body.members, cut.member], body.nodes), whole)
    loads = cut_short(own, whole, cut.member, (0.0, cut.at))
    sketch = whole.under(loads.point_loads, loads.spread_loads)
    scene = StructureScene(sketch, "The part behind the cut is in equilibrium")
    scene.members(GHOST)
    scene.members(only=body.members)
    scene.line(whole.point(cut.member, np.linspace(0, cut.at, 25)), MEMBER)
    scene.hinges(labelled=False)
    # One scale for all that will come to act on the part, so that no arrow changes as the cut moves on.
    reactions = [abs(number) for _, field, number in cut.outcome.reactions() if field != "m"]
    peak = max([largest_force(whole), *reactions, *(peak_of(cut.outcome.traces(force)) for force in "NT")])
    known = [
        KnownForce(node, {field: number}, value_label(abs(number), dimension_of(field)))
        for node, field, number in cut.outcome.reactions()
        if number and node in body.nodes
    ]
    length_of = draw_loads(scene, scales, known, peak)
    _face(scene, cut.member, cut.at, cut.forces, 1, length_of)
    if cut.at_start:
        _face(scene, cut.member, 0.0, cut.at_start, -1, length_of)
    for point in whole.nodes.values():  # the arrows of the face travel, and the frame must hold still
        scene.reserve(point, [50, -50, 36j, -36j])
    scene.names()
    return scene


def _face(
    scene: StructureScene,
    member: str,
    at: float,
    forces: Mapping[str, float],
    side: int,
    length_of: Callable[[float], float],
) -> None:
    """N, T and M as they really act, in their diagrams' colours. `side` is 1 if the face looks ahead."""
    point, outward = scene.sketch.place(member, at), side * complex(scene.sketch.tangent(member, at))
    shear, start = (
        -1j * outward,
        30 if forces["M"] else 13 if forces["T"] else 4,
    )  # N stands beyond the others
    scene.line(point, Pen(INK, 1.4), [5 * shear, -5 * shear])
    for force, value in forces.items():
        if not value:
            continue
        color, sense = DIAGRAMS[force][1], 1 if value > 0 else -1
        text = f"{force if value > 0 else f'|{force}|'} = {value_label(abs(value), dimension_of(force))}"
        color = RED if force == "N" and value < 0 else color  # as compression is in its diagram
        pen, half = Pen(color, 1.8), length_of(abs(value)) / 2 if force != "M" else 0.0
        if force == "N":
            scene.arrow(point, sense * outward, pen, 2 * half, (start + half + half * sense) * outward)
            scene.label(text, point, outward, color, offset=(start + 2 * half) * outward)
        elif force == "T":
            scene.arrow(point, sense * shear, pen, 2 * half, 7 * outward + half * sense * shear)
            scene.label(text, point, shear, color, offset=7 * outward + max(half, 14) * shear)
        else:
            scene.turning_arrow(point, side * sense, pen, 13, outward, offset=12 * outward)
            scene.label(text, point, outward - shear, color, offset=20 * outward - 13 * shear)
