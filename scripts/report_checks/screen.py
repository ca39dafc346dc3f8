"""What the page shows, against the command's own numbers."""

import json
import shlex
import subprocess
from datetime import datetime, timedelta
from xml.etree import ElementTree

from playwright.sync_api import Page

from .shops import START, Report

CASES = ("best", "usual", "worst")
SPANS = """JSON.stringify(gantt.plan.factories.flatMap(({ deliveries }) => deliveries).flatMap((delivery) =>
    workOf(delivery).map(({ resource }) => [WORK, SETUP, HOLD].map((kind) => CASES.map((which) => {
        const span = delivery.activities.find((own) => own.resource === resource && own.kind === kind)?.span(which);
        return kind === WORK || span?.[0] < span?.[1] ? span : null;
    })))))"""
DRAWN_MARKS = """[...new Set([...byId("gantt").querySelectorAll("path[class]")]
    .map((path) => path.classList[0]))]"""
EDGES = """(selector) => [...byId("gantt").querySelectorAll(selector)].flatMap((path) =>
    [...path.getAttribute("d").matchAll(/M(\\S+) \\S+?h([\\d.]+)/g)].map(([, x, width]) => [+x, +x + +width]))"""


def words(text: str | None) -> str:
    return " ".join((text or "").split())


def date_words(stamp: str, *, with_year: bool = False) -> str:
    """A date of a CSV or JSON file as the page has it."""
    exact = datetime.fromisoformat(stamp)
    moment = min(exact + timedelta(seconds=30), exact.replace(hour=23, minute=59))
    year = f" {moment.year}" if with_year or moment.year != START.year else ""
    return f"{moment:%a} {moment.day} {moment:%b}{year} {moment:%H:%M}"


def cells(page: Page, table: str) -> list[dict[str, str]]:
    rows = page.eval_on_selector_all(
        f"{table} tr:not(.aside)",
        "rows => rows.map(row => [...row.cells].map(it => it.textContent))",
    )
    return [dict(zip(rows[0], map(words, row), strict=True)) for row in rows[1:]]


def run_suggested_command(page: Page, report: Report) -> Report:
    """Runs the page's command, and returns the folder of the chosen schedule."""
    command = shlex.split(page.inner_text("#command"))
    command = [report.dffsp, *command[1:], "--force"]
    subprocess.run(command, cwd=report.folder, check=True, capture_output=True)
    return Report(report.dffsp, report.folder / command[-2])


def check_times(page: Page, timetable: list[dict[str, str]]) -> None:
    """Every operation, set-up and hold of the chart is the timetable's."""

    def spans(row: dict[str, str], start: str, end: str) -> list[list[float] | None]:
        pairs = [[row.get(f"{at}_{case}") for at in (start, end)] for case in CASES]
        return [
            [float(a), float(b)] if a and b and (a != b or start == "start") else None
            for a, b in pairs
        ]

    kinds = [
        ("start", "finish"),
        ("setup_start", "setup_finish"),
        ("finish", "hold_until"),
    ]
    expected = [[spans(row, *kind) for kind in kinds] for row in timetable]
    assert json.loads(page.evaluate(SPANS)) == expected


def check_answers(page: Page, own: Report) -> None:
    """The finish, its range and the orders at risk are those of the schedule's evaluation."""
    truth = own.json("evaluation.json")
    jobs = truth.get("jobs", [])
    finish = [str(truth["risk"][f"{case}_case"]) for case in CASES]
    if jobs and "completion_date" in jobs[0]:
        latest = [max(job["completion_date"][at] for job in jobs) for at in range(3)]
        finish = [date_words(stamp, with_year=True) for stamp in latest]
    assert page.inner_text("#answers strong").removesuffix(" h") == finish[1]
    if finish[0] != finish[2]:
        shown = words(page.inner_text("#answers p")).replace(" h", "")
        assert shown == f"At best {finish[0]} At worst {finish[2]}"

    at_risk = {job["name"]: job for job in jobs if job.get("lateness", [0])[-1] > 0}
    rows = cells(page, "#at-risk")
    assert len(rows) == min(len(at_risk), 10)
    for row in rows:
        job = at_risk[row["Order"]]
        assert bool(row["Late by"]) == (job["lateness"][1] > 0)
        percent = float(row["Chance on time"].split("%")[0].strip("<>"))
        assert abs(percent - 100 * job["chance_on_time"]) <= 3, row
        if "due_date" in job:
            assert row["Promised"] == date_words(job["due_date"])
            assert row["Planned"] == date_words(job["completion_date"][1])
            check_lateness(row["Late by"], job["due_date"], job["completion_date"][1])


def check_lateness(shown: str, promised: str, planned: str) -> None:
    """It runs on the clock from the promised date, and is told in its two largest units."""
    late = datetime.fromisoformat(planned) - datetime.fromisoformat(promised)
    seconds = {"d": 86400, "h": 3600, "min": 60, "s": 1}
    counts, units = shown.split()[::2], shown.split()[1::2]
    told = sum(int(n) * seconds[unit] for n, unit in zip(counts, units, strict=True))
    assert 0 <= max(late.total_seconds(), 0) - told < (3600 if late.days else 60), shown


def check_station(page: Page, timetable: list[dict[str, str]]) -> None:
    """The first station's list is the timetable's."""
    station = (timetable[0]["factory"], timetable[0]["machine"])
    truth = [row for row in timetable if (row["factory"], row["machine"]) == station]
    page.click("#stations summary")
    page.wait_for_selector("#stations table")
    rows = cells(page, "#stations")
    assert len(rows) == min(len(truth), 200 - page.locator("#stations .aside").count())
    assert rows[0]["Job"] in page.inner_text("#stations summary")
    for row, operation in zip(rows, truth, strict=False):
        for end in ("Start", "Finish"):
            column = f"{end.lower()}_usual"
            stamp = operation.get(f"{column}_date")
            expected = date_words(stamp) if stamp else operation[column]
            assert row[end].removesuffix(" h") == expected, row
    page.click("#stations summary")


def check_chart(page: Page) -> set[str]:
    """The legend has the marks that are drawn, which it returns. No bar lies in closed time."""
    drawn = set(page.evaluate(DRAWN_MARKS)) - {"plot", "grid", "margin", "pointed"}
    explained = page.eval_on_selector_all(
        "#legend li:visible", "items => items.map(item => item.dataset.mark)"
    )
    assert set(explained) == drawn
    bars = page.evaluate(EDGES, ".work, .setup, .hold")
    assert bars
    for left, right in page.evaluate(EDGES, ".break, .night, .days-off"):
        assert all(end <= left + 0.11 or right <= start + 0.11 for start, end in bars)
    return drawn


def check_schedule(page: Page, report: Report) -> None:
    own = run_suggested_command(page, report)
    timetable = own.rows("timetable.csv")
    check_times(page, timetable)
    check_answers(page, own)
    check_station(page, timetable)
    check_chart(page)


def check_front(page: Page, report: Report) -> int:
    """The page opens with the leading schedule, and shows whichever is chosen.

    Returns the number of schedules.
    """
    page.goto(report.address)
    page.screenshot(path=report.picture(".png"), full_page=True)
    front = report.json("front.json")["front"]
    assert report.leading_mark in front[int(page.input_value("#pick"))]["marks"]
    check_schedule(page, report)
    for chart in report.folder.glob("*.svg"):
        ElementTree.parse(chart)
    assert page.is_visible("#choice") == (len(front) > 1)
    if len(front) == 1:
        return 1
    if page.is_visible("#unfold"):
        page.check("#unfold")
    assert page.locator("#entries tbody tr:visible").count() == len(front)
    page.locator('#front [data-entry="1"]').first.dispatch_event("click")
    assert page.input_value("#pick") == "0"
    page.press("#entries .selected", "ArrowDown")
    assert "--entry 2 " in page.inner_text("#command")
    check_schedule(page, report)
    page.select_option("#pick", str(len(front) - 1))
    assert page.inner_text("#entries .selected td") == str(len(front))
    return len(front)


def check_find(page: Page, report: Report) -> None:
    """A job is brought into view with its times, by name and by keyboard."""
    page.goto(report.address)
    timetable = report.leading_timetable()
    last = timetable[-1]
    page.fill("#find", last["job"].lower())
    stamp = last.get("finish_usual_date")
    done = date_words(stamp) if stamp else f"at {last['finish_usual']}"
    assert f"Done {done}" in words(page.inner_text("#found"))
    steps = [row for row in timetable if row["job"] == last["job"]]
    assert page.locator("#found li").count() == len(steps)
    box, screen = page.locator("#gantt .found").bounding_box(), page.viewport_size
    assert box and screen
    assert 0 < box["x"] < box["x"] + box["width"] < screen["width"]
    finder = page.locator("#finder").bounding_box()
    assert finder and 0 <= finder["y"] < finder["y"] + finder["height"] < box["y"]
    assert box["y"] + 20 < screen["height"]
    assert "found" in check_chart(page)
    page.screenshot(path=report.picture(f"-found-{screen['width']}.png"))

    page.press("#chart", "ArrowLeft")
    assert page.inner_text("#found strong") == timetable[-1 - len(steps)]["job"]
    page.fill("#find", "no such job")
    assert page.inner_text("#found").startswith("There is no job")
    assert "found" not in check_chart(page)


def check_tooltip(page: Page, report: Report) -> None:
    page.goto(report.address)
    first = report.leading_timetable()[0]
    x, y = page.evaluate("[gantt.view.left + 3, gantt.bands[0].plotTop + 10]")
    page.hover("#gantt", position={"x": x, "y": y})
    page.wait_for_timeout(100)
    page.hover("#gantt", position={"x": x + 1, "y": y})
    start = date_words(first["start_usual_date"])
    tip = words(page.inner_text("#tip"))
    assert tip.startswith(f"{first['job']} on {first['machine']} {start} to "), tip


def check_phone(page: Page, report: Report) -> None:
    """Nothing is wider than the screen, and the finish is on the first one."""
    page.goto(report.address)
    screen, finish = (
        page.viewport_size,
        page.locator("#answers div").first.bounding_box(),
    )
    assert screen and finish and finish["y"] + finish["height"] < screen["height"]
    page.screenshot(path=report.picture("-phone.png"), full_page=True)
    page.locator("#stations summary").last.tap()
    page.wait_for_selector("#stations table")
    assert page.evaluate("document.documentElement.scrollWidth") <= screen["width"]
    check_find(page, report)
