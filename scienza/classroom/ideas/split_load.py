"""Any load on a symmetric structure, as a symmetric part plus an antisymmetric part."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

import sympy as sp

from scienza.arithmetic.values import Value
from scienza.binding.structures.frame import frame_in
from scienza.binding.structures.solving import solve_frame
from scienza.binding.symmetry.axes import find_symmetry
from scienza.binding.symmetry.loads import is_loaded, part_of
from scienza.binding.symmetry.specimen import Glass
from scienza.classroom.ideas.idea import Control, Idea, Sight
from scienza.classroom.ideas.models import forces_at
from scienza.drawing.ideas.pieces import mixed, moves_of
from scienza.drawing.ideas.symmetry import DrawnCase, Split, split_picture
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.sketch import sketch_of
from scienza.drawing.traces import peak_of
from scienza.drawing.units import dimension_of
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import Misfit, Parts, PointLoad, Settlement, SpreadLoad, Temperature
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.symmetry import ANTISYMMETRIC, SYMMETRIC

Terms = Sequence[tuple[float, Parts]]


class SplitLoad(Idea):
    def __init__(self, frame: Frame) -> None:
        real = Outcome(solve_frame(frame))
        if not is_loaded(frame.parts):
            raise ModelError("ideas.symmetry splits the loads, and this structure has none.")
        try:
            symmetric = find_symmetry(frame)
        except ModelError as error:
            reason = str(error).removesuffix(" Leave symmetry=True out.")
            raise ModelError(f"ideas.symmetry needs a structure with an axis of symmetry. {reason}") from None
        whole, self.frame, self.given = symmetric.whole, frame, sketch_of(frame)
        choices = [
            (
                Glass(whole, pairing.mirror),
                [part_of(whole, pairing, each).parts for each in (SYMMETRIC, ANTISYMMETRIC)],
            )
            for pairing in symmetric.pairings
        ]
        # Of two axes, that about which there is something to split.
        self.glass, self.parts = max(choices, key=lambda choice: sum(map(is_loaded, choice[1])))
        self.freed = list(dict.fromkeys(node for node, _ in symmetric.freed))
        self.force = "M" if peak_of(real.traces("M")) else "N"
        self.controls = [Control("symmetric", 0, 1, 1), Control("antisymmetric", 0, 1, 1)]
        self.largest = f"largest |{self.force}|"
        self.alone = [self._case(self._solved([(1, part)])) for part in self.parts]
        places = whole.places
        self.crossing = next(
            (
                (node, *ends[0])
                for node, ends in whole.frame.ends.items()
                if not self.glass.side(places[node]) and len(ends) == 2
            ),
            None,
        )
        self.dimensions = {self.largest: dimension_of(self.force)}
        self.dimensions |= {
            self._label(force): dimension_of(force) for force in IN_PLANE.forces if self.crossing
        }

    def _label(self, force: str) -> str:
        assert self.crossing
        node, _, end = self.crossing
        return f"{force} just {'before' if end else 'after'} {node}"

    def _solved(self, terms: Terms) -> Outcome:
        return Outcome(solve_frame(frame_in(_superposed(terms), self.frame.arithmetic)))

    def _case(self, outcome: Outcome) -> DrawnCase:
        return DrawnCase(outcome.sketch, moves_of(outcome), outcome.traces(self.force))

    def _scaled(self, whole: DrawnCase, share: float, part: Parts) -> DrawnCase:
        """A share of a load has that share of its effects."""
        if share == 1:
            return whole
        sketch = sketch_of(frame_in(_superposed([(share, part)]), self.frame.arithmetic))
        return DrawnCase(sketch, mixed((share, whole.shape)), mixed((share, whole.diagram)))

    def sight(self, *values: float) -> Sight:
        terms = list(zip(values, self.parts, strict=True))
        parts = [self._scaled(alone, *term) for term, alone in zip(terms, self.alone, strict=True)]
        total = self._solved(terms)
        notables = total.notables(self.force)
        readings = {self.largest: abs(total.polished(self.force, notables[0])) if notables else 0.0}
        if self.crossing:
            _, member, end = self.crossing
            readings |= {self._label(f): x for f, x in forces_at(total, IN_PLANE, member, end).items()}
        notes = []
        if self.freed:
            notes.append(
                f"The support at {', '.join(self.freed)} is drawn like its mirror image. Any reaction that "
                f"it adds follows from equilibrium, and counts as a load."
            )
        split = Split(
            [*parts, self._case(total)], values, self.force, self.glass.point, self.glass.along, self.given
        )
        return Sight(partial(split_picture, split), readings, notes)


def _total(values: Sequence[Value]) -> Value:
    """A sum of numbers or of formulas, with no round-off left of the terms that cancel."""
    factors = defaultdict(list)
    for value in values:
        terms = value.as_coefficients_dict() if isinstance(value, sp.Expr) else {1: value}
        for term, factor in terms.items():
            factors[term].append(float(factor))
    return sum(
        sum(each) * term for term, each in factors.items() if abs(sum(each)) > 1e-12 * max(map(abs, each))
    )


def _superposed(terms: Terms) -> Parts:
    """One structure under Σ share·loads. Loads at one place are added up, so that each is one arrow."""

    def summed(rows: Sequence[tuple[float, Sequence[Any]]]) -> list[Any]:
        columns = [[share * x for x in row] for share, row in rows]
        return [_total(column) for column in zip(*columns, strict=True)]

    def gathered(group: str, places: int) -> Iterator[list[Any]]:
        """The items of a group whose first fields, which say where they act, are the same."""
        rows = defaultdict(list)
        for share, parts in terms:
            for item in getattr(parts, group):
                rows[item[:places]].append((share, item[places:]))
        for place, each in rows.items():
            if any(x != 0 for x in summed(each)):
                yield [*place, *summed(each)]

    spread = []
    loads = [(share, load) for share, parts in terms for load in parts.spread_loads]
    for member, projected in dict.fromkeys((load.member, load.projected) for _, load in loads):
        alike = [(share, q) for share, q in loads if (q.member, q.projected) == (member, projected)]
        for low, high in pairwise(sorted({round(float(t), 14) for _, q in alike for t in q.between})):
            here = [
                (share, q.intensities) for share, q in alike if q.between[0] < (low + high) / 2 < q.between[1]
            ]
            if any(x != 0 for x in summed(here)):
                qx, qy, qz, normal = summed(here)
                spread.append(SpreadLoad(member, qx, qy, qz, normal, projected, (low, high)))
    return replace(
        terms[0][1],
        point_loads=[PointLoad(*item) for item in gathered("point_loads", 2)],
        spread_loads=spread,
        temperatures=[Temperature(*item) for item in gathered("temperatures", 2)],
        settlements=[Settlement(*item) for item in gathered("settlements", 1)],
        misfits=[Misfit(*item) for item in gathered("misfits", 1)],
    )
