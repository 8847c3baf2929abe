"""Redundants in words, and reactions in letters."""

from scienza.mechanics.assembly import Assembly
from scienza.mechanics.redundants import SPRINGS, Redundant
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import reaction_symbol
from scienza.text.writer import math, sentence

_SENSES = {
    "fx": "to the right",
    "fy": "upwards",
    "m": "anticlockwise",
    "fz": "towards the viewer",
    "mx": "about x",
    "my": "about y",
}
_ACTIONS = {"fx": "horizontal force", "fy": "vertical force", "fz": "force across the plane"}
_FORCES = {
    "N": "axial force",
    "T": "shear force",
    "M": "bending moment",
    "Tz": "shear force across the plane",
    "Mt": "twisting moment",
    "Mb": "bending moment out of the plane",
}


def named_reaction(assembly: Assembly, restraint: int) -> tuple[Math, int]:
    """Its symbol, and -1 if that is positive against the restraint's own direction."""
    node, direction, flexibility, _ = assembly.restraints[restraint]
    held = [name for name, c in zip(assembly.plane.actions, direction, strict=True) if c]
    symbol = reaction_symbol(held[0], node) if len(held) == 1 else math("R_{{}}", node)
    backwards = len(held) == 1 and assembly.frame.arithmetic.estimate(sum(direction)) < 0
    return math(r"{}^{\mathrm{spring}}", symbol) if flexibility else symbol, -1 if backwards else 1


def describe(assembly: Assembly, cut: Redundant) -> Sentence:
    where, quantity = cut.key[:2]
    frame = assembly.frame
    if cut.arm:
        node = sentence("the cut end of {}", where) if cut.at else where
        what = _ACTIONS.get(quantity, "couple")
        return sentence("the {} at $G$, on a rigid arm from {}, positive {}", what, node, _SENSES[quantity])
    if cut.at is None:
        action = assembly.plane.actions[SPRINGS.index(quantity)] if quantity in SPRINGS else quantity
        giver = "spring" if all(assembly.restraints[j].flexibility for j in cut.row) else "support"
        what = _ACTIONS.get(action, "couple")
        return sentence("the {} of the {} at {}, positive {}", what, giver, where, _SENSES[action])
    part, arithmetic = frame.members[where].part, frame.arithmetic
    if part.kind == "bar" and quantity == "N" and not frame.members[where].spread_loads:
        return sentence("the axial force in member {}, positive in tension", where)
    ends = [node for node, t in ((part.start, cut.at), (part.end, 1 - cut.at)) if arithmetic.is_zero(t)]
    place = sentence("{}", *ends) if ends else sentence("position ${}$", arithmetic.result(cut.at))
    return sentence("the {} in {} at {}", _FORCES[quantity], where, place)
