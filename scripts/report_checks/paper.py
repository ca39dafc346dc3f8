"""The page as it is printed."""

import re
from itertools import takewhile
from typing import Any

import pdfplumber
import pypdfium2
from playwright.sync_api import Page

from .screen import words
from .shops import Report

MOST_OPERATIONS = 20_000
PLOT_COLOUR = "f8f9fb"
FINISH_COLOUR = "b45309"
LISTS = """[...byId("printed-lists").children].map((list) => ({
    title: list.querySelector("h2").textContent,
    jobs: [...list.querySelectorAll("[data-job]")].map((link) => link.textContent),
    isCut: list.textContent.includes("These are the first"),
}))"""
LABELS = """[...document.querySelectorAll("#printed-chart .job")].map((text) => text.textContent)"""


def coloured(sheet: Any, colour: str) -> list[dict[str, Any]]:
    """The shapes of a PDF page that are painted in `colour`."""

    def paint(shape: dict[str, Any]) -> list[int]:
        parts = shape["non_stroking_color" if shape["fill"] else "stroking_color"]
        return [round(255 * it) for it in parts if isinstance(it, int | float)]

    shapes = sheet.rects + sheet.curves + sheet.lines
    return [it for it in shapes if paint(it) == list(bytes.fromhex(colour))]


def check_chart_page(chart: Any, factories: int, machines: int) -> None:
    plots, dashes = coloured(chart, PLOT_COLOUR), coloured(chart, FINISH_COLOUR)
    assert len(plots) == factories, f"the chart has {len(plots)} bands"
    for plot in plots:
        assert plot["x1"] < chart.width - 20, "the chart is cut off at the right"
        assert 0 < plot["top"] < plot["bottom"] < chart.height
        assert plot["height"] > 8 * machines, "the chart is too small to read"
        assert any(
            plot["top"] - 1 <= dash["top"] < plot["bottom"]
            and dash["x1"] < plot["x1"] + 1
            for dash in dashes
        ), "the chart hides a factory's finish"


def check_print(page: Page, report: Report) -> None:
    """On A4 the chart lies whole on one page, however it was zoomed.

    Each station's list begins a page, has its title on every page, and is whole unless it says so.
    """
    path = report.picture(".pdf")
    page.pdf(path=path, format="A4")
    factories, machines = page.evaluate("[gantt.bands.length, data.stationCount]")
    lists = page.evaluate(LISTS)
    counts = page.evaluate("gantt.plan.resources.map(({ work }) => work.length)")
    counts = [count for count in counts if count]
    # Unlike pdfplumber, which sees shapes, pdfium reads a page's text quickly.
    texts = [
        words(sheet.get_textpage().get_text_bounded())
        for sheet in pypdfium2.PdfDocument(path)
    ]
    assert "All done" in texts[0]
    chart = next(at for at, text in enumerate(texts) if "The chart" in text)
    with pdfplumber.open(path, pages=[chart + 1]) as document:
        check_chart_page(document.pages[0], factories, machines)
    rest = texts[chart + 1 :]
    for own, count in zip(lists, counts, strict=True):
        assert own["isCut"] == (sum(counts) > MOST_OPERATIONS)
        assert own["isCut"] or len(own["jobs"]) == count
        sheets = list(takewhile(re.compile(re.escape(own["title"]) + " ").match, rest))
        printed, rest = "".join(sheets).replace(" ", ""), rest[len(sheets) :]
        missing = [job for job in own["jobs"] if job.replace(" ", "") not in printed]
        assert not missing, f"{path} lacks {missing} at {own['title']}"
    assert not rest, f"{path} has a page without a title"


def check_printed_labels(page: Page, names: list[str]) -> None:
    """Most jobs are named on the chart that was printed, and each label fits one job alone."""
    labels = set(page.evaluate(LABELS))
    patterns = [".*".join(map(re.escape, label.split("…"))) for label in labels]
    fits = [[name for name in names if re.search(own, name)] for own in patterns]
    assert all(len(own) == 1 for own in fits), labels
    assert len({own[0] for own in fits}) > len(names) / 2, labels
