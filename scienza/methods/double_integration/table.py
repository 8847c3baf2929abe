"""`notable_values`: the handbook's table, worked out for whichever beams are given."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from scienza.algebra.exact import Exact
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.methods.document.blocks import Math
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, sentence
from scienza.methods.double_integration.method import Saviotti, saviotti
from scienza.structures.model import Structure


class Notable(NamedTuple):
    """The end rotations, and the M and v of greatest size: None if the symbols do not settle them."""

    left_rotation: Value
    right_rotation: Value
    M: Value | None
    v: Value | None


def notable_values(beams: Mapping[str, Structure]) -> "NotableValues":
    """A table with a row for each named beam, by Saviotti's method.

    >>> from sympy import symbols
    >>> L, P = symbols("L P", positive=True)
    >>> s = Structure()
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B"); s.fix("A"); s.force("B", fy=-P)
    >>> notable_values({"cantilever": s}).rows["cantilever"]
    Notable(left_rotation=0, right_rotation=-L**2*P/2, M=-L*P, v=-L**3*P/3)
    """
    if not isinstance(beams, Mapping) or not beams:
        raise ModelError("Give each beam with a name, as in notable_values({'cantilever': s}).")
    return NotableValues({str(name): _notable(saviotti(s)) for name, s in beams.items()})


def _notable(worked: Saviotti) -> Notable:
    spans = worked._beam.spans
    ends = worked._at_end("rotation", spans[0], 0), worked._at_end("rotation", spans[-1], 1)
    return Notable(*ends, _greatest(worked, "M"), _greatest(worked, "v"))


def _greatest(worked: Saviotti, quantity: str) -> Value | None:
    arithmetic, values = worked._arithmetic, []
    for span in worked._beam.spans:
        turns = worked._turns(quantity, span)
        if turns is None or not all(turn.always for turn in turns):
            return None
        left, right = (worked._at_end(quantity, span, end) for end in (0, 1))
        values += [left, *(turn.value for turn in turns), right]
    # The winner must be the greatest at every sample of the symbols.
    size: Any = arithmetic.ring.samples.of if isinstance(arithmetic, Exact) else np.atleast_1d
    sizes = np.abs([size(value)[:900] for value in values])
    wins = (sizes >= (1 - 1e-9) * sizes.max(axis=0)).all(axis=1)
    return values[int(wins.argmax())] if wins.any() else None


class NotableValues(Worked):
    """`rows` maps each beam's name to its values."""

    def __init__(self, rows: dict[str, Notable]) -> None:
        self.rows = MappingProxyType(rows)

    def _write(self, page: Writer) -> None:
        page.step("Notable values")
        turn = Math(r"\varphi")
        header = ["beam", *(sentence("{} on the {}", turn, side) for side in ("left", "right"))]
        header += [sentence("greatest {}", Math(quantity)) for quantity in "Mv"]
        rows = (
            [name, *("depends on the values" if x is None else x for x in row)]
            for name, row in self.rows.items()
        )
        page.table(header, rows)
