"""Start JupyterLab on the user's own copy of the lessons."""

import os
from importlib.metadata import version
from pathlib import Path

from jupyterlab.labapp import LabApp
from traitlets.config import Config

from scienza.classroom import lessons
from scienza.classroom.saving import before_save
from scienza.errors import ModelError

SWITCHES = {*LabApp.flags, "help-all", "version"}


def start(folder: Path, flags: list[str]) -> None:
    """Copy the missing lessons to `folder` and serve it until the user stops JupyterLab."""
    if version("ipywidgets").startswith("7."):  # it is allowed only for the sake of Colab
        raise ModelError(
            "JupyterLab cannot show the sliders of ipywidgets 7. Run `pip install -U ipywidgets`."
        )
    folder = folder.expanduser().resolve()
    copied = lessons.copy_to(folder)
    print(f"Your lessons are in {folder}" + (f" ({len(copied)} new)." if copied else "."), flush=True)
    if changed := lessons.changed_in(folder):
        print(f"These differ from the originals and are kept as they are: {', '.join(changed)}.")
        print("To get the original of one, rename your copy and start again.", flush=True)

    # Flags and the user's own Jupyter configuration override these.
    config = Config()
    config.ServerApp.root_dir = str(folder)
    config.ServerApp.allow_root = True  # in a container there is often no other user
    first = next(iter(lessons.notebooks_in(lessons.ORIGINALS).values()), None)
    if first and folder / first.name in copied:
        config.LabApp.default_url = f"/lab/tree/{first.name}"
    # The kernel must be this Python, which has scienza, whatever other kernels the user has registered.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    server = LabApp.initialize_server(flags, config=config)
    # The pre_save_hook of the configuration holds one function, and is left to the user's own.
    server.contents_manager.register_pre_save_hook(before_save)
    server.start()
