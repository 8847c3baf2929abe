"""The worked strength check of a section."""

from typing import Any

from scienza.api.cross_section import ShapedSection, model_of
from scienza.api.stresses import Stresses, criterion_named, read_loads, reading_in, refuse_other_names
from scienza.arithmetic.values import Value
from scienza.binding.sections.parts import read_positive
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.readings.stresses import CRITERIA, within
from scienza.results import reproducible
from scienza.text.worked import Worked
from scienza.text.writer import Writer

MOST_WORKED_PARTS = 400


class StressCheck(Worked):
    """`stresses` has the whole state of the section, and `equivalent` the largest stress by the criterion."""

    title = "The stress check"

    def __init__(self, stresses: Stresses, allowable: Value | None, criterion: str) -> None:
        self.stresses, self.allowable, self.criterion = stresses, allowable, criterion

    @property
    def max_sigma(self) -> Value:
        return self.stresses.max_sigma

    @property
    def min_sigma(self) -> Value:
        return self.stresses.min_sigma

    @property
    def max_tresca(self) -> Value:
        return self.stresses.max_tresca

    @property
    def max_von_mises(self) -> Value:
        return self.stresses.max_von_mises

    @property
    def equivalent(self) -> Value:
        return self.max_tresca if self.criterion == "Tresca" else self.max_von_mises

    @property
    def safe(self) -> Any:
        """True or False; with symbols, the condition for it; None if no allowable stress was given."""
        return None if self.allowable is None else within(self.equivalent, self.allowable)

    def _write(self, page: Writer) -> None:
        from scienza.steps.sections.strength import StrengthSteps

        StrengthSteps(page, reading_in(self.stresses), self.allowable, self.criterion).write()


@reproducible
@explains_keywords
def stress_check(
    section: object,
    /,
    N: Any = 0,
    Mx: Value = 0,
    My: Value = 0,
    Vx: Value = 0,
    Vy: Value = 0,
    Mt: Value = 0,
    allowable: Value | None = None,
    *,
    through: Any = None,
    criterion: str = "von Mises",
    **values: Value,
) -> StressCheck:
    """The stresses of a solid or thin section step by step, and a verdict by "von Mises" or "Tresca".

    The forces are those of `section.stresses`, and may likewise be a member's.

    >>> from scienza import profiles
    >>> worked = stress_check(profiles.rectangle(100, 200), N=-40_000, Mx=4_000_000, allowable=10)
    >>> worked.equivalent, worked.safe
    (8, True)
    """
    if not isinstance(section, ShapedSection):
        raise ModelError(
            f"stress_check needs a SolidSection or a ThinSection, not a {type(section).__name__}. For a "
            'member, give its section and then its forces: stress_check(section, result.forces("AB", at=0)).'
        )
    if len(getattr(section, "walls", ())) > MOST_WORKED_PARTS:
        raise ModelError(
            f"stress_check writes out every wall, and takes up to {MOST_WORKED_PARTS}. "
            "Ask the section itself, with stresses(...)."
        )
    criterion = criterion_named(criterion, {name: CRITERIA[name] for name in ("von Mises", "Tresca")})
    loads = read_loads(N, Mx, My, Vx, Vy, Mt, through)
    if allowable is None:
        return StressCheck(Stresses(model_of(section), loads, values), None, criterion)
    refuse_other_names(values, [*model_of(section).values(), *loads, allowable])
    model, (limit, *loads) = model_of(section).with_loads(
        [read_positive(allowable, "The allowable stress"), *loads], values
    )
    return StressCheck(Stresses(model, loads, {}), limit, criterion)
