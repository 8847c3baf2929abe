"""The wheels of a real site, in Pyodide under Node. PyPI has no matplotlib for it, so nothing is drawn."""

import json
import subprocess

from scienza.classroom.site import pyodide, wheels
from scienza.cli import main

# Pyodide's own NumPy is not on PyPI, where this is the first version for WebAssembly.
FROM_PYPI = ["numpy==2.6.0rc1", "sympy==1.14.0", "mpmath==1.3.0"]
RUNNER = """
import { loadPyodide } from "pyodide";
const [code, ...wheels] = process.argv.slice(2);
const pyodide = await loadPyodide();
await pyodide.loadPackage(wheels, { messageCallback() {} });
try {
  pyodide.runPython(code);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
"""
PROBLEMS = """
import json, sys
from sympy import symbols
from scienza import Structure, check, force_method

q, l, P = symbols("q l P", positive=True)
beam = Structure(EI=1, nodes={"A": (0, 0), "B": (l, 0)})
beam.beam("A", "B"); beam.fix("A"); beam.roller("B"); beam.load("AB", qy=-q)

arch = Structure(EI=1, nodes={"A": (-l, 0), "C": (0, l), "B": (l, 0)})
arch.arc("A", "C", center=(0, 0)); arch.arc("C", "B", center=(0, 0))
arch.pin("A"); arch.pin("B"); arch.force("C", fy=-P)

long = Structure(EI=2e4, EA=1e6, nodes={f"N{n}": (3.0 * n, 0) for n in range(41)})
long.fix("N0"); long.fix("N40")
for n in range(40):
    long.beam(f"N{n}", f"N{n + 1}", name=f"span {n}"); long.load(f"span {n}", qy=-8.0)

print(json.dumps({
    "platform": sys.platform,
    "prop": str(beam.solve().reaction("B").fy),
    "thrust": str(arch.solve().reaction("A").fx),
    "prop in numbers": round(beam.solve(q=8.0, l=5.0).reaction("B").fy, 9),
    "clamp of a long beam": round(long.solve().reaction("N0").m, 4),
    "marks": [check(answer, 3 * q * l / 8).correct for answer in ("3ql/8", "5ql/8")],
    "steps": repr(force_method(beam, [("B", "fy")])),
}))
"""


def test_a_site_solves_and_writes_steps_in_pyodide(tmp_path):
    site = tmp_path / "site"
    assert main(["site", str(site)]) == 0
    assert list(site.glob("extensions/@jupyterlite/pyodide-kernel-extension/static/remoteEntry*.js"))
    assert list(site.glob("extensions/@jupyter-widgets/jupyterlab-manager/static/remoteEntry*.js"))
    wheels.download(tmp_path / "pypi", FROM_PYPI)
    install = ["npm", "install", "--prefix=.", "--ignore-scripts", "--no-audit", "--no-fund"]
    subprocess.run([*install, f"pyodide@{pyodide.VERSION}"], cwd=tmp_path, check=True)
    (tmp_path / "run.mjs").write_text(RUNNER)
    ours = json.loads((site / "scienza" / "site.json").read_text())["wheels"]
    files = [*(tmp_path / "pypi").iterdir(), *(site / "scienza" / name for name in ours)]

    done = subprocess.run(["node", "run.mjs", PROBLEMS, *files], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-3000:]
    found = json.loads(done.stdout.splitlines()[-1])
    steps = found.pop("steps")
    assert found == {
        "platform": "emscripten",
        "prop": "3*l*q/8",
        "thrust": "P/pi",
        "prop in numbers": 3 * 8 * 5 / 8,
        "clamp of a long beam": 8 * 120**2 / 12,
        "marks": [True, False],
    }
    assert "Check" in steps and "too long" not in steps
