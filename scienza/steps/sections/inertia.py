"""The centroid and the inertias of a section, part by part, by the theorem of parallel axes."""

from collections.abc import Sequence
from typing import NamedTuple

import sympy as sp

from scienza.arithmetic.values import Value, has_minus
from scienza.text.formulas import Math
from scienza.text.sums import factor, gathered, power, product, quotient, signed_product, term, times
from scienza.text.writer import Writer, math, total

MOST_PARTS = 16  # whose terms are written one by one
INERTIAS = {"I_x": (1, 1), "I_y": (0, 0), "I_{xy}": (0, 1)}  # the coordinates that each multiplies
MOMENTS = (Math("S^*_y"), Math("S^*_x"))  # of x, and of y
SHEAR_RATES = (
    r"\frac{V_x I_x - V_y I_{xy}}{I_x I_y - I_{xy}^2}",
    r"\frac{V_y I_y - V_x I_{xy}}{I_x I_y - I_{xy}^2}",
)


class Part(NamedTuple):
    """Its values as they are written. `own` has its inertias about its own `centroid`, written out."""

    name: str
    area: Value
    centroid: tuple[Value, Value]
    own: dict[str, Math]


class Properties(NamedTuple):
    area: Value
    centroid: tuple[Value, Value]
    inertias: Sequence[Value]


def write_centroid(page: Writer, parts: Sequence[Part], whole: Properties) -> None:
    is_short = len(parts) <= MOST_PARTS
    areas = [gathered(term(part.area) for part in parts)]
    page.result(Math("A"), *(areas if is_short else []), value=whole.area, words="the area")
    for axis, letter in enumerate(map(Math, "xy")):
        terms = [signed_product(part.area, part.centroid[axis]) for part in parts if part.centroid[axis] != 0]
        worked = [quotient(gathered(terms), whole.area)] if is_short and terms else []
        law = math(r"{}_G = \frac{\sum A_i {}_i}{A}", letter, letter)
        page.result(
            law, *worked, value=whole.centroid[axis], words="of the centroid, in the axes of the drawing"
        )


def write_inertias(page: Writer, parts: Sequence[Part], whole: Properties) -> None:
    page.explain(
        "Each part adds its area times the square of its distance from $G$, or for $I_{xy}$ times both "
        "distances, and then its inertia about its own centroid (Huygens' theorem)."
    )
    for (name, axes), value in zip(INERTIAS.items(), whole.inertias, strict=True):
        terms = [moved for part in parts if (moved := _transported(part, axes, whole.centroid))]
        terms += [part.own[name] for part in parts if name in part.own]
        worked = [gathered(terms)] if terms and len(parts) <= MOST_PARTS else []
        page.result(Math(name), *worked, value=value, words="about the centroid")


def _transported(part: Part, axes: tuple[int, int], centroid: tuple[Value, Value]) -> Math | None:
    if any(math("{}", part.centroid[axis]) == math("{}", centroid[axis]) for axis in axes):
        return None
    first, second = (distance(part.centroid[axis], centroid[axis], axes[0] == axes[1]) for axis in axes)
    arms = power(first, 2) if axes[0] == axes[1] else times(first, second)
    return signed_product(part.area, arms)


def distance(own: Value, whole: Value, is_squared: bool = False) -> Math:
    """One coordinate less another, as a factor."""
    if own != 0 and whole != 0:
        return math(r"\left({}\right)", total([own, -whole]))
    apart = sp.S(own - whole)
    return factor(-apart if is_squared and has_minus(apart) else apart)


def write_skew_rates(
    page: Writer,
    laws: Sequence[str],
    inertias: Sequence[Value],
    force: Sequence[Value],
    rates: Sequence[Value],
) -> None:
    """How a stress grows with x and with y, about axes that are not principal."""
    (Ix, Iy, Ixy), (with_x, with_y) = inertias, force
    below = math("{} - {}", product([Ix, Iy]), power(Ixy, 2))
    for axis, (own, other, inertia) in enumerate([(with_x, with_y, Ix), (with_y, with_x, Iy)]):
        terms = [signed_product(own, inertia)] if own != 0 else []
        terms += [signed_product(other, Ixy, -1)] if other != 0 else []
        page.result(Math(laws[axis]), quotient(total(terms), below), value=rates[axis])
