"""A pocket calculator for printed formulas: it reads their LaTeX, and nothing of what they were made from."""

import math
import re
from functools import partial
from itertools import pairwise

import numpy as np

from scienza.text.blocks import Equation, Matrices, Sentence

FUNCTIONS = {"sin": math.sin, "cos": math.cos, "tan": math.tan, "ln": math.log, "arctan": math.atan}
FUNCTIONS |= {"arsinh": math.asinh, "asinh": math.asinh, "arccos": math.acos, "arcsin": math.asin}
INDICES = r"(?:_\{(?:[^{}]|\{[^{}]*\})*\}|_\w|'|\^\*|\^\{\(\w+\)\}|\^\{[A-Za-z]\w*\})*"
TOKEN = re.compile(
    r"\d+\.?\d*|\\(?:left|right)\S|\\int|\\, d(?=[a-z\\])|"
    rf"(?:\\Delta )?(?:\\[a-zA-Z]+|[A-Za-z]+){INDICES}|\S"
)
PLACES, WEIGHTS = np.polynomial.legendre.leggauss(24)
RUNNING = {"x": 0.37, "z": 0.37, "omega": 0.37, "vartheta": 0.37, "psi": 0.37}  # any value will do
ROUNDING = 2e-3


class UnknownError(Exception):
    """It holds a letter that has no value."""


def whole(equation):
    """The LaTeX of an equation that was broken into lines."""
    return " ".join(line.tex for line in equation.lines).replace(r"\left.", "").replace(r"\right.", "")


def is_work(tex):
    """Whether it is a virtual work: of members, or of springs alone."""
    return " ds" in tex or "}{k}" in tex


def name_of(tex):
    return re.sub(r"\\text\{([^{}]*)\}", r"\1", tex).strip()


def calculate(tex, known):
    """The value, and the sum of the sizes of its terms, to judge rounding by."""
    tex = name_of(re.sub(r"\\operatorname\{(\w+)\}", r"\\\1", tex))
    tex = re.sub(r"(\\int_\{(?:[^{}]|\{[^{}]*\})*\}\^\{(?:[^{}]|\{[^{}]*\})*\}) d", r"\1 1 \\, d", tex)
    tokens = TOKEN.findall(re.sub(r"\\,(?! d[a-z\\])|\\q?quad", " ", tex))
    return _Parser([*tokens, "}"]).total()({"pi": math.pi} | known)


class _Parser:
    """Each rule gives a function from the letters' values to a value and a size."""

    def __init__(self, tokens):
        self.tokens = tokens

    def ends(self):
        return self.tokens[0] in ("}", r"\, d") or self.tokens[0].startswith(r"\right")

    def total(self):
        terms = []
        while not self.ends():
            sign = -1 if self.tokens[0] == "-" else 1
            if self.tokens[0] in "+-":
                self.tokens.pop(0)
            factors = []
            while self.tokens[0] not in "+-" and not self.ends():
                if self.tokens[0] in (r"\cdot", r"\times"):
                    self.tokens.pop(0)
                if self.tokens[0] == "/":
                    self.tokens.pop(0)
                    factors.append(partial(_inverse, self.power()))
                else:
                    factors.append(self.power())
            terms.append((sign, factors))
        self.tokens.pop(0)

        def value(known):
            found = [(sign, [factor(known) for factor in factors]) for sign, factors in terms]
            return (
                sum(sign * math.prod(x for x, _ in factors) for sign, factors in found),
                sum(math.prod(size for _, size in factors) for _, factors in found),
            )

        return value

    def exponent(self):
        if self.tokens[0] != "^":
            return lambda known: (1, 1)
        self.tokens.pop(0)
        return self.atom()

    def power(self):
        base, exponent = self.atom(), self.exponent()

        def value(known):
            (x, size), (n, _) = base(known), exponent(known)
            return x**n, (size if n > 0 else abs(x)) ** n

        return value

    def integral(self):
        if self.tokens.pop(0) != "_":
            raise UnknownError
        low, high, inside = self.atom(), self.exponent(), self.total()
        letter = self.tokens.pop(0).lstrip("\\")

        def value(known):
            a, b = low(known)[0], high(known)[0]
            samples = [inside(at(known, letter, (a + b + (b - a) * t) / 2)) for t in PLACES]
            return tuple((b - a) / 2 * WEIGHTS @ np.array(samples))

        return value

    def atom(self):
        token = self.tokens.pop(0)
        if token == r"\left|":
            inside = self.total()
            return lambda known: tuple(map(abs, inside(known)))
        if token == "{" or token.startswith(r"\left"):
            return self.total()
        if token == r"\int":
            return self.integral()
        if token == r"\frac":
            top, bottom = self.atom(), self.atom()
            return lambda known: _quotient(top(known), bottom(known))
        if token == r"\sqrt":
            inside = self.atom()
            return lambda known: (math.sqrt(inside(known)[0]),) * 2
        if token[1:] in FUNCTIONS:
            n, angle = self.exponent(), self.atom()
            return lambda known: (FUNCTIONS[token[1:]](angle(known)[0]) ** n(known)[0], 1.0)
        return lambda known: _letter(token, known)


def _quotient(top, bottom):
    return top[0] / bottom[0], top[1] * bottom[1] / bottom[0] ** 2


def _inverse(below, known):
    return _quotient((1, 1), below(known))


def _letter(token, known):
    name = token.lstrip("\\")
    name = name if name in known else {"Delta T": "dT"}.get(name, re.sub(r"[_{}]", "", name))
    if not token[0].isdigit() and name not in known:
        raise UnknownError(name)
    value = float(token) if token[0].isdigit() else known[name]
    return value, abs(value)


def at(known, letter, value):
    """On a parabola, the slope follows the variable."""
    known = known | {letter: value}
    if "slope" in known:
        known["beta"] = math.atan(
            calculate(known["slope"], {k: v for k, v in known.items() if k != "slope"})[0]
        )
    return known


def split(tex, *marks):
    """At those marks that stand outside all braces."""
    parts, depth = [""], 0
    for piece in re.split("(" + "|".join(map(re.escape, ["{", "}", *marks])) + ")", tex):
        depth += (piece == "{") - (piece == "}")
        if depth == 0 and piece in marks:
            parts.append("")
        else:
            parts[-1] += piece
    return parts


class Reader:
    """Redoes a worked solution, line by line. `known` gathers what its lines define."""

    def __init__(self, worked, values=(), running=("N", "T", "M", "x", "v")):
        self.known, self.running = RUNNING | {name: float(x) for name, x in dict(values).items()}, running
        self.checked, self.waiting, self.systems = 0, [], []
        self.slopes = set()
        for step in worked.steps:
            if len(self.slopes) > 1:  # β is then another function on each member
                self.known = {name: x for name, x in self.known.items() if name not in ("slope", "beta")}
            for block in step.blocks:
                self._read(block)
        for sides in self.waiting:
            self._compare(sides)
        for matrix, unknowns, right in self.systems:
            self._solve(matrix, unknowns, right)

    def _read(self, block):
        if isinstance(block, Sentence):
            for part in block.parts:
                if getattr(part, "tex", "").startswith(r"\tan \beta"):
                    self.slopes.add(part.tex)
                    self.known = at(self.known | {"slope": part.tex.split("=")[1]}, "x", self.known["x"])
        elif isinstance(block, Matrices):
            self.systems.append([part for part in block.parts if isinstance(part, tuple)])
        elif isinstance(block, Equation):
            *label, line = split(whole(block), ":")
            for statement in reversed(split(line, r"\Rightarrow")):
                for each in re.split(r"(?<!\\),\s*(?:\\qquad|$)|(?<!\\),\s+(?=[A-Za-z\\][^ ]* =)", statement):
                    self._statement(split(each, "=", r"\approx"), is_local=bool(label) and "from" in label[0])

    def _statement(self, sides, is_local):
        name = name_of(sides[0].replace(r"\quad", "")).lstrip("\\")
        is_running = is_local or re.fullmatch(
            rf"({'|'.join(self.running)})(_\{{[btz]?(\d[\dsa]*)?\}})?", name
        )
        values = self._compare(sides[1:] if is_running else sides)
        if angle := re.fullmatch(r"cos\s*\{?(?:\\left\()?\s*\\(\w+(?:\{\d\})?)\s*(?:\\right\))?\}?", name):
            self.known.setdefault(angle[1], math.acos(values[-1][0]))
        elif values and not is_running and TOKEN.fullmatch(name_of(sides[0].replace(r"\quad", ""))):
            self.known.setdefault(name, values[-1][0])
            self.known.setdefault(re.sub("[_{}]", "", name), values[-1][0])
        elif len(values) < len(sides) and not is_running:
            self.waiting.append(sides)  # its unknowns may be found further down

    def _compare(self, sides):
        values = []
        for side in sides:
            try:
                values.append(calculate(side, self.known))
            except (UnknownError, IndexError):
                assert re.search("[A-Za-z]", re.sub(r"\\(cdot|frac|left|right|times|sqrt)", "", side)), side
        for (a, size_a), (b, size_b) in pairwise(values):
            assert abs(a - b) <= ROUNDING * (size_a + size_b) + 1e-12, (sides, values)
            self.checked += 1
        return values

    def _solve(self, matrix, unknowns, right):
        A, b = (
            np.array([[calculate(x.tex, self.known)[0] for x in row] for row in grid])
            for grid in (matrix, right)
        )
        names = [name_of(x.tex) for (x,) in unknowns]
        if A.shape[0] != A.shape[1] or not all(name in self.known for name in names):
            return
        scales = np.abs(A).max(axis=0)
        if (
            scales.all()
            and np.linalg.cond(A / scales / np.abs(A / scales).max(axis=1, keepdims=True).clip(1e-300)) < 1e9
        ):
            solved, printed = (
                np.linalg.solve(A, b[:, 0]) * scales,
                [self.known[name] for name in names] * scales,
            )
            assert np.allclose(solved, printed, rtol=ROUNDING, atol=ROUNDING * np.abs(printed).max()), (
                solved,
                printed,
            )
            self.checked += 1
