"""JupyterLite: its settings, its build, and our script in its page."""

import json
from importlib.util import find_spec
from pathlib import Path

from scienza.classroom.site.programs import run_module
from scienza.errors import ModelError

KERNEL = "@jupyterlite/pyodide-kernel-extension"
SETTINGS = {
    "appName": "scienza",
    "exposeAppInBrowser": True,  # for page.js
    "litePluginSettings": {f"{KERNEL}:kernel": {"pyodideUrl": "./scienza/kernel.js"}},
    # In seconds. JupyterLab's own two minutes would lose a student's last edits at a reload.
    "settingsOverrides": {"@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 2}},
}
SCRIPT = '<script type="module" src="../scienza/page.js"></script>'


def check_installed() -> None:
    if not find_spec("jupyterlite_core"):
        raise ModelError(
            "Building a site needs JupyterLite. Use `python run.py site`, which installs it, or run "
            '`pip install "jupyterlite-core>=0.8.7,<0.9"`.'
        )


def build(work: Path, site: Path) -> None:
    """Make `site` from two folders in `work`: the students' `files`, and the wheels for the `page`."""
    options = {
        "apps": ["lab"],
        "contents": ["files"],
        "output_dir": str(site),
        "no_sourcemaps": True,
        # Only these two, and not whichever extensions the instructor has installed.
        "ignore_sys_prefix": True,
        "federated_extensions": sorted(map(str, (work / "page").iterdir())),
    }
    (work / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": options}))
    settings = {"jupyter-lite-schema-version": 0, "jupyter-config-data": SETTINGS}
    (work / "jupyter-lite.json").write_text(json.dumps(settings))
    run_module(["jupyterlite_core", "build"], work, "JupyterLite could not build the site.")
    page = site / "lab" / "index.html"
    page.write_bytes(page.read_bytes().replace(b"</head>", f"{SCRIPT}</head>".encode()))
