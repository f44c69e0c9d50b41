"""A harvest fetches its whole list, or fails and does not move its date."""

import random

import pytest
from catalogues import book, ids, oai_record
from library_server import diagnostic, sru

from reprokat.errors import InputError, NotFoundError, RemoteError
from reprokat.ingest.harvest import pages
from reprokat.ingest.harvest.harvesting import harvest
from reprokat.ingest.store.loading import LoadOptions

NO_RECORDS = '<error code="noRecordsMatch"/>'


@pytest.fixture
def five(library):
    library.put(**{id: book(id) for id in "abcde"})
    library.now = "2024-05-02T03:00:00Z"
    return library


def listed(id, token=""):
    record = oai_record(f"oai:x:key-{id}", book(id)) if id else ""
    return f"<ListRecords>{record}<resumptionToken>{token}</resumptionToken></ListRecords>"


@pytest.mark.parametrize(
    ("announces", "end", "message"),
    [
        (True, listed("c"), "after 3 of the 5 records"),
        (True, listed(""), "after 2 of the 5 records"),
        (True, NO_RECORDS, "after 2 of the 5 records"),
        (False, NO_RECORDS, "after 2 records, with the error noRecordsMatch"),
    ],
)
def test_an_early_end_fails_and_the_next_harvest_fetches_all(tmp_path, five, announces, end, message):
    five.announces = announces
    five.fail(five.oai(end), after=2)
    with pytest.raises(RemoteError, match=message):
        harvest(tmp_path, five.url)
    assert harvest(tmp_path, five.url).read == 5
    assert not five.asked("from")


def test_the_count_goes_on_across_a_break(tmp_path, five):
    five.announces = True
    five.fail((403, {}), five.oai(listed("c")), after=2)
    with pytest.raises(RemoteError, match="403"):
        harvest(tmp_path, five.url)
    with pytest.raises(RemoteError, match="after 3 of the 5"):
        harvest(tmp_path, five.url)
    five.fail((403, {}), after=2)
    with pytest.raises(RemoteError, match="403"):
        harvest(tmp_path, five.url)
    assert harvest(tmp_path, five.url).read == 3


def test_a_token_after_the_last_record_is_no_early_end(tmp_path, library):
    last = listed("a", "t").replace("<resumptionToken>", '<resumptionToken completeListSize="1">')
    library.fail(library.oai(last), library.oai(NO_RECORDS), after=1)
    assert harvest(tmp_path, library.url).read == 1


def test_an_end_that_the_user_trusts_is_a_note(tmp_path, five):
    five.announces, notices = True, []
    five.fail(five.oai(listed("c")), after=2)
    harvest(tmp_path, five.url, LoadOptions(notify=notices.append), trust_end=True)
    assert "3 of the 5" in notices[-1].message
    harvest(tmp_path, five.url)
    assert five.asked("from") == ["2024-05-02T03:00:00Z"]


@pytest.mark.parametrize(
    "second_page",
    [
        f"<numberOfRecords>2</numberOfRecords>{diagnostic(61, 'out of range')}",
        f"<numberOfRecords>3</numberOfRecords><records><record><recordData>{book('e')}</recordData></record></records>",
    ],
)
def test_an_sru_result_that_shrinks_is_fetched_anew(tmp_path, five, second_page):
    five.fail(sru(second_page), after=1)
    with pytest.raises(RemoteError, match="of the 5 records that it announced"):
        harvest(tmp_path, five.url, query="all")
    assert harvest(tmp_path, five.url, query="all").read == 5


def test_a_circle_of_pages_with_ever_new_tokens_is_noticed(tmp_path, library):
    library.fail(*(library.oai(listed(id, f"t{n}")) for n, id in enumerate("abcab")), after=1)
    with pytest.raises(RemoteError, match="does not page"):
        harvest(tmp_path, library.url)
    assert len(library.requests) == 5


def test_empty_pages_are_followed_but_not_for_ever(tmp_path, library, monkeypatch):
    monkeypatch.setattr(pages, "_MOST_EMPTY_PAGES", 2)
    library.fail(*(library.oai(listed(id, "t")) for id in ["", "", "a", "", "", ""]), after=1)
    with pytest.raises(RemoteError, match="2 empty pages"):
        harvest(tmp_path, library.url)
    assert ids(tmp_path) == ["(DE-1)a"]


@pytest.mark.parametrize("granularity", ["YYYY-MM-DD", "YYYY-MM-DDThh:mm:ssZ"])
@pytest.mark.parametrize("since", [None, "2024-04-01T12:00:00Z"])
def test_a_period_that_is_too_large_is_cut_without_gap_or_overlap(tmp_path, library, granularity, since):
    library.granularity, library.most_records, library.announces = granularity, 3, True
    chance = random.Random(f"{granularity} {since}")
    for day in range(2, 14):
        library.now = f"2024-04-{day:02}T{chance.choice(['00:00:00', '11:59:59', '23:59:59'])}Z"
        library.put(**{f"r{day}": book(f"r{day}")})
    summary = harvest(tmp_path, library.url, since=since)
    assert (summary.read, len(ids(tmp_path))) == (12, 12)
    assert len(library.requests) < 80
    assert harvest(tmp_path, library.url).read == 1


def test_a_cut_harvest_goes_on_in_its_part(tmp_path, library):
    library.most_records = 2
    for day in range(1, 5):
        library.now = f"2024-04-0{day}T12:00:00Z"
        library.put(**{f"r{day}": book(f"r{day}")})
    library.fail((403, {}), after=3)
    with pytest.raises(RemoteError, match="403"):
        harvest(tmp_path, library.url, since="2024-04-01", until="2024-04-03")
    assert harvest(tmp_path, library.url, since="2024-04-01", until="2024-04-03").read == 2
    assert ids(tmp_path) == ["(DE-1)r1", "(DE-1)r2", "(DE-1)r3"]


def test_too_many_changes_in_one_day_are_named(tmp_path, five):
    five.granularity, five.most_records = "YYYY-MM-DD", 4
    with pytest.raises(RemoteError, match="even the changes of 2024-05-01"):
        harvest(tmp_path, five.url, since="2024-04-20")


def test_a_pasted_oai_request_gives_the_options_and_the_same_list(tmp_path, five):
    harvest(tmp_path, f"{five.url}?verb=ListRecords&metadataPrefix=m&set=a%3Ab&from=2024-01-01&accessToken=t")
    first = {"verb": "ListRecords", "metadataPrefix": "m", "set": "a:b", "from": "2024-01-01T00:00:00Z"}
    assert five.requests[:2] == [{"verb": "Identify", "accessToken": "t"}, first | {"accessToken": "t"}]
    assert harvest(tmp_path, f"{five.url}?accessToken=t&verb=Identify", schema="m", set="a:b").read == 0
    with pytest.raises(InputError, match="resumption token"):
        harvest(tmp_path, f"{five.url}?verb=ListRecords&resumptionToken=1")


def test_a_pasted_request_for_one_record_fetches_that(tmp_path, five):
    harvest(tmp_path, f"{five.url}?verb=GetRecord&metadataPrefix=marc21&identifier=oai:x:key-b")
    assert ids(tmp_path) == ["(DE-1)b"]
    with pytest.raises(NotFoundError, match="key-z"):
        harvest(tmp_path, f"{five.url}?verb=GetRecord&metadataPrefix=marc21&identifier=oai:x:key-z")


def test_a_pasted_sru_request_keeps_its_version_and_page_size(tmp_path, five):
    address = f"{five.url}?version=1.2&operation=searchRetrieve&maximumRecords=2&startRecord=3&recordSchema=s"
    assert harvest(tmp_path, f"{address}&query=all").read == 5
    assert {(r["version"], r["maximumRecords"], r["recordSchema"]) for r in five.requests} == {("1.2", "2", "s")}
    with pytest.raises(InputError, match="--query"):
        harvest(tmp_path, address)
