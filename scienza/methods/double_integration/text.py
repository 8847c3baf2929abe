"""The steps of `saviotti`, as a student would write them."""

from typing import TYPE_CHECKING

from scienza.algebra.arithmetic import Function, absent
from scienza.algebra.echelon import CONSTANT, Row
from scienza.algebra.values import Value
from scienza.methods.document.blocks import Math
from scienza.methods.document.sums import combination
from scienza.methods.document.writer import Writer, drawn, listed, math, readable
from scienza.methods.double_integration.beam import Station, Stretch
from scienza.methods.double_integration.conditions import FORCES, LETTERS, Condition, EndValue
from scienza.methods.double_integration.integration import Stage
from scienza.methods.double_integration.laws import law, powers
from scienza.methods.double_integration.notable import MOST_TERMS_IN_A_LAW, write_notable_values
from scienza.methods.phrases import typeset_symbols, write_notes
from scienza.notation import latex
from scienza.structures.parts import Parts

if TYPE_CHECKING:
    from scienza.methods.double_integration.method import Saviotti

_RELEASES = {"M": "hinge", "T": "slider", "N": "sleeve"}


def write_saviotti(page: Writer, worked: "Saviotti") -> None:
    text, stages = _Text(page, worked), worked._integration.stages
    text.spans()
    text.forces(stages[0])
    if worked.determinate:
        page.step("Conditions of equilibrium")
        page.say("What is known of the forces at the ends of the spans fixes the constants.")
        text.conditions(stages[0])
    text.motions(stages[-1])
    if worked.determinate:
        page.step("Conditions of compatibility")
        page.say("The beam must follow its supports and stay in one piece (congruenza).")
    else:
        page.step("All the conditions together")
        page.say("Equilibrium alone cannot fix the forces, so it is solved together with compatibility.")
    text.conditions(stages[-1])
    page.step("Notable values")
    with page.unless_too_long("They are too long to print. Give numbers to see them."):
        write_notable_values(page, worked)
    page.step("Diagrams")
    page.figure(worked._picture, "M is drawn on the stretched side; the others are positive upwards.")


class _Text:
    def __init__(self, page: Writer, worked: "Saviotti") -> None:
        self.page, self.worked, self.beam, self.x = page, worked, worked._beam, worked.x
        self.integration, self.written = worked._integration, worked._arithmetic.result
        self.rates: dict[str, str] = {}  # the derivative of each quantity, in LaTeX
        self.taken = typeset_symbols(self.beam.frame)

    def _constant(self, value: EndValue) -> Math:
        """M_1, with a bar if a load is called so too."""
        letter, place = Math(LETTERS[value.quantity]), value.place
        index = place.number if isinstance(place, Stretch) else place.name
        symbol = math("{}_{{}}", letter, index)
        return math(r"\bar{{}}_{{}}", letter, index) if symbol in self.taken else symbol

    def _name(self, quantity: str, span: Stretch, x: Value) -> Math:
        """φ(x), with the span's number if there are several."""
        number = f"^{{({span.number})}}" if len(self.beam.spans) > 1 else ""
        return math(LETTERS[quantity] + number + r"\left({}\right)", x)

    def _terms(
        self, span: Stretch, f: Function, name: Math | None, noise: float
    ) -> list[tuple[Value, Math | None]] | None:
        """f times a constant, in rising powers of x; None if it is known only in numbers."""
        found = powers(span, f, self.x, noise)
        if found is None:
            return [(law(span, f, self.x), name)] if self.worked._arithmetic.exact else None

        def tail(n: int) -> Math | None:
            if n == 0:
                return name
            return math(r"{} \, {}", name, self.x**n) if name else math("{}", self.x**n)

        return [(c, tail(n)) for n, c in enumerate(found)]

    def _form(self, span: Stretch, form: Row, noise: float = 0.0) -> Math | None:
        """The terms of each constant, and then those of the loads."""
        terms = []
        for key in sorted(form, key=lambda key: key is CONSTANT):
            found = self._terms(span, form[key], None if key is CONSTANT else self._constant(key), noise)
            if found is None:
                return None
            terms += found
        return combination(terms)

    def spans(self) -> None:
        page, beam = self.page, self.beam
        page.step("The spans")
        page.say(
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
        figure = drawn("scienza.drawing.methods.saviotti", "spans_picture", beam)
        page.figure(figure, "The beam and the numbers of its spans.")
        rows = (
            [s.number, s.stations[0].name, s.stations[1].name, self.written(s.length), self._load(s)]
            for s in beam.spans
        )
        page.table(["span", "from", "to", "length", math("q({})", self.x)], rows)
        write_notes(page, beam.frame, beam.frame.notes)
        for remark in self.worked._remarks:
            page.say(remark)
        write_notes(page, beam.frame, self.worked._doubts)

    def _load(self, span: Stretch) -> Math | str:
        return self._form(span, {CONSTANT: self.beam.spread_load(span)[1]}) or "as drawn"

    def forces(self, stage: Stage) -> None:
        self.page.step("First integration: shear and moment")
        self._rates(("T", "-q"), ("M", "T"))
        if self.integration.axial:
            self.page.say(
                "A support acts at a slant to the beam, which ties bending to the axial force. So $N$ is "
                "integrated too, from the load $p$ along the axis, and later the axial displacement $w$."
            )
            self._rates(("N", "-p"))
        self.page.say("Each constant is the value of its quantity at the left end of its span.")
        self._forms(stage, forces=True)

    def motions(self, stage: Stage) -> None:
        pieces = [span.piece for span in self.beam.spans]
        bent, warmed = (any(not absent(piece.thermal[force]) for piece in pieces) for force in "MN")
        shear = any("GA" in piece.compliance for piece in pieces)
        self.page.step("Second integration: rotation and deflection")
        rates = [
            ("rotation", r"\frac{M}{EI}" + r" + \chi_t" * bent),
            ("v", r"\varphi" + r" - \frac{T}{GA}" * shear),
        ]
        if self.integration.axial:
            rates.append(("w", r"\frac{N}{EA}" + r" + \varepsilon_t" * warmed))
        self._rates(*rates)
        if bent or (warmed and self.integration.axial):
            self.page.say("The terms with the index $t$ are the strains that the temperature causes.")
        self._forms(stage, forces=False)

    def _rates(self, *rates: tuple[str, str]) -> None:
        x = latex(self.x)
        self.rates |= dict(rates)
        laws = (rf"\frac{{d {LETTERS[quantity]}}}{{d {x}}} = {rate}" for quantity, rate in rates)
        self.page.equation(r", \qquad ".join(laws))

    def _forms(self, stage: Stage, forces: bool) -> None:
        for (quantity, span), form in stage.forms.items():
            if (quantity in FORCES) == forces:
                formula = self._form(span, form) or self._as_integral(quantity, span)
                self.page.equation("{} = {}", self._name(quantity, span, self.x), formula)

    def _as_integral(self, quantity: str, span: Stretch) -> Math:
        template = r"{} + \int_0^{} \left({}\right) d{} \quad \text{(in numbers)}"
        return math(
            template, self._constant(EndValue(quantity, span)), self.x, Math(self.rates[quantity]), self.x
        )

    def conditions(self, stage: Stage) -> None:
        page = self.page
        for condition, row in zip(stage.conditions, stage.rows, strict=True):
            if any(isinstance(value.place, Stretch) for value in condition.terms):
                self._condition(condition, row)
        free = [self._constant(constant) for constant in stage.solved.freedoms if constant[:2] in stage.forms]
        if free:
            page.say("Nothing fixes {}, so take zero there.", listed(free))
        with page.unless_too_long("The constants are too long to print. Give numbers to see them."):
            self._constants(stage)

    def _constants(self, stage: Stage) -> None:
        page = self.page
        for key in stage.forms:
            readable(self.beam.arithmetic, self.integration.functions[key], MOST_TERMS_IN_A_LAW)
        page.say("The constants are")
        for span in self.beam.spans:
            found = [q for q in LETTERS if (q, span) in stage.forms]
            values = {self._constant(EndValue(q, span)): self.worked._at_end(q, span, 0) for q in found}
            page.side_by_side(math("{} = {}", *constant) for constant in values.items())
        functions, noise = self.integration.functions, self.integration.noise
        laws = {
            (q, span): self._form(span, {CONSTANT: functions[q, span]}, noise(q)) for q, span in stage.forms
        }
        if any(laws.values()):
            page.say("and with them")
        for (quantity, span), formula in laws.items():
            if formula:
                page.equation("{} = {}", self._name(quantity, span, self.x), formula)

    def _condition(self, condition: Condition, row: Row) -> None:
        def name(value: EndValue) -> Math:
            span = value.place
            if isinstance(span, Stretch):
                return self._name(value.quantity, span, self.written(span.length * value.end))
            return self._constant(value)

        right = self.written(condition.right)
        stated = combination((self.written(c), name(value)) for value, c in condition.terms.items())
        terms = [(self.written(c), self._constant(key)) for key, c in row.items() if key is not CONSTANT]
        loads = row.get(CONSTANT, 0) + condition.right
        loads = self.worked._result(next(iter(condition.terms)).quantity, loads)
        self.page.equation(
            r"{}: \quad {} = {} \quad \Rightarrow \quad {} = {}",
            f"{condition.station.name} ({', '.join(_features(self.beam.frame.parts, condition.station))})",
            stated,
            right,
            combination([*terms, (loads, None)]),
            right,
        )


def _features(parts: Parts, station: Station) -> list[str]:
    """What there is at a station, in words."""
    found: list[str] = []
    if support := parts.supports.get(station.name):
        found.append("clamp" if support.kind == "fix" else support.kind)
    found += ["spring" for spring in parts.springs if spring.node == station.name]
    found += [_RELEASES[force] for span, end in station.ends for force in sorted(span.released(end))]
    if not found and len(station.ends) == 1:
        return ["free end"]
    loads = [word for word, size in zip(("force", "force", "couple"), station.load, strict=True) if size]
    return list(dict.fromkeys(found or loads or ["junction"]))
