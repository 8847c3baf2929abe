"""What `check` tells the student."""

from dataclasses import dataclass

from scienza.notation import name_markdown


@dataclass(frozen=True, repr=False)
class Verdict:
    """`feedback` is plain text. `understood` and `latex` show the answer as it was read, if it could be."""

    correct: bool
    feedback: str
    understood: str = ""
    latex: str = ""

    @property
    def readable(self) -> bool:
        return bool(self.understood)

    @property
    def message(self) -> str:
        """The feedback and what was understood, as plain text."""
        return f"{self.feedback} Read as: {self.understood}" if self.readable else self.feedback

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message

    def _repr_markdown_(self) -> str:
        mark = "✓" if self.correct else "✗" if self.readable else "?"
        reading = rf"Read as $\displaystyle {self.latex}$" if self.readable else ""
        return f"**{mark}** {name_markdown(self.feedback)}\n\n{reading}".strip()
