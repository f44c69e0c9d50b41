import pytest
from layout import broken_words
from playwright.sync_api import expect

PAIR = "manifestation/DE-627/900000023"
PAGES = (
    "",
    "search?q=",
    "match",
    PAIR,
    "work/DE-1/p1",
    "query?example=reproductions-of-title",
    "terms",
    "check",
    "rules",
    "data",
)


def row(page, caption):
    return [text.strip() for text in page.locator(f".pair tr:has(th:text-is('{caption}')) td").all_inner_texts()]


def test_search_by_keyboard_and_open_a_pair(page):
    page.goto("")
    page.keyboard.press("Tab")
    expect(page.get_by_text("Skip to content")).to_be_focused()
    for key in ("Enter", "Tab", *"leonard", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="2 records")).to_be_visible()
    page.get_by_role("link", name="Print", exact=True).click()
    page.get_by_role("link", name="Don Juan de Mozart").click()
    expect(page.locator(".pair thead th")).to_contain_text(["Original", "Reproduction"])
    assert row(page, "Year") == ["1875", "2019"]
    assert row(page, "Imprint") == ["Mayence : B. Schott's Söhne, [1875?]", "Dresden : SLUB, 2019"]
    expect(page.locator("a.full-text")).to_have_attribute("href", "https://example.org/digital/900000023")
    expect(page.locator(".exchange")).to_contain_text("776 08 $i Elektronische Reproduktion")
    expect(page.locator(".source")).to_contain_text("4000 Don Juan de Mozart")
    expect(page.locator(".picture text.tie")).to_have_text("electronic reproduction of")
    page.locator(".picture a", has_text="Work").click()
    expect(page.locator(".hit")).to_have_count(2)


def test_agents_have_roles_and_pages(page):
    page.goto("manifestation/DE-1/p1")
    expect(page.locator(".heading")).to_contain_text("Kranz, Ida (Translator)")
    page.get_by_role("link", name="Müller, Jörg").first.click()
    expect(page.locator("h1")).to_have_text("Müller, Jörg")
    expect(page.get_by_role("link", name="In the GND")).to_have_attribute("href", "https://d-nb.info/gnd/118540238")
    expect(page.locator(".hit h3")).to_have_text(["Münchner Straßenbücher"] * 2)


def test_run_download_and_share_a_query(page):
    page.goto("query")
    page.get_by_label("SPARQL query").fill(f"SELECT ?p {{ <{PAIR}> ?p 'Don Juan de Mozart' }}")
    page.keyboard.press("Control+Enter")
    expect(page.locator(".rows td")).to_have_text(["has title proper"])
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert download.value.path().read_bytes() == b"p\r\nhttp://rdaregistry.info/Elements/m/P30156\r\n"
    page.goto(page.get_by_role("link", name="Link to this query").get_attribute("href"))
    expect(page.locator(".rows td")).to_have_text(["has title proper"])
    page.get_by_label("SPARQL query").fill("SELECT nothing")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("alert")).to_contain_text("line 1")
    expect(page.get_by_label("SPARQL query")).to_have_value("SELECT nothing")


def test_the_query_page_completes_terms_and_hints_at_wrong_ones(page):
    page.goto("query?lang=de")
    expect(page.get_by_text("Tippen Sie ein Präfix")).to_be_visible()
    area = page.get_by_label("SPARQL-Abfrage")
    area.fill("")
    area.press_sequentially("SELECT * { ?m rk:jahre ?y ; rdam:haupttitel")
    expect(page.get_by_role("option").first).to_contain_text("rdam:titleProper")
    area.press("Enter")
    area.press_sequentially(" ?t }")
    area.press("Control+Enter")
    expect(page.get_by_role("status")).to_contain_text("rk:jahre ist kein bekannter Begriff")
    page.get_by_text("Portable Form").click()
    expect(page.locator(".portable pre")).to_contain_text("rk:jahre ?y ; rdam:P30156 ?t }")
    with page.expect_download() as download:
        page.get_by_role("link", name="Excel").click()
    assert download.value.suggested_filename == "result.xlsx"


def test_check_a_pasted_record(page):
    page.goto("check?example=1")
    area = page.get_by_label("Records", exact=True)
    area.fill(area.input_value().replace("0503 Online-Ressource$bcr", "0503 Online-Ressource$bqq"))
    page.get_by_role("button", name="Check").click()
    expect(page.locator("mark", has_text="0503")).to_have_text("0503 Online-Ressource$bqq")
    expect(page.locator(".exchange")).to_contain_text("$w (DE-627)900000015")
    assert row(page, "Year") == ["1875", "2019"]
    assert page.locator("#result a[href*='/manifestation/']").count() == 0
    page.locator(".findings a").first.click()
    expect(page.get_by_text("Remedy")).to_be_visible()


def test_a_chosen_language_stays(page, demo):
    page.goto("")
    page.get_by_role("link", name="Deutsch").click()
    page.get_by_role("searchbox").fill("Mozart")
    page.get_by_role("button", name="Suchen").click()
    page.locator(".hit h3 a").first.click()
    assert row(page, "Datenträger") == ["Band", "Online-Ressource"]
    assert '<html lang="de">' in demo.page("", **{"accept-language": "de-CH, en;q=0.5"}).text


def test_reprokats_own_words_in_the_graph_and_its_refusals_are_german_too(demo):
    work = demo.page("work/DE-1/p1?lang=de").text
    assert ("zu Reproduktion oder Parallelausgabe" in work, "parallel-edition" in work) == (True, False)
    assert "hat Namen eines Akteurs" in demo.page("gnd/118540238?lang=de").text
    assert "Syntaxfehler in der Abfrage in Zeile 1" in demo.page("query?query=nichts&lang=de").text


def test_a_records_text_stays_text(page, demo):
    query = "query?query=SELECT * { <manifestation/DE-1/markup> ?p ?o BIND (<javascript:alert(1)> AS ?link) }"
    for address in ("manifestation/DE-1/markup", "record/DE-1/markup", "search?q=fremdkörper", query):
        response = page.goto(address)
        assert "unsafe" not in response.headers["content-security-policy"]
        expect(page.locator("main")).to_contain_text("<script>document.title='run'</script>")
        assert page.locator("main img, body script, a[href^='javascript' i]").count() == 0


def test_no_page_is_wider_than_a_phone(page):
    page.set_viewport_size({"width": 340, "height": 640})
    for address in PAGES:
        page.goto(f"{address}{'&' if '?' in address else '?'}lang=de")
        assert page.evaluate("document.documentElement.scrollWidth") == 340, address


@pytest.mark.parametrize("width", [340, 1200])
def test_no_word_is_broken(page, width):
    page.set_viewport_size({"width": width, "height": 640})
    for address in PAGES:
        page.goto(f"{address}{'&' if '?' in address else '?'}lang=de")
        assert broken_words(page) == [], address


def test_the_api_docs_work_offline(page):
    page.goto("docs")
    page.locator(".opblock-summary", has_text="/health").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"status": "ok"')
