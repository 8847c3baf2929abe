"""Centres of rotation that come into line as a support or a hinge is moved, and the motion that follows."""

from functools import partial

from scienza.classroom.ideas.idea import Control, Idea, Sight
from scienza.drawing.ideas.centers import held_picture, moving_picture
from scienza.drawing.structures.sketch import sketch_of
from scienza.mechanics.bodies import Dissection
from scienza.mechanics.centers import Linkage
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.frame import Frame
from scienza.readings.obstacles import nearest_obstacle

DISTANCE = "distance from alignment"


class AligningCenters(Idea):
    def __init__(self, frame: Frame) -> None:
        self.sketch, self.statics = sketch_of(frame), FreeBodies(Dissection(frame))
        self.linkage = Linkage(self.statics) if self.statics.mechanisms else None
        self.obstacle = None if self.linkage else nearest_obstacle(self.statics)
        self.miss = 0.0 if self.linkage else self.obstacle and self.obstacle.distance
        self.controls = [Control("push", -1, 1, 0.6)]
        self.dimensions = {DISTANCE: "L"}

    def sight(self, *values: float) -> Sight:
        readings = {} if self.miss is None else {DISTANCE: abs(self.miss)}
        readings |= {"mechanisms": self.statics.mechanisms, "redundancy": self.statics.redundancy}
        if self.linkage:
            return Sight(partial(moving_picture, self.linkage, values[0]), readings)
        return Sight(partial(held_picture, self.sketch, self.obstacle), readings)
