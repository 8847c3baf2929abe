"""The symbols of the joints that have a spring, or that slide at a given angle."""

from cmath import exp
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from scienza.drawing import glyphs
from scienza.drawing.scene import Scene, unit
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import GREY, SMALL_SIZE
from scienza.mechanics.model import SLIDE, Release, hinged_members


class End(NamedTuple):
    """Where a member's end is drawn, and the direction in which the member leaves it."""

    at: complex
    inward: complex


def special_ends(sketch: Sketch) -> dict[tuple[str, str], list[Release]]:
    """By member and node, all the releases of each end that has a spring or a slide."""
    ends = defaultdict(list)
    for release in sketch.parts.releases:
        ends[release.member, release.node].append(release)
    return {
        end: releases
        for end, releases in ends.items()
        if any(each.force == SLIDE or sketch.number(each.k) for each in releases)
    }


def draw_joints(
    scene: Scene, sketch: Sketch, labelled: bool, moved: Mapping[tuple[str, str], End] | None = None
) -> None:
    """`moved` has the ends of a deformed shape, by member and node. Those that it lacks are left out."""

    def end_of(member: str, node: str) -> End | None:
        return (
            End(sketch.place(node), sketch.leaving(member, node))
            if moved is None
            else moved.get((member, node))
        )

    for node, kr in sketch.parts.hinge_springs:
        members = hinged_members(sketch.parts, node)
        if members and sketch.number(kr) and (end := end_of(members[-1], node)):
            glyphs.joint_coil(scene, *end)
            if labelled:
                _label(
                    scene,
                    stiffness_text(sketch.text(kr, 1, "F L/rad")),
                    end.at,
                    0,
                    unit(-sum(sketch.rays[node]) - 0.2j),
                )
    for (member, node), releases in special_ends(sketch).items():
        if end := end_of(member, node):
            _draw_end(scene, sketch, releases, end, labelled)


def _draw_end(scene: Scene, sketch: Sketch, releases: list[Release], end: End, labelled: bool) -> None:
    """One symbol after another, from the node inwards."""
    (member, node), (at, inward), depth = releases[0][:2], end, 0.0
    turns = any(each.force == "M" and not sketch.number(each.k) for each in releases)
    slides = [each for each in releases if each.force != "M"]
    coils = [each for each in releases if each.force == "M" and sketch.number(each.k)]
    side = min(1j * inward, -1j * inward, key=lambda way: round(way.imag - 0.1 * way.real, 6))
    for release in [*slides, *coils]:
        sprung, middle = bool(sketch.number(release.k)), (depth + glyphs.JOINT_LENGTH / 2) * inward
        if release.force == "M":
            glyphs.joint_coil(scene, at, inward, middle)
        else:
            tangent = sketch.tangent(member, float(sketch.ends(member).index(node)))
            ways = {"N": tangent, "T": 1j * tangent, SLIDE: exp(1j * sketch.number(release.angle))}
            # The symbol turns with the end that it is on.
            way = unit(complex(sketch.seen(ways[release.force]))) * inward / sketch.leaving(member, node)
            rolls = turns and release is slides[-1] and node not in sketch.pins
            glyphs.slide(scene, at, inward, way, middle, sprung=sprung, rolls=rolls)
        if sprung and labelled:
            text = sketch.text(release.k, 1, "F L/rad" if release.force == "M" else "F/L")
            _label(scene, stiffness_text(text), at, middle, side)
            side = -side
        depth += glyphs.JOINT_LENGTH


def stiffness_text(text: str) -> str:
    return text if text[:1] in ("", "k", "K") else f"k = {text}"


def _label(scene: Scene, text: str, at: complex, middle: complex, side: complex) -> None:
    scene.label(text, at, side, GREY, offset=middle + 11 * side, size=SMALL_SIZE)
