"""Times our NSGA-II beside pymoo's on the flow shop, and compares their fronts.

Our time is the whole `dffsp` process. pymoo's is its search alone, after numba has compiled.
Each side runs twice: plain, and breeding again in place of a repeated genome.
"""

import json
import subprocess
import time
from statistics import mean, median, stdev
from typing import Any

import moocore
import numpy as np
import pymoo
from command import build
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo_flow_shop import FlowShop, OrderAndOnePoint, RandomGenomes, SwapAndMove

FACTORIES = 3
GENERATIONS = 600
SEEDS = range(1, 12)

# A run's seconds, and its front as F1 values.
Run = tuple[float, Any]


def check_same_problem(problem: FlowShop, front: list[dict[str, Any]]) -> None:
    """pymoo's evaluator must give our schedules the values that we report."""
    for entry in front:
        orders = [[int(name[1:]) - 1 for name in jobs] for jobs in entry["factories"]]
        factories = np.empty(problem.jobs, np.int64)
        for factory, jobs in enumerate(orders):
            factories[jobs] = factory
        genome = np.hstack([*orders, factories]).astype(np.int64)
        if list(problem.evaluate(genome)) != f1_values(entry):
            raise SystemExit("the two evaluators disagree")


def f1_values(entry: dict[str, Any]) -> list[float]:
    return [(a + 2 * b + c) / 4 for a, b, c in (entry["makespan"], entry["flow_time"])]


def run_ours(command: list[str], problem: FlowShop, seed: int) -> Run:
    options = f"--algorithm nsga2 --generations {GENERATIONS} --format json".split()
    began = time.perf_counter()
    result = subprocess.run(
        [*command, *options, "--seed", str(seed)], capture_output=True, check=True
    )
    seconds = time.perf_counter() - began
    front = json.loads(result.stdout)["front"]
    check_same_problem(problem, front)
    return seconds, np.array([f1_values(entry) for entry in front])


def run_theirs(problem: FlowShop, seed: int, unique: bool, generations: int) -> Run:
    algorithm = NSGA2(
        pop_size=100,
        sampling=RandomGenomes(),
        crossover=OrderAndOnePoint(),
        mutation=SwapAndMove(),
        eliminate_duplicates=unique,
    )
    began = time.perf_counter()
    # pymoo counts the first population as a generation.
    result = minimize(problem, algorithm, ("n_gen", generations + 1), seed=seed)
    return time.perf_counter() - began, result.F


def mean_hypervolumes(sides: list[list[Run]]) -> list[str]:
    """Each with its standard error. Objectives are scaled by the bounds of all fronts,
    and count up to 1.1."""
    everything = np.vstack([front for side in sides for _, front in side])
    least, span = everything.min(axis=0), np.ptp(everything, axis=0)
    volumes = (
        [moocore.hypervolume((front - least) / span, ref=1.1) for _, front in side]
        for side in sides
    )
    return [f"{mean(it):.2f} ± {stdev(it) / len(it) ** 0.5:.2f}" for it in volumes]


def compare(binary: str, name: str) -> str:
    instance = [name, "--fuzzify", "1", "--factories", str(FACTORIES)]
    converted = subprocess.run(
        [binary, "convert", *instance], capture_output=True, check=True
    )
    times = np.array([job["times"] for job in json.loads(converted.stdout)["jobs"]])
    problem = FlowShop(times, FACTORIES)
    run_theirs(problem, 0, False, 2)
    command = [binary, "solve", *instance]
    sides: list[list[Run]] = [[], [], [], []]
    for seed in SEEDS:
        sides[0].append(run_ours(command, problem, seed))
        sides[1].append(run_theirs(problem, seed, False, GENERATIONS))
        sides[2].append(run_ours([*command, "--set", "distinct=true"], problem, seed))
        sides[3].append(run_theirs(problem, seed, True, GENERATIONS))
    seconds = [median(seconds for seconds, _ in side) for side in sides]
    volumes = mean_hypervolumes(sides)
    return "\n".join(
        f"| {times.shape[0]}x{times.shape[1]} | {distinct} "
        f"| {seconds[ours]:.3f} / {seconds[ours + 1]:.2f} "
        f"| {seconds[ours + 1] / seconds[ours]:.0f} "
        f"| {volumes[ours]} / {volumes[ours + 1]} |"
        for ours, distinct in ((0, "no"), (2, "yes"))
    )


def main() -> None:
    binary = build()
    print(f"Ours / pymoo {pymoo.__version__}\n")
    print("| Size | Distinct | Median seconds | Speed over pymoo | Mean hypervolume |")
    print("|---|---|--:|--:|--:|")
    for name in ("ta001", "ta081", "ta111"):
        print(compare(binary, name), flush=True)


if __name__ == "__main__":
    main()
