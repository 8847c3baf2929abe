"""Start JupyterLab on the user's own copy of the lessons."""

import os
import warnings
from pathlib import Path

from jupyterlab.labapp import LabApp
from traitlets.config import Config

from scienza.classroom import lessons
from scienza.classroom.saving import before_save

SWITCHES = {*LabApp.flags, "help-all", "version"}


def start(folder: Path, flags: list[str]) -> None:
    """Copy the missing lessons to `folder` and serve it until the user stops JupyterLab."""
    folder = folder.expanduser().resolve()
    copied = lessons.copy_to(folder)
    print(f"Your lessons are in {folder}" + (f" ({len(copied)} new)." if copied else "."), flush=True)
    if changed := lessons.changed_in(folder):
        print(f"These differ from the originals and are kept as they are: {', '.join(changed)}.")
        print("To get the original of one, rename your copy and start again.", flush=True)

    # Flags and the user's own Jupyter configuration override these.
    config = Config()
    config.ServerApp.root_dir = str(folder)
    config.ContentsManager.pre_save_hook = before_save
    config.ServerApp.allow_root = True  # in a container there is often no other user
    first = next(iter(lessons.notebooks_in(lessons.ORIGINALS).values()), None)
    if first and folder / first.name in copied:
        config.LabApp.default_url = f"/lab/tree/{first.name}"
    # The kernel must be this Python, which has scienza, whatever other kernels the user has registered.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    # Jupyter reads its configuration twice, and would warn that the hook replaces itself.
    warnings.filterwarnings("ignore", r"Overriding existing pre_save_hook \(before_save\)")
    LabApp.initialize_server(flags, config=config).start()
