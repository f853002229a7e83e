"""The sliders of the built book, in a browser that has no network."""

import pytest

REQUIRED = {"guide/3-2-8-4", "guide/3-2-9-3", "design/loads"}
PAINTED = "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
DRAWN = "() => !document.querySelector('.sliders-still:not(.sliders-replaced)')"


@pytest.fixture(scope="module")
def texts(built):
    return {path: path.read_text(encoding="utf-8") for path in built.glob("chapters/*/*.html")}


@pytest.fixture(scope="module")
def paths(texts):
    found = [path for path, text in texts.items() if '<div class="sliders">' in text]
    assert found
    return found


def visit(page, path):
    page.goto(path.as_uri())
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.wait_for_function(DRAWN)
    return page.locator("div.sliders").all()


def state(page, block):
    page.evaluate(PAINTED)
    canvases = block.locator("canvas").evaluate_all("all => all.map(x => x.toDataURL())")
    return canvases, block.get_by_role("status").inner_text()


def test_moment_curvature_web_buckling_and_the_truck_have_sliders(paths):
    assert {f"{path.parent.name}/{path.stem}" for path in paths} >= REQUIRED


def test_only_the_pages_with_sliders_load_their_scripts(texts, paths):
    assert [path for path, text in texts.items() if "bokeh.min.js" in text] == paths


def still_stands_in_for_the_sliders_in_print(page):
    still, live = (page.locator(x).first for x in ("img.sliders-replaced", ".sliders-live"))
    page.emulate_media(media="print")
    printed = still.is_visible() and not live.is_visible()
    page.emulate_media(media="screen")
    return printed and live.is_visible() and not still.is_visible()


@pytest.mark.parametrize(("width", "theme"), [(1400, "light"), (390, "dark")])
def test_the_keyboard_moves_a_slider_and_a_still_figure_prints(page, paths, width, theme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=theme)
    for path in paths:
        for block in visit(page, path):
            plot, readout = state(page, block)
            slider = block.get_by_role("slider").first
            slider.press("End" if slider.input_value() == "0" else "Home")
            new_plot, new_readout = state(page, block)
            assert new_plot != plot and new_readout != readout, path
            box = block.locator(".sliders-plots").bounding_box()
            assert box["width"] > 300 and box["x"] + box["width"] <= width, path
        assert still_stands_in_for_the_sliders_in_print(page), path
