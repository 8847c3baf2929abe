"""The cell that conftest.py adds to each lesson: its variations run, and its prose states true numbers.

A number with a decimal point or three digits must be in the code or in an output, to its own rounding. Or the
metadata of its cell has {"checks": {"27.4": "an expression"}}, which is evaluated in the lesson's kernel.
"""

import ast
import contextlib
import html
import io
import json
import re
import sys
from pathlib import Path

_NUMBER = re.compile(
    r"(?<![\w.#])(\d+(?:(?:\\,| | )\d{3}(?!\d))*)(\.\d+)?(?:e([-+]?\d+)|\s*(?:\\times|×)\s*10\^[{(]?(-?\d+))?"
)


def numbers_in(text):
    """Each as it is written, with its value and the size of its last digit."""
    for match in _NUMBER.finditer(text.replace("−", "-").replace("_000", "000")):
        whole, decimals = re.sub(r"\D", "", match[1]), match[2] or ""
        tens = 10.0 ** int(match[3] or match[4] or 0)
        last = (
            10.0 ** (1 - len(decimals))
            if decimals
            else 10.0 ** min(len(whole) - len(whole.rstrip("0")), max(len(whole) - 2, 0))
        )
        yield whole + decimals, float(whole + decimals) * tens, last * tens


def _prose_of(cell):
    source = "".join(cell["source"])
    is_prose = cell["cell_type"] == "markdown" or source.startswith("predict(")
    return re.sub(r"(?s)```.*?```|\]\([^)]*\)", " ", source) if is_prose else ""


def _evidence_in(cell):
    if cell["cell_type"] != "code" or _prose_of(cell):
        return ""
    texts = [cell["source"]]
    for output in cell["outputs"]:
        texts += [
            output.get("text", ""),
            *(output.get("data", {}).get(f"text/{kind}", "") for kind in ("plain", "latex", "markdown")),
        ]
    return html.unescape(re.sub(r"base64,[^\"]*", "", " ; ".join(map("".join, texts))))


def unproved(cells, names):
    """The numbers of the prose that nothing bears out."""
    evidence = {value for cell in cells for _, value, _ in numbers_in(_evidence_in(cell))}
    for number, cell in enumerate(cells):
        checks = cell["metadata"].get("checks", {})
        for written, value, last in numbers_in(_prose_of(cell)):
            if written in checks:
                found = [abs(float(eval(checks[written], dict(names))))]
            elif "." in written or len(written.strip("0")) >= 3:
                found = evidence
            else:
                continue
            if not any(abs(x - value) <= 0.51 * last for x in found):
                yield f"cell {number}: {written}" + (f" is {found[0]:.6g}" if written in checks else "")


def check_claims(path, names):
    cells = json.loads(Path(path).read_text(encoding="utf-8"))["cells"]
    with contextlib.redirect_stdout(io.StringIO()):
        missing = list(unproved(cells, names))
    assert not missing, f"No output or check bears out these numbers: {missing}"
    for cell in cells:
        for code in re.findall(r"(?s)```python\n(.*?)```", "".join(cell["source"])):
            _run(code, dict(names))
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")  # or a variation's plot would be this cell's output


def _run(code, names):
    """As a notebook would, but for the picture."""
    *before, last = ast.parse(code).body
    exec(compile(ast.Module(before, []), "a variation", "exec"), names)
    if isinstance(last, ast.Expr):
        repr(eval(ast.unparse(last), names))
    else:
        exec(ast.unparse(last), names)
