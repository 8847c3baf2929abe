"""What a method for sections is given."""

from collections.abc import Mapping

from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.sections.base import Section
from scienza.sections.body import Body
from scienza.sections.midlines import Vector
from scienza.sections.network import Network

MOST_WALLS = 400


def analysed(
    method: str, section: object, loads: list[Value], values: Mapping[str, Value], in_floats: bool = False
) -> tuple[Network, list[Value]]:
    if not isinstance(section, Section):
        raise ModelError(f"{method} needs a ThinSection or a CellTable, not a {type(section).__name__}.")
    network, loads = section._loaded(loads, values, in_floats)
    if in_floats and network.arithmetic.exact:
        raise ModelError(
            f"{method} works in numbers. Give each symbol of the section a value, as in "
            f"{method}(section, Mt, G, t=0.01), or use reduced_system, which keeps symbols."
        )
    if len(network.names) > MOST_WALLS:
        raise ModelError(
            f"{method} writes out every wall, and takes up to {MOST_WALLS}. For this section of "
            f"{len(network.names)}, ask the section itself: torsion(Mt, G) or shear(Vx, Vy)."
        )
    return network, loads


def as_body(method: str, network: Network, instead: str = "Draw the section as a ThinSection.") -> Body:
    if not isinstance(network, Body):
        raise ModelError(f"{method} needs nodes and their coordinates, which a CellTable lacks. {instead}")
    return network


def as_given(body: Body, point: Vector) -> tuple[Value, ...]:
    """A point in the user's coordinates. A body measures from its first node."""
    return tuple(body.result(c + origin, body.size) for c, origin in zip(point, body.origin, strict=True))
