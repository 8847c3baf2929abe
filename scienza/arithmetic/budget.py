"""Limits on exact work, so that a problem too large for symbols says so instead of hanging."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from inspect import CO_GENERATOR
from types import FrameType
from typing import Any, TypeVar

from scienza.errors import ModelError

SECONDS = 6.0  # on a machine that runs the loop of `slowness` in LOOP_SECONDS
LOOP_SECONDS = 0.03
SLOWEST = 10.0
MOST_TERMS = 6000
MOST_PRODUCTS = 3_000_000

T = TypeVar("T")


class TooLargeError(ModelError):
    """Exact work that would pass a limit of time or of size."""

    def __init__(
        self,
        message: str = "This problem is too large to solve exactly. Give numbers with a decimal point, "
        "as in solve(L=4.0, EI=2e4), and it is solved in floating point.",
    ) -> None:
        super().__init__(message)


class TooLongError(Exception):
    """A formula that nobody could read."""


class _Call(threading.local):
    """Each thread has a clock of its own, and so a deadline of its own."""

    is_timed = False
    is_extended = False
    deadline: float | None = None


_call = _Call()


def _clock() -> float:
    """This thread's processor time; in a browser, which does not count it, the time on the wall."""
    return time.thread_time() if hasattr(time, "thread_time") else time.perf_counter()


@contextmanager
def timed() -> Iterator[None]:
    """Limit the time of one call of a user's. Nested uses share the outermost deadline."""
    outer, _call.is_timed = _call.is_timed, True
    try:
        yield
    finally:
        _call.is_timed = outer
        if not outer:
            _call.deadline, _call.is_extended = None, False


def _is_late() -> bool:
    """The clock starts when it is first looked at, so that loading a library is not counted."""
    if _call.is_timed and _call.deadline is None:
        _call.deadline = _clock() + SECONDS
    if _call.deadline is None or _clock() <= _call.deadline:
        return False
    if not _call.is_extended:
        _call.deadline += SECONDS * (slowness() - 1)
        _call.is_extended = True
    return _clock() > _call.deadline


def slowness() -> float:
    """How many times more time this machine is given, so that a slow one solves what a fast one does."""
    start = _clock()
    for number in range(50_000):
        sorted({number: 0, -number: 1}, key=abs)
    return min(max((_clock() - start) / LOOP_SECONDS, 1.0), SLOWEST)


def check_time() -> None:
    if _is_late():
        raise TooLargeError


def check_size(terms: int = 0, products: int = 0) -> None:
    """Refuse a polynomial with too many terms, or an operation with too many products, or one too late."""
    if terms > MOST_TERMS or products > MOST_PRODUCTS:
        raise TooLargeError
    check_time()


class _GivenUp(BaseException):
    """Not an Exception, which sympy would catch and carry on."""


def within(calls: int, work: Callable[[], T]) -> T | None:
    """The result of some work in sympy, or None if it takes more than so many calls of its functions.

    Calls are counted, and not seconds, so that a slow machine gives up on the same work as a fast one.
    """
    made = 0

    def watch(frame: FrameType, *_: Any) -> None:
        nonlocal made
        # Raised in a weak reference's callback or a closing generator, the exception would only be printed.
        in_sympy = frame.f_globals.get("__name__", "").startswith("sympy.")
        if in_sympy and not frame.f_code.co_flags & CO_GENERATOR:
            made += 1
            if made > calls or (made % 1000 == 0 and _is_late()):
                raise _GivenUp

    previous = sys.gettrace()
    sys.settrace(watch)
    try:
        return work()
    except _GivenUp:
        check_time()
        return None
    finally:
        sys.settrace(previous)
