"""The steps of `influence_line`."""

from functools import partial

import sympy as sp

from scienza.arithmetic.values import position
from scienza.drawing.methods.influence import influence_picture
from scienza.errors import ModelError
from scienza.readings.formulas import unused_name
from scienza.readings.influence import LineReading
from scienza.text.formulas import Math
from scienza.text.phrases import reaction_symbol, write_notes
from scienza.text.writer import Writer, listed, math, sentence

MOST_FORMULAS = 12
LONGEST_FORMULA = 60  # operations
_DISTORTIONS = {
    "fx": "Take the loads off and move the support at {} to the left by 1.",
    "fy": "Take the loads off and lower the support at {} by 1.",
    "m": "Take the loads off and turn the support at {} clockwise by 1.",
    "N": "Take the loads off and open a gap of 1 in {} at the section.",
    "T": "Take the loads off and force a sideways slip of 1 into {} at the section.",
    "M": "Take the loads off and force a kink of 1 into {} at the section.",
}


def write_influence_line(page: Writer, line: LineReading) -> None:
    frame, where, name, path = line.frame, line.where, line.name, listed(line.path)
    page.step("line", "The line")
    if line.shape.section is None:
        symbol = reaction_symbol(name, where)
        page.say("We follow ${}$ as a unit downward force travels along {}.", symbol, path)
    else:
        symbol, section = Math(name), frame.arithmetic.result(line.shape.section)
        template = "We follow ${}$ in {} at position ${}$ as a unit downward force travels along {}."
        page.say(template, symbol, where, section, path)
    page.paragraph(
        sentence(_DISTORTIONS[name], where),
        sentence(
            "By Betti's theorem, how far a point then sinks is the value of ${}$ when the force stands there "
            "(Müller-Breslau's principle).",
            symbol,
        ),
    )
    page.figure(
        partial(influence_picture, line), "Positive values are drawn upwards. Read each one under the force."
    )
    write_notes(page, frame)
    if formulas := _short_formulas(line):
        xi = sp.Symbol(unused_name(("xi", "zeta"), frame.symbols))
        page.step("formulas", "Its formulas")
        page.say("The position ${}$ of the force runs from 0 to 1 along each member.", xi)
        for member, pieces in formulas.items():
            low = 0
            for f, high in pieces:
                stretch = math(r",\ {} < {} < {}", low, xi, high) if len(pieces) > 1 else Math("")
                page.equation(r"{}{}: \quad {} = {}", member, stretch, symbol, f.xreplace({position: xi}))
                words = sentence("when the force is at ${}$ on ${}{}$", xi, member, stretch)
                page.found(symbol, f.xreplace({position: xi}), words)
                low = high


def _short_formulas(line: LineReading) -> dict[str, list[tuple[sp.Expr, sp.Expr]]]:
    """The formulas of each member of the path; or none at all, if they are not worth printing."""
    frame = line.frame
    cubic = all(frame.members[member].is_prismatic for member in line.path)
    if len(line.path) > MOST_FORMULAS or not (cubic or frame.arithmetic.exact):
        return {}
    try:
        formulas = {member: line.formulas(member) for member in line.path}
    except ModelError:  # too large, or no closed form: the figure needs neither
        return {}
    too_long = any(sp.count_ops(f) > LONGEST_FORMULA for pieces in formulas.values() for f, _ in pieces)
    return {} if too_long else formulas
