"""A way along members or walls, and the place that is reached after some distance."""

from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

from scienza.arithmetic.plain import plain
from scienza.arithmetic.ties import exceeds
from scienza.classroom.ideas.idea import Control, round_start
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.shapes import Parabola

Stage = TypeVar("Stage")


class Route(Generic[Stage]):
    """
    >>> Route({"AB": 4.0, "BC": 2.0}).place(5.0)
    ('BC', 0.5)
    """

    def __init__(self, lengths: Mapping[Stage, float]) -> None:
        self.lengths, self.total = lengths, float(f"{sum(lengths.values()):.12g}")

    def control(self, name: str, share: float) -> Control:
        """A slider that starts at about this share of the way."""
        return Control(name, 0, self.total, round_start(share * self.total, self.total), "L", travels=True)

    def place(self, distance: float) -> tuple[Stage, float]:
        """The member or the wall, and the share of it that is passed. A node belongs to the one before it."""
        if distance < 0 or exceeds(distance, self.total):
            raise ModelError(
                f"The way runs from 0 to {plain(self.total)}, and does not reach {plain(distance)}."
            )
        *firsts, last = self.lengths
        for stage in firsts:
            if not exceeds(distance, self.lengths[stage]):
                break
            distance -= self.lengths[stage]
        else:
            stage = last
        share = distance / self.lengths[stage]
        return stage, 1.0 if share > 1 - 1e-9 else share


class MemberRoute(Route[str]):
    """Each member from its first node. On a parabola the distance is horizontal, as its positions are."""

    def __init__(self, frame: Frame, names: Iterable[str]) -> None:
        self.frame, members = frame, [frame.members[name] for name in names]
        lengths = {m.name: m.shape.chord[0] if isinstance(m.shape, Parabola) else m.length for m in members}
        super().__init__({name: abs(frame.arithmetic.estimate(length)) for name, length in lengths.items()})

    def place(self, distance: float) -> tuple[str, float]:
        """A section that misses a load only by rounding is at that load."""
        name, at = super().place(distance)
        breaks = map(self.frame.arithmetic.estimate, self.frame.members[name].breaks)
        return name, next((t for t in breaks if abs(t - at) < 1e-9), at)
