"""Choosing the variants of an exercise: by lot, never twice, and only those worth solving."""

import warnings
from collections.abc import Iterator
from itertools import combinations
from math import prod
from random import Random
from typing import TypeAlias

import numpy as np
import sympy as sp

from scienza.arithmetic.budget import TooLargeError
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, is_number
from scienza.classroom.exercises.problem import Problem, Recipe
from scienza.classroom.exercises.questions import Question
from scienza.drawing.structures.sketch import Sketch
from scienza.errors import AccuracyWarning, ModelError

Lot: TypeAlias = tuple[int, dict[str, sp.Expr]]  # a layout, and values for its symbols
Flaws: TypeAlias = frozenset[str]

PATIENCE = 300  # lots in a row that may fail
TRIAL = 40  # valid lots that must share a flaw before it is put down to the exercise itself
NARROWEST = 0.08  # of the figure's size: the least length that can be labelled
NUDGE, DELICATE = 0.01, 0.15  # data that change by up to the first must not change an answer by the second


def problems_of(recipe: Recipe, seed: int) -> Iterator[Problem]:
    """Problems with answers of their own come first, and then any that repeat another's answers."""
    met: set[str] = set()
    answers: set[str] = set()
    repeats: list[Problem] = []
    for problem in _sound(recipe, seed):
        if problem.identity in met:
            continue
        met.add(problem.identity)
        # Counts have few values, so they are expected to repeat.
        answer = repr(
            [problem.identity if isinstance(value, int) else plain(value) for value in problem.answers]
        )
        if answer in answers:
            repeats.append(problem)
            if len(repeats) > TRIAL + len(answers):
                yield repeats.pop(0)
        else:
            answers.add(answer)
            yield problem
    yield from repeats


def _sound(recipe: Recipe, seed: int) -> Iterator[Problem]:
    """The variants with no flaw, beyond those that all share: an answer may be zero by design."""
    candidates, trial = _valid(recipe, seed), []
    for problem, flaws in candidates:
        trial.append((problem, flaws))
        if not flaws or len(trial) == TRIAL:
            break
    allowed = min((flaws for _, flaws in trial), key=len)
    yield from (problem for problem, flaws in trial if flaws <= allowed)
    failures = 0
    for problem, flaws in candidates:
        failures = 0 if flaws <= allowed else failures + 1
        if not failures:
            yield problem
        elif failures > PATIENCE:
            return


def _valid(recipe: Recipe, seed: int) -> Iterator[tuple[Problem, Flaws]]:
    reason, failures, found = "No values meet the conditions in where.", 0, False
    # The questions are part of the seed, or two exercises on one model would draw the same data.
    asked = [each.text if isinstance(each, Question) else each[:2] for each in recipe.questions]
    for layout, values in _lots(recipe, Random(f"{seed} {asked!a}")):
        failures += 1
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error", AccuracyWarning)
                problem = recipe.kind(recipe, layout, values)
                flaws = _flaws(problem, layout)
        except (ModelError, AccuracyWarning, ZeroDivisionError) as error:
            if isinstance(error, TooLargeError):  # it took seconds, and so would the next
                raise ModelError(
                    f"'{recipe.title}' is too large for formulas. Give every symbol a value."
                ) from None
            given = ", ".join(f"{name} = {value}" for name, value in values.items())
            reason = f"With {given}: {error}" if given else str(error)
        else:
            failures, found = 0, True
            yield problem, flaws
        if failures > (PATIENCE if found else 2 * TRIAL):
            break
    if not found:
        raise ModelError(f"The exercise '{recipe.title}' has no valid variant. {reason}")


def _lots(recipe: Recipe, random: Random) -> Iterator[Lot]:
    """Every layout with every choice of values that meets the conditions, in a shuffled order."""
    ranges, used = recipe.ranges, {name for symbols in recipe.symbols for name in symbols}
    names = [[n for n in ranges if n in symbols or n not in used] for symbols in recipe.symbols]
    orders = {i: _shuffled(prod(len(ranges[n]) for n in own), random) for i, own in enumerate(names)}
    refused = 0
    while orders and refused < 20 * PATIENCE:
        layout = list(orders)[int(random.random() * len(orders))]
        if (number := next(orders[layout], None)) is None:
            del orders[layout]
            continue
        values = {}
        for name in names[layout]:
            number, index = divmod(number, len(ranges[name]))
            values[name] = ranges[name][index]
        refused = 0 if all(_holds(condition, values) for condition in recipe.conditions) else refused + 1
        if not refused:
            yield layout, values


def _shuffled(count: int, random: Random) -> Iterator[int]:
    """Fisher and Yates's shuffle, one number at a time. Only `random()` is the same in every Python."""
    moved: dict[int, int] = {}
    for last in reversed(range(count)):
        chosen = min(last, int(random.random() * (last + 1)))
        yield moved.get(chosen, chosen)
        moved[chosen] = moved.get(last, last)


def _holds(condition: Value, values: dict[str, sp.Expr]) -> bool:
    """A condition on symbols that a layout lacks does not bind it."""
    symbols = sp.S(condition).free_symbols
    return sp.S(condition).xreplace({s: values.get(s.name, s) for s in symbols}) is not sp.false


def _flaws(problem: Problem, layout: int) -> Flaws:
    flaws = set(_flaws_of_figure(problem.sketch))
    for number, (answer, nudged) in enumerate(zip(problem.answers, _nudged(problem, layout), strict=True)):
        if isinstance(answer, int):  # a count
            continue
        if answer == 0:
            flaws.add(f"zero {number}")
        if is_number(answer) and abs(nudged - answer) > DELICATE * abs(answer):
            flaws.add(f"delicate {number}")  # a small difference of large terms, which rounding would spoil
    return frozenset(flaws)


def _nudged(problem: Problem, layout: int) -> tuple[Value, ...]:
    """The answers for slightly different data."""
    if problem.symbols or not problem.values:
        return problem.answers
    values = {}
    for rank, (name, value) in enumerate(problem.values.items(), 1):
        change = NUDGE * (0.618 * rank % 1)  # unequal changes, since equal ones would cancel too
        values[name] = float(value * (1 - change))
    try:
        return type(problem)(problem.recipe, layout, values).answers
    except (ModelError, AccuracyWarning):
        return problem.answers


def _flaws_of_figure(sketch: Sketch) -> Iterator[str]:
    loads = [(load.where, load.at) for load in sketch.parts.point_loads if load.at is not None]
    loads += [(load.member, end) for load in sketch.parts.spread_loads for end in load.between]
    loaded = [sketch.point(member, sketch.number(at)) for member, at in loads]
    points = np.array([*sketch.nodes.values(), *loaded])
    gaps = np.concatenate([np.diff(np.sort(along)) for along in (points.real, points.imag)]) / sketch.size
    if ((gaps > 1e-6) & (gaps < NARROWEST - 1e-9)).any():
        yield "cramped"
    if any(abs(a - b) < 0.2 for rays in sketch.rays.values() for a, b in combinations(rays, 2)):
        yield "folded"
