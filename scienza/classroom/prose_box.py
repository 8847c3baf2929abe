"""What every widget that asks a question is made of: prose, buttons, and a coloured reply."""

import re
from collections.abc import Callable
from typing import Any

import ipywidgets

from scienza.classroom.answers.verdict import Verdict
from scienza.drawing.style import GREEN, GREY, RED
from scienza.text.blocks import Bundle
from scienza.text.notation import name_markdown

FORM = "Type a number or a formula, such as −12.5 or 3ql^2/8, and press Enter."


class Prose(ipywidgets.Output):
    """Markdown and pictures, shown as a notebook shows them."""

    outputs: tuple[dict[str, Any], ...]

    def show(self, *outputs: str | Bundle) -> None:
        bundles = [({"text/markdown": each}, {}) if isinstance(each, str) else each for each in outputs]
        self.outputs = tuple({"output_type": "display_data", "data": d, "metadata": m} for d, m in bundles)

    def reply(self, color: str, *outputs: str | Bundle) -> None:
        if self.layout.has_trait("border_left"):
            self.layout.border_left = f"4px solid {color}"
        else:  # ipywidgets 7 has only a border all round
            self.layout.border = f"2px solid {color}" if outputs else None
        self.layout.padding = "0 0 0 0.6em"
        self.show(*outputs)

    @property
    def text(self) -> str:
        return "\n\n".join(output["data"].get("text/markdown", "") for output in self.outputs)


def color_of(verdict: Verdict) -> str:
    return GREEN if verdict.correct else RED if verdict.wrong else GREY


def button(text: str, action: Callable[[], object]) -> ipywidgets.Button:
    made = ipywidgets.Button(description=text, layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def row(widgets: list[ipywidgets.Widget]) -> ipywidgets.HBox:
    return ipywidgets.HBox(widgets, layout={"margin": "0.3em 0", "flex_flow": "row wrap"})


def with_formulas(text: str) -> str:
    """An author's text as Markdown: $formulas$, `code` and *stress* are kept, and the rest stays text."""
    pieces = re.split(r"(\$[^$]+\$|`[^`]+`|(?<![\w*])\*\w[^*$<>`]*\*(?!\w))", " ".join(text.split()))
    return "".join(_kept(piece) if n % 2 else name_markdown(piece) for n, piece in enumerate(pieces))


def _kept(piece: str) -> str:
    if piece[0] == "$":
        return piece.replace("<", r"\lt ").replace(">", r"\gt ")
    return piece if piece[0] == "`" else f"*{name_markdown(piece[1:-1])}*"
