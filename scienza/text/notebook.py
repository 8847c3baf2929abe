"""Blocks as the outputs of a notebook cell.

Pictures are outputs of their own: an untrusted notebook shows them, and nbval skips their bytes.
"""

import re
from base64 import b64encode
from collections.abc import Iterable

from scienza.text.blocks import Block, Bundle, Figure, Heading
from scienza.text.formats import as_markdown, as_text, stacked
from scienza.text.layout import Aligned, Laid, tableaux
from scienza.text.notation import name_markdown

WIDEST_BESIDE = 680  # pixels: a wider picture would shrink past reading, and stands above its working

# Sets the picture that comes before this output on its right, and the lines closer. Where styles are
# dropped, or the page is narrow, the picture simply stands above.
_BESIDE = (
    "<style>"
    ".jp-Cell-outputWrapper:has(.scienza-beside) {container-type: inline-size; "
    ".jp-RenderedHTMLCommon {:is(p, table) {margin-block: 0.35em} h4 {margin-block: 0.7em 0.3em}}} "
    "@container (min-width: 900px) {"
    ".jp-OutputArea:has(> div > div > .scienza-beside) mjx-container "
    "{font-size: min(1.15em, 1.43cqi) !important} "  # so that a narrow line fits its column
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
            data, metadata = figure.draw().bundle(as_text(figure.caption))
            found.append((data, metadata))
            is_beside = figure.beside and metadata["image/png"]["width"] <= WIDEST_BESIDE
            shown.insert(0, _BESIDE if is_beside else as_markdown(figure))
        text = "\n".join(as_text(block) for block in (figure, *after) if block)
        found.append(({"text/markdown": "\n\n".join(shown), "text/plain": text}, {}))
    return found


def fold(summary: str, inside: str, is_open: bool = False) -> str:
    """Markdown that opens on a click or a key, with no kernel."""
    opening = f'<details class="scienza-step"{" open" * is_open}>'
    return f"{opening}<summary><b>{summary}</b></summary>\n\n{inside}\n\n</details>"


def in_one_output(blocks: Iterable[Block]) -> str:
    """With the pictures inside the text, so that they fold with it."""
    written = []
    for figure, after in tableaux(blocks):
        shown = [_markdown(block) for block in after]
        if figure:
            attributes, width = _image(figure)
            if figure.beside and width <= WIDEST_BESIDE:
                shown = [f'<img {attributes} align="right">', *shown, '<br clear="all">']
            else:
                shown = [f"<img {attributes}>", as_markdown(figure), *shown]
        written += shown
    return "\n\n".join(written)


def _image(figure: Figure) -> tuple[str, int]:
    """The attributes of its tag, and its width in pixels."""
    svg = re.sub(r' style="[^"]*"', "", figure.draw().svg(), count=1)  # it is meant for a live panel
    tenths = re.findall(r'viewBox="0 0 (\d+)', svg)[0]  # of a point
    source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    words = name_markdown(as_text(figure.caption)).replace("<span>&#36;</span>", "")
    width = int(tenths) * 4 // 30
    return f'src="{source}" alt="{words}" width="{width}"', width


def _markdown(block: Laid) -> str:
    if isinstance(block, Heading):
        return f"{'#' * (2 + block.level)} **{as_markdown(block)}**"
    if isinstance(block, Aligned):  # inline, since a notebook would centre a displayed formula
        return rf"$\qquad {stacked(block)}$"
    return as_markdown(block)
