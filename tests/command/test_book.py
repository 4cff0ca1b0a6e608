"""The book that `legendre-trap run` makes, moved, and read in a browser with no network."""

import os
import re
import shlex
import shutil
import sys
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from legendre_trap._command import cli
from legendre_trap._command.book.pages import TEXTS
from legendre_trap._command.rerun import run_jobs
from legendre_trap._command.run import kernel
from legendre_trap._command.run.jobs import plan
from legendre_trap._command.run.source import find_sources
from legendre_trap._locations import notebook_names

PAGES = ["index", *notebook_names(), *TEXTS.values(), "module", "estimators"]
EXECUTED = ("02", "05", "09")  # for sliders and downloads, which a committed notebook lacks
PROSE = """() => {
    const main = document.querySelector("article").cloneNode(true);
    main.querySelectorAll("pre, code, script, mjx-container, .sig").forEach(node => node.remove());
    return main.textContent;
}"""
BROKEN_NAMES = """all => all.filter(code => !code.textContent.includes(" "))
    .filter(code => code.getClientRects().length > 1).map(code => code.textContent)"""
CLIPPED = "all => all.filter(box => box.scrollWidth > box.clientWidth + 1).length"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The whole book. nbval reruns every notebook, so here most keep their committed outputs."""
    folder, execute = tmp_path_factory.mktemp("book"), kernel.execute

    def execute_or_copy(source, settings, place, is_alone):
        if source.name[:2] in EXECUTED:
            return execute(source, settings, place, is_alone)
        shutil.copy(source.path, place)
        return None

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kernel, "execute", execute_or_copy)
        said, jobs = [], plan(find_sources([], []), {}, {})
        assert run_jobs(jobs, folder / "build", said.append), said  # any warning fails it
    return (folder / "build").rename(folder / "moved")


@pytest.fixture(scope="module")
def window(browser):
    """One window for all the pages, since a new one costs more than a page does."""
    context = browser.new_context(offline=True)
    yield context
    context.close()


@pytest.fixture(scope="module")
def tabs():
    """The pages that have been opened, by name. Each is loaded once."""
    return {}


@pytest.fixture(scope="module")
def faults():
    return []


@pytest.fixture
def visit(window, site, tabs, faults):
    """Show a page. No script may fail, and no request may fail or leave the folder."""
    inside = (site.as_uri(), "data:", "blob:")

    def show(name):
        if name not in tabs:
            page = tabs[name] = window.new_page()
            page.on("request", lambda sent: sent.url.startswith(inside) or faults.append(sent.url))
            page.on("requestfailed", lambda sent: faults.append(sent.url))
            page.on("pageerror", lambda error: faults.append(error))
            page.goto((site / f"{name}.html").as_uri())
            page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        page = tabs[name]
        page.bring_to_front()  # a tab behind another draws once a second, and a click waits for it
        page.set_viewport_size({"width": 1280, "height": 800})
        # A page that was left at a phone's width takes a moment to slide its contents back in.
        expect(page.locator(".bd-docs-nav")).to_be_visible()
        return page

    yield show
    found, faults[:] = faults[:], []
    assert not found


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_whole_and_fits_the_screen_and_its_links_lead_somewhere(visit, name):
    page = visit(name)
    prose = page.evaluate(PROSE)
    assert not [mark for mark in ("$", "\\", "**", "](") if mark in prose]
    assert not page.locator("[data-mml-node=merror]").count()
    images = page.eval_on_selector_all("img", "all => all.map(i => [i.naturalWidth, i.alt])")
    assert all(width and alt for width, alt in images)
    for width in (1280, 390):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert not page.eval_on_selector_all("article, mjx-container[display]", CLIPPED)
        assert not page.eval_on_selector_all("article table code", BROKEN_NAMES)
        # A table that is cut says so. The paper's own are whole on a desktop.
        must_be_whole = width == 1280 and name[:2] in ("02", "03", "04")
        boxes = "article div:has(> table)" + ("" if must_be_whole else ":not(.is-cut)")
        shown = f"[...document.querySelectorAll('{boxes}')].filter(box => box.checkVisibility())"
        page.wait_for_function(f"!({CLIPPED})({shown})")
    links = page.eval_on_selector_all("a[href]", "links => links.map(link => link.href)")
    local = [urlparse(link) for link in set(links) if link.startswith("file:")]
    assert len(local) >= len(PAGES)
    for link in local:
        path = Path(url2pathname(link.path))
        assert path.is_file() and (not link.fragment or unquote(link.fragment) in ids_in(path))


@cache
def ids_in(path):
    return set(re.findall('id="([^"]*)"', path.read_text("utf-8")))


def test_pages_are_small_and_hold_no_local_path(root, site):
    places = [os.fsencode(place) for place in (site.parent, root, sys.prefix)]
    for path in filter(Path.is_file, site.rglob("*")):
        content = path.read_bytes()
        assert len(content) < 3e6 and not any(place in content for place in places), path


def test_the_contents_have_three_parts(visit):
    parts = visit("index").locator(".bd-docs-nav .caption + ul").all_inner_texts()
    numbers = [" ".join(re.findall(r"(?m)^(\d+)\.", part)) for part in parts]
    assert [found for found in numbers if found] == ["1 2 3 4", "5 8 10", "6 7 9"]


@pytest.mark.parametrize(("word", "title"), [("Gibbs", "Beyond the"), ("Jacobi", "When a sum")])
def test_a_search_leads_to_the_word_and_opens_its_fold(visit, tabs, word, title):
    page = visit("index")
    del tabs["index"]  # it is about to leave that page
    page.locator(".search-button-field").first.click()
    page.keyboard.type(f"{word}\n")
    page.locator("#search-results a", has_text=title).first.click()
    expect(page.locator("article .highlighted", has_text=word).first).to_be_in_viewport(
        timeout=30e3
    )
    page.close()


def test_a_claim_leads_to_its_section(visit, tabs):
    page = visit("index")
    del tabs["index"]
    links = page.locator("#the-paper-s-claims td a")
    assert all("#" in link.get_attribute("href") for link in links.all())
    page.locator("tr", has_text="Table 3").locator("a").first.click()
    expect(page.get_by_role("heading", name="a puzzle in Table 3")).to_be_in_viewport()
    page.close()


def settled(page):
    page.evaluate("window.MathJax?.startup.promise.then(() => {})")
    page.wait_for_timeout(500)
    return page.evaluate("scrollY")


def test_a_reload_or_a_return_keeps_the_readers_place(site, window):
    page = window.new_page()
    page.goto((site / "02_numerical_example.html").as_uri() + "#three-fits")
    place = settled(page) + 2500
    page.evaluate(f"scrollTo({{top: {place}, behavior: 'instant'}})")
    page.reload()
    assert settled(page) == pytest.approx(place, abs=100)
    method = page.locator(".sliders label").first
    method.locator("input").evaluate("knob => knob.stepUp()")
    page.goto((site / "index.html").as_uri())
    page.go_back()
    assert settled(page) == pytest.approx(place, abs=100)
    shown = method.locator("input").input_value(), method.locator("output").inner_text()
    assert shown == ("0", "trapezoid")
    page.close()


@pytest.mark.parametrize("way", ["#search-results", ".bd-sidebar-primary"])
def test_a_search_opens_no_solution(site, window, way):
    page = window.new_page()
    page.goto((site / "search.html").as_uri() + "?q=degree")
    expect(page.locator(".search-summary")).to_contain_text("finished")
    page.locator(f"{way} a[href='02_numerical_example.html']").first.click()
    page.wait_for_url("**/02_numerical_example.html")
    settled(page)
    assert page.locator("article details[open]").count() == 0
    assert bool(page.locator("article .highlighted").count()) == (way == "#search-results")
    page.close()


def test_a_name_is_found_with_or_without_its_module(site, window):
    page, hits = window.new_page(), []
    for query in ("is_enough", "lt.is_enough"):
        page.goto((site / "search.html").as_uri() + f"?q={query}")
        expect(page.locator(".search-summary")).to_contain_text("finished")
        hits.append(page.locator("#search-results li a").all_inner_texts())
    assert hits[0] == hits[1] != []
    page.close()


@pytest.mark.parametrize(
    "name", ["09_your_own_study.ipynb", "data/09_scores.csv", "figures/09_along_x.pdf"]
)
def test_a_download_saves_the_file(site, visit, name):
    page = visit("09_your_own_study")
    with page.expect_download() as saved:
        page.locator(f"a[download][href='{name}']").click()
    assert saved.value.suggested_filename == Path(name).name
    assert saved.value.path().read_bytes() == (site / name).read_bytes()


@pytest.mark.parametrize("name", [page for page in PAGES if page.startswith("manual/")])
def test_what_a_copy_button_gives_runs(visit, name):
    """Python is run, each block alone. A command of ours is parsed; other tests run those."""
    page = visit(name)
    page.evaluate("addEventListener('copy', () => window.copied = String(getSelection()))")
    for button in page.locator(".copybtn").all():
        page.evaluate("delete window.copied")  # or a miss would pass on the last button's text
        button.click()
        text = page.evaluate("copied")
        if button.evaluate("button => !!button.closest('.highlight-python')"):
            exec(text, {})
            assert "for _ in" not in text or "baseline = " in text
        for line in re.findall("(?m)^legendre-trap (.*)", text):
            verb, *arguments = shlex.split(line)
            cli.commands.commands[verb].make_context(verb, arguments)


def test_on_a_phone_the_contents_shut_after_a_tap_and_an_open_hint_fits(visit):
    page = visit("05_beyond_the_trapezoid")
    page.set_viewport_size({"width": 390, "height": 800})
    page.locator("button.secondary-toggle:visible").first.click()
    page.locator("dialog[open] a", has_text="Harder functions").click()
    expect(page.locator("dialog[open]")).to_have_count(0)
    hint = page.locator("#exercise-5-4-taylor-coefficients-from-noisy-samples summary").first
    hint.click()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    hint.click()


@pytest.mark.parametrize("label", ["Show the code for this", "Solution"])
def test_folded_code_unfolds_and_can_be_copied(visit, label):
    box = visit("01_theory").locator("details", has_text=label).first
    expect(box.locator("pre")).to_be_hidden()
    box.locator("summary").click()
    expect(box.locator("pre")).to_be_visible()
    expect(box.locator(".copybtn")).to_have_count(1)


@pytest.mark.parametrize("name", ["02_numerical_example", "05_beyond_the_trapezoid"])
def test_each_slider_changes_the_curves(visit, name):
    box = visit(name).locator(".sliders")
    assert box.locator("input").count() > 1
    for slider in box.locator("input").all():
        before = box.locator("svg").inner_html()
        slider.press("ArrowRight")
        assert before != box.locator("svg").inner_html() and box.locator("polyline").count() > 1


def test_a_slider_keeps_its_arrow_keys_and_leaves_the_page_its_shortcuts(visit):
    page = visit("05_beyond_the_trapezoid")
    address, slider = page.url, page.locator(".sliders input").first
    slider.press("ArrowLeft")
    slider.press("Control+k")
    expect(page.locator("input[name=q]:visible")).to_be_focused()
    page.keyboard.press("Escape")
    assert page.url == address


def test_an_unanswered_exercise_shows_only_its_starter(site):
    for name in notebook_names()[:-1]:
        text = (site / f"{name}.html").read_text("utf-8")
        assert "check_answer" in text and "○" not in text


def test_a_notebook_has_numbered_figures_downloads_and_a_record(root, visit):
    page = visit("02_numerical_example")
    numbers = page.locator(".caption-number").all_inner_texts()
    count = len(list(root.glob("figures/02_*.png")))
    assert numbers == [f"Figure 2.{k + 1}." for k in range(count)]
    captions = page.locator("figcaption").all_inner_texts()
    assert all(re.match(r"Figure 2\.\d+\. (?!Figure)[^*]{20}", caption) for caption in captions)
    for name in ("02_numerical_example.ipynb", "data/02_table1.csv"):
        expect(page.locator(f"a[download][href='{name}']")).to_be_visible()
    expect(page.locator(".colophon")).to_contain_text(re.compile(r"degree = 30.*numpy \d", re.S))


def test_dark_mode_and_print(visit):
    page = visit("02_numerical_example")
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    text = page.evaluate("getComputedStyle(document.querySelector('article p')).color")
    expect(page.locator(".results td").first).to_have_css("color", text)
    page.emulate_media(media="print")
    expect(page.locator(".bd-sidebar-primary")).to_be_hidden()
    expect(page.locator(".results div").nth(2)).to_have_css("max-height", "none")
    page.emulate_media(media="screen", color_scheme="light")


def test_the_scripts_that_the_pages_of_earlier_sweeps_load_are_still_there(site):
    assert {"sliders.js", "tex-svg.js"} <= {path.name for path in site.glob("_static/*")}
