"""The names that an answer may use, and how a run of letters such as `qLsenθ` splits into them."""

import heapq
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from scienza.classroom.answers import spelling
from scienza.classroom.answers.arithmetic import Unreadable

RIGIDITY = re.compile(r"([EG])_?([IAJ].*)")
INERTIA = re.compile(r"(E_?)?([IJ])(.*)")
AFTER_E = r"(?:(?<=E[ *.])|(?<=E [*.] ))"
WORD = re.compile(r"[\w']*")
FUNCTION = re.compile("|".join(sorted(spelling.FUNCTION_NAMES, key=len, reverse=True)), re.I | re.A)
CONSTANT = re.compile(r"[Pp][Ii]|π|e(?= ?\^)")
# The cheapest split wins: `EI` is one symbol if it can be, and `qL` is q times L sooner than q_L.
TRANSLATED, AS_NAMED, RESPELT, BEFORE_DIGIT = 0.9, 1.0, 2.5, 5.0


class Token(NamedTuple):
    kind: str  # "number", "symbol", "constant", "function", "end", or the sign itself
    text: str
    start: int
    end: int


class Vocabulary:
    """The symbols of an exercise. A rigidity such as EI brings its factors E and I with it."""

    def __init__(self, symbols: Iterable[str]) -> None:
        self.symbols = sorted(set(symbols))
        matches = filter(None, map(RIGIDITY.fullmatch, self.symbols))
        self.factors = {match[0]: (match[1], match[2]) for match in matches}
        names = {*self.symbols, *(factor for pair in self.factors.values() for factor in pair)}
        self._spellings = [
            (name, spelling.plain(name), re.compile(spelling.pattern(name)))
            for name in sorted(names)
            if spelling.plain(name).strip("_")
        ]
        self._translations = {
            name: re.compile(pattern) for name in names if (pattern := self._translated(name, names))
        }

    def _translated(self, name: str, names: set[str]) -> str | None:
        """A pattern for J in place of I, as in Italian books, or the reverse; None if both are symbols."""
        inertia = INERTIA.fullmatch(name)
        if not inertia:
            return None
        modulus, letter, subscript = inertia.groups("")
        other = "J" if letter == "I" else "I"
        rivals = {match[0] for match in map(INERTIA.fullmatch, names) if match and match[2] == other}
        is_torsions = letter == "J" and not modulus and ("E" not in names or "G" in names)
        if is_torsions or rivals.intersection(self.symbols):
            return None
        # Beside GJ, a J is the constant of torsion unless it follows E.
        return (AFTER_E if rivals and not modulus else "") + spelling.pattern(modulus + other + subscript)

    def split(self, text: str, start: int) -> list[Token]:
        """The names that make up the word at `start`."""
        paths: list[tuple[float, int, list[Token]]] = [(0.0, start, [])]
        visited = set()
        while paths:
            cost, at, tokens = heapq.heappop(paths)
            if tokens and not re.match(r"[^\W0-9]", text[at : at + 1]):
                return tokens
            if at not in visited:
                visited.add(at)
                for price, token in self._names_at(text, at):
                    heapq.heappush(paths, (cost + price, token.end, [*tokens, token]))
        raise Unreadable(self._complaint(text, start))

    def _names_at(self, text: str, at: int) -> Iterator[tuple[float, Token]]:
        for name, as_named, pattern in self._spellings:
            ends = {at + len(as_named): AS_NAMED} if text.startswith(as_named, at) else {}
            if match := pattern.match(text, at):
                ends.setdefault(match.end(), RESPELT)
            if name in self._translations and (match := self._translations[name].match(text, at)):
                ends.setdefault(match.end(), TRANSLATED)
            for end, price in ends.items():
                if not re.match("[0-9]", text[end : end + 1]) or text.startswith("10^", end):
                    yield price, Token("symbol", name, at, end)
                elif text[end] not in "01" and not self._is_numbered(as_named):
                    yield price + BEFORE_DIGIT, Token("symbol", name, at, end)
        if match := CONSTANT.match(text, at):
            yield RESPELT, Token("constant", "e" if match[0] == "e" else "π", at, match.end())
        if (match := FUNCTION.match(text, at)) and text[match.end() :].strip()[:1] not in "*/)":
            price = AS_NAMED if text.startswith("(", match.end()) else RESPELT
            yield price, Token("function", spelling.FUNCTION_NAMES[match[0].lower()], at, match.end())

    def _is_numbered(self, name: str) -> bool:
        """Beside a symbol L1, the text L2 is another length and not a square."""
        numbered = re.compile(re.escape(name) + "_?[0-9]")
        return name[-1].isdigit() or any(numbered.match(other) for _, other, _ in self._spellings)

    def _complaint(self, text: str, start: int) -> str:
        word = WORD.findall(text, start)[0] or text[start]
        shown = "".join(c if c.isprintable() else "?" for c in word[:20])
        if len(word) > 20:
            shown += "…"
        if not word[0].isalpha():
            return f"I cannot read “{shown}”. Use numbers, symbols, + - * / ^ and brackets."
        if match := FUNCTION.fullmatch(word):
            return f"“{match[0]}” needs something to act on, as in {match[0]}(2)."
        if not self.symbols:
            return f"I cannot read “{shown}”: the answer is a number."
        others = word.translate(dict.fromkeys(map(ord, "".join(self.symbols))))
        capitals = others and others.swapcase()[0] in "".join(self.symbols)
        advice = " Capital and small letters are different symbols." if capitals else ""
        return f"I cannot read “{shown}”: the symbols here are {', '.join(self.symbols)}.{advice}"
