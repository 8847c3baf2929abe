"""The steps of a strength check: from the section to its worst point, Mohr's circle, and the verdict."""

from functools import partial
from typing import Any

import sympy as sp

from scienza.arithmetic.ties import grade
from scienza.arithmetic.values import Value, is_number
from scienza.drawing.sections.mohr import mohr_picture
from scienza.errors import ModelError
from scienza.readings.plane_stress import PlaneStress
from scienza.readings.solid_stresses import SolidStresses
from scienza.readings.stresses import CRITERIA, Spot, StressReading, within
from scienza.readings.thin_stresses import ThinStresses
from scienza.steps.sections.normal_stress import NormalSteps
from scienza.steps.sections.solid_parts import SolidSteps
from scienza.steps.sections.solid_shear import SolidShearSteps
from scienza.steps.sections.thin_parts import DrawnSteps
from scienza.steps.sections.thin_shear import ThinShearSteps
from scienza.text.formulas import Math
from scienza.text.sums import factor, hypotenuse, power, quotient
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, math, sentence

MOST_POINTS = 6  # that are compared in the table
EQUIVALENTS = {"von Mises": Math(r"\sigma_\text{Mises}"), "Tresca": Math(r"\sigma_\text{Tresca}")}


class StrengthSteps:
    def __init__(self, page: Writer, reading: StressReading, allowable: Value | None, criterion: str) -> None:
        self.page, self.allowable, self.criterion = page, allowable, criterion
        self.unsettled: str | None = None
        try:
            for weights in CRITERIA.values():
                reading = reading.settled(weights)
        except ModelError as error:
            self.unsettled = str(error)
        self.reading = reading
        kind: Any = DrawnSteps if isinstance(reading, ThinStresses) else SolidSteps
        self.section = kind(page, reading.body)
        self.steps = NormalSteps(page, reading, self.section.pencil)
        self.written = self.steps.written
        self.shear: ThinShearSteps | SolidShearSteps
        if isinstance(reading, ThinStresses):
            self.shear = ThinShearSteps(self.steps, reading, self.section)
        else:
            assert isinstance(reading, SolidStresses)
            self.shear = SolidShearSteps(self.steps, reading)

    def write(self) -> None:
        page, reading, steps = self.page, self.reading, self.steps
        self.section.write_section()
        page.step("inertia", "Centroid and inertia")
        self.section.write_properties()
        steps.write_principal_axes()
        steps.write_forces()
        has_tau = reading.is_sheared or bool(reading.loads.Mt)
        if reading.is_bent or reading.normal.mean or not has_tau:
            steps.write()
        if has_tau:
            spots = self._compared()
            self.shear.write(spots)
            page.step("worst-point", "The worst point")
            self._write_table(spots)
            if not self._is_settled():
                page.say("{}", self.unsettled)
                return
            self._write_worst()
        self._write_verdict(has_tau)

    def _is_settled(self, *names: str) -> bool:
        try:
            for name in names or EQUIVALENTS:
                self.reading.worst(CRITERIA[name])
        except ModelError:
            return False
        return True

    def _compared(self) -> list[Spot]:
        """The worst points, and the most stressed of those at which the section or its stress changes."""
        reading, weights = self.reading, CRITERIA["von Mises"]
        worst = [
            spot for name in CRITERIA if self._is_settled(name) for spot in reading.worst(CRITERIA[name])
        ]
        pieces = reading.pieces if len(reading.pieces) <= 40 else []
        others = [spot for piece in pieces for spot in reading.spots(piece, None) if spot.inside is True]
        squares = [reading.arithmetic.estimate(weights.square(spot.sigma, spot.tau)) for spot in others]
        order = sorted(range(len(others)), key=lambda i: -grade(squares[i] / (max(squares) or 1)))
        chosen: dict[tuple[Math, ...], Spot] = {}
        places = set()
        for rank, spot in enumerate([*worst, *(others[i] for i in order)]):
            sigma, _, tau = map(self.written, reading.stresses_at(spot))
            place = spot.piece, math("({}, {})", *self.steps.place(spot.point))
            is_new = place not in places and len(chosen) < MOST_POINTS and (sigma != 0 or tau != 0)
            if is_new or rank < len(worst):  # of an open wall's two faces, the worse comes first
                chosen.setdefault((math("{}", sigma**2), math("{}", tau**2)), spot)
            places.add(place)
        return list(chosen.values())

    def _write_table(self, spots: list[Spot]) -> None:
        page = self.page
        if isinstance(self.shear, ThinShearSteps):
            self.shear.write_figure()
        page.explain(
            r"A criterion turns $\sigma$ and $\tau$ into one equivalent stress (tensione ideale): "
            r"$\sqrt{\sigma^2 + 3\tau^2}$ for von Mises, and $\sqrt{\sigma^2 + 4\tau^2}$ for Tresca. It can "
            r"peak where $\sigma$ does, where $\tau$ does, or between them. These points are compared:"
        )
        rows = []
        for spot in spots:
            sigma, _, tau = map(self.written, self.reading.stresses_at(spot))
            equivalent = self.written(self.reading.equivalent(spot, CRITERIA[self.criterion]))
            rows.append([self.shear.where(spot), sigma, tau, equivalent])
        page.table(["point", Math(r"\sigma"), Math(r"\tau"), EQUIVALENTS[self.criterion]], rows)

    def _write_worst(self) -> None:
        page, reading, steps = self.page, self.reading, self.steps
        done: list[Any] = []
        for name in sorted(EQUIVALENTS, key=lambda name: name != self.criterion):
            spots = reading.worst(CRITERIA[name])
            for spot in spots:
                sigma, _, tau = map(self.written, reading.stresses_at(spot))
                if (sizes := (math("{}", sigma**2), math("{}", tau**2))) not in done[-1:]:
                    template = (
                        "By {}'s criterion one point that can be worst is {}:"
                        if spots[1:]
                        else "By {}'s criterion the worst point is {}:"
                    )
                    page.say(template, name, self.shear.where(spot))
                    steps.write_sigma(Math(r"\sigma"), spot.point)
                    self.shear.write_tau(spot, tau)
                    done.append(sizes)
                worked = math(
                    r"\sqrt{{} + {} \cdot {}}", power(sigma, 2), CRITERIA[name].of_tau, power(tau, 2)
                )
                steps.line(
                    EQUIVALENTS[name],
                    worked,
                    value=reading.equivalent(spot, CRITERIA[name]),
                    words=sentence("the equivalent stress at {}", self.shear.where(spot)),
                )
        spot, *others = reading.worst(CRITERIA[self.criterion])
        if not others and (state := reading.stresses_at(spot))[2] != 0:
            self._write_mohr(state)

    def _write_mohr(self, state: tuple[Value, Value, Value]) -> None:
        page, steps = self.page, self.steps
        page.step("mohr", "Principal stresses")
        sigma, _, tau = map(self.written, state)
        page.say(r"At the worst point $\sigma = {}$ and $\tau = {}$.", sigma, tau)
        page.explain(
            r"Mohr's circle has its centre at $\sigma/2$, and the radius $\sqrt{\sigma^2/4 + \tau^2}$. In "
            r"the figure the element's $x$ runs along the beam, and its $y$ along $\tau$."
        )
        point, half = PlaneStress.of(state), quotient(sigma, 2)
        root = hypotenuse(half, tau)
        for name, form, value in (
            (r"\sigma_1", "{} + {}", point.greatest),
            (r"\sigma_2", "{} - {}", point.least),
        ):
            steps.line(Math(name), *([math(form, half, root)] if sigma != 0 else []), value=value)
        first = self.written(point.greatest)
        slope = (
            point.value(point.circle.xy / point.circle.greatest) if point.arithmetic.exact else tau / first
        )
        steps.line(Math(r"\tan \alpha = \frac{\tau}{\sigma_1}"), quotient(tau, first), value=slope)
        if is_number(point.angle):
            page.say(
                r"So $\sigma_1$ acts at $\alpha$ = {} from the axis of the beam.",
                steps.in_degrees(point.angle),
            )
        page.figure(
            partial(mohr_picture, state, None, self.reading.sampled),
            "The element, its circle, and its principal directions.",
        )

    def _write_verdict(self, has_tau: bool) -> None:
        page, reading = self.page, self.reading
        page.step("verdict", "Verdict")
        peaks = {name: reading.peak(CRITERIA[name]) for name in EQUIVALENTS}
        symbol, peak = EQUIVALENTS[self.criterion], peaks.pop(self.criterion)
        stated = with_decimal(self.written(peak))
        if not has_tau:
            page.say(r"With no shear stress, every criterion takes the largest size of $\sigma$.")
        if self.allowable is None:
            page.say("The material must bear ${} = {}$.", symbol, stated)
            page.say("Try `allowable=` for a verdict.")
            return
        allowable, is_safe = self.written(self.allowable), within(peak, self.allowable)
        if not isinstance(is_safe, bool):
            page.say(r"The section is safe if ${} = {} \le {}$.", symbol, stated, allowable)
            return
        stated = _told_apart(peak, self.allowable) or stated
        verdict = (
            r"${} = {} \le {}$, the allowable stress. The section is safe (verificata)."
            if is_safe
            else "${} = {} > {}$, the allowable stress. The section is not safe (non verificata)."
        )
        page.say(verdict, symbol, stated, allowable)
        if peak != 0:
            page.say(
                "The forces could be multiplied by at most ${} = {}$.",
                quotient(allowable, factor(self.written(peak))),
                with_decimal(self.written(self.allowable / peak)),
            )
        ((other, value),) = peaks.items()
        if within(value, self.allowable) is not is_safe:
            page.say(
                "By {}'s criterion, with ${}$, the verdict would be the opposite.",
                other,
                with_decimal(self.written(value)),
            )


def _told_apart(peak: Value, allowable: Value) -> Math | None:
    """With more digits, if the usual ones would show the two as equal."""
    if is_number(peak) and is_number(allowable) and 1e-9 < abs(float(peak / allowable) - 1) < 1e-3:
        return with_decimal(float(peak), 3 - int(sp.log(abs(float(peak / allowable) - 1), 10)))
    return None
