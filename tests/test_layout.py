"""What docs/architecture.md promises of the source, beyond what import-linter, ruff and mypy check."""

import ast
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

import scienza

PACKAGE = Path(scienza.__file__).parent


@cache
def source(path):
    return path.read_text(encoding="utf-8")


def nodes(*folders, holding=""):
    """Those of the files that hold a certain text, each with its place. Docstrings are left out."""
    for path in sorted(path for folder in folders for path in (PACKAGE / folder).rglob("*.py")):
        docstrings = set()
        for node in ast.walk(ast.parse(source(path))) if holding in source(path) else ():
            if isinstance(node, ast.Expr):
                docstrings.add(node.value)
            if not (isinstance(node, ast.Constant) and node in docstrings):
                yield f"{path.name}:{getattr(node, 'lineno', 0)}", node


def is_a(node, kind):
    return isinstance(node, ast.Constant) and isinstance(node.value, kind)


IMPURITIES = {
    "a sentence": lambda node: is_a(node, str) and len(node.value.split()) > 3,
    "a tolerance": lambda node: is_a(node, float) and 0 < abs(node.value) < 0.01,
    "a test of exact": lambda node: isinstance(node, ast.Attribute) and node.attr == "exact",
}


@pytest.mark.parametrize("impurity", IMPURITIES)
def test_the_core_is_only_mechanics(impurity):
    assert [place for place, node in nodes("mechanics", "sections") if IMPURITIES[impurity](node)] == []


def test_the_sentences_of_the_steps_are_whole_templates():
    def is_glued(node):
        name = getattr(node.func, "attr", getattr(node.func, "id", ""))
        return name in ("say", "sentence") and isinstance(node.args[0], ast.BinOp | ast.JoinedStr)

    assert [place for place, node in nodes("steps") if isinstance(node, ast.Call) and is_glued(node)] == []


def test_no_two_classes_share_a_name():
    names = Counter(node.name for _, node in nodes("", holding="class ") if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_no_module_is_imported_by_a_string():
    by_string = ("import_module", "__import__")
    files = [path for path in PACKAGE.rglob("*.py") if any(name in source(path) for name in by_string)]
    assert files == [PACKAGE / "__init__.py"]


def test_each_exported_name_loads_what_type_checkers_are_told():
    told = {
        alias.name: node.module
        for node in ast.walk(ast.parse(source(PACKAGE / "__init__.py")))
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    }
    for name in scienza.__all__:
        assert getattr(scienza, name) is getattr(__import__(told[name], fromlist=[name]), name)
