"""Whether the walls are thin enough for the theory."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from scienza.arithmetic.plain import plain
from scienza.arithmetic.samples import SIZE
from scienza.arithmetic.ties import first_largest, nudged
from scienza.sections.network import Network

# A strip six times as long as it is thick has a J that is 12% above the true one.
LEAST_RATIO = 6.0
MOST_WALLS_TO_SAMPLE = 100


def complaint(network: Network, extent: float = np.inf) -> str | None:
    """A sentence on the wall that is most too thick, if any is. `extent` is the size of the whole section.

    A wall's own length is no measure, since a thin wall can be drawn in many short pieces. A wall is
    compared with the width of its cell, and with the length of all the walls that are about as thick.
    """
    estimate = network.arithmetic.estimate
    thickness, length = (np.array([*map(estimate, values)]) for values in (network.thickness, network.length))
    order = np.argsort(-thickness)
    alike = np.searchsorted(-thickness[order], -thickness / nudged(2.0), "right")
    room = np.minimum(np.cumsum(length[order])[alike - 1], extent)
    for _, area, senses in network.circuits:
        walls = list(senses)
        room[walls] = np.minimum(room[walls], 4 * estimate(area) / length[walls].sum())
    worst = first_largest(thickness / room)
    if thickness[worst] * LEAST_RATIO <= room[worst] * (1 + 1e-9):
        return None
    return (
        f"Wall '{network.names[worst]}' is too thick for thin-wall theory: "
        f"{plain(float(thickness[worst]), 3)} is more than a sixth of {plain(float(room[worst]), 3)}, the "
        "size of the part that it belongs to. Take the results as rough estimates."
    )


def thin_samples(section: Any) -> NDArray[np.bool_]:
    """The samples of the symbols at which every wall is longer than thick, and thin beside every cell."""
    everywhere = np.ones(SIZE, bool)
    if not isinstance(section, Network) or len(section.names) > MOST_WALLS_TO_SAMPLE:
        return everywhere
    samples, thin = section.arithmetic.samples, everywhere
    widths = [4 * area / sum(section.length[wall] for wall in senses) for _, area, senses in section.circuits]
    narrowest = np.min([np.inf * everywhere, *map(samples, widths)], axis=0)
    for t, l in zip(map(samples, section.thickness), map(samples, section.length), strict=True):
        thin = thin & (t <= l) & (LEAST_RATIO * t <= narrowest)
    return thin if thin.sum() >= SIZE / 50 else everywhere
