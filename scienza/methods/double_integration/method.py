"""`saviotti`: the shear, moment, rotation and deflection of a straight beam, by integrating its load."""

from collections.abc import Mapping
from functools import cached_property, partial
from itertools import product
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

import sympy as sp

from scienza.algebra.arithmetic import Scalar, absent
from scienza.algebra.budget import timed
from scienza.algebra.choice import check_known, suggestion
from scienza.algebra.values import Value, accept, survey
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.arguments import frame_in_plane
from scienza.methods.document.formats import as_text
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, sentence
from scienza.methods.double_integration.beam import Beam, Stretch
from scienza.methods.double_integration.conditions import QUANTITIES, Conditions
from scienza.methods.double_integration.integration import Integration
from scienza.methods.double_integration.laws import Turn, law, turns
from scienza.methods.double_integration.notable import LONGEST_FORMULA
from scienza.methods.double_integration.text import write_saviotti
from scienza.methods.equations import doubts
from scienza.methods.phrases import unused_name
from scienza.methods.round_off import cleaned, snapped
from scienza.structures.formulas import read_at
from scienza.structures.frame import Frame
from scienza.structures.model import Structure
from scienza.structures.slips import missing_rigidity

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from scienza.drawing.picture import Picture

_AXIAL_LOADS = "Loads along the axis do not bend the beam and are left out. `s.solve()` gives $N$."
_FREE_MOTION = (
    "The beam is a mechanism, but its loads balance. Its rotation and deflection are defined "
    "only up to the free motion, which is fixed here by taking the constants left over as zero."
)
_OPEN_AXIAL_FORCE = (
    "With no $EA$ the conditions leave $N$ open. It bends nothing; `s.solve()` gives its limit."
)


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
    frame = frame_in_plane(s, "saviotti", values)
    return Saviotti(frame)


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

    def __init__(self, frame: Frame) -> None:
        self._beam = beam = Beam(frame)
        self._arithmetic, conditions = frame.arithmetic, Conditions(beam)
        bending = [condition for condition in conditions.all if conditions.coupled or not condition.axial]
        self._integration = Integration(beam, bending, bending=True, axial=conditions.coupled)
        self._remarks = []  # templates of sentences
        if not conditions.coupled:  # it bends nothing, but it must be possible
            Integration(beam, [c for c in conditions.all if c.axial], bending=False, axial=True)
            if self._has_axial_loads():
                self._remarks.append(_AXIAL_LOADS)
        if self._integration.leaves_free(("v", "rotation")):
            self._remarks.append(_FREE_MOTION)
        if self._integration.leaves_free(("N",)):
            self._remarks.append(_OPEN_AXIAL_FORCE)
        if missing := missing_rigidity(frame.parts, self._bends):
            frame.note(missing)
        self._doubts = doubts(self._integration.weakest)
        self.notes = (*frame.notes, *(as_text(sentence(text)) for text in self._remarks), *self._doubts)
        self.determinate = self._integration.determinate
        self.x = sp.Symbol(unused_name(("x", "z", "s", "xi"), beam.symbols), real=True)

    def _bends(self, member: str) -> bool:
        moments = [self._integration.functions["M", s] for s in self._beam.spans if s.member.name == member]
        return not all(absent(cleaned(self._arithmetic, f, self._integration.noise("M"))) for f in moments)

    def _has_axial_loads(self) -> bool:
        beam = self._beam
        loads = [station.load[0] for station in beam.stations]
        loads += [span.piece.span.total(beam.spread_load(span)[0] ** 2) for span in beam.spans]
        return not all(map(self._arithmetic.is_zero, loads))

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        """From left to right."""
        with timed():
            return tuple(map(self._span, self._beam.spans))

    def _span(self, span: Stretch) -> Span:
        integration, (start, end) = self._integration, span.stations
        laws = (law(span, integration.functions[q, span], self.x, integration.noise(q)) for q in QUANTITIES)
        load = law(span, self._beam.spread_load(span)[1], self.x)
        return Span(start.name, end.name, span.member.name, self._arithmetic.result(span.length), load, *laws)

    @cached_property
    def constants(self) -> Mapping[str, Value]:
        """The constants of integration, such as "T_1" and "rotation_2": values at the spans' left ends."""
        spans = self._beam.spans
        return MappingProxyType({f"{q}_{s.number}": self._at_end(q, s, 0) for s in spans for q in QUANTITIES})

    def value(self, quantity: str, member: str, at: Value) -> Value:
        """The "T", "M", "rotation" or "v" at a position on a member, in the beam's signs."""
        if quantity not in QUANTITIES:
            raise ModelError(f"There is no quantity named {quantity!r}. {suggestion(quantity, QUANTITIES)}")
        frame = self._beam.frame
        check_known(member, frame.members, "member")
        at = accept(at, f"at= on member {member}")
        new_symbols = survey([at])[0].keys() - self._beam.symbols.keys()
        if new_symbols and not self._arithmetic.exact:
            raise ModelError(
                "This beam is solved in numbers, so at= must be one. Its spans hold the laws in x."
            )
        t = frame.position(member, at, assume=False)
        spans = [span for span in self._beam.spans if span.member.name == member]
        functions = [self._integration.functions[quantity, span] for span in spans[:: spans[0].sense]]
        with timed():
            return read_at(frame.members[member], functions, t, partial(self._result, quantity))

    def _result(self, quantity: str, x: Scalar) -> Value:
        return self._arithmetic.result(snapped(self._arithmetic, x, self._integration.noise(quantity)))

    def _at_end(self, quantity: str, span: Stretch, end: int) -> Value:
        return self._result(quantity, span.at(self._integration.functions[quantity, span], end))

    def _turns(self, quantity: str, span: Stretch) -> list[Turn] | None:
        return turns(span, self._integration.functions[quantity, span], self._integration.noise(quantity))

    @cached_property
    def _short_turns(self) -> dict[tuple[str, Stretch], list[Turn] | None]:
        """Where a span's ends have no short formula, a search for one between them only takes time."""
        found = {}
        for quantity, span in product(("M", "v"), self._beam.spans):
            ends = [self._at_end(q, span, 0) for q in QUANTITIES[: QUANTITIES.index(quantity) + 1]]
            short = max(map(sp.count_ops, ends)) <= LONGEST_FORMULA
            found[quantity, span] = self._turns(quantity, span) if short else None
        return found

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the four diagrams."""
        return self._picture().plot(ax)

    def _picture(self) -> "Picture":
        from scienza.drawing.methods.saviotti import diagrams_picture

        return diagrams_picture(self)

    def _write(self, page: Writer) -> None:
        write_saviotti(page, self)
