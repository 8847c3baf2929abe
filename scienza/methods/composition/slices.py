"""A node's motion with Mohr's integrals replaced by sums over slices."""

from collections.abc import Callable, Mapping
from numbers import Integral
from typing import TypeAlias

import numpy as np
import sympy as sp

from scienza.algebra.arithmetic import Arithmetic
from scienza.algebra.budget import timed
from scienza.algebra.echelon import Row
from scienza.algebra.exact import Exact
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.methods.composition.motions import Motions
from scienza.methods.composition.moved import Moved
from scienza.methods.composition.slicing import Slice, decimal_sum, in_decimals, own_causes, sliced
from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, math, result, sentence
from scienza.methods.mohr.integrands import Axes
from scienza.methods.phrases import counted, force_symbol, motion_symbol
from scienza.structures.planes import PLANE_OF, Plane
from scienza.structures.records import Displacement
from scienza.ties import rounded

MOST_SLICES = 1000
MOST_ROWS = 24

Tables: TypeAlias = dict[tuple[Plane, str], list[Slice]]  # by plane and member


class Slices(Moved):
    """`ux`, `uy` and the like are the sums, in decimals; `exact` has the integrals."""

    exact: Displacement

    def __init__(
        self, planes: Mapping[Plane, Motions], node: str, record: Callable[[Callable], Displacement], n: int
    ) -> None:
        if isinstance(n, bool) or not isinstance(n, Integral) or not 1 <= n <= MOST_SLICES:
            raise ModelError(
                f"The number of slices must be a whole number from 1 to {MOST_SLICES}, not {n!r}."
            )
        self._planes: Mapping[Plane, Motions] = planes
        self._node: str = node
        self.n: int = int(n)
        self._rows: dict[str, Row] = {
            name: row for motions in planes.values() for name, row in motions.of_node(node).items()
        }
        self._arithmetic: Arithmetic = next(iter(planes.values())).arithmetic
        self.title = f"The motion of {node}, by {counted(n, 'slice')} a member"
        with timed():
            self._tables: Tables = self._cut(self.n)
        self.displacement = record(lambda name: self._sum(name, self._tables))
        self.exact = record(
            lambda name: self._arithmetic.result(planes[PLANE_OF[name]].value(self._rows[name]))
        )

    def _cut(self, n: int) -> Tables:
        tables = {}
        for plane, motions in self._planes.items():
            rows = {
                name: motions.walk.resolved(row)
                for name, row in self._rows.items()
                if PLANE_OF[name] is plane
            }
            for name in motions.walk.legs:
                owns = own_causes(name)
                if any(own in row and motions.terms(own) for own in owns for row in rows.values()):
                    tables[plane, name] = list(sliced(motions, name, rows, n))
        return tables

    def _sum(self, name: str, tables: Tables) -> Value:
        terms = [
            each.moves[name]
            for (plane, _), table in tables.items()
            if plane is PLANE_OF[name]
            for each in table
        ]
        return decimal_sum([*terms, self._from_supports(name)])

    def _from_supports(self, name: str) -> Value:
        motions = self._planes[PLANE_OF[name]]
        moved = motions.value(self._rows[name], lambda share: share.where in motions.frame.nodes)
        return in_decimals(self._arithmetic.result(moved))

    def _write(self, page: Writer) -> None:
        page.step("The slices")
        if not self._tables:
            page.say("No member's strain moves {}, so there is nothing to cut into slices.", self._node)
            return
        page.say(
            "Cut each member into {} (conci), and let each one strain as its middle section does. The last "
            "columns are what one slice alone does to {}: its strain times its lever arm.",
            counted(self.n, "equal slice"),
            self._node,
        )
        for (plane, name), table in self._tables.items():
            self._table(page, Axes(self._planes[plane].frame), name, table)
        page.step("Sums and integrals")
        moved = [name for name in self._rows if getattr(self.exact, name) != 0 or getattr(self, name) != 0]
        if any(self._from_supports(name) != 0 for name in moved):
            page.say("The sums include what the supports add by giving way.")
        symbols = {name: motion_symbol(name, self._node) for name in moved}
        rows = [
            [symbol, getattr(self, name), result(getattr(self.exact, name)), self._error(name, self._tables)]
            for name, symbol in symbols.items()
        ]
        page.table(["", "sum", "integral", "error"], rows)
        page.step("Convergence")
        page.say("Where everything is smooth, twice as many slices leave about a quarter of the error.")
        finer = {n: self._cut(n) for n in (self.n * 2**k for k in range(4)) if n <= MOST_SLICES}
        rows = [[n, *(self._error(name, tables) for name in moved)] for n, tables in finer.items()]
        page.table(["slices", *(math(r"\text{error in } {}", symbol) for symbol in symbols.values())], rows)

    def _table(self, page: Writer, axes: Axes, name: str, table: list[Slice]) -> None:
        axis, first = axes[name], table[0]
        moves = [move for move in first.moves if any(each.moves[move] != 0 for each in table)]
        even = all(each.length == first.length for each in table)
        length = sentence(r", and each slice is $\Delta s = {}$ long", first.length) if even else ""
        page.say("Member {}: {}{}.", name, axes.explain([name]), length)
        header = ["slice", axis.variable, *([] if even else [Math(r"\Delta s")])]
        header += [*map(force_symbol, first.forces), *map(Math, first.rigidities)]
        header += [motion_symbol(move, self._node) for move in moves]
        rows = []
        for number, each in enumerate(table, 1):
            row = [number, axis.limit(each.middle), *([] if even else [each.length])]
            row += [*each.forces.values(), *each.rigidities.values()]
            rows.append(row + [each.moves[move] for move in moves])
        if len(rows) > MOST_ROWS:
            rows[MOST_ROWS // 2 : -2] = [["…"] * len(header)]
        sums = [decimal_sum([each.moves[move] for each in table]) for move in moves]
        page.table(header, [*rows, ["sum", *[""] * (len(header) - len(moves) - 1), *sums]])

    def _error(self, name: str, tables: Tables) -> Math | str:
        exact = in_decimals(getattr(self.exact, name))
        ratio = sp.S(self._sum(name, tables)) / exact if exact != 0 else sp.nan
        if ratio.free_symbols and isinstance(self._arithmetic, Exact):  # they may cancel, unseen by sympy
            samples = self._arithmetic.ring.samples.of(ratio)
            if not np.allclose(samples[np.isfinite(samples)], samples[0], rtol=1e-7, atol=0):
                return "needs numbers"
            ratio = sp.Float(samples[0])
        if not ratio.is_finite:
            return "–"
        return math(r"{} \, \%", rounded(100 * (float(ratio) - 1), 2) if abs(ratio - 1) > 1e-12 else 0)
