"""A pocket calculator for printed formulas: it reads their LaTeX, and nothing of what they were made from."""

import math
import re

FUNCTIONS = {"sin": math.sin, "cos": math.cos, "tan": math.tan, "ln": math.log, "arctan": math.atan}
FUNCTIONS |= {"arsinh": math.asinh, "asinh": math.asinh}
TOKEN = re.compile(r"\d+\.?\d*|\\(?:left|right)\S|\\[a-zA-Z]+|[A-Za-z]+_\{[^{}]*\}|[A-Za-z]+|\S")


def whole(equation):
    """The LaTeX of an equation that was broken into lines."""
    return " ".join(line.tex for line in equation.lines).replace(r"\left.", "").replace(r"\right.", "")


def name_of(tex):
    return re.sub(r"\\text\{([^{}]*)\}", r"\1", tex).strip()


def calculate(tex, known):
    """The value, and the sum of the sizes of its terms, to judge rounding by."""
    tex = re.sub(r"\\operatorname\{(\w+)\}", r"\\\1", tex)
    tokens = [*TOKEN.findall(name_of(tex).replace(r"\,", " ")), "}"]

    def total():
        value = size = 0.0
        while tokens[0] != "}" and not tokens[0].startswith(r"\right"):
            sign = -1 if tokens[0] == "-" else 1
            if tokens[0] in "+-":
                tokens.pop(0)
            term, bound = sign, 1.0
            while tokens[0] not in "+-}" and not tokens[0].startswith(r"\right"):
                if tokens[0] in (r"\cdot", r"\times"):
                    tokens.pop(0)
                factor, factor_bound = power()
                term, bound = term * factor, bound * factor_bound
            value, size = value + term, size + bound
        tokens.pop(0)
        return value, size

    def exponent():
        if tokens[0] != "^":
            return 1
        tokens.pop(0)
        return atom()[0]

    def power():
        (value, size), n = atom(), exponent()
        return value**n, (size if n > 0 else abs(value)) ** n

    def atom():
        token = tokens.pop(0)
        if token == r"\left|":
            value, size = total()
            return abs(value), size
        if token == "{" or token.startswith(r"\left"):
            return total()
        if token == r"\frac":
            (top, size), (bottom, _) = atom(), atom()
            return top / bottom, size / abs(bottom)
        if token == r"\sqrt":
            value = math.sqrt(atom()[0])
        elif token[1:] in FUNCTIONS:
            n = exponent()
            return FUNCTIONS[token[1:]](atom()[0]) ** n, 1.0
        else:
            value = float(token) if token[0].isdigit() else ({"pi": math.pi} | known)[token.lstrip("\\")]
        return value, abs(value)

    return total()
