import io
from unittest.mock import patch

import pytest
from typed_graphs import ONLINE, PRINT, marc

import reprokat
from reprokat.api.graph.resources import Resource


@pytest.mark.parametrize("options", [{"convention": "exchange"}, {"from_graph": True}])
def test_an_original_is_not_read_in_full_for_each_of_its_reproductions(tmp_path, options):
    def triples_read(size):
        link = "776 08 $iElektronische Reproduktion von$w(DE-627)P"
        scans = [marc(f"S{n}", "245 10 $aTitel", ONLINE, "533 __ $cUB$d2012", link) for n in range(size)]
        catalogue = reprokat.Catalogue(tmp_path / str(size))
        catalogue.load(marc("P", "245 10 $aTitel", "264 _1 $aKiel$c1800", PRINT), *scans)
        read, out, original = [], io.BytesIO(), Resource._read
        with patch.object(Resource, "_read", lambda *given: (read.append(it) or it for it in original(*given))):
            catalogue.export(out, "mrk", ids=["S1"], **options)
        assert "1800" in out.getvalue().decode()
        return len(read)

    assert triples_read(240) == triples_read(120)
