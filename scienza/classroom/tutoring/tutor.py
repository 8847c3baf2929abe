"""The tutor in a notebook: one result at a time, with the working hidden until it is asked for."""

import ipywidgets

from scienza.api.structure import Structure, parts_of
from scienza.arithmetic.choice import read_values
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.values import survey
from scienza.classroom.live_box import LiveBox
from scienza.classroom.prose_box import FORM, Prose, button, color_of, row
from scienza.classroom.tutoring.marking import Line, Marking
from scienza.drawing.picture import Picture
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.structures.views import model_scene
from scienza.drawing.style import BESIDE, GREEN, GREY
from scienza.mechanics.model import every_value
from scienza.streams import printable
from scienza.text.blocks import Block, Bundle, Figure, Sentence
from scienza.text.formats import as_markdown, as_text
from scienza.text.notation import name_markdown
from scienza.text.notebook import fold, in_one_output
from scienza.text.worked import Worked
from scienza.text.writer import sentence

MARKS = {"right": "✓", "mended": "✓ (at a later try)", "shown": "shown", "skipped": "skipped"}


class Tutor(LiveBox):
    """`field` takes the answer to line `number`, counted from 1. `outcomes` say how each line before it went.

    `first_wrong` is the number of the first line that was answered wrongly, if one was.
    """

    def __init__(self, worked: Worked) -> None:
        self._marking, self._title = Marking(worked), worked.title or "Your working"
        self.outcomes: list[str] = []
        self.first_wrong: int | None = None
        self._has_erred = False
        self.setting, self.prompt, self.reply, self.record = Prose(), Prose(), Prose(), Prose()
        self.field = ipywidgets.Text(placeholder="Your result", continuous_update=False)
        self.field.observe(lambda change: self.check() if change.new else None, "value")
        self._buttons = [
            button("Check", self.check),
            button("Show this line", self.reveal),
            button("Skip", self.skip),
        ]
        controls = row([self.field, *self._buttons, button("Start again", self.restart)])
        rows = [self.setting, self.prompt, controls, self.reply, self.record]
        super().__init__(rows)
        self._shown: tuple[Block, ...] | None = None
        self._ask()

    @property
    def number(self) -> int:
        return len(self.outcomes) + 1

    @property
    def is_done(self) -> bool:
        return len(self.outcomes) == len(self._marking.lines)

    @property
    def _line(self) -> Line:
        return self._marking.lines[len(self.outcomes)]

    def check(self) -> None:
        if self.is_done:
            return
        if not (text := self.field.value.strip()):
            if not self.reply.outputs:  # leaving the box for the button has just sent the answer
                self.reply.reply(GREY, FORM)
            return
        verdict, name = self._marking.verdict(len(self.outcomes), text), f"${self._line.finding.name.tex}$"
        if verdict.correct:
            remarks = name_markdown(verdict.feedback.removeprefix("Correct."))  # as on a unit
            self.reply.reply(GREEN, f"**✓** {name} is right. Read as ${verdict.latex}$. {remarks}".strip())
            self._go_on("mended" if self._has_erred else "right")
            return
        words = verdict._repr_markdown_()
        if verdict.wrong:
            self._has_erred, self.first_wrong = True, self.first_wrong or self.number
            if self.first_wrong == self.number:
                words = f"**{name} is the first line that goes wrong.** {self._before()}\n\n{words}"
        self.reply.reply(color_of(verdict), words)

    def _before(self) -> str:
        if self.outcomes and set(self.outcomes) == {"right"}:
            return "All before it is right within 1%. Look for a slip here, or for a result rounded too soon."
        return "Some lines before it were not checked." if "skipped" in self.outcomes else ""

    def reveal(self) -> None:
        if not self.is_done:
            self.reply.reply(GREY, in_one_output(self._line.finding.working))
            self._go_on("shown")

    def skip(self) -> None:
        if not self.is_done:
            self.reply.reply(GREY)
            self._go_on("skipped")

    def restart(self) -> None:
        self.outcomes, self.first_wrong, self._has_erred = [], None, False
        self.reply.reply(GREY)
        self._ask()

    def _go_on(self, outcome: str) -> None:
        self.outcomes.append(outcome)
        self._has_erred = False
        self._ask()

    def _ask(self) -> None:
        self.field.value = ""
        for control in (self.field, *self._buttons):
            control.disabled = self.is_done
        done = zip(self._marking.lines, self.outcomes, strict=False)
        items = [
            f"{n}. ${line.finding.name.tex}$ {MARKS[outcome]}" for n, (line, outcome) in enumerate(done, 1)
        ]
        self.record.show(*([fold("Your lines so far", "\n".join(items))] if items else []))
        if self.is_done:
            self.prompt.show(self._summary())
            return
        if self._shown != (setting := self._line.finding.setting):
            self._shown = setting
            self.setting.show(self._introduction(setting))
        self.prompt.show(self._question())

    def _introduction(self, setting: tuple[Block, ...]) -> str:
        blocks: list[Block] = [*setting]
        has_figure = any(isinstance(block, Figure) for block in blocks)
        if not has_figure and isinstance(self._marking.model, Structure):
            blocks.insert(0, Figure(sentence("The structure."), self._model_picture, beside=True))
        opening = sentence("Work on paper, and type each result as you reach it: a number, or a formula.")
        place = int(bool(blocks) and getattr(blocks[0], "beside", False))
        blocks.insert(place, opening)
        if any("system " in as_text(line.finding.words) for line in self._marking.lines):
            blocks.append(
                sentence("System 0 carries the loads. Each other system carries one unit action alone.")
            )
        return f"**Tutor. {name_markdown(self._title)}**\n\n{in_one_output(blocks)}"

    def _model_picture(self) -> Picture:
        parts = parts_of(self._marking.model)
        names = survey(every_value(parts))[0]
        if values := {name: value for name, value in self._marking.values.items() if name in names}:
            parts = parts.converted(Exact(read_values(values)).substituted)
        return Picture([model_scene(Sketch(parts))], width=1.2 * BESIDE, height=200)

    def _question(self) -> str:
        step, count = self._line.step, len(self._marking.lines)
        return (
            f"**Line {self.number} of {count}** ({name_markdown(step.title)}). "
            f"{as_markdown(_asked(self._line))}"
        )

    def _summary(self) -> str:
        count = sum(outcome in ("right", "mended") for outcome in self.outcomes)
        words = f"**Finished.** You found {count} of the {len(self.outcomes)} results."
        if self.first_wrong:
            line = self._marking.lines[self.first_wrong - 1]
            words += f" The first slip was in line {self.first_wrong}, ${line.finding.name.tex}$."
        return words

    def __repr__(self) -> str:
        lines = self._marking.lines
        return printable(f"Tutor: {len(lines)} lines. The first: {as_text(_asked(lines[0]))}")

    def _still(self) -> Bundle:
        """The questions, which open on a click."""
        lines = self._marking.lines
        questions = "\n".join(f"{n}. {as_markdown(_asked(line))}" for n, line in enumerate(lines, 1))
        still = [
            self._introduction(lines[0].finding.setting),
            fold(f"The {len(lines)} results to find", questions),
            "*Run this cell to have your results marked.*",
        ]
        return {"text/markdown": "\n\n".join(still), "text/plain": repr(self)}, {}


def _asked(line: Line) -> Sentence:
    return sentence("Find ${}$: {}.", line.finding.name, line.finding.words)
