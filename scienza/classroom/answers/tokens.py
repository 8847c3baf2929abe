"""Cut an answer into numbers, names and signs."""

import re

from scienza.classroom.answers.ambiguity import Choices
from scienza.classroom.answers.arithmetic import MAX_EXPONENT, Unreadable
from scienza.classroom.answers.vocabulary import Token, Vocabulary

SIGNS = "+-*/^()|°%√"
DIGITS = re.compile(r"[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*")
GROUPED = {mark: re.compile(rf"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in ".,"}
POWER_OF_TEN = re.compile(r" ?([eE]) ?([+-]?[0-9]+)(?![.,]?[0-9])")
DOT_BEFORE_NAME = re.compile(r"\. ?(?![eE][+-]?[0-9])(?:[^\W0-9]|[(√])")
X_FOR_TIMES = re.compile(r"(?<=[0-9)])[xX](?= ?[0-9])|(?<= )[xX](?= [^-+*/^)]|10)")


def tokenize(text: str, vocabulary: Vocabulary, choices: Choices) -> list[Token]:
    """The tokens of plain text (see `spelling.plain`), closed by an "end"."""
    tokens: list[Token] = []
    at = 0
    while at < len(text):
        if text[at] == " ":
            at += 1
            continue
        if text[at] in SIGNS:
            kind, meaning = ("function", "sqrt") if text[at] == "√" else (text[at], text[at])
            tokens.append(Token(kind, meaning, at, at + 1))
        elif text[at] == "." and tokens and _dot_means_times(text, at, tokens[-1], choices):
            tokens.append(Token(".", ".", at, at + 1))
        elif match := DIGITS.match(text, at):
            tokens += _numbers(text, match, vocabulary, choices)
        elif _means_times(text, at, vocabulary, choices):
            tokens.append(Token("*", "*", at, at + 1))
        else:
            tokens += vocabulary.split(text, at)
        at = tokens[-1].end
    return [*tokens, Token("end", "", at, at)]


def _means_times(text: str, at: int, vocabulary: Vocabulary, choices: Choices) -> bool:
    if not X_FOR_TIMES.match(text, at):
        return False
    if text[at] not in vocabulary.symbols:
        return True
    before_ten = re.match(r" ?10\^", text[at + 1 :])
    return bool(before_ten) and choices.whether(True, at, "Write * for times.")


def _dot_means_times(text: str, at: int, before: Token, choices: Choices) -> bool:
    """Whether a dot joins two factors, as in q.L, or starts a number, as in q*.5."""
    if before.kind == "number":  # 2e3.q, but 3 . 5 is no product
        return bool(DOT_BEFORE_NAME.match(text, at))
    closes_bars = before.kind == "|" and text.count("|", 0, at) % 2 == 0
    if before.kind not in ("symbol", "constant", ")", "°") and not closes_bars:
        return False
    digits = DIGITS.match(text, at)
    if not digits or not digits[0][1:].isdigit():  # q.L, q.0.5
        return True
    if before.end < at:
        return False
    dots_multiply = bool(DOT_BEFORE_NAME.search(text))  # q.L.3/8, but qL.5
    return choices.whether(dots_multiply, at, "Write * for times, and 0.5 for a half.")


def _numbers(text: str, match: re.Match[str], vocabulary: Vocabulary, choices: Choices) -> list[Token]:
    """One number, or the two of 1,5.10^3."""
    typed, start, end = match[0], match.start(), match.end()
    before_ten = typed.removesuffix(".10")
    ends_in_ten = before_ten not in (typed, "") and text.startswith("^", end)
    if ends_in_ten and (not before_ten.isdigit() or choices.whether(False, end, "Write * for times.")):
        dot = start + len(before_ten)
        first = Token("number", _decimal(before_ten, start, choices), start, dot)
        return [first, Token(".", ".", dot, dot + 1), Token("number", "10", dot + 1, end)]
    if DOT_BEFORE_NAME.match(text, end - 1):  # 0.5.q
        typed = typed.removesuffix(".")
    # Thousands are likely in a round number on its own, and not in 1.773 or in a coefficient.
    is_round = typed.endswith("00") and not re.search(r"[^\W0-9]", text)
    digits = _decimal(typed, start, choices, remote=not is_round)
    ten = POWER_OF_TEN.match(text, end)
    if ten and _is_power_of_ten(ten, vocabulary, choices):
        if abs(int(ten[2])) > MAX_EXPONENT:
            raise Unreadable(f"An exponent is too large: the limit is {MAX_EXPONENT}.")
        digits, end = f"{digits}e{int(ten[2])}", ten.end()
    return [Token("number", digits, start, end)]


def _is_power_of_ten(ten: re.Match[str], vocabulary: Vocabulary, choices: Choices) -> bool:
    is_symbol = ten[0].strip() in vocabulary.symbols  # 2E1, where E1 is a modulus
    if not is_symbol and ten[1] not in vocabulary.symbols:
        return True
    if " " in ten[0].strip():
        return False
    advice = "Write *10^ for a power of ten, and * before a symbol."
    return choices.whether(not is_symbol and " " not in ten[0], ten.start(), advice)


def _decimal(typed: str, place: int, choices: Choices, remote: bool = True) -> str:
    """A number with a decimal point and no thousands marks."""
    digits = re.sub("[ ']", "", typed)
    marks = re.findall("[.,]", digits)
    if len(marks) <= 1:
        readings = [re.sub(r"^\.", "0.", digits.replace(",", ".")).removesuffix(".")]
        if marks and GROUPED[marks[0]].fullmatch(typed):
            readings = [readings[0].rstrip("0").rstrip("."), digits.replace(marks[0], "")]
        advice = "A single comma or point marks decimals, not thousands."
        return choices.among(readings, place, advice, remote)
    if GROUPED[marks[0]].fullmatch(digits):
        return digits.replace(marks[0], "")
    whole, _, decimals = digits.rpartition(marks[-1])
    if marks[0] != marks[-1] and GROUPED[marks[0]].fullmatch(whole) and decimals:
        return f"{whole.replace(marks[0], '')}.{decimals}"
    raise Unreadable(f"I cannot read the number “{typed[:20]}”. Give one number, with one decimal mark.")
