"""Uses the planner's report in a browser, and checks it against the command's own numbers."""

import logging
import sys
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright
from report_checks import habits, screen, shops
from report_checks.paper import check_print, check_printed_labels
from report_checks.study import check_study

BROWSER_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
QUICKLY = ("--algorithm", "nsga2", "--generations")
EVERY_MARK = {
    *("work", "spread", "fixed", "setup", "hold", "ready", "late", "due", "missed"),
    *("delay", "finish", "range", "deadline", "break", "night", "days-off"),
}


def open_page(browser: Browser, faults: list[str], *, is_phone: bool) -> Page:
    """A page whose errors, messages and requests for other files go to `faults`."""
    width, height = (390, 844) if is_phone else (1320, 900)
    page: Page = browser.new_page(
        offline=True,
        viewport={"width": width, "height": height},
        is_mobile=is_phone,
        has_touch=is_phone,
        timezone_id="America/Los_Angeles",
    )
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: faults.append(message.text))
    page.on(
        "request", lambda r: None if r.url.endswith(".html") else faults.append(r.url)
    )
    return page


def check_real_shops(page: Page, phone: Page, dffsp: str, work: Path) -> None:
    def solve(
        name: str, jobs: int, hours: str, *flags: str, spread: str = shops.SPREAD
    ) -> shops.Report:
        shop = shops.order_list(work, f"{name} orders", jobs, hours, spread)
        return shops.write(dffsp, work / name, "solve", shop, *flags)

    flags = ("--objectives=makespan,tardiness", "--blocking", "--deadline=2027-03-19")
    week = solve("14-jobs", 14, shops.DAYS, *flags, *QUICKLY, "40")
    assert screen.check_front(page, week) > 1, "one schedule leaves nothing to choose"
    screen.check_tooltip(page, week)
    assert screen.check_chart(page) == EVERY_MARK
    screen.check_find(page, week)
    check_print(page, week)
    screen.check_phone(phone, week)
    habits.check_address(page, week)
    habits.check_colour_schemes(page, week)
    nights = solve("nights", 14, shops.NIGHTS, "--objectives=tardiness", *QUICKLY, "5")
    assert screen.check_front(page, nights) == 1
    dates = page.locator("#gantt .date").all_text_contents()
    assert dates[:3] == ["Wed", "Thu 11 Mar", "Fri 12 Mar"], dates

    args = ("solve", "examples/orders/monday.toml", *QUICKLY, "20")
    monday = shops.write(dffsp, work / "monday", *args)
    habits.check_deciding_figure(page, monday)
    texts = ["0416  Fence", "Fence 0416", "panel,fence0416", "fencepanel"]
    habits.check_loose_search(page, "0416 Fence panel", texts)
    habits.check_paint_shop(phone, monday)

    month = solve("70-jobs", 70, shops.DAYS, *QUICKLY, "1")
    page.goto(month.address)
    check_print(page, month)
    check_printed_labels(page, page.evaluate("data.jobs"))

    objectives = "--objectives=tardiness,makespan,flow-time"
    # The larger is past the limit of whole lists. Its times are certain, which spares the simulation.
    for jobs, spread in [(500, shops.SPREAD), (5400, "")]:
        words = (objectives, *QUICKLY, "1")
        months = solve(f"{jobs}-jobs", jobs, shops.DAYS, *words, spread=spread)
        if jobs == 500:
            screen.check_front(page, months)
        screen.check_find(page, months)
        check_print(page, months)
        screen.check_phone(phone, months)


def check_plain_shops(page: Page, dffsp: str, work: Path) -> None:
    def solve(name: str, *args: str | Path) -> shops.Report:
        return shops.write(dffsp, work / name, "solve", *args, *QUICKLY, "20")

    plant = solve("plant", "examples/plant.csv")
    screen.check_front(page, plant)
    check_print(page, plant)
    wide = solve("ta081", "ta081", "--fuzzify=1", "--factories=3")
    screen.check_find(page, wide)
    check_print(page, wide)
    (work / "uneven.csv").write_text(shops.TIMES_BY_FACTORY)
    uneven = solve("uneven", work / "uneven.csv")
    screen.check_front(page, uneven)
    check_print(page, uneven)

    awkward = solve("awkward", shops.awkward(work))
    screen.check_front(page, awkward)
    check_print(page, awkward)
    page.fill("#find", "<img")
    assert page.inner_text("#found strong") == shops.AWKWARD_NAMES[3]
    assert page.locator("b, i, s, u, img").count() == 0
    assert page.locator("script").count() == 2

    files = ("examples/plant.csv", plant.folder / "front.csv")
    scored = shops.write(dffsp, work / "scored", "evaluate", *files, "--deadline=45")
    page.goto(scored.address)
    assert "The deadline 45" in page.inner_text("#answers")
    assert "deadline" in screen.check_chart(page)
    screen.check_times(page, scored.rows("timetable.csv"))


def main(dffsp: str, chromium: str, work: Path) -> None:
    logging.getLogger("pdfminer").setLevel(logging.ERROR)
    faults: list[str] = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium, args=BROWSER_FLAGS
        )
        page = open_page(browser, faults, is_phone=False)
        check_plain_shops(page, dffsp, work)
        check_real_shops(page, open_page(browser, faults, is_phone=True), dffsp, work)
        page = open_page(browser, faults, is_phone=False)
        check_study(page, open_page(browser, faults, is_phone=True), dffsp, work)
    assert not faults, faults
    print(f"The report works. Screenshots and prints are in {work}.")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], Path(sys.argv[3]).resolve())
