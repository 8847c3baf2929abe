"""The two constants of the second integration: one shifts the deflected beam, and the other tilts it."""

from functools import partial

from scienza.arithmetic.ties import exceeds
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.ideas.idea import Control, Idea, Sight, round_start, rounded_out
from scienza.drawing.ideas.constants import Miss, TrialCurve, constants_picture
from scienza.drawing.ideas.pieces import mixed
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.traces import peak_of
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.saviotti import integrate
from scienza.mechanics.spans import Beam

LARGEST = "largest miss"


class FreeConstants(Idea):
    """They are v and φ at the left end. Those of the later spans keep the jumps that the real beam has."""

    needs_rigidity = True

    def __init__(self, frame: Frame) -> None:
        try:
            beam = Beam(frame)
        except ModelError:
            raise ModelError(
                "ideas.constants needs one straight beam, with its members end to end. "
                "For a frame or an arch, use ideas.slices(s, node)."
            ) from None
        self.outcome, bent, first = Outcome(solve_frame(frame)), integrate(beam), beam.spans[0]
        if bent.leaves_free("v", "rotation"):
            raise ModelError(
                "ideas.constants needs a beam whose supports hold it still. This one can move freely."
            )
        sketch, number = self.outcome.sketch, frame.arithmetic.estimate
        self.axis, self.origin = complex(*map(number, beam.axis)), sketch.nodes[beam.stations[0].name]
        self.v = mixed(
            (-self.axis.imag, self.outcome.traces("ux")), (self.axis.real, self.outcome.traces("uy"))
        )
        self.reach = max(abs(node - self.origin) for node in sketch.nodes.values())
        self.sag = peak_of(self.v)
        if not self.sag:
            raise ModelError("ideas.constants needs a beam that deflects. Give it a load across its axis.")
        v, turn = (
            0.0 if abs(x := number(bent.at_end(name, first, 0))) < 1e-9 * scale else x
            for name, scale in (("v", self.sag), ("rotation", self.sag / self.reach))
        )
        tilt = max(self.sag / self.reach, 1.1 * abs(turn))
        self.extent = max(2 * self.sag, tilt * self.reach)
        self.true = v, turn
        # Each must be seen to be wrong at first.
        first_v = round_start(v + self.sag / 2, self.sag)
        first_turn = round_start(turn + tilt / 2, tilt) if exceeds(0.3 * tilt, abs(turn)) else 0.0
        self.controls = [
            Control("v1", *rounded_out(v - self.sag, v + self.sag), first_v, "L", v),
            Control("phi1", *rounded_out(turn - tilt, turn + tilt), first_turn, "rad", turn),
        ]
        self.held = [
            (node, bool(direction[2]))
            for node, direction, *_ in frame.restraints()
            if direction[2] or abs((complex(*map(number, direction[:2])) / self.axis).imag) > 1e-9
        ]
        self.held = list(dict.fromkeys(self.held))
        self.dimensions = {LARGEST: "L"} | {_label(*each): "rad" if each[1] else "L" for each in self.held}
        self.has_jumps = any(member.joints for member in frame.members.values())
        self.is_redundant = not bent.determinate

    def sight(self, *values: float) -> Sight:
        shift, tilt = (value - true for value, true in zip(values, self.true, strict=True))
        sketch = self.outcome.sketch
        misses = [
            Miss(node, turns, tilt if turns else shift + tilt * abs(sketch.nodes[node] - self.origin))
            for node, turns in self.held
        ]
        misses = [m if m.turns or abs(m.size) > 1e-9 * self.sag else m._replace(size=0.0) for m in misses]
        # A wrong slope at a clamp is measured by how far it takes the end of the beam.
        largest = max(abs(miss.size) * (self.reach if miss.turns else 1) for miss in misses)
        readings = {LARGEST: largest} | {_label(miss.node, miss.turns): miss.size for miss in misses}
        curve = TrialCurve(self.outcome, self.axis, self.origin, self.v, shift, tilt, misses, self.extent)
        notes = list(self.outcome.numeric.notes)
        if any(miss.turns for miss in misses):
            notes.append(
                "In the largest miss, a wrong rotation counts as that angle times the beam's length."
            )
        if self.has_jumps:
            notes.append("Each release has a constant of its own, which is kept at its true value here.")
        if self.is_redundant:
            notes.append(
                "The beam is redundant. The constants of T and M are kept at their true values here."
            )
        return Sight(partial(constants_picture, curve), readings, notes)


def _label(node: str, turns: bool) -> str:
    return f"miss of {'φ' if turns else 'v'} at {node}"
