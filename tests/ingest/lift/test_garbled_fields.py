"""Whatever stands in the fields that a lifter knows, the record is lifted and read."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.lift import mab, marc
from reprokat.ingest.lift.description import Description
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.practice import read

BITS = [
    *"[]()<>‡|-:;/ aghr²",
    "",
    "1850",
    "(DE-588)",
    "HT001387709",
    "Mikrofilm-Ausg.",
    "Reproduktion von",
    "http://",
]
VALUES = st.lists(st.sampled_from(BITS), max_size=6).map("".join) | st.text(max_size=45)
SUBFIELDS = st.lists(st.tuples(st.sampled_from("abcdefghiknoptuvwxz0234679A"), VALUES), max_size=5)


@pytest.mark.parametrize(("family", "lifter"), [("mab", mab), ("marc", marc)])
@settings(max_examples=40)
@given(
    leader=st.text("ahzupkscn ", max_size=24),
    contents=st.lists(st.tuples(st.text(" abcfz012", max_size=2), SUBFIELDS, VALUES), min_size=1, max_size=7),
    kept=st.sampled_from([1, 2, 3, 7]),
)
def test_a_garbled_record_is_lifted(family, lifter, leader, contents, kept):
    tags = sorted(set(lifter.MAPPING.by_tag) - {"DEL"})[::kept]
    fields = []
    for number, tag in enumerate(tags):
        indicators, subfields, text = contents[number % len(contents)]
        fields.append(Field(tag, indicators, subfields, "" if subfields else text))
    lifted = lift(Record(family, fields, leader))
    assert lifted.identity.id
    if isinstance(lifted, Description):
        assert read(lifted).sides[0].role == "described"
