"""The virtual work equation, term by term: members, temperatures, springs and settlements."""

from collections.abc import Iterable, Iterator

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.values import Value
from scienza.methods.document.blocks import Math
from scienza.methods.document.sums import product
from scienza.methods.document.writer import math, total
from scienza.methods.mohr.integrals import Term, integrals
from scienza.methods.mohr.integrands import Axes
from scienza.methods.mohr.states import State
from scienza.methods.phrases import force_symbol
from scienza.structures.planes import RIGIDITY


class Work:
    """The work of one state's forces through the strains of another."""

    def __init__(self, virtual: State, real: State) -> None:
        members = real.assembly.frame.members
        self._terms = [
            term for name in members for term in integrals(virtual.stress(name), real.stress(name))
        ]
        self._supports = list(_at_supports(virtual, real))
        self.kinds = [*map(_kind, self._terms), *(kind for kind, _, _ in self._supports)]
        self.values = [*(term.value for term in self._terms), *(value for _, _, value in self._supports)]

    def written(self, axes: Axes) -> list[tuple[Math, Value]]:
        """Each term written out, with its value."""
        found = [*axes.integrals(self._terms), *(work[1:] for work in self._supports)]
        return [(written, axes.frame.arithmetic.result(value)) for written, value in found]


def _kind(term: Term) -> str:
    if term.thermal:
        return "curvature" if term.force == "M" else "strain"
    return term.force


def _at_supports(virtual: State, real: State) -> Iterator[tuple[str, Math, Scalar]]:
    value = real.assembly.frame.arithmetic.result
    for j, (_, _, flexibility, settlement) in enumerate(real.assembly.restraints):
        unit, reaction = virtual.reaction(j), real.reaction(j)
        if unit and flexibility and reaction:
            written = math(r"\frac{{}}{{}}", product([value(unit), value(reaction)]), value(1 / flexibility))
            yield "spring", written, unit * reaction * flexibility
        if unit and settlement and real.loaded:
            yield "settlement", math("- {}", product([value(unit), value(settlement)])), -unit * settlement


def law(kinds: Iterable[str], i: object, j: object) -> Math:
    r"""The equation in letters, for systems i and j, with these kinds of term.

    >>> print(law(["spring", "M"], 1, 0).tex)
    \int \frac{M_{1} \, M_{0}}{EI} ds + \sum \frac{R_{1} R_{0}}{k}
    """
    forms = {}
    for force in ("M", "N", "T", "Mb", "Mt", "Tz"):
        virtual, real = force_symbol(force, i).tex, force_symbol(force, j).tex
        forms[force] = rf"\int \frac{{{virtual} \, {real}}}{{{RIGIDITY[force]}}} ds"
    forms["spring"] = rf"\sum \frac{{R_{{{i}}} {force_symbol('R', j).tex}}}{{k}}"
    forms["strain"] = rf"\int N_{{{i}}} \, \alpha \Delta T \, ds"
    forms["curvature"] = rf"\int M_{{{i}}} \, \frac{{\alpha \Delta T}}{{h}} \, ds"
    forms["settlement"] = rf"- \sum R_{{{i}}} \, c"
    present = set(kinds)
    return total(Math(form) for kind, form in forms.items() if kind in present)
