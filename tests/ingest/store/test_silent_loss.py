"""What a load must never lose without a word: a record to one of another kind, or to a file that is cut off."""

import io

import pytest
from catalogues import ask, book, feed, file_of, ids, marc, oai_file, oai_record, scan, state
from msgspec.structs import replace

import reprokat
from reprokat.errors import InputError
from reprokat.ingest.formats.reading import Upload, read_records
from reprokat.ingest.formats.writing import write_records
from reprokat.ingest.store import preparing
from reprokat.ingest.store.loading import LoadOptions, delete, load, load_temporarily, rebuild
from reprokat.ingest.store.rejections import rejected, write_rejected
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.ingest.store.summary import topic_of

HOLDINGS = marc("1", "852 0# $aDE-1$hMagazin 4", leader="ny ")


def kinds(store):
    with Snapshot.open(store) as snapshot:
        return [key.kind for key in snapshot.keys(None)]


def written(format, source):
    out = io.BytesIO()
    write_records(read_records([source]), format, out, lambda *_: None)
    return out.getvalue()


@pytest.mark.parametrize("order", [1, -1])
def test_a_holdings_record_with_its_titles_number_is_stored_beside_it(tmp_path, order):
    summary = feed(tmp_path, *[book("1"), HOLDINGS][::order])
    assert (summary.titles, summary.holdings, summary.notices) == (1, 1, [])
    assert feed(tmp_path, HOLDINGS.replace("Magazin 4", "Magazin 5")).replaced == 1
    assert ask(tmp_path, '<manifestation/DE-1/1> rdam:P30156 "Von den Bienen"')
    with Snapshot.open(tmp_path) as snapshot:
        assert snapshot.source(snapshot.find("1")).tagged("245")
        assert [snapshot.source(key).leader[6] for key in snapshot.keys(None)] == ["y", "a"]
    state(tmp_path)


@pytest.mark.parametrize(
    ("leader", "left"), [("dy ", ["title"]), ("dam", ["holdings"]), ("dz ", ["holdings", "title"])]
)
def test_a_deletion_means_the_record_of_its_own_kind(tmp_path, leader, left):
    feed(tmp_path, book("1"), HOLDINGS)
    feed(tmp_path, marc("1", leader=leader))
    assert kinds(tmp_path) == left


def test_an_export_has_the_records_of_each_kind_and_convert_tells_of_a_rejection():
    out, notices = io.BytesIO(), []
    source = file_of(book("1"), HOLDINGS, book("2", "Haus & Hof"))
    reprokat.convert(source, target=out, to="marcxml", notify=notices.append)
    assert [record.leader[6] for record in reprokat.read(Upload("out", out.getvalue()))] == ["a", "y"]
    assert [notice.kind for notice in notices] == ["rejected"]


@pytest.mark.parametrize("gnd", [[], ["035 ## $a(DE-588)118540238"]])
def test_an_authority_record_leaves_the_iri_to_the_title_with_its_number(tmp_path, gnd):
    authority = marc("1", *gnd, "100 1# $aMuster, Anna", leader="nz ")
    feed(tmp_path / "alone", authority)
    for change in (authority, book("1")):
        assert feed(tmp_path / "both", change).notices == []
    assert kinds(tmp_path / "both") == ["authority", "title"]
    assert not ask(tmp_path / "both", "<record/DE-1/1> a rk:AuthorityRecord")
    state(tmp_path / "both")
    feed(tmp_path / "both", marc("1", leader="dam"))
    assert state(tmp_path / "both") == state(tmp_path / "alone")


def test_a_rebuild_tells_if_a_new_mapping_makes_two_records_one(tmp_path, monkeypatch):
    def later_mapping(record, isil, lift=preparing.lift):
        return lift(replace(record, fields=[field for field in record.fields if field.tag != "003"]), isil)

    feed(tmp_path, book("1"), book("1", catalogue="DE-2"))
    monkeypatch.setattr(preparing, "lift", later_mapping)
    notices = []
    rebuild(tmp_path, LoadOptions(notify=notices.append))
    assert ["repeats the id" in notice.message for notice in notices] == [True]


def test_a_deleted_holdings_record_does_not_keep_an_older_title_out(tmp_path):
    feed(tmp_path, marc("1", leader="dy ", modified="2024"))
    assert feed(tmp_path, book("1", modified="2020")).titles == 1


def test_a_header_deletes_the_record_that_came_under_it(tmp_path):
    feed(tmp_path, oai_file(oai_record("oai:x:bib/1", book("1")), oai_record("oai:x:hol/1", HOLDINGS)))
    feed(tmp_path, oai_file(oai_record("oai:x:hol/1")))
    assert kinds(tmp_path) == ["title"]


def test_delete_means_the_title_however_often_it_is_run(tmp_path):
    feed(tmp_path, book("1"), HOLDINGS)
    for _ in range(2):
        delete(tmp_path, ["1"])
        assert kinds(tmp_path) == ["holdings"]
    delete(tmp_path, ["1"], kind="holdings")
    assert kinds(tmp_path) == []


MARC_SCAN = file_of(scan("7", "(DE-1)900000412", "Über Bienen", "856 40 $uhttps://example.org/bücher/7"))
PICA_SCAN = Upload(
    "in.pp",
    "002@ $0Oau\n003@ $0900000015\n011@ $a2015\n021A $aÜber Bienen\n033A $pKiel$nStadtbibliothek\n"
    "039I $iElektronische Reproduktion von$9900000023\n".encode(),
)
MAB_SCAN = Upload("in.mab", "### 00000nM2.01200024      h\n001 BV900000003\n331 Über Bienen\n425 1830\n".encode())
TEXT_FILES = [
    ("mrk", MARC_SCAN),
    ("aseq", MARC_SCAN),
    ("pica", PICA_SCAN),
    ("pica3", PICA_SCAN),
    ("pica-normalized", PICA_SCAN),
    ("pica-import", PICA_SCAN),
    ("mab-diskette", MAB_SCAN),
]


@pytest.mark.parametrize(("format", "source"), TEXT_FILES, ids=[format for format, _ in TEXT_FILES])
def test_wherever_a_line_is_cut_the_stored_record_stays(format, source):
    whole = written(format, source).rstrip(b"\n\x1e")
    for length in range(len(whole) // 2, len(whole), 3):
        if whole[length - 1 : length] == b"\n":
            continue
        files = [Upload("whole", whole + b"\n"), Upload("cut", whole[:length])]
        snapshot, summary = load_temporarily(files, LoadOptions())
        with snapshot:
            (record,) = read_records(files[:1])
            assert record.fields in [snapshot.source(key).fields for key in snapshot.keys(None)], whole[:length]
            assert summary.rejected or summary.warnings or summary.unreadable


def test_a_changed_record_that_is_cut_off_links_to_no_other_book(tmp_path):
    store = tmp_path / "store"
    feed(store, book("41", "Kochbuch"), book("412"), scan("7", "(DE-1)412", modified="2020"))
    update = written("mrk", file_of(scan("7", "(DE-1)412", "Von den Bienen und Wespen", modified="2021"))).rstrip()
    assert feed(store, Upload("cut.mrk", update[:-1])).rejected == 1
    write_rejected(store, tmp_path / "out")
    assert load(store, [tmp_path / "out"]).rejected == 1
    assert ask(store, "<manifestation/DE-1/7> rdam:P30043 <manifestation/DE-1/412>")

    summary = feed(store, Upload("edited.mrk", update))
    assert (summary.replaced, list(rejected(store))) == (1, [])
    assert summary.notices == [
        "edited.mrk, record 1 (line 1), id 7: the file has no line end after this record,"
        " so its last line may be cut off"
    ]
    assert feed(store, Upload("shortened.mrk", update[:-1] + b"\n")).notices == []
    assert feed(store, Upload("forced.mrk", update[:-2]), force=True).replaced == 1


def damaged(format, source):
    data = written(format, source)
    if format == "marc":
        return Upload("damaged", data[:-30])
    return Upload(
        "damaged", data.replace(b"Bienen", b'Bienen & "' + b"\n=\n" * (format not in ("marcxml", "marc-json")))
    )


@pytest.mark.parametrize("format", ["marcxml", "mrk", "marc", "marc-json", "aseq"])
def test_a_rejected_record_waits_for_its_own_catalogue_and_kind(tmp_path, format):
    assert feed(tmp_path, damaged(format, file_of(book("123456789", catalogue="DE-101"))), isil="DE-9").rejected
    waiting = list(rejected(tmp_path))
    feed(tmp_path, book("123456789", catalogue="DE-627"), marc("123456789", catalogue="DE-101", leader="ny "))
    assert list(rejected(tmp_path)) == waiting
    feed(tmp_path, book("123456789", "Ein anderer Titel", catalogue="DE-101"))
    assert [each for each in rejected(tmp_path) if each.id == "123456789"] == []


def test_a_rejected_record_that_names_no_catalogue_waits_for_the_given_one(tmp_path):
    for isil in ("DE-2", "DE-3"):
        feed(tmp_path, book("1", "Haus & Hof", catalogue=""), isil=isil)
    feed(tmp_path, book("1", "Kochbuch", catalogue=""), isil="DE-3")
    assert len(list(rejected(tmp_path))) == 1


def test_a_rejected_pica_record_is_known_by_its_title(tmp_path):
    assert feed(tmp_path, damaged("pica", PICA_SCAN)).rejected
    feed(tmp_path, book("900000015", "Kochbuch für Seeleute", catalogue="DE-101"))
    assert [each.id for each in rejected(tmp_path)] == ["900000015"]
    feed(tmp_path, PICA_SCAN)
    assert list(rejected(tmp_path)) == []


def books(numbers, **control):
    return [book(str(number), f"Band {number}", **control) for number in numbers]


def test_a_full_load_deletes_what_its_files_lack_of_their_catalogue_and_kind(tmp_path):
    store, others = tmp_path / "store", [*books([1], catalogue="DE-2"), HOLDINGS]
    feed(store, *books(range(1, 7), modified="2020"), *others)
    dump = [*books([1, 2, 3], modified="2020"), *books([4], modified="2010"), book("5", "Haus & Hof"), *books([9])]
    summary = load(store, [file_of(*dump)], full=True)
    assert (summary.deleted, summary.older, summary.rejected, summary.unchanged) == (1, 1, 1, 3)
    feed(tmp_path / "fresh", *books(range(1, 6), modified="2020"), *books([9]), *others)
    assert state(store) == state(tmp_path / "fresh")
    assert feed(store, *books([6], modified="2020")).titles == 1


@pytest.mark.parametrize(
    ("stored", "files", "reason"),
    [
        (3, [file_of(*books([0, 500]))], "only a part: they lack 2 of the 3"),
        (60, [file_of(*books(range(49)))], "only a part: they lack 11 of the 60 title records of DE-1"),
        (6, [Upload("cut.xml", file_of(*books(range(5))).data[:-50])], "cut off"),
        (6, [Upload("cut.mrk", written("mrk", file_of(*books(range(5)))).rstrip()[:-2])], "cut off"),
    ],
)
def test_a_full_load_asks_before_it_deletes_much_or_on_doubtful_files(tmp_path, stored, files, reason):
    feed(tmp_path, *books(range(stored)))
    before = ids(tmp_path)
    with pytest.raises(InputError, match=reason):
        load(tmp_path, files, full=True)
    assert ids(tmp_path) == before
    assert load(tmp_path, files, full=True, confirm=lambda question: "would delete" in question).deleted


def test_a_full_load_with_an_unreadable_file_changes_nothing(tmp_path):
    feed(tmp_path, *books(range(9)))
    with pytest.raises(InputError, match="needs all its files"):
        load(tmp_path, [file_of(*books(range(8))), Upload("rest.gz", b"\x1f\x8b\x08")], full=True, confirm=bool)
    assert len(ids(tmp_path)) == 9


@pytest.mark.parametrize(
    ("cause", "topic"),
    [
        ("field 245 lacks an indicator", "field … lacks an indicator"),
        ("field 021A has text outside: 'it\\'s 3'", "field … has text outside: …"),
        ("the record's terminator is missing; the file's too", None),
        ("leader/09 announces UTF-8, but the text is MARC-8 and was read as such", None),
        (
            "byte 0x9F has no meaning in ISO 5426 and was replaced by U+FFFD",
            "byte … has no meaning in ISO 5426 and was replaced by U+FFFD",
        ),
        ("lists the id of the stored record (DE-1)old as its own", "lists the id of the stored record … as its own"),
    ],
)
def test_a_warnings_topic_is_its_wording_without_the_particulars(cause, topic):
    assert topic_of(cause) == (topic or cause)
