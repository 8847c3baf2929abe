"""The thrust line of an arch for any thrust H. It lies M/H above the axis, so M is H times that distance."""

from functools import partial

import numpy as np

from scienza.arithmetic.ties import exceeds
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.ideas.idea import Control, Idea, Sight, round_start, rounded_out
from scienza.drawing.ideas.pieces import mixed
from scienza.drawing.ideas.thrust import ThrustLine, thrust_line_picture
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.traces import notables, peak_of
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.graphs import walk

LARGEST, DISTANCE = "largest |M|", "distance of the line there"


class TrialThrust(Idea):
    """Another thrust is the true one plus a pair of forces along the chord, which the feet balance."""

    def __init__(self, frame: Frame) -> None:
        self.outcome, (self.senses, self.feet) = Outcome(solve_frame(frame)), _arch(frame)
        sketch = self.outcome.sketch
        left, right = (sketch.nodes[foot] for foot in self.feet)
        N, T, self.moments = ([t for t in self.outcome.traces(f) if t.member in self.senses] for f in "NTM")
        pushes = np.concatenate(
            [
                -self.senses[n.member] * ((n.values - 1j * t.values) * sketch.tangent(n.member, n.at)).real
                for n, t in zip(N, T, strict=True)
            ]
        )
        self.thrust, noise = float(pushes.mean()), 1e-8 * self.outcome.numeric.scale("N")
        if np.ptp(pushes) > noise:
            raise ModelError(
                "ideas.thrust needs one thrust all along the arch: vertical loads, and supports or a tie "
                'only at its two ends. For other loads, use s.solve().plot("thrust").'
            )
        if self.thrust <= noise or right.real - left.real < 1e-9 * sketch.size:
            raise ModelError(
                "ideas.thrust needs an arch that pushes on its supports or pulls on its tie, and this one "
                "does not. Load it downwards, and hold both its ends from spreading."
            )
        slope = (right - left).imag / (right - left).real
        arms = [(trace, sketch.point(trace.member, trace.at) - left) for trace in self.moments]
        self.heights = [t._replace(values=self.senses[t.member] * (z.imag - slope * z.real)) for t, z in arms]
        low, high = rounded_out(0.6 * self.thrust, 2 * self.thrust)
        low = low if exceeds(low, 0.4 * self.thrust) else round_start(0.6 * self.thrust, self.thrust)
        self.controls = [Control("H", low, high, round_start(1.6 * self.thrust, high), "F", self.thrust)]
        self.dimensions = {LARGEST: "F L", DISTANCE: "L"}
        self.hinges = [
            (member.node(end), name, end)
            for name, member in frame.members.items()
            for end, force in member.releases
            if name in self.senses and force == "M" and member.node(end) not in self.feet
        ]

    def sight(self, *values: float) -> Sight:
        (thrust,) = values
        if thrust <= 0:
            raise ModelError("The thrust must be above zero: the line lies M/H from the axis.")
        moments = mixed((1, self.moments), (self.thrust - thrust, self.heights))
        largest = next(iter(notables(moments, peak_of(moments))), None)
        is_true = thrust == self.thrust
        line = ThrustLine(
            self.outcome.sketch, self.senses, self.feet, thrust, moments, largest, is_true, self.hinges
        )
        size = abs(largest.value) if largest else 0.0
        notes = list(self.outcome.numeric.notes)
        ends = [(name, end) for foot in self.feet for name, end in self.outcome.numeric.frame.ends[foot]]
        if any(self.outcome.numeric.result("M", self.outcome.value("M", *end)) for end in ends):
            notes.append("The moments at the two ends are kept at their true values here.")
        if not self.hinges:
            notes.append(
                "With no hinge to pass through, equilibrium allows any thrust. The true one is that at which "
                "the bent arch still fits between its ends."
            )
        return Sight(partial(thrust_line_picture, line), {LARGEST: size, DISTANCE: size / thrust}, notes)


def _arch(frame: Frame) -> tuple[dict[str, int], tuple[str, str]]:
    """Each member but the bars, with 1 if it runs from the left foot towards the right one; and the feet."""

    def links(node: str) -> list[tuple[str, str]]:
        return [link for link in frame.links(node) if frame.members[link[0]].part.kind != "bar"]

    feet = [node for node in frame.nodes if len(links(node)) == 1]
    feet.sort(key=lambda node: frame.arithmetic.estimate(frame.nodes[node][0]))
    senses = {
        name: 1 if frame.members[name].node(0) == near else -1 for name, near, *_ in walk(feet[:1], links)
    }
    beams = sum(member.part.kind != "bar" for member in frame.members.values())
    if len(feet) != 2 or len(senses) != beams or any(len(links(node)) > 2 for node in frame.nodes):
        raise ModelError(
            "ideas.thrust needs an arch or a portal: one chain of members from foot to foot, "
            "with any tie made by bar()."
        )
    return senses, (feet[0], feet[1])
