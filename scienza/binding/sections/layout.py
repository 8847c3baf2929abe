"""A checked drawing of a section. With symbols, it is drawn at sample values that make sense of it."""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, evaluate, survey
from scienza.binding.sections.crossings import refuse_crossings
from scienza.binding.sections.parts import Coordinates, Wall
from scienza.binding.sections.sketch import Array, WallSketch
from scienza.binding.sections.topology import circuits, route
from scienza.errors import ModelError
from scienza.sections.body import Branch

# Samples with proportions like a textbook's figure come first; the later ones try extremes.
_SPREAD = np.repeat([0.0, 0.25, 0.7, 2.0], [1, 299, 1200, 1500])
_TRIES = 160


class Layout(NamedTuple):
    sketch: WallSketch
    route: list[Branch]
    circuits: list[dict[int, int]]
    sample: dict[str, float]  # the values of the symbols in the sketch
    conditions: list[sp.Expr]  # what is positive in every valid drawing, though the symbols may not say so


def lay_out(nodes: Mapping[str, Coordinates], walls: Mapping[str, Wall]) -> Layout:
    if not walls:
        raise ModelError('The section has no walls yet. Add one, as in wall("A", "B", thickness=0.01).')
    symbols, _ = survey([*nodes.values(), *walls.values()])
    return _sampled(nodes, walls, symbols) if symbols else _drawn(nodes, walls, {})


def _drawn(nodes: Mapping[str, Coordinates], walls: Mapping[str, Wall], sample: dict[str, float]) -> Layout:
    sketch = WallSketch(nodes, walls, partial(sampled_at, sample))
    if sketch.thickness.min() <= 0:
        name = sketch.wall_names[sketch.thickness.argmin()]
        raise ModelError(
            f"The thickness of wall '{name}' is {walls[name].thickness}. Give it a positive value."
        )
    refuse_crossings(sketch)
    return Layout(sketch, route(sketch), circuits(sketch), sample, [])


def sampled_at(sample: dict[str, float], value: Value) -> float:
    number = float(evaluate(value, sample) if isinstance(value, sp.Expr) else value)
    if not math.isfinite(number):
        raise ModelError(f"{value} is not a finite, real number. Check the coordinates and the thicknesses.")
    return number


def _sampled(
    nodes: Mapping[str, Coordinates], walls: Mapping[str, Wall], symbols: dict[str, sp.Symbol]
) -> Layout:
    """The first valid drawing, once all the valid ones are seen to have the same cells."""
    points = [*nodes.values(), *(wall.center for wall in walls.values() if wall.center)]
    coordinates = [sp.S(c) for point in points for c in point]
    cloud, angles = trial_values(symbols, coordinates, [wall.thickness for wall in walls.values()])
    steps = [nodes[wall.end][axis] - nodes[wall.start][axis] for wall in walls.values() for axis in (0, 1)]
    valid, errors = [], []
    for point in _varied(steps, cloud)[: max(8, _TRIES * 50 // max(len(walls), 50))]:
        try:
            valid.append(_drawn(nodes, walls, {name: float(values[point]) for name, values in cloud.items()}))
        except ModelError as error:
            errors.append(error)
    if not valid:
        raise no_valid_sample(errors[0], cloud)
    # With a wall 10 thick, b - 10 is meant to be positive: otherwise it would be shorter than it is thick.
    valid = [layout for layout in valid if (layout.sketch.length > layout.sketch.thickness).all()] or valid
    for other in valid:
        if other.circuits != valid[0].circuits:
            changed = next(cell for cell in other.circuits if cell not in valid[0].circuits)
            raise ModelError(
                f"The symbols do not settle on which side of wall '{[*walls][min(changed)]}' its cell lies. "
                "Write the larger of two dimensions as a sum, such as a + c for b, or give them values."
            )
    steady = _steady_steps(steps, [layout.sketch for layout in valid])
    return valid[0]._replace(conditions=acute(symbols, angles) + steady)


def no_valid_sample(error: ModelError, cloud: dict[str, Array]) -> ModelError:
    sample = ", ".join(f"{name} = {plain(float(values[0]), 4)}" for name, values in cloud.items())
    return ModelError(f"{error} (No values of the symbols were found to avoid this; it is at {sample}.)")


def acute(symbols: dict[str, sp.Symbol], angles: set[str]) -> list[sp.Expr]:
    return [sp.pi / 2 + (s if s.is_negative else -s) for name, s in symbols.items() if name in angles]


def trial_values(
    symbols: dict[str, sp.Symbol], coordinates: list[sp.Expr], thicknesses: list[Value]
) -> tuple[dict[str, Array], set[str]]:
    """Values for each symbol: acute for an angle, small for a thickness, else of the section's size.

    With them come the names of the angles.
    """
    arguments = [wave.args[0] for c in coordinates for wave in c.atoms(TrigonometricFunction)]
    angles = {s.name for a in arguments for s in a.free_symbols if a.diff(s).is_number}
    random = np.random.default_rng(0)
    placing, _ = survey(coordinates)
    thin = {t.name for t in thicknesses if isinstance(t, sp.Symbol)} | (symbols.keys() - placing.keys())
    size = max((abs(float(c)) for c in coordinates if c.is_number), default=0.0)
    size = size or 30 * max((float(t) for t in thicknesses if sp.S(t).is_number), default=1 / 30)
    cloud = {}
    for name in sorted(symbols.keys() - thin - angles):
        usual = {"a": 0.45, "b": 0.7, "c": 0.25, "e": 0.2, "r": 0.5}.get(name[0], 1.0)
        cloud[name] = usual * size * np.exp(_SPREAD * random.normal(size=len(_SPREAD)))
    smallest = np.min([size + 0 * _SPREAD, *cloud.values()], axis=0)
    for rank, name in enumerate([*sorted(thin - angles), *sorted(angles)]):
        share = np.where(_SPREAD > 0, random.uniform(0.05, 0.98, len(_SPREAD)), (0.7, 0.45, 0.58)[rank % 3])
        cloud[name] = share * (np.pi / 2 if name in angles else smallest / 15)
    return {name: -cloud[name] if symbols[name].is_negative else cloud[name] for name in symbols}, angles


def _varied(steps: list[Value], cloud: dict[str, Array]) -> list[int]:
    """Samples to try: some for each way in which the walls can point."""
    signs = [np.sign(evaluate(step, cloud) + 0 * _SPREAD) for step in dict.fromkeys(steps)]
    kinds = defaultdict(list)
    for point, kind in enumerate(np.nan_to_num(signs, nan=2).astype(np.int8).T):
        kinds[kind.tobytes()].append(point)
    share = max(3, 24 // len(kinds))
    columns = [points[:: -(-len(points) // share)] for points in kinds.values()]
    return [points[rank] for rank in range(share) for points in columns if rank < len(points)]


def _steady_steps(steps: list[Value], sketches: list[WallSketch]) -> list[sp.Expr]:
    """The steps of straight walls that point one way in all the sketches, such as b - a, made positive."""
    first, found = sketches[0], []
    steady = np.all([abs(sketch.direction - first.direction) < 1e-6 for sketch in sketches], axis=0)
    for wall in np.flatnonzero(steady & (first.sweep == 0)):
        along = first.direction[wall].real, first.direction[wall].imag
        axis = int(abs(along[1]) > abs(along[0]))
        found.append(steps[2 * wall + axis] * (1 if along[axis] > 0 else -1))
    return [step for step in dict.fromkeys(found) if isinstance(step, sp.Expr) and step.free_symbols]
