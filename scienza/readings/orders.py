"""Results for every order of the points on a member, where the symbols leave that order open."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from itertools import combinations, product
from typing import Any, NamedTuple

import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.values import Value, position
from scienza.binding.structures.members import BoundMember
from scienza.binding.structures.solving import solve_frame
from scienza.mechanics.fields import Fields
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import geometry


class Pair(NamedTuple):
    """Two positions on a member. Their order is `local` if only results along that member depend on it."""

    member: str
    first: sp.Expr
    second: sp.Expr
    local: bool


def open_pairs(frame: Frame) -> Iterator[Pair]:
    """The pairs whose order neither the symbols nor an earlier assumption settle."""
    exact = frame.arithmetic
    if not isinstance(exact, Exact):
        return

    def unsettled(member: BoundMember, pairs: Any, of_loads: bool) -> Iterator[Pair]:
        for pair in pairs:
            if exact.sign(pair[0] - pair[1]) is None:
                first, second = map(exact.result, member.in_usual_order(*pair))
                # Loads add up in any order. But an order of lengths could change the structure itself.
                lengths = set().union(*(exact.substituted(x).free_symbols for x in geometry(frame.parts)))
                local = of_loads and not (second - first).free_symbols <= lengths
                yield Pair(member.name, first, second, local)

    for member in frame.members.values():
        assert isinstance(member, BoundMember)
        if among_kinks := list(unsettled(member, combinations(member.kinks, 2), of_loads=False)):
            yield from among_kinks  # its other breaks cannot be found until these are in order
            continue
        yield from unsettled(member, product(member.own_breaks[1:-1], member.load_places), of_loads=False)
        yield from unsettled(member, combinations(member.load_places, 2), of_loads=True)


class Orders:
    """A frame in the order that it takes by itself; and, if it can be made `afresh`, in every other."""

    def __init__(
        self, frame: Frame, afresh: Callable[[], Frame] | None = None, positive: Sequence[sp.Expr] = ()
    ) -> None:
        self.frame, self._afresh, self._positive = frame, afresh, positive
        for gap in positive:
            frame.arithmetic.assume_positive(self._number(gap))
        self.open = list(open_pairs(frame)) if afresh else []
        self._sides: dict[Pair, list[Orders]] = {}

    @cached_property
    def fields(self) -> Fields:
        return solve_frame(self.frame)

    def result(
        self,
        compute: Callable[[Fields], Any],
        along: Collection[str] = (),
        join: Callable[[Any, Any, Callable[[Value, Value], Value]], Any] | None = None,
    ) -> Any:
        """What `compute` gives in each order, as one value. It looks inside the members `along`.

        For a result that is more than one value, `join` is given the two, and a way to join values.
        """
        pair = next((pair for pair in self.open if not pair.local or pair.member in along), None)
        if pair is None:
            return compute(self.fields)

        def either(before: Value, after: Value) -> Value:
            if self._same(before, after):
                return before
            return sp.Piecewise((before, pair.first < pair.second), (after, True))

        before, after = (side.result(compute, along, join) for side in self._split(pair))
        return join(before, after, either) if join else either(before, after)

    def _split(self, pair: Pair) -> list["Orders"]:
        assert self._afresh is not None
        if pair not in self._sides:
            gaps = pair.second - pair.first, pair.first - pair.second
            self._sides[pair] = [Orders(self._afresh(), self._afresh, [*self._positive, gap]) for gap in gaps]
        return self._sides[pair]

    def _number(self, expression: sp.Expr) -> Any:
        """A result of this frame's, in which the symbols' values are already in place."""
        assert isinstance(self.frame.arithmetic, Exact)
        return self.frame.arithmetic.elementary.convert(expression)

    def _same(self, first: sp.Expr, second: sp.Expr) -> bool:
        if first == second:
            return True
        if any(value.has(sp.Piecewise, sp.Abs, sp.Float, position) for value in (first, second)):
            return False
        anywhere = Exact()  # with no order taken
        return anywhere.is_zero(anywhere.number(first) - anywhere.number(second))
