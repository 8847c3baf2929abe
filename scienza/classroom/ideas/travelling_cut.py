"""A cut that travels along the members: the free body behind it, and the diagrams so far."""

from functools import partial

from scienza.binding.structures.solving import solve_frame
from scienza.classroom.ideas.idea import Idea, Sight
from scienza.classroom.ideas.models import forces_at
from scienza.classroom.ideas.route import MemberRoute
from scienza.drawing.ideas.cut import CutBody, cut_body_picture
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.traces import peak_of
from scienza.drawing.units import dimension_of
from scienza.mechanics.bodies import RigidBody
from scienza.mechanics.frame import Frame
from scienza.mechanics.graphs import walk
from scienza.mechanics.planes import IN_PLANE

CLOSED = "One cut does not part a closed loop, so this member is cut at its first node too."


class TravellingCut(Idea):
    def __init__(self, frame: Frame) -> None:
        self.outcome, self.route = Outcome(solve_frame(frame)), MemberRoute(frame, frame.members)
        self.controls = [self.route.control("cut", 0.4)]
        is_truss = all(member.part.kind == "bar" for member in frame.members.values())
        self.dimensions = {f: dimension_of(f) for f in ("NTM" if is_truss else "MTN")} | {"x": "L"}
        acting = [force for force in IN_PLANE.forces if peak_of(self.outcome.traces(force))]
        self.shown = [f for f in IN_PLANE.forces if f in acting or f in ("N" if is_truss else "TM")]

    def sight(self, *values: float) -> Sight:
        fields, (member, at) = self.outcome.numeric, self.route.place(*values)
        forces = partial(forces_at, self.outcome, IN_PLANE, member)
        body = behind(fields.frame, member)
        cut = CutBody(self.outcome, member, at, forces(at), body, None if body else forces(0), self.shown)
        notes = [*fields.notes, *([] if body else [CLOSED])]
        readings = {**cut.forces, "member": member, "x": at * self.route.lengths[member]}
        return Sight(partial(cut_body_picture, cut), readings, notes)


def behind(frame: Frame, member: str) -> RigidBody | None:
    """All that is joined to a member's first node. None if that reaches round to its second."""
    start, end = (frame.members[member].node(each) for each in (0, 1))
    crossed = list(walk([start], lambda node: [link for link in frame.links(node) if link[0] != member]))
    nodes = list(dict.fromkeys([start, *(far for _, _, far, _ in crossed)]))
    return None if end in nodes else RigidBody([name for name, *_ in crossed], nodes)
