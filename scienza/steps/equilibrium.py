"""The steps of `equilibrium`, as a student would write them."""

from functools import partial

from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.values import survey
from scienza.drawing.methods.free_bodies import (
    bodies_picture,
    free_bodies_picture,
    joint_picture,
    mechanism_picture,
)
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.hand_order import HandStatics, Sum
from scienza.mechanics.planes import AXES
from scienza.steps.angles import Angles
from scienza.steps.digits import digits_for
from scienza.steps.free_bodies import write_bodies, write_resultants
from scienza.steps.hand_order import SIGNS, HandSteps, unknown_symbol, unknown_words
from scienza.steps.pencil import Pencil, pencil_for
from scienza.text.formulas import Math
from scienza.text.phrases import counted, write_notes
from scienza.text.sums import combination
from scienza.text.typesetting import showing, with_decimal
from scienza.text.writer import Writer, listed, math, sentence

MOST_BODIES = 12  # to draw and to write out
MOST_DRAWN = 4  # each beside its equations
LARGEST_MATRIX = 12
MOST_POLES = 20  # to try for a check


def write_equilibrium(page: Writer, statics: FreeBodies) -> None:
    hand, pencil = HandStatics.of(statics), pencil_for(statics.frame)
    steps, is_small = (
        HandSteps(page, hand, Angles(statics.frame, pencil)),
        len(statics.cut.bodies) <= MOST_BODIES,
    )
    equations = zip(statics.equations, statics.known, strict=True) if is_small else ()
    rows = [
        {j: pencil.value(c) for j, c in (row.coefficients | {CONSTANT: b}).items()} for row, b in equations
    ]
    with showing(digits_for(rows)):
        page.step("free-bodies", "Free bodies")
        if is_small:
            with page.setting():
                page.figure(
                    partial(free_bodies_picture, statics),
                    "Each unknown is positive in the sense of its arrow.",
                )
        write_bodies(page, statics.cut)
        _equations(steps, statics)
        _system(page, statics, pencil)
    _classification(page, statics)
    page.step("solution", "Solution")
    if not statics.balanced:
        _no_solution(page, statics, pencil)
        return
    if statics.cut.unknowns:
        _solution(page, statics, pencil)
    else:
        page.say("There is no reaction to find: the loads balance by themselves.")
    if statics.loops:
        page.say("The forces inside a closed loop need compatibility too: the force method finds them.")
    if statics.cut.unknowns:
        _global_check(steps, statics)


def _equations(steps: HandSteps, statics: FreeBodies) -> None:
    page, hand, bodies = steps.page, steps.hand, statics.cut.bodies
    page.step("equations", "Equations of equilibrium")
    page.explain(SIGNS)
    page.explain("Moments are taken about a point through which unknown forces pass, so that those drop out.")
    write_resultants(steps, hand.loads)
    steps.angles.write(page)
    for number, body in enumerate(bodies[:MOST_BODIES], 1):
        name = sentence("Body {}:", number) if body.members else sentence("Joint {}:", body.nodes[0])
        if len(bodies) <= MOST_DRAWN:
            draw = partial(bodies_picture, only=body) if body.members else partial(joint_picture, joint=body)
            page.beside(partial(draw, hand, marks=steps.angles.marks), "Its dimensions and its resultants.")
        page.add(name)
        for _, pole, axis, *_ in (equation for equation in statics.equations if equation.body is body):
            about = pole if axis == 2 else ""
            page.equation(
                "{} = 0", steps.left_side(hand.sum_of((body,), AXES[axis], hand.frame.nodes[pole], about))
            )
    if len(bodies) > MOST_BODIES:
        page.say("The other {} are treated in the same way.", len(bodies) - MOST_BODIES)


def _system(page: Writer, statics: FreeBodies, pencil: Pencil) -> None:
    rows, columns = len(statics.equations), len(statics.cut.unknowns)
    page.step("system", "The system A x = b")
    page.say(
        r"There are {} and {}. The geometry alone fixes $\mathbf{A}$; the loads are in $\mathbf{b}$.",
        counted(rows, "{} equation", "{} equations"),
        counted(columns, "{} unknown", "{} unknowns", "no unknowns"),
    )
    written, is_small = pencil.value, rows <= 3 * MOST_BODIES
    equations = statics.equations if is_small else []
    A = [[written(row.coefficients.get(j, 0)) for j in range(columns)] for row in equations]
    if columns and max(rows, columns) <= LARGEST_MATRIX:
        names = [unknown_symbol(unknown) for unknown in statics.cut.unknowns]
        page.matrices(A, names, "=", [written(-known) for known in statics.known])
    determinant = written(statics.determinant()) if is_small and rows == columns else None
    if determinant is not None:
        page.equation(r"\det \mathbf{A} = {}", determinant)
    page.equation(
        r"\mathrm{rank}\,\mathbf{A} = {}, \qquad \mathrm{rank}\,[\mathbf{A} \vert \mathbf{b}] = {}",
        statics.rank,
        statics.rank + (not statics.balanced),
    )
    if survey([entry for row in A for entry in row])[0] and not getattr(determinant, "is_nonzero", False):
        page.say("These are the ranks for general values of the symbols. Special values may lower them.")


def _classification(page: Writer, statics: FreeBodies) -> None:
    rows, columns, rank = len(statics.equations), len(statics.cut.unknowns), statics.rank
    page.step("classification", "Classification")
    page.equation(
        r"\text{mechanisms} = \text{equations} - \text{rank} = {} - {} = {}", rows, rank, rows - rank
    )
    if statics.loops:
        page.say(
            "The bodies hold {}. Each hides three internal forces that no equation above can see.",
            counted(statics.loops, "{} closed loop", "{} closed loops"),
        )
        law = r"\text{redundancy} = \text{unknowns} - \text{rank} + 3 \times \text{loops}"
        count = math(r"{} - {} + 3 \times {}", columns, rank, statics.loops)
    else:
        law, count = r"\text{redundancy} = \text{unknowns} - \text{rank}", math("{} - {}", columns, rank)
    page.equation("{} = {} = {}", Math(law), count, statics.redundancy)
    page.found(Math(r"\text{mechanisms}"), statics.mechanisms, "in how many independent ways it can move")
    page.found(Math(r"\text{redundancy}"), statics.redundancy, "how many unknowns statics cannot fix")
    page.say(_verdict(statics.mechanisms, statics.redundancy))
    if statics.mechanisms:
        page.figure(
            partial(mechanism_picture, statics.frame),
            "What can move without straining any member.",
        )
        page.say(
            "The two ranks are equal: these loads do no work on the motion, and equilibrium is possible."
            if statics.balanced
            else "The two ranks differ: the loads drive the motion, and no reactions can balance them."
        )
    write_notes(page, statics.frame)


def _verdict(mechanisms: int, redundancy: int) -> str:
    if mechanisms and redundancy:
        return (
            "The structure is a mechanism (labile) and redundant (iperstatica) at once: some constraints "
            "repeat others, while a motion stays free. Counting equations and unknowns cannot show this."
        )
    if mechanisms:
        return "The structure is a mechanism (labile)."
    if redundancy:
        return "The structure is redundant (iperstatica): it stands, but statics cannot give all its forces."
    return "The structure is statically determinate (isostatica): any loads have exactly one solution."


def _no_solution(page: Writer, statics: FreeBodies, pencil: Pencil) -> None:
    page.say(
        "There is no solution. The equations can be added, each times a factor, so that every unknown "
        "cancels. What is left is the work of the loads on each free motion, which would have to vanish:"
    )
    for work in statics.unbalanced[:MOST_BODIES]:
        page.equation(r"{} \ne 0", pencil.value(work))
    page.say("So the structure moves. To stop it, add a support or a member, or remove a hinge.")


def _solution(page: Writer, statics: FreeBodies, pencil: Pencil) -> None:
    written = pencil.value
    solved, unknowns = statics.solved, statics.cut.unknowns
    if solved.freedoms:
        page.say(
            "Equilibrium leaves {} open. What is missing is compatibility, which the force method adds.",
            listed(unknown_symbol(unknowns[j]) for j in solved.freedoms),
        )
    lines, settled = [], {}
    for j, unknown in enumerate(unknowns):
        if j not in solved.freedoms:
            value, shares = written(solved.values[j]), statics.open_part({j: 1})
            open_part = [(written(share), unknown_symbol(unknowns[k])) for k, share in shares.items()]
            right = combination([(value, None), *open_part]) if open_part else with_decimal(value)
            lines.append((unknown_symbol(unknown), right))
            if not open_part:
                settled[j] = value
    page.values(lines)
    for j, value in settled.items():
        page.found(unknown_symbol(unknowns[j]), value, unknown_words(unknowns[j]))
    page.explain("A negative value acts against its arrow.")


def _global_check(steps: HandSteps, statics: FreeBodies) -> None:
    page, hand, nodes = steps.page, steps.hand, statics.frame.nodes
    whole = tuple(statics.cut.bodies)

    def moments(node: str) -> Sum:
        return hand.sum_of(whole, AXES[2], nodes[node], node)

    def tells(each: Sum) -> int:
        return sum(bool(force.size) for force, _ in each.terms if force.unknown is not None)

    if len(whole) == 1:
        rule = "Moments must also balance about a point that was not used above."
        poles = [node for node in nodes if node != statics.equations[-1].pole][:MOST_POLES]
        sums = [max(map(moments, poles[::-1]), key=tells)]
    else:
        rule = "The inner forces cancel in pairs, so the reactions must balance the loads."
        pole = [*nodes, *hand.frame.parts.supports][-1]
        sums = [*(hand.sum_of(whole, axis) for axis in AXES[:2]), moments(pole)]
    page.step("global-check", "Global check")
    if not any(map(tells, sums)):
        page.say("No other equation holds a reaction that was found, so there is nothing left to check.")
        return
    page.explain(rule)
    if statics.solved.freedoms:
        page.say("The unknowns left open are taken as zero here.")
    with page.unless_too_long("There are too many terms to list."):
        for each in filter(tells, sums):
            steps.write_check(each)
