"""The steps of a composition by slices."""

from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.ties import rounded
from scienza.mechanics.planes import PLANE_OF
from scienza.mechanics.shapes import Arc, Parabola, Straight
from scienza.readings.axis import Axis
from scienza.readings.slices import MOST_SLICES, Slice, SliceSums, Tables, decimal_sum, in_decimals
from scienza.steps.composition import symbol_of
from scienza.steps.integrals import Axes
from scienza.text.formulas import Math
from scienza.text.phrases import counted, force_symbol, motion_symbol
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, math, sentence

MOST_ROWS = 24
_MEANINGS = {
    Straight: "On a straight member ${}$ is the distance from its first node.",
    Arc: "On an arc ${}$ is the angle swept from its first node.",
    Parabola: "On a parabola ${}$ is the horizontal distance from its first node.",
}


def write_slices(page: Writer, sums: SliceSums) -> None:
    page.step("slices", "The slices")
    if not sums.tables:
        page.say(
            "No strain from a force or a temperature moves {}, so there is nothing to cut into slices."
            if any(each.frame.parts.misfits for each in sums.planes.values())
            else "No member's strain moves {}, so there is nothing to cut into slices.",
            sums.node,
        )
        return
    page.say(
        "Cut each member into {} (conci), and let each one strain as its middle section does. The last "
        "columns are what one slice alone does to {}: its strain times its lever arm.",
        counted(sums.n, "{} equal slice", "{} equal slices"),
        sums.node,
    )
    for (plane, name), table in sums.tables.items():
        _table(page, sums.node, Axes(sums.planes[plane].frame)[name], table)
    page.step("sums", "Sums and integrals")
    moved = [name for name in sums.rows if sums.integral(name) != 0 or sums.sum(name, sums.tables) != 0]
    if any(sums.from_supports(name) != 0 for name in moved):
        page.say(
            "The sums include what needs no slices: supports and joints that give way, and misfits."
            if any(each.assembly.springs or each.frame.parts.misfits for each in sums.planes.values())
            else "The sums include what the supports add by giving way."
        )
    symbols = {name: symbol_of(sums.planes[PLANE_OF[name]], name, sums.node) for name in moved}
    rows = [
        [
            symbol,
            sums.sum(name, sums.tables),
            with_decimal(sums.integral(name)),
            _error(sums, name, sums.tables),
        ]
        for name, symbol in symbols.items()
    ]
    page.table(["", "sum", "integral", "error"], rows)
    page.step("convergence", "Convergence")
    page.say("Where everything is smooth, twice as many slices leave about a quarter of the error.")
    finer = {n: sums.cut(n) for n in (sums.n * 2**k for k in range(4)) if n <= MOST_SLICES}
    rows = [[n, *(_error(sums, name, tables) for name in moved)] for n, tables in finer.items()]
    page.table(["slices", *(math(r"\text{error in } {}", symbol) for symbol in symbols.values())], rows)


def _table(page: Writer, node: str, axis: Axis, table: list[Slice]) -> None:
    member, first = axis.member, table[0]
    moves = [move for move in first.moves if any(each.moves[move] != 0 for each in table)]
    even = all(each.length == first.length for each in table)
    length = [sentence(r"Each slice is $\Delta s = {}$ long.", first.length)] if even else []
    meaning = sentence(_MEANINGS[type(member.shape)], axis.variable)
    page.paragraph(sentence("Member {}.", member.name), meaning, *length)
    header = ["slice", axis.variable, *([] if even else [Math(r"\Delta s")])]
    header += [*map(force_symbol, first.forces), *map(Math, first.rigidities)]
    header += [motion_symbol(move, node) for move in moves]
    rows: list[list[Any]] = []
    for number, each in enumerate(table, 1):
        row = [number, axis.limit(each.middle), *([] if even else [each.length])]
        row += [*each.forces.values(), *each.rigidities.values()]
        rows.append(row + [each.moves[move] for move in moves])
    if len(rows) > MOST_ROWS:
        rows[MOST_ROWS // 2 : -2] = [["…"] * len(header)]
    totals = [decimal_sum([each.moves[move] for each in table]) for move in moves]
    page.table(header, [*rows, ["sum", *[""] * (len(header) - len(moves) - 1), *totals]])


def _error(sums: SliceSums, name: str, tables: Tables) -> Math | str:
    exact = in_decimals(sums.integral(name))
    ratio = sp.S(sums.sum(name, tables)) / exact if exact != 0 else sp.nan
    if ratio.free_symbols and isinstance(sums.arithmetic, Exact):  # they may cancel, unseen by sympy
        samples = sums.arithmetic.ring.samples.of(ratio)
        if not np.allclose(samples[np.isfinite(samples)], samples[0], rtol=1e-7, atol=0):
            return "needs numbers"
        ratio = sp.Float(samples[0])
    if not ratio.is_finite:
        return "–"
    return math(r"{} \, \%", rounded(100 * (float(ratio) - 1), 2) if abs(ratio - 1) > 1e-12 else 0)
