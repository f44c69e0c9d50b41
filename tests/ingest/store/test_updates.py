from unittest.mock import patch

import pytest
from catalogues import ask, book, deletion, feed, file_of, ids, marc, scan, state

from reprokat.errors import InputError, NotFoundError
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.graph.context import WorkRules
from reprokat.ingest.store import code_versions, fingerprints, graphs, preparing, writing
from reprokat.ingest.store.loading import LoadOptions, load, rebuild
from reprokat.ingest.store.snapshot import Snapshot, current_generation
from reprokat.ingest.store.status import check, status


def lifts():
    return patch.object(preparing, "lift", wraps=preparing.lift)


def test_an_unchanged_record_is_not_lifted_and_nothing_is_published(tmp_path):
    records = book("1"), scan("2", "(DE-1)1"), deletion("3")
    feed(tmp_path, *records)
    with lifts() as lift:
        summary = feed(tmp_path, *records)
    assert lift.call_count == 1  # the deletion
    assert (summary.read, summary.titles, summary.unchanged, summary.links_resolved) == (3, 2, 2, 1)
    assert current_generation(tmp_path) == 1


def test_a_record_saved_another_way_is_unchanged_and_then_known_by_its_new_bytes(tmp_path):
    feed(tmp_path, book("1"))
    spaced = book("1").replace("><", ">\n<")
    assert feed(tmp_path, spaced).unchanged == 1
    with lifts() as lift:
        assert feed(tmp_path, spaced).unchanged == 1
    assert (lift.call_count, current_generation(tmp_path)) == (0, 1)


def test_known_bytes_are_read_again_with_another_isil_or_other_readers(tmp_path):
    feed(tmp_path, book("1", catalogue=""), isil="DE-7")
    feed(tmp_path, book("1", catalogue=""), isil="DE-8")
    assert ids(tmp_path) == ["(DE-7)1", "(DE-8)1"]
    with lifts() as lift, patch.object(fingerprints, "readers_digest", lambda: "newer"):
        feed(tmp_path, book("1", catalogue=""), isil="DE-7")
    assert lift.call_count == 1


def test_an_update_lifts_only_what_hangs_on_it(tmp_path):
    parts = [book(f"p{n}", f"Teil {n}", "830 #0 $aReihe$w(DE-1)s") for n in range(30)]
    feed(tmp_path, book("s", "Reihe"), book("1"), scan("2", "(DE-1)1"), *parts)
    with lifts() as lift:
        feed(tmp_path, book("s", "Reihe, neu"), book("1", "Von den Bienen und Wespen"))
    assert {call.args[0].fields[0].text for call in lift.call_args_list} == {"s", "1", "2"}


def test_an_older_version_replaces_a_newer_one_only_by_force(tmp_path):
    old, new = (
        book("1", "Bienen alt", modified="20200101120000.0"),
        book("1", "Bienen neu", modified="20240101120000.0"),
    )
    feed(tmp_path, new)
    summary = feed(tmp_path, old)
    assert (summary.older, summary.titles) == (1, 0)
    assert "--force" in summary.notices[0]
    assert ask(tmp_path, '?m rdam:P30156 "Bienen neu"')
    assert feed(tmp_path, old, force=True).replaced == 1
    assert not ask(tmp_path, '?m ?p "Bienen neu"')


@pytest.mark.parametrize("order", [1, -1])
def test_of_one_id_twice_the_newer_stays_and_it_is_reported(tmp_path, order):
    versions = [book("1", "Bienen alt", modified="2020"), book("1", "Bienen neu", modified="2024")][::order]
    summary = feed(tmp_path, *versions)
    assert (summary.read, summary.titles, summary.repeated) == (2, 1, 1)
    assert "repeats the id of in.xml, record 1" in summary.notices[0]
    assert ask(tmp_path, '?m rdam:P30156 "Bienen neu"')


def test_two_publications_under_one_id_do_not_fuse(tmp_path):
    summary = feed(tmp_path, book("1", "Von den Bienen"), book("1", "Kochbuch für Seeleute"))
    assert (summary.read, summary.titles, summary.rejected) == (2, 1, 1)
    assert not ask(tmp_path, '?m ?p "Von den Bienen"')


@pytest.mark.parametrize("order", [1, -1])
def test_two_scans_of_one_original_stay_two(tmp_path, order):
    sides = [scan(side, "(DE-1)1", "Lieder", f"856 40 $uhttps://example.org/{side}") for side in "ab"]
    for record in [*sides, book("1", "Lieder")][::order]:
        feed(tmp_path, record)
    for side in "ab":
        scanned = f"<manifestation/DE-1/{side}>"
        assert ask(tmp_path, f"{scanned} rdam:P30043 <manifestation/DE-1/1> ; ?p <https://example.org/{side}>")
    assert not ask(tmp_path, "<manifestation/DE-1/a> ?p <https://example.org/b>")


@pytest.mark.parametrize("order", [1, -1])
def test_a_record_that_lists_a_stored_ones_id_is_reported_and_takes_over_when_that_goes(tmp_path, order):
    feed(tmp_path, scan("s", "(DE-1)old"))
    first, second = [book("old"), book("new", "Von den Bienen", "035 ## $z(DE-1)old")][::order]
    feed(tmp_path, first)
    (notice,) = feed(tmp_path, second).notices
    assert "id new: lists the id of the stored record (DE-1)old" in notice
    assert ask(tmp_path, "<manifestation/DE-1/s> rdam:P30043 <manifestation/DE-1/old>")
    for _ in range(2):
        feed(tmp_path, deletion("old"))
    assert ids(tmp_path) == ["(DE-1)new", "(DE-1)s"]
    assert ask(tmp_path, "<manifestation/DE-1/s> rdam:P30043 <manifestation/DE-1/new>")


def test_a_title_follows_a_chain_of_redirects_whose_far_end_changes(tmp_path):
    numbers = ["118540238", "118607626", "118617338", "118505602"]

    def redirect(step):
        fields = f"035 ## $a(DE-588){numbers[step]}", f"682 ## $0(DE-588){numbers[step + 1]}"
        return marc(f"g{step}", *fields, leader="nz ")

    feed(tmp_path, book("1", "Bienen", f"100 1# $aHuber, Anna$0(DE-588){numbers[0]}"))
    for change, end in [(redirect(0), 1), (redirect(1), 2), (redirect(2), 3), (marc("g2", leader="dz "), 2)]:
        feed(tmp_path, change)
        assert ask(tmp_path, f"?m rk:firstCreator <https://d-nb.info/gnd/{numbers[end]}>")


def test_text_that_looks_like_syntax_leaves_with_its_record(tmp_path):
    feed(tmp_path, book("1", 'Bienen "} \\u0041 \\ ; DROP ALL # \u2028 \x85'), book("2"))
    feed(tmp_path, deletion("1"))
    feed(tmp_path / "fresh", book("2"))
    assert state(tmp_path) == state(tmp_path / "fresh")


def test_work_rules_stay_until_an_empty_set_withdraws_them(tmp_path):
    merged = "<manifestation/DE-1/1> rdam:P30135 ?w . <manifestation/DE-1/2> rdam:P30135 ?w"
    feed(tmp_path, book("1"), work_rules=WorkRules(merge=(("(DE-1)1", "(DE-1)2"),)))
    feed(tmp_path, book("2", "Kochbuch"))
    assert ask(tmp_path, merged)
    feed(tmp_path, book("1"), work_rules=WorkRules())
    assert not ask(tmp_path, merged)


def test_a_changed_mapping_is_due_and_the_next_load_rebuilds(tmp_path):
    feed(tmp_path, book("1"), book("2", "Kochbuch"))
    assert not status(tmp_path).rebuild_due
    with (
        patch.object(code_versions, "mapping_digest", lambda: "improved"),
        patch.object(writing, "mapping_digest", lambda: "improved"),
        lifts() as lift,
    ):
        assert "another version of the mapping" in status(tmp_path).rebuild_due
        summary = feed(tmp_path, book("1"), book("3", "Fibel"))
        assert not status(tmp_path).rebuild_due
    assert (summary.read, summary.titles, summary.unchanged, lift.call_count) == (2, 2, 1, 3)
    feed(tmp_path / "fresh", book("1"), book("2", "Kochbuch"), book("3", "Fibel"))
    assert state(tmp_path) == state(tmp_path / "fresh")


def test_only_rebuild_changes_the_base(tmp_path):
    feed(tmp_path, book("1"))
    with pytest.raises(InputError, match="rebuild --base"):
        feed(tmp_path, book("2"), base="https://example.org/")
    rebuild(tmp_path, LoadOptions(base="https://example.org/"))
    feed(tmp_path, book("2"))
    assert not [line for line in state(tmp_path)["triples"] if "localhost" in line]


def test_an_unreadable_file_among_others_costs_only_itself(tmp_path):
    summary = load(tmp_path, [file_of(book("1")), Upload("empty", b""), file_of(marc("h", leader="nx "))])
    assert (summary.read, summary.titles, summary.holdings, len(summary.unreadable)) == (2, 1, 1, 1)


def test_ids_are_found_as_people_write_them(tmp_path):
    feed(tmp_path, book("12x"), book("5", "Bienen", "035 ## $a(DE-9)z"), book("5", catalogue="DE-2"))
    with Snapshot.open(tmp_path) as snapshot:
        found = [str(snapshot.find(written)) for written in (" 12x", "(DE-1)12x", "(DE-1)12X", "(DE-9) z")]
        assert found == ["(DE-1)12x"] * 3 + ["(DE-1)5"]
        with pytest.raises(NotFoundError, match=r"several records: \(DE-1\)5, \(DE-2\)5"):
            snapshot.find("5")


def test_a_graph_that_is_loaded_in_many_pieces_is_whole_and_merged(tmp_path):
    with patch.multiple(graphs, _BULK_BYTES=2_000, TRANSACTION_BYTES=0):
        feed(tmp_path, *(book(str(number)) for number in range(40)))
    assert check(tmp_path) == []
    # Unmerged, each of the forty pieces would leave a file per index.
    assert len(list(tmp_path.glob("graphs/1/*.sst"))) < 20
