"""The content, media and carrier types of a record that is written anew or lacks them."""

from msgspec.structs import replace

from ....ingest.lift.description import Description, TypeStatement
from ....ingest.lift.physical import stated_codes
from ....ontology.types import CARRIERS, Kind, type_by_code


def statements(kind: Kind, codes: list[str]) -> list[TypeStatement]:
    return [TypeStatement(kind, code=code) for code in dict.fromkeys(codes) if type_by_code(kind, code)]


def carrier_statements(carriers: list[str]) -> list[TypeStatement]:
    """A derived code in z means that the carrier is unknown, whereas a stated one would mean "other"."""
    media = statements("media", [CARRIERS[carrier].media for carrier in carriers])
    return media + statements("carrier", [carrier for carrier in carriers if carrier[1] != "z"])


def with_types(description: Description, carriers: list[str], contents: list[str]) -> Description:
    """The stated types where they are the manifestation's, else those that the graph gives it."""
    types = description.types
    if carriers and set(stated_codes(description, "carrier")) != set(carriers):
        types = [stated for stated in types if stated.kind == "content"] + carrier_statements(carriers)
    if not stated_codes(description, "content"):
        types = statements("content", contents) + types
    return replace(description, types=types, body=replace(description.body, carriers=carriers))
