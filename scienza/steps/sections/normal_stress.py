"""From a section's forces to its normal stress: Navier's formula, the neutral axis and the extremes."""

from functools import partial
from math import degrees
from typing import Any

import sympy as sp

from scienza.arithmetic.interface import Scalar, Vector
from scienza.arithmetic.values import Value, is_number
from scienza.binding.sections.body import DrawnBody
from scienza.drawing.sections.stresses import sigma_picture
from scienza.readings.bending import centred, principal_inertias
from scienza.readings.places import polar_scale
from scienza.readings.stresses import StressReading
from scienza.steps.pencil import Pencil
from scienza.steps.sections.inertia import distance, write_skew_rates
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.notation import number_text
from scienza.text.sums import combination, factor, hypotenuse, quotient, signed_product
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, math, sentence, total

LOADS = [Math(name) for name in ("N", "M_x", "M_y", "V_x", "V_y", "M_t")]
_BENDING_RATES = (
    r"k_x = - \frac{M_y I_x + M_x I_{xy}}{I_x I_y - I_{xy}^2}",
    r"k_y = \frac{M_x I_y + M_y I_{xy}}{I_x I_y - I_{xy}^2}",
)
LONGEST_TO_REPEAT = 12  # operations


def _by_name(name: str, value: Value) -> Value:
    """A long formula is written once, and then goes by its name."""
    return sp.Symbol(name) if not is_number(value) and sp.count_ops(value) > LONGEST_TO_REPEAT else value


class NormalSteps:
    def __init__(self, page: Writer, reading: StressReading, pencil: Pencil) -> None:
        self.page, self.reading, self.pencil = page, reading, pencil
        self.body, self.arithmetic, self.written = reading.body, reading.arithmetic, pencil.written
        self.loads = [pencil.value(load) for load in reading.loads]
        self.area = _by_name("A", pencil.value(self.body.area))
        inertias = (pencil.value(I, polar_scale(self.body)) for I in self.body.inertia)
        self.inertias = [_by_name(name, I) for name, I in zip(("I_x", "I_y", "I_xy"), inertias, strict=True)]
        self.centroid = self.place((self.arithmetic.zero, self.arithmetic.zero))
        self.mean, *self.rates = (pencil.value(x) for x in (reading.normal.mean, *reading.normal.gradient))
        self.full_rates, (N, Mx, My, *_), (Ix, Iy, Ixy) = self.rates, self.loads, self.inertias
        self.has_names = any(isinstance(x, sp.Symbol) for x in (self.area, *self.inertias))
        if self.has_names:
            self.mean = N / self.area
            self.rates = [My and -My / Iy, Mx and Mx / Ix] if Ixy == 0 else list(sp.symbols("k_x k_y"))
        self.is_strip = isinstance(self.body, DrawnBody) and self.body.plan.is_strip

    def line(self, *sides: Math, value: Value, words: str | Sentence = "") -> None:
        self.page.result(*sides, value=self.written(value), words=words)

    def place(self, point: Vector) -> list[Value]:
        return [self.written(c) for c in self.reading.coordinates(point)]

    def in_degrees(self, angle: Value) -> Any:
        return f"{number_text(degrees(angle))}°" if is_number(angle) else math("{}", angle)

    def write_principal_axes(self) -> None:
        page, (Ix, Iy, Ixy) = self.page, self.inertias
        if Ixy == 0:
            page.say("Since $I_{xy} = 0$, the principal axes through $G$ are parallel to $x$ and $y$.")
            return
        page.step("principal-axes", "Principal axes")
        principals = principal_inertias(self.body)
        middle = quotient(total([Ix, Iy]), 2)
        half = quotient(total([Ix, -Iy] if not sp.S(Iy).is_Add else [Ix, math("- {}", factor(Iy))]), 2)
        root = hypotenuse(half, Ixy)
        page.explain(r"The principal inertias are $(I_x + I_y)/2 \pm \sqrt{(I_x - I_y)^2/4 + I_{xy}^2}$.")
        self.line(
            Math("I_1"),
            math("{} + {}", middle, root),
            value=principals.greatest,
            words="the greater principal inertia",
        )
        self.line(Math("I_2"), math("{} - {}", middle, root), value=principals.least, words="the lesser one")
        first = self.written(principals.greatest)
        slope = self.pencil.value((self.body.inertia[0] - principals.circle.greatest) / self.body.inertia[2])
        worked = quotient(math("{} - {}", Ix, factor(first)), Ixy)
        self.line(Math(r"\tan \alpha_0 = \frac{I_x - I_1}{I_{xy}}"), worked, value=slope)
        if is_number(principals.angle):
            page.say(
                r"The axis of $I_1$ lies at $\alpha_0$ = {} from $x$.", self.in_degrees(principals.angle)
            )

    def write_forces(self) -> None:
        page, reading = self.page, self.reading
        page.step("forces", "The forces on the section")
        page.explain(
            "The section is seen from the tip of its outward normal $z$. $N$ is positive in tension, and "
            "the moments follow the right-hand rule: a positive $M_x$ stretches the fibres at the top."
        )
        applied = [self.pencil.value(load) for load in reading.applied]
        moved = [after != before for after, before in zip(self.loads, applied, strict=True)]
        stated = zip(LOADS, applied, moved, strict=True)
        page.values((name, x) for name, x, is_moved in stated if x != 0 and not is_moved)
        if not any(load != 0 for load in applied):
            page.say("There are none.")
        if reading.through is not None and any(moved):
            self._write_transport(applied, moved)

    def _write_transport(self, applied: list[Value], moved: list[bool]) -> None:
        page, (N, _, _, Vx, Vy, _) = self.page, applied
        assert self.reading.through is not None
        point = [self.written(c) for c in self.body.as_given(self.reading.through)]
        center = [self.written(c) for c in self.body.as_given(self.reading.shear_center)]
        page.say("The force passes through $({}, {})$.", *point)
        if moved[1] or moved[2]:
            page.say("Moved to the centroid, $N$ brings its moments with it.")
        if moved[5]:
            page.say("Moved to the shear centre, at $({}, {})$, the shear brings a torque.", *center)
            if isinstance(self.body, DrawnBody):
                page.say("Try `jourawski(section, Vy=1)` to see where that centre comes from.")
        parts = {
            1: [(N, 1, self.centroid, 1)],
            2: [(N, 0, self.centroid, -1)],
            5: [(Vy, 0, center, 1), (Vx, 1, center, -1)],
        }
        for index, forces in parts.items():
            if moved[index]:
                terms = [math("{}", applied[index])] if applied[index] != 0 else []
                for force, axis, origin, sign in forces:
                    if force != 0 and point[axis] != origin[axis]:
                        terms.append(signed_product(force, distance(point[axis], origin[axis]), sign))
                self.line(
                    LOADS[index],
                    total(terms),
                    value=self.loads[index],
                    words="once the force is moved, by the right-hand rule",
                )

    def write(self) -> None:
        page, reading = self.page, self.reading
        page.step("normal-stress", "Normal stress")
        page.beside(partial(sigma_picture, reading), "The normal stress, with its neutral axis and the core.")
        self._write_law()
        if not reading.is_bent:
            return
        self._write_neutral_axis()
        page.explain(
            "The stress grows with the distance from the neutral axis, so look at the farthest points."
        )
        for sign, name in ((1, Math(r"\sigma_{\max}")), (-1, Math(r"\sigma_{\min}"))):
            fibres = reading.extreme_fibres(sign)
            if fibres[1:]:
                page.say("Which of these is ${}$ depends on the symbols:", name)
            for fibre in fibres:
                self.write_sigma(Math(r"\sigma") if fibres[1:] else name, fibre.point, says_where=True)
        ends = [
            self.arithmetic.sign(reading.normal.at(*f.point), reading.scale)
            for s in (1, -1)
            for f in reading.extreme_fibres(s)
        ]
        if reading.normal.mean and None not in ends:
            if 1 in ends and -1 in ends:
                page.say("The neutral axis cuts the section: the force acts outside the core (nocciolo).")
            else:
                page.say("The stress keeps one sign: the force acts within the core (nocciolo).")

    def _write_law(self) -> None:
        (N, Mx, My, *_), (Ix, Iy, Ixy) = self.loads, self.inertias
        arms = [
            Math(f"\\left({c} - {c}_G\\right)") if g != 0 else Math(c)
            for c, g in zip("xy", self.centroid, strict=True)
        ]
        worked_arms = [distance(sp.Symbol(c), g) for c, g in zip("xy", self.centroid, strict=True)]
        law, worked = ([Math(r"\frac{N}{A}")], [quotient(N, self.area)]) if N != 0 else ([], [])
        if Ixy == 0 or not self.reading.is_bent:
            for axis, sign, M, I in ((1, 1, Mx, Ix), (0, -1, My, Iy)):
                if M != 0:
                    ratio = Math(r"\frac{M_x}{I_x}" if axis else r"\frac{M_y}{I_y}")
                    law.append(math(r"{} \, {}" if axis else r"- {} \, {}", ratio, arms[axis]))
                    worked.append(signed_product(quotient(M, I), worked_arms[axis], sign))
        else:
            self._write_rates()
            law += [math(r"k_{} \, {}", Math(c), arm) for c, arm in zip("xy", arms, strict=True)]
            worked += [
                signed_product(k, arm) for k, arm in zip(self.rates, worked_arms, strict=True) if k != 0
            ]
        final = combination([(self.mean, None), *zip(self.rates, worked_arms, strict=True)])
        if not self.reading.is_bent:
            final = with_decimal(self.mean)
        self.page.equalities(Math(r"\sigma"), total(law), total(worked), final)

    def _write_rates(self) -> None:
        _, Mx, My, *_ = self.loads
        self.page.say(
            "Since $I_{xy}$ is not zero, each moment bends the beam about both axes (flessione deviata)."
        )
        if self.is_strip:
            polar = total(self.inertias[:2])
            self.line(
                Math(r"k_x = - \frac{M_y}{I_x + I_y}"),
                math("- {}", quotient(My, polar)),
                value=self.full_rates[0],
            )
            self.line(Math(r"k_y = \frac{M_x}{I_x + I_y}"), quotient(Mx, polar), value=self.full_rates[1])
        else:
            write_skew_rates(self.page, _BENDING_RATES, self.inertias, (-My, Mx), self.full_rates)

    def _write_neutral_axis(self) -> None:
        (mean, (a, b)), (xG, yG) = self.reading.normal, self.centroid
        x, y = sp.symbols("x y")
        terms, value = (
            ((self.mean, *self.rates), sp.S) if self.has_names else ((mean, a, b), self.pencil.value)
        )
        if b:
            start, slope = (value(-term / terms[2]) for term in terms[:2])
            left, right = distance(y, yG), combination([(start, None), (slope, distance(x, xG))])
        else:
            left, right = distance(x, xG), math("{}", value(-terms[0] / terms[1]))
        bare = Math(left.atoms[0].groups[0]) if left.atoms[0].is_bracket else left
        self.page.say(r"On the neutral axis (asse neutro) $\sigma = 0$, so that ${} = {}$.", bare, right)

    def write_sigma(self, name: Math, point: Vector, says_where: bool = False) -> None:
        place = self.place(point)
        if says_where:
            node = self.node_at(point)
            template = "At {}, the point $({}, {})$:" if node else "At {}$({}, {})$:"
            self.page.say(template, node, *place)
        terms = [math("{}", self.mean)] if self.mean != 0 else []
        for rate, own, whole, arm in zip(self.rates, place, self.centroid, point, strict=True):
            if rate != 0 and not self.arithmetic.is_zero(arm, 1e3 * self.body.size):
                terms.append(
                    signed_product(rate, distance(own, whole) if whole != 0 else own, shows_one=True)
                )
        self.line(
            name,
            total(terms),
            value=self.sigma(self.reading.normal.at(*point)),
            words=sentence("the normal stress at $({}, {})$", *place),
        )

    def sigma(self, x: Scalar) -> Value:
        return self.pencil.value(x, 1e3 * self.reading.scale)

    def node_at(self, point: Vector) -> str:
        nodes = (
            zip(self.body.nodes, self.body.points, strict=True) if isinstance(self.body, DrawnBody) else ()
        )
        return next(
            (name for name, p in nodes if not any(self.reading.offset(point, centred(self.body, p)))), ""
        )
