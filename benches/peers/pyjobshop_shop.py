"""Crisp shops with set-ups, releases and due dates, and their model in PyJobShop."""

import random
from dataclasses import dataclass
from itertools import pairwise, permutations
from typing import Any

from pyjobshop import Model, ScheduledTask, Solution

FAMILIES = 5

# Each factory's jobs, in order.
Orders = list[list[int]]


@dataclass(frozen=True)
class Job:
    times: list[int]
    family: int
    release: int
    due: int
    weight: int


@dataclass(frozen=True)
class Shop:
    factories: int
    jobs: list[Job]
    # By machine, the family before and the family after.
    setups: list[list[list[int]]]

    def to_json(self) -> dict[str, Any]:
        jobs = [
            vars(job) | {"name": f"J{index}", "family": f"F{job.family}"}
            for index, job in enumerate(self.jobs)
        ]
        return {
            "version": 2,
            "factories": self.factories,
            "families": [f"F{family}" for family in range(FAMILIES)],
            "setups": self.setups,
            "jobs": jobs,
        }


def generate(jobs: int, machines: int, factories: int) -> Shop:
    """Times are 1 to 99, and set-ups between two families 1 to 49.

    With W for a factory's mean work on a machine, a job is released by W / 2,
    and is due up to W / 2 after it could be done.
    """
    rng = random.Random(f"{jobs} {machines} {factories}")

    def between(least: int, most: int) -> int:
        # Python promises the same sequence only of random().
        return least + int(rng.random() * (most - least + 1))

    def job() -> Job:
        times = [between(1, 99) for _ in range(machines)]
        half_work = 25 * jobs // factories
        release = between(0, half_work)
        due = release + sum(times) + between(0, half_work)
        return Job(times, between(0, FAMILIES - 1), release, due, between(1, 5))

    def row(before: int) -> list[int]:
        return [between(1, 49) * (after != before) for after in range(FAMILIES)]

    setups = [[row(before) for before in range(FAMILIES)] for _ in range(machines)]
    return Shop(factories, [job() for _ in range(jobs)], setups)


class ShopModel:
    """A task for each job and stage, with a mode for each factory's machine there."""

    def __init__(self, shop: Shop, objective: str) -> None:
        self.shop, self.model = shop, Model()
        model, stages = self.model, range(len(shop.setups))
        lines = [[model.add_machine() for _ in stages] for _ in range(shop.factories)]
        # No schedule without needless waiting ends later.
        longest_setup = max(max(row) for matrix in shop.setups for row in matrix)
        horizon = max(job.release for job in shop.jobs) + sum(
            time + longest_setup for job in shop.jobs for time in job.times
        )
        routes = []
        for index, job in enumerate(shop.jobs):
            own = model.add_job(job.weight, job.release, horizon, job.due)
            route = [
                model.add_task(own, job.release, horizon, 0, horizon) for _ in stages
            ]
            routes.append(route)
            for task, following in pairwise(route):
                model.add_end_before_start(task, following)
            # The factories are alike, so job j need try only the first j + 1.
            for line in lines[: index + 1]:
                modes = map(model.add_mode, route, line, job.times)
                for mode, following in pairwise(modes):
                    model.add_mode_dependency(mode, [following])
        for factory, line in enumerate(lines):
            for machine, following in pairwise(line):
                model.add_same_sequence(machine, following)
            for a, b in permutations(range(factory, len(shop.jobs)), 2):
                for stage, matrix in enumerate(shop.setups):
                    if time := matrix[shop.jobs[a].family][shop.jobs[b].family]:
                        tasks = routes[a][stage], routes[b][stage]
                        model.add_setup_time(line[stage], *tasks, time)
        if objective == "makespan":
            model.set_objective(weight_makespan=1)
        else:
            model.set_objective(weight_total_tardiness=1)

    def first_solution(self, objective: str) -> Solution:
        """The jobs by release or by due date, dealt to the factories in turn."""
        shop, data, stages = self.shop, self.model.data(), len(self.shop.setups)
        keys = [
            job.release if objective == "makespan" else job.due for job in shop.jobs
        ]
        queue = sorted(range(len(keys)), key=keys.__getitem__)
        orders = [queue[first :: shop.factories] for first in range(shop.factories)]
        tasks = {}
        for factory, order in enumerate(sorted(orders, key=min)):
            free = [0] * stages
            for before, index in zip([order[0], *order], order):
                job = shop.jobs[index]
                end = job.release
                for stage, time in enumerate(job.times):
                    setup = shop.setups[stage][shop.jobs[before].family][job.family]
                    start = max(end, free[stage] + setup)
                    end = free[stage] = start + time
                    task = index * stages + stage
                    mode = data.task2modes(task)[factory]
                    machine = factory * stages + stage
                    tasks[task] = ScheduledTask(mode, [machine], start, end)
        return Solution(data, [tasks[task] for task in sorted(tasks)])

    def orders(self, solution: Solution) -> Orders:
        stages = len(self.shop.setups)
        firsts = solution.tasks[::stages]
        orders: Orders = [[] for _ in range(self.shop.factories)]
        for job in sorted(range(len(firsts)), key=lambda job: firsts[job].start):
            orders[firsts[job].resources[0] // stages].append(job)
        return orders
