"""What to write beside the results of a solution: numbers, or formulas if it is symbolic."""

from contextlib import suppress

import sympy as sp

from scienza.arithmetic.budget import TooLargeError, TooLongError
from scienza.arithmetic.values import Value
from scienza.drawing.formulas import MINUS, short_formula, value_label
from scienza.drawing.lettering import subscript, text_width
from scienza.drawing.scene import Scene
from scienza.drawing.structures.key_values import key_formula, piece_at
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.units import dimension_of
from scienza.errors import ModelError

WIDEST_LABEL = 8.0  # in font sizes: a longer formula goes under the picture
NOTE_WIDTH = 42.0  # and one longer than this is left to the solution's own methods
MOST_NOTES = 5
REFERRAL = "Longer formulas are left out: {}() gives them."


class Captions:
    """Labels for one scene. A formula too long for a label gets a name, and is spelt out in a note."""

    def __init__(self, outcome: Outcome, scene: Scene, widest: float = WIDEST_LABEL) -> None:
        self.outcome, self.scene, self.widest = outcome, scene, widest
        self._names: dict[Value, str] = {}
        self._taken: set[str] = set()
        self._hopeless: set[str] = set()  # members whose formulas are far too long to be worth working out

    def reaction(self, node: str, field: str, number: float, name: str) -> str:
        """The size of a reaction, whose arrow shows its sense."""
        if self.outcome.exact is None:
            return value_label(abs(number), dimension_of(field))
        value = None
        with suppress(TooLargeError):
            value = self.outcome.exact.result(field, self.outcome.exact.reaction(field, node))
        return self._fitted(value, name, "reaction", 1 if number > 0 else -1)

    def along(self, field: str, member: str, at: float, number: float, kind: str) -> str:
        """A force or a displacement at a point of a member, of a `kind` that `KeyValue` lists."""
        if self.outcome.exact is None:
            return value_label(self.outcome.value(field, member, at) if kind == "turn" else number)
        value = None
        if member not in self._hopeless:
            with suppress(ModelError, TooLongError):
                value = self._exact(field, member, at, kind)
        if value is not None and text_width(short_formula(value), 1) > 2 * NOTE_WIDTH:
            self._hopeless.add(member)
        ends = self.outcome.sketch.ends(member)
        if field.startswith("u"):
            return self._fitted(value, subscript("u", field[1]), "displacement")
        index = ends[int(at)] if at in (0, 1) else member
        if not self._can_write(value):  # a bare name on a diagram would tell nothing
            self.outcome.proportions_matter = True
            self._refer("forces")
            return ""
        # M(A), since M_A is the couple of a support, which may have the other sign.
        return self._fitted(
            value, f"{subscript(field[0], field[1:]) if field[1:] else field}({index})", "forces"
        )

    def _can_write(self, value: Value | None) -> bool:
        """As a label, or under a name that a note spells out."""
        if value is None:
            return False
        width, has_room = text_width(short_formula(value), 1), len(self.scene.notes) < MOST_NOTES
        is_named = value in self._names or -value in self._names
        return width <= self.widest or is_named or (width <= NOTE_WIDTH and has_room)

    def _refer(self, source: str) -> None:
        if (referral := REFERRAL.format(source)) not in self.scene.notes:
            self.scene.notes.append(referral)

    def _exact(self, field: str, name: str, at: float, kind: str) -> Value | None:
        fields, sketch = self.outcome.exact, self.outcome.sketch
        member = fields.frame.members[name]
        index = piece_at(sketch, member, at - 1e-9 if kind == "end" else at + 1e-9)
        if field == "e":  # the eccentricity of the thrust
            f = -(fields.arithmetic.zero + fields.along("M", name)[index]) / fields.along("N", name)[index]
        else:
            f = fields.along(field, name)[index]
        return key_formula(sketch, fields.arithmetic, member.pieces[index].interval, f, at)

    def _fitted(self, value: Value | None, name: str, source: str, sign: int = 1) -> str:
        """A label for `sign * value`. The `name` stands for the value itself, and `source` gives it."""
        text = "" if value is None else short_formula(sign * value)
        self.outcome.proportions_matter |= value is None or any(
            sum_.free_symbols for sum_ in sp.S(value).atoms(sp.Add)
        )
        if text and text_width(text, 1) <= self.widest:
            return text
        for same in (1, -1):
            if value is not None and same * value in self._names:
                name = self._names[same * value]
                return name if same == sign else MINUS + name
        while name in self._taken:
            name += "\N{PRIME}"
        self._taken.add(name)
        if value is not None:
            self._names[value] = name
        notes, referral = self.scene.notes, REFERRAL.format(source)
        if text and text_width(text, 1) <= NOTE_WIDTH and len(notes) < MOST_NOTES:
            notes.insert(len(notes) - (referral in notes), f"{name} = {short_formula(value)}")
        else:
            self._refer(source)
        return MINUS + name if sign < 0 else name
