"""The steps of `unit_load`."""

from functools import partial
from typing import Any

from scienza.arithmetic.values import Value
from scienza.drawing.methods.unit_load import unit_picture
from scienza.mechanics.arc_integrals import Term
from scienza.mechanics.fields import Fields
from scienza.mechanics.model import PointLoad
from scienza.mechanics.planes import RIGIDITY
from scienza.mechanics.products import Ordinates, Product, product_of
from scienza.mechanics.unit_load import UnitSystem
from scienza.steps.plane import PlaneSteps
from scienza.steps.redundants import describe
from scienza.steps.virtual_work import kinds_of, support_terms, work_law
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol, write_notes
from scienza.text.sums import factor, write_sum
from scienza.text.writer import Writer, joined, math, sentence, total

MOST_TERMS = 40  # to write out
MOST_RELEASES = 6  # to list
_UNITS = {
    "ux": "To find ${}$, put there a unit force to the right, and no other load.",
    "uy": "To find ${}$, put there a unit force upwards, and no other load.",
    "rotation": "To find ${}$, put there a unit anticlockwise couple, and no other load.",
    "uz": "To find ${}$, put there a unit force along z, and no other load.",
    "rx": "To find ${}$, put there a unit couple about x, and no other load.",
    "ry": "To find ${}$, put there a unit couple about y, and no other load.",
}
_RULES = {
    "rectangles": r"Two rectangles give $\ell\,y' y$.",
    "rectangle": r"A rectangle and a straight diagram give $\ell\,(y'_1 y_1 + y'_2 y_2)/2$.",
    "triangles": r"Two triangles with their peaks at one end give $\ell\,y' y/3$.",
    "opposite triangles": r"Two triangles with their peaks at opposite ends give $\ell\,y' y/6$.",
    "trapezoids": r"Two straight diagrams give $\ell\,(2 y'_1 y_1 + 2 y'_2 y_2 + y'_1 y_2 + y'_2 y_1)/6$.",
    "simpson": r"With a curved diagram, Simpson's rule $\ell\,(y'_1 y_1 + 4 y'_m y_m + y'_2 y_2)/6$ is exact "
    "here, with $m$ for the middle.",
}


class UnitLoadSteps(PlaneSteps):
    """`symbol` names the motion `component`, and `unit` is the action along it."""

    def __init__(
        self,
        page: Writer,
        fields: Fields,
        system: UnitSystem,
        unit: PointLoad[Value],
        component: str,
        symbol: Math,
    ) -> None:
        super().__init__(page, fields, system.assembly)
        self.system, self.work, self.unit = system, system.work, unit
        self.component, self.symbol = component, symbol

    def write(self) -> None:
        page, work = self.page, self.work
        self.step("real-system", "The real system")
        if self.system.released:
            page.say("The structure is redundant, so its forces are those that the force method finds.")
        write_notes(page, self.frame)
        self.write_state(work.real, "The real forces, which cause the strains.")
        self._unit_system()
        self.step("virtual-work", "Virtual work")
        if not work.values:
            page.say("The unit system does no work on any strain or settlement.")
            page.equation("{} = 0", self.symbol)
            return
        page.say("The unit action does as much work on the motion as its forces do on the real strains:")
        page.equation("{} = {}", self.symbol, work_law(kinds_of(work), 1, ""))
        if len(work.values) > MOST_TERMS:
            page.say("There are {} terms, too many to list. They add up to", len(work.values))
            self.write_value(self.symbol, work.value)
        else:
            write_sum(page, self.symbol, self._terms(), self.value(work.value))
        page.say("A positive value is along the unit action, and a negative one against it.")

    def _unit_system(self) -> None:
        page, released = self.page, self.system.released
        self.step("unit-system", "The unit system")
        if self.unit.at is not None:
            page.say(
                "Call ${}$ the motion of the section of {} at position ${}$.",
                self.symbol,
                self.unit.where,
                self.unit.at,
            )
        page.say(_UNITS[self.component], self.symbol)
        if released:
            page.say(
                "Any forces in equilibrium with it will do, so take them in a primary structure "
                "(struttura principale), where each redundant $X_i$ is zero."
            )
        for number, redundant in enumerate(released if len(released) <= MOST_RELEASES else [], 1):
            page.add(describe(self.assembly, math("X_{{}}", number), redundant))
        page.figure(partial(unit_picture, self.system, self.unit), "The unit action, and its forces.")
        self.write_reactions(self.work.virtual)

    def _terms(self) -> list[tuple[Math, Value]]:
        """Write what the terms need, and return each with its value."""
        products = {index: found for index, term in enumerate(self.work.terms) if (found := product_of(term))}
        bars, diagrams, integrals = [], [], []
        for index, term in enumerate(self.work.terms):
            if index not in products:
                integrals.append(term)
            elif _is_a_bar(term, products[index]):
                bars.append((term, products[index]))
            else:
                diagrams.append((term, products[index]))
        terms = self._diagrams(diagrams) if diagrams else []
        if bars:
            terms.append(self._bars(bars))
        return [*terms, *self._integrals(integrals), *support_terms(self.work)]

    def _diagrams(self, found: list[tuple[Term, Product]]) -> list[tuple[Math, Value]]:
        page, rules = self.page, dict.fromkeys(product.rule for _, product in found)
        page.paragraph(
            sentence(
                r"On a straight stretch of length $\ell$, an integral is a product of diagrams, from the "
                "ordinates $y'$ of the unit system and $y$ of the real one."
            ),
            *(sentence(_RULES[rule]) for rule in _RULES if rule in rules),
        )
        rows: list[list[Any]] = []
        for term, product in found:
            rigidity = math("{}", self.value(product.rigidity))
            if rigidity != Math(RIGIDITY[term.force]):
                rigidity = math("{} = {}", Math(RIGIDITY[term.force]), rigidity)
            ordinates = (self._ordinates(each, product) for each in (product.virtual, product.real))
            rows.append(
                [
                    self._stretch(term),
                    force_symbol(term.force),
                    self.value(product.length),
                    rigidity,
                    *ordinates,
                ]
            )
        page.table(
            ["stretch", "force", Math(r"\ell"), "rigidity", sentence("$y'$, start to end"), Math("y")], rows
        )
        return [(self._product(product), self.value(term.value)) for term, product in found]

    def _stretch(self, term: Term) -> Sentence:
        member = term.real.member
        if len(member.pieces) == 1:
            return sentence("{}", member.name)
        low, high = (self.axes[member.name].limit(t) for t in member.breaks[term.piece : term.piece + 2])
        return sentence("{}, from ${}$ to ${}$", member.name, low, high)

    def _ordinates(self, ordinates: Ordinates, product: Product) -> Sentence:
        shown = ordinates if product.rule == "simpson" else (ordinates.start, ordinates.end)
        return joined("; ", (math("{}", self.value(x)) for x in shown))

    def _product(self, product: Product) -> Math:
        def written(weight: int, a: Any, b: Any) -> Math:
            factors = [factor(self.value(a)), factor(self.value(b))]
            return Math(r" \cdot ").join(factors if weight == 1 else [math("{}", weight), *factors])

        terms = total(written(*each) for each in product.factors)
        length, rigidity = self.value(product.length), factor(self.value(product.rigidity))
        below = rigidity if product.divisor == 1 else math(r"{} \cdot {}", product.divisor, rigidity)
        template = (
            r"\frac{{}}{{}} \cdot {}" if len(product.factors) == 1 else r"\frac{{}}{{}} \left[{}\right]"
        )
        return math(template, length, below, terms)

    def _bars(self, found: list[tuple[Term, Product]]) -> tuple[Math, Value]:
        self.page.say(
            "A bar has one $N$ all along. These are the bars that it strains, and that the unit action loads."
        )
        rows: list[list[Any]] = [
            [
                term.real.member.name,
                *map(self.value, (bar.real.start, bar.virtual.start, bar.length, bar.rigidity, term.value)),
            ]
            for term, bar in found
        ]
        whole, share = (
            self.value(self.arithmetic.sum([term.value for term, _ in found])),
            r"\frac{N_1 N \, \ell}{EA}",
        )
        header = ["bar", *map(Math, ("N", "N_1", r"\ell", "EA", share))]
        self.page.table(header, [*rows, ["sum", "", "", "", "", whole]])
        return Math(r"\sum " + share), whole

    def _integrals(self, terms: list[Term]) -> list[tuple[Math, Value]]:
        needed: dict[str, list[str]] = {}
        for term in terms:
            forces = needed.setdefault(term.real.member.name, [])
            if term.force not in forces:
                forces.append(term.force)
        self.axes.write_forces(self.page, {"": self.work.real, 1: self.work.virtual}, needed)
        return [(written, self.value(x)) for written, x in self.axes.integrals(terms)]


def _is_a_bar(term: Term, product: Product) -> bool:
    member = term.real.member
    return (
        member.part.kind == "bar"
        and term.force == "N"
        and product.rule == "rectangles"
        and len(member.pieces) == 1
    )
