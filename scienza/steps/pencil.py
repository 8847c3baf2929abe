"""Values as a person writes them in a line of working. The attributes of a result stay exact."""

from collections.abc import Collection, Iterable
from functools import cache

import sympy as sp

from scienza.arithmetic.choice import survey
from scienza.arithmetic.exact import Exact, readable
from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.arithmetic.values import Value
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import geometry
from scienza.readings.decimals import with_whole_numbers
from scienza.text.formulas import Math
from scienza.text.typesetting import with_decimal

MOST_CAUSES = 6
LONGEST_TO_SPLIT = 150  # operations


class Pencil:
    """With a shape `in_numbers`, only short fractions and roots stay exact. In symbols nearly all do.

    >>> x = sp.Symbol("x")
    >>> pencil = Pencil(Exact(), in_numbers=True)
    >>> with_decimal(pencil.written(2 * (sp.sqrt(29) * x + 58) / 29)), pencil.written(sp.Rational(45, 16))
    (Math('0.3714 x + 4'), 45/16)
    """

    def __init__(
        self,
        arithmetic: Arithmetic,
        in_numbers: bool,
        loads: Collection[sp.Symbol] = (),
        rigidities: Collection[sp.Symbol] = (),
    ) -> None:
        self.arithmetic, self.in_numbers = arithmetic, in_numbers
        self._loads, self._rigidities = set(loads), set(rigidities)
        self._written = cache(self._write)

    def value(self, x: Scalar, scale: float = 0.0) -> Value:
        return self.written(self.arithmetic.result(readable(self.arithmetic, x), scale))

    def written(self, value: Value) -> Value:
        return self._written(value) if isinstance(value, sp.Expr) else value

    def function(self, formula: sp.Expr) -> sp.Expr:
        """A formula that was put together from written values."""
        return in_decimals(formula) if formula.has(sp.Float) else self._written(sp.factor_terms(formula))

    def result(self, x: Scalar) -> Math:
        """At the end of a line, where an exact value has its decimal beside it."""
        return with_decimal(self.value(x))

    def _write(self, value: sp.Expr) -> sp.Expr:
        if value.has(sp.Float):
            return value
        if _is_long(value, self.in_numbers):
            return in_decimals(value)
        return sp.Add(*(part for term in sp.Add.make_args(value) for part in self._by_causes(term)))

    def _by_causes(self, value: sp.Expr) -> list[sp.Expr]:
        """A term for each load, and for each rigidity unless they meet below the line."""
        above, below = sp.fraction(value)
        mixed = {symbol for bracket in below.atoms(sp.Add) for symbol in bracket.free_symbols}
        causes = (
            self._loads | (set() if mixed & self._rigidities else self._rigidities)
        ) & above.free_symbols
        if len(causes) < 2 or not above.has(sp.Add) or sp.count_ops(value) > LONGEST_TO_SPLIT:
            return [value]
        groups = sp.expand_mul(above).as_coefficients_dict(*causes)
        if not 1 < len(groups) <= MOST_CAUSES:
            return [value]
        exact = Exact()
        try:
            return [exact.result(exact.number(cause * share / below)) for cause, share in groups.items()]
        except ModelError:
            return [value]


def _is_long(value: sp.Expr, in_numbers: bool) -> bool:
    largest_root, most_digits = (3, 4) if in_numbers else (10, 9)
    roots = [p.base for p in value.atoms(sp.Pow) if p.base.is_Integer and not p.exp.is_Integer]
    if any(root > largest_root for root in roots):
        return True
    if not (in_numbers or value.is_number):
        return any(_digits(number) > most_digits for number in value.atoms(sp.Rational))
    terms = sp.expand_mul(value).as_coefficients_dict(*value.free_symbols) if value.free_symbols else {}
    return any(_digits(factor) > most_digits for factor in terms.values() or [value])


def _digits(number: sp.Expr) -> int:
    """What it takes to write it. A whole number is never longer than its decimal."""
    if number.is_Integer:
        return 0 if abs(number) < 10**6 else len(str(abs(number)))
    if number.is_Rational:
        return len(f"{abs(number.p)}{number.q}")
    if number.is_Pow:
        return _digits(number.base) or 1
    if number.is_Add or number.is_Mul:
        parts = (len(str(abs(part))) if part.is_Integer else _digits(part) for part in number.args)
        return sum(parts) + number.is_Add
    return 1 if number.is_Atom else 5  # π, or else a logarithm or an angle


def in_decimals(value: sp.Expr) -> sp.Expr:
    above, below = sp.fraction(sp.together(value)) if value.free_symbols else (value, sp.S.One)
    if not any(bracket.free_symbols for bracket in below.atoms(sp.Add)):
        return with_whole_numbers(sp.expand_mul(value).evalf())
    lead = max(abs(c) for c in sp.expand_mul(below.evalf()).as_coefficients_dict().values())
    above, below = (with_whole_numbers(sp.expand_mul(part.evalf() / lead)) for part in (above, below))
    return above / below


def pencil_for(frame: Frame) -> Pencil:
    parts, given = frame.parts, frame.arithmetic.values

    def symbols(values: Iterable[object]) -> set[sp.Symbol]:
        written = survey(list(values))[0]
        kept = [given.get(name, symbol) for name, symbol in written.items()]
        return set(survey(kept)[0].values())

    shape = symbols(geometry(parts))
    places = symbols([*(load.at for load in parts.point_loads), *(q.between for q in parts.spread_loads)])
    stiff = symbols([*(member.rigidities for member in parts.members.values()), *parts.springs]) - shape
    acting = [
        *parts.point_loads,
        *parts.spread_loads,
        *parts.temperatures,
        *parts.settlements,
        *parts.misfits,
    ]
    return Pencil(frame.arithmetic, not shape, symbols(acting) - shape - places - stiff, stiff)
