"""Redundants in words."""

from scienza.mechanics.assembly import Assembly
from scienza.mechanics.frame import Frame
from scienza.mechanics.redundants import SPRINGS, Redundant
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.writer import sentence

_OF_A_SUPPORT = {
    "fx": "${}$ is the horizontal force of the support at {}, positive to the right.",
    "fy": "${}$ is the vertical force of the support at {}, positive upwards.",
    "m": "${}$ is the couple of the support at {}, positive anticlockwise.",
    "fz": "${}$ is the force across the plane of the support at {}, positive towards the viewer.",
    "mx": "${}$ is the couple of the support at {}, positive about x.",
    "my": "${}$ is the couple of the support at {}, positive about y.",
}
_OF_A_SPRING = {
    "fx": "${}$ is the horizontal force of the spring at {}, positive to the right.",
    "fy": "${}$ is the vertical force of the spring at {}, positive upwards.",
    "m": "${}$ is the couple of the spring at {}, positive anticlockwise.",
}
_ON_AN_ARM = {
    "fx": "${}$ is the horizontal force at $G$, on a rigid arm from {}, positive to the right.",
    "fy": "${}$ is the vertical force at $G$, on a rigid arm from {}, positive upwards.",
    "m": "${}$ is the couple at $G$, on a rigid arm from {}, positive anticlockwise.",
}
_IN_A_MEMBER = {
    "N": "${}$ is the axial force in {} at {}.",
    "T": "${}$ is the shear force in {} at {}.",
    "M": "${}$ is the bending moment in {} at {}.",
    "Tz": "${}$ is the shear force across the plane in {} at {}.",
    "Mt": "${}$ is the twisting moment in {} at {}.",
    "Mb": "${}$ is the bending moment out of the plane in {} at {}.",
}


def redundant_letter(frame: Frame) -> str:
    """X, unless the model has symbols such as X_1."""
    stems = {name.rstrip("_0123456789") for name in frame.symbols}
    return next((letter for letter in "XYZ" if letter not in stems), "W")


def describe(assembly: Assembly, unknown: Math, cut: Redundant) -> Sentence:
    """What the unknown stands for."""
    where, quantity = cut.key[:2]
    frame = assembly.frame
    if cut.arm:
        node = sentence("the cut end of {}", where) if cut.at else where
        return sentence(_ON_AN_ARM[quantity], unknown, node)
    if cut.at is None:
        action = assembly.plane.actions[SPRINGS.index(quantity)] if quantity in SPRINGS else quantity
        is_spring = all(assembly.restraints[j].flexibility for j in cut.row)
        return sentence((_OF_A_SPRING if is_spring else _OF_A_SUPPORT)[action], unknown, where)
    part, arithmetic = frame.members[where].part, frame.arithmetic
    if part.kind == "bar" and quantity == "N" and not frame.members[where].spread_loads:
        return sentence("${}$ is the axial force in member {}, positive in tension.", unknown, where)
    ends = [node for node, t in ((part.start, cut.at), (part.end, 1 - cut.at)) if arithmetic.is_zero(t)]
    place = ends[0] if ends else sentence("position ${}$", arithmetic.result(cut.at))
    return sentence(_IN_A_MEMBER[quantity], unknown, where, place)
