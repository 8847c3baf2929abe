"""Show a notebook as slides: code hidden, sliders live, on this computer only.

Voilà runs the notebook, and the scripts in `lecture_page/` cut its page into slides.
"""

import os
from pathlib import Path

from voila.app import Voila

from scienza.errors import ModelError

SWITCHES = {*Voila.flags, "help-all"}
LOOPBACK = ("localhost", "127.0.0.1", "::1")
TEMPLATE = Path(__file__).resolve().parent / "lecture_page"


def start(notebook: Path, flags: list[str]) -> None:
    """Serve `notebook` until the user presses Ctrl+C. The file is only read."""
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    voila = Voila()
    # A lesson that fails must say why, not leave a gap in front of the class.
    voila.initialize([str(notebook), "--show_tracebacks=True", *flags])
    if voila.ip not in LOOPBACK or voila.config.get("ip", "localhost") not in LOOPBACK:
        raise ModelError("A lecture is served to this computer only. Leave out the address (ip).")
    voila.template_paths = [str(TEMPLATE), *voila.template_paths]
    voila.tornado_settings = {"allow_remote_access": False}  # answer to no other host name
    keys = "In the browser, the arrow keys turn the slides and F11 fills the screen."
    print(f"Showing {notebook}\n{keys} Ctrl+C here ends it.", flush=True)
    voila.start()
