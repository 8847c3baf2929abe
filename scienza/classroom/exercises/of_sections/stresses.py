"""One problem on the stresses of a section, solid or thin."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

import sympy as sp

from scienza.api.cross_section import model_of
from scienza.api.solid_section import SolidSection
from scienza.api.stress_check import stress_check
from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.values import Value, survey
from scienza.binding.sections.solid_parts import SolidPart
from scienza.classroom.exercises.of_sections.problem import SectionProblem
from scienza.classroom.exercises.of_sections.quantities import INERTIA, QUANTITIES
from scienza.classroom.exercises.prose import labelled, paragraph
from scienza.classroom.exercises.questions import Asked, Question
from scienza.classroom.exercises.units import equated
from scienza.drawing.sections.forces import sense_of
from scienza.errors import ModelError
from scienza.mechanics.model import Member, Parts, Rigidities
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.typesetting import with_decimal
from scienza.text.worked import Worked
from scienza.text.writer import Writer, joined, listed, math, sentence, total

FORCES = {"N": "F", "Mx": "F L", "My": "F L", "Vx": "F", "Vy": "F", "Mt": "F L"}
SIGNS = (
    {"N": "$N$ acts at the centroid, and is positive in tension."}
    | dict.fromkeys(("Mx", "My", "Mt"), "Moments follow the right-hand rule.")
    | dict.fromkeys(("Vx", "Vy"), "The shear passes through the shear centre.")
)
SYMBOLS = {name: sp.Symbol("_".join(name), real=True) for name in FORCES}


class StressQuantity(NamedTuple):
    symbol: str
    words: str
    dimension: str
    attribute: str  # of the section, or with "stresses." before it of its stresses


def _stress(symbol: str, words: str, attribute: str) -> StressQuantity:
    return StressQuantity(symbol, words, "F/L²", f"stresses.{attribute}")


MODULUS = "the section modulus about the {} axis through the centroid"
STRESS_QUANTITIES = {
    "area": StressQuantity("A", "the area", "L²", "area"),
    "Ix": StressQuantity("I_x", INERTIA.format("horizontal"), "L⁴", "Ix"),
    "Iy": StressQuantity("I_y", INERTIA.format("vertical"), "L⁴", "Iy"),
    "Ixy": StressQuantity("I_{xy}", "the product of inertia about the centroid", "L⁴", "Ixy"),
    "I1": StressQuantity("I_1", "the greater principal inertia", "L⁴", "principal.I1"),
    "I2": StressQuantity("I_2", "the lesser principal inertia", "L⁴", "principal.I2"),
    "Wx": StressQuantity("W_x", MODULUS.format("horizontal"), "L³", "Wx"),
    "Wy": StressQuantity("W_y", MODULUS.format("vertical"), "L³", "Wy"),
    "max_sigma": _stress(r"\sigma_{\max}", "the greatest normal stress, positive in tension", "max_sigma"),
    "min_sigma": _stress(r"\sigma_{\min}", "the least normal stress, negative in compression", "min_sigma"),
    "max_tau": _stress(r"\tau_{\max}", "the size of the largest shear stress", "max_tau"),
    "max_von_mises": _stress(r"\sigma_\text{Mises}", "the largest stress by von Mises", "max_von_mises"),
    "max_tresca": _stress(r"\sigma_\text{Tresca}", "the largest stress by Tresca", "max_tresca"),
}


def is_about_stresses(models: Sequence[Any], questions: Sequence[Any]) -> bool:
    asked = any((name,) in questions for name in STRESS_QUANTITIES.keys() - QUANTITIES.keys())
    return asked or any(isinstance(model, SolidSection) for model in models)


def _quantity(question: tuple[Any, ...]) -> StressQuantity:
    if len(question) != 1 or not isinstance(question[0], str) or question[0] not in STRESS_QUANTITIES:
        raise ModelError(
            f"An exercise on stresses cannot ask for {question!r}. "
            f"{suggestion(question[0] if question else None, STRESS_QUANTITIES)}"
        )
    return STRESS_QUANTITIES[question[0]]


class StressProblem(SectionProblem):
    """A force that is given no range is zero."""

    load_names = tuple(FORCES)
    usual_values = dict.fromkeys(FORCES, 0)
    model: Any

    @classmethod
    def symbols_of(cls, model: Any, questions: Sequence[Any]) -> dict[str, sp.Symbol]:
        for question in questions:
            if not isinstance(question, Question):
                _quantity(question)
        return survey(model_of(model).values())[0] | SYMBOLS

    @cached_property
    def _parts(self) -> Parts:
        if not isinstance(self.model, SolidSection):
            return super()._parts
        # A solid has no members to name places on.
        ends: dict[str, tuple[Value, Value]] = {"A": (0, 0), "B": (1, 0)}
        return Parts(ends, {"AB": Member("AB", "A", "B", "beam", Rigidities(1, None, None, None))})

    @property
    def _forces(self) -> dict[str, Value]:
        return {name: self._given(self.values[name]) for name in FORCES}

    @cached_property
    def stresses(self) -> Any:
        return self.model.stresses(**self._forces)

    def _ask(self, question: tuple[Any, ...]) -> Asked:
        symbol, words, dimension, attribute = _quantity(question)
        answer = attrgetter(attribute)(self if attribute.startswith("stresses.") else self.model)
        return Asked(
            Math(symbol), sentence("Find ${}$, {}.", Math(symbol), words), answer, self._units.of(dimension)
        )

    def _data(self) -> list[Sentence]:
        stated = self._units.stated
        if isinstance(self.model, SolidSection):
            axes = sentence("The section is solid, with $x$ to the right and $y$ upwards.")
            shape = [axes, *labelled("Parts", [self._part(part) for part in model_of(self.model).parts])]
        else:
            shape = [*self._shape(), self._axes()]
        forces = [equated(SYMBOLS[n], stated(x, FORCES[n])) for n, x in self._forces.items() if x != 0]
        acting = (SIGNS[name] for name, x in self._forces.items() if x != 0)
        signs = [sentence(each) for each in ("The section faces you.", *dict.fromkeys(acting))]
        return paragraph(shape) + paragraph(
            [sentence("It carries {}.", listed(forces)), *signs] if forces else []
        )

    def _part(self, part: SolidPart) -> Sentence:
        def length(value: Value) -> Sentence:
            return self._units.stated(value, "L" if value != 0 else "")

        points = [sentence("({}, {})", length(x), length(y)) for x, y in part.points]
        xs, ys = ({point[axis] for point in part.points} for axis in (0, 1))
        if part.radius is not None:
            shape = sentence("a circle of radius {} about {}", length(part.radius), points[0])
        elif len(points) == 4 and len(xs) == len(ys) == 2:
            shape = sentence("a rectangle from {} to {}", points[0], points[2])
        else:
            shape = sentence("a polygon through {}", joined(", ", points))
        return sentence("{}, as a hole", shape) if part.hole else shape

    def _senses(self) -> dict[str, int]:
        return {name: sense_of(force) for name, force in self._forces.items() if force != 0}

    def usual_methods(self) -> Iterator[Worked]:
        asked = {question[0] for question in self._standard}
        criterion = "Tresca" if "max_tresca" in asked and "max_von_mises" not in asked else "von Mises"
        worked = stress_check(self.model, **self._forces, criterion=criterion)
        unwanted = {"verdict", "mohr"}
        if asked.isdisjoint({"max_tresca", "max_von_mises"}):
            unwanted.add("worst-point")
        if all(force == 0 for force in self._forces.values()):
            unwanted |= {"forces", "normal-stress"}
        yield worked.step(*(step.number for step in worked.steps if step.key not in unwanted))

    def conclude(self, page: Writer, worked: Sequence[Worked]) -> None:
        is_sheared = (self._forces["Vx"], self._forces["Vy"]) != (0, 0)
        if ("max_tau",) in self._standard and is_sheared and self._forces["Mt"] != 0:
            with suppress(ModelError):  # the symbols may leave the place open
                self._write_largest_tau(page)
        moduli = [question[0] for question in self._standard if question[0] in ("Wx", "Wy")]
        if moduli:
            page.step("modulus", "The section modulus")
            page.say("Divide the inertia by the distance $d$ of the fibre that is farthest from its axis.")
        for name in moduli:
            axis = Math(name[1])
            inertia, modulus = getattr(self.model, "I" + name[1]), getattr(self.model, name)
            reach = inertia / modulus
            worked_out = math(
                r"\frac{{}}{{}}", inertia, sp.factor(reach) if isinstance(reach, sp.Expr) else reach
            )
            page.equalities(math(r"W_{} = \frac{I_{}}{d}", axis, axis), worked_out, with_decimal(modulus))

    def _write_largest_tau(self, page: Writer) -> None:
        point = self.stresses.worst_point("shear")
        page.step("largest-shear", "The largest shear stress")
        page.say("The stresses of the shear and of the torque add up most at $({}, {})$:", point.x, point.y)
        place = (point.x, point.y) if point.wall is None else (point.wall, point.at)
        alone = ({name: self._forces[name] for name in names} for names in (("Vx", "Vy"), ("Mt",)))
        parts = [abs(self.model.stresses(**forces).state(*place).txy) for forces in alone]
        page.equalities(Math(r"\tau_{\max}"), total(parts), with_decimal(self.stresses.max_tau))
