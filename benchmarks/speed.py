"""Time scienza beside its peers: `python run.py bench`, with --no-browser to leave the lessons out.

Each time is the median processor time of runs that alternate with the peer's, from building the model to
one answer, with sympy's cache emptied before each. The answers are compared first.
"""

import argparse
import gc
import math
import os
import platform
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

# Idle BLAS threads spin, which would count as processor time.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import problems
import sliders
import sympy as sp

missed: list[str] = []


def medians(runs: int, *works: Callable[[], Any], collect: bool = False) -> list[float]:
    times: list[list[float]] = [[] for _ in works]
    for _ in range(runs):
        for work, record in zip(works, times, strict=True):
            sp.core.cache.clear_cache()
            if collect:  # or one run pays for the heap that another left
                gc.collect()
            start = time.process_time()
            work()
            record.append(1000 * (time.process_time() - start))
    return [statistics.median(record) for record in times]


def report(name: str, measured: str, target: str, met: bool) -> None:
    print(f"| {name} | {measured} | {target} | {'met' if met else 'MISSED'} |", flush=True)
    if not met:
        missed.append(name)


def race(name: str, ours: Callable[[], Any], peer: Callable[[], Any], target: float, runs: int) -> None:
    first, second = ours(), peer()
    same = (
        math.isclose(first, second, rel_tol=1e-6)
        if isinstance(first, float)
        else sp.simplify(first - second) == 0
    )
    if not same:
        sys.exit(f"{name}: scienza gives {first} and its peer {second}.")
    mine, theirs = medians(runs, ours, peer)
    measured = f"{mine:.3g} ms against {theirs:.3g} ms: {theirs / mine:.1f} times faster"
    report(name, measured, f"{target:g} times", theirs >= target * mine)


def races() -> None:
    for spans in (1, 5):
        peer = partial(problems.beam_by_sympy, spans)
        race(
            f"symbolic beam, {spans} span{'s' * (spans > 1)}; sympy Beam",
            partial(problems.beam, spans),
            peer,
            3,
            11,
        )
    race(
        "symbolic fixed semicircle; integrate and solve",
        problems.semicircle,
        problems.semicircle_by_hand,
        5,
        11,
    )
    for name, size, target, runs in (("fixed portal", 1, 1, 201), ("frame of 10 by 10 bays", 10, 2, 11)):
        peer = partial(problems.frame_by_anastruct, size, size)
        race(f"numeric {name}; anaStruct", partial(problems.frame, size, size), peer, target, runs)
    move = sliders.panel_move()
    race("slider move in the kernel; interact", move, sliders.interact_move(), 8, 21)
    (cost,) = medians(51, move)
    report("slider move in the kernel", f"{cost:.3g} ms", "25 ms", cost <= 25)
    growth = sliders.memory_growth()
    report("memory after 1,000 slider moves", f"{growth:+.2f} MB", "1 MB", growth < 1)


def peak_megabytes(axial: float | None) -> float:
    """Of a whole new process that solves the frame, peers' imports included."""
    code = f"import problems, psutil; problems.frame(32, 31, {axial}); m = psutil.Process().memory_info()\n"
    if os.name == "nt":
        code += "print(m.peak_wset)"
    else:
        unit = 1 if sys.platform == "darwin" else 1024
        code += f"import resource; print(resource.getrusage(0).ru_maxrss * {unit})"
    return int(subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent)) / 1e6


def sizes(memory: dict[float | None, float]) -> None:
    for axial, label in ((problems.EA, "with EA"), (None, "without EA")):
        works = [partial(problems.frame, *size, axial) for size in ((10, 10), (32, 31), (100, 100))]
        small, middle, large = medians(5, *works, collect=True)
        measured = f"{middle:.0f} ms, {memory[axial]:.0f} MB"
        report(
            f"frame of 2,015 members {label}", measured, "1 s, 300 MB", middle < 1000 and memory[axial] < 300
        )
        measured = f"{middle / small:.1f} and {large / middle:.1f} times the time"
        name = f"210 to 2,015 to 20,100 members {label}"
        report(name, measured, "20 times", max(middle / small, large / middle) <= 20)
    for kind in problems.HARDER:
        (cost,) = medians(3, partial(problems.frame, 32, 31, kind=kind))
        report(f"frame of 2,015 members, {kind}", f"{cost:.0f} ms", "1 s", cost < 1000)
    for cells, limit, runs in ((12, 10, 51), (1000, 2000, 3)):
        (cost,) = medians(runs, partial(problems.torsion, cells))
        report(f"torsion of a section of {cells:,} cells", f"{cost:.3g} ms", f"{limit} ms", cost < limit)


def lessons() -> None:
    import browser

    for name, pairs, alone in browser.latencies():
        panels, circles = zip(*pairs, strict=True)
        worst = max(panel / circle for panel, circle in pairs)
        measured = (
            f"median {statistics.median(panels):.0f} ms, slowest {max(panels):.0f}; "
            f"circles {statistics.median(circles):.0f}, alone {alone:.0f}; at worst {worst:.1f} times"
        )
        report(f"slider move in {name}; a circle under each panel", measured, "2 times", worst <= 2)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-browser", action="store_true")
    in_browser = not parser.parse_args().no_browser
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| problem; peer | measured | target | |\n| --- | --- | --- | --- |")
    # A child process inherits its parent's peak, so these come before anything large.
    memory = {axial: peak_megabytes(axial) for axial in (problems.EA, None)}
    races()
    sizes(memory)
    if in_browser:
        lessons()
    sys.exit(f"Missed: {'; '.join(missed)}" if missed else 0)
