"""Solves real shops with PyJobShop, and with `dffsp` in a hundredth of its time.

Both have all cores. PyJobShop's time leaves out building its model, and it starts from
a dispatching rule's schedule. Its results are kept under target/, so a second run is short.

The run fails if we miss an optimum that it proved, or if the two definitions disagree:
its schedule must have its value under `dffsp evaluate`, or less where it left slack,
and no value of ours may lie below its bound.
"""

import argparse
import hashlib
import json
import os
import subprocess
import time
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypedDict

import pyjobshop_shop
from command import ROOT, build
from pyjobshop import SolveStatus
from pyjobshop_shop import Orders, Shop, ShopModel, generate

FOLDER = ROOT / "target/peers/pyjobshop"
# Jobs, machines and factories. The first are small enough for it to prove an optimum.
SIZES = [
    (6, 4, 2),
    (8, 3, 2),
    (10, 3, 1),
    (20, 5, 2),
    (50, 5, 1),
    (100, 4, 3),
    (200, 4, 1),
]
THREADS = os.cpu_count() or 1
VERSIONS = f"PyJobShop {version('pyjobshop')} with OR-Tools {version('ortools')}"


class Outcome(TypedDict):
    # None if it found no schedule.
    value: int | None
    bound: int
    proved: bool
    seconds: float
    orders: Orders


def run_theirs(shop: Shop, objective: str, seconds: float) -> Outcome:
    source = Path(pyjobshop_shop.__file__).read_text()
    key = repr((shop, objective, seconds, THREADS, VERSIONS, source))
    kept = FOLDER / f"{hashlib.sha256(key.encode()).hexdigest()[:16]}.json"
    if not kept.exists():
        model = ShopModel(shop, objective)
        result = model.model.solve(
            time_limit=seconds,
            display=False,
            num_workers=THREADS,
            initial_solution=model.first_solution(objective),
        )
        fresh = Outcome(
            value=round(result.objective) if result.best.tasks else None,
            bound=round(result.lower_bound),
            proved=result.status == SolveStatus.OPTIMAL,
            seconds=result.runtime,
            orders=model.orders(result.best),
        )
        kept.write_text(json.dumps(fresh))
    outcome: Outcome = json.loads(kept.read_text())
    return outcome


def call(*command: object, stdin: str = "") -> Any:
    words = [*map(str, command), "--format", "json"]
    result = subprocess.run(
        words, input=stdin, capture_output=True, text=True, check=False
    )
    if result.returncode != 0:
        raise SystemExit(result.stderr)
    return json.loads(result.stdout)


def compare(
    binary: str, size: tuple[int, int, int], objective: str, seconds: float
) -> list[str]:
    """Prints a row, and returns what is wrong with it."""
    shop, name = generate(*size), "x".join(map(str, size))
    file = FOLDER / f"{name}.json"
    file.write_text(json.dumps(shop.to_json()))
    theirs = run_theirs(shop, objective, seconds)

    began = time.perf_counter()
    limits = ["--time-limit", seconds / 100, "--threads", THREADS]
    front = call(binary, "solve", file, "--objectives", objective, *limits)["front"]
    ours, our_seconds = front[0][objective][1], time.perf_counter() - began

    value, scored, faults = theirs["value"], None, []
    if value is not None:
        orders = [[f"J{job}" for job in order] for order in theirs["orders"]]
        plan = json.dumps({"factories": orders})
        scored = call(binary, "evaluate", file, "-", "--runs", 1, stdin=plan)[
            objective
        ][1]
        if not theirs["bound"] <= scored <= value:
            faults.append(f"we score its schedule {scored}, and it says {value}")
    if ours < theirs["bound"]:
        faults.append(f"our {ours} is below its bound of {theirs['bound']}")
    if theirs["proved"] and ours != value:
        faults.append(f"it proved {value}, and we have {ours}")
    cells = [
        name,
        objective,
        ours,
        "none" if value is None else value,
        "-" if scored is None else scored,
        "yes" if theirs["proved"] else "no",
        f"{ours / value:.3f}" if value else "-",
        f"{our_seconds:.2f} / {theirs['seconds']:.1f}",
    ]
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    return [f"{name}, {objective}: {fault}" for fault in faults]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=20.0, help="PyJobShop's limit")
    parser.add_argument("--most-jobs", type=int, default=200, help="skip larger shops")
    args, binary = parser.parse_args(), build()
    FOLDER.mkdir(parents=True, exist_ok=True)
    print(
        f"{VERSIONS} for {args.seconds:g} s, and ours for a hundredth; {THREADS} threads\n"
    )
    print(
        "| Jobs x machines x factories | Objective | Ours | Theirs | Theirs as we score it "
        "| Proved | Ours / theirs | Seconds, ours / theirs |"
    )
    print("|---|---|--:|--:|--:|---|--:|--:|")
    faults = []
    for size in (size for size in SIZES if size[0] <= args.most_jobs):
        for objective in ("makespan", "tardiness"):
            faults += compare(binary, size, objective, args.seconds)
    if faults:
        raise SystemExit("\n".join(faults))
    print("\nThe definitions agree, and we equal every proved optimum.")


if __name__ == "__main__":
    main()
