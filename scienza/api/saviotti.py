"""`saviotti`: the shear, moment, rotation and deflection of a straight beam, by integrating its load."""

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

import sympy as sp

from scienza.api.structure import Structure, frame_in_plane
from scienza.arithmetic.budget import timed
from scienza.arithmetic.choice import check_known, suggestion
from scienza.arithmetic.values import Value, accept, survey
from scienza.binding.structures.frame import position_on
from scienza.binding.structures.slips import missing_rigidity
from scienza.binding.structures.solving import doubt
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.mechanics.end_conditions import QUANTITIES
from scienza.mechanics.spans import BeamSpan
from scienza.readings.laws import BeamLaws, law
from scienza.results import reproducible
from scienza.text.formats import as_text
from scienza.text.phrases import BEAM_REMARKS
from scienza.text.worked import Worked
from scienza.text.writer import Writer, sentence

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@reproducible
@explains_keywords
@timed()
def saviotti(s: Structure, /, **values: Value) -> "Saviotti":
    """Integrate a straight beam twice for T and M, and twice more for the rotation and the deflection v.

    The beam is read from left to right (a vertical one upwards), however its members were drawn: M is
    positive when it stretches the bottom, and v is positive upwards.

    >>> L, q, EI = sp.symbols("L q EI", positive=True)
    >>> s = Structure(EI=EI)
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B")
    >>> s.pin("A"); s.roller("B"); s.load("AB", qy=-q)
    >>> worked = saviotti(s)
    >>> worked.spans[0].T, worked.value("v", "AB", sp.Rational(1, 2))
    (L*q/2 - q*x, -5*L**4*q/(384*EI))
    """
    return Saviotti(_integrated(s, values))


def _integrated(s: Structure, values: Mapping[str, Value]) -> BeamLaws:
    laws = BeamLaws(frame_in_plane(s, "saviotti", values))
    if missing := missing_rigidity(laws.frame.parts, laws.bends):
        laws.frame.note(missing)
    if laws.integration.is_weak:
        doubt(laws.frame)
    return laws


class Span(NamedTuple):
    """A span's ends, its member and length, and its laws in the abscissa x, which is 0 at its left end."""

    start: str
    end: str
    member: str
    length: Value
    q: sp.Expr
    T: sp.Expr
    M: sp.Expr
    rotation: sp.Expr
    v: sp.Expr


@explains_keywords
class Saviotti(Worked):
    """The worked solution, and its quantities.

    `x` is the symbol that the laws of the `spans` are written in. The beam is `determinate` if equilibrium
    alone fixed T and M. `notes` says what was assumed or left out.
    """

    title = "Saviotti's method: double integration"

    def __init__(self, laws: BeamLaws) -> None:
        self._laws, self.x, self.determinate = laws, laws.x, laws.integration.determinate
        self.notes = (*laws.frame.notes, *(as_text(sentence(BEAM_REMARKS[name])) for name in laws.remarks))

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        """From left to right."""
        with timed():
            return tuple(map(self._span, self._laws.beam.spans))

    def _span(self, span: BeamSpan) -> Span:
        laws, (start, end) = self._laws, span.stations
        length, load = laws.arithmetic.result(span.length), law(span, laws.beam.spread_load(span)[1], self.x)
        return Span(
            start.name, end.name, span.member.name, length, load, *(laws.law(q, span) for q in QUANTITIES)
        )

    @cached_property
    def constants(self) -> Mapping[str, Value]:
        """The constants of integration, such as "T_1" and "rotation_2": values at the spans' left ends."""
        laws = self._laws
        return MappingProxyType(
            {f"{q}_{s.number}": laws.at_end(q, s, 0) for s in laws.beam.spans for q in QUANTITIES}
        )

    def value(self, quantity: str, member: str, at: Value) -> Value:
        """The "T", "M", "rotation" or "v" at a position on a member, in the beam's signs."""
        if quantity not in QUANTITIES:
            raise ModelError(f"There is no quantity named {quantity!r}. {suggestion(quantity, QUANTITIES)}")
        frame = self._laws.frame
        check_known(member, frame.members, "member")
        at = accept(at, f"at= on member {member}")
        if survey([at])[0].keys() - frame.symbols.keys() and not frame.arithmetic.exact:
            raise ModelError(
                "This beam is solved in numbers, so at= must be one. Its spans hold the laws in x."
            )
        with timed():
            return self._laws.at(quantity, member, position_on(frame, member, at, assume=False))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the four diagrams."""
        from scienza.drawing.methods.saviotti import diagrams_picture

        return diagrams_picture(self._laws).plot(ax)

    def _write(self, page: Writer) -> None:
        from scienza.steps.saviotti import write_saviotti

        write_saviotti(page, self._laws)


class Notable(NamedTuple):
    """The end rotations, and the M and v of greatest size: None if the symbols do not settle them."""

    left_rotation: Value
    right_rotation: Value
    M: Value | None
    v: Value | None


@reproducible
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
    return NotableValues({str(name): _notable(s) for name, s in beams.items()})


@timed()
def _notable(s: Structure) -> Notable:
    laws = _integrated(s, {})
    first, last = laws.beam.spans[0], laws.beam.spans[-1]
    return Notable(
        laws.at_end("rotation", first, 0),
        laws.at_end("rotation", last, 1),
        laws.greatest("M"),
        laws.greatest("v"),
    )


class NotableValues(Worked):
    """`rows` maps each beam's name to its values."""

    def __init__(self, rows: dict[str, Notable]) -> None:
        self.rows = MappingProxyType(rows)

    def _write(self, page: Writer) -> None:
        from scienza.steps.saviotti import write_table_of_beams

        write_table_of_beams(page, self.rows)
