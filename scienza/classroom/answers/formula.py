"""A formula as it was understood: how it is written, and how to compute it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial

import sympy

from scienza.arithmetic.plain import plain
from scienza.classroom.answers import arithmetic
from scienza.classroom.answers.arithmetic import Number, Point, bounded, mp
from scienza.text import typesetting


class Binding(IntEnum):
    """How tightly a formula holds together, which decides where it needs brackets."""

    SUM = 1
    QUOTIENT = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Formula:
    text: str
    latex: str
    value: Callable[[Point], Number]
    names: frozenset[str] = frozenset()
    binding: Binding = Binding.ATOM
    sums: tuple[tuple["Formula", ...], ...] = ()  # the terms of every sum in it, at any depth

    def held(self, binding: Binding) -> "Formula":
        """The same formula, in brackets if it holds together less tightly than `binding`."""
        if self.binding >= binding:
            return self
        return replace(self, text=f"({self.text})", latex=rf"\left({self.latex}\right)", binding=Binding.ATOM)


PI = Formula("π", r"\pi", lambda _: +mp.pi)
EULER = Formula("e", "e", lambda _: +mp.e)


def _made_of(
    parts: Sequence[Formula], text: str, latex: str, value: Callable[[Point], Number], binding: Binding
) -> Formula:
    """A formula that has the names and the sums of its parts."""
    names = frozenset().union(*(part.names for part in parts))
    return Formula(text, latex, value, names, binding, tuple(terms for part in parts for terms in part.sums))


def number(digits: str) -> Formula:
    """A number as Python writes it: "12", "0.32", "2e-3"."""
    value = bounded(mp.mpf(digits))
    mantissa, _, exponent = digits.partition("e")
    if not exponent:
        return Formula(digits, digits, lambda _: value)
    text, latex = f"{mantissa}·10^{exponent}", rf"{mantissa} \cdot 10^{{{exponent}}}"
    return Formula(text, latex, lambda _: value, binding=Binding.PRODUCT)


def symbol(name: str) -> Formula:
    return Formula(name, typesetting.latex(sympy.Symbol(name)), lambda point: point[name], frozenset([name]))


def from_sympy(expression: sympy.Expr) -> Formula:
    names = frozenset(symbol.name for symbol in expression.free_symbols)
    text, latex = plain(expression, digits=15), typesetting.latex(expression, digits=10)
    value = partial(arithmetic.evaluate, expression)
    return Formula(text, latex, value, names, Binding.SUM, sums_in(expression))


def sums_in(expression: sympy.Expr) -> tuple[tuple[Formula, ...], ...]:
    """The terms of every sum in a sympy expression, in plain text only."""

    def term(part: sympy.Expr) -> Formula:
        return Formula(sympy.sstr(part, full_prec=False), "", partial(arithmetic.evaluate, part))

    sums = dict.fromkeys(part for part in sympy.preorder_traversal(expression) if part.is_Add)
    return tuple(tuple(map(term, each.args)) for each in sums)


def scaled(x: Formula, scale: Number, text: str, latex: str) -> Formula:
    """`x` followed by a mark that multiplies it: degrees, per cent, a unit."""
    x = x.held(Binding.ATOM if text in ("°", "%") else Binding.SUM)
    return _made_of([x], x.text + text, x.latex + latex, lambda p: x.value(p) * scale, Binding.POWER)


def degrees(x: Formula) -> Formula:
    return scaled(x, mp.pi / 180, "°", r"^\circ")


def negative(x: Formula) -> Formula:
    x = x.held(Binding.QUOTIENT)
    return _made_of([x], f"-{x.text}", f"-{x.latex}", lambda p: -x.value(p), Binding.SUM)


def total(terms: Sequence[tuple[int, Formula]]) -> Formula:
    """A sum of terms, each with its sign."""
    signed = [negative(term) if sign < 0 else term.held(Binding.QUOTIENT) for sign, term in terms]
    if len(terms) == 1:
        return signed[0] if terms[0][0] < 0 else terms[0][1]

    def joined(parts: list[str]) -> str:
        return parts[0] + "".join(f" - {part[1:]}" if part[0] == "-" else f" + {part}" for part in parts[1:])

    text, latex = joined([term.text for term in signed]), joined([term.latex for term in signed])
    whole = _made_of(signed, text, latex, lambda p: arithmetic.add(t.value(p) for t in signed), Binding.SUM)
    return replace(whole, sums=(tuple(signed), *whole.sums))


def product(factors: Sequence[Formula]) -> Formula:
    if len(factors) == 1:
        return factors[0]
    factors = [factor.held(Binding.PRODUCT) for factor in factors]
    text, latex = factors[0].text, factors[0].latex
    for factor in factors[1:]:
        text += f"·{factor.text}"
        latex += (r" \cdot " if factor.text[0].isdigit() else r"\,") + factor.latex

    def value(point: Point) -> Number:
        return bounded(mp.fprod(factor.value(point) for factor in factors))

    return _made_of(factors, text, latex, value, Binding.PRODUCT)


def quotient(above: Sequence[Formula], below: Sequence[Formula]) -> Formula:
    if not below:
        return product(above)
    without_ones = [factor for factor in above if factor.text != "1"]
    top, bottom = product(without_ones or above[:1]), product(below)
    return _made_of(
        [top, bottom],
        f"{top.held(Binding.PRODUCT).text}/{bottom.held(Binding.POWER).text}",
        rf"\frac{{{top.latex}}}{{{bottom.latex}}}",
        lambda p: arithmetic.divide(top.value(p), bottom.value(p)),
        Binding.QUOTIENT,
    )


def power(base: Formula, exponent: Formula) -> Formula:
    base = base.held(Binding.ATOM)
    return _made_of(
        [base, exponent],
        f"{base.text}^{exponent.held(Binding.ATOM).text}",
        f"{{{base.latex}}}^{{{exponent.latex}}}",
        lambda p: arithmetic.power(base.value(p), exponent.value(p)),
        Binding.POWER,
    )


def call(name: str, x: Formula) -> Formula:
    function = arithmetic.FUNCTIONS[name]
    special = {"sqrt": rf"\sqrt{{{x.latex}}}", "abs": rf"\left|{x.latex}\right|"}
    latex = special.get(name, rf"\operatorname{{{name}}}\left({x.latex}\right)")
    return _made_of([x], f"{name}({x.text})", latex, lambda p: bounded(function(x.value(p))), Binding.ATOM)
