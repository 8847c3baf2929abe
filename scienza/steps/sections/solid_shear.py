"""The shear stress in a solid section: Jourawski's formula chord by chord, and a shaft's torsion."""

from functools import partial
from typing import Any

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.drawing.sections.stresses import tau_picture
from scienza.readings.solid_stresses import SolidStresses
from scienza.readings.stresses import Spot
from scienza.sections.chords import Rim
from scienza.steps.sections.inertia import MOMENTS, SHEAR_RATES, write_skew_rates
from scienza.steps.sections.normal_stress import NormalSteps
from scienza.text.formulas import Math
from scienza.text.sums import factor, gathered, hypotenuse, power, product, quotient, signed_product, times
from scienza.text.writer import math, sentence, total

MOST_LAYERS = 8  # whose terms are written one by one
OF_SHEAR, OF_TORQUE = Math(r"\tau_V"), Math(r"\tau_t")


class SolidShearSteps:
    def __init__(self, steps: NormalSteps, reading: SolidStresses) -> None:
        self.steps, self.reading, self.page, self.body = steps, reading, steps.page, reading.body
        self.arithmetic, self.value = reading.arithmetic, steps.pencil.value
        scale = sum(map(self.arithmetic.size, reading.rate))
        self.rates = [self.value(rate, scale) for rate in reading.rate]
        self.needed = [axis for axis in (1, 0) if self.rates[axis] != 0]

    def length(self, x: Scalar) -> Value:
        return self.value(x, 1e3 * self.body.size)

    def write(self, spots: list[Spot]) -> None:
        """`spots` are the points that will be compared, whose chords are worked out here."""
        page, reading = self.page, self.reading
        picture = partial(tau_picture, reading)
        if reading.is_sheared:
            page.step("shear-stress", "Shear stress")
            page.beside(picture, "The shear stress.")
            self._write_law()
            chords: dict[tuple[Math, Math], tuple[int, Scalar]] = {}
            for spot in spots:
                level = self._level(spot)
                width = self.length(reading.chords.width(spot.piece, level))
                if self._mean(spot) != 0:
                    chords.setdefault(
                        (math("{}", self.length(level)), math("{}", width)), (spot.piece, level)
                    )
            for layer, level in sorted(
                chords.values(), key=lambda c: (-c[0], -self.arithmetic.estimate(c[1]))
            ):
                self._write_chord(layer, level)
        if reading.twist:
            page.step("torsion", "Stress of the torque")
            if not reading.is_sheared:
                page.beside(picture, "The shear stress.")
            self._write_torsion()

    def _level(self, spot: Spot) -> Scalar:
        return self.reading.chords.turned(spot.point)[1]

    def _mean(self, spot: Spot) -> Value:
        return self.value(self.reading.mean_tau(spot.piece, self._level(spot)), self.reading.tau_scale)

    def _write_law(self) -> None:
        page, steps, (across, up) = self.page, self.steps, self.reading.along
        if across and up:
            page.say(
                "The force is slanting. Each chord is drawn at right angles to it, at a distance $v$ from "
                "$G$ that grows upwards. The formula gives only the mean of the stress across that chord."
            )
        page.explain(
            "Cut along a chord across the force, whose length in the material is $b^*$. $S^*_x$ and $S^*_y$ "
            "are the static moments, about $G$, of the part above the chord, or to its right: each layer's "
            "area times the $y$, or the $x$, of its centroid. They vanish at the two ends of the section, "
            "and so does the stress."
        )
        if steps.inertias[2] == 0:
            laws = r"\frac{V_x S^*_y}{I_y \, b^*}", r"\frac{V_y S^*_x}{I_x \, b^*}"
            page.say("Jourawski's formula is ${} = {}$.", OF_SHEAR, total(Math(laws[i]) for i in self.needed))
            return
        page.say(
            r"Since $I_{xy}$ is not zero, Jourawski's formula is $\tau_V = (c_x S^*_y + c_y S^*_x)/b^*$, with"
        )
        laws = tuple(f"c_{c} = {law}" for c, law in zip("xy", SHEAR_RATES, strict=True))  # type: ignore[assignment]
        write_skew_rates(page, laws, steps.inertias, steps.loads[3:5], self.rates)

    def _write_chord(self, layer: int, level: Scalar) -> None:
        steps, chords, (across, up) = self.steps, self.reading.chords, self.reading.along
        width = self.length(chords.width(layer, level))
        if across and up:
            name, place = Math("v"), self.length(level)
        else:
            axis = int(bool(up))
            name, place = Math("xy"[axis]), steps.place((level, level))[axis]
        self.page.say("On the chord at ${} = {}$, where $b^* = {}$:", name, place, width)
        whole = chords.turned_back(*chords.beyond(layer, level)[1:])
        scale = self.arithmetic.size(self.body.area) * self.body.size
        terms = []
        for axis in self.needed:
            moment = self.value(whole[axis], scale)
            steps.line(
                MOMENTS[axis],
                *self._moment_terms(layer, level, axis),
                value=moment,
                words=sentence("of the part beyond the chord at ${} = {}$", name, place),
            )
            if steps.inertias[2] == 0:
                below = product([steps.inertias[1 - axis], width], shows_one=True)
                terms.append(quotient(product([steps.loads[3 + axis], moment], shows_one=True), below))
            else:
                terms.append(signed_product(self.rates[axis], quotient(moment, width)))
        steps.line(
            OF_SHEAR,
            total(terms),
            value=self.value(self.reading.mean_tau(layer, level)),
            words=sentence(
                "the stress on the chord at ${} = {}$, of length ${}$, positive upwards or to the right",
                name,
                place,
                width,
            ),
        )

    def _moment_terms(self, layer: int, level: Scalar, axis: int) -> list[Math]:
        chords = self.reading.chords
        if self.body.shaft and not all(self.reading.along):  # a circular segment has the moment c³/12
            rims: Any = chords.sides[layer][-1][::-1]
            lengths = [self.length(2 * rim.half_chord(level)) for rim in rims if rim.hand > 0]
            return [Math(" - ").join(quotient(power(c, 3), 12) for c in lengths)]
        if len(chords.levels) - layer > MOST_LAYERS:
            return []
        terms = []
        for each in reversed(range(layer, len(chords.levels))):
            low, high = level if each == layer else chords.levels[each][0], chords.levels[each][1]
            if self.length(high - low) == 0:
                continue
            area, u, v = chords.within(each, low)
            if (arm := self.length(chords.turned_back(u, v)[axis] / area)) != 0:
                terms.append(signed_product(self._area(each, low, high, area), arm, shows_one=True))
        return [gathered(terms)] if terms else []

    def _area(self, layer: int, low: Scalar, high: Scalar, area: Scalar) -> Math:
        chords = self.reading.chords
        if any(isinstance(side, Rim) for span in chords.sides[layer] for side in span):
            return factor(self.value(area))
        lower, upper = (self.length(chords.width(layer, v)) for v in (low, high))
        is_even = math("{}", lower) == math("{}", upper)
        width = factor(lower) if is_even else quotient(total(x for x in (lower, upper) if x != 0), 2)
        return times(width, self.length(high - low))

    def _write_torsion(self) -> None:
        steps, shaft = self.steps, self.body.shaft
        assert shaft is not None
        self.page.explain(
            "In a circle or a ring the stress of a torque runs round the centre, and grows with the distance "
            "from it. The torsion constant is the polar inertia."
        )
        J = self.value(self.body.inertia[0] + self.body.inertia[1])
        steps.line(Math("J = I_x + I_y"), total(steps.inertias[:2]), value=J)
        worked = quotient(product([steps.loads[5], self.length(shaft.radius)], shows_one=True), J)
        self.page.say("At the outer surface:")
        steps.line(
            OF_TORQUE,
            worked,
            value=self.value(self.reading.twist * shaft.radius),
            words="the stress of the torque at the surface",
        )

    def where(self, spot: Spot) -> Any:
        return sentence("$({}, {})$", *self.steps.place(spot.point))

    def write_tau(self, spot: Spot, tau: Value) -> None:
        steps, reading = self.steps, self.reading
        if not (reading.twist and reading.is_sheared):
            steps.line(Math(r"\tau"), value=tau)
            return
        assert self.body.shaft is not None
        R, (u, v) = self.length(self.body.shaft.radius), map(self.length, reading.chords.turned(spot.point))
        surface = self.value(reading.twist * self.body.shaft.radius)
        along = total([self._mean(spot), signed_product(surface, quotient(u, R))])
        if v == 0:
            self.page.say("Here the two stresses lie on one line.")
            steps.line(Math(r"\tau"), math(r"\left|{}\right|", along), value=tau)
        else:
            self.page.say("The two stresses add as vectors. Along the force, and across it:")
            across = signed_product(surface, quotient(v, R))
            steps.line(Math(r"\tau"), hypotenuse(along, across), value=tau)
