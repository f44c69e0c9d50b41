import pytest
from marc_samples import collection, outline, read, title, xml_record

DAMAGE = {
    "bare ampersand": xml_record(2, "Smith & Sons"),
    "bare bracket": xml_record(2, "<<Der>> Baum"),
    "control character": xml_record(2, "a\x0bb"),
    "open comment": xml_record(2, "<!-- a"),
    "lost subfield end": xml_record(2).replace("</subfield>", ""),
    "lost record end": xml_record(2).replace("</record>", ""),
    "lost record start": xml_record(2).replace("<record>", ""),
    "deep nesting": xml_record(2, "<i>" * 300 + "</i>" * 300),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_malformed_record_costs_only_itself(kind):
    results = read(collection(xml_record(1), DAMAGE[kind], xml_record(3)))
    assert outline(results) == ["1", "Rejected", "3"]
    assert (results[1].id, results[1].position.number) == ("2", 2)
    assert results[1].raw.strip() == DAMAGE[kind].strip().encode()


def test_the_cause_names_the_line_in_the_file_or_the_limit():
    results = read(collection(xml_record(1), DAMAGE["bare ampersand"], DAMAGE["deep nesting"]))
    assert "line 10" in results[1].cause
    assert "limit of 256 levels" in results[2].cause


def test_a_cut_off_file_is_noticed_wherever_it_ends():
    text = collection(xml_record(1), xml_record(2))
    assert outline(read(text[:-40])) == ["1", "Rejected"]
    assert outline(read(text.removesuffix("</collection>\n"))) == ["1", "2", "Unreadable"]


def test_joined_documents_and_commented_records():
    text = '<?xml version="1.0"?>\n' + collection(xml_record(1), f"<!-- {xml_record(2)} -->")
    assert outline(read(text + text)) == ["1", "1"]


def test_entities_are_never_read(tmp_path):
    local = tmp_path / "local.txt"
    local.write_text("private")
    doctype = f'<!DOCTYPE collection [<!ENTITY out SYSTEM "{local.as_uri()}"><!ENTITY in "private">]>'
    results = read(doctype + collection(xml_record(1, "&out;"), xml_record(2, "&in;"), xml_record(3)))
    assert outline(results) == ["Rejected", "Rejected", "3"]
    assert "entities are never read" in results[0].cause


def test_a_declared_code_page_is_used():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + xml_record(title="Łódź")
    for encoding in ("iso-8859-2", "utf-8"):
        (record,) = read(text.encode(encoding))
        assert (title(record), record.warnings) == ("Łódź", [])
