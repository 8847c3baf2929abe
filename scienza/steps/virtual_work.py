"""The virtual work equation in letters, and its terms at springs, settlements and misfits in numbers."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import RIGIDITY
from scienza.mechanics.states import Work
from scienza.readings.formulas import unused_name
from scienza.steps.pencil import Pencil
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol, stems
from scienza.text.sums import quotient, times
from scienza.text.writer import Writer, math, sentence, total

_MEANINGS = {
    "strain": r"$\varepsilon_T$ is the strain of the temperature.",
    "curvature": r"$\chi_T$ is the curvature of the temperature.",
    "misfit": r"$\Delta\ell$ is how much too long a member was made.",
}


class LoneTerm(NamedTuple):
    """The work at one point. If its forces are not reactions, `place` names where they act."""

    written: Math
    value: Scalar
    place: Sentence | None = None
    force: str = ""
    forces: tuple[Scalar, ...] = ()  # the virtual one, and the real one if it counts


def lone_terms(work: Work, pencil: Pencil) -> Iterator[LoneTerm]:
    def product(*factors: Scalar) -> Math:
        return times(*map(pencil.value, factors))

    for cause, j, share in work.supports:
        restraint, unit = work.real.assembly.restraints[j], work.virtual.reaction(j)
        if cause == "spring":
            forces = product(unit, work.real.reaction(j))
            yield LoneTerm(quotient(forces, pencil.value(1 / restraint.flexibility)), share)
        else:
            yield LoneTerm(math("- {}", product(unit, restraint.settlement)), share)
    for _, node, force, unit, real, flexibility, share in work.joints:
        written = quotient(product(unit, real), pencil.value(1 / flexibility))
        yield LoneTerm(written, share, sentence("spring at {}", node), force, (unit, real))
    for member, unit, length, share in work.misfits:
        yield LoneTerm(product(unit, length), share, sentence("{}, mean", member), "N", (unit,))


def kinds_of(work: Work) -> list[str]:
    """The kinds of term that it has."""
    thermal = {"M": "curvature", "N": "strain"}
    kinds = [thermal[term.force] if term.thermal else term.force for term in work.terms]
    kinds += ["spring"] * bool(work.joints) + ["misfit"] * bool(work.misfits)
    return kinds + [term.cause for term in work.supports]


class Law:
    """The equation in letters that the model has not taken for something else."""

    def __init__(self, frame: Frame, kinds: Iterable[str]) -> None:
        self.kinds, parts = set(kinds), frame.parts
        stiffnesses = [k for spring in parts.springs for k in spring[1:] if k != 0]
        stiffnesses += [each.k for each in parts.releases if each.k != 0] + [
            k for _, k in parts.hinge_springs
        ]
        is_own = all(isinstance(k, sp.Symbol) and k.name == "k" for k in stiffnesses)
        self.stiffness = sp.Symbol(unused_name(("k", "K", "kappa"), () if is_own else frame.symbols))
        self.settlement = sp.Symbol(unused_name(("c", "w", "e"), frame.symbols))
        self.reaction = unused_name(("R", "S", "Q"), stems(frame))[0]

    def written(self, i: object, j: object) -> Math:
        """For systems i and j."""
        forms = {}
        for force in ("M", "N", "T", "Mb", "Mt", "Tz"):
            virtual, real = force_symbol(force, i), force_symbol(force, j)
            forms[force] = math(r"\int \frac{{} \, {}}{{}} ds", virtual, real, Math(RIGIDITY[force]))
        virtual, real = force_symbol(self.reaction, i), force_symbol(self.reaction, j)
        forms["spring"] = math(r"\sum \frac{{} {}}{{}}", virtual, real, self.stiffness)
        forms["strain"] = math(r"\int {} \, \varepsilon_T \, ds", force_symbol("N", i))
        forms["curvature"] = math(r"\int {} \, \chi_T \, ds", force_symbol("M", i))
        forms["misfit"] = math(r"\sum {} \, \Delta\ell", force_symbol("N", i))
        forms["settlement"] = math(r"- \sum {} \, {}", virtual, self.settlement)
        return total(form for kind, form in forms.items() if kind in self.kinds)

    def explain(self, page: Writer) -> None:
        for kind, meaning in _MEANINGS.items():
            if kind in self.kinds:
                page.explain(meaning)
        if "spring" in self.kinds:
            page.explain(
                "A spring of stiffness ${}$ carries a force ${}$.", self.stiffness, Math(self.reaction)
            )
        if "settlement" in self.kinds:
            page.explain(
                "A support settles by ${}$ along its reaction ${}$.", self.settlement, Math(self.reaction)
            )
