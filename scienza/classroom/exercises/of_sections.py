"""Exercises on thin-walled sections: what can be asked, and the methods that work it out."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import sympy as sp

from scienza.algebra.choice import suggestion
from scienza.algebra.values import Value, accept, is_number, survey
from scienza.classroom.exercises.questions import Asked, Question, joined
from scienza.classroom.exercises.statements import Statement
from scienza.classroom.exercises.variant import Variant
from scienza.drawing.scene import Scene
from scienza.drawing.sections.views import section_picture
from scienza.drawing.sketch import Sketch
from scienza.errors import ModelError
from scienza.methods.document.blocks import Math, Sentence
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, listed, math, result, sentence
from scienza.methods.sections.bredt import bredt
from scienza.methods.sections.jourawski import jourawski
from scienza.methods.sections.open_torsion import open_torsion
from scienza.methods.sections.reduced_system import reduced_system
from scienza.methods.sections.sectorial_areas import sectorial_areas
from scienza.sections.section import ThinSection
from scienza.structures.parts import Member, Parts, Rigidities

# A load is given a range under its name here, and with none it stays this symbol.
LOADS = dict(zip(("Mt", "G", "Vy"), sp.symbols("M_t G V", positive=True), strict=True))


class Quantity(NamedTuple):
    symbol: str
    words: str  # {} is the node or the wall
    dimension: str
    places: tuple[str, ...] = ()
    loads: tuple[str, ...] = ()
    methods: tuple[str, ...] = ("shear",)


TORQUE, TWIST, SHEAR, TORSION = ("Mt",), ("Mt", "G"), ("Vy",), ("torsion",)
NODE, WALL, POINT = ("node",), ("wall",), ("wall", "position")
INERTIA = "the second moment of area about the {} axis through the centroid"
RIGHT, ABOVE = "lies to the right of {} (negative if to its left)", "lies above {} (negative if below)"
QUANTITIES = {
    "area": Quantity("A", "the area", "L²"),
    "Ix": Quantity("I_x", INERTIA.format("horizontal"), "L⁴"),
    "Iy": Quantity("I_y", INERTIA.format("vertical"), "L⁴"),
    "J": Quantity("J", "the torsion constant", "L⁴", methods=TORSION),
    "warping_constant": Quantity("C_w", "the warping constant", "L⁶", methods=("shear", "warping")),
    "max_stress": Quantity(
        r"\tau_{\max}", "the size of the largest stress due to the torque", "F/L²", (), TORQUE, TORSION
    ),
    "twist_rate": Quantity(
        r"\theta'", "the twist per unit length, positive anticlockwise", "rad/L", (), TWIST, TORSION
    ),
    "flow": Quantity("q", "the flow due to the torque in wall {}", "F/L", WALL, TORQUE, TORSION),
    "stress": Quantity(r"\tau", "the stress due to the torque in wall {}", "F/L²", WALL, TORQUE, TORSION),
    "warping": Quantity(
        "w", "the warping of {}, positive towards the viewer", "L", NODE, TWIST, ("torsion", "warping")
    ),
    "shear_flow": Quantity("q", "the flow due to the shear force in wall {}", "F/L", POINT, SHEAR),
    "shear_stress": Quantity(r"\tau", "the stress due to the shear force in wall {}", "F/L²", POINT, SHEAR),
    "centroid_x": Quantity("g_x", "how far the centroid " + RIGHT, "L", NODE),
    "centroid_y": Quantity("g_y", "how far the centroid " + ABOVE, "L", NODE),
    "shear_center_x": Quantity("e_x", "how far the shear centre " + RIGHT, "L", NODE),
    "shear_center_y": Quantity("e_y", "how far the shear centre " + ABOVE, "L", NODE),
}


class SectionVariant(Variant):
    _usual_units = "N mm"
    _load_names = tuple(LOADS)
    _opening = "The section"
    model: ThinSection

    @staticmethod
    def _substituted(model: ThinSection, convert: Callable[[Value], Value]) -> ThinSection:
        return model._converted(convert)

    @classmethod
    def _symbols_of(cls, model: ThinSection, questions: Sequence[Any]) -> dict[str, sp.Symbol]:
        standard = [each for each in questions if not isinstance(each, Question)]
        positions = [_position(model, question) for question in standard]
        loads = {name: LOADS[name] for each in standard for name in _quantity(each).loads}
        return survey([*model._values(), *positions])[0] | loads

    @property
    def _subject(self) -> ThinSection:
        return self.model

    @cached_property
    def _sketch(self) -> Sketch:
        """The midline, as if it were a frame."""
        members = {
            name: Member(
                name,
                a,
                b,
                "arc" if center else "beam",
                Rigidities(1, None, None, None),
                center or (0, 0),
                sense,
            )
            for name, (a, b, _, center, sense) in self.model._walls.items()
        }
        return Sketch(Parts(dict(self.model._nodes), members))

    @property
    def _standard(self) -> list[tuple[Any, ...]]:
        return [each for each in self._exercise._questions if not isinstance(each, Question)]

    def _load(self, name: str) -> Value:
        return self._given(self.values.get(name, LOADS[name]))

    def _ask(self, question: tuple[Any, ...]) -> Asked:
        section, quantity, field = self.model, _quantity(question), question[:2][-1]
        where, name = question[0], Math(quantity.symbol)
        words = sentence(quantity.words, *[where] * bool(quantity.places))
        if quantity.loads == SHEAR:
            at = self._given(_position(section, question))
            answer = getattr(section.shear(0, self._load("Vy")), field.removeprefix("shear_"))(where, at)
            words = sentence("{} {}", words, Statement(self._sketch, self._units).place(where, at))
        elif quantity.loads:
            answer = getattr(
                section.torsion(self._load("Mt"), self._load("G") if "G" in quantity.loads else 1), field
            )
            answer = answer(where) if quantity.places else answer
        elif quantity.places:
            axis = "xy".index(field[-1])
            answer = getattr(section, field[:-2])[axis] - section._nodes[where][axis]
            answer = 0.0 if is_number(answer) and abs(answer) < 1e-9 * self._sketch.size else answer
        else:
            answer = getattr(section, field)
        if "wall" in quantity.places:
            name = math("{}_{{}}", name, where)
            if field == "stress" and not any(where in cell.walls for cell in section.cells):
                words = sentence("{}, at its surface, with the sign of the torque", words)
            else:
                words = sentence("{}, positive from {} to {}", words, *self._sketch.ends(where))
        elif field == "warping":
            name = math("{}_{{}}", name, where)
        prompt = sentence("Find ${}$, {}.", name, words)
        return Asked(name, prompt, answer, self._units.of(quantity.dimension))

    def _data(self) -> list[Sentence]:
        section, stated = self.model, self._units.stated
        walls: dict[Sentence, list[str]] = {}
        for name, wall in section._walls.items():
            walls.setdefault(stated(wall.thickness, "L"), []).append(name)
        sizes = [
            sentence("{} in {}", t, listed(names) if len(walls) > 1 else "every wall")
            for t, names in walls.items()
        ]
        shape = [
            sentence("Lengths are measured on the midline."),
            *Statement(self._sketch, self._units).geometry(),
        ]
        for (first, here), (second, there) in combinations(section._nodes.items(), 2):
            if here == there:
                shape.append(sentence("There is a slit between {} and {}.", first, second))
        shape.append(sentence("The thickness is {}.", joined(sizes, "; ")))
        return [joined(shape, " "), *self._loads()]

    def _loads(self) -> list[Sentence]:
        lines = {
            "Mt": ("The torque is {}, positive anticlockwise.", "F L"),
            "G": ("The shear modulus is {}.", "F/L²"),
            "Vy": ("A shear force of {}, positive upwards, passes through the shear centre.", "F"),
        }
        used = {name for question in self._standard for name in _quantity(question).loads}
        words = [
            sentence(line, self._units.stated(self._load(n), unit))
            for n, (line, unit) in lines.items()
            if n in used
        ]
        if "warping" in self._methods:
            words.append(sentence("The section turns about its shear centre, and its mean warping is zero."))
        return [joined(words, " ")] if words else []

    def _scene(self) -> Scene:
        scene = section_picture(self.model, marks=False).scenes[0]
        if not survey(self.model._values())[0]:
            scene.notes.append(f"Lengths in {self._units.length}")
        return scene

    @property
    def _methods(self) -> set[str]:
        return {method for question in self._standard for method in _quantity(question).methods}

    def _usual_methods(self) -> Iterator[Worked]:
        section, methods = self.model, self._methods or {"torsion"}
        torque = self._load("Mt"), self._load("G")
        if "torsion" in methods:
            yield (open_torsion, bredt, reduced_system)[min(2, len(section.cells))](section, *torque)
        if "shear" in methods:
            yield jourawski(section, 0, self._load("Vy"))
        if "warping" in methods:
            yield sectorial_areas(section, *torque)

    def _conclude(self, page: Writer, worked: Sequence[Worked]) -> None:
        stresses = [
            (question[0], asked)
            for question, asked in zip(self._exercise._questions, self._asked, strict=True)
            if isinstance(question, tuple) and question[1:2] == ("shear_stress",)
        ]
        if stresses:
            page.step("From the flow to the stress")
        for wall, (name, _, stress, _) in stresses:
            t = self.model._walls[wall].thickness
            page.equation(r"{} = \frac{q}{t} = \frac{{}}{{}} = {}", name, stress * t, t, result(stress))


def _quantity(question: tuple[Any, ...]) -> Quantity:
    field = question[:2][-1] if question else None
    if not isinstance(field, str) or field not in QUANTITIES:
        raise ModelError(
            f"In the question {question!r} there is no quantity {field!r}. {suggestion(field, QUANTITIES)}"
        )
    return QUANTITIES[field]


def _position(section: ThinSection, question: tuple[Any, ...]) -> Value:
    """Where on its wall a question asks, if it does."""
    places, field = _quantity(question).places, question[:2][-1]
    if len(question) != len(places) + 1:
        form = f"({', '.join([places[0], repr(field), *places[1:]])})" if places else repr(field)
        raise ModelError(f"Write the question {question!r} in the form {form}.")
    names = section.nodes if places == NODE else section.walls
    if places and question[0] not in names:
        raise ModelError(
            f"In the question {question!r} there is no {places[0]} {question[0]!r}. "
            f"{suggestion(question[0], names)}"
        )
    return accept(question[2], f"The position in the question {question!r}") if places == POINT else None
