from unittest.mock import patch

import pytest
from catalogues import book, feed, ids

from reprokat.errors import InputError
from reprokat.ingest.store import preparing
from reprokat.ingest.store.loading import load, rebuild
from reprokat.ingest.store.rejections import clear_rejected, rejected, write_rejected


def test_a_rejected_record_is_written_out_corrected_and_then_forgotten(tmp_path):
    store, folder = tmp_path / "store", tmp_path / "out"
    for _ in range(2):
        feed(store, book("1"), book("../2", "Bienen & Wespen"))
    rebuild(store)
    (rejection,) = rejected(store)
    assert (rejection.id, rejection.position) == ("../2", "in.xml, record 2 (line 2)")
    assert write_rejected(store, folder) == 1
    (file,) = folder.iterdir()
    file.write_text(file.read_text().replace("&", "&amp;"))
    with pytest.raises(InputError, match="not an empty folder"):
        write_rejected(store, folder)
    load(store, [folder])
    assert (ids(store), list(rejected(store))) == (["(DE-1)../2", "(DE-1)1"], [])


def test_the_loser_of_a_shared_id_is_kept_until_it_is_cleared(tmp_path):
    feed(tmp_path, book("1", "Von den Bienen"), book("1", "Kochbuch für Seeleute"))
    feed(tmp_path, book("1", "Kochbuch für Seeleute und Fischer"))
    (rejection,) = rejected(tmp_path)
    assert b"Von den Bienen" in rejection.raw
    assert (clear_rejected(tmp_path), list(rejected(tmp_path))) == (1, [])


def test_a_fault_of_the_lifter_loses_no_record(tmp_path):
    store, folder = tmp_path / "store", tmp_path / "out"
    feed(store, book("1"))
    with patch.object(preparing, "lift", side_effect=IndexError):
        assert rebuild(store).rejected == 1
    write_rejected(store, folder)
    load(store, [folder])
    assert (ids(store), list(rejected(store))) == (["(DE-1)1"], [])


def test_a_fault_in_making_triples_costs_only_its_record(tmp_path):
    def failing(group, context, render=preparing.render):
        return render(group[: group[0].id != "2"], context)

    with patch.object(preparing, "render", failing):
        feed(tmp_path, book("1"), book("2", "Kochbuch"), book("3", "Fibel"))
    (rejection,) = rejected(tmp_path)
    assert (ids(tmp_path), rejection.id, b"Kochbuch" in rejection.raw) == (["(DE-1)1", "(DE-1)3"], "2", True)
