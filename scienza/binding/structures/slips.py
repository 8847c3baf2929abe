"""Legal models that are probably not what their author meant. Each slip is a sentence that names the cure."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import chain, combinations

import sympy as sp

from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, is_number, survey
from scienza.binding.structures.contacts import Contact, contacts, sampled
from scienza.binding.structures.frame import bind
from scienza.binding.values import doubtful_constants, in_degrees, of_type, warn_of, wrong_signs
from scienza.mechanics.fields import Fields
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import (
    Member,
    Parts,
    every_value,
    geometry,
    has_imposed_strains,
    has_springs,
    load_positions,
    sliding_angles,
)
from scienza.mechanics.shapes import Straight

MOST_OF_A_KIND = 3
COORDINATES = ("x", "y", "z", "s", "xi")
ANGLES = ("theta", "omega", "phi")
LARGEST_MISFIT = 0.5  # of the chord
LARGEST_EXPANSION = 0.01  # per degree: a hundred times that of a plastic
# The slopes that math.cos and math.sin give when they are handed the usual angles in degrees.
SLOPES = {f"{abs(math.tan(angle)) ** power:.9e}": angle for angle in range(180, 5, -5) for power in (1, -1)}


def slips(frame: Frame) -> list[str]:
    kinds = (
        _angles,
        _radian_slopes,
        _constants,
        _unjoined,
        _twins,
        _idle_springs,
        _idle_joints,
        _idle_heat,
        _large_misfits,
        _own_variables,
    )
    return [slip for kind in kinds for slip in list(dict.fromkeys(kind(frame)))[:MOST_OF_A_KIND]]


def _angles(frame: Frame) -> Iterator[str]:
    values = frame.arithmetic.values
    for node, support in frame.parts.supports.items():
        if support.angle != 0:
            yield from in_degrees(support.angle, values, f"The angle of the {support.kind} at {node}")
    for member, node, _, _, angle in frame.parts.releases:
        if angle != 0:
            yield from in_degrees(angle, values, f"The angle of the release of {member} at {node}")


def _constants(frame: Frame) -> Iterator[str]:
    return doubtful_constants(every_value(frame.parts), frame.arithmetic.values)


def _radian_slopes(frame: Frame) -> Iterator[str]:
    """math.cos(30) leaves only a number, but the direction that it makes with math.sin(30) is known."""
    loads = chain(frame.node_loads, *(member.point_loads for member in frame.members.values()))
    vectors = [("the force on", load.where, load.fx, load.fy) for load in loads if load.fx and load.fy]
    vectors += [("member", name, *m.shape.chord) for name, m in frame.members.items() if all(m.shape.chord)]
    vectors += [("the place of node", name, x, y) for name, (x, y) in frame.nodes.items() if x and y]
    for what, name, x, y in vectors:
        if angle := SLOPES.get(f"{abs(frame.arithmetic.estimate(y / x)):.9e}"):
            yield (
                f"The direction of {what} {name} is that of an angle of {angle} radians. Sines and cosines "
                f"take radians: for {angle} degrees, write {angle}*pi/180."
            )
            return


def unjoined(frame: Frame) -> list[Contact]:
    """The nodes that lie on a member, and look joined to it."""
    if len(frame.members) < 2:
        return []
    return [contact for contact in contacts(frame) if _looks_joined(frame, contact)]


def _looks_joined(frame: Frame, contact: Contact) -> bool:
    node, is_bar = contact.node, frame.members[contact.member].part.kind == "bar"
    if not contact.sure:
        return len(frame.ends[node]) == 1 and node not in frame.parts.supports and not _is_loaded(frame, node)
    rays = {}
    for name, end in frame.ends[node]:
        point = frame.members[name].shape.end(end)
        rays[name] = sampled(frame, point.tx, point.ty)[0] * (-1 if end else 1)
    alongside = [
        name
        for name, ray in rays.items()
        if abs((ray / contact.tangent).imag) < 1e-6 * abs(1 / contact.tangent)
    ]
    if alongside:  # a tie may run beside a beam, and an arch may touch its deck
        kind = frame.members[contact.member].part.kind
        return all(frame.members[name].part.kind == kind for name in alongside)
    # Bars often cross, and one of them may have a node just there.
    return not (
        is_bar and any(abs(first + second) < 1e-6 for first, second in combinations(rays.values(), 2))
    )


def _is_loaded(frame: Frame, node: str) -> bool:
    return any(load.where == node for load in frame.node_loads)


def _unjoined(frame: Frame) -> Iterator[str]:
    for node, name, _, _ in unjoined(frame):
        part = frame.members[name].part
        yield (
            f"Node {node} lies on member {name} but is not joined to it: a member is joined only at its two "
            f"ends. To join them, replace {name} by two members, from {part.start} to {node} and from "
            f"{node} to {part.end}."
        )


def _twins(frame: Frame) -> Iterator[str]:
    """Two members with one axis. Names or rigidities of their own show that both are meant."""
    between: dict[frozenset[str], list[Member]] = {}
    for part in frame.parts.members.values():
        alike = between.setdefault(frozenset((part.start, part.end)), [])
        for other in alike:
            named = [each.name != each.start + each.end for each in (part, other)]
            meant = all(named) or (any(named) and part.rigidities != other.rigidities)
            if not meant and _same_axis(frame, part, other):
                yield (
                    f"Members {other.name} and {part.name} are the same member entered twice, which makes "
                    "it twice as stiff. Leave one out; or, if you mean two, give both a name=."
                )
        alike.append(part)


def _same_axis(frame: Frame, first: Member, second: Member) -> bool:
    if first.kind != second.kind:
        return False
    if isinstance(frame.members[first.name].shape, Straight) or first.kind == "parabola":
        return bool(first.rise == second.rise)
    same_way = first.start == second.start
    return first.center == second.center and (first.clockwise == second.clockwise) == same_way


def _idle_springs(frame: Frame) -> Iterator[str]:
    for node, _, _, kr in frame.parts.springs:
        turned = any(load.where == node and load.m for load in frame.node_loads)
        if kr != 0 and frame.ends[node] and frame.is_pin(node) and not turned:
            member = frame.ends[node][0][0]
            yield (
                f"The rotational spring at {node} carries nothing: it ties the pin of the hinge to the "
                f"ground, and the members turn freely on that pin. To hold {member} with it, leave {member} "
                f"joined to {node}, and free only the others, with release(member, '{node}', 'M')."
            )


def _idle_joints(frame: Frame) -> Iterator[str]:
    """A spring against turning, on a node that nothing else keeps from turning."""
    for member, node, force, k, _ in frame.parts.releases:
        if force != "M" or k == 0:
            continue
        held = any(restraint.node == node and restraint.direction[2] for restraint in frame.restraints())
        turned = any(load.where == node and load.m for load in frame.node_loads)
        others = [(frame.members[name], end) for name, end in frame.ends[node] if name != member]
        if not held and not turned and all((end, "M") in other.releases for other, end in others):
            yield (
                f"The spring between {member} and node {node} carries nothing, since nothing else keeps that "
                f"node from turning. To tie {member} to the ground with it, write fix('{node}'), or leave "
                f"the release out and write spring('{node}', kr=...)."
            )


def _large_misfits(frame: Frame) -> Iterator[str]:
    arithmetic = frame.arithmetic
    for name in dict(frame.parts.misfits):
        member = frame.members[name]
        sizes = [arithmetic.result(x) for x in (member.misfit, *member.shape.chord)]
        if all(map(is_number, sizes)) and abs(float(sizes[0])) > LARGEST_MISFIT * math.hypot(*sizes[1:]):
            yield (
                f"The misfit of {name} is {plain(sizes[0])}, which is not small beside the member itself. "
                "Give only how much too long it is, in the units of the nodes: 2 mm is 0.002 in metres."
            )


def _idle_heat(frame: Frame) -> Iterator[str]:
    for member, alpha, uniform, gradient in frame.parts.temperatures:
        if uniform == 0 and gradient == 0 and not _is_a_coefficient(alpha):
            yield (
                f"The temperature of {member} does nothing: {plain(alpha)} is taken as the coefficient of "
                f"expansion, with no change of temperature. Write temperature('{member}', alpha=1.2e-5, "
                f"uniform={plain(alpha)}), with your material's alpha."
            )


def _is_a_coefficient(alpha: Value) -> bool:
    if is_number(alpha):
        return bool(abs(alpha) < LARGEST_EXPANSION)
    return all(symbol.name.startswith("alpha") for symbol in sp.S(alpha).free_symbols)


def _own_variables(frame: Frame) -> Iterator[str]:
    """A symbol such as x in what may vary along a member. It is a constant there, like any other."""
    if not frame.arithmetic.exact:
        return
    parts = frame.parts
    placing = survey([*geometry(parts), *sliding_angles(parts), *load_positions(parts)])[0]
    constants = {*placing, *frame.arithmetic.values}
    for name, member in frame.members.items():
        laws = [
            *(("load", load.intensities) for load in member.spread_loads),
            *(("temperature", (heat.uniform, heat.gradient)) for heat in member.temperatures),
            ("rigidity", member.part.rigidities),
        ]
        suspects = COORDINATES if isinstance(member.shape, Straight) else COORDINATES + ANGLES
        for what, values in laws:
            for symbol in survey(values)[0]:
                if symbol in suspects and symbol not in constants and _is_variable(symbol, values):
                    yield (
                        f"The {what} of {name} holds {symbol}, which is taken as a constant. To make it vary "
                        "along the member, use position, which runs from 0 to 1: on a beam of length L, "
                        "x is L*position."
                    )


def _is_variable(name: str, values: tuple[Value | None, ...]) -> bool:
    """An angle counts only inside a sine or a cosine: in a product, omega may be a speed."""
    if name in COORDINATES:
        return True
    waves = [wave for formula in of_type(sp.Expr, values) for wave in formula.atoms(sp.sin, sp.cos)]
    return name in survey(waves)[0]


def missing_rigidity(parts: Parts, bends: Callable[[str], bool]) -> str | None:
    """What to say of displacements, if no rigidity was given for a member that `bends` or stretches."""
    members = parts.members.values()
    strained = has_springs(parts) or has_imposed_strains(parts)
    if members and all(m.kind == "bar" and m.rigidities.EA is None for m in members):
        if strained or parts.spread_loads:
            return None
        return "No EA was given, so the bars are rigid and nothing moves. Write Structure(EA=...)."
    if any(bends(name) for name in parts.unstated if parts.members[name].kind != "bar"):
        return (
            "No EI was given, so it is taken as 1, and this result depends on it. Write Structure(EI=...) "
            "with the true rigidity, or with EI=1 if that is what you want."
        )
    return None


def mixes_rigidities(parts: Parts) -> bool:
    """Whether the forces of a redundant structure would depend on the size of an EI that was not given."""
    members, unstated = parts.members.values(), set(parts.unstated)
    others = [value for m in members for value in m.rigidities[1:3]]
    others += [m.rigidities.EI for m in members if m.name not in unstated and m.kind != "bar"]
    given = any(value is not None for value in others)
    return given or has_springs(parts) or has_imposed_strains(parts)


def vetted(parts: Parts, values: Mapping[str, Value]) -> Frame:
    """The frame for a user's own call. Its slips are warned of, and noted to show with the result."""
    frame = bind(parts, values)
    found = [*wrong_signs(survey(every_value(parts))[0], values), *slips(frame)] if values else slips(frame)
    frame.note(*found)
    warn_of(found)
    return frame


def mind_rigidity(fields: Fields) -> None:
    """Say so, once, if what is asked for hangs on a rigidity that was not given."""
    missing = missing_rigidity(fields.frame.parts, fields.bends)
    if missing and missing not in fields.frame.notes:
        fields.frame.note(missing)
        warn_of([missing])
