from xml.sax.saxutils import escape

import pytest
from marc_samples import TITLE, collection, outline, read, title, xml_record

from reprokat.ingest.formats.record import Envelope

PICA = '<datafield tag="003@"><subfield code="0">123</subfield></datafield>'
DELETED = '<record><header status="deleted"><identifier>oai:x:7</identifier></header>{}</record>'
DIAGNOSTIC = "<diagnostic><uri>info:srw/diagnostic/1/16</uri><message>Unsupported index</message></diagnostic>"


def oai(*records, prefix="marc21"):
    body = f'<request metadataPrefix="{prefix}"/><ListRecords>{"".join(records)}</ListRecords>'
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{body}</OAI-PMH>'


def oai_record(id, content):
    header = f"<header><identifier>oai:x:{id}</identifier><datestamp>2020-01-0{id}</datestamp></header>"
    return f"<record>{header}<metadata>{content}</metadata></record>"


def sru(*contents):
    records = "".join(f"<zs:record><zs:recordData>{it}</zs:recordData></zs:record>" for it in contents)
    return f'<zs:searchRetrieveResponse xmlns:zs="urn:srw">{records}</zs:searchRetrieveResponse>'


def test_oai_headers_give_ids_datestamps_and_deletions():
    stub = '<metadata><record><controlfield tag="001">7</controlfield></record></metadata>'
    records = read(oai(DELETED.format(""), oai_record(1, xml_record()), DELETED.format(stub)))
    assert [(record.family, record.envelope, len(record.fields)) for record in records] == [
        ("marc", Envelope("oai:x:7", True), 0),
        ("marc", Envelope("oai:x:1", False, "2020-01-01"), 2),
        ("marc", Envelope("oai:x:7", True), 1),
    ]


@pytest.mark.parametrize(("prefix", "family"), [("MARC21-xml", "marc"), ("PicaPlus-xml", "pica"), ("mabxml", "mab")])
def test_a_page_of_deletions_takes_its_family_from_the_request(prefix, family):
    assert read(oai(DELETED.format(""), prefix=prefix))[0].family == family


def test_a_deletion_over_a_bare_leader_is_no_damage():
    (record,) = read(oai(DELETED.format("<metadata><record><leader>00000dam</leader></record></metadata>")))
    assert (record.envelope, record.fields) == (Envelope("oai:x:7", True), [])


def test_a_cbs_harvest():
    deleted, record = read(
        "<collection><record><status>deleted</status><hrid>9</hrid></record>"
        f"<record><status>upsert</status><hrid>123</hrid><metadata>{PICA}</metadata>"
        "<rawrecord><![CDATA[003@ <record>]]></rawrecord></record></collection>"
    )
    assert (deleted.family, deleted.envelope) == ("pica", Envelope("9", True))
    assert (record.envelope.id, record.fields[0].first("0")) == ("123", "123")


@pytest.mark.parametrize("pack", [str, escape, "<![CDATA[{}]]>".format])
def test_sru_with_several_records_in_one_hit_in_any_packing(pack):
    records = read(sru(pack(collection(xml_record(1), xml_record(2))), pack(xml_record(3))))
    assert outline(records) == ["1", "2", "3"]
    assert title(records[2]) == TITLE


def test_a_diagnostic_in_place_of_a_record_is_rejected_with_its_message():
    results = read(sru(DIAGNOSTIC, xml_record()))
    assert outline(results) == ["Rejected", "1"]
    assert "Unsupported index" in results[0].cause


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"<searchRetrieveResponse>{DIAGNOSTIC}</searchRetrieveResponse>", "diagnostic: Unsupported index"),
        (sru(), "valid SRU answer, but it holds no records"),
        ('<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>', "valid OAI-PMH answer"),
        ('<OAI-PMH><error code="badVerb">No verb</error></OAI-PMH>', "badVerb: No verb"),
        ("<collection/>", "valid collection"),
        (oai(oai_record(1, "<dc><title>Faust</title></dc>")), "(<dc>) is not MARC"),
        ("<TEI><teiHeader/></TEI>", "root element <TEI>"),
    ],
)
def test_an_answer_without_records_says_why(text, cause):
    (unreadable,) = read(text)
    assert cause in unreadable.cause


def test_the_same_element_names_are_told_apart_by_content():
    mab = (
        "<record><leader>00000nM2.01200024------h</leader>"
        '<datafield tag="001" ind1="-" ind2="1"><subfield code="a">HT1</subfield></datafield></record>'
    )
    records = read(collection(xml_record(), f"<record>{PICA}</record>", mab))
    assert [record.family for record in records] == ["marc", "pica", "mab"]
