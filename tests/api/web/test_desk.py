"""From a faulty batch to a file for import, in a browser, on a server without a catalogue."""

import base64
import sys
import zlib

import pytest
from playwright.sync_api import expect
from real_records import CHECKOUT
from served import eventually, serving

import reprokat

EXAMPLES = CHECKOUT / "examples"
ORIGINAL = """\
0100 900000015
0500 Aau
0501 Text$btxt
0502 ohne Hilfsmittel zu benutzen$bn
0503 Band$bnc
1100 1907
1505 $erda
4000 Über die Torfwiesen <b>
4030 Stade$nMoorverlag
4060 53 Seiten
"""
# Without 4022, 4233, the licence, the DOI's URL, and the original's link back.
SCAN = """\
0100 900000023
0500 Oau
0501 Text$btxt
0502 Computermedien$bc
0503 Online-Ressource$bcr
1100 1907
1109 2018
1505 $erda
2051 10.5555/torf
4000 Über die Torfwiesen <b>
4030 Stade$nMoorverlag
4048 Kiel$nUB Kiel
4060 53 Seiten
4065 XA-DE$cUB Kiel$aKe 12
4068 1 Online-Ressource
4256 Elektronische Reproduktion von!900000015!
4950 https://example.org/torf$xDigitalisierung
"""


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """The browser that --open starts is a script that notes the address."""
    opened = tmp_path_factory.mktemp("desk") / "opened"
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("REPROKAT_STORE", raising=False)
        note = "import sys, pathlib; pathlib.Path(sys.argv[1]).write_text(sys.argv[2])"
        patch.setenv("BROWSER", f"'{sys.executable}' -c '{note}' '{opened}' %s")
        with serving(None, "--open") as served:
            assert eventually(lambda: opened.exists() and opened.read_text()) == served.address
            yield served


@pytest.fixture
def page(browser, desk):
    permissions = ["clipboard-read", "clipboard-write"]
    with browser.new_context(base_url=desk.address, locale="de-DE", permissions=permissions) as context:
        page, troubles = context.new_page(), []
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda message: troubles.append(message.text))
        page.set_default_timeout(90_000)
        yield page
        assert troubles == []


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.suggested_filename, download.value.path()


def fits_a_phone(page):
    page.set_viewport_size({"width": 340, "height": 640})
    return page.evaluate("document.documentElement.scrollWidth") == 340


def test_a_faulty_batch_is_checked_repaired_and_downloaded_clean(page):
    page.goto("")
    expect(page.locator("header nav a")).to_have_text(["Prüfen", "Regeln"])
    batch = {"name": "Lieferung.txt", "mimeType": "text/plain", "buffer": f"{ORIGINAL}\n{SCAN}".encode("cp1252")}
    page.locator("#file").set_input_files(batch)
    page.get_by_role("button", name="Prüfen").click()
    expect(page.get_by_role("status")).to_contain_text("2 mit Befund: 5 Verstöße, 1 Warnung")
    assert downloaded(page, "ID-Liste repro-link-back")[1].read_text() == "900000015\n"

    page.get_by_role("button", name="Diese Datensätze korrigieren").click()
    expect(page.get_by_role("status")).to_contain_text("hat noch 2 Verstöße und 1 Warnung")
    page.get_by_role("alert").get_by_role("link").click()
    for caption, value in (("Ihr ISIL", "DE-8"), ("Bibliothek (4065)", "UB Kiel"), ("Ort (4048)", "Kiel")):
        page.get_by_label(caption).fill(value)
    page.get_by_role("button", name="Korrigieren", exact=True).click()
    expect(page.get_by_role("status")).to_contain_text("keinen Verstoß und keine Warnung")
    changed = page.locator(".changes tr", has=page.locator("del"))
    expect(changed.locator("del")).to_have_text("4950 https://example.org/torf$xDigitalisierung")
    expect(changed.locator("ins")).to_have_text("4950 https://example.org/torf$xD$4LF")
    expect(page.locator("article h2").first).to_contain_text("Über die Torfwiesen <b>")

    page.get_by_text("in den Satz 900000023").click()
    page.get_by_role("button", name="Kopieren").click()
    expect(page.get_by_role("button", name="Kopiert")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").startswith("0500 Oau\n")

    for format, name in (("", "Lieferung-repaired.pica3"), ("winibw", "Lieferung-repaired.txt")):
        page.get_by_label("Format").select_option(format)
        given_name, file = downloaded(page, "Herunterladen")
        report, read = reprokat.validate(file)
        assert (given_name, read.titles, list(report)) == (name, 2, [])
    assert fits_a_phone(page)


def test_records_are_derived_from_originals_and_a_sheet(page):
    page.goto("check?lang=en")
    page.get_by_label("Records", exact=True).fill((EXAMPLES / "originals.pica3").read_text(encoding="utf-8"))
    page.locator("#institution summary").click()
    page.locator("#constants").set_input_files(EXAMPLES / "institution.toml")
    page.get_by_text("Make reproductions' records").click()
    sheet = b"PPN;Signatur;Jahr;URL;Regal\n900000090;A 1;2019;https://example.org/a;7\n900000104;#NV;2019;;8\n"
    page.locator("#project").set_input_files({"name": "project.csv", "mimeType": "text/csv", "buffer": sheet})
    page.get_by_role("button", name="Derive").click()
    expect(page.get_by_role("status")).to_contain_text("1 record derived, 1 original linked back; 1 refused")
    expect(page.locator("#result > .findings li")).to_contain_text(["line 3", "columns passed over: Regal"])
    lines = downloaded(page, "Download")[1].read_text(encoding="utf-8").splitlines()
    assert {"1109 2019", "4065 XA-DE$cSLUB Dresden$aA 1", "4110 Digitale Sammlungen"} <= set(lines)
    assert fits_a_phone(page)


@pytest.mark.parametrize(
    ("fields", "status", "said"),
    [
        ({"text": SCAN, "action": "derive"}, 400, "Wählen Sie die Projekttabelle"),
        ({"text": SCAN, "action": "repair", "own_isil": "DE-8"}, 400, "die Bibliothek fehlt oder ist leer"),
        ({"text": SCAN, "action": "repair", "download": "records", "to": "marcxml"}, 400, "bleiben hier PICA"),
        ({"text": SCAN.partition("\n")[2], "action": "repair", "download": "records", "to": "patch"}, 422, "PPN"),
        ({"text": SCAN, "download": "no-rule"}, 400, "Diese Auswahl gibt es"),
        ({"kept_file": "not packed"}, 400, "Das Formular ist nicht lesbar"),
        ({"kept_file": base64.b64encode(zlib.compress(bytes(11 << 20))).decode()}, 413, "10 MB"),
    ],
)
def test_what_cannot_be_done_is_said_on_the_page(desk, fields, status, said):
    answer = desk.http.post("check?lang=de", files={name: (None, value) for name, value in fields.items()})
    assert (answer.status_code, said in answer.text) == (status, True)


def test_without_a_catalogue_there_is_nothing_to_search(desk):
    assert [desk.page(address).status_code for address in ("search", "sparql", "rules")] == [404, 404, 200]
    assert "findings/" not in desk.page("rules/title-missing").text
