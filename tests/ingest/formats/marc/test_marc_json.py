import json

import pytest
from marc_samples import json_record, outline, read

ONE, TWO, THREE = (json_record(id) for id in "123")


@pytest.mark.parametrize(
    "text",
    [
        f"{ONE}\n{TWO}\n",
        f"[{ONE},{TWO}]",
        f'{{"total": 2, "records": [{ONE}, {TWO}], "next": "["}}',
        json.dumps([{"_id": "x", **json.loads(it)} for it in (ONE, TWO)], indent=4, sort_keys=True),
    ],
)
def test_any_arrangement(text):
    assert outline(read(text)) == ["1", "2"]


@pytest.mark.parametrize(
    "damaged",
    [
        TWO[:-20],
        TWO[3:],
        json_record("2", 'a "b'),
        TWO.replace('"fields": [', '"fields": [5, '),
        TWO.replace('"1"', "[" * 5000 + "]" * 5000),
    ],
    ids=["cut", "no start", "quote", "shape", "depth"],
)
@pytest.mark.parametrize("arrangement", ["{}\n{}\n{}\n", "[{},\n{},\n{}]"])
def test_a_damaged_record_costs_only_itself(arrangement, damaged):
    results = read(arrangement.format(ONE, damaged, THREE))
    assert outline(results) == ["1", "Rejected", "3"]
    assert (results[1].id, results[1].position.line) == ("2", 2)


def test_an_array_that_ends_between_records_is_reported():
    assert outline(read(f"[{ONE},\n")) == ["1", "Unreadable"]
