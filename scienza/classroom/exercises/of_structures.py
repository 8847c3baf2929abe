"""Exercises on structures: what can be asked, and which methods work it out."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import sympy as sp

from scienza.algebra.choice import suggestion
from scienza.algebra.values import Value, accept, survey
from scienza.classroom.exercises.cuts import Cut
from scienza.classroom.exercises.questions import Asked, Question, is_number
from scienza.classroom.exercises.statements import Statement
from scienza.classroom.exercises.variant import Variant
from scienza.drawing.outcome import Outcome
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.sketch import Sketch
from scienza.drawing.structures import model_scene, results_picture
from scienza.errors import ModelError
from scienza.methods.blocks import Math
from scienza.methods.composition import composition
from scienza.methods.double_integration import Saviotti, saviotti
from scienza.methods.force_method import ForceMethod, force_method
from scienza.methods.rigid_bodies import equilibrium
from scienza.methods.steps import Worked
from scienza.methods.writer import Writer, math, sentence
from scienza.structures.frame import every_value
from scienza.structures.model import Structure
from scienza.structures.parts import Parts
from scienza.structures.planes import IN_PLANE
from scienza.structures.solution import Solution


class Quantity(NamedTuple):
    symbol: str
    words: str
    dimension: str
    positive: str  # {a} and {b} are the two ends of the member, and {side} names its right side


ABOUT = "as a vector along {}, by the right-hand rule"
REACTIONS = {
    "fx": Quantity("H", "horizontal reaction", "F", "to the right"),
    "fy": Quantity("V", "vertical reaction", "F", "upwards"),
    "m": Quantity("M", "reaction couple", "F L", "anticlockwise"),
    "fz": Quantity("Z", "reaction along z", "F", "along z"),
    "mx": Quantity("M^x", "reaction couple about x", "F L", ABOUT.format("x")),
    "my": Quantity("M^y", "reaction couple about y", "F L", ABOUT.format("y")),
}
MOTIONS = {
    "ux": Quantity("u_x", "horizontal displacement", "L", "to the right"),
    "uy": Quantity("u_y", "vertical displacement", "L", "upwards"),
    "rotation": Quantity(r"\varphi", "rotation", "rad", "anticlockwise"),
    "uz": Quantity("u_z", "displacement out of the plane", "L", "along z"),
    "rx": Quantity(r"\varphi_x", "rotation about x", "rad", ABOUT.format("x")),
    "ry": Quantity(r"\varphi_y", "rotation about y", "rad", ABOUT.format("y")),
}
FORCES = {
    "N": Quantity("N", "axial force", "F", "in tension"),
    "T": Quantity("T", "shear force", "F", "when it turns a slice of the member clockwise"),
    "M": Quantity(
        "M", "bending moment", "F L", "when it stretches the right side, walking from {a} to {b}{side}"
    ),
    "Mt": Quantity("M_t", "twisting moment", "F L", "when its vector points out of the cut face"),
    "Mb": Quantity("M_b", "bending moment", "F L", "when it stretches the top, the side towards z"),
}
COUNTS = {
    "mechanisms": (r"\ell", "How many independent mechanisms (labilità) does the structure have?"),
    "redundancy": ("i", "What is its degree of redundancy (iperstaticità)?"),
}
EXTREMES = {"max": "greatest", "min": "least"}


class StructureVariant(Variant):
    usual_units = "kN m"
    model: Structure

    @staticmethod
    def substituted(model: Structure, convert: Callable[[Value], Value]) -> Structure:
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
    def symbols_of(cls, model: Structure, questions: Sequence[Any]) -> dict[str, sp.Symbol]:
        places = [_place(model._parts, each) for each in questions if not isinstance(each, Question)]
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
        at = _place(self.model._parts, question)
        return at if isinstance(at, str | None) else self._given(at)

    def _ask(self, question: tuple[Any, ...]) -> Asked:
        if len(question) == 1:
            symbol, words = COUNTS[question[0]]
            return Asked(Math(symbol), sentence(words), int(getattr(self.model.classify(), question[0])), "")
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
            quantity = quantity._replace(positive=f"along {field[1]}")
        side = Statement(self._sketch, self._units).right_side(where, at) if field == "M" else ""
        positive = quantity.positive.format(a=ends[0], b=ends[1], side=side)
        prompt = sentence("Find the {} ${}$ {}, positive {}.", words, name, place, positive)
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
        moving = [each[0] for each in self._standard if each[1] in MOTIONS]
        is_beam = sketch.box.height == 0 and not sketch.oblique
        if is_beam and moving and (worked := _attempt(saviotti, model)):
            yield worked
            return
        # The force method refuses what statics can solve, and statics what is loaded out of its plane.
        worked = None if self._only_counts else _attempt(force_method, model)
        if not worked and (len(moving) < len(self._exercise._questions) or len(model._parts.supports) > 1):
            worked = _attempt(equilibrium, model)
        if worked:
            yield worked
        ends = [
            sketch.ends(each[0])[int(each[2])]
            for each in self._standard
            if each[1] in MOTIONS and each[2:] in ((0,), (1,))
        ]
        for node in dict.fromkeys([*(where for where in moving if where in sketch.nodes), *ends]):
            if worked := _attempt(composition, model, node):
                yield worked

    def _conclude(self, page: Writer, worked: Sequence[Worked]) -> None:
        if any(isinstance(each, Saviotti) for each in worked):
            return  # it has the formulas and the diagrams of the whole beam
        cuts: dict[tuple[str, Value, bool], dict[str, Math]] = {}
        for question, asked in zip(self._exercise._questions, self._asked, strict=True):
            if question in self._standard and question[1] in FORCES:
                member, force, at = *question[:2], self._at(question)
                if isinstance(at, str):
                    at = getattr(self._subject.extremes(force, member), at).at
                    if self._jumps(member, at):  # the diagram shows on which side of the jump it lies
                        continue
                cuts.setdefault((member, at, force in IN_PLANE.forces), {})[force] = asked.name
        for (member, at, _), forces in cuts.items():
            cut = Cut(self._subject, self._sketch, member, at, next(iter(forces)))
            if cut.splits:
                place = Statement(self._sketch, self._units).place(member, at)
                page.step(f"A cut in {member}")
                if any(name.tex.startswith(("\\max", "\\min")) for name in forces.values()):
                    page.say(
                        "An extreme lies at an end, under a point load, or where the slope is zero: for $M$, where $T = 0$."
                    )
                page.say("Cut {} {}.", member, place)
                cut.write(page, forces)
        drawn = {"M", "Mb", "Mt"} if any(isinstance(each, ForceMethod) for each in worked) else set()
        if whats := [force for force in FORCES if force in {each[1] for each in self._standard} - drawn]:
            page.step("Diagrams")
            page.figure(
                lambda: results_picture(Outcome(self._subject), Scales(), whats),
                "The internal forces that were asked for.",
            )


def _attempt(method: Callable[..., Worked], *arguments: Any) -> Worked | None:
    try:
        return method(*arguments)
    except ModelError:
        return None


def _place(parts: Parts, question: tuple[Any, ...]) -> Value:
    """Where on its member a question asks: a position, "max" or "min"; or None if it is about a node."""
    if len(question) == 1 and question[0] in COUNTS:
        return None
    if len(question) not in (2, 3) or not all(isinstance(word, str) for word in question[:2]):
        raise ModelError(
            f"{question!r} is not a question about a structure. Write a node and a quantity, as in ('B', 'fy'), "
            "or a member, a quantity and a position, as in ('AB', 'M', 0.5)."
        )
    where, field, at = (*question, None)[:3]
    if field not in (known := REACTIONS | MOTIONS | FORCES):
        raise ModelError(
            f"In the question {question!r} there is no quantity '{field}'. {suggestion(field, known)}"
        )
    on_node = field in REACTIONS or (field in MOTIONS and at is None and where not in parts.members)
    kind, names = ("node", parts.nodes) if on_node else ("member", parts.members)
    if where not in names:
        raise ModelError(
            f"In the question {question!r} there is no {kind} '{where}'. {suggestion(where, names)}"
        )
    if on_node and at is not None:
        raise ModelError(f"In the question {question!r}, {where} is a node. Leave the position out.")
    if on_node or (isinstance(at, str) and at in EXTREMES):
        return at
    if at is None or isinstance(at, str):
        raise ModelError(f"Add to the question {question!r} a position from 0 to 1, or 'max' or 'min'.")
    return accept(at, f"The position in the question {question!r}")
