"""Internal forces and Mohr's integrals, written out member by member."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

import sympy as sp

from scienza.algebra.arithmetic import Scalar, absent
from scienza.algebra.values import Value, survey
from scienza.errors import ModelError
from scienza.methods.document.blocks import Math, Sentence
from scienza.methods.document.writer import Writer, listed, math, sentence
from scienza.methods.equations import side_by_side
from scienza.methods.mohr.axis import Axis
from scienza.methods.mohr.states import State, Stress, Term, added
from scienza.structures.frame import Frame, every_value
from scienza.structures.planes import RIGIDITY
from scienza.structures.shapes import Arc, Parabola, Straight

_MEANINGS = {
    Straight: "on a straight member ${}$ is the distance from its first node",
    Arc: "on an arc ${}$ is the angle swept from its first node",
    Parabola: "on a parabola ${}$ is the horizontal distance from its first node",
}


def force_symbol(force: str, index: object = "") -> Math:
    """M, M_0 or M_{t1}."""
    return Math(f"{force[0]}_{{{force[1:]}{index}}}" if f"{force[1:]}{index}" else force)


def factor(value: Value) -> Math:
    """A value, in brackets unless it is a plain positive product."""
    value = sp.S(value)
    return math(r"\left({}\right)" if value.is_Add or value.could_extract_minus_sign() else "{}", value)


def product(factors: Sequence[Value]) -> Math:
    """Factors side by side, as they are before multiplying."""
    shown = [f for f in factors if f != 1] or [1]
    written = [factor(f) for f in shown]
    if shown[1:2] == shown[:1]:
        plain = isinstance(shown[0], sp.Symbol | sp.sin | sp.cos)
        written[:2] = [math("{}", shown[0] ** 2) if plain else math(r"\left({}\right)^2", shown[0])]
    return Math(r" \cdot ".join(each.tex for each in written))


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
        self.frame = frame
        given = getattr(frame.arithmetic, "values", {}).values()
        self._taken = survey([*every_value(frame.parts), *given])[0]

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
            except ModelError:
                page.say(
                    "The forces in {} have no closed form, and are integrated numerically. In its integrals "
                    "a prime marks the force of a unit action.",
                    name,
                )
                continue
            for lines, run in groupby(pieces, key=formulas.__getitem__):
                low, high = self._limits(name, list(run))
                page.say(
                    r"Member {}, from {}, for ${} \leq {} \leq {}${}:",
                    *(name, axis.member.part.start, low, axis.variable, high, self._inclination(axis)),
                )
                for line in lines if len(states) > 1 else [[formula for (formula,) in lines]]:
                    side_by_side(page, line)

    def _inclination(self, axis: Axis) -> Sentence:
        if not isinstance(axis.member.shape, Parabola):
            return sentence("")
        beta = axis.inclination
        return sentence(
            r", with slope $\tan {} = {}$ and $ds = d{} / \cos {}$",
            beta,
            axis.gradient(),
            axis.variable,
            beta,
        )

    def _formulas(
        self, name: str, piece: int, forces: list[str], states: Mapping[Any, State]
    ) -> list[list[Math]]:
        return [
            [
                math(
                    "{} = {}", force_symbol(force, index), self[name].force(state.stress(name), piece, force)
                )
                for index, state in states.items()
            ]
            for force in forces
        ]

    def _limits(self, name: str, pieces: list[int]) -> tuple[Value, Value]:
        axis = self[name]
        return axis.limit(axis.member.breaks[pieces[0]]), axis.limit(axis.member.breaks[pieces[-1] + 1])

    def integrals(self, terms: Iterable[Term]) -> Iterator[tuple[Math, Scalar]]:
        """Each integral written out, with its value. One integrand on neighbouring pieces is one integral."""
        runs = groupby(enumerate(terms), key=lambda item: (item[1].piece - item[0], self._integrand(item[1])))
        for (_, (name, outside, inside, variable)), run in runs:
            together = [term for _, term in run]
            low, high = self._limits(name, [term.piece for term in together])
            written = math(r"{} \int_{{}}^{{}} {} \, d{}", outside, low, high, inside, variable)
            yield written, added(self.frame.arithmetic, [term.value for term in together])

    def _integrand(self, term: Term) -> tuple[str, Math, Math, sp.Symbol]:
        """The member, what is constant in ds/EI, the rest, and the variable."""
        name = term.real.element.member.name
        axis, force = self[name], force_symbol(term.force)
        try:
            return name, *self._split(axis, term), axis.variable
        except ModelError:  # no closed form
            strain = (
                Math(r"\varepsilon_T")
                if term.thermal
                else math(r"\frac{{}}{{}}", force, Math(RIGIDITY[term.force]))
            )
            return (
                name,
                Math(""),
                math(r"{}' \, {} \, \frac{ds}{d{}}", force, strain, axis.variable),
                axis.variable,
            )

    def _split(self, axis: Axis, term: Term) -> tuple[Math, Math]:
        index, force = term.piece, term.force
        piece = axis.twin.pieces[index]
        strain = (
            axis.formula(piece.thermal[force], index) if term.thermal else axis.force(term.real, index, force)
        )
        weight = axis.weight(index, None if term.thermal else RIGIDITY[force])
        outside, varying = weight.as_independent(axis.variable, axis.inclination, as_Add=False)
        factors = [axis.force(term.virtual, index, force), strain, varying]
        if any(f.has(axis.inclination) for f in factors):  # gather the cosines
            plain, cosines = zip(
                *(f.as_independent(axis.inclination, as_Add=False) for f in factors), strict=True
            )
            factors = [*plain, sp.Mul(*cosines)]
        inside = product(factors)
        if not (axis.arithmetic.exact or term.thermal or varying.has(axis.variable)):
            # In numbers, the rigidity stays in sight.
            length = sp.S(getattr(axis.member.shape, "radius", 1))
            if abs((rigidity := length / outside) - 1) > 1e-9:
                return math(r"\frac{{}}{{}}", length, float(rigidity)), inside
        return Math("") if outside == 1 else factor(outside), inside
