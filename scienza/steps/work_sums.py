"""Sums of virtual work, term by term: products of diagrams, a table of bars, and integrals for the rest."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.mechanics.arc_integrals import Term
from scienza.mechanics.products import Ordinates, Product, product_of, rigidity_of
from scienza.mechanics.states import Work
from scienza.readings.axis import with_whole_numbers
from scienza.steps.digits import USUAL, digits_for_sum
from scienza.steps.integrals import Integral, integrals
from scienza.steps.plane import PlaneSteps
from scienza.steps.reference import Reference
from scienza.steps.virtual_work import LoneTerm, lone_terms
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol
from scienza.text.sums import product, quotient, term
from scienza.text.typesetting import with_decimal
from scienza.text.writer import joined, math, sentence, total

MOST_TERMS = 16  # to write out in one sum
MOST_MULTIPLIED_OUT = 4  # integrals on arcs, beyond which that stage is left to the reader
FEWEST_BARS = 3  # for a table
MOST_BAR_SUMS = 5  # that the table has columns for
_RULES = {
    "rectangles": r"Two rectangles give $\ell\,a\,b$.",
    "rectangle": r"A rectangle and a straight diagram give $\ell\,(a_1 b_1 + a_2 b_2)/2$.",
    "triangles": r"Two triangles with their peaks at one end give $\ell\,a\,b/3$.",
    "opposite triangles": r"Two triangles with their peaks at opposite ends give $\ell\,a\,b/6$.",
    "trapezoids": r"Two straight diagrams give $\ell\,(2 a_1 b_1 + 2 a_2 b_2 + a_1 b_2 + a_2 b_1)/6$.",
    "simpson": r"With a curved one, Simpson's rule $\ell\,(a_1 b_1 + 4 a_m b_m + a_2 b_2)/6$ is exact here.",
}


class Column(NamedTuple):
    """One system, as the tables head it, and the index of its forces."""

    heading: str | Sentence
    index: object = ""


class Account:
    """One sum: the work of the `virtual` system on the `real` one."""

    def __init__(
        self, steps: PlaneSteps, symbol: Math, work: Work | Sequence[Term], virtual: Column, real: Column
    ) -> None:
        self.symbol, self.virtual, self.real = symbol, virtual, real
        terms = work.terms if isinstance(work, Work) else work
        self.lone: list[LoneTerm] = list(lone_terms(work, steps.pencil)) if isinstance(work, Work) else []
        self.values = [*(each.value for each in terms), *(each.value for each in self.lone)]
        self.value = steps.arithmetic.sum(self.values)
        on_bars = [each for each in terms if each.real.member.part.kind == "bar"]
        self.is_long = len(self.values) - len(on_bars) > MOST_TERMS
        found = [] if self.is_long else [(each, product_of(each)) for each in terms]
        self.products = [(each, rule) for each, rule in found if rule]
        self.integrals = list(integrals(steps.axes, steps.pencil, (each for each, rule in found if not rule)))


class WorkSums:
    """Several sums that share their tables. The `reference` rigidity is taken outside each."""

    def __init__(
        self, steps: PlaneSteps, accounts: Sequence[Account], reference: Reference, tables_bars: bool = True
    ) -> None:
        self.steps, self.page, self.value, self.pencil = steps, steps.page, steps.value, steps.pencil
        self.accounts, self.reference = accounts, reference
        bars = {each.real.member.name for a in accounts for each, rule in a.products if _is_a_bar(each, rule)}
        self.has_bar_table = tables_bars and len(bars) >= FEWEST_BARS
        self._arcs = [each for account in accounts for each in account.integrals if each.elements()]

    def digits(self) -> int:
        sums = ([self.value(x) for x in account.values] for account in self.accounts if not account.is_long)
        return max(map(digits_for_sum, sums), default=USUAL)

    def _split(self, account: Account) -> tuple[list[tuple[Term, Product]], ...]:
        """The products of diagrams, and those of the bars in the table."""
        is_tabled = [self.has_bar_table and _is_a_bar(*each) for each in account.products]
        return tuple(
            [each for each, tabled in zip(account.products, is_tabled, strict=True) if tabled == wanted]
            for wanted in (False, True)
        )

    def write_data(self, but: Collection[object] = ()) -> None:
        """All that the terms are made of, `but` the ordinates of systems that stand above."""
        self._ordinates(but)
        if self.has_bar_table:
            self._bars()
        lines = {
            math("{} = {}", each.of(element), with_decimal(value)): None
            for each in self._arcs
            for element, (_, value) in each.elements().items()
        }
        if new := [line for line in lines if line not in self.steps.elementary]:
            self.steps.elementary.update(new)
            self.page.explain("On an arc, multiply the integrand out. It is made of these integrals:")
            self.page.side_by_side(new)

    def _ordinates(self, but: Collection[object]) -> None:
        page, found = self.page, [(a, *each) for a in self.accounts for each in self._split(a)[0]]
        curved = {_row_of(each) for _, each, rule in found if rule.rule == "simpson"}
        rows: dict[Any, dict[Any, Any]] = {}
        for account, each, rule in found:
            row = rows.setdefault(_row_of(each), self._start_of_row(each, rule))
            is_curved = _row_of(each) in curved
            row[account.virtual.heading] = self._cell(rule.virtual, is_curved)
            row["temperature" if each.thermal else account.real.heading] = self._cell(rule.real, is_curved)
            if not each.thermal:
                row["rigidity"] = self.reference.named(each.force, self.value(rule.rigidity))
        for account, lone in ((a, lone) for a in self.accounts for lone in a.lone if lone.place):
            row = rows.setdefault(
                (lone.place, lone.force), {"stretch": lone.place, "force": force_symbol(lone.force)}
            )
            headings = account.virtual.heading, account.real.heading
            row |= dict(zip(headings, map(self.value, lone.forces), strict=False))
        if found:
            page.explain(
                r"On a straight stretch of length $\ell$, an integral is a product of diagrams, from their "
                "ordinates $a$ and $b$ at its start, its middle and its end."
            )
        for rule in (rule for name, rule in _RULES.items() if any(name == each.rule for *_, each in found)):
            page.explain(rule)
        systems = dict.fromkeys(column.heading for a in self.accounts for column in (a.virtual, a.real))
        columns = ["stretch", "force", Math(r"\ell"), "rigidity", *systems, "temperature"]
        if len({row.get("rigidity") for row in rows.values()} - {None}) == 1 and self.reference.scale:
            columns.remove("rigidity")
        columns = [
            column for column in columns if column not in but and any(column in row for row in rows.values())
        ]
        if rows:
            page.table(columns, ([row.get(column, "") for column in columns] for row in rows.values()))

    def _start_of_row(self, each: Term, rule: Product) -> dict[Any, Any]:
        member = each.real.member
        stretch = sentence("{}", member.name)
        if len(member.pieces) > 1:
            ends = (self.value(t * member.length) for t in member.breaks[each.piece : each.piece + 2])
            stretch = sentence("{}, ${}$ to ${}$ from {}", member.name, *ends, member.part.start)
        return {"stretch": stretch, "force": force_symbol(each.force), Math(r"\ell"): self.value(rule.length)}

    def _cell(self, ordinates: Ordinates, is_curved: bool) -> Sentence:
        shown = [math("{}", self.value(x)) for x in (ordinates if is_curved else ordinates[::2])]
        return joined("; ", shown[:1] if len(set(shown)) == 1 else shown)

    def _bar_heading(self, account: Account) -> Math:
        forces = (force_symbol("N", column.index) for column in (account.virtual, account.real))
        rigidities = {
            math("{}", self.value(rule.rigidity)) for a in self.accounts for _, rule in self._split(a)[1]
        }
        work = math(r"{} {} \, \ell", *forces)
        if self.reference.scale and rigidities == {math("{}", self.reference.value)}:
            return work
        return self.reference.before(quotient(work, Math("EA")))

    def _bars(self) -> None:
        rows: dict[str, dict[Any, Any]] = {name: {} for name in self.steps.frame.members}
        shown = [account for account in self.accounts if self._split(account)[1]]
        sums = {self._bar_heading(account): account for account in shown if len(shown) <= MOST_BAR_SUMS}
        whole: dict[Any, Any] = {"bar": "sum"}
        for account in shown:
            heading, bars = self._bar_heading(account), self._split(account)[1]
            whole[heading] = self.reference.scaled(
                self.steps.arithmetic.sum([each.value for each, _ in bars])
            )
            for each, rule in bars:
                name = each.real.member.name
                rows[name] |= {"bar": name, heading: self.reference.scaled(each.value)}
                rows[name] |= {Math(r"\ell"): self.value(rule.length), Math("EA"): self.value(rule.rigidity)}
                for column, force in ((account.real, rule.real), (account.virtual, rule.virtual)):
                    rows[name][force_symbol("N", column.index)] = self.value(force.start)
        forces = dict.fromkeys(
            force_symbol("N", c.index) for a in reversed(shown) for c in (a.real, a.virtual)
        )
        columns = ["bar", Math(r"\ell"), Math("EA"), *sorted(forces, key=lambda force: force.tex), *sums]
        self.page.explain(
            "A bar has one $N$ all along. Bars that add nothing are left out, and so are zeros."
        )
        cells = [*(row for row in rows.values() if row), *([whole] if sums else [])]
        self.page.table(columns, ([row.get(column, "") for column in columns] for row in cells))

    def write(self, account: Account, whole: Scalar | None = None, in_full: bool = True) -> None:
        """Its terms written out, their values, and their sum."""
        name = self.reference.before(account.symbol)
        result = self.reference.scaled(account.value if whole is None else whole)
        if account.is_long:
            self.page.equation(
                r"{} = {} \quad \text{({} terms)}", name, with_decimal(result), len(account.values)
            )
            return
        terms = self.terms(account)
        depth = max((len(stages) for stages, _ in terms), default=0)
        sides = [
            total(stages[min(n, len(stages) - 1)] for stages, _ in terms) for n in range(depth * in_full)
        ]
        shares = [self.reference.scaled(share) for _, share in terms]
        if len(terms) > 1 or (terms and not in_full):
            sides.append(
                total(term(share) if sp.S(share).is_Add and len(terms) > 2 else share for share in shares)
            )
        if not (len(terms) > 1 and isinstance(result, sp.Add) and set(result.args) == set(shares)):
            sides.append(with_decimal(result))
        self.page.equalities(name, *sides)

    def terms(self, account: Account) -> list[tuple[list[Math], Scalar]]:
        """Each term in the stages of its working, with its value."""
        diagrams, bars = self._split(account)
        found = [([self._product(each, rule)], each.value) for each, rule in diagrams]
        if bars:
            tabled = math(r"\sum {}", self._bar_heading(account))
            found.append(([tabled], self.steps.arithmetic.sum([each.value for each, _ in bars])))
        found += [(self._integral(each), each.value) for each in account.integrals]
        return found + [([self.reference.times(each.written)], each.value) for each in account.lone]

    def _product(self, each: Term, rule: Product) -> Math:
        def written(weight: int, a: Scalar, b: Scalar) -> Math:
            ordinates = product([self.value(a), self.value(b)], shows_one=True)
            return ordinates if weight == 1 else math(r"{} \cdot {}", weight, ordinates)

        ordinates = total(written(*factors) for factors in rule.factors)
        rigidity = None if each.thermal else self.value(rule.rigidity)
        front = self.reference.front(self.value(rule.length), rule.divisor, rigidity)
        return math(r"{} \cdot {}" if len(rule.factors) == 1 else r"{} \left[{}\right]", front, ordinates)

    def _integral(self, integral: Integral) -> list[Math]:
        first, share = integral.terms[0], self.reference.scaled(integral.value)
        if not integral.integrand:
            return [term(share)]
        outside, rigidity = integral.integrand.outside, None
        if not first.thermal and (uniform := rigidity_of(first)):
            rigidity = self.steps.arithmetic.result(uniform)
            outside, rigidity = with_whole_numbers(outside * rigidity), self.pencil.written(rigidity)
        elif not first.thermal:
            outside, rigidity = with_whole_numbers(outside * self.reference.value), self.reference.value
        stages = [
            _before(self.reference.front(self.pencil.written(outside * common), 1, rigidity), written)
            for common, written in integral.stages()
        ]
        return stages if len(self._arcs) <= MOST_MULTIPLIED_OUT else stages[::2]


def _before(front: Math, written: Math) -> Math:
    return written if front.tex == "1" else math("{} {}", front, written)


def _row_of(each: Term) -> tuple[str, int, str]:
    return each.real.member.name, each.piece, each.force


def _is_a_bar(each: Term, rule: Product) -> bool:
    member = each.real.member
    is_whole = member.part.kind == "bar" and len(member.pieces) == 1
    return is_whole and each.force == "N" and rule.rule == "rectangles" and not each.thermal
