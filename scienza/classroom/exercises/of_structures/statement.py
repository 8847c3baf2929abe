"""A structure in words: every datum that its figure shows, and those that a figure cannot."""

from collections.abc import Iterator
from math import degrees

from scienza.arithmetic.values import Value, survey
from scienza.classroom.exercises.geometry import Geometry
from scienza.classroom.exercises.prose import grouped, labelled, of_members, paragraph
from scienza.classroom.exercises.units import equated
from scienza.mechanics.model import SLIDE, Member, Release, has_imposed_strains, has_springs, hinged_members
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.writer import listed, sentence

SUPPORTS = {"fix": "a clamp", "pin": "a pin", "roller": "a roller", "slider": "a slider (no rotation)"}
SPRINGS = {
    "a horizontal spring of stiffness {} at {}": "F/L",
    "a vertical spring of stiffness {} at {}": "F/L",
    "a rotational spring of stiffness {} at {}": "F L/rad",
}
RELEASES = {
    "M": "At {}, {} carries no bending moment.",
    "T": "At {}, {} carries no shear force.",
    "N": "At {}, {} carries no axial force.",
    SLIDE: "At {}, the end of {} slides freely {}.",
}
ELASTIC_RELEASES = {
    "M": "At {}, {} carries its bending moment through a rotational spring of stiffness {}.",
    "T": "At {}, {} carries its shear force through a spring of stiffness {}.",
    "N": "At {}, {} carries its axial force through a spring of stiffness {}.",
    SLIDE: "At {}, the end of {} slides {} against a spring of stiffness {}.",
}
RIGIDITIES = {
    "EI": ("the bending rigidity {}", "F L²"),
    "GJ": ("the torsional rigidity {}", "F L²"),
    "EA": ("the axial rigidity {}", "F"),
    "GA": ("the shear rigidity {}", "F"),
}


def stated_shape(geometry: Geometry) -> list[Sentence]:
    supports = labelled("Supports", list(_supports(geometry)))
    return paragraph([*geometry.lines(), *_joints(geometry), *supports])


def stated_rigidities(geometry: Geometry, in_full: bool) -> list[Sentence]:
    """The default EI = 1 is only said to be uniform, unless the rigidities are needed `in_full`."""
    parts = geometry.parts
    given = {name: _given(member, geometry.sketch.oblique) for name, member in parts.members.items()}
    in_full |= has_springs(parts) or has_imposed_strains(parts)
    if not in_full and all(rigidities == (("EI", 1),) for rigidities in given.values()):
        return [sentence("$EI$ is the same everywhere. Count the strain from bending alone.")]
    lines = []
    for members, rigidities in grouped(given.items()):
        data = listed(_rigidity(geometry, name, value) for name, value in rigidities)
        if len(members) == len(given):
            lines.append(
                sentence("Every member has {}.", data) if rigidities else sentence("Every member is rigid.")
            )
        elif rigidities:
            lines.append(of_members(members, "{} has {}.", "{} have {}.", data))
        else:
            lines.append(of_members(members, "{} is rigid.", "{} are rigid."))
    laws = [(member, value) for member, rigidities in given.items() for _, value in rigidities]
    # EIc/cos(slope) would be negative on a member drawn leftwards, so the solver turns its tangent round.
    turned = [member for member, law in laws if geometry.is_negative(law, member)]
    rest = sentence("Neglect the strains whose rigidity is not given.")
    return paragraph([*lines, *geometry.legend(laws, turned), rest])


def _joints(geometry: Geometry) -> Iterator[Sentence]:
    parts = geometry.parts
    springs = {node: kr for node, kr in parts.hinge_springs if kr != 0}
    if bars := [name for name, member in parts.members.items() if member.kind == "bar"]:
        yield of_members(bars, "{} is a bar, pinned at both ends.", "{} are bars, pinned at both ends.")
    if hinges := [node for node in dict.fromkeys(parts.hinges) if node not in springs]:
        yield sentence(
            "There is a hinge at {}." if len(hinges) == 1 else "There are hinges at {}.", listed(hinges)
        )
    for node, kr in springs.items():
        yield sentence(
            "At {}, a hinge with a rotational spring of stiffness {} joins {}.",
            node,
            geometry.stated(kr, "F L/rad"),
            listed(hinged_members(parts, node)),
        )
    yield from (_release(geometry, release) for release in parts.releases)


def _release(geometry: Geometry, release: Release) -> Sentence:
    member, node, force, k, angle = release
    values = [node, member, *([_way(geometry, angle)] if force == SLIDE else [])]
    if k == 0:
        return sentence(RELEASES[force], *values)
    return sentence(
        ELASTIC_RELEASES[force], *values, geometry.stated(k, "F L/rad" if force == "M" else "F/L")
    )


def _way(geometry: Geometry, angle: Value) -> Sentence | str:
    turn = round(degrees(geometry.sketch.number(angle)), 6) % 180
    usual = {0.0: "horizontally", 90.0: "vertically"}.get(turn)
    return usual or sentence("at {} anticlockwise from the horizontal", geometry.angle(angle))


def _supports(geometry: Geometry) -> Iterator[Sentence]:
    for node, (kind, angle) in geometry.parts.supports.items():
        if geometry.sketch.oblique and kind != "fix":
            yield sentence("a simple support at {}", node)
        elif kind in ("fix", "pin"):
            yield sentence("{} at {}", SUPPORTS[kind], node)
        else:
            yield sentence("{} at {} that slides {}", SUPPORTS[kind], node, _way(geometry, angle))
    for node, *stiffnesses in geometry.parts.springs:
        for (template, dimension), k in zip(SPRINGS.items(), stiffnesses, strict=True):
            if k != 0:
                yield sentence(template, geometry.stated(k, dimension), node)


def _given(member: Member, twists: bool) -> tuple[tuple[str, Value], ...]:
    """The rigidities of a member that count, each with its name."""
    names = ["EA"] if member.kind == "bar" else [name for name in RIGIDITIES if name != "GJ" or twists]
    return tuple((name, value) for name in names if (value := getattr(member.rigidities, name)) is not None)


def _rigidity(geometry: Geometry, name: str, value: Value) -> Sentence:
    words, dimension = RIGIDITIES[name]
    datum = geometry.stated(value, dimension)
    return sentence(words, datum) if name in survey([value])[0] else equated(Math(name), datum)
