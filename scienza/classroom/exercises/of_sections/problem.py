"""One problem on a section: its words, its answers, and the methods that work them out."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

import sympy as sp

from scienza.api.cross_section import converted, model_of
from scienza.api.shear_methods import jourawski, sectorial_areas
from scienza.api.thin_section import ThinSection
from scienza.api.torsion_methods import bredt, open_torsion, reduced_system
from scienza.arithmetic.values import Value, survey
from scienza.classroom.exercises.of_sections.quantities import (
    LOAD_WORDS,
    LOADS,
    SHEAR,
    field_of,
    measured,
    position_of,
    quantity_of,
)
from scienza.classroom.exercises.problem import Problem, attempt
from scienza.classroom.exercises.prose import grouped, paragraph
from scienza.classroom.exercises.questions import Asked, Question
from scienza.drawing.scene import Scene
from scienza.drawing.sections.forces import draw_forces, sense_of
from scienza.drawing.sections.solids import solid_picture
from scienza.drawing.sections.views import section_picture
from scienza.mechanics.model import Member, Parts, Rigidities
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.typesetting import with_decimal
from scienza.text.worked import Worked
from scienza.text.writer import Writer, joined, listed, math, sentence


class SectionProblem(Problem):
    usual_units = "N mm"
    load_names = tuple(LOADS)
    opening = "section"
    model: ThinSection

    @staticmethod
    def substituted(model: ThinSection, convert: Callable[[Value], Value]) -> ThinSection:
        return converted(model, convert)

    @classmethod
    def symbols_of(cls, model: ThinSection, questions: Sequence[Any]) -> dict[str, sp.Symbol]:
        standard = [each for each in questions if not isinstance(each, Question)]
        positions = [position_of(model, question) for question in standard]
        loads = {name: LOADS[name] for each in standard for name in quantity_of(each).loads}
        return survey([*model_of(model).values(), *positions])[0] | loads

    @cached_property
    def _parts(self) -> Parts:
        members, rigidities = {}, Rigidities(1, None, None, None)
        for name, (start, end, _, center, clockwise) in model_of(self.model).walls.items():
            beam = Member(name, start, end, "beam", rigidities)
            members[name] = beam._replace(kind="arc", center=center, clockwise=clockwise) if center else beam
        return Parts(dict(model_of(self.model).nodes), members)

    @property
    def _standard(self) -> list[tuple[Any, ...]]:
        return [each for each in self.recipe.questions if not isinstance(each, Question)]

    def _load(self, name: str) -> Value:
        return self._given(self.values.get(name, LOADS[name]))

    def _ask(self, question: tuple[Any, ...]) -> Asked:
        quantity, field, where = quantity_of(question), field_of(question), question[0]
        name = Math(quantity.symbol)
        words = sentence(quantity.words, where) if quantity.places else sentence(quantity.words)
        if "position" in quantity.places:
            words = sentence("{} {}", words, self._geometry.place(where, self._at(question)))
        if field == "stress" and not any(where in cell.walls for cell in self.model.cells):
            words = sentence("{}, at its surface, with the sign of the torque", words)
        elif "wall" in quantity.places:
            words = sentence("{}, positive from {} to {}", words, *self.sketch.ends(where))
        if quantity.places and quantity.loads:
            name = math("{}_{{}}", name, where)
        prompt = sentence("Find ${}$, {}.", name, words)
        return Asked(name, prompt, self._answer(question), self._units.of(quantity.dimension))

    def _at(self, question: tuple[Any, ...]) -> Any:
        at = position_of(self.model, question)
        return None if at is None else self._given(at)

    def _answer(self, question: tuple[Any, ...]) -> Value:
        section, quantity, field, where = self.model, quantity_of(question), field_of(question), question[0]
        if quantity.loads == SHEAR:
            sheared = section.shear(0, self._load("Vy"))
            return getattr(sheared, field.removeprefix("shear_"))(where, self._at(question))
        if quantity.loads:
            twisted = section.torsion(self._load("Mt"), self._load("G") if "G" in quantity.loads else 1)
            return getattr(twisted, field)(where) if quantity.places else getattr(twisted, field)
        return measured(section, question)

    def _shape(self) -> list[Sentence]:
        section, stated = self.model, self._units.stated
        shape = [sentence("Lengths are measured on the midline."), *self._geometry.lines()]
        for (first, here), (second, there) in combinations(model_of(section).nodes.items(), 2):
            if here == there:
                shape.append(sentence("There is a slit between {} and {}.", first, second))
        groups = grouped(
            (name, stated(wall.thickness, "L")) for name, wall in model_of(section).walls.items()
        )
        sizes = (
            sentence("{} in {}", t, listed(walls) if groups[1:] else "every wall") for walls, t in groups
        )
        shape.append(sentence("The thickness is {}.", joined("; ", sizes)))
        return shape

    def _data(self) -> list[Sentence]:
        shape, stated = self._shape(), self._units.stated
        if self._methods & {"shear", "warping"}:  # their steps give points by their coordinates
            shape.append(self._axes())
        loads = [
            sentence(words, stated(self._load(name), dimension))
            for name, (words, dimension) in LOAD_WORDS.items()
            if name in self._loads
        ]
        if "warping" in self._methods:
            loads.append(sentence("The section turns about its shear centre, and its mean warping is zero."))
        return paragraph(shape) + paragraph(loads)

    def _axes(self) -> Sentence:
        nodes = model_of(self.model).nodes
        if at_origin := [name for name, point in nodes.items() if point == (0, 0)]:
            return sentence("From the origin {}, $x$ points to the right and $y$ upwards.", at_origin[0])
        name, point = next(iter(nodes.items()))
        x, y = (self._units.stated(coordinate, "L") for coordinate in point)
        return sentence("With $x$ to the right and $y$ upwards, {} lies at ({}, {}).", name, x, y)

    def _scene(self) -> Scene:
        model = model_of(self.model)
        draw = section_picture if isinstance(self.model, ThinSection) else solid_picture
        scene = draw(model, marks=False).scenes[0]
        if not model.survey()[0]:
            scene.notes.append(f"Lengths in {self._units.length}")
        draw_forces(scene, self._senses())
        return scene

    def _senses(self) -> dict[str, int]:
        """The sign of each force that the questions need."""
        labels = {"Mt": "Mt", "Vy": "V"}
        return {label: sense_of(self._load(name)) for name, label in labels.items() if name in self._loads}

    @property
    def _loads(self) -> set[str]:
        return {name for question in self._standard for name in quantity_of(question).loads}

    @property
    def _methods(self) -> set[str]:
        return {method for question in self._standard for method in quantity_of(question).methods}

    def usual_methods(self) -> Iterator[Worked]:
        section, methods = self.model, self._methods or {"torsion"}
        torque = self._load("Mt"), self._load("G")
        if "torsion" in methods:
            yield (open_torsion, bredt, reduced_system)[min(2, len(section.cells))](section, *torque)
        # A strip has an area and an inertia, but takes no shear across it.
        if "shear" in methods and (worked := attempt(jourawski, section, 0, self._load("Vy"))):
            yield worked
        if "warping" in methods:
            yield sectorial_areas(section, *torque)

    def conclude(self, page: Writer, worked: Sequence[Worked]) -> None:
        asked = [
            (question[0], field_of(question), name, answer)
            for question, (name, _, answer, _) in zip(self.recipe.questions, self.asked, strict=True)
            if isinstance(question, tuple)
        ]
        if stresses := [each for each in asked if each[1] == "shear_stress"]:
            page.step("flow-stress", "From the flow to the stress")
        for wall, _, name, stress in stresses:
            t = model_of(self.model).walls[wall].thickness
            page.equation(r"{} = \frac{q}{t} = \frac{{}}{{}} = {}", name, stress * t, t, with_decimal(stress))
        if offsets := [each for each in asked if each[1].startswith(("centroid", "shear_center"))]:
            page.step("coordinates-distance", "From the coordinates to the distance")
        for node, field, name, offset in offsets:
            axis, point = Math(field[-1]), Math("G" if field.startswith("centroid") else "S")
            page.equation("{} = {}_{} - {}_{{}} = {}", name, axis, point, axis, node, with_decimal(offset))
