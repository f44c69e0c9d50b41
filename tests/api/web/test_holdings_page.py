from catalogues import book, feed
from served import serving

VD = "024 7# $aVD18 99000011$2vd18"


def test_a_page_lists_its_own_copies_and_those_of_its_match_and_folds_a_long_list(browser, tmp_path):
    own = book("1", "Von den Bienen", VD, "852 ## $aDE-12$bMagazin$c&lt;b&gt;Oec. 1")
    twin = book("2", "Von den Bienen", VD, "852 ## $aDE-14$cA 2", catalogue="DE-2")
    feed(tmp_path, own, twin, book("3", "Wespen", *(f"852 ## $aDE-12$cZ {n}" for n in range(20))))
    with serving(tmp_path) as served, browser.new_context(base_url=served.address, locale="de-DE") as context:
        page = context.new_page()
        page.goto("manifestation/DE-1/1")
        rows = page.get_by_role("table", name="Bestand").locator("tr")
        assert [[cell.strip() for cell in row.locator("th, td").all_inner_texts()] for row in rows.all()] == [
            ["Bibliothek", "Signatur", "Standort"],
            ["DE-12", "<b>Oec. 1", "Magazin"],
            ["DE-14 aus einem anderen Datensatz", "A 2", ""],
        ]
        assert "Oec. 1" not in page.locator(".pair").inner_text()
        page.goto("manifestation/DE-1/3")
        assert page.get_by_role("cell", name="Z 19").count() == 0
        page.get_by_text("Alle 20 Exemplare").click()
        assert page.get_by_role("cell", name="Z 19").is_visible()
