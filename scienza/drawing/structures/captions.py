"""What to write beside the results of a solution: numbers, or formulas if it is symbolic."""

from contextlib import suppress

import sympy as sp

from scienza.algebra.budget import TooLargeError, within
from scienza.algebra.values import Value, position
from scienza.drawing.formulas import MINUS, in_proportion, short_formula
from scienza.drawing.lettering import quantity_name, subscript, text_width
from scienza.drawing.scene import Scene
from scienza.drawing.structures.outcome import Outcome
from scienza.errors import ModelError
from scienza.notation import number_text

LABEL_WIDTH = 8.0  # in font sizes: a longer formula goes under the picture
NOTE_WIDTH = 42.0  # and one longer than this is left to the solution's own methods
MOST_NOTES = 5
PATIENCE = 140_000  # calls in sympy to tidy one formula: about 0.7 s


class Captions:
    """Labels for one scene. A formula too long for a label gets a name, and is spelt out in a note."""

    def __init__(self, outcome: Outcome, scene: Scene, widest: float = LABEL_WIDTH) -> None:
        self.outcome, self.scene, self.widest = outcome, scene, widest
        self._names: dict[Value, str] = {}
        self._taken: set[str] = set()
        self._hopeless: set[str] = set()  # members whose formulas are far too long to be worth working out

    def reaction(self, node: str, field: str, number: float, name: str) -> str:
        """The size of a reaction, whose arrow shows its sense."""
        if self.outcome.exact is None:
            return number_text(abs(number))
        value = None
        with suppress(TooLargeError):
            value = getattr(self.outcome.exact.reaction(node), field)
        return self._fitted(value, name, "reaction", 1 if number > 0 else -1)

    def along(self, field: str, member: str, at: float, number: float, kind: str) -> str:
        """A force or a displacement at a point of a member, of a `kind` that `Notable` lists."""
        number = self.outcome.value(field, member, at) if kind == "turn" else number
        if self.outcome.exact is None:
            return number_text(number)
        value = None
        if member not in self._hopeless:
            with suppress(ModelError):
                value = self._exact(field, member, at, number, kind)
        if value is not None and text_width(short_formula(value), 1) > 2 * NOTE_WIDTH:
            self._hopeless.add(member)
        ends = self.outcome.sketch.ends(member)
        if field.startswith("u"):
            return self._fitted(value, subscript("u", field[1]), "displacement")
        index = ends[int(at)] if at in (0, 1) else member
        return self._fitted(value, quantity_name(field, index), "forces")

    def _exact(self, field: str, member: str, at: float, number: float, kind: str) -> Value | None:
        outcome = self.outcome
        if field == "e":
            moment, force = (self._exact(name, member, at, 0, kind) for name in "MN")
            if moment is None or force is None:
                return None
            return within(PATIENCE, lambda: sp.factor(-moment / force))
        ask = outcome.exact.displacement if field.startswith("u") else outcome.exact.forces
        stations = outcome.stations(member)
        low = max((x for x in stations if x < at - 1e-9), default=0.0)
        here = next((value for x, value in stations.items() if abs(x - at) < 1e-9), None)
        if here is not None and (kind != "end" or at == 1):
            return getattr(ask(member, at=here), field)
        if kind == "level":
            return getattr(ask(member, at=stations[low]), field)
        inside = at if here is None else (low + at) / 2
        law = self._piece(getattr(ask(member, at=position), field), inside)
        if here is not None:
            return within(PATIENCE, lambda: sp.factor(law.xreplace({position: here})))
        return within(PATIENCE, lambda: self._turning_value(law, at, number))

    def _piece(self, law: Value, at: float) -> sp.Expr:
        """The formula that holds at a position."""
        known = {**self.outcome.sketch.values, "position": at}

        def chosen(*pieces: tuple[sp.Expr, sp.Basic]) -> sp.Expr:
            return next(
                f for f, holds in pieces if holds.subs({s: known[s.name] for s in holds.free_symbols})
            )

        return sp.S(law).replace(sp.Piecewise, chosen)

    def _turning_value(self, law: sp.Expr, at: float, number: float) -> Value | None:
        """The formula of an extreme, where one can be had cheaply."""
        slope = sp.diff(law, position)
        guess = sp.Rational(at).limit_denominator(24)
        if abs(guess - at) < 1e-3 and sp.expand(slope.xreplace({position: guess})) == 0:
            return sp.factor(law.xreplace({position: guess}))
        if law.is_polynomial(position) and sp.degree(law, position) == 2:
            a, b, c = sp.Poly(law, position).all_coeffs()
            return sp.factor(c - b**2 / (4 * a))
        return in_proportion(law, number, self.outcome.sketch.number)

    def _fitted(self, value: Value | None, name: str, source: str, sign: int = 1) -> str:
        """A label for `sign * value`. The `name` stands for the value itself, and `source` gives it."""
        text = "" if value is None else short_formula(sign * value)
        self.outcome.proportions_matter |= value is None or any(
            sum_.free_symbols for sum_ in value.atoms(sp.Add)
        )
        if text and text_width(text, 1) <= self.widest:
            return text
        for same in (1, -1):
            if value is not None and same * value in self._names:
                return MINUS * (same != sign) + self._names[same * value]
        while name in self._taken:
            name += "\N{PRIME}"
        self._taken.add(name)
        if value is not None:
            self._names[value] = name
        notes, referral = self.scene.notes, f"For formulas not written here, use {source}()."
        if text and text_width(text, 1) <= NOTE_WIDTH and len(notes) < MOST_NOTES:
            notes.insert(len(notes) - (referral in notes), f"{name} = {short_formula(value)}")
        elif referral not in notes:
            notes.append(referral)
        return MINUS * (sign < 0) + name
