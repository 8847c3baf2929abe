"""The steps of `unit_load`."""

from functools import partial

from scienza.arithmetic.values import Value
from scienza.drawing.methods.force_method import unit_picture
from scienza.mechanics.fields import Fields
from scienza.mechanics.model import PointLoad
from scienza.mechanics.unit_load import UnitSystem
from scienza.steps.plane import PlaneSteps
from scienza.steps.redundants import describe, redundant_letter
from scienza.steps.reference import reference_for
from scienza.steps.systems import LoadSystem, Systems
from scienza.steps.virtual_work import Law, kinds_of
from scienza.steps.work_sums import Account, Column, WorkSums
from scienza.text.formulas import Math
from scienza.text.phrases import write_notes
from scienza.text.typesetting import showing
from scienza.text.writer import Writer, math

MOST_RELEASES = 6  # to list
_UNITS = {
    "ux": "To find ${}$, put there a unit force to the right, and no other load.",
    "uy": "To find ${}$, put there a unit force upwards, and no other load.",
    "rotation": "To find ${}$, put there a unit anticlockwise couple, and no other load.",
    "uz": "To find ${}$, put there a unit force along z, and no other load.",
    "rx": "To find ${}$, put there a unit couple about x, and no other load.",
    "ry": "To find ${}$, put there a unit couple about y, and no other load.",
}


class UnitLoadSteps(PlaneSteps):
    """`symbol` names the motion `component`, and `unit` is the action along it."""

    def __init__(
        self,
        page: Writer,
        fields: Fields,
        system: UnitSystem,
        unit: PointLoad[Value],
        component: str,
        symbol: Math,
    ) -> None:
        super().__init__(page, fields, system.assembly)
        self.system, self.work, self.unit = system, system.work, unit
        self.component, self.symbol = component, symbol

    def write(self) -> None:
        page, work, system = self.page, self.work, self.system
        needed: dict[str, list[str]] = {}
        for term in work.terms:
            forces = needed.setdefault(term.real.member.name, [])
            if term.force not in forces:
                forces.append(term.force)
        real, unit = (
            LoadSystem(work.real, is_given=bool(system.released)),
            LoadSystem(work.virtual, system.loads),
        )
        systems = Systems(self, {None: real, "1": unit}, needed, system.released)
        account = Account(self, self.symbol, work, Column("unit system", 1), Column("real system"))
        integrated = {each.axis.member.name for each in account.integrals}
        reference = reference_for(self, work.terms, ["EI"])
        sums = WorkSums(self, [account], reference)
        with showing(sums.digits()):
            self._real_system(systems, integrated)
            self._unit_system(systems, integrated)
            self.step("virtual-work", "Virtual work")
            if not work.values:
                page.say("The unit system does no work on any strain or settlement.")
                page.equation("{} = 0", self.symbol)
                return
            law = Law(self.frame, kinds_of(work))
            page.explain(
                "The unit action does as much work on the motion as its forces do on the real strains: "
                "${} = {}$.",
                self.symbol,
                law.written(1, ""),
            )
            law.explain(page)
            sums.write_data()
            reference.write(page)
            sums.write(account)
        if reference.scale:
            page.equation("{} = {}", self.symbol, self.pencil.result(work.value))
        page.found(self.symbol, self.value(work.value), "the motion, positive along the unit action")
        page.explain("A positive value is along the unit action, and a negative one against it.")

    def _real_system(self, systems: Systems, integrated: set[str]) -> None:
        self.step("real-system", "The real system")
        self.write_figure(self.work.real, "The real forces, which cause the strains.")
        write_notes(self.page, self.frame)
        if self.system.released:
            self.page.say("The structure is redundant, so its forces are those that the force method finds.")
        systems.write_real_unknowns()
        systems.write_members(None, but=integrated)

    def _unit_system(self, systems: Systems, integrated: set[str]) -> None:
        page = self.page
        self.step("unit-system", "The unit system")
        page.beside(partial(unit_picture, self.system, self.unit), "The unit action, and its forces.")
        with page.setting():
            self._describe()
        systems.write_unknowns("1")
        systems.write_members("1", but=integrated)
        systems.write_cuts(integrated)

    def _describe(self) -> None:
        page, released, letter = self.page, self.system.released, Math(redundant_letter(self.frame))
        if self.unit.at is not None:
            template = "Call ${}$ the motion of the section of {} at position ${}$."
            page.say(template, self.symbol, self.unit.where, self.unit.at)
        page.say(_UNITS[self.component], self.symbol)
        if released:
            page.say(
                "Any forces in equilibrium with it will do, so take them in a primary structure "
                "(struttura principale), where each redundant ${}_i$ is zero.",
                letter,
            )
        for number, redundant in enumerate(released if len(released) <= MOST_RELEASES else [], 1):
            page.add(describe(self.assembly, math("{}_{{}}", letter, number), redundant))
