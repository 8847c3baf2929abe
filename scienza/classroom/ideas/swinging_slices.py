"""One slice at a time: its strain swings all that lies beyond it, and the swings add up to the motion."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from scienza.arithmetic.choice import check_known
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.ideas.idea import Control, Idea, Sight
from scienza.classroom.ideas.models import carried
from scienza.drawing.ideas.pieces import mixed, moves_of
from scienza.drawing.ideas.slices import UX, UY, Swing, Swings, swings_picture
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.sketch import evenly
from scienza.drawing.traces import Trace
from scienza.errors import ModelError
from scienza.mechanics.arc_integrals import strains
from scienza.mechanics.composition import Motion, Motions, along, own_causes
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import AXES, IN_PLANE
from scienza.readings.slices import Slice, SliceSums

ABOUT = 24  # slices in all
MOST_MEMBERS = 24


class SwingingSlices(Idea):
    """The slices are those of `composition(s, node).slices(n)`, each with the strain of its middle."""

    needs_rigidity = True

    def __init__(self, frame: Frame, node: str) -> None:
        check_known(node, frame.nodes, "node")
        if len(frame.members) > MOST_MEMBERS:
            raise ModelError(
                f"ideas.slices takes up to {MOST_MEMBERS} members. Use composition(s, {node!r})."
            )
        self.outcome, self.node = Outcome(solve_frame(frame)), node
        self.sketch, self.motions = self.outcome.sketch, Motions(self.outcome.numeric.solved[IN_PLANE])
        self.n = 2 * max(2, min(6, ABOUT // (2 * len(frame.members))))
        self.at = evenly(4 * self.n)
        sums, walk = SliceSums({IN_PLANE: self.motions}, node, self.n), self.motions.walk
        self.starts = {name: self._resolved(walk.ends[name, 0]) for name in frame.members}
        self.swings = [
            self._swing(name, each)
            for (_, name), table in sums.tables.items()
            for each in (table if walk.legs[name].forwards else table[::-1])
        ]
        if not self.swings:
            raise ModelError(
                f"No slice moves {node}: it is held, or nothing between it and the supports is strained. "
                "Choose another node, or load the structure."
            )
        self.given = complex(*(float(sums.from_supports(name)) for name in ("ux", "uy")))
        self.given_shape = list(self._given_shape())
        fields = self.outcome.numeric
        self.exact = complex(*(float(fields.result(u, fields.node_motion(u, node))) for u in ("ux", "uy")))
        self.names = [UY, UX] if abs(self.exact.imag) >= (1 - 1e-9) * abs(self.exact.real) else [UX, UY]
        moves = [self.exact, *(swing.move for swing in self.swings)]
        size = max(map(abs, moves))
        if all(abs(move.real if self.names[1] == UX else move.imag) < 1e-10 * size for move in moves):
            del self.names[1]
        self.controls = [Control("slice", 1, len(self.swings), (len(self.swings) + 2) // 3, whole=True)]
        labels = [words.format(name) for words in ("{} so far", "Δ{}", "exact {}") for name in self.names]
        self.dimensions = dict.fromkeys(labels, "L") | {"Δφ": "rad"}

    def _resolved(self, motion: Motion) -> list[Any]:
        return [self.motions.equations.resolved(along(motion, axis)) for axis in AXES]

    def _swing(self, name: str, each: Slice) -> Swing:
        sketch, state = self.sketch, self.motions.state.member(name)
        middle = self.motions.arithmetic.estimate(each.middle)
        index, tangent = state.member.piece_at(each.middle), complex(sketch.tangent(name, middle))
        piece, readings = state.member.pieces[index], IN_PLANE.readings(tangent.real, tangent.imag)
        strained = {
            f: piece.interval.at(x, each.middle) * each.length
            for f, x in strains(piece, state.forces[index]).items()
        }
        # How the face ahead moves from the face behind, and so the walk's far end from its near one.
        jump: Any = sum(np.array(readings[force], float) * x for force, x in strained.items())
        point, leg = sketch.place(name, middle), self.motions.walk.legs[name]
        onwards, arm = jump if leg.forwards else -jump, sketch.nodes[leg.far] - point
        far = IN_PLANE.carry(tuple(onwards), arm.real, arm.imag)
        own = defaultdict(float, zip(own_causes(name), far, strict=True))
        shape = []
        for other, rows in self.starts.items():
            points = sketch.point(other, self.at)
            moves = carried(
                [sum(c * own[cause] for cause, c in row.items()) for row in rows], points - points[0]
            )
            if other == name:
                moves = moves + carried(jump, points - point) * np.heaviside(
                    np.round(self.at - middle, 12), 0.5
                )
            shape.append(Trace(other, self.at, moves))
        move = complex(float(each.moves["ux"]), float(each.moves["uy"]))
        swung = carried(onwards, sketch.nodes[self.node] - point)
        is_plain = abs(swung - move) <= 1e-9 * abs(swung) and leg in self.motions.walk.path(self.node)
        return Swing(name, middle, 1 / self.n, float(onwards[2]) + 0.0, move, shape, is_plain)

    def _given_shape(self) -> Iterator[Trace]:
        """What needs no slices: supports and joints that give way, and misfits."""
        motions = self.motions
        for name, member in motions.frame.members.items():
            rows = [along(motions.walk.ends[name, 0], axis) for axis in AXES]
            start = [
                motions.value(row, lambda s: s.cause in ("settlement", "spring", "misfit")) for row in rows
            ]
            arms = self.sketch.point(name, self.at) - self.sketch.point(name, 0.0)
            yield Trace(name, self.at, carried(start, arms) + member.misfit_strain * arms)

    def sight(self, *values: float) -> Sight:
        if values[0] not in range(1, len(self.swings) + 1):
            raise ModelError(f"The slices are numbered from 1 to {len(self.swings)}.")
        count = int(values[0])
        done, swing = self.swings[:count], self.swings[count - 1]
        noise = 1e-10 * sum(abs(each.move) for each in self.swings)
        total = self.given + sum(each.move for each in done)
        shape = mixed((1, self.given_shape), *((1, each.shape) for each in done))
        readings = {
            words.format(name): x if abs(x := move.real if name == UX else move.imag) > noise else 0.0
            for words, move in (("{} so far", total), ("Δ{}", swing.move), ("exact {}", self.exact))
            for name in self.names
        }
        notes = list(self.outcome.numeric.notes)
        if self.given:
            notes.append("The sum starts from the motion that springs, settlements and misfits give.")
        if self.motions.redundancy:
            notes.append("The structure is redundant: some of its constraints are met only by the whole sum.")
        swings = Swings(self.sketch, self.node, self.swings, count, shape, total, moves_of(self.outcome))
        return Sight(partial(swings_picture, swings), readings | {"Δφ": swing.turn}, notes)
