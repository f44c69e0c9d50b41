import io
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from marc_samples import garbled, read, title, xml_record
from mets_samples import PAGE, PRINTED, SCANNED, TITLE, described, mets, mods, number, pair

import reprokat
from reprokat.ingest.formats.reading import Unreadable
from reprokat.ingest.formats.record import Record, Rejected
from reprokat.ingest.formats.xml.mets_splitting import split_mets
from reprokat.ingest.lift import practice
from reprokat.ingest.lift.description import Description
from reprokat.ingest.lift.lifting import lift

BOOK = mods(TITLE, PRINTED, SCANNED, number("1", "local"))
POINTER = '<mets:mptr xlink:href="https://example.org/other"/>'


def titled(text):
    return mods(f"<titleInfo><title>{text}</title></titleInfo>")


def div(type, content="", inner=""):
    return f'<mets:div TYPE="{type}" DMDID="{content}">{inner}</mets:div>'


def oai(*contents):
    records = "".join(
        f'<record><header status="{"" if content else "deleted"}">'
        f"<identifier>oai:example.org:{at}</identifier></header>"
        f"{content and f'<metadata>{content}</metadata>'}</record>\n"
        for at, content in enumerate(contents)
    )
    return f"<OAI-PMH><ListRecords>{records}</ListRecords></OAI-PMH>"


@pytest.mark.parametrize(
    ("logical", "pages", "meant"),
    [
        (div("monograph", "d1", div("chapter", "d0") + div("chapter", "d2")), 1, "B"),
        (div("monograph", "d1", POINTER + div("chapter", "d0")), 1, "B"),
        (div("multivolume_work", "", POINTER + div("volume", "d1", div("chapter", "d0"))), 1, "B"),
        (div("Periodical", "d0", div("PeriodicalVolume", "d1", div("issue", "d2"))), 1, "B"),
        (div("newspaper", "d0", div("year", "d1", div("month", "", div("day", "", div("issue", "d2"))))), 1, "C"),
        (div("newspaper", "", div("year", "d1", div("day", "", div("issue", "", POINTER)))), 0, "B"),
        (div("multivolume_work", "d0", div("volume", "d1", POINTER)), 0, "A"),
        (div("multivolume_work", "d0", div("volume", "d1") + div("volume", "d2")), 1, "A"),
        (div("multivolume_work", "d0", div("volume", "d1", POINTER) + div("volume", "d2")), 1, "C"),
        (div("monograph", "", div("chapter", "d0") + div("chapter", "d1")), 1, "C"),
        ("", 1, "A"),
    ],
)
def test_the_record_is_the_top_unit_or_the_volume_under_its_anchor(logical, pages, meant):
    (record,) = read(mets(*map(titled, "ABC"), logical=logical, pages=pages))
    assert record.tagged("titleInfo")[0].text == f"<titleInfo><title>{meant}</title></titleInfo>"


@pytest.mark.parametrize("document", [BOOK, mets(BOOK)], ids=["mods", "mets"])
def test_documents_are_read_in_every_envelope(document):
    (alone,) = read(document)
    sru = f"<searchRetrieveResponse><record><recordData>{document}</recordData></record></searchRetrieveResponse>"
    escaped = sru.replace(document, document.replace("<", "&lt;"))
    for text, count in [(f"<modsCollection>{document * 2}</modsCollection>", 2), (sru, 1), (escaped, 1)]:
        assert [record.fields for record in read(text)] == [alone.fields] * count
    # So many deletions come first that the head of the file shows no document.
    for deletions in (1, 1000):
        *_, deleted, record = read(oai(*[""] * deletions, document))
        assert (deleted.envelope.deleted, deleted.fields) == (True, [])
        assert (record.envelope.id, record.fields) == (f"oai:example.org:{deletions}", alone.fields)


@pytest.mark.parametrize("name", ["record", "marc"])
def test_embedded_marc_is_a_marc_record_that_learns_of_its_scan(name):
    (record,) = read(mets(xml_record().replace("record>", f"{name}>")))
    assert (record.family, title(record)) == ("marc", "Über Bäume, Flüsse & Straßen")
    printed, scan = practice.read(lift(record)).sides
    assert (printed.form, scan.role, scan.facts.addresses[0].url) == (
        "print",
        "reproduction",
        "https://example.org/view/1",
    )
    assert "added to its MARC record" in record.warnings[0]


def test_mods_is_preferred_to_the_marc_beside_it():
    assert pair(described(mets(xml_record() + BOOK)))[1].facts.year == 1765


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (mets(mods('<extension><goobi><metadata name="TitleDocMain">A</metadata></goobi></extension>')), "meta.xml"),
        (mets('<kitodo><metadata name="TitleDocMain">A</metadata></kitodo>'), "meta.xml"),
        (mets("<dc/>").replace("<mets:mdWrap>", '<mets:mdWrap MDTYPE="DC">', 1), "of the type DC"),
        (mets("").replace("<mets:mdWrap>", "<mets:mdRef/><mets:mdWrap>", 1), "in another file"),
        (mets(), "no description"),
        (mets(BOOK, logical=div("monograph", "", div("chapter", "d0"))), "only parts"),
        (mets(BOOK)[:-200], "ends in the middle"),
        (mets(BOOK, pages=50).replace('"LOGICAL"', "LOGICAL"), "malformed in line 63"),
    ],
    ids=["Goobi", "Kitodo 3", "DC", "reference", "empty", "chapter", "cut", "malformed"],
)
def test_what_cannot_be_read_is_refused_with_its_cause(document, cause):
    (rejected,) = read(document)
    assert cause in rejected.cause


@pytest.mark.parametrize("document", [BOOK, mets(BOOK)], ids=["mods", "mets"])
@pytest.mark.parametrize("lost", ["start", "end", "inner"])
def test_a_damaged_document_costs_only_itself(document, lost):
    start, end = document.index(">") + 1, document.rindex("</")
    damaged = {"start": document[start:], "end": document[:end], "inner": document.replace("</title>", "")}[lost]
    results = read(oai(document, damaged, document))
    assert [type(result) for result in results if not isinstance(result, Rejected)] == [Record, Record]
    assert {result.id for result in results if isinstance(result, Rejected)} <= {"1", ""}
    assert len(results) > 2


def test_pages_cost_no_memory():
    start, end = mets(BOOK).encode().split(PAGE.encode())
    chunks = [start, *[PAGE.encode().strip() * 1000] * 400, end]
    tracemalloc.start()
    (piece,) = split_mets(chunks)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert sum(map(len, chunks)) > 40_000_000
    assert peak < 2_000_000
    assert read(piece.data)[0].fields == read(mets(BOOK))[0].fields


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.integers(1, 6000))
def test_pieces_do_not_depend_on_where_chunks_end(size):
    data = oai(mets(BOOK, pages=90), "", f"<!-- <mods> -->{BOOK}").encode()
    assert list(split_mets(data[at : at + size] for at in range(0, len(data), size))) == list(split_mets([data]))


TAGS = [b"<mods>", b"</mets:mets>", b"<record>", b"<mets:fileSec>", b"<!--", b"<extension>", b'"', b"&x;", b"0"]


@settings(derandomize=True, max_examples=300, deadline=2000)
@given(garbled(oai(mets(BOOK), BOOK).encode(), TAGS))
def test_cut_or_garbled_input_gives_only_our_own_results(data):
    results = read(data)
    assert results
    for result in results:
        assert isinstance(result, Record | Rejected | Unreadable)
        if isinstance(result, Record) and isinstance(description := lift(result), Description):
            assert practice.read(description).sides


def test_a_record_past_the_limit_is_rejected(monkeypatch):
    monkeypatch.setattr("reprokat.ingest.formats.limits.MODS_ELEMENTS", 10)
    assert "limit of 10" in read(BOOK)[0].cause


def test_repair_refuses_mods_and_writes_pasted_marc_as_mrk():
    with pytest.raises(reprokat.ReprokatError, match="never written"):
        reprokat.repair(reprokat.Upload("scan", mets(BOOK).encode()), target=io.BytesIO())
    pasted = reprokat.Upload("pasted", b"001 1\n245 10 $a Titel\n264  1 $c 1765\n")
    reprokat.repair(pasted, reprokat.Upload("scan", mets(BOOK).encode()), target=(out := io.BytesIO()))
    assert b"=245  10$aTitel\n" in out.getvalue()
