"""Shear flow by Jourawski's formula, q = -V S*/I, and the shear centre from the moment of that flow.

>>> from scienza import profiles
>>> from scienza.api.cross_section import model_of
>>> channel = model_of(profiles.channel(10, 20, 1)).analysis()
>>> channel.as_given(center_of_flows(channel))
(-15/4, 10)
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from scienza.arithmetic.interface import Function, Scalar, Vector
from scienza.sections.body import Body, Field


def stress_rate(body: Body, force: Vector) -> Field:
    """dσ/dz under a shear force."""
    rate = Field([body.arithmetic.zero] * len(body.points), [body.arithmetic.zero] * len(body.names))
    for a, b, coordinate, inertia in body.axes:
        rate = rate.plus((force[0] * a + force[1] * b) / inertia, coordinate)
    return rate


def cut_flows(body: Body, stress_rate: Field) -> list[Function]:
    """The flow that balances a bending stress growing so along the beam, with every cell cut open."""
    losses = [
        a * m.interval.running(f)
        for a, m, f in zip(body.areas, body.midlines, stress_rate.walls, strict=True)
    ]
    whole = [m.interval.at_end(loss) for m, loss in zip(body.midlines, losses, strict=True)]
    # Each wall is cut at its second node unless the route needs it; then the free ends feed the route.
    starts, leaving = list(whole), [body.arithmetic.zero] * len(body.points)
    for wall, (first, _) in enumerate(body.plan.ends):
        leaving[first] = leaving[first] + whole[wall]
    for wall, near, far, sense in reversed(body.plan.route):
        starts[wall] = whole[wall] + sense * leaving[far]
        leaving[near] = leaving[near] + leaving[far]
    return [start - loss for start, loss in zip(starts, losses, strict=True)]


def static_moments(body: Body, axis: int) -> list[Function]:
    """S* = ∫ x dA, or ∫ y dA, of the part behind each point, with every cell cut open."""
    return [-flow for flow in cut_flows(body, (body.x, body.y)[axis])]


def from_free_ends(body: Body) -> list[tuple[int, bool]]:
    """The walls in an order in which S* is known at one end of each: at its first, wherever that can be."""
    left, order = {branch.wall for branch in body.plan.route}, [(wall, False) for wall in body.cut_walls]
    while left:
        meeting = Counter(node for wall in left for node in body.plan.ends[wall])
        free = [(end, wall) for wall in left for end in (0, 1) if meeting[body.plan.ends[wall][end]] == 1]
        end, wall = min(free)
        order.append((wall, not end))
        left.remove(wall)
    return order


def slips(body: Body, flows: Sequence[Function]) -> list[Scalar]:
    """∮ q ds/t round each cell."""
    along = [s * q for s, q in zip(body.slenderness, body.means(flows), strict=True)]
    return [sum(sense * along[wall] for wall, sense in c.senses.items()) for c in body.circuits]


class ShearFlow(NamedTuple):
    cut: list[Function]  # in each wall, with every cell cut open
    slips: list[Scalar]  # of those flows, round each cell
    closing: list[Scalar]  # the flow round each cell that takes its slip away
    whole: list[Function]


def shear_flow(body: Body, force: Vector) -> ShearFlow:
    """A force through the shear centre twists no cell, which settles the flow round each."""
    cut = cut_flows(body, stress_rate(body, force))
    if not body.circuits:
        return ShearFlow(cut, [], [], cut)
    slipped = slips(body, cut)
    closing = body.circulation([-slip for slip in slipped])
    return ShearFlow(
        cut, slipped, closing, [q + extra for q, extra in zip(cut, body.in_walls(closing), strict=True)]
    )


def wall_actions(body: Body, force: Vector, flows: Sequence[Function]) -> list[tuple[Scalar, ...]]:
    """∫ q dx, ∫ q dy and ∫ q (x dy - y dx) along each wall. By parts, since dq = -σ' t ds is known."""
    actions = []
    for wall, rate in enumerate(stress_rate(body, force).walls):
        midline, (x0, y0) = body.midlines[wall], body.points[body.plan.ends[wall][0]]
        interval = midline.interval
        leaving, area = interval.at_end(flows[wall]), body.areas[wall]
        levers = midline.x - x0, midline.y - y0, midline.swept
        actions.append(tuple(leaving * interval.at_end(f) + area * interval.total(f * rate) for f in levers))
    return actions


def center_of_flows(body: Body) -> Vector:
    """Where the lines of action of the flows of a vertical and of a horizontal force meet."""
    if body.plan.is_strip:
        return body.centroid
    zero, one = body.arithmetic.zero, body.arithmetic.one
    x, y = (
        sum(moment for *_, moment in wall_actions(body, unit, shear_flow(body, unit).whole))
        for unit in ((zero, one), (one, zero))
    )
    return x, -y
