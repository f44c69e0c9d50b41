import pytest
from catalogues import book, ids
from library_server import sru

from reprokat.errors import InputError
from reprokat.ingest.harvest.by_id import harvest_ids


def test_ids_go_to_the_presets_of_their_catalogues(tmp_path, library):
    library.put(**{"1": book("1", catalogue="DE-627"), "2": book("2", catalogue="DE-101")})
    fetched = harvest_ids(tmp_path, ["(DE-627)1", "(DE-101)2", "(DE-627)gone", "(DE-604)BV3", "4"])
    assert library.asked("query") == ['pica.ppn="1" or pica.ppn="gone"', 'dnb.idn="2"']
    assert (fetched.unknown, fetched.unasked) == (["(DE-627)gone"], ["(DE-604)BV3", "4"])
    assert ids(tmp_path) == ["(DE-627)1", "(DE-101)2"]


def test_a_ppn_gets_its_zeros_back_and_long_lists_go_in_portions(tmp_path, library):
    library.put(**{"000000019": book("000000019", catalogue="DE-627")})
    absent = [f"x{number}" for number in range(30)]
    assert harvest_ids(tmp_path, [*absent, "00019"], "k10plus").unknown == absent
    assert len(library.requests) == 2


def test_hbz_is_asked_by_mms_id_and_by_former_number(tmp_path, library):
    library.put(HT1=book("9901", "Bienen", "035 ## $a(DE-605)HT1", catalogue="DE-605"))
    assert harvest_ids(tmp_path, ["HT1", "9902"], "hbz").unknown == ["9902"]
    assert library.asked("query") == ['alma.other_system_number="(DE-605)HT1" or alma.mms_id="9902"']
    assert (library.asked("version"), library.asked("maximumRecords")) == (["1.2"], ["50"])


def test_a_record_found_through_another_index_does_not_hide_the_unknown_ids(tmp_path, library):
    library.put(shelf1=book("a"))
    assert harvest_ids(tmp_path, ["shelf1", "shelf2"], library.url, query="id={id}").unknown == ["shelf2"]


def test_an_id_that_a_record_merely_cites_is_not_found(tmp_path, library):
    citing = book("a", "Bienen", "776 08 $w(DE-1)b")
    library.fail(
        sru(
            f"<numberOfRecords>1</numberOfRecords><records><record><recordData>{citing}</recordData></record></records>"
        )
    )
    assert harvest_ids(tmp_path, ["a", "b"], library.url, query="id={id}").unknown == ["b"]


def test_an_address_without_a_query_is_asked_for_oai_identifiers(tmp_path, library):
    library.put(a=book("a"))
    fetched = harvest_ids(tmp_path, ["oai:x:key-a", "oai:x:key-b"], library.url, schema="m")
    assert (fetched.summary.titles, fetched.unknown) == (1, ["oai:x:key-b"])
    assert library.asked("metadataPrefix") == ["m", "m"]


@pytest.mark.parametrize("call", [{}, {"query": "id={id}"}, {"source": "dnb", "query": "all"}])
def test_a_wrong_call_asks_no_server(tmp_path, library, call):
    with pytest.raises(InputError):
        harvest_ids(tmp_path, ["1"], **call)
    assert not library.requests
