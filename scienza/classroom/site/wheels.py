"""The wheels that a site serves itself: scienza, and the libraries that Pyodide does not have."""

import zipfile
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

from scienza.classroom.lessons import PACKAGE
from scienza.classroom.site import pyodide
from scienza.classroom.site.programs import run_module

# Exact versions, so that a site built next year is the one that was tested.
LIBRARIES = ["comm==0.2.3", "ipywidgets==8.1.9", "python-flint==0.9.0"]
# What runs in the page. These are not installed here, where JupyterLab would try to load them too.
EXTENSIONS = ["jupyterlab-widgets==3.0.17", "jupyterlite-pyodide-kernel==0.8.7"]


def download(folder: Path, requirements: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    target = [f"--python-version={pyodide.PYTHON}", f"--platform=pyemscripten_{pyodide.ABI}_wasm32"]
    pip = ["pip", "download", "--disable-pip-version-check", "--no-deps", "--only-binary=:all:"]
    failure = "pip could not fetch the libraries for the browser. It needs the internet for that."
    run_module([*pip, *target, *requirements], folder, failure)


def pack_scienza(folder: Path) -> Path:
    """A wheel of the code that is running, which may have come with no project to build one from."""
    files = {
        path.relative_to(PACKAGE.parent).as_posix(): path.read_bytes()
        for path in sorted(PACKAGE.rglob("*.py"))
    }
    # Changed code gets a new name, so that no browser goes on using the wheel in its cache.
    build = f"0{sha256(b''.join(files.values())).hexdigest()[:12]}"
    release = version("scienza")
    info = f"scienza-{release}.dist-info"
    files[f"{info}/METADATA"] = f"Metadata-Version: 2.1\nName: scienza\nVersion: {release}\n".encode()
    files[f"{info}/WHEEL"] = b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    files[f"{info}/RECORD"] = "".join(f"{name},,\n" for name in (*files, f"{info}/RECORD")).encode()
    wheel = folder / f"scienza-{release}-{build}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return wheel
