import shutil

import pytest
from playwright.sync_api import sync_playwright
from small_shapes import RECORDS, RULES, store_of, validator_of, written

SOURCES = {
    ("DE-627", "011"): [
        ("4000", "4000 Titel <script>document.title = 'run'</script>"),
        ("4256", "4256 Kopie <b>von</b> \\d!123!"),
        ("4256", "4256 Nachdruck von!456!"),
    ],
    ("DE-604", "BV2"): [("245", "245 00 $a Titel"), ("776", "776 08 $i =1+1")],
}


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, tmp_path):
    report = validator_of(tmp_path, shipped=RULES).validate(store_of(RECORDS))
    file = tmp_path / "report.html"
    file.write_text(written(report, "html", "de", lambda *record: SOURCES[record]), encoding="utf-8")
    with browser.new_page() as page:
        troubles = []
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda message: troubles.append(message.text))
        page.on("request", lambda request: request.url == file.as_uri() or troubles.append(request.url))
        page.goto(file.as_uri())
        yield page
        assert troubles == []


def shown(page):
    return page.locator("article:visible h2").all_text_contents(), page.locator("#shown").text_content()


def test_the_faulty_field_is_marked_and_text_stays_text(page):
    assert page.locator("mark").all_text_contents() == [
        "4022 fehlt in diesem Datensatz",
        "4256 Kopie <b>von</b> \\d!123!",
        "776 08 $i =1+1",
    ]
    assert page.title() == "Prüfbericht – reprokat"


def test_bars_are_as_long_as_their_counts(page):
    one, two = (bar.bounding_box()["width"] for bar in page.locator(".bar div").all())
    assert two == pytest.approx(2 * one, abs=1)


def test_filters(page):
    assert shown(page) == (["(DE-627)011", "(DE-604)BV2"], "3")
    page.get_by_role("button", name="edition-missing").click()
    assert shown(page) == (["(DE-627)011"], "1")
    page.locator("#rule").select_option("")
    page.get_by_label("Verstöße").uncheck()
    assert shown(page) == (["(DE-627)011", "(DE-604)BV2"], "2")
    page.get_by_label("Suche").fill("bv2")
    assert shown(page) == (["(DE-604)BV2"], "1")
    page.get_by_label("Suche").fill("nichts")
    assert page.locator("#no-match").is_visible()
