"""Slanted directions by name: cos α in a line of working, and α in the figure."""

from collections.abc import Iterator
from typing import NamedTuple

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.ties import grade
from scienza.drawing.formulas import symbol_text
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import Triple
from scienza.mechanics.shapes import Straight
from scienza.steps.pencil import Pencil
from scienza.text.formulas import Math
from scienza.text.phrases import stems
from scienza.text.sums import quotient
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, listed, math, sentence

MOST_ANGLES = 5
FAMILIAR = (0, 0.25, 0.5, 0.75, 1)  # cos² of the angles whose sine and cosine are written as numbers


class Slant(NamedTuple):
    where: str  # a member, or the node of a support or a slide
    direction: Triple


class Angles:
    """Each angle is acute, and measured from the horizontal. A half names them as its `whole` does."""

    def __init__(self, frame: Frame, pencil: Pencil, whole: "Angles | None" = None) -> None:
        self.frame, self.pencil, self.arithmetic = frame, pencil, frame.arithmetic
        self._slants: dict[float, list[Slant]] = {}
        for slant in self._directions():
            if self._deserves_a_name(*slant.direction[:2]):
                self._slants.setdefault(self._key(slant.direction[0]), []).append(slant)
        if len(self._slants) > MOST_ANGLES:
            self._slants = {}
        letter = next((name for name in ("alpha", "theta", "psi") if name not in stems(frame)), "zeta")
        names = [f"{letter}_{n}" if len(self._slants) > 1 else letter for n in range(1, MOST_ANGLES + 1)]
        self.symbols = dict(zip(self._slants, map(sp.Symbol, names), strict=False))
        if whole:
            self.symbols = {key: angle for key, angle in whole.symbols.items() if key in self._slants}
        self._is_written = False

    def _directions(self) -> Iterator[Slant]:
        for name, member in self.frame.members.items():
            if isinstance(member.shape, Straight):
                yield Slant(name, member.shape.tangent)
            yield from (Slant(member.node(j.end), j.across) for j in member.joints if j.is_slanted)
        yield from (Slant(each.node, each.direction) for each in self.frame.restraints())

    def _key(self, x: Scalar) -> float:
        return grade(self.arithmetic.estimate(x) ** 2)

    def _deserves_a_name(self, x: Scalar, y: Scalar) -> bool:
        if not (self.arithmetic.sign(x, 1.0) and self.arithmetic.sign(y, 1.0)):
            return False
        cosine = sp.S(self.arithmetic.result(x))
        is_familiar = cosine.is_number and self._key(x) in map(grade, FAMILIAR)
        return not is_familiar and not (cosine.has(sp.sin, sp.cos) and cosine.free_symbols)

    def waves(self, x: Scalar, y: Scalar) -> tuple[sp.Expr, sp.Expr] | None:
        """A unit vector as (±cos α, ±sin α), if its angle has a name."""
        if not (x and y) or (angle := self.symbols.get(self._key(x))) is None:
            return None
        along, across = (self.arithmetic.sign(c, 1.0) for c in (x, y))
        return (along * sp.cos(angle), across * sp.sin(angle)) if along and across else None

    @property
    def marks(self) -> dict[str, str]:
        """What a figure writes at each member or node."""
        named = self.symbols.items()
        return {slant.where: symbol_text(angle.name) for key, angle in named for slant in self._slants[key]}

    def write(self, page: Writer) -> None:
        if self._is_written:
            return
        self._is_written, members = True, self.frame.members
        for key, angle in self.symbols.items():
            slants = self._slants[key]
            names = (s.where if s.where in members else sentence("the force at {}", s.where) for s in slants)
            page.say("${}$ is the angle from the horizontal to {}.", angle, listed(dict.fromkeys(names)))
            page.side_by_side(
                self._ratio(wave(angle), slants[0], i) for i, wave in enumerate((sp.cos, sp.sin))
            )

    def _ratio(self, wave: sp.Expr, slant: Slant, axis: int) -> Math:
        sign, value = self.arithmetic.sign(slant.direction[axis], 1.0) or 1, self.pencil.value
        size = with_decimal(value(sign * slant.direction[axis]))
        member = self.frame.members.get(slant.where)
        if member and isinstance(member.shape, Straight) and self.pencil.in_numbers:
            sides = quotient(value(sign * member.shape.chord[axis]), value(member.shape.length))
            if not size.tex.startswith(sides.tex):
                return math("{} = {} = {}", wave, sides, size)
        return math("{} = {}", wave, size)
