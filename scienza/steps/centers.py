"""The centres of rotation of a mechanism, found as on an exam sheet."""

from functools import partial

from scienza.drawing.methods.centers import center_index, centers_picture
from scienza.mechanics.centers import GROUND, Clue, Linkage, Pair, ordered
from scienza.readings.centers import center_at, shown_alignments, shown_centers
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.writer import Writer, joined, listed, sentence

MOST_MOVING = 8  # bodies whose centres are worked out
_CLUES = {
    "hinge": "it is the hinge at {}",
    "roller": "it lies on the normal to the sliding at {}",
    "slider": "only a translation is free at {}, so it lies at infinity, square to the sliding",
    "guide": "nothing turns at {}, so it lies at infinity",
    "link": "it lies on the line of link {}",
}


def write_centers(page: Writer, linkage: Linkage) -> None:
    if not linkage.constraints and not linkage.centers:  # a loose body may turn about any point
        return
    page.step("centres", "Centres of rotation")
    if len(linkage.motions) - 1 > MOST_MOVING:
        page.say(
            "They are worked out for up to {} moving bodies. The attribute `centers` has them.", MOST_MOVING
        )
        return
    page.figure(partial(centers_picture, linkage), "The centres, and the lines on which they lie.")
    _write_bodies(page, linkage)
    if shown := shown_centers(linkage):
        rows = [
            [_symbol(pair), _place(linkage, pair), _reason(pair, linkage.reasons[pair])] for pair in shown
        ]
        page.table(["centre", "where", "why"], rows)
    _write_loose(page, linkage)
    if lines := shown_alignments(linkage):
        page.say(
            "These centres lie in line, as they must if the bodies are to move: {}.",
            joined("; ", (listed(map(_symbol, line)) for line in lines)),
        )


def _write_bodies(page: Writer, linkage: Linkage) -> None:
    page.explain("Body $i$ turns about its absolute centre $C_i$ (centro assoluto).")
    if len(linkage.motions) > 2:
        page.explain(
            "Seen from body $i$, body $j$ turns about their relative centre $C_{ij}$ (centro relativo), "
            "which lies in line with $C_i$ and $C_j$, and with $C_{ik}$ and $C_{jk}$."
        )
    sentences = []
    if still := linkage.members(GROUND):
        sentences.append(sentence("What cannot move counts as ground: {}.", listed(still)))
    for body in list(linkage.motions)[1:]:
        members = linkage.members(body)
        if body > len(linkage.solids):
            sentences.append(sentence("Call {} body {}.", listed(members), body))
        elif others := [name for name in members if name not in linkage.solids[body - 1].members]:
            sentences.append(sentence("Count {} as part of body {}: they move as one.", listed(others), body))
    if sentences:
        page.paragraph(*sentences)


def _write_loose(page: Writer, linkage: Linkage) -> None:
    pairs = dict.fromkeys([*((GROUND, body) for body in list(linkage.motions)[1:]), *linkage.constraints])
    if loose := [pair for pair in pairs if pair not in linkage.centers]:
        page.say(
            "With {} degrees of freedom, a centre may change from one motion to another. That is so for {}.",
            linkage.statics.mechanisms,
            listed(map(_symbol, loose)),
        )
    for pair in loose:
        for clue in linkage.constraints.get(pair, [])[:1]:
            page.say("Of {} the constraints say only that {}.", _symbol(pair), _clue(pair, clue))


def _symbol(pair: Pair) -> Math:
    return Math(f"C_{{{center_index(pair)}}}")


def _place(linkage: Linkage, pair: Pair) -> Sentence:
    x, y, direction = center_at(linkage, linkage.centers[pair])
    if direction is None:
        return sentence("$({}, {})$", x, y)
    if 0 in direction:
        return sentence("at infinity, vertically" if direction[0] == 0 else "at infinity, horizontally")
    return sentence("at infinity, along the slope ${}$", direction[1])


def _reason(pair: Pair, clues: list[Clue]) -> Sentence:
    if not clues:
        return sentence("no two known lines meet in it, so it is read from the motion")
    return joined(", and ", (_clue(pair, clue) for clue in clues))


def _clue(pair: Pair, clue: Clue) -> Sentence:
    if clue.kind != "alignment":
        return sentence(_CLUES[clue.kind], clue.where)
    others = listed(_symbol(each) for each in sorted(ordered(body, clue.via) for body in pair))
    if len(clue.spots) == 1:
        return sentence("{} coincide, so it is that point too", others)
    return sentence("it is in line with {}", others)
