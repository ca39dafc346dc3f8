"""A study's page: on a desktop and a phone, in dark and forced colours, and in print."""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

from report_checks import shops

PLAN = """instances = ["ta001", "ta002"]
factories = 2
runs = 2
generations = 8

[[algorithms]]
name = "nsga2"
population = [4, 80]
crossover-rate = [0.7, 0.9]
mutation-rate = [0.1, 0.2]
"""
VARIANTS = 8
BOXES = 'svg[aria-label^="hv on ta001"]'


def check_legible(page: Page) -> None:
    """The names beside a box plot are dark letters on a light ground."""
    picture = Image.open(io.BytesIO(page.locator(BOXES).screenshot())).convert("L")
    names = picture.crop((0, 0, picture.width // 3, picture.height)).histogram()
    assert sum(names[200:]) > sum(names) / 2, "the ground is not light"
    assert sum(names[:110]) > 100, "the letters are not dark"


def check_study(page: Page, phone: Page, dffsp: str, work: Path) -> None:
    (work / "grid.toml").write_text(PLAN)
    study = shops.write(dffsp, work / "study", "study", work / "grid.toml")
    page.goto(study.address)
    names = page.locator(f"{BOXES} g[text-anchor=end] text").all_text_contents()
    assert len(set(names)) == VARIANTS, names
    assert page.locator("svg text", has_text="evaluations (log scale)").count() == 4
    assert "Unequal effort" in page.inner_text("#table-ranks .warning")

    page.click("nav >> text=Figures")
    page.click("nav >> text=Method")
    page.go_back()
    page.reload()
    page.wait_for_function(
        "Math.abs(document.querySelector('#figures').getBoundingClientRect().top) < 100"
    )

    page.emulate_media(color_scheme="dark")
    check_legible(page)
    page.screenshot(path=study.picture("-dark.png"))
    page.emulate_media(forced_colors="active")
    check_legible(page)
    page.emulate_media(media="print", color_scheme="light", forced_colors="none")
    page.set_viewport_size({"width": 718, "height": 1000})
    cut = page.eval_on_selector_all(
        ".scroll", "all => all.filter(box => box.scrollWidth > box.clientWidth).length"
    )
    assert cut == 0, "a table is cut off in print"

    phone.goto(study.address)
    assert phone.evaluate("document.documentElement.scrollWidth") == 390
