"""Free bodies in words: what each is made of, what acts on it, and the resultants of its spread loads."""

from collections.abc import Iterable
from typing import Any

from scienza.mechanics.bodies import Dissection
from scienza.mechanics.hand_order import Force
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.resultants import Load
from scienza.steps.hand_order import HandSteps, unknown_symbol
from scienza.text.formulas import Math
from scienza.text.sums import signed_product
from scienza.text.writer import Writer, joined, listed, math, sentence

MOST_NAMES = 24  # to list
_MEANINGS = {
    "reaction": "The supports are replaced by their reactions (reazioni vincolari) {}.",
    "joint": "The joints are opened. Their forces {} act on both sides, equal and opposite.",
    "link": "A link (pendolo) is hinged at both ends and unloaded between them, so it carries only an axial "
    "force, positive in tension: {}.",
}


def _some(items: list[Any]) -> Any:
    return listed(items) if len(items) <= MOST_NAMES else sentence("{}, …", joined(", ", items[:3]))


def write_bodies(page: Writer, cut: Dissection) -> None:
    solid = [body for body in cut.bodies if body.members]
    joints = [body.nodes[0] for body in cut.bodies if not body.members]
    sentences = []
    if len(solid) == 1:
        sentences.append(sentence("There is one rigid body (tratto), made of {}.", _some(solid[0].members)))
    elif len(solid) > MOST_NAMES:
        sentences.append(sentence("There are {} rigid bodies (tratti).", len(solid)))
    elif solid:
        contents = (sentence("body {} is {}", n, _some(body.members)) for n, body in enumerate(solid, 1))
        sentences.append(
            sentence("There are {} rigid bodies (tratti): {}.", len(solid), joined("; ", contents))
        )
    if joints:
        one = "The joint {} belongs to no body, and must balance by itself."
        many = "The joints {} belong to no body, and each must balance by itself."
        sentences.append(sentence(many if joints[1:] else one, _some(joints)))
    for kind, meaning in _MEANINGS.items():
        if unknowns := [unknown_symbol(unknown) for unknown in cut.unknowns if unknown.kind == kind]:
            sentences.append(sentence(meaning, _some(unknowns)))
    page.paragraph(*sentences)


def write_resultants(steps: HandSteps, loads: Iterable[Load]) -> None:
    page, hand, value = steps.page, steps.hand, steps.pencil.value
    spread = [load for load in loads if load.spread]
    if spread:
        page.explain("On a rigid body a spread load counts as its resultant, through the load's centroid.")
    for load in spread[:MOST_NAMES]:
        if hand.plane.is_couple(load.unit):
            page.say("The load on {} adds up to the couple ${}$.", load.where, value(load.size))
            continue
        sign, size = steps.size(Force.of(load))
        force = Math(" = ").join(dict.fromkeys([signed_product(size, 1, sign), math("{}", value(load.size))]))
        x, y = (value(c, 100 * hand.length) for c in load.place)
        if hand.plane is not IN_PLANE:
            page.say(r"The load on {} is $F_z = {}$, through $({},\ {})$.", load.where, force, x, y)
        elif load.unit[0]:
            page.say("The load on {} is $F_x = {}$, along $y = {}$.", load.where, force, y)
        else:
            page.say("The load on {} is $F_y = {}$, along $x = {}$.", load.where, force, x)
