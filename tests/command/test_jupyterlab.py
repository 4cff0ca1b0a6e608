"""The handout in a real JupyterLab, which was started before the package was installed."""

import json
import os
import re
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

from legendre_trap._command.handout import write_handout
from legendre_trap._command.notebooks import outputs_of
from legendre_trap._presentation.media import SLIDERS_NOTE

PATIENCE = 240_000  # milliseconds
SETTINGS = {
    "docmanager-extension/plugin": {"autosave": False},
    "notebook-extension/tracker": {"windowingMode": "none"},  # draw the cells out of view too
}


@pytest.fixture
def lab(tmp_path, install):
    """Serve the handout with no extension of the package's dependencies, and yield its address."""
    write_handout(tmp_path / "student", explain=False)
    install(next(tmp_path.glob("student/*.whl")))
    for name, values in SETTINGS.items():
        path = tmp_path / f"JUPYTER_CONFIG_DIR/lab/user-settings/@jupyterlab/{name}"
        path.parent.mkdir(parents=True)
        path.with_suffix(".jupyterlab-settings").write_text(json.dumps(values))
    own = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    environment = os.environ | {name: str(tmp_path / name) for name in own}
    environment["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    options = ["--core-mode", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    options += ["--LabApp.news_url=", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    server = subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options], cwd=tmp_path / "student", env=environment
    )
    try:
        while not (found := list(tmp_path.glob("JUPYTER_RUNTIME_DIR/jpserver-*-open.html"))):
            assert server.poll() is None
            time.sleep(0.1)
        about = json.loads(next(found[0].parent.glob("jpserver-*.json")).read_text())
        yield f"{about['url']}lab/tree/02_numerical_example.ipynb?token={about['token']}"
    finally:
        server.terminate()
        server.wait(60)


def assert_the_plot_follows(page):
    box = page.locator(".sliders")
    expect(box.locator("input")).to_have_count(3, timeout=PATIENCE)
    # JupyterLab takes the focus when the last cell ends, and may say "Idle" before that.
    expect(page.locator(".jp-InputPrompt", has_text="[*]")).to_have_count(0, timeout=PATIENCE)
    page.get_by_text("| Idle").wait_for(timeout=PATIENCE)
    for slider in box.locator("input").all():
        plots = [box.locator("svg").inner_html()]
        slider.click(position={"x": slider.bounding_box()["width"] - 3, "y": 5})
        plots.append(box.locator("svg").inner_html())
        slider.press("Home")
        page.keyboard.press("ArrowRight")
        plots.append(box.locator("svg").inner_html())
        assert len(set(plots)) == 3 and box.locator("polyline").count() > 1
    method = box.locator("output").first
    expect(method).to_have_text("trapezoid-orthonormal")
    assert method.evaluate("label => label.scrollWidth <= label.clientWidth")


def test_the_sliders_work_as_advised_and_after_ctrl_s_and_a_reload(browser, lab, tmp_path):
    page = browser.new_page()
    page.goto(lab)
    page.get_by_text("| Idle").wait_for(timeout=PATIENCE)
    for item in re.search(r"choose (.+) > (.+) in JupyterLab", SLIDERS_NOTE).groups():
        page.locator(".lm-MenuBar, .lm-Menu").get_by_text(item, exact=True).click()
    assert_the_plot_follows(page)
    expect(page.locator(".sliders input").last).to_be_focused()
    with page.expect_response(is_save, timeout=PATIENCE):
        page.keyboard.press("Control+s")
    saved = outputs_of(nbformat.read(tmp_path / "student/02_numerical_example.ipynb", 4))
    assert 'class="sliders"' in str(saved)
    assert "error" not in [output.output_type for output in saved]
    page.reload()
    assert_the_plot_follows(page)
    page.close()


def is_save(response):
    return response.request.method == "PUT" and "/api/contents/" in response.url
