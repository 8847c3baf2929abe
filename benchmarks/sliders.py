"""A slider move in the kernel: scienza's panel, and the same picture through `interact` and a new figure."""

import contextlib
import gc
import io
import itertools
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets
from problems import semicircle_model

from scienza import explore
from scienza.api.solution import fields_of
from scienza.drawing.scales import Scales
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.views import overview, results_picture

FIXED = {"P": 10.0, "E": 2e8, "I": 1e-4}


def _mover(slider: ipywidgets.FloatSlider, read: Callable[[], float]) -> Callable[[], float]:
    radii = itertools.cycle(2 + step / 10 for step in range(70))

    def move() -> float:
        slider.value = next(radii)
        return read()

    return move


def panel_move() -> Callable[[], float]:
    """What moves the radius of a fixed semicircle, under four diagrams, and returns the thrust."""
    panel = explore(semicircle_model(), R=(1, 10), show={"H": lambda r: r.reaction("A").fx}, **FIXED)
    return _mover(panel.sliders["R"], lambda: panel.readings["H"])


def interact_move() -> Callable[[], float]:
    arch = semicircle_model()

    def draw(R: float) -> float:
        solution = arch.solve(R=R, **FIXED)
        outcome = Outcome(fields_of(solution))
        figure = results_picture(outcome, Scales(), overview(outcome.sketch)).figure()
        figure.savefig(io.BytesIO(), format="png", dpi=100, bbox_inches="tight")  # as the inline backend does
        return solution.reaction("A").fx

    widget = _quietly(partial(ipywidgets.interactive, draw, R=(1.0, 10.0)))
    return partial(_quietly, _mover(widget.children[0], lambda: widget.result))


def _quietly(work: Callable[[], Any]) -> Any:
    """Outside a notebook, clearing an output prints control codes."""
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        return work()


def memory_growth(moves: int = 1000) -> float:
    """Megabytes that Python still holds after so many moves, beyond those after the first hundred."""
    move = panel_move()
    tracemalloc.start()
    held = []
    for count in (100, moves):
        for _ in range(count):
            move()
        gc.collect()
        held.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    return (held[1] - held[0]) / 1e6
