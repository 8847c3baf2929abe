"""A worked solution: titled steps that show in a notebook and export as Markdown and LaTeX."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from numbers import Real
from os import PathLike
from pathlib import Path

from scienza.arithmetic.budget import TooLargeError, TooLongError, timed
from scienza.errors import ModelError
from scienza.results import Result, reproducible
from scienza.streams import prepare_streams, printable
from scienza.text.blocks import Block, Figure, Heading, Rule, Sentence, Step
from scienza.text.formats import as_markdown, as_text
from scienza.text.latex_export import FIT, as_latex, latex_document, panel_as_latex
from scienza.text.layout import tableaux
from scienza.text.notebook import fold, in_one_output, outputs
from scienza.text.writer import Writer


class Worked(Result):
    """The result of a method. A subclass holds its quantities and says in `_write` how they were reached.

    >>> class Sum(Worked):
    ...     title = "A sum"
    ...     def _write(self, page):
    ...         page.step("add", "Add")
    ...         page.equation("1 + 1 = {}", 2)
    ...         page.step("check", "Check")
    ...         page.say("Take {} away again.", 1)
    >>> Sum()
    A sum
    Step 1. Add
        1 + 1 = 2
    Step 2. Check
    Take 1 away again.
    """

    title = ""

    def _write(self, page: Writer) -> None:
        raise NotImplementedError

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        prepare_streams()  # a step or an export may be printed
        page = Writer()
        try:
            with timed():
                self._write(page)
        except TooLongError:
            page.close(
                "From here on the formulas would fill pages. Give the symbols numbers to see the rest."
            )
        except TooLargeError:
            page.close(
                "From here on the steps would take too long to write. Give the symbols numbers, or take a "
                "smaller model, to see the rest."
            )
        return page.steps()

    @cached_property
    def _numbered(self) -> bool:
        """A lone step needs no number."""
        return len(self.steps) > 1

    @reproducible
    def step(self, *which: int | str) -> "Worked":
        """Only these steps, or else all: each by its number (from 1), a word of its title or its key."""
        return _Excerpt(tuple(map(self._find, which)) or self.steps, self._numbered)

    @reproducible
    def brief(self) -> "Worked":
        """The working alone, without the sentences that explain the method."""
        steps = [
            replace(step, blocks=tuple(block for block in step.blocks if not isinstance(block, Rule)))
            for step in self.steps
        ]
        return _Excerpt(tuple(step for step in steps if step.blocks), self._numbered)

    @reproducible
    def stepwise(self) -> "Worked":
        """In a notebook, the first step; each next one opens on a click."""
        return _Stepwise(self.steps, self._numbered)

    @reproducible
    def folded(self) -> "Worked":
        """In a notebook, one line, which opens all the steps on a click."""
        return _Folded(self.steps, self._numbered)

    def _find(self, key: int | str) -> Step:
        for step in self.steps:
            numbered = isinstance(key, Real) and key == step.number
            if numbered or (isinstance(key, str) and key.casefold() in step.title.casefold()):
                return step
        for step in self.steps:
            if isinstance(key, str) and key == step.key:
                return step
        titles = "; ".join(f"{step.number}. {step.title}" for step in self.steps)
        raise ModelError(f"There is no step {key!r}. The steps are: {titles}.")

    def to_markdown(self) -> str:
        """The text in Markdown. A figure leaves its caption; `save` writes the pictures too."""
        return self._markdown({})

    def to_latex(self, standalone: bool = True) -> str:
        """A document for pdfLaTeX, or only its body, which needs amsmath, amssymb, graphicx and longtable.

        A figure leaves its caption; `save` writes the pictures too.
        """
        return latex_document(self._latex({})) if standalone else self._latex({})

    def save(self, path: str | PathLike[str], overwrite: bool = False) -> Path:
        """Write a .md or a .tex file, with its figures beside it as PNG files."""
        if not isinstance(path, str | PathLike):
            raise ModelError(f"save needs a file name in quotes, such as 'solution.md', not {path!r}.")
        path = Path(path)
        if path.suffix not in (".md", ".tex"):
            raise ModelError(f"End the name {path.name!r} in .md for Markdown or in .tex for LaTeX.")
        stem = re.sub(r"[^A-Za-z0-9-]", "-", path.name)  # a name that both formats can link to
        figures = [block for step in self.steps for block in step.blocks if isinstance(block, Figure)]
        files = {figure: f"{stem}-{number}.png" for number, figure in enumerate(figures, 1)}
        for target in [path, *map(path.with_name, files.values())]:
            if target.exists() and not overwrite:
                raise ModelError(f"{target} exists already. Choose another name, or pass overwrite=True.")
        text = self._markdown(files) if path.suffix == ".md" else latex_document(self._latex(files))
        contents = {path.with_name(name): figure.draw().png() for figure, name in files.items()}
        path.parent.mkdir(parents=True, exist_ok=True)
        for target, content in (contents | {path: text.encode()}).items():
            target.write_bytes(content)
        return path

    def _outline(self) -> Iterator[Block]:
        if self.title:
            yield Heading((self.title,), 1)
        for step in self.steps:
            yield self._heading(step)
            yield from step.blocks

    def _heading(self, step: Step) -> Heading:
        return Heading((f"Step {step.number}. {step.title}" if self._numbered else step.title,))

    def _markdown(self, files: dict[Figure, str]) -> str:
        written = [f"# {as_markdown(Sentence((self.title,)))}"] if self.title else []
        for step in self.steps:
            written.append(f"## {as_markdown(self._heading(step))}")
            for figure, blocks in tableaux(step.blocks):
                written += [as_markdown(figure, files.get(figure, ""))] if figure else []
                written += map(as_markdown, blocks)
        return "\n\n".join(written)

    def _latex(self, files: dict[Figure, str]) -> str:
        written = [FIT, rf"\section*{{{as_latex(Sentence((self.title,)))}}}"] if self.title else [FIT]
        for step in self.steps:
            written.append(rf"\subsection*{{{as_latex(self._heading(step))}}}")
            for panel in tableaux(step.blocks):
                written.append(panel_as_latex(panel, files.get(panel.figure, "") if panel.figure else ""))
        return "\n\n".join(written)

    def __repr__(self) -> str:
        return printable("\n".join(map(as_text, self._outline())))

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def _ipython_display_(self) -> None:
        from IPython.display import display

        for data, metadata in outputs(self._outline()):
            display(data, metadata=metadata, raw=True)


class _Excerpt(Worked):
    def __init__(self, steps: tuple[Step, ...], numbered: bool) -> None:
        self.steps, self._numbered = steps, numbered


class _Stepwise(_Excerpt):
    def _ipython_display_(self) -> None:
        written = ""
        for step in reversed(self.steps):
            inside = f"{in_one_output(step.blocks)}\n\n{written}".strip()
            written = fold(as_markdown(self._heading(step)), inside, is_open=step is self.steps[0])
        _show(written, self)


class _Folded(_Excerpt):
    def _ipython_display_(self) -> None:
        _show(fold("Show the working", in_one_output(self._outline())), self)


def _show(markdown: str, worked: Worked) -> None:
    from IPython.display import display

    display(
        {"text/markdown": markdown, "text/plain": "; ".join(step.title for step in worked.steps)}, raw=True
    )
