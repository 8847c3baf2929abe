"""A diagram exercise in a notebook: the student sets each stretch, sees the sketch, and is marked."""

from contextlib import suppress
from typing import Any

import ipywidgets
import numpy as np

from scienza.classroom.answers.arithmetic import Unreadable
from scienza.classroom.live_box import LiveBox
from scienza.classroom.prose_box import Prose, button, row
from scienza.classroom.tutoring.diagram_marks import Drawn, curve_of, marks, stretch_name
from scienza.classroom.tutoring.diagrams import AT, BULGES, SAGS, STRAIGHT, WAVES, TrueDiagram
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Floats, Scene
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.views import model_scene
from scienza.drawing.style import GREEN, GREY, INK, PURPLE, RED, SMALL_SIZE, Pen
from scienza.streams import printable
from scienza.text.blocks import Bundle
from scienza.text.notation import name_markdown, number_text

DEPTH = 0.2  # of the structure's size: how far the largest ordinate reaches
MINE = Pen(PURPLE, 1.3, fill=PURPLE, opacity=0.2)
TRUE = Pen(GREEN, 1.6, dashed=True)
BULGING = {"top": "up", "bottom": "down", "left": "left", "right": "right", "outside": "out", "inside": "in"}
TASK = "Give each stretch its two end values, with their signs, and its shape."
SIGNS = {
    "M": "A positive $M$ is drawn on the side marked +, which it stretches.",
    "T": "$T$ is positive when it turns a slice clockwise, and is then drawn on the side marked +.",
    "N": "$N$ is positive in tension, and is then drawn on the side marked +.",
}


class DiagramBox(LiveBox):
    """Each stretch has two text boxes in `ordinates`, and one of `shapes`. `faults` is the last mark."""

    def __init__(self, truth: TrueDiagram) -> None:
        self._truth, self._shows_truth = truth, False
        self.faults: dict[str, list[str]] = {}
        self.picture, self.reply, asked = ipywidgets.HTML(layout={"max_width": "56em"}), Prose(), Prose()
        asked.show(f"**Draw ${truth.force}$.** {TASK} {SIGNS[truth.force]}")
        self.ordinates = [[_ordinate(f"at {name}") for name in stretch.ends] for stretch in truth.stretches]
        self.shapes = [self._shape_choice(number) for number in range(len(truth.stretches))]
        rows = []
        for stretch, fields, shape in zip(truth.stretches, self.ordinates, self.shapes, strict=True):
            name = ipywidgets.Label(stretch.member, layout={"width": "3em"})
            rows.append(ipywidgets.HBox([name, *fields, shape], layout={"flex_flow": "row wrap"}))
            for control in (*fields, shape):
                control.observe(self._changed, "value")
        buttons = row([button("Check my diagram", self.check), button("Show the diagram", self.reveal)])
        super().__init__([asked, self.picture, *rows, buttons, self.reply])
        self._draw()

    def _shape_choice(self, number: int) -> ipywidgets.ToggleButtons:
        """Buttons, since JupyterLab takes for itself the keys that would work a menu."""
        curved = {
            f"bulges {BULGING[self._truth.side_name(number, sign)]}": shape
            for sign, shape in ((1, BULGES), (-1, SAGS))
        }
        options = {"straight": STRAIGHT} | curved | {"both ways": WAVES}
        return ipywidgets.ToggleButtons(options=list(options.items()), style={"button_width": "auto"})

    def _drawn(self, number: int) -> Drawn:
        """An empty box is zero."""
        ends = [self._truth.read(field.value.strip() or "0") for field in self.ordinates[number]]
        return Drawn(np.array(ends), self.shapes[number].value)

    def _changed(self, _change: object) -> None:
        self.reply.reply(GREY)  # the marks were for another sketch
        self._draw()

    def check(self) -> None:
        drawn = []
        for number in range(len(self.shapes)):
            try:
                drawn.append(self._drawn(number))
            except Unreadable as problem:
                self.reply.reply(GREY, name_markdown(f"In {stretch_name(self._truth, number)}: {problem}"))
                return
        self.faults = marks(self._truth, drawn)
        if not any(self.faults.values()):
            self.reply.reply(GREEN, f"**✓ Right** in its {', '.join(self.faults).lower()}.")
            return
        lines = [
            f"- **✗ {heading}.** {name_markdown(' '.join(faults[:3]))}" if faults else f"- **✓ {heading}.**"
            for heading, faults in self.faults.items()
        ]
        self.reply.reply(RED, "\n".join(lines))

    def reveal(self) -> None:
        self._shows_truth = not self._shows_truth
        self._draw()

    def _draw(self) -> None:
        self.picture.value = self._picture().svg()

    def _picture(self) -> Picture:
        truth = self._truth
        scene = StructureScene(truth.sketch, f"Your {truth.force}")
        curves = {}
        for number in range(len(self.shapes)):
            with suppress(Unreadable):
                curves[number] = curve_of(truth, number, self._drawn(number))
        peak = max([truth.peaks[0], *(abs(values).max() for values in curves.values())])
        for number, stretch in enumerate(truth.stretches):
            feet, reach = truth.point(number, AT), truth.positive_side(number, AT) * DEPTH * truth.sketch.size
            scene.reserve(np.r_[feet + reach, feet - reach])
            scene.label("+", feet[len(AT) // 2], reach[len(AT) // 2], GREY, optional=True)
            if number in curves and curves[number].any():
                tips = feet + reach * curves[number] / peak
                scene.line(np.r_[tips, feet[::-1]], MINE)
                for end, field in zip((0, -1), self.ordinates[number], strict=True):
                    if curves[number][end]:
                        typed = field.value.strip()[:16]
                        scene.label(typed, tips[end], tips[end] - feet[end], PURPLE, size=SMALL_SIZE)
            if self._shows_truth:
                self._draw_truth(scene, stretch.values[0], feet, reach / peak)
            if stretch.high != 1:
                scene.circle(feet[-1], 2, Pen(INK, fill=INK))
                scene.label(stretch.ends[1], feet[-1], -reach[-1], GREY, size=SMALL_SIZE)
        scene.frame()
        if self._shows_truth:
            scene.notes.append("Dashed: the true diagram")
        return Picture([model_scene(truth.sketch), scene], columns=2, aligned=True, width=680, height=280)

    def _draw_truth(self, scene: Scene, values: Floats, feet: Any, lift: Any) -> None:
        tips = feet + lift * values
        scene.line(np.r_[feet[0], tips, feet[-1]], TRUE)
        for end in (0, -1) if not self._truth.samples[0] else ():
            if values[end]:
                text = number_text(values[end])
                scene.label(text, tips[end], tips[end] - feet[end], GREEN, size=SMALL_SIZE, optional=True)

    def __repr__(self) -> str:
        names = ", ".join(stretch_name(self._truth, number) for number in range(len(self.shapes)))
        return printable(f"Draw {self._truth.force} on {names}.")

    def _still(self) -> Bundle:
        """The structure to draw on."""
        picture = self._picture()
        picture.scenes[1].title = f"Draw {self._truth.force} here, with positive values on the side marked +"
        return picture.bundle(repr(self))


def _ordinate(description: str) -> ipywidgets.Text:
    return ipywidgets.Text(
        description=description, placeholder="0", continuous_update=False, layout={"width": "13em"}
    )
