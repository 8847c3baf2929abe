"""The units that a picture writes beside its numbers. Unless it is told of some, it writes none."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_units: ContextVar[tuple[str, str] | None] = ContextVar("units", default=None)


@contextmanager
def measured_in(units: tuple[str, str] | None) -> Iterator[None]:
    """Have what is drawn meanwhile state this unit of force and this unit of length."""
    token = _units.set(units)
    try:
        yield
    finally:
        _units.reset(token)


def unit_of(dimension: str) -> str:
    """The unit of a dimension that is written with F for a force and L for a length.

    >>> with measured_in(("kN", "m")):
    ...     unit_of("F/L²"), with_unit("12", "F L"), titled("Shear T", "F")
    ('kN/m²', '12 kN m', 'Shear T (kN)')
    """
    units = _units.get()
    return dimension.translate({ord("F"): units[0], ord("L"): units[1]}) if units else ""


def with_unit(text: str, dimension: str) -> str:
    return f"{text} {unit}" if text and (unit := unit_of(dimension)) else text


def titled(title: str, dimension: str) -> str:
    """The title of a diagram, whose own numbers then need no unit."""
    return f"{title} ({unit})" if (unit := unit_of(dimension)) else title


def dimension_of(field: str) -> str:
    """Of a component of a load, a reaction or a motion, or of an internal force."""
    if field[0] in "mM":
        return "F L"
    return {"u": "L", "r": "rad"}.get(field[0], "F")
