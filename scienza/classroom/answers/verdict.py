"""What `check` tells the student."""

from dataclasses import dataclass

from scienza.streams import printable
from scienza.text.notation import name_markdown


@dataclass(frozen=True, repr=False)
class Verdict:
    """`feedback` is plain text. `understood` and `latex` show the answer as it was read, if it could be.

    `holds_where` is the condition on the symbols under which an answer is right, if it is right in some
    cases only.
    """

    correct: bool
    feedback: str
    understood: str = ""
    latex: str = ""
    holds_where: str = ""

    @property
    def readable(self) -> bool:
        return bool(self.understood)

    @property
    def wrong(self) -> bool:
        """Whether the answer could be read, and is right in no case."""
        return self.readable and not (self.correct or self.holds_where)

    @property
    def message(self) -> str:
        """The feedback and what was understood, as plain text."""
        return printable(f"{self.feedback} Read as: {self.understood}" if self.readable else self.feedback)

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message

    def _repr_markdown_(self) -> str:
        mark = "✓" if self.correct else "✗" if self.wrong else "?"
        reading = rf"Read as $\displaystyle {self.latex}$" if self.readable else ""
        return f"**{mark}** {name_markdown(self.feedback)}\n\n{reading}".strip()
