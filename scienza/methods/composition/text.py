"""Kinematic composition, written as in an exam."""

from scienza.methods.composition.laws import rotations_first, write_laws
from scienza.methods.composition.motions import Motions
from scienza.methods.composition.shares import write_shares
from scienza.methods.composition.transport import Transport
from scienza.methods.composition.walk import Cause
from scienza.methods.document.sums import write_sum
from scienza.methods.document.writer import Writer, listed, math
from scienza.methods.mohr.integrands import straining
from scienza.methods.mohr.plane_steps import PlaneSteps
from scienza.methods.phrases import motion_symbol, positive, write_notes
from scienza.structures.planes import IN_PLANE
from scienza.structures.solution import Solution


class CompositionSteps(PlaneSteps):
    """Only the members and the conditions that the node's motion depends on are written."""

    def __init__(self, page: Writer, solution: Solution, motions: Motions, node: str) -> None:
        super().__init__(page, solution, motions.assembly)
        self.motions, self.walk, self.node = motions, motions.walk, node
        self.rows = motions.of_node(node)
        self.turns = motions.turns_at(node) if self.plane is IN_PLANE and "rotation" not in self.rows else {}
        self.conditions = self.walk.needed([*self.rows.values(), *self.turns.values()])
        self.legs = self.walk.legs_for(node, self.conditions)
        self.transport = Transport(page, motions, self.value)

    def write(self) -> None:
        self.step("Internal forces")
        self._forces()
        self.step("Mohr's integrals")
        self._integrals()
        self.step("Rigid transport")
        self.transport.write_legs(self.legs, self.node)
        self.step("Support conditions")
        self.transport.write_conditions(self.conditions)
        self.step("Result")
        self._result()
        self.step("Shares")
        write_shares(self.page, self.solution, self.motions, self.node)

    def _forces(self) -> None:
        page, motions = self.page, self.motions
        if motions.redundancy:
            page.say("The structure is redundant, so its forces are those that the force method finds.")
        else:
            page.say("The structure is statically determinate, so equilibrium alone gives its forces.")
        write_notes(page, self.frame, self.frame.notes)
        self.write_state(motions.state, "The forces to integrate.")
        needed = {leg.member: straining([motions.state.stress(leg.member)]) for leg in self.legs}
        self.axes.write_forces(page, {"": motions.state}, needed)

    def _integrals(self) -> None:
        page = self.page
        owns = {leg: [Cause("own", leg.member, k) for k in rotations_first(self.plane)] for leg in self.legs}
        found = [term for own in owns.values() for each in own for term in self.motions.terms(each)]
        if not found:
            page.say("No member on the way to {} is strained: all moves rigidly.", self.node)
            return
        write_laws(page, self.plane, found)
        if backwards := [leg.member for leg in self.legs if not leg.forwards]:
            page.say("Every sign changes on {}, where the walk runs against the member.", listed(backwards))
        for leg, own in owns.items():
            if not any(map(self.motions.terms, own)):
                page.say("{} is not strained.", leg.member)
                continue
            page.say("{}, held at {}, moves {} by:", leg.member, leg.near, leg.far)
            for each in filter(self.motions.terms, own):
                terms = [(tex, self.value(x)) for tex, x in self.axes.integrals(self.motions.terms(each))]
                write_sum(page, self.transport.symbol(each), terms, self.value(self.motions.value({each: 1})))

    def _result(self) -> None:
        page = self.page
        named = [(motion_symbol(name, self.node), row) for name, row in self.rows.items()]
        if self.turns:
            page.say("{} is a hinge, so each member has its own rotation there.", self.node)
            named += [(math(r"\varphi_{{}}^{{}}", self.node, name), row) for name, row in self.turns.items()]
        for symbol, row in named:
            self.write_value(symbol, self.motions.value(row))
        page.say("They are positive {}.", positive(self.plane))
        if self.motions.mechanisms:
            page.say("The structure is a mechanism, so any of its free motions may be added.")
