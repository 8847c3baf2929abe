"""Open thin-walled sections: torsion, shear and warping."""

from typing import Any

import sympy as sp

from scienza.api import profiles
from scienza.classroom.exercises.bank.kit import STEEL, section
from scienza.classroom.exercises.definition import Exercise

a, b, c, h, t, tw = sp.symbols("a b c h t t_w", positive=True)

CHANNEL, ZED, EYE = (
    shape(b, h, t, tw) for shape in (profiles.channel, profiles.z_section, profiles.i_section)
)
C_NODES = {"A": (b, h), "B": (0, h), "C": (0, 0), "D": (b, 0)}
LIPPED = section({**C_NODES, "E": (b, h - c), "F": (b, c)}, "EA AB CD DF", webs="BC")
LOPSIDED = section({**C_NODES, "E": (-c, h), "F": (-c, 0)}, "AB BE CD CF", webs="BC")
SIZES: dict[str, Any] = {"b": (80, 160), "h": (160, 320), "t": [5, 6, 8], "t_w": [4, 5, 6]}

TORSION = Exercise(
    [CHANNEL, ZED, EYE, profiles.angle(b, h, t, tw)],
    ["J", "max_stress", "twist_rate"],
    SIZES | STEEL,
    title="Torsion of an open section",
    hints=[
        "Each wall is a thin strip, with the torsion constant l t³/3. They add up, whatever the shape.",
        "The twist per unit length is the torque over G J.",
        "The stress at the surface of a wall is the torque times t/J: the thickest wall has the largest.",
    ],
    Mt=(100_000, 300_000),
)

SHEAR_CENTRE = Exercise(
    [CHANNEL, LIPPED, LOPSIDED],
    ["Ix", ("B", "shear_center_x")],
    title="The shear centre, in symbols",
    hints=[
        "The shear centre lies on the axis of symmetry. Apply a vertical force, and find where it must act.",
        "The flow is the force times the static moment of the part left behind, "
        "over the second moment of area. Start from a free end.",
        "Take moments about an end of the web, so that the flows of the web and of one flange drop out.",
    ],
    b=[2 * a, 3 * a, 4 * a],
    h=[4 * a, 6 * a],
    c=a,
    t_w=[t, 2 * t],
)

SHEAR = Exercise(
    [CHANNEL, LIPPED, LOPSIDED],
    ["Ix", ("AB", "shear_stress", 1), ("BC", "shear_stress", 0.5)],
    SIZES,
    title="Shear stress by Jourawski's formula",
    hints=[
        "Drop the terms in t³: a flange counts as its area times the square of its distance from the axis.",
        "The stress is V S/(I t), where S is the static moment of all that lies beyond the cut.",
        "The flow runs up the web, as the force does, and on into the top flange. "
        "Compare that with each wall's positive sense.",
    ],
    c=[30, 40],
    Vy=(20_000, 60_000),
)

WARPING = Exercise(
    [CHANNEL, ZED, EYE],
    ["twist_rate", ("A", "warping")],
    SIZES | STEEL,
    title="The warping of a flange",
    hints=[
        "The pole is the shear centre: the middle of the web for an I or a Z, "
        "and outside the web for a channel.",
        "Walk along the midline, and add up the area that the radius from the pole sweeps, "
        "anticlockwise positive.",
        "Take the mean of that area away. The warping is what is left, times −2 θ′.",
    ],
    Mt=(100_000, 300_000),
)

EXERCISES = [TORSION, SHEAR_CENTRE, SHEAR, WARPING]
