"""Internal forces and Mohr's integrals, written out member by member."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any

import sympy as sp

from scienza.arithmetic.budget import TooLongError
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.errors import ModelError
from scienza.mechanics.arc_integrals import Term
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import RIGIDITY
from scienza.mechanics.shapes import Arc, Parabola, Straight
from scienza.mechanics.states import State
from scienza.readings.axis import Axis
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol, typeset_symbols
from scienza.text.sums import factor, product
from scienza.text.typesetting import latex
from scienza.text.writer import Writer, math, sentence

_MEANINGS = {
    Straight: "On a straight member ${}$ is the distance from its first node.",
    Arc: "On an arc ${}$ is the angle swept from its first node.",
    Parabola: "On a parabola ${}$ is the horizontal distance from its first node.",
}


class Axes(dict[str, Axis]):
    """The axis of each member of a frame, made when first asked for."""

    def __init__(self, frame: Frame) -> None:
        super().__init__()
        self.frame, self._taken, self._typeset = frame, frame.symbols, typeset_symbols(frame)

    def __missing__(self, name: str) -> Axis:
        return self.setdefault(name, Axis(self.frame, self.frame.members[name], self._taken))

    def explain(self, members: Iterable[str]) -> list[Sentence]:
        """What the variables mean."""
        used = {type(self[name].member.shape): self[name].variable for name in members}
        return [sentence(meaning, used[shape]) for shape, meaning in _MEANINGS.items() if shape in used]

    def write_forces(self, page: Writer, states: Mapping[Any, State], needed: dict[str, list[str]]) -> None:
        """The formulas of the forces `needed` on each member, in states known by their indices."""
        if names := [name for name, forces in needed.items() if forces]:
            page.paragraph(sentence("Only the forces that strain a member are needed."), *self.explain(names))
        for name in names:
            axis, pieces = self[name], range(len(self[name].member.pieces))
            try:
                formulas = [self._formulas(name, piece, needed[name], states) for piece in pieces]
            except (ModelError, TooLongError):
                page.say(
                    "The forces in {} have no short formula, so only the values of its integrals are given. "
                    "In them a prime marks the force of a unit action.",
                    name,
                )
                continue
            for lines, run in groupby(pieces, key=formulas.__getitem__):
                low, high = self._limits(name, list(run))
                stretch = math(r"{} \leq {} \leq {}", low, axis.variable, high)
                page.add(_heading(axis, stretch))
                if len(states) == 1:  # there is room for every force on one line
                    lines = [[formula for (formula,) in lines]]
                for line in lines:
                    page.side_by_side(line)

    def _formulas(
        self, name: str, piece: int, forces: list[str], states: Mapping[Any, State]
    ) -> list[list[Math]]:
        """A line for each force, with its formula in each state."""

        def formula(force: str, index: Any) -> Math:
            axis, symbol = self[name], force_symbol(force, index)
            if symbol in self._typeset:  # M_0(x), beside a couple that is called M_0
                symbol = math(r"{}\left({}\right)", symbol, axis.variable)
            return math("{} = {}", symbol, axis.force(states[index].member(name), piece, force))

        return [[formula(force, index) for index in states] for force in forces]

    def _limits(self, name: str, pieces: list[int]) -> tuple[Value, Value]:
        axis = self[name]
        return axis.limit(axis.member.breaks[pieces[0]]), axis.limit(axis.member.breaks[pieces[-1] + 1])

    def integrals(self, terms: Iterable[Term]) -> Iterator[tuple[Math, Scalar]]:
        """Each integral written out, with its value. One integrand on neighbouring pieces is one integral."""

        def kind(numbered: tuple[int, Term]) -> tuple[int, str, tuple[Math, Math]]:
            number, term = numbered  # along neighbouring pieces, piece - number stays the same
            name = term.real.member.name
            return term.piece - number, name, _integrand(self[name], term)

        for (_, name, (outside, inside)), run in groupby(enumerate(terms), key=kind):
            together = [term for _, term in run]
            low, high = self._limits(name, [term.piece for term in together])
            written = math(r"{} \int_{{}}^{{}} {} \, d{}", outside, low, high, inside, self[name].variable)
            yield written, self.frame.arithmetic.sum([term.value for term in together])


def _heading(axis: Axis, stretch: Math) -> Sentence:
    where = axis.member.name, axis.member.part.start, stretch
    if not isinstance(axis.member.shape, Parabola):
        return sentence("Member {}, from {}, for {}:", *where)
    beta, x = axis.inclination, axis.variable
    template = r"Member {}, from {}, for {}, with slope $\tan {} = {}$ and $ds = d{} / \cos {}$:"
    return sentence(template, *where, beta, axis.gradient(), x, beta)


def _integrand(axis: Axis, term: Term) -> tuple[Math, Math]:
    """What is constant in ds/EI, and the rest."""
    try:
        return _in_formulas(axis, term)
    except (ModelError, TooLongError):  # no short formula
        force, rigidity = force_symbol(term.force), Math(RIGIDITY[term.force])
        strain = Math(r"\varepsilon_T") if term.thermal else math(r"\frac{{}}{{}}", force, rigidity)
        return Math(""), math(r"{}' \, {} \, \frac{ds}{d{}}", force, strain, axis.variable)


def _in_formulas(axis: Axis, term: Term) -> tuple[Math, Math]:
    piece, force = term.piece, term.force
    if term.thermal:
        strain, weight = axis.formula(axis.twin.pieces[piece].thermal[force], piece), axis.weight(piece, None)
    else:
        strain, weight = axis.force(term.real, piece, force), axis.weight(piece, RIGIDITY[force])
    outside, varying = weight.as_independent(axis.variable, axis.inclination, as_Add=False)
    factors = [axis.force(term.virtual, piece, force), strain, varying]
    if any(f.has(axis.inclination) for f in factors):  # gather the cosines
        split = [f.as_independent(axis.inclination, as_Add=False) for f in factors]
        factors = [*(plain for plain, _ in split), sp.Mul(*(cosines for _, cosines in split))]
    inside = product(factors)
    if not (axis.arithmetic.exact or term.thermal or varying.has(axis.variable)):
        # In numbers, the rigidity stays in sight.
        length = sp.S(getattr(axis.member.shape, "radius", 1))
        if abs((rigidity := length / outside) - 1) > 1e-9:
            return math(r"\frac{{}}{{}}", length, float(rigidity)), inside
    return Math("") if latex(outside) == "1" else factor(outside), inside
