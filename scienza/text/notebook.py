"""Blocks as the outputs of a notebook cell.

Pictures are outputs of their own: an untrusted notebook shows them, and nbval skips their bytes.
"""

from collections.abc import Iterable

from scienza.text.blocks import Block, Bundle, Heading
from scienza.text.formats import as_markdown, as_text, stacked
from scienza.text.layout import Aligned, Laid, panels

# Floats the picture that comes before this output. Where styles are dropped, or the page is narrow, the
# picture simply stands above.
_BESIDE = (
    "<style>"
    ".jp-OutputArea-child:has(+ div .scienza-beside) {float: right; clear: both; width: auto} "
    ".jp-OutputArea-child:has(+ div .scienza-beside) .jp-OutputPrompt {display: none} "
    ".jp-OutputArea-child:has(.scienza-beside) {width: auto; min-width: min(46em, 100%)}"
    '</style><div class="scienza-beside"></div>'
)


def outputs(blocks: Iterable[Block]) -> list[Bundle]:
    found: list[Bundle] = []
    for figure, after in panels(blocks):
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
