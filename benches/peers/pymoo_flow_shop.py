"""The flow shop for pymoo's NSGA-II: our genome and operators, compiled by numba.

A row of X is the job order followed by each job's factory. Times are packed into one
integer as in our own evaluator, which is the fastest exact form that numba can run.
"""

from typing import Any, TypeAlias

import numpy as np
from numba import njit
from numpy.typing import NDArray
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.core.sampling import Sampling

Ints: TypeAlias = NDArray[np.int64]
FIELD_BITS = 20


def _evaluate(genomes: Ints, keys: Ints, factories: int) -> NDArray[np.float64]:
    jobs, machines = keys.shape
    objectives = np.empty((len(genomes), 2))
    free_at = np.empty((factories, machines), np.int64)
    flow = np.empty(factories, np.int64)
    for index in range(len(genomes)):
        free_at[:] = 0
        flow[:] = 0
        for job in genomes[index, :jobs]:
            factory = genomes[index, jobs + job]
            completion = 0
            for machine in range(machines):
                completion = max(completion, free_at[factory, machine])
                completion += keys[job, machine]
                free_at[factory, machine] = completion
            flow[factory] += completion >> 2 * FIELD_BITS
        objectives[index, 0] = (free_at[:, -1].max() >> 2 * FIELD_BITS) / 4
        objectives[index, 1] = flow.max() / 4
    return objectives


def _cross(parents: Ints, draws: Ints) -> Ints:
    _, matings, width = parents.shape
    jobs = width // 2
    children = parents.copy()
    kept = np.empty(jobs, np.bool_)
    for mating in range(matings):
        start = min(draws[mating, 0], draws[mating, 1])
        end = max(draws[mating, 0], draws[mating, 1]) + 1
        cut = jobs + max(1, draws[mating, 2])
        for side in range(2):
            child, mate = children[side, mating], parents[1 - side, mating]
            kept[:] = False
            for position in range(start, end):
                kept[child[position]] = True
            place = end
            for step in range(end, end + jobs):
                job = mate[step if step < jobs else step - jobs]
                if not kept[job]:
                    child[place if place < jobs else place - jobs] = job
                    place += 1
            child[cut:] = mate[cut:]
    return children


evaluate = njit(_evaluate)
cross = njit(_cross)


class FlowShop(Problem):  # type: ignore[misc]
    def __init__(self, times: Ints, factories: int) -> None:
        best, usual, worst = times[..., 0], times[..., 1], times[..., 2]
        quarters = best + 2 * usual + worst
        self.keys = quarters << 2 * FIELD_BITS | usual << FIELD_BITS | (worst - best)
        self.jobs, self.factories = len(times), factories
        super().__init__(n_var=2 * self.jobs, n_obj=2, vtype=int)

    def _evaluate(self, x: Ints, out: dict[str, Any], *_: Any, **__: Any) -> None:
        out["F"] = evaluate(x, self.keys, self.factories)


class RandomGenomes(Sampling):  # type: ignore[misc]
    def _do(self, problem: FlowShop, count: int, **options: Any) -> Ints:
        rng = options["random_state"]
        orders = [rng.permutation(problem.jobs) for _ in range(count)]
        factories = rng.integers(problem.factories, size=(count, problem.jobs))
        return np.hstack([orders, factories])


class OrderAndOnePoint(Crossover):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(n_parents=2, n_offsprings=2, prob=0.8)

    def _do(self, problem: FlowShop, x: Ints, **options: Any) -> Any:
        draws = options["random_state"].integers(problem.jobs, size=(x.shape[1], 3))
        return cross(np.ascontiguousarray(x), draws)


class SwapAndMove(Mutation):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(prob=0.3)

    def _do(self, problem: FlowShop, x: Ints, **options: Any) -> Ints:
        rng, jobs, rows = options["random_state"], problem.jobs, np.arange(len(x))
        x = x.copy()
        a = rng.integers(jobs, size=len(x))
        b = (a + rng.integers(1, jobs, size=len(x))) % jobs
        x[rows, a], x[rows, b] = x[rows, b], x[rows, a]
        moved = jobs + rng.integers(jobs, size=len(x))
        shift = rng.integers(1, problem.factories, size=len(x))
        x[rows, moved] = (x[rows, moved] + shift) % problem.factories
        return x
