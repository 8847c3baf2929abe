"""Internal forces and Mohr's integrals, written out member by member."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

import sympy as sp

from scienza.algebra.arithmetic import Scalar, absent
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.methods.document.blocks import Math, Sentence
from scienza.methods.document.sums import factor, product
from scienza.methods.document.writer import TooLongError, Writer, listed, math, sentence
from scienza.methods.mohr.axis import Axis
from scienza.methods.mohr.integrals import Term
from scienza.methods.mohr.states import State, Stress
from scienza.methods.phrases import force_symbol, symbols_of, typeset_symbols
from scienza.methods.round_off import added
from scienza.notation import latex
from scienza.structures.frame import Frame
from scienza.structures.planes import RIGIDITY
from scienza.structures.shapes import Arc, Parabola, Straight

_MEANINGS = {
    Straight: "on a straight member ${}$ is the distance from its first node",
    Arc: "on an arc ${}$ is the angle swept from its first node",
    Parabola: "on a parabola ${}$ is the horizontal distance from its first node",
}


def straining(stresses: Sequence[Stress]) -> list[str]:
    """The forces of one member that do work in these states, bending first."""
    member = stresses[0].element.member
    return [
        force
        for force in reversed(stresses[0].element.plane.forces)
        if any(stress.has(force) for stress in stresses)
        and any(RIGIDITY[force] in p.compliance or not absent(p.thermal.get(force, 0)) for p in member.pieces)
    ]


class Axes(dict[str, Axis]):
    """The axis of each member of a frame, made when first asked for."""

    def __init__(self, frame: Frame) -> None:
        super().__init__()
        self.frame, self._taken, self._typeset = frame, symbols_of(frame), typeset_symbols(frame)

    def __missing__(self, name: str) -> Axis:
        return self.setdefault(name, Axis(self.frame, self.frame.members[name], self._taken))

    def explain(self, members: Iterable[str]) -> Sentence:
        """What the variables mean."""
        used = {type(self[name].member.shape): self[name].variable for name in members}
        return listed(sentence(meaning, used[shape]) for shape, meaning in _MEANINGS.items() if shape in used)

    def write_forces(self, page: Writer, states: Mapping[Any, State], needed: dict[str, list[str]]) -> None:
        """The formulas of the forces `needed` on each member, in states known by their indices."""
        if names := [name for name, forces in needed.items() if forces]:
            page.say("Only the forces that strain a member are needed. Note that {}.", self.explain(names))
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
                page.say("Member {}, from {}, for {}{}:", name, axis.member.part.start, stretch, _slope(axis))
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
            return math("{} = {}", symbol, axis.force(states[index].stress(name), piece, force))

        return [[formula(force, index) for index in states] for force in forces]

    def _limits(self, name: str, pieces: list[int]) -> tuple[Value, Value]:
        axis = self[name]
        return axis.limit(axis.member.breaks[pieces[0]]), axis.limit(axis.member.breaks[pieces[-1] + 1])

    def integrals(self, terms: Iterable[Term]) -> Iterator[tuple[Math, Scalar]]:
        """Each integral written out, with its value. One integrand on neighbouring pieces is one integral."""

        def kind(numbered: tuple[int, Term]) -> tuple[int, str, tuple[Math, Math]]:
            number, term = numbered  # along neighbouring pieces, piece - number stays the same
            name = term.real.element.member.name
            return term.piece - number, name, _integrand(self[name], term)

        for (_, name, (outside, inside)), run in groupby(enumerate(terms), key=kind):
            together = [term for _, term in run]
            low, high = self._limits(name, [term.piece for term in together])
            written = math(r"{} \int_{{}}^{{}} {} \, d{}", outside, low, high, inside, self[name].variable)
            yield written, added(self.frame.arithmetic, [term.value for term in together])


def _slope(axis: Axis) -> Sentence | str:
    if not isinstance(axis.member.shape, Parabola):
        return ""
    beta, x = axis.inclination, axis.variable
    return sentence(r", with slope $\tan {} = {}$ and $ds = d{} / \cos {}$", beta, axis.gradient(), x, beta)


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
