"""One problem on a structure: its questions, its answers, and the methods that work them out."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import sympy as sp

from scienza.api.composition import Composition, composition
from scienza.api.equilibrium import equilibrium
from scienza.api.force_method import ForceMethod, force_method
from scienza.api.internal_forces import ByHand, internal_forces
from scienza.api.saviotti import Saviotti, saviotti
from scienza.api.solution import Solution, fields_of
from scienza.api.structure import Structure, parts_of, with_parts
from scienza.api.unit_load import unit_load
from scienza.arithmetic.values import Value, is_number, survey, varies
from scienza.classroom.exercises.of_structures.cuts import AskedForce, write_cuts
from scienza.classroom.exercises.of_structures.loads import Loads
from scienza.classroom.exercises.of_structures.quantities import (
    COUNTS,
    EXTREMES,
    FORCES,
    JUMPS,
    MOTIONS,
    OBLIQUE_QUANTITIES,
    QUANTITIES,
    REACTIONS,
    answer_in,
    place_of,
)
from scienza.classroom.exercises.of_structures.statement import stated_rigidities, stated_shape
from scienza.classroom.exercises.problem import Problem, attempt
from scienza.classroom.exercises.questions import Asked, Question
from scienza.classroom.mistakes import OTHER_SUPPORT, solved_again
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.views import model_scene, results_picture
from scienza.drawing.units import dimension_of
from scienza.mechanics.model import Parts, every_value, has_one_force
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.worked import Worked
from scienza.text.writer import Writer, listed, math, sentence


class StructureProblem(Problem):
    usual_units = "kN m"
    model: Structure

    @staticmethod
    def substituted(model: Structure, convert: Callable[[Value], Value]) -> Structure:
        return with_parts(model, parts_of(model).converted(convert))

    @classmethod
    def symbols_of(cls, model: Structure, questions: Sequence[Any]) -> dict[str, sp.Symbol]:
        places = [place_of(parts_of(model), each) for each in questions if not isinstance(each, Question)]
        return survey([*every_value(parts_of(model)), *places])[0]

    @cached_property
    def _subject(self) -> Solution:
        return self.model.solve()

    @property
    def _parts(self) -> Parts:
        return parts_of(self.model)

    @property
    def _standard(self) -> list[tuple[Any, ...]]:
        """The questions that name a place and a quantity."""
        return [each for each in self.recipe.questions if isinstance(each, tuple) and len(each) > 1]

    @property
    def _motions(self) -> list[tuple[Any, ...]]:
        return [each for each in self._standard if each[1] in MOTIONS]

    @property
    def _only_counts(self) -> bool:
        return all(isinstance(each, tuple) and len(each) == 1 for each in self.recipe.questions)

    def _at(self, question: tuple[Any, ...]) -> Any:
        at = place_of(self._parts, question)
        return at if isinstance(at, str | None) else self._given(at)

    def _ask(self, question: tuple[Any, ...]) -> Asked:
        if len(question) == 1:
            letter, wording = COUNTS[question[0]]
            count = int(getattr(self.model.classify(), question[0]))
            return Asked(Math(letter), sentence(wording), count, "")
        (where, field), at = question[:2], self._at(question)
        quantity = (OBLIQUE_QUANTITIES if self.sketch.oblique else QUANTITIES)[field]
        symbol, words = Math(quantity.symbol), quantity.words
        if at is None:
            name = math("{}_{{}}" if field in REACTIONS else "{}({})", symbol, where)
            place = sentence("at {}", where)
        elif isinstance(at, str):
            name, words = math("\\" + at + " {}", symbol), f"{EXTREMES[at]} {words}"
            place = sentence("along {}", where)
        elif field == "N" and has_one_force(self._parts, where):
            name, place = math("{}_{{}}", symbol, where), sentence("in the bar {}", where)
        else:
            ends = self.sketch.ends(where)
            name = math("{}({})", symbol, ends[int(at)]) if at in (0, 1) else symbol
            place = sentence("of {} {}", where, self._geometry.place(where, at))
            if self._jumps(where, field, at):
                place = sentence("{}, on the side towards {}", place, ends[1])
        positive = quantity.positive
        if field == "M":
            positive = positive.format(*self.sketch.ends(where), self._geometry.right_side(where, at))
        prompt = sentence("Find ${}$, the {} {}, positive {}.", name, words, place, positive)
        answer = answer_in(self._subject, where, field, at)
        return Asked(name, prompt, answer, self._units.of(dimension_of(field)))

    def mistaken_answers(self, index: int) -> Iterator[tuple[Value, str]]:
        question = self.recipe.questions[index]
        if question in self._standard and question[1] in REACTIONS and self._at(question) is None:
            for node in (node for node in self._parts.supports if node != question[0]):
                yield answer_in(self._subject, node, question[1], None), OTHER_SUPPORT.format(question[0])
        if isinstance(question, Question) or len(question) > 1:
            yield from solved_again(self._parts, partial(self._answer_of, question))

    def _answer_of(self, question: Any, parts: Parts) -> Value:
        solution = with_parts(self.model, parts).solve()
        if isinstance(question, Question):
            return self._given(question.answer(solution))
        return answer_in(solution, question[0], question[1], self._at(question))

    def _jumps(self, member: str, field: str, at: Value) -> bool:
        """Whether a point load inside a member gives this quantity two values there."""
        number = self.sketch.number
        places = [
            load.at
            for load in self._parts.point_loads
            if load.where == member and any(getattr(load, cause) != 0 for cause in JUMPS.get(field, ()))
        ]
        return at not in (0, 1) and any(abs(number(place) - number(at)) < 1e-9 for place in places)

    def _data(self) -> list[Sentence]:
        lines = stated_shape(self._geometry) + Loads(self._geometry).stated()
        moves = bool(self._motions) or any(isinstance(each, Question) for each in self.recipe.questions)
        is_redundant = not self._only_counts and self.model.classify().redundancy > 0
        # The figure may show a law for EI, whose symbols the statement must then explain.
        has_law = any(varies(member.rigidities.EI) for member in self._parts.members.values())
        if moves or is_redundant or has_law or self.sketch.oblique:
            lines += stated_rigidities(self._geometry, in_full=moves)
        return lines

    def _scene(self) -> Scene:
        scene = model_scene(self.sketch)
        if all(is_number(value) for point in self._parts.nodes.values() for value in point):
            scene.notes.append(f"Lengths in {self._units.length}, forces in {self._units.force}")
        return scene

    def usual_methods(self) -> Iterator[Worked]:
        model, sketch, motions = self.model, self.sketch, self._motions
        if motions and sketch.box.height == 0 and (worked := attempt(saviotti, model)):
            yield worked
            return
        if not self._only_counts and (worked := attempt(force_method, model)):
            yield worked
        elif self._only_counts and (statics := attempt(equilibrium, model)):
            yield statics
        elif len(motions) < len(self.recipe.questions) or not self._moved_nodes:
            yield from filter(None, [attempt(internal_forces, model) or attempt(equilibrium, model)])
        yield from filter(None, (attempt(composition, model, node) for node in self._moved_nodes))
        for where, motion, at in (each for each in motions if each[2:] not in ((), (0,), (1,))):
            if not isinstance(at, str):
                yield from filter(None, [attempt(unit_load, model, where, motion, self._given(at))])

    @property
    def _moved_nodes(self) -> list[str]:
        """Those whose motion is asked for."""
        motions, sketch = self._motions, self.sketch
        nodes = [each[0] for each in motions if each[0] in sketch.nodes]
        nodes += [sketch.ends(each[0])[int(each[2])] for each in motions if each[2:] in ((0,), (1,))]
        return list(dict.fromkeys(nodes))

    def conclude(self, page: Writer, worked: Sequence[Worked]) -> None:
        if any(isinstance(each, Saviotti) for each in worked):
            return  # it has the formulas and the diagrams of the whole beam
        are_cut = any(isinstance(each, ByHand) for each in worked)
        write_cuts(page, fields_of(self._subject), self._cuts(), are_cut)
        wanted = {each[1] for each in self._standard}
        whats = [force for force in FORCES if force in wanted and not are_cut]
        if any(isinstance(each, ForceMethod | Composition) for each in worked):
            whats = [force for force in whats if not force.startswith("M")]  # they draw the moments
        if any(len(each) > 2 for each in self._motions):
            whats.append("deformed")
        if whats:
            shown = listed(FORCES[what].words if what in FORCES else "deformed shape" for what in whats)
            page.step("diagrams", "Diagrams")
            page.figure(
                lambda: results_picture(Outcome(fields_of(self._subject)), Scales(), whats), "The {}.", shown
            )

    def _cuts(self) -> dict[str, list[AskedForce]]:
        cuts: dict[str, list[AskedForce]] = {}
        for question, asked in zip(self.recipe.questions, self.asked, strict=True):
            if question in self._standard and question[1] in FORCES:
                member, force, at = question[0], question[1], self._at(question)
                if isinstance(at, str):
                    at = getattr(self._subject.extremes(force, member), at).at
                cuts.setdefault(member, []).append(AskedForce(force, at, asked.name, asked.answer))
        return cuts
