"""What is written beside a diagram: numbers, or formulas if there are symbols."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import sympy as sp

from scienza.arithmetic.values import Value, evaluate, survey
from scienza.binding.sections.body import DrawnBody
from scienza.drawing.formulas import label_formula
from scienza.drawing.scene import Scene
from scienza.drawing.sections.diagrams import Caption
from scienza.errors import ModelError
from scienza.sections.network import Network
from scienza.text.notation import number_text

LABEL_WIDTH = 13.0  # in font sizes
UNWRITTEN = "Drawn at sample values of the symbols. Formulas too long for a label are left out."


def captions(
    scene: Scene,
    network: Network,
    loads: list[Any],
    ask: Callable[[int, Any, float], Value],
    size: str | None = None,
) -> Caption:
    """Numbers, or with symbols the formulas that `ask` gives. With `size` as a prefix, no sign."""
    symbolic = is_symbolic(network, loads)

    def caption(wall: int, at: float, value: float) -> str:
        if not symbolic:
            return number_text(value) if size is None else size + number_text(abs(value))
        with suppress(ModelError):
            if abs(2 * at - round(2 * at)) < 1e-6:
                exact = ask(wall, sp.Rational(round(2 * at), 2), value)
                if sp.count_ops(exact) < 40 and (text := label_formula(exact, LABEL_WIDTH)):
                    return (size or "") + text
        if UNWRITTEN not in scene.notes:
            scene.notes.append(UNWRITTEN)
        return ""

    return caption


def is_symbolic(network: Network, loads: list[Any]) -> bool:
    return bool(survey(loads)[0] or (isinstance(network, DrawnBody) and network.layout.sample))


def at_sample(body: DrawnBody, value: Value, usual: float = 1.0) -> float:
    """A load or a coordinate as a float, with this value for symbols that the section does not have."""
    others = {name: -usual if s.is_negative else usual for name, s in survey([value])[0].items()}
    return float(evaluate(value, others | body.layout.sample))
