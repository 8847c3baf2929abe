"""Mohr's circle, beside the element that it describes.

τ is drawn downwards, so that the radius turns the same way as the element, and twice as far.
"""

import cmath
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from scienza.arithmetic.floating import Floating
from scienza.arithmetic.values import Value, evaluate, survey
from scienza.drawing.formulas import AT_SAMPLES, LABEL_WIDTH, value_label
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Scene
from scienza.drawing.style import BLUE, GREY, INK, PURPLE, RED, SMALL_SIZE, THIN, Pen
from scienza.drawing.units import titled
from scienza.readings.plane_stress import PlaneStress
from scienza.sections.stress import MohrCircle
from scienza.text.notation import number_text

SIGMA_1, SIGMA_2 = subscript("σ", 1), subscript("σ", 2)
FAINT_LINE = Pen(GREY, 0.6, solid=False)


class MohrDrawing:
    """Of σx, σy and τxy. Symbols are drawn at the values of `sample`, or else at some that differ."""

    def __init__(self, stresses: Sequence[Value], sample: Callable[[Value], float] | None = None) -> None:
        self.given, symbols = stresses, survey(stresses)[0]
        self.is_numeric = not symbols
        values = {name: (-1 if s.is_negative else 1) * 0.6**n for n, (name, s) in enumerate(symbols.items())}
        self.floats = [sample(x) if sample else float(evaluate(x, values)) for x in stresses]
        self.circle = MohrCircle(Floating(), *self.floats)
        self.center, self.radius, self.angle = (
            Floating().result(x) for x in (self.circle.center, self.circle.radius, self.circle.angle)
        )
        self.peak = abs(self.center) + self.radius

    @cached_property
    def principals(self) -> list[str]:
        """Each with its value, if that is short."""
        if self.is_numeric:
            texts = [self._number(self.center + sign * self.radius) for sign in (1, -1)]
        else:
            exact = PlaneStress.of(self.given)
            texts = [
                value_label(x, widest=LABEL_WIDTH) if not exact.is_open else ""
                for x in (exact.greatest, exact.least)
            ]
        return [f"{name} = {x}" if x else name for name, x in zip((SIGMA_1, SIGMA_2), texts, strict=True)]

    def _number(self, x: float) -> str:
        return number_text(x if abs(x) > 1e-9 * self.peak else 0.0)

    def on_faces(self, angle: float) -> list[float]:
        sigma, tau = map(Floating().result, self.circle.on_plane(angle))
        return [sigma, 2 * self.center - sigma, tau]

    def circle_scene(self, turn: float | None = None) -> Scene:
        """With the diameter of the element as given, and of one that is turned."""
        scene, center, radius, unit = (
            Scene(titled("Mohr's circle", "F/L²")),
            self.center,
            self.radius,
            self.peak or 1.0,
        )
        depth = max(radius, 0.15 * unit) * 1.2
        left, right = min(0, center - radius) - 0.15 * unit, max(0, center + radius) + 0.2 * unit
        for name, start, end in (("σ", left, right), ("τ", 1j * depth, -1j * depth)):
            scene.line([start, end], FAINT_LINE)
            scene.arrowhead(end, end - start, GREY, 6)
            scene.label(name, end, end - start, GREY)
        scene.line(center + radius * np.exp(2j * np.pi * np.arange(73) / 72), Pen(INK, 1.4))
        self._diameter(scene, self.floats, ("x", "y"), BLUE)
        if turn is not None:
            self._diameter(scene, self.on_faces(turn), ("n", "m"), PURPLE)
        swept = 2 * (self.angle if turn is None else turn)
        if radius and abs(swept) > 0.15:
            start = cmath.phase(complex(self.floats[0] - center, -self.floats[2]))
            arc = center + 0.3 * radius * np.exp(1j * (start + np.linspace(0, swept, 25)))
            scene.line(arc, THIN._replace(color=PURPLE, solid=False))
            scene.arrowhead(arc[-1], arc[-1] - arc[-2], PURPLE, 5)
            scene.label("2α", arc[12], arc[12] - center, PURPLE, size=SMALL_SIZE, optional=True)
        for sign, text in zip((1, -1), self.principals, strict=True):
            scene.dot(center + sign * radius, 2.6)
            scene.label(text, center + sign * radius, sign * (1 + 1j), size=SMALL_SIZE)
        if not self.is_numeric:
            scene.notes.append(AT_SAMPLES)
        return scene

    def _diameter(self, scene: Scene, stresses: Sequence[float], names: tuple[str, str], color: str) -> None:
        ends = [complex(stresses[0], -stresses[2]), complex(stresses[1], stresses[2])]
        scene.line(ends, Pen(color, 1.0, solid=False))
        for name, end in zip(names, ends, strict=True):
            scene.dot(end, 3, color)
            scene.label(name, end, end - self.center or 1j, color)

    def given_scene(self) -> Scene:
        if self.is_numeric:
            texts = [self._number(x) for x in self.floats]
        else:
            texts = [value_label(x, widest=LABEL_WIDTH) for x in self.given]
        names = subscript("σ", "x"), subscript("σ", "y"), "τ"
        stated = [f"{name} = {x}" if x else name for name, x in zip(names, texts, strict=True)]
        return self._element("The element", 0.0, self.floats, stated)

    def turned_scene(self, turn: float | None = None) -> Scene:
        """By default to its principal directions."""
        angle = self.angle if turn is None else turn
        stresses = self.on_faces(angle)
        by = f"α = {number_text(np.degrees(angle) + 0, 3)}°" if self.is_numeric else "α"
        names = subscript("σ", "n"), subscript("σ", "m"), "τ"
        stated = [f"{name} = {self._number(x)}" for name, x in zip(names, stresses, strict=True)]
        return self._element(
            f"Turned by {by}", angle, stresses, [*self.principals, ""] if turn is None else stated
        )

    def _element(self, title: str, angle: float, stresses: Sequence[float], texts: Sequence[str]) -> Scene:
        scene, way = Scene(title), cmath.rect(1, angle)
        scene.reserve([2.7, -2.7, 2.7j, -2.7j])
        scene.line(
            [way * corner for corner in (1 + 1j, 1j - 1, -1 - 1j, 1 - 1j)], Pen(INK, 1.2, fill="#e2e2e2")
        )
        shares = [x / self.peak if abs(x) > 1e-9 * self.peak else 0.0 for x in stresses]
        for face in range(4):
            out, share = way * 1j**face, shares[face % 2]
            color, near, far = BLUE if share > 0 else RED, 1.4 * out, (1.75 + 0.95 * abs(share)) * out
            if share:
                _arrow(scene, *((near, far) if share > 0 else (far, near)), color)
                if face < 2:
                    scene.label(texts[face], far, 1j + out * 0.3, color, size=SMALL_SIZE, offset=3j)
            if tau := shares[2]:
                half = 1j * out * (-1) ** face * np.sign(tau) * (0.35 + 0.6 * abs(tau))
                _arrow(scene, 1.2 * out - half, 1.2 * out + half, INK)
        if shares[2]:
            scene.label(texts[2], way * (1.2 - 1.2j), way * (1 - 1j), size=SMALL_SIZE)
        return scene


def _arrow(scene: Scene, start: complex, end: complex, color: str) -> None:
    scene.line([start, end], Pen(color, 1.4), [0, -4 * (end - start) / abs(end - start)])
    scene.arrowhead(end, end - start, color, 6.5)


def mohr_picture(
    stresses: Sequence[Value], turn: float | None = None, sample: Callable[[Value], float] | None = None
) -> Picture:
    drawing = MohrDrawing(stresses, sample)
    scenes = [drawing.given_scene(), drawing.circle_scene(turn), drawing.turned_scene(turn)]
    return Picture(scenes, columns=3, width=660, height=230)
