"""What the force method and composition both write, for the loads of one plane."""

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.values import Value
from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, drawn, math, readable, result
from scienza.methods.mohr.integrands import Axes
from scienza.methods.mohr.states import State
from scienza.methods.phrases import positive, reaction_symbol
from scienza.structures.assembly import Assembly
from scienza.structures.planes import IN_PLANE
from scienza.structures.solution import Solution


class PlaneSteps:
    def __init__(self, page: Writer, solution: Solution, assembly: Assembly) -> None:
        self.page, self.solution, self.assembly = page, solution, assembly
        self.frame, self.plane, self.arithmetic = assembly.frame, assembly.plane, assembly.frame.arithmetic
        self.axes = Axes(self.frame)

    def step(self, title: str) -> None:
        self.page.step(title if self.plane is IN_PLANE else f"{title}, out of the plane")

    def value(self, x: Scalar) -> Value:
        """A number of the arithmetic as a value fit to print."""
        return self.arithmetic.result(readable(self.arithmetic, x))

    def write_value(self, symbol: Math, x: Scalar) -> None:
        self.page.equation("{} = {}", symbol, result(self.value(x)))

    def write_state(self, state: State, caption: str) -> None:
        """Its diagrams and its reactions."""
        page, restraints = self.page, self.assembly.restraints
        page.figure(drawn("scienza.drawing.methods.states", "forces_picture", self.solution, state), caption)
        if restraints:
            page.say("The reactions, positive {}:", positive(self.plane))
        for node in dict.fromkeys(restraint.node for restraint in restraints):
            formulas = []
            for axis, action in enumerate(self.plane.actions):
                held = [(j, r.direction[axis]) for j, r in enumerate(restraints) if r.node == node]
                if any(c for _, c in held):
                    force = self.value(sum(state.reaction(j) * c for j, c in held))
                    formulas.append(math("{} = {}", reaction_symbol(action, node), result(force)))
            page.side_by_side(formulas)
