"""Times moea-indicators beside moocore on the same points, and checks that they agree.

The Rust benchmark writes out its points, answers and times. The two sides take turns for
several rounds, and each time is the least of all its runs.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import moocore
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
ROUNDS = 3
SECONDS_PER_CASE = 0.2

Case = dict[str, Any]


def our_cases() -> list[Case]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            ["cargo", "bench", "--quiet", "--bench", "indicators"],
            cwd=ROOT,
            env={**os.environ, "INDICATOR_CASES": folder},
            stdout=subprocess.DEVNULL,
            check=True,
        )
        return [json.loads(path.read_text()) for path in sorted(Path(folder).iterdir())]


def moocore_call(case: Case) -> Callable[[], Any]:
    sets = [np.array(points) for points in case["sets"]]
    corner = np.full(sets[0].shape[1], case["corner"])
    calls: dict[str, Callable[[], Any]] = {
        "hypervolume": lambda: moocore.hypervolume(sets[0], ref=corner),
        "igd": lambda: moocore.igd(sets[0], ref=sets[1]),
        "ranks": lambda: moocore.pareto_rank(sets[0]),
    }
    return calls[case["task"]]


def least_seconds(call: Callable[[], Any]) -> float:
    began, least = time.perf_counter(), math.inf
    while (start := time.perf_counter()) < began + SECONDS_PER_CASE:
        call()
        least = min(least, time.perf_counter() - start)
    return least


def main() -> None:
    times: dict[str, list[tuple[float, float]]] = {}
    for _ in range(ROUNDS):
        for case in our_cases():
            call = moocore_call(case)
            if not np.allclose(case["answer"], call(), rtol=1e-12, atol=0):
                sys.exit(f"{case['name']}: the answers disagree")
            both = (case["seconds"], least_seconds(call))
            times.setdefault(case["name"], []).append(both)
    if not times:
        sys.exit("the Rust benchmark wrote no case")

    print(f"| Case | Ours (ms) | moocore {moocore.__version__} (ms) | Ours / moocore |")
    print("|---|--:|--:|--:|")
    for name, rounds in times.items():
        ours, theirs = (1000 * min(side) for side in zip(*rounds, strict=True))
        print(f"| {name} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} |")


if __name__ == "__main__":
    main()
