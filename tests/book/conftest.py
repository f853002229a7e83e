"""The built book and a browser. The book is built first if it is older than its sources."""

import contextlib
import os
import shutil
import subprocess
import sys
import time

import pytest
from playwright.sync_api import sync_playwright

import notebooks

HTML = notebooks.ROOT / "_build" / "html"
DESKTOP = {"width": 1400, "height": 900}


@contextlib.contextmanager
def one_at_a_time(lock):
    """Parallel workers share the book, so only one of them may build it."""
    while True:
        with contextlib.suppress(FileExistsError):
            lock.mkdir()
            break
        time.sleep(1)
    try:
        yield
    finally:
        lock.rmdir()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    run = os.environ.get("PYTEST_XDIST_TESTRUNUID", os.getpid())
    with one_at_a_time(tmp_path_factory.getbasetemp().parent / f"building-{run}"):
        return build_if_stale()


def build_if_stale():
    patterns = ["_*.yml", *(f"{folder}/**/*.*" for folder in ("chapters", "ctlib", "data"))]
    sources = [x for p in patterns for x in notebooks.ROOT.glob(p) if x.suffix != ".pyc"]
    last = HTML / "verification.csv"
    if not last.exists() or last.stat().st_mtime < max(x.stat().st_mtime for x in sources):
        line = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
        subprocess.run([*line, ".", "-W", "--all", "-q"], cwd=notebooks.ROOT, check=True)
    return HTML


@pytest.fixture(scope="module")
def chromium():
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome", "chrome"]
    program = next(filter(None, map(shutil.which, names)), None)
    if not program and os.environ.get("CHROMIUM"):
        pytest.fail("CHROMIUM names no program")
    if not program:
        pytest.skip("the browser test was skipped: put Chromium on PATH, or its path in CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def browser(built, chromium):
    return chromium


@pytest.fixture
def own_trust(tmp_path_factory, monkeypatch):
    """Notebooks that a test trusts are not added to those that the maintainer does."""
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path_factory.mktemp("jupyter")))


def watched_page(browser):
    """A page with the network blocked, and the list of its errors and requests for the network."""
    context, faults = browser.new_context(offline=True, viewport=DESKTOP), []
    page = context.new_page()
    page.on("console", lambda x: faults.append(x.text) if x.type == "error" else None)
    page.on("pageerror", lambda x: faults.append(str(x)))
    page.on("request", lambda x: faults.append(x.url) if x.url.startswith("http") else None)
    return page, faults


@pytest.fixture
def page(browser):
    """A new page. Any error, or request for the network, fails the test."""
    page, faults = watched_page(browser)
    yield page
    page.context.close()
    assert faults == []


@pytest.fixture(scope="module")
def kept_page(browser):
    return watched_page(browser)


@pytest.fixture
def shared_page(kept_page):
    """The same, for tests that only look. It keeps its compiled scripts, so pages load sooner."""
    page, faults = kept_page
    faults.clear()
    page.set_viewport_size(DESKTOP)
    yield page
    assert faults == []
