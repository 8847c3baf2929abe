"""The rigidity that a teacher takes outside a sum of virtual work, as in EI η₁₁ = 315.5."""

from collections.abc import Sequence

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value, position, slope
from scienza.mechanics.arc_integrals import Term
from scienza.mechanics.planes import RIGIDITY
from scienza.readings.decimals import with_whole_numbers
from scienza.steps.pencil import Pencil
from scienza.steps.plane import PlaneSteps
from scienza.text.formulas import Math
from scienza.text.phrases import typeset_symbols
from scienza.text.sums import factor, quotient, times
from scienza.text.writer import Writer, math


class Reference:
    """With no `scale`, each term keeps its own rigidity."""

    def __init__(self, pencil: Pencil, scale: Scalar = 0, name: Math | None = None) -> None:
        self.pencil, self.scale = pencil, scale
        self.value: Value = pencil.value(scale) if scale else 1
        self.name = name or factor(self.value)

    def write(self, page: Writer) -> None:
        if self.scale and self.name != factor(self.value):
            page.say("Take ${} = {}$ outside.", self.name, self.value)

    def scaled(self, x: Scalar) -> Value:
        return self.pencil.value(x * self.scale if self.scale else x)

    def before(self, symbol: Math) -> Math:
        """In letters."""
        return math(r"{} \, {}", self.name, symbol) if self.scale else symbol

    def times(self, term: Math) -> Math:
        """In numbers."""
        if not self.scale:
            return term
        sign, size = term.sign_and_size()
        return math("- {}", self.times(size)) if sign < 0 else times(self.value, size)

    def named(self, force: str, rigidity: Value) -> Math:
        written, letters = math("{}", rigidity), Math(RIGIDITY[force])
        return written if sp.S(rigidity).free_symbols else math("{} = {}", letters, written)

    def front(self, length: Value, divisor: int, rigidity: Value | None) -> Math:
        """length/(divisor·rigidity), times the reference. None is the rigidity of a temperature."""
        share = quotient(length, divisor) if divisor != 1 else factor(length)
        if divisor != 1 and r"\frac" in factor(length).tex:  # no fraction on top of a fraction
            share = times(quotient(1, divisor), length)
        if rigidity is None:
            return self.times(share)
        if not self.scale:
            if math("{}", rigidity).tex == "1":
                return share
            return quotient(length, times(divisor, rigidity) if divisor != 1 else rigidity)
        ratio = with_whole_numbers(sp.S(self.value / rigidity))
        if ratio == 1:
            return share
        written = factor(ratio) if sp.S(self.value).free_symbols else quotient(self.value, rigidity)
        return written if share.tex == "1" else times(written, share)


def reference_for(steps: PlaneSteps, terms: Sequence[Term], kinds: Sequence[str]) -> Reference:
    """The least rigidity, of the first of these `kinds` that the terms have, without its numerical factor."""
    arithmetic, found = steps.arithmetic, []
    for kind in kinds:
        members = {
            t.real.member.name: t.real.member for t in terms if not t.thermal and RIGIDITY[t.force] == kind
        }
        if found := [sp.S(getattr(member.part.rigidities, kind)) for member in members.values()]:
            break
    else:
        return Reference(steps.pencil)
    steady = [arithmetic.number(each.as_independent(position, slope, as_Add=False)[0]) for each in found]
    scale = min(steady, key=lambda each: abs(arithmetic.estimate(each)))
    value = sp.S(arithmetic.result(scale))
    if value.free_symbols:
        number, rest = value.as_independent(*value.free_symbols, as_Add=False)
        scale = scale / arithmetic.number(number)
        return Reference(steps.pencil) if rest.has(sp.Add) else Reference(steps.pencil, scale)
    if value <= 0 or abs(value - 1) < 1e-12:
        return Reference(steps.pencil)
    is_everywhere = len(set(found)) == 1 and not found[0].has(position, slope)
    names = [Math(kind)] * is_everywhere + [Math(f"{kind}_{{{index}}}") for index in "0rc"]
    return Reference(
        steps.pencil, scale, next(n for n in names if n.tex == kind or n not in typeset_symbols(steps.frame))
    )
