"""Centres of rotation as values, and those of them that a worked solution shows."""

from typing import NamedTuple

from scienza.arithmetic.values import Value
from scienza.mechanics.centers import GROUND, MARGIN, Linkage, Pair, Spot, ordered

FEW_BODIES = 3  # up to so many, every relative centre is shown


class RotationCenter(NamedTuple):
    """The point (x, y). At infinity both are None, and it lies along `direction`, (1, slope) or (0, 1)."""

    x: Value | None
    y: Value | None
    direction: tuple[Value, Value] | None = None


def center_at(linkage: Linkage, spot: Spot) -> RotationCenter:
    (x, y, is_finite), result = spot, linkage.arithmetic.result
    if not is_finite:
        return RotationCenter(None, None, (result(x), result(y)))
    scale = MARGIN * linkage.statics.length
    return RotationCenter(result(linkage.origin[0] + x, scale), result(linkage.origin[1] + y, scale))


def shown_centers(linkage: Linkage) -> list[Pair]:
    """The absolute ones, those of bodies that are joined, and what it takes to find them, in that order."""
    few = len(linkage.motions) - 1 <= FEW_BODIES
    needed = {pair for pair in linkage.centers if few or GROUND in pair or pair in linkage.constraints}
    for pair, clues in reversed(linkage.reasons.items()):
        if pair in needed:
            needed |= {ordered(body, clue.via) for clue in clues if clue.kind == "alignment" for body in pair}
    return [pair for pair in linkage.reasons if pair in needed]


def shown_alignments(linkage: Linkage) -> list[tuple[Pair, Pair, Pair]]:
    """Three different centres in one line: those of two joined bodies, and any that led to a centre."""
    shown = shown_centers(linkage)
    trios = [(GROUND, *pair) for pair in shown if GROUND not in pair and pair in linkage.constraints]
    trios += [
        (*pair, clue.via) for pair in shown for clue in linkage.reasons[pair] if clue.kind == "alignment"
    ]
    lines = [((i, j), (j, k), (i, k)) for i, j, k in sorted({tuple(sorted(trio)) for trio in trios})]
    return [
        line
        for line in lines
        if all(pair in shown for pair in line)
        and not linkage.coincide(*map(linkage.centers.__getitem__, line[:2]))
    ]
