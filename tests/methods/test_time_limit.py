"""One limit of time for all that a call does, on any clock and in any thread."""

import itertools
import threading
import time
from contextlib import nullcontext

import pytest
import sympy as sp
from course import HALF, frame, line, semicircle

from scienza import ModelError, force_method, saviotti
from scienza.arithmetic import budget

L, P, q = sp.symbols("L P q", positive=True)


def arch():
    s = semicircle(L, pin="AB")
    s.force("C", fy=-P)
    return s


def test_a_browser_has_no_clock_for_a_thread(monkeypatch):
    monkeypatch.delattr(time, "thread_time")
    assert arch().solve().reaction("A").fx == P / sp.pi


def test_a_thread_is_not_held_to_the_deadline_of_another(monkeypatch):
    main, found = threading.current_thread(), []
    monkeypatch.setattr(time, "thread_time", lambda: 0.0 if threading.current_thread() is main else 1000.0)
    solution = arch().solve()
    with budget.timed():
        other = threading.Thread(target=lambda: found.append(solution.reaction("A").fx))
        other.start()
        other.join()
    assert found == [P / sp.pi]


def test_the_stages_of_a_call_share_one_limit(monkeypatch):
    ticks = itertools.count()
    monkeypatch.setattr(time, "thread_time", lambda: float(next(ticks)))
    monkeypatch.setattr(budget, "slowness", lambda: 1.0)
    monkeypatch.setattr(budget, "SECONDS", 10**9)
    force_method(arch())
    monkeypatch.setattr(budget, "SECONDS", next(ticks) - 3)
    with pytest.raises(ModelError, match="Give numbers"):
        force_method(arch())


@pytest.mark.parametrize(
    ("times_slower", "seconds", "is_refused"),
    [(0.5, 5, False), (1, 7, True), (4, 23, False), (4, 25, True), (1000, 61, True)],
)
def test_a_slower_machine_is_given_more_time_in_proportion(monkeypatch, times_slower, seconds, is_refused):
    # The clock is read twice at the start, once after the work, and then around the loop that is timed.
    after_loop = seconds + times_slower * budget.LOOP_SECONDS
    readings = itertools.chain([0, 0, seconds, seconds], itertools.repeat(after_loop))
    monkeypatch.setattr(time, "thread_time", lambda: next(readings))
    with budget.timed():
        budget.check_time()
        with pytest.raises(ModelError) if is_refused else nullcontext():
            budget.check_time()


@pytest.mark.parametrize("values", [{}, {"L": 2.0, "P": 3.0}])
def test_steps_that_run_out_of_time_stop_and_say_so(monkeypatch, values):
    worked = force_method(arch(), **values)
    monkeypatch.setattr(budget, "SECONDS", -1.0)
    assert "would take too long to write" in repr(worked)
    assert len(worked.steps) == 1


def test_forces_with_no_short_formula_are_not_written_out():
    s = frame({"A": (0, 0), "B": (10.3, 1.1)}, fix="AB", EI=2e4, GJ=1.3e4)
    s.parabola("A", "B", rise=2.7)
    s.load("AB", qz=-3.3)
    worked = force_method(s)
    assert "no short formula" in repr(worked)
    assert len(worked.to_markdown()) < 10_000
    assert worked.steps[-1].title.startswith("Check")


def test_three_symbolic_spans_keep_every_step_and_stay_short():
    s = line("ABCD", *sp.symbols("a b c", positive=True), fix="A", roller="BCD")
    s.load("AB", qy=-q)
    s.load("CD", qy=-q / 2)
    s.force("BC", fy=-P, at=HALF)
    worked = saviotti(s)
    assert len(worked.to_markdown()) < 20_000
    assert [step.title for step in worked.steps[-2:]] == ["Notable values", "Diagrams"]
