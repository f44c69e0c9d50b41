import pytest
from catalogues import ask, book, deletion, feed, ids, marc, oai_file, oai_record, scan

from reprokat.errors import NotFoundError, StoreError
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store.loading import delete, rebuild
from reprokat.ingest.store.snapshot import RecordKey, Snapshot


def graves(store):
    with Snapshot.open(store) as snapshot:
        return dict(snapshot.connection.execute("SELECT '(' || catalogue || ')' || id, successor FROM deleted"))


def mab(status):
    return Upload("in.mab", f"00000{status}M2.01200024      h001 HT000000001\x1e331 Bienen\x1e\x1d".encode())


@pytest.mark.parametrize(
    "order",
    [
        deletion("1"),
        deletion("1", catalogue=""),
        marc("1", "DEL ## $aY"),
        oai_file(oai_record("oai:example.org:1")),
    ],
    ids=["leader", "stub", "DEL", "header"],
)
def test_a_deleted_original_becomes_a_stand_in_again(tmp_path, order):
    feed(tmp_path, book("1"), scan("2", "(DE-1)1"))
    assert not ask(tmp_path, "?m a rk:StandIn")
    assert feed(tmp_path, order).deleted == 1
    assert ask(tmp_path, "<manifestation/DE-1/1> a rk:StandIn ; rdam:P30039 <manifestation/DE-1/2>")
    assert not ask(tmp_path, "<record/DE-1/1> ?p ?o")
    assert graves(tmp_path) == {"(DE-1)1": ""}


def test_the_mab_status_deletes(tmp_path):
    feed(tmp_path, mab("n"))
    assert ids(tmp_path) == ["(DE-605)HT000000001"]
    feed(tmp_path, mab("d"))
    assert ids(tmp_path) == []


@pytest.mark.parametrize("stub", ["", "<metadata>" + marc("018", catalogue="") + "</metadata>"])
def test_a_header_deletes_the_record_that_came_under_its_identifier(tmp_path, stub):
    feed(tmp_path, oai_file(oai_record("aleph-publish:018", book("HT1"))))
    feed(tmp_path, book("HT1", "Von den Bienen, neu"), book("018"))
    rebuild(tmp_path)
    for _ in range(2):
        feed(tmp_path, oai_file(oai_record("aleph-publish:018").replace("</header>", f"</header>{stub}")))
        assert ids(tmp_path) == ["(DE-1)018"]


def test_a_header_does_not_delete_the_same_number_of_another_catalogue(tmp_path):
    feed(tmp_path, book("7", catalogue="DE-627"))
    feed(tmp_path, oai_file(oai_record("oai:example.org:1", book("1"))))
    for identifier, isil in [
        ("oai:dnb.de/dnb/7", None),
        ("oai:example.org:7", None),
        ("oai:other:7", "DE-5"),
    ]:
        summary = feed(tmp_path, oai_file(oai_record(identifier)), isil=isil)
        assert "is not known to mean (DE-627)7" in summary.notices[0]
    feed(tmp_path, book("7", catalogue="DE-101"))
    feed(tmp_path, oai_file(oai_record("oai:dnb.de/dnb/7")))
    assert ids(tmp_path) == ["(DE-1)1", "(DE-627)7"]


def test_a_header_in_utc_deletes_a_record_changed_just_before_in_local_time(tmp_path):
    feed(tmp_path, book("1", modified="20240502003000.0"), book("2", modified="20240601003000.0"))
    feed(tmp_path, oai_file(*(oai_record(f"oai:x:{id}", datestamp="2024-05-01T22:40:00Z") for id in "12")))
    assert ids(tmp_path) == ["(DE-1)2"]


def test_a_repository_can_restore_a_record_that_it_deleted(tmp_path):
    record = book("1", modified="20200101120000.0")
    for day, content, expected in [
        (1, record, 1),
        (3, None, 0),
        (2, record, 0),
        (5, record, 1),
        (4, None, 1),
    ]:
        feed(tmp_path, oai_file(oai_record("oai:x:1", content, f"2024-05-0{day}T10:00:00Z")))
        assert len(ids(tmp_path)) == expected


def test_an_old_dump_does_not_bring_back_what_was_deleted_later(tmp_path):
    feed(tmp_path, deletion("1", modified="2024"), deletion("1", modified="2019"))
    assert feed(tmp_path, book("1", modified="2020")).older == 1
    feed(tmp_path, book("1", modified="2020"), force=True)
    assert (ids(tmp_path), graves(tmp_path)) == (["(DE-1)1"], {})


def test_delete_takes_all_or_nothing_and_may_be_repeated(tmp_path):
    feed(tmp_path, book("1"), book("2", "Bienen", "035 ## $z(DE-1)1$z(DE-1)0"))
    with pytest.raises(NotFoundError, match="record 9 is not in the catalogue"):
        delete(tmp_path, ["1", "9"])
    with pytest.raises(NotFoundError, match=r"only a further id of \(DE-1\)2"):
        delete(tmp_path, ["0"])
    assert delete(tmp_path, ["1", "(DE-1)1"]) == [RecordKey("DE-1", "1")]
    assert delete(tmp_path, ["1"]) == []
    assert ids(tmp_path) == ["(DE-1)2"]


def test_delete_makes_no_catalogue(tmp_path):
    with pytest.raises(StoreError, match="there is no catalogue"):
        delete(tmp_path / "typo", ["1"])
    assert not list(tmp_path.iterdir())


def test_a_merged_record_keeps_its_successor_when_the_deletion_comes_again(tmp_path):
    feed(tmp_path, book("1"), book("2"))
    delete(tmp_path, ["1"], successor="2")
    feed(tmp_path, deletion("1", modified="2024"))
    with pytest.raises(NotFoundError, match="cannot be deleted and be the successor"):
        delete(tmp_path, ["2"], successor="2")
    assert graves(tmp_path) == {"(DE-1)1": "(DE-1)2"}


def test_an_id_without_a_record_leads_to_those_that_cite_it(tmp_path):
    feed(tmp_path, book("1"), scan("2", "(DE-1)1"), *(scan(str(number), "(DE-9)7") for number in range(10, 22)))
    delete(tmp_path, ["1"])
    with Snapshot.open(tmp_path) as snapshot:
        with pytest.raises(NotFoundError, match=r"record 1 was deleted; it is cited by \(DE-1\)2$"):
            snapshot.find("1")
        with pytest.raises(NotFoundError, match=r"not in the catalogue; it is cited by \(DE-1\)10, .* and others$"):
            snapshot.find("(DE-9)7")
        with pytest.raises(NotFoundError, match=r"not in the catalogue$"):
            snapshot.find("8")
