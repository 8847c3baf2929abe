"""Forces and Mohr's integrals written in each member's natural variable: a distance, or the angle on an arc."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
import sympy as sp

from scienza.algebra.arithmetic import Function, Scalar, absent
from scienza.algebra.exact import Exact
from scienza.algebra.values import Value, evaluate, survey
from scienza.errors import ModelError
from scienza.methods.blocks import Math, Sentence
from scienza.methods.mohr import Stress, Term
from scienza.methods.writer import Writer, listed, math, sentence
from scienza.structures.elements import Element
from scienza.structures.frame import Frame, every_value
from scienza.structures.members import LoadedMember
from scienza.structures.parts import Parts
from scienza.structures.planes import RIGIDITY, Plane
from scienza.structures.shapes import Arc, Parabola, Straight

SYMBOLS = {"N": "N", "T": "T", "M": "M", "Tz": "T_z", "Mt": "M_t", "Mb": "M_b"}
_DISTANCES, _ANGLES = ("x", "z", "xi", "zeta"), ("omega", "vartheta", "psi", "chi")
_AXES = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


def force_symbol(force: str, index: object = "") -> Math:
    """M, M_0 or M_{t1}."""
    letter, _, kind = SYMBOLS[force].partition("_")
    return Math(f"{letter}_{{{kind}{index}}}" if f"{kind}{index}" else letter)


def factor(value: Value) -> Math:
    """A value, in brackets unless it is a plain positive product."""
    value = sp.S(value)
    return math(r"\left({}\right)" if value.is_Add or value.could_extract_minus_sign() else "{}", value)


def product(factors: Sequence[Value]) -> Math:
    """Factors side by side, as they are before multiplying."""
    shown = [f for f in factors if f != 1] or [1]
    if len(shown) == 1:
        return factor(shown[0])
    if len(shown) == 2 and shown[0] == shown[1]:
        return math("{}^2" if getattr(shown[0], "is_Symbol", False) else r"\left({}\right)^2", shown[0])
    return Math(r" \cdot ".join(factor(f).tex for f in shown))


class Axis:
    """One member's variable, and its functions in that variable.

    A floating-point member has an exact twin, which keeps sines as sines; only coefficients are decimals.
    """

    def __init__(self, frame: Frame, member: LoadedMember, taken: Iterable[str]) -> None:
        self.frame, self.member, self.arithmetic = frame, member, frame.arithmetic
        names = _ANGLES if isinstance(member.shape, Arc) else _DISTANCES
        free = [name for name in names if name not in taken] or [names[0] + "_" + "x" * 3]
        self.variable = sp.Symbol(free[0], positive=True)
        self._elements: dict[Plane, Element] = {}
        self._units: dict[tuple[Plane, int, str], list[sp.Expr]] = {}

    @cached_property
    def twin(self) -> LoadedMember:
        if self.arithmetic.exact:
            return self.member
        part, whole = self.member.part, self.frame.parts
        alone = Parts({node: whole.nodes[node] for node in (part.start, part.end)}, {part.name: part})
        alone.point_loads = [load for load in whole.point_loads if load.where == part.name]
        alone.spread_loads = [load for load in whole.spread_loads if load.member == part.name]
        alone.temperatures = self.member.temperatures
        twin = Frame(alone, Exact(self.arithmetic.values)).members[part.name]  # type: ignore[attr-defined]
        if len(twin.breaks) != len(self.member.breaks):
            raise ModelError(f"Two points of member {part.name} are too close to tell apart.")
        return twin

    def limit(self, t: Scalar) -> Value:
        """The variable at a position."""
        return self.arithmetic.result(t * _extent(self.member))

    def stretch(self, piece: int) -> Math:
        low, high = map(self.limit, self.member.breaks[piece : piece + 2])
        return math(r"{} \leq {} \leq {}", low, self.variable, high)

    def natural(self, f: Function, piece: int) -> sp.Expr:
        """A function of the twin, in the variable."""
        exact = self.twin.arithmetic
        there = self.twin.pieces[piece].span.at(f, exact.number(self.variable) / _extent(self.twin))
        if self.arithmetic.exact:
            return exact.result(there)
        return exact.ring.expression(there)  # type: ignore[attr-defined]

    def force(self, stress: Stress, piece: int, force: str) -> sp.Expr:
        f = stress.forces[piece][force]
        if absent(f):
            return sp.S.Zero
        if self.arithmetic.exact:
            return self.natural(f, piece)
        if not isinstance(f, np.ndarray):
            return _whole(sp.Float(f))
        *units, root = self._unit_formulas(stress.element.plane, piece, force)
        value = sum(unit * amount for unit, amount in zip(units, stress.action, strict=True))
        if stress.loaded:
            loads = self._element(stress.element.plane).load_forces[piece][force]
            value += self.natural(loads * self._root(piece, force), piece)
        return self._decimal(value, stress.noise_of(force)) / self._decimal(root)

    def _element(self, plane: Plane) -> Element:
        if plane not in self._elements:
            self._elements[plane] = Element(self.twin, plane)
        return self._elements[plane]

    def _root(self, piece: int, force: str) -> Function:
        """ds/dx on a parabola, which divides every force that turns with the tangent."""
        turns = isinstance(self.twin.shape, Parabola) and force not in ("M", "Tz")
        return self.twin.pieces[piece].point.speed / _extent(self.twin) if turns else 1

    def _unit_formulas(self, plane: Plane, piece: int, force: str) -> list[sp.Expr]:
        if (plane, piece, force) not in self._units:
            point, root = self.twin.pieces[piece].point, self._root(piece, force)
            units = [self._element(plane).forces_of(axis, point)[force] * root for axis in _AXES]
            self._units[plane, piece, force] = [self.natural(f, piece) for f in (*units, root)]
        return self._units[plane, piece, force]

    def _decimal(self, value: sp.Expr, noise: float = 0.0) -> sp.Expr:
        """With decimal coefficients, and without the terms that are round-off."""
        if self.arithmetic.exact:
            return value
        terms = sp.Add.make_args(sp.expand_mul(sp.S(value).evalf(20)))
        along = {self.variable.name: self.limit(1) * np.array([0.23, 0.61, 0.97])}
        sizes = [np.nan_to_num(np.abs(evaluate(term, along))).max() for term in terms]
        kept = [
            term for term, size in zip(terms, sizes, strict=True) if size > max(noise, 1e-11 * max(sizes))
        ]
        return _whole(sp.Add(*kept))

    def integral(self, term: Term) -> Math:
        """The integral written out, or in letters where it has no closed form."""
        low, high = map(self.limit, self.member.breaks[term.piece : term.piece + 2])
        try:
            outside, inside = self._integrand(term)
        except ModelError:
            strain = (
                r"\varepsilon_T"
                if term.thermal
                else rf"\frac{{{SYMBOLS[term.force]}}}{{{RIGIDITY[term.force]}}}"
            )
            return math(rf"\int_{{{{}}}} {force_symbol(term.force).tex}' {strain} \, ds", self.member.name)
        return math(r"{} \int_{{}}^{{}} {} \, d{}", outside, low, high, inside, self.variable)

    def _integrand(self, term: Term) -> tuple[Math, Math]:
        """What is constant in ds/EI, and the rest."""
        index, force = term.piece, term.force
        piece, factors = self.twin.pieces[index], [self.force(term.virtual, index, force)]
        stretch = piece.point.speed / _extent(self.twin)  # ds for a unit of the variable
        if term.thermal:
            heat = self._decimal(self.natural(piece.thermal[force], index))
            weight = self._decimal(self.natural(stretch, index))
            factors.append(heat)
        else:
            compliance = piece.compliance[RIGIDITY[force]]
            weight = self.natural(stretch * compliance, index)
            factors.append(self.force(term.real, index, force))
            if not (self.arithmetic.exact or (ds := self.natural(stretch, index)).has(self.variable)):
                rigidity = self._decimal(self.natural(1 / compliance, index))
                if not rigidity.has(self.variable):
                    return math(r"\frac{{}}{{}}", self._decimal(ds), rigidity), product(factors)
            weight = weight if self.arithmetic.exact else _whole(weight.evalf())
        outside, varying = weight.as_independent(self.variable, as_Add=False)
        inside = product(factors) if varying == 1 else math(r"{} \, {}", product(factors), factor(varying))
        return Math("") if outside == 1 else factor(outside), inside


def _extent(member: LoadedMember) -> Scalar:
    """The variable at the member's second node."""
    shape = member.shape
    if isinstance(shape, Straight):
        return shape.length
    return shape.sweep if isinstance(shape, Arc) else member.arithmetic.sqrt(shape.chord[0] ** 2)


def _whole(value: sp.Expr) -> sp.Expr:
    """Decimals that are small whole numbers become so, and 1.0 x prints as x."""
    near = [f for f in value.atoms(sp.Float) if abs(f) < 1000 and abs(f - round(f)) <= 1e-9 * abs(f)]
    return value.xreplace({f: sp.Integer(round(f)) for f in near})


class Axes(dict[str, Axis]):
    """The axis of each member of a frame, made when first asked for."""

    def __init__(self, frame: Frame) -> None:
        super().__init__()
        self.frame = frame
        given = getattr(frame.arithmetic, "values", {}).values()
        self._taken = survey([*every_value(frame.parts), *given])[0]

    def __missing__(self, name: str) -> Axis:
        return self.setdefault(name, Axis(self.frame, self.frame.members[name], self._taken))

    def integral(self, term: Term) -> Math:
        return self[term.real.element.member.name].integral(term)

    def explain(self, members: Iterable[str]) -> Sentence:
        """What the variables mean."""
        meanings = {
            Straight: "on a straight member ${}$ is the distance from its first node",
            Arc: r"on an arc ${}$ is the angle swept from its first node",
            Parabola: "on a parabola ${}$ is the horizontal distance from its first node",
        }
        used = {type(self[name].member.shape): self[name].variable for name in members}
        return listed(sentence(meaning, used[shape]) for shape, meaning in meanings.items() if shape in used)

    def write_forces(
        self, page: Writer, name: str, stresses: dict[object, Stress], forces: list[str]
    ) -> None:
        """The formulas of these forces on each piece of a member, for states known by their indices."""
        axis = self[name]
        for piece in range(len(axis.member.pieces)):
            page.say("On {} (from {}), for ${}$:", name, axis.member.part.start, axis.stretch(piece))
            try:
                lines = [
                    [
                        math("{} = {}", force_symbol(force, index), axis.force(stress, piece, force)).tex
                        for index, stress in stresses.items()
                    ]
                    for force in forces
                ]
            except ModelError:
                page.say("The forces have no formula here, and are integrated numerically.")
                continue
            for line in lines if len(stresses) > 1 else [[formula for (formula,) in lines]]:
                page.equation("{}", Math(r", \qquad ".join(line)))


def straining(stresses: Sequence[Stress]) -> list[str]:
    """The forces of one member that do work in these states, bending first."""
    member = stresses[0].element.member
    return [
        force
        for force in reversed(stresses[0].element.plane.forces)
        if any(stress.has(force) for stress in stresses)
        and any(RIGIDITY[force] in p.compliance or not absent(p.thermal.get(force, 0)) for p in member.pieces)
    ]
