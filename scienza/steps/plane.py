"""What the force method and composition both write, for the loads of one plane."""

from functools import partial

from scienza.arithmetic.exact import readable
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.drawing.methods.states import forces_picture
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.fields import Fields
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.states import State
from scienza.steps.integrals import Axes
from scienza.text.formulas import Math
from scienza.text.phrases import reaction_symbol
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, math


class PlaneSteps:
    def __init__(self, page: Writer, fields: Fields, assembly: Assembly) -> None:
        self.page, self.fields, self.assembly = page, fields, assembly
        self.frame, self.plane, self.arithmetic = assembly.frame, assembly.plane, assembly.frame.arithmetic
        self.axes = Axes(self.frame)

    def step(self, key: str, title: str) -> None:
        if self.plane is IN_PLANE:
            self.page.step(key, title)
        else:
            self.page.step(f"{key}-out-of-plane", f"{title}, out of the plane")

    def value(self, x: Scalar) -> Value:
        """A number of the arithmetic as a value fit to print."""
        return self.arithmetic.result(readable(self.arithmetic, x))

    def write_value(self, symbol: Math, x: Scalar) -> None:
        self.page.equation("{} = {}", symbol, with_decimal(self.value(x)))

    def write_state(self, state: State, caption: str) -> None:
        """Its diagrams and its reactions."""
        self.page.figure(partial(forces_picture, self.fields, state), caption)
        self.write_reactions(state)

    def write_reactions(self, state: State) -> None:
        page, restraints = self.page, self.assembly.restraints
        if restraints:
            page.say(
                "The reactions, positive to the right, upwards and anticlockwise:"
                if self.plane is IN_PLANE
                else "The reactions, positive along z, and about x and y:"
            )
        for node in dict.fromkeys(restraint.node for restraint in restraints):
            formulas = []
            for action in self.plane.actions:
                if row := self.assembly.reaction(node, action):
                    force = self.value(sum(state.reaction(j) * c for j, c in row.items()))
                    formulas.append(math("{} = {}", reaction_symbol(action, node), with_decimal(force)))
            page.side_by_side(formulas)
