"""Exercises on structures: their words, their answers, and the methods that work them out."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

import sympy as sp

from scienza.algebra.values import Value, is_number, survey
from scienza.classroom.exercises.cuts import Cut
from scienza.classroom.exercises.quantities import COUNTS, EXTREMES, FORCES, MOTIONS, REACTIONS, place_of
from scienza.classroom.exercises.questions import Asked, Question
from scienza.classroom.exercises.statements import Statement
from scienza.classroom.exercises.variant import Variant
from scienza.drawing.outcome import Outcome
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.sketch import Sketch
from scienza.drawing.structures import model_scene, results_picture
from scienza.errors import ModelError
from scienza.methods.composition import Composition, composition
from scienza.methods.document.blocks import Math
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, math, sentence
from scienza.methods.double_integration import Saviotti, saviotti
from scienza.methods.force_method import ForceMethod, force_method
from scienza.methods.rigid_bodies import equilibrium
from scienza.structures.frame import every_value
from scienza.structures.model import Structure
from scienza.structures.parts import Parts
from scienza.structures.planes import IN_PLANE
from scienza.structures.solution import Solution


class StructureVariant(Variant):
    _usual_units = "kN m"
    model: Structure

    @staticmethod
    def _substituted(model: Structure, convert: Callable[[Value], Value]) -> Structure:
        def converted(item: Any) -> Any:
            if isinstance(item, tuple):
                return getattr(type(item), "_make", tuple)(map(converted, item))
            if isinstance(item, dict):
                return {name: converted(value) for name, value in item.items()}
            if isinstance(item, list):
                return list(map(converted, item))
            return item if isinstance(item, str | bool | None) else convert(item)

        copy = model.copy()
        copy._parts = Parts(**converted(vars(model._parts)))
        return copy

    @classmethod
    def _symbols_of(cls, model: Structure, questions: Sequence[Any]) -> dict[str, sp.Symbol]:
        places = [place_of(model._parts, each) for each in questions if not isinstance(each, Question)]
        return survey([*every_value(model._parts), *places])[0]

    @cached_property
    def _subject(self) -> Solution:
        return self.model.solve()

    @cached_property
    def _sketch(self) -> Sketch:
        return Sketch(self.model._parts)

    @property
    def _standard(self) -> list[tuple[Any, ...]]:
        """The questions that name a place and a quantity."""
        return [each for each in self._exercise._questions if isinstance(each, tuple) and len(each) > 1]

    @property
    def _only_counts(self) -> bool:
        return all(isinstance(each, tuple) and len(each) == 1 for each in self._exercise._questions)

    def _at(self, question: tuple[Any, ...]) -> Value:
        at = place_of(self.model._parts, question)
        return at if isinstance(at, str | None) else self._given(at)

    def _ask(self, question: tuple[Any, ...]) -> Asked:
        if len(question) == 1:
            letter, wording = COUNTS[question[0]]
            return Asked(
                Math(letter), sentence(wording), int(getattr(self.model.classify(), question[0])), ""
            )
        (where, field), at, solution = question[:2], self._at(question), self._subject
        quantity, ends = (REACTIONS | MOTIONS | FORCES)[field], ("", "")
        symbol, words = Math(quantity.symbol), quantity.words
        if at is None:
            read = solution.reaction if field in REACTIONS else solution.displacement
            name = math("{}_{{}}" if field in REACTIONS else "{}({})", symbol, where)
            answer, place = getattr(read(where), field), sentence("at {}", where)
        elif isinstance(at, str):
            ends, words = self._sketch.ends(where), f"{EXTREMES[at]} {words}"
            name, place = math("\\" + at + " {}", symbol), sentence("along {}", where)
            answer = getattr(solution.extremes(field, where), at).value
        else:
            ends, along = (
                self._sketch.ends(where),
                solution.forces if field in FORCES else solution.displacement,
            )
            node = ends[int(at)] if at in (0, 1) else None
            name = math("{}({})", symbol, node) if node else symbol
            answer = getattr(along(where, at), field)
            place = sentence("of {} {}", where, Statement(self._sketch, self._units).place(where, at))
            if field in FORCES and self._jumps(where, at):
                place = sentence("{}, on the side towards {}", place, ends[1])
        if self._sketch.oblique and field in ("fx", "fy", "ux", "uy"):
            words, quantity = words.split()[-1], quantity._replace(positive=f"along {field[1]}")
        side = Statement(self._sketch, self._units).right_side(where, at) if field == "M" else ""
        positive = quantity.positive.format(a=ends[0], b=ends[1], side=side)
        prompt = sentence("Find ${}$, the {} {}, positive {}.", name, words, place, positive)
        return Asked(name, prompt, answer, self._units.of(quantity.dimension))

    def _jumps(self, member: str, at: Value) -> bool:
        number = self._sketch.number
        loads = [load.at for load in self.model._parts.point_loads if load.where == member]
        return at not in (0, 1) and any(abs(number(other) - number(at)) < 1e-9 for other in loads)

    def _data(self) -> list[Any]:
        questions = self._exercise._questions
        moves = any(isinstance(each, Question) or (each[1:2] and each[1] in MOTIONS) for each in questions)
        statement = Statement(self._sketch, self._units)
        elastic = (
            moves or (not self._only_counts and self.model.classify().redundancy > 0) or self._sketch.oblique
        )
        return [
            *statement.shape(),
            *statement.loads(),
            *(statement.rigidities(bool(moves)) if elastic else []),
        ]

    def _scene(self) -> Scene:
        scene = model_scene(self._sketch)
        if all(is_number(value) for point in self.model._parts.nodes.values() for value in point):
            scene.notes.append(f"Lengths in {self._units.length}, forces in {self._units.force}")
        return scene

    def _usual_methods(self) -> Iterator[Worked]:
        model, sketch = self.model, self._sketch
        motions = [each for each in self._standard if each[1] in MOTIONS]
        if motions and sketch.box.height == 0 and (worked := _attempt(saviotti, model)):
            yield worked
            return
        # Each method refuses what it is not meant for.
        worked = None if self._only_counts else _attempt(force_method, model)
        needs_reactions = len(motions) < len(self._exercise._questions) or len(model._parts.supports) > 1
        if worked := worked or (_attempt(equilibrium, model) if needs_reactions else None):
            yield worked
        nodes = [each[0] for each in motions if each[0] in sketch.nodes]
        nodes += [sketch.ends(each[0])[int(each[2])] for each in motions if each[2:] in ((0,), (1,))]
        yield from filter(None, (_attempt(composition, model, node) for node in dict.fromkeys(nodes)))

    def _conclude(self, page: Writer, worked: Sequence[Worked]) -> None:
        if any(isinstance(each, Saviotti) for each in worked):
            return  # it has the formulas and the diagrams of the whole beam
        for (member, at, _), forces in self._cuts().items():
            cut = Cut(self._subject, self._sketch, member, at, next(iter(forces)))
            if cut.splits:
                page.step(f"A cut in {member}")
                if any(name.tex.startswith((r"\max", r"\min")) for name in forces.values()):
                    page.say("An extreme lies at an end, or where the slope is zero: for $M$, where $T = 0$.")
                page.say("Cut {} {}.", member, Statement(self._sketch, self._units).place(member, at))
                cut.write(page, forces)
        wanted = {each[1] for each in self._standard}
        whats = [force for force in FORCES if force in wanted]
        if any(isinstance(each, ForceMethod | Composition) for each in worked):
            whats = [force for force in whats if not force.startswith("M")]  # they draw the moments
        if any(each[1] in MOTIONS and len(each) > 2 for each in self._standard):
            whats.append("deformed")
        if whats:
            page.step("Diagrams")
            page.figure(lambda: results_picture(Outcome(self._subject), Scales(), whats), "The diagrams.")

    def _cuts(self) -> dict[tuple[str, Value, bool], dict[str, Math]]:
        """The names of the internal forces asked for, by member, position and plane."""
        cuts: dict[tuple[str, Value, bool], dict[str, Math]] = {}
        for question, asked in zip(self._exercise._questions, self._asked, strict=True):
            if question in self._standard and question[1] in FORCES:
                member, force, at = question[0], question[1], self._at(question)
                if isinstance(at, str):
                    at = getattr(self._subject.extremes(force, member), at).at
                    if self._jumps(member, at):  # only the diagram shows on which side of the jump it lies
                        continue
                cuts.setdefault((member, at, force in IN_PLANE.forces), {})[force] = asked.name
        return cuts


def _attempt(method: Callable[..., Worked], *arguments: Any) -> Worked | None:
    try:
        return method(*arguments)
    except ModelError:
        return None
