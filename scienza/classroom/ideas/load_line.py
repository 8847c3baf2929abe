"""A vertical force on any line: the section twists, unless that line passes through the shear centre."""

from functools import partial

from scienza.arithmetic.ties import exceeds
from scienza.binding.sections.body import DrawnBody
from scienza.classroom.ideas.idea import Control, Idea, Sight, round_start, rounded_out
from scienza.classroom.watching import Values
from scienza.drawing.ideas.shear_center import MT, Eccentric, eccentric_picture
from scienza.readings.shear import ShearReading

FORCE = {"V": "F"}
ARM = "distance from S"


class LoadLine(Idea):
    """The force V points down, and is 1 unless it is given."""

    def __init__(self, body: DrawnBody, values: Values) -> None:
        self.force, self.is_given = values.get("V", 1.0), "V" in values
        self.shear = ShearReading(body, 0.0, -float(self.force))
        self.center, centroid = (
            float(body.as_given(point)[0]) for point in (body.shear_center, body.centroid)
        )
        sketch = body.layout.sketch
        across = [self.center, *(sketch.outline.real.ravel() + sketch.origin.real)]
        low, high = rounded_out(min(across) - 0.1 * body.size, max(across) + 0.1 * body.size)
        # The centroid is where a student expects no twist.
        is_apart = exceeds(abs(centroid - self.center), 0.05 * (high - low))
        start = centroid if is_apart else round_start(self.center + 0.2 * (high - low), high - low)
        self.controls = [Control("line", low, high, start, "L", self.center)]
        self.dimensions = {MT: "F L", ARM: "L"}

    def sight(self, *values: float) -> Sight:
        (line,), (control,) = values, self.controls
        arm = line - self.center
        reach = max(self.center - control.low, control.high - self.center)
        eccentric = Eccentric(self.shear, self.force, arm, reach)
        notes = [] if self.is_given else ["Taking V = 1."]
        return Sight(
            partial(eccentric_picture, eccentric), {MT: 0.0 - self.force * arm, ARM: abs(arm)}, notes
        )
