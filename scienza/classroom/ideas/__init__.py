"""The ideas of the course, each as a live picture of any model that it applies to.

Each call adds its own slider. It takes a number or a range for every symbol of the model, and `units=`, as
`explore` does. Its own slider may be given too, as in `ideas.cut(s, cut=(0, 6, 2))`.
"""

# Each call imports its own picture, so that `import scienza` loads neither matplotlib nor ipywidgets.

from functools import partial
from typing import TYPE_CHECKING, Any

from scienza.api.structure import Structure
from scienza.api.thin_section import ThinSection

if TYPE_CHECKING:
    from scienza.classroom.panel import Panel

__all__ = [
    "bredt",
    "centers",
    "constants",
    "cut",
    "gap",
    "lever_arms",
    "sectorial_area",
    "shear_center",
    "slices",
    "symmetry",
    "thrust",
    "virtual_work",
]


def centers(s: Structure, /, **ranges: Any) -> "Panel":
    """The centres of rotation of the bodies, which fall in line as a range moves a support or a hinge.

    Until they do, the picture shows by how much one of them misses its line. Then the slider `push` moves
    the mechanism.
    """
    from scienza.classroom.ideas.aligning_centers import AligningCenters
    from scienza.classroom.ideas.models import structure_panel

    return structure_panel("centers", s, AligningCenters, ranges)


def cut(s: Structure, /, **ranges: Any) -> "Panel":
    """The free body behind a cut, with N, T and M on its face, and the diagrams up to there.

    The slider `cut` runs along the members, in the order and the direction in which they were added.
    """
    from scienza.classroom.ideas.models import structure_panel
    from scienza.classroom.ideas.travelling_cut import TravellingCut

    return structure_panel("cut", s, TravellingCut, ranges)


def constants(s: Structure, /, **ranges: Any) -> "Panel":
    """A straight beam's deflection, which the constants `v1` and `phi1` shift and tilt onto its supports."""
    from scienza.classroom.ideas.free_constants import FreeConstants
    from scienza.classroom.ideas.models import structure_panel

    return structure_panel("constants", s, FreeConstants, ranges)


def slices(s: Structure, /, node: str, **ranges: Any) -> "Panel":
    """How one `slice` bends and swings a node, and the sum of all the slices up to it."""
    from scienza.classroom.ideas.models import structure_panel
    from scienza.classroom.ideas.swinging_slices import SwingingSlices

    return structure_panel("slices", s, partial(SwingingSlices, node=node), ranges)


def virtual_work(s: Structure, /, component: str = "uy", **ranges: Any) -> "Panel":
    """M, the M₁ of a unit `load` that travels, and the area of their product, which is the displacement.

    `component` is "ux", "uy" or "rotation". On a truss the load goes from `joint` to joint.
    """
    from scienza.classroom.ideas.models import structure_panel
    from scienza.classroom.ideas.travelling_unit_load import TravellingUnitLoad

    return structure_panel("virtual_work", s, partial(TravellingUnitLoad, component=component), ranges)


def gap(s: Structure, /, redundant: Any = None, **ranges: Any) -> "Panel":
    """The gap at a released constraint, which the right `X1` closes, and the diagram M₀ + X₁M₁.

    `redundant` is written as for `force_method`, such as ("B", "fy") or ("AB", "M", 1).
    """
    from scienza.classroom.ideas.closing_gap import ClosingGap
    from scienza.classroom.ideas.models import structure_panel

    return structure_panel("gap", s, partial(ClosingGap, key=redundant), ranges)


def thrust(s: Structure, /, **ranges: Any) -> "Panel":
    """The thrust line of an arch under vertical loads, for any thrust `H`, and M as H times its distance."""
    from scienza.classroom.ideas.models import structure_panel
    from scienza.classroom.ideas.trial_thrust import TrialThrust

    return structure_panel("thrust", s, TrialThrust, ranges)


def symmetry(s: Structure, /, **ranges: Any) -> "Panel":
    """The loads as a `symmetric` plus an `antisymmetric` part, with a slider for the share of each."""
    from scienza.classroom.ideas.models import structure_panel
    from scienza.classroom.ideas.split_load import SplitLoad

    return structure_panel("symmetry", s, SplitLoad, ranges)


def lever_arms(s: Structure, /, **ranges: Any) -> "Panel":
    """The lever arms of bending and of torsion at a `section`, under loads across the plane."""
    from scienza.classroom.ideas.models import structure_panel
    from scienza.classroom.ideas.two_lever_arms import TwoLeverArms

    return structure_panel("lever_arms", s, TwoLeverArms, ranges, in_plane=False)


def sectorial_area(section: ThinSection, /, **ranges: Any) -> "Panel":
    """The area that the radius from the shear centre sweeps on its way to a `point` of the midline.

    `pole_x` and `pole_y` give it another pole.
    """
    from scienza.classroom.ideas.models import section_panel
    from scienza.classroom.ideas.swept_area import POLE, SweptArea

    return section_panel("sectorial_area", section, SweptArea, ranges, POLE)


def shear_center(section: ThinSection, /, **ranges: Any) -> "Panel":
    """A downward force `V` on any `line`, which twists the section unless it meets the shear centre."""
    from scienza.classroom.ideas.load_line import FORCE, LoadLine
    from scienza.classroom.ideas.models import section_panel

    return section_panel("shear_center", section, LoadLine, ranges, FORCE)


def bredt(section: ThinSection, /, **ranges: Any) -> "Panel":
    """The triangles of Bredt's formula, which fill a cell as a `point` goes round its wall.

    `Mt` is the torque, and `pole_x` and `pole_y` move the point that moments are taken about.
    """
    from scienza.classroom.ideas.filling_cell import EXTRAS, FillingCell
    from scienza.classroom.ideas.models import section_panel

    return section_panel("bredt", section, FillingCell, ranges, EXTRAS)
