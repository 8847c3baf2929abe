"""The other programs that a build runs."""

import subprocess
import sys
from pathlib import Path

from scienza.errors import ModelError


def run_module(arguments: list[str], folder: Path, failure: str) -> None:
    """Run `python -m` in silence. If it fails, say `failure` and the end of what it printed."""
    done = subprocess.run(
        [sys.executable, "-m", *arguments],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )
    if done.returncode:
        raise ModelError("\n".join([failure, *done.stdout.strip().splitlines()[-8:]]))
