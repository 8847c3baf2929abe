"""What holds for all the tests: their seed, last cells for each lesson, and no skipping under CI."""

import gc
import os
import pkgutil
from collections import defaultdict
from collections.abc import Generator
from importlib import import_module
from pathlib import Path

import hypothesis
import nbformat
import nbval.kernel
import pytest
from nbval.plugin import IPyNbCell, IPyNbFile

ROOT = Path(__file__).resolve().parent
IN_CI = os.environ.get("CI", "").lower() in ("true", "1")
LAST_CELLS = {
    "sliders": ("slider_sweep.py", "['sweep_every_panel']()"),
    "claims": ("lesson_claims.py", "['check_claims']({}, globals())"),
}

# The tests already fill every core, and idle BLAS threads spin. NumPy reads this when it is first imported.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Many tests write the same formulas, and sympy by itself remembers only a thousand.
os.environ.setdefault("SYMPY_CACHE_SIZE", "20000")

# nbval pretty-prints every message of a kernel, for a log that nobody reads.
nbval.kernel.pformat = repr

# sympy makes millions of small objects and few cycles, so the collector need seldom look for them.
gc.set_threshold(50_000)

# Nothing may hang on the machine's speed or on earlier runs.
hypothesis.settings.register_profile(
    "scienza", deadline=None, database=None, suppress_health_check=list(hypothesis.HealthCheck)
)
hypothesis.settings.load_profile("scienza")


def seed() -> int:
    """The seed of every random test. It is 0 unless one is given, so that a plain run never varies."""
    text = os.environ.get("SCIENZA_SEED") or "0"
    if not text.isdecimal():
        raise pytest.UsageError(f"SCIENZA_SEED must be a whole number, zero or more, not {text!r}.")
    return int(text)


def pytest_configure(config: pytest.Config) -> None:
    seed()  # refuse a bad one before any test is collected
    config.addinivalue_line("markers", "random: set on each test that follows SCIENZA_SEED")


def pytest_report_header() -> str:
    return f"random tests: SCIENZA_SEED={seed()}"


@pytest.fixture
def run_seed() -> int:
    """Where a random test that does not use Hypothesis starts from."""
    return seed()


@pytest.hookimpl(tryfirst=True)  # before `-m random` chooses
def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    tests = [item for item in items if isinstance(item, pytest.Function)]
    drawn = [test for test in tests if hasattr(test.function, "hypothesis")]
    for test in drawn:
        hypothesis.seed(f"{seed()} {test.originalname}")(test.function)
    for test in tests:
        if test in drawn or "run_seed" in test.fixturenames:
            test.add_marker("random")
    if drawn:
        import_the_whole_package()


def import_the_whole_package() -> None:
    """Hypothesis also draws the constants of the modules loaded so far, which must not hang on test order."""
    for module in pkgutil.walk_packages(import_module("scienza").__path__, "scienza."):
        import_module(module.name)
    gc.freeze()  # or each full collection walks all the tests, and its pause counts against a time limit


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(
    collector: pytest.Collector,
) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
    report = yield
    if isinstance(collector, IPyNbFile) and collector.path.parent == ROOT / "notebooks" and report.passed:
        collector.sanitize_patterns[r"base64,[^\"]*"] = "a picture"  # as nbval skips any other picture
        for name, (file, call) in LAST_CELLS.items():
            report.result.append(last_cell(collector, len(report.result), name, file, call))
    forbid_skipping(report)
    return report


def last_cell(lesson: IPyNbFile, number: int, name: str, file: str, call: str) -> IPyNbCell:
    """One more cell, so that the kernel which nbval has just checked serves for another test too."""
    path = str(ROOT / "tests" / "classroom" / file)
    source = f"__import__('runpy').run_path({path!r})" + call.format(repr(str(lesson.path)))
    # nbval compares the outputs only of a cell that has a count. This one must have none.
    cell = nbformat.v4.new_code_cell(source, execution_count=number + 1)
    options = defaultdict(bool, check=True)
    return IPyNbCell.from_parent(lesson, name=name, cell_num=number, cell=cell, options=options)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport() -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    forbid_skipping(report)
    return report


def forbid_skipping(report: pytest.CollectReport | pytest.TestReport) -> None:
    """CI installs all that the tests need, so a skip there would hide a check that never runs."""
    if IN_CI and report.skipped and isinstance(report.longrepr, tuple):
        *_, reason = report.longrepr
        report.outcome, report.longrepr = "failed", f"No test may be skipped when CI=true. {reason}"
