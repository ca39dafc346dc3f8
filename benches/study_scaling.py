"""Times the paper preset on one thread and on two, and measures its peak memory.

    python3 benches/study_scaling.py [--runs R]

It fails unless both give the same indicators.csv, and two threads are at least 1.8 times as fast
in under 200 MB. Run it on an idle Linux machine with two cores or more.
"""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
LEAST_SPEED_UP = 1.8
MOST_MEGABYTES = 200


def measure(threads: int, runs: int) -> tuple[float, float, bytes]:
    """The seconds, the peak megabytes and the indicators of a study in a new folder."""
    # Under target/, because /tmp may be in memory, where storing a run costs nothing.
    with tempfile.TemporaryDirectory(dir=TARGET) as folder:
        flags = f"study --preset paper --runs {runs} --threads {threads} --out".split()
        began = time.perf_counter()
        command = [str(TARGET / "release/dffsp"), *flags, folder]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        if status != 0:
            raise SystemExit("the study failed")
        megabytes = usage.ru_maxrss * 1024 / 1e6
        busy = usage.ru_utime + usage.ru_stime
        print(
            f"threads {threads}: {seconds:.1f} s, CPU {busy:.1f} s, {megabytes:.0f} MB"
        )
        return seconds, megabytes, Path(folder, "indicators.csv").read_bytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=30)
    runs = parser.parse_args().runs
    subprocess.run(
        ["cargo", "build", "--release", "-p", "dffsp-cli"], cwd=ROOT, check=True
    )
    one, _, expected = measure(1, runs)
    two, megabytes, found = measure(2, runs)
    print(f"two threads are {one / two:.2f} times as fast")
    if found != expected:
        raise SystemExit("indicators.csv depends on the number of threads")
    if one / two < LEAST_SPEED_UP or megabytes >= MOST_MEGABYTES:
        raise SystemExit(
            f"missed: {LEAST_SPEED_UP} times as fast, in under {MOST_MEGABYTES} MB"
        )


if __name__ == "__main__":
    main()
