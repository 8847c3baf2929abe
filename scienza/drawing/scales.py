"""How large a diagram is drawn."""

from collections.abc import Mapping, Sequence

HEADROOM = 1.4  # a live diagram opens at no less than 1/HEADROOM of its full size
STILL_ARROW, LIVE_ARROW, LEAST_ARROW = 36.0, 50.0, 13.0  # points


class Scales:
    """Alone, every diagram is drawn at full size. In a live panel each keeps the scale of a reference value.

    Loads and reactions are drawn at this share `size` of their usual one.

    >>> steady = Scales({"M": 10.0})
    >>> steady.share("M", 2.5), steady.share("M", 5.0), steady.share("M", 1e9) < 1.5
    (0.25, 0.5, True)
    """

    def __init__(self, references: Mapping[str, float] | None = None, size: float = 1.0) -> None:
        self.references, self.size = references or {}, size
        self.peaks: dict[str, float] = {}

    def share(self, quantity: str, peak: float) -> float:
        """The share of its full size at which to draw a diagram whose largest value is `peak`."""
        self.peaks[quantity] = max(peak, self.peaks.get(quantity, 0.0))
        ratio = peak / (self.references.get(quantity) or peak) if peak else 0.0
        # Past the reference a diagram still grows, but ever less, so that it never swamps the structure.
        return ratio if ratio <= 1 else 1.5 - 0.5 / ratio

    def arrow(self, force: float, peak: float) -> float:
        """The length in points of a force's arrow, in a picture whose largest force is `peak`.

        In a live panel it depends on the force alone, so that a load holds still while a reaction grows.

        >>> steady = Scales({"force": 10.0})
        >>> [round(steady.arrow(force, 150.0)) for force in (0.1, 5.0, 10.0, 15.0, 150.0)]
        [13, 25, 50, 75, 109]
        """
        self.peaks["force"] = max(peak, self.peaks.get("force", 0.0))
        if not (reference := self.references.get("force")):
            return max(LEAST_ARROW, self.size * STILL_ARROW * force / peak)
        ratio = force / reference
        return max(LEAST_ARROW, LIVE_ARROW * (ratio if ratio <= 1.5 else 2.25 - 1.125 / ratio))

    @classmethod
    def suiting(cls, trials: Sequence["Scales"]) -> "Scales":
        """Scales for the peaks met in some trial drawings, of which the first is the opening one."""
        references = {}
        for quantity in {quantity for trial in trials for quantity in trial.peaks}:
            peaks = [trial.peaks.get(quantity, 0.0) for trial in trials]
            references[quantity] = min(max(peaks), HEADROOM * peaks[0]) or max(peaks)
        return cls(references)
