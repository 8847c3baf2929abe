"""The many ways to type one thing: signs, superscripts, Greek letters and the names of functions."""

import re
import unicodedata
from functools import lru_cache

from scienza.classroom.answers.arithmetic import FUNCTIONS

SIGNS = {
    "-": "−–—‐‑‒",
    "*": "·×⋅∙•∗",
    "/": "÷:∕⁄",
    "(": "[{",
    ")": "]}",
    "=": "≈≃≅≊≒",
    "~": "∼˜",
    "'": "’′",
    "°": "º˚",
    "Δ": "∆",
    "^": "ˆ",
    "": "$\u200b\ufeff",
}
PLAIN_SIGNS = {ord(variant): sign for sign, variants in SIGNS.items() for variant in variants}
FONT = re.compile(r"\\(?:math(?:rm|it|bf|sf)|text(?:rm|it|bf)?|operatorname) ?\{([^{}]*)\}")
LATEX = {
    r"\\(?:[dtcs]|nice)frac": r"\\frac",
    r"\\frac ?([0-9A-Za-z]|\\[A-Za-z]+)": r"\\frac{\1}",  # \frac12
    r"\\frac ?(\{[^{}]*\}) ?([0-9A-Za-z]|\\[A-Za-z]+)": r"\\frac\1{\2}",
    r"\\sqrt ?\[": r"\\root[",
    r"\{([,.])\}": r"\1",  # 0{,}5
    r"\^ ?(\\circ|\{\\circ\})": "°",
    r"\\(cdot|times|ast)": "*",
    r"\\div": "/",
    r"\\[lr]?vert": "|",
    r"\\(approx(eq)?|simeq|sim|cong)": "=",
    r"\\(left|right|[Bb]igg?[lr]?|(display|text)style|boxed|q?quad|[,;:! ])": " ",
    r"^\s*\\[(\[]|\\[)\]]\s*$": "",
    r"\\": " ",
}

GREEK = {
    "α": "alpha alfa", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon varepsilon eps", "ζ": "zeta",
    "η": "eta", "θ": "theta vartheta teta", "κ": "kappa", "λ": "lambda lamda", "μ": "mu", "ν": "nu",
    "ξ": "xi csi", "ρ": "rho ro", "σ": "sigma", "τ": "tau", "φ": "phi varphi fi", "χ": "chi", "ψ": "psi",
    "ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Φ": "Phi", "Ψ": "Psi",
    "Ω": "Omega",
}  # fmt: skip
# Each spelling of a Greek letter, and a pattern for them all.
ANY_SPELLING = {
    spelling: f"(?:{'|'.join([letter, *names.split()])})"
    for letter, names in GREEK.items()
    for spelling in [letter, *names.split()]
}
PIECE = re.compile("|".join(sorted(ANY_SPELLING, key=len, reverse=True)) + "|[^_]")

FUNCTION_NAMES = {name: name for name in FUNCTIONS} | {
    "sen": "sin", "tg": "tan", "cotg": "cot", "ctg": "cot", "cotan": "cot", "cosec": "csc", "senh": "sinh",
    "arcsin": "asin", "arcsen": "asin", "arccos": "acos", "arctan": "atan", "arctg": "atan",
    "arcsinh": "asinh", "arsinh": "asinh", "settsenh": "asinh", "log": "ln", "radq": "sqrt", "frac": "frac",
    "root": "root",
}  # fmt: skip


@lru_cache(maxsize=256)  # the names of a problem's symbols come again with each answer
def plain(text: str) -> str:
    """The text with one spelling for each sign.

    >>> plain("−½ q·L₁²")
    '-(1/2) q*L_1^(2)'
    """
    text = FONT.sub(r"\1", text)
    text = re.sub(r"_\{([^{}]*)\}", r"_\1", text)
    text = re.sub(r"[⁺⁻]?[⁰¹²³⁴-⁹]+", r"^(\g<0>)", text)
    text = re.sub(r"[₀-₉]+", r"_\g<0>", text)
    text = re.sub(r"([0-9]+) ?([¼-¾⅐-⅞])", r"(\1+\2)", text)
    text = re.sub(r"[¼-¾⅐-⅞]", r"(\g<0>)", text)
    for command, meaning in LATEX.items():
        text = re.sub(command, meaning, text)
    text = unicodedata.normalize("NFKC", text.translate(PLAIN_SIGNS)).translate(PLAIN_SIGNS)
    return " ".join(text.replace("**", "^").split())


def pattern(name: str) -> str:
    """A regular expression for the ways to type a symbol's name: L1 or L_1, theta or θ, dT or ΔT."""
    pieces = [ANY_SPELLING.get(piece, re.escape(piece)) for piece in PIECE.findall(plain(name))]
    if len(pieces) > 1 and re.match(r"(d|[Dd]elta|Δ)_?[A-Zt]", name):
        pieces[0] = "(?:(?:[Dd]elta|Δ|δ) ?|d|D)"
    if name in ("l", "L"):
        return "[lL]"  # books use either for a span, and handwriting does not tell them apart
    return "_?".join(pieces)
