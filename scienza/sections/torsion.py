"""The hand methods for torsion. Each gives G θ′ and the flow in each wall, under a unit torque.

>>> from scienza import profiles
>>> from scienza.api.cross_section import model_of
>>> boxes = model_of(profiles.multicell_box(3, 20, 20, 1)).analysis()
>>> [boxes.result(torque) for torque in by_cell_torques(boxes)[1]]
[5/16, 3/8, 5/16]
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.linear import solve_square
from scienza.sections.body import Body
from scienza.sections.network import Network


class UnitTwist(NamedTuple):
    rate: Scalar  # G θ′
    flows: Sequence[Scalar]


def strips(network: Network) -> list[Scalar]:
    return [network.strip(wall) for wall in range(len(network.names))]


def by_strips(network: Network) -> UnitTwist:
    """An open section: all its strips turn together, so their rigidities add up."""
    return UnitTwist(1 / sum(strips(network)), [network.arithmetic.zero] * len(network.names))


def bredt_rigidity(network: Network) -> Scalar:
    """J = 4 A²/∮ ds/t of the one cell."""
    return 4 * network.circuits[0].area ** 2 / network.couplings[0][0]


def by_bredt(network: Network) -> UnitTwist:
    """One cell, with any open walls beside it: q = M/(2A), where M is the cell's share of the torque."""
    closed = bredt_rigidity(network)
    rate = 1 / (closed + network.open_torque)
    return UnitTwist(rate, wall_flows(network, [closed * rate]))


def node_equations(body: Body) -> list[Row]:
    """What flows into a node flows out of it."""
    rows: list[Row] = [{} for _ in body.points]
    for wall, (first, second) in enumerate(body.plan.ends):
        rows[first][wall], rows[second][wall] = body.arithmetic.one, -body.arithmetic.one
    return rows


def cell_equations(body: Body) -> list[Row]:
    """∮ q ds/t of each cell, which must equal 2 A G θ′."""
    return [{wall: sense * body.slenderness[wall] for wall, sense in c.senses.items()} for c in body.circuits]


def by_flow_equations(body: Body) -> UnitTwist:
    """An unknown for each wall's flow, and a last one for G θ′. One node equation follows from the rest."""
    twist = len(body.names)
    closures = [
        row | {twist: -2 * c.area} for row, c in zip(cell_equations(body), body.circuits, strict=True)
    ]
    torque: Row = {wall: midline.all_swept for wall, midline in enumerate(body.midlines)}
    torque |= {twist: body.open_torque, CONSTANT: -body.arithmetic.one}
    *flows, rate = solve_square(body.arithmetic, [*node_equations(body)[:-1], *closures, torque])
    return UnitTwist(rate, flows)


def twist_coefficients(network: Network) -> list[Row]:
    """2 G θ' of each cell under a unit torque on each. The open walls, if any, count as one more cell."""
    areas = [circuit.area for circuit in network.circuits]
    rows: list[Row] = [
        {j: coupling / (2 * areas[h] * areas[j]) for j, coupling in sorted(row.items())}
        for h, row in enumerate(network.couplings)
    ]
    return [*rows, {len(rows): 2 / network.open_torque}] if network.open_walls else rows


def wall_flows(network: Network, torques: Sequence[Scalar]) -> list[Scalar]:
    return network.in_walls(
        [M / (2 * circuit.area) for circuit, M in zip(network.circuits, torques, strict=False)]
    )


def by_cell_torques(network: Network) -> tuple[UnitTwist, list[Scalar]]:
    """The reduced system: an unknown for the torque of each cell, and a last one for 2 G θ′."""
    rows, one = twist_coefficients(network), network.arithmetic.one
    count = len(rows)
    whole: Row = {**dict.fromkeys(range(count), one), CONSTANT: -one}
    *torques, double = solve_square(network.arithmetic, [*(row | {count: -one} for row in rows), whole])
    return UnitTwist(double / 2, wall_flows(network, torques)), torques


class Cycles:
    """Maceri's successive approximations to the cell torques, in floating point."""

    def __init__(self, network: Network) -> None:
        self.network, rows = network, twist_coefficients(network)
        self.twisting = np.array([[row.get(j, 0.0) for j in range(len(rows))] for row in rows])
        stiffness = 1 / self.twisting.diagonal()
        self.factors = stiffness / stiffness.sum()  # the shares of separate tubes
        self.correcting = np.outer(stiffness, self.factors) - np.diag(stiffness)
        self.torques, self.twists = [self.factors], [self.twisting @ self.factors]
        open_part = [network.open_torque] if network.open_walls else []
        self.direct = np.array([*network.cell_torques, *open_part]) / network.J

    def advance(self) -> None:
        """Give each cell the torque that would bring it to the mean twist, if it were alone."""
        self.torques.append(self.torques[-1] + self.correcting @ self.twists[-1])
        self.twists.append(self.twisting @ self.torques[-1])

    @property
    def spread(self) -> float:
        """How much the cells' twists still differ, beside their mean."""
        return abs(self.network.result(np.ptp(self.twists[-1]) / (self.factors @ self.twists[-1]), 0.1))

    @property
    def errors(self) -> list[float]:
        """In each cycle, the largest relative error of a torque."""
        errors = (abs(torques / self.direct - 1).max() for torques in self.torques)
        return [float(self.network.result(error, 1.0)) for error in errors]

    @property
    def reached(self) -> UnitTwist:
        flows = wall_flows(self.network, self.torques[-1].tolist())
        return UnitTwist(float(self.factors @ self.twists[-1]) / 2, flows)
