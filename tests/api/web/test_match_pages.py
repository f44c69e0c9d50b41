"""What the page of a manifestation says of its match."""


def test_a_page_names_the_other_records_of_its_edition_and_why(demo):
    page = demo.page("manifestation/DE-1/twin1", **{"accept-language": "de"}).text
    section = page[page.index('id="match"') :]
    assert "Dieselbe Ausgabe" in section and "Übereinstimmend nach: Titel, Jahr, Verlag, Ort" in section
    assert "(DE-1)twin2" in section


def test_the_page_of_a_match_lists_its_members(demo):
    page = demo.page("match/DE-1/twin1").text
    assert "<title>Von der Pflege der Bienen" in page
    assert "manifestation/DE-1/twin1" in page and "manifestation/DE-1/twin2" in page
