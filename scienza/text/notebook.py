"""Blocks as the outputs of a notebook cell.

Pictures are outputs of their own: an untrusted notebook shows them, and nbval skips their bytes.
"""

from collections.abc import Iterable

from scienza.text.blocks import Block, Bundle, Heading
from scienza.text.formats import as_markdown, as_text, stacked
from scienza.text.layout import Aligned, Laid, tableaux

# Sets the picture that comes before this output on its right. Where styles are dropped, or the page is
# narrow, the picture simply stands above.
_BESIDE = (
    "<style>"
    ".jp-Cell-outputWrapper:has(.scienza-beside) {container-type: inline-size} "
    "@container (min-width: 900px) {"
    ".jp-OutputArea:has(> div > div > .scienza-beside) "
    "{display: grid; grid: auto-flow dense / minmax(0, 1fr) fit-content(43%); align-items: start; "
    "> div {grid-column: 1 / 3} "
    "> div:has(> div > .scienza-beside) {grid-column: 1} "
    "> div:has(+ div > div > .scienza-beside) {grid-column: 2; .jp-OutputPrompt {display: none}}}}"
    '</style><div class="scienza-beside"></div>'
)


def outputs(blocks: Iterable[Block]) -> list[Bundle]:
    found: list[Bundle] = []
    for figure, after in tableaux(blocks):
        shown = [_markdown(block) for block in after]
        if figure:
            found.append(figure.draw().bundle(as_text(figure.caption)))
            shown.insert(0, _BESIDE if figure.beside else as_markdown(figure))
        text = "\n".join(as_text(block) for block in (figure, *after) if block)
        found.append(({"text/markdown": "\n\n".join(shown), "text/plain": text}, {}))
    return found


def _markdown(block: Laid) -> str:
    if isinstance(block, Heading):
        return f"{'#' * (2 + block.level)} **{as_markdown(block)}**"
    if isinstance(block, Aligned):  # inline, since a notebook would centre a displayed formula
        return rf"$\qquad {stacked(block)}$"
    return as_markdown(block)
