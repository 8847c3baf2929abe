"""A load across the plane has two lever arms: the one along a member bends, and the other twists."""

from functools import partial

from scienza.binding.structures.solving import solve_frame
from scienza.classroom.ideas.idea import Idea, Sight
from scienza.classroom.ideas.models import forces_at
from scienza.classroom.ideas.route import MemberRoute
from scienza.classroom.ideas.travelling_cut import behind
from scienza.drawing.ideas.lever_arms import MB, MT, Levers, levers_picture
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.sketch import loaded_out_of_plane
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import OUT_OF_PLANE

BENDING, TORSION = "arm of bending", "arm of torsion"


class TwoLeverArms(Idea):
    def __init__(self, frame: Frame) -> None:
        if not loaded_out_of_plane(frame.parts):
            raise ModelError(
                "ideas.lever_arms needs a load across the plane, such as fz or qz. "
                "For loads in the plane, use ideas.cut(s)."
            )
        self.outcome, self.route = Outcome(solve_frame(frame)), MemberRoute(frame, frame.members)
        self.plan = self.outcome.sketch.view(oblique=False)
        self.controls = [self.route.control("section", 0.25)]
        self.dimensions = {MT: "F L", MB: "F L", "F": "F", BENDING: "L", TORSION: "L"}

    def sight(self, *values: float) -> Sight:
        fields, (member, at) = self.outcome.numeric, self.route.place(*values)
        shear, torque, moment = forces_at(self.outcome, OUT_OF_PLANE, member, at).values()
        # The forces on either side have one line of action. The side with no support has only loads.
        body, held = behind(fields.frame, member), set(fields.frame.supported)
        is_behind = body is not None and held.isdisjoint(body.nodes)
        readings = {MT: torque, MB: moment, "F": abs(shear)}
        arms = complex(-moment / shear, torque / shear) if shear else None
        notes = list(fields.notes)
        if arms is not None:
            readings |= {BENDING: abs(arms.real), TORSION: abs(arms.imag)}
        if body is None:
            notes.append(
                "In a closed loop, F is the force through the section, moved to where it has the section's "
                "two moments."
            )
        elif not is_behind and not held <= set(body.nodes):
            notes.append(
                "There are supports on both sides, so F is the resultant of the loads and the reactions "
                "ahead of the section."
            )
        levers = Levers(
            self.outcome, self.plan, member, at, -shear if is_behind else shear, torque, moment, arms
        )
        return Sight(partial(levers_picture, levers), readings, notes)
