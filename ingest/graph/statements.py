"""What a record itself says, field by field. The shapes test these, so that no inference hides a missing field."""

import re
from urllib.parse import unquote

from ...ontology.iris import digest
from ...ontology.types import is_other_carrier, type_by_code, type_by_term
from ..lift.addresses import is_full_text, web_iri
from ..lift.description import Description, Facts, Identifier, TypeStatement
from ..lift.physical import carrier_of_extent, extent_in_brackets
from .writer import Subject

_RESOLVERS = {
    "doi": re.compile(r"//(?:dx\.|www\.)?doi\.org/(?:doi:)?(10\.[^#?]+)", re.IGNORECASE),
    "hdl": re.compile(r"//hdl\.handle\.net/(\d[^#?]+)", re.IGNORECASE),
    "urn": re.compile(r"[/=]urn:(nbn:[^#?&]+)", re.IGNORECASE),
}


def state(record: Subject, kind: str, tag: str, *content: str) -> Subject:
    """A new statement of a record, named after its content so that other fields do not rename it."""
    name = kind.removeprefix("rk:").removesuffix("Statement").lower()
    statement = record.other(f"{record.iri}#{name}-{digest(tag, *content)}", kind)
    record.link("rk:states", statement.iri)
    statement.text("rk:tag", tag)
    return statement


def fingerprint(facts: Facts) -> list[str]:
    imprints = [text for imprint in facts.imprints for text in (*imprint.places, *imprint.names, imprint.date)]
    return [facts.title.text, facts.extent, *imprints, *(number.value for number in facts.identifiers)]


def write_stated_facts(statement: Subject, facts: Facts) -> None:
    statement.text("rk:title", facts.full_title)
    statement.text("rk:creator", facts.creator)
    statement.text("rk:edition", *facts.editions)
    for imprint in facts.imprints:
        if imprint.kind != "copyright":
            statement.text("rk:place", *imprint.places)
            statement.text("rk:name", *imprint.names)
            statement.text("rk:date", imprint.date)
    statement.number("rk:statedYear", facts.year)
    statement.number("rk:statedLastYear", facts.last_year)
    statement.text("rk:statedPlace", *facts.normalised_places)
    statement.text("rk:extent", facts.extent)
    statement.text("rk:extentCarrier", carrier_of_extent(facts.extent) if facts.extent else "")
    statement.text("rk:identifier", *(number.value for number in facts.identifiers))
    statement.text("rk:note", *facts.notes)


def write_statements(record: Subject, description: Description, in_detail: bool) -> None:
    """`in_detail` adds what only the rules on reproductions need and the manifestation says anyway."""
    _write_types(record, description.types)
    _write_terms(record, description)
    _write_notes(record, description)
    _write_access(record, description, in_detail)
    for flaw in description.flaws:
        _write_flaw(record, flaw.scheme, flaw.value, flaw.tag)
    for number in description.body.identifiers:
        if not number.well_formed and not number.cancelled:
            _write_flaw(record, number.scheme, number.written, number.tag)
        elif number.scheme in _RESOLVERS and number.written.lower().startswith("http"):
            _write_flaw(record, "resolver", number.written, number.tag)
    if in_detail:
        _write_body(record, description)
        for number in description.body.identifiers:
            _write_number(record, "rk:NumberStatement", number)
        for variant in description.variant_titles:
            statement = state(record, "rk:VariantTitleStatement", variant.tag, variant.text)
            statement.text("rk:title", variant.text)
            statement.text("rk:phrase", variant.phrase)
    for number in description.other_isbns:
        _write_number(record, "rk:OtherIsbnStatement", number)


def _write_body(record: Subject, description: Description) -> None:
    statement, body = state(record, "rk:Body", ""), description.body
    write_stated_facts(statement, body)
    statement.text("rk:imprintKind", *(found.kind for found in body.imprints if found.places or found.names))
    statement.text("rk:statedDetails", body.physical_details)
    statement.text("rk:workTitle", description.work.title.text or description.work.gnd, *description.work.ids)


def _write_terms(record: Subject, description: Description) -> None:
    for term in description.terms:
        if term.kind in ("content", "carrier") and not term.derived:
            predicate = "rk:statedFormTerm" if term.kind == "content" else "rk:statedCarrierTerm"
            record.text(predicate, term.label or term.gnd or "".join(term.ids[:1]))


def _write_types(record: Subject, types: list[TypeStatement]) -> None:
    fields = set()
    for stated in types:
        statement, codes = _write_type(record, stated), stated.subfield_codes
        # A field with several types gives a statement for each, and only the first tells of the repetition.
        if (stated.tag, codes) not in fields:
            fields.add((stated.tag, codes))
            statement.text("rk:repeatedSubfield", *(code for code in "ab" if codes.count(code) > 1))


def _write_type(record: Subject, stated: TypeStatement) -> Subject:
    content = (stated.kind, stated.term, stated.code, stated.group, stated.materials)
    statement = state(record, "rk:TypeStatement", stated.tag, *content)
    statement.text("rk:kind", stated.kind)
    statement.text("rk:term", stated.term)
    statement.text("rk:code", stated.code)
    statement.text("rk:vocabulary", stated.source)
    statement.text("rk:group", stated.group)
    statement.text("rk:materials", stated.materials)
    by_code, by_term = type_by_code(stated.kind, stated.code), type_by_term(stated.kind, stated.term)
    statement.flag("rk:unlistedCode", bool(stated.code) and not by_code)
    statement.flag("rk:unlistedTerm", bool(stated.term) and not by_term and not is_other_carrier(stated.term, by_code))
    if by_term and by_term.code != stated.code:
        statement.text("rk:codeOfTerm", by_term.code)
    if found := by_code or by_term:
        statement.text("rk:mediaCode", found.code if stated.kind == "media" else found.media)
    return statement


def _write_notes(record: Subject, description: Description) -> None:
    for note in description.reproduction_notes:
        statement = state(record, "rk:ReproductionNote", "", note.kind, *fingerprint(note.facts))
        statement.text("rk:presentTag", *note.tags)
        statement.text("rk:wording", note.kind)
        statement.text("rk:extentInBrackets", extent_in_brackets(note.facts.extent))
        write_stated_facts(statement, note.facts)
    for original in description.original_notes:
        statement = state(record, "rk:OriginalNote", original.tag, *fingerprint(original.facts))
        statement.text("rk:phrase", original.phrase)
        write_stated_facts(statement, original.facts)
    for kind, copies in (
        ("rk:CopyStatement", description.copies),
        ("rk:MasterStatement", description.masters),
    ):
        for copy in copies:
            statement = state(record, kind, copy.tag, copy.holder, copy.shelfmark)
            statement.text("rk:holder", copy.holder)
            statement.text("rk:shelfmark", copy.shelfmark)
            statement.text("rk:country", copy.country)
    for action in description.preservation:
        statement = state(record, "rk:PreservationStatement", action.tag, action.action, action.date, action.isil)
        statement.text("rk:action", action.action)
        statement.text("rk:date", action.date)
        statement.text("rk:isil", action.isil)


def _write_access(record: Subject, description: Description, in_detail: bool) -> None:
    for address in filter(is_full_text, description.body.addresses):
        statement = state(record, "rk:AddressStatement", address.tag, address.url)
        statement.link("rk:url", address.url)
        statement.text("rk:relation", address.relation)
        statement.text("rk:origin", *address.origins)
        statement.text("rk:licence", address.licence)
        statement.text("rk:materials", address.materials)
        statement.text("rk:code", address.content_code)
        if in_detail:
            _write_resolved(statement, address.url)
    for rights in description.rights:
        statement = state(record, "rk:RightsStatement", rights.tag, rights.text, rights.uri)
        statement.text("rk:kind", rights.kind)
        statement.text("rk:wording", rights.text)
        statement.text("rk:isil", rights.isil)
        if iri := web_iri(rights.uri):
            statement.link("rk:url", iri)
        elif rights.uri:
            _write_flaw(record, "url", rights.uri, rights.tag)


def _write_resolved(statement: Subject, url: str) -> None:
    for scheme, resolver in _RESOLVERS.items():
        if found := resolver.search(unquote(url)):
            statement.text("rk:scheme", scheme)
            statement.text("rk:resolves", ("urn:" if scheme == "urn" else "") + found[1].rstrip("/"))
            return


def _write_flaw(record: Subject, scheme: str, value: str, tag: str) -> None:
    statement = state(record, "rk:Flaw", tag, scheme, value)
    statement.text("rk:scheme", scheme)
    statement.text("rdf:value", value)


def _write_number(record: Subject, kind: str, number: Identifier) -> None:
    statement = state(record, kind, number.tag, number.value)
    statement.text("rk:scheme", number.scheme)
    statement.text("rdf:value", number.value)
    statement.text("rk:phrase", number.phrase)
    statement.text("rk:qualifier", number.qualifier)
    statement.flag("rk:cancelled", number.cancelled)
