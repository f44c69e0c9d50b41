"""Every record of every real file is accounted for."""

from collections import defaultdict

from real_records import real, sources

from reprokat.ingest.store.loading import LoadOptions, load_temporarily

# Beyond the inventory: two damaged records, and a harvest's deletion without fields.
EXTRA = {
    "marc-iso2709/zdb-serials-utf8.mrc": 1,
    "pica-normalized/gnd-works-persons-subjects.dat.gz": 1,
    "pica-xml/hebis-mainz-2023-cbs-harvest.xml.gz": 1,
}


def test_as_many_records_are_read_as_the_inventory_counts():
    expected = defaultdict(int)
    for row in sources():
        parts = row["file"].split("/")
        if parts[0] != "oracle":
            expected["/".join(parts[:2])] += int(row["records"]) + EXTRA.get(row["file"], 0)
    rejected = 0
    for name, records in expected.items():
        snapshot, summary = load_temporarily([real(name)], LoadOptions(jobs=2))
        snapshot.close()
        kept = summary.titles + summary.authorities + summary.holdings
        assert summary.read == records, name
        assert kept + summary.deletions + summary.repeated + summary.older + summary.rejected == records, name
        rejected += summary.rejected
    assert rejected == 1
