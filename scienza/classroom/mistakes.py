"""Why an answer is wrong: the structure is solved again with each usual mistake, to see which gives it."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any, TypeAlias, TypeVar

import sympy as sp

from scienza.arithmetic.budget import check_time, timed
from scienza.arithmetic.values import Value, evaluate, position, survey, varies
from scienza.classroom.answers.verdict import Verdict
from scienza.errors import ModelError
from scienza.mechanics.model import Parts, PointLoad, SpreadLoad, Spring, Support

T = TypeVar("T")
Mistake: TypeAlias = tuple[Parts, str]

MOST_MISTAKES = 40
CLOSE = 0.005  # three digits; any looser, and one mistake among so many would fit by chance
FAINT = sp.Rational(1, 10**9)  # a load made this faint leaves the cuts of the working where they were
OTHER_SUPPORT = "That is the reaction of another support, not of {}."
_WITH = "That is what you get if {}."
_SUPPORTS = {"fix": "a clamp", "pin": "a pin", "roller": "a roller", "slider": "a slider support"}
_TAKEN_FOR = {"fix": ["pin"], "pin": ["fix", "roller"], "roller": ["pin"], "slider": ["fix", "roller"]}


def diagnosed(
    judge: Callable[..., Verdict], expected: Value, mistaken: Callable[[], Iterable[tuple[Value, str]]]
) -> Verdict:
    """The verdict, with the mistake that explains the answer, if one does and it is not only the sign."""
    verdict = judge(expected)
    if not verdict.wrong or judge(-expected).correct:
        return verdict
    for value, sentence in mistaken():
        if judge(0 if _is_faint(value, expected) else value, rtol=CLOSE).correct:
            return replace(verdict, feedback=f"Not correct. {sentence}")
    return verdict


def _is_faint(value: Value, beside: Value) -> bool:
    """Whether it is only what a faint load leaves."""
    sample = {name: 0.7 + 0.11 * n for n, name in enumerate(survey([value, beside])[0])}
    return bool(abs(evaluate(value, sample)) < 1e-6 * abs(evaluate(beside, sample)))


def solved_again(parts: Parts, read: Callable[[Parts], T]) -> list[tuple[T, str]]:
    """What `read` finds on the structure with each mistake, for as long as one call may take."""
    found = []
    with warnings.catch_warnings(), timed(), suppress(ModelError):
        warnings.simplefilter("ignore")  # they would speak of a model that the student never wrote
        for changed, words in islice(usual_mistakes(parts), MOST_MISTAKES):
            check_time()
            with suppress(ModelError):  # a mistake may leave a mechanism
                found.append((read(changed), _WITH.format(words)))
    return found


def usual_mistakes(parts: Parts) -> Iterator[Mistake]:
    yield from _of_loads(parts)
    yield from _of_rigidities(parts)
    yield from _of_lever_arms(parts)
    yield from _of_supports(parts)


def _changed(parts: Parts, group: str, place: int, *instead: Any) -> Parts:
    changed = parts.copy()
    getattr(changed, group)[place : place + 1] = instead
    return changed


def _point_load(load: PointLoad) -> str:
    kind = "force" if any(size != 0 for size in (load.fx, load.fy, load.fz)) else "couple"
    return f"the {kind} {'at' if load.at is None else 'on'} {load.where}"


def _of_loads(parts: Parts) -> Iterator[Mistake]:
    groups: list[tuple[str, tuple[str, ...], Callable[[Any], str]]] = [
        ("point_loads", ("fx", "fy", "m", "fz", "mx", "my"), _point_load),
        ("spread_loads", ("qx", "qy", "qz", "normal"), lambda load: f"the spread load on {load.member}"),
        ("temperatures", ("uniform", "gradient"), lambda heat: f"the temperature of {heat.member}"),
        ("settlements", ("ux", "uy", "rotation"), lambda move: f"the settlement of {move.node}"),
        ("misfits", ("length",), lambda misfit: f"the misfit of {misfit.member}"),
    ]
    causes = [
        (group, sizes, name, *each)
        for group, sizes, name in groups
        for each in enumerate(getattr(parts, group))
    ]
    if len(causes) < 2:  # the answer would be zero, or have only the wrong sign
        return
    for factor, words in ((FAINT, "{} is left out"), (-1, "{} is given the wrong sign")):
        for group, sizes, name, place, cause in causes:
            scaled = cause._replace(**{size: _times(getattr(cause, size), factor) for size in sizes})
            yield _changed(parts, group, place, scaled), words.format(name(cause))


def _times(size: Any, factor: Any) -> Value:
    return size * float(factor) if isinstance(size, float) else size * factor


def _of_rigidities(parts: Parts) -> Iterator[Mistake]:
    def with_members(names: Iterable[str], **rigidities: Any) -> Parts:
        changed = parts.copy()
        for name in names:
            member = parts.members[name]
            changed.members[name] = member._replace(rigidities=member.rigidities._replace(**rigidities))
        return changed

    beams = {name: member.rigidities.EI for name, member in parts.members.items() if member.kind != "bar"}
    for name, member in parts.members.items() if len(parts.members) > 1 else ():
        if member.rigidities.EI is not None and name in beams:
            yield with_members([name], EI=None), f"{name} is taken as rigid, though it bends"
    for kind, words in (("EA", "changes its length"), ("GJ", "twists"), ("GA", "has shear strain")):
        for name, member in parts.members.items():
            if getattr(member.rigidities, kind) is not None:
                yield with_members([name], **{kind: None}), f"you forget that {name} {words}"
    stiffnesses = {EI: name for name, EI in beams.items() if EI is not None and not varies(EI)}
    for EI, name in stiffnesses.items() if len(stiffnesses) > 1 else ():
        yield with_members(beams, EI=EI), f"every member is given the EI of {name}"
    for place, spring in enumerate(parts.springs):
        stiff = Spring(spring.node, *(_times(k, 1 / FAINT) for k in spring[1:]))
        yield _changed(parts, "springs", place, stiff), f"the spring at {spring.node} is taken as rigid"


def _of_lever_arms(parts: Parts) -> Iterator[Mistake]:
    for place, load in enumerate(parts.spread_loads):
        for instead, words in _misplaced(parts, load):
            changed = _changed(parts, "spread_loads", place)
            (changed.spread_loads if isinstance(instead, SpreadLoad) else changed.point_loads).append(instead)
            yield changed, words
    for place, force in enumerate(parts.point_loads):
        if force.at is not None:
            mirrored = _changed(parts, "point_loads", place, force._replace(at=1 - force.at))
            yield mirrored, f"the lever arm of {_point_load(force)} is measured from the wrong end"
        elif force.fx != 0 or force.fy != 0:
            ends = [(m.start, m.end) for m in parts.members.values() if force.where in (m.start, m.end)]
            for node in dict.fromkeys(node for pair in ends for node in pair if node != force.where):
                moved = _changed(parts, "point_loads", place, force._replace(where=node))
                yield moved, f"{_point_load(force)} is given the lever arm of {node}"


def _misplaced(parts: Parts, load: SpreadLoad) -> Iterator[tuple[Any, str]]:
    member, (low, high) = parts.members[load.member], load.between
    if any(map(varies, load.intensities)):
        qx, qy, qz, normal = (sp.S(q).xreplace({position: low + high - position}) for q in load.intensities)
        turned = load._replace(qx=qx, qy=qy, qz=qz, normal=normal)
        yield turned, f"the resultant of the load on {member.name} is put nearer to the wrong end"
        return
    (x1, y1), (x2, y2) = parts.nodes[member.start], parts.nodes[member.end]
    if member.kind != "beam" or (x1 != x2 and y1 != y2):
        measure = "length of the axis" if load.projected else "projection"
        other = load._replace(projected=not load.projected)
        yield other, f"the load on {member.name} is taken per unit {measure}"
    elif load.normal == 0 and not load.projected:
        length = abs(x2 - x1 + y2 - y1) * (high - low)
        whole = {"fx": load.qx * length, "fy": load.qy * length, "fz": load.qz * length}
        words = f"the resultant of the load on {member.name} is put at one end of it, and not in its middle"
        for end in (low, high):
            yield PointLoad(member.name, end, **whole), words
        words = f"the load on {member.name} is replaced by its resultant before the member is cut"
        yield PointLoad(member.name, (low + high) * sp.S.Half, **whole), words


def _of_supports(parts: Parts) -> Iterator[Mistake]:
    for node, support in parts.supports.items():
        for kind in _TAKEN_FOR[support.kind]:
            changed = parts.copy()
            changed.supports[node] = Support(kind, support.angle if kind == "roller" else 0)  # type: ignore[arg-type]
            taken, true = _SUPPORTS[kind], _SUPPORTS[support.kind]
            yield changed, f"the support at {node} is taken for {taken}, though it is {true}"
    for place, node in enumerate(parts.hinges if not parts.hinge_springs else ()):
        yield _changed(parts, "hinges", place), f"the hinge at {node} is overlooked"
