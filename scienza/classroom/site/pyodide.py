"""Pyodide, the Python that runs in a browser: the official one, or a copy in a folder."""

import json
from pathlib import Path

from scienza.errors import ModelError

VERSION = "314.0.8"
OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
# A compiled wheel works only on the Python and the binary interface that it was made for.
PYTHON, ABI = "3.14", "2026_0"
# The last three are what JupyterLite's kernel would otherwise fetch afterwards, one by one.
PACKAGES = ["matplotlib", "numpy", "pillow", "sympy", "ipython", "jedi", "micropip"]


def check(distribution: Path, site: Path) -> None:
    """Refuse a folder with which the site would build, and then not start."""
    try:
        lock = json.loads((distribution / "pyodide-lock.json").read_bytes())
        abi, packages = lock["info"]["abi_version"], lock["packages"]
        files = {name: package["file_name"] for name, package in packages.items()}
    except (OSError, ValueError, KeyError, TypeError):
        raise ModelError(
            f"{distribution} is not a Pyodide distribution. Unpack one, and name the folder that holds "
            "pyodide-lock.json."
        ) from None
    if abi != ABI:
        raise ModelError(f"{distribution} holds another version of Pyodide. Use version {VERSION}.")
    needed = {"pyodide.mjs": "pyodide.mjs"} | {name: files.get(name, name) for name in PACKAGES}
    if missing := [name for name, file in needed.items() if not (distribution / file).is_file()]:
        raise ModelError(f"{distribution} lacks {', '.join(missing)}. Use a full distribution of Pyodide.")
    if site.is_relative_to(distribution):
        raise ModelError(f"The site cannot be inside {distribution}, which is copied into it.")
