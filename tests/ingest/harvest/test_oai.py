import pytest
from catalogues import ask, book, ids, oai_record
from real_records import real

from reprokat.errors import InputError, RemoteError
from reprokat.ingest.harvest.harvesting import harvest
from reprokat.ingest.store.loading import LoadOptions
from reprokat.ingest.store.snapshot import current_generation


@pytest.fixture
def five(library):
    library.put(**{id: book(id) for id in "abcde"})
    library.now = "2024-05-02T03:00:00Z"
    return library


def test_it_pages_remembers_its_date_and_follows_deletions(tmp_path, five):
    assert harvest(tmp_path, five.url, set="books").titles == 5
    assert five.requests[1] == {"verb": "ListRecords", "metadataPrefix": "marc21", "set": "books"}
    five.now = "2024-05-02T12:00:00Z"
    five.put(a=None, b=None, c=book("c", "Von den Bienen, neu"))
    five.now = "2024-05-03T03:00:00Z"
    summary = harvest(tmp_path, five.url, set="books")
    assert (summary.read, summary.deleted, summary.replaced) == (3, 2, 1)
    assert ids(tmp_path) == ["(DE-1)c", "(DE-1)d", "(DE-1)e"]
    generation, five.now = current_generation(tmp_path), "2024-05-04T03:00:00Z"
    for _ in range(2):
        assert harvest(tmp_path, five.url, set="books").read == 0
    assert five.asked("from") == [f"2024-05-0{day}T03:00:00Z" for day in (2, 3, 4)]
    assert current_generation(tmp_path) == generation
    assert harvest(tmp_path, five.url, set="other").read == 5


def test_an_empty_list_makes_no_catalogue(tmp_path, library):
    assert harvest(tmp_path / "new", library.url).read == 0
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("expires", "read"), [(False, 1), (True, 5)])
def test_a_broken_harvest_goes_on_and_misses_no_change_made_meanwhile(tmp_path, five, expires, read):
    five.fail((403, {}), after=3)
    with pytest.raises(RemoteError, match="403"):
        harvest(tmp_path, five.url)
    assert len(ids(tmp_path)) == 4
    five.now = "2024-05-02T04:00:00Z"
    five.put(a=None)
    five.now = "2024-05-03T03:00:00Z"
    if expires:
        five.tokens.clear()
    assert harvest(tmp_path, five.url).read == read
    harvest(tmp_path, five.url)
    assert ids(tmp_path) == [f"(DE-1){id}" for id in "bcde"]


def test_restart_drops_the_token(tmp_path, five):
    five.fail((403, {}), after=2)
    with pytest.raises(RemoteError):
        harvest(tmp_path, five.url)
    assert harvest(tmp_path, five.url, restart=True).read == 5


def test_tokens_that_always_expire_and_endless_lists_end_with_a_message(tmp_path, five):
    endless = five.oai(
        f"<ListRecords>{oai_record('oai:x:1', book('1'))}<resumptionToken>t</resumptionToken></ListRecords>"
    )
    five.fail(endless, endless, after=1)
    with pytest.raises(RemoteError, match="does not page"):
        harvest(tmp_path, five.url)
    five.faults = {len(five.requests) + step: endless for step in (2, 5, 8)}
    with pytest.raises(RemoteError, match="badResumptionToken"):
        harvest(tmp_path, five.url)


@pytest.mark.parametrize(
    ("granularity", "since", "until"),
    [
        ("YYYY-MM-DD", "2024-05-01", "2024-05-01"),
        ("YYYY-MM-DDThh:mm:ssZ", "2024-05-01T09:00:00Z", "2024-05-01T23:59:59Z"),
    ],
)
def test_dates_follow_the_repositorys_granularity(tmp_path, five, granularity, since, until):
    five.granularity = granularity
    assert harvest(tmp_path, five.url, since="2024-05-01T09:00:00Z", until="2024-05-01").read == 5
    harvest(tmp_path, five.url)
    assert (five.asked("from"), five.asked("until")) == ([since, until], [until])


def test_a_later_start_leaves_no_gap(tmp_path, five):
    harvest(tmp_path, five.url)
    five.now = "2024-06-02T00:00:00Z"
    harvest(tmp_path, five.url, since="2024-06-01")
    harvest(tmp_path, five.url)
    assert five.asked("from")[-1] == "2024-05-02T03:00:00Z"


def test_a_malformed_record_costs_only_itself(tmp_path, five):
    five.put(c=book("c", "Bienen & Wespen"))
    summary = harvest(tmp_path, five.url)
    assert (summary.titles, summary.rejected) == (4, 1)


def test_a_wrong_format_is_an_error_and_is_not_remembered_as_harvested(tmp_path, library):
    library.fail(library.oai('<error code="cannotDisseminateFormat">only oai_dc</error>'), after=1)
    with pytest.raises(RemoteError, match=r"cannotDisseminateFormat \(only oai_dc\); --schema"):
        harvest(tmp_path, library.url)
    library.put(a='<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/"><title>Bienen</title></dc>')
    with pytest.raises(InputError, match="nothing could be read"):
        harvest(tmp_path, library.url, schema="oai_dc")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "call",
    [
        {"since": "1.5.2024"},
        {"until": "2024-02-30"},
        {"since": "2024-05-02", "until": "2024-05-01"},
        {"query": "a", "set": "b"},
        {"query": ""},
    ],
)
def test_a_wrong_call_asks_no_server(tmp_path, library, call):
    with pytest.raises(InputError):
        harvest(tmp_path, library.url, **call)
    assert not library.requests


def test_real_answers_of_the_dnb(tmp_path, library):
    pages = [real(f"marcxml/{name}.xml").read_text("utf-8") for name in ("zdb-oai-pmh-serials", "gnd-oai-pmh-update")]
    library.fail(*pages, after=1)
    assert harvest(tmp_path, "zdb", trust_end=True).read == sum(page.count("<header") for page in pages)
    assert library.requests[1:] == [
        {"verb": "ListRecords", "metadataPrefix": "MARC21-xml", "set": "zdb"},
        {"verb": "ListRecords", "resumptionToken": "26476570_50"},
    ]
    library.now = "2024-05-01T00:00:00Z"
    library.fail(library.oai(f"<ListRecords>{oai_record('oai:dnb.de/zdb/1024796043')}</ListRecords>"), after=1)
    assert harvest(tmp_path, "zdb").deleted == 1
    assert library.asked("from") == ["2012-08-02T12:49:17Z"]


def mets(id, title):
    mods = (
        f"<mods:titleInfo><mods:title>{title}</mods:title></mods:titleInfo>"
        '<mods:originInfo eventType="publication"><mods:dateIssued>1830</mods:dateIssued></mods:originInfo>'
        '<mods:originInfo eventType="digitization"><mods:dateCaptured>2015</mods:dateCaptured></mods:originInfo>'
        f"<mods:recordInfo><mods:recordIdentifier>{id}</mods:recordIdentifier></mods:recordInfo>"
    )
    return (
        '<mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:mods="http://www.loc.gov/mods/v3"><mets:dmdSec ID="D">'
        f'<mets:mdWrap MDTYPE="MODS"><mets:xmlData><mods:mods>{mods}</mods:mods></mets:xmlData></mets:mdWrap>'
        '</mets:dmdSec><mets:structMap TYPE="LOGICAL"><mets:div DMDID="D" TYPE="monograph"/></mets:structMap>'
        "</mets:mets>"
    )


def test_a_digital_library_is_harvested_as_mets_with_its_deletions(tmp_path, library):
    library.put(a=mets("1", "Bienen"), b=mets("2", "A & B"), gone=None, c=mets("3", "Wespen"), d=mets("4", "Hummeln"))
    library.now = "2024-05-02T00:00:00Z"
    summary = harvest(tmp_path, library.url, LoadOptions(isil="DE-3"), schema="mets")
    assert (summary.titles, summary.rejected, library.asked("metadataPrefix")) == (3, 1, ["mets"])
    assert ask(tmp_path, "<manifestation/DE-3/1> rk:year 2015 . <manifestation/DE-3/1/original> rk:year 1830")
    library.put(a=None, c=None)
    assert harvest(tmp_path, library.url, LoadOptions(isil="DE-3"), schema="mets").deleted == 2
    assert ids(tmp_path) == ["(DE-3)4"]
