"""The notable values of one beam: at each section, at its supports, and at the extremes between them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import sympy as sp

from scienza.algebra.arithmetic import Scalar
from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, math, readable, result, sentence
from scienza.methods.double_integration.beam import Station
from scienza.methods.double_integration.conditions import LETTERS, QUANTITIES

if TYPE_CHECKING:
    from scienza.methods.double_integration.method import Saviotti

LONGEST_FORMULA = 45  # operations, for a maximum that is worth printing
MOST_TERMS_IN_A_LAW = 24


def write_notable_values(page: Writer, worked: "Saviotti") -> None:
    for f in worked._integration.functions.values():
        readable(worked._arithmetic, f, MOST_TERMS_IN_A_LAW)
    page.table(["section", *(Math(LETTERS[q]) for q in QUANTITIES)], _sections(worked))
    supported = {restraint.node for restraint in worked._beam.frame.restraints()}
    if reactions := [_reaction(worked, s) for s in worked._beam.stations if s.name in supported]:
        page.say("The jumps of $T$ and $M$ at a support, less the loads there, are its reactions.")
        page.table(["support", "force across the beam", "couple"], reactions)
    _write_extremes(page, worked)


def _sections(worked: "Saviotti") -> Iterator[list[Any]]:
    for station in worked._beam.stations:
        sides = [[math("{}", worked._at_end(q, *end)) for q in QUANTITIES] for end in station.ends]
        if sides[0] == sides[-1]:
            yield [station.name, *sides[0]]
        else:
            yield [sentence("left of {}", station.name), *sides[0]]
            yield [sentence("right of {}", station.name), *sides[1]]


def _reaction(worked: "Saviotti", station: Station) -> list[Any]:
    def jump(quantity: str) -> Scalar:
        functions = worked._integration.functions
        return sum(span.at(functions[quantity, span], end) * (-1 if end else 1) for span, end in station.ends)

    _, force, couple = station.load
    return [station.name, worked._result("T", jump("T") - force), worked._result("M", -jump("M") - couple)]


def _write_extremes(page: Writer, worked: "Saviotti") -> None:
    unsettled = False
    for (quantity, span), found in worked._short_turns.items():
        unsettled |= found is None
        for x, value, always in found or ():
            if sp.count_ops(x) + sp.count_ops(value) > LONGEST_FORMULA:
                unsettled = True
                continue
            proviso = "" if always else ", provided that this point lies inside the span"
            letter = Math(quantity)
            page.say(
                "In span {}, {} has an extreme where its slope vanishes{}:", span.number, letter, proviso
            )
            page.side_by_side([math("{} = {}", worked.x, x), math("{} = {}", letter, result(value))])
    if unsettled:
        page.say("Any other extremes inside the spans have no short formula. Give numbers to see them.")
