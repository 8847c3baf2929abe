"""The steps of `saviotti`, as a student would write them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import sympy as sp

from scienza.algebra.arithmetic import Function, absent
from scienza.algebra.echelon import CONSTANT, Row
from scienza.algebra.values import Value
from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, listed, math, result, sentence, total
from scienza.methods.double_integration.beam import Station, Stretch
from scienza.methods.double_integration.conditions import FORCES, Condition, EndValue
from scienza.methods.double_integration.integration import Stage
from scienza.methods.double_integration.laws import law, powers
from scienza.methods.equations import combination, side_by_side, term

if TYPE_CHECKING:
    from scienza.methods.double_integration.method import Saviotti

LETTERS = {"N": "N", "T": "T", "M": "M", "w": "w", "rotation": r"\varphi", "v": "v"}
LONGEST_FORMULA = 45  # operations, for a maximum that is worth printing
_SUPPORTS = {"fix": "clamp", "pin": "pin", "roller": "roller", "slider": "slider"}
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
    text.notable_values()
    page.step("Diagrams")
    page.figure(
        lambda: worked._picture("diagrams"),
        "M is drawn on the stretched side; the others are positive upwards.",
    )


def _constant(value: EndValue) -> Math:
    place = value.place
    return math(LETTERS[value.quantity] + "_{{}}", place.number if isinstance(place, Stretch) else place.name)


class _Text:
    def __init__(self, page: Writer, worked: "Saviotti") -> None:
        self.page, self.worked, self.beam, self.x = page, worked, worked._beam, worked.x
        self.integration, self.written = worked._integration, worked._arithmetic.result
        self.rates: dict[str, str] = {}  # the derivative of each quantity, in LaTeX

    def _name(self, quantity: str, span: Stretch, x: Value) -> Math:
        """φ(x), with the span's number if there are several."""
        number = f"^{{({span.number})}}" if len(self.beam.spans) > 1 else ""
        return math(LETTERS[quantity] + number + r"\left({}\right)", x)

    def _terms(self, span: Stretch, f: Function, name: Math | None, noise: float) -> list[Math] | None:
        """f times a constant, in rising powers of x; None if it is known only in numbers."""
        found = powers(span, f, self.x, noise)
        if found is None:
            return [term(law(span, f, self.x), name)] if self.worked._arithmetic.exact else None
        tails = (math("{}", self.x**n) if n else None for n in range(len(found)))
        if name:
            tails = (math(r"{} \, {}", name, tail) if tail else name for tail in tails)
        return [term(c, tail) for c, tail in zip(found, tails, strict=True) if c]

    def _form(self, span: Stretch, form: Row, noise: float = 0.0) -> Math | None:
        ordered = sorted(form.items(), key=lambda item: item[0] is CONSTANT)
        parts = [self._terms(span, f, key and _constant(key), noise) for key, f in ordered]
        return None if None in parts else total(t for part in parts for t in part or ())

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
            page.say("On a member drawn from right to left, this $M$ is opposite in sign to that of solve().")
        page.figure(lambda: self.worked._picture("spans"), "The beam and the numbers of its spans.")
        rows = (
            [s.number, s.stations[0].name, s.stations[1].name, self.written(s.length), self._load(s)]
            for s in beam.spans
        )
        page.table(["span", "from", "to", "length", math("q({})", self.x)], rows)
        for note in self.worked.notes:
            page.say("{}", note)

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
        self._rates(
            ("rotation", r"\frac{M}{EI}" + r" + \chi_t" * bent),
            ("v", r"\varphi" + r" - \frac{T}{GA}" * shear),
            *[("w", r"\frac{N}{EA}" + r" + \varepsilon_t" * warmed)] * self.integration.axial,
        )
        if bent or (warmed and self.integration.axial):
            self.page.say("The terms with the index $t$ are the strains that the temperature causes.")
        self._forms(stage, forces=False)

    def _rates(self, *rates: tuple[str, str]) -> None:
        x = sp.latex(self.x)
        self.rates |= dict(rates)
        laws = (rf"\frac{{d {LETTERS[quantity]}}}{{d {x}}} = {rate}" for quantity, rate in rates)
        self.page.equation(r", \qquad ".join(laws))

    def _forms(self, stage: Stage, forces: bool) -> None:
        for (quantity, span), form in stage.forms.items():
            if (quantity in FORCES) == forces:
                integral = (
                    rf"\int_0^{{}} \left({self.rates[quantity]}\right) d{{}} \quad \text{{(in numbers)}}"
                )
                unwritten = math("{} + " + integral, _constant(EndValue(quantity, span)), self.x, self.x)
                self.page.equation(
                    "{} = {}", self._name(quantity, span, self.x), self._form(span, form) or unwritten
                )

    def conditions(self, stage: Stage) -> None:
        page = self.page
        for condition, row in zip(stage.conditions, stage.rows, strict=True):
            if any(isinstance(value.place, Stretch) for value in condition.terms):
                self._condition(condition, row)
        free = [_constant(constant) for constant in stage.solved.freedoms if constant[:2] in stage.forms]
        if free:
            page.say("Nothing fixes {}, so take zero there.", listed(free))
        page.say("The constants are")
        for span in self.beam.spans:
            found = [q for q in LETTERS if (q, span) in stage.forms]
            values = {_constant(EndValue(q, span)): self.worked._at_end(q, span, 0) for q in found}
            side_by_side(page, (math("{} = {}", *constant) for constant in values.items()))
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
            return _constant(value)

        right = self.written(condition.right)
        stated = combination((self.written(c), name(value)) for value, c in condition.terms.items())
        terms = [(self.written(c), _constant(key)) for key, c in row.items() if key is not CONSTANT]
        loads = row.get(CONSTANT, 0) + condition.right
        loads = self.worked._result(next(iter(condition.terms)).quantity, loads)
        self.page.equation(
            r"{}: \quad {} = {} \quad \Rightarrow \quad {} = {}",
            f"{condition.station.name} ({', '.join(dict.fromkeys(self._features(condition.station)))})",
            stated,
            right,
            combination([*terms, (loads, None)]),
            right,
        )

    def _features(self, station: Station) -> list[str]:
        parts, found = self.beam.frame.parts, []
        if station.name in parts.supports:
            found.append(_SUPPORTS[parts.supports[station.name].kind])
        found += ["spring" for spring in parts.springs if spring.node == station.name]
        found += [_RELEASES[force] for span, end in station.ends for force in sorted(span.released(end))]
        if not found and len(station.ends) == 1:
            return ["free end"]
        loads = [word for word, size in zip(("force", "force", "couple"), station.load, strict=True) if size]
        return found or loads or ["junction"]

    def notable_values(self) -> None:
        page = self.page
        page.step("Notable values")
        page.table(["section", *(Math(LETTERS[q]) for q in ("T", "M", "rotation", "v"))], self._sections())
        if reactions := list(self._reactions()):
            page.say("The jumps of $T$ and $M$ at a support, less the loads there, are its reactions.")
            page.table(["support", "force across the beam", "couple"], reactions)
        unsettled = False
        for (quantity, span), found in self.worked._turns.items():
            unsettled |= found is None
            for x, value, always in found or ():
                if sp.count_ops(x) + sp.count_ops(value) > LONGEST_FORMULA:
                    unsettled = True
                    continue
                page.say(
                    "In span {}, ${}$ has an extreme where its slope vanishes"
                    + (":" if always else ", provided that this point lies inside the span:"),
                    span.number,
                    Math(quantity),
                )
                side_by_side(page, [math("{} = {}", self.x, x), math(quantity + " = {}", result(value))])
        if unsettled:
            page.say("Any other extremes inside the spans have no short formula. Give numbers to see them.")

    def _reactions(self) -> Iterator[list[Any]]:
        supported = {restraint.node for restraint in self.beam.frame.restraints()}
        for station in (station for station in self.beam.stations if station.name in supported):
            shear, moment = (
                sum(
                    span.at(self.integration.functions[q, span], end) * (1 - 2 * end)
                    for span, end in station.ends
                )
                for q in "TM"
            )
            _, force, couple = station.load
            yield [
                station.name,
                self.worked._result("T", shear - force),
                self.worked._result("M", -moment - couple),
            ]

    def _sections(self) -> Iterator[list[Any]]:
        for station in self.beam.stations:
            sides = [
                [self.worked._at_end(q, *end) for q in ("T", "M", "rotation", "v")] for end in station.ends
            ]
            shown = [[math("{}", value) for value in side] for side in sides]
            if len(sides) == 1 or shown[0] == shown[1]:
                yield [station.name, *shown[0]]
            else:
                yield [sentence("left of {}", station.name), *shown[0]]
                yield [sentence("right of {}", station.name), *shown[1]]
