"""From what a student typed to its possible meanings, the usual one first."""

import re
from contextlib import suppress
from typing import NamedTuple

from scienza.classroom.answers import formula, spelling, units
from scienza.classroom.answers.ambiguity import Choices
from scienza.classroom.answers.arithmetic import Unreadable
from scienza.classroom.answers.formula import Formula
from scienza.classroom.answers.parser import Parser
from scienza.classroom.answers.tokens import tokenize
from scienza.classroom.answers.vocabulary import Vocabulary
from scienza.text.notation import name_latex

MAX_LENGTH = 500
MAX_READINGS = 8
LABEL = re.compile(r"[^\W\d_][\w', ]*(\^?\([\w,./ ]*\))?")
# A tilde means "about" beside an equals sign or in its place. Elsewhere it is LaTeX's space.
EQUALS = re.compile(r"~? ?= ?~?|^~| ~ |(?<=[^\W0-9])~(?=[-+0-9])")
TIE = re.compile(r"~(?![0-9])")
IN_WORDS = re.compile(r"^(about|approx|circa)\.? ", re.IGNORECASE)


class Reading(NamedTuple):
    formula: Formula
    advice: str = ""  # for a less usual reading, how to avoid the doubt; for the usual one, any remark
    remote: bool = False  # see `Choice`


def read(typed: str, vocabulary: Vocabulary, unit: str) -> list[Reading]:
    """Every reading of an answer, as a value in `unit`. Raises Unreadable if there is none."""
    if len(typed) > MAX_LENGTH:
        raise Unreadable(f"The answer is too long: the limit is {MAX_LENGTH} characters.")
    text, asked = _right_side(spelling.plain(typed)), spelling.plain(unit)
    value, given = units.split(text, asked)
    # Where a unit is asked for, a final m is a metre even if the exercise has a symbol m.
    if not (given and asked):
        try:
            return _readings(text, vocabulary)
        except Unreadable:
            if not given:
                raise
    readings = _readings(value, vocabulary)
    if readings[0].formula.names and len(given) == 1:  # the N of qL²N is a symbol or a slip
        return _readings(text, vocabulary)
    if not asked:
        remark = f"Only the number was compared, not its unit ({given})."
        return [readings[0]._replace(advice=remark), *readings[1:]]
    return [reading._replace(formula=_converted(reading.formula, given, asked)) for reading in readings]


def _right_side(text: str) -> str:
    """The value in `M = ...`, or the last one in `M = ... = ...`."""
    *left, right = (part.strip() for part in EQUALS.sub("=", text).removeprefix("=").split("="))
    if left and not (LABEL.fullmatch(left[0]) and all(left)):
        raise Unreadable("Give the value alone, or after its name as in M = …")
    right = IN_WORDS.sub("", right)
    if not right:
        raise Unreadable("Type an answer first.")
    if re.match(r"±|∓|\+/?-", right):
        raise Unreadable("Choose one sign: it is part of the answer.")
    return TIE.sub(" ", right).rstrip(".; ")


def _readings(text: str, vocabulary: Vocabulary) -> list[Reading]:
    def parse(choices: Choices) -> Formula:
        return Parser(tokenize(text, vocabulary, choices), choices).parse()

    usual = Choices()
    readings = [Reading(parse(usual))]
    for turn in sorted(usual.passed, key=lambda turn: turn.remote)[: MAX_READINGS - 1]:
        with suppress(Unreadable):
            readings.append(Reading(parse(Choices(turn)), turn.advice, turn.remote))
    return readings


def _converted(value: Formula, given: str, asked: str) -> Formula:
    source, target = units.parse(given), units.parse(asked)
    if given == asked:
        scale = 1
    elif source and target and (source.force, source.length) == (target.force, target.length):
        scale = source.size / target.size
    else:
        raise Unreadable(f"This quantity cannot be measured in {given}. Give it in {asked}.")
    shown = re.sub(r"\^\(?([1-6])\)?", lambda power: "⁰¹²³⁴⁵⁶"[int(power[1])], given).replace("*", "·")
    return formula.scaled(value, scale, f" {shown}", rf"\ {name_latex(shown)}")
