"""The worked methods for the warping of a section and for its shear flow."""

from typing import Any

from scienza.api.section import analysed, as_body
from scienza.arithmetic.values import Value, survey
from scienza.binding.sections.models import shear_loads, torsion_loads
from scienza.binding.sections.parts import read_point
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.readings.shear import FlowTables
from scienza.readings.torsion import NodeWarping
from scienza.results import reproducible
from scienza.sections.network import working
from scienza.text.worked import Worked
from scienza.text.writer import Writer


class SectorialAreas(Worked):
    """By node: `areas` from the first node, and `warping`, which is `sectorial_part` plus `shear_part`."""

    title = "Warping by sectorial areas"

    def __init__(self, nodes: NodeWarping) -> None:
        self._nodes, self.pole, self.areas, self.mean = nodes, nodes.pole, nodes.areas, nodes.mean
        self.sectorial_part, self.shear_part = nodes.sectorial_part, nodes.shear_part
        self.warping = nodes.warping

    def _write(self, page: Writer) -> None:
        from scienza.steps.sections.sectorial_areas import WarpingSteps

        WarpingSteps(page, self._nodes).write()


@reproducible
@explains_keywords
@working()
def sectorial_areas(
    section: object, /, Mt: Value, G: Value, pole: Any = None, **values: Value
) -> SectorialAreas:
    """The warping of any drawn section as it turns about `pole`, by default the shear centre, step by step.

    >>> from scienza import profiles
    >>> sectorial_areas(profiles.channel(10, 20, 1), Mt=1, G=1, pole=(0, 10)).areas
    {'A': 0, 'B': 50, 'C': 50, 'D': 100}
    """
    given = [] if pole is None else [*read_point(pole, "The pole")]
    network, (Mt, G, *given) = analysed("sectorial_areas", section, [*torsion_loads(Mt, G), *given], values)
    body = as_body("sectorial_areas", network)
    if not body.arithmetic.exact and survey(given)[0]:
        raise ModelError("This section is worked in floating point, so give the pole in numbers.")
    return SectorialAreas(NodeWarping(body, Mt, G, (given[0], given[1]) if given else None))


class Jourawski(Worked):
    """`cut_flows` and `flows` give each wall's flow at its start, middle and end, by name.

    `closing_flows` go round the cells, `resultant` is the force that all the flows add up to, and
    `shear_center` is found from their moment.
    """

    title = "Shear flow by Jourawski's formula"

    def __init__(self, tables: FlowTables) -> None:
        self._tables, self.cut_flows, self.flows = tables, tables.cut_flows, tables.flows
        self.closing_flows = tables.closing_flows
        self.resultant, self.shear_center = tables.resultant, tables.shear_center

    def _write(self, page: Writer) -> None:
        from scienza.steps.sections.jourawski import JourawskiSteps

        JourawskiSteps(page, self._tables).write()


@reproducible
@explains_keywords
@working()
def jourawski(section: object, /, Vx: Value = 0, Vy: Value = 0, **values: Value) -> Jourawski:
    """The shear flow and the shear centre of any drawn section, open or closed, step by step.

    >>> from scienza import profiles
    >>> jourawski(profiles.channel(10, 20, 1), Vy=1).shear_center
    (-15/4, 10)
    """
    network, (Vx, Vy) = analysed("jourawski", section, shear_loads(Vx, Vy), values)
    body = as_body("jourawski", network)
    return Jourawski(FlowTables(body, Vx, Vy))
