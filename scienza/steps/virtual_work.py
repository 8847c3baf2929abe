"""The virtual work equation, written term by term: members, temperatures, springs and settlements."""

from collections.abc import Iterable

from scienza.arithmetic.values import Value
from scienza.mechanics.planes import RIGIDITY
from scienza.mechanics.states import Work
from scienza.steps.integrals import Axes
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol
from scienza.text.sums import product
from scienza.text.writer import math, total


def kinds_of(work: Work) -> list[str]:
    """The kinds of term that it has, as `work_law` knows them."""
    thermal = {"M": "curvature", "N": "strain"}
    kinds = [thermal[term.force] if term.thermal else term.force for term in work.terms]
    return kinds + [term.cause for term in work.supports]


def written_terms(work: Work, axes: Axes) -> list[tuple[Math, Value]]:
    """Each term written out, with its value."""
    value = axes.frame.arithmetic.result
    return [*((written, value(share)) for written, share in axes.integrals(work.terms)), *support_terms(work)]


def support_terms(work: Work) -> list[tuple[Math, Value]]:
    """Those of the springs and the settlements."""
    value, found = work.real.arithmetic.result, []
    for cause, j, share in work.supports:
        restraint, unit = work.real.assembly.restraints[j], value(work.virtual.reaction(j))
        if cause == "spring":
            forces = product([unit, value(work.real.reaction(j))])
            found.append((math(r"\frac{{}}{{}}", forces, value(1 / restraint.flexibility)), share))
        else:
            found.append((math("- {}", product([unit, value(restraint.settlement)])), share))
    return [(written, value(share)) for written, share in found]


def work_law(kinds: Iterable[str], i: object, j: object) -> Math:
    r"""The equation in letters, for systems i and j, with these kinds of term.

    >>> print(work_law(["spring", "M"], 1, 0).tex)
    \int \frac{M_{1} \, M_{0}}{EI} ds + \sum \frac{R_{1} R_{0}}{k}
    """
    forms = {}
    for force in ("M", "N", "T", "Mb", "Mt", "Tz"):
        virtual, real = force_symbol(force, i), force_symbol(force, j)
        forms[force] = math(r"\int \frac{{} \, {}}{{}} ds", virtual, real, Math(RIGIDITY[force]))
    forms["spring"] = math(r"\sum \frac{{} {}}{k}", force_symbol("R", i), force_symbol("R", j))
    forms["strain"] = math(r"\int {} \, \alpha \Delta T \, ds", force_symbol("N", i))
    forms["curvature"] = math(r"\int {} \, \frac{\alpha \Delta T}{h} \, ds", force_symbol("M", i))
    forms["settlement"] = math(r"- \sum {} \, c", force_symbol("R", i))
    present = set(kinds)
    return total(form for kind, form in forms.items() if kind in present)
