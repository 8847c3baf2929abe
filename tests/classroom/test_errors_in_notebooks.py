"""What a notebook shows of an error."""

import pytest

from scienza import ModelError

BEAM = """\
from scienza import Structure
s = Structure()
s.node("A", 0, 0); s.node("B", 4, 0); s.beam("A", "B")
"""


@pytest.fixture
def shown(shell, capsys):
    def run(*cells):
        for cell in (BEAM, *cells):
            result = shell.run_cell(cell, store_history=True)
        return capsys.readouterr().out.strip(), result.error_in_exec

    return run


def test_the_students_line_and_the_message_are_all(shown):
    text, error = shown('s.pin("A")\ns.force(\n    "b", fy=-1)')
    assert text == f'Line 2 of the cell:\n    s.force(\n        "b", fy=-1)\n\nModelError: {error}'


def test_a_subclass_raised_under_the_students_function_shows_both_lines(shown):
    text, error = shown("def solved(s):\n    return s.solve()", 's.pin("A"); s.force("B", fy=-1); solved(s)')
    assert text.splitlines() == [
        "Line 1 of the cell:",
        '    s.pin("A"); s.force("B", fy=-1); solved(s)',
        "                                     ^^^^^^^^^",
        "",
        "In solved(), line 2 of its cell:",
        "    return s.solve()",
        "",
        f"MechanismError: {error}",
    ]


def test_a_students_own_module_is_named(shown, tmp_path, monkeypatch):
    (tmp_path / "my_loads.py").write_text('def load(s):\n    s.force("b", fy=-1)\n')
    monkeypatch.syspath_prepend(tmp_path)
    text, _ = shown("import my_loads\nmy_loads.load(s)")
    assert 'In load(), line 2 of my_loads.py:\n    s.force("b", fy=-1)' in text


def test_other_exceptions_keep_their_tracebacks(shown):
    assert "Traceback" in shown("1 / 0")[0]


def test_the_users_own_handler_comes_first(shown, shell):
    shell.set_custom_exc((ModelError,), lambda *_, **__: print("mine"))
    assert shown('s.pin("b")')[0] == "mine"
