"""A worked method whose result is the motion of a node."""

from scienza.methods.document.steps import Worked
from scienza.structures.records import Displacement


def _component(name: str) -> property:
    return property(lambda self: getattr(self.displacement, name), doc=f"{name} of the node.")


class Moved(Worked):
    """`ux`, `uy` and `rotation` are the node's; out of the plane, `uz`, `rx` and `ry`."""

    displacement: Displacement
    ux = _component("ux")
    uy = _component("uy")
    rotation = _component("rotation")
    uz = _component("uz")
    rx = _component("rx")
    ry = _component("ry")
