"""Name the slip in a wrong answer, without giving the right one away."""

import re
from fractions import Fraction

from scienza.classroom.answers.arithmetic import Number, Point, Unreadable, divide, mp
from scienza.classroom.answers.comparison import Comparison
from scienza.classroom.answers.formula import Formula
from scienza.classroom.answers.strays import stray_term

ROUNDING = 0.005  # three digits: a slip is recognised in a rounded answer, however tight the tolerance
NEAR = 0.05
# A wrong number is always some multiple of the right one, so only the factors of common slips are named.
COMMON_FACTORS = {str(n): mp.mpf(n) for n in (*range(2, 10), 12, 16, 24, 48)} | {
    "3/2": mp.mpf(1.5),
    "4/3": mp.mpf(4) / 3,
}
IRRATIONAL_FACTORS = {
    "π": +mp.pi,
    "2π": 2 * mp.pi,
    "π/2": mp.pi / 2,
    "√2": mp.sqrt(2),
    "√3": mp.sqrt(3),
    "180/π (degrees for radians)": 180 / mp.pi,
}


def diagnose(answer: Formula, comparison: Comparison) -> str:
    """What is wrong with an answer that does not agree; empty if it is no slip of a known kind."""
    best = comparison.best
    if comparison.agrees(answer.value) and (stray := stray_term(answer, comparison)):
        return f"The term {stray.text} does not belong, however small it is."
    if not best.value:
        return ""
    if not answer.names and not answer.value(best.point):
        return "The result is not zero."
    if comparison.needed and not answer.names:
        return f"Give a formula, not a number: the result depends on {_listed(sorted(comparison.needed))}."
    rtol = min(max(comparison.rtol, ROUNDING), NEAR)
    try:
        for each in [comparison, *comparison.branches.values()]:
            if each.best.value and (slip := _proportional(answer, each, rtol)):
                return slip
        return _other_shape(answer, comparison, rtol)
    except Unreadable:
        return ""


def _proportional(answer: Formula, comparison: Comparison, rtol: float) -> str:
    """The slips that multiply the right answer: by a constant, and by powers of the symbols."""
    powers = {name: power for name in comparison.names if (power := _excess_power(answer, comparison, name))}

    def reduced(point: Point) -> Number:
        return answer.value(point) / mp.fprod(point[name] ** float(power) for name, power in powers.items())

    ratio = mp.re(reduced(comparison.best.point)) / comparison.best.value
    if not comparison.agrees(lambda point: divide(reduced(point), ratio), 2 * rtol):
        return ""
    used = comparison.independent(answer.names)
    findings = [_power_slip(name, power, name in used, comparison) for name, power in powers.items()]
    if powers:
        findings.append("Check the dimensions.")
    same_size = abs(abs(ratio) - 1) <= (rtol if powers or ratio < 0 else 0)
    if ratio < 0:
        findings.append("The sign is opposite" + (": check the convention." if same_size else "."))
    if not same_size:
        findings.append(_factor_slip(answer, ratio, rtol, is_formula=bool(comparison.names)))
    return " ".join(findings)


def _excess_power(answer: Formula, comparison: Comparison, name: str) -> Fraction:
    """The power of a symbol in answer/expected, from how that ratio grows with the symbol."""
    here = comparison.best
    for step in (mp.mpf(2), mp.mpf(0.5)):
        there = comparison.sample({**here.point, name: step * here.point[name]})
        if there and there.value and answer.value(there.point):
            growth = divide(answer.value(there.point) / there.value, answer.value(here.point) / here.value)
            return Fraction(round(2 * float(mp.log(abs(growth), step))), 2)
    return Fraction(0)


def _power_slip(name: str, excess: Fraction, is_used: bool, comparison: Comparison) -> str:
    if not is_used:
        return f"A power of {name} is missing."
    if name not in comparison.needed:
        return f"The result does not depend on {name}: no power of it belongs here."
    return f"The power of {name} is too {'high' if excess > 0 else 'low'}."


def _factor_slip(answer: Formula, ratio: Number, rtol: float, is_formula: bool) -> str:
    factor, direction = (abs(ratio), "large") if abs(ratio) > 1 else (1 / abs(ratio), "small")
    tens = int(mp.nint(mp.log10(factor)))
    if tens and abs(factor / mp.mpf(10) ** tens - 1) <= rtol:
        size = 10**tens if tens <= 6 else f"10^{tens}"
        return f"It is too {direction} by a factor of {size}: check the units and the powers of ten."
    # 19/12 is near to π/2 by chance: no π was lost between two numbers in such a plain ratio.
    in_floats = float(min(factor, 1e300))  # a typed answer may be beyond them
    is_plain = abs(in_floats / Fraction(in_floats).limit_denominator(30) - 1) < 1e-9
    for name, value in (COMMON_FACTORS if is_plain else COMMON_FACTORS | IRRATIONAL_FACTORS).items():
        if abs(factor / value - 1) <= rtol:
            return f"It is too {direction} by a constant factor of {name}."
    if ratio > 0 and factor - 1 <= NEAR:
        if abs(1 / ratio - 1) <= _coarseness(answer):
            return f"It is close, but a little too {direction}: keep more digits."
        return (
            f"It is close, but a little too {direction}: look for a small term that is missing or wrong, "
            "or for a value rounded early."
        )
    if is_formula:
        return f"It is too {direction} by a constant factor: check the coefficient."
    return f"Its size is too {direction}."


def _coarseness(answer: Formula) -> float:
    """The relative error that the rounding of the answer's own decimals can explain."""
    numbers = re.findall(r"[0-9]+\.[0-9]+", answer.text)
    if not answer.names:
        numbers += re.findall(r"^-?([0-9]+)(?: |$)", answer.text)
    digits = [float(number.replace(".", "")) for number in numbers]
    return sum(0.5 / each for each in digits if each)


def _other_shape(answer: Formula, comparison: Comparison, rtol: float) -> str:
    used = comparison.independent(answer.names)
    if missing := sorted(comparison.needed - used):
        return f"The result depends on {_listed(missing)} too: something is missing."
    if extra := sorted(used - comparison.needed):
        return f"The result does not depend on {_listed(extra)}."
    if any(comparison.agreements(answer.value, rtol)):
        return "Part of it is right: check each term, and whether one is missing."
    return ""


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
