"""The page as planners use it: with Back and reload, on a phone, in the dark, and typing loosely."""

import io

from PIL import Image
from playwright.sync_api import Locator, Page

from .screen import cells, date_words, words
from .shops import Report

COLOURS = "gantt.plan.deliveries.map((delivery) => colourOf({ delivery }))"
TEXTS = [
    "#gantt .date",
    "#gantt .factory",
    "#gantt .job",
    "#gantt .small",
    "#front text",
]


def shown_schedules(page: Page) -> set[int]:
    """The number of the schedule in the picker, the table, the command and the print."""
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    printed = words(page.text_content("#printed-lists .title p"))
    return {
        int(page.input_value("#pick")) + 1,
        int(page.inner_text("#entries .selected td")),
        int(page.inner_text("#command").split("--entry ")[1].split()[0]),
        int(printed.split("Schedule ")[1].split()[0]),
    }


def check_address(page: Page, report: Report) -> None:
    """The choice outlasts Back and a reload, and its address opens it. Jobs keep their colours."""
    page.goto(report.address)
    (first,), colours = shown_schedules(page), page.evaluate(COLOURS)
    other = 1 if first > 1 else len(report.json("front.json")["front"])
    page.select_option("#pick", str(other - 1))
    page.click("text=Compare the schedules")
    assert page.evaluate(COLOURS) == colours
    address = page.url
    page.goto("about:blank")
    page.go_back()
    assert shown_schedules(page) == {other}
    page.reload()
    assert shown_schedules(page) == {other}
    for url, number in [(f"{report.address}#schedule=9999", first), (address, other)]:
        page.goto(url)
        page.wait_for_function(f"selected === {number - 1}")
        assert shown_schedules(page) == {number}
    page.goto("about:blank")


def check_deciding_figure(page: Page, report: Report) -> None:
    """The page says why a schedule is the safest, and the table bears that out."""
    page.goto(report.address)
    assert "mean tardiness" in page.inner_text("#why")
    rows = cells(page, "#entries")
    means = [float(row["Mean tardiness"].split()[0]) for row in rows]
    assert means[int(page.input_value("#pick"))] == min(means)


def check_loose_search(page: Page, name: str, texts: list[str]) -> None:
    for text in texts:
        page.fill("#find", text)
        assert page.inner_text("#found strong") == name, text


def check_paint_shop(phone: Page, report: Report) -> None:
    """On a phone, a station's list has each job's family, and when each set-up begins."""
    phone.goto(report.address)
    station = phone.locator("#stations details", has_text="Paint").first
    station.locator("summary").tap()
    station.locator("table").wait_for()
    station.screenshot(path=report.picture("-paint-phone.png"))
    shown = words(station.locator("table").inner_text())
    rows = [
        row
        for row in report.leading_timetable()
        if (row["factory"], row["machine"]) == ("1", "Paint")
    ]
    families = {
        job["name"]: job["family"] for job in report.json("instance.json")["jobs"]
    }
    assert any(row["setup_start_usual_date"] for row in rows)
    for row in rows:
        family = families[row["job"]]
        assert f"{row['job']} {family} {date_words(row['start_usual_date'])}" in shown
        if stamp := row["setup_start_usual_date"]:
            assert f" to {family} {date_words(stamp)}" in shown
    assert station.locator("div").evaluate("own => own.scrollWidth <= own.clientWidth")


def contrast(picture: Image.Image, origin: Locator, element: Locator) -> int:
    """How far the lightest pixel of an element lies from its darkest, of 255."""
    corner, box = origin.bounding_box(), element.bounding_box()
    assert corner and box
    left, top = box["x"] - corner["x"], box["y"] - corner["y"]
    pixels = picture.crop(
        (left, top, left + box["width"], top + box["height"])
    ).tobytes()
    return int(max(pixels) - min(pixels))


def check_colour_schemes(page: Page, report: Report) -> None:
    """The drawings' text stands out from what lies behind it."""
    page.goto(report.address)
    for scheme, forced in [("dark", "none"), ("dark", "active"), ("light", "active")]:
        page.emulate_media(color_scheme=scheme, forced_colors=forced)
        path = report.picture(f"-{scheme}-forced-{forced}.png")
        picture = Image.open(io.BytesIO(page.screenshot(path=path, full_page=True)))
        greys = picture.convert("L")
        assert (greys.getpixel((2, 2)) < 128) == (scheme == "dark")
        for selector in TEXTS:
            found = contrast(greys, page.locator("html"), page.locator(selector).first)
            assert found > 90, (scheme, forced, selector, found)
    page.emulate_media(color_scheme="light", forced_colors="none")
