"""Read tokens as arithmetic, by recursive descent.

    sum     = term {("+" | "-") term}
    term    = run {("*" | "/") run}
    run     = factor {["."] factor}           factors side by side, as in 3qL or 3.q.L
    factor  = primary ["°" | "%"] ["^" exponent]
    primary = number | symbol | constant | "(" sum ")" | "|" sum "|" | function argument

The grammar leaves open how much of a run a "/" or a function takes. There the parser follows the habit of
handwriting, and tells `Choices` of the other readings.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import NamedTuple

from scienza.classroom.answers import formula
from scienza.classroom.answers.ambiguity import Choices
from scienza.classroom.answers.arithmetic import Unreadable, mp
from scienza.classroom.answers.formula import Formula
from scienza.classroom.answers.spelling import ANY_SPELLING
from scienza.classroom.answers.vocabulary import Token

MAX_DEPTH = 20
BRACKETS = "Brackets would settle it."
STIFFNESS = re.compile(r"[EG]_?[IAJ].*|[EGIAJ]([_0-9a-z].*)?")
INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan"}


class Factor(NamedTuple):
    formula: Formula
    first: Token
    after_space: bool

    @property
    def is_stiffness(self) -> bool:
        return self.first.kind == "symbol" and bool(STIFFNESS.fullmatch(self.first.text))


class Parser:
    def __init__(self, tokens: list[Token], choices: Choices) -> None:
        self.tokens, self.choices = tokens, choices
        self.index = self.depth = 0
        self.closers = ["end"]

    def parse(self) -> Formula:
        whole = self.sum()
        self.expect("end")
        return whole

    @property
    def next(self) -> Token:
        return self.tokens[self.index]

    @property
    def after_space(self) -> bool:
        return self.index > 0 and self.tokens[self.index - 1].end < self.next.start

    @property
    def at_factor(self) -> bool:
        opens_bars = self.next.kind == "|" and self.closers[-1] != "|"
        return opens_bars or self.next.kind in ("number", "symbol", "constant", "function", "(")

    def take(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        self.index += 1
        return self.tokens[self.index - 1]

    def expect(self, kind: str) -> None:
        if not self.take(kind):
            unmatched = self.next.kind in (")", "|", "end")
            raise Unreadable("The brackets do not match." if unmatched else self.misplaced())

    def misplaced(self) -> str:
        if self.next.kind == "end":
            return "The answer stops too soon: something is missing at its end."
        return f"Something is missing before “{self.next.text}”."

    @contextmanager
    def nested(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise Unreadable(f"The answer is nested too deeply: the limit is {MAX_DEPTH} levels.")
        yield
        self.depth -= 1

    def sign(self) -> int:
        sign = 1
        while token := self.take("+", "-"):
            sign *= -1 if token.kind == "-" else 1
        return sign

    def sum(self) -> Formula:
        terms = [(self.sign(), self.term())]
        while self.next.kind in ("+", "-"):
            terms.append((self.sign(), self.term()))
        return formula.total(terms)

    def term(self) -> Formula:
        above, below = [factor.formula for factor in self.run()], []
        while operator := self.take("*", "/"):
            sign, run = self.sign(), self.run()
            cut = self.denominator(run, above, operator) if operator.kind == "/" else 0
            factors = [formula.total([(sign, run[0].formula)]), *(factor.formula for factor in run[1:])]
            below += factors[:cut]
            above += factors[cut:]
        return formula.quotient(above, below)

    def denominator(self, run: list[Factor], above: list[Formula], slash: Token) -> int:
        """How many factors of the run after a slash lie under it: all in qL²/8EI, one in 1/2qL."""
        is_coefficient = not any(part.names for part in [*above, run[0].formula])
        usual = 1
        for before, factor in pairwise(run):
            if factor.is_stiffness:  # 1/3EI, but 3/2EI/L
                joins = not is_coefficient or self.next.kind != "/"
            elif is_coefficient and factor.formula.names:  # 2/3πR, but 1/3EIL
                joins = not factor.after_space and bool(before.formula.names)
            else:
                joins = not factor.after_space
            if not joins:
                break
            usual += 1
        return self.choices.among([usual, len(run), 1], slash.start, BRACKETS)

    def run(self) -> list[Factor]:
        factors = [self.factor()]
        while self.take(".") or self.at_factor:
            factors.append(self.next_factor(factors[-1]))
        return factors

    def next_factor(self, before: Factor) -> Factor:
        kinds = {before.first.kind, self.tokens[self.index - 1].kind, self.next.kind}
        is_power_of_ten = self.next.text == "10" and self.tokens[self.index + 1].kind == "^"
        if kinds == {"number"} and not is_power_of_ten:
            raise Unreadable("Two numbers stand side by side. Put + - * or / between them.")
        return self.factor()

    def factor(self) -> Factor:
        first, after_space = self.next, self.after_space
        base = self.primary()
        if self.take("°"):
            base = formula.degrees(base)
        elif self.take("%"):
            base = formula.scaled(base, 1 / mp.mpf(100), "%", r"\%")
        if self.take("^") or self.lost_caret():
            base = formula.power(base, self.exponent())
        return Factor(base, first, after_space)

    def lost_caret(self) -> bool:
        """PL3 is what is left of PL³ when it is copied or typed in haste."""
        last = self.tokens[self.index - 1]
        if self.after_space or last.kind == "number" or not re.fullmatch("[2-9]", self.next.text):
            return False
        return self.choices.whether(True, self.next.start, "Write ^ for an exponent and * for times.")

    def exponent(self) -> Formula:
        with self.nested():
            sign, exponent = self.sign(), self.primary()
            if self.take("^"):
                exponent = formula.power(exponent, self.exponent())
        return formula.total([(sign, exponent)])

    def primary(self) -> Formula:
        if token := self.take("number"):
            return formula.number(token.text)
        if token := self.take("symbol"):
            return formula.symbol(token.text)
        if token := self.take("constant"):
            return formula.PI if token.text == "π" else formula.EULER
        if token := self.take("function"):
            return self.call(token)
        if self.take("("):
            return self.enclosed(")")
        if self.take("|"):
            return formula.call("abs", self.enclosed("|"))
        raise Unreadable(self.misplaced())

    def enclosed(self, closer: str) -> Formula:
        self.closers.append(closer)
        with self.nested():
            inside = self.sum()
        self.expect(self.closers.pop())
        return inside

    def group(self) -> Formula:
        """An argument of one of LaTeX's commands."""
        self.expect("(")
        return self.enclosed(")")

    def call(self, function: Token) -> Formula:
        name = function.text
        if name == "frac":
            return formula.quotient([self.group()], [self.group()])
        if name == "root":
            degree = self.group()
            return formula.power(self.group(), formula.quotient([formula.number("1")], [degree]))
        exponent = self.exponent() if self.take("^") else None
        if exponent and exponent.text == "-1" and name in INVERSES:
            advice = f"Write {INVERSES[name]} or 1/{name}."
            if self.choices.whether(True, function.start, advice):
                name, exponent = INVERSES[name], None
        argument = self.enclosed(")") if self.take("(") else self.bare_argument(function)
        if name in INVERSES and re.fullmatch(r"-?[1-9][0-9]+(\.[0-9]+)?", argument.text):
            advice = f"Angles are in radians unless you write {argument.text}°."
            if self.choices.whether(False, function.start, advice):
                argument = formula.degrees(argument)
        result = formula.call(name, argument)
        return formula.power(result, exponent) if exponent else result

    def bare_argument(self, function: Token) -> Formula:
        """What a function with no brackets takes: 2θ in sin 2θ, π/6 in cos π/6, but 2 alone in √2P."""
        with self.nested():
            sign, factors = self.sign(), [self.factor()]
            is_root = function.text == "sqrt"
            if self.takes_next_too(factors[0].formula, is_root):
                factors.append(self.factor())
            above, below = [factor.formula for factor in factors], []
            if not is_root and self.next.kind == "/" and self.tokens[self.index + 1].kind == "number":
                is_part_of_pi = above[-1].text == "π"
                if self.choices.whether(is_part_of_pi, self.next.end, BRACKETS):
                    self.take("/")
                    below.append(self.primary())
        return formula.total([(sign, formula.quotient(above, below))])

    def takes_next_too(self, first: Formula, is_root: bool) -> bool:
        """Whether the name that follows the first factor of a bare argument belongs to it."""
        if self.next.kind not in ("symbol", "constant"):
            return False
        after_number = first.text[-1].isdigit() and not is_root
        if self.after_space and not after_number:
            return False
        is_angle = self.next.text in ANY_SPELLING or self.next.text == "π" or not self.after_space
        return self.choices.whether(after_number and is_angle, self.next.start, BRACKETS)
