"""The steps of `equilibrium`, as a student would write them."""

from functools import partial

from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import survey
from scienza.drawing.methods.free_bodies import free_bodies_picture, mechanism_picture
from scienza.mechanics.bodies import BodyLoad, RigidBody, Unknown
from scienza.mechanics.equilibrium import Balance, FreeBodies
from scienza.steps.digits import digits_for
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import counted, write_notes
from scienza.text.sums import combination
from scienza.text.typesetting import showing, with_decimal
from scienza.text.writer import Writer, joined, listed, math, sentence

MOST_BODIES = 12  # to draw and to write out
LARGEST_MATRIX = 12
MOST_POLES = 20  # to try for a check
_MEANINGS = {
    "reaction": "The supports are replaced by their reactions (reazioni vincolari) {}.",
    "joint": "The joints are opened. Their forces {} act on both sides, equal and opposite.",
    "link": "A link (pendolo) is hinged at both ends and unloaded between them, so it carries only an axial "
    "force, positive in tension: {}.",
}


def write_equilibrium(page: Writer, statics: FreeBodies) -> None:
    rows = [row.coefficients | {CONSTANT: b} for row, b in zip(statics.equations, statics.known, strict=True)]
    with showing(digits_for(statics.arithmetic, rows)):
        write_free_bodies(page, statics)
        _equations(page, statics)
        _system(page, statics)
    _classification(page, statics)
    page.step("solution", "Solution")
    if not statics.balanced:
        _no_solution(page, statics)
        return
    if statics.cut.unknowns:
        _solution(page, statics)
    else:
        page.say("There is no reaction to find: the loads balance by themselves.")
    if statics.loops:
        page.say("The forces inside a closed loop need compatibility too: `force_method` finds them.")
    if statics.cut.unknowns:
        _global_check(page, statics)


def unknown_symbol(unknown: Unknown) -> Math:
    return math(unknown.letter + "_{{}}", unknown.suffix)


def write_free_bodies(page: Writer, statics: FreeBodies, drawn: bool = True) -> None:
    cut = statics.cut
    page.step("free-bodies", "Free bodies")
    solid = [body for body in cut.bodies if body.members]
    joints = [body.nodes[0] for body in cut.bodies if not body.members]
    if len(solid) == 1:
        page.say("There is one rigid body (tratto), made of {}.", listed(solid[0].members))
    elif solid:
        contents = (sentence("body {} is {}", n, listed(body.members)) for n, body in enumerate(solid, 1))
        page.say("There are {} rigid bodies (tratti): {}.", len(solid), joined("; ", contents))
    if joints:
        page.say("No body holds {}, so each such joint must balance by itself.", listed(joints))
    for kind, meaning in _MEANINGS.items():
        if unknowns := [unknown_symbol(unknown) for unknown in cut.unknowns if unknown.kind == kind]:
            page.say(meaning, listed(unknowns))
    if drawn and len(cut.bodies) <= MOST_BODIES:
        page.figure(
            partial(free_bodies_picture, statics),
            "Each unknown is positive in the sense of its arrow.",
        )
    if spread := [load for load in cut.loads if load.spread_on]:
        page.say("On a rigid body a spread load may be replaced by its resultant.")
        rows = []
        for load in spread:
            fx, fy = map(statics.arithmetic.result, load.components[:2])
            rows.append([load.spread_on, fx, fy, _line_of_action(statics, load)])
        page.table(["load on", Math("F_x"), Math("F_y"), "it acts"], rows)


def _line_of_action(statics: FreeBodies, load: BodyLoad) -> Sentence:
    (fx, fy, m), (x, y), written = load.components, load.place, statics.arithmetic.result
    if bool(fx) == bool(fy):
        start = statics.frame.members[load.spread_on or ""].part.start
        return sentence("with a moment ${}$ about {}", written(m), start)
    place = x + m / fy if fy else y - m / fx
    place = statics.arithmetic.clean(place, statics.length)
    return sentence("along $x = {}$" if fy else "along $y = {}$", written(place))


def _heading(equation: Balance) -> Math:
    sums = (Math(r"\sum F_x"), Math(r"\sum F_y"), math(r"\sum M \text{ about } {}", equation.pole))
    return sums[equation.axis]


def _equations(page: Writer, statics: FreeBodies) -> None:
    page.step("equations", "Equations of equilibrium")
    page.say(
        "Forces are positive to the right and upwards, and moments anticlockwise. "
        "Moments are taken about a point through which unknown forces pass, so that those drop out."
    )
    written, unknowns, bodies = statics.arithmetic.result, statics.cut.unknowns, statics.cut.bodies
    for number, body in enumerate(bodies[:MOST_BODIES], 1):
        if body.members:
            page.say("Body {}:", number)
        else:
            page.say("Joint {}:", body.nodes[0])
        for equation in (equation for equation in statics.equations if equation.body is body):
            terms = [
                (written(c), unknown_symbol(unknowns[j])) for j, c in sorted(equation.coefficients.items())
            ]
            left = combination([*terms, *((written(load), None) for load in equation.loads)])
            page.equation(r"{}: \quad {} = 0", _heading(equation), left)
    if len(bodies) > MOST_BODIES:
        page.say("The other {} are treated in the same way.", len(bodies) - MOST_BODIES)


def _system(page: Writer, statics: FreeBodies) -> None:
    rows, columns = len(statics.equations), len(statics.cut.unknowns)
    page.step("system", "The system A x = b")
    page.say(
        r"There are {} and {}. The geometry alone fixes $\mathbf{A}$; the loads are in $\mathbf{b}$.",
        counted(rows, "{} equation", "{} equations"),
        counted(columns, "{} unknown", "{} unknowns", "no unknowns"),
    )
    written, is_small = statics.arithmetic.result, rows <= 3 * MOST_BODIES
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


def _no_solution(page: Writer, statics: FreeBodies) -> None:
    page.say(
        "There is no solution. The equations can be added, each times a factor, so that every unknown "
        "cancels. What is left is the work of the loads on each free motion, which would have to vanish:"
    )
    for work in statics.unbalanced[:MOST_BODIES]:
        page.equation(r"{} \ne 0", statics.arithmetic.result(work))
    page.say("So the structure moves. To stop it, add a support or a member, or remove a hinge.")


def _solution(page: Writer, statics: FreeBodies) -> None:
    written = statics.arithmetic.result
    solved, unknowns = statics.solved, statics.cut.unknowns
    if solved.freedoms:
        page.say(
            "Equilibrium leaves {} open. What is missing is compatibility, which `force_method` adds.",
            listed(unknown_symbol(unknowns[j]) for j in solved.freedoms),
        )
    found = []
    for j, unknown in enumerate(unknowns):
        if j not in solved.freedoms:
            value = written(solved.values[j])
            open_part = [
                (written(share), unknown_symbol(unknowns[k]))
                for k, share in statics.open_part({j: 1}).items()
            ]
            right = combination([(value, None), *open_part]) if open_part else with_decimal(value)
            found.append(math("{} = {}", unknown_symbol(unknown), right))
    page.side_by_side(found)
    page.say("A negative value acts against its arrow.")


def _global_check(page: Writer, statics: FreeBodies) -> None:
    cut, written = statics.cut, statics.arithmetic.result
    reactions = [
        (j, unknown.actions[0]) for j, unknown in enumerate(cut.unknowns) if unknown.kind == "reaction"
    ]
    pole = [*statics.frame.nodes, *statics.frame.parts.supports][-1]
    equations = statics.balance(RigidBody(), pole, reactions, cut.loads)
    page.step("global-check", "Global check")
    if len(cut.bodies) == 1:
        page.say("Moments must also balance about a point that was not used above.")
        poles = [node for node in statics.frame.nodes if node != statics.equations[-1].pole][:MOST_POLES]
        moments = (statics.balance(RigidBody(), node, reactions, cut.loads)[-1] for node in reversed(poles))
        equations = [
            max(moments, key=lambda row: sum(bool(statics.solved.values[j]) for j in row.coefficients))
        ]
    else:
        page.say(
            "The inner forces cancel in pairs, so on the whole structure the reactions must balance "
            "the loads."
        )
    if statics.solved.freedoms:
        page.say("The unknowns left open are taken as zero here.")
    for equation in equations:
        terms: list[Scalar] = [c * statics.solved.values[j] for j, c in equation.coefficients.items()]
        terms = [x for x in (*terms, *equation.loads) if x]
        scale = 10 * sum(map(statics.arithmetic.size, terms)) + statics.scale
        left = combination((written(x), None) for x in terms)
        right = written(sum(terms), scale)
        page.equation(r"{}: \quad {} = {}", _heading(equation), left, right)
