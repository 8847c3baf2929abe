"""Mohr's integrals in formulas, and those on an arc taken apart into elementary ones."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import sympy as sp

from scienza.arithmetic.budget import TooLongError
from scienza.arithmetic.values import Value
from scienza.errors import ModelError
from scienza.mechanics.arc_integrals import Term
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import RIGIDITY
from scienza.mechanics.shapes import Arc
from scienza.readings.axis import Axis
from scienza.steps.pencil import Pencil
from scienza.text.formulas import Math
from scienza.text.sums import product, signed_product, term
from scienza.text.writer import math, total

LONGEST_INTEGRAND, LONGEST_TO_MULTIPLY = 60, 30  # operations
MOST_ELEMENTS = 8  # elementary integrals in one


class Axes(dict[str, Axis]):
    """The axis of each member of a frame, made when first asked for."""

    def __init__(self, frame: Frame) -> None:
        super().__init__()
        self.frame = frame

    def __missing__(self, name: str) -> Axis:
        return self.start(name, ahead=False)

    def start(self, name: str, ahead: bool) -> Axis:
        """Have its variable run from its first node, or from the one `ahead`."""
        self[name] = Axis(self.frame, self.frame.members[name], self.frame.symbols, backwards=ahead)
        return self[name]


class Integrand(NamedTuple):
    """What is constant in ds/EI, and the factors that vary."""

    outside: sp.Expr
    factors: tuple[sp.Expr, ...]


class Integral:
    """Terms with one integrand, on neighbouring pieces of a member."""

    def __init__(self, axis: Axis, pencil: Pencil, terms: list[Term], integrand: Integrand | None) -> None:
        self.axis, self.pencil, self.terms, self.integrand = axis, pencil, terms, integrand
        self.value = axis.arithmetic.sum([each.value for each in terms])
        ends = axis.member.breaks[terms[0].piece], axis.member.breaks[terms[-1].piece + 1]
        self.limits = [pencil.written(axis.limit(t)) for t in (ends[::-1] if axis.backwards else ends)]

    def of(self, inside: Math | Value) -> Math:
        if inside == 1:
            return math(r"\int_{{}}^{{}} d{}", *self.limits, self.axis.variable)
        return math(r"\int_{{}}^{{}} {} \, d{}", *self.limits, inside, self.axis.variable)

    @cached_property
    def elements(self) -> dict[sp.Expr, tuple[sp.Expr, Value]]:
        """On an arc: each product of ω, sin ω and cos ω that it holds, with its factor and its integral."""
        angle = self.axis.variable
        if not (self.integrand and isinstance(self.axis.member.shape, Arc)):
            return {}
        if sum(map(sp.count_ops, self.integrand.factors)) > LONGEST_TO_MULTIPLY:
            return {}
        waves = angle, sp.sin(angle), sp.cos(angle)
        plain = sp.symbols("w s c", cls=sp.Dummy)
        whole = sp.Mul(*map(sp.expand_trig, self.integrand.factors)).xreplace(
            dict(zip(waves, plain, strict=True))
        )
        if whole.has(angle) or not whole.is_polynomial(*plain):
            return {}
        monomials = sp.expand_mul(sp.expand_multinomial(whole)).as_coefficients_dict(*plain)
        if len(monomials) > MOST_ELEMENTS:
            return {}
        found = {}
        for powers, share in sorted((_powers(each, plain), share) for each, share in monomials.items()):
            element = sp.Mul(*(wave**n for wave, n in zip(waves, powers[1:], strict=True)))
            value = self.axis.elementary(tuple(each.piece for each in self.terms), *powers[1:])
            found[element] = self.pencil.function(share), self.pencil.written(value)
        return found

    def stages(self) -> list[tuple[Value, Math]]:
        """As it is set up; and on an arc multiplied out, and then with its elementary integrals put in.

        Each comes with a factor that all its terms share.
        """
        assert self.integrand
        found: list[tuple[Value, Math]] = [(1, self.of(product(self.integrand.factors)))]
        if elements := self.elements:
            common = _common_factor([share for share, _ in elements.values()])
            shares = {each: (self.pencil.function(c / common), x) for each, (c, x) in elements.items()}
            expanded = total(
                term(c, None if each == 1 else math("{}", each)) for each, (c, _) in shares.items()
            )
            inside = math(r"\left({}\right)" if len(shares) > 1 or expanded.tex[0] == "-" else "{}", expanded)
            values = total(signed_product(c, x) for c, x in shares.values())
            put_in = math(
                r"\left({}\right)" if len(shares) > 1 or values.tex[0] == "-" else r"\cdot {}", values
            )
            found += [(common, self.of(inside)), (common, put_in)]
        return found


def _powers(monomial: sp.Expr, letters: tuple[sp.Symbol, ...]) -> tuple[int, ...]:
    """Its degree, and then its power of each letter."""
    powers = [int(monomial.as_powers_dict().get(letter, 0)) for letter in letters]
    return sum(powers), *powers


def _common_factor(shares: list[sp.Expr]) -> sp.Expr:
    """The symbols that every share has as a factor."""
    powers = [share.as_coeff_Mul()[1].as_powers_dict() for share in shares]
    bases = [base for base in powers[0] if base.is_Symbol and all(base in each for each in powers)]
    return sp.Mul(*(base ** min(each[base] for each in powers) for base in bases))


def integrals(axes: Axes, pencil: Pencil, terms: Iterable[Term]) -> Iterator[Integral]:
    def kind(numbered: tuple[int, Term]) -> tuple[int, str, str, bool, Integrand | None]:
        number, each = numbered  # along neighbouring pieces, piece - number stays the same
        name = each.real.member.name
        try:
            integrand = _integrand(axes[name], pencil, each)
        except (ModelError, TooLongError):  # no short formula
            integrand = None
        return each.piece - number, name, each.force, each.thermal, integrand

    for (_, name, _, _, integrand), run in groupby(enumerate(terms), key=kind):
        yield Integral(axes[name], pencil, [each for _, each in run], integrand)


def _integrand(axis: Axis, pencil: Pencil, each: Term) -> Integrand:
    piece, force = each.piece, each.force
    if each.thermal:
        strain, weight = axis.formula(axis.twin.pieces[piece].thermal[force], piece), axis.weight(piece, None)
    else:
        strain, weight = axis.force(each.real, piece, force), axis.weight(piece, RIGIDITY[force])
    outside, varying = weight.as_independent(axis.variable, axis.inclination, as_Add=False)
    factors = [sp.S(pencil.written(f)) for f in (axis.force(each.virtual, piece, force), strain, varying)]
    if max(map(sp.count_ops, factors)) > LONGEST_INTEGRAND:
        raise TooLongError
    if any(f.has(axis.inclination) for f in factors):  # gather the cosines
        split = [f.as_independent(axis.inclination, as_Add=False) for f in factors]
        factors = [*(plain for plain, _ in split), sp.Mul(*(cosines for _, cosines in split))]
    return Integrand(outside, tuple(factors))
