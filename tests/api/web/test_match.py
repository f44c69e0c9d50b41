import pytest
from playwright.sync_api import expect
from workbooks import cells_of, xlsx

from reprokat.api.web.routes.match import MOST_ROWS

MARKUP = "<img src=x onerror=\"document.title='run'\">"
ROWS = [["Verfasser", "Titel", "Jahr"], ["Müller", "Münchner Straßenbücher", 1830], [None, MARKUP, 1900]]
HTML = {"accept": "text/html"}


def test_a_workbook_goes_in_and_comes_back_with_its_answers(page):
    page.goto("")
    page.get_by_role("link", name="Lists").click()
    page.get_by_label("Or a file").set_input_files({"name": "wish.xlsx", "mimeType": "x/y", "buffer": xlsx(A=ROWS)})
    page.get_by_role("button", name="Match").click()
    expect(page.get_by_text("Columns used: Verfasser (creator), Titel (title), Jahr (year)")).to_be_visible()
    expect(page.locator(".answers .level")).to_have_text(["Certain", "None"])
    expect(page.locator(".answers tbody tr").last).to_contain_text(MARKUP)
    expect(page.get_by_role("link", name="Full text")).to_have_attribute("href", "https://example.org/s1")
    expect(page.locator("progress:visible")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("link", name=".xlsx").click()
    assert download.value.suggested_filename == "wish-reprokat.xlsx"
    assert [row[1:6] for row in cells_of(download.value.path().read_bytes())[1:]] == [
        ["Münchner Straßenbücher", "1830", "certain", "digitised", "https://example.org/s1"],
        [MARKUP, "1900", "none", None, None],
    ]


def test_pasted_citations_are_answered_in_german_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto("match?lang=de")
    page.get_by_label("einfügen").fill("Léonard, Hubert: Don Juan de Mozart. Mayence 1875")
    page.get_by_role("button", name="Abgleichen").click()
    expect(page.locator(".answers .level")).to_have_text("Sicher")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_search_is_ordered_narrowed_to_years_and_downloaded(page):
    page.goto("search")
    page.get_by_role("link", name="Oldest first").click()
    page.get_by_label("From", exact=True).fill("1875")
    page.get_by_label("To", exact=True).fill("1875")
    page.get_by_role("button", name="Apply").click()
    expect(page.locator(".hit h3")).to_have_text(["Don Juan de Mozart"] * 2)
    expect(page.get_by_role("link", name="Oldest first")).to_have_attribute("aria-current", "true")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as .xlsx").click()
    headings, *rows = cells_of(download.value.path().read_bytes())
    columns = dict(zip(headings, zip(*rows, strict=True), strict=True))
    assert (set(columns["record"]), set(columns["year"])) == ({"900000015", "900000023"}, {1875, 2019})


def test_a_long_list_shows_its_progress(demo):
    text = demo.http.post("match", content="Don Juan\n" * 60, headers=HTML).text
    assert [f'<progress value="{done}" max="60">' in text for done in (0, 50, 60)] == [True] * 3


def test_a_program_gets_the_answers_as_json(demo):
    (answer,) = demo.http.post("match", content="VD18 10203040").json()
    assert (answer["row"], answer["match"], answer["record"], answer["scan_year"]) == (1, "certain", "p1", 2015)


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [(b" ", 400, "Paste a list"), (b"%PDF-1.4", 400, "no table"), (b"Faust\n" * (MOST_ROWS + 1), 413, "Divide it")],
    ids=["nothing", "pdf", "long"],
)
def test_the_page_says_why_a_list_is_refused(demo, body, status, cause):
    answer = demo.http.post("match", content=body, headers=HTML)
    assert (answer.status_code, cause in answer.text, "<textarea" in answer.text) == (status, True, True)


def test_an_unknown_library_is_named_on_the_page(demo):
    answer = demo.http.post("match", files={"file": ("a.txt", "Faust")}, data={"held_by": "DE-0"}, headers=HTML)
    assert "DE-0" in answer.text.partition('class="refusal"')[2]
