"""Check the lessons against their saved outputs, with every float's last bits and the hash seed changed."""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# IPython runs this as each kernel starts. It would carry on after an error, and test nothing.
STARTUP = """
try:
    __import__("runpy").run_path({module!r})["perturbed"]({seed})
except BaseException:
    __import__("traceback").print_exc(file=__import__("sys").__stderr__)
    __import__("os")._exit(1)
"""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to pytest.")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="default: a new one")
    parser.add_argument("--lessons", nargs="+", default=[str(ROOT / "notebooks")], help="default: all")
    options, for_pytest = parser.parse_known_args()
    print(f"To repeat this run, add --seed {options.seed}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        startup = Path(folder, "startup.py")
        module = str(ROOT / "tests" / "perturbation.py")
        startup.write_text(STARTUP.format(module=module, seed=options.seed), encoding="utf-8")
        environment = os.environ | {"PYTHONSTARTUP": str(startup), "PYTHONHASHSEED": str(options.seed)}
        command = [sys.executable, "-m", "pytest", *options.lessons, *for_pytest]
        return subprocess.run(command, env=environment, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
