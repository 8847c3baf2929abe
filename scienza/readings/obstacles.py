"""Why a structure does not move: a centre of rotation that is not where its constraints would have it.

Each constraint puts the relative centre of two bodies at a spot or on a line, and the centres of three bodies
lie in one line. Two bodies whose clues contradict each other move as one, and the search goes on with that.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from scienza.mechanics.centers import GROUND, Clue, Hold, Linkage, Pair, alignments, ordered
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.planes import Triple

MOST_BODIES = 10
CLOSE = 1e-11


class Obstacle(NamedTuple):
    """The centre of a `pair` misses a `clue` by a signed distance, or at infinity by none.

    Spots are (x, y, 1) from the first node, or (x, y, 0) at infinity. `reasons` give each of the `centers`.
    """

    pair: Pair
    clue: Clue
    distance: float | None
    centers: dict[Pair, Triple]
    reasons: dict[Pair, list[Clue]]
    body_of: dict[str, int]


class _LooseBodies(Linkage):
    """Every rigid body on its own, whether or not it can move."""

    def _join(self, members: list[str], motions: list[Triple], new: int) -> None:
        self.motions[new] = motions
        self.body_of |= dict.fromkeys(members, new)

    def _clue(self, node: str, first: Hold, second: Hold) -> Clue | None:
        clue = super()._clue(node, first, second)
        if clue and clue.kind == "hinge" and first.couple and second.couple:
            return Clue("clamp", (), node)
        return clue


def nearest_obstacle(statics: FreeBodies) -> Obstacle | None:
    """Of a structure in floats that is no mechanism. A centre off a line is told before two at two places."""
    if len(statics.cut.bodies) > MOST_BODIES:
        return None
    found = list(_ClueSearch(statics).obstacles())
    return min(found, key=lambda each: (len(each.clue.spots) == 1, _size(each.distance)), default=None)


def _size(distance: float | None) -> float:
    return np.inf if distance is None else float(f"{abs(distance):.9g}")


class _ClueSearch:
    def __init__(self, statics: FreeBodies) -> None:
        self.loose, self.length = _LooseBodies(statics), statics.length
        self.group = {body: body for body in self.loose.motions}  # the first of those that it moves with

    def obstacles(self) -> Iterator[Obstacle]:
        for pair, clues in self.loose.constraints.items():
            if any(clue.kind == "clamp" for clue in clues):
                self._merge(pair)
        while obstacle := self._first():
            yield obstacle
            self._merge(obstacle.pair)

    def _merge(self, pair: Pair) -> None:
        kept, gone = ordered(*(self.group[body] for body in pair))
        self.group = {body: kept if group == gone else group for body, group in self.group.items()}

    def _first(self) -> Obstacle | None:
        """Centres are found one at a time, until one contradicts a clue."""
        given: dict[Pair, list[Clue]] = defaultdict(list)
        for (i, j), clues in self.loose.constraints.items():
            if self.group[i] != self.group[j]:
                given[ordered(self.group[i], self.group[j])] += clues
        bodies = sorted(set(self.group.values()))
        pairs = sorted(combinations(bodies, 2), key=lambda pair: (GROUND not in pair, pair not in given))
        centers: dict[Pair, Triple] = {}
        reasons: dict[Pair, list[Clue]] = {}
        settled = [(pair, self._settled(given[pair])) for pair in pairs]
        while settled := [(pair, reason) for pair, reason in settled if reason]:
            for pair, reason in settled:
                centers[pair], reasons[pair] = self._spot(reason), reason
            clues_of = {
                pair: [*given[pair], *alignments(pair, bodies, centers, self._coincide)] for pair in pairs
            }
            misses = [
                (pair, clue, self._distance(centers[pair], clue))
                for pair in reversed(centers)
                for clue in clues_of[pair]
                if not self._fits(centers[pair], clue)
            ]
            if misses:
                body_of = {name: self.group[body] for name, body in self.loose.body_of.items()}
                miss = min(misses, key=lambda m: (m[1].kind == "alignment", m[2] is None, GROUND in m[0]))
                return Obstacle(*miss, centers, reasons, body_of)
            rest = ((pair, self._settled(clues_of[pair])) for pair in pairs if pair not in centers)
            settled = [each for each in rest if each[1]][:1]
        return None

    def _coincide(self, first: Triple, second: Triple) -> bool:
        return self._are_one(self._vector(first), self._vector(second))

    def _settled(self, clues: list[Clue]) -> list[Clue]:
        """One spot, or two different lines: if it can be, two that are not parallel."""
        if spots := [clue for clue in clues if len(clue.spots) == 1]:
            return spots[:1]
        crossing = [
            [a, b] for a, b in combinations(clues, 2) if not self._are_one(self._line(a), self._line(b))
        ]
        return min(crossing, key=lambda two: not self._spot(two)[2], default=[])

    def _vector(self, spot: Triple) -> Any:
        x, y, is_finite = np.array(spot, float)
        vector = np.array([x, y, is_finite * self.length])
        return vector / np.linalg.norm(vector)

    def _line(self, clue: Clue) -> Any:
        line = _cross(*map(self._vector, clue.spots))
        return line / np.linalg.norm(line)

    def _are_one(self, first: Any, second: Any) -> bool:
        return bool(np.abs(_cross(first, second)).max() < CLOSE)

    def _spot(self, reason: list[Clue]) -> Triple:
        if len(reason) == 1:
            return reason[0].spots[0]
        x, y, w = _cross(*map(self._line, reason))
        return (x * self.length / w, y * self.length / w, 1) if abs(w) > CLOSE * np.hypot(x, y) else (x, y, 0)

    def _fits(self, spot: Triple, clue: Clue) -> bool:
        if len(clue.spots) == 1:
            return self._coincide(spot, clue.spots[0])
        return bool(abs(self._vector(spot) @ self._line(clue)) < CLOSE)

    def _distance(self, spot: Triple, clue: Clue) -> float | None:
        x, y, is_finite = np.array(spot, float)
        if not (is_finite and any(each[2] for each in clue.spots)):
            return None
        if len(clue.spots) == 1:
            return float(np.hypot(*(np.array(clue.spots[0][:2], float) - (x, y))))
        a, b, c = self._line(clue)
        return float((a * x + b * y + c * self.length) / np.hypot(a, b))


def _cross(u: Any, v: Any) -> Any:
    """numpy's own takes many times as long on three numbers."""
    return np.array([u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]])
