"""Cut an answer into numbers, names and signs."""

import re

from scienza.classroom.answers.ambiguity import Choices
from scienza.classroom.answers.arithmetic import MAX_EXPONENT, Unreadable
from scienza.classroom.answers.vocabulary import Token, Vocabulary

SIGNS = "+-*/^()|°%√"
DIGITS = re.compile(r"[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*")
GROUPED = {mark: re.compile(rf"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in ".,"}
POWER_OF_TEN = re.compile(r"([eE])([+-]?[0-9]+)(?![.,]?[0-9])")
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
        elif match := DIGITS.match(text, at):
            tokens.append(_number(text, match, vocabulary, choices))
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


def _number(text: str, match: re.Match[str], vocabulary: Vocabulary, choices: Choices) -> Token:
    digits, end = _decimal(match[0], match.start(), choices), match.end()
    if ten := POWER_OF_TEN.match(text, end):
        is_symbol = ten[0] in vocabulary.symbols  # 2E1, where E1 is a modulus
        could_be_symbol = is_symbol or ten[1] in vocabulary.symbols
        advice = "Write *10^ for a power of ten, and * before a symbol."
        if not could_be_symbol or choices.whether(not is_symbol, end, advice):
            if abs(int(ten[2])) > MAX_EXPONENT:
                raise Unreadable(f"An exponent is too large: the limit is {MAX_EXPONENT}.")
            digits, end = f"{digits}e{int(ten[2])}", ten.end()
    return Token("number", digits, match.start(), end)


def _decimal(typed: str, place: int, choices: Choices) -> str:
    """A number with a decimal point and no thousands marks."""
    digits = re.sub("[ ']", "", typed)
    marks = re.findall("[.,]", digits)
    if len(marks) <= 1:
        readings = [re.sub(r"^\.", "0.", digits.replace(",", ".")).removesuffix(".")]
        if marks and GROUPED[marks[0]].fullmatch(typed):
            readings = [readings[0].rstrip("0").rstrip("."), digits.replace(marks[0], "")]
        return choices.among(readings, place, "A single comma or point marks decimals, not thousands.")
    if GROUPED[marks[0]].fullmatch(digits):
        return digits.replace(marks[0], "")
    whole, _, decimals = digits.rpartition(marks[-1])
    if marks[0] != marks[-1] and GROUPED[marks[0]].fullmatch(whole) and decimals:
        return f"{whole.replace(marks[0], '')}.{decimals}"
    raise Unreadable(f"I cannot read the number “{typed[:20]}”. Give one number, with one decimal mark.")
