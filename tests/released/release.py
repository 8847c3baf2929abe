"""What a release offers, read by public names alone, and the command that records it.

    PYTHONPATH=FOLDER_OF_THE_RELEASE python tests/released/release.py

Record only at a release, and only while the tests beside this file pass: the records are the promise.
"""

import contextlib
import csv
import inspect
import io
import json
import re
import runpy
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import ipywidgets
import sympy as sp

import scienza

HERE = Path(__file__).resolve().parent

# Each family, in the order of its number, with how many exercises it has.
FAMILIES = {
    "start-here": 3,
    "statics": 4,
    "saviotti": 4,
    "displacements": 3,
    "out-of-plane": 3,
    "arches": 4,
    "closed-rings": 4,
    "portals": 3,
    "open-sections": 4,
    "closed-sections": 4,
}
SEEDS = (0, 1, 20261224)
COMMANDS = ("", "lab", "lecture", "sheet")

# One of each thing that a user can hold, as an expression in the names of `namespace`.
OBJECTS = (
    "scienza",
    "profiles",
    "beam",
    "beam.classify()",
    "beam.solve()",
    "beam.solve().reaction('A')",
    "beam.solve().displacement('B')",
    "beam.solve().forces('AB')",
    "beam.solve().extremes('M')",
    "beam.solve().extremes('M').max",
    "equilibrium(beam)",
    "equilibrium(beam).step(1)",
    "equilibrium(beam).steps[0]",
    "equilibrium(cantilever).reaction('A')",
    "saviotti(beam)",
    "saviotti(beam).spans[0]",
    "notable_values({'propped': beam})",
    "composition(beam, 'B')",
    "composition(beam, 'B').shares['M']",
    "composition(beam, 'B').contributions['AB']",
    "composition(beam, 'B').slices(2)",
    "force_method(beam)",
    "force_method(beam).reaction('A')",
    "force_method(beam).forces('AB')",
    "force_method(arch, 'elastic center').elastic_center",
    "influence_line(beam, ('B', 'fy'), ['AB'])",
    "box",
    "box.cells[0]",
    "box.torsion(1, 1)",
    "box.torsion(1, 1).warping_parts('A')",
    "channel.shear(0, 1)",
    "table",
    "table.torsion(1, 1)",
    "open_torsion(channel, 1, 1)",
    "bredt(box, 1, 1)",
    "flow_equations(boxes, 1, 1)",
    "reduced_system(boxes, 1, 1)",
    "maceri(boxes, 1, 1)",
    "sectorial_areas(channel, 1, 1)",
    "jourawski(channel, 0, 1)",
    "check('1', 1)",
    "sign_conventions()",
    "explore(symbolic, L=(1, 2), q=1)",
    "explore(channel, Mt=(1, 2))",
    "explore(influence_line(beam, ('B', 'fy'), ['AB']))",
    "Question('Find it.', abs)",
    "Exercise(beam, [('B', 'fy')])",
    "Exercise(beam, [('B', 'fy')]).variant()",
    "Exercise(beam, [('B', 'fy')]).variant().solution()",
    "Exercise(beam, [('B', 'fy')]).variant().picture()",
    "Exercise(box, ['J']).variant()",
    "exercise('start-here')",
)
# How a picture is put together is the drawing code's own business.
INTERNAL = {"aligned", "blocks", "bundle", "columns", "page", "scenes"}


def cantilever(length, load):
    beam = scienza.Structure(EI=1)
    beam.node("A", 0, 0)
    beam.node("B", length, 0)
    beam.beam("A", "B")
    beam.fix("A")
    beam.load("AB", qy=-load)
    return beam


def propped_cantilever(length, load):
    beam = cantilever(length, load)
    beam.roller("B")
    return beam


def fixed_arch():
    arch = scienza.Structure(EI=1)
    arch.node("A", -1, 0)
    arch.node("B", 1, 0)
    arch.arc("A", "B", center=(0, 0))
    arch.fix("A")
    arch.fix("B")
    arch.force("AB", fy=-1.0, at=0.5)
    return arch


def namespace():
    return {name: getattr(scienza, name) for name in scienza.__all__} | {
        "scienza": scienza,
        "cantilever": cantilever(4, 3),
        "beam": propped_cantilever(4, 3),
        "symbolic": propped_cantilever(*sp.symbols("L q", positive=True)),
        "arch": fixed_arch(),
        "channel": scienza.profiles.channel(80, 200, 4),
        "box": scienza.profiles.box(80, 200, 4),
        "boxes": scienza.profiles.multicell_box(3, 20, 20, 1),
        "table": scienza.CellTable(walls={"1": (1, 80)}, cells={"I": (400, ["1"])}),
    }


def held(expression):
    return eval(expression, namespace())  # noqa: S307 (the text is our own)


def public_names(thing):
    """Its own public names, without those that every widget or tuple has."""
    if inspect.ismodule(thing):
        return sorted(thing.__all__)
    inherited = dir(ipywidgets.VBox()) if isinstance(thing, ipywidgets.Widget) else dir(())
    return sorted(name for name in {*dir(thing)} - {*inherited} - INTERNAL if not name.startswith("_"))


def is_call(value):
    is_exception = inspect.isclass(value) and issubclass(value, BaseException)
    is_method = inspect.isfunction(value) or inspect.ismethod(value)
    return is_method or (inspect.isclass(value) and not is_exception)


def is_plain(default):
    return isinstance(default, int | float | str | tuple)


def signature_text(function):
    """The signature as Python writes it, without annotations. A default that is no plain value reads None."""
    parameters = []
    for each in inspect.signature(function).parameters.values():
        default = each.default if each.default is each.empty or is_plain(each.default) else None
        parameters.append(inspect.Parameter(each.name, each.kind, default=default))
    return str(inspect.Signature(parameters))


def offered_by(thing):
    """Its attributes, its calls with their signatures, and what else a user's code may lean on."""
    values = {name: getattr(thing, name) for name in public_names(thing)}
    offer = {
        "attributes": [name for name, value in values.items() if not is_call(value)],
        "calls": {name: signature_text(value) for name, value in values.items() if is_call(value)},
        "unpacks as": list(thing._fields) if isinstance(thing, tuple) else [],
        "views": list(thing.view.options) if "view" in values else [],
    }
    return {kind: names for kind, names in offer.items() if names}


def scienza_command(*arguments):
    """Run `python -m scienza` in this process, and return what it prints."""
    with patch.object(sys, "argv", ["scienza", *arguments]), contextlib.redirect_stdout(io.StringIO()) as out:
        try:
            runpy.run_module("scienza", run_name="__main__")
        except SystemExit as stop:
            assert not stop.code, f"scienza {' '.join(arguments)} failed"
    return out.getvalue()


def flags_of(command):
    return sorted(set(re.findall(r"--[a-z][a-z-]*[a-z]", scienza_command(*command.split(), "--help"))))


def problem(family, number, seed):
    variant = scienza.exercise(family, number, seed).variant
    return {
        "values": {name: sample(value) for name, value in variant.values.items()},
        "answers": [sample(answer) for answer in variant.answers],
    }


def sample(value):
    """A number; for a formula, its value where each symbol is a number made from its name."""
    value = sp.S(value)
    numbers = {each: 1 + sum(each.name.encode()) % 97 / 97 for each in value.free_symbols}
    return float(f"{float(value.subs(numbers)):.12g}")


def answer_key(family, folder):
    """The sheet, question, answer and unit of each row, in a class that takes exercise 1 twice."""
    students = FAMILIES[family] + 1
    only = range(1, FAMILIES[family] + 1)  # so that a family may gain exercises
    options = ["--students", students, "--seed", 7, "--out", folder, "--no-decimal-comma", "--only", *only]
    scienza_command("sheet", family, *map(str, options))
    with Path(folder, "key.csv").open(encoding="utf-8-sig", newline="") as file:
        return [
            [row[name] for name in ("sheet", "question", "answer", "unit")] for row in csv.DictReader(file)
        ]


def write(name, records):
    """A line for each record, so that a change can be read in a diff."""
    lines = [f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in records.items()]
    (HERE / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def read(name):
    return json.loads((HERE / f"{name}.json").read_text(encoding="utf-8"))


def record():
    write("names", {expression: offered_by(held(expression)) for expression in OBJECTS})
    write("flags", {command: flags_of(command) for command in COMMANDS})
    problems = {}
    for family, count in FAMILIES.items():
        for number in range(1, count + 1):
            problems |= {f"{family} {number} {seed}": problem(family, number, seed) for seed in SEEDS}
    write("problems", problems)
    keys = {}
    for family in FAMILIES:
        with TemporaryDirectory() as folder:
            keys[family] = answer_key(family, folder)
    write("keys", keys)


if __name__ == "__main__":
    record()
