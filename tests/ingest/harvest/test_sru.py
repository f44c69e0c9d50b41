import re

import pytest
from catalogues import ask, book, feed, ids, scan
from library_server import diagnostic, sru
from real_records import real

from reprokat.errors import InputError, RemoteError
from reprokat.ingest.harvest.harvesting import harvest
from reprokat.ingest.harvest.missing import harvest_missing
from reprokat.ingest.store.loading import LoadOptions


@pytest.fixture
def five(library):
    library.put(**{id: book(id) for id in "abcde"})
    return library


def test_it_pages_goes_on_after_a_break_and_starts_anew_when_done(tmp_path, five):
    five.fail((404, {}), after=2)
    with pytest.raises(RemoteError):
        harvest(tmp_path, five.url, query="all")
    assert harvest(tmp_path, five.url, query="all").read == 1
    assert harvest(tmp_path, five.url, query="all").unchanged == 5
    assert five.asked("startRecord") == ["1", "3", "5", "5", "1", "3", "5"]


def test_an_empty_result_is_no_error(tmp_path, five):
    assert harvest(tmp_path, five.url, query="nothing").read == 0


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (
            sru(f"<numberOfRecords>0</numberOfRecords>{diagnostic(16, 'Unsupported index')}"),
            "Unsupported index",
        ),
        (diagnostic(8, "Unsupported parameter"), "Unsupported parameter"),
        (sru(f"<numberOfRecords>5</numberOfRecords>{diagnostic(61, 'no further')}"), "no further"),
        (sru("<numberOfRecords>5</numberOfRecords>"), "no records from position 3 on, of 5"),
        ("<html><body>Please log in</body></html>", "<html>, which is not SRU"),
    ],
)
def test_a_list_that_ends_early_is_an_error(tmp_path, five, answer, message):
    five.fail(answer, after=1)
    with pytest.raises(RemoteError, match=message):
        harvest(tmp_path, five.url, query="all")


def test_a_server_that_ignores_the_position_is_noticed(tmp_path, five):
    page = sru(
        f"<numberOfRecords>9</numberOfRecords><records><record><recordData>{book('a')}</recordData></record></records>"
    )
    five.fail(page, page)
    with pytest.raises(RemoteError, match="does not page"):
        harvest(tmp_path, five.url, query="all")


def test_a_diagnostic_in_place_of_a_record_rejects_that_one(tmp_path, five):
    five.put(b=re.sub("</?diagnostics>", "", diagnostic(64, "Record temporarily unavailable")))
    summary = harvest(tmp_path, five.url, query="all")
    assert (summary.titles, summary.rejected) == (4, 1)


@pytest.mark.parametrize(
    "name",
    [
        "pica-xml/gbv-sru-response",
        "pica-xml/k10plus-sru-response-with-033n",
        "pica-xml/zdb-sru-response-ppxml",
        "mab-xml/zdb-sru-response",
        "marcxml/dnb-sru-response",
        "marcxml/zdb-sru-serial-with-holdings",
    ],
)
def test_real_answers(tmp_path, library, name):
    page = real(f"{name}.xml").read_text("utf-8")
    library.fail(page)
    summary = harvest(tmp_path, library.url, query="x", trust_end=True)
    assert summary.titles == len(re.findall(r"<(?:\w+:)?recordData", page))


def test_missing_originals_are_fetched_from_their_catalogues(tmp_path, library):
    originals = ["(DE-627)1", "(DE-627)1", "(DE-627)gone", "(DE-101)2", "(DE-604)BV3", "(DE-1)here"]
    parallel = book("p", "Bienen", "776 08 $iErscheint auch als$w(DE-627)4")
    feed(tmp_path, book("here"), parallel, *(scan(f"s{n}", cited) for n, cited in enumerate(originals)))
    found = f"<record><recordData>{book('1', catalogue='DE-627')}</recordData></record>"
    library.fail(sru(f"<numberOfRecords>1</numberOfRecords><records>{found}</records>"), after=1)
    result = harvest_missing(tmp_path)
    assert library.asked("query") == ['dnb.idn="2"', 'pica.ppn="1" or pica.ppn="gone"']
    assert (result.asked, result.found, result.unasked) == (3, 1, {"DE-604": 1})
    assert not ask(tmp_path, "<manifestation/DE-627/1> a rk:StandIn")


def test_missing_originals_from_any_address_and_ids_stay_terms(tmp_path, library):
    feed(tmp_path, scan("s1", "(DE-604)BV3"), scan("s2", '(DE-604)x"or*'))
    library.put(BV3=book("BV3", catalogue=""))
    with pytest.raises(InputError, match="--isil"):
        harvest_missing(tmp_path, library.url)
    assert harvest_missing(tmp_path, library.url, LoadOptions(isil="DE-604"), query="id={id}").found == 1
    assert library.asked("query") == [r'id="BV3" or id="x\"or\*"']
    assert "(DE-604)BV3" in ids(tmp_path)
