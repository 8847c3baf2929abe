"""The force method as a gap that one redundant closes.

The released structure under any X₁ is the real one, plus a multiple of the shape that a unit distortion along
X₁ gives it. So any other redundant stays compatible by itself, as if its constraint were left in place.
"""

from functools import partial
from typing import Any

from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.least_work import self_stresses
from scienza.arithmetic.ties import grade
from scienza.binding.structures.frame import frame_in
from scienza.binding.structures.redundants import read_keys, redundant_of
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.ideas.idea import Control, Idea, Sight, rounded_out
from scienza.classroom.ideas.models import carried, marked
from scienza.drawing.ideas.gap import Opening, gap_picture
from scienza.drawing.ideas.pieces import mixed, moves_of
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.released import Released
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.sketch import loaded_only_by
from scienza.drawing.traces import Trace, peak_of
from scienza.errors import ModelError
from scienza.mechanics.fields import Fields
from scienza.mechanics.force_method import Primary, Statics
from scienza.mechanics.frame import Frame
from scienza.mechanics.influence import Distortion
from scienza.mechanics.model import PointLoad
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.redundants import Redundant
from scienza.mechanics.solver import PlaneSolution
from scienza.messages import as_typed

ETA_10, ETA_11 = subscript("η", "10"), subscript("η", "11")


class ClosingGap(Idea):
    needs_rigidity = True

    def __init__(self, frame: Frame, key: Any) -> None:
        redundant = _chosen(solve_frame(frame).solved[IN_PLANE], key)
        if redundant.at is not None:
            frame = marked(frame, redundant.key[0], frame.arithmetic.estimate(redundant.at))
        self.real = Outcome(solve_frame(frame))
        solved = self.real.numeric.solved[IN_PLANE]
        self.redundant = redundant_of(solved.assembly, redundant.key)
        self.released = Released(solved.assembly, [self.redundant], 1)
        self.others = solved.redundancy - 1
        distortion = Distortion(_unloaded(frame), redundant.key[0], redundant.key[1], redundant.at)
        work = distortion.work
        bent = PlaneSolution(distortion.assembly, work, work.forces, [])
        self.unit = Outcome(Fields(distortion.frame, {IN_PLANE: bent}))
        self.flexibility = -1 / _value(self.redundant, bent)
        self.closing = _value(self.redundant, solved, loaded=True)
        self.is_couple = redundant.key[1] in ("m", "kr", "M")
        force, motion = ("F L", "rad") if self.is_couple else ("F", "L")
        scale = self.real.numeric.scale("M" if self.is_couple else "T")
        if abs(self.closing) < 1e-9 * scale:
            self.closing = 0.0
        reach = scale or 1.0
        ends = (min(0, 2 * self.closing), max(0, 2 * self.closing)) if self.closing else (-reach, reach)
        low, high = rounded_out(*ends)
        self.controls = [Control("X1", low, high, 0.0 if self.closing else high, force, self.closing)]
        self.dimensions = {
            "gap": motion,
            ETA_10: motion,
            ETA_11: f"{motion}/({force})" if self.is_couple else "L/F",
        }
        self.force = "M" if peak_of(self.unit.traces("M")) or peak_of(self.real.traces("M")) else "N"
        self.shapes = moves_of(self.real), self._distorted()

    def _distorted(self) -> list[Trace]:
        """The shape under the unit distortion, with the jump that it makes in a member."""
        (member, force, *_), at, sketch = self.redundant.key, self.redundant.at, self.unit.sketch
        traces = moves_of(self.unit)
        for i, trace in enumerate(traces):
            if at is not None and trace.member == member and grade(trace.at[0] - at) >= 0:
                along = sketch.tangent(member, at)
                arms = sketch.point(member, trace.at) - sketch.point(member, at)
                jump = IN_PLANE.readings(along.real, along.imag)[force]
                traces[i] = trace._replace(values=trace.values + carried(jump, arms))
        return traces

    def _gap(self, x: float) -> float:
        return self.flexibility * (x - self.closing) + 0.0

    def _shape(self, x: float) -> list[Trace]:
        return mixed((1, self.shapes[0]), (-self._gap(x), self.shapes[1]))

    def sight(self, *values: float) -> Sight:
        (x,), (control,) = values, self.controls
        real, unit = self.real.traces(self.force), self.unit.traces(self.force)
        opening = Opening(
            self.released,
            x,
            self._gap(x),
            self.is_couple,
            self._shape(x),
            [self._shape(end) for end in (control.low, control.high)],
            self.force,
            mixed((1, real), (-self._gap(0), unit)),
            mixed((-self.flexibility, unit)),
            max(abs(control.low), abs(control.high)),
        )
        notes = list(self.real.numeric.notes)
        if self.others:
            notes.append(
                f"The structure has {self.others + 1} redundants. Only the constraint of X₁ is released "
                f"here: "
                "the others stay in place, and the diagrams and the η are those of that structure."
            )
        readings = {"gap": opening.gap, ETA_10: self._gap(0), ETA_11: self.flexibility}
        return Sight(partial(gap_picture, opening), readings, notes)


def _value(redundant: Redundant, solved: PlaneSolution, loaded: bool = False) -> float:
    terms = (c * (loaded if j is CONSTANT else solved.forces[j]) for j, c in redundant.row.items())
    return solved.assembly.arithmetic.estimate(sum(terms))


def _chosen(solved: PlaneSolution, key: Any) -> Redundant:
    """The student's redundant, or else the first of a teacher's that can open a gap."""
    assembly, statics = solved.assembly, Statics(solved.assembly)
    if not statics.free:
        raise ModelError(
            "ideas.gap needs a redundant structure, and this one is statically determinate: "
            "with a constraint released it would be a mechanism. Add a support, or use ideas.cut(s)."
        )
    given = [] if key is None else read_keys(assembly.frame, key, [IN_PLANE])
    if key is not None and len(given) != 1:
        raise ModelError('ideas.gap releases one redundant, as in redundant=("B", "fy").')
    choices = [redundant_of(assembly, each) for each in given] or statics.completion()
    if given and not statics.independent(choices):
        Primary(statics, choices)  # it says why this is no redundant, and which would be one
    rigid = self_stresses(assembly.arithmetic, assembly.system, solved.work.rigid)
    for choice in choices:
        if not any(_takes_part(solved, choice, state) for state in rigid):
            return choice
    raise ModelError(
        f"Only rigid members resist {as_typed(choices[0].key)}, so it opens no gap. "
        "Give them an EA, or choose another redundant."
    )


def _takes_part(solved: PlaneSolution, redundant: Redundant, state: Any) -> bool:
    sizes, size = solved.assembly.system.force_sizes, solved.assembly.arithmetic.size
    scale = max(size(x) / sizes[j] for j, x in state.items())
    shares = {j: c for j, c in redundant.row.items() if j is not CONSTANT}
    value = sum(c * state.get(j, 0) for j, c in shares.items())
    return size(value) > 1e-9 * scale * sum(size(c) * sizes[j] for j, c in shares.items())


def _unloaded(frame: Frame) -> Frame:
    """With the same pieces, so that its diagrams are sampled alike."""
    number = frame.arithmetic.estimate
    marks = [
        PointLoad(name, number(t)) for name, member in frame.members.items() for t in member.breaks[1:-1]
    ]
    return frame_in(loaded_only_by(frame.parts, marks), frame.arithmetic)
