"""Compares the methods of our one call with pymoo's, on the standard problems.

Each side has its own defaults, and both get 25,000 evaluations, the same population
and 11 seeds.

quality: moocore scores both sides against the true front, scaled to its range.
speed: times both sides now, in turn. pymoo gets 11 seeds for NSGA-II on ZDT1, and one elsewhere.
"""

import json
import subprocess
import sys
from pathlib import Path
from statistics import median
from typing import Any

import moocore
import numpy as np
from pymoo_runs import ALGORITHMS, CASES, SEEDS, Case, is_refused, kept_runs, run

ROOT = Path(__file__).resolve().parents[2]
# A few of the problems, since pymoo takes up to half a minute for a run.
TIMED = [Case("zdt1", 2), Case("dtlz1", 3), Case("osy", 2)]


def build() -> str:
    command = "cargo bench --quiet --no-run --bench continuous --message-format=json"
    output = subprocess.check_output(command.split(), cwd=ROOT)
    messages = [json.loads(line) for line in output.splitlines()]
    built = (line for line in messages if line.get("executable"))
    return str(next(b["executable"] for b in built if "bench" in b["target"]["kind"]))


def our_runs(binary: str, case: Case, name: str) -> Any:
    row = f"{case.problem}-{case.objectives}-{name}"
    return json.loads(subprocess.check_output([binary, "--json", row]))


def median_igd_plus(fronts: list[Any], truth: Any) -> float:
    least, span = np.min(truth, axis=0), np.ptp(truth, axis=0)
    reference = (truth - least) / span
    return median(
        float(moocore.igd_plus((front - least) / span, ref=reference))
        if front
        else float("inf")
        for front in fronts
    )


def quality(binary: str, case: Case, name: str) -> str:
    row, theirs = our_runs(binary, case, name), kept_runs(case, name)
    ours = median_igd_plus(row["fronts"], row["truth"])
    if isinstance(theirs, str):
        return f"{ours:.3g} ({theirs})"
    ratio = ours / median_igd_plus([each["front"] for each in theirs], row["truth"])
    return (
        f"{ours:.3g} ({ratio:.2f})"
        if ratio <= 1.05
        else f"{ours:.3g} (**{ratio:.2f}**)"
    )


def speed(binary: str, case: Case, name: str) -> str:
    if is_refused(case, name):
        return "-"
    seeds = SEEDS if (case.problem, name) == ("zdt1", "nsga2") else SEEDS[:1]
    theirs = median(run(case, name, seed)["seconds"] for seed in seeds)
    ours = our_runs(binary, case, name)["seconds"]
    return f"{1000 * ours:.0f} ms ({theirs / ours:.0f})"


def main() -> None:
    cell, cases = {"quality": (quality, CASES), "speed": (speed, TIMED)}[sys.argv[1]]
    binary = build()
    print("| Problem | Objectives |", " | ".join(ALGORITHMS), "|")
    print("|---|--:|" + "--:|" * len(ALGORITHMS))
    for case in cases:
        cells = " | ".join(cell(binary, case, name) for name in ALGORITHMS)
        print(f"| {case.problem.upper()} | {case.objectives} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
