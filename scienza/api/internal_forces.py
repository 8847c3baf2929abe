"""`internal_forces`: the reactions and the diagrams of a determinate structure, as they are found by hand."""

from collections.abc import Callable, Iterable
from functools import partial

from scienza import messages
from scienza.api.records import Forces, Reaction
from scienza.api.solution import Solution, solution_of
from scienza.api.structure import Structure, frame_in_plane
from scienza.arithmetic.budget import timed
from scienza.arithmetic.choice import check_known
from scienza.arithmetic.values import Value, position
from scienza.binding.structures.solving import solve_frame
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.mechanics.bodies import Dissection
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.frame import Frame
from scienza.mechanics.hand_order import HandStatics, Move
from scienza.results import reproducible
from scienza.text.worked import Worked
from scienza.text.writer import Writer

MOST_MEMBERS = 40  # whose working is written out


@reproducible
@explains_keywords
@timed()
def internal_forces(s: Structure, /, section: Iterable[str] | None = None, **values: Value) -> "ByHand":
    """Reactions one at a time, then N, T and M from cuts. A truss goes joint by joint.

    `section` names the two or three bars that a section of Ritter cuts, if only their forces are wanted.

    >>> from sympy import symbols
    >>> L, q = symbols("L q", positive=True)
    >>> s = Structure(nodes={"A": (0, 0), "B": (L, 0)})
    >>> s.beam("A", "B"); s.fix("A"); s.load("AB", qy=-q)
    >>> worked = internal_forces(s)
    >>> worked.reaction("A").fy, worked.forces("AB", 0).M
    (L*q, -L**2*q/2)
    """
    return ByHand(frame_in_plane(s, "internal_forces", values), section, partial(s.copy().solve, **values))


@explains_keywords
class ByHand(Worked):
    title = "Reactions and internal forces"

    def __init__(self, frame: Frame, section: Iterable[str] | None, solve: Callable[[], Solution]) -> None:
        self._statics = statics = FreeBodies(Dissection(frame))
        if not statics.balanced:
            raise messages.unbalanced()
        if statics.redundancy:
            raise ModelError(
                f"The structure is redundant, of degree {statics.redundancy}, so equilibrium alone cannot "
                "give its forces. Use force_method(s)."
            )
        self._section = [] if section is None else _ritter(HandStatics.of(statics), section)
        self._fields = solve_frame(frame)
        # The steps are for one order of the points, and the results for all.
        self._solution = solve() if frame.orders_taken else solution_of(self._fields)

    def reaction(self, node: str) -> Reaction:
        """What the support and the springs at a node do."""
        return self._solution.reaction(node)

    def forces(self, member: str, at: Value = position) -> Forces:
        """N, T and M at a position, or as functions of it."""
        return self._solution.forces(member, at)

    def _write(self, page: Writer) -> None:
        from scienza.steps.internal_forces import write_internal_forces, write_results

        if len(self._fields.frame.members) > MOST_MEMBERS and not self._section:
            write_results(page, self._fields, MOST_MEMBERS)
        else:
            write_internal_forces(page, HandStatics.of(self._statics), self._fields, self._section)


def _ritter(hand: HandStatics, section: object) -> list[Move]:
    names = list(section) if isinstance(section, list | tuple) else []
    for name in names:
        check_known(name, hand.frame.members, "member")
        if name not in hand.cut.links:
            raise ModelError(
                f"Member {name} carries more than an axial force, so Ritter's section cannot cut it. Name "
                "bars that are hinged at both ends and have no load between them."
            )
    if not 2 <= len(set(names)) == len(names) <= 3:
        raise ModelError(
            f'A section cuts two or three different bars, as in section=["AB", "BD", "DE"], not {section!r}.'
        )
    links = [j for j, unknown in enumerate(hand.cut.unknowns) if unknown.kind == "link"]
    bars = [links[hand.cut.links.index(name)] for name in names]
    sides = [hand.side_of(action.body, bars) for action in hand.cut.unknowns[bars[0]].actions]
    part = min(sides, key=lambda side: len(hand.forces_on(side)))
    if not set(bars) <= {force.unknown for force in hand.forces_on(part)}:
        raise ModelError(
            f"Cutting {', '.join(names)} does not part the structure in two, with each of them across the "
            "gap. Draw a line right through it, and name every bar that the line meets."
        )
    moves = [Move([hand.ritter(part, [other for other in bars if other != bar])], [bar]) for bar in bars]
    if any(move.found[0] not in move.sums[0].unknowns for move in moves):
        raise ModelError(
            f"Bars {', '.join(names)} meet in one point or are all parallel, so no equation gives one of "
            "them alone. Choose another section."
        )
    return moves
