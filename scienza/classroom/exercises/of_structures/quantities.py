"""What can be asked about a structure, and the sign of each answer."""

from typing import Any, NamedTuple

from scienza.api.solution import Solution
from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.values import Value, accept
from scienza.errors import ModelError
from scienza.mechanics.model import Parts


class Quantity(NamedTuple):
    symbol: str
    words: str
    positive: str


ABOUT = "as a vector along {}, by the right-hand rule"
REACTIONS = {
    "fx": Quantity("H", "horizontal reaction", "to the right"),
    "fy": Quantity("V", "vertical reaction", "upwards"),
    "m": Quantity("M", "reaction couple", "anticlockwise"),
    "fz": Quantity("Z", "vertical reaction", "upwards, along z"),
    "mx": Quantity("M^x", "reaction couple about x", ABOUT.format("x")),
    "my": Quantity("M^y", "reaction couple about y", ABOUT.format("y")),
}
MOTIONS = {
    "ux": Quantity("u_x", "horizontal displacement", "to the right"),
    "uy": Quantity("u_y", "vertical displacement", "upwards"),
    "rotation": Quantity(r"\varphi", "rotation", "anticlockwise"),
    "uz": Quantity("u_z", "vertical displacement", "upwards, along z"),
    "rx": Quantity(r"\varphi_x", "rotation about x", ABOUT.format("x")),
    "ry": Quantity(r"\varphi_y", "rotation about y", ABOUT.format("y")),
}
FORCES = {
    "N": Quantity("N", "axial force", "in tension"),
    "T": Quantity("T", "shear force", "when it turns a slice of the member clockwise"),
    "M": Quantity("M", "bending moment", "when it stretches the right side, walking from {} to {}{}"),
    "Mt": Quantity("M_t", "twisting moment", "when its vector points out of the cut face"),
    "Mb": Quantity("M_b", "bending moment", "when it stretches the top"),
}
QUANTITIES = REACTIONS | MOTIONS | FORCES
# Under loads across the plane the structure is drawn lying flat, so y is no longer upwards.
OBLIQUE_QUANTITIES = QUANTITIES | {
    "fx": Quantity("H", "reaction", "along x"),
    "fy": Quantity("V", "reaction", "along y"),
    "m": Quantity("M", "reaction couple about z", ABOUT.format("z")),
    "ux": Quantity("u_x", "displacement", "along x"),
    "uy": Quantity("u_y", "displacement", "along y"),
    "rotation": Quantity(r"\varphi", "rotation about z", ABOUT.format("z")),
    "T": Quantity("T", "shear force", "when it turns a slice clockwise, seen from above"),
}
# The components of a point load that make each internal force jump.
JUMPS = {"N": ("fx", "fy"), "T": ("fx", "fy"), "M": ("m",), "Mt": ("mx", "my"), "Mb": ("mx", "my")}
COUNTS = {
    "mechanisms": (r"\ell", "How many independent mechanisms (labilità) does the structure have?"),
    "redundancy": ("i", "What is its degree of redundancy (iperstaticità)?"),
}
EXTREMES = {"max": "greatest", "min": "least"}


def place_of(parts: Parts, question: tuple[Any, ...]) -> Any:
    """Where on its member a question asks: a position, "max" or "min"; or None if it is about a node."""
    if len(question) == 1 and isinstance(question[0], str) and question[0] in COUNTS:
        return None
    if len(question) not in (2, 3) or not all(isinstance(word, str) for word in question[:2]):
        raise ModelError(
            f"{question!r} is not a question about a structure. Write a node and a quantity, as in ('B', "
            "'fy'), or a member, a quantity and a position, as in ('AB', 'M', 0.5)."
        )
    where, field, at = (*question, None)[:3]
    if field not in QUANTITIES:
        raise ModelError(
            f"In the question {question!r} there is no quantity '{field}'. {suggestion(field, QUANTITIES)}"
        )
    on_node = field in REACTIONS or (field in MOTIONS and at is None and where not in parts.members)
    kind, names = ("node", parts.nodes) if on_node else ("member", parts.members)
    if where not in names:
        raise ModelError(
            f"In the question {question!r} there is no {kind} '{where}'. {suggestion(where, names)}"
        )
    if on_node and at is not None:
        raise ModelError(f"In the question {question!r}, {where} is a node. Leave the position out.")
    if on_node or (isinstance(at, str) and at in EXTREMES):
        return at
    if at is None or isinstance(at, str):
        raise ModelError(f"Add to the question {question!r} a position from 0 to 1, or 'max' or 'min'.")
    return accept(at, f"The position in the question {question!r}")


def answer_in(solution: Solution, where: str, field: str, at: Any) -> Value:
    """For an exercise, and for a panel that watches it. `at` is as `place_of` gives it."""
    if isinstance(at, str):
        return getattr(solution.extremes(field, where), at).value
    if field in REACTIONS:
        return getattr(solution.reaction(where), field)
    read = solution.forces if field in FORCES else solution.displacement
    return getattr(read(where, at), field)
