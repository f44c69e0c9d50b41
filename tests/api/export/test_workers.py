"""An export is the same in one process and in several."""

import pytest
from catalogues import book, feed, file_of, marc, scan
from exported import export_of, loaded

from reprokat.api.export import record_file
from reprokat.ingest.store import snapshot, workers
from reprokat.ingest.store.snapshot import Snapshot

RECORDS = [
    *(book(f"b{n}", f"Band {n}", "776 08 $tFehlt$w(DE-1)fehlt$w(DE-1)held") for n in range(6)),
    *(scan(f"s{n}", f"(DE-1)b{n}", f"Band {n}") for n in range(4)),
    book("too-long", "Lang", f"500 ## $a{'x' * 10_000}"),
    marc("h", "004 b1", "852 ## $aDE-12$cA 1", leader="ny "),
]


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    feed(directory := tmp_path_factory.mktemp("store"), *RECORDS)
    return directory


@pytest.fixture
def batches_sent(monkeypatch):
    """How many batches each export gave to workers."""
    sent = []

    def counting(function, batches, jobs):
        sent.append(len(batches := list(batches)))
        return workers.map_in_order(function, batches, jobs)

    monkeypatch.setattr(record_file, "RECORDS_PER_BATCH", 2)
    monkeypatch.setattr(record_file, "map_in_order", counting)
    return sent


@pytest.mark.parametrize(
    "options",
    [
        {"to": "marc", "convention": "exchange", "links": "resolved", "held_ids": ["held"]},
        {"to": "marc-json", "from_graph": True},
        {"to": "pica", "ids": [f"b{n}" for n in reversed(range(6))], "with_linked": True},
    ],
)
def test_bytes_counts_and_notices_are_the_same(store, batches_sent, options):
    with Snapshot.open(store) as opened:
        alone, together = (export_of(opened, jobs=jobs, **options) for jobs in (1, 2))
    assert alone == together
    assert alone.summary.written >= 10
    assert batches_sent in ([5], [6])


def test_spawned_workers_read_the_graph_of_a_large_conversion(batches_sent, monkeypatch):
    monkeypatch.setattr(snapshot, "MOST_RECORDS_IN_MEMORY", 1)
    monkeypatch.setattr(workers, "can_fork", lambda: False)
    with loaded(file_of(*RECORDS)) as opened:
        assert export_of(opened, "pica", jobs=2) == export_of(opened, "pica")
    assert batches_sent == [6]


def test_a_plain_copy_builds_no_graph(batches_sent):
    with loaded(file_of(*RECORDS)) as opened:
        assert export_of(opened, jobs=2).summary.written == len(RECORDS)
        assert "graph" not in vars(opened)
