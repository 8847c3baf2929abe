"""What a solution hands back: small read-only records whose fields are worked out when first read."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value
from scienza.errors import ModelError
from scienza.streams import printable
from scienza.text.notation import name_latex
from scienza.text.typesetting import Shown, with_decimal


class _Refused(NamedTuple):
    kind: type[ModelError]
    arguments: tuple[Any, ...]


def _stored(outcomes: dict[str, Any], name: str) -> Any:
    if isinstance(outcome := outcomes[name], _Refused):
        raise outcome.kind(*outcome.arguments)
    return outcome


class _Record:
    def __init__(self, compute: Callable[[str], Any], shown: Sequence[str]) -> None:
        vars(self).update(_compute=compute, _shown=shown)

    def __getattr__(self, name: str) -> Any:
        fields = type(self).__annotations__
        if name not in fields:
            raise AttributeError(f"{type(self).__name__} has no '{name}'. It has {', '.join(fields)}.")
        return vars(self).setdefault(name, self._compute(name))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A result cannot be changed. Change the model and solve again.")

    def __dir__(self) -> list[str]:
        return list(type(self).__annotations__)

    def _values(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._shown}

    def _outcomes(self) -> dict[str, Any]:
        """Every field, with its error in place of one that cannot be had."""
        found: dict[str, Any] = {}
        for name in type(self).__annotations__:
            try:
                found[name] = getattr(self, name)
            except ModelError as error:
                found[name] = _Refused(type(error), error.args)
        return found

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._outcomes() == other._outcomes()

    def __hash__(self) -> int:
        return hash(tuple(self._outcomes().values()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (partial(_stored, self._outcomes()), list(self._shown))

    def __repr__(self) -> str:
        return in_words(type(self).__name__, self._values())

    def _repr_latex_(self) -> str:
        names = {"rotation": "varphi", "m": "m", "angle": "alpha"}
        values = self._values().items()
        return Shown({names.get(k) or "_".join(k): v for k, v in values})._repr_latex_()


class Reaction(_Record):
    """What a support does to the structure."""

    fx: Value
    fy: Value
    m: Value
    fz: Value
    mx: Value
    my: Value


class Displacement(_Record):
    ux: Value
    uy: Value
    rotation: Value
    uz: Value
    rx: Value
    ry: Value


class Forces(_Record):
    """Internal forces. `Tz` is the shear out of the plane, as the part ahead acts on the part behind."""

    N: Value
    T: Value
    M: Value
    Tz: Value
    Mt: Value
    Mb: Value


class Principal(_Record):
    """The principal inertias, the angle from x to the axis of the first, and the moduli about them."""

    I1: Value
    I2: Value
    angle: Value
    W1: Value
    W2: Value


class Extreme(NamedTuple):
    value: Value
    member: str
    at: Value

    def __repr__(self) -> str:
        return printable(f"Extreme(value={plain(self.value)}, member={self.member!r}, at={plain(self.at)})")

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {_extreme_latex(self)}$"


class Extremes(_Record):
    """With symbols, one of the two may be settled while the other depends on their values and raises."""

    min: Extreme
    max: Extreme

    def _values(self) -> dict[str, Any]:
        values = {}
        for name in self._shown:
            try:
                values[name] = getattr(self, name)
            except ModelError:
                values[name] = "depends on the values"
        return values

    def _repr_latex_(self) -> str:
        rows = (
            rf"\{name} &= " + (name_latex(found) if isinstance(found, str) else _extreme_latex(found))
            for name, found in self._values().items()
        )
        return r"$\displaystyle \begin{aligned}" + r" \\[4pt] ".join(rows) + r"\end{aligned}$"


def _extreme_latex(found: Extreme) -> str:
    place = rf"\quad \text{{on }} {name_latex(found.member)} \text{{ at }} {with_decimal(found.at).tex}"
    return with_decimal(found.value).tex + place


def in_words(name: str, values: Mapping[str, Any], assumptions: Sequence[Value] = ()) -> str:
    """How a result prints, as in Torsion(twist_rate=2), if b > a."""
    stated = ", ".join(f"{key}={plain(value)}" for key, value in values.items())
    return printable(f"{name}({stated})" + "".join(f", if {each}" for each in assumptions))
