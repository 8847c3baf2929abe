"""Values at which to draw a symbolic model: valid, in pleasant proportions, and with every load felt."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, combinations
from math import isfinite, log, pi
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.ties import grade
from scienza.arithmetic.values import Value, evaluate, survey, varies
from scienza.binding.structures.kinks import kinks
from scienza.drawing.structures.curves import Curve
from scienza.mechanics.model import Parts, every_value, sliding_angles

SAMPLED = "The shapes are those of sample values of the symbols."

# What a length usually is, by the first letter of its name, and what an angle is, in order of appearance.
_LENGTHS = {
    "l": 6.0,
    "L": 6.0,
    "h": 3.7,
    "H": 3.7,
    "R": 4.0,
    "r": 2.6,
    "f": 1.5,
    "a": 2.3,
    "b": 3.4,
    "e": 1.1,
}
_ANGLES = (0.95, 0.55, 0.75, 0.35)
_FACTORS = (0.8, 1.25, 0.6, 1.7, 0.4, 2.5, 0.2, 5.0, 0.03, 30.0)
_INVALID = 1000.0


def sample_values(
    parts: Parts, given: Mapping[str, float], positive: Sequence[Value] = ()
) -> dict[str, float]:
    """A float for every symbol of the model. Those `given` keep their values; the `positive` stay so."""
    symbols = survey(every_value(parts))[0]
    free = {name: symbol for name, symbol in symbols.items() if name not in given}
    chosen = {name: float(value) for name, value in given.items()}
    if free:
        chosen |= _best_shape(parts, chosen, _first_guess(_shape_values(parts), chosen, free), positive)
        _choose_magnitudes(parts, chosen, free)
    return {name: _allowed(symbol, 0.5) for name, symbol in free.items()} | chosen


def load_places(parts: Parts) -> list[tuple[str, Value]]:
    """The member and the position at which each load acts, begins, ends or changes its law."""
    places = [(load.where, load.at) for load in parts.point_loads if load.at is not None]
    for load in parts.spread_loads:
        laws = filter(varies, load.intensities)
        places += [(load.member, at) for at in (*load.between, *chain(*map(kinks, laws)))]
    return places


def _positions(parts: Parts) -> list[Value]:
    return [at for _, at in load_places(parts)]


def _shape_values(parts: Parts) -> dict[str, list[Value]]:
    lengths = [value for point in parts.nodes.values() for value in point]
    lengths += [value for member in parts.members.values() for value in (*member.center, member.rise)]
    angles = [_without_constants(angle) for angle in sliding_angles(parts)]
    for value in _flattened(every_value(parts)):
        if isinstance(value, sp.Basic):
            waves = value.atoms(sp.sin, sp.cos, sp.tan)
            angles += sorted((wave.args[0] for wave in waves if wave.args[0].is_Symbol), key=str)
    return {"angle": angles, "length": lengths, "position": _positions(parts)}


def _without_constants(angle: Value) -> Value:
    """α, of an angle such as −α or π/2 + α."""
    if not isinstance(angle, sp.Basic):
        return angle
    return angle.as_independent(*angle.free_symbols, as_Add=True)[1].as_coeff_Mul()[1]


def _first_guess(
    shape: dict[str, list[Value]], given: Mapping[str, float], free: dict[str, sp.Symbol]
) -> dict[str, float]:
    known = [abs(_value(length, given)) for length in shape["length"]]
    unit = max([length for length in known if isfinite(length)], default=0) / 6 or 1.0
    guess: dict[str, float] = {}
    for kind, values in shape.items():
        alike: dict[str, int] = {}
        for value in values:
            for name in survey([value])[0]:
                if name in free and name not in guess:
                    family = name[0] if kind == "length" or not getattr(value, "is_Symbol", True) else ""
                    rank = alike[family] = alike.get(family, -1) + 1
                    usual = _LENGTHS.get(family, 2.9) * unit * (1, 0.62, 0.81, 0.47)[rank % 4]
                    if not family:
                        usual = _ANGLES[rank % 4] if kind == "angle" else (0.37, 0.71, 0.55, 0.21)[rank % 4]
                    guess[name] = _allowed(free[name], usual)
    return guess


def _best_shape(
    parts: Parts, given: dict[str, float], guess: dict[str, float], positive: Sequence[Value]
) -> dict[str, float]:
    """Change one value at a time, or failing that two, for as long as the drawing gains by it."""

    def cost(trial: dict[str, float]) -> float:
        strangeness = sum(log(trial[name] / guess[name]) ** 2 for name in guess)
        broken = sum(_value(condition, given | trial) <= 0 for condition in positive)
        return _distortion(parts, given | trial) + 0.1 * strangeness + _INVALID * broken

    best, lowest = guess, cost(guess)
    random = np.random.default_rng(0)
    for _ in range(12 if len(parts.members) <= 40 else 2):
        if lowest < 0.02 or not guess:
            break
        trials = [best | {name: best[name] * factor} for name in guess for factor in _FACTORS]
        if lowest >= _INVALID / 10:
            trials += [{n: v * random.lognormal(0, 0.8) for n, v in guess.items()} for _ in range(30)]
        challenger = min(trials, key=lambda trial: grade(cost(trial)))
        if cost(challenger) < lowest - 0.01:
            best, lowest = challenger, cost(challenger)
        elif lowest < _INVALID / 10:
            break
    return best


def _distortion(parts: Parts, values: dict[str, float]) -> float:
    """How far these values take the drawing from good proportions."""
    nodes = {name: complex(_value(x, values), _value(y, values)) for name, (x, y) in parts.nodes.items()}
    if not np.isfinite(list(nodes.values())).all():
        return 100 * _INVALID
    total = 0.0
    for at in _positions(parts):
        if isinstance(at, sp.Basic) and at.free_symbols:
            off_middle = min(abs(_value(at, values) - 0.5), 50.0)
            total += 20 * max(0, off_middle - 0.3) + (0 if off_middle < 0.5 else _INVALID)
    for load in parts.spread_loads:
        low, high = (_value(end, values) for end in load.between)
        total += 20 * max(0, 0.2 - high + low) + (0 if low < high else _INVALID)
    curves = {n: Curve.of(m, nodes, lambda value: _value(value, values)) for n, m in parts.members.items()}
    if not curves:
        return total
    points = np.array([curve.point(np.linspace(0, 1, 5)) for curve in curves.values()])
    width, height = np.ptp(points.real), np.ptp(points.imag)
    size, spans = max(width, height) or 1.0, np.abs(np.diff(points)).sum(axis=1)
    total += 30 * float(np.maximum(0, min(0.16, 1 / len(spans)) - spans / size).sum())
    if spans.min() < 1e-6 * size:
        total += _INVALID
    if min(width, height) > 1e-9 * size:
        total += 3 * max(0, log(height / width / 1.2), log(0.25 * width / height))
    rays: dict[str, list[complex]] = {}
    for name, curve in curves.items():
        rays.setdefault(parts.members[name].start, []).append(curve.tangent(0.0))
        rays.setdefault(parts.members[name].end, []).append(-curve.tangent(1.0))
    for first, second in (pair for group in rays.values() for pair in combinations(group, 2)):
        total += 5 * max(0, 0.4 - abs(first - second)) + (_INVALID / 5 if abs(first - second) < 1e-6 else 0)
    return total


def _choose_magnitudes(parts: Parts, chosen: dict[str, float], free: dict[str, sp.Symbol]) -> None:
    """Give loads, rigidities and springs sizes at which each has a visible effect."""
    xs, ys = zip(
        *[(_value(x, chosen), _value(y, chosen)) for x, y in parts.nodes.values()] or [(0, 0)], strict=True
    )
    size = float(np.nan_to_num(max(np.ptp(xs), np.ptp(ys)))) or 1.0

    def match(quantities: list[tuple[Value, float]], usual: float) -> float:
        """Make each value its proportion of one base: that of the first known value, or else `usual`."""
        bases = [abs(_value(value, chosen)) / proportion for value, proportion in quantities]
        base = next((base for base in bases if isfinite(base) and base > 0), usual)
        for value, proportion in quantities:
            names = [name for name in survey([value])[0] if name in free and name not in chosen]
            # In a taper such as h1 - h2*position, it matters which symbol is the larger.
            orders = [
                {n: _allowed(free[n], 0.6 ** (i + 1)) for i, n in enumerate(order)}
                for order in (names, names[::-1])
            ]
            chosen.update(max(orders, key=lambda order: _value(value, chosen | order, 1.0) > 0))
            _scale(value, base * proportion * (1 + 0.17 * (len(chosen) % 3)), names, chosen, free)
        return base

    forces = [(value, 1.0) for p in parts.point_loads for value in (p.fx, p.fy, p.fz)]
    forces += [(value, 2.5 / size) for q in parts.spread_loads for value in q.intensities]
    forces += [(value, size / 4) for p in parts.point_loads for value in (p.m, p.mx, p.my)]
    force = match(forces, 10.0)
    proportions = (1.0, 2000 / size**2, 700 / size**2, 0.7)
    stiffnesses = [
        (member.rigidities[i], proportions[i]) for i in range(4) for member in parts.members.values()
    ]
    for _, kx, ky, kr in parts.springs:
        stiffnesses += [(kx, 40 / size**3), (ky, 40 / size**3), (kr, 4 / size)]
    stiffnesses += [(spring.kr, 4 / size) for spring in parts.hinge_springs]
    stiffnesses += [(r.k, 4 / size if r.force == "M" else 40 / size**3) for r in parts.releases if r.k != 0]
    strain = force * size**2 / match([(k, scale) for k, scale in stiffnesses if k is not None], 1e4) / 100
    moves = [
        (move, size if i < 2 else 1.0) for _, *moves in parts.settlements for i, move in enumerate(moves)
    ]
    for _, alpha, uniform, gradient in parts.temperatures:
        moves += [(alpha * uniform, 1.0), (alpha * gradient, 5 / size)]
    match([*moves, *((misfit.length, size) for misfit in parts.misfits)], strain)


def _scale(
    value: Value,
    target: float,
    names: list[str],
    chosen: dict[str, float],
    free: dict[str, sp.Symbol],
) -> None:
    """Bring a value to the target through one of these symbols, if it is proportional to a power of one."""
    for name in names:
        sizes = [abs(_value(value, chosen | {name: chosen[name] * k})) for k in (1, 2, 4)]
        if all(isfinite(size) and size > 0 for size in sizes):
            power = log(sizes[1] / sizes[0], 2)
            if abs(power) > 0.3 and abs(log(sizes[2] / sizes[1], 2) - power) < 1e-6:
                chosen[name] = _allowed(free[name], abs(chosen[name]) * (target / sizes[0]) ** (1 / power))
                return


def _allowed(symbol: sp.Symbol, size: float) -> float:
    return (max(1, round(size)) if symbol.is_integer else size) * (-1.0 if symbol.is_nonpositive else 1.0)


def _value(value: Value, known: Mapping[str, float], at: float = 0.4) -> float:
    """A value, at a typical point of its member; NaN while one of its symbols has none."""
    try:
        return float(evaluate(value, {**known, "position": at, "slope": pi / 10}))
    except KeyError:
        return float("nan")


def _flattened(values: Iterable[Any]) -> list[Any]:
    return [v for value in values for v in (_flattened(value) if isinstance(value, tuple) else [value])]
