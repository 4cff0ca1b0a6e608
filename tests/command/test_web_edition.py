"""The web edition of the committed notebooks, in a real browser with no network."""

import os
import shutil
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from legendre_trap.lab._web import write_site
from playwright.sync_api import sync_playwright

from legendre_trap.lab._bundle import NOTEBOOKS, notebook_names

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
PROSE = """() => {
    const main = document.querySelector("main").cloneNode(true);
    main.querySelectorAll("pre, code").forEach(node => node.remove());
    return main.textContent;
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = shutil.copytree(NOTEBOOKS, tmp_path_factory.mktemp("web") / "site")
    write_site(folder)
    return folder


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        pytest.skip("Chromium is not on PATH; install it, or name it in CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.mark.parametrize("name", ["index", *notebook_names()])
def test_a_page_is_whole(site, browser, name):
    page, requests = browser.new_page(offline=True), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((site / f"{name}.html").as_uri())
    assert all(url.startswith(("file:", "data:")) for url in requests)
    prose = page.evaluate(PROSE)
    assert not [mark for mark in ("$", "\\", "**", "](") if mark in prose]
    links = page.eval_on_selector_all("a[href]", "links => links.map(link => link.href)")
    assert len(links) > 7
    assert all(Path(url2pathname(urlparse(link).path)).is_file() for link in links)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    clipped = "all => all.filter(t => t.offsetWidth > t.parentElement.offsetWidth + 1).length"
    assert page.eval_on_selector_all("table", clipped) == 0
    if name != "index":
        assert page.locator("math").first.bounding_box()["width"] > 0
        images = page.eval_on_selector_all("img", "all => all.map(i => [i.naturalWidth, i.alt])")
        assert images and all(
            width and alt and "No description" not in alt for width, alt in images
        )
        solution = page.locator("details pre").first
        assert not solution.is_visible()
        page.locator("summary").first.click()
        assert solution.is_visible()
