"""The steps of `saviotti`, as a student would write them."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import sympy as sp

from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.arithmetic.exact import readable
from scienza.arithmetic.interface import Function, absent
from scienza.arithmetic.values import Value
from scienza.drawing.methods.saviotti import diagrams_picture, spans_picture
from scienza.mechanics.end_conditions import FORCES, QUANTITIES, EndCondition, EndValue
from scienza.mechanics.model import Parts
from scienza.mechanics.saviotti import Stage
from scienza.mechanics.spans import BeamSpan, Station
from scienza.readings.laws import LONGEST_TURN, BeamLaws, law, powers
from scienza.steps.digits import MOST_UNKNOWNS, digits_for
from scienza.steps.pencil import Pencil, pencil_for
from scienza.text.formulas import Math
from scienza.text.phrases import BEAM_REMARKS, typeset_symbols, write_notes
from scienza.text.sums import combination
from scienza.text.typesetting import showing, with_decimal
from scienza.text.writer import Writer, listed, math, sentence

MOST_TERMS_IN_A_LAW = 24
LETTERS = {"N": "N", "T": "T", "M": "M", "w": "w", "rotation": r"\varphi", "v": "v"}
_WORDS = {
    "N": "the axial force",
    "T": "the shear",
    "M": "the bending moment, positive when it stretches the bottom,",
    "w": "the axial displacement",
    "rotation": "the rotation, positive anticlockwise,",
    "v": "the deflection, positive upwards,",
}
_RELEASES = {"M": "hinge", "T": "slider", "N": "sleeve"}
_SPRINGS = {"M": "elastic hinge", "T": "elastic slider", "N": "elastic sleeve"}
_SPRING_LAWS = {
    "M": r"At {} the spring's $M$ is ${}$ times the rise of $\varphi$ from its left to its right.",
    "T": "At {} the spring's $T$ is ${}$ times the fall of $v$ from its left to its right.",
    "N": "At {} the spring's $N$ is ${}$ times the rise of $w$ from its left to its right.",
}


def write_saviotti(page: Writer, laws: BeamLaws) -> None:
    text, stages = _Text(page, laws), laws.integration.stages
    text.spans()
    text.forces(stages[0])
    if laws.integration.determinate:
        page.step("equilibrium", "Conditions of equilibrium")
        page.explain("What is known of the forces at the ends of the spans fixes the constants.")
        text.conditions(stages[0])
    text.motions(stages[-1])
    if laws.integration.determinate:
        page.step("compatibility", "Conditions of compatibility")
        page.explain("The beam must follow its supports and stay in one piece (congruenza).")
    else:
        page.step("all-conditions", "All the conditions together")
        page.say("Equilibrium alone cannot fix the forces, so it is solved together with compatibility.")
    text.conditions(stages[-1])
    page.step("notable-values", "Notable values")
    with page.unless_too_long("They are too long to print. Give numbers to see them."):
        write_notable_values(page, laws, text.pencil)
    page.step("diagrams", "Diagrams")
    page.figure(
        partial(diagrams_picture, laws), "M is drawn on the stretched side; the others are positive upwards."
    )


class _Text:
    def __init__(self, page: Writer, laws: BeamLaws) -> None:
        self.page, self.laws, self.beam, self.x = page, laws, laws.beam, laws.x
        self.pencil = pencil_for(laws.beam.frame)
        self.integration, self.written = laws.integration, self.pencil.value
        self.rates: dict[str, str] = {}  # the derivative of each quantity, in LaTeX
        self.taken = typeset_symbols(self.beam.frame)

    def _constant(self, value: EndValue) -> Math:
        """M_1, with a bar if a load is called so too."""
        letter, place = Math(LETTERS[value.quantity]), value.place
        index = place.number if isinstance(place, BeamSpan) else place.name
        symbol = math("{}_{{}}", letter, index)
        return math(r"\bar{{}}_{{}}", letter, index) if symbol in self.taken else symbol

    def _name(self, quantity: str, span: BeamSpan, x: Value) -> Math:
        """φ(x), with the span's number if there are several."""
        number = f"^{{({span.number})}}" if len(self.beam.spans) > 1 else ""
        return math(LETTERS[quantity] + number + r"\left({}\right)", x)

    def _terms(
        self, span: BeamSpan, f: Function, name: Math | None, scale: float
    ) -> list[tuple[Value, Math | None]] | None:
        """f times a constant, in rising powers of x; None if it is known only in numbers."""
        found = powers(span, f, self.x, scale)
        if found is None:
            return [(self.pencil.written(law(span, f, self.x)), name)] if self.laws.arithmetic.exact else None

        def tail(n: int) -> Math | None:
            if n == 0:
                return name
            return math(r"{} \, {}", name, self.x**n) if name else math("{}", self.x**n)

        return [(self.pencil.written(c), tail(n)) for n, c in enumerate(found)]

    def _form(self, span: BeamSpan, form: Row, scale: float = 0.0) -> Math | None:
        """The terms of each constant, and then those of the loads."""
        terms = []
        for key in sorted(form, key=lambda key: key is CONSTANT):
            found = self._terms(span, form[key], None if key is CONSTANT else self._constant(key), scale)
            if found is None:
                return None
            terms += found
        return combination(terms)

    def spans(self) -> None:
        page, beam = self.page, self.beam
        page.step("spans", "The spans")
        page.explain(
            "A new span starts at each node, point load and change of load. In each, ${}$ runs from its left "
            "end. The load $q$ is positive downwards, $M$ when it stretches the bottom, the rotation "
            r"$\varphi$ anticlockwise and the deflection $v$ upwards.",
            self.x,
        )
        if beam.axis[1]:
            page.say(
                "The beam is not level. Turn the page until it is, with {} on the left: $q$, $T$ and $v$ are "
                "then at right angles to its axis.",
                beam.stations[0].name,
            )
        if not all(span.forwards for span in beam.spans):
            page.say(
                "On a member drawn from right to left, this $M$ is opposite in sign to that of `solve()`."
            )
        figure = partial(spans_picture, beam, self.x.name)
        with page.setting():
            page.figure(figure, "The beam and the numbers of its spans.")
        rows = (
            [s.number, s.stations[0].name, s.stations[1].name, self.written(s.length), self._load(s)]
            for s in beam.spans
        )
        page.table(["span", "from", "to", "length", math("q({})", self.x)], rows)
        write_notes(page, beam.frame)
        for remark in self.laws.remarks:
            page.say(BEAM_REMARKS[remark])
        if any(span.member.misfit for span in beam.spans) and not self.integration.axial:
            page.say("A misfit acts along the axis, and does not bend the beam. `s.solve()` gives its $N$.")

    def _load(self, span: BeamSpan) -> Math | str:
        return self._form(span, {CONSTANT: self.beam.spread_load(span)[1]}) or "as drawn"

    def forces(self, stage: Stage) -> None:
        self.page.step("first-integration", "First integration: shear and moment")
        self._rates(("T", "-q"), ("M", "T"))
        if self.integration.axial:
            self.page.say(
                "A joint slides at a slant to the beam, which ties bending to the axial force. So $N$ is "
                "integrated too, from the load $p$ along the axis, and later the axial displacement $w$."
                if any(joint.is_slanted for span in self.beam.spans for joint in span.member.joints)
                else "A support acts at a slant to the beam, which ties bending to the axial force. So $N$ "
                "is integrated too, from the load $p$ along the axis, and later the axial displacement $w$."
            )
            self._rates(("N", "-p"))
        self.page.explain("Each constant is the value of its quantity at the left end of its span.")
        self._forms(stage, forces=True)

    def motions(self, stage: Stage) -> None:
        pieces = [span.piece for span in self.beam.spans]
        bent, warmed = (any(not absent(piece.thermal[force]) for piece in pieces) for force in "MN")
        shear = any("GA" in piece.compliance for piece in pieces)
        unfit = [member for member in self.beam.frame.members.values() if member.misfit]
        self.page.step("second-integration", "Second integration: rotation and deflection")
        rates = [
            ("rotation", r"\frac{M}{EI} + \chi_t" if bent else r"\frac{M}{EI}"),
            ("v", r"\varphi - \frac{T}{GA}" if shear else r"\varphi"),
        ]
        if self.integration.axial:
            strains = [r"\frac{N}{EA}", *[r"\varepsilon_t"] * warmed, *[r"\varepsilon_m"] * bool(unfit)]
            rates.append(("w", " + ".join(strains)))
        self._rates(*rates)
        if bent or (warmed and self.integration.axial):
            self.page.say("The terms with the index $t$ are the strains that the temperature causes.")
        for member in unfit if self.integration.axial else ():
            self.page.say(
                r"In {}, the misfit over the length is the strain $\varepsilon_m = {}$.",
                member.name,
                self.written(member.misfit_strain),
            )
        self._forms(stage, forces=False)

    def _rates(self, *rates: tuple[str, str]) -> None:
        self.rates |= dict(rates)
        written = (math(r"\frac{d {}}{d {}} = {}", Math(LETTERS[q]), self.x, Math(rate)) for q, rate in rates)
        self.page.equation("{}", Math(r", \qquad ").join(written))

    def _forms(self, stage: Stage, forces: bool) -> None:
        for (quantity, span), form in stage.forms.items():
            if (quantity in FORCES) == forces:
                formula = self._form(span, form) or self._as_integral(quantity, span)
                self.page.equation("{} = {}", self._name(quantity, span, self.x), formula)

    def _as_integral(self, quantity: str, span: BeamSpan) -> Math:
        template = r"{} + \int_0^{} \left({}\right) d{} \quad \text{(in numbers)}"
        return math(
            template, self._constant(EndValue(quantity, span)), self.x, Math(self.rates[quantity]), self.x
        )

    def conditions(self, stage: Stage) -> None:
        page = self.page
        self._joints(stage)
        # The motion of a node that no span follows matters only if a span's condition holds it.
        felt = {value for each in stage.conditions if _is_on_a_span(each) for value in each.terms}
        rows = [{key: self.written(c) for key, c in row.items()} for row in stage.rows[: MOST_UNKNOWNS + 1]]
        with showing(digits_for(rows)):
            for condition, row in zip(stage.conditions, stage.rows, strict=True):
                if felt.intersection(condition.terms):
                    self._condition(condition, row)
        free = [self._constant(constant) for constant in stage.solved.freedoms if constant[:2] in stage.forms]
        if free:
            page.say("Nothing fixes {}, so take zero there.", listed(free))
        with page.unless_too_long("The constants are too long to print. Give numbers to see them."):
            self._constants(stage)

    def _joints(self, stage: Stage) -> None:
        """What the conditions of springs and slides in the joints mean."""
        page, beam = self.page, self.beam
        joints = [
            (station.name, span, end, joint)
            for station in beam.stations
            for span, end in station.ends
            for joint in span.joints(end)
            if self.integration.axial or joint.force != "N"
        ]
        moves = any(quantity not in FORCES for quantity, _ in stage.forms)
        for node, span, end, joint in joints:
            if joint.is_slanted:
                along, across = map(self.written, beam.local(*joint.direction[:2]))
                force = combination([(along, Math("N")), (-across, Math("T"))])
                if joint.stiffness and moves:
                    template = (
                        r"At {} the slide runs along $({};\ {})$ in the beam's axes. The force ${}$ along it "
                        "is ${}$ times the slip along it, from left to right."
                    )
                    page.say(template, node, along, across, force, self.written(joint.stiffness))
                elif not joint.stiffness and stage is self.integration.stages[0]:
                    template = (
                        r"At {} the slide runs along $({};\ {})$ in the beam's axes, and the force ${}$ "
                        "along it is zero."
                    )
                    page.say(template, node, along, across, force)
                if moves and len(span.slides(end)) == 1:
                    page.say("Across the slide at {}, the two sides move together.", node)
            elif joint.stiffness and moves:
                page.say(_SPRING_LAWS[joint.force], node, self.written(joint.stiffness))
        own = dict.fromkeys(
            self._constant(value)
            for condition in filter(_is_on_a_span, stage.conditions)
            for value in condition.terms
            if isinstance(value.place, Station)
        )
        if own and any(joint.stiffness or joint.is_slanted for *_, joint in joints):
            page.say("A node that no span follows has a motion of its own to find: {}.", listed(own))

    def _constants(self, stage: Stage) -> None:
        page = self.page
        for key in stage.forms:
            readable(self.beam.arithmetic, self.integration.functions[key], MOST_TERMS_IN_A_LAW)
        page.say("The constants are")
        for span in self.beam.spans:
            found = [q for q in LETTERS if (q, span) in stage.forms]
            values = {
                self._constant(EndValue(q, span)): self.pencil.written(self.laws.at_end(q, span, 0))
                for q in found
            }
            page.values(values.items())
            for quantity, (name, value) in zip(found, values.items(), strict=True):
                page.found(
                    name, value, sentence("{} at the left end of span {}", _WORDS[quantity], span.number)
                )
        functions, scale = self.integration.functions, self.laws.scale
        found_laws = {
            (q, span): self._form(span, {CONSTANT: functions[q, span]}, scale(q)) for q, span in stage.forms
        }
        if any(found_laws.values()):
            page.say("and with them")
        for (quantity, span), formula in found_laws.items():
            if formula:
                page.equation("{} = {}", self._name(quantity, span, self.x), formula)
                self._mark(quantity, span)

    def _mark(self, quantity: str, span: BeamSpan) -> None:
        words = sentence(
            "{} at a distance ${}$ from the left end of span {}", _WORDS[quantity], self.x, span.number
        )
        self.page.found(self._name(quantity, span, self.x), self.laws.law(quantity, span), words)

    def _condition(self, condition: EndCondition, row: Row) -> None:
        def name(value: EndValue) -> Math:
            span = value.place
            if isinstance(span, BeamSpan):
                return self._name(value.quantity, span, self.written(span.length * value.end))
            return self._constant(value)

        right = self.written(condition.right)
        stated = combination((self.written(c), name(value)) for value, c in condition.terms.items())
        terms = [(self.written(c), self._constant(key)) for key, c in row.items() if key is not CONSTANT]
        loads = row.get(CONSTANT, 0) + condition.right
        loads = self.pencil.written(self.laws.result(next(iter(condition.terms)).quantity, loads))
        self.page.equation(
            r"{}: \quad {} = {} \quad \Rightarrow \quad {} = {}",
            f"{condition.station.name} ({', '.join(_features(self.beam.frame.parts, condition.station))})",
            stated,
            right,
            combination([*terms, (loads, None)]),
            right,
        )


def _is_on_a_span(condition: EndCondition) -> bool:
    return any(isinstance(value.place, BeamSpan) for value in condition.terms)


def _features(parts: Parts, station: Station) -> list[str]:
    """What there is at a station, in words."""
    found: list[str] = []
    if support := parts.supports.get(station.name):
        found.append("clamp" if support.kind == "fix" else support.kind)
    found += ["spring" for spring in parts.springs if spring.node == station.name]
    for span, end in station.ends:
        for joint in sorted(span.joints(end), key=lambda joint: joint.force):
            force = "T" if joint.is_slanted else joint.force
            found.append((_SPRINGS if joint.stiffness else _RELEASES)[force])
    if not found and len(station.ends) == 1:
        return ["free end"]
    loads = [word for word, size in zip(("force", "force", "couple"), station.load, strict=True) if size]
    return list(dict.fromkeys(found or loads or ["junction"]))


def write_notable_values(page: Writer, laws: BeamLaws, pencil: Pencil) -> None:
    for f in laws.integration.functions.values():
        readable(laws.arithmetic, f, MOST_TERMS_IN_A_LAW)
    page.table(["section", *(Math(LETTERS[q]) for q in QUANTITIES)], _sections(laws, pencil))
    supported = {restraint.node for restraint in laws.beam.frame.restraints()}
    if reactions := [_reaction(laws, s, pencil) for s in laws.beam.stations if s.name in supported]:
        page.explain(
            "From left to right across a support, $T$ rises by the upward forces there and $M$ falls by the "
            "anticlockwise couples. Without the loads there, that leaves the reactions."
        )
        page.table(["support", "force across the beam", "couple"], reactions)
    _write_extremes(page, laws, pencil)


def _sections(laws: BeamLaws, pencil: Pencil) -> Iterator[list[Any]]:
    for station in laws.beam.stations:
        sides = [
            [math("{}", pencil.written(laws.at_end(q, *end))) for q in QUANTITIES] for end in station.ends
        ]
        if sides[0] == sides[-1]:
            yield [station.name, *sides[0]]
        else:
            yield [sentence("left of {}", station.name), *sides[0]]
            yield [sentence("right of {}", station.name), *sides[1]]


def _reaction(laws: BeamLaws, station: Station, pencil: Pencil) -> list[Any]:
    force, couple = laws.integration.reaction(station)
    return [station.name, *map(pencil.written, (laws.result("T", force), laws.result("M", couple)))]


def _write_extremes(page: Writer, laws: BeamLaws, pencil: Pencil) -> None:
    unsettled = False
    for (quantity, span), found in laws.short_turns.items():
        unsettled |= found is None
        for x, value, always in found or ():
            if sp.count_ops(x) + sp.count_ops(value) > LONGEST_TURN:
                unsettled = True
                continue
            letter = Math(quantity)
            page.say(
                "In span {}, {} has an extreme where its slope vanishes:"
                if always
                else "In span {}, {} has an extreme where its slope vanishes, provided that this point lies "
                "inside the span:",
                span.number,
                letter,
            )
            page.values([(laws.x, pencil.written(x)), (letter, with_decimal(pencil.written(value)))])
    if unsettled:
        page.say("Any other extremes inside the spans have no short formula. Give numbers to see them.")


def write_table_of_beams(page: Writer, beams: Mapping[str, Sequence[Value | None]]) -> None:
    page.step("notable-values", "Notable values")
    turn = Math(r"\varphi")
    header = ["beam", sentence("{} on the left", turn), sentence("{} on the right", turn)]
    header += [sentence("greatest {}", Math(quantity)) for quantity in "Mv"]
    rows = (
        [name, *("depends on the values" if x is None else x for x in row)] for name, row in beams.items()
    )
    page.table(header, rows)
