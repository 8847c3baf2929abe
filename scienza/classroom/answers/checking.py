"""`check`: read an answer, compare it, and give a verdict."""

import math
import numbers
from collections.abc import Iterable
from decimal import Decimal

import sympy

from scienza.arithmetic.values import accept
from scienza.classroom.answers import formula
from scienza.classroom.answers.arithmetic import NOISE, Unreadable, bounded, mp
from scienza.classroom.answers.branches import with_absolute_values
from scienza.classroom.answers.comparison import Comparison
from scienza.classroom.answers.diagnosis import diagnose
from scienza.classroom.answers.formula import Formula
from scienza.classroom.answers.reading import Reading, read
from scienza.classroom.answers.strays import stray_term
from scienza.classroom.answers.verdict import Verdict
from scienza.classroom.answers.vocabulary import Vocabulary
from scienza.errors import ModelError
from scienza.streams import prepare_streams


def check(
    answer: object,
    expected: object,
    rtol: float = 0.01,
    *,
    symbols: Iterable[sympy.Symbol | str] = (),
    unit: str = "",
) -> Verdict:
    """Compare an answer (text, a number or an expression) with the expected number or expression.

    Any equivalent form is correct within the relative tolerance `rtol`. `symbols` are the exercise's other
    symbols, which a wrong answer may use. `unit` is that of an expected number: an answer with no unit is
    taken to be in it, and one in another unit is converted.

    Text is read as arithmetic, never run, up to 500 characters, 20 levels of nesting and exponents of 100.
    Ambiguous text is read as it usually would be by hand, whatever is expected, and the verdict says so.
    Where the expected value has cases and the answer is that of one, the verdict says where it holds.

    >>> q, L = sympy.symbols("q L", positive=True)
    >>> check("M = 0,125 qL²", q * L**2 / 8)
    Correct. Read as: 0.125·q·L^2
    >>> check("qL/8", q * L**2 / 8)
    Not correct. The power of L is too low. Check the dimensions. Read as: q·L/8
    >>> check("12000 N m", 12, unit="kN m").correct
    True
    """
    prepare_streams()  # any text of the verdict may be printed
    target = with_absolute_values(_expression(expected, "The expected value"))
    if not (isinstance(rtol, numbers.Real) and 0 <= rtol < math.inf):
        raise ModelError(f"rtol must be a number, zero or more, such as 0.01 for 1%, not {rtol!r}.")
    if not isinstance(unit, str):
        raise ModelError(f'unit must be text in quotes, such as "kN m", not {unit!r}.')
    vocabulary = Vocabulary([*_names(target.free_symbols), *_names(symbols)])
    try:
        readings = read(answer, vocabulary, unit) if isinstance(answer, str) else [Reading(_formula(answer))]
        return _judge(readings, target, float(rtol))
    except Unreadable as problem:
        return Verdict(False, str(problem))


def _names(symbols: object) -> list[str]:
    if isinstance(symbols, str):
        return symbols.replace(",", " ").split()
    if isinstance(symbols, sympy.Symbol):
        return [symbols.name]
    if not isinstance(symbols, Iterable):
        raise ModelError(f"symbols must be a list, such as [q, L], not {symbols!r}.")
    return [getattr(symbol, "name", str(symbol)) for symbol in symbols]


def _expression(value: object, what: str) -> sympy.Expr:
    accepted = accept(float(value) if isinstance(value, Decimal) else value, what, may_vary=True)
    return accepted if isinstance(accepted, sympy.Expr) else sympy.Number(accepted)


def _formula(answer: object) -> Formula:
    answer = answer.rhs if isinstance(answer, sympy.Equality) else answer
    try:
        expression = _expression(answer, "The answer")
    except (ValueError, OverflowError) as error:
        raise Unreadable("Give one finite, real answer: a number, a formula, or text in quotes.") from error
    for number in expression.atoms(sympy.Rational):
        bounded(mp.mpf(number.p) * number.q)  # before it is printed
    return formula.from_sympy(expression)


def _judge(readings: list[Reading], expected: sympy.Expr, rtol: float) -> Verdict:
    usual, *others = readings
    answer = usual.formula
    used = frozenset().union(*(reading.formula.names for reading in readings))
    comparison = Comparison(expected, used, _products(used, expected), rtol)
    _require_real_value(answer, comparison)
    correct = _matches(answer, comparison)
    where = "" if correct else _where_right(answer, comparison)
    meant = None
    if not (correct or where):
        fitting = (
            r for r in others if _matches(r.formula, comparison) or _where_right(r.formula, comparison)
        )
        meant = next(fitting, None)
    if meant:
        # Crediting whichever reading fits would pass 1,000 for both one and a thousand.
        sentences = [f"This is ambiguous: did you mean {meant.formula.text}?", meant.advice, "Try again."]
    else:
        if correct:
            sentences = ["Correct."]
        elif not where:
            sentences = ["Not correct.", diagnose(answer, comparison)]
        elif expected.has(sympy.Piecewise):  # it cannot be typed, and a book gives the case of its figure
            correct, sentences = True, [f"Correct where {where}. Elsewhere the result has another formula."]
        else:
            sentences = [
                f"This is right only where {where}.",
                "An absolute value, abs(…), covers every case.",
            ]
        if other := next((r for r in others if r.formula.text != answer.text and not r.remote), None):
            sentences += [f"The text is ambiguous: it could also mean {other.formula.text}.", other.advice]
    feedback = " ".join(filter(None, [*sentences, usual.advice]))
    return Verdict(correct, feedback, answer.text, answer.latex, holds_where=where)


def _matches(answer: Formula, comparison: Comparison) -> bool:
    return comparison.agrees(answer.value) and not stray_term(answer, comparison)


def _where_right(answer: Formula, comparison: Comparison) -> str:
    """The conditions of the branches that the answer matches; empty if there are none."""
    matched = [branch.where for branch, each in comparison.branches.items() if _matches(answer, each)]
    return ", or where ".join(sorted(matched))


def _products(used: frozenset[str], expected: sympy.Expr) -> dict[str, tuple[str, str]]:
    """The rigidities, such as EI, that appear beside one of their own factors."""
    names = used | {symbol.name for symbol in expected.free_symbols}
    factors = Vocabulary(names).factors
    return {name: pair for name, pair in factors.items() if names & set(pair)}


def _require_real_value(answer: Formula, comparison: Comparison) -> None:
    problem = Unreadable("This is not a real number: look under the roots and logarithms.")
    for sample in comparison.samples:
        try:
            value = answer.value(sample.point)
        except Unreadable as error:
            problem = error
            continue
        if abs(mp.im(value)) <= NOISE * abs(value):
            return
    raise problem
