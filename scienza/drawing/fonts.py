"""The fonts of pictures and sheets, which come with matplotlib: each letter's width and outline."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.ft2font import FT2Font

# STIX has the widths of Times, which every browser can stand in for it.
UPRIGHT, ITALIC, BOLD = "STIXGeneral", "STIXGeneralItalic", "STIXGeneralBol"
# For the letters that it lacks.
SPARES = {UPRIGHT: "DejaVuSans", ITALIC: "DejaVuSans-Oblique", BOLD: "DejaVuSans-Bold"}
FAMILIES = ["STIXGeneral", "DejaVu Sans"]  # the same, as matplotlib names them


def font_file(face: str) -> Path:
    from matplotlib import get_data_path  # slow to load, and not needed to solve

    return Path(get_data_path(), "fonts", "ttf", f"{face}.ttf")


def first_with(letter: str, faces: Iterable[str]) -> str | None:
    return next((face for face in faces if _font(face).get_char_index(ord(letter))), None)


@cache
def advance(letter: str, face: str) -> float:
    """How far the letter moves the pen, in font sizes."""
    font = _font(face)
    # In 65536ths of a pixel. Before matplotlib 3.11, horiAdvance is 8 times too large.
    return round(_load(letter, font).linearHoriAdvance / 65536) / font.units_per_EM


@cache
def outline(letter: str, face: str) -> tuple[Any, Any]:
    """The vertices, in font sizes, and the codes of the letter as a matplotlib path."""
    font = _font(face)
    _load(letter, font)
    vertices, codes = font.get_path()
    return vertices / font.units_per_EM, codes


def _load(letter: str, font: "FT2Font") -> Any:
    """Glyph 0, an empty box, stands for a letter that the font lacks."""
    return font.load_glyph(font.get_char_index(ord(letter)))


@cache
def _font(face: str) -> "FT2Font":
    from matplotlib.ft2font import FT2Font

    font = FT2Font(str(font_file(face)))
    font.set_size(font.units_per_EM, 72)  # a pixel is then one of the font's own units
    return font
