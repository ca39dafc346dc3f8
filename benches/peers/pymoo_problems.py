"""Checks the values, bounds and true fronts of moea-problems against pymoo's.

A value may differ by 1e-12, relative to its size if that is above 1. The two sides
sample a front at different places, so fronts are compared by the additive epsilon
indicator, with each objective scaled to our front's range.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import moocore
import numpy as np
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

ROOT = Path(__file__).resolve().parents[2]
TOLERANCE = 1e-12
# What pymoo divides each constraint by.
DIVISORS = {"BNH": [25, 7.7], "OSY": [2, 6, 2, 2, 4, 4], "SRN": [1, 1], "TNK": [1, 0.5]}
# How far 2,000 points may lie from a point of the same front, by the number of objectives.
SPACING = {2: 0.001, 3: 0.03, 5: 0.15, 10: 0.3}

Case = dict[str, Any]


def their_problem(case: Case) -> Any:
    name = case["name"].lower()
    size = {"n_var": len(case["genomes"][0]), "n_obj": len(case["values"][0])}
    if name.startswith("wfg"):
        return get_problem(name, k=case.get("position"), **size)
    if name.startswith("dtlz"):
        return get_problem(name, **size)
    return get_problem(name, normalize=False) if name == "zdt5" else get_problem(name)


def their_front(name: str, problem: Any) -> Any:
    """None where pymoo would download it."""
    if name in ("OSY", "TNK") or (
        name in ("DTLZ5", "DTLZ6", "DTLZ7") and problem.n_obj == 3
    ):
        return None
    if name == "ZDT5":
        return problem.pareto_front(n_pareto_points=31)
    if name in ("DTLZ1", "DTLZ2", "DTLZ3", "DTLZ4", "WFG9"):
        directions = get_reference_directions("uniform", problem.n_obj, n_partitions=4)
        return problem.pareto_front(directions)
    if name.startswith("WFG"):
        # Its own front is an unseeded choice among optimal genomes such as these.
        positions = np.random.default_rng(1).random((500, problem.k))
        positions **= 50 if name == "WFG1" else 1
        return problem.evaluate(problem._positional_to_optimal(positions))
    return problem.pareto_front()


def value_error(case: Case, problem: Any) -> float:
    values, constraints = problem.evaluate(
        np.array(case["genomes"], dtype=float), return_values_of=["F", "G"]
    )
    pairs = [(case["values"], values)]
    if "bounds" in case:
        pairs.append((case["bounds"], np.column_stack(problem.bounds())))
    if "constraints" in case:
        pairs.append((case["constraints"], constraints * DIVISORS[case["name"]]))
    errors = [
        np.abs(ours - theirs) / np.maximum(1, np.abs(theirs)) for ours, theirs in pairs
    ]
    return float(np.max([error.max() for error in errors]))


def front_gaps(case: Case, theirs: Any) -> tuple[float, float]:
    """The most by which a point of theirs beats one of ours, and by which we miss one."""
    ours = np.array(case["front"])
    scale = np.ptp(ours, axis=0)
    ours, theirs = ours / scale, theirs / scale
    beaten = max((ours - point).min(axis=1).max() for point in theirs)
    return max(0.0, float(beaten)), max(0.0, moocore.epsilon_additive(ours, ref=theirs))


def main() -> None:
    output = subprocess.check_output(
        ["cargo", "bench", "--quiet", "--bench", "problems"],
        cwd=ROOT,
        env={**os.environ, "PRINT_PROBLEMS": "1"},
    )
    print(
        "| Problem | Objectives | Variables | Value error | Front beaten by | Front misses by |"
    )
    print("|---|--:|--:|--:|--:|--:|")
    failures = []
    for case in json.loads(output):
        if (name := case["name"]) == "CONSTR":  # pymoo lacks it.
            continue
        problem = their_problem(case)
        error, front, cells = (
            value_error(case, problem),
            their_front(name, problem) if case["front"] else None,
            "- | -",
        )
        agrees = error <= TOLERANCE
        if front is not None:
            beaten, missed = front_gaps(case, front)
            cells = f"{beaten:.0e} | {missed:.4f}"
            agrees &= beaten <= TOLERANCE and missed <= SPACING[problem.n_obj]
        print(f"| {name} | {problem.n_obj} | {problem.n_var} | {error:.0e} | {cells} |")
        if not agrees:
            failures.append(f"{name} with {problem.n_obj} objectives")
    if failures:
        sys.exit(f"pymoo disagrees on {', '.join(failures)}")


if __name__ == "__main__":
    main()
