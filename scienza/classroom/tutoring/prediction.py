"""A prediction in a notebook: it is asked, by a choice or a value, before its answer shows."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import ipywidgets

from scienza.arithmetic.values import Value
from scienza.classroom.answers.checking import check
from scienza.classroom.live_box import LiveBox
from scienza.classroom.prose_box import Prose, button, row, with_formulas
from scienza.drawing.style import GREEN, GREY, RED
from scienza.streams import printable
from scienza.text.blocks import Bundle
from scienza.text.notation import name_markdown
from scienza.text.typesetting import latex

NEAR_ENOUGH = 0.05


class Prediction(LiveBox):
    """`choices` are its buttons by their text, or else `field` takes a value. `reply` has the outcome."""

    def __init__(
        self, question: str, right: str | Value, wrong: Mapping[Any, str], why: str, unit: str
    ) -> None:
        self._question, self._right, self._wrong, self._why, self._unit = question, right, wrong, why, unit
        self.reply, asked = Prose(), Prose()
        asked.show(self._asked)
        self.choices: dict[str, ipywidgets.Button] = {}
        if isinstance(right, str):
            # In alphabetical order, so that the place of a choice tells nothing.
            names = sorted([right, *wrong], key=str.casefold)
            self.choices = {name: button(name, partial(self.choose, name)) for name in names}
            controls = list(self.choices.values())
        else:
            hint = f"Your estimate, in {unit}" if unit else "Your estimate"
            self.field = ipywidgets.Text(placeholder=hint, continuous_update=False)
            self.field.observe(lambda _: self.estimate(), "value")
            controls = [self.field, button("Check", self.estimate)]
        self.reveal_button = button("Show the answer", self.reveal)
        self.reveal_button.add_class("scienza-reveal")
        self.reveal_button.layout.margin = "2px 2px 2px 2em"
        super().__init__([asked, row([*controls, self.reveal_button]), self.reply])

    @property
    def _asked(self) -> str:
        return f"**Predict.** {with_formulas(self._question)}"

    @property
    def _answer(self) -> str:
        if isinstance(self._right, str):
            stated = name_markdown(self._right.rstrip("."))
        else:
            stated = f"${latex(self._right)}$ {name_markdown(self._unit)}".strip()
        return f"The answer: {stated}. {with_formulas(self._why)}"

    def _reply_to(self, choice: Any) -> str:
        if choice in self._wrong:
            return f"**✗ Not so.** {with_formulas(self._wrong[choice])}"
        return f"**✓ Right.** {with_formulas(self._why)}"

    def choose(self, choice: str) -> None:
        is_right = choice == self._right
        self.choices[choice].button_style = "success" if is_right else "danger"
        if is_right:
            self._close(GREEN, self._reply_to(choice))
        else:
            self.reply.reply(RED, self._reply_to(choice))

    def estimate(self) -> None:
        text = self.field.value.strip()
        judge = partial(check, text, rtol=NEAR_ENOUGH, unit=self._unit)
        verdict = judge(self._right)
        if verdict.correct:
            self._close(GREEN, f"**✓ Right.** {self._answer}")
        elif not verdict.wrong:
            self.reply.reply(GREY, name_markdown(verdict.feedback))
        elif tempting := [value for value in self._wrong if judge(value).correct]:
            self.reply.reply(RED, self._reply_to(tempting[0]))
        else:
            self.reply.reply(RED, verdict._repr_markdown_())

    def reveal(self) -> None:
        self._close(GREY, self._answer)

    def _close(self, color: str, words: str) -> None:
        self.reply.reply(color, words)
        self.reveal_button.disabled = True

    def __repr__(self) -> str:
        return printable(" ".join(["Predict.", *self._question.split(), " / ".join(self.choices)]).strip())

    def _still(self) -> Bundle:
        """The question, with replies that open on a click."""
        folds = [(name_markdown(name), self._reply_to(name)) for name in self.choices]
        folds = folds or [("Show the answer", self._answer)]
        still = [
            self._asked,
            *(f"<details><summary>{name}</summary>\n\n{words}\n\n</details>" for name, words in folds),
        ]
        return {"text/markdown": "\n\n".join(still), "text/plain": repr(self)}, {}
