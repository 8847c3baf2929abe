"""Whatever a release offered keeps working. Names and optional arguments may be added, and words changed."""

import inspect
import subprocess
import sys
from collections import Counter
from importlib import import_module

import pytest
import release
from release import read

import scienza

NAMES, FLAGS, PROBLEMS, KEYS = map(read, ("names", "flags", "problems", "keys"))
Parameter = inspect.Parameter
BY_POSITION = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
BY_NAME = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)
ANY_NUMBER = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def parameters_in(signature):
    function = eval(f"lambda {signature[1:-1]}: None")  # noqa: S307 (the text is our own)
    return list(inspect.signature(function).parameters.values())


def breaks(old, new):
    """The ways in which a call that fits the signature `old` could fail, or mean something else, on `new`."""
    old, new = parameters_in(old), parameters_in(new)
    by_position = dict(enumerate(each for each in new if each.kind in BY_POSITION))
    by_name = {each.name: each for each in new if each.kind in BY_NAME}
    found, heirs = [], []
    for index, was in enumerate(old):
        if was.kind in ANY_NUMBER:
            heir = next((each for each in new if each.kind is was.kind), None)
        else:
            heir = by_name.get(was.name) if was.kind in BY_NAME else by_position.get(index)
        heirs.append(heir)
        if heir is None:
            found.append(f"{was.name} is gone")
        elif was.kind in BY_POSITION and heir is not by_position.get(index):
            found.append(f"{was.name} has moved")
        elif was.kind is Parameter.POSITIONAL_ONLY and heir.kind in BY_NAME and takes_symbols(old):
            found.append(f"{heir.name} can no longer name a symbol")
        # A default may become a marker for "not given", which reads None.
        elif was.default is not was.empty and heir.default not in (was.default, None):
            found.append(f"{was.name} has another default")
    added = [each for each in new if each not in heirs and each.kind not in ANY_NUMBER]
    return found + [f"{each.name} is new and required" for each in added if each.default is each.empty]


def takes_symbols(parameters):
    return any(each.kind is Parameter.VAR_KEYWORD for each in parameters)


@pytest.mark.parametrize(
    ("new", "found"),
    [
        ("(model, /, a, b=None, c=0, *, d=1, **symbols)", []),
        ("(s, /, a, c=1, **values)", ["b is gone"]),
        ("(s, /, a, c=0, b=1, **values)", ["b has moved"]),
        ("(s, /, a, *, b=1, **values)", ["b has moved"]),
        ("(s, /, a, b=2, **values)", ["b has another default"]),
        ("(s, /, a, b, **values)", ["b has another default"]),
        ("(s, /, a, b=1, *, c, **values)", ["c is new and required"]),
        ("(s, /, a, b=1)", ["values is gone"]),
        ("(s, a, b=1, **values)", ["s can no longer name a symbol"]),
    ],
)
def test_a_signature_may_grow_and_do_nothing_else(new, found):
    assert breaks("(s, /, a, b=1, **values)", new) == found


@pytest.mark.parametrize("expression", NAMES)
def test_names_and_signatures(expression):
    thing, offer = release.held(expression), NAMES[expression]
    names = [*offer.get("attributes", ()), *offer.get("calls", ())]
    assert [name for name in names if not hasattr(thing, name)] == []
    if inspect.ismodule(thing):
        assert set(names) <= set(thing.__all__)
    for name, signature in offer.get("calls", {}).items():
        assert breaks(signature, release.signature_text(getattr(thing, name))) == [], name
    if "unpacks as" in offer:
        assert list(thing) == [getattr(thing, name) for name in offer["unpacks as"]]
    if "views" in offer:
        assert set(offer["views"]) <= set(thing.view.options)


def test_errors_are_caught_as_before():
    assert issubclass(scienza.ModelError, ValueError)
    assert issubclass(scienza.MechanismError, scienza.ModelError)
    assert issubclass(scienza.AccuracyWarning, UserWarning)
    # The one module that the manual names, in a traceback.
    for name in ("ModelError", "MechanismError", "AccuracyWarning"):
        assert getattr(import_module("scienza.errors"), name) is getattr(scienza, name)


@pytest.mark.parametrize("command", FLAGS)
def test_commands_and_flags(command):
    assert set(FLAGS[command]) <= set(release.flags_of(command))


def test_commands_of_the_run_script():
    script = release.HERE.parents[1] / "run.py"
    usage = subprocess.run([sys.executable, script, "--help"], capture_output=True, text=True, check=True)
    for command in ("lab", "lecture", "sheet", "test", "lint", "bench", "refresh"):
        assert f"python run.py {command} " in usage.stdout


@pytest.mark.parametrize("case", PROBLEMS)
def test_a_seed_gives_the_same_problem(case):
    family, number, seed = case.split()
    problem = release.problem(family, int(number), int(seed))
    assert problem["values"] == pytest.approx(PROBLEMS[case]["values"], rel=1e-9, abs=0)
    assert problem["answers"] == pytest.approx(PROBLEMS[case]["answers"], rel=1e-7, abs=1e-14)


@pytest.mark.parametrize(("number", "family"), list(enumerate(release.FAMILIES)))
def test_a_family_keeps_its_number(number, family):
    problem = release.problem(number, 1, 0)
    assert problem["answers"] == pytest.approx(PROBLEMS[f"{family} 1 0"]["answers"], rel=1e-7, abs=1e-14)


def as_compared(answer):
    """A number of the key, which has six digits, or the characters of a formula in any order."""
    try:
        return float(answer)
    except ValueError:
        return Counter(answer.replace(" ", "").replace("+", ""))


@pytest.mark.parametrize("family", KEYS)
def test_a_seed_deals_the_same_sheets(family, tmp_path):
    rows = release.answer_key(family, tmp_path)
    assert {"problems.pdf", "solutions.pdf"} <= {path.name for path in tmp_path.iterdir()}
    for (*place, answer, unit), (*old_place, old_answer, old_unit) in zip(rows, KEYS[family], strict=True):
        expected = as_compared(old_answer)
        if isinstance(expected, float):
            expected = pytest.approx(expected, rel=2e-5, abs=1e-14)
        assert (place, as_compared(answer), unit) == (old_place, expected, old_unit)


def test_a_new_process_finds_every_name_in_the_namespace_of_the_package():
    program = "import scienza; print(sorted(set(scienza.__all__) - set(vars(scienza))))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"
