import random

from catalogues import state
from real_records import real

from reprokat.ingest.store.loading import LoadOptions, delete, load
from reprokat.ingest.store.snapshot import Snapshot

PAIR = ["990194668760206441.xml", "990197067610206441.xml"]


def test_real_records_of_all_formats_in_several_loads_give_the_graph_of_one(tmp_path):
    files = [real(f"marcxml/hbz-alma-lobid/{name}") for name in PAIR] + [
        real("pica-xml/k10plus-2026-option2-digitisations-cbs-harvest.xml"),
        real("pica-normalized/zdb-digitisations-033n-037g.dat"),
        real("marcxml/gnd-oai-pmh-update.xml"),
        real("mab-xml/zdb-20.xml"),
    ]
    load(tmp_path / "fresh", files, LoadOptions(jobs=2))
    for file in reversed(files):
        load(tmp_path / "grown", [file])
    with Snapshot.open(tmp_path / "grown") as snapshot:
        some = random.Random(1).sample([str(key) for key in snapshot.keys(None)], 40)
    delete(tmp_path / "grown", some)
    assert load(tmp_path / "grown", files).replaced == 0
    assert state(tmp_path / "grown") == state(tmp_path / "fresh")
