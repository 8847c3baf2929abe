"""Where a node's motion comes from: which strains, and which members."""

import sympy as sp

from scienza.algebra.echelon import Row
from scienza.methods.composition.motions import CAUSES, Motions, having
from scienza.methods.document.blocks import Math, Sentence
from scienza.methods.document.writer import Writer, drawn, math, sentence
from scienza.methods.phrases import motion_symbol
from scienza.structures.solution import Solution
from scienza.ties import rounded


def write_shares(page: Writer, solution: Solution, motions: Motions, node: str) -> None:
    rows, members = motions.of_node(node), motions.frame.members
    shares = [share for row in rows.values() for share in motions.shares(row)]
    if not shares:
        page.say("Nothing moves {}.", node)
        return
    rows = {name: row for name, row in rows.items() if any(motions.shares(row))}
    causes = {name: sentence(words) for name, words in CAUSES.items() if any(map(having(cause=name), shares))}
    parts = {
        name: sentence("member {}" if name in members else "the support at {}", name)
        for name in (*motions.walk.legs, *motions.frame.nodes)
        if any(map(having(where=name), shares))
    }
    for field, labels in (("cause", causes), ("where", parts)):
        if len(labels) == 1:
            page.say("All of the motion comes from {}.", *labels.values())
            continue
        cells: list[list[Sentence | Math]] = [
            [label, *(_share(motions, row, {field: name}) for row in rows.values())]
            for name, label in labels.items()
        ]
        page.table(["due to", *(motion_symbol(name, node) for name in rows)], cells)
    if motions.redundancy:
        page.say("In a redundant structure the shares depend on the path taken, though their sum does not.")
    figure = drawn("scienza.drawing.methods.composition", "shares_picture", solution, motions, node, [*parts])
    one_by_one = "One part deforms at a time, and the rest moves rigidly."
    page.figure(figure, one_by_one if len(parts) > 1 else "The deformed shape.")


def _share(motions: Motions, row: Row, fields: dict[str, str]) -> Math:
    """With its percentage of the whole, where that is a number."""
    part, whole = motions.value(row, having(**fields)), motions.value(row)
    value = motions.arithmetic.result
    if part and whole and (ratio := sp.S(value(part / whole))).is_number:
        return math(r"{} \quad ({} \, \%)", value(part), rounded(100 * float(ratio), 3))
    return math("{}", value(part))
