"""Sums of virtual work, term by term: products of diagrams, a table of bars, and integrals for the rest."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.mechanics.arc_integrals import Term
from scienza.mechanics.products import Ordinates, Product, products, rigidity_of
from scienza.mechanics.states import Work
from scienza.readings.decimals import with_whole_numbers
from scienza.steps.digits import USUAL, digits_for_sum
from scienza.steps.integrals import Integral, integrals
from scienza.steps.plane import PlaneSteps
from scienza.steps.reference import Reference
from scienza.steps.virtual_work import LoneTerm, lone_terms
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import force_symbol
from scienza.text.sums import gathered, product, quotient, term, times
from scienza.text.typesetting import with_decimal
from scienza.text.writer import math, sentence, total

MOST_TERMS = 16  # to write out in one sum
MOST_MULTIPLIED_OUT = 4  # integrals on arcs, beyond which that stage is left to the reader
FEWEST_BARS = 3  # for a table
MOST_BAR_SUMS = 5  # that the table has columns for
_RULES = {
    "rectangles": r"Two rectangles give $\ell\,y' y$.",
    "rectangle": r"A rectangle and a straight diagram give $\ell (y'_1 y_1 + y'_2 y_2)/2$.",
    "triangles": r"Two triangles with their peaks at one end give $\ell\,y' y/3$.",
    "opposite triangles": r"Two triangles with their peaks at opposite ends give $\ell\,y' y/6$.",
    "trapezoids": r"Two straight diagrams give $\ell (2 y'_1 y_1 + 2 y'_2 y_2 + y'_1 y_2 + y'_2 y_1)/6$.",
    "simpson": r"For a curve, Simpson's rule $\ell (y'_1 y_1 + 4 y'_m y_m + y'_2 y_2)/6$ is exact here.",
}


class Column(NamedTuple):
    """One system, as the tables head it, and the index of its forces."""

    heading: str | Sentence
    subscript: object = ""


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
        found = [] if self.is_long else list(products(terms))
        self.products = [(run[0], rule) for run, rule in found if rule]
        self.integrals = list(
            integrals(steps.axes, steps.pencil, (run[0] for run, rule in found if not rule))
        )


class WorkSums:
    """Several sums that share their tables. The `reference` rigidity is taken outside each."""

    def __init__(
        self,
        steps: PlaneSteps,
        accounts: Sequence[Account],
        reference: Reference,
        tables_bars: bool = True,
        is_a_check: bool = False,
    ) -> None:
        self.steps, self.page, self.value, self.pencil = steps, steps.page, steps.value, steps.pencil
        self.accounts, self.reference = accounts, reference
        bars = {each.real.member.name for a in accounts for each, rule in a.products if _is_a_bar(each, rule)}
        self.has_bar_table = tables_bars and len(bars) >= FEWEST_BARS
        self._arcs = [each for account in accounts for each in account.integrals if each.elements]
        self._multiplies_out = len(self._arcs) <= MOST_MULTIPLIED_OUT and not is_a_check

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

    def write_data(self) -> None:
        """All that the terms are made of."""
        self.write_rules()
        self.write_ordinates()
        self.write_bars_and_arcs()

    def write_rules(self) -> None:
        used = {rule.rule for account in self.accounts for _, rule in self._split(account)[0]}
        if used:
            self.page.explain(
                r"On a straight stretch of length $\ell$ an integral is a product of diagrams, from their "
                "ordinates $y'$ and $y$ at the start, the middle and the end."
            )
        for name in (name for name in _RULES if name in used):
            self.page.explain(_RULES[name])

    def write_bars_and_arcs(self) -> None:
        if self.has_bar_table:
            self._bars()
        lines = {
            math("{} = {}", each.of(element), value): None
            for each in self._arcs
            for element, (_, value) in each.elements.items()
        }
        if new := [line for line in lines if line not in self.steps.elementary]:
            self.steps.elementary.update(new)
            self.page.explain("On an arc, multiply the integrand out. It is made of these integrals:")
            self.page.side_by_side(new)

    def write_ordinates(self, but: Collection[object] = ()) -> None:
        """Of every system `but` those that stand above."""
        page, found = self.page, [(a, *each) for a in self.accounts for each in self._split(a)[0]]
        curved = {_row_of(rule) for _, each, rule in found if rule.rule == "simpson"}
        rows: dict[Any, dict[Any, Any]] = {}
        for account, each, rule in found:
            row = rows.setdefault(_row_of(rule), self._start_of_row(each, rule))
            is_curved = _row_of(rule) in curved
            row[account.virtual.heading] = self._cell(rule.virtual, is_curved)
            row["temperature" if each.thermal else account.real.heading] = self._cell(rule.real, is_curved)
            if not each.thermal:
                row["rigidity"] = self.reference.named(each.force, self.value(rule.rigidity))
        for account, lone in ((a, lone) for a in self.accounts for lone in a.lone if lone.place):
            row = rows.setdefault(
                (lone.place, lone.force), {"stretch": lone.place, "force": force_symbol(lone.force)}
            )
            both = account.virtual.heading, account.real.heading
            row |= dict(zip(both, map(self.value, lone.forces), strict=False))
        headings = [column.heading for a in self.accounts for column in (a.virtual, a.real)]
        systems = dict.fromkeys([*headings[-1:], *headings])
        columns = ["stretch", "force", Math(r"\ell"), "rigidity", *systems, "temperature"]
        if len({row.get("rigidity") for row in rows.values()} - {None}) == 1 and self.reference.scale:
            columns.remove("rigidity")
        columns = [
            column for column in columns if column not in but and any(column in row for row in rows.values())
        ]
        given = {*systems, "temperature"} & set(columns)
        if shown := [row for row in rows.values() if given & set(row)]:
            page.table(columns, ([row.get(column, "") for column in columns] for row in shown))

    def _start_of_row(self, each: Term, rule: Product) -> dict[Any, Any]:
        member = each.real.member
        stretch = sentence("{}", member.name)
        if len(member.pieces) > len(rule.terms):
            ends = (self.value(member.breaks[each.piece + n] * member.length) for n in (0, len(rule.terms)))
            stretch = sentence("{}, ${}$ to ${}$ from {}", member.name, *ends, member.part.start)
        return {"stretch": stretch, "force": force_symbol(each.force), Math(r"\ell"): self.value(rule.length)}

    def _cell(self, ordinates: Ordinates, is_curved: bool) -> Math:
        shown = [math("{}", self.value(x)) for x in (ordinates if is_curved else ordinates[::2])]
        return (
            math(r"\left({}\right)", Math(r";\ ").join(math("{{}}", y) for y in shown))
            if len(set(shown)) > 1
            else shown[0]
        )

    def _bar_heading(self, account: Account) -> Math:
        forces = (force_symbol("N", column.subscript) for column in (account.virtual, account.real))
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
                    rows[name][force_symbol("N", column.subscript)] = self.value(force.start)
        forces = dict.fromkeys(
            force_symbol("N", c.subscript) for a in reversed(shown) for c in (a.real, a.virtual)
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
            gathered(stages[min(n, len(stages) - 1)] for stages, _ in terms) for n in range(depth * in_full)
        ]
        shares = [self.reference.scaled(share) for _, share in terms]
        if len(terms) > 1 or (terms and not in_full):
            sides.append(gathered(map(term, shares)))
        if not (len(terms) > 1 and isinstance(result, sp.Add) and set(result.args) == set(shares)):
            sides.append(with_decimal(result))
        self.page.equalities(name, *sides)

    def mark(self, account: Account, words: Sentence) -> None:
        """For a tutor, who takes the sum with its rigidity outside or not."""
        name, value = self.reference.before(account.symbol), self.reference.scaled(account.value)
        if self.reference.scale:
            words = sentence("{}, times ${}$", words, self.reference.name)
        letters = self.reference.name.tex  # by hand, 9/EI is written even where EI is a number
        divided = [value / sp.Symbol(letters)] if letters.isalpha() else []
        self.page.found(name, value, words, equivalent=lambda: [self.steps.value(account.value), *divided])

    def terms(self, account: Account) -> list[tuple[list[Math], Scalar]]:
        """Each term in the stages of its working, with its value."""
        diagrams, bars = self._split(account)
        found = [([self._product(each, rule)], rule.value) for each, rule in diagrams]
        if bars:
            tabled = math(r"\sum {}", self._bar_heading(account))
            found.append(([tabled], self.steps.arithmetic.sum([each.value for each, _ in bars])))
        found += [(self._integral(each), each.value) for each in account.integrals]
        return found + [([self.reference.times(each.written)], each.value) for each in account.lone]

    def _product(self, each: Term, rule: Product) -> Math:
        def written(weight: int, a: Scalar, b: Scalar) -> Math:
            ordinates = product([self.value(a), self.value(b)], shows_one=True)
            return ordinates if weight == 1 else times(weight, ordinates)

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
        return stages if self._multiplies_out else stages[::2]


def _before(front: Math, written: Math) -> Math:
    if front.tex != "1":
        return math("{} {}", front, written)
    return Math(written.atoms[written.atoms[0].head == r"\cdot" :]).stripped()


def _row_of(rule: Product) -> tuple[str, int, int, str]:
    first, last = rule.terms[0], rule.terms[-1]
    return first.real.member.name, first.piece, last.piece, first.force


def _is_a_bar(each: Term, rule: Product) -> bool:
    member = each.real.member
    is_whole = member.part.kind == "bar" and len(member.pieces) == 1
    return is_whole and each.force == "N" and rule.rule == "rectangles" and not each.thermal
