"""Runs pymoo's algorithms, with its own defaults, on the standard problems.

That takes about two hours, so each run is kept under target/. Delete that folder to run again.
"""

import json
import signal
import time
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pymoo
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

KEPT = Path(__file__).resolve().parents[2] / f"target/peers/pymoo-{pymoo.__version__}"
EVALUATIONS = 25_000
SEEDS = range(1, 12)
ALGORITHMS = ("nsga2", "nsga3", "moead", "sms-emoa", "spea2")
# Its SMS-EMOA computes exact hypervolumes, which takes hours with many objectives.
MOST_SECONDS = 60


@dataclass(frozen=True)
class Case:
    problem: str
    objectives: int

    def directions(self) -> Any:
        """100, 91, 126 or 110 directions, whose number is every algorithm's population."""

        def lattice(divisions: int, scaling: float) -> Any:
            return get_reference_directions(
                "das-dennis", self.objectives, n_partitions=divisions, scaling=scaling
            )

        if self.objectives == 10:
            return get_reference_directions(
                "multi-layer", lattice(2, 1.0), lattice(2, 0.5)
            )
        return lattice({2: 99, 3: 12, 5: 5}[self.objectives], 1.0)

    def build(self) -> Any:
        if not self.problem.startswith("dtlz"):
            return get_problem(self.problem)
        distance_variables = 5 if self.problem == "dtlz1" else 10
        variables = self.objectives - 1 + distance_variables
        return get_problem(self.problem, n_var=variables, n_obj=self.objectives)


CASES = [
    *(Case(f"zdt{number}", 2) for number in (1, 2, 3, 4, 6)),
    *(Case(f"dtlz{number}", m) for m in (3, 5, 10) for number in (1, 2, 3, 4)),
    *(Case(name, 2) for name in ("bnh", "osy", "tnk")),
]


def run(case: Case, name: str, seed: int) -> dict[str, Any]:
    """The front of one run, and its processor time."""
    directions, problem = case.directions(), case.build()
    if name in ("nsga3", "moead"):
        algorithm = {"nsga3": NSGA3, "moead": MOEAD}[name](directions)
    else:
        by_size = {"nsga2": NSGA2, "spea2": SPEA2, "sms-emoa": SMSEMOA}
        algorithm = by_size[name](len(directions))
    began = time.process_time()
    result = minimize(problem, algorithm, ("n_eval", EVALUATIONS), seed=seed)
    seconds = time.process_time() - began
    # The whole population, as NSGA-III's own result leaves non-dominated members out.
    feasible = result.pop.get("F")[result.pop.get("CV")[:, 0] <= 0]
    return {"seconds": seconds, "front": feasible.tolist()}


def limited_run(case: Case, name: str, seed: int) -> dict[str, Any]:
    """The timer counts processor time, and its signal ends the process."""
    signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
    result = run(case, name, seed)
    signal.setitimer(signal.ITIMER_PROF, 0)
    return result


def is_refused(case: Case, name: str) -> bool:
    return name == "moead" and bool(case.build().has_constraints())


def kept_runs(case: Case, name: str) -> list[dict[str, Any]] | str:
    """A run for each seed, or the reason why there is none."""
    if is_refused(case, name):
        return "takes no constraints"
    path = KEPT / f"{case.problem}-{case.objectives}-{name}.json"
    if not path.exists():
        runs: list[dict[str, Any]] | str
        with ProcessPoolExecutor(1) as worker:
            try:
                runs = [
                    worker.submit(limited_run, case, name, seed).result()
                    for seed in SEEDS
                ]
            except BrokenProcessPool:
                runs = f"over {MOST_SECONDS} s a run"
        KEPT.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(runs))
    kept: list[dict[str, Any]] | str = json.loads(path.read_text())
    return kept


if __name__ == "__main__":
    for algorithm in ALGORITHMS:
        for each in CASES:
            kept_runs(each, algorithm)
            print(algorithm, each, flush=True)
