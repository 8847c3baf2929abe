"""The degree of redundancy, counted as a student counts it."""

from scienza.methods.document.writer import Writer, listed, math, sentence, total
from scienza.methods.force_method.statics import Statics
from scienza.methods.phrases import counted, write_notes
from scienza.structures.frame import Frame


def write_degree(page: Writer, statics: Statics) -> None:
    assembly, frame = statics.assembly, statics.assembly.frame
    redundancy, mechanisms, pieces = len(statics.free), statics.mechanisms, _pieces(frame)
    loops = len(frame.members) - len(frame.nodes) + pieces
    releases = len(assembly.system.loads) - 3 * len(frame.nodes)
    facts = [counted(len(assembly.restraints), "reaction component")]
    terms = [math("{}", len(assembly.restraints))]
    if loops:
        facts.append(counted(loops, "closed loop") + " (3 unknowns a loop)")
        terms.append(math(r"3 \cdot {}", loops))
    if releases:
        facts.append(counted(releases, "internal release"))
        terms.append(math("- {}", releases))
    page.say(
        "The structure has {}. Equilibrium gives {} equations, so for the degrees of redundancy $i$ "
        r"(iperstaticità) and of freedom $\ell$ (labilità):",
        listed(facts),
        3 * pieces,
    )
    page.equation(r"i - \ell = {} - {} = {}", total(terms), 3 * pieces, redundancy - mechanisms)
    if mechanisms:
        ways = sentence(r"$\ell = {}$ {}", mechanisms, "way" if mechanisms == 1 else "ways")
        page.say("It can move in {}, which the loads do not drive, so $i = {}$.", ways, redundancy)
    else:
        page.say(r"Nothing can move without straining, so $\ell = 0$ and $i = {}$.", redundancy)
    write_notes(page, frame, frame.notes)


def _pieces(frame: Frame) -> int:
    """How many separate pieces a structure is in."""
    groups = [{node} for node in frame.nodes]
    for part in frame.parts.members.values():
        joined = [group for group in groups if group & {part.start, part.end}]
        groups = [group for group in groups if group not in joined] + [set().union(*joined)]
    return len(groups)
