"""A record's description from triples alone. Its body always holds the facts of the described manifestation."""

from typing import Any, Literal, TypeVar, get_args

from msgspec.structs import replace

from ....ingest.formats.record import Family
from ....ingest.graph.writer import term_of
from ....ingest.lift.description import (
    Address,
    CodeName,
    Content,
    Description,
    Identifier,
    Identity,
    Level,
    Link,
    LinkKind,
    OriginalNote,
    Preservation,
    Rights,
    TypeStatement,
    VariantTitle,
)
from ....ingest.lift.identifiers import PERSISTENT, identifier
from ....ingest.lift.record_ids import LOCAL
from ....ontology import rda
from ....ontology.types import Kind
from ...graph.resources import Resource
from .access_points import read_access_points
from .entries import Entry
from .facts import copy_of, facts_of, stated_facts
from .fields import field_nodes, read_fields

Choice = TypeVar("Choice", bound=str)
_Relation = Literal["", "resource", "version"]

_LEVELS: dict[str, Level] = {term_of(level): level for level in get_args(Level)}


def _one_of(choices: Any, text: str, fallback: Choice) -> Choice:
    """Triples may come from anywhere, so a coded value is checked."""
    return next((choice for choice in get_args(choices) if choice == text), fallback)


def identity_of(entry: Entry) -> Identity:
    record = entry.record
    formats = record.terms("rk:format")
    return Identity(
        next((family for family in get_args(Family) if f"rk:{family.upper()}" in formats), "marc"),
        record.text("rk:catalogue") or LOCAL,
        record.text("rk:id"),
        entry.own.ids,
        record.text("rk:modified"),
    )


def description_of(entry: Entry) -> Description:
    record, own = entry.record, entry.own.resource
    description = Description(
        identity_of(entry),
        dialect=record.text("rk:dialect"),
        level=_LEVELS.get("".join(record.terms("rk:level")[:1]), "monograph"),
        rda=record.flag("rk:rda"),
        cataloguing_language=record.text("rk:cataloguingLanguage"),
        unpublished=record.flag("rk:unpublished"),
        codes=[(name, value) for name in get_args(CodeName) for value in record.texts(f"rk:{name}")],
        body=replace(entry.own.facts, addresses=_addresses(entry), identifiers=_identifiers(entry)),
        variant_titles=_variant_titles(entry),
        contents=_contents(own),
        types=list(map(_type, entry.stated("rk:TypeStatement"))),
        carrier_hints=entry.own.facts.carriers,
        material_designation=record.text("rk:materialDesignation"),
        links=list(map(_link, entry.stated("rk:Relationship"))),
        original_notes=[
            OriginalNote("534", statement.text("rk:phrase"), stated_facts(statement))
            for statement in entry.stated("rk:OriginalNote")
            if statement.text("rk:tag") == "534"
        ],
        other_isbns=list(map(_other_isbn, entry.stated("rk:OtherIsbnStatement"))),
        copies=list(map(copy_of, entry.stated("rk:CopyStatement"))),
        masters=list(map(copy_of, entry.stated("rk:MasterStatement"))),
        technical_notes=own.texts(rda.DIGITAL_FILE_DETAILS),
        preservation=[
            Preservation(statement.text("rk:action"), statement.text("rk:date"), statement.text("rk:isil"))
            for statement in entry.stated("rk:PreservationStatement")
        ],
        rights=list(map(_rights, entry.stated("rk:RightsStatement"))),
        enrichment=record.text("rk:enrichment"),
    )
    nodes = field_nodes(entry)
    read_access_points(entry, nodes, description)
    read_fields(entry, nodes, description)
    return description


def _identifiers(entry: Entry) -> list[Identifier]:
    """Where the record tells of several scans, none of them has its DOIs, URNs and Handles."""
    own = entry.own.facts.identifiers
    if any(number.scheme in PERSISTENT for number in own):
        return own
    stated = entry.stated("rk:NumberStatement") if len(entry.stated("rk:ReproductionNote")) > 1 else []
    return own + [
        identifier(scheme, statement.text("rdf:value"))
        for statement in stated
        if (scheme := statement.text("rk:scheme")) in PERSISTENT and not statement.flag("rk:cancelled")
    ]


def _other_isbn(statement: Resource) -> Identifier:
    number = identifier("isbn", statement.text("rdf:value"), cancelled=statement.flag("rk:cancelled"))
    return replace(number, phrase=statement.text("rk:phrase"), qualifier=statement.text("rk:qualifier"))


def _addresses(entry: Entry) -> list[Address]:
    unstated: _Relation = ""
    addresses = [
        Address(
            url,
            _one_of(_Relation, statement.text("rk:relation"), unstated),
            statement.texts("rk:origin"),
            statement.text("rk:licence"),
            statement.text("rk:materials"),
            statement.text("rk:code"),
        )
        for statement in entry.stated("rk:AddressStatement")
        for url in statement.iris("rk:url")
    ]
    own, is_online = set(entry.own.resource.iris(rda.URL)), "rk:Online" in entry.own.resource.terms("rk:physicalForm")
    for address in addresses:
        address.relation = address.relation if is_online or address.url in own else "version"
    return addresses + [Address(url, "related") for url in entry.own.resource.iris("rk:relatedUrl")]


def _variant_titles(entry: Entry) -> list[VariantTitle]:
    phrases = {s.text("rk:title"): s.text("rk:phrase") for s in entry.stated("rk:VariantTitleStatement")}
    return [VariantTitle(text, phrases.get(text, "")) for text in entry.own.resource.texts(rda.VARIANT_TITLE)]


def _contents(manifestation: Resource) -> list[Content]:
    nodes = sorted(manifestation.linked("rk:contains"), key=lambda node: node.text("rk:position").zfill(9))
    collective = not manifestation.flag("rk:lacksCollectiveTitle")
    return [
        Content(node.text("rk:title"), node.text("rk:numbering"), node.text("rk:responsibility"), collective)
        for node in nodes
    ]


def _type(statement: Resource) -> TypeStatement:
    kind: Kind = _one_of(Kind, statement.text("rk:kind"), "content")
    names = ("rk:term", "rk:code", "rk:vocabulary", "rk:group", "rk:materials")
    return TypeStatement(kind, *map(statement.text, names))


def _link(statement: Resource) -> Link:
    kind: LinkKind = _one_of(LinkKind, statement.text("rk:kind"), "776")
    link = Link(statement.text("rk:tag"), kind, statement.text("rk:wording"), statement.texts("rk:citedId"))
    link.facts, link.notes = stated_facts(statement), statement.texts("rk:note")
    # The statement's places have no order; the target's have, where they are the same.
    for target in statement.linked("rk:target")[:1] if link.facts.imprints else []:
        for known in facts_of(target).imprints[:1]:
            if sorted(known.places) == link.facts.imprints[0].places:
                link.facts.imprints[0].places = known.places
    return link


def _rights(statement: Resource) -> Rights:
    return Rights(
        "access" if statement.text("rk:kind") == "access" else "use",
        statement.text("rk:wording"),
        "".join(statement.iris("rk:url")[:1]),
        statement.text("rk:isil"),
    )
