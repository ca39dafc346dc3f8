"""Prints the tables of the README beside it from finished studies.

published-results.csv holds the means and marks of tables 5 to 10 of W. Zhang et al.,
Mathematical Biosciences and Engineering 20(3), 2023, doi:10.3934/mbe.2023224.
"""

import argparse
import csv
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean

CONTROL = "mshea-sdde"
RIVALS = ["hmoea-de", "mohea", "nsga2", "spea2", "moead"]
ALGORITHMS = [CONTROL, *RIVALS]
QUALITY = ["gd", "igd", "hv"]
INDICATORS = [*QUALITY, "spacing", "spread"]
SOURCES = ["paper", "600 generations", "equal evaluations"]

# An indicator, a size such as 20x5, and an algorithm.
Key = tuple[str, str, str]


@dataclass
class Comparison:
    """The means and marks of one comparison. Coverage is `covers` and `covered`."""

    means: dict[Key, float] = field(default_factory=dict)
    marks: dict[Key, str] = field(default_factory=dict)

    def sizes(self) -> list[str]:
        return list(dict.fromkeys(size for _, size, _ in self.means))

    def rank(self, indicator: str, size: str, algorithm: str) -> float:
        """From 1 for the best mean; equal means share the mean of their places."""
        sign = -1 if indicator == "hv" else 1
        costs = [sign * self.means[indicator, size, other] for other in ALGORITHMS]
        own = costs[ALGORITHMS.index(algorithm)]
        return sum(cost < own for cost in costs) + (costs.count(own) + 1) / 2

    def mean_rank(self, indicator: str, algorithm: str) -> float:
        return fmean(self.rank(indicator, size, algorithm) for size in self.sizes())

    def wins(self, indicator: str) -> int:
        """The sizes on which no mean is better than the control's."""
        return sum(
            self.rank(indicator, size, CONTROL)
            <= min(self.rank(indicator, size, rival) for rival in RIVALS)
            for size in self.sizes()
        )

    def count(self, indicator: str, rival: str, mark: str) -> int:
        return sum(self.marks[indicator, size, rival] == mark for size in self.sizes())

    def counts(self, indicator: str, rival: str) -> str:
        """On how many sizes the rival is worse, the same and better."""
        return " / ".join(str(self.count(indicator, rival, mark)) for mark in "-*+")

    def covers_more(self, rival: str) -> int:
        return sum(
            self.means["covers", size, rival] > self.means["covered", size, rival]
            for size in self.sizes()
        )


def read(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def published() -> Comparison:
    names = {
        "SP": "spacing",
        f"C({CONTROL};it)": "covers",
        f"C(it;{CONTROL})": "covered",
    }
    result = Comparison()
    for row in read(Path(__file__).with_name("published-results.csv")):
        indicator = names.get(row["indicator"], row["indicator"].lower())
        key = (indicator, row["size"].replace("_", "x"), row["algorithm"])
        result.means[key], result.marks[key] = float(row["mean"]), row["test"]
    return result


def summaries(folder: Path) -> list[dict[str, str]]:
    rows = read(folder / "summary.csv")
    if any(row["runs"] != "30" for row in rows):
        raise SystemExit(
            f"{folder} does not have 30 runs of everything; finish it first"
        )
    return rows


def measured(folder: Path) -> Comparison:
    instances = json.loads((folder / "study.json").read_text("utf-8"))["instances"]
    sizes = {
        it["name"]: "{jobs}x{machines}".format(**it["settings"]) for it in instances
    }
    result = Comparison()
    for row in summaries(folder):
        key = (row["indicator"], sizes[row["instance"]], row["algorithm"])
        result.means[key], result.marks[key] = float(row["mean"]), row["mark"]
    for row in read(folder / "tables/coverage.csv"):
        size = sizes[row["instance"]]
        for rival in RIVALS:
            result.means["covers", size, rival] = float(row[f"C(A, {rival})"])
            result.means["covered", size, rival] = float(row[f"C({rival}, A)"])
    for effort in ["seconds", "evaluations"]:
        for row in read(folder / f"tables/{effort}.csv"):
            for algorithm in ALGORITHMS:
                key = (effort, sizes[row["instance"]], algorithm)
                result.means[key] = float(row[algorithm])
    return result


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def findings(three: list[Comparison]) -> str:
    rows: list[list[object]] = []
    for name in INDICATORS:
        rows.append([f"has the best mean {name}", *(it.wins(name) for it in three)])
    for rival in RIVALS:
        counts = (it.count("hv", rival, "-") for it in three)
        rows.append([f"is significantly better than {rival} on hv", *counts])
    for rival in RIVALS:
        counts = (it.covers_more(rival) for it in three)
        rows.append([f"covers {rival} more than the reverse", *counts])
    rows.append(["is the fastest", "", *(it.wins("seconds") for it in three[1:])])
    return table(["Instances, of 12, on which MSHEA-SDDE", *SOURCES], rows)


def distinct(it: Comparison) -> str:
    def row(name: str) -> list[object]:
        cells = [name, *(f"{it.mean_rank(one, name):.2f}" for one in INDICATORS)]
        if name == CONTROL:
            return [*cells, "", ""]
        return [*cells, it.counts("hv", name), it.covers_more(name)]

    tests = ["hv: worse / same / better", "covered more than it covers"]
    wins = ["best means of mshea-sdde", *map(it.wins, INDICATORS), "", ""]
    return table(["algorithm", *INDICATORS, *tests], [*map(row, ALGORITHMS), wins])


def marks(three: list[Comparison]) -> str:
    rows = (
        [name, source, *(it.counts(name, rival) for rival in RIVALS)]
        for name in INDICATORS
        for source, it in zip(SOURCES, three)
    )
    return table(["indicator", "source", *RIVALS], rows)


def ranks(three: list[Comparison]) -> str:
    def cells(it: Comparison, name: str) -> list[str]:
        means = [it.mean_rank(name, one) for one in ALGORITHMS]
        return [
            f"**{mean:.2f}**" if mean == min(means) else f"{mean:.2f}" for mean in means
        ]

    rows = (
        [name, source, *cells(it, name)]
        for name in INDICATORS
        for source, it in zip(SOURCES, three)
    )
    return table(["indicator", "source", *ALGORITHMS], rows)


def by_size(three: list[Comparison]) -> str:
    def cell(it: Comparison, size: str) -> str:
        signs = " ".join(it.marks["hv", size, rival] for rival in RIVALS)
        return f"`{signs}` {it.rank('hv', size, CONTROL):g}"

    rows = ([size, *(cell(it, size) for it in three)] for size in three[0].sizes())
    return table(["size", *SOURCES], rows)


def evaluations(study: Comparison) -> str:
    def mean(algorithm: str) -> float:
        return fmean(
            study.means["evaluations", size, algorithm] for size in study.sizes()
        )

    return table(ALGORITHMS, [[f"{mean(algorithm):,.0f}" for algorithm in ALGORITHMS]])


def levels(folder: Path) -> str:
    """A label reads `Pc 0.8 Pm 0.3 F 0.8`."""
    means: dict[tuple[int, str], list[float]] = {}
    for row in summaries(folder):
        if row["indicator"] == "hv":
            for factor, level in enumerate(row["algorithm"].split()[1::2]):
                means.setdefault((factor, level), []).append(float(row["mean"]))
    rows = []
    for factor, name in enumerate(["crossover rate", "mutation rate", "scale F"]):
        own = sorted(
            (key[1], fmean(it)) for key, it in means.items() if key[0] == factor
        )
        rows.append([name, ", ".join(f"{level}: {mean:.3f}" for level, mean in own)])
    return table(["parameter", "mean hv at each level"], rows)


def choice(folder: Path) -> str:
    rows = []
    for name in QUALITY:
        own = [row for row in summaries(folder) if row["indicator"] == name]
        order = sorted(own, key=lambda row: float(row["mean"]), reverse=name == "hv")
        counts = " / ".join(
            str(sum(row["mark"] == mark for row in own)) for mark in "-*+"
        )
        rows.append([name, order.index(own[0]) + 1, order[0]["algorithm"], counts])
    headings = [
        "place of the paper's choice, of 48",
        "best",
        "the other 47: worse / same / better",
    ]
    return table(["indicator", *headings], rows)


def timing(folder: Path) -> str:
    summaries(folder)
    places, mean_ranks, tests = (
        {row["algorithm"]: row for row in read(folder / f"tables/{name}.csv")}
        for name in ["places", "ranks", "marks"]
    )
    rows = (
        [
            label,
            *(f"{float(row[name]):.0f} ({row[f'{name} detail']})" for name in QUALITY),
            f"{float(mean_ranks[label]['hv']):.2f}",
            tests[label]["hv"] if label in tests else "the paper's choice",
        ]
        for label, row in sorted(places.items())
    )
    headings = [
        "SDDE_1 / SDDE_2 from",
        *QUALITY,
        "mean rank on hv",
        "hv: worse / same / better",
    ]
    note = (folder / "tables/ranks.md").read_text("utf-8").splitlines()[-1]
    return f"{table(headings, rows)}\n{note}\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "studies",
        type=Path,
        help="holds paper, equal-evaluations, distinct, parameters and timing",
    )
    parser.add_argument(
        "--update", type=Path, help="a page whose marked tables are replaced"
    )
    args = parser.parse_args()
    ours = [measured(args.studies / name) for name in ["paper", "equal-evaluations"]]
    three = [published(), *ours]
    tables = {
        "evaluations": evaluations(ours[0]),
        "findings": findings(three),
        "ranks": ranks(three),
        "marks": marks(three),
        "sizes": by_size(three),
        "distinct": distinct(measured(args.studies / "distinct")),
        "levels": levels(args.studies / "parameters"),
        "choice": choice(args.studies / "parameters"),
        "timing": timing(args.studies / "timing"),
    }
    if args.update is None:
        print("\n".join(f"{name}\n\n{text}" for name, text in tables.items()))
        return
    page = re.sub(
        r"(<!-- table: (\w+) -->\n).*?(<!-- end -->)",
        lambda found: f"{found[1]}\n{tables[found[2]]}\n{found[3]}",
        args.update.read_text("utf-8"),
        flags=re.DOTALL,
    )
    args.update.write_text(page, "utf-8")


if __name__ == "__main__":
    main()
