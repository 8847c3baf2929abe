"""The browser edition: a folder of static files, in which JupyterLite runs the lessons on Pyodide."""

import json
import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from scienza.classroom import lessons
from scienza.classroom.site import contents, lite, pyodide, wheels
from scienza.errors import ModelError

SCRIPTS = Path(__file__).parent / "scripts"
# In a site, this tells the scripts what to load and what to open. It also marks the folder as ours.
MANIFEST = Path("scienza", "site.json")


def build(folder: Path, added: Sequence[Path] = (), distribution: Path | None = None) -> None:
    """Make or renew the site in `folder`, which is not touched until the whole site is ready."""
    folder = folder.expanduser().resolve()
    sources = [path.expanduser().resolve() for path in added]
    _check_folder(folder, sources)
    if distribution:
        distribution = distribution.expanduser().resolve()
        pyodide.check(distribution, folder)
    lite.check_installed()
    with TemporaryDirectory() as temporary:
        work, site = Path(temporary, "work"), Path(temporary, "site")
        contents.gather(work / "files", sources)
        print("Fetching the libraries that Pyodide lacks.", flush=True)
        wheels.download(work / "wheels", wheels.LIBRARIES)
        wheels.download(work / "page", wheels.EXTENSIONS)
        print("Building the site.", flush=True)
        lite.build(work, site)
        _add_python(site, work / "wheels", distribution)
        _move(site, folder)
    print(f"The site is in {folder}. Put all of that folder on a web host, and give students its address.")
    print(f'To try it, run `python -m http.server -b 127.0.0.1 -d "{folder}"` and open http://127.0.0.1:8000')


def _check_folder(folder: Path, sources: Sequence[Path]) -> None:
    if folder.exists() and not folder.is_dir():
        raise ModelError(f"{folder} is a file. Name a folder for the site.")
    # A folder with only hidden files, such as a new clone with its .git, is as good as empty.
    is_used = folder.exists() and any(not path.name.startswith(".") for path in folder.iterdir())
    if is_used and not (folder / MANIFEST).is_file():
        raise ModelError(f"{folder} holds other files. Name a new or empty folder, or an earlier site.")
    for source in sources:
        if folder.is_relative_to(source) or source.is_relative_to(folder):
            raise ModelError(f"Keep {source} and the site apart: building a site again replaces its files.")


def _add_python(site: Path, downloaded: Path, distribution: Path | None) -> None:
    ours = site / MANIFEST.parent
    shutil.copytree(SCRIPTS, ours)
    libraries = [shutil.copy(wheel, ours) for wheel in sorted(downloaded.iterdir())]
    if distribution:
        shutil.copytree(distribution, site / "pyodide")
    manifest = {
        "pyodide": "../pyodide/" if distribution else pyodide.OFFICIAL,
        "packages": pyodide.PACKAGES,
        "wheels": [Path(wheel).name for wheel in (*libraries, wheels.pack_scienza(ours))],
        "first": next(iter(lessons.notebooks_in(lessons.ORIGINALS).values())).name,
    }
    (site / MANIFEST).write_text(json.dumps(manifest, indent=1), encoding="utf-8")


def _move(site: Path, folder: Path) -> None:
    """Replace what an earlier build made, and leave anything else, such as a host's own files."""
    folder.mkdir(parents=True, exist_ok=True)
    # The manifest goes first, so that a folder left half filled is known for a site.
    for new in sorted(site.iterdir(), key=lambda path: path.name != MANIFEST.parent.name):
        if (old := folder / new.name).is_dir():
            shutil.rmtree(old)
        shutil.move(new, old)
