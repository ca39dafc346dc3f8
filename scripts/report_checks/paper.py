"""The page as it is printed."""

from typing import Any

import pdfplumber
from playwright.sync_api import Page

from .shops import Report

PLOT_COLOUR = "f8f9fb"
FINISH_COLOUR = "b45309"
STATIONS = """gantt.plan.tables.flatMap((table) => table.queues.flatMap((queue, machine) =>
    queue.length ? [[data.machines[machine], table.deliveries[queue[0]].name]] : []))"""


def coloured(sheet: Any, colour: str) -> list[dict[str, Any]]:
    """The shapes of a PDF page that are painted in `colour`."""

    def paint(shape: dict[str, Any]) -> list[int]:
        parts = shape["non_stroking_color" if shape["fill"] else "stroking_color"]
        return [round(255 * it) for it in parts if isinstance(it, int | float)]

    shapes = sheet.rects + sheet.curves + sheet.lines
    return [it for it in shapes if paint(it) == list(bytes.fromhex(colour))]


def check_print(page: Page, report: Report) -> None:
    """On A4 the chart lies whole on one page, however it was zoomed. Each station has a page."""
    path = report.picture(".pdf")
    page.pdf(path=path, format="A4")
    factories, machines = page.evaluate("[gantt.bands.length, data.machines.length]")
    stations = page.evaluate(STATIONS)
    with pdfplumber.open(path) as document:
        sheets = document.pages
        assert len(sheets) - len(stations) in (1, 2), f"{path} has {len(sheets)} pages"
        assert "All done" in sheets[0].extract_text()
        chart = sheets[-len(stations) - 1]
        plots, dashes = coloured(chart, PLOT_COLOUR), coloured(chart, FINISH_COLOUR)
        assert len(plots) == factories, f"{path} has {len(plots)} bands on its chart"
        for plot in plots:
            assert plot["x1"] < chart.width - 20, f"{path} is cut off at the right"
            assert 0 < plot["top"] < plot["bottom"] < chart.height
            assert plot["height"] > 8 * machines, f"{path} is too small to read"
            assert any(
                plot["top"] - 1 <= dash["top"] < plot["bottom"]
                and dash["x1"] < plot["x1"] + 1
                for dash in dashes
            ), f"{path} hides a factory's finish"
        # Reading a page is slow, and a list that overflowed would have added one.
        for index in (-len(stations), -1):
            text = sheets[index].extract_text()
            assert text.startswith(stations[index][0]) and stations[index][1] in text
