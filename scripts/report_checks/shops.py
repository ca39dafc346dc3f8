"""Invented shops, and the folders that the command writes for them."""

import csv
import json
import random
import subprocess
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from typing import Any

AWKWARD_NAMES = [
    "<script>",
    "=1+1",
    'a,"b"',
    "</script><img src=x onerror=alert(1)>",
    "<!--",
]
TIMES_BY_FACTORY = """Job,Factory,Saw,Glue
Shelf,1,3.25,4000
Shelf,2,900,1
Stool,1,1,2.5
Stool,2,7,800
Desk,1,500,1
Desk,2,2,6000.125
"""
# The plans run over 14 March 2027, when the clocks of the browser's time zone go forward.
START = date(2027, 3, 10)
DAYS = '{ mon-fri = ["07:00-12:00", "12:30-16:00"] }'
NIGHTS = '{ mon-sat = "22:00-06:00" }'
SPREAD = 'spread = { best = "-10%", worst = "+30%" }'
ITEMS = ["Fence panel", "Gate", "Railing"]
SHOP_FILE = """table = "{name}.csv"
unit = "h"
factories = ["North", "South"]
{spread}
fixed = {{ North = ["SO-2027-1000 Fence panel"] }}
ready = {{ South = 2 }}

[columns]
Order = "job"
Promised = "due"
Colour = "family"
Cut = {{ machine = "Cut", unit = "min" }}
Drill = {{ machine = "Drill", unit = "min" }}
Weld = {{ machine = "Weld", unit = "min" }}
Paint = {{ machine = "Paint", unit = "min" }}

[setups]
Paint = {{ time = 0.75 }}

[calendar]
start = {start}T07:00:00
hours = {hours}
closed = [2027-03-16]
"""


@dataclass
class Report:
    """A folder that `dffsp` wrote."""

    dffsp: str
    folder: Path

    @property
    def address(self) -> str:
        return (self.folder / "report.html").as_uri()

    def json(self, name: str) -> Any:
        return json.loads((self.folder / name).read_text())

    def rows(self, name: str) -> list[dict[str, str]]:
        with (self.folder / name).open() as file:
            return list(csv.DictReader(file))

    @property
    def leading_mark(self) -> str:
        marks = {
            m for entry in self.json("front.json")["front"] for m in entry["marks"]
        }
        return next(m for m in ("safest", "least-tardiness", "balanced") if m in marks)

    def leading_timetable(self) -> list[dict[str, str]]:
        return self.rows(f"timetable-{self.leading_mark}.csv")

    def picture(self, suffix: str) -> Path:
        return self.folder.with_name(self.folder.name + suffix)


def write(dffsp: str, folder: Path, *args: str | Path) -> Report:
    command = [dffsp, *args, "--out", folder, "--force"]
    done = subprocess.run(command, check=False, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return Report(dffsp, folder)


def order_list(
    work: Path, name: str, jobs: int, hours: str, spread: str = SPREAD
) -> Path:
    """A table of orders, of which the second is a month overdue, and its shop file."""
    rng = random.Random(jobs)
    lines = ["Order,Promised,Colour,Cut,Drill,Weld,Paint"]
    for job in range(jobs):
        days = -31 if job == 1 else rng.randint(1, 4 + jobs // 3)
        minutes = [str(rng.randrange(50, 260, 5)) for _ in range(4)]
        if job % 4 == 3:
            minutes[1] = ""
        colour = rng.choice(["red", "white", "black"])
        order = f"SO-2027-{1000 + job} {ITEMS[job % len(ITEMS)]}"
        cells = [order, str(START + timedelta(days)), colour, *minutes]
        lines.append(",".join(cells))
    (work / f"{name}.csv").write_text("\n".join(lines))
    shop = work / f"{name}.toml"
    shop.write_text(
        SHOP_FILE.format(name=name, start=START, hours=hours, spread=spread)
    )
    return shop


def awkward(work: Path) -> Path:
    """Every name that a user can give looks like markup."""
    jobs = [
        {"name": name, "times": [[1, 2, 4], 3], "family": "<u>", "due": 4}
        for name in AWKWARD_NAMES
    ]
    shop = {
        "version": 2,
        "name": "<b>",
        "machines": ["<i>", "&amp;"],
        "factories": 2,
        "factory_names": ["<s>", "]]>"],
        "families": ["<u>"],
        "jobs": jobs,
    }
    (work / "awkward.json").write_text(json.dumps(shop))
    return work / "awkward.json"
