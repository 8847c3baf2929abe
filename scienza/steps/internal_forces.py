"""The steps of `internal_forces`."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from scienza.arithmetic.budget import TooLongError
from scienza.drawing.methods.cuts import ritter_picture
from scienza.drawing.methods.free_bodies import MOST_BODIES, bodies_picture, joint_picture
from scienza.drawing.methods.states import diagrams_of
from scienza.errors import ModelError
from scienza.mechanics.cuts import keeps_ahead, member_state
from scienza.mechanics.fields import Fields
from scienza.mechanics.hand_order import HandStatics, Move
from scienza.mechanics.planes import IN_PLANE
from scienza.readings.axis import Axis
from scienza.steps import cuts, hand_order
from scienza.steps.angles import Angles
from scienza.steps.cuts import MemberCuts
from scienza.steps.free_bodies import write_bodies, write_resultants
from scienza.steps.hand_order import HandSteps
from scienza.steps.key_values import key_values, write_extremes, write_joint_check
from scienza.steps.pencil import pencil_for
from scienza.text.formulas import Math
from scienza.text.phrases import write_notes
from scienza.text.typesetting import showing
from scienza.text.writer import Writer, listed

MOST_DRAWN = 10  # cuts, or joints


def write_results(page: Writer, fields: Fields, most_members: int) -> None:
    page.step("diagrams", "Diagrams")
    page.say("The working is written out for up to {} members. Here are its results.", most_members)
    page.figure(partial(diagrams_of, fields), "The diagrams.")


def write_internal_forces(page: Writer, hand: HandStatics, fields: Fields, section: Sequence[Move]) -> None:
    """`section` has the equation of each bar that Ritter's section cuts."""
    frame = hand.frame
    steps = HandSteps(page, hand, Angles(frame, pencil_for(frame)))
    moves = _write_unknowns(steps, section)
    members = []
    for member in () if section else frame.members.values():
        if member.name not in hand.cut.links:
            axis = Axis(frame, member, frame.symbols, backwards=keeps_ahead([hand], member))
            members.append(MemberCuts(steps, axis, member_state(hand, member)))
    if members:
        page.step("cuts", "Cuts")
        _write_cuts(page, members)
        page.step("key-values", "Key values")
        page.table(
            ["member", "section", *map(Math, "NTM")], [row for each in members for row in key_values(each)]
        )
        for each in members:
            write_extremes(each)
    page.step("diagrams", "Diagrams")
    page.figure(
        partial(diagrams_of, fields), "M is drawn on the stretched side." if members else "The diagrams."
    )
    page.step("check", "Check")
    if spare := hand.spare_sum([*moves, *section]):
        page.say("An equation that was not used must hold too.")
        checking = HandSteps(page, hand, steps.angles)
        checking.name_part(spare)
        checking.write_check(spare)
    if not (members and write_joint_check(page, members)) and not spare:
        page.say("Every equation of equilibrium has been used, so none is left for a check.")
        page.say("Try `s.solve()`, which finds the same forces another way.")


def _write_unknowns(steps: HandSteps, section: Sequence[Move]) -> list[Move]:
    page, hand, unknowns = steps.page, steps.hand, steps.hand.cut.unknowns
    moves = hand.order([j for j, unknown in enumerate(unknowns) if unknown.kind == "reaction" or not section])
    is_truss = len(hand.cut.links) == len(hand.frame.members)
    reacting = [
        i for i, move in enumerate(moves, 1) if any(unknowns[j].kind == "reaction" for j in move.found)
    ]
    count = max(reacting, default=0) if is_truss else len(moves)
    with showing(steps.digits(moves)):
        page.step("reactions", "Reactions")
        figure = partial(bodies_picture, hand, steps.angles.marks)
        with page.setting():
            page.beside(partial(figure, whole=True), "The structure, with its dimensions and its loads.")
        if not is_truss:
            write_bodies(page, hand.cut)
        write_notes(page, hand.frame)
        write_resultants(steps, hand.loads)
        steps.angles.write(page)
        if count:
            page.explain(hand_order.SIGNS)
            page.explain("A negative result acts against its arrow.")
        else:
            page.say("There is no reaction to find: the loads balance by themselves.")
        if 1 < len(hand.cut.bodies) <= MOST_BODIES and not (is_truss or section):
            with page.setting(adds=True):
                page.beside(figure, "The free bodies.")
        steps.write_moves(moves[:count])
        if moves[count:]:
            page.step("joints", "Joint by joint")
            _write_joints(steps, moves[count:])
    if section:
        bars = [unknowns[move.found[0]].suffix for move in section]
        page.step("ritter", "Ritter's section")
        figure = partial(ritter_picture, hand, section[0].sums[0].part, bars, steps.angles.marks)
        page.beside(figure, "The part that is kept.")
        page.say("Cut through {}, and keep one part.", listed(bars))
        page.explain(
            "For each bar, take moments about the point where the others meet; where they are parallel, add "
            "the forces square to them."
        )
        steps.write_moves(section)
    return moves


def _write_joints(steps: HandSteps, moves: Sequence[Move]) -> None:
    steps.page.explain("Each bar pulls on its two joints, so a negative $N$ is a compression.")
    runs = [(part, list(run)) for part, run in groupby(moves, key=lambda move: move.sums[0].part)]
    for part, run in runs:
        if len(runs) <= MOST_DRAWN and len(part) == 1 and all(len(move.sums) == 1 for move in run):
            figure = partial(joint_picture, steps.hand, part[0], steps.angles.marks)
            steps.page.beside(figure, "The forces on joint {}.", part[0].nodes[0])
        steps.write_moves(run)


def _write_cuts(page: Writer, members: list[MemberCuts]) -> None:
    page.explain("Cut each stretch, and keep the side of its body with fewer forces.")
    page.explain(cuts.SIGNS)
    idle = [each for each in members if not any(map(each.state.has, IN_PLANE.forces))]
    if idle:
        names = listed(each.member.name for each in idle)
        page.say(
            "The forces on one side of any cut in {} add up to nothing, so there $N = T = M = 0$.", names
        )
    every = [(member, index) for member in members if member not in idle for index in member.order]
    for member, index in every:
        try:
            heading = member.heading(index)
            lines = [(member.symbol(name), *member.sides(name, index)) for name in IN_PLANE.forces]
        except (ModelError, TooLongError):
            page.say(
                "The forces in {} have no short formula. Their key values are below.", member.member.name
            )
            continue
        if len(every) <= MOST_DRAWN:
            member.write_figure(index)
        page.add(heading)
        for name, line in zip(IN_PLANE.forces, lines, strict=True):
            page.equalities(*line)
            if name == "M" or line[-1] != Math("0"):
                member.mark(name, [index])
