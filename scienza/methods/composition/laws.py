"""Mohr's integrals in letters: how the strain of each slice moves the far end of a member."""

from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, listed, math, sentence, total
from scienza.methods.mohr.integrals import Term
from scienza.methods.phrases import motion_symbol
from scienza.structures.planes import IN_PLANE, Plane

# What each strain of a slice does: in words, and to each component of the motion of the far end.
_LAWS = {
    "M": (
        "bends, and turns all that lies beyond it",
        r"- \int d_y \frac{M}{EI} ds",
        r"\int d_x \frac{M}{EI} ds",
        r"\int \frac{M}{EI} ds",
    ),
    "N": ("lengthens along its tangent $t$", r"\int t_x \frac{N}{EA} ds", r"\int t_y \frac{N}{EA} ds", ""),
    "T": ("slips across its tangent $t$", r"\int t_y \frac{T}{GA} ds", r"- \int t_x \frac{T}{GA} ds", ""),
    "Mb": (
        "bends about its left normal $n$",
        r"- \int d_t \frac{M_b}{EI} ds",
        r"\int n_x \frac{M_b}{EI} ds",
        r"\int n_y \frac{M_b}{EI} ds",
    ),
    "Mt": (
        "twists about its tangent $t$",
        r"\int d_n \frac{M_t}{GJ} ds",
        r"\int t_x \frac{M_t}{GJ} ds",
        r"\int t_y \frac{M_t}{GJ} ds",
    ),
    "Tz": ("slips across the plane", r"\int \frac{T_z}{GA} ds", "", ""),
}


def rotations_first(plane: Plane) -> list[int]:
    """The components of a motion in the order that they are worked out."""
    return sorted(range(3), key=lambda k: not plane.turns[k])


def write_laws(page: Writer, plane: Plane, terms: list[Term]) -> None:
    """The laws of the strains that these terms hold."""
    laws = [law for force, law in _LAWS.items() if any(term.force == force for term in terms)]
    page.say(
        r"Take one member at a time, with its near end held still. Each slice $ds$ {}. Adding the slices "
        r"gives the motion $\Delta$ of the far end:",
        listed(sentence(words) for words, *_ in laws),
    )
    page.side_by_side(
        math(r"\Delta {} = {}", motion_symbol(plane.motions[k]), total(parts))
        for k in rotations_first(plane)
        if (parts := [Math(moves[k]) for _, *moves in laws if moves[k]])
    )
    if plane is not IN_PLANE:
        page.say("From the slice, the far end lies $d_t$ along the tangent and $d_n$ along the left normal.")
    elif _LAWS["M"] in laws:
        page.say("From the slice, the far end lies $d_x$ to the right and $d_y$ above.")
    if any(term.thermal for term in terms):
        page.say("A temperature adds its strain to $N/EA$ and its curvature to $M/EI$.")
