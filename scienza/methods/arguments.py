"""What a worked method is given: a structure, and positions on it."""

from collections.abc import Mapping

from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.structures.assembly import check_couples, check_members
from scienza.structures.frame import Frame
from scienza.structures.model import Structure
from scienza.structures.parts import Parts
from scienza.structures.rounding import check_rounded_geometry
from scienza.structures.slips import vetted
from scienza.structures.solution import Solution


def parts_of(s: object, method: str) -> Parts:
    """The description of a structure, or an explanation if `s` is something else, such as its solution."""
    if not isinstance(s, Structure):
        raise ModelError(
            f"{method} needs the Structure itself, but was given a {type(s).__name__}. "
            f"Write {method}(s, ...), with no solve()."
        )
    return s._parts


def frame_in_plane(s: object, method: str, values: Mapping[str, Value]) -> Frame:
    """The structure at these values, for a method that knows only loads in the plane."""
    frame = vetted(parts_of(s, method), values)
    check_members(frame)
    if frame.is_loaded_out_of_plane:
        raise ModelError(
            f"{method} works in the plane, and this structure is loaded out of it. "
            "Use composition(s, node) for a node's motion, or s.solve()."
        )
    check_couples(frame)
    check_rounded_geometry(frame)
    return frame


def solved(s: object, method: str, values: Mapping[str, Value]) -> Solution:
    """The solver vets the model, so that a method refuses the same faults in the same words."""
    return Solution(vetted(parts_of(s, method), values))
