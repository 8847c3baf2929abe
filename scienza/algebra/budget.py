"""Limits on exact work, so that a problem too large for symbols says so instead of hanging."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from inspect import CO_GENERATOR
from types import FrameType
from typing import Any, TypeVar

from scienza.errors import ModelError

SECONDS = 6.0
MOST_TERMS = 6000
MOST_PRODUCTS = 3_000_000

T = TypeVar("T")


def too_large() -> ModelError:
    return ModelError(
        "This problem is too large to solve exactly. Give numbers with a decimal point, "
        "as in solve(L=4.0, EI=2e4), and it is solved in floating point."
    )


class Budget:
    """Polynomials are always limited in size; inside `timed()`, processor time is limited too."""

    def __init__(self) -> None:
        self._deadline: float | None = None

    @contextmanager
    def timed(self) -> Iterator[None]:
        outer = self._deadline
        self._deadline = outer or time.thread_time() + SECONDS
        try:
            yield
        finally:
            self._deadline = outer

    def check(self, terms: int = 0, products: int = 0) -> None:
        late = self._deadline is not None and time.thread_time() > self._deadline
        if late or terms > MOST_TERMS or products > MOST_PRODUCTS:
            raise too_large()


class Unlimited(Budget):
    """For floating point, whose cost the size of the model bounds."""

    def check(self, terms: int = 0, products: int = 0) -> None:
        pass


class _OutOfTime(BaseException):
    """Not an Exception, which sympy would catch and carry on."""


def within(seconds: float, work: Callable[[], T]) -> T | None:
    """The result of some work in sympy, or None if it takes too long. Unlike an alarm, this runs anywhere."""
    deadline = time.thread_time() + seconds

    def watch(frame: FrameType, *_: Any) -> None:
        # Raised in a weak reference's callback or a closing generator, the exception would only be printed.
        in_sympy = frame.f_globals.get("__name__", "").startswith("sympy.")
        if in_sympy and not frame.f_code.co_flags & CO_GENERATOR and time.thread_time() > deadline:
            raise _OutOfTime

    previous = sys.gettrace()
    sys.settrace(watch)
    try:
        return work()
    except _OutOfTime:
        return None
    finally:
        sys.settrace(previous)
