"""The few areas of a MAB record that repairs change. No record is built in MAB."""

from msgspec.structs import replace

from ...ingest.formats.record import Field, Record
from ...ingest.lift.description import Description, Link
from ...ingest.lift.mab import MAPPING
from ...ingest.lift.record_ids import split_id
from .areas import Areas, field, spliced
from .conventions.wording import cited_imprint_text, one_imprint

AREAS = Areas()
AREAS.add_table(MAPPING, "type", "number", "wrong-number", "address")


def revise(record: Record, old: Description, new: Description) -> Record:
    return in_style_of(record, spliced(AREAS, record, old, new))


def in_style_of(source: Record, record: Record) -> Record:
    """Aleph's fields have a second indicator, which new fields take from the record's own title."""
    second = next((found.indicators[1:] for found in source.tagged("331", "001") if found.indicators[1:] != "2"), "")
    fields = [
        found
        if found in source.fields or not found.subfields
        else replace(found, indicators=found.indicators[:1] + second)
        for found in record.fields
    ]
    return replace(record, fields=fields)


@AREAS.each("021 022 527 649 775 776", lambda description: description.links)
def _link(link: Link, description: Description) -> list[Field]:
    """649b links to a record, as in the format slides of 2014; 649d and 776 are the B3Kat guide's."""
    facts, imprint = link.facts, one_imprint(link.facts)
    isbns = [number.written for number in facts.identifiers if number.scheme == "isbn"]
    numbers = [("o", [n.value for n in facts.identifiers if n.scheme != "isbn"]), ("z", isbns)]
    if link.kind == "parallel":
        return field("776", " ", ("i", link.wording), ("n", link.notes), *numbers)
    if not link.ids:
        told = [("d", imprint.places), ("e", imprint.names)]
        return field("649", "d", ("i", link.wording), *told, ("f", imprint.date), *numbers)
    own = description.identity.catalogue
    return field(
        "649",
        "b",
        ("i", link.wording),
        ("a", facts.creator),
        ("t", facts.full_title),
        ("d", cited_imprint_text(facts)),
        ("h", facts.extent),
        ("n", link.notes),
        *numbers,
        ("9", [split_id(cited)[1] if split_id(cited)[0] == own else cited for cited in link.ids]),
    )
