"""The `scienza` command. Each subcommand imports what it needs when it runs, so `--help` is quick."""

import argparse
import sys
from collections.abc import Collection
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from scienza.errors import ModelError
from scienza.streams import prepare_streams


def lab(arguments: list[str]) -> None:
    """Copy the lessons to a folder of your own and open JupyterLab there."""
    from scienza.classroom import lab, lessons

    parser = command_parser("lab", epilog="Any other flag goes to JupyterLab: --port 9999, --no-browser.")
    parser.add_argument("DIR", nargs="?", type=Path, help=f"default: {lessons.own_folder()}")
    options, flags = parse_with_flags(parser, arguments, lab.SWITCHES)
    lab.start(options.DIR or lessons.own_folder(), flags)


def lecture(arguments: list[str]) -> None:
    """Show a lesson on a projector: code hidden, sliders live."""
    from scienza.classroom import lecture, lessons

    parser = command_parser("lecture", epilog="Any other flag goes to Voila: --port 9999, --no-browser.")
    parser.add_argument("LESSON", nargs="?", default="", help="its number, part of its name, or a notebook")
    options, flags = parse_with_flags(parser, arguments, lecture.SWITCHES)
    lecture.start(lessons.find(options.LESSON), flags)


def sheet(arguments: list[str]) -> None:
    """Print a different problem for each student, with worked solutions and an answer key."""
    from scienza.classroom import sheets
    from scienza.classroom.exercises.bank import FAMILIES
    from scienza.classroom.sheets.students import MOST_STUDENTS

    parser = command_parser("sheet", epilog=f"The families are: {', '.join(FAMILIES)}.")
    parser.add_argument("FAMILY", help="a lesson's number or part of its name, or a .py file of exercises")
    who = parser.add_mutually_exclusive_group()
    who.add_argument("--students", type=int, default=30, help=f"how many, up to {MOST_STUDENTS} (30)")
    who.add_argument("--names", type=Path, metavar="FILE", help="the class list: plain text, CSV or xlsx")
    parser.add_argument("--seed", type=int, default=1, help="the same seed gives the same problems (1)")
    parser.add_argument("--out", type=Path, default="sheets", metavar="DIR", help="the folder (sheets)")
    parser.add_argument("--only", type=int, nargs="+", default=(), metavar="N", help="use these exercises")
    parser.add_argument("--title", default="", help="the heading of every sheet")
    parser.add_argument(
        "--decimal-comma",
        action=argparse.BooleanOptionalAction,
        help="write the key as an Italian spreadsheet expects it (default: as this computer's region does)",
    )
    parser.add_argument("--overwrite", action="store_true", help="replace sheets that are already in DIR")
    options = vars(parser.parse_args(arguments))
    if names := options.pop("names"):
        options["students"] = names
    sheets.sheet(options.pop("FAMILY"), **options)


def site(arguments: list[str]) -> None:
    """Build a web site in which students run the lessons with nothing to install."""
    from scienza.classroom import site

    parser = command_parser("site", epilog="Whoever has the site's address can read every file in it.")
    parser.add_argument("DIR", type=Path, help="a new or empty folder, or an earlier site to renew")
    parser.add_argument(
        "--add",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        metavar="PATH",
        help="notebooks, other files or folders of your own",
    )
    parser.add_argument(
        "--pyodide",
        type=Path,
        metavar="FOLDER",
        help="serve this copy of Pyodide (default: the official one, from its own host)",
    )
    options = parser.parse_args(arguments)
    site.build(options.DIR, options.add, options.pyodide)


# A subcommand is a function of its own arguments, and its docstring is its help.
COMMANDS = {"lab": lab, "lecture": lecture, "sheet": sheet, "site": site}


def command_parser(name: str, epilog: str) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(f"scienza {name}", description=COMMANDS[name].__doc__, epilog=epilog)


def parse_with_flags(
    parser: argparse.ArgumentParser, arguments: list[str], switches: Collection[str]
) -> tuple[argparse.Namespace, list[str]]:
    """Parse our own arguments, and return apart the flags that are meant for another program.

    argparse alone would take the 9999 of `--port 9999` for a folder. `switches` are flags that take no value.
    """
    ours: list[str] = []
    flags: list[str] = []
    is_value = False
    for word in arguments:
        is_flag = word.startswith("-") and word not in ("-h", "--help")
        (flags if is_flag or is_value else ours).append(word)
        is_value = is_flag and "=" not in word and word.lstrip("-") not in switches
    return parser.parse_args(ours), flags


def installed_version() -> str:
    try:
        return version("scienza")
    except PackageNotFoundError:
        return "(not installed)"


def main(arguments: list[str] | None = None) -> int:
    prepare_streams()
    arguments = sys.argv[1:] if arguments is None else arguments
    parser = argparse.ArgumentParser("scienza", description="A workbook for structural mechanics.")
    parser.add_argument("--version", action="version", version=f"scienza {installed_version()}")
    commands = parser.add_subparsers(dest="command", title="commands")
    for name, command in COMMANDS.items():
        commands.add_parser(name, help=command.__doc__)
    name = parser.parse_args(arguments[:1]).command
    if name is None:
        parser.print_help()
        return 0
    try:
        COMMANDS[name](arguments[1:])
    except (ModelError, OSError) as error:
        reason = str(error)
        if isinstance(error, OSError) and error.filename:
            reason = f"{error.filename}: {error.strerror}."
        print(f"scienza {name}: {reason}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
