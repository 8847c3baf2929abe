"""Redundants in words: how many there are, and what each stands for."""

from scienza.mechanics.assembly import Assembly
from scienza.mechanics.force_method import Statics
from scienza.mechanics.frame import Frame
from scienza.mechanics.redundants import SPRINGS, Redundant
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import counted, stems, write_notes
from scienza.text.writer import Writer, listed, math, sentence, total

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
    return next((letter for letter in "XYZ" if letter not in stems(frame)), "W")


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


def write_degree(page: Writer, statics: Statics) -> None:
    assembly, frame = statics.assembly, statics.assembly.frame
    redundancy, mechanisms, pieces = len(statics.free), statics.mechanisms, frame.count_pieces()
    loops = len(frame.members) - len(frame.nodes) + pieces
    reactions, releases = (
        len(assembly.restraints),
        len(assembly.system.loads) - 3 * len(frame.nodes) - len(assembly.springs),
    )
    facts = [counted(reactions, "{} reaction component", "{} reaction components", "no reaction components")]
    terms = [math("{}", reactions)]
    if loops:
        facts.append(
            counted(loops, "{} closed loop (3 unknowns a loop)", "{} closed loops (3 unknowns a loop)")
        )
        terms.append(math(r"3 \cdot {}", loops))
    if releases:
        facts.append(counted(releases, "{} internal release", "{} internal releases"))
        terms.append(math("- {}", releases))
    equations = 3 * pieces
    bars = sum(member.part.kind == "bar" for member in frame.members.values())
    if bars == len(frame.members) and reactions + bars - 2 * len(frame.nodes) == redundancy - mechanisms:
        facts, terms = [facts[0], counted(bars, "{} bar", "{} bars")], [terms[0], math("{}", bars)]
        equations = 2 * len(frame.nodes)  # a truss has two at each joint
    count = math("{} - {} = {}", total(terms), equations, redundancy - mechanisms)
    said = [
        sentence(
            "The structure has {}, against {} equations of equilibrium: ${}$.",
            listed(facts),
            equations,
            count,
        )
    ]
    if mechanisms:
        moves = counted(mechanisms, "{} way", "{} ways")
        template = (
            "It can move in {} (labilità), which the loads do not drive, so its degree of redundancy is {}."
        )
        said.append(sentence(template, moves, redundancy))
    else:
        said.append(
            sentence(
                "Nothing can move without straining, so that is its degree of redundancy (iperstaticità)."
            )
        )
    page.paragraph(*said)
    write_notes(page, frame)
