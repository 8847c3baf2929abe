"""The steps of `internal_forces`."""

from collections.abc import Sequence
from functools import partial

from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.drawing.methods.cuts import ritter_picture
from scienza.drawing.methods.states import diagrams_of
from scienza.mechanics.fields import Fields
from scienza.mechanics.hand_order import HandStatics, Move, lever_of
from scienza.steps.cuts import MemberCuts, write_joint_check, write_member_cuts
from scienza.steps.digits import digits_for
from scienza.steps.equilibrium import write_free_bodies
from scienza.steps.hand_order import HandSteps
from scienza.text.formulas import Math
from scienza.text.phrases import write_notes
from scienza.text.typesetting import showing
from scienza.text.writer import Writer, listed


def write_results(page: Writer, fields: Fields, most_members: int) -> None:
    page.step("diagrams", "Diagrams")
    page.say("The working is written out for up to {} members. Here are its results.", most_members)
    page.figure(partial(diagrams_of, fields), "The diagrams.")


def write_internal_forces(page: Writer, hand: HandStatics, fields: Fields, section: Sequence[Move]) -> None:
    """`section` has the equation of each bar that Ritter's section cuts."""
    write_free_bodies(page, hand.statics, drawn=not section)
    write_notes(page, hand.frame)
    steps = HandSteps(page, hand)
    moves = _write_unknowns(steps, section)
    names = [] if section else [name for name in hand.frame.members if name not in hand.cut.links]
    members = [MemberCuts(steps, hand.frame.members[name]) for name in names]
    if members:
        page.step("cuts", "Cuts")
        write_member_cuts(page, members)
        page.step("key-values", "Key values")
        page.table(
            ["member", "section", *map(Math, "NTM")], [row for each in members for row in each.key_values()]
        )
        for each in members:
            each.write_extremes()
    page.step("diagrams", "Diagrams")
    page.figure(
        partial(diagrams_of, fields), "M is drawn on the stretched side." if members else "The diagrams."
    )
    page.step("check", "Check")
    spare = hand.spare_sum([*moves, *section])
    if spare:
        steps.write_check(spare)
    if not (members and write_joint_check(page, members)) and not spare:
        page.say(
            "Every equation of equilibrium has been used. `s.solve()` finds the same forces another way."
        )


def _write_unknowns(steps: HandSteps, section: Sequence[Move]) -> list[Move]:
    page, hand, unknowns = steps.page, steps.hand, steps.hand.cut.unknowns
    wanted = [j for j, unknown in enumerate(unknowns) if unknown.kind == "reaction" or not section]
    moves = hand.order(wanted)
    is_truss = len(hand.cut.links) == len(hand.frame.members)
    last = max(
        (i for i, move in enumerate(moves) if any(unknowns[j].kind == "reaction" for j in move.found)),
        default=-1,
    )
    first, rest = (moves[: last + 1], moves[last + 1 :]) if is_truss else (moves, [])
    with showing(digits_for(hand.arithmetic, _rows(moves))):
        page.step("reactions", "Reactions")
        page.say(
            "Forces are positive to the right and upwards, and moments anticlockwise. In a sum of moments "
            "each force stands beside its lever arm. A negative result acts against its arrow."
            if first
            else "There is no reaction to find: the loads balance by themselves."
        )
        steps.write_moves(first)
        if rest:
            page.step("joints", "Joint by joint")
            page.say("Each bar pulls on its two joints, so a negative $N$ is a compression.")
            steps.write_moves(rest)
    if section:
        bars = [unknowns[move.found[0]].suffix for move in section]
        page.step("ritter", "Ritter's section")
        page.say(
            "Cut through {}, and keep one part. For each bar, take moments about the point where the others "
            "meet; where they are parallel, add the forces square to them.",
            listed(bars),
        )
        page.figure(partial(ritter_picture, hand, section[0].sums[0].part, bars), "The part that is kept.")
        steps.write_moves(list(section))
    return moves


def _rows(moves: Sequence[Move]) -> list[Row]:
    return [
        {j: lever_of(each, j) for j in sorted(each.unknowns)}
        | {CONSTANT: sum(force.size * lever for force, lever in each.terms if force.unknown is None)}
        for move in moves
        for each in move.sums
    ]
