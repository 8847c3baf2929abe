"""A few of the frames of benchmarks/compare_frames.py, which has the full comparison."""

import runpy
from pathlib import Path

SCRIPT = Path(__file__).parents[2] / "benchmarks" / "compare_frames.py"


def test_random_frames_agree_with_pynite(run_seed):
    differences = runpy.run_path(str(SCRIPT))["differences"]
    assert max(max(differences(seed).values()) for seed in range(run_seed, run_seed + 20)) < 1e-7
