"""The built book: offline, complete, and sound in a real browser.

The book is built first if it is missing or older than its sources.
"""

import csv
import json
import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from bs4 import BeautifulSoup

import notebooks
from ctlib.present import figures, published

HTML = notebooks.ROOT / "_build" / "html"
NAMES = re.findall(r"chapters/[\w/-]+", (notebooks.ROOT / "_toc.yml").read_text(encoding="utf-8"))
EXAMPLE = "chapters/examples/b-2-1"

FAULTS = r"""() => {
  const article = document.querySelector("article.bd-article"), faults = [];
  article.querySelectorAll("details").forEach(x => x.open = true);
  article.querySelectorAll("mjx-merror, [data-mjx-error], mjx-mtext[style*='red']")
    .forEach(x => faults.push("maths error: " + x.textContent));
  article.querySelectorAll("img").forEach(x => {
    if (x.alt.length < 15 || /\.(png|svg)$/.test(x.alt)) faults.push("no alt text: " + x.src);
    if (x.complete && !x.naturalWidth) faults.push("broken image: " + x.src);
  });
  const prose = article.cloneNode(true);
  prose.querySelectorAll("pre, code, mjx-container, script").forEach(x => x.remove());
  const raw = prose.textContent.match(/.{0,20}(\\[a-zA-Z(\[]|\$[^\d\s]|\*\*\w).{0,20}/g);
  return faults.concat((raw || []).map(x => "raw markup: " + x));
}"""
SIDEWAYS = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


def visit(page, name):
    page.goto((HTML / f"{name}.html").as_uri())
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")


def local(url):
    return Path(url2pathname(urlsplit(url).path))


@pytest.mark.parametrize("name", NAMES)
def test_a_page_loads_nothing_remote_and_links_to_files_that_exist(built, name):
    path = built / f"{name}.html"
    soup = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    assets = [x.get("src") or x["href"] for x in soup.select("[src], link[href]")]
    assert [url for url in assets if re.match(r"(\w+:)?//", url)] == []
    assets = [url for url in assets if not url.startswith("data:")]  # held in the page itself
    links = [x["href"] for x in soup.select("a[href]") if not urlsplit(x["href"]).scheme]
    assert [url for url in assets + links if not (path.parent / local(url)).exists()] == []


def test_no_style_sheet_loads_anything_remote(built):
    sheets = {x.name: x.read_text(encoding="utf-8") for x in built.rglob("*.css")}
    remote = re.compile(r"""(url\(|@import )["']?(https?:)?//""")
    assert sheets and [name for name, text in sheets.items() if remote.search(text)] == []


def test_verification_csv_has_one_row_for_each_printed_value(built):
    with (built / "verification.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert list(rows[0]) == ["id", "published", "computed", "unit", "status", "page", "basis"]
    assert sorted(row["id"] for row in rows) == sorted(published.register())
    assert all((row["computed"] == "") == (row["status"] == "no-input") for row in rows)
    assert all(row["basis"] == published.register()[row["id"]].basis for row in rows)
    assert all((built / row["page"]).is_file() for row in rows)


@pytest.mark.parametrize("name", NAMES)
def test_a_page_renders_at_desktop_and_phone_width(shared_page, name):
    page = shared_page
    visit(page, name)
    assert page.evaluate(FAULTS) == []
    assert page.evaluate(SIDEWAYS) <= 0
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate(SIDEWAYS) <= 0


def test_search_finds_an_article_by_its_number(page):
    page.goto((HTML / "search.html").as_uri() + "?q=3.2.9.2")
    first = page.locator("#search-results li a").first
    assert "guide/3-2-9-2.html" in first.get_attribute("href")


def test_a_solution_is_folded_and_opens(page):
    visit(page, EXAMPLE)
    solution = page.locator(".tag_solution").first
    answer = solution.get_by_text("Answer:")
    assert not answer.is_visible()
    solution.locator("summary").first.click()
    answer.wait_for(state="visible")


def test_code_shows_only_by_the_switch_which_is_remembered(page):
    code, switch = page.locator(".cell_input:visible"), page.get_by_role("switch", name="Python")
    visit(page, EXAMPLE)
    assert code.count() == 0 and not switch.is_checked()
    switch.click()
    assert code.count() > 10
    visit(page, "chapters/guide/3-2-8-3")
    assert switch.is_checked() and code.count() > 5
    other = page.context.new_page()
    visit(other, EXAMPLE)
    assert other.locator(".cell_input:visible").count() > 10
    switch.click()
    visit(page, EXAMPLE)
    assert code.count() == 0


@pytest.mark.parametrize("name", NAMES)
def test_a_page_holds_none_of_the_grader(built, name):
    soup = BeautifulSoup((built / f"{name}.html").read_text(encoding="utf-8"), "html.parser")
    code = "\n".join(x.get_text() for x in soup.select(".cell_input"))
    assert re.findall(r"\b(?:solution|try_answer|worked)\(|mistakes=", code) == []


def test_the_notes_that_end_a_page_are_folded(page):
    visit(page, EXAMPLE)
    note = page.get_by_text("Fitted.", exact=True)
    assert not note.is_visible()
    page.get_by_text("Show the notes").click()
    assert note.is_visible()


def test_a_phone_shows_each_ratio_and_status_without_scrolling(page):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, "chapters/design/your-bridge")
    cells = page.locator("td:is([data-label=Ratio], [data-label=Status]):visible")
    edges = cells.evaluate_all("all => all.map(x => x.getBoundingClientRect().right)")
    assert len(edges) > 20 and max(edges) <= 390


def test_a_phone_shows_the_example_with_legible_figures_and_no_scrolling_maths(page):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, EXAMPLE)
    page.wait_for_function(
        "[...document.querySelectorAll('p:has(> .side)')]"
        ".every(x => x.scrollWidth <= x.clientWidth + 1)"
    )
    image = page.locator(".cell_output img").first
    assert image.get_attribute("src").endswith(".svg")
    assert image.bounding_box()["width"] * figures.FONT / (72 * figures.WIDTH) >= 9
    image.click()
    assert page.locator("dialog.enlarged img").bounding_box()["width"] > 700


@pytest.mark.parametrize("paper", ["Letter", "A4"])
def test_the_checklist_prints_on_two_pages(page, paper):
    visit(page, "chapters/design/checklist")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 2


def test_the_notebook_downloads(page):
    visit(page, EXAMPLE)
    page.locator(".dropdown-download-buttons button").first.click()
    link = page.locator("a.btn-download-source-button")
    link.wait_for(state="visible")
    offered = local(link.evaluate("x => x.href")).read_text(encoding="utf-8")
    stored = notebooks.Page.read(notebooks.ROOT / f"{EXAMPLE}.ipynb")
    download = notebooks.Page(EXAMPLE, json.loads(offered)["cells"])
    assert download.sources("code") == stored.sources("code")
    assert any("image/png" in output.get("data", {}) for output in download.outputs)
