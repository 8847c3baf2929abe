"""The widths that labels are placed by, against sources other than matplotlib's font engine."""

import pytest
from matplotlib import get_data_path
from reportlab.pdfbase.ttfonts import TTFont

from scienza.classroom.printing import boxes
from scienza.drawing import fonts
from scienza.drawing.lettering import subscript, text_width


def width_in_file(text, size, face):
    """ReportLab reads the font's table of widths by itself."""
    return TTFont(face, f"{get_data_path()}/fonts/ttf/{face}.ttf").stringWidth(text, size)


def test_a_digit_is_half_as_wide_as_the_font_is_high():
    """As in Times, which a browser puts in the place of our font."""
    assert text_width("0123456789", 12) == pytest.approx(10 * 6, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "bold", "face"),
    [
        ("−12.5×10³", False, "STIXGeneral"),
        ("A", False, "STIXGeneralItalic"),
        ("3ql²/8 cos α", False, "STIXGeneralItalic"),
        ("Bending moment M", True, "STIXGeneralBol"),
        ("Ա", True, "DejaVuSans-Bold"),  # a letter that STIX lacks
    ],
)
def test_widths_are_those_of_the_font_file(text, bold, face):
    assert text_width(text, 11, bold) == pytest.approx(width_in_file(text, 11, face), rel=1e-3)


def test_a_subscript_is_three_quarters_as_wide():
    expected = width_in_file("H", 12, "STIXGeneralItalic") + width_in_file("max", 9, "STIXGeneralItalic")
    assert text_width(subscript("H", "max"), 12) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("face", [fonts.UPRIGHT, fonts.ITALIC, fonts.BOLD, "DejaVuSans"])
def test_a_sheet_is_set_by_the_widths_that_its_pdf_has(face):
    text = "Città: 3ql²/8 − cos α"
    assert boxes.letters(text, 11, face).width == pytest.approx(width_in_file(text, 11, face), rel=1e-9)
