"""Guards exact work against decimals that put nodes in line only to their last digit.

Read exactly, points computed with math.cos and math.sin can miss a common line by 1e-16. That is enough
to turn a rigid beam into an arch with no bending at all, or three hinges in line into a stable frame.
"""

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.least_work import kinematics
from scienza.arithmetic.values import survey
from scienza.binding.structures.frame import frame_in
from scienza.errors import ModelError
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import every_value
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.shapes import Straight


def check_rounded_geometry(frame: Frame) -> None:
    """Refuse a frame whose constraints, or just its rigid ones, hold more exactly than they do in floats."""
    exact, parts = frame.arithmetic, frame.parts
    if not isinstance(exact, Exact):
        return
    shapes = [(member.center, member.rise) for member in parts.members.values()]
    if not (exact.was_given_floats or survey([*parts.nodes.values(), *parts.supports.values(), *shapes])[1]):
        return
    given = {name: exact.ring.samples.of(value)[0] for name, value in exact.values.items()}
    sample = {name: exact.ring.samples[name][0] for name in survey(every_value(parts))[0]} | given
    twins = Assembly(frame_in(parts, Floating(sample)), IN_PLANE), (assembly := Assembly(frame, IN_PLANE))
    rigid = [j for j, restraint in enumerate(assembly.restraints) if not restraint.flexibility]
    rigid += [
        assembly.unknowns[name][0]
        for name, member in frame.members.items()
        if isinstance(member.shape, Straight) and member.part.rigidities.EA is None
    ]
    for forces in (range(len(assembly.system.columns)), rigid):
        surplus, exact_surplus = (kinematics(a.frame.arithmetic, a.system, forces)[1] for a in twins)
        if len(surplus) > len(exact_surplus):
            culprits = assembly.members_of(list(set(surplus) - set(exact_surplus))) or list(frame.members)
            raise ModelError(
                f"Near member {culprits[0]}, nodes or supports are in line only up to the rounding of "
                "their decimals, which an exact solution would take at its word. Write the coordinates "
                "exactly, with sympy's sqrt, cos and sin, or give every symbol a number."
            )
