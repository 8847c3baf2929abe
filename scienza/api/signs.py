"""The sign conventions and the symbols of the supports, for a lesson or a slide."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from scienza.drawing.picture import Picture


def sign_conventions() -> "Picture":
    """A picture of the axes, the two sides of a member, and a slice of it under positive N, T and M."""
    from scienza.drawing.signs import signs_picture

    return signs_picture()


def support_symbols() -> "Picture":
    """A chart of the supports and joints: each symbol, beside the forces that it can exert."""
    from scienza.drawing.support_chart import support_chart

    return support_chart()
