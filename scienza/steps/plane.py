"""What the methods of virtual work all write with, for the loads of one plane."""

from functools import partial
from itertools import product

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.drawing.methods.states import forces_picture
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.fields import Fields
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.states import State
from scienza.steps.angles import Angles
from scienza.steps.integrals import Axes
from scienza.steps.pencil import pencil_for
from scienza.text.formulas import Math
from scienza.text.phrases import reaction_symbol
from scienza.text.writer import Writer, sentence

MOST_SUPPORTS = 12  # whose reactions are listed
_SENSES = {
    "fx": "to the right",
    "fy": "upwards",
    "m": "anticlockwise",
    "fz": "along z",
    "mx": "about x",
    "my": "about y",
}


class PlaneSteps:
    def __init__(
        self, page: Writer, fields: Fields, assembly: Assembly, whole: "PlaneSteps | None" = None
    ) -> None:
        self.page, self.fields, self.assembly = page, fields, assembly
        self.frame, self.plane, self.arithmetic = assembly.frame, assembly.plane, assembly.frame.arithmetic
        self.pencil, self.axes = pencil_for(self.frame), Axes(self.frame)
        self.angles: Angles = Angles(self.frame, self.pencil, whole.angles if whole else None)
        self.elementary: set[Math] = set()  # the integrals that stand above

    def step(self, key: str, title: str) -> None:
        if self.plane is IN_PLANE:
            self.page.step(key, title)
        else:
            self.page.step(f"{key}-out-of-plane", f"{title}, out of the plane")

    def value(self, x: Scalar) -> Value:
        """A number of the arithmetic as a value fit to print."""
        return self.pencil.value(x)

    def write_figure(self, state: State, caption: str) -> None:
        """The real structure, with its reactions and its diagrams."""
        self.page.beside(partial(forces_picture, self.fields, state, self.angles.marks), caption)

    @property
    def _supported(self) -> list[str]:
        return list(dict.fromkeys(each.node for each in self.assembly.restraints))

    @property
    def reactions(self) -> list[tuple[str, str]]:
        """The node and the action of each."""
        return [
            each for each in product(self._supported, self.plane.actions) if self.assembly.reaction(*each)
        ]

    def write_reactions(self, state: State, mark: str = "") -> None:
        page, nodes = self.page, self._supported
        if len(nodes) > MOST_SUPPORTS:
            page.say("There are too many reactions to list. `reaction(node)` gives each.")
            return
        if nodes:
            page.say(
                "The reactions, positive to the right, upwards and anticlockwise:"
                if self.plane is IN_PLANE
                else "The reactions, positive along z, and about x and y:"
            )
        page.values(
            (reaction_symbol(action, node, mark), self.pencil.result(self.reaction(state, node, action)))
            for node, action in self.reactions
        )
        self.mark_reactions(state, mark)

    def mark_reactions(self, state: State, mark: str) -> None:
        for node, action in self.reactions:
            words = sentence("the reaction at {}, positive {}", node, _SENSES[action])
            value = self.value(self.reaction(state, node, action))
            self.page.found(reaction_symbol(action, node, mark), value, words)

    def reaction(self, state: State, node: str, action: str) -> Scalar:
        row = self.assembly.reaction(node, action)
        return self.arithmetic.sum([state.reaction(j) * c for j, c in row.items()])
