"""Compares our NSGA-II, SPEA2 and MOEA/D with pymoo's on ZDT1 and DTLZ2.

Both sides get 25,000 evaluations, the same population and the same kind of operators, and
moocore scores both against one true front.
"""

import json
import os
import subprocess
from pathlib import Path
from statistics import median
from typing import Any

import moocore
import numpy as np
import pymoo
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.decomposition.tchebicheff import Tchebicheff
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

ROOT = Path(__file__).resolve().parents[2]
EVALUATIONS = 25_000


def their_front(case: dict[str, Any], name: str, seed: int) -> Any:
    size, objectives = case["population"], len(case["true_front"][0])
    operators = {"crossover": SBX(prob=0.9, eta=15), "mutation": PM(prob=1.0, eta=20)}
    if name == "MOEA/D":
        weights = get_reference_directions("uniform", objectives, n_points=size)
        algorithm = MOEAD(weights, 20, decomposition=Tchebicheff(), **operators)
    else:
        algorithm = {"NSGA-II": NSGA2, "SPEA2": SPEA2}[name](size, **operators)
    problem = get_problem(case["problem"], n_var=30 if objectives == 2 else 12)
    return minimize(problem, algorithm, ("n_eval", EVALUATIONS), seed=seed).F


def main() -> None:
    output = subprocess.check_output(
        ["cargo", "bench", "--quiet", "--bench", "continuous"],
        cwd=ROOT,
        env={**os.environ, "PRINT_FRONTS": "1"},
    )
    print(
        f"| Problem | Algorithm | Our median IGD | pymoo {pymoo.__version__} | Ratio |"
    )
    print("|---|---|--:|--:|--:|")
    for case in map(json.loads, output.splitlines()):
        truth = np.array(case["true_front"])
        for name in ("NSGA-II", "SPEA2", "MOEA/D"):
            fronts = [run["front"] for run in case["runs"] if run["algorithm"] == name]
            peers = [their_front(case, name, seed + 1) for seed in range(len(fronts))]
            ours, theirs = (
                median(moocore.igd(np.array(front), ref=truth) for front in side)
                for side in (fronts, peers)
            )
            cells = f"{ours:.4f} | {theirs:.4f} | {ours / theirs:.2f}"
            print(f"| {case['problem'].upper()} | {name} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
