"""Run notebooks and save them in the form that is committed, with outputs and nothing that varies by run."""

import argparse
import sys
import time
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from scienza.classroom.saving import drop_widgets

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def execute(notebook: nbformat.NotebookNode, folder: Path) -> None:
    # With no kernel folders to search, the only kernel is this interpreter's.
    kernel = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook, kernel, timeout=600, record_timing=False, coalesce_streams=True, store_widget_state=False
    )
    client.execute(cwd=str(folder), cleanup_kc=True)


def tidy(notebook: nbformat.NotebookNode) -> None:
    drop_widgets(notebook)
    notebook.metadata.update(nbformat.from_dict(METADATA))
    notebook.nbformat_minor = 5
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number:03}"
        for key in ("execution", "collapsed", "scrolled", "trusted"):
            cell.metadata.pop(key, None)
        if cell.cell_type == "code" and cell.source.startswith("predict("):  # its code holds the answer
            cell.metadata["jupyter"] = {"source_hidden": True}


def refresh(path: Path) -> bool:
    """Run one notebook and save it. One that fails is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    start = time.perf_counter()
    try:
        execute(notebook, path.resolve().parent)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        print(f"{path.name}: FAILED, not saved\n{error}", file=sys.stderr)
        return False
    seconds = time.perf_counter() - start
    tidy(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    print(f"{path.name}: {seconds:.1f} s, {path.stat().st_size / 1000:.0f} kB", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: every lesson")
    paths = parser.parse_args().notebooks or sorted(NOTEBOOKS.glob("*.ipynb"))
    if missing := [str(path) for path in paths if not path.is_file()]:
        parser.error(f"no such notebook: {', '.join(missing)}")
    failed = [path for path in paths if not refresh(path)]
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
